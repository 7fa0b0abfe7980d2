import { addExposure, type Exposure } from '../../fuzzy/degree';
import type { Shape } from '../../fuzzy/shape';
import { combination, FLOATS, FRACTIONS, sizeOf } from '../../numbers/arithmetic';
import { sign, subtract, toNumber, type Exact } from '../../numbers/exact';
import { tabulate } from '../../numbers/sparse';
import { LEAST_RATIO, PROGRESS, WHOLE_RATIO } from '../../numbers/tolerances';
import type { Clock } from '../../solver/clock';
import type { CostSet } from '../costs/cost-set';
import { cutAt, toleranceOf, type Cut, type Widening } from '../costs/widening';
import { edgeRay, type Cone, type Ray } from '../plan/cone';
import { exactChange } from '../plan/exact-cone';
import { EdgeWeights } from './edge-weights';
import {
  criticalLevel,
  exactDegreeOf,
  exposureOf,
  marginOf,
  tauOf,
  weightOf,
  type RowOfM,
  type Spreads,
} from './paper';
import { centreTerms, costedColumns, exactCosts, rowOfM, type CostNumbers } from './rows-of-m';

/** The paper's r and w for one change of plan: at t along a widening, its cost is at least `margin - t · weight`. */
export interface Wear<T = number> {
  reducedCost: T;
  /** What the way from the centre to the widening's start takes from the reduced cost. */
  toStart: T;
  margin: T;
  weight: T;
  /** The row of M that gives this bound. */
  forms: Map<number, T>;
  exact?: Wear<Exact>;
}

/** The same for every edge. The weight is NaN for an edge that time ran out on. */
export type EdgeWear = Record<'toStart' | 'margin' | 'weight', Float64Array>;

export const exactRatio = ({ exact }: Wear): Exact | undefined => exact && tauOf(FRACTIONS, exact.margin, exact.weight);

function wearOf<T>(
  { numbers }: CostNumbers<T>,
  row: RowOfM<T>,
  start: Spreads<T> | undefined,
  spreads: Spreads<T>,
): Wear<T> {
  const { reducedCost, entries } = row;
  const toStart = start ? weightOf(numbers, entries, start) : numbers.of(0);
  const [margin, weight] = [marginOf(numbers, reducedCost, toStart), weightOf(numbers, entries, spreads)];
  return { reducedCost, toStart, margin, weight, forms: entries };
}

const snapped = (margin: number, weight: number): number =>
  Math.abs(margin - weight) <= WHOLE_RATIO * weight ? weight : margin;

/** A step beyond a tie that is long enough for an LP to see, as a share of what there is. */
const NUDGE = 1 / 2 ** 13;

/** Newton's method on a convex, piecewise linear function: each bound found is valid, and the last is tight. */
function climb(
  start: Wear,
  score: (wear: Wear) => number,
  probes: (score: number) => number[],
  at: (probe: number) => Wear,
): Wear {
  let best = start;
  for (let improved = best.margin >= 0; improved;) {
    const reached = score(best);
    improved = probes(reached).some((probe) => {
      const next = at(probe);
      if (score(next) > Math.max(reached * (1 + PROGRESS), LEAST_RATIO)) best = next;
      return best === next;
    });
  }
  return best;
}

/** Applies the paper's formulas to the edges of one cone, and to any other direction in it. */
export class Margins {
  /** The costs in fractions, for a small model whose costs lie in a box. */
  readonly exact?: CostNumbers<Exact>;
  /** The reduced cost of each edge at the centre of the core. */
  readonly reducedCosts: Float64Array;
  private readonly floats: CostNumbers<number>;
  private readonly edgeWear = new WeakMap<Widening, EdgeWear>();
  private readonly starts = new WeakMap<Widening, Spreads<number>>();
  private readonly exactRows: RowOfM<Exact>[] = [];

