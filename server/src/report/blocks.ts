import type { Part, Range } from '../analysis/result';
import type { FilePlace, Span } from '../syntax/diagnostic';
import type { PlanSource } from './offered-plans';

// What a report says, apart from how it looks. Every string here is plain text, and each format escapes it.

/** A place in an imported file, counted from 1. The path is as the model gives it. */
export type FileLink = Omit<FilePlace, 'lineText'>;

/** Where a click leads: to the origin if there is one, else to the span. */
export interface Place {
  span?: Span;
  origin?: FileLink;
}

export type Tone = 'good' | 'caution' | 'bad' | 'plain';

/** A small picture in a cell. Positions run from 0 to 1, and a bar that goes beyond ends in an arrow. */
export interface Bar {
  span: Range;
  tone: Tone;
  /** What the span is compared with, drawn behind it. */
  band?: Range;
  marks?: { at: number; style: 'dot' | 'line' | 'dashed' }[];
  /** The ends that may lie further out. */
  unsettled?: [boolean, boolean];
}

/** Figures, where a plain string is a name or a remark. */
export interface Cell {
  text: string;
  /** To sort by, and to export with all its digits. */
  value?: number;
  /** The value is only one end of what the text says. */
  bounded?: boolean;
  bar?: Bar;
}

export interface TableRow extends Place {
  cells: (string | Cell)[];
  strong?: boolean;
}

/** A `picture` is on the page only. A `minor` column gives way in a narrow panel. */
export type ColumnRole = 'picture' | 'minor' | undefined;

/** Rows are made when they are read: a table may have a million. */
export interface ReportTable {
  kind: 'table';
  head: string[];
  roles?: ColumnRole[];
  count: number;
  rowAt: (index: number) => TableRow;
  /** How many rows to write, where that is not left to the writer. */
  most?: number;
  /** So many first rows are figures of the whole, and do not count where a long table is cut short. */
  leading?: number;
  /** For a table that can be filtered, sorted and exported: the same after an edit, and fit for a file name. */
  id?: string;
  title?: string;
}

/** The rows of a table that the reader wants to see. */
export interface RowQuery {
  table: string;
  filter: string;
  sort?: { column: number; descending: boolean };
  /** How many, from the first. */
  count: number;
}

export interface RowsAnswer {
  query: RowQuery;
  html: string;
  /** How many rows pass the filter. */
  matches: number;
}

/** A necessity level for the lines that have `stated` one, or for the `limits` that have none. */
export interface LevelChoice {
  setLevel: number;
  on: 'stated' | 'limits';
}

/** What a button in the editor's report asks for. */
export type Action =
  | { compute: Part }
  /** Regret over the cut at this level. */
  | { regretAt: number }

  /** The name of the coefficient to move. */
  | { sweep: string }
  | { cancel: true }
  /** Takes up whatever a cancel or the time limit has left unfinished. */
  | { goOn: true }
  | { addCandidate: PlanSource }
  /** A line to append to the model, such as `accept loss 1%`. */
  | { addLine: string }
  | LevelChoice
  /** The table's id. */
  | { exportTable: string };

/** A button in the editor; elsewhere its hint, if it has one. */
export interface Offer {
  text: string;
  action: Action;
  /** The id of the heading under which the result appears. */
  leadsTo?: string;
  hint?: string;
}

/** A sentence, and on the page a way on from it. */
export interface Remark extends Place {
  text: string;
  label?: string;
  offer?: Offer;
  /** A link to a chapter or a heading, by its id. */
  more?: { text: string; to: string };
}

export type Block =
  /** One of the questions. On the page it is a tab. */
  | { kind: 'chapter'; id: string; text: string; tab: string }
  | { kind: 'heading'; text: string; level: 3 | 4; id?: string }
  | { kind: 'lead'; text: string; tone?: Tone }
  | { kind: 'paragraph' | 'note' | 'warning'; text: string }
  | { kind: 'list' | 'steps' | 'answers'; items: Remark[] }
  | { kind: 'offer'; offer: Offer }
  | { kind: 'sweep-choice'; names: string[]; titles?: string[]; hint: string }
  /** Folded away on the page unless it is `open`. Other formats write a `brief` one as its summary alone. */
  | { kind: 'group'; id: string; summary: string; open: boolean; brief?: boolean; blocks: Block[] }
  /** Only the page shows these; or no report does, and only a workbook or `--table` writes them. */
  | { kind: 'only'; on: 'page' | 'request'; blocks: Block[] }
  | ReportTable
  | PageBlock;

/** What only the page can show. */
export type PageBlock =
  | { kind: 'tiles'; items: { label: string; value: string; detail: string }[] }
  | { kind: 'legend'; text: string }
  | { kind: 'contents'; links: NonNullable<Remark['more']>[] }
  | { kind: 'pictures'; set: 'mathematics' | 'regret' }
  | { kind: 'safety-plot' }
  | { kind: 'plan-plot' }
  | { kind: 'sweep-plot'; sweep: number };

export const heading = (text: string, id?: string): Block => ({ kind: 'heading', text, level: 3, id });
export const subheading = (text: string, id?: string): Block => ({ kind: 'heading', text, level: 4, id });
export const paragraph = (text: string): Block => ({ kind: 'paragraph', text });
export const note = (text: string): Block => ({ kind: 'note', text });
export const warning = (text: string): Block => ({ kind: 'warning', text });
export const offer = (one: Offer): Block => ({ kind: 'offer', offer: one });

/** The blocks among nested lists, less those that a condition left out. */
export type Blocks = Block | false | undefined | Blocks[];
export const blocks = (...items: Blocks[]): Block[] =>
  items.flatMap((item) => (Array.isArray(item) ? blocks(...item) : item || []));

export const onPage = (...items: Blocks[]): Block => ({ kind: 'only', on: 'page', blocks: blocks(items) });
export const onRequest = (...items: Blocks[]): Block => ({ kind: 'only', on: 'request', blocks: blocks(items) });

/** One paragraph of the sentences that there are. */
export const sentences = (...items: (string | false | undefined)[]): string => items.filter(Boolean).join(' ');

/** A plain table of the first `most` items; none when there are no items. */
export function table<Item>(
  head: string[],
  items: Item[],
  most: number,
  rowOf: (item: Item) => TableRow,
): ReportTable[] {
  return items.length > 0 ? [{ kind: 'table', head, count: items.length, most, rowAt: (at) => rowOf(items[at]) }] : [];
}

export const cellText = (cell: string | Cell): string => (typeof cell === 'string' ? cell : cell.text);

export const firstRows = ({ count, rowAt }: ReportTable, most = Infinity): TableRow[] =>
  Array.from({ length: Math.min(count, most) }, (_, index) => rowAt(index));

export const isNumeric = (rows: TableRow[], column: number): boolean =>
  rows.some(({ cells }) => typeof cells[column] === 'object');
