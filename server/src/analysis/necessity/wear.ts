import { degreeAt, type Exposure } from '../../fuzzy/degree';
import { combination, FLOATS, FRACTIONS } from '../../numbers/arithmetic';
import { subtract, toNumber, type Exact } from '../../numbers/exact';
import { LEAST_RATIO, PROGRESS, WHOLE_RATIO } from '../../numbers/tolerances';
import type { CostSet } from '../costs/cost-set';
import { cutAt, toleranceOf, type Cut, type Widening } from '../costs/widening';
import type { Change, Ray } from '../plan/cone';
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
import { costedColumns, rowOfM, type CostNumbers } from './rows-of-m';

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

export const exactRatio = ({ exact }: Wear): Exact | undefined => exact && tauOf(FRACTIONS, exact.margin, exact.weight);

export function wearOf<T>(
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

export const snapped = (margin: number, weight: number): number =>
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

/** Applies the paper's formulas to any move away from a plan. Here a ray is the change of the variables itself. */
export class MoveMargins {
  protected readonly floats: CostNumbers<number>;
  private readonly starts = new WeakMap<Widening, Spreads<number>>();

  constructor(readonly costs: CostSet) {
    const { centreCosts, toCore, bySpreads } = costs;
    this.floats = { numbers: FLOATS, centreCosts, toCore, bySpreads };
  }

  /** A ray's change of the variables, and its row of M. */
  protected rowOf(ray: Ray): { change: Change; row: RowOfM<number> } {
    return { change: ray, row: rowOfM(this.floats, ray, this.costs) };
  }

  /** The same wear in fractions, where there are any. */
  protected exactWear?(ray: Ray, widening: Widening): Wear<Exact> | undefined;

  /** From the centre to where a widening starts. */
  startOf(widening: Widening): Spreads<number> {
    const centre = this.costs.toCore.low;
    if (!this.starts.has(widening)) {
      const left = centre.map((value, form) => value - widening.low[form]);
      this.starts.set(widening, { left, right: centre.map((value, form) => widening.high[form] - value) });
    }
    return this.starts.get(widening)!;
  }

  /** Bounds a ray's cost by the row of M that is tight on one cut. */
  private bounder(ray: Ray, widening: Widening): (cut: Cut) => Wear {
    const { costs, floats } = this;
    const { change, row } = this.rowOf(ray);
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

  /** Up to a positive factor. The bound is tight where the ray's cost reaches zero. */
  ofRay(ray: Ray, widening: Widening): Wear {
    const exact = this.exactWear?.(ray, widening);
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
        (one) => degreeAt(levelOf(one)),
        probes,
        (degree) => bound(cutFor(degree)),
      );
    }
    const tau = exactRatio(wear);
    const exact = tau !== undefined && wear.margin > 0 ? exactDegreeOf(tau, this.exposureOf(wear)) : undefined;
    // The level is kept apart: 1 minus the degree has lost the digits of a very low one.
    const level = exact === undefined ? levelOf(wear) : toNumber(subtract(1, exact));
    return {
      degree: exact === undefined || toNumber(exact) === 1 ? degreeAt(level) : toNumber(exact),
      level,
      exact,
      wear,
    };
  }
}
