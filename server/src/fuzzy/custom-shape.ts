import { bisect } from '../numbers/bisect';
import { compare, max, type Exact } from '../numbers/exact';
import { formatNumber } from '../numbers/format';
import { FEWEST_ROUNDED_DIGITS, FORMULA_ROUNDING, UNDERFLOW } from '../numbers/tolerances';
import type { Shape } from './shape';

export interface ShapeFormula {
  key: string;
  at(r: number): number;
  exactAt(r: Exact): Exact | undefined;
}

const FAR = 1e100;

function* samplePoints(): Generator<number> {
  for (let step = 1; step <= 1024; step++) yield step / 512;
  for (let r = 2; r < FAR; r *= r < 1e3 ? 1.02 : 4) yield r;
}

/** Why a function is no reference function, judged on a fine grid. */
function faultOf(at: (r: number) => number): string | undefined {
  if (!(Math.abs(at(0) - 1) <= FORMULA_ROUNDING)) return `must start at 1, but at r = 0 it is ${formatNumber(at(0))}`;
  let lowest = 1;
  for (const r of samplePoints()) {
    const value = at(r);
    // A root such as sqrt(1 - r/2) is undefined only once it has come down to 0.
    if (Number.isNaN(value) && lowest > 0.1) return `is undefined at r = ${formatNumber(r, 3)}`;
    if (value > lowest + FORMULA_ROUNDING) {
      const hint = lowest < 0.01 ? '; max(0, …) around its base keeps it at 0' : '';
      return `must never rise, but it does near r = ${formatNumber(r, 3)}${hint}`;
    }
    lowest = Math.min(lowest, value || 0);
  }
  return lowest > 0.01 ? `must fall to 0 as r grows, but it never falls below ${formatNumber(lowest)}` : undefined;
}

/** How far a shape stays at 1. One such as 1 - r^8 only seems to, by rounding, and has hardly fallen soon after. */
function flatTopOf(at: (r: number) => number): number {
  const end = bisect(0, reachOf(at, 0.5), (r) => at(r) < 1);
  return at(1.5 * end) < 1 - Math.sqrt(FORMULA_ROUNDING) ? Number(end.toPrecision(FEWEST_ROUNDED_DIGITS)) : 0;
}

function reachOf(at: (r: number) => number, level: number): number {
  let high = 1;
  while (at(high) > level) {
    high *= 2;
    if (high > FAR) return Infinity;
  }
  const reach = bisect(high === 1 ? 0 : high / 2, high, (r) => at(r) <= level);
  // exp(-r^2) reaches 0 only by underflow.
  return level === 0 && high > 1 && at(reach * 0.999) < UNDERFLOW ? Infinity : reach;
}

/** A model's own shape, or the end of a sentence that says what is wrong with it. */
export function customShape(name: string, formula: ShapeFormula): Shape | string {
  const endsAtOne = formula.at(1) <= FORMULA_ROUNDING;
  const clipped = (r: number): number => (endsAtOne && r >= 1 ? 0 : Math.max(0, formula.at(r)));
  const fault = faultOf(clipped);
  if (fault) return fault;
  const at = (r: number): number => (r === Infinity ? 0 : Math.min(1, clipped(r) || 0));
  // A cut asks for the same level once for each coefficient.
  let last = { level: NaN, reach: NaN };
  const [support, top] = [reachOf(at, 0), flatTopOf(at)];
  return {
    name,
    key: formula.key,
    at,
    exactAt(r) {
      if (endsAtOne && compare(r, 1) >= 0) return 0;
      const value = formula.exactAt(r);
      return value === undefined ? undefined : max(0, value);
    },
    reach(level) {
      if (level <= 0) return support;
      if (level >= 1) return top;
      if (level !== last.level) last = { level, reach: reachOf(at, level) };
      return last.reach;
    },
  };
}
