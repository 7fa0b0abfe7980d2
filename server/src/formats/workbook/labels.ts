import type { Sheet, SheetCell } from './sheet';

const LONGEST = 60;
/** `<=` between the two sides of a constraint names nothing. */
const isLabel = (cell: unknown): cell is string => typeof cell === 'string' && /[\p{L}\p{N}]/u.test(cell);

/** The texts of one row or column, by rising position. */
type TextLine = [position: number, text: string][];

function lastBefore(line: TextLine = [], position: number): string | undefined {
  let [low, high] = [0, line.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (line[middle][0] < position) low = middle + 1;
    else high = middle;
  }
  const text = line[low - 1]?.[1]
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/ ?[:=]$/, '');
  return text && text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

const textLines = new WeakMap<Sheet, { rows: TextLine[]; columns: TextLine[] }>();

function textLinesOf(sheet: Sheet): { rows: TextLine[]; columns: TextLine[] } {
  if (textLines.has(sheet)) return textLines.get(sheet)!;
  const [rows, columns]: TextLine[][] = [[], []];
  const merges = new Map(sheet.merges.map((merge) => [`${merge.top} ${merge.left}`, merge]));
  sheet.rows.forEach((cells, row) =>
    cells?.forEach((cell, column) => {
      if (!isLabel(cell)) return;
      const { bottom = row, right = column } = merges.get(`${row} ${column}`) ?? {};
      for (let down = row; down <= Math.min(bottom, row + 1000); down++) (rows[down] ??= []).push([column, cell]);
      for (let across = column; across <= Math.min(right, column + 1000); across++)
        (columns[across] ??= []).push([row, cell]);
    }),
  );
  rows.forEach((line) => line.sort(([a], [b]) => a - b));
  return textLines.set(sheet, { rows, columns }).get(sheet)!;
}

/** The nearest text to the left of a cell, and the nearest above it. */
export function headingsOf({ sheet, row, column }: SheetCell): [left?: string, above?: string] {
  const { rows, columns } = textLinesOf(sheet);
  return [lastBefore(rows[row], column), lastBefore(columns[column], row)];
}

/** What Excel's own reports call a cell: its two headings. */
export const labelOf = (cell: SheetCell): string | undefined =>
  [...new Set(headingsOf(cell))].filter(Boolean).join(' ') || undefined;
