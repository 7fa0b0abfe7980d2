import type { Clock } from './clock';
import type { Lp } from './lp';
import type { Program } from './program';
import type { Outcome } from './solver';

// Nothing tells beforehand which method is the quicker, so the simplex method gets a try. It is counted in pivots and
// not in seconds, so that two runs end in one basis. docs/benchmarks.md has the measurements.

/** Below this, either method takes seconds at most, and a try would cost what the other method gains. */
const FEWEST_ROWS = 5000;
const LEAST_PIVOTS = 5000;
/** With no more entries in a column than a network has, or nearly so, a basis stays sparse and its pivots cheap. */
const NETWORK_ENTRIES = 2.5;
const [PIVOTS_A_ROW, NETWORK_PIVOTS_A_ROW] = [0.1, 3];
/** A start from an earlier optimum is likely to be near its end. */
const WARM_PATIENCE = 5;

function simplexPatience({ rows, columns, byRow }: Program, isWarm: boolean): number {
  if (rows < FEWEST_ROWS) return Infinity;
  const share = byRow.values.length <= NETWORK_ENTRIES * columns ? NETWORK_PIVOTS_A_ROW : PIVOTS_A_ROW;
  return Math.max(LEAST_PIVOTS, share * rows) * (isWarm ? WARM_PATIENCE : 1);
}

/** By the simplex method, or where that takes too many pivots by the interior point method. */
export function solveByEitherMethod(lp: Lp, clock: Clock, isWarm: boolean): Outcome {
  const outcome = lp.solve(clock, simplexPatience(lp.program, isWarm));
  return outcome === 'stopped' && !clock.expired ? lp.useInteriorOnce().solve(clock) : outcome;
}
