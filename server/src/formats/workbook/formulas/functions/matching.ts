import { to15Digits } from '../combination';
import { Failure } from '../failure';
import { numberInText, type ValueArray, type PlainValue } from '../operands';

export const hasWildcards = (value: PlainValue): value is string => typeof value === 'string' && /[*?~]/.test(value);

/** `*` is any text, `?` any character, and `~` takes the next as it is. It backs up only to the last `*`. */
export function wildcardTest(pattern: string): (text: string) => boolean {
  const steps = pattern.toLowerCase().match(/~[*?~]|[^]/g) ?? [];
  return (original) => {
    const text = original.toLowerCase();
    let [at, step, star, resume] = [0, 0, -1, 0];
    while (at < text.length) {
      if (steps[step] === '*') [star, resume] = [step++, at];
      else if (steps[step] === '?' || steps[step]?.at(-1) === text[at]) [at, step] = [at + 1, step + 1];
      else if (star < 0) return false;
      else [at, step] = [++resume, star + 1];
    }
    return steps.slice(step).every((one) => one === '*');
  };
}

const exactKey = (value: PlainValue): PlainValue =>
  typeof value === 'string' ? value.toLowerCase() : typeof value === 'number' ? to15Digits(value) : value;

/** `SUMIF` takes the text "1" for the number, and a lookup does not. */
const looseKey = (value: PlainValue): PlainValue =>
  exactKey(typeof value === 'string' ? (numberInText(value) ?? value) : value);

function finder(keyOf: typeof exactKey): (block: ValueArray, wanted: PlainValue) => number[] {
  const indexes = new WeakMap<ValueArray, Map<PlainValue, number[]>>();
  return (block, wanted) => {
    if (!indexes.has(block)) {
      const index = new Map<PlainValue, number[]>();
      block.values.forEach((value, at) => {
        if (value === undefined || value instanceof Failure) return;
        const key = keyOf(value as PlainValue);
        (index.get(key) ?? index.set(key, []).get(key)!).push(at);
      });
      indexes.set(block, index);
    }
    return indexes.get(block)!.get(keyOf(wanted)) ?? [];
  };
}

/** Where a value stands among the `values` of a written block. Each block is hashed once. */
export const [findExactly, findLoosely] = [finder(exactKey), finder(looseKey)];
