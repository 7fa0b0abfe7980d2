import { isPolytope } from '../../model/model';
import { cleaned, entriesOf } from '../../numbers/sparse';
import { AT_LOWER, BASIC } from '../../solver/basis';
import { Lp } from '../../solver/lp';
import { ProgramBuilder } from '../../solver/program';
import type { Vertex } from '../plan/optimum';
import type { Figure, Regret } from '../result';
import type { Effort } from '../scenarios/effort';
import { combined, scaled, worthAt, type PriceCut, type Worth } from '../scenarios/price-space';
import type { Adversary } from '../worst-case/adversary';
import { openPrices, secantOf } from '../worst-case/ranges';
import { WorstCase } from '../worst-case/worst-case';
import { Envelope } from './envelope';

/** With a basis, the peak is the dual solution of one LP: the plan whose dearest cost over the cut is least. */
function peakByDuals(
  target: Worth,
  cut: PriceCut,
  { basis }: Vertex,
  adversary: Adversary,
  effort: Effort,
): Float64Array | undefined {
  const { prices, changes, context } = adversary;
  const { costs, model } = context;
  const [turned, ranges] = [scaled(target, -1), adversary.rangesAt(cut)];
  const inBox = openPrices(turned, ranges, cut).filter((price) => price < prices.forms.length);
  const open = [...inBox, ...prices.coefficients.map((_, at) => prices.forms.length + at)];
  const shift = cut.low.map((low, price) => (secantOf(turned, ranges, price).slope === 1 ? low : cut.high[price]));
  for (const price of open) shift[price] = 0;
  if (open.length === 0) return shift;

  const builder = ProgramBuilder.from(changes);
  const objective = Array.from(prices.costsAt(shift));
  const statuses = Array.from(basis.subarray(0, changes.columns));
  const entries = new Map(
    open.map((price) => [price, entriesOf(prices.lines, price).map(([at, weight]): [number, number] => [at, -weight])]),
  );
  const addEnds = (form: number, weights: [price: number, weight: number][], lean?: number): void => {
    for (const side of [1, -1]) {
      const column = builder.addColumn(0, Infinity);
      objective.push(side * ((side > 0 ? cut.forms.high : cut.forms.low)[form] - costs.toCore.low[form]));
      statuses.push(side === lean ? BASIC : AT_LOWER);
      for (const [price, weight] of weights) entries.get(price)!.push([column, side * weight]);
    }
  };
  for (const price of inBox) addEnds(prices.forms[price], [[price, 1]], Math.sign(target.slopes[price]) || 1);
  const priceOf = new Map(prices.coefficients.map((coefficient, at) => [coefficient, prices.forms.length + at]));
  for (const group of model.groups.filter((one) => isPolytope(one) && priceOf.has(one.coefficients[0])))
    for (const form of group.forms)
      addEnds(
        form,
        entriesOf(costs.formRows, form).map(([coefficient, weight]) => [priceOf.get(coefficient)!, weight]),
      );
  for (const price of open) builder.addRow(target.slopes[price], target.slopes[price], entries.get(price));

  const lp = new Lp(context.workspace.engine, builder.build()).expectWarmStarts();
  try {
    const ofRows = open.map((_, at) => (at < inBox.length ? AT_LOWER : BASIC));
    lp.setBasis(Int32Array.from([...statuses, ...basis.subarray(changes.columns), ...ofRows]));
    lp.setCosts(objective);
    if (effort.solve(lp) !== 'optimal') return undefined;
    const duals = lp.rowDuals().subarray(changes.rows);
    open.forEach((price, at) => (shift[price] = duals[at]));
    for (const price of inBox) shift[price] = Math.min(cut.high[price], Math.max(cut.low[price], shift[price]));
    return shift;
  } finally {
    lp.dispose();
  }
}

/** The shift at which a target plus the best plan's extra cost is highest. That is concave, so it may lie inside the cut. */
export function peakOf(target: Worth, cut: PriceCut, adversary: Adversary, effort: Effort): Float64Array | undefined {
  const { vertex } = adversary;
  return vertex
    ? peakByDuals(target, cut, vertex, adversary, effort)
    : new Envelope(target, adversary).peak(cut, effort);
}

/** The range of the best objective over a cut. Its favourable end is the worst case of a target that ignores the plan. */
export class BestObjective {
  readonly saving: WorstCase;
  private dearest: Figure;

  constructor(cut: PriceCut, adversary: Adversary) {
    const { objective, prices } = adversary;
    this.saving = new WorstCase({ ...scaled(objective, -1), base: 0, size: 0 }, cut, adversary);
    this.dearest = { lower: objective.base - adversary.best.gap, upper: prices.mostOf(objective, cut).value };
  }

  get isSettled(): boolean {
    return this.saving.isClosed && this.dearest.lower === this.dearest.upper;
  }

  tighten(adversary: Adversary, effort: Effort): void {
    const { cut } = this.saving;
    const shift =
      this.dearest.lower < this.dearest.upper
        ? peakOf(adversary.objective, cut, adversary, effort.share(0.5))
        : undefined;
    const best = shift && adversary.bestAt(shift, cut, effort.share(0.5));
    if (best) {
      const { value } = worthAt(combined(adversary.objective, 1, best.worth), shift);
      this.dearest = { lower: value, upper: value };
    }
    this.saving.tighten(adversary, effort);
  }

  describe({ objective, context }: Adversary): Regret['optimalValues'] {
    const less = (saving: number): number =>
      Number.isFinite(saving) ? cleaned(objective.base - saving, Math.abs(saving)) : -saving;
    const cheapest = { lower: less(this.saving.figure.upper), upper: less(this.saving.figure.lower) };
    if (context.costs.sign > 0) return { least: cheapest, most: this.dearest };
    const [least, most] = [this.dearest, cheapest].map(({ lower, upper }) => ({ lower: 0 - upper, upper: 0 - lower }));
    return { least, most };
  }
}
