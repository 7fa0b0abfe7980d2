import { dot } from '../../numbers/sparse';
import { Mip } from '../../solver/mip';
import type { Sensitivity } from '../result';
import type { Effort } from '../scenarios/effort';
import type { Adversary } from '../worst-case/adversary';
import type { KnownPlan } from '../worst-case/rival-pool';

/**
 * What it costs, at the centre, to give each integer variable any other value: a MIP for each side that it can move to.
 * Each plan found bounds every variable in which it differs, and starts their solves.
 */
export function changeCostsOf(adversary: Adversary, effort: Effort): NonNullable<Sensitivity['changeCosts']> {
  const { optimum, context } = adversary;
  const { program, costs, workspace } = context;
  const { integers = [], lower, upper } = program;
  const mip = workspace.own(new Mip(workspace.engine, program));
  const atOptimum = dot(costs.centreCosts, optimum.values);
  const cheapest = new Map<number, KnownPlan>();
  const costOf = (column: number): number => Math.max(0, cheapest.get(column)?.worth.base ?? Infinity);
  const take = (plan: KnownPlan): void => {
    for (const column of integers)
      if (plan.change[column] !== 0 && plan.worth.base < costOf(column)) cheapest.set(column, plan);
  };

  /** The least that a plan can cost more, with a column between two values. */
  const leastWithin = (column: number, from: number, to: number, share: Effort): number => {
    if (from > to) return Infinity;
    if (costOf(column) === 0 || share.isSpent) return 0;
    mip.setBounds(column, [from], [to]);
    mip.suggest((cheapest.get(column) ?? optimum).values);
    const outcome = share.solve(mip);
    const [values, bound] = [mip.feasibleValues(), mip.bound];
    mip.setBounds(column, [lower[column]], [upper[column]]);
    const plan = values && adversary.planOf(values);
    if (plan) take(plan);
    return outcome === 'optimal' ? plan!.worth.base : outcome === 'failed' ? 0 : bound - atOptimum;
  };

  mip.setCosts(costs.centreCosts);
  const least = new Map<number, number>();
  // What the plan does comes before what it leaves at 0. A hard one may not take all the time, until the others are done.
  const order = integers.toSorted((a, b) => +(optimum.values[a] === 0) - +(optimum.values[b] === 0));
  for (const part of [0.25, 1])
    for (const column of order.filter((one) => (least.get(one) ?? -1) < costOf(one))) {
      const value = optimum.values[column];
      const down = leastWithin(column, lower[column], value - 1, effort.share(part));
      const up = leastWithin(column, value + 1, upper[column], effort.share(part));
      least.set(column, Math.max(least.get(column) ?? 0, Math.min(down, up)));
    }
  return integers.map((index) => ({
    index,
    cost: { lower: Math.min(least.get(index)!, costOf(index)), upper: costOf(index) },
  }));
}
