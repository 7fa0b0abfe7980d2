import { ownIndices, type Analysis, type Sensitivity } from '../../analysis/result';
import { blocks, heading, paragraph, sentences, type Block } from '../blocks';
import { amountText, rangeText, safeRangeText } from './figures';
import { placeOfItem } from './items';
import { partOffer, unfinished } from './searches';
import { dataTable, EMPTY_CELL, lazyCell, numberCell, safeEndCell } from './tables';

// The classical sensitivity report: one cost, or one right-hand side, at a time.

const MOST_IN_ORDER = 20;

function costSection(analysis: Analysis, { costs, progress }: Sensitivity): Block[] {
  const { variables } = analysis;
  if (costs.length === 0) return [];
  const hasTolerance = costs.some(({ together }) => together);
  const open = costs.filter(({ settled }) => !settled).length;
  return blocks(
    heading('One cost at a time', 'cost-ranges'),
    paragraph(
      sentences(
        "The plan stays the best while one variable's cost keeps to its range and all others stay put.",
        'The reduced cost is how much the objective changes for each unit more of a variable that sits on a bound.',
        hasTolerance && 'When all move at once, only the range of the tolerance is sure.',
      ),
    ),
    open > 0 &&
      unfinished(
        progress ?? 'time-limit',
        `The ranges are safe, and ${amountText(open)} of them may be wider.`,
        partOffer('sensitivity').action,
      ),
    dataTable({
      id: 'cost-ranges',
      title: 'The range of each cost',
      items: ownIndices(variables),
      columns: [
        { title: 'Variable', cell: (index) => variables[index].name },
        { title: 'Cost', cell: (index) => numberCell(costs[index].cost) },
        { title: 'Reduced cost', cell: (index) => numberCell(costs[index].reducedCost) },
        { title: 'From', cell: (index) => safeEndCell(costs[index].range, 0) },
        { title: 'To', cell: (index) => safeEndCell(costs[index].range, 1) },
        hasTolerance && {
          title: 'All at once',
          cell(index) {
            const { together } = costs[index];
            return together ? lazyCell(together[0], () => safeRangeText(together), true) : EMPTY_CELL;
          },
        },
        open > 0 &&
          open < costs.length && {
            title: 'Note',
            cell: (index) => (costs[index].settled ? '' : 'may be wider'),
          },
      ],
      place: (index) => placeOfItem(analysis, variables[index]),
    }),
  );
}

function shadowSection(analysis: Analysis, { rows: ranging, progress }: Sensitivity): Block[] {
  const { rows } = analysis;
  const own = ownIndices(rows);
  if (own.length === 0 || ranging.length === 0) return [];
  if (own.length > MOST_IN_ORDER) own.sort((a, b) => Math.abs(ranging[b].price) - Math.abs(ranging[a].price));
  const isUnique = (row: number): boolean => ranging[row].prices?.[0] === (ranging[row].prices?.[1] ?? NaN);
  const remark = (row: number): string => {
    const { prices, unreached } = ranging[row];
    const doubt = isUnique(row) ? '' : prices ? `not unique: ${rangeText(prices)}` : 'may not be unique';
    return [doubt, unreached && 'range not reached'].filter(Boolean).join('; ');
  };
  return blocks(
    heading('What each limit is worth', 'shadow-prices'),
    paragraph(
      sentences(
        "A shadow price is how much the objective changes when a row's limit rises by 1. It holds while the limit keeps to its range.",
        analysis.plans[0].kind === 'integer' &&
          "These are with the whole numbers held at the plan's values: deciding those anew may do better.",
      ),
    ),
    ranging.some(({ prices, unreached }) => !prices || unreached) &&
      unfinished(progress, 'The notes say what it left open.', partOffer('sensitivity').action),
    dataTable({
      id: 'shadow-prices',
      title: 'Shadow prices',
      items: own,
      columns: [
        { title: 'Row', cell: (row) => rows[row].name },
        { title: 'Shadow price', cell: (row) => numberCell(ranging[row].price) },
        { title: 'Limit', cell: (row) => numberCell(ranging[row].side) },
        { title: 'From', cell: (row) => safeEndCell(ranging[row].range, 0) },
        { title: 'To', cell: (row) => safeEndCell(ranging[row].range, 1) },
        own.some((row) => !isUnique(row) || ranging[row].unreached) && { title: 'Note', cell: remark },
      ],
      place: (row) => placeOfItem(analysis, rows[row]),
    }),
  );
}

export function rangingSections(analysis: Analysis): Block[] {
  const { sensitivity } = analysis;
  return sensitivity ? [...costSection(analysis, sensitivity), ...shadowSection(analysis, sensitivity)] : [];
}
