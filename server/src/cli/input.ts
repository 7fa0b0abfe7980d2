import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import { IMPORTABLE, importText, pathList } from '../compile/sources/import-text';
import { formatOf } from '../formats/detect';
import { TextFile } from '../formats/files';
import { Workbook } from '../formats/workbook/workbook';
import { compileModel } from '../host/compile-model';
import { FileCache } from '../host/file-cache';
import { readText, Unreadable } from '../host/files';
import { heapBytes } from '../host/heap';
import type { Input } from '../library/answer';
import { hasErrors, type TextDiagnostic } from '../syntax/diagnostic';
import { MAX_MODEL_SIZE } from '../syntax/limits';
import { parse } from '../syntax/parse';
import { statementsOf } from '../syntax/tree';
import { addedLines, placeInOptions, withLines } from './added-lines';
import { DECIMAL, type CommandOptions } from './arguments';
import { checkHeap } from './restart';
import { WrongCall } from './usage';

interface CommandInput extends Input {
  filesRead: string[];
  /** Moves the diagnostics of added lines to their options. */
  place(diagnostics: TextDiagnostic[]): TextDiagnostic[];
}

/** Whether a file is in another format than ours. Where its name does not say, a valid model is a model. */
export function isImported(file: string, files = new FileCache(dirname(file))): boolean {
  if (IMPORTABLE.test(file) || /\.flp$/i.test(file)) return IMPORTABLE.test(file);
  if (files.workbook(basename(file)) instanceof Workbook) return true;
  const content = files.text(basename(file));
  if (!(content instanceof TextFile) || !formatOf(content)) return false;
  return content.text.length > MAX_MODEL_SIZE || hasErrors(parse(content.text).diagnostics);
}

function mustExist(path: string): void {
  if (!existsSync(path)) throw new WrongCall(`cannot read '${path}': there is no such file`);
}

/** The paths of --data, as a model in the file's folder would give them. */
function dataPaths(file: string, { data = [] }: CommandOptions): string[] {
  data.forEach(mustExist);
  return data.map((path) => (isAbsolute(path) ? path : relative(dirname(file), path)));
}

function importingModel(file: string, options: CommandOptions): TextFile {
  const { spread, relaxed = false } = options;
  const amount = spread?.replace(/^(±|\+-)\s*/, '');
  if (amount !== undefined && !new RegExp(`^${DECIMAL}%?$`, 'i').test(amount))
    throw new WrongCall(`--spread takes an amount such as 5% or 0.25, not '${spread}'`);
  mustExist(file);
  return new TextFile(file, importText(basename(file), relaxed, amount, dataPaths(file, options), options.sheet));
}

function withData(text: string, paths: string[]): string {
  const [statement] = statementsOf(parse(text).statements, 'import');
  if (!statement) throw new WrongCall('--data is for a MathProg model, or for a model that imports one');
  const { end } = statement.data.at(-1) ?? statement.path;
  return `${text.slice(0, end)}${statement.data.length > 0 ? ',' : ' data'} ${pathList(paths)}${text.slice(end)}`;
}

function writtenModel(file: string, options: CommandOptions): TextFile {
  if (options.spread !== undefined)
    throw new WrongCall("--spread is for a file in another format; a model says 'cost * ~ ± 5%' itself");
  if (options.sheet !== undefined)
    throw new WrongCall("--sheet is for a workbook; a model says 'sheet' in its 'import'");
  const { text, guess } = readText(file, MAX_MODEL_SIZE, false);
  return new TextFile(file, options.data ? withData(text, dataPaths(file, options)) : text, guess);
}

function unreadable(file: string, { kind, message }: Unreadable): TextDiagnostic {
  if (kind === 'missing') throw new WrongCall(`cannot read '${file}': ${message}`);
  const code = kind === 'too-large' ? 'too-large' : 'unreadable-file';
  return { severity: 'error', code, message: `Cannot read this file: ${message}.`, span: { start: 0, end: 0 } };
}

/** Reads and checks a model, with the lines that options add. A file of another format is imported by a model. */
export function readInput(file: string, options: CommandOptions): CommandInput {
  const files = new FileCache(dirname(file));
  const generated = isImported(file, files);
  try {
    const { text: own, guess } = (generated ? importingModel : writtenModel)(file, options);
    const lines = addedLines(options);
    const source = new TextFile(file, withLines(own, lines), guess);
    const { model, diagnostics } = compileModel(source, files, { heapBytes: heapBytes() });
    checkHeap(diagnostics);
    const filesRead = [resolve(file), ...files.takeAsked().map((asked) => asked.file)];
    const place = (found: TextDiagnostic[]): TextDiagnostic[] => placeInOptions(found, source, lines);
    return { file, text: source.text, generated, model, diagnostics, filesRead, place };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { file, text: '', diagnostics: [unreadable(file, error)], filesRead: [file], place: (found) => found };
  }
}
