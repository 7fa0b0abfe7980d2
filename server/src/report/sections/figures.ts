import { isSettled, type Column, type Figure, type Range } from '../../analysis/result';
import { amountText, formatNumber } from '../../numbers/format';

// How a figure is written, in every place that shows one. Whatever reads as a promise is rounded to its safe side.

/** `179/325` still tells a reader something; `406659/875` does not. */
const LONGEST_FRACTION = 7;
/** Of a degree, of a bound, and of the decimal beside a fraction. */
const FIGURE_DIGITS = 4;
const PERCENT_DIGITS = 3;
/** A bound may be printed this far inside, relative to its size: a computed 665.6000000000004 is at most 665.6. */
const ROUND_OFF = 1e-11;

export const DOWN = -1;
export const UP = 1;
export type Direction = typeof DOWN | typeof UP;

/** Never rounds to exactly 1 what is not: 1 is where τ and μ_NS change their meaning. */
export function decimalText(value: number, digits = FIGURE_DIGITS): string {
  const text = amountText(value, digits);
  return text === '1' && value !== 1 && digits < 17 ? decimalText(value, digits + 1) : text;
}

/** `19/23 ≈ 0.8261`, or the decimal alone where the fraction is long or the decimal exact. */
export function valueText(value: number, fraction?: string, digits = 6): string {
  const isUseful =
    fraction && fraction.replace('-', '').length <= LONGEST_FRACTION && Number(formatNumber(value)) !== value;
  return isUseful ? `${fraction} ≈ ${decimalText(value, digits)}` : decimalText(value, digits);
}

/** Rounds in one direction only, so that what is printed is still proven. */
export function boundText(value: number, direction: Direction, digits = FIGURE_DIGITS): string {
  const rounded = Number(value.toPrecision(digits));
  // Neither many digits nor the 1 at which a degree changes its meaning leave room for that.
  const allowance = rounded === 1 || digits > 8 ? Number.EPSILON : ROUND_OFF;
  if (!Number.isFinite(value) || direction * (rounded - value) >= -allowance * Math.abs(value))
    return amountText(rounded, digits);
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
  return amountText(Number((rounded + direction * step).toPrecision(digits)), digits);
}

export const percentText = (share: number): string =>
  `${amountText(100 * Number(decimalText(share, PERCENT_DIGITS).replaceAll(',', '')), 15)}%`;
export const percentBound = (share: number, direction: Direction): string =>
  `${boundText(100 * share, direction, PERCENT_DIGITS)}%`;

/** `0.3 to 0.5`, or `at least 0.3`. */
function bracketText({ lower, upper }: Figure, write: (value: number, direction: Direction) => string): string {
  if (upper === Infinity) return `at least ${write(lower, DOWN)}`;
  return lower === -Infinity ? `at most ${write(upper, UP)}` : `${write(lower, DOWN)} to ${write(upper, UP)}`;
}

/** A degree or a tolerance: `19/23 ≈ 0.8261`, or `0.3 to 0.5` where it is only bounded. */
export const figureText = (figure: Figure): string =>
  isSettled(figure) ? valueText(figure.lower, figure.fraction, FIGURE_DIGITS) : bracketText(figure, boundText);

/** `μ_NS = 19/23 ≈ 0.8261`, or `μ_NS ≥ 0.3 (at most 0.5)`. */
export function statement(name: string, figure: Figure): string {
  if (isSettled(figure)) return `${name} = ${figureText(figure)}`;
  const upper = figure.upper === Infinity ? '' : ` (at most ${boundText(figure.upper, UP)})`;
  return `${name} ≥ ${boundText(figure.lower, DOWN)}${upper}`;
}

/** The same for a place inside brackets, where a bounded figure must bring none of its own. */
export const aside = (name: string, figure: Figure): string =>
  isSettled(figure) ? statement(name, figure) : `${name} is ${figureText(figure)}`;

export const amountFigureText = (figure: Figure): string =>
  isSettled(figure) ? amountText(figure.lower) : bracketText(figure, boundText);

/** A loss is a promise even when it is settled, so it is rounded up. */
export const lossAmountText = (loss: Figure): string =>
  isSettled(loss) ? boundText(loss.upper, UP) : bracketText(loss, boundText);

/** A loss as a share of the objective. With `DOWN`, a share that is promised from below, such as a rate. */
export const shareText = (share: Figure, direction: Direction = UP): string =>
  isSettled(share) ? percentBound(share.upper, direction) : bracketText(share, percentBound);

export const rangeText = ([low, high]: Range): string => `${amountText(low)} to ${amountText(high)}`;

/** The ends of a range within which something is safe: rounded inwards, with as many digits as keep them apart. */
export function safeEnds([low, high]: Range): [string, string] {
  if (low === high) return [amountText(low), amountText(high)];
  const width = (high - low) / Math.max(Math.abs(low), Math.abs(high));
  const digits = Number.isNaN(width) ? 6 : Math.min(15, Math.max(6, 2 - Math.floor(Math.log10(width))));
  return [boundText(low, UP, digits), boundText(high, DOWN, digits)];
}

export function safeRangeText(range: Range): string {
  const [[low, high], [from, to]] = [range, safeEnds(range)];
  if (low === high) return `only ${from}`;
  if (low === -Infinity) return high === Infinity ? 'any value' : `up to ${to}`;
  return high === Infinity ? `${from} or more` : `${from} to ${to}`;
}

/** With enough digits to differ from another value. */
export function distinctText(value: number, other: number, digits = 6): string {
  const text = amountText(value, digits);
  const looksSame = value !== other && text === amountText(other, digits);
  return looksSame && digits < 15 ? distinctText(value, other, digits + 2) : text;
}

/** The level of a cut is rounded up, as a promise for a cut holds for the narrower ones; but never up to 1. */
export function cutText(level: number, digits = FIGURE_DIGITS): string {
  const text = boundText(level, UP, digits);
  return text === '1' && level < 1 && digits < 15 ? cutText(level, digits + 1) : text;
}

export const columnText = (column: Column, field: keyof NonNullable<Column['fractions']>): string =>
  valueText(column[field], column.fractions?.[field], field === 'tau' || field === 'degree' ? FIGURE_DIGITS : 6);

/** Follows "prices": which of them a cut holds. */
export const scopeText = (level: number): string =>
  level < 1 ? `whose plausibility is above ${cutText(level)}` : 'that are fully plausible';
