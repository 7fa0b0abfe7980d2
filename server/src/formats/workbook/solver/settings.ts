import type { SheetEntry, Workbook } from '../workbook';

/** The codes that Solver stores, from 1. */
const RELATIONS = ['<=', '=', '>=', 'integer', 'binary', 'different'] as const;
const GOALS = ['maximize', 'minimize', 'value'] as const;

/** The sides are formulas. A part that the file lacks is missing. */
export interface SolverConstraint {
  number: number;
  left?: string;
  relation?: (typeof RELATIONS)[number];
  right?: string;
}

/** What Solver's dialog holds for one sheet. */
export interface SolverSettings {
  decisions: string[];
  objective?: string;
  goal?: (typeof GOALS)[number];
  constraints: SolverConstraint[];
  isNonNegative: boolean;
  ignoresIntegers: boolean;
}

export const sheetsWithModels = (book: Workbook): SheetEntry[] =>
  book.sheets.filter(({ index }) => book.nameIn(index, 'solver_adj'));

/** Solver keeps its model in hidden names that belong to the sheet. */
export function settingsOf(book: Workbook, sheet: SheetEntry): SolverSettings {
  const text = (name: string): string | undefined =>
    book.nameIn(sheet.index, `solver_${name}`)?.formula.trim().replace(/^=/, '') || undefined;
  const decisions = [text('adj') ?? '#REF!'];
  while (text(`adj${decisions.length}`)) decisions.push(text(`adj${decisions.length}`)!);
  // The names of deleted constraints stay behind. The first that is incomplete is enough for an error.
  const count = Math.min(Number(text('num') ?? 0), book.names.length);
  const constraints = Array.from({ length: count }, (_, at) => ({
    number: at + 1,
    left: text(`lhs${at + 1}`),
    relation: RELATIONS[Number(text(`rel${at + 1}`)) - 1],
    right: text(`rhs${at + 1}`),
  }));
  return {
    decisions,
    objective: text('opt'),
    goal: GOALS[Number(text('typ')) - 1],
    constraints,
    isNonNegative: Number(text('neg') ?? 1) === 1,
    ignoresIntegers: text('rlx') === '1',
  };
}
