import { cleaned, lessMultiple, tabulate } from '../../numbers/sparse';
import type { Program } from '../../solver/program';

// Programs in the change from a plan. A small loss is then no difference of two large objectives.

/** `point` has the columns and then the rows' activities. */
export function around(program: Program, point: Float64Array): Program {
  return { ...program, lower: lessMultiple(program.lower, point), upper: lessMultiple(program.upper, point) };
}

export function changeBetween(from: Float64Array, to: ArrayLike<number>): Float64Array {
  const change = new Float64Array(from.length);
  for (let column = 0; column < from.length; column++)
    change[column] = cleaned(to[column] - from[column], Math.abs(from[column]));
  return change;
}

/** The plan after a change, exactly on each bound that the change reaches. */
export function changedBy({ lower, upper }: Program, from: Float64Array, change: Float64Array): Float64Array {
  return tabulate(from.length, (column) => {
    if (change[column] <= lower[column] - from[column]) return lower[column];
    if (change[column] >= upper[column] - from[column]) return upper[column];
    return cleaned(from[column] + change[column], Math.abs(from[column]));
  });
}
