import { columnNumber, rectangleOf, type Rectangle } from '../workbook/address';
import { isFilled, type Grid, type TableLayout } from './grid';

/** The cells of a `range`. An open one ends before the first empty row. */
export type ChosenRange = Rectangle & { isOpen?: boolean };

/** Reads `B3:E9`, `B3:E`, or `B:E`, which starts in the first row. */
export function rangeOf(text: string): ChosenRange | undefined {
  const [, first, row, last] = /^\$?([A-Z]{1,3})(?:\$?(\d+))?:\$?([A-Z]{1,3})$/i.exec(text.trim()) ?? [];
  if (!first) return rectangleOf(text.trim());
  const open = rectangleOf(`${first}${row ?? 1}:${last}${row ?? 1}`);
  return open && columnNumber(first) <= columnNumber(last) ? { ...open, isOpen: true } : undefined;
}

/** Empty rows hold no member, so they are passed over even here. */
export function layoutIn({ top, left, bottom, right, isOpen }: ChosenRange, grid: Grid): TableLayout {
  const rows: number[] = [];
  for (let row = top + 1; row < grid.rows.length && (isOpen || row <= bottom); row++) {
    if (grid.rows[row]?.slice(left, right + 1).some(isFilled)) rows.push(row);
    else if (isOpen) break;
  }
  return { header: top, rows, columns: Array.from({ length: right - left + 1 }, (_, at) => left + at) };
}
