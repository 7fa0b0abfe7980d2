import type { Calculator } from './arithmetic';
import { Fault, type SourceSpan } from './fault';
import type { Formula, Frame, Loop } from './loops';
import { Derived, type Parameter } from './parameter';
import { isCrisp, negated, plus, type Value } from './values';

// A model is built with its conditions as they are at the written prices. This is how they depend on those prices.

/** A condition at one value of its indices. What no price bears on is worked out already. */
export type Test = boolean | { not: Test } | { any: Test[] } | { difference: Value; holds: (order: number) => boolean };

export interface WatchedCondition {
  place: SourceSpan;
  /** What a message calls it, where its place shows no text. */
  subject?: string;
  /** For each value of the indices at which a price bears on it. */
  tests: Derived<Test[]>;
}

export const negation = (test: Test): Test => (typeof test === 'boolean' ? !test : { not: test });

/** `or`, or else `and`. `each` gives the parts in turn, until one of them settles it and the visit returns true. */
export function junction(isOr: boolean, each: (visit: (part: Test) => boolean) => boolean): Test {
  const any: Test[] = [];
  const visit = (part: Test): boolean => {
    if (typeof part !== 'boolean') any.push(isOr ? part : { not: part });
    return part === isOr;
  };
  if (each(visit)) return isOr;
  return any.length === 0 ? !isOr : isOr ? { any } : { not: { any } };
}

const mayHoldPrices = (reads: readonly Parameter[]): boolean => reads.some(({ changedAt }) => changedAt > 0);

/** `reads` are the parameters in the two sides, and `written` is the same comparison of the written values. */
export function comparisonTest(
  [left, right]: Formula<Value>[],
  holds: (order: number) => boolean,
  reads: readonly Parameter[],
  written: Formula<boolean>,
  arithmetic: Calculator,
): Formula<Test> {
  return (frame) => {
    const difference = mayHoldPrices(reads) ? plus(left(frame), negated(right(frame)), arithmetic) : 0;
    return isCrisp(difference) ? written(frame) : { difference, holds };
  };
}

/** A branch of an `if`, as a loop that runs once or not at all. */
export const branch =
  (condition: Formula<boolean>, taken: boolean): Loop =>
  (frame, body, a, b) =>
    condition(frame) === taken && body(frame, a!, b!) === true;

/** `around` are the loops and branches that the condition stands in, outermost first. */
export function watched(place: SourceSpan, around: Loop[], test: Formula<Test>, reads: Parameter[]): WatchedCondition {
  const run = (frame: Frame, level: number, tests: Test[]): void => {
    try {
      if (level < around.length) return void around[level](frame, run, level + 1, tests);
      const one = test(frame);
      if (typeof one !== 'boolean') tests.push(one);
    } catch (fault) {
      // The model was built without a fault, so it never came here.
      if (!(fault instanceof Fault)) throw fault;
    }
  };
  const list = (tests: Test[] = []): Test[] => (mayHoldPrices(reads) && run([], 0, tests), tests);
  return { place, tests: new Derived(reads, list) };
}
