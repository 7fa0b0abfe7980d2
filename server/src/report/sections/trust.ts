import { isSettled, ownIndices, type Analysis, type Plan } from '../../analysis/result';
import { formatNumber, listText } from '../../numbers/format';
import {
  blocks,
  heading,
  note,
  paragraph,
  sentences,
  warning,
  type Block,
  type PageBlock,
  type Remark,
} from '../blocks';
import { driverText } from './drivers';
import { amountBound, amountText, countOf, cutText, DOWN, figureText, percentBound, percentText, UP } from './figures';
import { isDecision, largestOf } from './items';
import { limitAnswers, limitSteps, limitTiles } from './limits';
import { limitsText } from './limits-text';
import { acceptedText, lossText, runawaySentence, softSentence } from './loss';
import { nextSteps } from './next-steps';
import { commonMove, endAtOneSpread, hasWideCore, holdsOnCoreOnly, priceNoun } from './prices-text';
import { unfinished } from './searches';
import { toneOf, verdictOf } from './verdict';
import { decisionText, gapPhrase, relaxationSentence } from './whole';

// "Can I trust the plan?": the first screen, which has the short answer to every other question too.

type Tile = Extract<PageBlock, { kind: 'tiles' }>['items'][number];

const MOST_NAMED = 4;

function lossTile({ loss: study }: Analysis, { loss, lossShare, necessity }: Plan): Tile {
  const label = study?.cut ? `Worst loss above level ${cutText(study.cut)}` : 'Worst loss';
  const against = 'against the plan that turns out best';
  if (study?.runaway) {
    const above = loss && `above level ${cutText(study.cut)}: ${loss.upper === 0 ? 'none' : lossText(loss, lossShare)}`;
    return { label: 'Worst loss', value: 'no limit', detail: above ?? against };
  }
  if (necessity.lower === 1 || loss?.upper === 0) return { label, value: 'none', detail: against };
  if (!loss || (loss.lower === 0 && loss.upper === Infinity)) return { label, value: 'not known yet', detail: against };
  const [end, direction, sign] =
    loss.upper < Infinity ? (['upper', UP, isSettled(loss) ? '' : '≤ '] as const) : (['lower', DOWN, '≥ '] as const);
  const amount = sign + amountBound(loss[end], direction);
  if (!lossShare) return { label, value: amount, detail: against };
  return { label, value: sign + percentBound(lossShare[end], direction), detail: `${amount}, ${against}` };
}

function roomTile(analysis: Analysis, plan: Plan): Tile {
  const { tolerance } = plan;
  const [label, detail] = [
    priceNoun(analysis) === 'price' ? 'Prices may move' : 'Uncertain quantities may move',
    'all at once, before another plan wins',
  ];
  if (tolerance.lower === Infinity) return { label, value: 'freely', detail: 'no other plan ever wins' };
  if (holdsOnCoreOnly(analysis, plan))
    return { label, value: 'in their cores', detail: 'over all fully plausible values, and no further' };
  if (tolerance.upper === 0 && hasWideCore(analysis))
    return { label, value: 'not safely', detail: 'another plan wins at some fully plausible values' };
  if (tolerance.lower === 0) return { label, value: tolerance.upper === 0 ? 'no room' : 'not known yet', detail };
  const common = commonMove(analysis, tolerance.lower);
  if (!common)
    return {
      label,
      value: percentBound(tolerance.lower, DOWN),
      detail: `of their ${endAtOneSpread(analysis) ? 'ranges' : 'spreads'}, ${detail}`,
    };
  return { label, value: common.text, detail: common.exact && isSettled(tolerance) ? detail : `or more, ${detail}` };
}

function tiles(analysis: Analysis, plan: Plan): Tile[] {
  const { necessity, softNecessity } = plan;
  const aim = analysis.sense === 'minimize' ? 'the lowest' : 'the highest';
  const objective = { label: 'Objective', value: amountText(plan.objective), detail: `${aim} at the likeliest prices` };
  if (analysis.status === 'feasible')
    return [{ ...objective, detail: `not proven: ${gapPhrase(analysis)}` }, lossTile(analysis, plan)];
  if (analysis.measure === 'crisp')
    return [{ ...objective, detail: `${aim} ${analysis.limits ? 'at the likeliest limits' : 'possible'}` }];
  if (analysis.hiddenPrices) {
    const untested = {
      label: 'Worst loss',
      value: 'not tested',
      detail: 'no price behind the totals is uncertain yet',
    };
    return [objective, untested];
  }
  const degree = ({ lower, upper }: Plan['necessity']): string => figureText({ lower, upper });
  const sureness =
    softNecessity && analysis.accepted
      ? {
          label: 'Soft necessity',
          value: degree(softNecessity),
          detail: `how sure, from 0 to 1, that its loss is within the accepted ${acceptedText(analysis)}`,
        }
      : { label: 'μ_NS', value: degree(necessity), detail: 'how sure, from 0 to 1, that it is the best plan' };
  return [objective, lossTile(analysis, plan), sureness, roomTile(analysis, plan)];
}

