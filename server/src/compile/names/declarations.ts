import { Budget } from '../../algebra/budget';
import { Census } from '../../algebra/census';
import { Fault } from '../../algebra/fault';
import { tupleFormula, type Formula } from '../../algebra/loops';
import { productOf, type TupleSet } from '../../algebra/sets';
import type { Unread } from '../../formats/files';
import type { Table } from '../../formats/tables/table';
import { spanOf } from '../../syntax/diagnostic';
import {
  baseOf,
  isHead,
  referencesIn,
  statementsOf,
  type Name,
  type Statement,
  type StatementOf,
  type VariableNode,
} from '../../syntax/tree';
import { fails, Faults } from '../faults';
import type { Sources } from '../sources/sources';
import { Columns } from './columns';
import { Compiler } from './compiler';
import { within } from './domains';
import { KeySet } from './key-set';
import { Lets } from './lets';
import { Scope } from './scope';
import { compileSet } from './set-expressions';
import { columnSet, compileTableOptions } from './table-options';
import { DataTable } from './tables';

function isFresh(name: Name, taken: boolean, { problems }: Scope): boolean {
  if (taken) problems.error('duplicate', name, `'${name.name}' is defined twice.`);
  return !taken;
}

function declareTable(statement: StatementOf<'table'>, file: Table | Unread | undefined, scope: Scope): void {
  const { name } = statement;
  if (!isFresh(name, scope.sets.has(name.name), scope)) return;
  const table = scope.faults.attempt(() => new DataTable(statement, file, scope.tellsApart, scope.budget));
  if (!table || (!statement.filter && !scope.faults.attempt(() => table.keys))) {
    // A guess about the layout may be the cause.
    for (const doubt of table?.doubts() ?? []) scope.problems.add(doubt);
    scope.broken.add(name.name);
    scope.isIncomplete = true;
    return;
  }
  scope.tables.set(name.name, table);
  scope.sets.set(name.name, { place: name, arity: 0, at: () => table.keys });
  scope.setNames.set(table.unreadKeys, name.name);
  if (table.dimension === 1) scope.listings.push(table.unreadKeys);
}

/** `p for (p, c) in ROUTES`: each member once, in the order met. */
function compileDerived({ items, domain }: StatementOf<'set'>, scope: Scope): Formula<TupleSet> {
  const compiler = new Compiler(scope);
  const [item] = items;
  if (items.length > 1 || item.kind === 'range')
    return compiler.fail(
      'bad-index',
      spanOf(item, items.at(-1)),
      "One member stands before 'for'. A pair needs brackets: (p, c).",
    );
  const [loop, member] = within(domain, compiler, () =>
    tupleFormula(item.parts.map((part) => compiler.lookups.member(part))),
  );
  const stranger = item.parts.find(
    (part): part is Name =>
      part.kind === 'name' &&
      !part.quoted &&
      !scope.definitions.has(part.name) &&
      !domain!.bindings.some(({ tuple }) => tuple.parts.some((one) => one.kind === 'name' && one.name === part.name)),
  );
  if (stranger)
    return compiler.fail(
      'unknown-name',
      stranger,
      `This 'for' sets no index '${stranger.name}'. For a member of that name, write "${stranger.name}".`,
    );
  return () => {
    const keys = new KeySet(item.parts.length, scope.tellsApart);
    loop([], (frame) => {
      const tuple = member(frame);
      if (!keys.has(tuple)) keys.add(tuple);
      scope.budget.expect(keys.size, 'members', 'members', item);
    });
    return keys;
  };
}

/** A name among the members is always a member, never a constant. */
function compileMembers(statement: StatementOf<'set'>, scope: Scope): Formula<TupleSet> {
  const { items, name, domain, columns } = statement;
  if (columns) return () => columnSet(columns, scope);
  if (domain) return compileDerived(statement, scope);
  const compiler = new Compiler(scope);
  if (items.length === 1 && items[0].kind === 'range') return compileSet(items[0], compiler);
  const adders = items.map((item) => {
    if (item.kind === 'range') return compileSet(item, compiler);
    const parts = item.parts.map((part) => {
      if (part.kind === 'name' || compiler.freeReferences(part, ['variable']).length === 0)
        return compiler.lookups.member(part, () => true);
      return compiler.fail('bad-index', part, 'A member with a space or a sign in it needs double quotes.');
    });
    return () => [parts.map((part) => part([]))];
  });
  return () => {
    const keys = new KeySet(items[0].kind === 'range' ? 1 : items[0].parts.length, scope.tellsApart);
    items.forEach((item, at) => {
      for (const tuple of adders[at]([])) {
        if (tuple.length !== keys.dimension)
          throw new Fault('bad-index', item, 'The members of a set all have as many parts.');
        if (!keys.add(tuple)) throw new Fault('duplicate', item, `'${tuple.join(', ')}' stands twice in ${name.name}.`);
        scope.budget.expect(keys.size, 'members', 'members', item);
      }
    });
    if (keys.dimension === 1) scope.listings.push(keys);
    return keys;
  };
}

