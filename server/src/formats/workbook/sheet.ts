import { MAX_COLUMNS, MAX_ROWS, type CellPosition, type Rectangle } from './address';

/** A cell that is neither a number nor text, such as a date or `#N/A`. */
export interface OtherCell {
  text: string;
  /** Why a table does not take it for a number. */
  reason: string;
  /** What a formula sees in it: a date is a count of days. An error has none. */
  value?: number | boolean;
}

export type StoredCell = string | number | OtherCell | undefined;

/** A formula as it is written at one cell. The cells that share it shift its references. */
export interface FormulaText extends CellPosition {
  text: string;
}

export interface SheetCell extends CellPosition {
  sheet: Sheet;
}

export interface CellFormula extends SheetCell {
  /** None in a what-if data table, whose cells have no formula to follow. */
  source?: FormulaText;
  /** The cells that an array formula fills. They all have this one object. */
  fills?: Rectangle;
}

/** The cells of one sheet. Each list is by row and then by column, with holes. */
export class Sheet {
  /** What is typed, or what was stored as the result of a formula. */
  readonly rows: (StoredCell[] | undefined)[] = [];
  readonly formulas: ((CellFormula | undefined)[] | undefined)[] = [];
  readonly percents: (boolean[] | undefined)[] = [];
  readonly merges: Rectangle[] = [];
  readonly hiddenRows = new Set<number>();
  /** How a formula with no stored value would show a number. */
  readonly shows = new Map<CellFormula, (value: number) => StoredCell>();
  width = 0;

  constructor(
    readonly name: string,
    readonly index: number,
  ) {}

  get height(): number {
    return Math.max(this.rows.length, this.formulas.length);
  }
}

/** One number for each cell of a workbook. */
export const cellKey = (sheet: { index: number }, row: number, column: number): number =>
  (sheet.index * MAX_ROWS + row) * MAX_COLUMNS + column;

export const cellOfKey = (key: number): CellPosition & { index: number } => ({
  index: Math.floor(key / MAX_COLUMNS / MAX_ROWS),
  row: Math.floor(key / MAX_COLUMNS) % MAX_ROWS,
  column: key % MAX_COLUMNS,
});

export const truthCell = (value: boolean): OtherCell => {
  const text = value ? 'TRUE' : 'FALSE';
  return { text, reason: `holds ${text}, which is no number`, value };
};

export const errorCell = (text: string): OtherCell => ({ text, reason: `holds the error ${text}` });
