import { addExposure, lossAt, type Exposure } from '../../fuzzy/degree';
import type { FuzzyNumber } from '../../fuzzy/fuzzy-number';
import { FLOATS, type Arithmetic } from '../../numbers/arithmetic';
import { bisectLevel } from '../../numbers/bisect';
import { subtract, type Exact } from '../../numbers/exact';
import { PROGRESS } from '../../numbers/tolerances';

// Inuiguchi, Gao and Henriques (2022), "Robust optimality analysis of non-degenerate basic feasible solutions in linear
// programming problems with fuzzy objective coefficients", formula by formula. Numbers in brackets are its equations.
//
// Costs c are minimised. An NBF plan is optimal exactly when M c >= 0, where row k of M gives the reduced cost of the
// nonbasic column k. Cost j is the fuzzy number with the core [cL_j, cR_j] and the spreads α_j and β_j.
//
// Theorem 6: where it is D c that has such entries, all of this holds with M D⁻¹ for M. So here j counts the `~` lines,
// which we call forms. The formulas serve floats and fractions alike, and any direction in place of a column's edge.

/** Row k of M, without its zeros, and the reduced cost `Σ_j M_kj cC_j` at the centre cC of the core. */
export interface RowOfM<T> {
  entries: Map<number, T>;
  reducedCost: T;
}

/** How far each cost can fall, and how far it can rise: α and β, or from the centre to the ends of the core. */
export interface Spreads<T> {
  left: ArrayLike<T>;
  right: ArrayLike<T>;
}

/** One term of (55): a positive M_kj suffers from a fall by α_j, and a negative one from a rise by β_j. */
export function termOfWeight<T>(numbers: Arithmetic<T>, entry: T, form: number, { left, right }: Spreads<T>): T {
  return numbers.sign(entry) > 0
    ? numbers.multiply(entry, left[form])
    : numbers.multiply(numbers.negate(entry), right[form]);
}

/** w_k, (55): what one spread takes from the reduced cost. With half-widths for spreads, it is the divisor of (14). */
export function weightOf<T>(numbers: Arithmetic<T>, entries: Map<number, T>, spreads: Spreads<T>): T {
  return numbers.sum([...entries].map(([form, entry]) => termOfWeight(numbers, entry, form, spreads)));
}

/**
 * r_k, (56): the least reduced cost on the core, `Σ M_kj cL_j` where M_kj > 0 and `Σ M_kj cR_j` elsewhere.
 * That is the reduced cost at the centre, less the weight of the way from the centre to the ends of the core.
 */
export function marginOf<T>(numbers: Arithmetic<T>, reducedCost: T, weightOfCore: T): T {
  return numbers.sum([reducedCost, numbers.negate(weightOfCore)]);
}

/** τ_k = r_k / w_k, (14) and (54): after how many spreads column k enters. Undefined where it never does. */
export function tauOf<T>(numbers: Arithmetic<T>, margin: T, weight: T): T | undefined {
  return numbers.sign(weight) > 0 ? numbers.divide(margin, weight) : undefined;
}

/** Theorems 1 and 2, with τ^min of (15): a plan is optimal for all costs in a box exactly when τ^min >= 1 there. */
export const isNecessarilyOptimal = (leastTau: number): boolean => leastTau >= 1;

/** w_k, split by the reference function of the spreads that it comes from. */
export function exposureOf(
  entries: Map<number, number>,
  spreads: Spreads<number>,
  numberOf: (form: number) => FuzzyNumber,
): Exposure {
  const exposure: Exposure = new Map();
  for (const [form, entry] of entries) {
    const { leftShape, rightShape } = numberOf(form);
    addExposure(exposure, entry > 0 ? leftShape : rightShape, termOfWeight(FLOATS, entry, form, spreads));
  }
  return exposure;
}

/**
 * The lowest level h whose cut leaves column k's reduced cost non-negative. Its degree is 1 - h, and μ_NS is the least degree.
 * Theorems 3 and 5, for one reference function L: h = L(τ_k). For several, Algorithm A bisects on Theorem 4's test.
 */
export function criticalLevel(margin: number, exposure: Exposure): number {
  if (margin < 0) return 1;
  if (lossAt(exposure, 0) <= margin * (1 + PROGRESS)) return 0;
  if (margin === 0) return 1;
  if (exposure.size > 1) return bisectLevel((level) => lossAt(exposure, level) <= margin);
  const [[shape, weight]] = exposure;
  // Far out in a tail a shape underflows, though it has not ended.
  return Math.max(Number.MIN_VALUE, shape.at(margin / weight));
}

/** The degree `1 - L(τ_k)` of Theorems 3 and 5 as a fraction, where there is one L and its value is rational. */
export function exactDegreeOf(tau: Exact, exposure: Exposure): Exact | undefined {
  const level = exposure.size === 1 ? [...exposure.keys()][0].exactAt(tau) : undefined;
  return level === undefined ? undefined : subtract(1, level);
}
