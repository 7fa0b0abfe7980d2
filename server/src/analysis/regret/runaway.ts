import { isDecision } from '../../model/model';
import { formatNumber, listText } from '../../numbers/format';
import { indicesWhere } from '../../numbers/sparse';
import { DEGREE_GAP } from '../../numbers/tolerances';
import type { Context } from '../context';
import type { Runaway } from '../result';
import type { Effort } from '../scenarios/effort';
import { Unbounded, type Adversary } from '../worst-case/adversary';
import { WorstCase } from '../worst-case/worst-case';
import { driversOf, formValuesAt } from './drivers';
import { lowestLevel, NO_LOSS } from './levels';

const MOST_NAMED = 4;

/** A round level a little above that of a runaway, and below 1. */
export function justAbove(level: number): number {
  let steps = 100;
  const above = (): number => (Math.floor((level + DEGREE_GAP) * steps) + 1) / steps;
  while (above() >= 1) steps *= 10;
  return above();
}

/** Describes a ray that was met in the cut at a level. */
export function runawayOf({ ray, gain }: Unbounded, metAt: number, { prices, context }: Adversary): Runaway {
  const { variables } = context.model;
  const lowest = lowestLevel(gain, NO_LOSS, metAt, prices);
  const level = lowest < 1 - 10 * DEGREE_GAP ? lowest : 1;
  const values = formValuesAt(prices.dearest(gain.slopes, prices.cutAt(level)), prices);
  const running = indicesWhere(variables.length, (column) => ray[column] !== 0 && isDecision(variables[column]));
  running.sort((a, b) => Math.abs(ray[b]) - Math.abs(ray[a]));
  return {
    level,
    proven: level === 1,
    variables: running.map((index) => ({ index, change: ray[index] / Math.abs(ray[running[0]]) })),
    forms: driversOf(ray, prices.cutAt(metAt), prices).map(({ form }) => ({ form, value: values[form] })),
  };
}

/** Looks just above a runaway's level for another, until the loss there has a bound, which proves that there is none. */
export function lastRunaway(first: Runaway, adversary: Adversary, effort: Effort): Runaway {
  let runaway = first;
  while (!runaway.proven) {
    const level = Math.min(1, runaway.level + DEGREE_GAP);
    const search = new WorstCase(adversary.optimum.worth, adversary.prices.cutAt(level), adversary);
    try {
      search.tighten(adversary, effort, { until: () => search.upper < Infinity });
      return { ...runaway, proven: search.upper < Infinity };
    } catch (error) {
      if (!(error instanceof Unbounded)) throw error;
      runaway = runawayOf(error, level, adversary);
    }
  }
  return runaway;
}

/** Names the variables, the costs and the level, and says how to go on. */
export function runawayText({ level, proven, variables, forms }: Runaway, { model }: Context): string {
  const running = variables.map(
    ({ index, change }) => `'${model.variables[index].name}' ${change > 0 ? 'rises' : 'falls'}`,
  );
  const causes = forms.map(
    ({ form, value }) => `'${model.forms[form].name}' ${level < 1 ? 'passes' : 'nears'} ${formatNumber(value)}`,
  );
  const what = `${listText(running, MOST_NAMED)} without end as ${listText(causes, MOST_NAMED)}`;
  if (level === 1) return `${what}. No cut is narrow enough to prevent that: bound the variables.`;
  const above = `${proven ? 'That cannot happen' : 'This one cannot happen'} above level ${formatNumber(level)}`;
  return `${what}. ${above}: choose the cut at ${justAbove(level)}, or bound the variables.`;
}
