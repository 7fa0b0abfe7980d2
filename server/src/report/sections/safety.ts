import { isSettled, type Analysis, type Figure, type Safety } from '../../analysis/result';
import { amountText, listText } from '../../numbers/format';
import { blocks, heading, paragraph, sentences, type Block, type Offer, type Remark } from '../blocks';
import { amountFigureText, percentText } from './figures';
import { formMoveText } from './prices-text';
import { unfinished } from './searches';

// What a necessity level plans for, and what that costs.

const MOST_NAMED = 3;
/** The level that is offered first. */
const USUAL_LEVEL = 0.8;

/** `2,710 (16%)`, against the objective with no margin. */
function costText(cost: Figure, { objectiveWithout: without }: Safety): string {
  const share = cost.lower / Math.abs(without.lower);
  const hasShare = isSettled(cost) && isSettled(without) && share > 0 && share < Infinity;
  return `${amountFigureText(cost)}${hasShare ? ` (${percentText(share)})` : ''}`;
}

/** `costs 2,710 (16%)` */
function claimOf(safety: Safety): string {
  const { cost } = safety;
  if (cost.lower === Infinity) return 'is all that keeps the model from being unbounded';
  if (cost.lower === 0 && cost.upper === Infinity) return 'has a cost that is not known yet';
  return cost.upper === 0 ? 'costs nothing' : `costs ${costText(cost, safety)}`;
}

export const safetyLead = ({ safety }: Analysis): string =>
  safety ? `It has a safety margin, which ${claimOf(safety)}.` : '';

export const safetyPhrase = ({ safety }: Analysis): string | undefined =>
  safety && `The safety margin ${claimOf(safety)}`;

export function safetyText({ forms }: Analysis, safety: Safety): string {
  const { levels, planned, objectiveWithout, cost } = safety;
  const moves = planned.slice(0, MOST_NAMED).map(({ form, value }) => formMoveText(forms[form], value));
  const aim = planned.length > MOST_NAMED ? `${moves.join(', ')} and more` : listText(moves);
  const stated = `necessity ${listText(levels.map((level) => amountText(level)))}`;
  return sentences(
    aim ? `With ${stated}, the plan is made for ${aim}.` : `The plan holds with ${stated}.`,
    `That margin ${claimOf(safety)}.`,
    cost.lower > 0 &&
      cost.lower < Infinity &&
      `Made for the likeliest values, its objective would be ${amountFigureText(objectiveWithout)}.`,
  );
}

function levelChoice({ level, cost }: Safety['curve'][0], safety: Safety): Remark {
  const [name, isStated] = [amountText(level), safety.levels.length === 1 && safety.levels[0] === level];
  if (cost.lower === Infinity) return { text: `At level ${name} and above, no plan holds.` };
  const offer: Offer = { text: `Use level ${name}`, action: { setLevel: level, on: 'stated' } };
  const claim = cost.upper === 0 ? 'nothing' : costText(cost, safety);
  return {
    text: `Level ${name} costs ${claim}${isStated ? ', and is the stated one' : ''}.`,
    offer: isStated ? undefined : offer,
  };
}

export function safetySection(analysis: Analysis): Block[] {
  const { safety } = analysis;
  if (!safety) return [];
  const end = safety.curve.findIndex(({ cost }) => cost.lower === Infinity);
  const points = safety.cost.lower === Infinity ? [] : safety.curve.slice(0, end < 0 ? undefined : end + 1);
  const choices = points.filter(({ level }) => level > 0).map((point) => levelChoice(point, safety));
  return blocks(
    heading('What the safety margin costs', 'safety'),
    paragraph(safetyText(analysis, safety)),
    unfinished(safety.progress, 'Its bounds are proven.', { compute: 'limits' }),
    choices.length > 0 && [
      { kind: 'safety-plot' },
      paragraph('With all rows that have a level at the same one:'),
      { kind: 'list', items: choices },
    ],
  );
}

/** Where the rows allow it. No plan holds unchanged at a level at which even one that follows the limits does not exist. */
export function holdingStep({ limits, plans }: Analysis): Remark | undefined {
  if (!limits || limits.holdable.length === 0) return undefined;
  // A level chooses the whole numbers anew.
  const most = plans[0].kind === 'integer' ? 1 : limits.feasibility.upper;
  const level = Math.min(USUAL_LEVEL, Math.floor(10 * most) / 10);
  if (level === 0) return undefined;
  const phrase = `with necessity ${level}`;
  return {
    text: 'If the plan cannot follow the limits, make one plan that holds unchanged.',
    offer: {
      text: `Add '${phrase}'`,
      action: { setLevel: level, on: 'limits' },
      hint: `Add '${phrase}' to their '~' line.`,
    },
  };
}
