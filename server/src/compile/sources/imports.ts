import { formatOf } from '../../formats/detect';
import { Unread, type Files, type TextFile } from '../../formats/files';
import { readLpSolve } from '../../formats/lp-solve/read-lp-solve';
import { readLp } from '../../formats/lp/read-lp';
import { readMps } from '../../formats/mps/read-mps';
import type { PlainProgram } from '../../formats/plain-program';
import { spanOf, type Diagnostic, type Problems } from '../../syntax/diagnostic';
import type { StatementOf } from '../../syntax/tree';

interface Imported {
  program?: PlainProgram;
  diagnostics: Omit<Diagnostic, 'span'>[];
}

const importFailure = (message: string): Imported => ({
  diagnostics: [{ severity: 'error', code: 'import-failed', message }],
});

const READERS = { lp: readLp, 'lp-solve': readLpSolve, mps: readMps };

function readProgram(file: TextFile, relaxed: boolean): Imported {
  const format = formatOf(file);
  if (!format || format === 'mathprog')
    return importFailure(`Cannot import '${file.path}': it does not start like an LP, MPS or MathProg file.`);
  const { program, problems } = READERS[format](file.text, { relaxed });
  const diagnostics = problems.map(({ severity, code, message, start, end }) => {
    const hint = code === 'import-discrete' ? " Add 'relaxed' to the import, or pass --relaxed." : '';
    return { severity, code, message: message + hint, origin: file.placeOf(start, end) };
  });
  return { program: program && { ...program, file }, diagnostics };
}

const lastRead = new WeakMap<TextFile, Imported & { relaxed: boolean }>();

function importFile(path: string, relaxed: boolean, files: Files): Imported {
  const file = files.text(path);
  if (file instanceof Unread)
    return file.reason ? importFailure(`Cannot import '${path}': ${file.reason}.`) : { diagnostics: [] };
  if (lastRead.get(file)?.relaxed !== relaxed) lastRead.set(file, { ...readProgram(file, relaxed), relaxed });
  return lastRead.get(file)!;
}

/** The program of an imported LP or MPS file: the same object for as long as the file is unchanged. */
export function loadImport(
  statement: StatementOf<'import'>,
  files: Files,
  problems: Problems,
): PlainProgram | undefined {
  const { path, relaxed } = statement;
  const { program, diagnostics } = importFile(path.name, relaxed, files);
  for (const diagnostic of diagnostics) problems.add({ ...diagnostic, span: spanOf(path) });
  return program;
}
