const COUNT = 4096;

const TABLE = new Float64Array(COUNT);
for (let [at, state] = [0, 1]; at < COUNT; at++) {
  state = (state * 48271) % 2147483647;
  const share = state / 2147483647 - 0.5;
  TABLE[at] = Math.sign(share) + 2 * share;
}

/** A number of size 1 to 2 and of either sign. It looks random, and is the same in every run. */
export const jitter = (index: number): number => TABLE[index & (COUNT - 1)];

/** A whole number from 2²⁴ to 2²⁵, likewise, with no period that the blocks of a large model could share. */
export function unevenWeight(index: number): number {
  let mixed = Math.imul(index + 1, 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return 2 ** 24 + ((mixed ^ (mixed >>> 13)) >>> 8);
}
