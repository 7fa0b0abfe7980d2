import {
  isSettled,
  type Analysis,
  type LimitEdge,
  type LimitSide,
  type LimitStudy,
  type PatternChange,
  type Plan,
} from '../../analysis/result';
import { amountText, listText } from '../../numbers/format';
import { sentences } from '../blocks';
import { leaderAmong } from './drivers';
import { aside, boundText, cutText, DOWN, lossAmountText, scopeText, statement, UP } from './figures';
import { fewText } from './items';
import { causesText, commonMoveText, isAtCentre } from './limit-moves';
import { formMoveText } from './prices-text';

// What uncertain limits do to a plan that follows them, in the planner's words.

const MOST_NAMED = 3;

const isRow = ({ variables }: Analysis, { index }: LimitSide): boolean => index >= variables.length;

export const sideName = ({ variables, rows }: Analysis, { index }: LimitSide): string =>
  (variables[index] ?? rows[index - variables.length]).name;

const fewNames = (analysis: Analysis, sides: LimitSide[]): string =>
  fewText(sides, MOST_NAMED, (side) => sideName(analysis, side));

function reachedText(analysis: Analysis, side: LimitSide): string {
  const place = side.isZero ? '0' : isRow(analysis, side) ? 'its limit' : `its ${side.end} limit`;
  return `${sideName(analysis, side)} is at ${place}`;
}

function leftText(analysis: Analysis, side: LimitSide): string {
  const name = sideName(analysis, side);
  if (side.isZero) return `${name} ${side.end === 'lower' ? 'starts' : 'goes below 0'}`;
  return `${name} leaves its ${isRow(analysis, side) ? '' : `${side.end} `}limit`;
}

function patternTexts(analysis: Analysis, { reaches, leaves }: PatternChange): [reached: string, left: string] {
  const [reached, left] = [reaches.slice(0, MOST_NAMED), leaves.slice(0, MOST_NAMED)];
  const others = (count: number, text: string): string[] => (count > MOST_NAMED ? [text] : []);
  return [
    listText([...reached.map((side) => reachedText(analysis, side)), ...others(reaches.length, 'so are others')]),
    listText([...left.map((side) => leftText(analysis, side)), ...others(leaves.length, 'others move too')]),
  ];
}

/** `make[3] is at its upper limit; stock[2] starts` */
export const patternText = (analysis: Analysis, change: PatternChange): string =>
  patternTexts(analysis, change).filter(Boolean).join('; ');

/** `Past market up 14.3%`: what follows holds past the edge. */
const pastText = (analysis: Analysis, edge: LimitEdge): string =>
  isAtCentre(analysis, edge)
    ? `With the slightest ${causesText(analysis, edge)}`
    : `Past ${causesText(analysis, edge)}`;

export function stabilitySentence(analysis: Analysis, { stability, witness }: LimitStudy): string {
  const figure = aside('stability', stability);
  if (stability.lower === 1)
    return `At all limits in their ranges the plan only scales: nothing new must be started (${figure}).`;
  if (!witness) return `How far the plan only scales is not settled (${figure}).`;
  const [reached, left] = patternTexts(analysis, witness);
  const change = witness.isLast ? 'plans end' : left || 'the shadow prices change';
  if (isAtCentre(analysis, witness))
    return `${pastText(analysis, witness)}, the plan no longer only scales (${figure}): ${reached && `${reached}, so `}${change}.`;
  const extent = `The plan only scales ${isSettled(stability) ? '' : 'at most '}as far as ${causesText(analysis, witness)} (${figure}).`;
  return `${extent} ${reached ? `There ${reached}, and beyond that` : 'Beyond that'} ${change}.`;
}

export function clashText(analysis: Analysis, clash: LimitSide[]): string {
  const free = clash.filter(({ index, end }) => end !== 'both' || !analysis.variables[index]?.whole);
  const [rows, bounds] = [true, false].map((wanted) => free.filter((side) => isRow(analysis, side) === wanted));
  const ofBounds = `the limit${bounds.length > 1 ? 's' : ''} of ${fewNames(analysis, bounds)}`;
  if (rows.length === 0) return `${bounds.length > 0 ? ofBounds : 'a bound'} cannot hold`;
  return `${fewNames(analysis, rows)} cannot ${rows.length > 1 ? 'all ' : ''}hold${bounds.length > 0 ? ` within ${ofBounds}` : ''}`;
}

/** Other whole numbers may well have a plan where these have none. */
const heldText = ({ plans }: Analysis): string => (plans[0].kind === 'integer' ? ' with these whole numbers' : '');

export function feasibilitySentence(analysis: Analysis, { feasibility, stability, shortfall }: LimitStudy): string {
  const figure = aside('feasibility', feasibility);
  if (stability.lower === 1) return '';
  if (feasibility.lower === 1) return `Some plan exists at all limits in their ranges (${figure}).`;
  if (!shortfall)
    return feasibility.lower > 0
      ? `Some plan exists at all limits ${scopeText(1 - feasibility.lower)}, and perhaps at the others (${figure}).`
      : `Whether some plan exists at all of them is not settled (${figure}).`;
  const sooner = isSettled(feasibility) ? '' : ' Plans may end sooner.';
  return `${pastText(analysis, shortfall)}, no plan exists${heldText(analysis)}, as ${clashText(analysis, shortfall.clash)} (${figure}).${sooner}`;
}

