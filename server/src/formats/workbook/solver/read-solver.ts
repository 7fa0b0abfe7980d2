import { Budget } from '../../../algebra/budget';
import { DecimalArithmetic } from '../../../algebra/arithmetic';
import { Fault, filePlaceOf } from '../../../algebra/fault';
import { Derived } from '../../../algebra/parameter';
import type { CellBlock, IndexedProgram } from '../../../algebra/program';
import type { FileDiagnostic } from '../../../syntax/diagnostic';
import { listNames, quote } from '../../../syntax/quote';
import { Calculation } from '../formulas/calculation';
import type { SheetEntry, Workbook } from '../workbook';
import { WorkbookFault } from '../xml';
import { buildProgram, type SolverProgram } from './build';
import { cellBlocksOf } from './cell-blocks';
import { DecisionCells } from './decisions';
import { ModelSheet } from './model-sheet';
import { settingsOf, sheetsWithModels, type SolverSettings } from './settings';
import { Trace } from './trace';
import { TypedCells } from './typed-cells';

export interface SolverReading {
  file?: ModelSheet['file'];
  program?: IndexedProgram;
  diagnostics: FileDiagnostic[];
}

function sheetOfModel(book: Workbook, wanted: string | undefined): SheetEntry {
  const sheets = sheetsWithModels(book);
  const names = listNames(sheets.map(({ name }) => name));
  if (sheets.length === 0)
    throw new WorkbookFault(
      "it holds no Solver model. Set one up in Solver and save the workbook, or read its data with 'table'",
    );
  if (wanted === undefined && sheets.length > 1)
    throw new WorkbookFault(
      `the sheets ${names} each hold a Solver model. Choose one with 'sheet "…"', or pass --sheet`,
    );
  const sheet = wanted === undefined ? sheets[0] : book.pickSheet(wanted);
  if (sheets.includes(sheet)) return sheet;
  throw new WorkbookFault(
    `the sheet ${quote(sheet.name)} holds no Solver model, but ${names} ${sheets.length > 1 ? 'do' : 'does'}`,
  );
}

function goalOf(
  { goal, objective }: SolverSettings,
  model: ModelSheet,
): { sense: IndexedProgram['sense']; objective: string } {
  if (!objective)
    throw model.fault(
      'no-objective',
      'The Solver model has no objective, so it has no costs to doubt. Set one in Solver.',
    );
  if (!goal)
    throw model.fault('import-syntax', 'The Solver model does not say whether its objective is to be large or small.');
  if (goal !== 'value') return { sense: goal, objective };
  const reason =
    "Solver is set to reach a 'Value Of', so no plan is better than another. Choose Max or Min, and state that value as a constraint.";
  throw model.fault('import-unsupported', reason);
}

function integerNotes(settings: SolverSettings, relaxed: boolean): FileDiagnostic[] {
  if (!settings.constraints.some(({ relation }) => relation === 'integer' || relation === 'binary')) return [];
  if (relaxed)
    return [
      {
        severity: 'info',
        code: 'import-relaxed',
        message: "Solver's integer and binary cells are taken as continuous.",
      },
    ];
  const message =
    "Solver is set to ignore this model's integer constraints, but here they count. To drop them, add 'relaxed' to the import.";
  return settings.ignoresIntegers ? [{ severity: 'warning', code: 'import-ambiguous', message }] : [];
}

function orFault<Result>(work: () => Result): Result | Fault {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

function programOf(model: ModelSheet, stored: SolverSettings, relaxed: boolean): IndexedProgram {
  const settings = { ...stored, ...goalOf(stored, model), relaxed };
  const decisions = new DecisionCells(settings.decisions, model);
  const typed = new TypedCells(model, decisions);
  const reads = [typed.parameter];
  const outcome = new Derived(reads, () => {
    const calculation = new Calculation(model.book, decisions.openWith(typed.valueOf.bind(typed)));
    return orFault(() => buildProgram(settings, model, decisions, calculation));
  });
  const built = (): SolverProgram => {
    const program = outcome.get();
    if (program instanceof Fault) throw program;
    return program;
  };
  const { variables, objectiveCell } = built();
  const place = model.placeOf(objectiveCell);
  const sound = (): SolverProgram | undefined => (outcome.get() instanceof Fault ? undefined : built());
  const blocks = (): CellBlock[] => {
    const trace = new Trace(model, decisions);
    return cellBlocksOf(buildProgram(settings, model, decisions, trace.calculation), trace, model);
  };
  return {
    sense: settings.sense,
    arithmetic: new DecimalArithmetic(),
    budget: new Budget(),
    sets: new Map(),
    parameters: new Map(),
    // The variables stay known while a `cells` line makes the rows fail.
    variables: [{ name: '', place, members: new Derived(reads, () => sound()?.variables ?? variables) }],
    rows: [{ name: '', place, members: new Derived(reads, () => built().rows) }],
    objective: { place, form: new Derived(reads, () => built().objective) },
    sheet: {
      cells: typed,
      saved: decisions.saved,
      conditions: () => sound()?.conditions ?? [],
      warnings: () => sound()?.warnings ?? [],
      blocks,
    },
  };
}

/** Reads the model that Excel's Solver, or OpenSolver, has saved in a workbook. */
export function readSolverModel(book: Workbook, sheet: string | undefined, relaxed: boolean): SolverReading {
  try {
    const entry = sheetOfModel(book, sheet);
    const [model, settings] = [new ModelSheet(book, book.cellsOf(entry)), settingsOf(book, entry)];
    return {
      file: model.file,
      program: programOf(model, settings, relaxed),
      diagnostics: integerNotes(settings, relaxed),
    };
  } catch (error) {
    if (error instanceof Fault)
      return {
        diagnostics: [
          { severity: 'error', code: error.code, message: error.message, origin: filePlaceOf(error.place) },
        ],
      };
    if (!(error instanceof WorkbookFault)) throw error;
    return {
      diagnostics: [
        { severity: 'error', code: 'import-failed', message: `Cannot import '${book.path}': ${error.message}.` },
      ],
    };
  }
}
