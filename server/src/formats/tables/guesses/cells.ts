import { quote } from '../../../syntax/quote';
import { isFilled, type GridDoubt } from '../grid';
import type { LayoutView } from './view';

const DITTO = /^(?:["〃“”„]|''|-"-|-〃-)$/;
const NOTES = /note|comment|remark|bemerkung/i;

/** Gives each ditto mark the value above it. */
export function followDittoMarks(view: LayoutView): GridDoubt[] {
  const { grid, layout } = view;
  const doubts: GridDoubt[] = [];
  layout.rows.forEach((row, at) => {
    for (const column of layout.columns) {
      const cell = view.cell(row, column);
      if (at === 0 || typeof cell !== 'string' || cell.length > 5 || !DITTO.test(cell.trim())) continue;
      grid.rows[row] = grid.rows[row]!.with(column, view.cell(layout.rows[at - 1], column));
      if (doubts.length === 0)
        doubts.push({ message: 'holds a ditto mark. Each of them was read as the cell above it', row, column });
    }
  });
  return doubts;
}

/** `1,400` without quotes is two cells. That shows only as a row that is too long, or as a number among notes. */
export function findSplitNumbers(view: LayoutView): GridDoubt[] {
  const { grid, layout, sample } = view;
  if (grid.separator !== ',') return [];
  const width = grid.rows[layout.header]?.length ?? 0;
  const splitIn = (row: number, tail: RegExp): number =>
    (grid.rows[row] as string[]).findIndex(
      (cell, at, cells) => at > view.key && /^\s*[-+]?\p{Sc}?\s*\d{1,3}$/u.test(cell) && tail.test(cells[at + 1] ?? ''),
    );
  const [THOUSANDS, DECIMALS] = [/^\d{3}(?:\.\d+)?\s*\p{Sc}?$/u, /^\d+\s*[%\p{Sc}]?$/u];
  const isLong = (row: number): boolean => grid.rows[row]!.length > width;
  const endsRowsSo = sample.every(isLong) && sample.some((row) => splitIn(row, THOUSANDS) < 0);
  const isOfNotes = (column: number): boolean => {
    const [filled, numbers] = [
      sample.filter((row) => view.text(row, column) !== '').length,
      view.numbersIn(column, sample).length,
    ];
    return filled > numbers ? filled >= 2 * numbers : NOTES.test(view.text(layout.header, column));
  };
  const last = width - 1;
  const endsInNotes = last > 1 && isOfNotes(last);
  for (const row of layout.rows) {
    const isAmongNotes = endsInNotes && view.number(row, last) !== undefined;
    const isTooLong = isLong(row) && !endsRowsSo && !grid.rows[row]!.slice(width).some(isFilled);
    if (!isAmongNotes && !isTooLong) continue;
    const column =
      splitIn(row, THOUSANDS) >= 0 ? splitIn(row, THOUSANDS) : isAmongNotes && isTooLong ? splitIn(row, DECIMALS) : -1;
    if (column < 0) continue;
    const whole = `${view.text(row, column)},${view.text(row, column + 1)}`;
    return [
      {
        message: `may be the start of ${quote(whole)}, which was read as two cells. If it is one number, put quotes around it`,
        row,
        column,
        about: [row],
      },
    ];
  }
  return [];
}
