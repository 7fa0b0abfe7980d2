import { Fault, type SourceFile, type SourceSpan } from '../../../algebra/fault';
import type { DiagnosticCode } from '../../../syntax/diagnostic';
import { addressText, rectangleText, sheetPrefix } from '../address';
import type { Calculation } from '../formulas/calculation';
import { Evaluation } from '../formulas/evaluate';
import type { Failure } from '../formulas/failure';
import type { Area, SheetValue } from '../formulas/operands';
import type { FormulaNode } from '../formulas/parse';
import { labelOf } from '../labels';
import { cellKey, type Sheet, type SheetCell } from '../sheet';
import type { Workbook } from '../workbook';
import { WorkbookFault } from '../xml';

export function* cellsIn({ sheet, top, left, bottom, right }: Area): Iterable<SheetCell> {
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) yield { sheet, row, column };
}

export const keyOf = ({ sheet, row, column }: SheetCell): number => cellKey(sheet, row, column);

/** The sheet that holds a model: cells are named, and references are read, as from there. */
export class ModelSheet {
  readonly file: SourceFile;
  readonly corner: SheetCell;

  constructor(
    readonly book: Workbook,
    readonly sheet: Sheet,
  ) {
    this.file = { path: book.path, text: '', cellAt: (key) => book.placeOf(key) };
    this.corner = { sheet, row: 0, column: 0 };
  }

  /** `B2`, or `Data!B2` on another sheet. */
  nameOf({ sheet, row, column }: SheetCell): string {
    return this.prefixOf(sheet) + addressText(row, column);
  }

  nameOfArea(area: Area): string {
    return this.prefixOf(area.sheet) + rectangleText(area);
  }

  /** `B2 (Make Chairs)` */
  titleOf(cell: SheetCell): string {
    const label = labelOf(cell);
    return this.nameOf(cell) + (label ? ` (${label})` : '');
  }

  placeOf(cell = this.corner): SourceSpan {
    return { file: this.file, start: keyOf(cell), end: keyOf(cell) };
  }

  fault(code: DiagnosticCode, reason: string, cell?: SheetCell): Fault {
    return new Fault(code, this.placeOf(cell), reason);
  }

  /** `subject` is what has failed, if that is no cell. */
  faultOf({ code, reason, details }: Failure, subject: string, site?: SheetCell): Fault {
    const [origin, ...rest] = (details.trail ?? []) as [SheetCell?, ...(SheetCell | '…')[]];
    const way = rest.map((cell) => (cell === '…' ? cell : this.nameOf(cell)));
    const chain = way.length > 0 ? ` It reaches the model through ${way.join(' → ')}.` : '';
    return this.fault(code, `${origin ? this.titleOf(origin) : subject} ${reason}.${chain}`, origin ?? site);
  }

  evaluate(node: FormulaNode, calculation: Calculation): SheetValue {
    return this.settled(calculation, () => new Evaluation(calculation, this.corner).operand(node, true));
  }

  /** Places a fault about size or range at the formula that was being worked out. */
  settled<Result>(calculation: Calculation, work: () => Result, site?: SheetCell): Result {
    try {
      return calculation.settled(work, site);
    } catch (error) {
      const cell = calculation.current;
      if (error instanceof WorkbookFault)
        throw this.fault('import-failed', `Cannot import '${this.book.path}': ${error.message}.`, cell);
      if (!(error instanceof Fault) || error.place.file) throw error;
      throw this.fault(error.code, cell ? `${this.titleOf(cell)}: ${error.reason}` : error.reason, cell);
    }
  }

  private prefixOf(sheet: Sheet): string {
    return sheet === this.sheet ? '' : sheetPrefix(sheet.name);
  }
}
