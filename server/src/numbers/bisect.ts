/** The least point of [low, high], to the last bit, at which a test that turns true once holds. */
export function bisect(low: number, high: number, holds: (point: number) => boolean): number {
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

const LOW_LEVEL = 2 ** -12;

/** The same on (0, 1], with all its digits however low it is. */
export function bisectLevel(holds: (level: number) => boolean): number {
  if (!holds(LOW_LEVEL)) return bisect(LOW_LEVEL, 1, holds);
  return 2 ** bisect(Math.log2(Number.MIN_VALUE), Math.log2(LOW_LEVEL), (exponent) => holds(2 ** exponent));
}
