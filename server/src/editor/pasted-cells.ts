import Papa from 'papaparse';
import { replaceFix, type Fix, type Span } from '../syntax/diagnostic';
import { lineEndOf } from '../syntax/lines';
import { cellsOf } from '../syntax/table-rows';
import { alignRows } from './inline-tables';
import type { SourceText } from './source';

/** `table X`, with its keys but no file. */
const TABLE_LINE = /^\s*table\s+(?:"[^"]*"|[^\s"#]+)(?:\s+by\s+[^#]*)?\s*(#.*)?$/i;
const ROW_LINE = /^\s*\|.*\|\s*$/;

/** Turns cells as a spreadsheet copies them, with tabs between, into rows of the inline table that they follow. */
export function pastedCells({ text, lines }: SourceText, pasted: Span): Fix | undefined {
  const cellText = text.slice(pasted.start, pasted.end);
  const restOfLine = /^[^\r\n]*/.exec(text.slice(pasted.end, pasted.end + 1000))![0];
  const endsLine = /[\r\n]$/.test(cellText) || restOfLine.trim() === '';
  const start = text.slice(0, pasted.start).trimEnd().length;
  const lineAbove = text.slice(lines.startOf(lines.positionAt(start).line), start);
  if (!endsLine || !/\S *\t/.test(cellText) || /^\s*\|/.test(cellText)) return undefined;
  if (!TABLE_LINE.test(lineAbove) && !ROW_LINE.test(lineAbove)) return undefined;

  const { data, errors } = Papa.parse<string[]>(cellText, { delimiter: '\t', skipEmptyLines: 'greedy' });
  // A cell may start with a quote and not be quoted.
  const cells =
    errors.length === 0
      ? data
      : cellText
          .split(/\r\n?|\n/)
          .filter((line) => line.trim())
          .map((line) => line.split('\t'));
  const rows = cells.map((row) => row.map((cell) => cell.replace(/\s*[\r\n]\s*/g, ' ').trim()));
  // Under a table that has its rows, only as many cells make another, and not a statement with a tab in it.
  const above = ROW_LINE.test(lineAbove) ? cellsOf({ image: lineAbove.trim(), startOffset: 0 }) : undefined;
  if (above && (rows.some((row) => row.length !== above.length) || /[<>=~]/.test(cellText))) return undefined;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const used = [...Array(width).keys()].filter((column) => above || rows.some((row) => row[column]));
  const lineEnd = lineEndOf(text);
  const table = alignRows(rows.map((row) => used.map((column) => row[column] ?? ''))).map(
    (row) => `${lineEnd}  ${row}`,
  );
  const end = pasted.end - /[\r\n]*$/.exec(cellText)![0].length;
  return replaceFix('Turn these cells into an inline table', { start, end }, table.join(''));
}

/** The same for cells that stand in the text already: the lines with tabs around a place. */
export function cellsToTable(source: SourceText, offset: number): Fix | undefined {
  const { lines } = source;
  const hasCells = (line: number): boolean => line >= 0 && /\S *\t|^\t+\S/.test(lines.textOf(line));
  let first = lines.positionAt(offset).line;
  if (!hasCells(first) && !hasCells(++first)) return undefined;
  let last = first;
  while (hasCells(first - 1)) first--;
  while (hasCells(last + 1)) last++;
  return pastedCells(source, { start: lines.startOf(first), end: lines.startOf(last + 1) });
}
