import { create, FractionDependencies, type Fraction } from 'mathjs';

/** The class alone, as the `fraction` function would bring every other kind of number. The declarations lack it. */
const math = create({ FractionDependencies }) as unknown as {
  Fraction: new (numerator: bigint, denominator: bigint) => Fraction;
};

const ratio = (numerator: bigint, denominator: bigint): Fraction => new math.Fraction(numerator, denominator);

/**
 * A rational number, held exactly. A JavaScript number stands for the decimal that it prints as, so 0.1 is 1/10;
 * only what has no short decimal form is a fraction. Bounds may be infinite: they compare and negate, no more.
 */
export type Exact = number | Fraction;

// Every decimal of up to 15 digits survives the round trip through a double.
const DIGITS_LIMIT = 1e15;
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, places) => Number(`1e${places}`));
const BIG_LIMIT = BigInt(DIGITS_LIMIT);

/** The number of decimal places of a short decimal, or -1 for anything else. */
function placesOf(value: Exact): number {
  if (typeof value !== 'number') return -1;
  for (let places = 0; places < POWERS_OF_TEN.length; places++) {
    const digits = Math.round(value * POWERS_OF_TEN[places]);
    if (!(Math.abs(digits) < DIGITS_LIMIT)) break;
    if (digits / POWERS_OF_TEN[places] === value) return places;
  }
  return -1;
}

const shifted = (value: Exact, places: number): number => Math.round((value as number) * POWERS_OF_TEN[places]);

function decimalToFraction(text: string): Fraction {
  const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  const shift = Number(exponent) - decimals.length;
  const digits = BigInt(whole + decimals);
  return shift < 0 ? ratio(digits, 10n ** BigInt(-shift)) : ratio(digits * 10n ** BigInt(shift), 1n);
}

function toFraction(value: Exact): Fraction {
  if (typeof value !== 'number') return value;
  return Number.isSafeInteger(value) ? ratio(BigInt(value), 1n) : decimalToFraction(String(value));
}

function simplest(value: Fraction): Exact {
  if (BIG_LIMIT % value.d !== 0n) return value;
  const decimal = toNumber(value);
  return value.n < BIG_LIMIT && placesOf(decimal) >= 0 && toFraction(decimal).equals(value) ? decimal + 0 : value;
}

/** Reads a decimal literal such as `-1.5e-3`. Undefined when it lies outside the range of a double. */
export function parseDecimal(text: string): Exact | undefined {
  const value = Number(text);
  if (!Number.isFinite(value)) return undefined;
  if (Math.abs(value) < 1e-300) return /^[^eE]*[1-9]/.test(text) ? undefined : 0;
  return text.length <= 15 || String(value) === text ? value : simplest(decimalToFraction(text));
}

export function toNumber(value: Exact): number {
  if (typeof value === 'number') return value;
  const [numerator, denominator] = [Number(value.n), Number(value.d)];
  if (Number.isFinite(numerator) && Number.isFinite(denominator)) return (Number(value.s) * numerator) / denominator;
  const shift = 20 + value.d.toString().length - value.n.toString().length;
  const digits = shift > 0 ? (value.n * 10n ** BigInt(shift)) / value.d : value.n / value.d / 10n ** BigInt(-shift);
  return Number(value.s) * Number(`${digits}e${-shift}`);
}

export function add(a: Exact, b: Exact): Exact {
  if (a === 0) return b;
  if (b === 0) return a;
  const [placesA, placesB] = [placesOf(a), placesOf(b)];
  if (placesA >= 0 && placesB >= 0) {
    const places = Math.max(placesA, placesB);
    const [digitsA, digitsB] = [shifted(a, places), shifted(b, places)];
    if (Math.abs(digitsA) + Math.abs(digitsB) < DIGITS_LIMIT) return (digitsA + digitsB) / POWERS_OF_TEN[places];
  }
  return simplest(toFraction(a).add(toFraction(b)));
}

export function multiply(a: Exact, b: Exact): Exact {
  if (a === 0 || b === 0) return 0;
  if (a === 1) return b;
  if (b === 1) return a;
  const [placesA, placesB] = [placesOf(a), placesOf(b)];
  if (placesA >= 0 && placesB >= 0 && placesA + placesB < POWERS_OF_TEN.length) {
    const digits = shifted(a, placesA) * shifted(b, placesB);
    if (Math.abs(digits) < DIGITS_LIMIT) return digits / POWERS_OF_TEN[placesA + placesB];
  }
  return simplest(toFraction(a).mul(toFraction(b)));
}

/** The divisor must not be zero. */
export function divide(a: Exact, b: Exact): Exact {
  return b === 1 ? a : simplest(toFraction(a).div(toFraction(b)));
}

export const negate = (value: Exact): Exact => (typeof value === 'number' ? 0 - value : value.neg());
export const subtract = (a: Exact, b: Exact): Exact => add(a, negate(b));
export const sign = (value: Exact): number => (typeof value === 'number' ? Math.sign(value) + 0 : Number(value.s));
export const abs = (value: Exact): Exact => (sign(value) < 0 ? negate(value) : value);
export const isFinite = (value: Exact): boolean => typeof value !== 'number' || Number.isFinite(value);
export const midpoint = (a: Exact, b: Exact): Exact => (a === b ? a : multiply(add(a, b), 0.5));

export function compare(a: Exact, b: Exact): number {
  const [x, y] = [toNumber(a), toNumber(b)];
  if ((typeof a === 'number' && typeof b === 'number') || !isFinite(a) || !isFinite(b)) {
    return x < y ? -1 : x > y ? 1 : 0;
  }
  return toFraction(a).compare(toFraction(b));
}

export const min = (a: Exact, b: Exact): Exact => (compare(a, b) <= 0 ? a : b);
export const max = (a: Exact, b: Exact): Exact => (compare(a, b) >= 0 ? a : b);

const MAX_EXPONENT = 64;
const TOO_LONG = 10n ** 1000n;

/** False once repeated arithmetic has made a number too long to work with, or too large for a double. */
export function isManageable(value: Exact): boolean {
  if (typeof value === 'number') return true;
  return value.n < TOO_LONG && value.d < TOO_LONG && Number.isFinite(toNumber(value)) && toNumber(value) !== 0;
}

/** Undefined unless the exponent is a small whole number and the result is defined. */
export function power(base: Exact, exponent: Exact): Exact | undefined {
  if (typeof exponent !== 'number' || !Number.isInteger(exponent) || Math.abs(exponent) > MAX_EXPONENT)
    return undefined;
  if (base === 0 && exponent < 0) return undefined;
  let result: Exact = 1;
  for (let done = 0; done < Math.abs(exponent); done++) {
    result = multiply(result, base);
    if (!isManageable(result)) return undefined;
  }
  return exponent < 0 ? divide(1, result) : result;
}

/** `19/23`, or `3` for a whole number. */
export function fractionText(value: Exact): string {
  const { s, n, d } = toFraction(value);
  return d === 1n ? String(s * n) : `${s * n}/${d}`;
}
