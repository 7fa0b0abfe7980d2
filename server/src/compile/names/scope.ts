import { ExactArithmetic, type Calculator } from '../../algebra/arithmetic';
import type { Budget } from '../../algebra/budget';
import type { WatchedCondition } from '../../algebra/conditions';
import type { LinearForm } from '../../algebra/linear';
import { indexedName, type FamilyMember, type Tuple } from '../../algebra/members';
import type { Parameter } from '../../algebra/parameter';
import type { IndexedProgram, NamedSet } from '../../algebra/program';
import type { TupleSet } from '../../algebra/sets';
import { Tied, type Price } from '../../algebra/values';
import type { Exact } from '../../numbers/exact';
import type { Problems, Span } from '../../syntax/diagnostic';
import { baseOf, type Name, type Reference, type StatementOf } from '../../syntax/tree';
import type { Faults } from '../faults';
import type { Columns } from './columns';
import type { KeySet, TellsApart } from './key-set';
import { namedAlike, type DataColumn, type DataTable } from './tables';

/** What `let` gives a name. Several lines may each define some entries. */
export interface LetDefinition {
  lines: StatementOf<'let'>[];
  isIndexed: boolean;
  /** It holds a variable. Its parameter then only sees to it that `forms` is up to date. */
  isLinear: boolean;
  parameter: Parameter;
  forms: LinearForm[];
}

export type Meaning =
  | { kind: 'parameter'; parameter: Parameter; column?: DataColumn }
  | { kind: 'expression'; definition: LetDefinition }
  | { kind: 'table'; table: DataTable }
  | { kind: 'ambiguous'; columns: DataColumn[] }
  /** `unknown` is what a statement with an error, or a file that was not read, may define. */
  | { kind: 'variable' | 'coefficient' | 'set' | 'unknown' };

/** A coefficient that has a range, and no written value. */
export type PlainPrice = Price & FamilyMember;

/** A product whose two sides both hold names that are not declared, and so count as variables. */
export interface Clash {
  span: Span;
  left: Reference[];
  right: Reference[];
}

/** Knows what each name stands for. */
export class Scope {
  readonly arithmetic: Calculator;
  readonly sets = new Map<string, NamedSet>();
  readonly tables = new Map<string, DataTable>();
  readonly definitions = new Map<string, LetDefinition>();
  readonly declaredVariables = new Set<string>();
  /** The names on the left of `~` that are no parameters. */
  coefficients = new Set<string>();
  /** The written values of the `let` lines with no index. Undefined for one whose definition has an error. */
  readonly constants = new Map<string, Exact | undefined>();
  /** Names whose definition has an error. */
  readonly broken = new Set<string>();
  /** A table or an imported file was not read, so any name may be one of its own. */
  isIncomplete = false;
  lacksImport = false;
  /** What messages call a set. */
  readonly setNames = new Map<TupleSet, string>();
  /** Variables that have the name of a column, which may have lost its index. */
  readonly bareColumns = new Map<string, Name>();
  /** Warnings that need the data, and so wait until all statements are compiled. */
  readonly laterChecks: (() => void)[] = [];
  readonly clashes: Clash[] = [];
  /** For each variable that sums or `for` lines make with no `var` line: a place, and its sets if they are clear. */
  readonly missingVars = new Map<string, { name: Name; sets?: Span[] }>();
  /** The sets of single members, which decide whether two spellings are one member. */
  readonly listings: KeySet[] = [];
  /** The conditions that read parameters. Undefined once the rows are compiled: no later one shapes the model. */
  conditions? = new Map<Span, WatchedCondition & { owner?: Parameter }>();
  private readonly prices = new Map<string, Tied>();
  private readonly columnsByName = new Map<string, DataColumn[]>();

  constructor(
    /** Those of the compilation that is under way. */
    public faults: Faults,
    readonly budget: Budget,
    readonly columns: Columns,
    readonly imported?: IndexedProgram,
  ) {
    this.arithmetic = imported?.arithmetic ?? new ExactArithmetic();
    imported?.sets.forEach((set, name) => this.sets.set(name, set));
  }

