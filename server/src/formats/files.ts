import type { FilePlace } from '../syntax/diagnostic';
import { LineIndex } from '../syntax/lines';
import type { Table, TableChoice } from './tables/table';
import type { Workbook } from './workbook/workbook';

/** A file that was not read. */
export class Unread {
  constructor(
    /** The end of a sentence: `there is no such file`. None if files are left unread on purpose: report nothing. */
    readonly reason?: string,
    readonly origin?: FilePlace,
  ) {}
}

/** The bytes of a file are no Unicode, so they were taken for Windows-1252. */
export interface EncodingGuess {
  /** Where they first fail to be UTF-8. */
  offset: number;
  /** The result does not look like a Western language. */
  unlikely: boolean;
}

/** A text file, under the path that the model gives for it. */
export class TextFile {
  private lines?: LineIndex;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly guess?: EncodingGuess,
  ) {}

  placeOf(start: number, end = start): FilePlace {
    this.lines ??= new LineIndex(this.text);
    const { line, character } = this.lines.positionAt(start);
    const lineText = this.lines.textOf(line);
    return { file: this.path, line: line + 1, column: character + 1, length: end - start, lineText };
  }
}

/**
 * The files that a model can name, by paths from its folder. While a file is unchanged, the very same object comes
 * back, so what is worked out from it can be kept in a `WeakMap`.
 */
export interface Files {
  text(path: string): TextFile | Unread;
  /** CSV, TSV or a workbook, whose first sheet is the default. */
  table(path: string, choice?: TableChoice): Table | Unread;
  /** None if the file is text. */
  workbook(path: string): Workbook | Unread | undefined;
}

const refusing = (unread: Unread): Files => ({ text: () => unread, table: () => unread, workbook: () => unread });

/** For a model that is in no folder. */
export const NO_FILES = refusing(new Unread('save this model in a folder first'));
/** For a quick look at the model's own text. */
export const SKIPPED_FILES = refusing(new Unread());
