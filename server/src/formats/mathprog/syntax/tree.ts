import type { Span } from '../../../syntax/diagnostic';

export interface GmplName extends Span {
  name: string;
}

export type ComparisonOperator = '<' | '<=' | '=' | '>=' | '>' | '<>';
export type ArithmeticOperator = '+' | '-' | 'less' | '*' | '/' | 'div' | 'mod' | '^';
export type SetOperator = 'union' | 'diff' | 'symdiff' | 'inter' | 'cross';
export type MembershipOperator = 'in' | 'not in' | 'within' | 'not within';
export type Operator =
  ArithmeticOperator | SetOperator | ComparisonOperator | MembershipOperator | '&' | '..' | 'by' | 'and' | 'or';
export type Iteration = 'sum' | 'prod' | 'min' | 'max' | 'setof' | 'forall' | 'exists';

export interface ChainLink {
  operator: Operator;
  operand: GmplNode;
}

/** One tree for numbers, texts, sets, conditions and linear forms: only the declarations tell them apart. */
export type GmplNode = Span &
  (
    | { kind: 'number'; text: string }
    | { kind: 'text'; text: string }
    | { kind: 'reference'; name: GmplName; subscripts: GmplNode[]; suffix?: GmplName }
    | { kind: 'call'; callee: GmplName; args: GmplNode[] }
    | { kind: 'tuple'; items: GmplNode[] }
    /** A literal set or an indexing expression. */
    | { kind: 'braces'; items: GmplNode[]; condition?: GmplNode }
    | { kind: 'iterated'; operator: Iteration; domain: Braces; body: GmplNode }
    | { kind: 'if'; condition: GmplNode; then: GmplNode; otherwise?: GmplNode }
    | { kind: 'prefix'; operator: '+' | '-' | 'not'; operand: GmplNode }
    /** Operators of one rank, from left to right. A list, so that a long sum is no deep tree. */
    | { kind: 'chain'; first: GmplNode; links: ChainLink[] }
  );

export type NodeOf<Kind extends GmplNode['kind']> = Extract<GmplNode, { kind: Kind }>;
export type Braces = Span & { kind: 'braces'; items: GmplNode[]; condition?: GmplNode };

export const operandsOf = ({ first, links }: NodeOf<'chain'>): GmplNode[] => [
  first,
  ...links.map(({ operand }) => operand),
];

export interface Attribute extends Span {
  /** Such as `integer`, `>=`, `:=` or `default`. */
  word: string;
  value?: GmplNode;
}

export interface Declaration extends Span {
  kind: 'set' | 'param' | 'var';
  name: GmplName;
  domain?: Braces;
  attributes: Attribute[];
}

export interface Constraint extends Span {
  kind: 'constraint';
  name: GmplName;
  domain?: Braces;
  sides: GmplNode[];
  relations: (Span & { word: ComparisonOperator })[];
}

export interface Objective extends Span {
  kind: 'minimize' | 'maximize';
  name: GmplName;
  domain?: Braces;
  value: GmplNode;
}

export interface TableInput extends Span {
  kind: 'table';
  driver: GmplNode;
  args: GmplNode[];
  set?: GmplName;
  keys: GmplName[];
  columns: { parameter: GmplName; field: GmplName }[];
}

export type Check = Span & { kind: 'check'; domain?: Braces; condition: GmplNode };
export type ForStatement = Span & { kind: 'for'; domain: Braces; body: GmplStatement[] };
/** `display`, `printf` or `table … OUT`. It is not run, and only the file that it writes matters. */
export type OutputStatement = { kind: 'output'; path?: GmplNode };
export type GmplStatement = Declaration | Constraint | Objective | TableInput | Check | ForStatement | OutputStatement;

export interface ModelSection {
  statements: GmplStatement[];
  /** Sets and parameters that are declared after `solve`. They may have data, which nothing uses. */
  afterSolve: Set<string>;
  /** Where the data section starts, if the file has one. */
  dataStart?: number;
}
