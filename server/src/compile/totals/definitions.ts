import type { Calculator } from '../../algebra/arithmetic';
import { isCrisp, type Affine } from '../../algebra/values';
import { toNumber } from '../../numbers/exact';
import type { Assembly } from '../rows/assembly';
import type { WrittenRow } from '../rows/constraints';
import { isEquality } from '../uncertainty/uncertain-rows';
import { repeatsAmong } from './repeats';

export interface Definition {
  variable: number;
  row: number;
  /** Its place among those that were found. */
  order: number;
}

/** How plainly a row defines a variable. The plainest readings are taken first, as each may uncover others. */
const [ASKED, FEEDING, REPORTING, DOUBTFUL, BURIED] = [0, 1, 2, 3, 4];

/** The sign with the prices as they are written. One that has only a range counts as positive. */
function usualSign(weight: Affine): number {
  if (isCrisp(weight)) return Math.sign(toNumber(weight));
  const terms = weight.prices.map(({ written = 1 }, at) => toNumber(written) * toNumber(weight.weights[at]));
  return Math.sign(terms.reduce((sum, term) => sum + term, toNumber(weight.constant)));
}

/**
 * Finds the equalities that only define a variable, from the top: a variable that stands in one equality and in
 * no other row is defined by it. Taking that row away may leave the next variable with one row, and so on.
 */
export class Definitions {
  /** Each comes before the definitions of the variables that it uses. */
  readonly found: Definition[] = [];
  readonly byRow = new Map<number, Definition>();
  readonly byVariable = new Map<number, Definition>();
  /** The equalities that repeat an earlier one, and so do not count. */
  readonly repeats: Map<number, number>;
  /** Whether a variable reaches the objective, itself or through the definitions that were found. */
  readonly feeds: Uint8Array;
  /** In how many rows each variable stands. */
  readonly uses: Int32Array;
  private readonly rows: WrittenRow[];
  private readonly counts: Int32Array;
  /** The exclusive or of a variable's remaining rows, which is its row once only one is left. */
  private readonly lastRow: Int32Array;
  private readonly waiting: number[][] = [[], [], [], [], []];
  private readonly subjects = new Map<number, number[]>();
  private readonly isUncertain: Set<number>;

  constructor(
    private readonly assembly: Assembly,
    arithmetic: Calculator,
    objective: Iterable<number>,
    private readonly asked: ReadonlySet<number> = new Set(),
    private readonly absent: (row: number) => boolean = () => false,
  ) {
    const { written: rows, variables } = assembly;
    this.rows = rows;
    this.isUncertain = new Set(assembly.uncertainRows);
    const equalities = [...rows.keys()].filter((row) => isEquality(rows[row]) && !absent(row));
    this.repeats = repeatsAmong(equalities, rows, arithmetic);
    [this.counts, this.lastRow] = [new Int32Array(variables.length), new Int32Array(variables.length)];
    this.feeds = new Uint8Array(variables.length);
    for (const column of objective) this.feeds[column] = 1;
    for (let row = 0; row < rows.length; row++) {
      if (!this.remains(row)) continue;
      for (const column of rows[row].columns) {
        this.counts[column]++;
        this.lastRow[column] ^= row;
      }
    }
    this.uses = this.counts.slice();
    for (let column = 0; column < variables.length; column++) this.consider(column);
  }

  /** Whether a row still limits its variables. */
  remains(row: number): boolean {
    const { lower, upper } = this.rows[row];
    return (
      (lower !== -Infinity || upper !== Infinity) && !this.repeats.has(row) && !this.byRow.has(row) && !this.absent(row)
    );
  }

  /** Goes on until no definition is left, or until `isDone` and no plain one is. */
  search(isDone: () => boolean = () => false, takesBuried: (definition: Definition) => boolean = () => true): this {
    for (let tier; (tier = this.waiting.findIndex((columns) => columns.length > 0)) >= 0;) {
      if (tier > FEEDING && isDone()) break;
      const variable = this.waiting[tier].pop()!;
      const definition = { variable, row: this.lastRow[variable], order: this.found.length };
      if (this.counts[variable] !== 1 || (tier >= DOUBTFUL && !this.isOnlyReading(definition, tier))) continue;
      if (tier !== BURIED || takesBuried(definition)) this.take(definition);
    }
    return this;
  }

