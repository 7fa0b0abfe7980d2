import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleProbe } from './bundle.mjs';
import { median, ms, node, printTable } from './measure.mjs';

const FLP = `${import.meta.dirname}/../../dist/flp.js`;
const SHAPES = { chain: 'One chain', rows: 'A row for each decision', lookups: '`SUMIF` and `MATCH` on whole columns' };

export function benchFormulas(scratch) {
  const [script, file] = [bundleProbe('workbooks-probe', scratch), join(scratch, 'model.xlsx')];
  const measure = (shape, count) => {
    node(script, 'write', file, shape, count);
    const { ms: time, peak } = JSON.parse(node(script, 'read', file).stdout);
    return `${ms(time)}, ${peak.toFixed(0)} MB`;
  };
  const counts = [1e3, 1e4, 1e5];
  printTable(
    'From a workbook to the matrix, with every price uncertain: CPU time and peak memory',
    ['Formulas', ...counts.map((count) => count.toLocaleString('en'))],
    Object.entries(SHAPES).map(([shape, title]) => [title, ...counts.map((count) => measure(shape, count))]),
  );
}

/** `list` is a JSON file of `{ repo, path, sheet, objective }`, and each workbook is at `folder/repo/path`. */
export function benchWorkbooks(folder, list) {
  const outcomes = JSON.parse(readFileSync(list, 'utf8')).map(({ repo, path, sheet, objective }) => {
    const start = performance.now();
    const call = [FLP, 'analyze', join(folder, repo, path), '--sheet', sheet, '--json'];
    const { stdout, stderr } = spawnSync(process.execPath, call, { encoding: 'utf8', maxBuffer: 2 ** 30 });
    const { plans = [], diagnostics = [] } = stdout ? JSON.parse(stdout) : {};
    const found = plans[0]?.objective;
    const isRight = Math.abs(found - objective) <= 1e-6 * Math.max(1, Math.abs(objective));
    const kind = found === undefined ? 'refused' : isRight ? 'right' : 'wrong';
    if (!isRight) console.log(`${kind}: ${repo}/${path}, ${sheet}: ${found ?? diagnostics[0]?.message ?? stderr}`);
    return { kind, ms: performance.now() - start };
  });
  const countOf = (kind) => outcomes.filter((one) => one.kind === kind).length;
  printTable(
    'Public Solver models',
    ['Models', 'The listed optimum', 'Refused', 'Another optimum', 'Median time'],
    [[outcomes.length, ...['right', 'refused', 'wrong'].map(countOf), ms(median(outcomes.map((one) => one.ms)))]],
  );
  if (countOf('wrong') > 0) process.exitCode = 1;
}
