import type { AnalysisOptions } from '../analysis/options';
import { hasPlans, PARTS, type Plan } from '../analysis/result';
import { BasisFolder } from '../host/basis-folder';
import { formatOfFile, FORMATS, renderReport } from '../host/formats';
import { answer, jsonOf, type LibraryQuestion } from '../library/answer';
import type { Part } from '../library/api';
import { regretText, sweepText } from '../report/documents';
import { printable } from '../report/printable';
import type { Report } from '../report/report';
import { statement } from '../report/sections/figures';
import { exportTable, tableIds } from '../report/table-requests';
import { renderDiagnostics } from '../report/writers/text';
import { numberOption, oneOf, signedOption, type CommandOptions } from './arguments';
import { printError } from './console';
import { readInput } from './input';
import { checkOutput, writeOutput } from './output';
import { showProgress } from './progress';
import { EXIT, Unwritable, WrongCall } from './usage';

/** What rounding may take from a degree that meets --require exactly. But 1 is "always", and nothing less will do. */
const LAST_BITS = 4 * Number.EPSILON;

async function ask(
  file: string,
  options: CommandOptions,
  question: LibraryQuestion,
  extras?: AnalysisOptions,
): Promise<Report> {
  const timeLimit = numberOption(options, 'time-limit');
  let unkept = '';
  const warn = (error: unknown): void =>
    void (unkept = `flp: ${printable(new Unwritable(`to the cache '${options.cache}'`, error).message)}\n`);
  const bases = options.cache === undefined ? undefined : new BasisFolder(options.cache, 0, warn);
  const progress = showProgress(options.progress === true);
  try {
    progress.onPhase?.('Reading');
    const input = readInput(file, options);
    checkOutput(options.output, input.filesRead);
    const report = await answer(input, { ...question, timeLimit }, { ...extras, ...progress, bases });
    return { ...report, analysis: { ...report.analysis, diagnostics: input.place(report.analysis.diagnostics) } };
  } finally {
    progress.end();
    printError(unkept);
  }
}

function partsOf(options: CommandOptions): Part[] {
  const named = (options.with ?? [])
    .flatMap((list) => list.split(','))
    .map((name) => oneOf(name, [...PARTS, 'all'], 'each part'));
  return PARTS.filter((part) => named.includes(part) || named.includes('all'));
}

const formatText = ({ json, format, output }: CommandOptions): string | undefined =>
  json ? 'json' : (format ?? formatOfFile(output ?? ''));

const tableText = (report: Report, id: string): string =>
  exportTable(report, oneOf(id, tableIds(report), 'for this model and these options, --table'))!;

function checkRequired({ necessity, softNecessity }: Plan, required: number, asWritten: string): number {
  const degree = softNecessity ?? necessity;
  if (degree.lower >= (required === 1 ? 1 : required * (1 - LAST_BITS))) return EXIT.done;
  const found = statement(softNecessity ? 'softNecessity' : 'μ_NS', degree);
  printError(`flp: ${found}, but at least ${asWritten} is required\n`);
  return EXIT.notMet;
}

export async function analyze(file: string, options: CommandOptions): Promise<number> {
  const { table } = options;
  const format = oneOf(formatText(options) ?? (table === undefined ? 'text' : 'csv'), FORMATS, '--format');
  if (table !== undefined && format !== 'csv') throw new WrongCall(`--table writes CSV, not ${format}`);
  if (format === 'xlsx' && !options.output) throw new WrongCall('a workbook needs a file: add -o report.xlsx');
  if (options['no-loss'] && options.accept !== undefined)
    throw new WrongCall('--no-loss and --accept contradict each other');
  const required = numberOption(options, 'require', 1);
  const [rivals, cut] = [numberOption(options, 'rivals'), numberOption(options, 'cut', 1)];
  const onlyColumns = format === 'csv' && table === undefined && required === undefined;
  const extras: AnalysisOptions = onlyColumns ? { cheapParts: false, loss: 'none' } : { pictures: format === 'html' };
  if (options['no-loss']) extras.loss = 'none';
  const report = await ask(file, options, { kind: 'analyze', with: partsOf(options), rivals, cut }, extras);
  const { plans } = report.analysis;
  if (format !== 'json' || options.output) printError(renderDiagnostics(report));
  if (hasPlans(report.analysis) || (format !== 'text' && format !== 'csv'))
    writeOutput(table === undefined ? renderReport(report, format) : tableText(report, table), options.output);
  if (!hasPlans(report.analysis)) return EXIT.failed;
  return required === undefined ? EXIT.done : checkRequired(plans[0], required, options.require!);
}

async function study(
  file: string,
  options: CommandOptions,
  question: LibraryQuestion,
  textOf: (report: Report) => string,
): Promise<number> {
  const format = oneOf(formatText(options) ?? 'text', ['text', 'json'], `the format of '${question.kind}'`);
  const report = await ask(file, options, question);
  const failed = !hasPlans(report.analysis);
  if (format === 'text' || options.output) printError(renderDiagnostics(report));
  if (format === 'json') writeOutput(jsonOf(report, question), options.output);
  else if (!failed) writeOutput(textOf(report), options.output);
  return failed ? EXIT.failed : EXIT.done;
}

export function regret(file: string, options: CommandOptions): Promise<number> {
  const question: LibraryQuestion = {
    kind: 'regret',
    cut: numberOption(options, 'cut', 1),
    relative: options.relative,
  };
  return study(file, options, question, regretText);
}

export function sweep(file: string, name: string, options: CommandOptions): Promise<number> {
  const [from, to] = [signedOption(options, 'from'), signedOption(options, 'to')];
  return study(file, options, { kind: 'sweep', name, from, to }, sweepText);
}
