import { fractionText, type Exact } from './exact';

/** Six significant digits, for people to read. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return value > 0 ? '∞' : value < 0 ? '-∞' : 'undefined';
  const size = Math.abs(value);
  if (size >= 10 ** digits && size < 1e15) return String(Math.round(value));
  const rounded = Number(value.toPrecision(digits));
  return size !== 0 && (size < 1e-5 || size >= 1e15) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** The number as a model would write it, with nothing lost. */
export const exactText = (value: Exact): string => (typeof value === 'number' ? String(value) : fractionText(value));

/** `3 x - y + 2`, from weights that are text already. A term with no name is a constant. */
export function linearText(terms: { weight: string; name: string }[]): string {
  const parts = terms.map(({ weight, name }, index) => {
    const negative = weight.startsWith('-');
    const size = negative ? weight.slice(1) : weight;
    const term = name === '' ? size : size === '1' ? name : `${size} ${name}`;
    return index === 0 ? `${negative ? '-' : ''}${term}` : ` ${negative ? '-' : '+'} ${term}`;
  });
  return parts.join('') || '0';
}

/** How many of a list to name. One more takes no longer than "and 1 more". */
export const namedCount = (total: number, most: number): number => (total <= most + 1 ? total : most);

/** `a, b and c`, or `a, b and 7 more`. */
export function listText(items: string[], most = 6): string {
  if (namedCount(items.length, most) < items.length)
    return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** `1,489,236`: the one spelling of a number in a report, a lens or a hover. */
export const amountText = (value: number, digits = 6): string =>
  formatNumber(value, digits).replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

export const countText = (count: number, noun: string): string =>
  `${amountText(count)} ${noun}${count === 1 ? '' : 's'}`;
