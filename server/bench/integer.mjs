import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { GLPK_EXAMPLES, glpsolOptimum, integerExamples } from '../test/support/glpk-examples.mjs';
import { FLP } from '../test/support/lsp-client.mjs';
import { geometricMean, ms, node, printTable, sideBySide, times } from './measure.mjs';

const BARE = `${import.meta.dirname}/bare-highs.cjs`;
const MINIMAX_SECONDS = 30;

/** Whole processes on one LP file. With no uncertain cost and no loss, `flp` ends at its first plan. */
export function benchInteger(scratch) {
  const folder = join(scratch, 'glpk');
  cpSync(GLPK_EXAMPLES, folder, { recursive: true });
  const rows = integerExamples(folder).flatMap((name) => {
    const glpsol = glpsolOptimum(folder, name);
    if (!glpsol) return [];
    const file = join(folder, `${name}.lp`);
    node(FLP, 'export', join(folder, name), '-o', file);
    let loss;
    const [bare, first, whole] = sideBySide(3, [
      () => node(BARE, file),
      () => node(FLP, 'analyze', file, '--format', 'csv'),
      () => {
        const run = node(FLP, 'analyze', file, '--spread', '5%', '--json');
        loss = JSON.parse(run.stdout).plans[0].loss;
        return run;
      },
    ]);
    return { name, glpsol: glpsol.ms, bare, first, whole, isSettled: loss.lower === loss.upper };
  });
  const mean = (part) => times(geometricMean(rows.map((row) => row[part] / row.bare)));
  printTable(
    "GLPK's integer examples, against a bare MIP solve at a gap of 0",
    ['Model', 'glpsol', 'Bare HiGHS', 'First plan', 'μ_NS and loss at ±5%', 'Loss'],
    [
      ...rows.map(({ name, glpsol, bare, first, whole, isSettled }) => [
        ...[name, ms(glpsol), ms(bare), times(first / bare), times(whole / bare)],
        isSettled ? 'settled' : 'bounded',
      ]),
      [`Geometric mean of ${rows.length}`, mean('glpsol'), times(1), mean('first'), mean('whole'), ''],
    ],
  );
}

/** `folder` has the instances of Wu, Iori, Martello and Yagiura as `.flp` files, and their results in known.json. */
export async function benchMinimax(folder) {
  const known = Object.entries(JSON.parse(readFileSync(join(folder, 'known.json'), 'utf8')));
  const [rows, waiting] = [[], [...known]];
  const work = async () => {
    for (let next; (next = waiting.shift());) {
      const [name, { lower, best }] = next;
      const args = [
        FLP,
        'regret',
        join(folder, `${name.replace('/', '-')}.flp`),
        '--time-limit',
        MINIMAX_SECONDS,
        '--json',
      ];
      const { regret } = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout).minimax;
      const [from, to] = [regret.lower, regret.upper ?? Infinity].map((bound) => Number(bound.toPrecision(8)));
      rows.push({ name, lower, best, from, to });
    }
  };
  await Promise.all([work(), work()]);
  printTable(
    `Minimax regret in ${MINIMAX_SECONDS} s each, two at a time`,
    ['Instance', 'Published bound', 'Best known', 'Our bound', 'Our plan'],
    rows.sort((a, b) => a.name.localeCompare(b.name)).map((row) => Object.values(row)),
  );
  const count = (test) => rows.filter(test).length;
  const contradictions = count(({ lower, best, from, to }) => from > best || to < lower);
  console.log(
    `\nThe best known or better: ${count(({ best, to }) => to <= best)} of ${rows.length}. Proven: ${count(({ from, to }) => from === to)}. Contradictions: ${contradictions}.`,
  );
}