export function objectiveSentence({ optimalValues, cut }: LimitStudy): string {
  if (!optimalValues) return '';
  const { least, most } = optimalValues;
  const subject = cut === 0 ? 'The best objective' : `At limits ${scopeText(cut)}, the best objective`;
  if (least.lower === most.upper) return cut === 1 ? '' : `${subject} stays at ${amountText(least.lower)}.`;
  if (isSettled(least) && isSettled(most))
    return `${subject} runs from ${amountText(least.lower)} to ${amountText(most.upper)}.`;
  const [low, high] = [boundText(least.lower, DOWN), boundText(most.upper, UP)];
  if (most.upper === Infinity)
    return least.lower === -Infinity ? '' : `${subject} is at least ${low}, and has no upper bound yet.`;
  return least.lower === -Infinity
    ? `${subject} is at most ${high}, and has no lower bound yet.`
    : `${subject} is within the bounds ${low} and ${high}.`;
}

/** How far the plan scales, where plans end, and what it all may cost. */
export function limitsText(analysis: Analysis, study: LimitStudy): string {
  return sentences(
    analysis.plans[0].kind === 'integer' && 'The whole numbers stay as they are, and the rest follows the limits.',
    stabilitySentence(analysis, study),
    feasibilitySentence(analysis, study),
    objectiveSentence(study),
  );
}

/** What the limits add to the verdict on the prices. */
export function limitsLead(analysis: Analysis): string {
  const { limits } = analysis;
  if (!limits) return '';
  if (limits.feasibility.upper < 1)
    return `But some limits in their ranges leave no plan${heldText(analysis) || ' at all'}.`;
  if (limits.stability.lower === 1) return 'If the limits turn out otherwise, it only has to scale.';
  return limits.stability.upper < 1
    ? 'Some limits in their ranges ask for a plan of another pattern.'
    : 'What other limits would ask of it is not settled.';
}

/** For a lens. */
export function limitsPhrase(analysis: Analysis): string | undefined {
  const { limits } = analysis;
  if (!limits) return undefined;
  const { stability, feasibility, witness, shortfall, optimalValues, cut } = limits;
  const isBrief = (edge: LimitEdge | undefined): edge is LimitEdge =>
    edge !== undefined && !isAtCentre(analysis, edge) && (edge.causes.length === 1 || !!commonMoveText(analysis, edge));
  const scaling =
    isBrief(witness) && isSettled(stability)
      ? `only scales as far as ${causesText(analysis, witness)}`
      : statement('stability', stability);
  const ending = isBrief(shortfall)
    ? `no plan past ${causesText(analysis, shortfall)}`
    : `${shortfall ? 'may have no plan: ' : ''}${statement('feasibility', feasibility)}`;
  const [low, high] = [optimalValues?.least.lower ?? -Infinity, optimalValues?.most.upper ?? Infinity];
  const areSettled = optimalValues && isSettled(optimalValues.least) && isSettled(optimalValues.most);
  const ends = areSettled ? [amountText(low), amountText(high)] : [boundText(low, DOWN), boundText(high, UP)];
  const range = `objective ${ends.join(' to ')}${cut > 0 ? ` above level ${cutText(cut)}` : ''}`;
  const parts = [
    stability.lower === 1 ? 'the plan only scales' : scaling,
    feasibility.lower < 1 ? ending : stability.lower < 1 && 'always some plan',
    low < high && high - low < Infinity && range,
  ];
  return `Limits${heldText(analysis) && `,${heldText(analysis)}`}: ${parts.filter(Boolean).join(' · ')}`;
}

/** Undefined where there is no choice of limits, or none makes the objective worse. */
export function limitDriverText({ forms }: Analysis, { drivers, loss, forms: all }: LimitStudy): string | undefined {
  if (!loss || drivers.length === 0 || all.length < 2) return undefined;
  const [{ form, value, lossIfKnown }] = drivers;
  const [whole, left] = [lossAmountText(loss), lossAmountText(lossIfKnown)];
  const leader = leaderAmong(drivers, loss);
  if (leader === drivers[0])
    return `${formMoveText(forms[form], value)}. If it were certain, the objective could get worse by ${left} in place of ${whole}.`;
  if (leader === 'none')
    return `None of those that add most, by itself. Even with ${forms[form].name} certain, the objective could get worse by ${left}${left === whole ? '' : ` in place of ${whole}`}.`;
  const most = drivers.reduce((a, b) => (b.share > a.share ? b : a));
  return `${formMoveText(forms[most.form], most.value)} adds most to the worst case found, but whether knowing it would help is not settled.`;
}

/** How a plan fares if it cannot follow the limits. */
export function unchangedSentence({ feasibility }: Plan): string {
  if (!feasibility) return '';
  const figure = aside('its feasibility', feasibility);
  if (feasibility.lower === 1) return `Unchanged, it meets every row at all values in the ranges (${figure}).`;
  if (feasibility.lower > 0)
    return `Unchanged, it meets every row at all values ${scopeText(1 - feasibility.lower)} (${figure}).`;
  return `Unchanged, it misses a row at or next to the most plausible values (${figure}).`;
}
