import type { Budget } from './budget';
import type { SourceSpan } from './fault';
import type { Formula, Loop } from './loops';
import type { Tuple } from './members';
import { ListedSet, type TupleSet } from './sets';

export type SetOperation = 'union' | 'inter' | 'diff' | 'symdiff';

/** The tuples of the first set keep their order, and come before those of the second. */
export function combined(
  a: TupleSet,
  operation: SetOperation,
  b: TupleSet,
  budget: Budget,
  place: SourceSpan,
): TupleSet {
  const result = new ListedSet(a.dimension);
  const take = (set: TupleSet, isKept: (tuple: Tuple) => boolean): void => {
    budget.spendSteps(set.size, place);
    for (const tuple of set)
      if (isKept(tuple) && result.add(tuple)) budget.expect(result.size, 'members', 'members', place);
  };
  if (operation === 'union') budget.expect(Math.max(a.size, b.size), 'members', 'members', place);
  take(a, (tuple) => operation === 'union' || b.has(tuple) === (operation === 'inter'));
  if (operation === 'union' || operation === 'symdiff') take(b, (tuple) => !a.has(tuple));
  return result;
}

/** The distinct values that a tuple takes in a loop. */
export function collected(
  loop: Loop,
  tuple: Formula<Tuple>,
  dimension: number,
  budget: Budget,
  place: SourceSpan,
): Formula<TupleSet> {
  return (frame) => {
    const set = new ListedSet(dimension);
    loop(frame, () => {
      set.add(tuple(frame));
      budget.expect(set.size, 'members', 'members', place);
    });
    return set;
  };
}

/** Undefined when the first set lies within the second. */
export function firstOutside(inner: TupleSet, outer: TupleSet, budget: Budget, place: SourceSpan): Tuple | undefined {
  budget.spendSteps(inner.size, place);
  for (const tuple of inner) if (!outer.has(tuple)) return tuple;
  return undefined;
}
