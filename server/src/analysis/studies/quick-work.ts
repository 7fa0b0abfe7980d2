import { lineCount } from '../../numbers/sparse';
import { programSize } from '../../solver/program';
import type { Work } from '../scenarios/effort';
import { LARGE_SIZE, type Adversary } from '../worst-case/adversary';

/** Up to this size a model gets enough solves to be settled. Beyond it their number falls quickly. */
const SMALL_SIZE = 150;
const MOST_SOLVES = 80;
/** One for the upper bound, and one for the lower. */
const LEAST_SOLVES = 2;
/** So many prices, each behind several costs, have all their corners solved: on any model, and on a modest one. */
const [FEW_NAMED, MODEST_NAMED, MODEST_SIZE] = [4, 8, 3000];
/** Some seconds on a huge model. */
const HUGE_PIVOTS = 1000;
const PIVOTS_A_SOLVE = 20;
/** The shadow price of a balance has no known sign until solves narrow it. A dual of up to this size gets those. */
const [YEAR_OF_WEEKS, SOLVES_A_LIMIT] = [600, 14];
/** A first solve takes about one pivot for each row. */
const [LEAST_PIVOTS, PIVOTS_A_ROW, MOST_PIVOTS] = [150, 0.3, 1500];

/** With whole numbers, size says little. Small models are settled within these, and others get a few first solves more. */
const [WHOLE_SOLVES, WHOLE_PIVOTS, TIMES_FIRST_SOLVE] = [200, 20_000, 4];

function hasFewNamed({ context, prices }: Adversary, areAllNamed = false): boolean {
  const areNamed = areAllNamed || prices.lines.values.length > lineCount(prices.lines);
  return areNamed && prices.count <= (programSize(context.program) <= MODEST_SIZE ? MODEST_NAMED : FEW_NAMED);
}

/** What a default analysis spends on one plan's loss. It depends on the model alone. */
export function quickWork(adversary: Adversary, areAllNamed = false): Work {
  const { context, prices, best } = adversary;
  if (best.pivots !== undefined) {
    const pivots = WHOLE_PIVOTS + best.pivots * (best.gap === 0 ? TIMES_FIRST_SOLVE : 1 / TIMES_FIRST_SOLVE);
    return { solves: WHOLE_SOLVES + 6 * prices.count, pivots };
  }
  const [{ rows }, size] = [context.program, programSize(context.program)];
  const hasFew = hasFewNamed(adversary, areAllNamed);
  // Its corners are out of reach, but some pivots towards one of them give a loss that occurs.
  if (hasFew && adversary.isHuge) return { solves: 1, pivots: HUGE_PIVOTS };
  const bySize = LEAST_SOLVES + Math.floor(MOST_SOLVES * Math.min(1, (SMALL_SIZE / size) ** 2));
  const solves = Math.max(size > LARGE_SIZE ? 0 : bySize, hasFew ? 2 ** (prices.count + 1) : 0);
  const pivots = LEAST_PIVOTS + PIVOTS_A_SOLVE * solves + Math.min(MOST_PIVOTS, Math.round(PIVOTS_A_ROW * rows));
  return { solves, pivots: hasFew ? 2 ** prices.count * pivots : pivots };
}

/** What each step of the search on a dual gets: a limit is a named quantity, even where it stands in one row. */
export function workForLimits(adversary: Adversary, times: number): Work {
  const { solves, pivots } = quickWork(adversary, true);
  const more = programSize(adversary.context.program) <= YEAR_OF_WEEKS ? SOLVES_A_LIMIT * adversary.prices.count : 0;
  return workForDrivers({ solves: solves + more, pivots: pivots + PIVOTS_A_SOLVE * more }, times, adversary);
}

/** What it spends on top of that, rather than leave the loss with no upper bound. */
export function workForABound(adversary: Adversary): Work {
  const { vertex, context } = adversary;
  const pivots = Math.min(adversary.isHuge ? HUGE_PIVOTS : 4 * MOST_PIVOTS, 5 * LEAST_PIVOTS + context.program.rows);
  return vertex ? { solves: LEAST_SOLVES, pivots } : quickWork(adversary);
}

/** What it spends on the loss that is left if each of some prices is known: as much again, or on a small model for each. */
export function workForDrivers({ solves, pivots }: Work, count: number, { context, best }: Adversary): Work {
  if (programSize(context.program) <= SMALL_SIZE) return { solves: count * solves, pivots: count * pivots };
  return { solves, pivots: best.vertex ? pivots : WHOLE_PIVOTS / 4 };
}
