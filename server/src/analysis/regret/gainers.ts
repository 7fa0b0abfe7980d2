import type { Gainer } from '../result';
import type { Effort } from '../scenarios/effort';
import { combined, scaled, worthAt, type PriceCut, type Worth } from '../scenarios/price-space';
import type { Adversary } from '../worst-case/adversary';
import { climb, shaken } from '../worst-case/local-search';
import { worstOf, type Loss } from '../worst-case/rival-pool';
import type { WorstCase } from '../worst-case/worst-case';
import { lowestLevel, NO_LOSS } from './levels';

const MOST_GAINERS = 5;
const STARTS = 20;
const MOST_LOOKED_AT = 200;
/** A plan that is this much nearer to a listed one than to the optimum is the same story again. */
const ALIKE = 0.25;

/** How much the prices can tell two plans apart. */
const spreadOf = ({ slopes }: Worth, { low, high }: PriceCut): number =>
  slopes.reduce((sum, slope, price) => sum + (slope && Math.abs(slope) * (high[price] - low[price])), 0);

/** Looks for the plans that gain most against the optimum, whose search this is. Throws `Unbounded`. */
export function seekGainers(search: WorstCase, adversary: Adversary, effort: Effort): void {
  const { target, cut } = search;
  search.tighten(adversary, effort.share(0.5), { until: () => search.upper <= 2 * search.lower });
  if (adversary.findings.pool.completeFrom <= cut.level) return;
  for (let start = 0; start < STARTS && !effort.isSpent; start++)
    climb(target, shaken(target, search.worst, start, cut, adversary), cut, adversary, effort);
}

/** The known plans that gain most against the optimum in a cut, and differ from each other. Throws `Unbounded`. */
export function gainersOf(cut: PriceCut, adversary: Adversary, effort: Effort): Gainer[] {
  const { prices, optimum, findings, context } = adversary;
  prices.enclose(cut);
  const chosen: Loss[] = [];
  for (const loss of worstOf(findings.pool.plans, optimum.worth, cut, prices, MOST_LOOKED_AT)) {
    const { worth } = loss.rival;
    const isAlike = ({ rival }: Loss): boolean =>
      spreadOf(combined(worth, -1, rival.worth), cut) < ALIKE * spreadOf(worth, cut);
    if (loss.value > 0 && chosen.length < MOST_GAINERS && !chosen.some(isAlike)) chosen.push(loss);
  }
  const isBest = ({ shift, rival }: Loss): boolean => {
    const best = adversary.bestAt(shift, cut, effort);
    return best !== undefined && worthAt(combined(rival.worth, -1, best.worth), shift).value <= 0;
  };
  return chosen.map((loss) => ({
    best: isBest(loss),
    ...adversary.scenarioPlanOf(loss),
    gain: loss.value,
    share: adversary.shareOf({ lower: loss.value, upper: loss.value })?.lower,
    level: lowestLevel(scaled(loss.rival.worth, -1), NO_LOSS, cut.level, prices),
    objective: context.costs.objectiveOf(loss.rival.values),
  }));
}
