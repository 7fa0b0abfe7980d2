import { isFilled, type GridDoubt } from '../grid';
import { isTitleOver } from '../layout';
import { isInLine, type LayoutView } from './view';

const isYear = (value: number | undefined): boolean => Number.isInteger(value) && value! >= 1900 && value! <= 2200;
const UNITS_LABEL = /^[[(]?(?:units?|einheit(?:en)?|unités?|unidad(?:e|es)?|unità|eenheid|单位|単位)[\])]?:?$/iu;
const UNIT =
  /^(?:[[(].*[\])]|.*[%\p{Sc}].*|(?!n\/a)\S+ ?(?:\/|per ) ?\S+|[kmµ]?[gtlmh]|kcal|[kMG](?:J|Wh?)|ha|EUR|USD|GBP|CHF|tonnes?|tons?|hours?|days?|pcs)$/iu;

/** Joins a heading that spans several columns with the names under it, as `Price` over `2025` and `2026`. */
function joinHeadings(view: LayoutView): void {
  const { layout, key } = view;
  const [upper, lower] = [layout.header, layout.rows[0]];
  if (lower !== upper + 1 || layout.rows.length < 2) return;
  const spanned = layout.columns
    .slice(1)
    .filter((column) => view.text(upper, column) === '' && view.text(lower, column) !== '');
  const hasNoKey = ['', view.text(upper, key)].includes(view.text(lower, key));
  const figures = view.filled(lower).filter((column) => column !== key);
  const areYears = (row: number): boolean =>
    figures.length > 0 && figures.every((column) => isYear(view.number(row, column)));
  const isOfYears = areYears(lower) && !areYears(layout.rows[1]);
  const isHeading =
    spanned.length > 0
      ? hasNoKey || isOfYears
      : isOfYears && (hasNoKey || (view.text(upper, key) === '' && !view.sample.slice(1).some(areYears)));
  if (!isHeading || view.text(layout.rows[1], key) === '') return;
  let heading = '';
  const parts = layout.columns.map((column) => [
    (heading = view.text(upper, column) || heading),
    view.text(lower, column),
  ]);
  const isRepeated = (name: string): boolean => parts.filter(([, other]) => other === name).length > 1;
  layout.names = parts.map(([above, name]) =>
    name === '' ? above : isRepeated(name) && above !== name ? `${above} ${name}` : name,
  );
  [layout.header, layout.rows] = [lower, layout.rows.slice(1)];
}

/** Takes out a row of units. If it has a key of its own, that is a guess. */
function dropUnits(view: LayoutView): GridDoubt[] {
  const { layout, key } = view;
  const [row] = layout.rows;
  if (layout.rows.length < 2 || view.filled(row).some((column) => view.number(row, column) !== undefined)) return [];
  const texts = view
    .numericColumns(view.sample.slice(1))
    .map((column) => view.text(row, column))
    .filter(Boolean);
  const isMarked = view.text(row, key) === '' || UNITS_LABEL.test(view.text(row, key));
  if (texts.length === 0 || !(isMarked || texts.every((text) => UNIT.test(text)))) return [];
  layout.rows = layout.rows.slice(1);
  const message = `starts a row that was taken for units, and left out`;
  return isMarked ? [] : [{ message, row, column: key, about: [row] }];
}

/** Its numbers are like those below it, and are no years or count. */
function looksLikeData(view: LayoutView): boolean {
  const { layout, key, sample } = view;
  const { header, columns, names } = layout;
  if (names || view.text(header, key) === '' || sample.length === 0) return false;
  const isDate = (row: number): boolean =>
    typeof view.cell(row, key) === 'object' || /^\d{4}-\d\d/.test(view.text(row, key));
  const isCoded = (row: number): boolean => view.number(row, key) !== undefined || isDate(row);
  if (isCoded(header) && sample.every(isCoded)) return true;
  const numeric = view.numericColumns();
  const values = numeric.map((column) => view.number(header, column));
  if (columns.length === 1 || numeric.length === 0 || values.includes(undefined) || values.every(isYear)) return false;
  if (values.length > 1 && values.every((value, at) => value === values[0]! + at)) return false;
  const isRising = values.every((value, at) => at === 0 || value! > values[at - 1]!) && values.every(Number.isInteger);
  return (
    values.length === 1 ||
    !isRising ||
    numeric.every((column, at) => isInLine(values[at]!, view.numbersIn(column, sample)))
  );
}

/** In a table of texts, only its form tells a header from a member. */
function doubtInTexts(view: LayoutView): GridDoubt[] {
  const { grid, layout, key, sample } = view;
  const { header, columns, rows } = layout;
  if (view.numericColumns().length > 0 || rows.length === 0) return [];
  const taken = `was taken for the header`;
  const above = grid.rows.findLastIndex((cells, row) => row < header && cells?.some(isFilled));
  const isNote = (column: number): boolean =>
    sample.some((row) => ['', view.text(header, column)].includes(view.text(row, column)));
  const mayBeHeader = above >= 0 && view.text(above, key) !== '' && !/^#\s|:$/.test(view.text(above, key));
  const isList = columns.length === 1;
  if (
    mayBeHeader &&
    (isList
      ? view.text(above, key).slice(0, 3).toLowerCase() !== view.text(header, key).slice(0, 3).toLowerCase()
      : above === header - 1 && columns.slice(1).some(isNote))
  )
    return [
      {
        message: `${taken}, and ${view.titleOf(above)} above it for a title`,
        row: header,
        column: key,
        meant: [above, rows.at(-1)!],
      },
    ];
  if (
    isList &&
    rows[0] > header + 1 &&
    rows[1] === rows[0] + 1 &&
    !isTitleOver(view.text(header, key), view.text(rows[0], key))
  )
    return [
      {
        message: `${taken}, and ${view.titleOf(rows[0])} for the first member`,
        row: header,
        column: key,
        meant: [header, rows.at(-1)!],
      },
    ];
  return [];
}

/** Settles where the header ends, and says what is in doubt about it. */
export function judgeHeader(view: LayoutView): GridDoubt[] {
  joinHeadings(view);
  const units = dropUnits(view);
  const { header, rows } = view.layout;
  if (!looksLikeData(view)) return [...units, ...doubtInTexts(view)];
  const message = 'was taken for the header, but its row looks like data. If it is, add a row of names above it';
  return [...units, { message, row: header, column: view.key, meant: [header, rows.at(-1)!] }];
}
