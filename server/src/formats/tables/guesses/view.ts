import { quote } from '../../../syntax/quote';
import type { StoredCell } from '../../workbook/sheet';
import { isFilled, textOf, type Grid, type TableLayout } from '../grid';
import { roughNumber } from '../number-spelling';

const SAMPLE_SIZE = 100;

/** A layout while it is being judged. Rows and columns are the grid's. */
export class LayoutView {
  constructor(
    readonly grid: Grid,
    readonly layout: TableLayout,
  ) {}

  get key(): number {
    return this.layout.columns[0];
  }

  get sample(): number[] {
    return this.layout.rows.slice(0, SAMPLE_SIZE);
  }

  cell(row: number, column: number): StoredCell {
    return this.grid.rows[row]?.[column];
  }

  text(row: number, column: number): string {
    return textOf(this.cell(row, column));
  }

  number(row: number, column: number): number | undefined {
    return roughNumber(this.cell(row, column), this.grid.separator === ';' ? ',' : '.');
  }

  filled(row: number): number[] {
    return this.layout.columns.filter((column) => isFilled(this.cell(row, column)));
  }

  numbersIn(column: number, rows: number[]): number[] {
    return rows.flatMap((row) => this.number(row, column) ?? []);
  }

  /** The columns after the first in which most of these rows, where filled, have a number. */
  numericColumns(rows = this.sample): number[] {
    return this.layout.columns.slice(1).filter((column) => {
      const filled = rows.filter((row) => isFilled(this.cell(row, column)));
      return 2 * this.numbersIn(column, filled).length > filled.length;
    });
  }

  /** The row's first text, for a message. */
  titleOf(row: number): string {
    return quote(this.text(row, this.filled(row)[0] ?? this.key));
  }
}

/** Whether a number is of the size of some others: within a factor of 3 of them. */
export function isInLine(value: number, others: number[]): boolean {
  const sizes = others.map(Math.abs);
  return (
    value === 0 ||
    (sizes.some((size) => 3 * size >= Math.abs(value)) && sizes.some((size) => size <= 3 * Math.abs(value)))
  );
}
