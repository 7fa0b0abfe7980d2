import type { Formula, Frame } from '../../../algebra/loops';
import type { Member } from '../../../algebra/members';
import { writtenValue } from '../../../algebra/values';
import { toNumber } from '../../../numbers/exact';
import type { Span } from '../../../syntax/diagnostic';
import { isNumeral } from '../data/scanner';
import { counted, memberText } from '../fault';
import { operandsOf, type ArithmeticOperator, type GmplNode, type NodeOf } from '../syntax/tree';
import { compileChoice } from './choices';
import type { GmplCompiler } from './compiler';
import { BUILT_INS, HUGE, OPERATIONS, textOf, UNREPEATABLE } from './functions';
import { boundFormula, entityOf, entryFormula, isSet } from './references';
import type { GmplScope } from './scope';

/** Ten times GLPK's limit. Without one, a recursive parameter could double a text until memory ends. */
const LONGEST_TEXT = 1000;

export function numberFrom(member: Member, span: Span, scope: GmplScope): number {
  if (typeof member === 'number') return member;
  if (isNumeral(member) && Number.isFinite(Number(member))) return Number(member);
  throw scope.fault(span, `A number is needed here, but this is the text ${memberText(member)}.`, 'import-data');
}

export function compileNumber(node: GmplNode, compiler: GmplCompiler): Formula<number> {
  const member = compiler.member(node);
  const isArithmetic = node.kind === 'chain' && node.links[0].operator in OPERATIONS;
  if (isArithmetic || node.kind === 'number') return member as Formula<number>;
  return (frame) => {
    const value = member(frame);
    return typeof value === 'number' ? value : numberFrom(value, node, compiler.scope);
  };
}

export function compileMember(node: GmplNode, compiler: GmplCompiler): Formula<Member> {
  const { scope } = compiler;
  if (isSet(node, scope)) throw scope.fault(node, 'A number or a text is needed here, but this is a set.');
  switch (node.kind) {
    case 'number': {
      const value = Number(node.text);
      if (value === Infinity) throw scope.fault(node, 'This number is too large.', 'number-range');
      return () => value;
    }
    case 'text':
      return () => node.text;
    case 'reference':
      return reference(node, compiler);
    case 'call':
      return call(node, compiler);
    case 'if': {
      const chosen = compileChoice(node, compiler.member, () => 0, compiler);
      return (frame) => chosen(frame)(frame);
    }
    case 'prefix': {
      if (node.operator === 'not') break;
      const operand = compiler.number(node.operand);
      return node.operator === '-' ? (frame) => 0 - operand(frame) : operand;
    }
    case 'iterated':
      if (node.operator === 'forall' || node.operator === 'exists') break;
      return scope.remembered(() => iterated(node, compiler));
    case 'chain':
      if (node.links[0].operator === '&') return concatenation(node, compiler);
      if (node.links[0].operator in OPERATIONS) return arithmetic(node, compiler);
  }
  throw scope.fault(
    node,
    `A number or a text is needed here, but this is a ${node.kind === 'tuple' ? 'tuple' : 'condition'}.`,
  );
}

function reference(node: NodeOf<'reference'>, compiler: GmplCompiler): Formula<Member> {
  const { scope } = compiler;
  const { name } = node.name;
  const slot = scope.useIndex(name);
  if (slot >= 0 && (node.subscripts.length > 0 || node.suffix))
    throw scope.fault(node, `The index '${name}' stands alone.`);
  if (slot >= 0) return (frame) => frame[slot];
  if (name === 'Infinity') return () => HUGE;
  if (node.suffix) {
    const bound = boundFormula(node, compiler);
    return (frame) => Math.max(-HUGE, Math.min(HUGE, toNumber(writtenValue(bound(frame), scope.arithmetic)!)));
  }
  const entity = entityOf(node.name, scope);
  if (entity.kind !== 'parameter') {
    const code = entity.kind === 'variable' ? 'nonlinear' : undefined;
    throw scope.fault(
      node,
      `A known number is needed here, but the ${entity.kind} '${name}' has none above 'solve'.`,
      code,
    );
  }
  const entry = entryFormula(node, entity, compiler);
  return (frame) => entity.written(entry(frame));
}