  /** The variables that a row looks like the definition of: alone on a side, or else alone in their sign. */
  subjectsOf(row: number): number[] {
    if (this.subjects.has(row)) return this.subjects.get(row)!;
    const { columns, weights, alone = [] } = this.rows[row];
    const isPlain = (column: number): boolean => columns.includes(column) && isCrisp(weights[columns.indexOf(column)]);
    let subjects = alone.filter(isPlain);
    if (subjects.length === 0) {
      const signs = weights.map(usualSign);
      const sides = [1, -1].map((side) => columns.filter((_, at) => signs[at] === side));
      subjects = sides.flatMap((side) => (side.length === 1 ? side : [])).filter(isPlain);
    }
    this.subjects.set(row, subjects);
    return subjects;
  }

  private consider(variable: number): void {
    const row = this.lastRow[variable];
    if (this.counts[variable] !== 1 || !isEquality(this.rows[row])) return;
    const { lower, upper } = this.assembly.variables[variable];
    if (this.asked.has(variable)) this.waiting[ASKED].push(variable);
    else if (!this.subjectsOf(row).includes(variable)) {
      if (this.feeds[variable] || (lower === -Infinity && upper === Infinity)) this.waiting[BURIED].push(variable);
    } else if (this.feeds[variable] && !this.defersToOther(variable, row)) this.waiting[FEEDING].push(variable);
    else this.waiting[this.isUncertain.has(row) ? DOUBTFUL : REPORTING].push(variable);
  }

  /** In `spend = 5 y + fee`, both stand alone, but the one with no weight is meant. Of two such, the first is. */
  private defersToOther(variable: number, row: number): boolean {
    const { columns, weights } = this.rows[row];
    const isBare = (column: number): boolean => [1, -1].includes(weights[columns.indexOf(column)] as number);
    const best = this.subjectsOf(row).find(isBare);
    if (best === undefined || best === variable) return false;
    return !isBare(variable) || (this.counts[best] === 1 && this.feeds[best] === 1);
  }

  /** A doubtful reading is taken only where the row has no other. */
  private isOnlyReading({ variable, row }: Definition, tier: number): boolean {
    if (this.subjectsOf(row).some((other) => other !== variable && this.feeds[other])) return false;
    if (tier !== BURIED) return true;
    const { columns, weights } = this.rows[row];
    return !columns.some(
      (other, at) => other !== variable && this.counts[other] === 1 && this.feeds[other] && isCrisp(weights[at]),
    );
  }

  private take(definition: Definition): void {
    const { row, variable } = definition;
    const { columns, weights } = this.rows[row];
    if (!isCrisp(weights[columns.indexOf(variable)])) return;
    this.found.push(definition);
    this.byRow.set(row, definition);
    this.byVariable.set(variable, definition);
    for (const column of columns) {
      this.counts[column]--;
      this.lastRow[column] ^= row;
      this.feeds[column] ||= this.feeds[variable];
    }
    for (const column of columns) this.consider(column);
  }

  /** Some definitions, with all that use them, in the order in which they were found. */
  withUsers(wanted: Definition[]): Definition[] {
    const needed = new Set(wanted.map(({ variable }) => variable));
    const last = wanted.reduce((latest, { order }) => Math.max(latest, order), -1);
    const earlier = this.found.slice(0, last + 1);
    for (const { variable, row } of earlier.toReversed())
      if (this.rows[row].columns.some((column) => needed.has(column))) needed.add(variable);
    return earlier.filter(({ variable }) => needed.has(variable));
  }

  /** The definitions of some variables, and those that they lead down to, in the order in which they were found. */
  behind(variables: number[]): Definition[] {
    const reached = new Set(variables.flatMap((column) => this.byVariable.get(column) ?? []));
    for (const { row } of reached) {
      for (const column of this.rows[row].columns)
        if (this.byVariable.has(column)) reached.add(this.byVariable.get(column)!);
    }
    return [...reached].sort((a, b) => a.order - b.order);
  }
}
