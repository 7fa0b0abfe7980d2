import { FAR_BOUND, LOOSE_RANGE, PRINTED_DATA } from '../numbers/tolerances';
import type { Bounds, Program } from './program';

const PASSES = 3;

/** Narrows the columns' bounds by one side of a row, `side · row <= limit`. True if one of them came far nearer. */
function narrowBy(
  { byRow: { starts, indices, values } }: Program,
  row: number,
  side: number,
  limit: number,
  { lower, upper }: Bounds,
): boolean {
  let least = 0;
  let size = Math.abs(limit);
  let endless = -1;
  for (let at = starts[row]; at < starts[row + 1]; at++) {
    const term = side * values[at] * (side * values[at] > 0 ? lower : upper)[indices[at]];
    if (term === -Infinity && endless >= 0) return false;
    if (term === -Infinity) endless = at;
    else if (values[at] !== 0) {
      least += term;
      size += Math.abs(term);
    }
  }
  const room = limit - least + PRINTED_DATA * size;
  let isNew = false;
  for (let at = endless < 0 ? starts[row] : endless; at < (endless < 0 ? starts[row + 1] : endless + 1); at++) {
    const column = indices[at];
    const weight = side * values[at];
    if (weight === 0) continue;
    const end = room / weight + (at === endless ? 0 : (weight > 0 ? lower : upper)[column]);
    const before = Math.abs((weight > 0 ? upper : lower)[column]);
    isNew ||= before === Infinity || before > Math.max(FAR_BOUND / LOOSE_RANGE, LOOSE_RANGE * Math.abs(end));
    if (weight > 0) upper[column] = Math.min(upper[column], end);
    else lower[column] = Math.max(lower[column], end);
  }
  return isNew;
}

/** The columns' bounds, narrowed to what single rows imply. */
export function impliedBounds(program: Program): Bounds {
  const { columns, rows, lower, upper } = program;
  const bounds = { lower: lower.slice(0, columns), upper: upper.slice(0, columns) };
  for (let pass = 0, isNew = true; isNew && pass < PASSES; pass++) {
    isNew = pass === 0;
    for (let step = 0; step < rows; step++) {
      // To and fro, as a chain of periods may hand its bounds on either way.
      const row = pass % 2 === 0 ? step : rows - 1 - step;
      if (upper[columns + row] < Infinity) isNew = narrowBy(program, row, 1, upper[columns + row], bounds) || isNew;
      if (lower[columns + row] > -Infinity) isNew = narrowBy(program, row, -1, -lower[columns + row], bounds) || isNew;
    }
  }
  return bounds;
}
