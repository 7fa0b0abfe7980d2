import { multiply, negate, toNumber, type Exact } from '../../numbers/exact';
import { numberAt } from '../number-text';
import type { StoredCell } from '../workbook/sheet';
import { textOf } from './grid';

export type Mark = '.' | ',';

/** A number as people write it. */
export interface Spelling {
  /** Its value with each decimal mark that fits it. `1,200` has two, and they differ. */
  values: Partial<Record<Mark, Exact>>;
  /** The digits and the marks between them. */
  digits: string;
  currency?: string;
  isPercent?: boolean;
}

const CODES = 'USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|NZD|INR|BRL|MXN|SEK|NOK|DKK|PLN|CZK|HUF|ZAR|kr\\.?|zł|Kč|Ft|Fr\\.|元|円';
// A cent sign would change the unit.
const CURRENCY = `[A-Z]{0,2}(?!¢)\\p{Sc}|${CODES}`;
const SPELLING = new RegExp(
  `^(?<before>[-+( ]*)(?<leading>${CURRENCY})?(?<between>[-+( ]*)` +
    `(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?[.,]?)(?<exponent>[eE][-+]?\\d+)?` +
    `(?<after>[-) ]*)(?:(?<percent>%)|(?<trailing>${CURRENCY}))?(?<last>[) ]*)$`,
  'u',
);
/** How Excel's accounting format shows 0. */
const ACCOUNTING_ZERO = new RegExp(`^(?:(${CURRENCY}) *-+|-+ *(${CURRENCY}))$`, 'u');
const INFINITY = /^([-+]?) *(?:inf|infinity|∞)$/i;
const IS_NEGATIVE: Record<string, boolean> = { '|': false, '+|': false, '-|': true, '|-': true, '(|)': true };
const MAX_LENGTH = 100;

/** Thousands in threes, or as in India: `12,34,567`. */
function digitsPattern(decimal: Mark, group: Mark): RegExp {
  const thousands = `[1-9]\\d{0,2}([${group}' ])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
  return new RegExp(`^(?:\\d*|${thousands})(?:[${decimal}]\\d*)?$`);
}
const DIGITS: Record<Mark, RegExp> = { '.': digitsPattern('.', ','), ',': digitsPattern(',', '.') };

const inAscii = (text: string): string =>
  text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replaceAll('’', "'");

function valueOf(digits: string, exponent: string, decimal: Mark): Exact | undefined {
  if (!DIGITS[decimal].test(digits)) return undefined;
  const [whole, fraction = ''] = digits.split(decimal);
  if (exponent && /\D/.test(whole)) return undefined;
  const literal = `${whole.replace(/\D/g, '')}.${fraction}${exponent}`;
  const value = numberAt(literal, 0, literal.length);
  return value === Infinity ? undefined : value;
}

function spellingWithoutDigits(text: string): Spelling | undefined {
  const [zero, infinity] = [ACCOUNTING_ZERO.exec(text), INFINITY.exec(text)];
  const value = zero ? 0 : infinity?.[1] === '-' ? -Infinity : Infinity;
  return zero || infinity
    ? { values: { '.': value, ',': value }, digits: '', currency: zero?.[1] ?? zero?.[2] }
    : undefined;
}

/** Takes apart `-$1,200.50`, `(12%)` or `1.200,5 €`. The text has only plain spaces. */
export function spellingOf(text: string): Spelling | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const parts = SPELLING.exec(inAscii(text))?.groups;
  if (!parts) return spellingWithoutDigits(inAscii(text));
  const { before, leading, between, digits, exponent = '', after, percent, trailing, last } = parts;
  const isNegative = IS_NEGATIVE[`${before}${between}|${after}${last}`.replaceAll(' ', '')];
  if (isNegative === undefined || (leading && (trailing || percent))) return undefined;
  const values: Spelling['values'] = {};
  for (const decimal of ['.', ','] as const) {
    const size = valueOf(digits, exponent, decimal);
    if (size !== undefined) values[decimal] = multiply(isNegative ? negate(size) : size, percent ? 0.01 : 1);
  }
  return Object.keys(values).length > 0
    ? { values, digits, currency: leading ?? trailing, isPercent: !!percent }
    : undefined;
}

/** A cell's number, good enough to judge a table's layout by. `decimal` settles `1,200` and `1.200`. */
export function roughNumber(cell: StoredCell, decimal: Mark = '.'): number | undefined {
  if (typeof cell !== 'string') return typeof cell === 'number' ? cell : undefined;
  if (/^\d{1,9}(?:\.\d\d?)?$/.test(cell)) return Number(cell);
  const values = spellingOf(textOf(cell))?.values;
  return values && toNumber((values[decimal] ?? values['.'] ?? values[','])!);
}
