import { isSettled, type Analysis, type Figure, type Plan } from '../../analysis/result';
import { amountText, countText } from '../../numbers/format';
import { indicesWhere } from '../../numbers/sparse';
import { blocks, heading, offer, paragraph, sentences, type Block, type Offer } from '../blocks';
import { amountFigureText, boundText, DOWN, percentBound, percentText, UP } from './figures';
import { changeText, fewText, placeOfItem } from './items';
import { partOffer, unfinished } from './searches';
import { dataTable, figureCell, numberCell } from './tables';

// Yes/no decisions and other whole numbers.

const MOST_NAMED = 5;
const RELAX_LINE = 'relax integers';

export const RELAX_HINT = `For τ_k of the relaxation, add the line '${RELAX_LINE}'.`;
export const RELAX_OFFER: Offer = { text: 'Analyse the relaxation', action: { addLine: RELAX_LINE }, hint: RELAX_HINT };

const wholeIndices = ({ variables }: Analysis): number[] =>
  indicesWhere(variables.length, (index) => variables[index].whole !== undefined);

/** `gap at most 120 (1.3%)`, for a plan that is not proven to be the best. */
export function gapPhrase({ objectiveBound, plans: [{ objective }] }: Analysis): string {
  const gap = Math.abs(objective - objectiveBound!);
  if (gap === Infinity) return 'no bound on a better plan yet';
  return `gap at most ${boundText(gap, UP)}${objective === 0 ? '' : ` (${percentBound(gap / Math.abs(objective), UP)})`}`;
}

export function gapSentence(analysis: Analysis): string {
  const { objectiveBound, sense } = analysis;
  const [side, direction] = sense === 'minimize' ? (['below', DOWN] as const) : (['above', UP] as const);
  const bound =
    Number.isFinite(objectiveBound) &&
    `No plan has an objective ${side} ${boundText(objectiveBound!, direction)} (${gapPhrase(analysis)}).`;
  return sentences('The search ended before it had proven this plan, so a better one may exist.', bound);
}

const changeCostOf = ({ sensitivity }: Analysis, index: number): Figure | undefined =>
  sensitivity?.changeCosts?.find((one) => one.index === index)?.cost;

const changeCostText = (cost: Figure): string => (cost.lower === Infinity ? 'impossible' : amountFigureText(cost));

export function changeCostSentence(analysis: Analysis, index: number): string | undefined {
  const cost = changeCostOf(analysis, index);
  if (!cost) return undefined;
  const other = analysis.variables[index].whole === 'binary' ? 'Taking it the other way' : 'Any other value';
  return cost.lower === Infinity
    ? 'No plan has another value for it.'
    : `${other} costs ${isSettled(cost) && analysis.variables[index].whole === 'integer' ? 'at least ' : ''}${amountFigureText(cost)}.`;
}

function takenSentence(analysis: Analysis, { values }: Plan): string {
  const { variables } = analysis;
  const [binaries, others] = (['binary', 'integer'] as const).map((kind) =>
    wholeIndices(analysis).filter((index) => variables[index].whole === kind),
  );
  const named = (indices: number[], textOf: (index: number) => string): string =>
    fewText(
      indices.filter((index) => values[index] !== 0),
      MOST_NAMED,
      textOf,
    );
  const taken = named(binaries, (index) => variables[index].name);
  const counted = named(others, (index) => `${variables[index].name} = ${amountText(values[index])}`);
  return sentences(
    binaries.length > 0 && `Of ${countText(binaries.length, 'yes/no decision')}, it takes ${taken || 'none'}.`,
    others.length > 0 && (counted ? `Its whole numbers are ${counted}.` : 'Its whole numbers are 0.'),
  );
}

function closestSentence({ sensitivity, variables }: Analysis): string {
  const costs = sensitivity?.changeCosts ?? [];
  if (costs.length === 0 || !costs.every(({ cost }) => isSettled(cost))) return '';
  const { index, cost } = costs.reduce((a, b) => (b.cost.upper < a.cost.upper ? b : a));
  if (cost.lower === Infinity) return 'No plan decides otherwise.';
  return `The closest call is ${variables[index].name}: to decide it otherwise costs ${amountText(cost.upper)}.`;
}

function rivalSentence(analysis: Analysis, { values, witness, necessity }: Plan): string {
  if (!witness || witness.unbounded) return '';
  const changed = wholeIndices(analysis).filter((index) => witness.values[index] !== values[index]);
  const subject = isSettled(necessity) ? 'The first rival' : 'The first rival found';
  if (changed.length === 0) return `${subject} keeps all of these, and only shifts other variables.`;
  const texts = fewText(changed, MOST_NAMED, (index) => {
    const { name, whole } = analysis.variables[index];
    return whole === 'binary'
      ? `${values[index] === 0 ? 'takes' : 'drops'} ${name}`
      : `moves ${changeText(name, values[index], witness.values[index])}`;
  });
  return `${subject} ${texts}.`;
}

/** For the first screen. */
export const decisionText = (analysis: Analysis, plan: Plan): string =>
  sentences(takenSentence(analysis, plan), closestSentence(analysis), rivalSentence(analysis, plan));

export function relaxationSentence({ relaxedObjective: relaxed, plans: [{ objective }] }: Analysis): string {
  if (relaxed === undefined) return '';
  const off = Math.abs(relaxed - objective);
  if (amountText(relaxed, 10) === amountText(objective, 10)) return 'Allowing fractions would give the same objective.';
  const share = objective === 0 ? '' : ` (${percentText(off / Math.abs(objective))})`;
  return `Allowing fractions would give ${amountText(relaxed)}, which is off by ${amountText(off)}${share}.`;
}

export function wholeSection(analysis: Analysis): Block[] {
  const { variables, plans, sensitivity, status } = analysis;
  const [{ values, kind }] = plans;
  if (kind !== 'integer') return [];
  const costs = new Map(sensitivity?.changeCosts?.map(({ index, cost }) => [index, cost]));
  const items = wholeIndices(analysis).sort((a, b) => Number(values[a] === 0) - Number(values[b] === 0));
  const areBinary = items.every((index) => variables[index].whole === 'binary');
  const isOpen = [...costs.values()].some((cost) => !isSettled(cost));
  return blocks(
    heading(areBinary ? 'Yes/no decisions' : 'Whole numbers', 'whole'),
    costs.size > 0 &&
      paragraph('The cost of a change is what the best plan that decides otherwise gives up, at the likeliest prices.'),
    isOpen && unfinished(sensitivity!.progress, 'Its bounds are proven.', partOffer('sensitivity').action),
    dataTable({
      id: 'whole',
      title: areBinary ? 'Yes/no decisions' : 'Whole numbers',
      items,
      columns: [
        { title: 'Decision', cell: (index) => variables[index].name },
        {
          title: 'Plan',
          cell: (index) =>
            variables[index].whole === 'binary'
              ? { value: values[index], text: values[index] ? 'yes' : 'no' }
              : numberCell(values[index]),
        },
        costs.size > 0 && { title: 'Cost of a change', cell: (index) => figureCell(costs.get(index), changeCostText) },
      ],
      place: (index) => placeOfItem(analysis, variables[index]),
      strong: (index) => values[index] !== 0,
    }),
    costs.size === 0 &&
      status === 'optimal' &&
      offer({ ...partOffer('sensitivity'), text: 'Find what each change costs', leadsTo: 'whole' }),
  );
}