/** Returns the step that compiles it. A set is worked out when it is first needed, as its ends may need constants. */
function declareSet(statement: StatementOf<'set'>, scope: Scope): () => void {
  const { name } = statement;
  if (!isFresh(name, scope.sets.has(name.name) || scope.broken.has(name.name), scope)) return () => {};
  let [members, set, isUnderWay]: [Formula<TupleSet>, TupleSet?, boolean?] = [fails];
  const at = (): TupleSet => {
    if (set) return set;
    if (isUnderWay) throw new Fault('circular-constant', name, `'${name.name}' is defined in terms of itself.`);
    try {
      isUnderWay = true;
      return (set = members([]));
    } finally {
      isUnderWay = false;
    }
  };
  scope.sets.set(name.name, { place: name, arity: 0, at });
  return () => (members = compileMembers(statement, scope));
}

/** The names on the left of `~` that nothing else defines. */
export function coefficientsIn(statements: Statement[], scope: Scope): Set<string> {
  const compiler = new Compiler(scope);
  const kinds = ['variable', 'coefficient'];
  const names = statements.flatMap((statement): Name[] => {
    if (statement.kind === 'broken' && statement.meant === 'range')
      return statement.declared.filter((name) => kinds.includes(scope.meaningOf(name, true).kind));
    if (statement.kind !== 'range') return [];
    const bound = statement.domain?.bindings.flatMap(({ tuple }) =>
      tuple.parts.flatMap(referencesIn).map((one) => baseOf(one).name),
    );
    const isColumn = (form: (typeof statement.forms)[0]): boolean =>
      form.kind === 'name' && scope.columnsNamed(form.name).length > 0;
    return statement.forms.flatMap((form) =>
      isColumn(form) ? [] : compiler.freeReferences(form, kinds, bound).map(baseOf),
    );
  });
  return new Set(names.map(({ name }) => name).filter((name) => !scope.declaredVariables.has(name)));
}

/** A scope that has only the imported names. */
function importedScope(statements: Statement[], { plain, indexed }: Sources, faults: Faults, budget: Budget): Scope {
  const columns = plain?.columns ?? faults.attempt(() => indexed?.variables.flatMap(({ members }) => members.get()));
  const scope = new Scope(faults, budget, new Columns(columns, budget, indexed), indexed);
  const isUnread = statements.find(isHead)?.kind === 'import' && !columns;
  const isBroken = statementsOf(statements, 'broken').some(({ meant }) => meant === 'import');
  scope.isIncomplete = scope.lacksImport = isUnread || isBroken;
  return scope;
}

/** All families are counted before any gets its members. */
function declareVariables(declarations: VariableNode[], scope: Scope): void {
  const { faults, budget, columns } = scope;
  const families = declarations.flatMap((declaration) => {
    const factors = declaration.sets.map((set) => compileSet(set, new Compiler(scope)));
    const domain = faults.attempt(() => productOf(factors.map((factor) => factor([]))));
    return domain
      ? { name: declaration.name.name, place: declaration, domain, least: domain.size, most: domain.size }
      : [];
  });
  const refusal = new Census(families, 'variables', budget).refusal((count) => count + columns.list.length);
  if (refusal) return faults.report(refusal);
  for (const { place, domain } of families) faults.attempt(() => columns.declare(place, domain));
}

/** Gives every name its meaning. */
export function declareNames(statements: Statement[], sources: Sources, faults: Faults, budget: Budget): Scope {
  const scope = importedScope(statements, sources, faults, budget);
  for (const { meant, declared } of statementsOf(statements, 'broken')) {
    if (['let', 'set', 'table', 'var'].includes(meant)) for (const { name } of declared) scope.broken.add(name);
    if (meant === 'let' && declared[0]) scope.constants.set(declared[0].name, undefined);
    scope.isIncomplete ||= meant === 'table';
  }
  statementsOf(statements, 'table').forEach((table, at) => declareTable(table, sources.tables[at], scope));
  const sets = statementsOf(statements, 'set');
  const compileSets = sets.map((set) => declareSet(set, scope));
  const isImported = ({ name }: { name: string }): boolean => scope.imported?.parameters.has(name) ?? false;
  const lines = statementsOf(statements, 'let').filter(({ name }) => isFresh(name, isImported(name), scope));
  const lets = new Lets(lines, scope);
  const declarations = statementsOf(statements, 'var')
    .flatMap((statement) => statement.declarations)
    .filter(({ name }) => {
      const isTaken = scope.declaredVariables.has(name.name) || scope.definitions.has(name.name) || isImported(name);
      return isFresh(name, isTaken, scope) && scope.declaredVariables.add(name.name);
    });
  for (const column of scope.allColumns()) {
    const { name } = column;
    column.needsTable =
      /^\d/.test(name) || scope.columnsNamed(name).length > 1 || scope.definitions.has(name) || isImported(column);
  }
  scope.coefficients = coefficientsIn(statements, scope);
  lets.classify();
  lets.compile(false);
  for (const compile of compileSets) compile();
  for (const table of scope.tables.values()) compileTableOptions(table, scope);
  for (const table of scope.tables.values()) faults.attempt(() => table.keys);
  for (const { name } of sets) faults.attempt(() => scope.sets.get(name.name)?.at([]));
  declareVariables(declarations, scope);
  lets.compile(true);
  lets.evaluate();
  return scope;
}
