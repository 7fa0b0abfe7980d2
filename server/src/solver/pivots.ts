import { jitter } from '../numbers/jitter';
import { ROUNDING } from '../numbers/tolerances';
import { reducedCostsOf } from './extended-precision';
import { AT_LOWER, AT_UPPER, BASIC } from './basis';
import { costsOfMisses, edgeOf, infeasibilityOf, unboundednessOf, type Proof } from './proofs';
import { improving, type BasicSolution } from './basic-solution';

// The last few pivots, which HiGHS does not take because they are too long, or gain too little, for its tolerances.

/** The variable that first meets a bound along an edge. One outside its bounds stops where it comes back in. */
function stopperOf(
  { point, instance }: BasicSolution,
  edge: Float64Array,
): { variable: number; status: number } | undefined {
  const [lower, upper] = instance.bounds.decimals;
  let best: { variable: number; status: number; step: number } | undefined;
  edge.forEach((change, variable) => {
    const miss = point.misses.get(variable) ?? 0;
    if (change === 0 || miss * change < 0) return;
    const bound = change > 0 === (miss === 0) ? upper : lower;
    const room = bound.values[variable] - point.values[variable] + (bound.lows[variable] - point.lows[variable]);
    const step = Math.max(0, room / change);
    if (step === Infinity || (best && step > best.step * (1 + ROUNDING))) return;
    if (!best || step < best.step * (1 - ROUNDING) || Math.abs(change) > Math.abs(edge[best.variable]))
      best = { variable, status: bound === upper ? AT_UPPER : AT_LOWER, step };
  });
  return best;
}

/**
 * One pivot towards feasibility, or else towards optimality: the next basis, or the proof that there is none.
 * The entering variable varies with `count`, so that a degenerate vertex is left in the end.
 */
export function pivotFrom(solution: BasicSolution, count: number): Int32Array | Proof | undefined {
  const { misses, contacts } = solution.point;
  const costs = misses.size > 0 ? costsOfMisses(solution, misses.keys()) : undefined;
  const duals = costs ? reducedCostsOf(solution.tableau, costs) : solution.duals;
  const choices = improving(duals, contacts);
  if (choices.length === 0) return costs && infeasibilityOf(solution, costs, duals);
  const entering = choices[Math.floor((Math.abs(jitter(count)) - 1) * choices.length)];
  const edge = edgeOf(solution, entering, -Math.sign(duals.reduced[entering]));
  const stopper = stopperOf(solution, edge);
  if (!stopper) return unboundednessOf(solution, edge);
  const statuses = solution.statuses.with(entering, BASIC);
  statuses[stopper.variable] = stopper.status;
  return statuses;
}
