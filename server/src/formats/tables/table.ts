import type { Exact } from '../../numbers/exact';
import type { FilePlace } from '../../syntax/diagnostic';

/** Stands for the header among a table's rows. */
export const HEADER_ROW = -1;

/** Why a cell is no number, as the end of a sentence about it: `is empty`. */
export class NoNumber {
  constructor(readonly reason: string) {}
}

export interface CellPlace {
  /** As a message names it: `foods.csv, row 3, column 'price'` or `foods.xlsx, Prices!B3, column 'price'`. */
  label: string;
  /** In a workbook, the line and the column are the sheet's. */
  origin: FilePlace;
}

/** What a `table` line chooses in a file. */
export interface TableChoice {
  sheet?: string;
  range?: string;
}

/** A guess that the user should hear of, such as a row of totals that was left out. */
export interface TableDoubt {
  severity: 'warning' | 'info';
  message: string;
  origin: FilePlace;
  /** The rows that it is about: a filter that drops them all settles it. Left-out rows are numbered after the last. */
  rows?: number[];
  /** The `range` that would settle it. */
  range?: string;
}

/** A table without its title and its empty rows and columns. Rows and columns count from 0. */
export interface Table {
  /** Without outer spaces. A name may be empty, or stand twice. */
  readonly header: readonly string[];
  readonly rowCount: number;
  /** Where it was found: `A3:F9`, or `A3:F9 of Feeds` in a workbook. */
  readonly extent: string;
  readonly doubts: readonly TableDoubt[];
  /** These count only once the model uses the numbers of that column, in these rows. */
  doubtsOfNumbers(column: number, rows?: readonly number[]): TableDoubt[];
  /** Without outer spaces. A workbook's number is its shortest decimal, and its date reads `2024-01-31`. */
  text(row: number, column: number): string;
  number(row: number, column: number): Exact | NoNumber;
  /** For messages: the first call may be slow. */
  place(row: number, column: number): CellPlace;
}
