import type { IndexedProgram } from '../../algebra/program';
import { formatOf } from '../../formats/detect';
import { Unread, type Files, type TextFile } from '../../formats/files';
import { readMathProg } from '../../formats/mathprog/read-mathprog';
import type { PlainProgram } from '../../formats/plain-program';
import type { Table } from '../../formats/tables/table';
import { replaceFix, spanOf, type Problems } from '../../syntax/diagnostic';
import type { Name, StatementOf } from '../../syntax/tree';
import { loadImport } from './imports';

type Import = StatementOf<'import'>;

/** What a model takes from files. Each part is the same object for as long as its files are unchanged. */
export interface Sources {
  file?: TextFile;
  plain?: PlainProgram;
  indexed?: IndexedProgram;
  /** One for each `table` statement; none for an inline one. */
  tables: (Table | Unread | undefined)[];
}

interface Reading {
  result: ReturnType<typeof readMathProg>;
  relaxed: boolean;
  data: TextFile[];
  /** The files that the model's own `table` statements asked for. */
  asked: Map<string, TextFile | undefined>;
}

const readings = new WeakMap<TextFile, Reading>();
const ifRead = (file: TextFile | Unread): TextFile | undefined => (file instanceof Unread ? undefined : file);
export const sameItems = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

function readOnce(model: TextFile, data: TextFile[], relaxed: boolean, files: Files): Reading['result'] {
  const last = readings.get(model);
  const isCurrent = last?.relaxed === relaxed && sameItems(last.data, data);
  if (isCurrent && [...last.asked].every(([path, file]) => ifRead(files.text(path)) === file)) return last.result;
  const asked: Reading['asked'] = new Map();
  const text: Files['text'] = (path) => {
    const file = files.text(path);
    asked.set(path, ifRead(file));
    return file;
  };
  const result = readMathProg(model, data, { text, table: (path, sheet) => files.table(path, sheet) }, relaxed);
  readings.set(model, { result, relaxed, data, asked });
  return result;
}

function loadMathProg(
  statement: Import,
  model: TextFile,
  files: Files,
  problems: Problems,
): IndexedProgram | undefined {
  const data = statement.data.flatMap((path) => {
    const file = files.text(path.name);
    if (!(file instanceof Unread)) return file;
    if (file.reason) problems.error('import-failed', path, `Cannot read '${path.name}': ${file.reason}.`);
    return [];
  });
  if (data.length < statement.data.length) return undefined;
  const { program, diagnostics } = readOnce(model, data, statement.relaxed, files);
  for (const diagnostic of diagnostics) {
    const path = statement.data.find(({ name }) => name === diagnostic.origin?.file) ?? statement.path;
    problems.add({ ...diagnostic, span: spanOf(path) });
  }
  return program;
}

function loadProgram(statement: Import, files: Files, problems: Problems): Omit<Sources, 'tables'> {
  const file = ifRead(files.text(statement.path.name));
  const format = file && formatOf(file);
  if (file && (format === 'mathprog' || (!format && statement.data.length > 0)))
    return { file, indexed: loadMathProg(statement, file, files, problems) };
  if (file && statement.data.length > 0)
    problems.error(
      'import-failed',
      statement.data[0],
      `Only a MathProg model takes data files, and '${file.path}' is none.`,
    );
  return { file, plain: loadImport(statement, files, problems) };
}

function loadTable(path: Name, sheet: Name | undefined, files: Files, problems: Problems): Table | Unread {
  const table = files.table(path.name, sheet?.name);
  for (const { message, origin } of table instanceof Unread ? [] : table.doubts)
    problems.add({ severity: 'warning', code: 'bad-table', message, span: spanOf(path), origin });
  return table;
}

export function loadSources(
  head: Import | undefined,
  tables: StatementOf<'table'>[],
  files: Files,
  problems: Problems,
): Sources {
  const program = head && loadProgram(head, files, problems);
  for (const diagnostic of problems.list) {
    if (head && !head.relaxed && diagnostic.code === 'import-discrete')
      diagnostic.fixes ??= [replaceFix("Add 'relaxed'", { start: head.end, end: head.end }, ' relaxed')];
  }
  return { ...program, tables: tables.map(({ path, sheet }) => path && loadTable(path, sheet, files, problems)) };
}
