import { ROUNDING } from '../../numbers/tolerances';
import type { Bounds } from '../../solver/program';

/**
 * The most that any plan can save against the optimum at the costs c, with no LP. With cC the costs at the centre, a
 * change d saves `-c·d = λ (-cC·d) - (c - λ cC)·d` for any λ >= 0. The first part is at most λ times the `gap`, and the
 * bounds on d limit the second. Where all costs are positive and fall by one share, nothing is left of it.
 */
export function mostSaving(costs: Float64Array, centre: Float64Array, changes: Bounds, gap: number): number {
  let [least, most] = [1, 1];
  for (let column = 0; column < costs.length; column++) {
    if (centre[column] === 0) continue;
    least = Math.min(least, Math.max(0, costs[column] / centre[column]));
    most = Math.max(most, costs[column] / centre[column]);
  }
  const savingWith = (factor: number): number => {
    let saving = factor && factor * gap;
    for (let column = 0; column < costs.length && saving < Infinity; column++) {
      const rest = costs[column] - factor * centre[column];
      if (Math.abs(rest) > ROUNDING * Math.abs(costs[column]))
        saving -= rest * (rest > 0 ? changes.lower : changes.upper)[column];
    }
    return saving;
  };
  return Math.min(...[least, 1, most].map(savingWith));
}
