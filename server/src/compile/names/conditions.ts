import { comparisonTest, junction, negation, watched, type Test } from '../../algebra/conditions';
import { Fault } from '../../algebra/fault';
import { tupleFormula, type Formula, type Frame } from '../../algebra/loops';
import type { Member } from '../../algebra/members';
import { Parameter } from '../../algebra/parameter';
import type { Value } from '../../algebra/values';
import { compare, type Exact } from '../../numbers/exact';
import { spanOf } from '../../syntax/diagnostic';
import type { Comparison, Condition, Expression, Name, Reference } from '../../syntax/tree';
import { membersAt } from './index-faults';
import { folded, memberOf, numberIn } from './key-set';
import { NameCompiler } from './lookups';
import { warnOfStranger } from './member-checks';
import { dependsOnIndex, setOf } from './set-expressions';
import type { DataColumn } from './tables';
import type { Dummy } from './unit';

const HOLDS: Record<Comparison, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** One side of a comparison. A cell is a number or a member, as the other side asks. */
interface Side {
  node: Expression;
  value: Formula<Exact | string>;
  isNumber?: boolean;
  dummy?: Dummy;
  literal?: Name;
  tied?: { value: Formula<Value>; reads: Parameter[] };
  cell?: { column: Formula<DataColumn>; entry: Formula<number>; number: Formula<Exact | string> };
}

function sideOf(node: Expression, compiler: NameCompiler): Side {
  const { lookups } = compiler;
  const meaning = node.kind === 'name' || node.kind === 'indexed' ? compiler.meaningOf(node) : undefined;
  if (meaning?.kind === 'dummy') return { node, value: lookups.member(node), dummy: meaning.dummy };
  const isValue = meaning?.kind === 'parameter' || meaning?.kind === 'coefficient' || meaning?.kind === 'unknown';
  if (node.kind === 'name' && (node.quoted || !isValue) && !compiler.filtered?.has(node))
    return { node, value: lookups.member(node), literal: node };
  if (meaning?.kind !== 'parameter' && meaning?.kind !== 'table')
    return { node, value: compiler.number(node), isNumber: true };
  const lookup = lookups.lookup(node as Reference, meaning);
  const [{ column, entry }, written] = [lookup, lookups.written(node as Reference, lookup)];
  if (!column) return { node, value: written, isNumber: !compiler.scope.imported };
  return {
    node,
    value: (frame) => memberOf(column(frame).textAt(entry(frame))),
    cell: { column, entry, number: written },
  };
}

/** Compiles a side again, with its prices. The conditions inside it are known already. */
function withPrices(side: Side, compiler: NameCompiler): Side {
  const { scope } = compiler;
  const { conditions } = scope;
  if (side.literal || compiler.failed || !conditions) return side;
  scope.conditions = undefined;
  const [{ value }, reads] = compiler.aside(() => compiler.part(side.node));
  scope.conditions = conditions;
  return { ...side, tied: value && { value, reads } };
}

/** A misspelt member would make a condition always true, or never. */
function checkLiteral({ literal }: Side, { dummy, cell, node }: Side, compiler: NameCompiler): void {
  if (!literal || literal.name === '') return;
  const { scope } = compiler;
  if (dummy && !dependsOnIndex(dummy.binding.set, compiler))
    warnOfStranger(
      literal,
      () => [`no member that '${(node as Name).name}' runs over`, [...membersAt(dummy.set([]), dummy.position)]],
      scope,
    );
  const last = node.kind === 'indexed' && scope.tables.has(node.base.name) ? node.indices.at(-1) : undefined;
  if (!cell || (last && dependsOnIndex(last, compiler))) return;
  warnOfStranger(
    literal,
    () => [`in no cell of the column '${cell.column([]).name}'`, cell.column([]).allTexts()],
    scope,
  );
}

/** A constant that has the name of a member, as in `if part = wood`, is that member there. */
function besideDummy(side: Side, { dummy }: Side): Side {
  const { node, value } = side;
  if (!dummy || node.kind !== 'name' || side.dummy || side.literal) return side;
  const isMember = (frame: Frame): boolean => dummy.set(frame).slice([dummy.position], [node.name]).length > 0;
  return {
    ...side,
    value: (frame) => (typeof frame[dummy.slot] === 'string' && isMember(frame) ? node.name : value(frame)),
  };
}

