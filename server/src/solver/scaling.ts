import { largest } from '../numbers/sparse';
import type { Program } from './program';

// HiGHS's tolerances are absolute, so it is handed numbers near 1. Powers of two lose no digits.
// A poor choice here costs a repair, and never an answer.

/** HiGHS scales entries between this and its inverse well enough by itself. */
const EXTREME_ENTRY = 1e8;
/** Bounds and costs keep their own unit unless all of them are above this, or all below its inverse. */
const ORDINARY = 1e3;
/** Well below what HiGHS takes for an infinite cost. */
const LARGEST_COST = 1e15;

export const powerOfTwo = (value: number): number => 2 ** Math.round(Math.log2(value));

/** The median size of the finite values that are not zero, or 1. For scaling only. */
export function typicalSize(values: Float64Array): number {
  const sizes = values.filter((value) => value !== 0 && Number.isFinite(value)).map(Math.abs);
  return sizes.sort()[sizes.length >> 1] ?? 1;
}

/** The unit that brings a set of numbers towards 1 and hides none of them: a few huge ones do not move it. */
function commonUnit(sets: Float64Array[], always: boolean): number {
  let [least, most] = [Infinity, 0];
  for (const values of sets) {
    for (let at = 0; at < values.length; at++) {
      const size = Math.abs(values[at]);
      if (size === 0 || size === Infinity) continue;
      if (size < least) least = size;
      if (size > most) most = size;
    }
  }
  const ordinary = always ? 1 : ORDINARY;
  return most === 0 ? 1 : least > ordinary ? powerOfTwo(least) : most < 1 / ordinary ? powerOfTwo(most) : 1;
}

/** Units in which the entries of each row and column have a geometric mean near 1. */
export function equilibrium({ columns, rows, byRow, integers = [] }: Program): Float64Array {
  const { starts, indices, values } = byRow;
  const logs = values.map((value) => Math.log2(Math.abs(value)));
  const exponents = new Float64Array(columns + rows);
  for (let pass = 0; pass < 4; pass++) {
    const [sums, counts] = [new Float64Array(columns), new Int32Array(columns)];
    for (let row = 0; row < rows; row++) {
      const [from, to] = [starts[row], starts[row + 1]];
      let sum = 0;
      for (let at = from; at < to; at++) sum += logs[at] + exponents[indices[at]];
      if (to > from) exponents[columns + row] = Math.round(sum / (to - from));
      for (let at = from; at < to; at++) {
        sums[indices[at]] += logs[at] - exponents[columns + row];
        counts[indices[at]]++;
      }
    }
    for (let column = 0; column < columns; column++)
      if (counts[column] > 0) exponents[column] = -Math.round(sums[column] / counts[column]);
    for (const column of integers) exponents[column] = 0;
  }
  return exponents.map((exponent) => 2 ** exponent);
}

/** The unit in which the solver sees each variable. Ordinary data keeps its own, unless `always` is set. */
export function unitsOf(program: Program, always: boolean): Float64Array {
  const { values } = program.byRow;
  let isExtreme = always;
  for (let at = 0; at < values.length && !isExtreme; at++)
    isExtreme = Math.abs(values[at]) > EXTREME_ENTRY || Math.abs(values[at]) < 1 / EXTREME_ENTRY;
  const units = isExtreme ? equilibrium(program) : new Float64Array(program.lower.length).fill(1);
  const bounds = [program.lower, program.upper].map((side) =>
    isExtreme ? side.map((bound, variable) => bound / units[variable]) : side,
  );
  const common = commonUnit(bounds, always);
  if (common !== 1) units.forEach((unit, variable) => (units[variable] = unit * common));
  for (const column of program.integers ?? []) units[column] = 1;
  return units;
}

/** The unit in which the solver sees the objective. */
export const costUnitOf = (costs: Float64Array): number =>
  Math.max(commonUnit([costs], false), powerOfTwo(largest(costs) / LARGEST_COST));
