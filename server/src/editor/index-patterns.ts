import type { Item } from '../analysis/result';
import { depthChange, is, T, type Token } from '../syntax/tokens';
import { looseName } from './declarations';
import type { Occurrence } from './occurrences';
import { tokensOf } from './places';
import type { SourceText } from './source';

/** An index in which `undefined` stands for any member. */
export type IndexPattern = (string | undefined)[];

/** The members that are spelt out in the brackets after a name. `ship[north, c]` gives `north` and `undefined`. */
export function patternOf({ clause, start }: Occurrence, source: SourceText): IndexPattern {
  const [, open, ...rest] = tokensOf(clause).filter((token) => token.startOffset >= start);
  if (!is(open, T.OpenSquare)) return [];
  const positions: Token[][] = [[]];
  for (let [at, depth] = [0, 1]; at < rest.length && (depth += depthChange(rest[at])) > 0; at++) {
    if (depth === 1 && is(rest[at], T.Comma)) positions.push([]);
    else positions.at(-1)!.push(rest[at]);
  }
  return positions.map(([token, ...others]) => {
    if (!token || others.length > 0) return undefined;
    const occurrence = source.occurrenceAt(token.startOffset);
    return is(token, T.Number) ? token.image : occurrence?.role === 'member' ? occurrence.name : undefined;
  });
}

/** Whether some index fits both. */
export const overlap = (first: IndexPattern, second: IndexPattern): boolean =>
  first.every(
    (member, at) => member === undefined || second[at] === undefined || looseName(member) === looseName(second[at]),
  );

/** The items of a family whose index fits a pattern. Members that differ only in case count if none fits exactly. */
export function membersOf(items: readonly Item[], family: string, pattern: IndexPattern): number[] {
  const members: number[] = [];
  items.forEach(
    (item, at) => item.family === family && !item.helper && overlap(pattern, item.index ?? []) && members.push(at),
  );
  const exact = members.filter((at) =>
    pattern.every((member, place) => member === undefined || member === items[at].index?.[place]),
  );
  return exact.length > 0 ? exact : members;
}
