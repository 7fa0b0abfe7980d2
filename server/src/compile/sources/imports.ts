import { Unread, type Files } from '../../formats/files';
import { importFailure, type ImportRequest, type ImportResult, type ProgramReader } from './reader';
import { TEXT_READERS } from './text-readers';
import { workbookReader } from './workbook-reader';

/** The first that opens a file reads it. */
const READERS: ProgramReader[] = [workbookReader, ...TEXT_READERS];

interface LastRead {
  request: string;
  /** For each file that the reader asked for: whether it is still the same. */
  tests: ((files: Files) => boolean)[];
  result: ImportResult;
}

const lastReads = new WeakMap<object, LastRead>();

const isSameFile = (a: unknown, b: unknown): boolean =>
  a === b || (a instanceof Unread && b instanceof Unread && a.reason === b.reason);

function readOnce(reader: ProgramReader, opened: object, request: ImportRequest, files: Files): ImportResult {
  const last = lastReads.get(opened);
  if (last?.request === JSON.stringify(request) && last.tests.every((test) => test(files))) return last.result;
  const tests: LastRead['tests'] = [];
  const noted = <File>(ask: (files: Files) => File): File => {
    const file = ask(files);
    tests.push((later) => isSameFile(ask(later), file));
    return file;
  };
  const result = reader.read(opened, request, {
    text: (...args) => noted((from) => from.text(...args)),
    table: (...args) => noted((from) => from.table(...args)),
    workbook: (...args) => noted((from) => from.workbook(...args)),
  });
  lastReads.set(opened, { request: JSON.stringify(request), tests, result });
  return result;
}

/** The same object for as long as the request and its files are unchanged. */
export function importProgram(request: ImportRequest, files: Files): ImportResult {
  if (request.sheet !== undefined && !files.workbook(request.path))
    return importFailure(`Cannot import '${request.path}': it is no workbook, so it has no sheets.`);
  for (const reader of READERS) {
    const opened = reader.open(request, files);
    if (opened) return readOnce(reader, opened, request, files);
  }
  const file = files.text(request.path);
  const reason =
    file instanceof Unread
      ? file.reason
      : file.text === ''
        ? 'it is empty'
        : 'it is no workbook, and does not start like an LP, MPS or MathProg file';
  return reason ? importFailure(`Cannot import '${request.path}': ${reason}.`) : { diagnostics: [] };
}
