import { NECESSITY_GAP } from '../../numbers/tolerances';
import { Envelope } from '../regret/envelope';
import { settled, type Figure } from '../result';
import type { Effort } from '../scenarios/effort';
import { scaled } from '../scenarios/price-space';
import type { Adversary } from '../worst-case/adversary';
import type { KnownPlan } from '../worst-case/rival-pool';

/**
 * μ_ΠS of a whole plan, with the most plausible prices at which it is the best. The highest cut in which no known plan
 * beats it everywhere is an upper bound, and a solve there either confirms that or shows a plan that lowers it.
 */
export function wholePossibility(
  plan: KnownPlan,
  adversary: Adversary,
  effort: Effort,
): { figure: Figure; shift?: Float64Array } {
  const { prices, context } = adversary;
  const envelope = new Envelope(scaled(plan.worth, -1), adversary);
  const lowest = context.costs.boundedLevel(0);
  const unbeatenAt = (level: number): Float64Array | undefined => {
    const peak = envelope.peakOfKnown(prices.cutAt(level));
    return peak && peak.height >= 0 ? peak.shift : undefined;
  };
  for (let upper = 1; ;) {
    let [level, shift] = [upper, unbeatenAt(upper)];
    if (!shift) [level, shift] = [lowest, unbeatenAt(lowest)];
    if (!shift) return { figure: { lower: 0, upper: lowest } };
    while (upper - level > NECESSITY_GAP * Math.max(level, NECESSITY_GAP)) {
      const middle = (level + upper) / 2;
      const found = unbeatenAt(middle);
      if (found) [level, shift] = [middle, found];
      else upper = middle;
    }
    const holds = envelope.holdsAt(shift, prices.cutAt(level), effort);
    if (holds) return { figure: settled(level), shift };
    if (holds === undefined) return { figure: { lower: 0, upper } };
    upper = level;
  }
}
