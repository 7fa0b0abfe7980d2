import { basename, dirname } from 'node:path';
import { sheetText } from '../editor/sheet-view';
import { formatOf } from '../formats/detect';
import { Unread } from '../formats/files';
import { FileCache } from '../host/file-cache';
import { readSheet } from '../host/read-sheet';
import { surveyMathProg } from '../compile/mathprog-prices';
import { namesInWorkbook, surveyWorkbook } from '../compile/workbook-survey';
import type { FileQuery, FileQueries } from './file-queries';

/** The worker's side of a query. */
export function answerFileQuery(query: FileQuery): FileQueries[keyof FileQueries][1] {
  if (query.name === 'sheet') {
    const rows = readSheet(query.file, query.sheet);
    return rows instanceof Unread ? `Cannot read this sheet: ${rows.reason}.` : sheetText(rows);
  }
  const [files, path] = [new FileCache(dirname(query.file)), basename(query.file)];
  if (query.name === 'names') return namesInWorkbook({ ...query, path }, files);
  const book = files.workbook(path);
  if (book && !(book instanceof Unread)) return { workbook: surveyWorkbook(book, query.sheet) };
  const file = files.text(path);
  return file instanceof Unread || formatOf(file) !== 'mathprog'
    ? {}
    : { mathProg: surveyMathProg(path, query.data, files) };
}
