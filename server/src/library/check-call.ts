import { isUint8Array } from 'node:util/types';
import { PARTS } from '../analysis/result';
import type { LibraryQuestion } from './answer';
import type { Options } from './api';

type Rule = [wanted: string, holds: (value: unknown) => boolean];

const upTo = (most: number) => (value: unknown) => typeof value === 'number' && value >= 0 && value <= most;
const isContent = (value: unknown): boolean => typeof value === 'string' || isUint8Array(value);
const isRecord = (value: unknown): value is object => Object.prototype.toString.call(value) === '[object Object]';

const COMMON: Record<string, Rule> = {
  files: ['an object of strings or bytes', (value) => isRecord(value) && Object.values(value).every(isContent)],
  folder: ['a path', (value) => typeof value === 'string'],
  timeLimit: ['a number from 0 up', upTo(Infinity)],
  signal: ['an AbortSignal', (value) => typeof (value as AbortSignal | null)?.throwIfAborted === 'function'],
  onProgress: ['a function', (value) => typeof value === 'function'],
};
const CUT: Rule = ['a number from 0 to 1', upTo(1)];
const END: Rule = ['a finite number', Number.isFinite];

const RULES: Record<LibraryQuestion['kind'], Record<string, Rule | undefined>> = {
  analyze: {
    ...COMMON,
    with: [
      `a list of any of ${PARTS.join(', ')}`,
      (value) => Array.isArray(value) && value.every((part) => PARTS.includes(part)),
    ],
    rivals: ['a whole number from 0 up', (value) => Number.isInteger(value) && upTo(Infinity)(value)],
    cut: CUT,
  },
  regret: { ...COMMON, cut: CUT, relative: ['true or false', (value) => typeof value === 'boolean'] },
  sweep: { ...COMMON, from: END, to: END },
};

/** Callers in plain JavaScript have no compiler, and a misspelt option must not pass for a default. */
export function checkCall(model: unknown, question: LibraryQuestion, options: Options): void {
  if (typeof model !== 'string') throw new TypeError('The model must be the text of a .flp file.');
  if (question.kind === 'sweep' && typeof question.name !== 'string')
    throw new TypeError('sweep needs the name of an uncertain coefficient.');
  for (const [name, value] of Object.entries(options)) {
    const [wanted, holds] = RULES[question.kind][name] ?? [];
    if (!holds) throw new TypeError(`${question.kind} has no option '${name}'.`);
    if (value !== undefined && !holds(value)) throw new TypeError(`The option '${name}' must be ${wanted}.`);
  }
}
