import type { FilePlace } from '../../syntax/diagnostic';
import type { Rectangle } from '../workbook/address';
import type { StoredCell } from '../workbook/sheet';

/** All cells of a file or a sheet, where they stand. Rows and columns count from 0, and both may have holes. */
export interface Grid {
  /** Only a workbook has cells that are not text. */
  rows: (StoredCell[] | undefined)[];
  /** None in a workbook. */
  separator?: string;
  /** What only a workbook knows of its cells. */
  sheet?: {
    name: string;
    isPercent(row: number, column: number): boolean;
    /** It holds a formula that sums up cells above it. */
    sumsUp(row: number, column: number): boolean;
    /** The rows of totals that Excel's own tables declare. */
    totals: Rectangle[];
  };
  /** `label` is as in `CellPlace`, without the column's name. */
  place(row: number, column: number): { label: string; origin: FilePlace };
}

/** Where the table is in a grid. */
export interface TableLayout {
  header: number;
  rows: number[];
  columns: number[];
  /** The columns' names, where they are put together from two rows. */
  names?: string[];
}

/** Something that a careful reader might take otherwise. It stands at a cell of the grid. */
export interface GridDoubt {
  message: string;
  row: number;
  column: number;
  /** The rows that it is about, if it is gone without them. */
  about?: number[];
  /** The first and the last row of the table that was probably meant. */
  meant?: [number, number];
}

const NEEDS_TIDYING = /[^ -~]/;

/** Text that looks the same is the same: one form for accents, and one kind of space. */
export function textOf(cell: StoredCell): string {
  if (typeof cell !== 'string') return typeof cell === 'object' ? cell.text : String(cell ?? '');
  if (!NEEDS_TIDYING.test(cell)) return cell.trim();
  return cell
    .normalize('NFC')
    .replaceAll('\u200b', '')
    .replace(/\r\n|\s/g, ' ')
    .trim();
}

export const isFilled = (cell: StoredCell): boolean =>
  typeof cell === 'string' ? /\S/.test(cell) : cell !== undefined;
