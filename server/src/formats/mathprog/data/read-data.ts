import type { SourceSpan, SourceFile } from '../../../algebra/fault';
import type { Member } from '../../../algebra/members';
import { counted } from '../fault';
import type { GmplName } from '../syntax/tree';
import { Scanner } from './scanner';

/** Each `at` is an offset into the file. A tuple is only lent: it changes after the call. */
export interface SetTarget {
  dimension: number;
  add(tuple: Member[], at: number): void;
}

export interface ParameterTarget {
  dimension: number;
  setDefault(value: Member, at: number): void;
  put(tuple: Member[], value: Member, at: number): void;
}

/** Where data goes. Undefined stands for a set or parameter whose data nothing needs. */
export interface DataTargets {
  set(place: SourceSpan, name: string, subscripts: Member[], file: SourceFile): SetTarget | undefined;
  parameter(place: SourceSpan, name: string, file: SourceFile): ParameterTarget | undefined;
}

/** A tuple with some places fixed, and the others open for the records that follow. */
interface Slice {
  tuple: Member[];
  open: number[];
}

const wholeSlice = (dimension: number): Slice => ({
  tuple: new Array(dimension).fill(0),
  open: [...Array(dimension).keys()],
});

class DataReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly targets: DataTargets,
  ) {}

  read(): void {
    const { scanner } = this;
    if (scanner.take('data')) scanner.expect(';');
    while (scanner.kind !== 'end' && scanner.image !== 'end') {
      if (scanner.take('set')) this.setBlock();
      else if (!scanner.take('param')) throw scanner.unexpected("'set', 'param' or 'end'");
      else if (scanner.image === 'default' || scanner.image === ':') this.tabbingBlock();
      else this.parameterBlock();
    }
  }

  private name(): GmplName & SourceSpan {
    const { scanner } = this;
    if (scanner.kind !== 'word') throw scanner.unexpected('a name');
    const name = { name: scanner.image, file: scanner.file, ...scanner.span };
    scanner.next();
    return name;
  }

  private skipBlock(): void {
    while (this.scanner.kind !== 'end' && this.scanner.image !== ';') this.scanner.next();
    this.scanner.expect(';');
  }

  private setBlock(): void {
    const { scanner } = this;
    const name = this.name();
    const subscripts = scanner.image === '[' ? this.slice(']') : wholeSlice(0);
    if (subscripts.open.length > 0) throw scanner.fault("A set's subscripts cannot hold '*'.", name);
    const target = this.targets.set(name, name.name, subscripts.tuple, scanner.file);
    if (!target) return this.skipBlock();
    this.records(name, target.dimension, '()', {
      complete: (tuple, at) => target.add(tuple, at),
      plain: (tuple, at) => target.add(tuple, at),
      cell(tuple) {
        if (scanner.image === '+') target.add(tuple, scanner.start);
        else if (scanner.image !== '-') throw scanner.unexpected("'+' or '-'");
        scanner.next();
      },
    });
  }

  private parameterBlock(): void {
    const { scanner } = this;
    const name = this.name();
    const target = this.targets.parameter(name, name.name, scanner.file);
    if (!target) return this.skipBlock();
    if (scanner.take('default')) this.defaultOf([target]);
    this.records(name, target.dimension, '[]', {
      plain: (tuple) => this.value(target, tuple),
      cell: (tuple) => scanner.take('.') || this.value(target, tuple),
    });
  }

  private defaultOf(targets: ParameterTarget[]): void {
    const { start } = this.scanner;
    const value = this.scanner.symbol('a default value');
    for (const target of targets) target.setDefault(value, start);
  }

  private value(target: ParameterTarget | undefined, tuple: Member[]): void {
    const { start } = this.scanner;
    const value = this.scanner.symbol('a value');
    target?.put(tuple, value, start);
  }

  /** Set and parameter blocks have the same records, and differ in what follows a tuple. */
  private records(
    { name }: GmplName,
    dimension: number,
    [open, close]: string,
    on: Record<'plain' | 'cell', SetTarget['add']> & { complete?: SetTarget['add'] },
  ): void {
    const { scanner } = this;
    let slice = wholeSlice(dimension);
    let transposed = false;
    while (!scanner.take(';')) {
      const { start } = scanner;
      if (scanner.atSymbol) {
        if (slice.open.length === 0 && on.complete) throw scanner.unexpected("a tuple in '( )', like those before,");
        this.fill(slice);
        on.plain(slice.tuple, start);
      } else if (scanner.image === '(' && scanner.peek() === 'tr' && (open !== '(' || dimension > 1) && this.takeTr()) {
        transposed = true;
        scanner.take(':');
        this.table(slice, transposed, on.cell, start);
      } else if (scanner.image === open) {
        slice = this.slice(close);
        transposed = false;
        if (slice.tuple.length !== dimension) {
          const message = `This has ${counted(slice.tuple.length, 'member')}, but '${name}' takes ${dimension}.`;
          throw scanner.fault(message, { start, end: start + 1 });
        }
        if (slice.open.length === 0) on.complete?.(slice.tuple, start);
      } else if (scanner.take(':')) this.table(slice, transposed, on.cell, start);
      else if (!scanner.take(',') && !scanner.take(':=')) throw scanner.unexpected("data or ';'");
    }
  }

  /** Passes `(tr)`, but not a tuple that starts with a member of that name. */
  private takeTr(): boolean {
    const { scanner } = this;
    const ahead = new Scanner(scanner.file, scanner.span.end);
    return ahead.peek() === ')' && scanner.take('(') && scanner.take('tr') && scanner.take(')');
  }

  private fill({ tuple, open }: Slice): void {
    for (const place of open) {
      tuple[place] = this.scanner.symbol('one more member, to complete the last record,');
      this.scanner.take(',');
    }
  }

  private slice(close: string): Slice {
    const { scanner } = this;
    const slice: Slice = { tuple: [], open: [] };
    scanner.next();
    do {
      if (scanner.take('*')) slice.open.push(slice.tuple.push(0) - 1);
      else slice.tuple.push(scanner.symbol("a member or '*'"));
    } while (scanner.take(','));
    scanner.expect(close);
    return slice;
  }

  private table({ tuple, open }: Slice, transposed: boolean, cell: SetTarget['add'], start: number): void {
    const { scanner } = this;
    if (open.length !== 2) {
      throw scanner.fault(`A table fills 2 subscripts, but ${open.length} are open here.`, { start, end: start + 1 });
    }
    const [down, across] = transposed ? [open[1], open[0]] : open;
    const columns: Member[] = [];
    while (!scanner.take(':=')) columns.push(scanner.symbol("a column's member or ':='"));
    while (scanner.atSymbol) {
      tuple[down] = scanner.symbol('a member');
      for (const column of columns) {
        tuple[across] = column;
        cell(tuple, scanner.start);
      }
    }
  }

  /** `param default 0 : SET : a b := …`, a record for each tuple and a column for each parameter. */
  private tabbingBlock(): void {
    const { scanner, targets } = this;
    const fallback = scanner.take('default')
      ? { at: scanner.start, value: scanner.symbol('a default value') }
      : undefined;
    scanner.expect(':');
    const setName = scanner.peek() === ':' ? this.name() : undefined;
    const set = setName && targets.set(setName, setName.name, [], scanner.file);
    if (setName) scanner.expect(':');
    const columns: (ParameterTarget | undefined)[] = [];
    let dimension = set?.dimension;
    do {
      const name = this.name();
      const target = targets.parameter(name, name.name, scanner.file);
      dimension ??= target?.dimension;
      if (target && (target.dimension !== dimension || dimension === 0)) {
        throw scanner.fault(`'${name.name}' has ${target.dimension} subscripts, which does not fit this table.`, name);
      }
      if (fallback) target?.setDefault(fallback.value, fallback.at);
      columns.push(target);
      scanner.take(',');
    } while (!scanner.take(':='));
    if (dimension === undefined) return this.skipBlock();
    const slice = wholeSlice(dimension);
    for (scanner.take(','); !scanner.take(';');) {
      const { start } = scanner;
      this.fill(slice);
      set?.add(slice.tuple, start);
      for (const target of columns) {
        if (!scanner.take('.')) this.value(target, slice.tuple);
        scanner.take(',');
      }
    }
  }
}

/** Reads a data section that starts at an offset. Throws a `Fault`. */
export function readData(file: SourceFile, start: number, targets: DataTargets): void {
  new DataReader(new Scanner(file, start), targets).read();
}
