import { readFileSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { sizeText } from '../syntax/limits';
import { decode, type Decoded } from './encoding';

/** Why a file cannot be read, as the end of a sentence. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly kind: 'missing' | 'too-large' | 'content',
  ) {
    super(message);
  }
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
  EROFS: 'the disk is read-only',
};

export const reasonOf = (error: unknown): string =>
  REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;

/** A model may have been written on Windows, with `\` in its paths. */
export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

export const tooLarge = (limit: number, when = ''): Unreadable =>
  new Unreadable(`it is larger than the limit of ${sizeText(limit)}${when}`, 'too-large');

export function readBytes(path: string, limit: number): Buffer {
  try {
    const stats = statSync(path);
    // A device or a pipe may never end.
    if (!stats.isFile())
      throw new Unreadable(stats.isDirectory() ? REASONS.EISDIR : 'it is not a regular file', 'missing');
    if (stats.size > limit) throw tooLarge(limit);
    return readFileSync(path);
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable(reasonOf(error), 'missing');
  }
}

function gunzip(bytes: Buffer, limit: number): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: limit, chunkSize: 2 ** 18 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit, ' once decompressed');
    throw new Unreadable(`its gzip data is damaged (${reasonOf(error)})`, 'content');
  }
}

/** The one place where bytes become text. Throws `Unreadable`. */
export function textOf(bytes: Buffer, limit: number, mayBeGzipped: boolean): Decoded {
  const decoded = decode(mayBeGzipped && bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes, limit) : bytes);
  if (decoded.text.includes('\0'))
    throw new Unreadable('it has a NUL byte, so it is not text in UTF-8, UTF-16 or Windows-1252', 'content');
  return decoded;
}

export const readText = (path: string, limit: number, mayBeGzipped: boolean): Decoded =>
  textOf(readBytes(path, limit), limit, mayBeGzipped);
