import { statSync, type BigIntStats } from 'node:fs';
import { normalize, resolve } from 'node:path';
import { TextFile, Unread, type Files } from '../formats/files';
import { readCsv } from '../formats/tables/read-csv';
import type { Table } from '../formats/tables/table';
import { readWorkbook } from '../formats/tables/workbook/read-workbook';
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

/** The files of one model: those given by their contents, then those in its folder. Each is read once per change. */
export class FileCache implements Files {
  /** The texts whose encoding was guessed, by path. */
  readonly guessed = new Map<string, TextFile>();
  private readonly kept = new Map<string, FileState & { content: unknown }>();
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
    return this.read(path, ['text'], (content) => this.decode(path, content));
  }

  table(path: string, sheet?: string): Table | Unread {
    return this.read(path, ['table', sheet], (content) =>
      typeof content !== 'string' && isWorkbook(content)
        ? readWorkbook(path, partsOf(content), sheet)
        : readCsv(this.decode(path, content), sheet),
    );
  }

  /** The files on disk that were asked for since the last call, there or not: the ones to watch. */
  takeAsked(): FileState[] {
    const idle = [...this.kept].filter(([, { file }]) => !this.asked.has(file));
    for (const [key] of idle.slice(0, -MOST_IDLE)) this.kept.delete(key);
    const asked = [...this.asked.values()];
    this.asked.clear();
    return asked;
  }

  private read<Result>(path: string, how: unknown[], parse: (content: TextOrBytes) => Result): Result | Unread {
    const given = this.givenAt(path);
    if (given === undefined && this.folder === undefined) return new Unread('there is no such file');
    const state = given === undefined ? this.ask(path) : { file: path };
    const key = JSON.stringify([path, ...how]);
    const kept = this.kept.get(key);
    this.kept.delete(key);
    try {
      const isFresh = kept !== undefined && kept.stamp === state.stamp;
      if (!isFresh) this.guessed.delete(path);
      const content = isFresh ? (kept.content as Result) : parse(given ?? readBytes(state.file, MAX_IMPORT_SIZE));
      this.kept.set(key, { ...state, content });
      return content;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return new Unread(error.message);
    }
  }

  private decode(path: string, content: TextOrBytes): TextFile {
    if (typeof content === 'string') return new TextFile(path, content.replace(/^\ufeff/, ''));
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
