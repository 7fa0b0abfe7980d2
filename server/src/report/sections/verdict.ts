import { isSettled, type Analysis, type Column, type Plan, type PlanKind } from '../../analysis/result';
import { countText, listText, namedCount } from '../../numbers/format';
import { sentences, type Tone } from '../blocks';
import { aside, lossAmountText, scopeText } from './figures';
import { changesText } from './items';
import { limitsLead, limitsText, unchangedSentence } from './limits-text';
import { lossSentence, runawaySentence, softSentence } from './loss';
import { breakValueText, formMoveText, holdsOnCoreOnly, toleranceSentence } from './prices-text';
import { safetyLead } from './safety';
import { gapSentence } from './whole';

const MOST_CAUSES = 3;

export const KIND_NAMES: Record<PlanKind, string> = {
  nbf: 'NBF',
  degenerate: 'degenerate',
  'non-basic': 'non-basic',
  integer: 'integer, so no τ_k',
  infeasible: 'infeasible',
};

export const kindSentence = ({ kind, reason }: Plan): string =>
  `${kind === 'nbf' ? 'Non-degenerate basic feasible (NBF)' : kind[0].toUpperCase() + kind.slice(1)}. ${reason}`;

export function columnNote({ stalls, limiting }: Column): string {
  return stalls ? 'its pivot would not move the plan' : limiting ? 'breaks first' : '';
}

/** By the least μ_NS that they fit: another plan wins up to the plausibility 1 - μ_NS. */
const TAKEOVERS: [number, string][] = [
  [0.8, 'Another plan wins only at barely plausible prices'],
  [0.5, 'Another plan wins only at rather unlikely prices'],
  [0.1, 'Another plan wins at quite plausible prices'],
  [0, 'Another plan wins at prices very close to the likeliest'],
];

function fragility(analysis: Analysis, plan: Plan): string {
  const [{ measure }, { necessity, tolerance, witness }] = [analysis, plan];
  if (witness?.where === 'centre') return 'Another plan is better even at the likeliest prices';
  if (!isSettled(necessity)) return 'How sure it is to be the best has only been bounded';
  if (measure === 'half-widths') return 'Another plan wins at some prices in their intervals';
  if (witness?.where === 'core' || (necessity.upper === 0 && tolerance.lower > 0))
    return 'Another plan wins at some prices that are fully plausible';
  if (holdsOnCoreOnly(analysis, plan))
    return 'It is the best at all fully plausible prices, but another plan wins just beyond them';
  if (tolerance.upper === 0) return 'The slightest change of prices can make another plan better';
  return TAKEOVERS.find(([least]) => necessity.lower >= least)![1];
}

function conditionSentence({ turningConditions: names }: Analysis): string {
  if (!names?.length) return '';
  return `A condition would turn within the range of ${listText(names, MOST_CAUSES)}, and no figure here takes that into account.`;
}

/** A candidate that is not the best at the likeliest prices, and is proven to lose less than the optimum at the worst. */
export const isHedge = ({ plans: [optimum] }: Analysis, { loss, necessity }: Plan): boolean =>
  necessity.upper === 0 && loss !== undefined && optimum.loss !== undefined && loss.upper < optimum.loss.lower;

const isRelaxed = ({ diagnostics }: Analysis): boolean => diagnostics.some(({ code }) => code === 'import-relaxed');

function crispSentence({ limits, safety, hiddenPrices }: Analysis): string {
  if (limits) return 'This plan is optimal at the likeliest limits, and no cost is uncertain.';
  if (hiddenPrices)
    return 'This plan is optimal, but no price is tested: they stand in rows that have a necessity level.';
  return `This plan is optimal, and no cost is uncertain.${safety ? '' : " To test it, add a line such as 'cost * ~ ± 5%'."}`;
}

