import { cleaned, entriesOf } from '../../numbers/sparse';
import { AGREEMENT, LOOSE_RANGE } from '../../numbers/tolerances';
import { AT_LOWER, AT_UPPER, BASIC } from '../../solver/basis';
import { Lp } from '../../solver/lp';
import { Mip } from '../../solver/mip';
import { hasIntegers, ProgramBuilder, type Program } from '../../solver/program';
import type { Effort } from '../scenarios/effort';
import { combined, type PriceCut, type Worth } from '../scenarios/price-space';
import type { Adversary } from './adversary';
import { edgeRowsOf, type EdgeRow } from './edge-rows';
import { openPrices, secantOf, type Ranges } from './ranges';
import type { KnownPlan } from './rival-pool';

/** Rivals that lose this much less than a known loss are kept in, so that the region left is not a sliver. */
const CUTOFF_ROOM = 0.001;

export interface Relaxed {
  bound: number;
  /** The solution, which only says where to look: it need not be whole. */
  lead?: KnownPlan;
}

/**
 * The worst case as one program in the rival x. The target pays price i, in [l_i, h_i], on w_i more than x does, and loses
 *
 *     max  loss at l + Σ (h_i - l_i) e_i,   where e_i = max(0, w_i) and -U_i <= w_i <= D_i.
 *
 * Relaxed, e_i lies under its secant and its edge row, which gives an LP. With a binary b_i, the rows `e_i <= D_i b_i` and
 * `e_i <= w_i + U_i (1 - b_i)` make it exact (Mausser and Laguna).
 */
export class Relaxation {
  /** A copy of the ranges that it was given. They narrow to the rivals that can beat the cutoff. */
  readonly ranges: Ranges;
  /** The prices that were open at first, the one that the last bound overstates most first. */
  readonly loosest: number[];
  private readonly open: number[];
  private edgeRows?: Map<number, EdgeRow>;
  private basis?: Int32Array;

  constructor(
    private readonly target: Worth,
    private readonly cut: PriceCut,
    { least, most }: Ranges,
  ) {
    this.ranges = { least: least.slice(), most: most.slice() };
    this.open = openPrices(target, this.ranges, cut);
    this.loosest = [...this.open];
  }

  /** The columns are the model's, the excesses, the slacks of the rows that edges loosen, and a constant. */
  private build(
    adversary: Adversary,
    effort: Effort,
    isExact: boolean,
  ): { program: Program; costs: number[]; basis: number[] } {
    const { cut, open, ranges } = this;
    const { embedding, prices, vertex } = adversary;
    const { columns, rows, lower, upper, byRow, integers = [] } = embedding.program;
    const target = combined(this.target, -1, embedding.origin);
    const statuses = vertex?.basis ?? new Int32Array(columns + rows).fill(BASIC, columns);
    const edgeRows = (this.edgeRows ??= edgeRowsOf(open, adversary, effort.clock.share(0.5)));
    const builder = new ProgramBuilder();
    const isOpen = new Set(open);
    const base = cut.low.map((low, price) =>
      !isOpen.has(price) && secantOf(this.target, ranges, price).slope === 1 ? cut.high[price] : low,
    );
    const costs = Array.from(prices.costsAt(base));
    const basis = Array.from(statuses.subarray(0, columns));
    const addColumn = (low: number, high: number, cost: number, status = AT_LOWER): number => {
      costs.push(cost);
      basis.push(status);
      return builder.addColumn(low, high);
    };
    for (let column = 0; column < columns; column++) builder.addColumn(lower[column], upper[column]);
    if (isExact) builder.makeWhole(integers);
    const secants = open.map((price) => secantOf(this.target, ranges, price));
    // With each excess at its most, the dual simplex method starts. The primal one stalls on the tight edge rows.
    open.forEach((price, at) => {
      const most = secants[at].down;
      addColumn(0, most, cut.low[price] - cut.high[price], most < Infinity ? AT_UPPER : AT_LOWER);
    });
    const slacks = new Map<number, number>();
    for (const variable of vertex?.cone.entering ?? [])
      if (variable >= columns && !slacks.has(variable))
        slacks.set(variable, addColumn(lower[variable], upper[variable], 0, statuses[variable]));
    // The constant makes the solver's relative gap that of the loss.
    addColumn(
      1,
      1,
      -base.reduce((sum, shift, price) => sum + (target.slopes[price] && shift * target.slopes[price]), target.base),
    );

    for (let row = 0; row < rows; row++) {
      const slack = slacks.get(columns + row);
      for (let at = byRow.starts[row]; at < byRow.starts[row + 1]; at++)
        builder.addEntry(byRow.indices[at], byRow.values[at]);
      if (slack === undefined) builder.addRow(lower[columns + row], upper[columns + row]);
      else builder.addRow(0, 0, [[slack, -1]]);
      basis.push(slack === undefined ? statuses[columns + row] : AT_LOWER);
    }
    const addRow = (limit: number, entries: Iterable<[number, number]>): void => {
      builder.addRow(-Infinity, limit, entries);
      basis.push(BASIC);
    };
    open.forEach((price, at) => {
      const [{ slope, height, down, up }, own] = [secants[at], target.slopes[price]];
      const excess: [number, number] = [columns + at, 1];
      const line = (factor: number): [number, number][] =>
        entriesOf(prices.lines, price).map(([column, weight]) => [column, factor * weight]);
      const edges = edgeRows.get(price)?.map(([one, weight]): [number, number] => [slacks.get(one) ?? one, weight]);
      if (edges) addRow(Math.max(0, own), [excess, ...edges]);
      if (isExact && height > 0 && up < LOOSE_RANGE * down && down < LOOSE_RANGE * up) {
        const isHigh = builder.addBinary();
        addRow(0, [excess, [isHigh, -down]]);
        addRow(own + up, [excess, ...line(1), [isHigh, up]]);
      } else addRow(height + slope * own, [excess, ...line(slope)]);
    });
    if (!isExact) addRow(Infinity, costs.entries());
    return { program: builder.build(), costs, basis };
  }

