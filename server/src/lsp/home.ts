import { dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { withSlashes } from '../host/files';

/**
 * Where the files that a document names are. An `unsaved` document has no folder yet. One that is `elsewhere`, such
 * as the old side of a diff, is not on the disk, and the files on the disk need not be those that it means.
 */
export type Home = { folder: string } | 'unsaved' | 'elsewhere';

export function homeOf(uri: string): Home {
  try {
    // An untitled document may know already where it will be saved.
    return { folder: dirname(fileURLToPath(uri.replace(/^untitled:(?=\/)/, 'file:'))) };
  } catch {
    return uri.startsWith('untitled:') ? 'unsaved' : 'elsewhere';
  }
}

export const pathFrom = (home: Home, path: string): string | undefined =>
  typeof home === 'string' ? undefined : resolve(home.folder, withSlashes(path));

export function uriFrom(home: Home, path: string): string | undefined {
  const file = pathFrom(home, path);
  return file && pathToFileURL(file).href;
}
