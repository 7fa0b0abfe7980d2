import { sameValues } from '../../numbers/sparse';
import { CANCELLATION } from '../../numbers/tolerances';
import type { Effort } from '../scenarios/effort';
import type { PriceCut, Worth } from '../scenarios/price-space';
import { secantOf } from './ranges';
import { lossTo, type Loss } from './rival-pool';
import type { Adversary } from './adversary';

// Lower bounds: losses that really occur.

/** The shares of the prices that one start after another turns round; a half is a corner at random. */
const SHAKES = [0, 0.1, 0.5, 0.03, 0.25];

/** Alternates between the best rival for some prices and the worst prices for that rival. */
export function climb(
  target: Worth,
  start: Float64Array,
  cut: PriceCut,
  adversary: Adversary,
  effort: Effort,
): Loss | undefined {
  let best: Loss | undefined;
  for (let shift = start; ; shift = best.shift) {
    const rival = adversary.bestAt(shift, cut, effort);
    const next = rival && lossTo(target, rival, cut, adversary.prices, shift);
    if (!next || (best && next.value <= best.value + CANCELLATION * best.size)) break;
    best = next;
    if (sameValues(shift, best.shift)) break;
  }
  if (best) adversary.findings.pool.add(best.rival);
  return best;
}

/** A corner near that of a loss. Prices that make no difference to it fall at random, and those of known sign stay. */
export function shaken(
  target: Worth,
  { rival }: Loss,
  turn: number,
  cut: PriceCut,
  adversary: Adversary,
): Float64Array {
  const ranges = adversary.rangesAt(cut);
  const leanings = target.slopes.map((own, price) => {
    const { slope, height } = secantOf(target, ranges, price);
    const sign = height === 0 ? 2 * slope - 1 : Math.sign(own - rival.worth.slopes[price]);
    const isTurned = height > 0 && adversary.random() < (sign === 0 ? 0.5 : SHAKES[turn % SHAKES.length]);
    return (isTurned ? -1 : 1) * (sign || 1) * (1 + adversary.random());
  });
  return adversary.prices.dearest(leanings, cut);
}
