import { DecimalArithmetic, noteRounding } from '../../../algebra/arithmetic';
import { Budget } from '../../../algebra/budget';
import { Fault } from '../../../algebra/fault';
import { Terms, type LinearForm } from '../../../algebra/linear';
import { writtenValue, type Affine, type Price } from '../../../algebra/values';
import { Combination, pricesInForm, savedValue, type Numeric } from './combination';
import { BAD_NUMBER, DIVISION_BY_ZERO, Failure, notLinear } from './failure';
import { asNumeric, comparePlain, type PlainValue, type Scalar } from './operands';

type NumericResult = Numeric | Failure;

/** A choice stands as long as `holds` says the same of the sign of `difference`. */
export interface SheetChoice {
  difference: Combination | Failure;
  holds(order: number): boolean;
}

/** A few seconds' work. */
const MOST_STEPS = 5e7;
const STEPS_OF_A_FUNCTION = 20;
const NOWHERE = { start: 0, end: 0 };

const finite = (value: number): number | Failure => (Number.isFinite(value) ? value + 0 : BAD_NUMBER);
const hasDecision = (value: NumericResult): boolean => value instanceof Combination && value.hasDecision;

/** Arithmetic on cells' values. What is not linear gives a failure. Too much work throws a fault. */
export class CellOperations {
  readonly arithmetic = new DecimalArithmetic();
  /** Hears of each choice that is made at the typed value of an uncertain cell. */
  onChoice?: (choice: SheetChoice) => void;
  private readonly terms = new Terms(this.arithmetic, new Budget(), NOWHERE);
  private steps = 0;

  /**
   * With `unfit`, nothing fails for being uncertain, so that one run shows where every typed cell leads. A product is
   * then taken to the first order, and the cells that could not be uncertain even alone are put in that set.
   */
  constructor(readonly unfit?: Set<Price>) {}

  spend(steps: number): void {
    if ((this.steps += steps) > MOST_STEPS)
      throw new Fault('too-large', NOWHERE, `The formulas pass the limit of ${MOST_STEPS / 1e6} million steps here.`);
  }

  formOf(value: Numeric): LinearForm {
    return typeof value === 'number' ? { columns: [], weights: [], constant: value } : value.writtenOut(this.terms);
  }

  pricesIn(value: Numeric): Price[] {
    const prices = pricesInForm(this.formOf(value));
    this.spend(prices.length);
    return prices;
  }

  /** The value by which a condition or a lookup chooses: an uncertain cell counts as it is typed. */
  written(value: Scalar): PlainValue | Failure {
    const written = this.asTyped(value);
    if (typeof written === 'number' && written !== value) this.noteChoice(value, written, (order) => order === 0);
    return written;
  }

  /** Compares two values as they are typed. */
  decide(a: Scalar, b: Scalar, holds: (order: number) => boolean): boolean | Failure {
    const [x, y] = [this.asTyped(a), this.asTyped(b)];
    if (x instanceof Failure) return x;
    if (y instanceof Failure) return y;
    const areNumbers = [x, y].every((one) => typeof one === 'number' || one === undefined);
    if (areNumbers && (x !== a || y !== b)) this.noteChoice(a, b, holds);
    return holds(comparePlain(x, y));
  }

  asTyped(value: Scalar): PlainValue | Failure {
    if (value instanceof Failure) return value.details.written ?? value;
    if (!(value instanceof Combination)) return value;
    return this.dependsOnDecision(value) ? notLinear('makes a choice that depends on a decision') : value.saved;
  }

  private noteChoice(a: Scalar, b: Scalar, holds: SheetChoice['holds']): void {
    const difference = this.onChoice && this.subtract(asNumeric(a), asNumeric(b));
    if (typeof difference === 'object') this.onChoice!({ difference, holds });
  }

  sum(parts: NumericResult[]): NumericResult {
    const open: Numeric[] = [];
    let constant = 0;
    for (const part of parts) {
      if (part instanceof Failure) return this.spoiled(parts, (values) => values.reduce((a, b) => a + b));
      if (typeof part === 'number') constant = this.arithmetic.add(constant, part) as number;
      else open.push(part);
    }
    if (open.length === 0 || !Number.isFinite(constant)) return finite(constant);
    if (constant !== 0) open.push(constant);
    return open.length === 1 ? open[0] : Combination.sum(open, this.terms);
  }

  subtract(a: NumericResult, b: NumericResult): NumericResult {
    return this.sum([a, this.multiply(-1, b)]);
  }

