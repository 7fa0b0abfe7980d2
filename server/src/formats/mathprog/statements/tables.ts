import type { SourceSpan, SourceFile } from '../../../algebra/fault';
import type { Frame } from '../../../algebra/loops';
import type { Member } from '../../../algebra/members';
import { listNames, quote } from '../../../syntax/quote';
import { csvRecords, type Field } from '../data/read-csv';
import type { DataTargets } from '../data/read-data';
import { placeAt } from '../data/scanner';
import type { GmplCompiler } from '../evaluate/compiler';
import { compileText } from '../evaluate/written';
import { counted } from '../fault';
import type { GmplName, GmplStatement, OutputStatement, TableInput } from '../syntax/tree';
import { dataFault } from './attributes';

/** Throws a fault at the place if the file cannot be read. */
export type TableOpener = (path: string, place: SourceSpan) => SourceFile;

export type PathLister = (frame: Frame, paths: Set<string>) => void;

const plainPath = (path: string): string => path.replaceAll('\\', '/').replace(/(?<=^|\/)\.\//g, '');

export const writesFile = (one: GmplStatement): boolean =>
  one.kind === 'for' ? one.body.some(writesFile) : one.kind === 'output' && !!one.path;

/** The files that a statement writes. */
export function compileWrites(statement: GmplStatement, compiler: GmplCompiler): PathLister {
  if (statement.kind === 'for')
    return compiler.over(statement.domain, ({ loop }) => {
      const steps = statement.body.filter(writesFile).map((inner) => compileWrites(inner, compiler));
      return (frame, paths) => void loop(frame, () => steps.forEach((step) => step(frame, paths)));
    });
  const path = compileText((statement as OutputStatement).path!, compiler);
  return (frame, paths) => void paths.add(plainPath(path(frame)));
}

/** Compiles `table … IN` into the step that reads it. `writers` are the output statements above it. */
export function compileTable(
  statement: TableInput,
  writers: PathLister[],
  compiler: GmplCompiler,
): (open: TableOpener, targets: DataTargets) => void {
  const { scope } = compiler;
  const [driver, path] = [statement.driver, ...statement.args].map((arg) => compileText(arg, compiler));
  return (open, targets) => {
    if (driver([]) !== 'CSV') {
      throw scope.fault(
        statement.driver,
        `The table driver ${quote(driver([]))} is not supported: only "CSV" is.`,
        'import-unsupported',
      );
    }
    if (!path) throw scope.fault(statement.driver, 'The name of a file must follow "CSV".');
    const written = new Set<string>();
    for (const list of writers) list([], written);
    if (written.has(plainPath(path([])))) {
      const reason = `The model writes ${quote(path([]))} before it reads it. No file is written here, so the one on disk may be out of date. Run that part with glpsol, and then take it out.`;
      throw scope.fault(statement.args[0], reason, 'import-unsupported');
    }
    const file = open(path([]), scope.place(statement.args[0]));
    const records = csvRecords(file);
    const header: string[] = (records.next().value ?? []).map(({ value }: Field) => String(value ?? ''));
    let recordNumber = 0;

    const reader = (field: GmplName): ((record: Field[]) => { value: Member; at: number }) => {
      const column = header.indexOf(field.name);
      if (column < 0 && field.name === 'RECNO') return ([{ at }]) => ({ value: recordNumber, at });
      if (column < 0)
        throw dataFault(
          scope.place(field),
          `${quote(file.path)} has no field '${field.name}'. It has ${listNames(header) || 'none'}.`,
        );
      return ({ [column]: { value, at } }) => {
        if (value === undefined) throw dataFault(placeAt(file, at), `The field '${field.name}' is empty.`);
        return { value, at };
      };
    };
    const fitting = <Target extends { dimension: number }>(name: GmplName, target: Target | undefined): Target => {
      if (target?.dimension === statement.keys.length) return target;
      throw scope.fault(
        name,
        `'${name.name}' does not fit this table's ${counted(statement.keys.length, 'key field')}.`,
      );
    };
    const keys = statement.keys.map(reader);
    const set =
      statement.set && fitting(statement.set, targets.set(scope.place(statement.set), statement.set.name, [], file));
    const columns = statement.columns.map(({ parameter, field }) => ({
      target: fitting(parameter, targets.parameter(scope.place(parameter), parameter.name, file)),
      read: reader(field),
    }));
    for (const record of records) {
      recordNumber++;
      const tuple = keys.map((key) => key(record).value);
      set?.add(tuple, record[0].at);
      for (const { target, read } of columns) {
        const { value, at } = read(record);
        target.put(tuple, value, at);
      }
    }
  };
}
