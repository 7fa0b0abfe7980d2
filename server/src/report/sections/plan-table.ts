import type { Analysis, Figure } from '../../analysis/result';
import type { Cell, Place, ReportTable } from '../blocks';
import { givenUp, type ComparedPlan } from '../compared-plans';
import { distinctText, DOWN, lossAmountText, shareText } from './figures';
import { changedVariables, placeOfColumn } from './items';
import { amountCell, dataTable, figureCell, lazyCell } from './tables';

// The plans side by side: their figures, and then the decisions in which they differ.

const UNKNOWN: Cell = { text: '–' };

interface PlanRow extends Place {
  name: string;
  cell: (plan: ComparedPlan) => Cell;
}

function figureRows(analysis: Analysis, plans: ComparedPlan[]): PlanRow[] {
  const isUncertain = analysis.measure !== 'crisp';
  const hasCandidates = analysis.plans.length > 1;
  const row = (
    name: string,
    of: (plan: ComparedPlan) => Figure | undefined,
    write?: (figure: Figure) => string,
  ): PlanRow | false =>
    plans.slice(Math.min(1, plans.length - 1)).some(of) && {
      name,
      cell: (plan) => (of(plan) ? figureCell(of(plan), write) : UNKNOWN),
    };
  const ifFeasible =
    (cell: PlanRow['cell']): PlanRow['cell'] =>
    (plan) =>
      plan.own?.kind === 'infeasible' ? { text: 'infeasible' } : cell(plan);
  return [
    { name: 'Objective', cell: ifFeasible(({ objective }) => amountCell(objective)) },
    plans.length > 1 && {
      name: 'Gives up',
      cell: (plan: ComparedPlan) => (plan.own?.kind === 'infeasible' ? UNKNOWN : amountCell(givenUp(analysis, plan))),
    },
    isUncertain && row('Worst loss', ({ loss }) => loss, lossAmountText),
    isUncertain && row('As a share', ({ lossShare }) => lossShare, shareText),
    row(
      'Sure share of the best (rate)',
      ({ rate }) => rate,
      (rate) => shareText(rate, DOWN),
    ),
    row('Surely good enough (soft necessity)', ({ softNecessity }) => softNecessity),
    (hasCandidates || analysis.regret) && row('Surely the best (μ_NS)', ({ necessity }) => necessity),
    row('Possibly the best (μ_ΠS)', ({ possibility }) => possibility),
    isUncertain && row('Tolerance', ({ tolerance }) => tolerance),
    row('Surely holds unchanged', ({ feasibility }) => feasibility),
  ].flatMap((one) => one || []);
}

/** The largest difference first. */
function differingDecisions(analysis: Analysis, plans: ComparedPlan[]): number[] {
  const [{ values: optimum }] = plans;
  const moves = new Map<number, number>();
  for (const { values } of plans.slice(1))
    for (const index of values.length > 0 ? changedVariables(analysis, optimum, values) : [])
      moves.set(index, Math.max(moves.get(index) ?? 0, Math.abs(values[index] - optimum[index])));
  const isWhole = (index: number): number => Number(analysis.variables[index].whole !== undefined);
  return [...moves.keys()].sort((a, b) => isWhole(b) - isWhole(a) || moves.get(b)! - moves.get(a)!);
}

function decisionRow(analysis: Analysis, index: number): PlanRow {
  const { name, whole } = analysis.variables[index];
  const planned = analysis.plans[0].values[index];
  const textOf = (value: number): string =>
    whole === 'binary' && (value === 0 || value === 1) ? ['no', 'yes'][value] : distinctText(value, planned);
  const cell = ({ values }: ComparedPlan): Cell =>
    values.length > 0 ? lazyCell(values[index], () => textOf(values[index])) : UNKNOWN;
  return { name, cell, ...placeOfColumn(analysis, index) };
}

export function planTable(analysis: Analysis, plans: ComparedPlan[]): ReportTable {
  const figures = figureRows(analysis, plans);
  const rowOf = (item: PlanRow | number): PlanRow => (typeof item === 'number' ? decisionRow(analysis, item) : item);
  return dataTable<PlanRow | number>({
    id: 'plans',
    title: 'The plans side by side',
    items: [...figures, ...differingDecisions(analysis, plans)],
    columns: [
      { title: 'Plan', cell: (item) => rowOf(item).name },
      ...plans.map((plan) => ({ title: plan.title, cell: (item: PlanRow | number) => rowOf(item).cell(plan) })),
    ],
    place: rowOf,
    strong: (item) => typeof item !== 'number',
    leading: figures.length,
  })!;
}
