import { noteRounding } from '../../algebra/arithmetic';
import { Fault } from '../../algebra/fault';
import {
  added,
  constantTerm,
  isInRange,
  opposite,
  scaledBy,
  summedOver,
  valueSummedOver,
  type LinearCode,
} from '../../algebra/linear';
import type { Formula } from '../../algebra/loops';
import { negated, nonlinear, over, plus, Sum, Tangled, times, type Value } from '../../algebra/values';
import { toNumber, type Exact } from '../../numbers/exact';
import type { Span } from '../../syntax/diagnostic';
import { baseOf, childrenOf, type Expression } from '../../syntax/tree';
import { arityFault, FLOATING, RATIONAL } from './formula';
import { compileChoice, compileExtreme, finite } from './choices';
import { within, type Yield } from './domains';
import { NameCompiler } from './lookups';
import { compileReference } from './references';
import type { Operand } from './unit';

type Of<Kind> = Expression & { kind: Kind };

const TERMS: Yield = { limit: 'terms', what: 'terms' };

export const linearOf = (part: Operand, place: Span): LinearCode => part.linear ?? constantTerm(part.value, place);

function checked(value: Value, place: Span): Value {
  if (isInRange(value instanceof Tangled ? (value.written ?? 0) : value)) return value;
  throw new Fault('number-range', place, 'This number is too large or too long to compute with.');
}

/** Compiles the expressions of one statement to closures. A model's text is never evaluated as code. */
export class Compiler extends NameCompiler {
  part(expression: Expression): Operand {
    switch (expression.kind) {
      case 'number':
        return { value: () => expression.value };
      case 'name':
      case 'indexed':
        return compileReference(expression, this);
      case 'infinity':
      case 'wildcard':
        if (expression.kind === 'infinity' && this.endless.has(expression)) return { value: () => Infinity };
        return { value: this.fail('number-range', expression, '∞ can only be a whole side of an inequality.') };
      case 'group':
        return this.part(expression.operand);
      case 'negation': {
        const { linear, value } = this.part(expression.operand);
        return linear ? { linear: opposite(linear) } : { value: (frame) => negated(value(frame)) };
      }
      case 'sum':
        return this.sum(expression);
      case 'choice':
        return compileChoice(expression, this);
      case 'summation': {
        if (expression.operator !== 'sum') return this.picked(expression, () => compileExtreme(expression, this));
        const [loop, body] = within(
          expression.domain,
          this,
          () => this.part(expression.body),
          ({ linear }) => linear && TERMS,
        );
        if (body.linear) return { linear: summedOver(loop, body.linear) };
        return { value: valueSummedOver(loop, body.value, this.scope.arithmetic) };
      }
      case 'product':
        return this.product(expression);
      case 'power':
        return { value: this.applied(expression) };
      case 'call': {
        const fault = arityFault(expression.callee, expression.args.length);
        return fault
          ? { value: this.fail('syntax', expression, fault) }
          : this.picked(expression, () => this.applied(expression));
      }
    }
  }

  /** The least of some values may well be finite, though one of them is not. */
  private picked(node: Expression, compile: () => Formula<Value>): Operand {
    const mayBeInfinite = this.endless.has(node);
    this.allowInfinity(node);
    const value = compile();
    if (!mayBeInfinite) this.endless.delete(node);
    return { value: mayBeInfinite ? value : finite(value, node) };
  }

  private sum(sum: Of<'sum'>): Operand {
    const parts = sum.terms.map((term) => this.part(term));
    if (parts.some(({ linear }) => linear))
      return { linear: added(parts.map((part, at) => linearOf(part, sum.terms[at]))) };
    const { arithmetic } = this.scope;
    const values = parts.map(({ value }) => value!);
    const [first, second] = values;
    if (values.length === 2) return { value: (frame) => checked(plus(first(frame), second(frame), arithmetic), sum) };
    return {
      value: (frame) => checked(values.reduce((all, one) => all.add(one(frame)), new Sum(arithmetic)).value, sum),
    };
  }

  private product(product: Of<'product'>): Operand {
    const { arithmetic, clashes } = this.scope;
    const { factors, divisors } = product;
    const parts = factors.map((factor) => this.part(factor));
    const [first, second] = factors.filter((_, at) => parts[at].linear);
    if (second) {
      const [left, right] = [first, second].map((side) => this.freeReferences(side, ['variable', 'expression']));
      clashes.push({ span: product, left, right });
      this.giveUp();
    }
    const linear = parts.find((part) => part.linear)?.linear;
    const values = parts.flatMap(({ value }) => value ?? []);
    if (linear && values.length === 1 && divisors.length === 0) return { linear: scaledBy(values[0], linear, product) };
    for (const divisor of divisors) {
      // Known before anything runs, and so shown beside any other error of the statement.
      if (divisor.kind === 'number' && divisor.value === 0)
        this.scope.faults.attempt(() => over(1, 0, arithmetic, divisor));
    }
    const below = divisors.map((divisor) => this.operand(divisor, 'Dividing by'));
    const value: Formula<Value> = (frame) => {
      let result: Value = 1;
      for (const factor of values) result = checked(times(result, factor(frame), arithmetic, product), product);
      for (let at = 0; at < below.length; at++)
        result = checked(over(result, below[at](frame), arithmetic, divisors[at]), product);
      return result;
    };
    return linear ? { linear: scaledBy(value, linear, product) } : { value };
  }

  private operand(expression: Expression, operation: string): Formula<Value> {
    const { value, other } = this.withoutVariables(expression);
    if (!other) return value;
    if (this.scope.lacksImport) return this.giveUp();
    return this.fail('nonlinear', other, `${operation} '${baseOf(other).name}' makes the model nonlinear.`);
  }

  /** A power or a function of numbers. */
  private applied(node: Of<'power' | 'call'>): Formula<Value> {
    const { arithmetic } = this.scope;
    const operation = node.kind === 'call' ? `Taking ${node.callee} of` : 'A power with';
    const operands = childrenOf(node).map((operand) => this.operand(operand, operation));
    const apply = (args: Exact[]): Exact => {
      const exact = node.kind === 'call' ? RATIONAL.call(node.callee, args) : RATIONAL.power(args[0], args[1]);
      if (exact !== undefined) return exact;
      const floats = args.map(toNumber);
      const rounded = node.kind === 'call' ? FLOATING.call(node.callee, floats)! : floats[0] ** floats[1];
      if (!Number.isFinite(rounded)) throw new Fault('number-range', node, 'This is not a finite number.');
      noteRounding();
      return rounded;
    };
    const reason = ([price]: string[]): string => `${operation} the uncertain '${price}' makes the model nonlinear.`;
    return (frame) =>
      nonlinear(
        operands.map((operand) => operand(frame)),
        apply,
        reason,
        arithmetic,
        node,
      );
  }
}
