import { appendFileSync, existsSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { print } from './console';
import { Unwritable, WrongCall } from './usage';

/** Refuses, before the analysis, to write over the model or its data. */
export function checkOutput(output: string | undefined, inputs: string[]): void {
  const identity = (path: string): string | undefined => {
    const stats = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
    return stats && `${stats.dev}:${stats.ino}`;
  };
  if (output && identity(output) && inputs.map(identity).includes(identity(output)))
    throw new WrongCall(`the output '${output}' is an input file`);
}

/** A file gets its new length before any of it is overwritten, so a full disk leaves it as it was. */
function writeWhole(path: string, bytes: Buffer): void {
  const before = statSync(path, { throwIfNoEntry: false });
  if (before && !before.isFile()) return writeFileSync(path, bytes);
  try {
    appendFileSync(path, bytes.subarray(before?.size ?? 0));
  } catch (error) {
    if (before) truncateSync(path, before.size);
    else rmSync(path, { force: true });
    throw error;
  }
  if (!before) return;
  writeFileSync(path, bytes, { flag: 'r+' });
  truncateSync(path, bytes.length);
}

export function writeOutput(content: string | Buffer, output: string | undefined): void {
  if (output === undefined) return print(content);
  try {
    writeWhole(output, Buffer.from(content));
  } catch (error) {
    throw new Unwritable(`'${output}'`, error);
  }
}
