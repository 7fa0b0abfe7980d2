import { matrixOfRows } from '../formats/plain-program';
import type { Model } from '../model/model';
import { toNumber } from '../numbers/exact';
import { appended, gather, indicesWhere, MatrixBuilder, type Matrix } from '../numbers/sparse';

export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

/**
 * Constraints `A x = s`, with bounds on x and on s. The columns and then the rows are numbered together,
 * so that row i is variable `columns + i` and its value is the row's activity.
 */
export interface Program extends Bounds {
  columns: number;
  rows: number;
  byRow: Matrix;
  /** The columns that must be whole. */
  integers?: number[];
}

/** Rows, columns and entries. */
export const programSize = ({ rows, columns, byRow }: Program): number => rows + columns + byRow.values.length;

export const hasIntegers = ({ integers }: Program): boolean => integers !== undefined && integers.length > 0;

/** The same with one more row, `Σ weights · x <= limit`. */
export function withRow(program: Program, weights: Float64Array, limit: number): Program {
  const { rows, lower, upper, byRow } = program;
  const indices = new Int32Array(indicesWhere(weights.length, (column) => weights[column] !== 0));
  return {
    ...program,
    rows: rows + 1,
    lower: appended(lower, -Infinity),
    upper: appended(upper, limit),
    byRow: {
      starts: appended(byRow.starts, byRow.values.length + indices.length),
      indices: appended(byRow.indices, indices),
      values: appended(byRow.values, gather(weights, indices)),
    },
  };
}

/** The same with each integer column fixed at its value in a plan. */
export function withIntegersHeld(program: Program, plan: ArrayLike<number>): Program {
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  for (const column of program.integers ?? []) lower[column] = upper[column] = Math.round(plan[column]) + 0;
  return { ...program, lower, upper };
}

export class ProgramBuilder {
  private readonly columnBounds: [number[], number[]] = [[], []];
  private readonly rowBounds: [number[], number[]] = [[], []];
  private readonly matrix = new MatrixBuilder();
  private readonly integers: number[] = [];

  addColumn(lower: number, upper: number): number {
    this.columnBounds[0].push(lower);
    return this.columnBounds[1].push(upper) - 1;
  }

  makeWhole(columns: number[]): void {
    for (const column of columns) this.integers.push(column);
  }

  addBinary(): number {
    const column = this.addColumn(0, 1);
    this.integers.push(column);
    return column;
  }

  /** Adds to the row that the next `addRow` closes. */
  addEntry(column: number, value: number): void {
    this.matrix.add(column, value);
  }

  /** Returns the row's number among the rows. */
  addRow(lower: number, upper: number, entries: Iterable<[number, number]> = []): number {
    for (const [column, value] of entries) this.matrix.add(column, value);
    this.matrix.endLine();
    this.rowBounds[0].push(lower);
    return this.rowBounds[1].push(upper) - 1;
  }

  /** Starts with a copy of another program, under the same column numbers. */
  static from({ columns, rows, lower, upper, byRow, integers = [] }: Program): ProgramBuilder {
    const builder = new ProgramBuilder();
    builder.makeWhole(integers);
    for (let column = 0; column < columns; column++) builder.addColumn(lower[column], upper[column]);
    for (let row = 0; row < rows; row++) {
      for (let at = byRow.starts[row]; at < byRow.starts[row + 1]; at++)
        builder.addEntry(byRow.indices[at], byRow.values[at]);
      builder.addRow(lower[columns + row], upper[columns + row]);
    }
    return builder;
  }

  build(): Program {
    const [lower, upper] = [0, 1].map((side) => new Float64Array(this.columnBounds[side].concat(this.rowBounds[side])));
    const [columns, rows] = [this.columnBounds[0].length, this.rowBounds[0].length];
    return { columns, rows, lower, upper, byRow: this.matrix.build(), integers: this.integers };
  }
}

export function programOf({ variables, rows }: Model): Program {
  const columns = variables.length;
  const [lower, upper] = [new Float64Array(columns + rows.length), new Float64Array(columns + rows.length)];
  for (let column = 0; column < columns; column++) {
    lower[column] = toNumber(variables[column].lower);
    upper[column] = toNumber(variables[column].upper);
  }
  for (let row = 0; row < rows.length; row++) {
    lower[columns + row] = toNumber(rows[row].lower);
    upper[columns + row] = toNumber(rows[row].upper);
  }
  const integers = indicesWhere(columns, (column) => variables[column].integer === true);
  return { columns, rows: rows.length, lower, upper, byRow: matrixOfRows(rows), integers };
}
