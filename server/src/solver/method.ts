import type { Clock } from './clock';
import { Lp } from './lp';
import type { Program } from './program';
import type { Outcome } from './solver';

// Nothing tells beforehand which method is the quicker, so the simplex method gets a try. It is counted in pivots and
// not in seconds, so that two runs end in one basis. docs/benchmarks.md has the measurements.

/** Below this, either method solves a real model in seconds, and a try would cost what the other method gains. */
const FEWEST_ROWS = 5000;
const LEAST_PIVOTS = 5000;
/** With no more entries in a column than a network has, or nearly so, a basis stays sparse and its pivots cheap. */
const NETWORK_ENTRIES = 2.5;
const [PIVOTS_A_ROW, NETWORK_PIVOTS_A_ROW] = [0.1, 3];

function simplexPatience({ rows, columns, byRow }: Program): number {
  if (rows < FEWEST_ROWS) return Infinity;
  const share = byRow.values.length <= NETWORK_ENTRIES * columns ? NETWORK_PIVOTS_A_ROW : PIVOTS_A_ROW;
  return Math.max(LEAST_PIVOTS, share * rows);
}

/** Solves by the simplex method, or where that takes too many pivots by the interior point method. */
export class EitherMethodLp extends Lp {
  override solve(clock: Clock, mostPivots = Infinity, leastLeniency = 0): Outcome {
    const patience = simplexPatience(this.program);
    const within = (pivots: number): Outcome => super.solve(clock, pivots, leastLeniency);
    const isOver = (outcome: Outcome): boolean => outcome !== 'stopped' || clock.expired;
    // Work that is counted in pivots stays with them.
    if (mostPivots < Infinity) return within(mostPivots);
    const bySimplex = within(patience);
    if (isOver(bySimplex)) return bySimplex;

    // The method starts as far out as the largest limit, so a 9999999 that stands for "none" can double its time.
    // If such limits matter after all, the gate brings them back, and a few pivots may be enough.
    if (this.hideLooseLimits()) {
      this.useInteriorOnce();
      const withoutLoose = within(patience);
      if (isOver(withoutLoose)) return withoutLoose;
      this.revealLimits();
    }
    this.useInteriorOnce();
    return within(Infinity);
  }
}
