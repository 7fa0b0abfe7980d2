import type { SourceFile } from '../algebra/fault';
import type { FamilyMember } from '../algebra/members';
import type { PlainColumn, PlainRow } from '../formats/plain-program';
import type { FuzzyNumber } from '../fuzzy/fuzzy-number';
import { toNumber, type Exact } from '../numbers/exact';
import type { ExactVector } from '../numbers/linear-system';
import type { FilePlace, Span } from '../syntax/diagnostic';
import type { Sense } from '../syntax/tree';

/** Stands for the constant among the variables of an affine expression. */
export const CONSTANT = -1;
/** The name of the optimal plan, which no candidate can have. */
export const OPTIMUM = 'optimum';

/** An expression's crisp part, and what each uncertain coefficient multiplies: each affine in the variables. */
export interface Collected {
  crisp: ExactVector;
  byCoefficient: Map<number, ExactVector>;
}

export interface Variable extends PlainColumn, FamilyMember {
  /** Where it stands in the imported file. */
  at?: number;
  /** A cost total: free, with no cost of its own, and defined by a row at the centre of the core. */
  total?: boolean;
  /** Weights of uncertain coefficients, to add to the crisp `cost`. */
  uncertainCost?: ExactVector;
  /** Its `var` line, or else its first use. An imported variable has none. */
  span?: Span;
  /** Set on a variable that only serves an uncertain constraint: its weight in that constraint. */
  helperWeight?: Exact;
}

/** `constant + Σ weights · coefficients`. */
export interface UncertainLimit {
  constant: Exact;
  weights: ExactVector;
}

/** `expression <= 0`, or `>= 0`, for every value of the coefficients in the cut at level 1 - necessity. */
export interface Requirement extends Collected {
  atMost: boolean;
  necessity: Exact;
}

export interface Row extends PlainRow, FamilyMember {
  /** Where it stands in the imported file. */
  at?: number;
  /** The total that this row only defines. */
  defines?: number;
  span?: Span;
  /** The row only serves an uncertain constraint. */
  helper?: boolean;
  /** The sides that the plan follows, one and the same in an equality. `lower` and `upper` have them at their centre. */
  limits?: { lower?: UncertainLimit; upper?: UncertainLimit };
  /** It is written as a bound of its one variable. */
  isBound?: boolean;
  /** What a row with a level asks for. The row itself is the worst case of that. */
  requirement?: Requirement;
}

export interface Coefficient extends FamilyMember {
  name: string;
  span: Span;
  /** The number that the data give for a named price. */
  written?: Exact;
  /** The factor of a `together` line, which is 1 at the written prices. */
  factor?: boolean;
  /** A limit and no price: every figure about prices has it at its centre. */
  limit?: boolean;
  /** Its value as a combination of forms, a row of D⁻¹. Missing in a fuzzy polytope, where there is no such thing. */
  inForms?: ExactVector;
}

/** One `~` line: a linear form in the coefficients, a row of D, and the fuzzy number that it lies in. */
export interface Form {
  name: string;
  /** It is the range of the factor of a `together` line. */
  factor?: boolean;
  span: Span;
  weights: ExactVector;
  number: FuzzyNumber;
}

/** Coefficients that forms tie to each other, and those forms. */
export interface Group {
  coefficients: number[];
  forms: number[];
}

export interface Uncertainty {
  coefficients: Coefficient[];
  forms: Form[];
  groups: Group[];
}

/** In a basis, a row's slack has the number `variables.length + row`. */
export type Candidate = { name: string; span: Span; isSaved?: boolean } & (
  { values: ExactVector } | { basis: number[] }
);

/** A `let` that names a linear expression, or one member of an indexed one. */
export interface NamedExpression extends Collected, FamilyMember {
  name: string;
  span: Span;
}

/** In the objective's units, or in percent of the size of the optimum's objective. */
export interface AcceptLine {
  /** Fully content up to `from`, and not at all from `to`. */
  from: Exact;
  to: Exact;
  percent: boolean;
  span: Span;
}

