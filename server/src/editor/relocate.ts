import { diffWordsWithSpace } from 'diff';
import type { Span } from '../syntax/diagnostic';

/** Texts that take longer to compare have little in common. */
const MOST_DIFF_MS = 300;

/** A stretch of the old text that the new one has too, `shift` characters later. */
interface CommonStretch extends Span {
  shift: number;
}

function keptStretches(before: string, after: string): CommonStretch[] {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  // Whole lines go to the comparison, or a new line that starts like an old one would be taken for it.
  head = head === 0 ? 0 : before.lastIndexOf('\n', head - 1) + 1;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const middles = [before, after].map((text) => text.slice(head, text.length - tail));
  const changes = diffWordsWithSpace(middles[0], middles[1], { timeout: MOST_DIFF_MS }) ?? [];
  const kept: CommonStretch[] = [{ start: 0, end: head, shift: 0 }];
  let [start, shift] = [head, 0];
  for (const { value, added, removed } of changes) {
    if (!added && !removed) kept.push({ start, end: start + value.length, shift });
    if (!added) start += value.length;
    shift += added ? value.length : removed ? -value.length : 0;
  }
  return [...kept, { start: before.length - tail, end: before.length, shift: after.length - before.length }];
}

/** Where a span of one text is in a later version of it. What is gone leads to what took its place. */
export function relocate(span: Span, before: string, after: string): Span {
  if (before === after) return span;
  const written = before.slice(span.start, span.end);
  const kept = keptStretches(before, after);
  const first = kept.findLast(({ start }) => start <= span.start)!;
  const last = kept.find(({ end }) => end >= span.end) ?? kept.at(-1)!;
  const start = Math.min(span.start, first.end) + first.shift;
  const end = Math.max(start, Math.max(span.end, last.start) + last.shift);
  // Text that was moved, and is there only once, needs no guess.
  const moved = after.slice(start, end) === written ? -1 : after.indexOf(written);
  const isUnique = moved >= 0 && moved === after.lastIndexOf(written) && before.split(written).length === 2;
  return isUnique && (moved > end || moved + written.length < start)
    ? { start: moved, end: moved + written.length }
    : { start, end };
}
