import { Unread } from '../formats/files';
import { textOf } from '../formats/tables/grid';
import { gridOf } from '../formats/tables/read-sheet-table';
import { Workbook } from '../formats/workbook/workbook';
import { WorkbookFault } from '../formats/workbook/xml';
import { MAX_IMPORT_SIZE } from '../syntax/limits';
import { readBytes, Unreadable } from './files';
import { partsOf } from './zip';

/** The texts of a sheet's cells from A1 on, for an editor to show. Empty rows and cells may be holes. */
export function readSheet(file: string, sheet?: string): string[][] | Unread {
  try {
    const book = new Workbook(file, partsOf(readBytes(file, MAX_IMPORT_SIZE)));
    return gridOf(book, book.cellsOf(book.pickSheet(sheet))).rows.map((cells) => cells?.map(textOf) ?? []);
  } catch (error) {
    if (!(error instanceof Unreadable || error instanceof WorkbookFault)) throw error;
    return new Unread(error.message);
  }
}
