import { covers, MAX_COLUMNS, MAX_ROWS, type CellPosition } from '../address';
import type { SheetCell } from '../sheet';
import { looseName, type Workbook } from '../workbook';
import { BAD_REFERENCE, BAD_VALUE, excelError, Failure } from './failure';
import { Area, Areas, type SheetValue } from './operands';
import type { SheetReference } from './parse';

type ReferenceOf<Kind> = Extract<SheetReference, { kind: Kind }>;

/** `shift` is how far the formula was copied. What passes the edge of the sheet comes in at the other side. */
export function areaOfCells(
  { sheet: name, range }: ReferenceOf<'cells'>,
  here: SheetCell,
  shift: CellPosition,
  book: Workbook,
): Area | Failure {
  const entry = name === undefined ? undefined : book.findSheet(name);
  // A sheet's name has no colon, so that is a stretch of sheets.
  if (name?.includes(':'))
    return new Failure('import-unsupported', `reads across the sheets ${name}, which is not followed`);
  if (name !== undefined && !entry) return excelError('#REF!', `there is no sheet '${name}'`);
  const moved = (at: number | null | undefined, isFixed: unknown, by: number, size: number): number | undefined =>
    at === null || at === undefined ? undefined : isFixed ? at : (at + by + size) % size;
  const top = moved(range.top, range.$top, shift.row, MAX_ROWS) ?? 0;
  const bottom = moved(range.bottom, range.$bottom, shift.row, MAX_ROWS) ?? MAX_ROWS - 1;
  const left = moved(range.left, range.$left, shift.column, MAX_COLUMNS) ?? 0;
  const right = moved(range.right, range.$right, shift.column, MAX_COLUMNS) ?? MAX_COLUMNS - 1;
  const sheet = entry ? book.cellsOf(entry) : here.sheet;
  return new Area(sheet, Math.min(top, bottom), Math.min(left, right), Math.max(top, bottom), Math.max(left, right));
}

/** `Feeds[price]`, `Feeds[[#This Row],[price]]` and the like. */
export function areaInTable(reference: ReferenceOf<'table'>, here: SheetCell, book: Workbook): Area | Failure {
  const table = reference.table
    ? book.findTable(reference.table)
    : book.tables.find((one) => one.sheet.index === here.sheet.index && covers(one, here.row, here.column));
  if (!table) return excelError('#NAME?', `nothing is called '${reference.table}'`);
  const columns = reference.columns.map((name) => table.columns.findIndex((one) => looseName(one) === looseName(name)));
  if (columns.includes(-1)) return BAD_REFERENCE;
  const [first, last] = [table.top + table.headerRows, table.bottom - table.totalRows];
  const sections: Record<string, number[]> = {
    all: [table.top, table.bottom],
    data: [first, last],
    headers: [table.top, first - 1],
    totals: [last + 1, table.bottom],
    'this row': [Math.max(first, here.row), Math.min(last, here.row)],
  };
  const spans = (reference.sections.length > 0 ? reference.sections : ['data']).map((section) => sections[section]);
  const [top, bottom] = [Math.min(...spans.map(([from]) => from)), Math.max(...spans.map(([, to]) => to))];
  if (top > bottom) return BAD_REFERENCE;
  const across = columns.length > 0 ? columns.map((column) => table.left + column) : [table.left, table.right];
  return new Area(book.cellsOf(table.sheet), top, Math.min(...across), bottom, Math.max(...across));
}

export const areasIn = (operand: SheetValue): Area[] | undefined =>
  operand instanceof Area ? [operand] : operand instanceof Areas ? operand.list : undefined;

/** The operators on references: `,` lists, `:` spans, and a space intersects. */
export function joinAreas(operator: string, a: SheetValue, b: SheetValue): SheetValue {
  const [first, second] = [areasIn(a), areasIn(b)];
  if (!first || !second) return [a, b].find((one) => one instanceof Failure) ?? BAD_VALUE;
  if (operator === ',') return new Areas([...first, ...second]);
  if (!(a instanceof Area && b instanceof Area) || a.sheet !== b.sheet) return BAD_VALUE;
  const [low, high] = operator === ':' ? [Math.min, Math.max] : [Math.max, Math.min];
  const area = new Area(
    a.sheet,
    low(a.top, b.top),
    low(a.left, b.left),
    high(a.bottom, b.bottom),
    high(a.right, b.right),
  );
  return area.height > 0 && area.width > 0 ? area : excelError('#NULL!');
}

/** `A1#`: the cells that the formula in A1 fills. */
export function spillOf(anchor: SheetValue): SheetValue {
  if (!(anchor instanceof Area)) return anchor instanceof Failure ? anchor : BAD_REFERENCE;
  const fills = anchor.sheet.formulas[anchor.top]?.[anchor.left]?.fills;
  return fills ? new Area(anchor.sheet, fills.top, fills.left, fills.bottom, fills.right) : BAD_REFERENCE;
}

/** Where a formula that is no array formula needs one value of a range, it takes that in its own row or column. */
export function cellInLine(area: Area, here: CellPosition): Area | Failure {
  const [row, column] = [area.height > 1 ? here.row : area.top, area.width > 1 ? here.column : area.left];
  if (covers(area, row, column)) return new Area(area.sheet, row, column);
  return excelError('#VALUE!', 'it has a range where one value is needed, and is no array formula');
}
