import { cleaned, transpose } from '../../numbers/sparse';
import { Cone, edgeRay } from '../plan/cone';
import type { PriceCut } from '../scenarios/price-space';
import type { Adversary } from './adversary';
import type { KnownPlan } from './rival-pool';

/**
 * A rival that needs no LP, for a box. From the optimum it follows some of the basis's edges one after another, each as
 * far as the bounds still allow, if that adds to what it gains. In a large model most edges are far apart, so they add up.
 */
export function walkEdges(cone: Cone, edges: number[], { low, high }: PriceCut, adversary: Adversary): KnownPlan {
  const { prices, context } = adversary;
  const { columns, lower, upper } = context.program;
  const { starts, indices, values: weights } = transpose(prices.lines, columns);
  const values = cone.point.values.slice();
  const bought = new Float64Array(prices.count);
  const gainOf = (price: number, more: number): number => -more * (more > 0 ? low : high)[price];
  let entries = 0;
  for (const edge of edges) {
    // No more work than a few passes over the plan.
    if (entries > values.length) break;
    const change = cone.change(edgeRay(edge));
    entries += change.size;
    let [step, gain] = [Infinity, 0];
    for (const [variable, rate] of change)
      step = Math.min(step, ((rate > 0 ? upper : lower)[variable] - values[variable]) / rate);
    if (!(step > 0 && step < Infinity)) continue;
    const after = new Map<number, number>();
    for (const [column, rate] of change) {
      if (column >= columns) continue;
      gain -= step * rate * context.costs.centreCosts[column];
      for (let at = starts[column]; at < starts[column + 1]; at++)
        after.set(indices[at], (after.get(indices[at]) ?? bought[indices[at]]) + step * rate * weights[at]);
    }
    for (const [price, more] of after) gain += gainOf(price, more) - gainOf(price, bought[price]);
    if (!(gain > 0)) continue;
    for (const [price, more] of after) bought[price] = more;
    for (const [variable, rate] of change) {
      const value = cleaned(values[variable] + step * rate, Math.abs(values[variable]));
      values[variable] = Math.max(lower[variable], Math.min(upper[variable], value));
    }
  }
  return adversary.planOf(values);
}
