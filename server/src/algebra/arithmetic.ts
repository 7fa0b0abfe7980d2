import * as exact from '../numbers/exact';
import { POWERS_OF_TEN, type Exact } from '../numbers/exact';

/** How the numbers of one model are combined. */
export interface Calculator {
  add(a: Exact, b: Exact): Exact;
  multiply(a: Exact, b: Exact): Exact;
  /** The divisor must not be zero. */
  divide(a: Exact, b: Exact): Exact;
}

let roundings = 0;

/** Whoever gives a result that is not exact, as for `sqrt(2)`, calls it: also one who has only remembered that result. */
export const noteRounding = (): void => void roundings++;
/** Some work has rounded if this has grown meanwhile. */
export const roundingCount = (): number => roundings;

const isWhole = Number.isSafeInteger as (value: Exact) => value is number;

/** Fractions where decimals do not do. */
export class ExactArithmetic implements Calculator {
  add(a: Exact, b: Exact): Exact {
    return isWhole(a) && isWhole(b) && isWhole(a + b) ? a + b : exact.add(a, b);
  }

  multiply(a: Exact, b: Exact): Exact {
    return isWhole(a) && isWhole(b) && isWhole(a * b) ? a * b + 0 : exact.multiply(a, b);
  }

  divide(a: Exact, b: Exact): Exact {
    return shortQuotient(a, b) ?? exact.divide(a, b);
  }
}

const MOST_PLACES = 7;

/** Whether a number has so few digits that the sum or product of two such is a short decimal. */
function isBrief(value: number): boolean {
  const scale = POWERS_OF_TEN[Math.abs(value) < 1 ? MOST_PLACES : Math.abs(value) < 1e3 ? 4 : 2];
  return Math.abs(value) < 1e5 && Math.round(value * scale) / scale === value;
}

function shortQuotient(a: Exact, b: Exact): number | undefined {
  if (typeof a !== 'number' || typeof b !== 'number') return undefined;
  const quotient = a / b + 0;
  if (isWhole(a) && isWhole(b) && a % b === 0) return quotient;
  return isBrief(quotient) && isBrief(b) && exact.multiply(quotient, b) === a ? quotient : undefined;
}

/** Exact on numbers of a few digits, and floating point on the others: it never makes a fraction. */
export class DecimalArithmetic implements Calculator {
  add(a: Exact, b: Exact): Exact {
    if (a === 0 || b === 0) return a === 0 ? b : a;
    const [x, y] = [exact.toNumber(a), exact.toNumber(b)];
    if (isWhole(x) && isWhole(y) && isWhole(x + y)) return x + y;
    return isBrief(x) && isBrief(y) ? exact.add(x, y) : this.round(x + y);
  }

  multiply(a: Exact, b: Exact): Exact {
    if (a === 1 || b === 1) return a === 1 ? b : a;
    if (a === 0 || b === 0) return 0;
    const [x, y] = [exact.toNumber(a), exact.toNumber(b)];
    if (x === -1 || y === -1 || (isWhole(x) && isWhole(y) && isWhole(x * y))) return x * y;
    return isBrief(x) && isBrief(y) ? exact.multiply(x, y) : this.round(x * y);
  }

  divide(a: Exact, b: Exact): Exact {
    return b === 1 ? a : (shortQuotient(a, b) ?? this.round(exact.toNumber(a) / exact.toNumber(b)));
  }

  private round(value: number): number {
    if (Number.isFinite(value)) noteRounding();
    return value + 0;
  }
}
