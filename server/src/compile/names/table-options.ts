import { loopOver } from '../../algebra/loops';
import { RangeSet, type TupleSet } from '../../algebra/sets';
import { Fault } from '../../algebra/fault';
import { suggest } from '../../syntax/spelling';
import {
  mentionedIn,
  visitNodes,
  type ColumnsNode,
  type Condition,
  type Expression,
  type Name,
} from '../../syntax/tree';
import { REPORTED } from '../faults';
import { Compiler } from './compiler';
import { compileCondition } from './conditions';
import { KeySet, memberOf } from './key-set';
import type { Scope } from './scope';
import { namedAlike, type DataColumn, type DataTable } from './tables';

/**
 * The names in a filter that are columns. Beside a column, its own name is a constant or a text, as in `year = year`,
 * and so is a quoted name. It may throw a fault.
 */
function columnsIn(filter: Condition, table: DataTable, scope: Scope): Map<Expression, DataColumn> {
  const found = new Map<Expression, DataColumn>();
  visitNodes(filter, (node) => {
    const test = node as Condition;
    if (test.kind !== 'comparison' && test.kind !== 'in') return;
    const sides = test.kind === 'in' ? test.tuple.parts : test.sides;
    const bases = new Set<unknown>();
    visitNodes(sides, (one) => 'base' in one && one.kind === 'indexed' && bases.add(one.base));
    const names = sides.flatMap(mentionedIn).filter((name) => !bases.has(name));
    let first: DataColumn | undefined;
    for (const name of names) {
      const [column] = namedAlike(table.columns, name.name);
      const isOther = test.kind === 'comparison' && first && sides.includes(name) && (name.quoted || column === first);
      if (column && !isOther) found.set(name, table.column(name.name, name).used());
      first ??= column;
    }
    const stranger = names.find(({ name }) => !scope.definitions.has(name));
    if (!first && stranger) table.column(stranger.name, stranger);
  });
  return found;
}

/** Compiles the `if` and the `default` of a table. Call it once the constants have their names. */
export function compileTableOptions(table: DataTable, scope: Scope): void {
  const { filter, default: fallback } = table.statement;
  if (fallback) {
    const compiler = new Compiler(scope);
    compiler.allowInfinity(fallback);
    const number = compiler.number(fallback);
    table.fallback = () => number([]);
  }
  const filtered = filter && scope.faults.attempt(() => columnsIn(filter, table, scope));
  if (!filtered) return;
  const compiler = new Compiler(scope);
  const row = { name: '', slot: 0 };
  const entries = (): TupleSet => new RangeSet(0, table.keys.size - 1);
  compiler.filtered = filtered;
  // The number of the row takes the first slot, under a name that cannot be written.
  compiler.dummies.set('\n', { slot: 0 } as never);
  compiler.around = [loopOver([{ set: entries, positions: [row], isFixed: true }], undefined, scope.budget, filter)];
  const holds = compileCondition(filter, compiler);
  if (!compiler.failed) table.passes = (at) => holds([at]);
}

/** `columns of T from energy to iron`. It may throw a fault. */
export function columnSet({ table: name, first, last }: ColumnsNode, scope: Scope): KeySet {
  const table = scope.tables.get(name.name);
  if (scope.broken.has(name.name)) throw REPORTED;
  if (!table) {
    const { hint, fixes } = suggest(name, scope.tables.keys());
    throw new Fault('unknown-name', name, `There is no table '${name.name}'.${hint}`, { fixes });
  }
  const positionOf = (end: Name): number => table.columns.indexOf(table.column(end.name, end));
  const [from, to] = [first ? positionOf(first) : 0, last ? positionOf(last) : Infinity];
  if (from > to)
    throw new Fault('bad-table', last!, `In ${table.name}, '${last!.name}' stands before '${first!.name}'.`);
  const [set, values] = [new KeySet(1, scope.tellsApart), new Set(table.valueColumns)];
  for (const column of table.columns.slice(from, to + 1)) {
    if (values.has(column) && !set.add([memberOf(column.name)])) table.column(column.name, name);
  }
  return set;
}
