import type { Member } from '../../../algebra/members';
import type { ArithmeticOperator } from '../syntax/tree';
import { textToTime, timeToText } from './calendar';

/** NaN or an infinity stands for a result that is not defined. */
export const OPERATIONS: Record<ArithmeticOperator, (x: number, y: number) => number> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  less: (x, y) => (x < y ? 0 : x - y),
  '*': (x, y) => x * y,
  '/': (x, y) => x / y,
  div: (x, y) => Math.trunc(x / y),
  // The remainder has the divisor's sign.
  mod: (x, y) => (y === 0 ? x : (x % y) + (x % y !== 0 && x < 0 !== y < 0 ? y : 0)),
  '^': (x, y) => (x === 0 && y === 0 ? NaN : x ** y),
};

/** As in GLPK, `Infinity` is the largest number while written values are worked out: `0.9 * Infinity` is one too. */
export const HUGE = Number.MAX_VALUE;

/** What is left of `Infinity` is still no limit. */
export const endless = (number: number): number => (Math.abs(number) > 1e280 ? number * Infinity : number);

export const isLinearOperator = (operator: string): boolean => ['+', '-', '*', '/'].includes(operator);

export interface BuiltIn {
  /** A letter for each argument: `n` for a number and `t` for a text. */
  takes: string;
  /** How many of the last arguments may be left out. */
  optional?: number;
  /** The last argument may repeat. */
  repeats?: boolean;
  apply(...args: never[]): Member | undefined;
}

const atPlaces = (whole: (x: number) => number): BuiltIn => ({
  takes: 'nn',
  optional: 1,
  apply(x: number, places: number = 0) {
    if (!Number.isInteger(places)) return undefined;
    const scale = Number(`1e${places}`);
    return places > 17 || !Number.isFinite(x * scale) ? x : whole(x * scale) && whole(x * scale) / scale;
  },
});

function substring(text: string, from: number, length = text.length - from + 1): string | undefined {
  const fits = from >= 1 && length >= 0 && from + length <= text.length + 1;
  return fits && Number.isInteger(from) && Number.isInteger(length)
    ? text.slice(from - 1, from - 1 + length)
    : undefined;
}

const PLAIN = ['abs', 'ceil', 'floor', 'exp', 'log', 'log10', 'sqrt', 'sin', 'cos', 'tan'] as const;

/** All but `card`, which takes a set. */
export const BUILT_INS = new Map<string, BuiltIn>([
  ...PLAIN.map((name): [string, BuiltIn] => [name, { takes: 'n', apply: Math[name] }]),
  ['min', { takes: 'n', repeats: true, apply: Math.min }],
  ['max', { takes: 'n', repeats: true, apply: Math.max }],
  [
    'atan',
    { takes: 'nn', optional: 1, apply: (y: number, x?: number) => (x === undefined ? Math.atan(y) : Math.atan2(y, x)) },
  ],
  ['round', atPlaces((x) => Math.floor(x + 0.5))],
  ['trunc', atPlaces(Math.trunc)],
  ['length', { takes: 't', apply: (text: string) => text.length }],
  ['substr', { takes: 'tnn', optional: 1, apply: substring }],
  ['str2time', { takes: 'tt', apply: textToTime }],
  ['time2str', { takes: 'nt', apply: timeToText }],
]);

/** Random numbers and the clock: no two runs would give one model. */
export const UNREPEATABLE = ['Irand224', 'Uniform01', 'Uniform', 'Normal01', 'Normal', 'gmtime'];

/** A number as a text, with the 15 digits of C's `%.15g`. */
export function textOf(member: Member): string {
  if (typeof member === 'string') return member;
  if (!Number.isFinite(member)) return String(member);
  const [digits, exponent] = member.toExponential(14).split('e');
  if (Number(exponent) >= -4 && Number(exponent) < 15) return String(Number(member.toPrecision(15)));
  return `${Number(digits)}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}
