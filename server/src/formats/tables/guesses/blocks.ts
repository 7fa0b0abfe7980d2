import type { GridDoubt } from '../grid';
import { isInLine, type LayoutView } from './view';

const SAMPLE_SIZE = 100;
/** Under a table of so few columns, a line such as `Budget, 500` looks just like a member. */
const NARROW = 3;
const REMARK = /^(?:[*#†]|(?:sources?|notes?|quelle|stand)\b)|:(?: |$)|(?:\S+ ){4}/i;

/** Whether some rows fill the same columns as those before them, with numbers of the same size. */
function continues(block: number[], before: number[], view: LayoutView): boolean {
  const numeric = view.numericColumns(before);
  const [first] = block;
  const isAlwaysFilled = (column: number): boolean => before.every((row) => view.text(row, column) !== '');
  const isMissed = (column: number): boolean => isAlwaysFilled(column) && view.text(first, column) === '';
  const isText = (column: number): boolean =>
    view.number(first, column) === undefined && view.text(first, column) !== '';
  const isOutOfLine = (column: number): boolean =>
    view.numbersIn(column, block.slice(0, 3)).some((value) => !isInLine(value, view.numbersIn(column, before)));
  const strays = numeric.filter(isOutOfLine).length;
  return !view.layout.columns.some(isMissed) && !numeric.some(isText) && (strays === 0 || 2 * strays < numeric.length);
}

/** `Budget, 50000` right under a wider table: it has one number, and that is of another size. */
function isSetting(row: number, before: number[], view: LayoutView): boolean {
  const numeric = view
    .numericColumns(before)
    .filter((column) => view.numbersIn(column, before).length === before.length);
  const [column, ...more] = numeric.filter((one) => view.text(row, one) !== '');
  const value = view.number(row, column);
  return (
    numeric.length > 1 && more.length === 0 && value !== undefined && !isInLine(value, view.numbersIn(column, before))
  );
}

/** Finds the first row that seems to start something else: after a gap, as a second header, or as a footnote. */
export function judgeEnd(view: LayoutView): GridDoubt[] {
  const { grid, layout, key } = view;
  const { header, rows, columns } = layout;
  const isEmpty = (row: number): boolean => view.filled(row).length === 0;
  const starts = [...rows.keys()].filter((at) => at > 0 && rows[at] > rows[at - 1] + 1 && isEmpty(rows[at] - 1));
  // Some programs write an empty line after every row.
  const isSpacedOut = starts.length === rows.length - 1;
  const isApart = (at: number, nth: number): boolean => {
    const block = rows.slice(at, Math.min(starts[nth + 1] ?? rows.length, at + SAMPLE_SIZE));
    const isLastAlone = starts.length === 1 && block.length === 1 && columns.length <= NARROW;
    const isFar = isEmpty(rows[at] - 2) && starts.length === 1;
    return isLastAlone || isFar || !continues(block, rows.slice(Math.max(0, at - SAMPLE_SIZE), at), view);
  };
  const doubt = (at: number, what: string): GridDoubt[] => [
    {
      message: `${what}, but was read as a part of the table`,
      row: rows[at],
      column: view.filled(rows[at])[0],
      about: rows.slice(at),
      meant: [header, rows[at - 1]],
    },
  ];
  const start = isSpacedOut ? undefined : starts.slice(0, SAMPLE_SIZE).find(isApart);
  if (start !== undefined) return doubt(start, 'follows an empty row');
  const keyName = grid.rows[header]?.[key];
  const again =
    columns.length > 1
      ? rows.findIndex(
          (row) =>
            view.cell(row, key) === keyName &&
            columns.every((column) => view.text(row, column) === view.text(header, column)),
        )
      : -1;
  if (again > 0) return doubt(again, 'repeats the header');
  const [last, before] = [rows.at(-1)!, rows.slice(-SAMPLE_SIZE, -1)];
  if (before.length > 1 && isSetting(last, before, view))
    return doubt(rows.length - 1, 'looks like no row of its kind');
  const isRemark = (row: number): boolean => view.filled(row).length === 1 && REMARK.test(view.text(row, key));
  const end = rows.findLastIndex((row) => !isRemark(row)) + 1;
  return columns.length > 1 && end > 0 && end < rows.length && view.filled(rows[end - 1]).length > 1
    ? doubt(end, 'looks like a footnote')
    : [];
}
