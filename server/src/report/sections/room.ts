import type { Analysis, FormFacts, IndividualRanges, Range } from '../../analysis/result';
import { amountText, countText } from '../../numbers/format';
import { blocks, heading, offer, paragraph, sentences, type Bar, type Block } from '../blocks';
import { DOWN, percentBound, rangeText } from './figures';
import { fewText } from './items';
import { allowanceText, endAtOneSpread, hasWideCore, isUncertain, priceName, rangeAt } from './prices-text';
import { invitation, partOffer, unfinished } from './searches';
import { barCell, dataTable, lazyCell, safeEndCell } from './tables';

// Each price's own room, against its stated range.

type Room = IndividualRanges['forms'][number] & { least: number };

const MOST_NAMED = 5;
const MOST_AT_A_GLANCE = 12;
/** The stated range takes this share of a bar's width on its longer side. */
const STATED_WIDTH = 0.3;

/** The support; where that has no end, one spread. */
const statedRange = (form: FormFacts, { measure }: Analysis): Range =>
  form.support.every(Number.isFinite) ? form.support : rangeAt(form, measure, 1);

const covers = (range: Range, other: Range): boolean => range[0] <= other[0] && range[1] >= other[1];

function barOf(analysis: Analysis, { form: index, range }: Room): Bar {
  const { forms, measure, plans, sensitivity } = analysis;
  const form = forms[index];
  const stated = statedRange(form, analysis);
  const scale = Math.max(form.centre - stated[0], stated[1] - form.centre);
  const placed = (ends: Range): Range => ends.map((end) => 0.5 + (STATED_WIDTH * (end - form.centre)) / scale) as Range;
  const marks = (steps: number | undefined, style: 'line' | 'dashed'): NonNullable<Bar['marks']> =>
    steps ? placed(rangeAt(form, measure, steps)).map((at) => ({ at, style })) : [];
  return {
    span: placed(range),
    band: placed(stated),
    tone: covers(range, stated) ? 'good' : 'bad',
    marks: [...marks(sensitivity?.hundredPercentRule, 'dashed'), ...marks(plans[0].tolerance.lower, 'line')],
  };
}

/** Who has no room, and how much all others have. */
function roomSentences(analysis: Analysis, rooms: Room[], isDone: boolean): string {
  const { forms, measure } = analysis;
  const [stuck, others] = [rooms.filter(({ least }) => least === 0), rooms.filter(({ least }) => least > 0)];
  const names = fewText(stuck, MOST_NAMED, ({ form, room: [down, up] }) => {
    const way = down === 0 && up === 0 ? 'move' : down === 0 ? 'fall' : 'rise';
    const { name, core } = forms[form];
    const isWide = measure === 'spreads' && core[0] < core[1];
    return isDone ? `${name} (cannot ${way}${isWide ? ' beyond its fully plausible values' : ''})` : name;
  });
  const lack = isDone
    ? `no room${hasWideCore(analysis) ? ' to spare' : ''}, as another plan ties with this one`
    : 'no proven room yet';
  const roomy = rooms.filter(({ form, range }) => covers(range, forms[form].support)).length;
  const least = others[0]?.least;
  const allowance = (): string =>
    least === Infinity
      ? 'all others may move without limit'
      : allowanceText({ ...analysis, forms: others.map(({ form }) => forms[form]) }, least, 'every other');
  return sentences(
    stuck.length > 0 && `${countText(stuck.length, 'price')} ${stuck.length === 1 ? 'has' : 'have'} ${lack}: ${names}.`,
    stuck.length > 0 && others.length > 0 && `At the least, ${allowance()}.`,
    rooms.length > MOST_AT_A_GLANCE &&
      `For ${amountText(roomy)} of ${countText(rooms.length, 'price')} the room covers the whole stated range.`,
  );
}

