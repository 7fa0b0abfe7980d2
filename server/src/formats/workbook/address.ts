/** Excel's own limits. */
export const [MAX_ROWS, MAX_COLUMNS] = [2 ** 20, 2 ** 14];

/** Rows and columns count from 0. */
export interface CellPosition {
  row: number;
  column: number;
}

/** A rectangle of cells. Its last row and column belong to it. */
export interface Rectangle {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const columnLetters = (column: number): string =>
  (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

export const addressText = (row: number, column: number): string => columnLetters(column) + (row + 1);

export const rectangleText = ({ top, left, bottom, right }: Rectangle): string =>
  addressText(top, left) + (top === bottom && left === right ? '' : `:${addressText(bottom, right)}`);

/** `Data!` or `'My data'!` */
export const sheetPrefix = (name: string): string =>
  /^[\p{L}\d_]+$/u.test(name) ? `${name}!` : `'${name.replaceAll("'", "''")}'!`;

export function columnNumber(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + (letters.charCodeAt(at) & 31);
  return column - 1;
}

/** Reads `B3`. */
export function positionOf(address: string): CellPosition | undefined {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  return letters ? { row: Number(digits) - 1, column: columnNumber(letters) } : undefined;
}

export const isOnSheet = (row: number, column: number): boolean =>
  row >= 0 && row < MAX_ROWS && column >= 0 && column < MAX_COLUMNS;

/** Reads `B3:E9` or `B3`. */
export function rectangleOf(text: string): Rectangle | undefined {
  const corners = text.split(':').map(positionOf);
  if (corners.length > 2 || !corners.every((one) => one && isOnSheet(one.row, one.column))) return undefined;
  const [first, last = first] = corners as CellPosition[];
  const [top, bottom] = [Math.min(first.row, last.row), Math.max(first.row, last.row)];
  return { top, bottom, left: Math.min(first.column, last.column), right: Math.max(first.column, last.column) };
}

export const covers = ({ top, left, bottom, right }: Rectangle, row: number, column: number): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;
