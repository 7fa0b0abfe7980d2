import { Fault } from '../algebra/fault';
import type { CellBlock } from '../algebra/program';
import { Unread, type Files } from '../formats/files';
import { rangeNamesOf } from '../formats/tables/read-sheet-table';
import { readSolverModel } from '../formats/workbook/solver/read-solver';
import { sheetsWithModels } from '../formats/workbook/solver/settings';
import type { Workbook } from '../formats/workbook/workbook';
import { WorkbookFault } from '../formats/workbook/xml';
import { formatNumber } from '../numbers/format';

/** What someone needs to know to write the first model that imports a workbook. */
export interface WorkbookSurvey {
  /** Those that hold a Solver model. */
  sheets: string[];
  /** None while no sheet is settled, and if the model has an error. */
  blocks?: (CellBlock & { valuesText: string })[];
}

/** A list of more is of no use to pick from. */
const MOST_BLOCKS = 500;

export function surveyWorkbook(book: Workbook, sheet?: string): WorkbookSurvey {
  const sheets = sheetsWithModels(book).map(({ name }) => name);
  const valuesText = ({ values, count }: CellBlock): string =>
    values.map((value) => formatNumber(value)).join(', ') + (count > values.length ? `, … (${count} cells)` : '');
  try {
    const blocks = readSolverModel(book, sheet, false).program?.sheet?.blocks();
    return {
      sheets,
      blocks: blocks?.slice(0, MOST_BLOCKS).map((block) => ({ ...block, valuesText: valuesText(block) })),
    };
  } catch (error) {
    if (error instanceof Fault) return { sheets };
    throw error;
  }
}

export interface WorkbookQuery {
  path: string;
  sheet?: string;
  wanted: 'sheets' | 'models' | 'ranges' | 'cells';
}

export interface WorkbookName {
  name: string;
  detail?: string;
}

/** For completion. A file that cannot be read has none. */
export function namesInWorkbook({ path, sheet, wanted }: WorkbookQuery, files: Files): WorkbookName[] {
  const book = files.workbook(path);
  if (!book || book instanceof Unread) return [];
  if (wanted === 'sheets') return book.sheets.map(({ name }) => ({ name }));
  if (wanted === 'models') return sheetsWithModels(book).map(({ name }) => ({ name, detail: 'Solver model' }));
  try {
    const blocks = wanted === 'cells' ? (surveyWorkbook(book, sheet).blocks ?? []) : [];
    return [
      ...blocks.map(({ address, label, valuesText }) => ({
        name: address,
        detail: [label, valuesText].filter(Boolean).join(' = '),
      })),
      ...rangeNamesOf(book).map((name) => ({ name, detail: book.findTable(name) ? 'Excel table' : 'defined name' })),
    ];
  } catch (error) {
    if (error instanceof WorkbookFault) return [];
    throw error;
  }
}
