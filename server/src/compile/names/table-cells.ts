import { Fault } from '../../algebra/fault';
import { Unread } from '../../formats/files';
import { writtenTable } from '../../formats/tables/grid-table';
import type { Table } from '../../formats/tables/table';
import { countText } from '../../numbers/format';
import type { FilePlace, Span } from '../../syntax/diagnostic';
import type { StatementOf } from '../../syntax/tree';
import { REPORTED } from '../faults';

export type TableLine = StatementOf<'table'>;

/** The cells of a table, from a file or from the model's own text. */
export interface TableCells {
  cells: Table;
  /** Where a problem of a cell is shown. */
  locate(origin: FilePlace): { span: Span; origin?: FilePlace };
}

function inlineCells(statement: TableLine): TableCells {
  const { name, sheet, range } = statement;
  const lines = statement.rows.filter(({ cells }) => cells.some(({ text }) => text !== ''));
  if (lines.length === 0) {
    const reason = `A table needs data: add 'from "file.csv"', or rows such as '| food | price |' below this line.`;
    throw new Fault('bad-table', name, reason);
  }
  if (sheet) throw new Fault('bad-table', sheet, 'Only a table from a workbook has a sheet.');
  if (range) throw new Fault('bad-table', range, 'Only a table from a file has a range.');
  const width = lines[0].cells.length;
  const long = lines.find(({ cells }) => cells.slice(width).some(({ text }) => text !== ''));
  if (long)
    throw new Fault(
      'bad-table',
      long,
      `This row has ${countText(long.cells.length, 'cell')}, and the header has ${width}.`,
    );
  return {
    cells: writtenTable(
      lines.map(({ cells }) => cells.map(({ text }) => text)),
      name.name,
    ),
    locate({ line, column }) {
      const cell = lines[line - 1].cells[column - 1];
      return { span: cell?.text ? cell : lines[line - 1] };
    },
  };
}

/** It may throw a fault. */
export function cellsOf(statement: TableLine, file: Table | Unread | undefined): TableCells {
  const { path, rows } = statement;
  if (!path || !file) return inlineCells(statement);
  if (rows.length > 0) throw new Fault('bad-table', rows[0], 'This table comes from a file, so it has no rows here.');
  if (!(file instanceof Unread)) return { cells: file, locate: (origin) => ({ span: path, origin }) };
  if (!file.reason) throw REPORTED;
  throw new Fault('bad-table', path, `Cannot read '${path.name}': ${file.reason}.`, { origin: file.origin });
}
