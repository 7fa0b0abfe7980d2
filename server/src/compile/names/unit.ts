import { Fault } from '../../algebra/fault';
import type { Formula, Binding } from '../../algebra/loops';
import type { Parameter } from '../../algebra/parameter';
import type { TupleSet } from '../../algebra/sets';
import type { DiagnosticCode, Fix, Span } from '../../syntax/diagnostic';
import type { Expression, Membership, Reference } from '../../syntax/tree';
import { fails } from '../faults';
import type { Meaning, Scope } from './scope';

/** An index that a `for` or a `sum` sets. */
export interface Dummy {
  slot: number;
  binding: Membership;
  position: number;
  set: Formula<TupleSet>;
}

/** What is known while one statement is compiled. */
export class Unit {
  /** The parameters whose uncertain entries reach the result. */
  readonly reads = new Set<Parameter>();
  dummies = new Map<string, Dummy>();
  /** The generators around the present place whose combinations are all certain to be met. */
  enclosing: Binding[] = [];
  /** Only written values are asked for here, as in a condition. */
  seesWritten = false;
  /** Entries that are of no use here unless they are uncertain. */
  mustBeUncertain?: Set<Expression>;
  failed = false;

  constructor(readonly scope: Scope) {}

  dummyOf(expression: Expression): Dummy | undefined {
    return expression.kind === 'name' && !expression.quoted ? this.dummies.get(expression.name) : undefined;
  }

  meaningOf(reference: Reference): Meaning | { kind: 'dummy'; dummy: Dummy } {
    const dummy = this.dummyOf(reference);
    return dummy ? { kind: 'dummy', dummy } : this.scope.meaningOf(reference);
  }

  written<Result>(compile: () => Result): Result {
    const before = this.seesWritten;
    this.seesWritten = true;
    const result = compile();
    this.seesWritten = before;
    return result;
  }

  /** Reports an error. Compiling goes on, to find the others, with a formula that fails in silence. */
  fail(code: DiagnosticCode, place: Span, reason: string, fixes?: Fix[]): () => never {
    this.scope.faults.report(new Fault(code, place, reason, { fixes }));
    this.failed = true;
    return fails;
  }

  /** For what has an error elsewhere. */
  giveUp(): () => never {
    return this.fail('syntax', { start: 0, end: 0 }, '');
  }
}
