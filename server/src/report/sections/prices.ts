import { isSettled, type Analysis, type Figure } from '../../analysis/result';
import { blocks, heading, paragraph, sentences, type Block, type Cell, type Place } from '../blocks';
import { shownDrivers } from './drivers';
import { distinctText, lossAmountText } from './figures';
import { breakValueText, priceName } from './prices-text';
import { costSection } from './ranging';
import { roomSection } from './room';
import { sweepSections } from './sweeps';
import {
  barCell,
  dataTable,
  EMPTY_CELL,
  figureCell,
  lazyCell,
  numberCell,
  percentCell,
  type TableColumn,
} from './tables';

// "Which prices matter?"

/** A price's part in the worst loss or in the first break, and its value there. */
interface Contribution {
  share: number;
  value?: number;
}

export interface Cause extends Place {
  name: string;
  factor?: boolean;
  centre?: number;
  inLoss?: Contribution & { lossIfKnown: Figure };
  inBreak?: Contribution;
}

/** The prices that add most to the worst loss, and then any others that break the plan first. */
export function causesOf(analysis: Analysis): Cause[] {
  const { plans, coefficients } = analysis;
  const [{ limit, witness }] = plans;
  const causes = new Map<string, Cause>(
    shownDrivers(analysis).map(({ facts, ...inLoss }) => [facts.name, { ...facts, inLoss }]),
  );
  for (const { name, span, share } of limit?.shares ?? []) {
    const index = witness ? coefficients.findIndex((one) => one.name === name) : -1;
    const { factor, centre } = coefficients[index] ?? {};
    const inBreak = { share, value: witness?.coefficients[index] };
    causes.set(name, { name, span, factor, centre, ...causes.get(name), inBreak });
  }
  return [...causes.values()];
}

const cellOf = <Value>(value: Value | undefined, write: (value: Value) => Cell): Cell =>
  value === undefined ? EMPTY_CELL : write(value);

export const CAUSE_COLUMNS = {
  price: { title: 'Price', cell: priceName },
  likeliest: { title: 'Likeliest', cell: ({ centre }) => cellOf(centre, numberCell) },
  worst: {
    title: 'At the worst',
    cell: ({ inLoss, centre }) => cellOf(inLoss?.value, (value) => lazyCell(value, () => distinctText(value, centre!))),
  },
  ofLoss: { title: 'Share of loss', cell: ({ inLoss }) => cellOf(inLoss?.share, percentCell) },
  ifCertain: { title: 'Loss if certain', cell: ({ inLoss }) => figureCell(inLoss?.lossIfKnown, lossAmountText) },
  atBreak: {
    title: 'At the break',
    cell: ({ inBreak, centre }) =>
      cellOf(inBreak?.value, (value) => lazyCell(value, () => breakValueText(value, centre!))),
  },
  ofBreak: { title: 'Share of break', cell: ({ inBreak }) => cellOf(inBreak?.share, percentCell) },
} satisfies Record<string, TableColumn<Cause>>;

function causeSection(analysis: Analysis): Block[] {
  const causes = causesOf(analysis);
  if (causes.length === 0) return [];
  const [{ loss, witness, necessity }] = analysis.plans;
  const [hasLoss, hasBreak] = [causes.some(({ inLoss }) => inLoss), causes.some(({ inBreak }) => inBreak)];
  const shareOf = ({ inLoss, inBreak }: Cause): number => (hasLoss ? inLoss : inBreak)?.share ?? 0;
  const largest = Math.max(...causes.map(shareOf));
  const { price, likeliest, worst, ofLoss, ifCertain, atBreak, ofBreak } = CAUSE_COLUMNS;
  const bar: TableColumn<Cause> = {
    title: '',
    role: 'picture',
    cell: (cause) => barCell({ span: [0, shareOf(cause) / largest], tone: 'plain' }),
  };
  const where = !witness ? ', beyond the ranges' : isSettled(necessity) ? '' : ', as far as is known';
  return blocks(
    heading(hasLoss ? 'What causes the loss' : 'What breaks the plan first', 'drivers'),
    paragraph(
      sentences(
        hasLoss &&
          `Sharpen first the price that leaves the least of the worst loss${loss && isSettled(loss) ? '' : ' found so far'} if it is certain.`,
        hasBreak && `The break is where another plan first draws level${where}.`,
      ),
    ),
    dataTable({
      id: 'prices',
      title: 'The prices that matter',
      items: causes,
      columns: [
        price,
        causes.some(({ centre }) => centre !== undefined) && {
          ...likeliest,
          role: hasLoss && hasBreak ? 'minor' : undefined,
        },
        ...(hasLoss ? [worst, ofLoss, bar, ifCertain] : []),
        causes.some(({ inBreak }) => inBreak?.value !== undefined) && atBreak,
        hasBreak && ofBreak,
        !hasLoss && bar,
      ],
      place: (cause) => cause,
    }),
  );
}

export function priceChapter(analysis: Analysis): Block[] {
  return blocks(
    { kind: 'chapter', id: 'prices', text: 'Which prices matter?', tab: 'Which prices?' },
    causeSection(analysis),
    analysis.plans[0].kind !== 'integer' && roomSection(analysis),
    costSection(analysis),
    analysis.status === 'optimal' && sweepSections(analysis),
  );
}
