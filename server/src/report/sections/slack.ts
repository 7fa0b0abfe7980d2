import { ownIndices, type Analysis, type Plan, type Sensitivity } from '../../analysis/result';
import { amountText, countText } from '../../numbers/format';
import { indicesWhere } from '../../numbers/sparse';
import { blocks, heading, paragraph, sentences, type Block, type Cell } from '../blocks';
import { familiesOf } from './families';
import { rangeText } from './figures';
import { placeOfColumn, placeOfItem, slackOf } from './items';
import { partOffer, unfinished } from './searches';
import { dataTable, EMPTY_CELL, numberCell, safeEndCell, type TableColumn } from './tables';

// The table of limits, as a spreadsheet's solver has it.

/** Up to so many keep the model's order; of more, those that the plan reaches come first. */
const MOST_IN_ORDER = 20;

/** Of a row, or of a bound. */
interface Usage {
  name: string;
  used: number;
  limit: number;
  slack: number;
  isUpper: boolean;
}

function usageOf(analysis: Analysis, plan: Plan, index: number): Usage {
  const { variables, rows } = analysis;
  const row = index - variables.length;
  if (row < 0) {
    const [{ name, bounds }, used] = [variables[index], plan.values[index]];
    const isUpper = used === bounds![1];
    return {
      name: `${name} (${bounds![0] === bounds![1] ? 'fixed' : isUpper ? 'upper bound' : 'lower bound'})`,
      used,
      limit: used,
      slack: 0,
      isUpper,
    };
  }
  const [{ name, lower, upper }, used] = [rows[row], plan.activities[row]];
  const isUpper = upper - used <= used - lower;
  return { name, used, limit: isUpper ? upper : lower, slack: slackOf(analysis, plan, row), isUpper };
}

/** How the objective changes as a limit rises by 1. Without the sensitivity report, the basis tells that for an inequality. */
function worthCells(analysis: Analysis, plan: Plan): (index: number, usage: Usage) => Cell {
  const { sensitivity, variables, sense } = analysis;
  let reduced: Map<number, number> | undefined;
  return (index, { slack, isUpper }) => {
    const known =
      index < variables.length
        ? sensitivity?.costs[index]?.reducedCost
        : sensitivity?.rows[index - variables.length]?.price;
    if (slack > 0 || known !== undefined) return numberCell(known ?? 0);
    const cost = (reduced ??= new Map(plan.columns.map((column) => [column.index, column.reducedCost]))).get(index);
    return cost === undefined ? EMPTY_CELL : numberCell((isUpper === (sense === 'minimize') ? -cost : cost) + 0);
  };
}

/** The stretch of a limit on which its worth holds, and any doubt about that worth. Only the sensitivity report has them. */
function rangeColumns({ sensitivity, variables }: Analysis, rows: number[]): (TableColumn<number> | false)[] {
  const ranging = sensitivity?.rows ?? [];
  if (ranging.length === 0 || rows.length === 0) return [];
  const of = (index: number): Sensitivity['rows'][0] | undefined => ranging[index - variables.length];
  const end = (title: string, at: number): TableColumn<number> => ({
    title,
    cell: (index) => (of(index) ? safeEndCell(of(index)!.range, at) : EMPTY_CELL),
  });
  return [
    end('From', 0),
    end('To', 1),
    rows.some((row) => worthNote(ranging[row]) !== '') && {
      title: 'Note',
      cell: (index) => (of(index) ? worthNote(of(index)!) : ''),
    },
  ];
}

export function worthNote({ prices, unreached }: Sensitivity['rows'][0]): string {
  const doubt = !prices ? 'may not be unique' : prices[0] !== prices[1] && `not unique: ${rangeText(prices)}`;
  return [doubt, unreached && 'range not reached'].filter(Boolean).join('; ');
}

export function slackSection(analysis: Analysis, plan: Plan): Block[] {
  const { rows, variables, sensitivity } = analysis;
  const own = ownIndices(rows).filter(
    (row) => !rows[row].total && (rows[row].lower > -Infinity || rows[row].upper < Infinity),
  );
  const inequalities = own.filter((row) => rows[row].lower < rows[row].upper);
  const atBound = indicesWhere(
    variables.length,
    (at) => plan.values[at] !== 0 && variables[at].bounds?.includes(plan.values[at]) === true,
  );
  if (own.length + atBound.length === 0) return [];
  const isBinding = (row: number): boolean => slackOf(analysis, plan, row) === 0;
  const binding = inequalities.filter(isBinding);
  const isLong = own.length + atBound.length > MOST_IN_ORDER;
  const numbered = (some: number[]): number[] => some.map((row) => variables.length + row);
  const others = (): number[] => [
    ...inequalities.filter((row) => !isBinding(row)),
    ...own.filter((row) => rows[row].lower === rows[row].upper),
  ];
  const [usage, worthOf] = [(index: number): Usage => usageOf(analysis, plan, index), worthCells(analysis, plan)];
  const isReached = new Set(isLong ? [] : [...numbered(binding), ...atBound]);
  const ranges = rangeColumns(analysis, own);
  return blocks(
    heading('Which limits it reaches', 'limits'),
    paragraph(
      sentences(
        isLong &&
          inequalities.length > 0 &&
          `It reaches ${amountText(binding.length)} of ${countText(inequalities.length, 'limit')} in its rows.`,
        isLong &&
          atBound.length > 0 &&
          `${countText(atBound.length, 'variable')} ${atBound.length > 1 ? 'are' : 'is'} at a bound other than 0.`,
        'The slack is what a limit has to spare. Its worth, or shadow price, is how the objective changes as it rises by 1.',
        ranges.length > 0 && "That holds for limits between 'From' and 'To'.",
        plan.kind === 'degenerate' &&
          ranges.length === 0 &&
          'More limits meet at this plan than it takes to fix it, so a worth may hold in one direction only.',
        plan.kind === 'integer' &&
          "A worth is with the whole numbers held at the plan's values: deciding those anew may do better.",
      ),
    ),
    sensitivity?.rows.some(({ prices, unreached }) => !prices || unreached) &&
      unfinished(sensitivity.progress, 'The notes say what it left open.', partOffer('sensitivity').action),
    inequalities.length > MOST_IN_ORDER &&
      dataTable({
        id: 'row-families',
        title: 'Rows by family',
        items: [...familiesOf(rows, inequalities).families],
        columns: [
          { title: 'Family', cell: ([name]) => name },
          { title: 'Rows', cell: ([, members]) => numberCell(members.length) },
          { title: 'At their limit', cell: ([, members]) => numberCell(members.filter(isBinding).length) },
        ],
        place: ([, members]) => placeOfItem(analysis, rows[members[0]]),
      }),
    dataTable({
      id: 'rows',
      title: 'Rows and their slack',
      items: isLong ? numbered(binding).concat(atBound, numbered(others())) : numbered(own).concat(atBound),
      columns: [
        { title: 'Row', cell: (index) => usage(index).name },
        {
          title: 'Used',
          role: ranges.length > 0 ? 'minor' : undefined,
          cell: (index) => numberCell(usage(index).used),
        },
        { title: 'Limit', cell: (index) => numberCell(usage(index).limit) },
        { title: 'Slack', cell: (index) => numberCell(usage(index).slack) },
        { title: 'Worth', cell: (index) => worthOf(index, usage(index)) },
        ...ranges,
      ],
      place: (index) => placeOfColumn(analysis, index),
      strong: (index) => isReached.has(index),
    }),
  );
}
