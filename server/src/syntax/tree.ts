import type { Exact } from '../numbers/exact';
import type { Span } from './diagnostic';

export interface Name extends Span {
  kind: 'name';
  name: string;
  /** In an index, a quoted name is always a member. */
  quoted?: boolean;
}

/** `ship[p, "New York"]`. */
export interface Indexed extends Span {
  kind: 'indexed';
  base: Name;
  indices: Expression[];
}

export type Reference = Name | Indexed;

export type Expression =
  | Reference
  | (Span &
      (
        | { kind: 'number'; value: Exact }
        | { kind: 'infinity' | 'wildcard' }
        | { kind: 'group' | 'negation'; operand: Expression }
        | { kind: 'sum'; terms: Expression[] }
        | { kind: 'product'; factors: Expression[]; divisors: Expression[] }
        | { kind: 'power'; base: Expression; exponent: Expression }
        | { kind: 'call'; callee: string; args: Expression[] }
        | { kind: 'summation'; operator: 'sum' | 'max' | 'min'; domain: Domain; body: Expression }
        | { kind: 'choice'; condition: Condition; branches: Expression[] }
      ));

export interface RangeNode extends Span {
  kind: 'range';
  first: Expression;
  last: Expression;
}

/** Only an imported set can take indices. */
export type SetNode = Reference | RangeNode;

/** One index or member, or several in brackets. */
export interface TupleNode extends Span {
  kind: 'tuple';
  parts: Expression[];
}

/** `(p, c) in ROUTES`: it sets indices in a domain, and tests them in a condition. */
export interface Membership extends Span {
  kind: 'in';
  tuple: TupleNode;
  set: SetNode;
}

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

export type Condition =
  | Membership
  | (Span &
      (
        | { kind: 'comparison'; sides: Expression[]; comparisons: Comparison[] }
        | { kind: 'not'; operand: Condition }
        | { kind: 'and' | 'or'; operands: Condition[] }
      ));

/** What follows `for`, or stands in the brackets of `sum`. */
export interface Domain extends Span {
  bindings: Membership[];
  condition?: Condition;
}

export interface AmountNode extends Span {
  value: Expression;
  percent: boolean;
}

/** What stands on the right of `~`. */
export type Uncertain = Span &
  (
    | { kind: 'constructor'; callee: Name; args: AmountNode[] }
    | { kind: 'interval'; args: AmountNode[] }
    | { kind: 'around'; centre?: AmountNode; spread?: AmountNode }
  );

export type Relation = '<=' | '>=' | '=';
export type Sense = 'minimize' | 'maximize';

export interface Pattern extends Span {
  text: string;
  quoted: boolean;
}

/** What may follow the right of `~`. */
export interface PriceOptions {
  domain?: Domain;
  together?: Span & { name?: Reference };
  necessity?: AmountNode;
}

/** A cell of an inline table, without its outer spaces. */
export interface CellNode extends Span {
  text: string;
}

export type Wholeness = 'integer' | 'binary';

export interface VariableNode extends Span {
  name: Name;
  sets: SetNode[];
  whole?: Wholeness;
}

/** `columns of T from energy to iron` */
export interface ColumnsNode extends Span {
  table: Name;
  first?: Name;
  last?: Name;
}

export interface TableOptions {
  sheet?: Name;
  range?: Name;
  numbered?: Span;
  default?: Expression;
  filter?: Condition;
}

