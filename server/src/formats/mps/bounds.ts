import { sign, type Exact } from '../../numbers/exact';
import { numberField, SetChoice } from './fields';
import type { MpsLines } from './lines';
import { asLimit, numberAt } from '../number-text';
import type { Span } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import type { DiscreteKind, ProgramDraft } from '../program-draft';

interface BoundType {
  lower?: number | 'value';
  upper?: number | 'value';
  kinds?: DiscreteKind[];
}

const BOUND_TYPES = new Map<string, BoundType>([
  ['LO', { lower: 'value' }],
  ['UP', { upper: 'value' }],
  ['FX', { lower: 'value', upper: 'value' }],
  ['FR', { lower: -Infinity, upper: Infinity }],
  ['MI', { lower: -Infinity }],
  ['PL', { upper: Infinity }],
  ['BV', { kinds: ['binary'] }],
  ['LI', { lower: 'value', kinds: ['integer'] }],
  ['UI', { upper: 'value', kinds: ['integer'] }],
  ['SC', { upper: 'value', kinds: ['semi'] }],
  ['SI', { upper: 'value', kinds: ['semi', 'integer'] }],
]);

/** Reads the BOUNDS section, and applies the defaults that depend on what it leaves out. */
export class MpsBounds {
  private readonly sets: SetChoice;
  private readonly openBelow = new Map<number, Span>();
  private readonly zeroLimits = new Map<number, Span>();
  private readonly unboundedIntegers = new Map<number, Span>();

  constructor(
    private readonly lines: MpsLines,
    private readonly draft: ProgramDraft,
  ) {
    this.sets = new SetChoice('BOUNDS', draft.problems);
  }

  markInteger(column: number, span: Span): void {
    this.draft.markDiscrete('integer', this.draft.program.columns[column].name, span);
    this.unboundedIntegers.set(column, span);
  }

  readLine(): void {
    const { lines, draft } = this;
    const code = lines.field(0).toUpperCase();
    const type = BOUND_TYPES.get(code);
    if (!type) {
      const message = `Expected a bound type (${[...BOUND_TYPES.keys()].join(', ')}), found ${quote(lines.field(0))}.`;
      return draft.problems.error(message, lines.span(0));
    }
    lines.cutRemarkAt(4);
    const needsValue = type.lower === 'value' || type.upper === 'value';
    const nameField = this.nameField(needsValue);
    const hasValue = nameField + 1 < lines.count;
    if (nameField >= lines.count || lines.count > 4 || (needsValue && !hasValue && code !== 'SC')) {
      const message = `Expected ${code}, a set name if any, and a column${needsValue ? ' with its bound' : ''}.`;
      return draft.problems.error(message, lines.wholeLine());
    }
    const value = hasValue ? numberField(lines, nameField + 1, draft.problems) : Infinity;
    if (nameField === 2) this.sets.enter(lines, 1);
    if (value === undefined || !this.sets.isChosen) return;
    const column = this.columnAt(nameField);
    this.apply(type, column, needsValue ? asLimit(value, draft.problems, lines.span(lines.count - 1)) : value);
    if (value === 0 && type.kinds?.includes('semi')) this.zeroLimits.set(column, lines.wholeLine());
    if (code === 'MI') this.openBelow.set(column, lines.wholeLine());
  }

  /** Three fields are a set and a column, or a column and a value. */
  private nameField(needsValue: boolean): number {
    const { lines } = this;
    if (lines.count !== 3) return lines.count > 3 ? 2 : 1;
    const isColumn = (field: number): boolean => this.draft.columnIndex.has(lines.field(field));
    if (numberAt(lines.text, lines.starts[2], lines.ends[2]) === undefined)
      return needsValue && !isColumn(2) && isColumn(1) ? 1 : 2;
    if (isColumn(1) !== isColumn(2)) return isColumn(1) ? 1 : 2;
    return needsValue ? 1 : 2;
  }

  private columnAt(field: number): number {
    const name = this.lines.field(field);
    const known = this.draft.columnIndex.get(name);
    if (known !== undefined) return known;
    const message = `${quote(name)} is not in COLUMNS; it is added as a column with no cost and in no row.`;
    this.draft.problems.warn('bound-only', message, this.lines.span(field));
    return this.draft.addColumn(name, this.lines.starts[field]);
  }

  private apply({ lower, upper, kinds }: BoundType, column: number, value: Exact): void {
    const { draft } = this;
    const span = this.lines.wholeLine();
    if (lower !== undefined) draft.setBound(column, 'lower', lower === 'value' ? value : lower, span);
    if (upper !== undefined) draft.setBound(column, 'upper', upper === 'value' ? value : upper, span);
    kinds?.forEach((kind) => draft.markDiscrete(kind, draft.program.columns[column].name, span));
    this.unboundedIntegers.delete(column);
  }

  applyDefaults(): void {
    const { problems, program } = this.draft;
    for (const [column, span] of this.draft.negativeUpperBounds()) {
      column.lower = -Infinity;
      const message = `${quote(column.name)} has a negative upper bound and no lower one, which is read as -infinity; some solvers keep 0.`;
      problems.warn('negative-upper', message, span);
    }
    for (const [index, span] of this.openBelow) {
      if (this.draft.hasBound(index, 'upper')) continue;
      const message = `MI leaves the upper bound of ${quote(program.columns[index].name)} at +infinity; some solvers set it to 0.`;
      problems.warn('minus-infinity', message, span);
    }
    for (const [index, span] of this.zeroLimits) {
      const column = program.columns[index];
      if (column.upper !== 0 || sign(column.lower) < 0) continue;
      column.upper = Infinity;
      const message = `A semi-continuous bound of 0 is read as no upper bound, as in lp_solve; some solvers fix ${quote(column.name)} at 0.`;
      problems.warn('zero-semi', message, span);
    }
    this.unboundedIntegers.forEach((span, index) => this.draft.limitIntegerToOne(index, span));
  }
}
