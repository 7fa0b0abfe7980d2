import { decimalsOf, Residual, sumError, zeroDecimals, type Decimals } from '../numbers/decimals';
import { jitter } from '../numbers/jitter';
import {
  DOUBT_MARGIN,
  FEWEST_ROUNDED_COST_DIGITS,
  PRINTED_DATA,
  RESOLUTION,
  SOLVE_ROUNDING,
} from '../numbers/tolerances';
import { contactOf, nonbasicValue, type Point } from './basis';
import type { FloatEquations } from './equations';
import type { Bounds } from './program';
import { SparseTableau } from './sparse-tableau';

// The plan and the duals of a basis, worked out from the program's own numbers. Residuals are summed in extended
// precision and corrected until they vanish, so a 1e20 in one place costs no digit in another.

const MOST_CORRECTIONS = 5;

/** What this needs of a tableau. */
interface FactoredBasis extends Pick<SparseTableau<number>, 'basic' | 'position'> {
  equations: FloatEquations;
  solve(side: Float64Array, transposed: boolean): Float64Array;
}

/** What the digits in doubt may explain: nothing, what their rounding can, or a miss of printed data anywhere. */
export type Trust = 'literal' | 'rounded' | 'lenient';

const noiseOf = ({ doubt, terms }: Residual, trust: Trust): number =>
  RESOLUTION * terms + (trust === 'literal' ? 0 : doubt) + (trust === 'lenient' ? PRINTED_DATA * terms : 0);

function correct({ values, lows }: Decimals, at: number, change: number): void {
  const before = values[at];
  const sum = before + change;
  const low = lows[at] + sumError(before, change, sum);
  const isGone = Math.abs(sum) <= SOLVE_ROUNDING * Math.abs(before);
  values[at] = isGone ? 0 : sum + low;
  lows[at] = isGone ? 0 : sumError(sum, low, sum + low);
}

/**
 * Solves for the basic variables, or for the rows' duals. Returns two samples of how far the noise in the equations
 * moves each of them.
 */
function refine(
  tableau: FactoredBasis,
  isDual: boolean,
  residual: Residual,
  unknowns: Decimals,
  trust: Trust,
): Float64Array[] {
  const { basic } = tableau;
  const [side, noise] = [new Float64Array(basic.length), new Float64Array(basic.length)];
  for (let round = 0; ; round++) {
    let isLeft = false;
    for (let at = 0; at < basic.length; at++) {
      const value = residual.of(isDual ? basic[at] : at);
      side[at] = Math.abs(value) > RESOLUTION * residual.terms ? value : 0;
      noise[at] = DOUBT_MARGIN * (noiseOf(residual, trust) + Math.abs(side[at]));
      isLeft ||= side[at] !== 0;
    }
    if (!isLeft || round > MOST_CORRECTIONS) break;
    const changes = tableau.solve(side, isDual);
    for (let at = 0; at < basic.length; at++)
      if (changes[at] !== 0) correct(unknowns, isDual ? at : basic[at], changes[at]);
  }
  return [0, 1].map((sample) => {
    for (let at = 0; at < basic.length; at++) side[at] = noise[at] * jitter(2 * at + sample);
    return tableau.solve(side, isDual);
  });
}

export interface BasicPoint extends Point {
  /** What each value lacks of its 32 digits. */
  lows: Float64Array;
  /** For each variable outside its bounds, the change that would bring it back. */
  misses: Map<number, number>;
}

export interface DecimalBounds extends Bounds {
  decimals: [lower: Decimals, upper: Decimals];
}

export const withDecimals = ({ lower, upper }: Bounds): DecimalBounds => ({
  lower,
  upper,
  decimals: [decimalsOf(lower), decimalsOf(upper)],
});

