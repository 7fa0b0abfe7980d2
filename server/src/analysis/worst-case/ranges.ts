import { cleaned, tabulate, type Matrix } from '../../numbers/sparse';
import { LOOSE_RANGE } from '../../numbers/tolerances';
import type { Bounds } from '../../solver/program';
import type { Cut } from '../costs/widening';
import type { Worth } from '../scenarios/price-space';

/** For each price, how far the quantity that it is paid on can differ between a rival and the optimum. */
export interface Ranges {
  least: Float64Array;
  most: Float64Array;
}

/** From bounds on the columns' changes, without an LP. */
export function rangesByBounds({ lower, upper }: Bounds, { starts, indices, values }: Matrix): Ranges {
  const [least, most] = [-1, 1].map((side) =>
    tabulate(starts.length - 1, (price) => {
      let sum = 0;
      for (let at = starts[price]; at < starts[price + 1]; at++)
        sum += values[at] * (side * values[at] > 0 ? upper : lower)[indices[at]];
      return sum;
    }),
  );
  return { least, most };
}

/**
 * A target buys w more than a rival of what a price is paid on, and loses `low · w + (high - low) · max(0, w)` by it.
 * On the range of w, `max(0, w) <= slope · w + height`.
 */
export interface Secant {
  slope: number;
  /** 0 where the sign of w is known, and infinite where w has no end either way. */
  height: number;
  /** The most that w and -w can be. */
  down: number;
  up: number;
}

export function secantOf({ slopes }: Worth, { least, most }: Ranges, price: number): Secant {
  const own = slopes[price];
  const [down, up] = [cleaned(own - least[price], Math.abs(own)), cleaned(most[price] - own, Math.abs(own))];
  if (down <= 0) return { slope: 0, height: 0, down: 0, up };
  if (up <= 0) return { slope: 1, height: 0, down, up: 0 };
  if (up >= LOOSE_RANGE * down) return { slope: 0, height: down, down, up };
  if (down >= LOOSE_RANGE * up) return { slope: 1, height: up, down, up };
  return { slope: down / (down + up), height: (down * up) / (down + up), down, up };
}

/** The prices whose worst end is not known. */
export const openPrices = (target: Worth, ranges: Ranges, { low, high }: Cut): number[] =>
  [...low.keys()].filter((price) => low[price] < high[price] && secantOf(target, ranges, price).height > 0);

/** The shift at which a price's loss follows its secant. */
export const shiftAlong = ({ slope }: Secant, low: number, high: number): number =>
  slope === 0 ? low : slope === 1 ? high : low + slope * (high - low);
