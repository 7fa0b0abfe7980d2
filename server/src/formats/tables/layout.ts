import type { StoredCell } from '../workbook/sheet';
import { isFilled, textOf, type Grid, type TableLayout } from './grid';
import { roughNumber } from './number-spelling';

const SAMPLE_SIZE = 100;
/** More rows of text than this are data. */
const MOST_WIDE_TITLE_ROWS = 2;

interface RowShape {
  index: number;
  filled: number[];
  hasNumber: boolean;
  /** It has no number, and nothing that stands for one. */
  isWords: boolean;
  texts: string[];
  followsGap: boolean;
  /** As in `Exported:` or `# Source`. */
  isRemark: boolean;
}

const isNumber = (cell: StoredCell): boolean => roughNumber(cell) !== undefined;
/** What stands for a missing number. */
const PLACEHOLDER = /^(?:[-–—?x.]+|#?n[./]?a\.?|nan|null|none|tb[acd]|unknown|free|#.*)$/i;

function shapeOf(cells: StoredCell[], index: number, previous: number | undefined): RowShape {
  const filled = cells.flatMap((cell, column) => (isFilled(cell) ? [column] : []));
  return {
    index,
    filled,
    hasNumber: cells.some(isNumber),
    isWords: !cells.some((cell) => typeof cell === 'object' || isNumber(cell) || PLACEHOLDER.test(textOf(cell))),
    texts: filled.map((column) => textOf(cells[column])),
    followsGap: previous !== undefined && index > previous + 1,
    isRemark: /^#\s|:$/.test(textOf(cells[filled[0]])),
  };
}

/** The columns that most rows of several cells fill. None where such rows are rare: they are notes beside a list. */
function mainColumns(shapes: RowShape[]): number[] {
  const wide = shapes.filter(({ filled }) => filled.length > 1);
  if (wide.length < Math.min(2, shapes.length) || 2 * wide.length < shapes.length - shapes.indexOf(wide[0])) return [];
  const counts: number[] = [];
  for (const { filled } of wide) for (const column of filled) counts[column] = (counts[column] ?? 0) + 1;
  return counts.flatMap((count, column) => (2 * count >= wide.length ? [column] : []));
}

/** Over a list, `Cities` is a title if `city` follows, and so are several words if one word follows. */
export function isTitleOver(title: string, next: string): boolean {
  const stem = next.toLowerCase().slice(0, Math.max(3, next.length - 1));
  return title.toLowerCase().includes(stem) || (title.includes(' ') && !next.includes(' '));
}

/** The first row that spans the table, unless a better header shows it to be a part of the title. */
function headerAmong(shapes: RowShape[]): RowShape {
  const main = new Set(mainColumns(shapes));
  if (main.size === 0) {
    const afterRemarks = shapes.findIndex(({ isRemark }) => !isRemark);
    const [first, second, third] = shapes.slice(Math.max(0, afterRemarks));
    const isApart = second?.followsGap && third && !third.followsGap && first.filled.length === 1;
    return isApart && isTitleOver(first.texts[0], second.texts[0]) ? second : first;
  }
  const [corner] = main;
  const cover = ({ filled }: RowShape): number => filled.filter((column) => main.has(column)).length;
  // The corner above the keys may be empty.
  const isWhole = (row: RowShape): boolean => cover(row) + (row.filled.includes(corner) ? 0 : 1) === main.size;
  const start = shapes.findIndex((row) => isWhole(row) || 2 * cover(row) > main.size);
  let header = shapes[Math.max(0, start)];
  const below = shapes.slice(start + 1);
  for (const [position, row] of below.entries()) {
    const isOverNumbers = !row.hasNumber && below[position + 1]?.hasNumber;
    const isApart = header.isRemark || (!header.hasNumber && (row.followsGap || !isWhole(header)));
    // As in `Price list,2026`.
    const isDated = position === 0 && header.hasNumber && header.filled.length === 2 && row.isWords;
    if (isOverNumbers && (isApart || isDated) && isWhole(row) && (cover(row) === main.size || header.isRemark))
      header = row;
    else if (!row.isRemark && (row.hasNumber || position >= MOST_WIDE_TITLE_ROWS)) break;
  }
  return header;
}

/** The header, and all the filled rows below it. None when all cells are empty. */
export function layoutOf({ rows: cells }: Grid): TableLayout | undefined {
  const filledRows: number[] = [];
  cells.forEach((row, index) => row?.some(isFilled) && filledRows.push(index));
  if (filledRows.length === 0) return undefined;
  const sample = filledRows.slice(0, SAMPLE_SIZE);
  const header = headerAmong(sample.map((row, position) => shapeOf(cells[row]!, row, sample[position - 1]))).index;
  const rows = filledRows.slice(sample.indexOf(header) + 1);
  const inUse: boolean[] = [];
  const note = (cell: StoredCell, column: number): boolean => (inUse[column] ||= isFilled(cell));
  cells[header]!.forEach(note);
  for (const row of rows) cells[row]!.forEach(note);
  return { header, rows, columns: inUse.flatMap((isUsed, column) => (isUsed ? [column] : [])) };
}
