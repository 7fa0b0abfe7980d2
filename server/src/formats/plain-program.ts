import { toNumber, type Exact } from '../numbers/exact';
import type { Matrix } from '../numbers/sparse';
import type { Span } from '../syntax/diagnostic';

export interface PlainColumn {
  name: string;
  cost: Exact;
  lower: Exact;
  upper: Exact;
  /** It takes whole values only. A binary is an integer with its bounds cut to [0, 1]. */
  integer?: boolean;
  /** The offset of its first mention in the file. */
  at?: number;
}

/** `lower <= Σ weights[k] · x[columns[k]] <= upper`. No column stands twice, and no weight is zero. */
export interface PlainRow {
  name: string;
  lower: Exact;
  upper: Exact;
  columns: number[];
  weights: Exact[];
  /** Its offset in the file. */
  at?: number;
}

/** A linear program with crisp costs, as LP and MPS files hold it. */
export interface PlainProgram {
  sense: 'minimize' | 'maximize';
  constant: Exact;
  columns: PlainColumn[];
  rows: PlainRow[];
}

/** A fault or a doubt in an LP or MPS file, at offsets into its text. */
export interface FileProblem extends Span {
  severity: 'error' | 'warning' | 'info';
  code: 'import-syntax' | 'import-discrete' | 'import-quadratic' | 'import-ambiguous' | 'import-relaxed';
  message: string;
}

export interface ReadOptions {
  /** Drop integrality, and also semi-continuity and SOS conditions, which are otherwise refused. */
  relaxed: boolean;
}

/** The program is there exactly when no problem is an error. */
export interface ReadResult {
  program?: PlainProgram;
  problems: FileProblem[];
}

/** GLPK refuses an integer column whose bounds are not whole. */
export function withWholeBounds(column: PlainColumn): PlainColumn {
  if (!column.integer) return column;
  return { ...column, lower: Math.ceil(toNumber(column.lower)) + 0, upper: Math.floor(toNumber(column.upper)) };
}

/** It runs after every edit, so it fills its arrays directly. */
export function matrixOfRows(rows: readonly PlainRow[]): Matrix {
  const starts = new Int32Array(rows.length + 1);
  for (let row = 0; row < rows.length; row++) starts[row + 1] = starts[row] + rows[row].columns.length;
  const [indices, values] = [new Int32Array(starts[rows.length]), new Float64Array(starts[rows.length])];
  for (let row = 0, next = 0; row < rows.length; row++) {
    const { columns, weights } = rows[row];
    for (let at = 0; at < columns.length; at++, next++) {
      indices[next] = columns[at];
      values[next] = toNumber(weights[at]);
    }
  }
  return { starts, indices, values };
}
