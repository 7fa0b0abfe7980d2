import type { Files, Unread } from '../../formats/files';
import type { Table } from '../../formats/tables/table';
import { replaceFix, spanOf, type Problems } from '../../syntax/diagnostic';
import type { StatementOf } from '../../syntax/tree';
import { importProgram } from './imports';
import type { ImportedProgram, ImportRequest } from './reader';

/** What a model takes from files. Each part is the same object for as long as its files are unchanged. */
export interface Sources extends ImportedProgram {
  /** One for each `table` statement; none for an inline one. */
  tables: (Table | Unread | undefined)[];
}

type ImportLine = StatementOf<'import'> & Pick<ImportRequest, 'heapBytes'>;

function loadProgram(line: ImportLine, files: Files, problems: Problems): ImportedProgram {
  const { path, data, relaxed, heapBytes, end } = line;
  const request = { path: path.name, data: data.map(({ name }) => name), sheet: line.sheet?.name, relaxed, heapBytes };
  const { diagnostics, ...program } = importProgram(request, files);
  for (const { path: named, ...diagnostic } of diagnostics) {
    const span = spanOf(data.find(({ name }) => name === (named ?? diagnostic.origin?.file)) ?? path);
    const fix = replaceFix("Add 'relaxed'", { start: end, end }, ' relaxed');
    problems.add({ ...diagnostic, span, ...(diagnostic.code === 'import-discrete' && !relaxed && { fixes: [fix] }) });
  }
  return program;
}

export function loadSources(
  head: ImportLine | undefined,
  tables: StatementOf<'table'>[],
  files: Files,
  problems: Problems,
): Sources {
  const program = head && loadProgram(head, files, problems);
  return {
    ...program,
    tables: tables.map(
      ({ path, sheet, range }) => path && files.table(path.name, { sheet: sheet?.name, range: range?.name }),
    ),
  };
}