interface StatementFields {
  objective: { sense: Sense; label?: Name; expression: Expression };
  /** A side is a list, for `x, y >= 0`. */
  constraint: {
    label?: Name;
    labelIndices?: Expression[];
    sides: Expression[][];
    relations: Relation[];
    necessity?: AmountNode;
    domain?: Domain;
  };
  free: { names: Reference[]; domain?: Domain };
  integer: { whole: Wholeness; names: Reference[]; domain?: Domain };
  /** `relax integers` */
  relax: object;
  let: { name: Name; indices?: Expression[]; value: Expression; domain?: Domain };
  /** It lists its items, once or for each index of a domain, or else takes the columns of a table. */
  set: { name: Name; items: (TupleNode | RangeNode)[]; domain?: Domain; columns?: ColumnsNode };
  /** It has a path, or rows, of which the first is the header. */
  table: { name: Name; path?: Name; keys: Name[]; rows: (Span & { cells: CellNode[] })[] } & TableOptions;
  var: { declarations: VariableNode[] };
  shape: { name: Name; parameter: Name; body: Expression };
  range: { forms: Expression[]; value: Uncertain } & PriceOptions;
  cost: { patterns: Pattern[]; value: Uncertain } & PriceOptions;
  limit: StatementFields['cost'];
  cells: { addresses: Name[]; value: Uncertain } & PriceOptions;
  expand: { patterns: Pattern[] };
  accept: { from: AmountNode; to?: AmountNode };
  candidate: { name: Name; basis?: Reference[]; values: { name: Reference; value: Expression }[] };
  import: { path: Name; data: Name[]; sheet?: Name; relaxed: boolean };
  /** What is left of a statement with a syntax error: enough for the others to be read without false alarms. */
  broken: { meant: ClauseKind; declared: Name[] };
}

export type StatementKind = keyof StatementFields;
export type ClauseKind = Exclude<StatementKind, 'broken'> | 'heading';
export type StatementOf<Kind extends StatementKind> = Span & { kind: Kind } & StatementFields[Kind];
export type Statement = { [Kind in StatementKind]: StatementOf<Kind> }[StatementKind];

/** Whether a statement gives ranges, with a `~`. */
export const givesRanges = (kind: ClauseKind): boolean => ['range', 'cells', 'cost', 'limit'].includes(kind);
/** Whether it names variables or rows by patterns, such as `ship_*`. */
export const takesPatterns = (kind: ClauseKind): boolean => ['cost', 'limit', 'expand'].includes(kind);

/** The statement that gives the objective. */
export type Head = StatementOf<'objective'> | StatementOf<'import'>;
export const isHead = (one: Statement): one is Head => one.kind === 'objective' || one.kind === 'import';

export function statementsOf<Kind extends StatementKind>(statements: Statement[], kind: Kind): StatementOf<Kind>[] {
  return statements.filter((statement) => statement.kind === kind) as unknown as StatementOf<Kind>[];
}

/** The operands of an expression. Indices, domains and conditions are not among them. */
export function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'group':
    case 'negation':
      return [expression.operand];
    case 'sum':
      return expression.terms;
    case 'product':
      return [...expression.factors, ...expression.divisors];
    case 'power':
      return [expression.base, expression.exponent];
    case 'call':
      return expression.args;
    case 'summation':
      return [expression.body];
    case 'choice':
      return expression.branches;
    default:
      return [];
  }
}

export const baseOf = (reference: Reference): Name => (reference.kind === 'name' ? reference : reference.base);

export const indicesOf = (reference: Reference): Expression[] => (reference.kind === 'name' ? [] : reference.indices);

export function referencesIn(expression: Expression): Reference[] {
  const isReference = expression.kind === 'name' || expression.kind === 'indexed';
  return isReference ? [expression] : childrenOf(expression).flatMap(referencesIn);
}

export const namesIn = (expression: Expression): Name[] => referencesIn(expression).map(baseOf);

/** Calls a function on every node of a tree, parents first. */
export function visitNodes(node: object, visit: (node: Span & { kind?: string }) => void): void {
  if ('start' in node) visit(node as Span);
  else if (!Array.isArray(node) && !('name' in node)) return;
  for (const child of Object.values(node)) if (typeof child === 'object' && child !== null) visitNodes(child, visit);
}

/** Every bare name in a node, also in its indices and domains. */
export function mentionedIn(node: Expression | SetNode | Condition): Name[] {
  const names: Name[] = [];
  visitNodes(node, (one) => one.kind === 'name' && names.push(one as Name));
  return names;
}
