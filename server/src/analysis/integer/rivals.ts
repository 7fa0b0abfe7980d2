import { listOf } from '../../numbers/sparse';
import { seekGainers } from '../regret/gainers';
import { lowestLevel, NO_LOSS } from '../regret/levels';
import { settled, type Rival, type Rivals } from '../result';
import type { Effort } from '../scenarios/effort';
import { scaled } from '../scenarios/price-space';
import { Unbounded, type Adversary } from '../worst-case/adversary';
import { WorstCase } from '../worst-case/worst-case';
import { wholePossibility } from './possibility';

/** So many of the known plans are rated for each that is listed. */
const RATED_FOR_EACH = 2;

/** Whole plans have no edges to walk along. So these are the most possible of those that the searches have met. */
export function wholeRivals(most: number, level: number, adversary: Adversary, effort: Effort): Rivals {
  const { prices, optimum, findings, context } = adversary;
  try {
    seekGainers(new WorstCase(optimum.worth, prices.cutAt(level), adversary), adversary, effort.share(0.5));
  } catch (error) {
    if (!(error instanceof Unbounded)) throw error;
  }
  // None is more possible than the level at which it ties with the optimum.
  const ties = findings.pool.plans
    .filter(({ change }) => change.some((move) => move !== 0))
    .map((plan) => ({
      plan,
      level: plan.worth.base <= 0 ? 1 : lowestLevel(scaled(plan.worth, -1), NO_LOSS, level, prices),
    }));
  const list: Rival[] = [];
  for (const { plan } of ties.sort((a, b) => b.level - a.level).slice(0, RATED_FOR_EACH * most)) {
    const { figure, shift } = effort.isSpent
      ? { figure: settled(0), shift: undefined }
      : wholePossibility(plan, adversary, effort);
    if (!shift || figure.lower === 0) continue;
    const scenario = context.costs.scenarioAt(prices.coefficientsAt(shift));
    list.push({
      ...scenario,
      possibility: figure.lower,
      values: listOf(plan.values),
      objective: context.costs.objectiveOf(plan.values),
    });
  }
  list.sort((a, b) => b.possibility - a.possibility);
  return {
    list: list.slice(0, most),
    complete: false,
    ranked: false,
    unbounded: 0,
    progress: effort.progress(!effort.isSpent),
  };
}
