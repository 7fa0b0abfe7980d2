import { Fault, type SourceSpan } from '../../../algebra/fault';
import { Parameter } from '../../../algebra/parameter';
import type { NamedCells } from '../../../algebra/program';
import { RangeSet } from '../../../algebra/sets';
import { Tied } from '../../../algebra/values';
import { listText } from '../../../numbers/format';
import { quote } from '../../../syntax/quote';
import { Calculation } from '../formulas/calculation';
import { Combination } from '../formulas/combination';
import { Failure } from '../formulas/failure';
import { Area } from '../formulas/operands';
import { parseFormula } from '../formulas/parse';
import { areasIn } from '../formulas/references';
import { labelOf } from '../labels';
import type { SheetCell } from '../sheet';
import type { DecisionCells } from './decisions';
import { cellsIn, keyOf, type ModelSheet } from './model-sheet';
import { Trace } from './trace';

const typedIn = ({ sheet, row, column }: SheetCell): unknown => sheet.rows[row]?.[column];

/** The typed numbers of a workbook, as one parameter. A cell gets its entry when a `cells` line first names it. */
export class TypedCells implements NamedCells {
  readonly parameter: Parameter;
  private readonly cells: SheetCell[] = [];
  private readonly entries = new Map<number, number>();

  constructor(
    private readonly model: ModelSheet,
    private readonly decisions: DecisionCells,
  ) {
    const { cells } = this;
    this.parameter = new Parameter({
      name: 'cells',
      place: model.placeOf(),
      domain: () => new RangeSet(0, Number.MAX_SAFE_INTEGER),
      compute: (entry) => typedIn(cells[entry]) as number,
      reads: [],
      member: (entry) => ({ name: model.nameOf(cells[entry]), label: labelOf(cells[entry]) }),
    });
  }

  /** A typed number, tied to its range if it has one. */
  valueOf(cell: SheetCell, typed: number): number | Combination {
    const entry = this.entries.get(keyOf(cell));
    const value = entry === undefined ? typed : this.parameter.at(entry);
    return value instanceof Tied ? Combination.of({ columns: [], weights: [], constant: value }, typed) : typed;
  }

  entriesIn(text: string, place: SourceSpan): number[] {
    const entries: number[] = [];
    for (const { sheet, top, left, bottom, right } of this.areasIn(text, place)) {
      const filled = new Area(sheet, top, left, Math.min(bottom, sheet.height - 1), Math.min(right, sheet.width - 1));
      for (const cell of cellsIn(filled)) {
        this.check(cell, place);
        if (typeof typedIn(cell) !== 'number') continue;
        if (!this.entries.has(keyOf(cell))) this.entries.set(keyOf(cell), this.cells.push(cell) - 1);
        entries.push(this.entries.get(keyOf(cell))!);
      }
    }
    return entries;
  }

  private areasIn(text: string, place: SourceSpan): Area[] {
    const { model } = this;
    // People leave out the quotes around a sheet's name.
    const quoted = text.trim().replace(/^([^'!,]+)!(?=[^!]*$)/, "'$1'!");
    const value = model.evaluate(parseFormula(quoted), new Calculation(model.book));
    const areas = areasIn(value);
    if (areas) return areas;
    const why = value instanceof Failure ? /, as (.*)/.exec(value.reason)?.[1] : undefined;
    const reason = `${quote(text)} names no cells of '${model.book.path}'${why ? `: ${why}` : ''}. Write an address such as "B3:D3" or "Data!C2", or a defined name.`;
    throw new Fault('unknown-name', place, reason);
  }

  private check(cell: SheetCell, place: SourceSpan): void {
    const { model, decisions } = this;
    const refusal = (what: string): Fault =>
      new Fault('bad-form', place, `${model.titleOf(cell)} ${what}`, { origin: model.book.placeOf(keyOf(cell)) });
    if (decisions.columnOf(cell) !== undefined)
      throw refusal(
        `is a decision, and only a typed number can be uncertain. For its cost, write 'cost ${model.nameOf(cell)} ~ …'.`,
      );
    if (!cell.sheet.formulas[cell.row]?.[cell.column]) return;
    const behind = new Trace(model, decisions).behind(cell).map((area) => model.nameOfArea(area));
    const advice =
      behind.length > 0
        ? `Name the typed cells behind it: ${listText(behind, 8)}.`
        : 'Type its number into a cell of its own.';
    throw refusal(`holds a formula, and only a typed number can be uncertain. ${advice}`);
  }
}
