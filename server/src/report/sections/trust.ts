import { isSettled, ownIndices, type Analysis, type Plan } from '../../analysis/result';
import { amountText, countText, listText } from '../../numbers/format';
import {
  blocks,
  heading,
  note,
  onPage,
  paragraph,
  sentences,
  warning,
  type Block,
  type PageBlock,
  type Remark,
} from '../blocks';
import { driverText } from './drivers';
import { boundText, cutText, DOWN, figureText, percentBound, UP } from './figures';
import { isDecision, largestOf } from './items';
import { limitAnswers, limitSteps, limitTiles } from './limits';
import { acceptedText, hasLooseTop, lossText, runawaySentence, softSentence } from './loss';
import { nextSteps } from './next-steps';
import { commonMove, endAtOneSpread, hasWideCore, holdsOnCoreOnly, onlyRoom, priceNoun } from './prices-text';
import { unfinished } from './searches';
import { breakLabel, breakText, roomText, toneOf, verdictLead } from './verdict';
import { decisionText, gapPhrase, relaxationSentence } from './whole';

// "Can I trust the plan?": the first screen, which has the short answer to every other question too.

type Tile = Extract<PageBlock, { kind: 'tiles' }>['items'][number];

const MOST_NAMED = 4;

function lossTile({ loss: study }: Analysis, { loss, lossShare, necessity }: Plan): Tile {
  const label = study?.cut ? `Worst loss above plausibility ${cutText(study.cut)}` : 'Worst loss';
  const against = 'against the plan that turns out best';
  if (study?.runaway) {
    const above =
      loss && `above plausibility ${cutText(study.cut)}: ${loss.upper === 0 ? 'none' : lossText(loss, lossShare)}`;
    return { label: 'Worst loss', value: 'no limit', detail: above ?? against };
  }
  if (necessity.lower === 1 || loss?.upper === 0) return { label, value: 'none', detail: against };
  if (!loss || (loss.lower === 0 && loss.upper === Infinity)) return { label, value: 'not known yet', detail: against };
  const showsTop = loss.upper < Infinity && !hasLooseTop(loss, lossShare);
  const [end, direction, sign] = showsTop
    ? (['upper', UP, isSettled(loss) ? '' : '≤ '] as const)
    : (['lower', DOWN, '≥ '] as const);
  const amount = sign + boundText(loss[end], direction);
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
    return { label, value: 'while fully plausible', detail: 'and no further, before another plan wins' };
  if (tolerance.upper === 0 && hasWideCore(analysis))
    return { label, value: 'not safely', detail: 'another plan wins at some fully plausible values' };
  if (tolerance.lower === 0) return { label, value: tolerance.upper === 0 ? 'no room' : 'not known yet', detail };
  const room = onlyRoom(analysis, plan);
  if (room)
    return {
      label: `${room.form.name} may ${room.form.factor ? 'move' : 'be'}`,
      value: room.text,
      detail: 'before another plan wins',
    };
  const common = commonMove(analysis, tolerance.lower);
  if (!common)
    return {
      label,
      value: percentBound(tolerance.lower, DOWN),
      detail: `of their ${endAtOneSpread(analysis) ? 'ranges' : 'spreads'} at the least, ${detail}`,
    };
  return { label, value: common.text, detail: `at the least, ${detail}` };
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
    listText(indices.map((index) => `${variables[index].name} = ${amountText(values[index])}`));
  const result = `Its objective is ${amountText(objective)}.`;
  if (used.length === 0) return `Every variable is 0. ${result}`;
  if (used.length <= MOST_NAMED) return `${list(used)}${used.length < own.length ? ', all else 0' : ''}. ${result}`;
  const count = `It uses ${amountText(used.length)} of ${countText(own.length, 'variable')}`;
  const totals = expressions.flatMap(({ name, family }, index) =>
    named && !family ? `${name} = ${amountText(named[index])}` : [],
  );
  if (totals.length > 0) return `${count}, with ${listText(totals, MOST_NAMED - 1)}. ${result}`;
  const decisions = used.filter((index) => isDecision(variables[index]));
  const largest = largestOf(decisions, MOST_NAMED - 1, (index) => Math.abs(values[index]));
  return `${count}; the largest are ${list(largest)}. ${result}`;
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
  if (analysis.measure !== 'crisp' && !analysis.hiddenPrices) {
    const more = { text: 'All prices', to: 'prices' };
    const driver =
      plan.tolerance.lower === Infinity ? 'None: no price can make another plan better.' : driverText(analysis);
    const first = breakText(analysis, plan, true);
    if (driver) items.push({ label: 'The price that matters', text: driver, more });
    if (first) items.push({ label: breakLabel(plan), text: first, more: driver ? undefined : more });
  }
  return { kind: 'answers', items: [...items, ...limitAnswers(analysis)] };
}

function termsNote(analysis: Analysis): string {
  const { measure } = analysis;
  return sentences(
    'A loss is against the plan that turns out best, and its share is of the objective.',
    'μ_NS, from 0 to 1, is how sure the plan is to be the best.',
    measure === 'spreads'
      ? 'Plausibility falls from 1 at the likeliest prices to 0 at the ends of their ranges.'
      : 'With intervals it is 1 if the plan is the best at all prices in them, and else 0.',
    endAtOneSpread(analysis)
      ? 'The tolerance is the share of its range that every price may use.'
      : "The tolerance is how many spreads, the widths in its '~' line, every price may move.",
  );
}

export function trustChapter(analysis: Analysis, problems: Block[]): Block[] {
  const [plan] = analysis.plans;

  const [soft, runaway, room] = [softSentence(analysis, plan), runawaySentence(analysis), roomText(analysis, plan)];
  const isLossOpen = plan.loss !== undefined && !isSettled(plan.loss);
  return blocks(
    { kind: 'chapter', id: 'trust', text: 'Can I trust the plan?', tab: 'Can I trust it?' },
    { kind: 'lead', text: sentences(verdictLead(analysis, plan), soft), tone: toneOf(analysis, plan) },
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
    (room !== '' || isLossOpen) && onPage(heading('In more detail', 'detail')),
    room !== '' && paragraph(room),
    isLossOpen &&
      unfinished(analysis.loss?.progress, 'It looks for the worst loss, and its bounds are proven.', { goOn: true }),
    analysis.measure !== 'crisp' && note(termsNote(analysis)),
  );
}
