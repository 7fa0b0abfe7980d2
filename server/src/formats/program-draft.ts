import { add, max, min, sign, type Exact } from '../numbers/exact';
import { foldStandIn, STAND_INS } from './constant-columns';
import type { PlainColumn, PlainProgram, PlainRow, ReadOptions, ReadResult } from './plain-program';
import type { Span } from '../syntax/diagnostic';
import { listNames, quote } from '../syntax/quote';
import { ProblemList } from './problem-list';

const DISCRETE_KINDS = {
  integer: 'integer variables',
  binary: 'binary (0-1 integer) variables',
  partial: 'partial integer variables',
  semi: 'semi-continuous variables',
  sos: 'special ordered sets (SOS)',
  indicator: 'indicator constraints',
};
export type DiscreteKind = keyof typeof DISCRETE_KINDS;

interface Mentions {
  first: Span;
  names: Set<string>;
}

const naming = ({ names }: Mentions): string => (names.size > 0 ? ` (${listNames([...names])})` : '');

/** What a reader has found so far, and the rules that the formats share. */
export class ProgramDraft {
  readonly problems = new ProblemList();
  readonly program: PlainProgram = { sense: 'minimize', constant: 0, columns: [], rows: [] };
  readonly columnIndex = new Map<string, number>();
  private readonly given = { lower: [] as boolean[], upper: [] as boolean[] };
  private readonly negativeUppers = new Map<number, Span>();
  private readonly discrete = new Map<DiscreteKind, Mentions>();
  private quadratic: Mentions | undefined;

  addColumn(name: string, at: number): number {
    const index = this.program.columns.push({ name, cost: 0, lower: 0, upper: Infinity, at }) - 1;
    this.columnIndex.set(name, index);
    this.given.lower.push(false);
    this.given.upper.push(false);
    return index;
  }

  addToObjective({ columns, weights, constant }: Pick<PlainRow, 'columns' | 'weights'> & { constant: Exact }): void {
    const { program } = this;
    columns.forEach((index, term) => {
      program.columns[index].cost = add(program.columns[index].cost, weights[term]);
    });
    program.constant = add(program.constant, constant);
  }

  /** Where every stated bound holds. The first one replaces the default. */
  tightenBound(index: number, side: 'lower' | 'upper', value: Exact, span: Span): void {
    const column = this.program.columns[index];
    if (this.hasBound(index, side)) column[side] = value = (side === 'lower' ? max : min)(column[side], value);
    this.setBound(index, side, value, span);
  }

  limitIntegerToOne(index: number, span: Span): void {
    const column = this.program.columns[index];
    column.upper = 1;
    const message = `The integer column ${quote(column.name)} has no upper bound and is read as 0..1; some solvers set none.`;
    this.problems.warn('unbounded-integer', message, span);
  }

  setBound(index: number, side: 'lower' | 'upper', value: Exact, span: Span): void {
    const column = this.program.columns[index];
    if (value === (side === 'lower' ? Infinity : -Infinity)) {
      const infinity = side === 'lower' ? '+infinity' : '-infinity';
      return this.problems.error(`The ${side} bound of ${quote(column.name)} cannot be ${infinity}.`, span);
    }
    if (this.hasBound(index, side) && column[side] !== value) {
      const message = `${quote(column.name)} has a second ${side} bound; the last one counts.`;
      this.problems.warn('repeated-bound', message, span);
    }
    column[side] = value;
    this.given[side][index] = true;
    if (side === 'upper' && sign(value) < 0) this.negativeUppers.set(index, span);
  }

  hasBound(index: number, side: 'lower' | 'upper'): boolean {
    return this.given[side][index];
  }

  /** The columns whose upper bound lies below the default lower bound, with the place of that bound. */
  negativeUpperBounds(): [PlainColumn, Span][] {
    const found: [PlainColumn, Span][] = [];
    this.negativeUppers.forEach((span, index) => {
      const column = this.program.columns[index];
      if (sign(column.upper) < 0 && !this.hasBound(index, 'lower')) found.push([column, span]);
    });
    return found;
  }

  markDiscrete(kind: DiscreteKind, name: string | undefined, { start, end }: Span): void {
    const mentions = this.discrete.get(kind) ?? { first: { start, end }, names: new Set<string>() };
    this.discrete.set(kind, mentions);
    if (name !== undefined) mentions.names.add(name);
  }

  markQuadratic(name: string | undefined, { start, end }: Span): void {
    this.quadratic ??= { first: { start, end }, names: new Set() };
    if (name !== undefined) this.quadratic.names.add(name);
  }

  /** Adds up the weights of a column that stands twice in a row, and drops zeros. */
  mergeRepeatedTerms(): void {
    const positions = new Int32Array(this.program.columns.length);
    for (const row of this.program.rows) mergeRow(row, positions);
  }

  finish({ relaxed }: ReadOptions): ReadResult {
    const { problems, program, quadratic } = this;
    if (quadratic) {
      const message = `The model has quadratic terms${naming(quadratic)}; only linear programs can be analysed.`;
      problems.error(message, quadratic.first, 'import-quadratic');
    }
    for (const [kind, mentions] of this.discrete) {
      const part = DISCRETE_KINDS[kind] + naming(mentions);
      if (relaxed) {
        const fate = kind === 'sos' || kind === 'indicator' ? 'dropped' : 'taken as continuous';
        problems.noteRelaxation(`This is the LP relaxation: ${part} are ${fate}.`, mentions.first);
      } else if (kind !== 'integer' && kind !== 'binary') {
        const message = `The model has ${part}; only its LP relaxation can be analysed.`;
        problems.error(message, mentions.first, 'import-discrete');
      }
    }
    if (problems.hasErrors) return { problems: problems.inFileOrder() };
    this.settleBounds();
    for (const kind of relaxed ? [] : (['integer', 'binary'] as const))
      for (const column of this.columnsOf(kind)) column.integer = true;
    for (const [name, value] of STAND_INS) if (this.columnIndex.has(name)) foldStandIn(program, name, value);
    return { program, problems: problems.inFileOrder() };
  }

  private settleBounds(): void {
    for (const column of this.columnsOf('binary')) {
      column.lower = max(column.lower, 0);
      column.upper = min(column.upper, 1);
    }
    for (const column of this.columnsOf('semi')) {
      column.lower = min(column.lower, 0);
      column.upper = max(column.upper, 0);
    }
  }

  private columnsOf(kind: DiscreteKind): PlainColumn[] {
    const names = [...(this.discrete.get(kind)?.names ?? [])];
    return names.map((name) => this.program.columns[this.columnIndex.get(name)!]);
  }
}

/** `positions` may hold stale entries: one counts only if the row has that column there. */
function mergeRow(row: PlainRow, positions: Int32Array): void {
  const { columns, weights } = row;
  let count = 0;
  for (let term = 0; term < columns.length; term++) {
    const column = columns[term];
    const position = positions[column];
    if (position < count && columns[position] === column) weights[position] = add(weights[position], weights[term]);
    else {
      positions[column] = count;
      columns[count] = column;
      weights[count++] = weights[term];
    }
  }
  if (count < columns.length) columns.length = weights.length = count;
  if (weights.includes(0)) {
    row.columns = columns.filter((_, term) => weights[term] !== 0);
    row.weights = weights.filter((weight) => weight !== 0);
  }
}
