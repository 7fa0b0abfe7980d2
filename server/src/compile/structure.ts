import { Budget, SIZE_LIMITS, type SizeLimits } from '../algebra/budget';
import { Terms, type LinearForm } from '../algebra/linear';
import { Derived } from '../algebra/parameter';
import { sameItems } from '../algebra/same-items';
import type { TextDiagnostic, Span } from '../syntax/diagnostic';
import { baseOf, statementsOf, visitNodes, type Statement, type StatementOf } from '../syntax/tree';
import { Assembly } from './rows/assembly';
import { compileConstraint, infinityTest, type Written } from './rows/constraints';
import type { Faults } from './faults';
import { runStatements, sameButObjective } from './rows/formulation';
import { Columns, type NamedColumn } from './names/columns';
import { Compiler, linearOf } from './names/compiler';
import { coefficientsIn, declareNames } from './names/declarations';
import { within } from './names/domains';
import { compileColumn } from './names/references';
import { Scope } from './names/scope';
import type { Sources } from './sources/sources';
import type { Symbols } from './symbols';

export type Head = StatementOf<'objective'> | StatementOf<'import'>;

/** The statements that are read afresh at each compilation. All others make the structure. */
const PRICING = ['range', 'cost', 'shape', 'accept', 'candidate', 'expand'];

const shapesModel = (statement: Statement): boolean =>
  !PRICING.includes(statement.kind === 'broken' ? statement.meant : statement.kind);
const partsOf = ({ plain, indexed, tables }: Sources): unknown[] => [plain, indexed, ...tables];

function nodesOf(statement: Statement): Span[] {
  const nodes: Span[] = [];
  visitNodes(statement, (node) => nodes.push(node));
  return nodes;
}

function importedColumns({ plain, indexed }: Sources): readonly NamedColumn[] | undefined {
  return plain?.columns ?? indexed?.variables.flatMap(({ members }) => members.get());
}

function importedObjective({ plain, indexed }: Sources): Derived<LinearForm> | undefined {
  if (!plain) return indexed?.objective.form;
  return new Derived([], () => {
    const columns = [...plain.columns.keys()].filter((column) => plain.columns[column].cost !== 0);
    return { columns, weights: columns.map((column) => plain.columns[column].cost), constant: plain.constant };
  });
}

function compileObjective({ expression }: StatementOf<'objective'>, scope: Scope): Derived<LinearForm> | undefined {
  const compiler = new Compiler(scope);
  const part = compiler.part(expression);
  if (!compiler.failed && !part.linear && compiler.freeReferences(expression, ['coefficient']).length > 0)
    compiler.fail(
      'no-objective',
      expression,
      "The objective has no variable: a name on the left of '~' is an uncertain coefficient.",
    );
  if (compiler.failed) return undefined;
  return new Derived([...compiler.reads], () => {
    const terms = new Terms(scope.arithmetic, scope.budget, expression);
    linearOf(part, expression)([], 1, terms);
    return terms.take();
  });
}

function compileFree({ names, domain }: StatementOf<'free'>, scope: Scope): Derived<number[]> | undefined {
  const compiler = new Compiler(scope);
  const [loop, listers] = within(domain, compiler, () =>
    names.map((reference): ((frame: (string | number)[]) => number[]) => {
      const { name } = baseOf(reference);
      const { kind } = compiler.meaningOf(reference);
      if (kind === 'unknown') return compiler.giveUp();
      if (kind !== 'variable')
        return compiler.fail('unknown-name', reference, `'${name}' is not a variable, so it cannot be free.`);
      const family = scope.columns.families.get(name);
      const entries = family && compiler.lookups.entries(reference, () => family.domain);
      if (entries) return (frame) => Array.from(entries(frame), family.columnAt);
      const whole = reference.kind === 'name' ? scope.columns.importedFamily(name) : [];
      const column = compileColumn(reference, compiler);
      return (frame) => (whole.length > 0 ? whole : [column(frame)]);
    }),
  );
  if (compiler.failed) return undefined;
  return new Derived([], () => {
    const lists: number[][] = [];
    loop([], (frame) => listers.forEach((list) => lists.push(list(frame))));
    return lists.flat();
  });
}