  get problems(): Problems {
    return this.faults.problems;
  }

  readonly tellsApart: TellsApart = (a, b) => this.listings.some((set) => set.lists(a) && set.lists(b));

  /** Starts a later compilation with the same names. */
  resume(faults: Faults): void {
    this.faults = faults;
    this.budget.reset();
  }

  runLaterChecks(): void {
    for (const check of this.laterChecks.splice(0)) this.faults.attempt(check);
  }

  /** The columns that a name may mean. */
  columnsNamed(name: string): DataColumn[] {
    if (this.tables.size === 0) return [];
    if (!this.columnsByName.has(name)) this.columnsByName.set(name, namedAlike(this.allColumns(), name));
    return this.columnsByName.get(name)!;
  }

  /** Without an index a name is no column, unless it is the whole left of `~`. */
  meaningOf(reference: Reference, isTarget = false): Meaning {
    const { name } = baseOf(reference);
    const isIndexed = reference.kind === 'indexed';
    if (this.broken.has(name)) return { kind: 'unknown' };
    if (this.declaredVariables.has(name)) return { kind: 'variable' };
    const columns = isIndexed || isTarget ? this.columnsNamed(name) : [];
    const definition = this.definitions.get(name);
    if (definition && (definition.isIndexed || !isIndexed || columns.length === 0))
      return definition.isLinear ? { kind: 'expression', definition } : { kind: 'parameter', ...definition };
    const parameter = this.imported?.parameters.get(name);
    if (parameter) return { kind: 'parameter', parameter };
    const table = this.tables.get(name);
    const isWhole = table && isIndexed && reference.indices.length > table.dimension;
    if (table && (isWhole || columns.length === 0)) return { kind: 'table', table };
    if (columns.length > 1) return { kind: 'ambiguous', columns };
    if (columns.length === 1) return { kind: 'parameter', parameter: columns[0].parameter, column: columns[0] };
    if (this.sets.has(name)) return { kind: 'set' };
    if (this.isIncomplete && isIndexed) return { kind: 'unknown' };
    return { kind: this.coefficients.has(name) ? 'coefficient' : 'variable' };
  }

  /** The value of a coefficient: the same object at each use. */
  coefficient(reference: Reference, index: Tuple): Tied {
    const { name: family } = baseOf(reference);
    const name = indexedName(family, index);
    if (!this.prices.has(name)) {
      const price: PlainPrice = {
        name,
        written: undefined,
        ...(index.length > 0 && { family, index }),
      };
      this.prices.set(name, new Tied(0, [price], [1]));
    }
    return this.prices.get(name)!;
  }

  allColumns(): DataColumn[] {
    return [...this.tables.values()].flatMap((table) => table.valueColumns);
  }

  parameters(): Parameter[] {
    return [
      ...(this.imported?.parameters.values() ?? []),
      ...(this.imported?.sheet ? [this.imported.sheet.cells.parameter] : []),
      ...[...this.tables.values()].flatMap(({ columns }) => columns.map((column) => column.parameter)),
      ...[...this.definitions.values()].map((definition) => definition.parameter),
    ];
  }

  /** A sentence to add to a message, if a name that was taken for a parameter is that of a key. */
  keyHint(name: string): string {
    const table = [...this.tables.values()].find(({ keyColumns }) => namedAlike(keyColumns, name).length > 0);
    return table ? ` '${name}' is a key of ${table.name}, and only the other columns are parameters.` : '';
  }

  /** A sentence to add where a column is missing: the wrong row may have been taken for a header. */
  headerHint(): string {
    const guessed = [...this.tables.values()].filter(({ statement }) => statement.path && !statement.range);
    return guessed
      .slice(0, 3)
      .map((table) => table.headerHint())
      .join('');
  }

  /** The names that stand for numbers, for a suggestion. */
  parameterNames(): string[] {
    const defined = [...this.definitions].filter(([, { isLinear }]) => !isLinear).map(([name]) => name);
    return [...defined, ...this.allColumns().map(({ name }) => name), ...(this.imported?.parameters.keys() ?? [])];
  }
}
