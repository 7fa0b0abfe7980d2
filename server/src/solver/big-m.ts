import { entriesOf, MatrixBuilder } from '../numbers/sparse';
import { FAR_BOUND, HUGE_FACTOR, LOOSE_RANGE, MIP_SLACK } from '../numbers/tolerances';
import { impliedBounds } from './implied-bounds';
import type { Bounds, Program } from './program';

// In `x <= 1e9 open`, HiGHS takes open = 1e-8 for 0, and ships 10 for nothing. So it never sees such a factor.

type Term = [column: number, weight: number];

/** The same program with each fixed integer column moved to the rows' bounds, where its factor harms nothing. */
export function withoutFixedIntegers(program: Program): Program {
  const { columns, rows, byRow, integers = [] } = program;
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  const fixed = new Set(integers.filter((column) => lower[column] === upper[column]));
  if (fixed.size === 0) return program;
  const matrix = new MatrixBuilder();
  for (let row = 0; row < rows; row++) {
    let constant = 0;
    for (const [column, weight] of entriesOf(byRow, row)) {
      if (fixed.has(column)) constant += weight * lower[column];
      else matrix.add(column, weight);
    }
    matrix.endLine();
    lower[columns + row] -= constant;
    upper[columns + row] -= constant;
  }
  return { ...program, lower, upper, byRow: matrix.build() };
}

/**
 * In `Σ a x <= b`, let e be the most by which the left side can exceed b. One step of a whole x with |a| > e leaves the
 * row idle, and so it does with e for |a|. Returns the new b, and changes the `large` terms.
 */
function tighten(large: Term[], others: Term[], limit: number, { lower, upper }: Bounds): number {
  const highest = ([column, weight]: Term): number => (weight > 0 ? upper : lower)[column];
  const sumOf = (terms: Term[], end: (term: Term) => number): number =>
    terms.reduce((sum, term) => sum + term[1] * end(term), 0);
  const wholeEnd = (term: Term): number => (term[1] > 0 ? Math.floor : Math.ceil)(highest(term));
  const rest = limit - sumOf(large, wholeEnd);
  const excess = sumOf(others, highest) - rest;
  if (excess <= 0) return Infinity;
  if (!(excess < Infinity)) return limit;
  for (const term of large) term[1] = Math.sign(term[1]) * Math.min(Math.abs(term[1]), excess);
  return rest + sumOf(large, wholeEnd);
}

/**
 * A program that HiGHS can be trusted with, and that has every plan of the given one that `within` has too. Large
 * factors are cut to what the rows imply; a row whose factor stays huge is left out, and so is a far bound.
 * `scale` is the size of the values to expect.
 */
export function tamed(given: Program, scale: number, within: () => Program): { program: Program; isWider: boolean } {
  const program = withoutFixedIntegers(given);
  const { columns, rows, byRow } = program;
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  const isWhole = new Set(program.integers);
  const matrix = new MatrixBuilder();
  let [implied, isWider]: [Bounds | undefined, boolean] = [undefined, false];
  for (let row = 0, slack = columns; row < rows; row++, slack++) {
    const terms = entriesOf(byRow, row);
    const sizeOf = ([column, weight]: Term): number => Math.abs(weight) * (isWhole.has(column) ? 1 : scale);
    const least = terms.reduce((size, term) => Math.min(size, sizeOf(term)), Infinity);
    const exceeds = (term: Term, factor: number): boolean => isWhole.has(term[0]) && sizeOf(term) > factor * least;
    const large = terms.filter((term) => exceeds(term, LOOSE_RANGE));
    if (large.length > 0 && (lower[slack] === -Infinity || upper[slack] === Infinity)) {
      const [sign, side] = lower[slack] === -Infinity ? [1, upper] : [-1, lower];
      const others = terms.filter((term) => !large.includes(term));
      for (const term of terms) term[1] *= sign;
      side[slack] = sign * tighten(large, others, sign * side[slack], (implied ??= impliedBounds(within())));
      for (const term of terms) term[1] *= sign;
    }
    const isIdle = lower[slack] === -Infinity && upper[slack] === Infinity;
    if (!isIdle && large.some((term) => exceeds(term, HUGE_FACTOR)))
      [lower[slack], upper[slack], isWider] = [-Infinity, Infinity, true];
    else if (!isIdle) for (const [column, weight] of terms) matrix.add(column, weight);
    matrix.endLine();
  }
  const far = Math.max(FAR_BOUND / 2, LOOSE_RANGE * scale);
  for (let variable = 0; variable < lower.length; variable++) {
    if (lower[variable] === upper[variable]) continue;
    if (lower[variable] < -far && lower[variable] > -Infinity) [lower[variable], isWider] = [-Infinity, true];
    if (upper[variable] > far && upper[variable] < Infinity) [upper[variable], isWider] = [Infinity, true];
  }
  return { program: { ...program, lower, upper, byRow: matrix.build() }, isWider };
}

/** The free integer column with the largest factor in a row that a plan breaks once it is rounded, or -1. */
export function leakOf(program: Program, plan: Float64Array): number {
  const { columns, rows, lower, upper, byRow } = program;
  const isWhole = new Set(program.integers);
  let [leak, largest] = [-1, 0];
  for (let row = 0; row < rows; row++) {
    const terms = entriesOf(byRow, row);
    let [activity, flows] = [0, 0];
    for (const [column, weight] of terms) {
      activity += weight * (isWhole.has(column) ? Math.round(plan[column]) : plan[column]);
      if (!isWhole.has(column)) flows += Math.abs(weight * plan[column]);
    }
    const miss = Math.max(lower[columns + row] - activity, activity - upper[columns + row]);
    if (miss <= MIP_SLACK * flows) continue;
    for (const [column, weight] of terms)
      if (isWhole.has(column) && lower[column] < upper[column] && Math.abs(weight) > largest)
        [leak, largest] = [column, Math.abs(weight)];
  }
  return leak;
}
