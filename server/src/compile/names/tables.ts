import type { Budget } from '../../algebra/budget';
import { Fault } from '../../algebra/fault';
import type { Member } from '../../algebra/members';
import { Parameter } from '../../algebra/parameter';
import { Unread } from '../../formats/files';
import { writtenTable } from '../../formats/tables/grid-table';
import { HEADER_ROW, NoNumber, type Table } from '../../formats/tables/table';
import type { Exact } from '../../numbers/exact';
import { countText, listText } from '../../numbers/format';
import type { DiagnosticCode, FilePlace, Span } from '../../syntax/diagnostic';
import type { Name, StatementOf } from '../../syntax/tree';
import { REPORTED } from '../faults';
import { suggest } from '../../syntax/spelling';
import { folded, KeySet, memberOf, type TellsApart } from './key-set';

type TableLine = StatementOf<'table'>;

/** The cells of a table, from a file or from the model's own text. */
interface TableCells extends Pick<Table, 'header' | 'rowCount' | 'text' | 'number'> {
  place(row: number, column: number): { label: string; span: Span; origin?: FilePlace };
}

function inlineCells(statement: TableLine): TableCells {
  const { name, sheet } = statement;
  const [head, ...rows] = statement.rows.filter(({ cells }) => cells.some(({ text }) => text !== ''));
  if (!head) {
    const reason = `A table needs data: add 'from "file.csv"', or rows such as '| food | price |' below this line.`;
    throw new Fault('bad-table', name, reason);
  }
  if (sheet) throw new Fault('bad-table', sheet, 'Only a table from a workbook has a sheet.');
  const header = head.cells.map(({ text }) => text);
  const long = rows.find(({ cells }) => cells.slice(header.length).some(({ text }) => text !== ''));
  if (long) {
    const reason = `This row has ${countText(long.cells.length, 'cell')}, and the header has ${header.length}.`;
    throw new Fault('bad-table', long, reason);
  }
  const table = writtenTable(
    [head, ...rows].map(({ cells }) => cells.map(({ text }) => text)),
    name.name,
  );
  return {
    header,
    rowCount: rows.length,
    text: (row, column) => table.text(row, column),
    number: (row, column) => table.number(row, column),
    place(row, column) {
      const line = row === HEADER_ROW ? head : rows[row];
      const label = `${name.name}, row ${row + 2}, column '${header[column]}'`;
      return { label, span: line.cells[column]?.text ? line.cells[column] : line };
    },
  };
}

function cellsOf(statement: TableLine, file: Table | Unread | undefined): TableCells {
  const { path, rows } = statement;
  if (!path || !file) return inlineCells(statement);
  if (rows.length > 0) throw new Fault('bad-table', rows[0], 'This table comes from a file, so it has no rows here.');
  if (file instanceof Unread) {
    if (!file.reason) throw REPORTED;
    throw new Fault('bad-table', path, `Cannot read '${path.name}': ${file.reason}.`, { origin: file.origin });
  }
  return {
    header: file.header,
    rowCount: file.rowCount,
    text: (row, column) => file.text(row, column),
    number: (row, column) => file.number(row, column),
    place: (row, column) => ({ ...file.place(row, column), span: path }),
  };
}

export class DataColumn {
  readonly name: string;
  readonly parameter: Parameter;
  /** Its name alone would not tell it from another parameter, so an entry is called `FOODS[oats,price]`. */
  needsTable = false;
  private readonly numbers: (Exact | undefined)[] = [];

  constructor(
    readonly table: DataTable,
    private readonly position: number,
  ) {
    this.name = table.cells.header[position];
    const compute = (row: number): Exact => (this.numbers[row] ??= this.read(row));
    const { name } = table.statement;
    this.parameter = new Parameter({
      name: this.name,
      place: name,
      domain: () => table.keys,
      compute,
      reads: [],
      rename: (index) => (this.needsTable ? { family: name.name, index: [...index, this.name] } : undefined),
    });
  }

  textAt(row: number): string {
    return this.table.cells.text(row, this.position);
  }

  numberAt(row: number): Exact | undefined {
    const number = this.table.cells.number(row, this.position);
    return number instanceof NoNumber ? undefined : number;
  }

