import { cellKey, type StoredCell, type CellFormula, type FormulaText, type Sheet, type SheetCell } from '../sheet';
import type { DefinedName, Workbook } from '../workbook';
import { Combination, savedValue } from './combination';
import { broadcastAt, Evaluation, treeOf, type CellSource } from './evaluate';
import { excelError, Failure, isExcelError } from './failure';
import { isNumberLike } from './functions/function';
import { Area, asNumeric, isLocalNumber, ValueArray, type Scalar } from './operands';
import { CellOperations, type SheetChoice } from './operations';
import { referencesOf } from './parse';
import { areasIn } from './references';

/** The cells that are not simply what is typed in them. */
export interface OpenCells {
  /** By `cellKey`. */
  decisions: ReadonlyMap<number, Combination>;
  /** They may be empty, and lie beyond all that is filled. */
  decisionAreas: readonly Area[];
  typed(cell: SheetCell, value: number): number | Combination;
}

const ALL_AS_TYPED: OpenCells = { decisions: new Map(), decisionAreas: [], typed: (_, value) => value };
/** Stands for a formula that is not worked out yet. Whatever is computed from it is thrown away. */
const PENDING = new Failure('bad-cell', 'is not worked out yet');
const CIRCULAR = new Failure('circular-constant', 'is part of a circular reference');
const DATA_TABLE = new Failure('import-unsupported', 'is part of a what-if data table, which is not followed');

export const isUnknown = (value: Scalar): value is Failure =>
  value instanceof Failure && !!value.details.isUnknown && !value.details.trail;

const storedScalar = (cell: StoredCell): Scalar =>
  typeof cell === 'object' ? (cell.value ?? excelError(cell.text)) : cell;

/**
 * The values of a workbook's cells, each worked out once and only if it is needed. No formula calls another: one that
 * meets cells with no value yet lists them, and is tried again after them. So a chain may have any length.
 */
export class Calculation implements CellSource {
  /** The formulas that chose by the typed value of an uncertain cell. */
  readonly choices = new Map<SheetCell | undefined, SheetChoice[]>();
  /** The first formula whose result is not the one that is stored with it. */
  disagreement?: { cell: SheetCell; found: number; stored: number };
  /** The first text that looks like a number, and that a sum has skipped. */
  skippedNumber?: SheetCell;
  /** The formula that is being worked out. */
  current?: SheetCell;
  private readonly results = new Map<CellFormula, Scalar | ValueArray>();
  private readonly underWay = new Set<CellFormula>();
  private missing: CellFormula[] = [];
  /** Counts the values handed out that are not final. */
  private provisional = 0;
  /** An area is kept from its second reading on. */
  private readonly blocks = new Map<string, ValueArray | undefined>();
  private readonly totals = new Map<string, Scalar>();
  private largest = 0;

  constructor(
    readonly book: Workbook,
    private readonly open = ALL_AS_TYPED,
    readonly operations = new CellOperations(),
  ) {
    const { choices } = this;
    if (!operations.unfit)
      operations.onChoice = (choice) =>
        (choices.get(this.current) ?? choices.set(this.current, []).get(this.current)!).push(choice);
  }

  /** Repeats some work until every cell that it reads is worked out. It may throw a fault about `current`. */
  settled<Result>(work: () => Result, site?: SheetCell): Result {
    for (;;) {
      this.current = site;
      this.missing = [];
      const result = work();
      if (this.missing.length === 0) return result;
      this.workOut(this.missing.reverse());
    }
  }

  valueAt(cell: SheetCell): Scalar {
    const { sheet, row, column } = cell;
    const decision = this.open.decisions.get(cellKey(sheet, row, column));
    if (decision) return decision;
    const formula = sheet.formulas[row]?.[column];
    if (!formula) {
      const value = storedScalar(sheet.rows[row]?.[column]);
      if (typeof value === 'number') return this.open.typed(cell, value);
      return value instanceof Failure ? value.through(cell) : value;
    }
    const result = this.results.get(formula);
    if (result !== undefined) {
      const value = broadcastAt(result, row - formula.row, column - formula.column) ?? 0;
      return value instanceof Failure ? value.through(cell) : value;
    }
    this.provisional++;
    if (this.underWay.has(formula)) return CIRCULAR;
    this.missing.push(formula);
    return PENDING;
  }

  read(area: Area): ValueArray {
    const { sheet, top, left, height, width, key } = area;
    const kept = this.blocks.get(key);
    if (kept) return kept;
    const [bottom, right] = this.extentOf(sheet);
    const [rows, columns] = [Math.min(height, bottom - top), Math.min(width, right - left)].map((n) => Math.max(0, n));
    this.operations.spend(rows * columns);
    const before = this.provisional;
    const { values } = ValueArray.of(rows, columns, (row, column) =>
      this.valueAt({ sheet, row: top + row, column: left + column }),
    );
    const block = new ValueArray(height, width, values, rows, columns);
    if (this.provisional === before) this.blocks.set(key, this.blocks.has(key) ? block : undefined);
    return block;
  }

