import type * as Papa from 'papaparse';
import { TextFile, Unread } from '../files';
import type { Grid, GridDoubt } from './grid';
import { tableOf } from './grid-table';
import { roughNumber } from './number-spelling';
import { rangeOf } from './ranges';
import type { Table, TableChoice, TableDoubt } from './table';

/** Where two fit equally, the earlier wins: commas also stand in numbers and names. */
const SEPARATORS = ['\t', ';', '|', ','];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;
const SAMPLE_SIZE = 100;
const OTHER_ENCODING =
  'This file is not valid UTF-8, so it was read as Windows-1252, which garbles its text. Save it with the encoding UTF-8.';
const GUESSED_ENCODING =
  'This file is not valid UTF-8, so it was read as Windows-1252. If its accented letters look wrong, save it with the encoding UTF-8.';

function parse(text: string, delimiter: string, options?: Papa.ParseConfig<string[]>): Papa.ParseResult<string[]> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when a model needs it
  const papa: typeof Papa = require('papaparse');
  return papa.parse<string[]>(text, { delimiter, newline: '\n', ...options });
}

const escaped = (separator: string): string => separator.replace(/[^\w\s]/, '\\$&');

/** In `1, "a, b"` the quote still opens a cell. It changes places with the spaces, so that no offset moves. */
function withQuotesFirst(text: string, separator: string): string {
  if (separator === ' ' || !text.includes(' "')) return text;
  const edge = `[${escaped(separator)}\\n]`;
  const quoted = new RegExp(`(?<=^|${edge})( *)"([^"]*(?:""[^"]*)*")(?= *(?:${edge}|$))`, 'g');
  return text.replace(quoted, '"$1$2');
}

/** A cell that is one `"` is a ditto mark, if the file then has no cell that swallows a row. */
function withDittoMarks(text: string, separator: string): string {
  const edge = `[${escaped(separator)}\\n]`;
  const lone = new RegExp(`(?<=${edge} *)"(?= *(?:${edge}|$))`, 'g');
  if (!text.includes('"') || text.search(lone) < 0) return text;
  const isSound = (version: string): boolean => {
    const { data, errors } = parse(version, separator);
    return errors.length === 0 && swallowedRows(data, separator).length === 0;
  };
  const marked = text.replace(lone, '〃');
  return !isSound(text) && isSound(marked) ? marked : text;
}

/** A stray quote makes one cell of all up to the next one. Such a cell has as many separators as a row. */
function swallowedRows(rows: string[][], separator: string): GridDoubt[] {
  const isSwallowing = (cell: string, _: number, { length }: string[]): boolean => {
    const parts = cell.includes('\n') ? cell.split(separator) : [];
    const pieces = parts.flatMap((part) => part.split('\n'));
    const looksLikeCells = pieces.some((piece) => roughNumber(piece) !== undefined) || pieces[0]?.trim() === '';
    return parts.length >= Math.max(2, length) && looksLikeCells;
  };
  const row = rows.findIndex((cells) => cells.some(isSwallowing));
  const message =
    'opens a quote that ends on a later line, so the rows between were read as part of this cell. If they are rows, remove the quote';
  return row < 0 ? [] : [{ message, row, column: rows[row].findIndex(isSwallowing) }];
}

/** The one that gives the most rows the same number of cells. */
function separatorOf(text: string): string {
  const sample = text.slice(0, 2 ** 17);
  const scores = SEPARATORS.map((separator) => {
    const { data, errors } = parse(withDittoMarks(withQuotesFirst(sample, separator), separator), separator, {
      preview: SAMPLE_SIZE,
    });
    const broken = new Set(errors.map(({ row }) => row));
    const lengths = data
      .filter((cells, row) => !broken.has(row) && cells.join('').trim() !== '')
      .map((cells) => cells.length);
    const counts = lengths.map((length) => (length > 1 ? lengths.filter((other) => other === length).length : 0));
    const best = Math.max(0, ...counts);
    // A few names with a semicolon do not split a list.
    return best >= Math.min(2, lengths.length) && 2 * best >= lengths.length - counts.indexOf(best) ? best : 0;
  });
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : ',';
}

function rowStarts(text: string, separator: string): number[] {
  const starts = [0];
  parse(text, separator, { step: ({ meta }) => void starts.push(meta.cursor) });
  return starts;
}

/** Works out a cell's place only when it is asked for. */
function placer(file: TextFile, text: string, rows: string[][], separator: string): Grid['place'] {
  let starts: number[] | undefined;
  const lengthAt = (offset: number, cell: string): number =>
    text[offset] === '"' ? cell.replaceAll('"', '""').length + 2 : cell.length;
  return (row, column) => {
    starts ??= rowStarts(text, separator);
    const [cells, first] = [rows[row] ?? [], starts[row] ?? text.length];
    let [start, end] = [first, first - 1];
    for (const cell of cells.slice(0, column + 1)) [start, end] = [end + 1, end + 1 + lengthAt(end + 1, cell)];
    const origin = file.placeOf(column < cells.length ? start : Math.max(first, end), Math.max(first, end));
    return { label: `${file.path}, row ${row + 1}`, origin };
  };
}

function encodingDoubts(file: TextFile): TableDoubt[] {
  if (!file.guess) return [];
  const origin = file.placeOf(file.guess.offset);
  return [
    file.guess.unlikely
      ? { severity: 'warning', message: OTHER_ENCODING, origin }
      : { severity: 'info', message: GUESSED_ENCODING, origin },
  ];
}

/** Reads CSV or TSV. */
export function readCsv(saved: TextFile, { sheet, range }: TableChoice = {}): Table | Unread {
  if (sheet !== undefined && saved.text !== '') return new Unread('it is no workbook, so it has no sheets');
  const lines = saved.text.includes('\r') ? saved.text.replace(/\r\n?/g, '\n') : saved.text;
  const stated = SEPARATOR_LINE.exec(lines)?.[1];
  const file = new TextFile(saved.path, stated ? lines.replace(SEPARATOR_LINE, '\n') : lines);
  const separator = stated ?? separatorOf(file.text);
  const text = withDittoMarks(withQuotesFirst(file.text, separator), separator);
  const { data: rows, errors } = parse(text, separator);
  if (errors.length > 0) {
    const opening = (errors[0].index ?? 1) - 1;
    return new Unread('a cell starts with a quote, but does not end with one', file.placeOf(opening, opening + 1));
  }
  const chosen = range === undefined ? undefined : rangeOf(range);
  if (range !== undefined && !chosen) return new Unread(`"${range}" is no range such as "B3:E9" or "B3:E"`);
  const grid = { rows, separator, place: placer(file, text, rows, separator) };
  const doubts = text.includes('"') ? swallowedRows(rows, separator) : [];
  return tableOf(grid, chosen, doubts, encodingDoubts(saved));
}
