import type { Budget } from '../../algebra/budget';
import { Fault, type SourceFile, type SourceSpan } from '../../algebra/fault';
import type { Formula } from '../../algebra/loops';
import type { Member } from '../../algebra/members';
import type { DataTargets, ParameterTarget, SetTarget } from './data/read-data';
import type { GmplCompiler } from './evaluate/compiler';
import { compileCondition } from './evaluate/conditions';
import { compileOver } from './evaluate/domains';
import { compileLinear } from './evaluate/linear-forms';
import { compileValue } from './evaluate/priced';
import { GmplScope } from './evaluate/scope';
import { compileSet } from './evaluate/set-expressions';
import { compileMember, compileNumber } from './evaluate/written';
import { checkAttributes } from './statements/attributes';
import { compileChecks } from './statements/checks';
import { DeclaredParameter } from './statements/parameters';
import {
  declareConstraint,
  declareObjective,
  type DeclaredConstraint,
  type DeclaredObjective,
} from './statements/rows';
import { DeclaredSet } from './statements/sets';
import { compileTable, compileWrites, writesFile, type PathLister } from './statements/tables';
import { DeclaredVariable } from './statements/variables';
import type { GmplStatement, ModelSection } from './syntax/tree';

function compilerFor(scope: GmplScope): GmplCompiler {
  const compiler: GmplCompiler = {
    scope,
    member: (node) => compileMember(node, compiler),
    number: (node) => compileNumber(node, compiler),
    condition: (node) => compileCondition(node, compiler),
    set: (node) => compileSet(node, compiler),
    value: (node) => compileValue(node, compiler),
    linear: (node) => compileLinear(node, compiler),
    over: (domain, body) => compileOver(domain, body, compiler),
  };
  return compiler;
}

/** A model section, compiled and ready for its data. Nothing is evaluated yet. */
export class DeclaredModel implements DataTargets {
  readonly scope: GmplScope;
  readonly sets = new Map<string, DeclaredSet>();
  readonly parameters = new Map<string, DeclaredParameter>();
  readonly variables: DeclaredVariable[] = [];
  readonly constraints: DeclaredConstraint[] = [];
  readonly objectives: DeclaredObjective[] = [];
  readonly tables: ReturnType<typeof compileTable>[] = [];
  readonly checks: Formula<void>[] = [];
  private readonly writers: PathLister[] = [];
  columnCount = 0;

  constructor(
    file: SourceFile,
    private readonly section: ModelSection,
    budget: Budget,
  ) {
    this.scope = new GmplScope(file, budget);
    const compiler = compilerFor(this.scope);
    const lastTable = section.statements.findLastIndex(({ kind }) => kind === 'table');
    section.statements.forEach((statement, at) => {
      this.scope.conditions = new Set();
      if (at < lastTable && writesFile(statement)) this.writers.push(compileWrites(statement, compiler));
      this.add(statement, compiler);
    });
  }

  private add(statement: GmplStatement, compiler: GmplCompiler): unknown {
    if (statement.kind === 'output') return;
    if (statement.kind === 'table') return this.tables.push(compileTable(statement, [...this.writers], compiler));
    if (statement.kind === 'check' || statement.kind === 'for')
      return this.checks.push(compileChecks(statement, compiler));
    if ('attributes' in statement) checkAttributes(statement, this.scope);
    return compiler.over(statement.domain, (domain) => {
      switch (statement.kind) {
        case 'set':
          return this.sets.set(statement.name.name, new DeclaredSet(statement, domain, compiler));
        case 'param':
          return this.parameters.set(statement.name.name, new DeclaredParameter(statement, domain, compiler));
        case 'var':
          return this.variables.push(
            new DeclaredVariable(statement, domain, compiler, () => this.nextColumn(statement)),
          );
        case 'constraint':
          return this.constraints.push(declareConstraint(statement, domain, compiler));
        default:
          return this.objectives.push(declareObjective(statement, domain, compiler));
      }
    });
  }

  private nextColumn({ name }: { name: SourceSpan }): number {
    const { budget } = this.scope;
    if (this.columnCount >= budget.limits.members)
      budget.expect(this.columnCount + 1, 'members', 'variables', this.scope.place(name));
    return this.columnCount++;
  }

  set(place: SourceSpan, name: string, subscripts: Member[], file: SourceFile): SetTarget | undefined {
    return this.sets.get(name)?.open(subscripts, place, file) ?? this.undeclared('set', name, place);
  }

  parameter(place: SourceSpan, name: string, file: SourceFile): ParameterTarget | undefined {
    return this.parameters.get(name)?.open(place, file) ?? this.undeclared('parameter', name, place);
  }

  private undeclared(kind: string, name: string, place: SourceSpan): undefined {
    if (!this.section.afterSolve.has(name))
      throw new Fault('unknown-name', place, `The model has no ${kind} '${name}'.`);
  }
}
