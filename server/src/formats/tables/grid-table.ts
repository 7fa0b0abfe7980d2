import type { Exact } from '../../numbers/exact';
import { quote } from '../../syntax/quote';
import { Unread } from '../files';
import { rectangleText } from '../workbook/address';
import type { StoredCell } from '../workbook/sheet';
import { CellNumbers } from './cell-numbers';
import { isFilled, textOf, type Grid, type GridDoubt, type TableLayout } from './grid';
import { judgeEnd } from './guesses/blocks';
import { findSplitNumbers, followDittoMarks } from './guesses/cells';
import { judgeHeader } from './guesses/header';
import { dropDeclaredTotals, judgeTotals } from './guesses/totals';
import { LayoutView } from './guesses/view';
import { layoutOf } from './layout';
import { roughNumber } from './number-spelling';
import { layoutIn, type ChosenRange } from './ranges';
import { HEADER_ROW, NoNumber, type CellPlace, type Table, type TableDoubt } from './table';

/** A column of settings holds a rate beside a count. */
const OF_SETTINGS = /^(?:values?|settings?|wert|valeur|valor|valore|waarde)$/i;
const MOST_DOUBTS = 5;

class GridTable implements Table {
  readonly header: string[];
  readonly rowCount: number;
  readonly doubts: TableDoubt[];
  /** The members' rows in the grid, and then those that were left out. */
  private readonly rows: number[];
  private readonly numbers: CellNumbers;

  constructor(
    private readonly grid: Grid,
    private readonly layout: TableLayout,
    doubts: GridDoubt[],
    ofFile: TableDoubt[] = [],
  ) {
    const { rows, columns, names } = layout;
    [this.rows, this.rowCount] = [rows.slice(), rows.length];
    this.header = names ?? columns.map((_, column) => this.text(HEADER_ROW, column));
    this.numbers = new CellNumbers(
      columns.length,
      (column) => rows.map((_, row) => this.cell(row, column)),
      grid.separator,
    );
    const numberOf = new Map(doubts.length > 0 ? rows.map((row, at) => [row, at]) : []);
    const placed = ({ message, row, column, about, meant }: GridDoubt): TableDoubt => {
      const { label, origin } = grid.place(row, column);
      const text = textOf(grid.rows[row]?.[column]);
      return {
        severity: 'warning',
        message: `${label}${text && `, ${quote(text)},`} ${message}.`,
        origin,
        rows: about?.map((one) => numberOf.get(one) ?? this.rows.push(one) - 1),
        range: meant && this.rangeText(...meant),
      };
    };
    this.doubts = [...ofFile, ...doubts.slice(0, MOST_DOUBTS).map(placed)];
  }

  get extent(): string {
    const { header, rows } = this.layout;
    return this.rangeText(header, rows.at(-1) ?? header) + (this.grid.sheet ? ` of ${this.grid.sheet.name}` : '');
  }

  text(row: number, column: number): string {
    return textOf(this.cell(row, column));
  }

  number(row: number, column: number): Exact | NoNumber {
    const { separator, rows } = this.grid;
    const [cells, { length }] = [rows[this.gridRow(row)] ?? [], rows[this.layout.header] ?? []];
    // `1,200.5` without quotes would be read as 1.
    if (separator && cells.length > length && cells.slice(length).some(isFilled)) {
      return new NoNumber(`is in a row with more cells than the header: put quotes around a cell with '${separator}'`);
    }
    return this.numbers.read(cells[this.layout.columns[column]], column);
  }

  place(row: number, column: number): CellPlace {
    const { label, origin } = this.grid.place(this.gridRow(row), this.layout.columns[column]);
    const name = this.header[column] ? quote(this.header[column]) : this.layout.columns[column] + 1;
    return { label: `${label}, column ${name}`, origin };
  }

  doubtsOfNumbers(column: number, rows: readonly number[] = [...this.layout.rows.keys()]): TableDoubt[] {
    return [this.numbers.doubtfulMark(column), this.missingPercent(column, rows)].flatMap((doubt) => {
      if (!doubt) return [];
      const { label, origin } = this.place(doubt.row, column);
      return { severity: 'warning', message: `${label} ${doubt.message}.`, origin };
    });
  }

  /** `9` among `11%` and `46%`. In a workbook, 0.09 is the same number in another format. */
  private missingPercent(column: number, rows: readonly number[]): { row: number; message: string } | undefined {
    const isPercent = (row: number): boolean => {
      const cell = this.cell(row, column);
      return typeof cell === 'string'
        ? /[%％]/.test(cell) && roughNumber(cell) !== undefined
        : !!this.grid.sheet?.isPercent(this.gridRow(row), this.layout.columns[column]);
    };
    if (OF_SETTINGS.test(this.header[column]) || !rows.some(isPercent)) return undefined;
    const sizeAt = (row: number): number => Math.abs(roughNumber(this.cell(row, column)) ?? 0);
    const bare = rows.filter((row) => !isPercent(row) && sizeAt(row) < Infinity);
    const largest = rows.filter(isPercent).reduce((most, row) => Math.max(most, sizeAt(row)), 0);
    const row = bare.find((one) => sizeAt(one) > Math.min(1, 3 * largest));
    if (row === undefined || bare.some((one) => sizeAt(one) > 100)) return undefined;
    const text = this.text(row, column);
    return {
      row,
      message: `holds ${text} among percentages, so it counts as ${sizeAt(row) * 100}%. If ${text}% is meant, add the sign`,
    };
  }

  private rangeText(top: number, bottom: number): string {
    const { columns } = this.layout;
    return rectangleText({ top, bottom, left: columns[0], right: columns.at(-1)! });
  }

  private gridRow(row: number): number {
    return row === HEADER_ROW ? this.layout.header : this.rows[row];
  }

  private cell(row: number, column: number): StoredCell {
    return this.grid.rows[this.gridRow(row)]?.[this.layout.columns[column]];
  }
}

/** The table in a range, or else the one that the grid seems to hold. The grid's list of rows becomes the table's own. */
export function tableOf(
  grid: Grid,
  range?: ChosenRange,
  known: GridDoubt[] = [],
  ofFile?: TableDoubt[],
): Table | Unread {
  const layout = range ? layoutIn(range, grid) : layoutOf(grid);
  if (!layout) return new Unread('it is empty');
  const view = new LayoutView(grid, layout);
  if (view.filled(layout.header).length === 0)
    return new Unread(`row ${layout.header + 1}, the header of that range, is empty`);
  const doubts = [...followDittoMarks(view), ...findSplitNumbers(view)];
  if (!range) {
    dropDeclaredTotals(view);
    doubts.push(...judgeHeader(view), ...judgeTotals(view, true).slice(0, MOST_DOUBTS), ...judgeEnd(view));
  }
  const isInside = ({ row }: GridDoubt): boolean =>
    row >= layout.header && row <= (layout.rows.at(-1) ?? layout.header);
  return new GridTable(grid, layout, [...known.filter(isInside), ...doubts], ofFile);
}

/** A table that is written in a model. Its first row is its header, and no row is left out. Its places count cells. */
export function writtenTable(rows: string[][], name: string): Table {
  const place: Grid['place'] = (row, column) => ({
    label: `${name}, row ${row + 1}`,
    origin: { file: '', line: row + 1, column: column + 1, length: 0, lineText: '' },
  });
  const grid = { rows, place };
  const layout = { header: 0, rows: [...grid.rows.keys()].slice(1), columns: [...grid.rows[0]!.keys()] };
  const view = new LayoutView(grid, layout);
  return new GridTable(grid, layout, [...followDittoMarks(view), ...judgeTotals(view, false)]);
}
