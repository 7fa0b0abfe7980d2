// write FILE SHAPE COUNT writes a workbook of so many formulas. read FILE prints the cost of compiling it, as JSON.
import { writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { compile } from '../src/compile/compile';
import { FileCache } from '../src/host/file-cache';
import { workbookOf } from '../test/formats/workbook-writer';

const [step, file, shape, count] = process.argv.slice(2);

/** Each gives a row of the sheet, in which A is a decision and B a price, and says how many formulas that has. */
const SHAPES = {
  chain: [1, (row) => [`=${row > 1 ? `C${row - 1}+` : ''}A${row}*B${row}`], (last) => ({ min: `C${last}` })],
  rows: [
    2,
    (row) => [`=A${row}*B${row}`, `=A${row}+A${row + 1}`, ...(row === 1 ? ['=SUM(C:C)'] : [])],
    (last) => ({ min: 'E1', rules: [[`D1:D${last}`, '>=', 1]] }),
  ],
  lookups: [
    2,
    (row) => [
      `k${row}`,
      `=SUMIF(C:C,C${row},A:A)`,
      `=INDEX(B:B,MATCH(C${row},C:C,0))`,
      ...(row === 1 ? ['=SUMPRODUCT(A:A,E:E)'] : []),
    ],
    (last) => ({ min: 'F1', rules: [[`D1:D${last}`, '>=', 1]] }),
  ],
};

if (step === 'write') {
  const [perRow, formulas, solver] = SHAPES[shape];
  const length = Number(count) / perRow;
  const rows = Array.from({ length }, (_, at) => [0, 1 + (at % 17), ...formulas(at + 1)]);
  writeFileSync(file, workbookOf([{ name: 'S', rows, solver: { change: `A1:A${length}`, ...solver(length) } }]));
} else {
  const before = process.cpuUsage();
  const { model, diagnostics } = compile(
    `import "${basename(file)}"\ncells "B:B" ~ ± 10%`,
    new FileCache(dirname(file)),
  );
  const { user, system } = process.cpuUsage(before);
  if (!model || model.coefficients.length !== model.variables.length)
    throw new Error(diagnostics[0]?.message ?? 'a price was lost');
  console.log(JSON.stringify({ ms: (user + system) / 1000, peak: process.resourceUsage().maxRSS / 1024 }));
}
