import { abs, add, isFinite, negate, sign, type Exact } from '../../numbers/exact';
import type { MpsBounds } from './bounds';
import { numberField, SetChoice } from './fields';
import type { MpsLines } from './lines';
import { asLimit, INFINITE_COEFFICIENT, isCoefficient } from '../number-text';
import type { Span } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import type { ProblemList } from '../problem-list';
import type { ProgramDraft } from '../program-draft';

export interface MpsRow {
  name: string;
  type: string;
  declaration: Span;
  columns: number[];
  weights: Exact[];
  lastColumn: number;
  RHS: GivenNumber | undefined;
  RANGES: GivenNumber | undefined;
  /** An indicator constraint, which the relaxation drops. */
  isConditional: boolean;
}

export interface GivenNumber extends Span {
  value: Exact;
}

const ROW_TYPES = new Set(['N', 'L', 'G', 'E']);
const FIXED_ROW_FIELD = 14;

/** Reads the sections ROWS, COLUMNS, RHS and RANGES. */
export class MpsMatrix {
  readonly rows = new Map<string, MpsRow>();
  private readonly problems: ProblemList;
  private readonly sets: Record<'RHS' | 'RANGES', SetChoice>;
  private column = -1;
  private columnName = '';
  private needsMerging = false;
  private marker: 'integer' | 'sos' | undefined;

  constructor(
    private readonly lines: MpsLines,
    private readonly draft: ProgramDraft,
    private readonly bounds: MpsBounds,
  ) {
    this.problems = draft.problems;
    this.sets = { RHS: new SetChoice('RHS', draft.problems), RANGES: new SetChoice('RANGES', draft.problems) };
  }

  readRow(): void {
    const { lines, problems } = this;
    lines.cutRemarkAt(2);
    const type = lines.field(0).toUpperCase();
    if (!ROW_TYPES.has(type)) {
      return problems.error(`Expected a row type (N, L, G or E), found ${quote(lines.field(0))}.`, lines.span(0));
    }
    if (lines.count !== 2) {
      const hint = type === 'N' && lines.count === 6 ? ' Several objectives are not supported.' : '';
      return problems.error(`Expected a row type and one name.${hint}`, lines.wholeLine());
    }
    const name = lines.field(1);
    const declaration = lines.span(1);
    if (this.rows.has(name)) return problems.error(`The row ${quote(name)} is declared twice.`, declaration);
    this.rows.set(name, {
      name,
      type,
      declaration,
      columns: [],
      weights: [],
      lastColumn: -1,
      RHS: undefined,
      RANGES: undefined,
      isConditional: false,
    });
  }

  readEntries(): void {
    const { lines } = this;
    // Fixed MPS may leave the name blank to go on with the same column.
    const first = lines.count % 2 === 0 && lines.indent >= FIXED_ROW_FIELD && this.column >= 0 ? 0 : 1;
    lines.cutRemarkAt(first + 2);
    lines.cutRemarkAt(first + 4);
    const rowName = lines.count > first ? lines.field(first) : '';
    const row = this.rows.get(rowName);
    if (!row && this.readMarker()) return;
    if (lines.count !== first + 2 && lines.count !== first + 4) {
      return this.problems.error('Expected a column, then one or two pairs of a row and a number.', lines.wholeLine());
    }
    if (first === 1) {
      const name = lines.field(0);
      if (name !== this.columnName) this.startColumn(name);
    }
    this.addEntry(row, first);
    if (lines.count > first + 2) this.addEntry(this.rows.get(lines.field(first + 2)), first + 2);
  }

  private readMarker(): boolean {
    const { lines } = this;
    const unquoted = (field: number): string => lines.field(field).replaceAll("'", '').toUpperCase();
    if (lines.count < 2 || unquoted(lines.count - 2) !== 'MARKER') return false;
    const word = unquoted(lines.count - 1);
    if (word === 'INTORG') this.marker = 'integer';
    else if (word === 'SOSORG') this.marker = 'sos';
    else if (word === 'INTEND' || word === 'SOSEND') this.marker = undefined;
    else this.problems.error("Expected 'INTORG' or 'INTEND' after 'MARKER'.", lines.span(lines.count - 1));
    return true;
  }

  private startColumn(name: string): void {
    const known = this.draft.columnIndex.get(name);
    this.columnName = name;
    this.column = known ?? this.draft.addColumn(name, this.lines.starts[0]);
    if (this.marker === 'integer') this.bounds.markInteger(this.column, this.lines.span(0));
    else if (this.marker === 'sos') this.draft.markDiscrete('sos', name, this.lines.span(0));
    if (known === undefined) return;
    this.needsMerging = true;
    const message = `The column ${quote(name)} comes back after other columns; all its entries are added up.`;
    this.problems.warn('split-column', message, this.lines.span(0));
  }

