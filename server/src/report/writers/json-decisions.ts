import type {
  Analysis,
  Leader,
  Plan,
  PlanRegret,
  Regret,
  Rivals,
  Runaway,
  Sensitivity,
  Sweep,
} from '../../analysis/result';
import { patternJson } from './json-limits';
import { byName, scenarioJson, valuesJson } from './json-parts';

// The fields that docs/decisions.md describes.

/** A record of some items, under their names. */
const recordOf = <Item, Value>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  valueOf: (item: Item) => Value,
): Record<string, Value> =>
  byName(
    items.map((item) => ({ name: nameOf(item) })),
    (at) => valueOf(items[at]),
  );

const runawayJson = ({ variables, forms }: Analysis, runaway: Runaway): object => ({
  level: runaway.level,
  proven: runaway.proven,
  variables: recordOf(
    runaway.variables,
    ({ index }) => variables[index].name,
    ({ change }) => change,
  ),
  costs: recordOf(
    runaway.forms,
    ({ form }) => forms[form].name,
    ({ value }) => value,
  ),
});

export function lossJson(analysis: Analysis, plan: Plan): object {
  const { loss, lossShare, softNecessity } = plan;
  const study = loss && analysis.loss;
  return {
    ...{ softNecessity, loss, lossShare, lossCut: study?.cut },
    ...(study &&
      plan === analysis.plans[0] && {
        lossProgress: study.progress,
        lossDrivers: study.drivers.map(({ form, value, share, lossIfKnown }) => ({
          name: analysis.forms[form].name,
          value,
          share,
          lossIfKnown,
        })),
        runaway: study.runaway && runawayJson(analysis, study.runaway),
      }),
  };
}

export function individualJson({ forms }: Analysis, { individual, hundredPercentRule }: Sensitivity): object {
  return {
    individualRanges:
      individual &&
      recordOf(
        individual.forms,
        ({ form }) => forms[form].name,
        ({ range }) => range,
      ),
    individualRangesProgress: individual?.progress,
    hundredPercentRule,
  };
}

export const gainersJson = (analysis: Analysis, { gainers }: Rivals): object[] | undefined =>
  gainers?.map(({ gain, best, share, level, objective, ...scenario }) => ({
    gain,
    best,
    share,
    level,
    objective,
    ...scenarioJson(analysis, scenario),
  }));

export function regretJson(analysis: Analysis, study: Regret): object {
  const { cut, progress, plans, minimax, curve, optimalValues, softest, maximin } = study;
  const one = ({ name, regret, share, rate, worst }: PlanRegret): object => ({
    ...{ name, regret, share, rate },
    worst: worst && scenarioJson(analysis, worst),
  });
  const leader = ({ objective, values, proven }: Leader): object => ({
    objective,
    values: valuesJson(analysis, values),
    proven,
  });
  return {
    cut,
    progress,
    plans: plans.map((plan, at) => ({ ...one(plan), softNecessity: analysis.plans[at].softNecessity })),
    minimax: { ...one(minimax), ...leader(minimax) },
    softest: softest && { softNecessity: softest.softNecessity, ...leader(softest) },
    maximin: maximin && { rate: maximin.rate, ...leader(maximin) },
    optimalValues,
    curve,
  };
}

export function decisionRangesJson({ ranges, variables, expressions }: Analysis): object | undefined {
  if (!ranges) return undefined;
  const list = ranges.list.map((one) => ({
    ...one,
    name: (one.kind === 'variable' ? variables : expressions)[one.index].name,
  }));
  const namesWhere = (test: (one: (typeof list)[0]) => boolean): string[] => list.filter(test).map(({ name }) => name);
  return {
    ranges: byName(list, (at) => list[at].range),
    rangesWithin: ranges.within,
    unsettledRanges: namesWhere(({ settled }) => settled.includes(false)),
    firm: namesWhere(({ verdict }) => verdict === 'firm'),
    free: namesWhere(({ verdict }) => verdict === 'free'),
  };
}

export function sweepJson(
  analysis: Analysis,
  { name, progress, from, to, unbounded, breakpoints, objectives, pieces, ofLimit }: Sweep,
): object {
  const ends = [from, ...breakpoints, to];
  return {
    ...{
      name,
      progress,
      from,
      to,
      unboundedBelow: unbounded[0],
      unboundedAbove: unbounded[1],
      infeasibleBelow: ofLimit?.infeasible[0],
      infeasibleAbove: ofLimit?.infeasible[1],
      breakpoints,
      objectives,
    },
    pieces: pieces.map(({ values, proven, changes }, at) => ({
      ...{ from: ends[at], to: ends[at + 1], proven },
      values: valuesJson(analysis, values),
      changed: changes.map(({ index }) => analysis.variables[index].name),
      ...(ofLimit && { shadowPrice: ofLimit.pieces[at].shadowPrice, ...patternJson(analysis, ofLimit.pieces[at]) }),
    })),
  };
}