  memberAt(row: number): Member {
    const text = this.textAt(row);
    if (text === '') throw this.table.faultAt('bad-cell', row, this.position, 'is empty, and the model needs an index');
    return memberOf(text);
  }

  private read(row: number): Exact {
    const number = this.table.cells.number(row, this.position);
    if (number instanceof NoNumber) throw this.table.faultAt('bad-cell', row, this.position, number.reason);
    return number;
  }
}

/** A table's keys, as a set, and its columns, as parameters over that set. The constructor may throw a fault. */
export class DataTable {
  readonly cells: TableCells;
  readonly columns: DataColumn[];
  readonly keyColumns: DataColumn[];
  readonly keys: KeySet;
  private readonly byName = new Map<Member, DataColumn>();

  constructor(
    readonly statement: TableLine,
    file: Table | Unread | undefined,
    tellsApart: TellsApart,
    budget: Budget,
  ) {
    this.cells = cellsOf(statement, file);
    budget.expect(this.cells.rowCount, 'members', 'members', statement.name);
    this.columns = this.cells.header.map((_, position) => new DataColumn(this, position));
    const named = statement.keys.map((key) => this.column(key.name, key));
    const twice = statement.keys.find((_, at) => named.indexOf(named[at]) < at);
    if (twice) throw new Fault('bad-table', twice, `'${twice.name}' is a key already.`);
    this.keyColumns = named.length > 0 ? named : this.columns.slice(0, 1);
    this.keys = new KeySet(this.keyColumns.length, tellsApart);
    this.readKeys();
  }

  get name(): string {
    return this.statement.name.name;
  }

  /** The columns that are no keys and have a name. */
  get valueColumns(): DataColumn[] {
    return this.columns.filter((column) => column.name !== '' && !this.keyColumns.includes(column));
  }

  column(name: Member, place: Span | Name): DataColumn {
    const known = this.byName.get(name);
    if (known) return known;
    const found = namedAlike(this.columns, String(name));
    if (found.length === 1) return this.byName.set(name, found[0]).get(name)!;
    const file = this.statement.path ? ` ('${this.statement.path.name}')` : '';
    if (found.length > 1)
      throw new Fault('bad-table', place, `${this.name}${file} has ${found.length} columns called '${name}'.`);
    const { header } = this.cells;
    const { hint, fixes } = suggest({ ...place, name: String(name) }, header);
    const columns = ` Its columns are ${listText(
      header.map((one) => `'${one}'`),
      12,
    )}.`;
    const isWritten = 'name' in place && place.name === name;
    const reason = `${this.name}${file} has no column '${name}'.${hint || columns}`;
    throw new Fault('bad-table', place, reason, { fixes: isWritten ? fixes : [] });
  }

  faultAt(code: DiagnosticCode, row: number, column: number, what: string): Fault {
    const { label, span, origin } = this.cells.place(row, column);
    return new Fault(code, span, `${label} ${what}.`, { origin });
  }

  private readKeys(): void {
    const { cells, keys } = this;
    const positions = this.keyColumns.map((column) => this.columns.indexOf(column));
    const key: Member[] = positions.map(() => '');
    for (let row = 0; row < cells.rowCount; row++) {
      for (let at = 0; at < positions.length; at++) {
        key[at] = memberOf(cells.text(row, positions[at]));
        if (key[at] === '') throw this.faultAt('bad-table', row, positions[at], 'is empty, but it is a key');
      }
      if (keys.add(key)) continue;
      const first = cells.place(keys.entryOf(key), positions[0]).label;
      const advice = this.statement.keys.length > 0 ? '' : ". The first column is the key, unless 'by' names others";
      throw this.faultAt('bad-table', row, positions[0], `repeats the key '${key.join(', ')}' of ${first}${advice}`);
    }
  }
}

/** Those with exactly this name or, if there are none, those that have it but for case and outer spaces. */
export function namedAlike(columns: DataColumn[], name: string): DataColumn[] {
  const exact = columns.filter((column) => column.name === name);
  return exact.length > 0 ? exact : columns.filter((column) => folded(column.name) === folded(name));
}
