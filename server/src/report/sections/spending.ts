import type { Analysis, Item } from '../../analysis/result';
import { amountText, namedCount } from '../../numbers/format';
import { cleaned } from '../../numbers/sparse';
import { blocks, heading, onPage, paragraph, type Block, type Place } from '../blocks';
import { familyName } from './families';
import { largestOf, placeOfItem } from './items';
import { amountCell, barCell, dataTable } from './tables';

// Where the money goes: the optimum's objective at the likeliest prices, in parts.

const MOST_PARTS = 10;

export interface Spent extends Place {
  name: string;
  amount: number;
}

/** Adds up the members of each family; or keeps them apart, where one family is all there is. */
function byFamily(entries: [item: Item, amount: number][], placeOf: (item: Item) => Place): Spent[] {
  const families = entries.map(([item]) => familyName(item) ?? item.name);
  const isOneFamily = families.every((family) => family === families[0]);
  const parts = new Map<string, Spent>();
  entries.forEach(([item, amount], at) => {
    const name = isOneFamily ? item.name : families[at];
    if (!parts.has(name)) parts.set(name, { name, amount: 0, ...placeOf(item) });
    parts.get(name)!.amount += amount;
  });
  const all = [...parts.values()];
  const largest = largestOf(all, namedCount(all.length, MOST_PARTS), ({ amount }) => Math.abs(amount));
  const others = all.filter((part) => !largest.includes(part));
  return others.length > 0
    ? [...largest, { name: `${amountText(others.length)} others`, amount: sumOf(others) }]
    : largest;
}

const sumOf = (parts: Spent[]): number => parts.reduce((sum, { amount }) => sum + amount, 0);

/** They add up to the objective. */
export function spentByDecision(analysis: Analysis): Spent[] {
  const { spending, variables, plans } = analysis;
  const parts = byFamily(
    spending.variables.map((index, at) => [variables[index], spending.amounts[at]]),
    (item) => placeOfItem(analysis, item),
  );
  const size = spending.amounts.reduce((sum, amount) => sum + Math.abs(amount), 0);
  const constant = cleaned(plans[0].objective - sumOf(parts), size);
  return constant === 0 ? parts : [...parts, { name: 'The constant part', amount: constant }];
}

/** Only the uncertain prices that several variables share, so they need not add up. */
export const spentByPrice = ({ coefficients }: Analysis): Spent[] =>
  byFamily(
    coefficients.flatMap((one): [Item, number][] => (one.amount ? [[one, one.amount]] : [])),
    () => ({}),
  );

export function spendingSection(analysis: Analysis): Block[] {
  const [ofDecisions, ofPrices] = [spentByDecision(analysis), spentByPrice(analysis)];
  if (ofDecisions.length < 2 && ofPrices.length === 0) return [];
  const amounts = [0, ...[...ofDecisions, ...ofPrices].map(({ amount }) => amount)];
  const [low, high] = [Math.min(...amounts), Math.max(...amounts)];
  const placed = (amount: number): number => (amount - low) / (high - low);
  const tableOf = (id: string, noun: string, items: Spent[]): Block | undefined =>
    dataTable({
      id,
      title: `The objective by ${noun.toLowerCase()}`,
      items,
      columns: [
        { title: noun, cell: ({ name }) => name },
        { title: 'Adds', cell: ({ amount }) => amountCell(amount) },
        {
          title: '',
          role: 'picture',
          cell: ({ amount }) =>
            barCell({ span: [placed(Math.min(0, amount)), placed(Math.max(0, amount))], tone: 'plain' }),
        },
      ],
      place: (part) => part,
    });
  return blocks(
    onPage(
      heading('Where the money goes', 'spending'),
      paragraph(
        `What each part adds to the objective of ${amountText(analysis.plans[0].objective)}${analysis.measure === 'crisp' ? '' : ', at the likeliest prices'}.`,
      ),
      tableOf('spending', 'Decision', ofDecisions),
      tableOf('spending-prices', 'Shared price', ofPrices),
    ),
  );
}
