import type { Analysis, DecisionRange, Item } from '../../analysis/result';
import { amountText, countText } from '../../numbers/format';
import {
  blocks,
  heading,
  offer,
  paragraph,
  sentences,
  subheading,
  type Bar,
  type Block,
  type Cell,
  type ReportTable,
} from '../blocks';
import { percentText } from './figures';
import { placeOfItem } from './items';
import { invitation, partOffer, unfinished } from './searches';
import { barCell, dataTable, lazyCell, numberCell } from './tables';

const TONES = { firm: 'good', free: 'plain', open: 'caution' } as const;
const VERDICTS = { firm: 'firm', free: 'free', open: 'not reached' };

/** The plan is in the middle, and half the width is its size, or the furthest move if that is larger. */
function barOf({ value, size, range, settled, verdict }: DecisionRange): Bar {
  const moves = range.map((end) => Math.abs(end - value)).filter(Number.isFinite);
  const scale = Math.max(size, ...moves) || 1;
  const at = (end: number): number => 0.5 + (0.45 * (end - value)) / scale;
  return {
    span: [at(range[0]), at(range[1])],
    tone: TONES[verdict],
    marks: [{ at: 0.5, style: 'dot' }],
    unsettled: [!settled[0], !settled[1]],
  };
}

const endCell = ({ range, settled }: DecisionRange, end: number): Cell =>
  lazyCell(range[end], () => `${settled[end] ? '' : ['≤ ', '≥ '][end]}${amountText(range[end])}`, !settled[end]);

function rangeTable(analysis: Analysis, id: string, title: string, items: DecisionRange[]): ReportTable | undefined {
  const itemOf = ({ kind, index }: DecisionRange): Item =>
    (kind === 'expression' ? analysis.expressions : analysis.variables)[index];
  const isNamed = items[0]?.kind === 'expression';
  return dataTable({
    id,
    title,
    items,
    columns: [
      { title: isNamed ? 'Expression' : 'Variable', cell: (one) => itemOf(one).name },
      { title: 'Least', cell: (one) => endCell(one, 0) },
      { title: 'Plan', cell: ({ value }) => numberCell(value) },
      { title: 'Most', cell: (one) => endCell(one, 1) },
      { title: 'Around the plan', role: 'picture', cell: (one) => barCell(barOf(one)) },
      isNamed && { title: 'It is', cell: ({ verdict }) => VERDICTS[verdict] },
    ],
    place: (one) => placeOfItem(analysis, itemOf(one)),
  });
}

const GROUPS = [
  { verdict: 'firm', title: 'Firm' },
  { verdict: 'free', title: 'Free' },
  { verdict: 'open', title: 'Not reached' },
] as const;

export function firmSection(analysis: Analysis): Block[] {
  const { ranges, plans } = analysis;
  const title = heading('Which decisions are firm', 'ranges');
  if (!ranges) {
    return invitation(
      title,
      'The decisions that all good plans share are firm; the rest is yours to choose.',
      offer(partOffer('ranges')),
    );
  }
  const { list, within, progress } = ranges;
  const named = list.filter(({ kind }) => kind === 'expression');
  const groups = GROUPS.map((group) => {
    const items = list.filter(({ kind, verdict }) => kind === 'variable' && verdict === group.verdict);
    // What the plan does comes before what it leaves at 0.
    return { ...group, items: items.sort((a, b) => Number(a.value === 0) - Number(b.value === 0)) };
  });
  const [firm, free, open] = groups.map(({ items }) => items.length);
  const size = Math.abs(plans[0].objective);
  return blocks(
    title,
    paragraph(
      sentences(
        `Among the plans within ${amountText(within, 4)}${size > 0 ? ` (${percentText(within / size)})` : ''} of the best objective, at the likeliest prices,`,
        `${firm === 0 ? 'no decision' : countText(firm, 'decision')} ${firm > 1 ? 'are' : 'is'} firm and ${free === 0 ? 'none' : amountText(free)} ${free > 1 ? 'are' : 'is'} free.`,
        open > 0 && `The search ended before it could tell for ${countText(open, 'other')}.`,
        'A firm one stays within a tenth of its value, or at 0 of the largest in its family.',
      ),
    ),
    unfinished(progress, 'An end marked ≤ or ≥ may lie further out.', partOffer('ranges').action),
    rangeTable(analysis, 'ranges-named', 'Ranges of the named expressions', named),
    groups.map(
      ({ verdict, title: name, items }) =>
        items.length > 0 && [subheading(name), rangeTable(analysis, `ranges-${verdict}`, `${name} decisions`, items)],
    ),
  );
}
