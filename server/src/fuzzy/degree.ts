import type { Shape } from './shape';

/** How fast uncertainty eats a margin: the paper's w_k, split by the shape of the spreads that it comes from. */
export type Exposure = Map<Shape, number>;

export function addExposure(exposure: Exposure, shape: Shape, amount: number): void {
  if (amount > 0) exposure.set(shape, (exposure.get(shape) ?? 0) + amount);
}

export function lossAt(exposure: Exposure, level: number): number {
  let loss = 0;
  for (const [shape, weight] of exposure) loss += weight * shape.reach(level);
  return loss;
}

/** The degree of what holds on the cut at a level. It is 1, "always", only at level 0, however low another is. */
export const degreeAt = (level: number): number => (level > 0 ? Math.min(1 - level, 1 - Number.EPSILON / 2) : 1);
