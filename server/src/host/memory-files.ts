import { FileCache, type FileContent } from './file-cache';

/** Files that are given by their contents. */
export const filesInMemory = (contents: Record<string, FileContent>): FileCache => new FileCache(undefined, contents);
