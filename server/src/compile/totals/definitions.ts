import type { Calculator } from '../../algebra/arithmetic';
import type { LinearForm } from '../../algebra/linear';
import { isCrispRow } from '../../algebra/program';
import { sameItems } from '../../algebra/same-items';
import { isCrisp, type Affine } from '../../algebra/values';
import { sign, toNumber } from '../../numbers/exact';
import type { Sense } from '../../syntax/tree';
import type { Assembly } from '../rows/assembly';
import { isEndless, isEquality, type WrittenRow } from '../rows/constraints';
import type { Draft } from '../uncertainty/draft';
import { repeatsAmong } from './repeats';

export interface Definition {
  variable: number;
  row: number;
  /** Its place among those that were found. */
  order: number;
  /** The row is an inequality, against which the objective pushes the variable at the written prices. */
  isPushed: boolean;
}

export interface SearchRules {
  /** The variables that `expand` names. */
  asked?: ReadonlySet<number>;
  /** Once these rows and the variables asked for are defined, only plain definitions are taken. With none, all are. */
  needed?: number[];
  isAbsent?(row: number): boolean;
  takesBuried?(definition: Definition, found: Definitions): boolean;
  /** With none, only equalities define. */
  takesPushed?(definition: Definition, found: Definitions): boolean;
}

/** How plainly a row defines a variable. The plainest readings are taken first, as each may uncover others. */
const [ASKED, FEEDING, PUSHED, REPORTING, DOUBTFUL, BURIED] = [0, 1, 2, 3, 4, 5];

/** The value with the prices as they are written. One that has only a range counts as 1. */
function usual(weight: Affine): number {
  if (isCrisp(weight)) return toNumber(weight);
  const terms = weight.prices.map(({ written = 1 }, at) => toNumber(written) * toNumber(weight.weights[at]));
  return terms.reduce((sum, term) => sum + term, toNumber(weight.constant));
}

/** What the terms of a defining row add up to. */
export const limitOf = ({ lower, upper }: WrittenRow): Affine => (isEndless(lower) ? upper : lower);

