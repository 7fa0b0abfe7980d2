import { withoutPlans } from '../analysis/result';
import { formatText } from '../editor/format';
import { readText, Unreadable } from '../host/files';
import { printable } from '../report/printable';
import { renderDiagnostics } from '../report/writers/text';
import { hasErrors } from '../syntax/diagnostic';
import { MAX_MODEL_SIZE } from '../syntax/limits';
import { parse } from '../syntax/parse';
import { print, printError } from './console';
import { isImported } from './input';
import { writeOutput } from './output';
import { EXIT, WrongCall } from './usage';

/** False when the file has syntax errors or, with `check`, would change. */
function formatFile(file: string, check: boolean): boolean {
  if (isImported(file)) throw new WrongCall(`'format' is for .flp models, not for '${file}'`);
  try {
    const { text, encode } = readText(file, MAX_MODEL_SIZE, false);
    const { diagnostics } = parse(text);
    if (hasErrors(diagnostics)) {
      printError(renderDiagnostics({ file, text, analysis: withoutPlans('invalid', diagnostics) }));
      return false;
    }
    const formatted = formatText(text);
    if (formatted === text) return true;
    if (check) print(`${printable(file)}\n`);
    else writeOutput(encode(formatted), file);
    return !check;
  } catch (error) {
    throw error instanceof Unreadable ? new WrongCall(`cannot read '${file}': ${error.message}`) : error;
  }
}

export const formatFiles = (files: string[], check: boolean): number =>
  files.map((file) => formatFile(file, check)).every(Boolean) ? EXIT.done : EXIT.failed;
