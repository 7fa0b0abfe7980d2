import { tupleFormula, type Formula, type Frame } from '../../../algebra/loops';
import type { Member } from '../../../algebra/members';
import { firstOutside } from '../../../algebra/set-operations';
import { counted } from '../fault';
import { operandsOf, type ComparisonOperator, type GmplNode, type NodeOf } from '../syntax/tree';
import type { GmplCompiler, SetFormula } from './compiler';

/** Any number comes before any text. */
const isBefore = (a: Member, b: Member): boolean => (typeof a === typeof b ? a < b : typeof a === 'number');

export const COMPARISONS: Record<ComparisonOperator, (a: Member, b: Member) => boolean> = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': isBefore,
  '>': (a, b) => isBefore(b, a),
  '<=': (a, b) => !isBefore(b, a),
  '>=': (a, b) => !isBefore(a, b),
};

export const partsOf = (node: GmplNode): GmplNode[] => (node.kind === 'tuple' ? node.items : [node]);

export function setOfDimension(node: GmplNode, dimension: number, compiler: GmplCompiler): SetFormula {
  const set = compiler.set(node);
  if (set.dimension === dimension) return set;
  throw compiler.scope.fault(
    node,
    `This set's tuples have ${counted(set.dimension, 'member')}, where ${dimension} would fit.`,
  );
}

export function compileCondition(node: GmplNode, compiler: GmplCompiler): Formula<boolean> {
  if (node.kind === 'prefix' && node.operator === 'not') {
    const operand = compiler.condition(node.operand);
    return (frame) => !operand(frame);
  }
  if (node.kind === 'iterated' && (node.operator === 'forall' || node.operator === 'exists')) {
    return compiler.scope.remembered(() => quantified(node, compiler));
  }
  const test = node.kind === 'chain' ? (connected(node, compiler) ?? relation(node, compiler)) : undefined;
  if (test) return test;
  const number = compiler.number(node);
  return (frame) => number(frame) !== 0;
}

function quantified({ operator, domain, body }: NodeOf<'iterated'>, compiler: GmplCompiler): Formula<boolean> {
  return compiler.over(domain, ({ loop }) => {
    const holds = compiler.condition(body);
    const fails = (frame: Frame): boolean => !holds(frame);
    return operator === 'exists' ? (frame) => loop(frame, holds) : (frame) => !loop(frame, fails);
  });
}

function connected(node: NodeOf<'chain'>, compiler: GmplCompiler): Formula<boolean> | undefined {
  const { operator } = node.links[0];
  if (operator !== 'and' && operator !== 'or') return undefined;
  const parts = operandsOf(node).map((part) => compiler.condition(part));
  const decisive = operator === 'or';
  return (frame) => {
    for (let at = 0; at < parts.length; at++) if (parts[at](frame) === decisive) return decisive;
    return !decisive;
  };
}

function relation(node: NodeOf<'chain'>, compiler: GmplCompiler): Formula<boolean> | undefined {
  const { scope } = compiler;
  const { operator, operand } = node.links[0];
  if (!(operator in COMPARISONS) && !operator.endsWith('in')) return undefined;
  if (node.links.length > 1) throw scope.fault(node, "A condition has one relation. Join several with 'and'.");
  if (operator in COMPARISONS) {
    const [left, right] = [compiler.member(node.first), compiler.member(operand)];
    const compare = COMPARISONS[operator as ComparisonOperator];
    return (frame) => compare(left(frame), right(frame));
  }
  const wanted = !operator.startsWith('not');
  if (operator.endsWith('within')) {
    const inner = compiler.set(node.first);
    const outer = setOfDimension(operand, inner.dimension, compiler);
    const place = scope.place(node);
    return (frame) => !firstOutside(inner.at(frame), outer.at(frame), scope.budget, place) === wanted;
  }
  const parts = partsOf(node.first);
  const tuple = tupleFormula(parts.map((part) => compiler.member(part)));
  const set = setOfDimension(operand, parts.length, compiler).at;
  return (frame) => set(frame).has(tuple(frame)) === wanted;
}
