import { MatrixBuilder } from '../numbers/sparse';
import { ROUND_OFF_SHARE, ROUND_OFF_SIZE } from '../numbers/tolerances';
import type { Program } from './program';

export interface MatrixEntry {
  row: number;
  column: number;
  value: number;
}

/**
 * Takes out the entries that are what is left of a zero, such as cos(π/2). Taken at its word, one of them would split
 * a vertex in two, or stop a variable that nothing else stops. A row or column in tiny units is tiny throughout, and stays.
 */
export function withoutRoundOff(program: Program): { program: Program; roundOff: MatrixEntry[] } {
  const { columns, rows, lower, upper } = program;
  const { starts, indices, values } = program.byRow;
  const roundOff: MatrixEntry[] = [];
  let least = Infinity;
  for (let at = 0; at < values.length; at++) least = Math.min(least, Math.abs(values[at]));
  if (least >= ROUND_OFF_SIZE) return { program, roundOff };

  // A column's bounds tell its units too.
  const inColumn = lower.slice(0, columns).map((low, column) => 1 / Math.max(Math.abs(low), Math.abs(upper[column])));
  values.forEach((value, at) => (inColumn[indices[at]] = Math.max(inColumn[indices[at]], Math.abs(value))));
  const kept = new MatrixBuilder();
  for (let row = 0; row < rows; row++) {
    const inRow = values
      .subarray(starts[row], starts[row + 1])
      .reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const [column, value] = [indices[at], values[at]];
      if (Math.abs(value) < Math.min(ROUND_OFF_SIZE, ROUND_OFF_SHARE * Math.min(inRow, inColumn[column])))
        roundOff.push({ row, column, value });
      else kept.add(column, value);
    }
    kept.endLine();
  }
  return { program: roundOff.length > 0 ? { ...program, byRow: kept.build() } : program, roundOff };
}
