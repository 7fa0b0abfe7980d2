import { Fault } from '../../algebra/fault';
import type { LinearCode } from '../../algebra/linear';
import type { Binding, Formula, Loop } from '../../algebra/loops';
import type { Parameter } from '../../algebra/parameter';
import type { TupleSet } from '../../algebra/sets';
import { Tied, writtenValue, type Value } from '../../algebra/values';
import type { Exact } from '../../numbers/exact';
import type { DiagnosticCode, Fix, Span } from '../../syntax/diagnostic';
import { suggest } from '../../syntax/spelling';
import { baseOf, childrenOf, referencesIn, type Expression, type Membership, type Reference } from '../../syntax/tree';
import { fails } from '../faults';
import type { Meaning, Scope } from './scope';
import type { DataColumn } from './tables';

/** A compiled expression: it holds a variable, or it does not. */
export type Operand = { linear: LinearCode; value?: undefined } | { value: Formula<Value>; linear?: undefined };

export const isInfinite = (value: unknown): value is number => value === Infinity || value === -Infinity;

export const infiniteFault = (place: Span, subject = 'This'): Fault =>
  new Fault('number-range', place, `${subject} is infinite, and that can only be a whole side of an inequality.`);

/** An index that a `for` or a `sum` sets. */
export interface Dummy {
  slot: number;
  binding: Membership;
  position: number;
  set: Formula<TupleSet>;
}

/** What is known while one statement is compiled. The kinds of expression hold each other, and meet in `part`. */
export abstract class Unit {
  /** The parameters whose uncertain entries reach the result. */
  reads = new Set<Parameter>();
  dummies = new Map<string, Dummy>();
  /** The generators around the present place whose combinations are all certain to be met. */
  enclosing: Binding[] = [];
  /** All loops around the present place, outermost first. */
  around: Loop[] = [];
  /** The `let` that is being compiled, if it is one. */
  owner?: Parameter;
  /** Only written values are asked for here, as in a condition. */
  seesWritten = false;
  /** Entries that are of no use here unless they are uncertain. */
  mustBeUncertain?: Set<Expression>;
  /** The expressions whose value may be infinite, as a whole side of an inequality may. */
  readonly endless = new Set<Expression>();
  /** In the filter of a table: the bare names that are its columns. The first index is then the number of a row. */
  filtered?: Map<Expression, DataColumn>;
  failed = false;

  constructor(readonly scope: Scope) {}

  abstract part(expression: Expression): Operand;

  /** The written value of an expression that must be a plain number. */
  number(expression: Expression): Formula<Exact> {
    if (expression.kind === 'number') return () => expression.value;
    const { scope } = this;
    const { value, other } = this.written(() => this.withoutVariables(expression));
    if (other) {
      const name = baseOf(other);
      const { hint, fixes } = suggest(name, [...scope.parameterNames(), ...this.dummies.keys()]);
      const why = scope.coefficients.has(name.name) ? 'is uncertain' : "is not a constant that 'let' defines";
      if (scope.lacksImport) return this.giveUp();
      return this.fail(
        'not-constant',
        name,
        `A number is needed here, but '${name.name}' ${why}.${scope.keyHint(name.name) || hint}`,
        fixes,
      );
    }
    return (frame) => this.writtenOf(value(frame), expression);
  }

  /** Lets an expression be infinite, and so the parts that it may simply be equal to. */
  allowInfinity(expression: Expression): void {
    this.endless.add(expression);
    const picks =
      expression.kind === 'call'
        ? ['min', 'max'].includes(expression.callee)
        : expression.kind === 'summation' && expression.operator !== 'sum';
    if (picks || ['group', 'negation', 'choice'].includes(expression.kind))
      for (const part of childrenOf(expression)) this.allowInfinity(part);
  }

  writtenOf(value: Value, place: Span): Exact {
    const written = typeof value === 'number' ? value : writtenValue(value, this.scope.arithmetic);
    if (written !== undefined) return written;
    const cause = value instanceof Tied ? `'${value.prices.find((one) => one.written === undefined)!.name}'` : 'this';
    throw new Fault('not-constant', place, `A number is needed here, but ${cause} is uncertain.`);
  }

  /** An expression that may hold parameters, or else the first variable or coefficient in it. */
  protected withoutVariables(expression: Expression): { value: Formula<Value>; other?: Reference } {
    const [other] = this.freeReferences(expression, ['variable', 'expression', 'coefficient']);
    return other ? { value: fails, other } : { value: this.part(expression).value ?? fails };
  }

  /** The references of some kinds in an expression, apart from the indices that its own sums set. */
  freeReferences(expression: Expression, kinds: string[], bound: string[] = []): Reference[] {
    if (expression.kind === 'name' || expression.kind === 'indexed') {
      const isBound = expression.kind === 'name' && !expression.quoted && bound.includes(expression.name);
      return !isBound && kinds.includes(this.meaningOf(expression).kind) ? [expression] : [];
    }
    const own = expression.kind === 'summation' ? expression.domain.bindings.flatMap(({ tuple }) => tuple.parts) : [];
    const inner = own.length > 0 ? [...bound, ...own.flatMap(referencesIn).map((one) => baseOf(one).name)] : bound;
    return childrenOf(expression).flatMap((child) => this.freeReferences(child, kinds, inner));
  }

  dummyOf(expression: Expression): Dummy | undefined {
    return expression.kind === 'name' && !expression.quoted ? this.dummies.get(expression.name) : undefined;
  }

  meaningOf(reference: Reference): Meaning | { kind: 'dummy'; dummy: Dummy } {
    const [dummy, column] = [this.dummyOf(reference), this.filtered?.get(reference)];
    if (column) return { kind: 'parameter', parameter: column.parameter, column };
    return dummy ? { kind: 'dummy', dummy } : this.scope.meaningOf(reference);
  }

  written<Result>(compile: () => Result): Result {
    const before = this.seesWritten;
    this.seesWritten = true;
    const result = compile();
    this.seesWritten = before;
    return result;
  }

  /** Compiles something with its prices wherever it stands, and tells what it reads apart from what the statement does. */
  aside<Result>(compile: () => Result): [Result, Parameter[]] {
    const { reads, seesWritten } = this;
    Object.assign(this, { reads: new Set(), seesWritten: false });
    const result: [Result, Parameter[]] = [compile(), [...this.reads]];
    Object.assign(this, { reads, seesWritten });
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
