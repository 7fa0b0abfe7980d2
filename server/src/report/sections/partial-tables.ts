import { ownIndices, type Analysis, type FoundPlan, type PlanRegret } from '../../analysis/result';
import { blocks, type Block } from '../blocks';
import { leaderOf } from '../compared-plans';
import { DOWN, lossAmountText, shareText } from './figures';
import { placeOfItem } from './items';
import { lossText } from './loss';
import { CAUSE_COLUMNS, causesOf } from './prices';
import { worthNote } from './slack';
import { amountCell, changeTable, dataTable, EMPTY_CELL, figureCell, numberCell, safeEndCell } from './tables';

// Parts of the report's tables, with a row for each plan, price or limit. Scripts ask for them by id, with `--table`.

export function candidateTable({ plans }: Analysis): Block | undefined {
  return dataTable({
    id: 'candidates',
    title: 'The optimum and the candidates',
    items: plans.length > 1 ? plans : [],
    columns: [
      { title: 'Plan', cell: ({ name }) => name },
      { title: 'Objective', cell: ({ values, objective }) => (values.length > 0 ? amountCell(objective) : EMPTY_CELL) },
      plans.some(({ loss }) => loss) && {
        title: 'Worst loss',
        cell: ({ kind, loss, lossShare }) =>
          kind === 'infeasible' ? { text: 'infeasible' } : figureCell(loss, (figure) => lossText(figure, lossShare)),
      },
      plans.some(({ softNecessity }) => softNecessity) && {
        title: 'Soft necessity',
        cell: ({ softNecessity }) => figureCell(softNecessity),
      },
      { title: 'μ_NS', cell: ({ necessity }) => figureCell(necessity) },
      { title: 'μ_ΠS', cell: ({ possibility }) => figureCell(possibility) },
      { title: 'Tolerance', role: 'minor', cell: ({ tolerance }) => figureCell(tolerance) },
    ],
    place: (plan) => plan,
  });
}

function regretTable({ regret, plans }: Analysis): Block | undefined {
  if (!regret) return undefined;
  const { minimax } = regret;
  const items: (PlanRegret & { objective?: number })[] = [
    ...regret.plans.map((one, at) => ({
      ...one,
      objective: plans[at].kind === 'infeasible' ? undefined : plans[at].objective,
    })),
    { ...minimax, name: minimax.proven ? minimax.name : 'best found' },
  ];
  return dataTable({
    id: 'regret',
    title: 'The worst loss of each plan',
    items,
    columns: [
      { title: 'Plan', cell: ({ name }) => name },
      { title: 'Objective', cell: ({ objective }) => (objective === undefined ? EMPTY_CELL : amountCell(objective)) },
      {
        title: 'Worst loss',
        cell: (one) => (one.objective === undefined ? { text: 'infeasible' } : figureCell(one.regret, lossAmountText)),
      },
      items.some(({ share }) => share) && { title: 'Share', cell: ({ share }) => figureCell(share, shareText) },
      items.some(({ rate }) => rate) && {
        title: 'Rate',
        cell: ({ rate }) => figureCell(rate, (figure) => shareText(figure, DOWN)),
      },
    ],
  });
}

const CHANGE_TABLES: [FoundPlan, id: string, column: string][] = [
  ['witness', 'takeover', 'Takes over'],
  ['minimax', 'minimax-plan', 'Minimax'],
  ['softest', 'softest-plan', 'Softest'],
  ['maximin', 'maximin-plan', 'Maximin'],
];

function causeTables(analysis: Analysis): Block[] {
  const causes = causesOf(analysis);
  const { price, likeliest, worst, ofLoss, ifCertain, atBreak, ofBreak } = CAUSE_COLUMNS;
  const breaking = causes.filter(({ inBreak }) => inBreak).sort((a, b) => b.inBreak!.share - a.inBreak!.share);
  const hasMoves = breaking.some(({ inBreak }) => inBreak!.value !== undefined);
  return blocks(
    dataTable({
      ...{ id: 'loss-drivers', title: 'Prices behind the worst loss', items: causes.filter(({ inLoss }) => inLoss) },
      columns: [price, likeliest, worst, { ...ofLoss, title: 'Share' }, ifCertain],
    }),
    dataTable({
      ...{ id: 'first-break', title: 'Prices that break the plan first', items: breaking },
      columns: [price, hasMoves && likeliest, hasMoves && atBreak, { ...ofBreak, title: 'Share' }],
    }),
  );
}

function shadowTable(analysis: Analysis): Block | undefined {
  const [{ rows }, ranging] = [analysis, analysis.sensitivity?.rows ?? []];
  const own = ranging.length > 0 ? ownIndices(rows) : [];
  return dataTable({
    id: 'shadow-prices',
    title: 'Shadow prices',
    items: own,
    columns: [
      { title: 'Row', cell: (row) => rows[row].name },
      { title: 'Shadow price', cell: (row) => numberCell(ranging[row].price) },
      { title: 'Limit', cell: (row) => numberCell(ranging[row].side) },
      { title: 'From', cell: (row) => safeEndCell(ranging[row].range, 0) },
      { title: 'To', cell: (row) => safeEndCell(ranging[row].range, 1) },
      own.some((row) => worthNote(ranging[row])) && { title: 'Note', cell: (row) => worthNote(ranging[row]) },
    ],
    place: (row) => placeOfItem(analysis, rows[row]),
  });
}

export function partialTables(analysis: Analysis): Block[] {
  if (analysis.plans.length === 0) return [];
  const changes = CHANGE_TABLES.map(([name, id, column]) => {
    const leader = leaderOf(analysis, name);
    return (
      leader && changeTable(analysis, id, leader.proven || name === 'witness' ? column : 'Best found', leader.values)
    );
  });
  return blocks(candidateTable(analysis), regretTable(analysis), changes, causeTables(analysis), shadowTable(analysis));
}
