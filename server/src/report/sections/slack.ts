import { ownIndices, type Analysis, type Plan } from '../../analysis/result';
import { indicesWhere } from '../../numbers/sparse';
import { blocks, heading, paragraph, sentences, type Block, type Cell } from '../blocks';
import { familiesOf } from './families';
import { amountText, countOf } from './figures';
import { placeOfColumn, placeOfItem, slackOf } from './items';
import { dataTable, EMPTY_CELL, numberCell } from './tables';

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

export function slackSection(analysis: Analysis, plan: Plan): Block[] {
  const { rows, variables } = analysis;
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
  return blocks(
    heading('Which limits it reaches', 'limits'),
    paragraph(
      sentences(
        inequalities.length > 0 &&
          `It reaches ${amountText(binding.length)} of ${countOf(inequalities.length, 'limit')} in its rows.`,
        atBound.length > 0 &&
          `${countOf(atBound.length, 'variable')} ${atBound.length > 1 ? 'are' : 'is'} at a bound other than 0.`,
        'The slack is what a row has to spare, and the worth is how much the objective changes as its limit rises by 1.',
        plan.kind === 'degenerate' &&
          'This plan is degenerate, so a worth may hold in one direction only, or be one of several.',
        plan.kind === 'integer' && "A worth is with the whole numbers held at the plan's values.",
      ),
    ),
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
        { title: 'Used', cell: (index) => numberCell(usage(index).used) },
        { title: 'Limit', cell: (index) => numberCell(usage(index).limit) },
        { title: 'Slack', cell: (index) => numberCell(usage(index).slack) },
        { title: 'Worth', cell: (index) => worthOf(index, usage(index)) },
      ],
      place: (index) => placeOfColumn(analysis, index),
      strong: (index) => isReached.has(index),
    }),
  );
}
