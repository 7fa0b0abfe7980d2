import type { Budget } from '../../algebra/budget';
import { Fault } from '../../algebra/fault';
import type { Member } from '../../algebra/members';
import { Parameter } from '../../algebra/parameter';
import type { Unread } from '../../formats/files';
import { HEADER_ROW, NoNumber, type Table, type TableDoubt } from '../../formats/tables/table';
import type { Exact } from '../../numbers/exact';
import { listText } from '../../numbers/format';
import { replaceFix, spanOf, type DiagnosticCode, type Span, type TextDiagnostic } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import { suggest } from '../../syntax/spelling';
import type { Name } from '../../syntax/tree';
import { fails, ifSound } from '../faults';
import { folded, KeySet, memberOf, type TellsApart } from './key-set';
import { cellsOf, type TableCells, type TableLine } from './table-cells';

/** An entry is a row that passed the filter. A negative one stands for a key that has no row. */
export class DataColumn {
  readonly name: string;
  readonly parameter: Parameter;
  /** Its name alone would not tell it from another parameter, so an entry is called `FOODS[oats,price]`. */
  needsTable = false;
  /** Some statement reads it by its own name. */
  isNamed = false;
  private isUsed = false;
  private knownDoubts?: TableDoubt[];
  /** By the row of the cells. */
  private readonly numbers: (Exact | undefined)[] = [];

  constructor(
    readonly table: DataTable,
    private readonly position: number,
  ) {
    this.name = table.cells.header[position];
    const { name } = table.statement;
    this.parameter = new Parameter({
      name: this.name,
      place: name,
      domain: () => table.keys,
      compute: (entry) => (entry < 0 ? table.fallback() : (this.numbers[table.rowOf(entry)] ??= this.read(entry))),
      reads: [],
      rename: (index) => (this.needsTable ? { family: name.name, index: [...index, this.name] } : undefined),
    });
  }

  /** Notes that some statement reads it. */
  used(): this {
    this.isUsed = true;
    return this;
  }

  get isOnlyInTable(): boolean {
    return this.isUsed && !this.isNamed && !this.needsTable;
  }

  doubts(): TableDoubt[] {
    return this.isUsed ? (this.knownDoubts ??= this.table.cells.doubtsOfNumbers(this.position, this.table.rows)) : [];
  }

  textAt(entry: number): string {
    return entry < 0 ? '' : this.table.cells.text(this.table.rowOf(entry), this.position);
  }

  /** Also those of the rows that are filtered or left out. */
  allTexts(): string[] {
    const { cells } = this.table;
    const rows = [...new Array(cells.rowCount).keys(), ...cells.doubts.flatMap(({ rows = [] }) => rows)];
    return rows.map((row) => cells.text(row, this.position));
  }

  numberAt(entry: number): Exact | undefined {
    if (this.takesDefault(entry)) return this.table.fallback();
    const number = this.table.cells.number(this.table.rowOf(entry), this.position);
    return number instanceof NoNumber ? undefined : number;
  }

  memberAt(entry: number): Member {
    const text = this.textAt(entry);
    const { statement, name } = this.table;
    if (entry < 0)
      throw new Fault(
        'bad-index',
        statement.name,
        `${name} has no row for a key whose '${this.name}' is needed as an index.`,
      );
    if (text === '') throw this.faultAt('bad-cell', entry, 'is empty, and the model needs an index');
    return memberOf(text);
  }

  labelAt(entry: number): string {
    return this.table.cells.place(this.table.rowOf(entry), this.position).label;
  }

  faultAt(code: DiagnosticCode, entry: number, what: string): Fault {
    const place = this.table.cells.place(this.table.rowOf(entry), this.position);
    const { span, origin } = this.table.locate(place.origin);
    return new Fault(code, span, `${place.label} ${what}.`, { origin });
  }

  private takesDefault(entry: number): boolean {
    return this.table.statement.default !== undefined && this.textAt(entry) === '';
  }

  private read(entry: number): Exact {
    const number = this.table.cells.number(this.table.rowOf(entry), this.position);
    if (!(number instanceof NoNumber)) return number;
    if (this.takesDefault(entry)) return this.table.fallback();
    throw this.faultAt('bad-cell', entry, number.reason);
  }
}

/** A table's keys, as a set, and its columns, as parameters over that set. The constructor may throw a fault. */
export class DataTable {
  readonly cells: Table;
  readonly locate: TableCells['locate'];
  readonly columns: DataColumn[];
  readonly keyColumns: DataColumn[];
  /** It is empty until `keys` is first asked for, as a filter may need constants and other sets. */
  readonly unreadKeys: KeySet;
  /** The rows of the cells that passed the filter. None without one, and while it runs. */
  rows?: number[];
  /** The compiled filter, on a row of the cells, and the compiled default. */
  passes: (row: number) => boolean = fails;
  fallback: () => Exact = fails;
  private state?: 'under way' | 'read' | Fault;
  private standing: readonly TableDoubt[];
  private readonly byName = new Map<Member, DataColumn>();