/** A variable that is written out in the objective. */
export interface Total {
  variable: number;
  /** Its definition, which holds at the centre of the core. */
  row: number;
  /** The definition as `… = 0`, where it needs the centre of a polytope: only the analysis knows that. */
  equation?: Collected;
  /** Bounds that the model states and the analysis leaves out, and the total's value in the other variables. */
  dropped?: { lower: Exact; upper: Exact; value: Collected; span: Span; origin?: FilePlace };
}

/** Costs are `c = Gθ + c0`, and each row of `Dθ` lies in one fuzzy number. */
export interface Model extends Uncertainty {
  sense: Sense;
  /** The objective, or the `import` that brings it. */
  span: Span;
  offset: Pick<Variable, 'cost' | 'uncertainCost'>;
  variables: Variable[];
  rows: Row[];
  /** The names that both a variable and a row have. */
  sharedNames: ReadonlySet<string>;
  candidates: Candidate[];
  expressions: NamedExpression[];
  /** Each comes after those that its definition uses. */
  totals: Total[];
  accept?: AcceptLine;
  /** The file that `at` points into. */
  imported?: SourceFile;
  /** Every uncertain cost sits on a total, so no price behind it is tested. */
  hiddenPrices?: boolean;
  /** The prices that a condition reads, and would turn within their range. Figures take it as it is at the written ones. */
  turningConditions?: string[];
  /** Each column that is only read through its table, as in `LANES[p, c]`, with that table. */
  tablesOfColumns?: [column: string, table: string][];
  /** Some row has `limits`; some row has a `requirement`. */
  hasLimits?: boolean;
  hasLevels?: boolean;
  /** Some number, such as `sqrt(2)`, is rounded, so no result can be given as a fraction. */
  rounded: boolean;
}

export const isPolytope = (group: Group): boolean => group.forms.length > group.coefficients.length;
export const isHelper = (variable: Variable): boolean => variable.helperWeight !== undefined;
/** The user's to choose: neither a helper nor a cost total. */
export const isDecision = (variable: Variable): boolean => !isHelper(variable) && !variable.total;

export const limitsOf = ({ limits }: Row): UncertainLimit[] =>
  [limits?.lower, limits?.upper].filter((limit) => limit !== undefined);

/** The groups that have a coefficient with a weight in some vector. */
export function groupsIn(
  vectors: Iterable<ReadonlyMap<number, unknown> | undefined>,
  { groups }: Uncertainty,
): Group[] {
  const used = new Set<number>();
  for (const vector of vectors) for (const coefficient of vector?.keys() ?? []) used.add(coefficient);
  return groups.filter(({ coefficients }) => coefficients.some((one) => used.has(one)));
}

/** The variables' names and then the slacks'. A slack takes its row's name, unless a variable has that name. */
export function columnNames({
  variables,
  rows,
  sharedNames,
}: Pick<Model, 'sharedNames'> & Record<'variables' | 'rows', readonly { name: string }[]>): string[] {
  const slacks = rows.map(({ name }) => (sharedNames.has(name) ? `${name} (slack)` : name));
  return variables.map(({ name }) => name).concat(slacks);
}

/** An expression's value for a plan, with the coefficients at a point. */
export function valueOf(expression: Collected, plan: ArrayLike<number>, coefficients: ArrayLike<number>): number {
  let value = 0;
  for (const [column, weight] of weightsOf(expression, coefficients))
    value += column === CONSTANT ? weight : weight * plan[column];
  return value;
}

/** An expression's weight on each variable, and on `CONSTANT`, with the coefficients at a point. */
export function weightsOf({ crisp, byCoefficient }: Collected, coefficients: ArrayLike<number>): Map<number, number> {
  const weights = new Map<number, number>();
  const addPart = (part: ExactVector, factor: number): void =>
    part.forEach((weight, column) => weights.set(column, (weights.get(column) ?? 0) + factor * toNumber(weight)));
  addPart(crisp, 1);
  byCoefficient.forEach((part, coefficient) => addPart(part, coefficients[coefficient]));
  return weights;
}
