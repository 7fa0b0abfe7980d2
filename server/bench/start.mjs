// The samples without tables, in this build and in an earlier one.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { FLP } from '../test/support/lsp-client.mjs';
import { geometricMean, median, ms, node, printTable, times } from './measure.mjs';
import { sampleEdit, sampleFiles, SAMPLES } from './samples.mjs';

const [RUNS, SESSIONS] = [31, 5];

const hasTables = (name) => /^(table|set) /m.test(readFileSync(`${SAMPLES}/${name}`, 'utf8'));

/** The difference sought is far below the machine's noise, so each time is set against the first one of its round. */
async function againstFirst(rounds, measures) {
  const found = [];
  for (let round = 0; round < rounds; round++) {
    const own = [];
    for (const measure of measures) own.push(await measure());
    found.push(own);
  }
  const [, ...ratios] = measures.map((_, at) => median(found.map((own) => own[at] / own[0])));
  return { time: median(found.map(([first]) => first)), ratios };
}

/** `folder` is the earlier build's `dist`. */
export async function benchStart(folder) {
  const earlier = resolve(folder, 'flp.js');
  const [rows, allRatios] = [[], []];
  for (const name of sampleFiles().filter((one) => !hasTables(one))) {
    const analyse = (flp, ...options) => node(flp, 'analyze', `${SAMPLES}/${name}`, ...options).ms;
    const start = await againstFirst(RUNS, [
      () => analyse(earlier),
      () => analyse(FLP),
      () => analyse(FLP, '--no-loss'),
    ]);
    const edit = await againstFirst(SESSIONS, [() => sampleEdit(name, earlier), () => sampleEdit(name)]);
    rows.push([name, ms(start.time), ...start.ratios.map(times), ms(edit.time), ...edit.ratios.map(times)]);
    allRatios.push([...start.ratios, ...edit.ratios]);
  }
  const [now, withoutLoss, edit] = [0, 1, 2].map((at) => times(geometricMean(allRatios.map((one) => one[at]))));
  printTable(
    'Against an earlier build',
    ['Sample', 'Its `flp analyze`', 'Now', 'With `--no-loss`', 'Its edit to lens', 'Now'],
    [...rows, ['Geometric mean', '', now, withoutLoss, '', edit]],
  );
}
