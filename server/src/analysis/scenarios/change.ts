import { cleaned, indicesWhere, lessMultiple, tabulate } from '../../numbers/sparse';
import { CANCELLATION, LAST_BITS, LOOSE_RANGE, PRINTED_DATA, ROUNDING } from '../../numbers/tolerances';
import { equationsOf } from '../../solver/equations';
import { withDecimals } from '../../solver/extended-precision';
import type { Program } from '../../solver/program';
import { Tableau } from '../../solver/tableau';

// Programs in the change from a plan. A small loss is then no difference of two large objectives.

/** `point` has the columns and then the rows' activities. */
export function around(program: Program, point: Float64Array): Program {
  return { ...program, lower: lessMultiple(program.lower, point), upper: lessMultiple(program.upper, point) };
}

const hasRoundedData = (program: Program): boolean =>
  [equationsOf(program).byRow, ...withDecimals(program).decimals].some(({ doubts }) => doubts.some((one) => one > 0));

/** The rows that two plans both sit on, and whether the change between them has lost its balance in one. */
function tightRows(
  { columns, rows, lower, upper, byRow: { starts, indices, values } }: Program,
  from: Float64Array,
  to: ArrayLike<number>,
  change: Float64Array,
): { isTight: Uint8Array; isBalanced: boolean } {
  const isTight = new Uint8Array(rows);
  let isBalanced = true;
  for (let row = 0; row < rows; row++) {
    let [before, after, terms, moved, moves] = [0, 0, 0, 0, 0];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const column = indices[at];
      before += values[at] * from[column];
      after += values[at] * (to[column] - from[column]);
      terms += Math.abs(values[at] * from[column]);
      moved += values[at] * change[column];
      moves += Math.abs(values[at] * change[column]);
    }
    const room = Math.min(before - lower[columns + row], upper[columns + row] - before);
    isTight[row] = +(room <= ROUNDING * terms && Math.abs(after) <= LAST_BITS * (terms + moves));
    if (isTight[row] && Math.abs(moved) > PRINTED_DATA * moves) isBalanced = false;
  }
  return { isTight, isBalanced };
}

/**
 * The change of the columns from one plan to another. A small move of a large value has lost its digits in the
 * difference, so the rows that both plans sit on give it from the other moves.
 */
export function changeBetween(program: Program, from: Float64Array, to: ArrayLike<number>): Float64Array {
  const { columns, rows, lower, upper } = program;
  const isOnBound = (column: number): boolean =>
    [from[column], to[column]].some((value) => value === lower[column] || value === upper[column]);
  let isRounded: boolean | undefined;
  const change = tabulate(columns, (column) => {
    const move = to[column] - from[column];
    if (move === 0 || Math.abs(move) > CANCELLATION * Math.abs(from[column]) || isOnBound(column)) return move;
    // In rounded data, two bases of one vertex differ this much.
    isRounded ??= hasRoundedData(program);
    return isRounded ? 0 : cleaned(move, Math.abs(from[column]), LAST_BITS);
  });
  const { isTight, isBalanced } = tightRows(program, from, to, change);
  if (isBalanced) return change;

  const isWhole = new Set(program.integers);
  const isBlurred = (column: number): boolean =>
    LOOSE_RANGE * Math.abs(change[column]) < Math.abs(from[column]) && !isOnBound(column) && !isWhole.has(column);
  const unknown = indicesWhere(columns + rows, (at) => (at < columns ? isBlurred(at) : !isTight[at - columns]));
  const tableau = new Tableau(program, new Int32Array(unknown));
  const known = indicesWhere(columns, (column) => change[column] !== 0 && !tableau.isBasic(column));
  const solved = tableau.direction(known.map((column) => [column, change[column]]));
  return change.map((move, column) =>
    Math.abs(solved[column] - move) <= CANCELLATION * Math.abs(from[column]) ? solved[column] : move,
  );
}

/** The plan after a change, exactly on each bound that the change reaches. */
export function changedBy({ lower, upper }: Program, from: Float64Array, change: Float64Array): Float64Array {
  return tabulate(from.length, (column) => {
    if (change[column] <= lower[column] - from[column]) return lower[column];
    if (change[column] >= upper[column] - from[column]) return upper[column];
    return cleaned(from[column] + change[column], Math.abs(from[column]));
  });
}
