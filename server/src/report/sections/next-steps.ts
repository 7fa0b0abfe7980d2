import type { Analysis, Plan } from '../../analysis/result';
import type { Offer, Remark } from '../blocks';
import { leadingDriver } from './drivers';
import { scopeText } from './figures';
import { changedVariables } from './items';
import { lossText } from './loss';
import { partOffer, regretOffer, sweepId, sweepOffer } from './searches';

const lineOffer = (line: string): Offer => ({
  text: `Add '${line}'`,
  action: { addLine: line },
  hint: `Add a line such as '${line}'.`,
});

/** The names of the prices that matter, the weightiest first: for the loss, then for the first break. */
export function weightyPrices({ loss, forms, plans }: Analysis): string[] {
  const drivers = loss?.drivers.flatMap(({ form }) => forms[form]?.name ?? []) ?? [];
  return [...new Set([...drivers, ...(plans[0].limit?.shares.map(({ name }) => name) ?? [])])];
}

function expandStep({ diagnostics }: Analysis): Remark {
  const line = diagnostics.find(({ code }) => code === 'hidden-prices')?.fixes?.[0]?.edits[0]?.text.trim();
  return {
    text: "Write the totals out with an 'expand' line, so that the ranges apply to the prices in them.",
    offer: line?.startsWith('expand ') ? lineOffer(line) : undefined,
  };
}

function runawayStep({ loss, variables, forms }: Analysis): Remark | undefined {
  const runner = loss?.runaway?.variables.map(({ index }) => variables[index]).find(({ helper }) => !helper);
  if (!runner) return undefined;
  const cause = forms[loss!.runaway!.forms[0]?.form];
  return {
    text: `Give ${runner.name} the limit that it has in practice${cause ? `, or narrow the range of ${cause.name}` : ''}.`,
  };
}

function firmStep({ ranges }: Analysis): Remark {
  const text = 'See which decisions are firm, and which you may change at little cost.';
  return ranges
    ? { text, more: { text: 'Firm and free decisions', to: 'ranges' } }
    : { text, offer: partOffer('ranges') };
}

function priceStep(analysis: Analysis): Remark | undefined {
  const [[name], leader] = [weightyPrices(analysis), leadingDriver(analysis)];
  if (name === undefined) return undefined;
  if (leader === 'none')
    return {
      text: 'Sharpen several estimates together: one alone would change little.',
      more: { text: 'The prices', to: 'drivers' },
    };
  const text = leader === 'open' ? `See what ${name} changes.` : `Sharpen the estimate of ${name}.`;
  if (analysis.sweeps?.some((sweep) => sweep.name === name))
    return { text, more: { text: 'Its sweep', to: sweepId(name) } };
  return { text, offer: analysis.coefficients.some((one) => one.name === name) ? sweepOffer(name) : undefined };
}

function saferStep(analysis: Analysis, plan: Plan): Remark {
  const { regret } = analysis;
  if (!regret) return { text: 'Look for a plan that risks less.', offer: regretOffer(analysis) };
  const { minimax, cut } = regret;
  const more = { text: 'Compare', to: 'regret' };
  const ofLoss = analysis.loss?.cut ?? 0;
  const scope = cut === 0 ? '' : `, at prices ${scopeText(cut)}`;
  if (changedVariables(analysis, plan.values, minimax.values).length === 0) {
    if (!minimax.proven) return { text: `No plan that risks less is known yet${scope}.`, more };
    return {
      text:
        cut > ofLoss
          ? `No plan risks less${scope}. Over a wider range, one may.`
          : `Keep it: no plan risks less${scope}.`,
      more,
    };
  }
  const which = minimax.proven ? 'the plan that loses least' : 'the safest plan found so far';
  return { text: `Consider ${which}${scope}: its worst loss is ${lossText(minimax.regret, minimax.share)}.`, more };
}

const MOST_STEPS = 3;

/** The few things most worth doing, given the verdict. */
export function nextSteps(analysis: Analysis, plan: Plan): Remark[] {
  if (analysis.status === 'feasible')
    return [{ text: 'Raise the time limit, so that the search can prove this plan or find a better one.' }];
  if (analysis.measure === 'crisp' && analysis.hiddenPrices)
    return [{ text: "To test the prices, take 'with necessity' from the rows that add up the costs." }];
  if (analysis.measure === 'crisp')
    return [{ text: 'Say how uncertain the prices are.', offer: lineOffer('cost * ~ ± 5%') }, firmStep(analysis)];
  if (analysis.hiddenPrices) return [expandStep(analysis)];
  if (plan.necessity.lower === 1 || plan.softNecessity?.lower === 1) {
    const text = analysis.turningConditions?.length
      ? `Analyse the model again with ${analysis.turningConditions[0]} written on the other side of its condition.`
      : 'Use the plan, as long as prices keep to their ranges.';
    return [{ text }, firmStep(analysis)];
  }
  const accept = { text: 'Say what loss you can live with.', offer: lineOffer('accept loss 1%') };
  const steps = [
    runawayStep(analysis),
    !analysis.loss?.runaway && saferStep(analysis, plan),
    priceStep(analysis),
    analysis.accepted ? firmStep(analysis) : accept,
  ];
  return steps.flatMap((step) => step || []).slice(0, MOST_STEPS);
}
