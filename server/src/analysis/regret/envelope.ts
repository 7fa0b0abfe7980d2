import { isPolytope } from '../../model/model';
import { entriesOf, tabulate } from '../../numbers/sparse';
import { Clock } from '../../solver/clock';
import { Lp } from '../../solver/lp';
import { ProgramBuilder } from '../../solver/program';
import type { Effort } from '../scenarios/effort';
import { combined, worthAt, type PriceCut, type Worth } from '../scenarios/price-space';
import { Unbounded, type Adversary } from '../worst-case/adversary';
import type { KnownPlan } from '../worst-case/rival-pool';

/**
 * A target plus the best plan's extra cost, as a function of the prices: the least of one plane for each plan. The known
 * plans bound it from above, and a solve at their peak either confirms that or adds a plane (Kelley). It needs no basis.
 */
export class Envelope {
  private readonly plans: KnownPlan[];
  /** What each known ray saves. There is no best plan where that is positive. */
  private readonly rays: Worth[] = [];

  constructor(
    private readonly target: Worth,
    private readonly adversary: Adversary,
  ) {
    this.plans = [...adversary.findings.pool.plans];
  }

  /** The peak over the known plans, by an LP in the shifts and the height. Undefined where rays leave no prices. */
  peakOfKnown(cut: PriceCut): { shift: Float64Array; height: number; size: number } | undefined {
    const { prices, context } = this.adversary;
    const { costs, model, workspace } = context;
    const builder = new ProgramBuilder();
    prices.forms.forEach((_, price) => builder.addColumn(cut.low[price], cut.high[price]));
    const priceOf = new Map(prices.coefficients.map((one) => [one, builder.addColumn(-Infinity, Infinity)]));
    const height = builder.addColumn(-Infinity, Infinity);
    for (const form of model.groups.flatMap((one) =>
      isPolytope(one) && priceOf.has(one.coefficients[0]) ? one.forms : [],
    )) {
      const entries = entriesOf(costs.formRows, form).map(([one, weight]): [number, number] => [
        priceOf.get(one)!,
        weight,
      ]);
      builder.addRow(
        cut.forms.low[form] - costs.toCore.low[form],
        cut.forms.high[form] - costs.toCore.low[form],
        entries,
      );
    }
    const planes = this.plans.map(({ worth }) => combined(this.target, 1, worth));
    for (const { base, slopes } of planes) builder.addRow(-base, Infinity, [...slopes.entries(), [height, -1]]);
    for (const { base, slopes } of this.rays) builder.addRow(-Infinity, -base, slopes.entries());
    const lp = new Lp(workspace.engine, builder.build(), { rescale: true });
    try {
      lp.setCosts(tabulate(height + 1, (column) => -(column === height)));
      const outcome = lp.solve(new Clock(Infinity));
      if (outcome === 'infeasible') return undefined;
      if (outcome !== 'optimal') throw new Error(`an LP over the prices ended as ${outcome}`);
      const shift = lp.values().slice(0, height);
      const lowest = planes.map((plane) => worthAt(plane, shift)).reduce((a, b) => (b.value < a.value ? b : a));
      return { shift, height: lowest.value, size: lowest.size };
    } finally {
      lp.dispose();
    }
  }

  /** Whether the known plans have the best one at a shift. If not, they have it now. Undefined if the effort did not tell. */
  holdsAt(shift: Float64Array, cut: PriceCut, effort: Effort): boolean | undefined {
    try {
      const best = this.adversary.bestAt(shift, cut, effort);
      if (!best || this.plans.some(({ worth }) => worthAt(combined(worth, -1, best.worth), shift).value <= 0))
        return best && true;
      this.plans.push(best);
      this.adversary.findings.pool.add(best);
    } catch (error) {
      if (!(error instanceof Unbounded)) throw error;
      if (worthAt(error.gain, shift).value <= 0) return undefined;
      this.rays.push(error.gain);
    }
    return false;
  }

  peak(cut: PriceCut, effort: Effort): Float64Array | undefined {
    for (;;) {
      const { shift } = this.peakOfKnown(cut) ?? {};
      const holds = shift && this.holdsAt(shift, cut, effort);
      if (holds !== false) return holds && shift;
    }
  }
}