  /**
   * Bounds the loss, and tells `onBound`, which answers with a loss that occurs, or is let pass; or with nothing, to stop.
   * Then narrows the ranges of the loosest prices to the rivals that could lose more than that.
   */
  tighten(count: number, adversary: Adversary, effort: Effort, onBound: (found: Relaxed) => number | undefined): void {
    const { program, costs, basis } = this.build(adversary, effort, false);
    const lp = new Lp(adversary.context.workspace.engine, program).expectWarmStarts();
    try {
      lp.setBasis(this.basis ?? Int32Array.from(basis));
      lp.setCosts(costs);
      const outcome = effort.solve(lp);
      const found = outcome === 'optimal' ? this.read(lp, costs, adversary) : { bound: Infinity };
      const cutoff = onBound(found);
      if (cutoff === undefined || outcome === 'stopped') return;
      const limit = Math.min(cutoff, found.bound);
      const last = lp.program.columns + lp.program.rows - 1;
      lp.setBounds(last, [-Infinity], [CUTOFF_ROOM * Math.abs(limit) - limit]);
      const narrowing = effort.share(0.4);
      for (const price of this.loosest.slice(0, count)) this.narrow(price, lp, adversary, narrowing);
    } finally {
      lp.dispose();
    }
  }

  private read(lp: Lp, costs: number[], adversary: Adversary): Relaxed {
    const values = lp.values();
    const rival = adversary.embedding.planAt(values);
    const overstated = new Map(
      this.open.map((price, at) => {
        const [column, more] = [rival.values.length + at, this.target.slopes[price] - rival.worth.slopes[price]];
        return [price, -costs[column] * (values[column] - Math.max(0, more))];
      }),
    );
    this.loosest.sort((a, b) => overstated.get(b)! - overstated.get(a)!);
    this.basis = lp.basis();
    const size = costs.reduce((sum, cost, column) => sum + Math.abs(cost * values[column]), 0);
    return { bound: cleaned(-lp.objective, size), lead: rival };
  }

  private narrow(price: number, lp: Lp, { prices, embedding }: Adversary, effort: Effort): void {
    const { least, most } = this.ranges;
    const line = entriesOf(prices.lines, price);
    for (const sense of [-1, 1]) {
      if (secantOf(this.target, this.ranges, price).height === 0 || effort.isSpent) return;
      const costs = new Float64Array(embedding.program.columns);
      for (const [column, weight] of line) costs[column] = sense * weight;
      lp.setCosts(costs);
      if (effort.solve(lp) !== 'optimal') continue;
      const values = lp.values();
      const size = line.reduce((sum, [column, weight]) => sum + Math.abs(weight * values[column]), 0);
      const end = embedding.origin.slopes[price] + sense * (cleaned(lp.objective, size) - AGREEMENT * size);
      if (sense > 0) least[price] = Math.max(least[price], end);
      else most[price] = Math.min(most[price], end);
    }
  }

  /** The bound of the mixed-integer program, finished or not. */
  branch(adversary: Adversary, effort: Effort): Relaxed {
    const { program, costs } = this.build(adversary, effort, true);
    if (!hasIntegers(program) || effort.isSpent) return { bound: Infinity };
    const mip = new Mip(adversary.context.workspace.engine, program);
    try {
      mip.setCosts(costs);
      const outcome = effort.solve(mip);
      if (outcome !== 'optimal' && outcome !== 'stopped') return { bound: Infinity };
      const values = mip.feasibleValues();
      const size = values ? costs.reduce((sum, cost, column) => sum + Math.abs(cost * values[column]), 0) : 0;
      return { bound: cleaned(-mip.bound, size), lead: values && adversary.embedding.planAt(values) };
    } finally {
      mip.dispose();
    }
  }
}