  constructor(
    readonly cone: Cone,
    readonly costs: CostSet,
    private readonly clock: Clock,
    isOptimalBasis: boolean,
  ) {
    const { centreCosts, toCore, bySpreads } = costs;
    this.floats = { numbers: FLOATS, centreCosts, toCore, bySpreads };
    this.reducedCosts = cone
      .alongEdges(cone.tableau.reduce(centreCosts))
      .map((cost) => (isOptimalBasis ? Math.max(0, cost) : cost));
    if (!cone.exact || !costs.isBox) return;
    const exact = exactCosts(costs);
    this.exactRows = cone.exact.edges.map((change) => rowOfM(exact, change, costs));
    // Floats forgive a tie that rounded data misses, and fractions do not.
    const agree = this.exactRows.every(
      ({ reducedCost }, edge) => sign(reducedCost) === Math.sign(this.reducedCosts[edge]),
    );
    if (agree) this.exact = exact;
  }

  /** From the centre to where a widening starts. */
  startOf(widening: Widening): Spreads<number> {
    const centre = this.costs.toCore.low;
    if (!this.starts.has(widening)) {
      const left = centre.map((value, form) => value - widening.low[form]);
      this.starts.set(widening, { left, right: centre.map((value, form) => widening.high[form] - value) });
    }
    return this.starts.get(widening)!;
  }

  /** w_k for each edge of a box; NaN when time runs out. */
  weights(spreads: Spreads<number>): Float64Array {
    const weights = EdgeWeights.of(this.cone, this.costs.byForm).weights(spreads, this.clock);
    return weights ?? new Float64Array(this.cone.size).fill(NaN);
  }

  ofEdges(widening: Widening): EdgeWear {
    const wear = this.edgeWear.get(widening) ?? (this.costs.isBox ? this.allAtOnce(widening) : this.oneByOne(widening));
    this.edgeWear.set(widening, wear);
    return wear;
  }

  private allAtOnce(widening: Widening): EdgeWear {
    const toStart = this.weights(this.startOf(widening));
    const weight = toStart.some(Number.isNaN) ? toStart : this.weights(widening);
    const margin = this.reducedCosts.map((cost, edge) =>
      snapped(toStart[edge] === 0 ? cost : marginOf(FLOATS, cost, toStart[edge]), weight[edge]),
    );
    return { toStart, margin, weight };
  }

  private oneByOne(widening: Widening): EdgeWear {
    const [toStart, margin, weight] = [0, 0, NaN].map((value) => new Float64Array(this.cone.size).fill(value));
    for (let edge = 0; edge < this.cone.size && !this.clock.expired; edge++)
      ({ toStart: toStart[edge], margin: margin[edge], weight: weight[edge] } = this.ofRay(edgeRay(edge), widening));
    return { toStart, margin, weight };
  }

  /** A ray's row of M, for a box. */
  entriesOf(ray: Ray): Map<number, number> {
    return rowOfM(this.floats, this.cone.change(ray), this.costs).entries;
  }

  /** Bounds a ray's cost by the row of M that is tight on one cut. */
  private bounder(ray: Ray, widening: Widening): (cut: Cut) => Wear {
    const { costs, floats } = this;
    const change = this.cone.change(ray);
    const row = rowOfM(floats, change, costs);
    // A penalty may cancel within an edge, or between edges. The sum with the smaller terms has kept its digits.
    const byEdges = [...ray].map(([edge, amount]) => amount * this.reducedCosts[edge]);
    if (ray.size === 1 || sizeOf(byEdges) <= sizeOf(centreTerms(floats, change))) row.reducedCost = FLOATS.sum(byEdges);
    const onCoefficients = costs.isBox
      ? undefined
      : combination(
          FLOATS,
          costedColumns(FLOATS, change, costs),
          (column) => costs.model.variables[column].uncertainCost,
        );
    return (cut) => {
      const entries = onCoefficients
        ? new Map([...row.entries, ...costs.polytope!.multipliers(onCoefficients, cut)])
        : row.entries;
      const wear = wearOf(floats, { ...row, entries }, this.startOf(widening), widening);
      return { ...wear, margin: snapped(wear.margin, wear.weight) };
    };
  }

  private exactWear(ray: Ray, { kind }: Widening): Wear<Exact> | undefined {
    const { exact } = this;
    const change = exact && kind && exactChange(this.cone, ray);
    if (!change) return undefined;
    const row = ray.size === 1 ? this.exactRows[[...ray.keys()][0]] : rowOfM(exact, change, this.costs);
    return kind === 'core'
      ? wearOf(exact, row, undefined, exact.toCore)
      : wearOf(exact, row, exact.toCore, exact.bySpreads);
  }

