import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { BasisStore, StoredTask } from '../analysis/memory/basis-store';
import { AT_ZERO, BASIC } from '../solver/basis';
import type { Program } from '../solver/program';
import { readBytes } from './files';

const MOST_FILES = 50;
/** Nothing else in the folder is ever read or removed. */
const OWN_NAME = /^\d+x\d+-[0-9a-f]{16}-[0-9a-f]{16}\.basis$/;
/** What gzip may add to a short file. */
const FRAME_BYTES = 1024;
const SEAL_BYTES = 16;

const digestOf = (...parts: NodeJS.TypedArray[]): string =>
  parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, 16);

// A name tells the LP's size, then where its entries stand, and then its numbers.
const sizeKey = ({ rows, columns }: Program): string => `${rows}x${columns}-`;
const shapeKey = (program: Program): string =>
  `${sizeKey(program)}${digestOf(program.byRow.starts, program.byRow.indices)}-`;
const numbersKey = ({ program: { byRow, lower, upper }, objectives, costed }: StoredTask): string =>
  `${digestOf(byRow.values, lower, upper, costed, ...objectives)}.basis`;

/** Follows the statuses, and ties them to the name that they were kept under. */
const sealOf = (name: string, statuses: Uint8Array): Buffer => Buffer.from(digestOf(Buffer.from(name), statuses));

/** Keeps the basis of each solve that took `leastSeconds`, one status a byte, under gzip's checksum. A failure only costs time. */
export class BasisFolder implements BasisStore {
  constructor(
    private readonly folder: string,
    private readonly leastSeconds = 0,
    private readonly onUnwritable?: (error: unknown) => void,
  ) {}

  /** The newest comes first. */
  private names(prefix = ''): string[] {
    return readdirSync(this.folder)
      .filter((name) => name.startsWith(prefix) && OWN_NAME.test(name))
      .map((name) => ({ name, time: statSync(join(this.folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => b.time - a.time)
      .map(({ name }) => name);
  }

  find(task: StoredTask): ReturnType<BasisStore['find']> {
    const { program } = task;
    try {
      if (this.names(sizeKey(program)).length === 0) return undefined;
      const shape = shapeKey(program);
      const [alike, own] = [this.names(shape), shape + numbersKey(task)];
      if (alike.length === 0) return undefined;
      const [path, { length }] = [join(this.folder, alike.includes(own) ? own : alike[0]), program.lower];
      const size = length + SEAL_BYTES;
      const bytes = gunzipSync(readBytes(path, size + FRAME_BYTES), { maxOutputLength: size });
      const statuses = bytes.subarray(0, length);
      const basic = statuses.reduce((count, status) => count + (status === BASIC ? 1 : status > AT_ZERO ? NaN : 0), 0);
      if (bytes.length !== size || basic !== program.rows) return undefined;
      return { basis: new Int32Array(statuses), isOwn: sealOf(own, statuses).equals(bytes.subarray(length)) };
    } catch {
      return undefined;
    }
  }

  keep(task: StoredTask, basis: Int32Array, seconds: number): void {
    if (seconds < this.leastSeconds) return;
    const [own, statuses] = [shapeKey(task.program) + numbersKey(task), new Uint8Array(basis)];
    const path = join(this.folder, own);
    // Another process may be reading it.
    const draft = `${path}.${process.pid}`;
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(draft, gzipSync(Buffer.concat([statuses, sealOf(own, statuses)])));
      renameSync(draft, path);
      for (const name of this.names().slice(MOST_FILES)) rmSync(join(this.folder, name), { force: true });
    } catch (error) {
      this.onUnwritable?.(error);
    }
  }
}
