import { addExposure, degreeAt, type Exposure } from '../../fuzzy/degree';
import type { Shape } from '../../fuzzy/shape';
import { FLOATS, sizeOf } from '../../numbers/arithmetic';
import { sign, type Exact } from '../../numbers/exact';
import { sameMatrix, tabulate } from '../../numbers/sparse';
import type { Clock } from '../../solver/clock';
import type { CostSet } from '../costs/cost-set';
import type { Widening } from '../costs/widening';
import { edgeRay, type Change, type Cone, type Ray } from '../plan/cone';
import { exactChange } from '../plan/exact-cone';
import { EdgeWeights } from './edge-weights';
import { criticalLevel, marginOf, type RowOfM, type Spreads } from './paper';
import { centreTerms, exactCosts, rowOfM, type CostNumbers } from './rows-of-m';
import { ConeProgram } from './tangent-cone/cone-program';
import { MoveMargins, snapped, wearOf, type Wear } from './wear';

/** The same for every edge. The weight is NaN for an edge that time ran out on. */
export type EdgeWear = Record<'toStart' | 'margin' | 'weight', Float64Array>;

/** What the work on one cone leaves for the next edit. Each part checks that the rest of its inputs are the same. */
export interface ConeMemo {
  weights?: EdgeWeights;
  /** The cone's program, and which edges have a size and which columns a cost. */
  relaxation?: { pattern: Float64Array; program: ConeProgram };
  /** The direction that won the last search, from which the next one starts. */
  lastRay?: Ray;
  /** Edges that cost nothing together, or none. A cone is used again only while the centre stays. */
  tie?: { ray?: Ray };
}

/** The paper's formulas on the edges of one cone, and on any other direction in it. */
export class Margins extends MoveMargins {
  /** The costs in fractions, for a small model whose costs lie in a box. */
  readonly exact?: CostNumbers<Exact>;
  /** The reduced cost of each edge at the centre of the core. */
  readonly reducedCosts: Float64Array;

  private readonly edgeWear = new WeakMap<Widening, EdgeWear>();

  private readonly exactRows: RowOfM<Exact>[] = [];

  constructor(
    readonly cone: Cone,
    costs: CostSet,
    private readonly clock: Clock,
    isOptimalBasis: boolean,
    readonly memo: ConeMemo = {},
  ) {
    super(costs);
    const { centreCosts } = costs;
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

  /** w_k for each edge of a box; NaN when time runs out. */
  weights(spreads: Spreads<number>): Float64Array {
    const {
      memo,
      cone,
      costs: { byForm },
    } = this;
    if (!memo.weights || !sameMatrix(memo.weights.byForm, byForm)) memo.weights = new EdgeWeights(cone, byForm);
    const weights = memo.weights.weights(spreads, this.clock);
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

  protected override rowOf(ray: Ray): { change: Change; row: RowOfM<number> } {
    const { change, row } = super.rowOf(this.cone.change(ray));
    // A penalty may cancel within an edge, or between edges. The sum with the smaller terms has kept its digits.
    const byEdges = [...ray].map(([edge, amount]) => amount * this.reducedCosts[edge]);
    if (ray.size === 1 || sizeOf(byEdges) <= sizeOf(centreTerms(this.floats, change)))
      row.reducedCost = FLOATS.sum(byEdges);
    return { change, row };
  }

  protected override exactWear(ray: Ray, { kind }: Widening): Wear<Exact> | undefined {
    const { exact } = this;
    const change = exact && kind && exactChange(this.cone, ray);
    if (!change) return undefined;
    const row = ray.size === 1 ? this.exactRows[[...ray.keys()][0]] : rowOfM(exact, change, this.costs);
    return kind === 'core'
      ? wearOf(exact, row, undefined, exact.toCore)
      : wearOf(exact, row, exact.toCore, exact.bySpreads);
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
      return degreeAt(criticalLevel(margin[edge], exposure));
    });
  }
}
