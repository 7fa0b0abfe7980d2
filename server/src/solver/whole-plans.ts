import { multiplyLines } from '../numbers/sparse';
import { MIP_SLACK } from '../numbers/tolerances';
import { BasicSolution } from './basic-solution';
import { AT_LOWER, AT_UPPER, BASIC } from './basis';
import { withDecimals } from './extended-precision';
import { withIntegersHeld, type Program } from './program';

/** The integer column that is furthest from a whole number, or -1. A trace counts, as its factor may be huge. */
export function mostFractional({ integers = [], lower, upper }: Program, values: Float64Array): number {
  let [found, furthest] = [-1, 0];
  for (const column of integers) {
    const distance = Math.abs(values[column] - Math.round(values[column]));
    if (distance > furthest && (lower[column] < upper[column] || found < 0)) [found, furthest] = [column, distance];
  }
  return found;
}

/** Whether a plan's integer columns, once rounded, keep to their bounds. */
export const fitsBounds = ({ integers = [], lower, upper }: Program, plan: ArrayLike<number>): boolean =>
  integers.every((column) => Math.round(plan[column]) >= lower[column] && Math.round(plan[column]) <= upper[column]);

/**
 * Rounds a plan of HiGHS, and works the rest out again from the bounds that it seems to sit on. Undefined unless that
 * is feasible. It calls no solver, so it serves while HiGHS is running.
 */
export function confirmed(program: Program, columns: Float64Array): Float64Array | undefined {
  if (!fitsBounds(program, columns)) return undefined;
  const held = withIntegersHeld(program, columns);
  const { lower, upper } = held;
  const activities = multiplyLines(program.byRow, columns);
  const statuses = Int32Array.from(lower, (low, variable) => {
    const value = columns[variable] ?? activities[variable - columns.length];
    const isAt = (bound: number): boolean => Math.abs(value - bound) <= MIP_SLACK * Math.max(1, Math.abs(value));
    return low === upper[variable] || isAt(low) ? AT_LOWER : isAt(upper[variable]) ? AT_UPPER : BASIC;
  });
  const solution = new BasicSolution({ program, bounds: withDecimals(held), costs: new Float64Array() }, statuses);
  return solution.isFeasible ? solution.point.values : undefined;
}
