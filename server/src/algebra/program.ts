import type { Relation, Sense } from '../syntax/tree';
import type { Calculator } from './arithmetic';
import type { Budget } from './budget';
import type { WatchedCondition } from './conditions';
import type { Fault, SourceSpan } from './fault';
import type { LinearCode, LinearForm, Terms } from './linear';
import type { Frame } from './loops';
import type { FamilyMember, Tuple } from './members';
import type { Derived, Parameter } from './parameter';
import type { TupleSet } from './sets';
import { affine, isCrisp, negated, plus, type Affine, type Value } from './values';

/** What a variable and a row share. No limit is an infinite one. */
export interface Limited extends FamilyMember {
  name: string;
  lower: Affine;
  upper: Affine;
  /** Only a variable can be. */
  integer?: boolean;
  /** Its own offset in the imported file, if that is not its family's. */
  at?: number;
}

/** `lower <= Σ weights[k] · x[columns[k]] <= upper`. In an equality the two limits are one and the same value. */
export interface TiedRow extends Limited, Omit<LinearForm, 'constant'> {
  /** The variables that stand alone on a side: the row may be the definition of one of them. */
  alone?: number[];
}

type RowBody = Omit<TiedRow, 'name'>;

/** The row `left relation right`. */
export function relate(left: LinearCode, relation: Relation, right: LinearCode, frame: Frame, terms: Terms): RowBody {
  left(frame, 1, terms);
  const onLeft = terms.columns.length;
  right(frame, -1, terms);
  let alone: number[] | undefined;
  if (onLeft === 1) alone = [terms.columns[0]];
  if (terms.columns.length === onLeft + 1) alone = alone ? [alone[0], terms.columns[onLeft]] : [terms.columns[onLeft]];
  const { columns, weights, constant } = terms.take(
    relation === '=' ? undefined : relation === '<=' ? -Infinity : Infinity,
  );
  const limit = negated(constant);
  const [lower, upper] = [relation === '<=' ? -Infinity : limit, relation === '>=' ? Infinity : limit];
  return { lower, upper, columns, weights, alone };
}

/** The row `lower <= middle <= upper`. */
export function between(lower: Value, middle: LinearCode, upper: Value, frame: Frame, terms: Terms): RowBody {
  middle(frame, 1, terms);
  const { columns, weights, constant } = terms.take();
  const moved = (limit: Value): Affine =>
    limit === Infinity || limit === -Infinity ? limit : affine(plus(limit, negated(constant), terms.arithmetic));
  return { lower: moved(lower), upper: moved(upper), columns, weights, alone: undefined };
}

export const isCrispRow = (row: TiedRow): boolean =>
  isCrisp(row.lower) && isCrisp(row.upper) && row.weights.every(isCrisp);

/** The variables or the rows of one statement. */
export interface ImportedFamily<Item> {
  name: string;
  place: SourceSpan;
  members: Derived<Item[]>;
}

export interface NamedSet {
  place: SourceSpan;
  /** How many indices the set itself takes: 0 unless it is one of a family of sets. */
  arity: number;
  /** It may throw a fault. */
  at(index: Tuple): TupleSet;
}

export interface NamedCells {
  readonly parameter: Parameter;
  /** The entries of the typed numbers at an address or a name. It may throw a fault, which stands at `place`. */
  entriesIn(text: string, place: SourceSpan): number[];
}

/** A rectangle of typed numbers that a `cells` line can make uncertain. */
export interface CellBlock {
  address: string;
  /** `both` is a price that stands in a row too, and so needs a level. */
  role: 'price' | 'limit' | 'both';
  label: string;
  count: number;
  /** The first few. */
  values: number[];
}

/** What only a workbook's model has. Its conditions and warnings are those of the present uncertain cells. */
export interface SheetParts {
  cells: NamedCells;
  /** The value that each variable has in the file. */
  saved: number[];
  conditions(): WatchedCondition[];
  warnings(): Fault[];
  /** It works the model out once more, and may throw a fault. */
  blocks(): CellBlock[];
}

/** A model in a language with sets and parameters, as an `import` brings it: its prices still have their names. */
export interface IndexedProgram {
  sense: Sense;
  arithmetic: Calculator;
  budget: Budget;
  sets: Map<string, NamedSet>;
  parameters: Map<string, Parameter>;
  /** Columns are numbered through these in order. Which entries are uncertain changes only their bounds. */
  variables: ImportedFamily<Limited>[];
  /** A declared variable that is no column, as nothing in the file uses it. */
  unusedVariable?(name: string, index: Tuple): Limited | undefined;
  rows: ImportedFamily<TiedRow>[];
  /** Those that shape the rows, the bounds and the objective. */
  conditions?: WatchedCondition[];
  sheet?: SheetParts;
  objective: { place: SourceSpan; form: Derived<LinearForm> };
}
