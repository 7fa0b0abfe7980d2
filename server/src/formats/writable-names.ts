import type { PlainProgram } from './plain-program';
import { UniqueNames } from './unique-names';

export interface WrittenFile {
  /** The text in pieces, as joining those of a large model would double its memory. */
  pieces: Buffer[];
  /** From each name that the format does not allow to the name in the file. */
  renamed: Map<string, string>;
}

/** GLPK stops at 255 characters; this leaves room for suffixes. */
const MAX_NAME_LENGTH = 230;

/** The names of a program as a format allows them. A row and a column that share a name still share it. */
export class WritableNames {
  readonly renamed = new Map<string, string>();
  private readonly names: UniqueNames;

  /** `repair` returns an allowed name unchanged. */
  constructor({ columns, rows }: PlainProgram, repair: (name: string) => string) {
    const originals = [columns, rows].flatMap((items) => items.map(({ name }) => name));
    this.names = new UniqueNames(originals);
    for (const name of originals) {
      const repaired = repair(name.slice(0, MAX_NAME_LENGTH));
      if (repaired !== name && !this.renamed.has(name)) this.renamed.set(name, this.names.claim(repaired));
    }
  }

  of(name: string): string {
    return this.renamed.get(name) ?? name;
  }

  /** A column or row under its written name. */
  on<Item extends { name: string }>(item: Item): Item {
    return this.renamed.has(item.name) ? { ...item, name: this.of(item.name) } : item;
  }

  /** A name for something that the writer adds. */
  fresh(wanted: string): string {
    return this.names.claim(wanted);
  }
}

/** `café` becomes `cafe`, which reads better than `caf_`. */
export const withoutAccents = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .slice(0, MAX_NAME_LENGTH);