function comparison(analysis: Analysis): string {
  const { plans, sensitivity } = analysis;
  const none = hasWideCore(analysis)
    ? 'prices may move while they are fully plausible, and no further'
    : 'no price may move';
  const allows = (steps: number): string =>
    steps === 0 ? none : steps === Infinity ? 'prices may move freely' : allowanceText(analysis, steps);
  const rule = sensitivity?.hundredPercentRule;
  if (rule === undefined) return '';
  if (rule === 0 && hasWideCore(analysis))
    return "The textbook's 100% rule allows nothing beyond the fully plausible prices, if it allows those.";
  return allows(rule) === allows(plans[0].tolerance.lower)
    ? "The textbook's 100% rule allows as much as the tolerance."
    : `By the textbook's 100% rule, ${allows(rule)}.`;
}

function whyNoRooms({ measure, plans }: Analysis): string {
  if (measure === 'crisp') return 'No price is uncertain.';
  return measure === 'spreads' && plans[0].witness?.where === 'core'
    ? 'Another plan wins at some fully plausible prices, so there is no room to share out.'
    : 'More ranges tie these prices than there are prices, so none has a room of its own.';
}

const leastRoom = ([down, up]: Range): number =>
  Math.min(Number.isNaN(down) ? Infinity : down, Number.isNaN(up) ? Infinity : up);

export function roomSection(analysis: Analysis): Block[] {
  const { sensitivity, forms, measure } = analysis;
  const title = heading('How far each price may move', 'sensitivity');
  if (!sensitivity) {
    return invitation(
      title,
      'The room of a price is the range in which it leaves the plan the best.',
      offer(partOffer('sensitivity')),
    );
  }
  const goOn = partOffer('sensitivity').action;
  const { individual } = sensitivity;
  if (!individual) {
    const isUnfinished = sensitivity.progress !== undefined && sensitivity.progress !== 'done';
    if (isUnfinished && measure !== 'crisp')
      return blocks(title, unfinished(sensitivity.progress, 'No room is known yet.', goOn));
    return [title, paragraph(`${whyNoRooms(analysis)} The range of one cost at a time is below.`)];
  }
  const rooms = individual.forms
    .filter(({ form }) => forms[form] && isUncertain(forms[form]))
    .map((one) => ({ ...one, least: leastRoom(one.room) }))
    .sort((a, b) => a.least - b.least || 0);
  return blocks(
    title,
    paragraph(
      sentences(
        "The plan stays the best while every price keeps to its own room, all at once. The share is the tighter side's.",
        roomSentences(analysis, rooms, individual.progress === 'done'),
        comparison(analysis),
      ),
    ),
    unfinished(individual.progress, 'The rooms are safe, and the true ones may be larger.', goOn),
    dataTable({
      id: 'room',
      title: 'The room of each price',
      items: rooms,
      columns: [
        { title: 'Price', cell: ({ form }) => priceName(forms[form]) },
        { title: 'From', cell: ({ range }) => safeEndCell(range, 0) },
        { title: 'To', cell: ({ range }) => safeEndCell(range, 1) },
        { title: 'Against its range', role: 'picture', cell: (room) => barCell(barOf(analysis, room)) },
        {
          title: 'Stated range',
          role: 'minor',
          cell: ({ form }) => lazyCell(forms[form].centre, () => rangeText(forms[form].support), true),
        },
        {
          title: endAtOneSpread(analysis) ? 'Share of it' : 'Of a spread',
          cell: ({ least }) => lazyCell(least, () => (least === Infinity ? 'no limit' : percentBound(least, DOWN))),
        },
      ],
      place: ({ form }) => forms[form],
    }),
    {
      kind: 'legend',
      text: `Grey is the stated range${endAtOneSpread(analysis) ? '' : ', or one spread where that has no end'}. A red room is narrower. Solid ticks are the tolerance, which gives every side of every price the same share, so a room may reach further. Dotted ones are the 100% rule.`,
    },
  );
}