function leadOf(analysis: Analysis, plan: Plan): string {
  const mu = aside('μ_NS', plan.necessity);
  if (plan.kind === 'infeasible') return `This plan is infeasible, so it is never optimal (${mu}).`;
  if (analysis.status === 'feasible' && plan.witness?.where !== 'centre')
    return sentences(gapSentence(analysis), lossSentence(analysis, plan), conditionSentence(analysis));
  if (analysis.measure === 'crisp' && plan.witness?.where !== 'centre') return crispSentence(analysis);
  const untested =
    analysis.hiddenPrices &&
    'The prices behind the cost totals are not tested: only the totals themselves are uncertain.';
  const turning = conditionSentence(analysis);
  if (isHedge(analysis, plan)) {
    const hedge = `It is safer than the optimum, whose worst loss is ${lossAmountText(analysis.plans[0].loss!)}. A plan that hedges need not be the best at any prices (${mu}).`;
    return sentences(untested, lossSentence(analysis, plan), hedge, turning);
  }
  if (plan.necessity.lower < 1)
    return sentences(untested, lossSentence(analysis, plan), `${fragility(analysis, plan)} (${mu}).`, turning);
  if (untested) return `${untested} So ${mu} says nothing about those prices.`;
  return turning
    ? `This plan stays optimal as long as no condition of the model turns (${mu}). ${turning}`
    : `This plan stays optimal for all prices in their ranges (${mu}).`;
}

/** A loss of up to this share of the objective is a caution, not an alarm. */
const SMALL_LOSS = 0.05;

function toneOfPrices(analysis: Analysis, { necessity, softNecessity, lossShare }: Plan): Tone {
  if (analysis.status === 'feasible') return 'caution';
  if (analysis.measure === 'crisp') return 'plain';
  if (analysis.hiddenPrices) return 'caution';
  if (necessity.lower === 1 || softNecessity?.lower === 1)
    return analysis.turningConditions?.length ? 'caution' : 'good';
  if (analysis.loss?.runaway) return 'bad';
  const isSmall = lossShare !== undefined && lossShare.lower <= SMALL_LOSS;
  return (softNecessity ?? necessity).upper >= 0.5 || (isSmall && !softNecessity) ? 'caution' : 'bad';
}

export function toneOf(analysis: Analysis, plan: Plan): Tone {
  const [tone, { limits }] = [toneOfPrices(analysis, plan), analysis];
  if (!limits || tone === 'bad' || limits.stability.lower === 1) return tone;
  return limits.feasibility.upper < 0.5 ? 'bad' : 'caution';
}

function levelSentence({ measure }: Analysis, { necessity }: Plan): string {
  if (measure !== 'spreads' || necessity.lower === 0 || necessity.lower === 1) return '';
  return `It is the best plan at all prices ${scopeText(1 - necessity.lower)}.`;
}

/** The prices that use up the plan's lead, with their values at the break where they are plain coefficients. */
function causesText(analysis: Analysis, { limit, witness }: Plan, most: number): string {
  const shares = limit?.shares ?? [];
  const texts = shares.slice(0, most).map(({ name }) => {
    const index = witness ? analysis.coefficients.findIndex((one) => one.name === name) : -1;
    return index < 0 ? name : formMoveText(analysis.coefficients[index], witness!.coefficients[index], breakValueText);
  });
  const others = shares.length - texts.length;
  return others > 0 ? `${listText(texts)}, with ${countText(others, 'other price')}` : listText(texts);
}

/** What gives way at the first break, as the editor marks it: `kg[wheat] comes in`. */
function givingWay({ variables }: Analysis, { columns, values, witness }: Plan): string | undefined {
  const [column, ...others] = columns.filter(({ limiting }) => limiting);
  if (!column || others.length > 0) return undefined;
  const { name, index } = column;
  if (index >= variables.length) return `${name} leaves its limit`;
  return values[index] === 0 && (witness?.values[index] ?? 1) > 0 ? `${name} comes in` : `${name} leaves its bound`;
}

const hasBreak = ({ limit, tie, tolerance, witness }: Plan): boolean =>
  limit !== undefined && witness?.where !== 'centre' && !(tie && tolerance.upper === 0 && witness?.where !== 'core');