/** The values that follow from those of the nonbasic variables. One within its noise of a bound, or of 0, is put there. */
export function pointFrom(
  tableau: FactoredBasis,
  nonbasic: Float64Array,
  bounds: DecimalBounds,
  trust: Trust,
): BasicPoint {
  const point = decimalsOf(nonbasic);
  const { values, lows } = point;
  const [first, second] = refine(tableau, false, new Residual(tableau.equations.byRow, point), point, trust);
  const [lower, upper] = bounds.decimals;
  const contacts = new Uint8Array(values.length);
  const misses = new Map<number, number>();
  for (let variable = 0; variable < values.length; variable++) {
    const position = tableau.position[variable];
    if (position >= 0) {
      const above = values[variable] - lower.values[variable] + (lows[variable] - lower.lows[variable]);
      const below = upper.values[variable] - values[variable] + (upper.lows[variable] - lows[variable]);
      const room = Math.min(above, below);
      const nearest = above <= below ? lower : upper;
      // A sample can cancel to nothing, but no value has more than its own digits.
      const noise = Math.max(
        Math.abs(first[position]),
        Math.abs(second[position]),
        RESOLUTION * Math.abs(values[variable]),
      );
      if (Math.abs(room) > noise + (trust === 'literal' ? 0 : nearest.doubts[variable])) {
        if (room < 0) misses.set(variable, nearest === lower ? -room : room);
        if (Math.abs(values[variable]) <= noise && trust !== 'lenient') values[variable] = lows[variable] = 0;
        continue;
      }
      values[variable] = nearest.values[variable];
      lows[variable] = nearest.lows[variable];
    }
    values[variable] += 0;
    contacts[variable] = contactOf(bounds, variable, values[variable]);
  }
  return { values, lows, contacts, misses };
}

export function pointOf(tableau: FactoredBasis, statuses: Int32Array, bounds: DecimalBounds, trust: Trust): BasicPoint {
  const nonbasic = new Float64Array(statuses.length);
  for (let variable = 0; variable < statuses.length; variable++)
    nonbasic[variable] = nonbasicValue(bounds, variable, statuses[variable]);
  return pointFrom(tableau, nonbasic, bounds, trust);
}

export interface ReducedCosts {
  /** Of every variable; a slack's is its row's dual. One within its noise of 0 is 0. */
  reduced: Float64Array;
  /** `costs - yᵀ [A, -I]` is `reduced` for these duals y, in each column to `PRINTED_DATA` of its own terms. */
  hold: boolean;
}

/** Variables past the end of `costs` cost nothing. */
export function reducedCostsOf(tableau: FactoredBasis, costs: Float64Array, trust: Trust = 'rounded'): ReducedCosts {
  const { byColumn, rows } = tableau.equations;
  const { starts, indices, values } = byColumn;
  const reduced = new Float64Array(tableau.position.length);
  const allCosts = new Float64Array(reduced.length);
  allCosts.set(costs);
  const duals = zeroDecimals(rows);
  const residual = new Residual(byColumn, duals, decimalsOf(allCosts, FEWEST_ROUNDED_COST_DIGITS));
  const [first, second] = refine(tableau, true, residual, duals, trust);
  for (let variable = 0; variable < reduced.length; variable++) {
    const value = tableau.position[variable] < 0 ? residual.of(variable) : 0;
    if (value === 0) continue;
    let one = 0;
    let other = 0;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) {
      one += values[at] * first[indices[at]];
      other += values[at] * second[indices[at]];
    }
    if (Math.abs(value) > noiseOf(residual, trust) + Math.max(Math.abs(one), Math.abs(other)))
      reduced[variable] = value;
  }
  const firstSlack = reduced.length - rows;
  for (let row = 0; row < rows; row++) {
    duals.values[row] = reduced[firstSlack + row] - allCosts[firstSlack + row];
    duals.lows[row] = 0;
  }
  let hold = true;
  for (let variable = 0; hold && variable < firstSlack; variable++)
    hold = Math.abs(residual.of(variable) - reduced[variable]) <= PRINTED_DATA * residual.terms;
  return hold || trust === 'literal' ? { reduced, hold } : reducedCostsOf(tableau, costs, 'literal');
}
