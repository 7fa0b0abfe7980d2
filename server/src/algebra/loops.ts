import type { Budget } from './budget';
import { Fault, type SourceSpan } from './fault';
import type { Member } from './members';
import type { TupleSet } from './sets';

/** The values of the indices that are set, each in the slot that it was given when its expression was compiled. */
export type Frame = Member[];

/** An expression, compiled once and then run for each value of its indices. */
export type Formula<Result> = (frame: Frame) => Result;

/** `(p, c) in ROUTES`. Each position sets an index, or must equal a member that is known already. */
export interface Binding {
  set: Formula<TupleSet>;
  positions: ({ name: string; slot: number } | Formula<Member>)[];
  /** The set is the same in every frame, so that a runaway product can be refused before it starts. */
  isFixed: boolean;
}

/** Runs a body for each combination of indices. The two further arguments spare the body a closure for each run. */
export type Loop = <A, B>(frame: Frame, body: (frame: Frame, a: A, b: B) => void | boolean, a?: A, b?: B) => boolean;

type Body = (frame: Frame, a: unknown, b: unknown) => void | boolean;
type Level = (frame: Frame, body: Body, a: unknown, b: unknown) => boolean;

export function tupleFormula(parts: readonly Formula<Member>[]): Formula<Member[]> {
  const [first, second, third] = parts;
  if (parts.length === 1) return (frame) => [first(frame)];
  if (parts.length === 2) return (frame) => [first(frame), second(frame)];
  if (parts.length === 3) return (frame) => [first(frame), second(frame), third(frame)];
  return (frame) => {
    const tuple = new Array<Member>(parts.length);
    for (let at = 0; at < parts.length; at++) tuple[at] = parts[at](frame);
    return tuple;
  };
}

function levelOf({ set: setIn, positions }: Binding, inner: Level, budget: Budget, place: SourceSpan): Level {
  const bound = positions.flatMap((one, position) => (typeof one === 'function' ? [] : { ...one, position }));
  const given = positions.flatMap((one, position) => (typeof one === 'function' ? position : []));
  const givenIn = tupleFormula(positions.filter((one) => typeof one === 'function'));
  return (frame, body, a, b) => {
    const set = setIn(frame);
    const entries = given.length > 0 ? set.slice(given, givenIn(frame)) : undefined;
    const count = entries ? entries.length : set.size;
    budget.spendSteps(count, place);
    try {
      for (let at = 0; at < count; at++) {
        const entry = (set.cursor = entries ? entries[at] : at);
        for (let one = 0; one < bound.length; one++) frame[bound[one].slot] = set.memberAt(entry, bound[one].position);
        if (inner(frame, body, a, b)) return true;
      }
      return false;
    } catch (fault) {
      if (fault instanceof Fault && fault.chain.length === 0 && fault.code !== 'too-large')
        fault.bindings.unshift(...bound.flatMap(({ name, slot }) => (name ? `${name} = ${frame[slot]}` : [])));
      throw fault;
    }
  };
}

export const isOverFixedSet = ({ positions, isFixed }: Binding): boolean =>
  isFixed && positions.every((one) => typeof one !== 'function');

/** How many combinations the leading generators make for certain: those over whole, fixed sets. */
export function certainCount(generators: readonly Binding[], frame: Frame): number {
  let count = 1;
  for (const generator of generators) {
    if (count === 0 || !isOverFixedSet(generator)) break;
    count *= generator.set(frame).size;
  }
  return count;
}

/** How many combinations a domain makes, as far as the sizes of its sets tell. */
export interface DomainSize {
  least: number;
  most: number;
}

/** Only for a domain that stands in no other. */
export function sizeOfDomain(generators: readonly Binding[], hasCondition: boolean): DomainSize {
  const most = generators.every(isOverFixedSet) ? certainCount(generators, []) : Infinity;
  return { least: hasCondition || most === Infinity ? 0 : most, most };
}

/** A body that returns true ends the loop, which then returns true. A fault in it learns the indices' values. */
export function loopOver(
  generators: readonly Binding[],
  condition: Formula<boolean> | undefined,
  budget: Budget,
  place: SourceSpan,
): Loop {
  const innermost: Level = condition
    ? (frame, body, a, b) => condition(frame) && body(frame, a, b) === true
    : (frame, body, a, b) => body(frame, a, b) === true;
  const outermost = generators.reduceRight((inner, one) => levelOf(one, inner, budget, place), innermost);
  let isSized = generators.length < 2;
  return (frame, body, a, b) => {
    if (!isSized) budget.expect(certainCount(generators, frame), 'steps', 'combinations of indices', place);
    isSized = true;
    return outermost(frame, body as Body, a, b);
  };
}
