import type { Analysis, Sweep } from '../../analysis/result';
import { amountText, countText } from '../../numbers/format';
import {
  blocks,
  heading,
  note,
  onPage,
  paragraph,
  sentences,
  subheading,
  warning,
  type Block,
  type Cell,
} from '../blocks';
import { distinctText } from './figures';
import { changeText, fewText } from './items';
import { weightyLimits } from './limits';
import { patternText } from './limits-text';
import { weightyPrices } from './next-steps';
import { sweepId, unfinished } from './searches';
import { amountCell, dataTable, EMPTY_CELL, idWith } from './tables';

const MOST_CHANGES = 3;
const MOST_CHOICES = 300;

const stopsOf = ({ from, breakpoints, to }: Sweep): number[] => [from, ...breakpoints, to];

function eventAt(analysis: Analysis, { pieces, ofLimit }: Sweep, stop: number): string {
  const { variables } = analysis;
  if (ofLimit?.infeasible[+(stop > 0)] && stop % pieces.length === 0) return 'plans end';
  if (stop === pieces.length) return 'the end';
  if (stop === 0) return 'the start';
  if (ofLimit) return patternText(analysis, ofLimit.pieces[stop]) || 'the shadow price';
  return fewText(pieces[stop].changes, MOST_CHANGES, ({ index, from, to }) =>
    changeText(variables[index].name, from, to),
  );
}

function summaryOf(sweep: Sweep): string {
  const { name, from, to, centre, breakpoints, objectives, pieces, ofLimit } = sweep;
  const isWhole = pieces.every(({ proven }) => proven);
  const times = breakpoints.length === 1 ? 'once' : countText(breakpoints.length, 'time');
  const changes =
    breakpoints.length > 0
      ? `${ofLimit ? 'its shadow price' : 'the best plan'} changes ${isWhole ? '' : 'at least '}${times}`
      : isWhole
        ? ofLimit
          ? 'one shadow price holds'
          : 'the best plan stays the same'
        : 'no change of plan is known yet';
  const stops = stopsOf(sweep);
  const piece = pieces.findIndex((_, at) => stops[at] < centre && centre < stops[at + 1]);
  const [low, high] = [stops[piece], stops[piece + 1]];
  return sentences(
    `As ${name} goes from ${amountText(from)} to ${amountText(to)}, with ${ofLimit ? 'all else at its' : 'all other prices at their'} likeliest, ${changes}.`,
    objectives.every((objective) => objective === objectives[0])
      ? `The objective stays at ${amountText(objectives[0])}.`
      : `The objective goes from ${amountText(objectives[0])} to ${amountText(objectives.at(-1)!)}.`,
    breakpoints.length > 0 &&
      pieces[piece]?.proven &&
      `Around its likeliest value, ${amountText(centre)}, ${ofLimit ? 'the plan only scales' : 'one plan holds'} from ${distinctText(low, centre)} to ${distinctText(high, centre)}.`,
  );
}

/** The curve of one sweep, and what changes at each breakpoint. */
export function sweepBlocks(analysis: Analysis, index: number): Block[] {
  const sweep = analysis.sweeps![index];
  const { name, from, to, objectives, unbounded, progress, ofLimit } = sweep;
  const meaning = 'Where a figure has ≈, further changes may lie near it, and move it.';
  if (sweep.pieces.length === 0) return unfinished(progress, 'Nothing is known yet.', { sweep: name });
  const stops = stopsOf(sweep);
  const isOpen = (stop: number): boolean =>
    sweep.pieces[stop - 1]?.proven === false || sweep.pieces[stop]?.proven === false;
  const cellAt = (stop: number, value: number, text: string): Cell => {
    const isRough = stop > 0 && stop < stops.length - 1 && isOpen(stop);
    return { value, text: isRough ? `≈ ${text}` : text, bounded: isRough };
  };
  return blocks(
    paragraph(summaryOf(sweep)),
    analysis.coefficients.find((one) => one.name === name)?.factor &&
      note(`${name} is a factor: 1 leaves its ${ofLimit ? 'limits' : 'prices'} as they are written.`),
    ofLimit && analysis.plans[0].kind === 'integer' && note("The whole numbers stay at the plan's values."),
    ofLimit?.infeasible[0] && warning(`Below ${amountText(from)} no plan exists.`),
    ofLimit?.infeasible[1] && warning(`Above ${amountText(to)} no plan exists.`),
    unbounded[0] && warning(`Below ${amountText(from)} the model is unbounded.`),
    unbounded[1] && warning(`Above ${amountText(to)} the model is unbounded.`),
    unfinished(progress, meaning, { sweep: name }),
    { kind: 'sweep-plot', sweep: index },
    dataTable({
      id: idWith('sweep', name),
      title: `Sweep of ${name}`,
      items: [...stops.keys()],
      columns: [
        {
          title: name,
          cell: (stop) => cellAt(stop, stops[stop], distinctText(stops[stop], stops[stop === 0 ? 1 : stop - 1])),
        },
        { title: 'Objective', cell: (stop) => cellAt(stop, objectives[stop], amountText(objectives[stop])) },
        ofLimit && {
          title: 'Shadow price from here',
          cell: (stop) => (stop < ofLimit.pieces.length ? amountCell(ofLimit.pieces[stop].shadowPrice) : EMPTY_CELL),
        },
        { title: 'What changes', cell: (stop) => eventAt(analysis, sweep, stop) },
      ],
    }),
  );
}

/** The coefficients that can be swept, those that matter first. */
function choicesOf(analysis: Analysis): string[] {
  const weighty = [...weightyPrices(analysis), ...weightyLimits(analysis)];
  const all = analysis.coefficients.filter(({ idle }) => !idle);
  const isWeighty = new Set(weighty);
  const found = new Set(all.filter(({ name }) => isWeighty.has(name)).map(({ name }) => name));
  const first = all.slice(0, MOST_CHOICES).map(({ name }) => name);
  return [...new Set([...weighty.filter((name) => found.has(name)), ...first])];
}

export function sweepSections(analysis: Analysis): Block[] {
  if (analysis.measure === 'crisp' && !analysis.limits) return [];
  const noun = analysis.limits ? 'price or limit' : 'price';
  const title = heading(`What one ${noun} changes`, 'sweeps');
  return blocks(
    analysis.sweeps ? title : onPage(title),
    paragraph(`A sweep finds each value of one ${noun} at which the best plan changes.`),
    { kind: 'sweep-choice', names: choicesOf(analysis), hint: 'Run: flp sweep FILE NAME' },
    analysis.sweeps?.map(({ name }, index) => [
      subheading(`Sweep of ${name}`, sweepId(name)),
      sweepBlocks(analysis, index),
    ]),
  );
}