/** The order of two sides: negative, 0 or positive. Where only equality is asked for, any order will do. */
function orderOf(left: Side, right: Side, needsOrder: boolean, compiler: NameCompiler): Formula<number> {
  // A filter is there to drop notes and totals, so a text is then simply not equal to a number.
  const needsNumber = (left.isNumber || right.isNumber) && (needsOrder || !compiler.filtered);
  const isNumeric = needsNumber || (needsOrder && left.cell && right.cell);
  const asNumber = ({ cell, dummy, value }: Side): Formula<Exact | string> => {
    if (dummy) return (frame) => numberIn(frame[dummy.slot]) ?? frame[dummy.slot];
    return cell?.number ?? value;
  };
  const [first, second] = [left, right].map((side) => (isNumeric ? asNumber(side) : side.value));
  const [firstNumber, secondNumber] = [left, right].map(asNumber);
  const loosely = ({ cell }: Side, value: Exact | string, frame: Frame): Exact | undefined =>
    typeof value !== 'string' ? value : cell?.column(frame).numberAt(cell.entry(frame));
  const { tellsApart } = compiler.scope;
  const dummy = left.dummy ?? right.dummy;
  return (frame) => {
    const [a, b] = [first(frame), second(frame)];
    if (typeof a !== 'string' && typeof b !== 'string') return compare(a, b);
    if (a === b || (typeof a === 'string' && typeof b === 'string' && folded(a) === folded(b) && !tellsApart(a, b)))
      return 0;
    if (!needsOrder) {
      const [x, y] = [loosely(left, a, frame), loosely(right, b, frame)];
      return x === undefined || y === undefined ? 1 : compare(x, y);
    }
    // Names stand in the order of their set.
    const set = dummy?.set(frame);
    const [from, to] = [a, b].map((member) => set?.entryOf([member as Member]) ?? -1);
    if (from >= 0 && to >= 0) return from - to;
    const [x, y] = [firstNumber(frame), secondNumber(frame)];
    if (typeof x !== 'string' && typeof y !== 'string') return compare(x, y);
    const text = typeof y === 'string' ? y : x;
    const reason = `'${text}' is no number, and only numbers and the members of one set have an order.`;
    throw new Fault('bad-index', spanOf(left.node, right.node), reason);
  };
}

/** A condition on the written values, and how it depends on the prices. */
interface CompiledCondition {
  holds: Formula<boolean>;
  test: Formula<Test>;
}

function joined(isOr: boolean, parts: CompiledCondition[]): CompiledCondition {
  if (parts.length === 1) return parts[0];
  return {
    holds: (frame) => parts.some(({ holds }) => holds(frame) === isOr) === isOr,
    test: (frame) => junction(isOr, (visit) => parts.some(({ test }) => visit(test(frame)))),
  };
}

function compared(left: Side, comparison: Comparison, right: Side, compiler: NameCompiler): CompiledCondition {
  const literal = left.literal ?? right.literal;
  // Reports that the name is no number.
  if (literal && !literal.quoted && (left.isNumber || right.isNumber)) compiler.number(literal);
  const needsOrder = comparison !== '=' && comparison !== '!=';
  if (!needsOrder) checkLiteral(left, right, compiler);
  if (!needsOrder) checkLiteral(right, left, compiler);
  const [order, accepts] = [orderOf(left, right, needsOrder, compiler), HOLDS[comparison]];
  const holds: Formula<boolean> = (frame) => accepts(order(frame));
  if (literal || !left.tied || !right.tied) return { holds, test: holds };
  const reads = [...left.tied.reads, ...right.tied.reads];
  const { arithmetic } = compiler.scope;
  return { holds, test: comparisonTest([left.tied.value, right.tied.value], accepts, reads, holds, arithmetic) };
}

function partsOf(condition: Condition, compiler: NameCompiler, reads: Parameter[]): CompiledCondition {
  switch (condition.kind) {
    case 'not': {
      const { holds, test } = partsOf(condition.operand, compiler, reads);
      return { holds: (frame) => !holds(frame), test: (frame) => negation(test(frame)) };
    }
    case 'and':
    case 'or': {
      const parts = condition.operands.map((operand) => partsOf(operand, compiler, reads));
      return joined(condition.kind === 'or', parts);
    }
    case 'in': {
      const set = setOf(condition, compiler);
      const tuple = tupleFormula(condition.tuple.parts.map((part) => compiler.lookups.member(part)));
      const holds: Formula<boolean> = (frame) => set(frame).has(tuple(frame));
      return { holds, test: holds };
    }
    case 'comparison': {
      const sides = condition.sides.map((node) => withPrices(sideOf(node, compiler), compiler));
      reads.push(...sides.flatMap(({ tied }) => tied?.reads ?? []));
      const parts = condition.comparisons.map((comparison, at) =>
        compared(besideDummy(sides[at], sides[at + 1]), comparison, besideDummy(sides[at + 1], sides[at]), compiler),
      );
      return joined(false, parts);
    }
  }
}

/** The condition on the written values. The scope learns of it, so that it can be tried at other prices too. */
export function compileCondition(condition: Condition, compiler: NameCompiler): Formula<boolean> {
  const reads: Parameter[] = [];
  const { holds, test } = compiler.written(() => partsOf(condition, compiler, reads));
  const { scope, around, owner } = compiler;
  if (reads.length > 0) scope.conditions?.set(condition, { ...watched(condition, around, test, reads), owner });
  return holds;
}
