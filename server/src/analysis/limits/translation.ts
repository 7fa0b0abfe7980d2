import type { Model } from '../../model/model';
import { indicesWhere, listOf, multiplyLines, tabulate } from '../../numbers/sparse';
import { ON_LOWER, ON_UPPER } from '../../solver/basis';
import { LEVEL_WITHOUT_SUPPORT } from '../defaults';
import { judgePlan } from '../plan/points';
import { driversOf } from '../regret/drivers';
import type { LimitEdge, LimitStudy, LimitSide, Runaway } from '../result';
import type { Adversary } from '../worst-case/adversary';
import type { Bend } from './bend';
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

  /** The sides that have a shadow price, and that a plan of the model with some `contacts` does not sit on. */
  pricedButLeft(prices: number[], contacts: Uint8Array | undefined): LimitSide[] {
    if (!contacts) return [];
    const ofPrices = judgePlan(this.adversary.context.program, Float64Array.from(prices)).point.contacts;
    return this.sidesWhere((variable) => {
      const side = ofPrices[variable] === 0 ? this.dual.sides[variable] : undefined;
      return !!side && side.end !== 'both' && !(contacts[side.index] & (side.end === 'lower' ? ON_LOWER : ON_UPPER));
    });
  }

  witnessOf({ breach, point, direction, reaches, leaves, ray }: Bend): LimitStudy['witness'] {
    const [reached, left] = [reaches, leaves].map((variables) => sidesOf(variables, this.dual, this.model));
    return {
      ...this.edgeAt(breach.level, point, direction),
      reaches: reached,
      leaves: left,
      isLast: ray !== undefined,
    };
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
