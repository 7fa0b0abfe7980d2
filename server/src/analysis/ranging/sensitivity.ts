import { entriesOf, lineLength, tabulate, transpose } from '../../numbers/sparse';
import { AGREEMENT } from '../../numbers/tolerances';
import type { Context } from '../context';
import { cutAt } from '../costs/widening';
import { DualProgram } from '../necessity/dual-program';
import { Margins, type ConeMemo } from '../necessity/margins';
import type { Cone } from '../plan/cone';
import type { Plan, Range, Sensitivity } from '../result';
import { Effort } from '../scenarios/effort';
import { basisReport, turned } from './basis-report';
import { hundredPercentRule, isOptimalOnCore, RoomSearch } from './individual-ranges';

const same = (a: number, b: number): boolean =>
  a === b || (Number.isFinite(a - b) && Math.abs(a - b) <= AGREEMENT * Math.min(Math.abs(a), Math.abs(b)));

/** The range of each uncertain cost on the cut that the tolerance gives. */
function rangesWithin(tolerance: number, { costs, program }: Context): (column: number) => Range | undefined {
  if (tolerance === 0 || tolerance === Infinity) return () => undefined;
  const cut = cutAt(costs.measured, tolerance);
  if (!costs.isBox) {
    const end = (column: number, sign: number): number =>
      costs.costsAt(
        costs.cheapestPoint(
          tabulate(program.columns, (at) => sign * +(at === column)),
          cut,
        ),
      )[column];
    return (column) => costs.model.variables[column].uncertainCost && [end(column, 1), end(column, -1)];
  }
  const byVariable = transpose(costs.byForm, program.columns);
  const end = (column: number, sign: number): number =>
    entriesOf(byVariable, column).reduce(
      (sum, [form, weight]) => sum + weight * (sign * weight > 0 ? cut.low : cut.high)[form],
      costs.crisp[column],
    );
  return (column) => costs.model.variables[column].uncertainCost && [end(column, 1), end(column, -1)];
}

/** At a degenerate plan one basis understates the ranges, so LPs over all its optimal duals take over. */
function widenToPlan(report: Sensitivity, { cone, costs }: Margins, context: Context, effort: Effort): void {
  let duals: DualProgram | undefined;
  const solved = (rangeOf: (program: DualProgram) => Range | undefined): Range | undefined => {
    if (effort.isSpent) return undefined;
    if (!duals) (duals = new DualProgram(context)).holdAtCentre(cone.point.contacts);
    const range = rangeOf(duals);
    return range && turned(range, costs.sign);
  };
  const widened = (known: Range, found: Range): Range => [
    same(known[0], found[0]) ? known[0] : Math.min(known[0], found[0]),
    same(known[1], found[1]) ? known[1] : Math.max(known[1], found[1]),
  ];
  report.rows.forEach((one, row) => {
    const found = one.prices ? undefined : solved((program) => program.dualRange(row, effort.clock));
    if (found) one.prices = widened([one.price, one.price], found);
  });
  report.costs.forEach((one, column) => {
    const found = one.settled ? undefined : solved((program) => program.costRange(column, effort.clock));
    if (found) Object.assign(one, { range: widened(one.range, found), settled: true });
  });
}

/** Where a form is the cost of one variable, the report knows the plan's own range for it. */
function takeCostRanges(steepest: Float64Array, report: Sensitivity, { costs }: Margins): void {
  for (const form of costs.relevant) {
    if (lineLength(costs.byForm, form) !== 1) continue;
    const [[column, weight]] = entriesOf(costs.byForm, form);
    const { cost, range, settled } = report.costs[column];
    const moves = costs.sign * weight > 0 ? [cost - range[0], range[1] - cost] : [range[1] - cost, cost - range[0]];
    for (const side of settled ? [0, 1] : [])
      if (moves[side] > AGREEMENT * Math.abs(cost)) steepest[2 * form + side] = Math.abs(weight) / moves[side];
  }
}

const isWhole = ({ costs, rows }: Sensitivity): boolean =>
  costs.every(({ settled }) => settled) && rows.every((row) => row.prices && !row.unreached);

/** The part of the classical report that is about the rows. */
export function shadowPricesOf(cone: Cone, context: Context): Sensitivity {
  const { costs, clock } = context;
  const [margins, effort] = [new Margins(cone, costs, clock, true), Effort.timed(clock)];
  cone.findStalls(clock.share(0.3));
  const report = { ...basisReport(margins, context, clock.share(0.6)), costs: [] };
  widenToPlan(report, margins, context, effort);
  return { ...report, progress: effort.progress(isWhole(report)) };
}

/** The classical report, one number at a time, and each price's own room. `isCheap` leaves out the dear search for that. */
export function sensitivityOf(
  cone: Cone,
  memo: ConeMemo,
  optimum: Plan,
  context: Context,
  isCheap: boolean,
): Sensitivity {
  const { costs, clock } = context;
  const margins = new Margins(cone, costs, clock, true, memo);
  cone.findStalls(clock.share(0.3));
  const effort = Effort.timed(clock);
  const report = basisReport(margins, context, clock.share(0.6));
  const within = rangesWithin(optimum.tolerance.lower, context);
  report.costs.forEach((one, column) => {
    const together = costs.isBox || !clock.expired ? within(column) : undefined;
    one.together = together && turned(together, costs.sign);
  });
  const holdsOnCore =
    costs.measure !== 'spreads' ||
    !costs.hasWideCore ||
    optimum.tolerance.lower > 0 ||
    isOptimalOnCore(margins, context);
  const ofRoom = isCheap ? Effort.counted(clock, { solves: 0, pivots: 0 }) : Effort.timed(clock.share(0.6));
  const room =
    costs.isBox && holdsOnCore ? new RoomSearch(margins, optimum.tolerance.lower, context, ofRoom) : undefined;
  report.individual = room?.run();
  widenToPlan(report, margins, context, effort);
  if (room) {
    takeCostRanges(room.steepest, report, margins);
    report.hundredPercentRule = hundredPercentRule(room.steepest, margins);
  }
  return { ...report, progress: effort.progress(isWhole(report)) };
}
