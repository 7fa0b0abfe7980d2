import * as exact from '../../numbers/exact';
import type { Exact } from '../../numbers/exact';
import type { Expression, Name } from '../../syntax/tree';

/** The operations of a formula, in floating point or in fractions. Undefined stands for "cannot be done here". */
interface Operations<Value> {
  of(value: Exact): Value;
  add(a: Value, b: Value): Value;
  multiply(a: Value, b: Value): Value;
  divide(a: Value, b: Value): Value | undefined;
  power(a: Value, b: Value): Value | undefined;
  call(callee: string, args: Value[]): Value | undefined;
}

const FUNCTIONS: Record<string, (args: number[]) => number> = {
  min: (args) => args.reduce((a, b) => Math.min(a, b)),
  max: (args) => args.reduce((a, b) => Math.max(a, b)),
  abs: ([x]) => Math.abs(x),
  exp: ([x]) => Math.exp(x),
  log: ([x]) => Math.log(x),
  sqrt: ([x]) => Math.sqrt(x),
};

export const FLOATING: Operations<number> = {
  of: exact.toNumber,
  add: (a, b) => a + b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  power: (a, b) => a ** b,
  call: (callee, args) => FUNCTIONS[callee](args),
};

export const RATIONAL: Operations<Exact> = {
  of: (value) => value,
  add: exact.add,
  multiply: exact.multiply,
  divide: (a, b) => (b === 0 ? undefined : exact.divide(a, b)),
  power: exact.power,
  call(callee, args) {
    if (callee === 'min' || callee === 'max') return args.reduce((a, b) => exact[callee](a, b));
    if (callee === 'abs') return exact.abs(args[0]);
    const root = Math.sqrt(exact.toNumber(args[0]));
    return callee === 'sqrt' && root >= 0 && exact.multiply(root, root) === args[0] ? root : undefined;
  },
};

export function arityFault(callee: string, count: number): string | undefined {
  if (callee === 'min' || callee === 'max') return count < 2 ? `'${callee}' takes two or more numbers.` : undefined;
  return count === 1 ? undefined : `'${callee}' takes one number.`;
}

/** Walks our own tree: a model's text is never evaluated as code. */
export function evaluate<Value>(
  expression: Expression,
  arithmetic: Operations<Value>,
  valueOf: (name: Name) => Value,
): Value | undefined {
  const visit = (node: Expression): Value | undefined => evaluate(node, arithmetic, valueOf);
  const fold = (
    start: Value | undefined,
    nodes: Expression[],
    combine: (a: Value, b: Value) => Value | undefined,
  ): Value | undefined =>
    nodes.reduce((total, node) => {
      const next = total === undefined ? undefined : visit(node);
      return next === undefined ? undefined : combine(total!, next);
    }, start);
  switch (expression.kind) {
    case 'number':
      return arithmetic.of(expression.value);
    case 'name':
      return valueOf(expression);
    case 'infinity':
    case 'indexed':
    case 'wildcard':
    case 'summation':
    case 'choice':
      return undefined;
    case 'group':
      return visit(expression.operand);
    case 'negation':
      return fold(arithmetic.of(-1), [expression.operand], arithmetic.multiply);
    case 'sum':
      return fold(arithmetic.of(0), expression.terms, arithmetic.add);
    case 'product':
      return fold(
        fold(arithmetic.of(1), expression.factors, arithmetic.multiply),
        expression.divisors,
        arithmetic.divide,
      );
    case 'power':
      return fold(visit(expression.base), [expression.exponent], arithmetic.power);
    case 'call': {
      const args = expression.args.map(visit);
      return args.includes(undefined) ? undefined : arithmetic.call(expression.callee, args as Value[]);
    }
  }
}

const applied = (operation: string, ...args: string[]): string => `${operation}(${args.join()})`;

/** Spells a formula out, with every number in full. */
export const SPELLED: Operations<string> = {
  of: (value) => (typeof value === 'number' ? String(value) : value.toFraction()),
  add: (a, b) => applied('+', a, b),
  multiply: (a, b) => applied('*', a, b),
  divide: (a, b) => applied('/', a, b),
  power: (a, b) => applied('^', a, b),
  call: (callee, args) => applied(callee, ...args),
};