  /** A running total, `SUM(B$2:B9)`, adds one row or column to the one before it. */
  total(area: Area): Scalar {
    const { totals, operations } = this;
    const { height, width, key } = area;
    if (totals.has(key)) return totals.get(key);
    const [head, rest = area] =
      [
        [area.part(0, 0, height - 1, width), area.part(height - 1, 0, 1, width)],
        [area.part(0, 0, height, width - 1), area.part(0, width - 1, height, 1)],
      ].find(([first]) => totals.has(first.key)) ?? [];
    const before = this.provisional;
    this.skipText(rest);
    const numbers = this.read(rest).values.filter(isNumberLike);
    const sum = operations.sum(head ? [asNumeric(totals.get(head.key)), ...numbers] : numbers);
    if (this.provisional === before) totals.set(key, sum);
    return sum;
  }

  skipText({ sheet, top, left, bottom, right }: Area): void {
    for (let row = top; row <= bottom && row < sheet.rows.length && !this.skippedNumber; row++) {
      const cells = sheet.rows[row] ?? [];
      for (let column = left; column <= right && column < cells.length; column++) {
        const cell = cells[column];
        if (typeof cell === 'string' && isLocalNumber(cell) && !this.open.decisions.has(cellKey(sheet, row, column)))
          this.skippedNumber ??= { sheet, row, column };
      }
    }
  }

  private extentOf(sheet: Sheet): [number, number] {
    let { height, width } = sheet;
    for (const area of this.open.decisionAreas)
      if (area.sheet === sheet) [height, width] = [Math.max(height, area.bottom + 1), Math.max(width, area.right + 1)];
    return [height, width];
  }

  private workOut(waiting: CellFormula[]): void {
    const { results, underWay } = this;
    while (waiting.length > 0) {
      const formula = waiting.at(-1)!;
      if (results.has(formula)) {
        waiting.pop();
        continue;
      }
      underWay.add((this.current = formula));
      this.missing = [];
      const result = this.resultOf(formula);
      for (let at = this.missing.length - 1; at >= 0; at--) waiting.push(this.missing[at]);
      if (this.missing.length > 0) continue;
      underWay.delete(formula);
      results.set(formula, result ?? 0);
      this.compare(formula, broadcastAt(result, 0, 0));
    }
  }

  private resultOf(formula: CellFormula): Scalar | ValueArray {
    const { source, fills, row, column } = formula;
    if (!source) return DATA_TABLE;
    const evaluation = new Evaluation(this, formula, { row: row - source.row, column: column - source.column });
    const value = evaluation.value(treeOf(source, source.text), fills !== undefined);
    const result = fills ? value : broadcastAt(value, 0, 0);
    const failure = (result instanceof ValueArray ? result.values : [result]).find(isUnknown);
    return failure ? this.storedFor(formula, failure, evaluation) : result;
  }

  /** What is not worked out here has its stored value, so long as nothing that it reads can change. */
  private storedFor(formula: CellFormula, failure: Failure, evaluation: Evaluation): Scalar | ValueArray {
    const { sheet, row: top, column: left, fills } = formula;
    const refusal = (why: string): Failure => new Failure(failure.code, `${failure.reason}, and ${why}`);
    const areas = this.areasReadBy(formula.source!, evaluation);
    if (!areas) return refusal('it computes which cells it reads');
    for (const value of areas.flatMap((area) => this.read(area).values)) {
      if (value instanceof Failure && !isExcelError(value)) return value.with({ written: undefined });
      if (!(value instanceof Combination)) continue;
      if (value.hasDecision) return refusal('it depends on a decision');
      const prices = this.operations.pricesIn(value);
      for (const price of prices) this.operations.unfit?.add(price);
      if (prices.length > 0 && !this.operations.unfit) return refusal(`it depends on the uncertain ${prices[0].name}`);
    }
    const stored = (row: number, column: number): Scalar => {
      const cell = sheet.rows[top + row]?.[left + column];
      const isMissing = cell === undefined || (this.book.isUncalculated && cell === 0);
      return isMissing
        ? refusal('no value is stored: open the workbook in a spreadsheet program, and save it')
        : storedScalar(cell);
    };
    return fills ? ValueArray.of(fills.bottom - top + 1, fills.right - left + 1, stored) : stored(0, 0);
  }

  private areasReadBy({ text }: FormulaText, evaluation: Evaluation): Area[] | undefined {
    const areas: Area[] = [];
    const formulas = new Set<DefinedName | undefined>([undefined]);
    for (const name of formulas) {
      const references = referencesOf(name ? name.formula : text);
      if (!references) return undefined;
      for (const node of references) {
        const definition = node.kind === 'name' && evaluation.definitionOf(node);
        if (definition) formulas.add(definition);
        else {
          const operand = name ? evaluation.shifted(evaluation.here, node, true) : evaluation.operand(node, true);
          if (operand instanceof Failure && !isExcelError(operand) && !isUnknown(operand)) return undefined;
          areas.push(...(areasIn(operand) ?? []));
        }
      }
    }
    return areas;
  }

  private compare(cell: CellFormula, result: Scalar): void {
    const stored = cell.sheet.rows[cell.row]?.[cell.column];
    if (this.book.isUncalculated || typeof stored !== 'number' || !isNumberLike(result) || result instanceof Failure)
      return;
    const found = savedValue(result);
    this.largest = Math.max(this.largest, Math.abs(stored));
    // The second term allows for large numbers that cancel.
    const room = 1e-6 * Math.max(1, Math.abs(stored)) + 1e-12 * this.largest;
    if (Math.abs(found - stored) > room) this.disagreement ??= { cell, found, stored };
  }
}
