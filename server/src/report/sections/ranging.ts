import { ownIndices, type Analysis } from '../../analysis/result';
import { amountText } from '../../numbers/format';
import { blocks, heading, paragraph, sentences, type Block } from '../blocks';
import { safeRangeText } from './figures';
import { placeOfItem } from './items';
import { partOffer, unfinished } from './searches';
import { dataTable, EMPTY_CELL, lazyCell, numberCell, safeEndCell } from './tables';

// The classical sensitivity report: one cost at a time.

export function costSection(analysis: Analysis): Block[] {
  const { variables } = analysis;
  const { costs = [], progress } = analysis.sensitivity ?? {};
  if (costs.length === 0) return [];
  const hasTolerance = costs.some(({ together }) => together);
  const open = costs.filter(({ settled }) => !settled).length;
  return blocks(
    heading('One cost at a time', 'cost-ranges'),
    paragraph(
      sentences(
        `The plan stays the best while one cost alone keeps between 'From' and 'To'${hasTolerance ? ', or all keep to the last range' : ''}.`,
        'The reduced cost is what one more unit of a variable on a bound adds to the objective.',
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
