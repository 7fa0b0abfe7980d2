import { Budget, SIZE_LIMITS } from '../../algebra/budget';
import { Census } from '../../algebra/census';
import { Fault, filePlaceOf, type SourceSpan } from '../../algebra/fault';
import type { IndexedProgram } from '../../algebra/program';
import type { DiagnosticCode, FileDiagnostic, Severity } from '../../syntax/diagnostic';
import { listNames } from '../../syntax/quote';
import { Unread, type Files, type TextFile } from '../files';
import { amplHint } from './ampl';
import { readData } from './data/read-data';
import { DeclaredModel } from './declarations';
import { generate, type Generated } from './generate';
import type { TableOpener } from './statements/tables';
import { parseModel } from './syntax/parse';

const problem = (severity: Severity, code: DiagnosticCode, place: SourceSpan, message: string): FileDiagnostic => ({
  severity,
  code,
  message,
  origin: filePlaceOf(place),
});

/** GLPK looks in the folder that it runs in, which is the model's or the one that imports it. */
function tableOpener(model: TextFile, files: Files): TableOpener {
  const folder = /^.*[\\/]/.exec(model.path)?.[0];
  return (path, place) => {
    const beside = folder && !/^([\\/]|[a-z]:)/i.test(path) ? files.text(folder + path) : undefined;
    const file = beside && !(beside instanceof Unread) ? beside : files.text(path);
    if (file instanceof Unread) throw new Fault('import-failed', place, `Cannot read '${path}': ${file.reason}.`);
    return file;
  };
}

export interface MathProgOptions {
  relaxed: boolean;
  heapBytes?: number;
}

function read(
  model: TextFile,
  data: TextFile[],
  files: Files,
  { relaxed, heapBytes }: MathProgOptions,
  diagnostics: FileDiagnostic[],
): Generated {
  const section = parseModel(model);
  const budget = new Budget({ ...SIZE_LIMITS, heapBytes });
  const declared = new DeclaredModel(model, section, budget);
  const { dataStart } = section;
  if (dataStart !== undefined && data.length === 0) readData(model, dataStart, declared);
  else if (dataStart !== undefined && !/^\s*(end\b|$)/.test(model.text.slice(dataStart))) {
    const message = "The model's own data section is ignored, as GLPK ignores it when there are data files.";
    diagnostics.push(
      problem('warning', 'import-ambiguous', { file: model, start: dataStart - 1, end: dataStart }, message),
    );
  }
  for (const file of data) readData(file, 0, declared);
  for (const readTable of declared.tables) readTable(tableOpener(model, files), declared);
  const families = declared.constraints.map(({ name, place, domain }) => ({
    name,
    place,
    loop: domain.loop,
    ...domain.size(),
  }));
  // Only the rows will tell which variables are in use. In a large model, most rows define one.
  const refusal = new Census(families, 'rows', budget).refusal((rows) => 2 * rows);
  if (refusal) throw refusal;
  for (const check of declared.checks) check([]);
  return generate(declared, relaxed);
}

function faultOf(error: unknown, model: TextFile): Fault {
  if (error instanceof Fault) return error;
  // Each limit on nesting holds on its own, but deep recursion through deep expressions can still fill the stack.
  if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
  return new Fault(
    'too-deep',
    { file: model, start: 0, end: 0 },
    "The model's definitions are nested too deep to evaluate.",
  );
}

/** Reads GNU MathProg as `glpsol -m model -d data` does. The program is there exactly when no problem is an error. */
export function readMathProg(
  model: TextFile,
  data: TextFile[],
  files: Files,
  options: MathProgOptions,
): { program?: IndexedProgram; diagnostics: FileDiagnostic[] } {
  const diagnostics: FileDiagnostic[] = [];
  try {
    const { program, discrete } = read(model, data, files, options, diagnostics);
    const subject = `${listNames(discrete.map(({ name }) => name))} ${discrete.length > 1 ? 'are' : 'is'}`;
    if (options.relaxed && discrete.length > 0)
      diagnostics.push(
        problem('info', 'import-relaxed', discrete[0].place, `${subject} integer, and taken as continuous.`),
      );
    return { program, diagnostics };
  } catch (error) {
    const { code, place, message } = faultOf(error, model);
    const hint = ['import-syntax', 'import-data', 'unknown-name', 'nonlinear'].includes(code) ? amplHint(place) : '';
    return { diagnostics: [...diagnostics, problem('error', code, place, message + hint)] };
  }
}
