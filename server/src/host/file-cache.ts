import { statSync, type BigIntStats } from 'node:fs';
import { normalize, resolve } from 'node:path';
import { TextFile, Unread, type Files } from '../formats/files';
import { readCsv } from '../formats/tables/read-csv';
import { readSheetTable } from '../formats/tables/read-sheet-table';
import type { Table, TableChoice } from '../formats/tables/table';
import { Workbook } from '../formats/workbook/workbook';
import { WorkbookFault } from '../formats/workbook/xml';
import { MAX_IMPORT_SIZE } from '../syntax/limits';
import { readBytes, textOf, Unreadable, withSlashes } from './files';
import { isWorkbook, partsOf } from './zip';

/** Changes whenever the file does. */
export const stampOf = ({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string => [ino, size, mtimeNs, ctimeNs].join();

function stateOf(file: string): FileState {
  try {
    return { file, stamp: stampOf(statSync(file, { bigint: true })) };
  } catch {
    return { file };
  }
}

/** A file as it was when it was read. One that was not there has no stamp. */
export interface FileState {
  file: string;
  stamp?: string;
}

export type FileContent = string | Uint8Array;
type TextOrBytes = string | Buffer;

/** Enough that a half-typed path does not cost the reading of a large file again. */
const MOST_IDLE = 4;
/** Each keystroke in a `range` makes another table of the same file. */
const MOST_TABLES = 50;

/** The files of one model: those given by their contents, then those in its folder. Each is read once per change. */
export class FileCache implements Files {
  /** The texts whose encoding was guessed, by path. */
  readonly guessed = new Map<string, TextFile>();
  private readonly kept = new Map<string, FileState & { content: TextFile | Workbook }>();
  private readonly tables = new WeakMap<TextFile | Workbook, Map<string, Table | Unread>>();
  private readonly asked = new Map<string, FileState>();
  private readonly given: Map<string, TextOrBytes>;

  constructor(
    private readonly folder: string | undefined,
    given: Record<string, FileContent> = {},
  ) {
    this.given = new Map(
      Object.entries(given).map(([path, content]) => [
        normalize(path),
        typeof content === 'string' ? content : Buffer.from(content),
      ]),
    );
  }

  text(path: string): TextFile | Unread {
    const file = this.open(path);
    return file instanceof Workbook ? new Unread('it is a workbook, and no text') : file;
  }

  workbook(path: string): Workbook | Unread | undefined {
    const file = this.open(path);
    return file instanceof TextFile ? undefined : file;
  }

  table(path: string, { sheet, range }: TableChoice = {}): Table | Unread {
    const file = this.open(path);
    if (file instanceof Unread) return file;
    const tables = this.tables.get(file) ?? this.tables.set(file, new Map()).get(file)!;
    const key = JSON.stringify([sheet, range]);
    const table =
      tables.get(key) ??
      (file instanceof Workbook ? readSheetTable(file, { sheet, range }) : readCsv(file, { sheet, range }));
    tables.delete(key);
    tables.set(key, table);
    if (tables.size > MOST_TABLES) tables.delete(tables.keys().next().value!);
    return table;
  }

  /** The files on disk that were asked for since the last call, there or not: the ones to watch. */
  takeAsked(): FileState[] {
    const idle = [...this.kept].filter(([, { file }]) => !this.asked.has(file));
    for (const [key] of idle.slice(0, -MOST_IDLE)) this.kept.delete(key);
    const asked = [...this.asked.values()];
    this.asked.clear();
    return asked;
  }

  private open(path: string): TextFile | Workbook | Unread {
    const given = this.givenAt(path);
    if (given === undefined && this.folder === undefined) return new Unread('there is no such file');
    const state = given === undefined ? this.ask(path) : { file: path };
    const kept = this.kept.get(path);
    this.kept.delete(path);
    try {
      const isFresh = kept !== undefined && kept.stamp === state.stamp;
      if (!isFresh) this.guessed.delete(path);
      const content = isFresh ? kept.content : this.decode(path, given ?? readBytes(state.file, MAX_IMPORT_SIZE));
      this.kept.set(path, { ...state, content });
      return content;
    } catch (error) {
      if (!(error instanceof Unreadable || error instanceof WorkbookFault)) throw error;
      return new Unread(error.message);
    }
  }

  private decode(path: string, content: TextOrBytes): TextFile | Workbook {
    if (typeof content === 'string') return new TextFile(path, content.replace(/^\ufeff/, ''));
    if (isWorkbook(content)) return new Workbook(path, partsOf(content));
    const { text, guess } = textOf(content, MAX_IMPORT_SIZE, true);
    const file = new TextFile(path, text, guess);
    if (guess) this.guessed.set(path, file);
    return file;
  }

  private givenAt(path: string): TextOrBytes | undefined {
    const isAlike = (other: string): boolean => normalize(withSlashes(other)) === normalize(withSlashes(path));
    return this.given.get(normalize(path)) ?? [...this.given].find(([other]) => isAlike(other))?.[1];
  }

  /** `\` separates folders, unless a file really has it in its name. */
  private ask(path: string): FileState {
    const asWritten = stateOf(resolve(this.folder!, path));
    const state = asWritten.stamp ? asWritten : stateOf(resolve(this.folder!, withSlashes(path)));
    if (!this.asked.has(state.file)) this.asked.set(state.file, state);
    return state;
  }
}
