import { isSettled, type Analysis, type Figure, type Range } from '../../analysis/result';
import { amountText } from '../../numbers/format';
import type { Bar, Cell, ColumnRole, Place, ReportTable } from '../blocks';
import { figureText, percentText, safeEnds, valueText } from './figures';
import { changedVariables, placeOfColumn } from './items';

// The tables of the sections, and their cells.

/** Sorting and filtering read every row, and writing a number costs more than either. */
class LazyCell implements Cell {
  constructor(
    readonly value: number,
    private readonly write: () => string,
    readonly bounded?: boolean,
  ) {}

  get text(): string {
    return this.write();
  }
}

export const lazyCell = (value: number, write: () => string, bounded?: boolean): Cell =>
  new LazyCell(value, write, bounded);
export const numberCell = (value: number, fraction?: string): Cell => lazyCell(value, () => valueText(value, fraction));
export const amountCell = (value: number): Cell => lazyCell(value, () => amountText(value));
export const percentCell = (share: number): Cell => lazyCell(share, () => percentText(share));
export const safeEndCell = (range: Range, end: number): Cell => lazyCell(range[end], () => safeEnds(range)[end]);
export const barCell = (bar: Bar): Cell => ({ text: '', bar });
export const EMPTY_CELL: Cell = { text: '' };

export const figureCell = (figure: Figure | undefined, write: (figure: Figure) => string = figureText): Cell =>
  figure ? lazyCell(figure.lower, () => write(figure), !isSettled(figure)) : EMPTY_CELL;

export interface TableColumn<Item> {
  title: string;
  cell: (item: Item) => string | Cell;
  role?: ColumnRole;
}

interface TablePlan<Item> {
  id: string;
  title: string;
  items: readonly Item[];
  /** A condition may leave one out. */
  columns: (TableColumn<Item> | false | undefined)[];
  place?: (item: Item) => Place | undefined;
  strong?: (item: Item) => boolean;
  leading?: number;
}

/** A table that can be filtered, sorted and exported; none when there are no items. */
export function dataTable<Item>({
  id,
  title,
  items,
  columns,
  place,
  strong,
  leading,
}: TablePlan<Item>): ReportTable | undefined {
  if (items.length === 0) return undefined;
  const shown = columns.filter((column) => column !== false && column !== undefined);
  return {
    kind: 'table',
    id,
    title,
    head: shown.map((column) => column.title),
    roles: shown.map((column) => column.role),
    count: items.length,
    leading,
    rowAt(index) {
      const item = items[index];
      const where = place?.(item);
      const cells = shown.map((column) => column.cell(item));
      return { cells, span: where?.span, origin: where?.origin, strong: strong?.(item) };
    },
  };
}

/** A table's id with a user's name in it. No two names give one id. */
export const idWith = (prefix: string, name: string): string =>
  `${prefix}-${name.replace(/[^\p{L}\p{N}_]/gu, (character) => `-${character.codePointAt(0)!.toString(16)}-`)}`;

/** The variables in which another plan differs from the optimum, the largest change first. */
export function changeTable(analysis: Analysis, id: string, name: string, values: number[]): ReportTable | undefined {
  const optimum = analysis.plans[0].values;
  const change = (index: number): number => Math.abs(values[index] - optimum[index]);
  return dataTable({
    id,
    title: `${name}: what differs from this plan`,
    items: changedVariables(analysis, optimum, values).sort((a, b) => change(b) - change(a)),
    columns: [
      { title: 'Variable', cell: (index) => analysis.variables[index].name },
      { title: 'This plan', cell: (index) => numberCell(optimum[index]) },
      { title: name, cell: (index) => numberCell(values[index]) },
    ],
    place: (index) => placeOfColumn(analysis, index),
  });
}
