import { Unread } from '../../formats/files';
import { readSolverModel } from '../../formats/workbook/solver/read-solver';
import type { Workbook } from '../../formats/workbook/workbook';
import { importFailure, type ProgramReader } from './reader';

export const workbookReader: ProgramReader<Workbook> = {
  open({ path }, files) {
    const book = files.workbook(path);
    return book instanceof Unread ? undefined : book;
  },
  read(book, { data, sheet, relaxed }) {
    if (data.length > 0)
      return importFailure(`Only a MathProg model takes data files, and '${book.path}' is none.`, data[0]);
    const { file, program, diagnostics } = readSolverModel(book, sheet, relaxed);
    return { file, indexed: program, diagnostics };
  },
};
