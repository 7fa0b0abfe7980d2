import { negate, type Exact } from '../numbers/exact';
import type { Calculator } from './arithmetic';
import { Fault, type SourceSpan } from './fault';

/** One uncertain entry of a parameter. */
export interface Price {
  readonly name: string;
  /** Missing for a coefficient that has only a range. */
  readonly written: Exact | undefined;
}

/** `constant + Σ weights[k] · prices[k]`. No price stands twice. Never changed once it is made. */
export class Tied {
  constructor(
    readonly constant: Exact,
    readonly prices: readonly Price[],
    readonly weights: readonly Exact[],
  ) {}
}

/**
 * A value that depends on prices, but not linearly. It is a fault only once it reaches the linear program:
 * until then it may serve a condition or a check, which see the written value.
 */
export class Tangled {
  constructor(
    readonly written: Exact | undefined,
    readonly fault: Fault,
    readonly inputs: readonly Value[],
    /** The value at other values of the inputs. Only for a function that is monotone on either side of 0 in each. */
    readonly apply?: (inputs: Exact[]) => Exact | undefined,
  ) {}

  /** The same value, met by way of a computed entry. */
  through(name: string): Tangled {
    return new Tangled(this.written, this.fault.through(name), this.inputs, this.apply);
  }
}

/** What a linear program can hold. */
export type Affine = Exact | Tied;
export type Value = Affine | Tangled;

export const isCrisp = (value: Value): value is Exact =>
  typeof value === 'number' || !(value instanceof Tied || value instanceof Tangled);

export const constantOf = (value: Affine): Exact => (isCrisp(value) ? value : value.constant);

export function affine(value: Value): Affine {
  if (!(value instanceof Tangled)) return value;
  const { code, place, reason, extras, chain, bindings } = value.fault;
  // A copy, as the loops that it passes write on it.
  const fault = new Fault(code, place, reason, extras);
  fault.chain.push(...chain);
  fault.bindings.push(...bindings);
  throw fault;
}

/** The value with every price as it is written. Undefined if one has only a range. */
export function writtenValue(value: Value, arithmetic: Calculator): Exact | undefined {
  if (isCrisp(value)) return value;
  if (value instanceof Tangled) return value.written;
  let sum = value.constant;
  for (let at = 0; at < value.prices.length; at++) {
    const { written } = value.prices[at];
    if (written === undefined) return undefined;
    sum = arithmetic.add(sum, arithmetic.multiply(value.weights[at], written));
  }
  return sum;
}

export function negated<Kind extends Value>(value: Kind): Kind;
export function negated(value: Value): Value {
  if (isCrisp(value)) return negate(value);
  if (value instanceof Tangled) return mapped(value, negate);
  return new Tied(negate(value.constant), value.prices, value.weights.map(negate));
}

/** Adds up many values, in time linear in their prices. */
export class Sum {
  private constant: Exact = 0;
  private tied?: Map<Price, Exact>;
  private tangled?: Tangled[];

  constructor(private readonly arithmetic: Calculator) {}

  add(value: Value): this {
    const { arithmetic } = this;
    if (isCrisp(value)) this.constant = arithmetic.add(this.constant, value);
    else if (value instanceof Tangled) (this.tangled ??= []).push(value);
    else {
      const tied = (this.tied ??= new Map<Price, Exact>());
      this.constant = arithmetic.add(this.constant, value.constant);
      value.prices.forEach((price, at) => tied.set(price, arithmetic.add(tied.get(price) ?? 0, value.weights[at])));
    }
    return this;
  }

  get value(): Value {
    const { tied, tangled, constant } = this;
    tied?.forEach((weight, price) => weight === 0 && tied.delete(price));
    const sum = tied?.size ? new Tied(constant, [...tied.keys()], [...tied.values()]) : constant;
    if (!tangled) return sum;
    const total = (terms: Exact[]): Exact => terms.reduce((all, term) => this.arithmetic.add(all, term));
    return nonlinear([...tangled, sum], total, () => '', this.arithmetic, tangled[0].fault.place);
  }
}

const FEW_PRICES = 8;

export function plus(a: Value, b: Value, arithmetic: Calculator): Value {
  if (isCrisp(a)) {
    if (isCrisp(b)) return arithmetic.add(a, b);
    if (b instanceof Tied) return a === 0 ? b : new Tied(arithmetic.add(a, b.constant), b.prices, b.weights);
  } else if (isCrisp(b)) return plus(b, a, arithmetic);
  else if (a instanceof Tied && b instanceof Tied && a.prices.length + b.prices.length <= FEW_PRICES) {
    if (!a.prices.some((price) => b.prices.includes(price)))
      return new Tied(arithmetic.add(a.constant, b.constant), a.prices.concat(b.prices), a.weights.concat(b.weights));
  }
  return new Sum(arithmetic).add(a).add(b).value;
}

function mapped(value: Tied | Tangled, change: (number: Exact) => Exact): Value {
  if (value instanceof Tied) return new Tied(change(value.constant), value.prices, value.weights.map(change));
  return new Tangled(value.written === undefined ? undefined : change(value.written), value.fault, [value], ([x]) =>
    change(x),
  );
}

/**
 * Any function that is not linear. On crisp operands it is just applied; otherwise the result is tangled.
 * `reason` gets the names of the first price of each uncertain operand.
 */
export function nonlinear(
  operands: Value[],
  apply: (written: Exact[]) => Exact | undefined,
  reason: (prices: string[]) => string,
  arithmetic: Calculator,
  place: SourceSpan,
): Value {
  const written = operands.map((operand) => writtenValue(operand, arithmetic));
  const result = written.includes(undefined) ? undefined : apply(written as Exact[]);
  if (result !== undefined && operands.every(isCrisp)) return result;
  const names = operands.flatMap((operand) => (operand instanceof Tied ? operand.prices[0].name : []));
  const earlier = operands.find((operand) => operand instanceof Tangled);
  return new Tangled(result, earlier?.fault ?? new Fault('nonlinear', place, reason(names)), operands, apply);
}

export function times(a: Value, b: Value, arithmetic: Calculator, place: SourceSpan): Value {
  if (isCrisp(a)) {
    if (isCrisp(b)) return arithmetic.multiply(a, b);
    if (a === Infinity || a === -Infinity) return arithmetic.multiply(a, writtenValue(b, arithmetic) ?? NaN);
    return a === 1 ? b : a === 0 ? 0 : mapped(b, (number) => arithmetic.multiply(a, number));
  }
  if (isCrisp(b)) return times(b, a, arithmetic, place);
  const reason = ([first, second]: string[]): string =>
    `This multiplies two uncertain coefficients, '${first}' and '${second}', but a cost must be linear in them.`;
  return nonlinear([a, b], ([x, y]) => arithmetic.multiply(x, y), reason, arithmetic, place);
}

/** `place` is the divisor's. */
export function over(a: Value, b: Value, arithmetic: Calculator, place: SourceSpan): Value {
  if (b === 0) throw new Fault('division-by-zero', place, 'This divides by zero.');
  if (isCrisp(b)) return isCrisp(a) ? arithmetic.divide(a, b) : mapped(a, (number) => arithmetic.divide(number, b));
  if (a === 0) return 0;
  const reason = (names: string[]): string => `Dividing by the uncertain '${names.at(-1)}' makes the model nonlinear.`;
  return nonlinear([a, b], ([x, y]) => (y === 0 ? undefined : arithmetic.divide(x, y)), reason, arithmetic, place);
}
