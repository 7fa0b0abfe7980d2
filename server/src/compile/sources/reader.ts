import type { SourceFile } from '../../algebra/fault';
import type { IndexedProgram } from '../../algebra/program';
import type { Files } from '../../formats/files';
import type { PlainProgram } from '../../formats/plain-program';
import type { FileDiagnostic } from '../../syntax/diagnostic';

/** What an `import` line asks for. It is plain data with no offsets, as a result is remembered under it. */
export interface ImportRequest {
  path: string;
  data: string[];
  sheet?: string;
  relaxed: boolean;
  /** The memory that there is for the model, if that is known. */
  heapBytes?: number;
}

/** A program has crisp costs, or else parameters that `~` lines can name. */
export interface ImportedProgram {
  /** The file that the program's offsets point into. */
  file?: SourceFile;
  plain?: PlainProgram;
  indexed?: IndexedProgram;
}

/** The program is there exactly when no diagnostic is an error, and no file was left unread. */
export interface ImportResult extends ImportedProgram {
  /** Each is shown on the path that it names, or else on that of its origin, or else on the first. */
  diagnostics: (FileDiagnostic & { path?: string })[];
}

/** Reads one format. Its result depends on the request and on what it gets from `files`, and on nothing else. */
export interface ProgramReader<Opened extends object = object> {
  /** The file as `files` gives it, if it is of this format. It runs at each edit, so it must be quick. */
  open(request: ImportRequest, files: Files): Opened | undefined;
  /** It runs again only when the request or a file has changed. */
  read(opened: Opened, request: ImportRequest, files: Files): ImportResult;
}

export const importFailure = (message: string, path?: string): ImportResult => ({
  diagnostics: [{ severity: 'error', code: 'import-failed', message, path }],
});
