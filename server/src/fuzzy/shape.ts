import { compare, multiply, subtract, type Exact } from '../numbers/exact';

/** A reference function: how membership falls with the distance r from the core, counted in spreads. */
export interface Shape {
  name: string;
  /** Equal only for shapes with the same formula and the same numbers in it, whatever their names. */
  key: string;
  at(r: number): number;
  /** Undefined where the value is not rational. */
  exactAt(r: Exact): Exact | undefined;
  /** The paper's L_*(h): how many spreads the closed strong cut at a level reaches. It may be infinite at level 0. */
  reach(level: number): number;
}

const untilOne =
  (formula: (r: Exact) => Exact) =>
  (r: Exact): Exact =>
    compare(r, 1) >= 0 ? 0 : formula(r);
const onlyAtZero = (r: Exact): Exact | undefined => (r === 0 ? 1 : undefined);

export const LINEAR: Shape = {
  name: 'linear',
  key: 'linear',
  at: (r) => Math.max(0, 1 - r),
  exactAt: untilOne((r) => subtract(1, r)),
  reach: (level) => 1 - level,
};

export const BUILT_IN_SHAPES: (Shape & { formula: string })[] = [
  Object.assign(LINEAR, { formula: '1 - r' }),
  {
    name: 'quadratic',
    key: 'quadratic',
    formula: '1 - r^2',
    at: (r) => Math.max(0, 1 - r * r),
    exactAt: untilOne((r) => subtract(1, multiply(r, r))),
    reach: (level) => Math.sqrt(1 - level),
  },
  {
    name: 'squared',
    key: 'squared',
    formula: '(1 - r)^2',
    at: (r) => Math.max(0, 1 - r) ** 2,
    exactAt: untilOne((r) => multiply(subtract(1, r), subtract(1, r))),
    reach: (level) => 1 - Math.sqrt(level),
  },
  {
    name: 'gauss',
    key: 'gauss',
    formula: 'exp(-r^2)',
    at: (r) => Math.exp(-r * r),
    exactAt: onlyAtZero,
    reach: (level) => Math.sqrt(0 - Math.log(level)),
  },
  {
    name: 'exponential',
    key: 'exponential',
    formula: 'exp(-r)',
    at: (r) => Math.exp(-r),
    exactAt: onlyAtZero,
    reach: (level) => 0 - Math.log(level),
  },
];