function call(node: NodeOf<'call'>, compiler: GmplCompiler): Formula<Member> {
  const { scope } = compiler;
  const { name } = node.callee;
  if (UNREPEATABLE.includes(name)) {
    const reason = `'${name}' gives another number in each run, so the model is not one linear program. Put its numbers in the data.`;
    return () => {
      throw scope.fault(node, reason, 'import-unsupported');
    };
  }
  if (name === 'card' && node.args.length === 1) {
    const set = compiler.set(node.args[0]).at;
    return (frame) => set(frame).size;
  }
  const builtIn = BUILT_INS.get(name);
  if (!builtIn && name !== 'card') throw scope.fault(node.callee, `There is no function '${name}'.`, 'unknown-name');
  const { length } = node.args;
  if (
    !builtIn ||
    length < builtIn.takes.length - (builtIn.optional ?? 0) ||
    (length > builtIn.takes.length && !builtIn.repeats)
  ) {
    throw scope.fault(node, `'${name}' does not take ${counted(length, 'argument')}.`);
  }
  const args = node.args.map((arg, at) =>
    builtIn.takes[at] === 't' ? compileText(arg, compiler) : compiler.number(arg),
  );
  return (frame) => {
    const values = args.map((arg) => arg(frame));
    const result = builtIn.apply(...(values as never[]));
    if (typeof result === 'string') return result;
    if (Number.isFinite(result)) return result! + 0;
    throw scope.fault(node, `${name}(${values.map(memberText).join(', ')}) has no value.`, 'number-range');
  };
}

export function compileText(node: GmplNode, compiler: GmplCompiler): Formula<string> {
  const member = compiler.member(node);
  return (frame) => textOf(member(frame));
}

function concatenation(node: NodeOf<'chain'>, compiler: GmplCompiler): Formula<string> {
  const parts = operandsOf(node).map((part) => compileText(part, compiler));
  return (frame) => {
    const text = parts.map((part) => part(frame)).join('');
    if (text.length <= LONGEST_TEXT) return text;
    throw compiler.scope.fault(node, `This text has more than ${LONGEST_TEXT} characters.`, 'too-large');
  };
}

function arithmetic(node: NodeOf<'chain'>, compiler: GmplCompiler): Formula<number> {
  const first = compiler.number(node.first);
  const operands = node.links.map(({ operand }) => compiler.number(operand));
  const operations = node.links.map(({ operator }) => OPERATIONS[operator as ArithmeticOperator]);
  return (frame) => {
    let x = first(frame);
    for (let at = 0; at < operands.length; at++) {
      const y = operands[at](frame);
      const result = operations[at](x, y);
      if (!Number.isFinite(result)) {
        const { operator, operand } = node.links[at];
        if (y === 0 && operator !== '^')
          throw compiler.scope.fault(operand, 'This divides by zero.', 'division-by-zero');
        throw compiler.scope.fault(node, `${x} ${operator} ${y} is not a finite number.`, 'number-range');
      }
      x = result;
    }
    return x + 0;
  };
}

const FOLDS = {
  sum: { start: 0, next: OPERATIONS['+'] },
  prod: { start: 1, next: OPERATIONS['*'] },
  min: { start: Infinity, next: Math.min },
  max: { start: -Infinity, next: Math.max },
};

function iterated(node: NodeOf<'iterated'>, compiler: GmplCompiler): Formula<number> {
  const { start, next } = FOLDS[node.operator as keyof typeof FOLDS];
  return compiler.over(node.domain, ({ loop }) => {
    const body = compiler.number(node.body);
    const step = (frame: Frame, total: { value: number }): void => void (total.value = next(total.value, body(frame)));
    return (frame) => {
      const total = { value: start };
      loop(frame, step, total);
      if (Number.isFinite(total.value)) return total.value + 0;
      const why = Number.isFinite(start) ? 'is too large' : 'is taken over no number';
      throw compiler.scope.fault(node, `This '${node.operator}' ${why}.`, 'number-range');
    };
  });
}
