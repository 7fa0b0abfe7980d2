import type { Analysis, FoundPlan } from '../analysis/result';

/** A plan of the report that a button can add to the model. Rivals and gainers count from 0. */
export type PlanSource = FoundPlan | `${'rival' | 'gainer'}:${number}`;

/** Its values, and a name for its `candidate` line. Undefined when the analysis has no such plan. */
export function offeredPlan(
  { plans, regret, rivals }: Analysis,
  source: PlanSource,
): { name: string; values: number[] } | undefined {
  if (source === 'witness') {
    const witness = plans[0]?.witness;
    return witness && !witness.unbounded ? { name: 'rival', values: witness.values } : undefined;
  }
  if (source === 'minimax' || source === 'softest' || source === 'maximin') {
    const leader = regret?.[source];
    return leader && { name: leader.proven ? source : 'best_found', values: leader.values };
  }
  const [list, place] = source.split(':');
  const rival = (list === 'rival' ? rivals?.list : rivals?.gainers)?.[Number(place)];
  return rival && { name: 'rival', values: rival.values };
}
