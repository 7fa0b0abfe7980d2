import { stat } from 'node:fs/promises';
import { stampOf, type FileState } from '../host/file-cache';

const EVERY_MS = 500;

/**
 * Watches the files that a model has read. Polling works in every editor, outside the workspace, and for a file that
 * is saved by replacing it. Comparing with what was read misses no change.
 */
export class FileWatch {
  private files: FileState[] = [];
  private timer?: NodeJS.Timeout;

  constructor(private readonly onChange: (file: string) => void) {}

  watch(files: FileState[]): void {
    clearTimeout(this.timer);
    this.files = files;
    if (files.length > 0)
      this.lookLater(
        files,
        files.map(({ stamp }) => stamp),
      );
  }

  private lookLater(files: FileState[], before: (string | undefined)[]): void {
    this.timer = setTimeout(async () => {
      const stamps = await Promise.all(
        files.map(({ file }) => stat(file, { bigint: true }).then(stampOf, () => undefined)),
      );
      if (files !== this.files) return;
      const changed = files.find(({ stamp }, at) => stamp !== stamps[at]);
      // A program that replaces a file may remove it first, so a loss counts only when it is seen twice.
      const mayReturn = stamps.some((stamp, at) => stamp === undefined && before[at] !== undefined);
      if (changed && !mayReturn) this.onChange(changed.file);
      else this.lookLater(files, stamps);
    }, EVERY_MS);
  }
}