export const breakLabel = ({ witness, necessity }: Plan): string =>
  !witness
    ? 'What would break it first, beyond the ranges'
    : isSettled(necessity)
      ? 'What breaks it first'
      : 'The first break found so far';

/** The prices of the first break, and what follows. It is `brief` where a table has the rest. Empty if there is none. */
export function breakText(analysis: Analysis, plan: Plan, brief = false): string {
  const { witness, values, limit } = plan;
  if (!hasBreak(plan)) return '';
  const causes = causesText(analysis, plan, namedCount(limit!.shares.length, brief ? 1 : MOST_CAUSES));
  const way = givingWay(analysis, plan);
  const isTold = brief && (way !== undefined || plan.kind === 'integer');
  const moves = witness && !isTold && `a better plan moves ${changesText(analysis, values, witness.values)}`;
  const outcome = witness?.unbounded ? 'the model becomes unbounded' : [way, moves].filter(Boolean).join(', and ');
  return causes ? `${causes}.${outcome && ` Beyond that, ${outcome}.`}` : outcome && `${outcome}.`;
}

export function breakSentence(analysis: Analysis, plan: Plan): string {
  const { witness, values } = plan;
  if (witness?.where === 'centre')
    return `Against it, ${analysis.status === 'feasible' ? 'the plan found' : 'the optimum'} moves ${changesText(analysis, values, witness.values)}.`;
  const text = breakText(analysis, plan);
  return text && `${breakLabel(plan)}: ${text}`;
}

function possibilitySentence({ measure }: Analysis, { witness, possibility }: Plan): string {
  if (witness?.where !== 'centre' || measure === 'crisp') return '';
  const claim =
    possibility.upper === 0
      ? 'No prices in the ranges make it the best'
      : possibility.lower > 0
        ? 'Other prices can make it the best'
        : 'Whether other prices can make it the best is open';
  return `${claim} (possibility ${aside('μ_ΠS', possibility)}).`;
}

/** What a plan can lose, and how safe it is. */
export function verdictLead(analysis: Analysis, plan: Plan): string {
  const isOptimum = plan === analysis.plans[0];
  const relaxed = isRelaxed(analysis) && 'This is the relaxation, in which whole numbers may be fractions.';
  return sentences(
    relaxed,
    leadOf(analysis, plan),
    isOptimum && limitsLead(analysis),
    isOptimum && safetyLead(analysis),
  );
}

/** How far prices may move. */
export const roomText = (analysis: Analysis, plan: Plan): string =>
  sentences(
    plan.tie &&
      `At the likeliest prices, another plan is just as good: it moves ${changesText(analysis, plan.values, plan.tie)}.`,
    levelSentence(analysis, plan),
    toleranceSentence(analysis, plan),
  );

/** The whole answer for one plan, in plain sentences: the lead, and then why. */
export function verdictOf(analysis: Analysis, plan: Plan): string[] {
  const isOptimum = plan === analysis.plans[0];
  return [
    verdictLead(analysis, plan),
    softSentence(analysis, plan),
    isOptimum && runawaySentence(analysis),
    roomText(analysis, plan),
    breakSentence(analysis, plan),
    possibilitySentence(analysis, plan),
    isOptimum && analysis.limits && limitsText(analysis, analysis.limits),
    unchangedSentence(plan),
  ].flatMap((sentence) => sentence || []);
}

export function measureNote({ measure }: Analysis): string {
  const unit =
    measure === 'half-widths'
      ? 'half-widths the costs may move from the centre'
      : 'spreads the costs may move beyond the core';
  return `τ is how many ${unit} before a column enters. Below 1, it can enter within the stated ranges.`;
}

export const FAILURE_SENTENCES = {
  unknown: 'The search ended before it had found a plan, or shown that there is none.',
  invalid: 'The model has errors, so it was not analysed.',
  infeasible: 'The model is infeasible: no plan meets all its constraints.',
  unbounded: 'The model is unbounded: its objective improves without end.',
};
