import type { LinearCode } from '../../../algebra/linear';
import type { DomainSize, Formula, Loop } from '../../../algebra/loops';
import type { Member } from '../../../algebra/members';
import type { TupleSet } from '../../../algebra/sets';
import type { Value } from '../../../algebra/values';
import type { Braces, GmplNode } from '../syntax/tree';
import type { GmplScope } from './scope';

export interface SetFormula {
  dimension: number;
  at: Formula<TupleSet>;
}

/** An indexing expression. */
export interface Indexing {
  loop: Loop;
  /** The values of its dummy indices. */
  set: SetFormula;
  /** Only for a domain that stands in no other. */
  size(): DomainSize;
}

/**
 * Turns expressions into closures of algebra/. The kinds of expression hold each other, so their files meet here.
 *
 * What gives the program its shape (subscripts, sets, conditions) is worked out from written values, in floating
 * point as GLPK does it, and never depends on what is uncertain. Only coefficients and bounds keep their prices.
 */
export interface GmplCompiler {
  scope: GmplScope;
  /** A written number or text. */
  member(node: GmplNode): Formula<Member>;
  number(node: GmplNode): Formula<number>;
  condition(node: GmplNode): Formula<boolean>;
  set(node: GmplNode): SetFormula;
  /** A number that keeps its prices. */
  value(node: GmplNode): Formula<Value>;
  linear(node: GmplNode): LinearCode;
  /** Compiles a body with the domain's dummy indices in scope. */
  over<Result>(domain: Braces | undefined, body: (domain: Indexing) => Result): Result;
}
