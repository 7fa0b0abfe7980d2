import { formatOf, type ProgramFormat } from '../../formats/detect';
import { Unread, type Files, type TextFile } from '../../formats/files';
import { readLpSolve } from '../../formats/lp-solve/read-lp-solve';
import { readLp } from '../../formats/lp/read-lp';
import { readMathProg } from '../../formats/mathprog/read-mathprog';
import { readMps } from '../../formats/mps/read-mps';
import { importFailure, type ImportRequest, type ProgramReader } from './reader';

const opening =
  (format: ProgramFormat) =>
  ({ path, data }: ImportRequest, files: Files): TextFile | undefined => {
    const file = files.text(path);
    if (file instanceof Unread) return undefined;
    return (formatOf(file) ?? (data.length > 0 && 'mathprog')) === format ? file : undefined;
  };

const plainReader = (format: ProgramFormat, read: typeof readLp): ProgramReader<TextFile> => ({
  open: opening(format),
  read(file, { data, relaxed }) {
    if (data.length > 0)
      return importFailure(`Only a MathProg model takes data files, and '${file.path}' is none.`, data[0]);
    const { program, problems } = read(file.text, { relaxed });
    const diagnostics = problems.map(({ severity, code, message, start, end }) => {
      const hint = code === 'import-discrete' ? " Add 'relaxed' to the import, or pass --relaxed." : '';
      return { severity, code, message: message + hint, origin: file.placeOf(start, end) };
    });
    return { file, plain: program, diagnostics };
  },
});

const mathProgReader: ProgramReader<TextFile> = {
  open: opening('mathprog'),
  read(file, request, files) {
    const data: TextFile[] = [];
    for (const path of request.data) {
      const one = files.text(path);
      if (one instanceof Unread) return importFailure(`Cannot read '${path}': ${one.reason}.`, path);
      data.push(one);
    }
    const { program, diagnostics } = readMathProg(file, data, files, request);
    return { file, indexed: program, diagnostics };
  },
};

export const TEXT_READERS = [
  plainReader('lp', readLp),
  plainReader('lp-solve', readLpSolve),
  plainReader('mps', readMps),
  mathProgReader,
];
