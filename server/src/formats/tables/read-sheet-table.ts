import { Fault } from '../../algebra/fault';
import { listNames } from '../../syntax/quote';
import { Unread } from '../files';
import { addressText, MAX_ROWS, sheetPrefix } from '../workbook/address';
import { Calculation } from '../workbook/formulas/calculation';
import { Evaluation, treeOf } from '../workbook/formulas/evaluate';
import { Failure } from '../workbook/formulas/failure';
import { Area, type Scalar } from '../workbook/formulas/operands';
import { parseFormula } from '../workbook/formulas/parse';
import { MAX_CELLS, tooManyCells } from '../workbook/read-sheet';
import {
  cellKey,
  errorCell,
  truthCell,
  type StoredCell,
  type CellFormula,
  type OtherCell,
  type Sheet,
} from '../workbook/sheet';
import { looseName, type Workbook } from '../workbook/workbook';
import { WorkbookFault } from '../workbook/xml';
import type { Grid, GridDoubt } from './grid';
import { tableOf } from './grid-table';
import { rangeOf, type ChosenRange } from './ranges';
import type { Table, TableChoice } from './table';

const ADVICE = 'open the workbook in a spreadsheet program, and save it';
const NO_VALUE: OtherCell = {
  text: '#?',
  reason: `holds a formula with no stored value that is not worked out here: ${ADVICE}`,
};

function cellOf(value: Scalar, formula: CellFormula, stored: StoredCell): StoredCell {
  if (typeof value === 'number') return formula.sheet.shows.get(formula)?.(value) ?? value;
  if (typeof value === 'boolean') return truthCell(value);
  if (!(value instanceof Failure)) return value as string;
  if (stored !== undefined && stored !== 0 && stored !== '') return stored;
  return value.details.error ? errorCell(value.details.error) : NO_VALUE;
}

/** Programs that write workbooks store no result with a formula, or a 0. Those are worked out here. */
function workedOut(sheet: Sheet, book: Workbook): Grid['rows'] {
  const rows = sheet.rows.slice();
  let calculation: Calculation | undefined = new Calculation(book);
  sheet.formulas.forEach((formulas, row) =>
    formulas?.forEach((formula, column) => {
      const stored = sheet.rows[row]?.[column];
      if (!formula || (stored !== undefined && !book.isUncalculated)) return;
      let value: Scalar = new Failure('too-large', '');
      try {
        value = calculation?.settled(() => calculation!.valueAt({ sheet, row, column })) ?? value;
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        calculation = undefined;
      }
      if (rows[row] === sheet.rows[row]) rows[row] = sheet.rows[row]?.slice() ?? [];
      rows[row]![column] = cellOf(value, formula, stored);
    }),
  );
  return rows;
}

/** A cell that is merged down over several rows holds for each of them. */
function withMerges(rows: Grid['rows'], sheet: Sheet): Grid['rows'] {
  let room = MAX_CELLS;
  for (const { top, left, bottom } of sheet.merges) {
    for (let row = top + 1; row <= bottom && row < rows.length; row++) {
      if (--room < 0) throw tooManyCells();
      if (!rows[row]) continue;
      if (rows[row] === sheet.rows[row]) rows[row] = rows[row]!.slice();
      room -= Math.max(0, left - rows[row]!.length);
      rows[row]![left] = rows[top]?.[left];
    }
  }
  return rows;
}

