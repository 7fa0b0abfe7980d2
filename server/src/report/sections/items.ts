import type { Analysis, Column, Item, Plan } from '../../analysis/result';
import { amountText, listText, namedCount } from '../../numbers/format';
import { indicesWhere } from '../../numbers/sparse';
import type { Place } from '../blocks';
import { distinctText } from './figures';

// Variables, rows and columns: which to show, where they stand, and how two plans differ in them.

/** A smaller change, relative to the value, is the solver's rounding. */
const UNCHANGED = 1e-10;
/** But not if it is this share of the largest change: then it is the other half of a small move. */
const OTHER_HALF = 0.01;

/** A cost total only adds up the decisions, and would crowd them out of a short list. */
export const isDecision = ({ helper, total }: Item): boolean => !helper && !total;

export const placeOfItem = (analysis: Analysis, { span, origin }: Item): Place => ({
  span: span ?? analysis.span,
  origin,
});

/** The variable or the row that a column's number stands for. */
const subjectOf = ({ variables, rows }: Analysis, index: number): Item =>
  variables[index] ?? rows[index - variables.length];

export const placeOfColumn = (analysis: Analysis, index: number): Place =>
  placeOfItem(analysis, subjectOf(analysis, index));

export const visibleColumns = (analysis: Analysis, plan: Plan): Column[] =>
  plan.columns.filter((column) => column.limiting || column.weight > 0 || !subjectOf(analysis, column.index).helper);

export function slackOf({ rows }: Analysis, plan: Plan, row: number): number {
  const [activity, { lower, upper }] = [plan.activities[row], rows[row]];
  return Math.min(activity - lower, upper - activity) + 0;
}

/** The few largest items, the largest first, without sorting them all. */
export function largestOf<One>(items: One[], count: number, sizeOf: (item: One) => number): One[] {
  const best: { item: One; size: number }[] = [];
  for (const item of items) {
    const size = sizeOf(item);
    if (best.length === count && size <= best[count - 1].size) continue;
    const at = best.findIndex((other) => size > other.size);
    best.splice(at < 0 ? best.length : at, 0, { item, size });
    best.length = Math.min(best.length, count);
  }
  return best.map(({ item }) => item);
}

/** `a, b and 1,200 more`, from the first few of `total` names. */
export function namesText(first: string[], total: number): string {
  const rest = total - first.length;
  return rest > 0 ? `${first.join(', ')} and ${amountText(rest)} more` : listText(first, total);
}

/** The same from all items, of which only the first few are put into words. */
export const fewText = <One>(items: One[], most: number, textOf: (item: One) => string): string =>
  namesText(items.slice(0, namedCount(items.length, most)).map(textOf), items.length);

export function changedVariables({ variables }: Analysis, from: number[], to: number[]): number[] {
  const move = (index: number): number => Math.abs(to[index] - from[index]);
  const isClear = (index: number): boolean => move(index) > UNCHANGED * Math.abs(from[index]);
  const moved = indicesWhere(variables.length, (index) => move(index) > 0 && isDecision(variables[index]));
  const largest = moved.reduce((most, index) => (isClear(index) ? Math.max(most, move(index)) : most), 0);
  return moved.filter((index) => isClear(index) || (largest > 0 && move(index) > OTHER_HALF * largest));
}

export const changeText = (name: string, from: number, to: number): string =>
  `${name} from ${distinctText(from, to)} to ${distinctText(to, from)}`;

/** `x1 from 6 to 8 and x2 from 6 to 0`: the largest changes, in the model's order. */
export function changesText(analysis: Analysis, from: number[], to: number[], most = 3): string {
  const changed = changedVariables(analysis, from, to);
  const shown = largestOf(changed, namedCount(changed.length, most), (index) => Math.abs(to[index] - from[index])).sort(
    (a, b) => a - b,
  );
  const texts = shown.map((index) => changeText(analysis.variables[index].name, from[index], to[index]));
  return namesText(texts, changed.length) || 'nothing';
}
