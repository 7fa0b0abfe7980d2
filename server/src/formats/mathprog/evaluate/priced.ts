import { noteRounding } from '../../../algebra/arithmetic';
import { valueSummedOver } from '../../../algebra/linear';
import type { Formula, Frame } from '../../../algebra/loops';
import { isCrisp, negated, nonlinear, over, plus, Tangled, times, type Value } from '../../../algebra/values';
import { toNumber } from '../../../numbers/exact';
import { operandsOf, type ArithmeticOperator, type GmplNode, type NodeOf } from '../syntax/tree';
import { compileChoice } from './choices';
import type { GmplCompiler } from './compiler';
import { BUILT_INS, endless, isLinearOperator, OPERATIONS } from './functions';
import { boundFormula, entryFormula } from './references';
import { numberFrom } from './written';

/** A double that prints longer than this is no decimal that someone wrote. */
const LONGEST_EXACT = 15;

export function compileValue(node: GmplNode, compiler: GmplCompiler): Formula<Value> {
  const { scope } = compiler;
  switch (node.kind) {
    case 'reference':
      return reference(node, compiler);
    case 'if': {
      const chosen = compileChoice(node, compiler.value, () => 0, compiler);
      return (frame) => chosen(frame)(frame);
    }
    case 'prefix': {
      if (node.operator === 'not') break;
      const operand = compiler.value(node.operand);
      return node.operator === '-' ? (frame) => negated(operand(frame)) : operand;
    }
    case 'iterated':
      if (node.operator === 'sum') {
        return compiler.over(node.domain, ({ loop }) =>
          valueSummedOver(loop, compiler.value(node.body), scope.arithmetic),
        );
      }
      return node.operator === 'prod' ? product(node, compiler) : bent(node, node.operator, compiler);
    case 'call':
      return bent(node, node.callee.name, compiler);
    case 'chain': {
      const other = node.links.find(({ operator }) => !isLinearOperator(operator));
      return other ? bentChain(node, compiler) : linearChain(node, compiler);
    }
  }
  return compiler.number(node);
}

function reference(node: NodeOf<'reference'>, compiler: GmplCompiler): Formula<Value> {
  const { scope } = compiler;
  const entity = scope.entities.get(node.name.name);
  if (entity && node.suffix) return boundFormula(node, compiler);
  if (node.name.name === 'Infinity' && !scope.indices.includes('Infinity')) return () => Infinity;
  if (entity?.kind !== 'parameter') return compiler.number(node);
  const { tied } = entity;
  const entry = entryFormula(node, entity, compiler);
  scope.noteReads([tied]);
  return (frame) => {
    const value = tied.at(entry(frame));
    return typeof value === 'string' ? numberFrom(value, node, scope) : value;
  };
}

function linearChain(node: NodeOf<'chain'>, compiler: GmplCompiler): Formula<Value> {
  const { scope } = compiler;
  const { arithmetic } = scope;
  const first = compiler.value(node.first);
  const steps = node.links.map(({ operator, operand }): ((left: Value, frame: Frame) => Value) => {
    const [right, place] = [compiler.value(operand), scope.place(operator === '/' ? operand : node)];
    if (operator === '+') return (left, frame) => plus(left, right(frame), arithmetic);
    if (operator === '-') return (left, frame) => plus(left, negated(right(frame)), arithmetic);
    if (operator === '*') return (left, frame) => times(left, right(frame), arithmetic, place);
    return (left, frame) => over(left, right(frame), arithmetic, place);
  });
  return (frame) => {
    let value = first(frame);
    for (let at = 0; at < steps.length; at++) value = steps[at](value, frame);
    return value;
  };
}

function product(node: NodeOf<'iterated'>, compiler: GmplCompiler): Formula<Value> {
  const { scope } = compiler;
  const place = scope.place(node);
  return compiler.over(node.domain, ({ loop }) => {
    const factor = compiler.value(node.body);
    return (frame) => {
      let value: Value = 1;
      loop(frame, () => void (value = times(value, factor(frame), scope.arithmetic, place)));
      return value;
    };
  });
}

/** In `a div b * price`, what follows the last operator that is not linear may still hold a price. */
function bentChain(node: NodeOf<'chain'>, compiler: GmplCompiler): Formula<Value> {
  const last = node.links.findLastIndex(({ operator }) => !isLinearOperator(operator));
  if (last === node.links.length - 1) return bent(node, node.links[last].operator, compiler);
  const first = { ...node, links: node.links.slice(0, last + 1), end: node.links[last].operand.end };
  return linearChain({ ...node, first, links: node.links.slice(last + 1) }, compiler);
}

/** The numeric operands of an operation that is not linear. */
function operandValues(node: NodeOf<'call' | 'chain' | 'iterated'>, compiler: GmplCompiler): Formula<Value[]> {
  if (node.kind === 'iterated') {
    return compiler.over(node.domain, ({ loop }) => {
      const body = compiler.value(node.body);
      return (frame) => {
        const values: Value[] = [];
        loop(frame, () => void values.push(body(frame)));
        return values;
      };
    });
  }
  const takes = node.kind === 'call' ? BUILT_INS.get(node.callee.name)?.takes : 'n';
  const operands = node.kind === 'call' ? node.args : operandsOf(node);
  const isNumeric =
    takes !== undefined && !takes.includes('t') && (node.kind === 'call' || node.links[0].operator !== '&');
  const values = isNumeric ? operands.map((operand) => compiler.value(operand)) : [];
  return (frame) => values.map((value) => value(frame));
}

/** The operation on other operands, if it is monotone on either side of 0. */
function monotone(node: NodeOf<'call' | 'chain' | 'iterated'>, word: string): Tangled['apply'] {
  const operators = node.kind === 'chain' ? node.links.map(({ operator }) => operator as ArithmeticOperator) : [];
  if ([word, ...operators].some((one) => /^(sin|cos|a?tan|mod)$/.test(one))) return undefined;
  return (inputs) => {
    const numbers = inputs.map(toNumber);
    if (node.kind === 'chain') return numbers.reduce((x, y, at) => OPERATIONS[operators[at - 1]](x, y));
    if (word === 'min' || word === 'max') return numbers.reduce((x, y) => Math[word](x, y));
    return BUILT_INS.get(word)!.apply(...(numbers as never[])) as number | undefined;
  };
}

/** A function, a power or the like. It has its written value, and no price can be followed through it. */
function bent(node: NodeOf<'call' | 'chain' | 'iterated'>, word: string, compiler: GmplCompiler): Formula<Value> {
  const { scope } = compiler;
  const { arithmetic } = scope;
  const written = compiler.number(node);
  const { result: operands, reads } = scope.tracking(() => operandValues(node, compiler));
  const place = scope.place(node);
  const reason = ([price]: string[]): string =>
    `The uncertain '${price}' goes through '${word}' here, but a cost must be linear in it.`;
  return (frame) => {
    const number = endless(written(frame));
    if (String(number).length > LONGEST_EXACT) noteRounding();
    const inputs = reads.length > 0 ? operands(frame) : [];
    if (inputs.every(isCrisp)) return number;
    const { fault } = nonlinear(inputs, () => number, reason, arithmetic, place) as Tangled;
    return new Tangled(number, fault, inputs, monotone(node, word));
  };
}
