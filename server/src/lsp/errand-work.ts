import { basename, dirname } from 'node:path';
import { sheetText } from '../editor/sheet-view';
import { formatOf } from '../formats/detect';
import { Unread } from '../formats/files';
import { FileCache } from '../host/file-cache';
import { readSheet } from '../host/read-sheet';
import { surveyMathProg } from '../compile/mathprog-prices';
import type { Errand, Errands } from './errands';

/** The worker's side of an errand. */
export function doErrand(errand: Errand): Errands[keyof Errands][1] {
  if (errand.name === 'sheet') {
    const rows = readSheet(errand.file, errand.sheet);
    return rows instanceof Unread ? `Cannot read this sheet: ${rows.reason}.` : sheetText(rows);
  }
  const [files, path] = [new FileCache(dirname(errand.file)), basename(errand.file)];
  const file = files.text(path);
  return file instanceof Unread || formatOf(file) !== 'mathprog'
    ? {}
    : { mathProg: surveyMathProg(path, errand.data, files) };
}