function planText({ variables, expressions }: Analysis, { values, objective, expressions: named }: Plan): string {
  const own = ownIndices(variables);
  const used = own.filter((index) => values[index] !== 0);
  const list = (indices: number[]): string =>
    listText(indices.map((index) => `${variables[index].name} = ${formatNumber(values[index])}`));
  const result = `Its objective is ${amountText(objective)}.`;
  if (used.length === 0) return `Every variable is 0. ${result}`;
  if (used.length <= MOST_NAMED) return `${list(used)}${used.length < own.length ? ', all else 0' : ''}. ${result}`;
  const count = `It uses ${amountText(used.length)} of ${countOf(own.length, 'variable')}`;
  const totals = expressions.flatMap(({ name, family }, index) =>
    named && !family ? `${name} = ${formatNumber(named[index])}` : [],
  );
  if (totals.length > 0) return `${count}, with ${listText(totals, MOST_NAMED - 1)}. ${result}`;
  const decisions = used.filter((index) => isDecision(variables[index]));
  const largest = largestOf(decisions, MOST_NAMED - 1, (index) => Math.abs(values[index]));
  return `${count}; the largest are ${list(largest)}. ${result}`;
}

function breakText({ limit, witness, necessity }: Plan): string {
  const [most] = limit?.shares ?? [];
  if (!most) return 'None: no price can make another plan better.';
  const event = witness ? 'breaks the plan first' : 'would break the plan first, beyond the ranges';
  const whole = isSettled(necessity) ? `the change that ${event}` : 'the first break found so far';
  return `${most.name} makes up ${percentText(most.share)} of ${whole}.`;
}

function answers(analysis: Analysis, plan: Plan): Block {
  const items: Remark[] = [
    {
      label: 'The plan',
      text: sentences(planText(analysis, plan), relaxationSentence(analysis)),
      more: { text: 'The whole plan', to: 'plan' },
    },
  ];
  if (plan.kind === 'integer')
    items.unshift({
      label: 'The decisions',
      text: decisionText(analysis, plan),
      more: { text: 'All decisions', to: 'whole' },
    });
  const isKnown = plan.limit || analysis.loss?.drivers.length || plan.tolerance.lower === Infinity;
  if (analysis.measure !== 'crisp' && !analysis.hiddenPrices && isKnown) {
    const more = { text: 'All prices', to: 'prices' };
    items.push({ label: 'The price that matters', text: driverText(analysis) ?? breakText(plan), more });
  }
  return { kind: 'answers', items: [...items, ...limitAnswers(analysis)] };
}

function termsNote(analysis: Analysis): string {
  const { measure } = analysis;
  return sentences(
    'A loss is measured against the plan that turns out best, and its share against the objective.',
    'μ_NS, from 0 to 1, is how sure it is that the plan is the best.',
    measure === 'spreads'
      ? 'Plausibility is 1 at the likeliest prices, and falls to 0 towards the ends of their ranges.'
      : 'With intervals it is 1 if the plan is the best at all prices in them, and else 0.',
    `The tolerance is the share of its ${endAtOneSpread(analysis) ? 'range' : 'spread'} that every price may use.`,
  );
}

export function trustChapter(analysis: Analysis, problems: Block[]): Block[] {
  const [plan] = analysis.plans;
  const [lead, ...rest] = verdictOf(analysis, plan);
  const [soft, runaway] = [softSentence(analysis, plan), runawaySentence(analysis)];
  const ofLimits = analysis.limits && limitsText(analysis, analysis.limits);
  const reasons = rest.filter((sentence) => ![soft, runaway, ofLimits].includes(sentence));
  const isLossOpen = plan.loss !== undefined && !isSettled(plan.loss);
  return blocks(
    { kind: 'chapter', id: 'trust', text: 'Can I trust the plan?', tab: 'Can I trust it?' },
    { kind: 'lead', text: sentences(lead, soft), tone: toneOf(analysis, plan) },
    runaway !== '' && warning(runaway),
    analysis.diagnostics.map(({ code, message }) => code === 'saved-plan' && warning(message)),
    { kind: 'tiles', items: [...tiles(analysis, plan), ...limitTiles(analysis)] },
    answers(analysis, plan),
    heading('What to do next', 'next'),
    {
      kind: 'steps',
      items:
        analysis.measure === 'crisp'
          ? [...limitSteps(analysis), ...nextSteps(analysis, plan)]
          : [...nextSteps(analysis, plan), ...limitSteps(analysis)],
    },
    problems.length > 0 && [heading('Warnings', 'warnings'), problems],
    (reasons.length > 0 || isLossOpen) && heading('In more detail', 'detail'),
    reasons.map(paragraph),
    isLossOpen &&
      unfinished(analysis.loss?.progress, 'It looks for the worst loss, and its bounds are proven.', { goOn: true }),
    analysis.measure !== 'crisp' && note(termsNote(analysis)),
  );
}