  multiply(a: NumericResult, b: NumericResult): NumericResult {
    if (a instanceof Failure || b instanceof Failure) return this.spoiled([a, b], ([x, y]) => x * y);
    if (typeof a === 'number') {
      if (typeof b === 'number') return finite(this.arithmetic.multiply(a, b) as number);
      return a === 1 ? b : a === 0 ? 0 : Combination.sum([b], this.terms, a, a);
    }
    if (typeof b === 'number') return this.multiply(b, a);
    const [factor, other] = a.hasDecision && (!b.hasDecision || this.dependsOnDecision(a)) ? [b, a] : [a, b];
    if (this.dependsOnDecision(factor))
      return new Failure('product-of-variables', notLinear('multiplies two values that depend on decisions').reason);
    const { constant } = this.formOf(factor);
    if (typeof constant === 'number') return this.multiply(constant, other);
    if (other.isUncertain) this.formOf(other);
    if (!other.isUncertain) return Combination.sum([other], this.terms, constant, factor.saved);
    if (this.unfit) return this.firstOrderProduct(factor, other);
    const [first, second] = [this.pricesIn(factor)[0], this.pricesIn(other)[0]];
    const failure = notLinear(`multiplies the uncertain ${first.name} by the uncertain ${second.name}`);
    return other.hasDecision ? failure : failure.with({ written: a.saved * b.saved, price: first });
  }

  divide(a: NumericResult, b: NumericResult): NumericResult {
    if (a instanceof Failure || b instanceof Failure) return this.spoiled([a, b], ([x, y]) => x / y);
    if (b === 0) return DIVISION_BY_ZERO;
    if (typeof b !== 'number')
      return this.multiply(
        a,
        this.nonlinear('divides by', [b], ([x]) => this.inverse(x)),
      );
    if (typeof a === 'number') return finite(this.arithmetic.divide(a, b) as number);
    return this.multiply(this.inverse(b), a);
  }

  power(a: NumericResult, b: NumericResult): NumericResult {
    if (b === 1) return a;
    return this.nonlinear('takes a power with', [a, b], ([base, exponent]) => {
      if (base === 0 && exponent <= 0) return exponent === 0 ? BAD_NUMBER : DIVISION_BY_ZERO;
      return exponent === 2 ? (this.arithmetic.multiply(base, base) as number) : base ** exponent;
    });
  }

  /** Any function that is not linear. `verb` says what it does to an operand. */
  nonlinear(verb: string, operands: Scalar[], apply: (values: number[]) => number | Failure): NumericResult {
    this.spend(STEPS_OF_A_FUNCTION);
    const values = operands.map(asNumeric);
    if (values.some((value) => value instanceof Failure)) return this.spoiled(values, apply);
    const open = values.filter((value) => value instanceof Combination);
    if (open.some((value) => this.dependsOnDecision(value)))
      return notLinear(`${verb} a value that depends on a decision`);
    const applied = apply((values as Numeric[]).map(savedValue));
    const result = applied instanceof Failure ? applied : finite(applied);
    if (result instanceof Failure) return result;
    if (result !== Number(result.toPrecision(12))) noteRounding();
    const prices = open.flatMap((value) => this.pricesIn(value));
    for (const price of prices) this.unfit?.add(price);
    if (prices.length === 0 || this.unfit) return result;
    return notLinear(`${verb} the uncertain ${prices[0].name}`).with({ written: result, price: prices[0] });
  }

  private inverse(value: number): number | Failure {
    return value === 0 ? DIVISION_BY_ZERO : finite(this.arithmetic.divide(1, value) as number);
  }

  /** Decisions may have cancelled out. */
  private dependsOnDecision(value: Combination): boolean {
    return value.hasDecision && this.formOf(value).columns.length > 0;
  }

  /** The result when some operand is a failure. */
  private spoiled(operands: NumericResult[], apply: (values: number[]) => number | Failure): Failure {
    const failures = operands.filter((operand) => operand instanceof Failure);
    const lost = failures.find(({ details }) => details.written === undefined);
    if (lost) return lost;
    if (operands.some(hasDecision)) return failures[0].with({ written: undefined });
    const written = apply(operands.map((one) => (one instanceof Failure ? one.details.written! : savedValue(one))));
    return written instanceof Failure ? written : failures[0].with({ written });
  }

  private firstOrderProduct(factor: Combination, other: Combination): NumericResult {
    const typed = (value: Affine): Affine => writtenValue(value, this.arithmetic)!;
    const { columns, weights, constant } = this.formOf(other);
    const asTyped = Combination.of({ columns, weights: weights.map(typed), constant: typed(constant) }, other.saved);
    const change = this.subtract(factor, factor.saved);
    return this.sum([this.multiply(factor.saved, other), this.multiply(change, asTyped)]);
  }
}