  /** Up to a positive factor. The bound is tight where the ray's cost reaches zero. */
  ofRay(ray: Ray, widening: Widening): Wear {
    const exact = this.exactWear(ray, widening);
    if (exact) {
      const [reducedCost, toStart, margin, weight] = [exact.reducedCost, exact.toStart, exact.margin, exact.weight].map(
        toNumber,
      );
      const forms = new Map([...exact.forms].map(([form, entry]) => [form, toNumber(entry)]));
      return { reducedCost, toStart, margin, weight, forms, exact };
    }
    const bound = this.bounder(ray, widening);
    if (this.costs.isBox) return bound(widening);
    // The probes beyond t find a cost that comes down to zero and then stays there.
    const probes = (t: number): number[] => (t === Infinity ? [] : [t, t + NUDGE * (t + NUDGE), 2 * t + 1]);
    return climb(
      bound(widening),
      (wear) => toleranceOf(wear.margin, wear.weight),
      probes,
      (t) => bound(cutAt(widening, t)),
    );
  }

  exposureOf({ forms }: Wear): Exposure {
    const { bySpreads, model } = this.costs;
    return exposureOf(forms, bySpreads, (form) => model.forms[form].number);
  }

  /** μ_NS with one ray alone, in a fraction too where the closed form gives one. */
  degreeOfRay(ray: Ray): { degree: number; level: number; exact?: Exact; wear: Wear } {
    const { costs } = this;
    const levelOf = (wear: Wear): number => criticalLevel(wear.margin, this.exposureOf(wear));
    let wear = this.ofRay(ray, costs.bySpreads);
    if (!costs.isBox && costs.shapes.length > 1) {
      const bound = this.bounder(ray, costs.bySpreads);
      const probes = (degree: number): number[] =>
        degree === 1 ? [] : [degree, degree + (1 - degree) * NUDGE, (1 + degree) / 2];
      const cutFor = (degree: number): Cut => costs.cutAtLevel(costs.boundedLevel(1 - degree));
      wear = climb(
        wear,
        (one) => 1 - levelOf(one),
        probes,
        (degree) => bound(cutFor(degree)),
      );
    }
    const tau = exactRatio(wear);
    const exact = tau !== undefined && wear.margin > 0 ? exactDegreeOf(tau, this.exposureOf(wear)) : undefined;
    // The level is kept apart: 1 minus the degree has lost the digits of a very low one.
    const level = exact === undefined ? levelOf(wear) : toNumber(subtract(1, exact));
    return { degree: toNumber(exact ?? 1 - level), level, exact, wear };
  }

  /** For each shape of a box, the part of every edge's w that comes from it. `turned` swaps the forms' two sides. */
  weightsByShape(turned = false): [Shape, Float64Array][] {
    const { shapes, model, bySpreads } = this.costs;
    return shapes.map((shape) => {
      const left = bySpreads.left.map((spread, form) => (model.forms[form].number.leftShape === shape ? spread : 0));
      const right = bySpreads.right.map((spread, form) => (model.forms[form].number.rightShape === shape ? spread : 0));
      return [shape, this.weights(turned ? { left: right, right: left } : { left, right })];
    });
  }

  /** Each edge's degree; NaN for one that time ran out on. */
  degreesOfEdges(): Float64Array {
    const { cone, costs } = this;
    const { margin, weight } = this.ofEdges(costs.bySpreads);
    if (!costs.isBox && costs.shapes.length > 1)
      return tabulate(cone.size, (edge) => (this.clock.expired ? NaN : this.degreeOfRay(edgeRay(edge)).degree));
    const byShape =
      costs.shapes.length > 1 ? this.weightsByShape() : costs.shapes.map((shape) => [shape, weight] as const);
    const exposure: Exposure = new Map();
    return tabulate(cone.size, (edge) => {
      if (Number.isNaN(weight[edge]) || byShape.some(([, weights]) => Number.isNaN(weights[edge]))) return NaN;
      exposure.clear();
      for (const [shape, weights] of byShape) addExposure(exposure, shape, weights[edge]);
      return 1 - criticalLevel(margin[edge], exposure);
    });
  }
}