  private addEntry(row: MpsRow | undefined, field: number): void {
    if (!row) return this.reportUnknownRow(field);
    const weight = numberField(this.lines, field + 1, this.problems);
    if (weight === undefined || weight === 0) return;
    if (!isCoefficient(weight)) return this.problems.error(INFINITE_COEFFICIENT, this.lines.span(field + 1));
    if (row.lastColumn === this.column) {
      this.needsMerging = true;
      const message = `${quote(this.columnName)} has two entries in the row ${quote(row.name)}; they are added up.`;
      this.problems.warn('repeated-entry', message, this.lines.span(field, field + 1));
    }
    row.lastColumn = this.column;
    row.columns.push(this.column);
    row.weights.push(weight);
  }

  reportUnknownRow(field: number): void {
    this.problems.error(`The row ${quote(this.lines.field(field))} is not declared in ROWS.`, this.lines.span(field));
  }

  readLimits(section: 'RHS' | 'RANGES'): void {
    const { lines, problems } = this;
    lines.cutRemarkAt(3);
    lines.cutRemarkAt(5);
    if (lines.count < 2 || lines.count > 5 || this.lacksLastNumber()) {
      return problems.error(
        'Expected a set name if any, then one or two pairs of a row and a number.',
        lines.wholeLine(),
      );
    }
    if (lines.count % 2 === 1) this.sets[section].enter(lines, 0);
    for (let field = lines.count % 2; field < lines.count; field += 2) {
      const row = this.rows.get(lines.field(field));
      if (!row) return this.reportUnknownRow(field);
      const value = numberField(lines, field + 1, problems);
      if (value === undefined || !this.sets[section].isChosen) continue;
      const given = { value, start: lines.starts[field], end: lines.ends[field + 1] };
      if (row[section]) {
        problems.warn(
          `repeated-${section}`,
          `${quote(row.name)} stands twice in ${section}; the last value counts.`,
          given,
        );
      }
      row[section] = given;
    }
  }

  /** Without this check, a line that lost its last number would seem to have no set name. */
  private lacksLastNumber(): boolean {
    const { lines, rows } = this;
    return (
      lines.count % 2 === 0 &&
      !rows.has(lines.field(0)) &&
      rows.has(lines.field(lines.count - 1)) &&
      rows.has(lines.field(1))
    );
  }

  /** Moves the costs and the constraints into the program. */
  transfer(objective: MpsRow | undefined): void {
    const { rows } = this.draft.program;
    if (objective) this.draft.addToObjective({ ...objective, constant: 0 });
    for (const row of this.rows.values()) {
      if (row.type === 'N' && row.RANGES) {
        this.problems.warn('free-range', `The range of the N row ${quote(row.name)} is ignored.`, row.RANGES);
      }
      if (row === objective || row.isConditional) continue;
      if (row.type === 'N') {
        const message = `The N row ${quote(row.name)} is dropped: the objective is ${quote(objective?.name ?? '')}.`;
        this.problems.warn('extra-objective', message, row.declaration);
        continue;
      }
      const { lower, upper } = this.limitsOf(row);
      if (lower === Infinity || upper === -Infinity) {
        this.problems.error(
          `The row ${quote(row.name)} cannot reach an infinite right-hand side.`,
          row.RHS ?? row.declaration,
        );
      }
      rows.push({
        name: row.name,
        lower,
        upper,
        columns: row.columns,
        weights: row.weights,
        at: row.declaration.start,
      });
    }
    if (this.needsMerging) this.draft.mergeRepeatedTerms();
  }

  private limitsOf({ type, RHS, RANGES }: MpsRow): { lower: Exact; upper: Exact } {
    const side = RHS ? asLimit(RHS.value, this.problems, RHS) : 0;
    if (!RANGES) return { lower: type === 'L' ? -Infinity : side, upper: type === 'G' ? Infinity : side };
    const range = asLimit(RANGES.value, this.problems, RANGES);
    const step = type === 'E' ? range : type === 'G' ? abs(range) : negate(abs(range));
    const other = !isFinite(step) ? step : isFinite(side) ? add(side, step) : side;
    return sign(step) < 0 ? { lower: other, upper: side } : { lower: side, upper: other };
  }
}