  constructor(
    readonly statement: TableLine,
    file: Table | Unread | undefined,
    tellsApart: TellsApart,
    budget: Budget,
  ) {
    ({ cells: this.cells, locate: this.locate } = cellsOf(statement, file));
    budget.expect(this.cells.rowCount, 'members', 'members', statement.name);
    this.standing = this.cells.doubts;
    this.columns = this.cells.header.map((_, position) => new DataColumn(this, position));
    const named = statement.keys.map((key) => this.column(key.name, key));
    const twice = statement.keys.find((_, at) => named.indexOf(named[at]) < at);
    if (twice) throw new Fault('bad-table', twice, `'${twice.name}' is a key already.`);
    if (statement.numbered && named.length > 0)
      throw new Fault(
        'bad-table',
        statement.numbered,
        "A table's key is its row's number, or the columns after 'by', and not both.",
      );
    this.keyColumns = named.length > 0 || statement.numbered ? named : this.columns.slice(0, 1);
    this.unreadKeys = new KeySet(this.dimension, tellsApart);
  }

  get name(): string {
    return this.statement.name.name;
  }

  get dimension(): number {
    return Math.max(1, this.keyColumns.length);
  }

  /** It may throw a fault. */
  get keys(): KeySet {
    if (this.state === 'read') return this.unreadKeys;
    if (this.state instanceof Fault) return fails();
    if (this.state)
      throw new Fault(
        'circular-constant',
        this.statement.name,
        `The filter of ${this.name} depends on that table itself.`,
      );
    try {
      this.state = 'under way';
      if (this.statement.filter) this.filter();
      this.readKeys();
      this.state = 'read';
      return this.unreadKeys;
    } catch (fault) {
      this.state = fault instanceof Fault ? fault : undefined;
      throw fault;
    }
  }

  /** The columns that are no keys and have a name. */
  get valueColumns(): DataColumn[] {
    return this.columns.filter((column) => column.name !== '' && !this.keyColumns.includes(column));
  }

  rowOf(entry: number): number {
    return this.rows ? this.rows[entry] : entry;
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
    const columns = `${this.statement.path && !this.statement.range ? ` Row ${this.headerLine} was taken as its header.` : ''} Its columns are ${listText(
      header.map((one) => `'${one}'`),
      12,
    )}.`;
    const isWritten = 'name' in place && place.name === name;
    const reason = `${this.name}${file} has no column '${name}'.${hint || columns}`;
    throw new Fault('bad-table', place, reason, { fixes: isWritten ? fixes : [] });
  }

  headerHint(): string {
    const names = listText(this.cells.header.filter(Boolean).map(quote));
    return ` Row ${this.headerLine} of '${this.statement.path!.name}' was taken as the header of ${this.name}: ${names}. A 'range' chooses another.`;
  }

  /** What was guessed in reading it, as far as the model depends on that. */
  doubts(): TextDiagnostic[] {
    const { path, sheet = path, range: written } = this.statement;
    const ofNumbers = this.state === 'read' ? this.columns.flatMap((column) => column.doubts()) : [];
    return [...this.standing, ...ofNumbers].map(({ severity, message, origin, range }) => {
      const place = this.locate(origin);
      const fixes =
        range && sheet && !written
          ? [replaceFix(`Read the range ${range}`, { start: sheet.end, end: sheet.end }, ` range "${range}"`)]
          : [];
      return { severity, code: 'bad-table', message, ...place, span: spanOf(place.span), fixes };
    });
  }

  private get headerLine(): number {
    return this.cells.place(HEADER_ROW, 0).origin.line;
  }

  private filter(): void {
    const { cells, passes } = this;
    const rows = [...new Array(cells.rowCount).keys()].filter(passes);
    this.standing = cells.doubts.filter(
      (doubt) => doubt.rows?.some((row) => ifSound(() => passes(row)) ?? true) ?? true,
    );
    this.rows = rows;
  }

  private readKeys(): void {
    const { unreadKeys: keys, keyColumns, statement } = this;
    const key: Member[] = [''];
    for (let entry = 0; entry < (this.rows?.length ?? this.cells.rowCount); entry++) {
      if (statement.numbered) key[0] = entry + 1;
      for (let at = 0; at < keyColumns.length; at++) {
        key[at] = memberOf(keyColumns[at].textAt(entry));
        if (key[at] === '') throw keyColumns[at].faultAt('bad-table', entry, 'is empty, but it is a key');
      }
      if (keys.add(key)) continue;
      const first = keyColumns[0].labelAt(keys.entryOf(key));
      const advice = statement.keys.length > 0 ? '' : ". The first column is the key, unless 'by' names others";
      throw keyColumns[0].faultAt('bad-table', entry, `repeats the key '${key.join(', ')}' of ${first}${advice}`);
    }
  }
}

/** Those with exactly this name or, if there are none, those that have it but for case and outer spaces. */
export function namedAlike(columns: DataColumn[], name: string): DataColumn[] {
  const exact = columns.filter((column) => column.name === name);
  return exact.length > 0 ? exact : columns.filter((column) => folded(column.name) === folded(name));
}