/** A model without its ranges: names, data, and statements that are compiled and remember what they made. */
export class Structure {
  readonly scope: Scope;
  readonly statements: Statement[];
  readonly objective?: Derived<LinearForm>;
  readonly freed: (Derived<number[]> | undefined)[];
  readonly constraints: { statement: StatementOf<'constraint'>; written?: Derived<Written> }[];
  /** Some statement could not be read or compiled. */
  readonly failed: boolean;
  symbols?: Symbols;
  private assembly?: Assembly;
  private readonly texts: string[];
  private readonly diagnostics: TextDiagnostic[];

  constructor(
    text: string,
    all: Statement[],
    head: Head | undefined,
    readonly sources: Sources,
    faults: Faults,
    limits: SizeLimits = SIZE_LIMITS,
  ) {
    const [listed, met] = [faults.problems.list.length, faults.count];
    const statements = (this.statements = all.filter(shapesModel));
    this.texts = statements.map(({ start, end }) => text.slice(start, end));
    const budget = new Budget(limits);
    const imported = faults.attempt(() => importedColumns(sources));
    const scope = (this.scope = new Scope(
      faults,
      budget,
      new Columns(imported, budget, sources.indexed),
      sources.indexed,
    ));
    const isBroken = statementsOf(all, 'broken').some(({ meant }) => meant === 'import');
    scope.isIncomplete = scope.lacksImport = isBroken || (head?.kind === 'import' && !imported);
    declareNames(all, sources.tables, scope);
    const objective = head?.kind === 'objective' ? head : undefined;
    this.objective = objective ? compileObjective(objective, scope) : importedObjective(sources);
    this.freed = statementsOf(statements, 'free').map((statement) => compileFree(statement, scope));
    const constraints = statementsOf(statements, 'constraint');
    const meansInfinity = infinityTest(statements, scope);
    this.constraints = constraints.map((statement) => ({
      statement,
      written: compileConstraint(statement, meansInfinity, scope),
    }));
    scope.runLaterChecks();
    this.failed = faults.count > met || statements.some(({ kind }) => kind === 'broken');
    this.diagnostics = faults.problems.list.slice(listed);
  }

  /** Call it once the parameters know their uncertain entries. */
  assemble(span: Span, faults: Faults): { assembly: Assembly; objective?: LinearForm } {
    const met = faults.count;
    this.sources.indexed?.budget.reset();
    const made = runStatements(this, faults);
    const kept = this.assembly?.variables.length === this.scope.columns.list.length ? this.assembly : undefined;
    const assembly = kept && sameButObjective(kept.made, made) ? kept : new Assembly(this, made, span, faults);
    this.assembly = faults.count === met ? assembly : undefined;
    return { assembly, objective: made.objective };
  }

  /** Takes up a new version of the text, if that differs only in its ranges and the like. */
  adopt(text: string, all: Statement[], sources: Sources, faults: Faults): boolean {
    const { scope, statements, diagnostics } = this;
    const next = all.filter(shapesModel);
    const texts = next.map(({ start, end }) => text.slice(start, end));
    if (this.failed || !sameItems(texts, this.texts) || !sameItems(partsOf(sources), partsOf(this.sources)))
      return false;
    const coefficients = coefficientsIn(all, scope);
    if (
      coefficients.size !== scope.coefficients.size ||
      ![...coefficients].every((name) => scope.coefficients.has(name))
    )
      return false;
    // A word may be a keyword in one version and a name in the other.
    if (next.some(({ kind }, at) => kind !== statements[at].kind)) return false;
    const moved = [...next.keys()].filter((at) => next[at].start !== statements[at].start);
    if (moved.length > 0 && diagnostics.length > 0) return false;
    const pairs = moved.map((at) => [nodesOf(statements[at]), nodesOf(next[at])]);
    if (pairs.some(([old, fresh]) => old.length !== fresh.length)) return false;
    for (const [old, fresh] of pairs)
      old.forEach((node, at) => ((node.start = fresh[at].start), (node.end = fresh[at].end)));
    if (moved.length > 0) this.symbols = this.assembly = undefined;
    for (const diagnostic of diagnostics) faults.problems.add(diagnostic);
    scope.faults = faults;
    scope.budget.reset();
    return true;
  }
}