/**
 * Finds the rows that only define a variable, from the top: a variable that stands in one equality and in no other
 * row is defined by it. Taking that row away may leave the next variable with one row, and so on.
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
  /** How much worse one more of a variable makes the objective in that way, at the written prices. Only for `takesPushed`. */
  readonly pull: Float64Array;
  /** In how many rows each variable stands. */
  readonly uses: Int32Array;
  private readonly rows: WrittenRow[];
  private readonly counts: Int32Array;
  /** The exclusive or of a variable's remaining rows, which is its row once only one is left. */
  private readonly lastRow: Int32Array;
  private readonly waiting: number[][] = [[], [], [], [], [], []];
  private readonly subjects = new Map<number, number[]>();
  private whole?: Definitions;

  constructor(
    private readonly assembly: Assembly,
    private readonly arithmetic: Calculator,
    private readonly objective: Pick<LinearForm, 'columns' | 'weights'> & { sense: Sense },
    private readonly rules: SearchRules = {},
  ) {
    const { written: rows, variables } = assembly;
    this.rows = rows;
    const equalities = [...rows.keys()].filter((row) => isEquality(rows[row]) && !rules.isAbsent?.(row));
    this.repeats = repeatsAmong(equalities, rows, arithmetic);
    [this.counts, this.lastRow] = [new Int32Array(variables.length), new Int32Array(variables.length)];
    [this.feeds, this.pull] = [new Uint8Array(variables.length), new Float64Array(variables.length)];
    objective.columns.forEach((column, at) => {
      this.feeds[column] = 1;
      this.pull[column] = usual(objective.weights[at]) * (objective.sense === 'minimize' ? 1 : -1);
    });
    for (let row = 0; row < rows.length; row++) {
      if (!this.remains(row)) continue;
      for (const column of rows[row].columns) {
        this.counts[column]++;
        this.lastRow[column] ^= row;
      }
    }
    this.uses = this.counts.slice();
    for (let column = 0; column < variables.length; column++) this.consider(column);
    this.search();
  }

  /** Whether a row still limits its variables. */
  remains(row: number): boolean {
    const { lower, upper } = this.rows[row];
    const isGone = this.repeats.has(row) || this.byRow.has(row) || this.rules.isAbsent?.(row);
    return (lower !== -Infinity || upper !== Infinity) && !isGone;
  }

  /** The same search, taken to its end. It finds these definitions first, and in the same order. */
  finished(): Definitions {
    if (this.waiting.every((columns) => columns.length === 0)) return this;
    return (this.whole ??= new Definitions(this.assembly, this.arithmetic, this.objective, {
      ...this.rules,
      needed: undefined,
    }));
  }

  private search(): void {
    const { takesBuried, takesPushed, needed, asked = [] } = this.rules;
    const [rows, variables] = [needed?.filter((row) => !this.repeats.has(row)), [...asked]];
    for (let tier; (tier = this.waiting.findIndex((columns) => columns.length > 0)) >= 0;) {
      while (rows && this.byRow.has(rows.at(-1)!)) rows.pop();
      while (this.byVariable.has(variables.at(-1)!)) variables.pop();
      if (tier > PUSHED && rows?.length === 0 && variables.length === 0) return;
      const variable = this.waiting[tier].pop()!;
      const definition = { variable, row: this.lastRow[variable], order: this.found.length, isPushed: tier === PUSHED };
      if (this.counts[variable] !== 1 || (tier >= DOUBTFUL && !this.isOnlyReading(definition, tier))) continue;
      const takes = tier === BURIED ? takesBuried : tier === PUSHED ? takesPushed : undefined;
      if (takes?.(definition, this) ?? true) this.take(definition);
    }
  }

  /** 1 if an inequality keeps a variable from falling, -1 if from rising, and 0 if it does both or may do either. */
  holdsUp(variable: number, row: number): number {
    const { columns, weights, lower, upper } = this.rows[row];
    const weight = weights[columns.indexOf(variable)];
    return isCrisp(weight) ? sign(weight) * (Number(isEndless(upper)) - Number(isEndless(lower))) : 0;
  }

  /** Whether the objective pushes a variable against an inequality that looks like its definition. */
  isPushedAgainst(variable: number, row: number): boolean {
    const { lower, upper } = this.assembly.variables[variable];
    const mayBeSubject = (lower === -Infinity && upper === Infinity) || this.subjectsOf(row).includes(variable);
    return mayBeSubject && this.pull[variable] * this.holdsUp(variable, row) > 0;
  }

  /** The variables that a row looks like the definition of: alone on a side, or else alone in their sign. */
  subjectsOf(row: number): number[] {
    if (this.subjects.has(row)) return this.subjects.get(row)!;
    const { columns, weights, alone = [] } = this.rows[row];
    const isPlain = (column: number): boolean => columns.includes(column) && isCrisp(weights[columns.indexOf(column)]);
    let subjects = alone.filter(isPlain);
    if (subjects.length === 0) {
      const signs = weights.map((weight) => Math.sign(usual(weight)));
      const sides = [1, -1].map((side) => columns.filter((_, at) => signs[at] === side));
      subjects = sides.flatMap((side) => (side.length === 1 ? side : [])).filter(isPlain);
    }
    this.subjects.set(row, subjects);
    return subjects;
  }

  private consider(variable: number): void {
    const row = this.lastRow[variable];
    const { lower, upper, integer } = this.assembly.variables[variable];
    // Being whole is a constraint on the terms, which writing the variable out would lose.
    if (this.counts[variable] !== 1 || integer) return;
    if (!isEquality(this.rows[row])) {
      if (this.rules.takesPushed && this.pull[variable] !== 0 && this.isPushedAgainst(variable, row))
        this.waiting[PUSHED].push(variable);
    } else if (this.rules.asked?.has(variable)) this.waiting[ASKED].push(variable);
    else if (!this.subjectsOf(row).includes(variable)) {
      if (this.feeds[variable] || (lower === -Infinity && upper === Infinity)) this.waiting[BURIED].push(variable);
    } else if (this.feeds[variable] && !this.defersToOther(variable, row)) this.waiting[FEEDING].push(variable);
    else this.waiting[isCrispRow(this.rows[row]) ? REPORTING : DOUBTFUL].push(variable);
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
    const own = weights[columns.indexOf(variable)];
    if (!isCrisp(own)) return;
    this.found.push(definition);
    this.byRow.set(row, definition);
    this.byVariable.set(variable, definition);
    for (const column of columns) {
      this.counts[column]--;
      this.lastRow[column] ^= row;
      this.feeds[column] ||= this.feeds[variable];
    }
    const pull = this.rules.takesPushed ? this.pull[variable] / toNumber(own) : 0;
    for (let at = 0; pull !== 0 && at < columns.length; at++)
      if (columns[at] !== variable) this.pull[columns[at]] -= pull * usual(weights[at]);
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

/** The last search without inequalities, and the last with them. */
const lastSearches = [0, 1].map(() => new WeakMap<Assembly, { inputs: unknown[]; definitions: Definitions }>());

/** Inequalities define too if `robust` is given: all but those. No range bears on it, so the next edit finds it done. */
export function findDefinitions(
  objective: LinearForm,
  asked: number[],
  needed: number[],
  robust: number[] | undefined,
  { assembly, scope, sense }: Draft,
): Definitions {
  const inputs = [objective, sense, asked.join(), needed.join(), robust?.join()];
  const lastSearch = lastSearches[robust ? 1 : 0];
  const last = lastSearch.get(assembly);
  if (last && sameItems(last.inputs, inputs)) return last.definitions;
  const barred = new Set(robust);
  const rules: SearchRules = { asked: new Set(asked), needed, takesPushed: robust && (({ row }) => !barred.has(row)) };
  const definitions = new Definitions(assembly, scope.arithmetic, { ...objective, sense }, rules);
  lastSearch.set(assembly, { inputs, definitions });
  return definitions;
}
