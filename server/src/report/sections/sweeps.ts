import type { Analysis, Sweep } from '../../analysis/result';
import { formatNumber } from '../../numbers/format';
import { blocks, heading, note, paragraph, sentences, subheading, warning, type Block, type Cell } from '../blocks';
import { amountText, countOf, distinctText } from './figures';
import { changeText, namesText } from './items';
import { weightyPrices } from './next-steps';
import { sweepId, unfinished } from './searches';
import { dataTable, idWith } from './tables';

const MOST_CHANGES = 3;
const MOST_CHOICES = 300;

const stopsOf = ({ from, breakpoints, to }: Sweep): number[] => [from, ...breakpoints, to];

function eventAt({ variables }: Analysis, { pieces }: Sweep, stop: number): string {
  if (stop === pieces.length) return 'the end';
  if (stop === 0) return 'the start';
  const { changes } = pieces[stop];
  const texts = changes
    .slice(0, MOST_CHANGES)
    .map(({ index, from, to }) => changeText(variables[index].name, from, to));
  return namesText(texts, changes.length);
}

function summaryOf(sweep: Sweep): string {
  const { name, from, to, centre, breakpoints, objectives, pieces } = sweep;
  const isWhole = pieces.every(({ proven }) => proven);
  const times = breakpoints.length === 1 ? 'once' : countOf(breakpoints.length, 'time');
  const changes =
    breakpoints.length > 0
      ? `the best plan changes ${isWhole ? '' : 'at least '}${times}`
      : isWhole
        ? 'the best plan stays the same'
        : 'no change of plan is known yet';
  const stops = stopsOf(sweep);
  const piece = pieces.findIndex((_, at) => stops[at] < centre && centre < stops[at + 1]);
  const [low, high] = [stops[piece], stops[piece + 1]];
  return sentences(
    `As ${name} goes from ${formatNumber(from)} to ${formatNumber(to)}, with all other prices at their likeliest, ${changes}.`,
    objectives.every((objective) => objective === objectives[0])
      ? `The objective stays at ${amountText(objectives[0])}.`
      : `The objective goes from ${amountText(objectives[0])} to ${amountText(objectives.at(-1)!)}.`,
    breakpoints.length > 0 &&
      pieces[piece]?.proven &&
      `Around its likeliest value, ${formatNumber(centre)}, one plan holds from ${distinctText(low, centre)} to ${distinctText(high, centre)}.`,
  );
}

/** The curve of one sweep, and what changes at each breakpoint. */
export function sweepBlocks(analysis: Analysis, index: number): Block[] {
  const sweep = analysis.sweeps![index];
  const { name, from, to, objectives, unbounded, progress } = sweep;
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
      note(`${name} is a factor: 1 leaves its prices as they are written.`),
    unbounded[0] && warning(`Below ${formatNumber(from)} the model is unbounded.`),
    unbounded[1] && warning(`Above ${formatNumber(to)} the model is unbounded.`),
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
        { title: 'What changes', cell: (stop) => eventAt(analysis, sweep, stop) },
      ],
    }),
  );
}

/** The coefficients that can be swept, those that matter first. */
function choicesOf(analysis: Analysis): string[] {
  const weighty = weightyPrices(analysis);
  const isWeighty = new Set(weighty);
  const found = new Set(analysis.coefficients.filter(({ name }) => isWeighty.has(name)).map(({ name }) => name));
  const first = analysis.coefficients.slice(0, MOST_CHOICES).map(({ name }) => name);
  return [...new Set([...weighty.filter((name) => found.has(name)), ...first])];
}

export function sweepSections(analysis: Analysis): Block[] {
  if (analysis.measure === 'crisp') return [];
  return blocks(
    heading('What one price changes', 'sweeps'),
    paragraph('A sweep moves one price across its range, and finds each point at which the best plan changes.'),
    { kind: 'sweep-choice', names: choicesOf(analysis), hint: 'Run: flp sweep FILE NAME' },
    analysis.sweeps?.map(({ name }, index) => [
      subheading(`Sweep of ${name}`, sweepId(name)),
      sweepBlocks(analysis, index),
    ]),
  );
}
