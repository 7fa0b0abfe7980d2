import { covers } from '../../workbook/address';
import type { GridDoubt } from '../grid';
import type { LayoutView } from './view';

const word = (words: string): RegExp => new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})`, 'iu');
const TOTAL = word(
  'totals?|sums?|\\p{L}*summe|gesamt\\p{L}*|insgesamt|\\p{L}*ergebnis|totale[sn]?|totaal|totalt|totaux|somme|summa|suma|soma|razem|celkem|toplam|yhteensä|i alt|итого|всего|合计|合計|总计|總計|Σ|∑',
);
/** No firm or product is called so. */
const SURE_TOTAL = word('grand total|sub-?totals?|zwischensumme|gesamtsumme|sous-total|итого|合计|合計|总计|小计');
const ALL = word('all|alle|overall');
const AVERAGE = word('average|avg|mean|durchschnitt|mittelwert|moyenne|promedio|média|Ø');
/** A saved total is the sum of numbers that were rounded afterwards. */
const ROUNDING = 0.005;
/** A total that nobody has brought up to date. */
const STALE = 0.05;
/** These bound the work on a large table: names are read only near its ends, and only so many cells are added up. */
const NEAR_AN_END = 2000;
const MOST_ADDED = 1e6;

interface Evidence {
  /** How many numbers the row has. */
  stated: number;
  sums: number;
  averages: number;
  nearSums: number;
  /** Numbers that are neither a sum nor between the least and the greatest. */
  strays: number;
}

function evidenceFor(row: number, parts: number[], view: LayoutView): Evidence {
  const evidence = { stated: 0, sums: 0, averages: 0, nearSums: 0, strays: 0 };
  for (const column of view.layout.columns.slice(1)) {
    const value = view.number(row, column);
    const numbers = value ? view.numbersIn(column, parts) : [];
    if (!value || numbers.length === 0) continue;
    const sum = numbers.reduce((a, b) => a + b);
    if (!Number.isFinite(sum)) continue;
    const isNear = (target: number, share: number): boolean => Math.abs(value - target) <= share * Math.abs(target);
    const isSum = numbers.filter(Boolean).length > 1 && isNear(sum, ROUNDING);
    const isWithin = numbers.some((one) => one <= value) && numbers.some((one) => one >= value);
    evidence.sums += +isSum;
    evidence.averages += +isNear(sum / numbers.length, ROUNDING);
    evidence.stated++;
    evidence.nearSums += +(!isWithin && isNear(sum, STALE));
    evidence.strays += +(!isSum && !isWithin);
  }
  return evidence;
}

/** The name alone is not enough: `Total` may be a member like any other. */
function verdictOn(row: number, label: string, parts: number[], view: LayoutView): 'total' | 'maybe' | undefined {
  const { stated, sums, averages, nearSums, strays } = evidenceFor(row, parts, view);
  const isCalledSo = TOTAL.test(label) || SURE_TOTAL.test(label) || label === '';
  if (isCalledSo && sums > 0 && strays === 0) return 'total';
  if (strays === 0 && ((AVERAGE.test(label) && averages > 0) || (ALL.test(label) && sums > 0))) return 'maybe';
  if (isCalledSo) {
    return sums + nearSums > 0 || (label !== '' && stated > 0 && averages === stated) || SURE_TOTAL.test(label)
      ? 'maybe'
      : undefined;
  }
  return parts.length >= 3 && sums > 0 && sums + averages > 1 && strays === 0 ? 'maybe' : undefined;
}

/** The rows that a workbook's own tables mark as totals are no guess. */
export function dropDeclaredTotals({ grid, layout }: LayoutView): void {
  const totals = grid.sheet?.totals ?? [];
  if (totals.length > 0)
    layout.rows = layout.rows.filter((row) => !totals.some((one) => covers(one, row, layout.columns[0])));
}

/** Finds the rows that sum up others: at the end, at the top, or after a group. It takes those at the end out, if it `mayDrop`. */
export function judgeTotals(view: LayoutView, mayDrop: boolean): GridDoubt[] {
  const { grid, layout } = view;
  const { rows, columns } = layout;
  const numeric = view.numericColumns();
  const labels = columns.filter((column) => !numeric.includes(column)).slice(0, 3);
  const found = new Map<number, 'total' | 'maybe'>();
  let [groupStart, added] = [0, 0];
  rows.forEach((row, at) => {
    const hasFormula = numeric.some((column) => grid.sheet?.sumsUp(row, column));
    if (!hasFormula && at > NEAR_AN_END && at < rows.length - NEAR_AN_END) return;
    const label = labels
      .map((column) => view.text(row, column))
      .filter((text, nth) => text && (nth === 0 || text.length < 30))
      .join(' ');
    const isNamed = [TOTAL, SURE_TOTAL, ALL, AVERAGE].some((words) => words.test(label));
    const isEnd = rows[at + 1] !== row + 1;
    const mayBeOne = isNamed || label === '' || (isEnd && at - groupStart < NEAR_AN_END);
    if (
      !hasFormula &&
      (!mayBeOne || (at < rows.length - 1 && (added += (at || rows.length) * columns.length) > MOST_ADDED))
    )
      return;
    const plain = (from: number, to?: number): number[] => rows.slice(from, to).filter((one) => !found.has(one));
    const groups = hasFormula
      ? []
      : at === 0
        ? [plain(1)]
        : [plain(groupStart, at), ...(groupStart > 0 && isNamed ? [plain(0, at)] : [])];
    const verdicts = groups.map((parts) => verdictOn(row, label, parts, view));
    const verdict = hasFormula || verdicts.includes('total') ? 'total' : verdicts.find(Boolean);
    if (verdict) found.set(row, verdict);
    if (verdict || isEnd) groupStart = at + 1;
  });
  if (found.size === 0) return [];
  const members = rows.filter((row) => !found.has(row));
  const end = members.findLast((row) => view.filled(row).length > 1) ?? Infinity;
  const isDropped = (row: number): boolean => mayDrop && row > end && found.get(row) === 'total';
  layout.rows = rows.filter((row) => !isDropped(row));
  return [...found.keys()].map((row) => {
    const message = isDropped(row)
      ? 'starts a row that sums up others, so it is left out'
      : `starts a row that seems to sum up others, but it counts as a member${mayDrop ? ". If it is none, leave it out with 'range' or 'if'" : '. If it is none, delete it'}`;
    const isAfter = row > end;
    return {
      message,
      row,
      column: view.filled(row)[0],
      about: [row],
      meant: isAfter ? [layout.header, end] : undefined,
    };
  });
}
