import { closeSync, existsSync, openSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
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

function writePieces(path: string, flag: string, pieces: Buffer[]): void {
  const file = openSync(path, flag);
  try {
    for (const piece of pieces) writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

/** A file gets its new length before any of it is overwritten, so a full disk leaves it as it was. */
function writeWhole(path: string, pieces: Buffer[]): void {
  const before = statSync(path, { throwIfNoEntry: false });
  if (before && !before.isFile()) return writePieces(path, 'w', pieces);
  let length = 0;
  const beyond = pieces.map((piece) => {
    const start = length;
    length += piece.length;
    return piece.subarray(Math.max(0, (before?.size ?? 0) - start));
  });
  try {
    writePieces(path, 'a', beyond);
  } catch (error) {
    if (before) truncateSync(path, before.size);
    else rmSync(path, { force: true });
    throw error;
  }
  if (!before) return;
  writePieces(path, 'r+', pieces);
  truncateSync(path, length);
}

export function writeOutput(content: string | Buffer | Buffer[], output: string | undefined): void {
  const pieces = typeof content === 'string' ? [Buffer.from(content)] : [content].flat();
  if (output === undefined) return pieces.forEach((piece) => print(piece));
  try {
    writeWhole(output, pieces);
  } catch (error) {
    throw new Unwritable(`'${output}'`, error);
  }
}
