import { combined, worthAt, type Amount, type PriceCut, type PriceSpace, type Worth } from '../scenarios/price-space';

/** A feasible plan, with what it costs more than the optimum. */
export interface KnownPlan {
  values: Float64Array;
  /** From the optimum, with more digits than the difference of their values has. */
  change: Float64Array;
  worth: Worth;
}

/** What is lost against a rival, and the shift of the prices at which it is. */
export interface Loss extends Amount {
  shift: Float64Array;
  rival: KnownPlan;
}

const MOST_KEPT_VALUES = 1e7;

/** The most that a target loses to one rival within a cut. Prices that make no difference stay as in `rest`. */
export function lossTo(target: Worth, rival: KnownPlan, cut: PriceCut, prices: PriceSpace, rest?: Float64Array): Loss {
  return { ...prices.mostOf(combined(target, -1, rival.worth), cut, rest), rival };
}

/** The plans that have been best at some costs so far. Checking them needs no LP. */
export class RivalPool {
  readonly plans: KnownPlan[] = [];
  /** It holds every vertex that can be optimal in the cut at this level. */
  completeFrom = Infinity;
  private readonly keys = new Set<string>();

  cheapestAt(shift: Float64Array): KnownPlan {
    const costs = this.plans.map(({ worth }) => worthAt(worth, shift).value);
    return this.plans[costs.reduce((least, cost, at) => (cost < costs[least] ? at : least), 0)];
  }

  /** False when there is no room for it. */
  add(plan: KnownPlan): boolean {
    const { base, slopes } = plan.worth;
    const key = `${base} ${slopes.reduce((sum, slope, price) => sum + slope * (2 + Math.sin(price)), 0)}`;
    if (this.keys.has(key)) return true;
    if (this.plans.length * (2 * plan.values.length + slopes.length) > MOST_KEPT_VALUES) return false;
    this.keys.add(key);
    this.plans.push(plan);
    return true;
  }
}

/** The few plans that a target loses most to, the worst first. */
export function worstOf(plans: KnownPlan[], target: Worth, cut: PriceCut, prices: PriceSpace, count: number): Loss[] {
  const lossInBox = ({ worth: { base, slopes } }: KnownPlan): number => {
    let loss = target.base - base;
    for (let price = 0; price < slopes.length; price++) {
      const slope = target.slopes[price] - slopes[price];
      if (slope !== 0) loss += slope * (slope > 0 ? cut.high : cut.low)[price];
    }
    return loss;
  };
  const losses = plans.map(prices.isBox ? lossInBox : (plan) => lossTo(target, plan, cut, prices).value);
  const order = [...losses.keys()].sort((a, b) => losses[b] - losses[a]);
  return order.slice(0, count).map((at) => lossTo(target, plans[at], cut, prices));
}
