import type { Files, TextFile } from '../formats/files';
import { compile, type Compiled, type CompileOptions } from '../compile/compile';
import type { TextDiagnostic } from '../syntax/diagnostic';
import type { FileCache } from './file-cache';

/** Our own messages use the exceptions. */
const MAY_BE_GARBLED = /[^\0-\x7f±…]/;
const COMMENT = /(#|\/\*).*/;

function encodingNote(file: TextFile, model: TextFile, errors: TextDiagnostic[]): TextDiagnostic {
  const { offset } = file.guess!;
  const shownText = ({ message, origin, span }: TextDiagnostic): string =>
    message + (origin ?? model.placeOf(span.start)).lineText.replace(COMMENT, '');
  const suspect = errors.find((error) => error.code !== 'no-objective' && MAY_BE_GARBLED.test(shownText(error)));
  const advice = suspect
    ? 'That may be the cause of the other errors: save it with the encoding UTF-8.'
    : 'If it has another encoding, save it as UTF-8.';
  return {
    severity: suspect ? 'error' : 'info',
    code: 'unreadable-file',
    message: `This file is not valid UTF-8, so it was read as Windows-1252. ${advice}`,
    ...(file === model
      ? { span: { start: offset, end: offset + 1 } }
      : {
          span: (errors.find(({ origin }) => origin?.file === file.path) ?? suspect ?? errors[0]).span,
          origin: file.placeOf(offset, offset + 1),
        }),
  };
}

/** Compiles a model with its files. If that fails, the first thing said is whose encoding was only guessed. */
export function compileModel(model: TextFile, cache: FileCache, options?: CompileOptions): Compiled {
  const paths = new Set<string>();
  const files: Files = {
    text: (path) => (paths.add(path), cache.text(path)),
    table: (path, choice) => cache.table(path, choice),
    workbook: (path) => cache.workbook(path),
  };
  const compiled = compile(model.text, files, undefined, options);
  const errors = compiled.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return compiled;
  const guessed = [model, ...[...paths].map((path) => cache.guessed.get(path))].filter((file) => file?.guess);
  const notes = guessed.map((file) => encodingNote(file!, model, errors));
  return { ...compiled, diagnostics: [...notes, ...compiled.diagnostics] };
}