/** `SUM(B2:B9)` in B10, as against a running total, which has one such in every row. */
function sumsUp(sheet: Sheet, row: number, column: number): boolean {
  const isSummary = (at: number): boolean => {
    const source = sheet.formulas[at]?.[column]?.source;
    if (!source || !/^\s*\+?(?:SUM|SUBTOTAL|AVERAGE)\(/i.test(source.text)) return false;
    const node = treeOf(source, source.text);
    const operand = node.kind === 'call' ? node.operands.at(-1) : undefined;
    if (operand?.kind !== 'cells' || operand.sheet !== undefined) return false;
    const { top, left, bottom, right } = operand.range;
    return left === source.column && right === left && top! < bottom! && bottom! < source.row;
  };
  return isSummary(row) && !(isSummary(row - 1) && isSummary(row - 2)) && !(isSummary(row + 1) && isSummary(row + 2));
}

export function gridOf(book: Workbook, sheet: Sheet): Grid {
  const totals = book.tables
    .filter((table) => table.sheet.index === sheet.index && table.totalRows > 0)
    .map((table) => ({ ...table, top: table.bottom - table.totalRows + 1 }));
  return {
    rows: withMerges(workedOut(sheet, book), sheet),
    sheet: {
      name: sheet.name,
      totals,
      isPercent: (row, column) => sheet.percents[row]?.[column] ?? false,
      sumsUp: (row, column) => sumsUp(sheet, row, column),
    },
    place: (row, column) => ({
      label: `${book.path}, ${sheetPrefix(sheet.name)}${addressText(row, column)}`,
      origin: book.placeOf(cellKey(sheet, row, column)),
    }),
  };
}

/** The names that a `range` can take. */
export const rangeNamesOf = (book: Workbook): string[] => [
  ...new Set([
    ...book.tables.map(({ name }) => name),
    ...book.names
      .filter(({ name, isHidden, formula }) => !isHidden && !/^(?:_xl|solver_)/i.test(name) && /![^#]/.test(formula))
      .map(({ name }) => name),
  ]),
];

function locate(text: string, book: Workbook, wanted?: string): { sheet: Sheet; range: ChosenRange } {
  const [, quoted, bare, address] = /^(?:'(.*)'!|([^!]*)!)?(.*)$/s.exec(text.trim())!;
  const entry = book.pickSheet(quoted?.replaceAll("''", "'") ?? bare ?? wanted);
  const table = book.findTable(address);
  if (table?.headerRows === 0) throw new WorkbookFault(`its table '${table.name}' has no header`);
  if (table) return { sheet: book.cellsOf(table.sheet), range: { ...table, bottom: table.bottom - table.totalRows } };
  const elsewhere = book.names.filter(({ name }) => looseName(name) === looseName(address));
  const name =
    book.nameIn(entry.index, address) ??
    book.nameIn(undefined, address) ??
    (elsewhere.length === 1 ? elsewhere[0] : undefined);
  const range = name ? undefined : rangeOf(address);
  if (range) return { sheet: book.cellsOf(entry), range };
  if (!name) {
    const names = rangeNamesOf(book);
    throw new WorkbookFault(
      `"${text}" is no range such as "B3:E9", and no name${names.length > 0 ? `. It has the names ${listNames(names)}` : ''}`,
    );
  }
  const calculation = new Calculation(book);
  const corner = { sheet: book.cellsOf(entry), row: 0, column: 0 };
  const area = calculation.settled(() => new Evaluation(calculation, corner).operand(parseFormula(name.formula), true));
  if (!(area instanceof Area))
    throw new WorkbookFault(`its name '${name.name}' is ${name.formula.slice(0, 40)}, which is not one range of cells`);
  const { top, left, bottom, right } = area;
  return { sheet: area.sheet, range: { top, left, bottom, right, isOpen: area.height === MAX_ROWS } };
}

function unworkedCells(
  { rows }: Grid,
  { top = 0, left = 0, right = Infinity }: Partial<ChosenRange> = {},
): GridDoubt[] {
  const isIt = (cell: StoredCell, column: number): boolean => cell === NO_VALUE && column >= left && column <= right;
  const row = rows.findIndex((cells, at) => at >= top && cells?.some(isIt));
  return row < 0 ? [] : [{ message: NO_VALUE.reason, row, column: rows[row]!.findIndex(isIt) }];
}

/** Reads a table from a workbook: by default from the first sheet that is not hidden. */
export function readSheetTable(book: Workbook, choice: TableChoice = {}): Table | Unread {
  try {
    const { sheet, range } =
      choice.range === undefined
        ? { sheet: book.cellsOf(book.pickSheet(choice.sheet)) }
        : locate(choice.range, book, choice.sheet);
    const grid = gridOf(book, sheet);
    return tableOf(grid, range, unworkedCells(grid, range));
  } catch (error) {
    if (error instanceof Fault) return new Unread('its formulas are too much to work out');
    if (!(error instanceof WorkbookFault)) throw error;
    return new Unread(error.message);
  }
}
