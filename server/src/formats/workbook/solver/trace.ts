import { Tied, type Affine, type Price } from '../../../algebra/values';
import { Calculation } from '../formulas/calculation';
import { Combination } from '../formulas/combination';
import { Area } from '../formulas/operands';
import { CellOperations } from '../formulas/operations';
import type { SheetCell } from '../sheet';
import type { DecisionCells } from './decisions';
import { keyOf, type ModelSheet } from './model-sheet';

class TracedCell implements Price {
  readonly name = '';
  readonly value: Combination;

  constructor(
    readonly cell: SheetCell,
    readonly written: number,
  ) {
    this.value = Combination.of({ columns: [], weights: [], constant: new Tied(0, [this], [1]) }, written);
  }
}

/** Gathers cells into rectangles, from the top left: each as wide as it can be, and then as high. */
export function rectanglesOf(cells: SheetCell[]): Area[] {
  const free = new Set(cells.map(keyOf));
  const areas: Area[] = [];
  for (const { sheet, row: top, column: left } of cells.toSorted((a, b) => keyOf(a) - keyOf(b))) {
    const keyAt = (row: number, column: number): number => keyOf({ sheet, row, column });
    let [height, width] = [0, 0];
    while (free.has(keyAt(top, left + width))) width++;
    for (; width > 0; height++) {
      const keys = Array.from({ length: width }, (_, at) => keyAt(top + height, left + at));
      if (!keys.every((key) => free.has(key))) break;
      for (const key of keys) free.delete(key);
    }
    if (width > 0) areas.push(new Area(sheet, top, left, top + height - 1, left + width - 1));
  }
  return areas;
}

/** A calculation in which every typed number is uncertain, to see where each one leads. */
export class Trace {
  readonly calculation: Calculation;
  private readonly unfit = new Set<Price>();

  constructor(
    private readonly model: ModelSheet,
    decisions: DecisionCells,
  ) {
    const traced = new Map<number, TracedCell>();
    const typed = (cell: SheetCell, value: number): Combination | number => {
      if (typeof cell.sheet.rows[cell.row]?.[cell.column] !== 'number') return value;
      if (!traced.has(keyOf(cell))) traced.set(keyOf(cell), new TracedCell(cell, value));
      return traced.get(keyOf(cell))!.value;
    };
    this.calculation = new Calculation(model.book, decisions.openWith(typed), new CellOperations(this.unfit));
  }

  /** The typed cells in some values, but for those in which some formula is not linear. */
  cellsIn(values: Affine[]): Set<SheetCell> {
    const prices = values.flatMap((value) => (value instanceof Tied ? value.prices : []));
    return new Set(prices.flatMap((price) => (this.unfit.has(price) ? [] : (price as TracedCell).cell)));
  }

  behind(cell: SheetCell): Area[] {
    const { model, calculation } = this;
    const value = model.settled(calculation, () => calculation.valueAt(cell));
    const prices =
      value instanceof Combination ? model.settled(calculation, () => calculation.operations.pricesIn(value)) : [];
    return rectanglesOf([...new Set([...prices, ...this.unfit])].map((price) => (price as TracedCell).cell));
  }
}
