import type { Model } from '../../model/model';
import { indicesWhere, listOf, multiplyLines, tabulate } from '../../numbers/sparse';
import { FIXED } from '../../solver/basis';
import { LEVEL_WITHOUT_SUPPORT } from '../defaults';
import { cutAt } from '../costs/widening';
import type { Breach } from '../necessity/robustness';
import { judgePlan } from '../plan/points';
import { driversOf } from '../regret/drivers';
import type { LimitEdge, LimitStudy, PatternChange, Runaway, LimitSide } from '../result';
import type { Adversary } from '../worst-case/adversary';
import { sidesOf, type Dual } from './dual';

/** Says in the model's terms what was found on its dual. */
export class Translation {
  constructor(
    readonly dual: Dual,
    private readonly model: Model,
    private readonly adversary: Adversary,
  ) {}

  private sidesWhere(test: (variable: number) => boolean): LimitSide[] {
    return sidesOf(indicesWhere(this.dual.sides.length, test), this.dual, this.model);
  }

  /** The limits at which a change of the shadow prices starts to pay. */
  private edgeAt(level: number, coefficients: Float64Array, change: Float64Array): LimitEdge {
    const { prices } = this.adversary;
    const cut = prices.cutAt(Math.min(level, LEVEL_WITHOUT_SUPPORT) || LEVEL_WITHOUT_SUPPORT);
    const [values, weights] = [
      multiplyLines(prices.costs.formRows, coefficients),
      prices.costs.formWeights(change, cut.forms),
    ];
    const causes = driversOf(change, cut, prices).map(({ form }) => ({
      form: this.dual.forms[form],
      value: values[form],
      rises: weights[form] < 0,
    }));
    return { level, values: listOf(coefficients), causes };
  }

  /** A price that leaves 0 belongs to a side that the plan reaches, and one that comes down to 0 to a side that it may leave. */
  private changeBetween(before: Uint8Array, after: Uint8Array): PatternChange {
    const isAtZero = (contact: number): boolean => contact !== 0 && contact !== FIXED;
    return {
      reaches: this.sidesWhere((variable) => isAtZero(before[variable]) && after[variable] === 0),
      leaves: this.sidesWhere((variable) => before[variable] === 0 && isAtZero(after[variable])),
    };
  }

  /** From one set of shadow prices to another. */
  patternChange(from: ArrayLike<number>, to: ArrayLike<number>): PatternChange {
    const { program } = this.adversary.context;
    const [before, after] = [from, to].map((prices) => judgePlan(program, Float64Array.from(prices)).point.contacts);
    return this.changeBetween(before, after);
  }

  witnessOf({ ray, widening, t, level }: Breach): LimitStudy['witness'] {
    const { context, vertex } = this.adversary;
    const { cone } = vertex!;
    const { lower, upper } = context.program;
    const direction = cone.direction(ray);
    const { values, unbounded } = cone.neighbour(direction);
    const before = cone.point.contacts;
    const after = before.map((contact, at) =>
      direction[at] === 0 ? contact : +(values[at] === lower[at] || values[at] === upper[at]),
    );
    const point = context.costs.cheapestPoint(direction, cutAt(widening, t));
    return { ...this.edgeAt(level, point, direction), ...this.changeBetween(before, after), isLast: unbounded };
  }

  /** The dual's ray is a Farkas ray: the sum of sides that no plan can meet. */
  shortfallOf({ level, variables }: Runaway): LimitStudy['shortfall'] {
    const { prices, context } = this.adversary;
    const ray = new Float64Array(context.program.columns);
    for (const { index, change } of variables) ray[index] = change;
    const { base, slopes } = prices.worthOf(ray);
    const corner = prices.dearest(
      slopes.map((slope) => -slope),
      prices.cutAt(level),
    );
    // In a wide core, plans end on the way to the corner.
    const gain = -corner.reduce((sum, shift, price) => sum + (slopes[price] && shift * slopes[price]), 0);
    const share = gain > base ? Math.max(0, base) / gain : 1;
    const point = prices.coefficientsAt(tabulate(corner.length, (price) => share * corner[price]));
    return {
      ...this.edgeAt(level, point, ray),
      clash: this.sidesWhere((variable) => variable < ray.length && ray[variable] !== 0),
    };
  }
}
