import { POWERS_OF_TEN } from './exact';
import { FEWEST_ROUNDED_DIGITS, MOST_TRUSTED_DIGITS } from './tolerances';

/** Numbers to about 32 digits: each is `values + lows`, and may be off by `doubts` where it was rounded for print. */
export interface Decimals {
  values: Float64Array;
  lows: Float64Array;
  doubts: Float64Array;
}

const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product = a · b` (Dekker). */
export function productError(a: number, b: number, product: number): number {
  const wideA = SPLITTER * a;
  const wideB = SPLITTER * b;
  const headA = wideA - (wideA - a);
  const headB = wideB - (wideB - b);
  const tailA = a - headA;
  const tailB = b - headB;
  return headA * headB - product + headA * tailB + tailA * headB + tailA * tailB;
}

/** What rounding took from `sum = a + b` (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

const fits = (value: number, scale: number): boolean => Math.round(value * scale) / scale === value;

/** From the double to the decimal that it stands for. */
function lowOf(value: number, scale: number): number {
  const scaled = value * scale;
  return (Math.round(scaled) - scaled - productError(value, scale, scaled)) / scale;
}

const scaleFor = (places: number): number => POWERS_OF_TEN[Math.max(0, Math.min(places, POWERS_OF_TEN.length - 1))];
const wholeDigits = (value: number): number => Math.floor(Math.log10(Math.abs(value))) + 1;

/** How many digits a number has, counted from `fewest` up to the most that a double can be trusted with. */
export function digitsOf(value: number, fewest: number): number {
  if (value === Math.round(value)) return fewest;
  const whole = wholeDigits(value);
  let digits = fewest;
  while (digits < MOST_TRUSTED_DIGITS && !fits(value, scaleFor(digits - whole))) digits++;
  return digits;
}

/** The share of a number that its last digit can be worth. */
const lastDigitShare = (digits: number): number => 1 / POWERS_OF_TEN[digits - 1];

/** The most that rounding to so many digits has moved a number, with a little to spare. */
export const lastDigitOf = (value: number, digits: number): number => 0.6 * 10 ** (wholeDigits(value) - digits);

const USUAL_PLACES = 6;
const USUAL_SCALE = POWERS_OF_TEN[USUAL_PLACES];
const USUAL_SIZE = POWERS_OF_TEN[FEWEST_ROUNDED_DIGITS - 1 - USUAL_PLACES];

/** A short decimal is taken at its word, 0.1 as 1/10. A long one was rounded, so its last digit is in doubt. */
export function decimalsOf(values: Float64Array, fewestRounded = FEWEST_ROUNDED_DIGITS): Decimals {
  const [lows, doubts] = [new Float64Array(values.length), new Float64Array(values.length)];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value === Math.round(value)) continue;
    if (Math.abs(value) < USUAL_SIZE && fits(value, USUAL_SCALE)) {
      lows[at] = lowOf(value, USUAL_SCALE);
      continue;
    }
    const digits = digitsOf(value, FEWEST_ROUNDED_DIGITS - 1);
    if (digits < MOST_TRUSTED_DIGITS) lows[at] = lowOf(value, scaleFor(digits - wholeDigits(value)));
    if (digits >= fewestRounded) doubts[at] = Math.abs(value) * lastDigitShare(digits);
  }
  return { values, lows, doubts };
}

export const zeroDecimals = (length: number): Decimals => ({
  values: new Float64Array(length),
  lows: new Float64Array(length),
  doubts: new Float64Array(length),
});

export interface DecimalMatrix extends Decimals {
  starts: Int32Array;
  indices: Int32Array;
}

/** Sums one line after another in extended precision. */
export class Residual {
  /** The sum of the terms' sizes. */
  terms = 0;
  /** How far the digits in doubt can move the value. */
  doubt = 0;

  constructor(
    private readonly matrix: DecimalMatrix,
    private readonly vector: Decimals,
    private readonly constants?: Decimals,
  ) {}

  /** `constants[line] - line · vector`. */
  of(line: number): number {
    const { starts, indices, values: entries, lows: entryLows, doubts: entryDoubts } = this.matrix;
    const { values, lows, doubts } = this.vector;
    const { constants } = this;
    let high = constants ? constants.values[line] : 0;
    let low = constants ? constants.lows[line] : 0;
    let doubt = constants ? constants.doubts[line] : 0;
    let terms = Math.abs(high);
    for (let at = starts[line], end = starts[line + 1]; at < end; at++) {
      const index = indices[at];
      const value = values[index];
      if (value === 0) continue;
      const entry = entries[at];
      const term = entry * value;
      const next = high - term;
      low +=
        sumError(high, -term, next) - productError(entry, value, term) - entry * lows[index] - entryLows[at] * value;
      high = next;
      terms += Math.abs(term);
      doubt += entryDoubts[at] * Math.abs(value) + Math.abs(entry) * doubts[index];
    }
    this.terms = terms;
    this.doubt = doubt;
    return high + low;
  }
}
