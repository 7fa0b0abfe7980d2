import { bisect } from '../../numbers/bisect';
import { CANCELLATION, DEGREE_GAP } from '../../numbers/tolerances';
import type { AcceptedLoss } from '../result';
import type { PriceSpace, Worth } from '../scenarios/price-space';

export const NO_LOSS: AcceptedLoss = { content: 0, limit: 0 };

/** The loss that is accepted on the cut at a level: the contract's b - h (b - a), with h = 1 - level. */
export const goalAt = ({ content, limit }: AcceptedLoss, level: number): number => content + level * (limit - content);

/** The lowest level, from one on, at which an excess stays within a goal; 1 if it never does. It needs no LP of the model. */
export function lowestLevel(excess: Worth, goal: AcceptedLoss, from: number, prices: PriceSpace): number {
  const within = (level: number, slack: number): boolean => {
    const { shift, size } = prices.mostOf(excess, prices.cutAt(level));
    // Not cleaned, so that the level is right to its last digits.
    const value = excess.slopes.reduce((sum, slope, price) => sum + (slope && slope * shift[price]), excess.base);
    return value <= goalAt(goal, level) + slack * size;
  };
  if (within(from, CANCELLATION)) return from;
  const slack = [0, CANCELLATION].find((one) => within(1, one));
  return slack === undefined ? 1 : bisect(from, 1, (level) => within(level, slack));
}

/** A level just above that at which a ray stops paying, where the solver need not decide a tie with it. */
export const levelPast = (gain: Worth, from: number, prices: PriceSpace): number =>
  Math.min(1, lowestLevel(gain, NO_LOSS, from, prices) + DEGREE_GAP / 2);
