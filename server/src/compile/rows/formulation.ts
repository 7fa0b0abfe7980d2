import { Census } from '../../algebra/census';
import type { WatchedCondition } from '../../algebra/conditions';
import { Terms, type LinearForm } from '../../algebra/linear';
import { Derived } from '../../algebra/parameter';
import type { Limited, TiedRow } from '../../algebra/program';
import { sameItems } from '../../algebra/same-items';
import type { Span } from '../../syntax/diagnostic';
import {
  baseOf,
  isHead,
  statementsOf,
  type Domain,
  type Reference,
  type Statement,
  type StatementOf,
  type Wholeness,
} from '../../syntax/tree';
import { ifSound } from '../faults';
import { Compiler, linearOf } from '../names/compiler';
import { within } from '../names/domains';
import { compileColumn } from '../names/references';
import { Scope } from '../names/scope';
import type { Sources } from '../sources/sources';
import { compileConstraint, infinityTest, type CompiledConstraint, type Written } from './constraints';

/** The statements that make the linear program, compiled. Each remembers what it made. One with an error is missing. */
export interface Formulation {
  sources: Sources;
  scope: Scope;
  objective?: Derived<LinearForm>;
  freed: (Derived<number[]> | undefined)[];
  integers: Formulation['freed'];
  binaries: Formulation['freed'];
  /** The line `relax integers`. */
  relax?: Span;
  constraints: CompiledConstraint[];
  /** Those that shape the rows or the objective. */
  conditions: WatchedCondition[];
}

/** What each statement makes of the present prices. A part with an error is missing. */
export interface RowBlocks {
  objective?: LinearForm;
  freed: (number[] | undefined)[];
  integers: RowBlocks['freed'];
  binaries: RowBlocks['freed'];
  written: (Written | undefined)[];
  importedRows: (TiedRow[] | undefined)[];
  importedVariables: (Limited[] | undefined)[];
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

/** The variables that a line such as `free x` names. */
function compileListed(
  word: 'free' | Wholeness,
  { names, domain }: { names: Reference[]; domain?: Domain },
  scope: Scope,
): Derived<number[]> | undefined {
  const compiler = new Compiler(scope);
  const [loop, listers] = within(domain, compiler, () =>
    names.map((reference): ((frame: (string | number)[]) => number[]) => {
      const { name } = baseOf(reference);
      const { kind } = compiler.meaningOf(reference);
      if (kind === 'unknown') return compiler.giveUp();
      if (kind !== 'variable')
        return compiler.fail('unknown-name', reference, `'${name}' is not a variable, so it cannot be ${word}.`);
      const family = scope.columns.families.get(name);
      const entries = family && compiler.lookups.entries(reference, () => family.domain);
      if (entries) return (frame) => Array.from(entries(frame), family.columnAt);
      const column = compileColumn(reference, compiler);
      // A `free` line runs before the rows, when a family with no `var` line has not all its members yet.
      const isFamily = reference.kind === 'name' && (word !== 'free' || scope.imported);
      return (frame) => {
        const members = isFamily ? scope.columns.membersOf(name) : [];
        return members.length > 0 ? members : [column(frame)];
      };
    }),
  );
  if (compiler.failed) return undefined;
  return new Derived([], () => {
    const lists: number[][] = [];
    loop([], (frame) => listers.forEach((list) => lists.push(list(frame))));
    return lists.flat();
  });
}

/** The conditions of the statements, and of the `let` lines that those lead to. */
function conditionsIn(parts: (Derived<unknown> | undefined)[], scope: Scope): WatchedCondition[] {
  const all = [...scope.conditions!.values()];
  const reached = new Set([undefined, ...parts.flatMap((part) => part?.reads ?? [])]);
  for (const parameter of reached) {
    const tested = all.flatMap(({ owner, tests }) => (owner === parameter ? tests.reads : []));
    for (const read of [...tested, ...(parameter?.reads ?? [])]) reached.add(read);
  }
  return [...all.filter(({ owner }) => reached.has(owner)), ...(scope.imported?.conditions ?? [])];
}

/** Counts the rows before any is built, and reports a model that is too large. Any other fault shows in the building. */
function fits(constraints: CompiledConstraint[], { plain }: Sources, { budget, columns, faults }: Scope): boolean {
  const families = constraints.flatMap(({ size }) => (size && ifSound(size)) ?? []);
  const others = columns.list.length + (plain?.rows.length ?? 0);
  const refusal = ifSound(() => new Census(families, 'rows', budget).refusal((rows) => rows + others));
  if (refusal) faults.report(refusal);
  return !refusal;
}

export function formulate(statements: Statement[], sources: Sources, scope: Scope): Formulation {
  const head = statements.find(isHead);
  const objective = head?.kind === 'objective' ? compileObjective(head, scope) : importedObjective(sources);
  const freed = statementsOf(statements, 'free').map((statement) => compileListed('free', statement, scope));
  const [integers, binaries] = (['integer', 'binary'] as const).map((word) => [
    ...statementsOf(statements, 'integer').flatMap((line) =>
      line.whole === word ? [compileListed(word, line, scope)] : [],
    ),
    ...[...scope.columns.families.values()].flatMap(({ declaration: { name, whole } }) =>
      whole === word ? [compileListed(word, { names: [name] }, scope)] : [],
    ),
  ]);
  const [relax] = statementsOf(statements, 'relax');
  const meansInfinity = infinityTest(statements, scope);
  const compiled = statementsOf(statements, 'constraint').map((line) => compileConstraint(line, meansInfinity, scope));
  const constraints: CompiledConstraint[] = fits(compiled, sources, scope)
    ? compiled
    : compiled.map(({ statement }) => ({ statement }));
  scope.runLaterChecks();
  const conditions = conditionsIn([objective, ...constraints.map(({ written }) => written)], scope);
  scope.conditions = undefined;
  return { sources, scope, objective, freed, integers, binaries, relax, constraints, conditions };
}

/** Runs the statements that read a parameter whose uncertain entries have changed; the others remember. */
export function runStatements(
  { scope, sources, objective, freed, integers, binaries, constraints }: Formulation,
  isSound: boolean,
): RowBlocks {
  const { faults } = scope;
  const get = <Result>(part: Derived<Result> | undefined): Result | undefined => faults.attempt(() => part?.get());
  const met = faults.count;
  sources.indexed?.budget.reset();
  // Variables are numbered as they are met, so the order of these steps is part of a model's meaning.
  const blocks = {
    objective: get(objective),
    freed: freed.map(get),
    written: constraints.map(({ written }) => get(written)),
    integers: integers.map(get),
    binaries: binaries.map(get),
    importedRows: sources.indexed?.rows.map(({ members }) => get(members)) ?? [],
    importedVariables: sources.indexed?.variables.map(({ members }) => get(members)) ?? [],
  };
  // In a statement with an error, a name that is no variable anywhere else may be a coefficient that lacks its line.
  for (const { parameter, isLinear } of isSound && faults.count === met ? scope.definitions.values() : []) {
    faults.attempt(() => {
      for (let entry = 0; isLinear && entry < parameter.domain.size; entry++) parameter.definedAt(entry);
    });
  }
  return blocks;
}

export const sameButObjective = (a: RowBlocks, b: RowBlocks): boolean =>
  (['freed', 'written', 'importedRows', 'importedVariables'] as const).every((part) =>
    sameItems<unknown>(a[part], b[part]),
  );
