import { SIZE_LIMITS } from '../../../algebra/budget';
import { Calculation, type OpenCells } from '../formulas/calculation';
import { Combination } from '../formulas/combination';
import { Failure } from '../formulas/failure';
import type { Area } from '../formulas/operands';
import { parseFormula } from '../formulas/parse';
import { areasIn } from '../formulas/references';
import type { SheetCell } from '../sheet';
import { cellsIn, keyOf, type ModelSheet } from './model-sheet';

/** A whole column of decisions is a slip, and would take gigabytes. */
const MOST_CELLS = SIZE_LIMITS.members / 5;

/** The cells that a box of Solver's dialog refers to. `subject` is what that box is called. It may throw a fault. */
export function areasOf(formula: string, subject: string, model: ModelSheet, calculation: Calculation): Area[] {
  const value = model.evaluate(parseFormula(formula), calculation);
  if (value instanceof Failure && value.details.error === '#REF!')
    throw model.fault('bad-cell', `${subject} refers to cells that were deleted (#REF!). Choose them again in Solver.`);
  if (value instanceof Failure) throw model.faultOf(value, subject);
  const areas = areasIn(value);
  if (!areas) throw model.fault('bad-cell', `${subject} is ${formula.slice(0, 40)}, which refers to no cells.`);
  if (areas.reduce((count, { height, width }) => count + height * width, 0) > MOST_CELLS)
    throw model.fault('too-large', `${subject} has more than ${MOST_CELLS / 1e6} million cells.`);
  return areas;
}

/** The cells that Solver may change, numbered in the order in which it lists them. */
export class DecisionCells {
  readonly cells: SheetCell[] = [];
  readonly saved: number[] = [];
  private readonly columns = new Map<number, number>();
  private readonly areas: Area[];

  constructor(formulas: string[], model: ModelSheet) {
    const subject = "Solver's list of variable cells";
    this.areas = areasOf(formulas.join(','), subject, model, new Calculation(model.book));
    for (const cell of this.areas.flatMap((area) => [...cellsIn(area)])) {
      if (this.columns.has(keyOf(cell))) continue;
      const stored = cell.sheet.rows[cell.row]?.[cell.column];
      const value = typeof stored === 'object' ? stored.value : stored;
      this.columns.set(keyOf(cell), this.cells.push(cell) - 1);
      this.saved.push(typeof value === 'number' ? value : 0);
    }
  }

  columnOf(cell: SheetCell): number | undefined {
    return this.columns.get(keyOf(cell));
  }

  /** For a calculation in which each of these cells is a variable. */
  openWith(typed: OpenCells['typed']): OpenCells {
    const variable = (column: number): Combination =>
      Combination.of({ columns: [column], weights: [1], constant: 0 }, this.saved[column]);
    const decisions = new Map([...this.columns].map(([key, column]) => [key, variable(column)]));
    return { decisions, decisionAreas: this.areas, typed };
  }
}
