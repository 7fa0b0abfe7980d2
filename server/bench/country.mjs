// A country's OSeMOSYS model, with ±20% on capital and on running costs: one run each. It needs glpsol and bash.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FLP } from '../test/support/lsp-client.mjs';
import { node, printTable, timed, times } from './measure.mjs';

const PRICES = 'CapitalCost ~ ± 20% together as capital\nVariableCost ~ ± 20% together as running\n';
const BARE = `${import.meta.dirname}/bare-highs.cjs`;
const PEAK_MEMORY = `${import.meta.dirname}/peak-memory.cjs`;

const seconds = (value) => `${value.toFixed(0)} s`;

/** Seconds by the clock and of the processors. Each run is told at once, as they take minutes. */
function measured(title, ...command) {
  const { ms, stdout, stderr } = timed('bash', '-c', 'TIMEFORMAT=" %U %S"; time "$@"', 'bash', ...command);
  const [, memory = '', user, system] = /(\d+ MB)? (\S+) (\S+)\n$/.exec(stderr);
  const run = { title, stdout, memory, wall: ms / 1000, cpu: Number(user) + Number(system) };
  console.log(`${title}: ${seconds(run.wall)}, ${seconds(run.cpu)} of the processors ${memory}`);
  return run;
}

const measuredNode = (title, ...args) => measured(title, process.execPath, '--require', PEAK_MEMORY, ...args);

export function benchCountry(modelPath, dataPath, scratch) {
  const [file, mps, lp, cache] = ['country.flp', 'country.mps', 'country.lp', 'bases'].map((name) =>
    join(scratch, name),
  );
  const glpsol = ['glpsol', '--check', '-m', modelPath, '-d', dataPath];
  writeFileSync(file, `import "${resolve(modelPath)}" data "${resolve(dataPath)}" relaxed\n${PRICES}`);

  const [first, second] = ['First', 'Second'].map((turn) => {
    const run = measuredNode(`${turn} \`flp analyze\``, FLP, 'analyze', file, '--cache', cache);
    console.log(run.stdout.split('\n\n')[1]);
    return run;
  });
  assert.equal(second.stdout, first.stdout);
  const check = measured('`glpsol --check`', ...glpsol);

  // GLPK leaves the objective's constant out of both formats, but tells it in an LP file.
  timed(...glpsol, '--wfreemps', mps, '--wlp', lp);
  const constant = Number(/constant term = (\S+)/.exec(readFileSync(lp, 'latin1'))?.[1] ?? 0);
  const interior = measuredNode('Bare HiGHS, interior point', BARE, mps, 'ipm');
  const optimum = Number(interior.stdout.split(' ')[1]) + constant;
  const ours = JSON.parse(node(FLP, 'analyze', file, '--cache', cache, '--no-loss', '--json').stdout).plans[0]
    .objective;
  console.log(`The optimum is ${ours}, and that of bare HiGHS ${optimum}`);
  assert.ok(Math.abs(ours - optimum) <= 1e-6 * Math.abs(optimum));

  const exported = measuredNode('`flp export`', FLP, 'export', file, '-o', mps + '.own.mps');
  const simplex = measuredNode(
    'Bare HiGHS, simplex, stopped after as long',
    BARE,
    mps,
    'simplex',
    String(interior.wall),
  );
  const isSimplexDone = !simplex.stdout.includes('stopped');
  const faster = (kind) => Math.min(interior[kind], isSimplexDone ? simplex[kind] : Infinity);
  const ratios = (run, baseline) => ['wall', 'cpu'].map((kind) => times(run[kind] / baseline(kind))).join(', ');
  const row = ({ title, wall, cpu, memory }, ratio = '') => [title, seconds(wall), seconds(cpu), memory, ratio];
  printTable(
    "A country's model",
    ['Run', 'Time', 'Processor time', 'Peak memory', 'Ratios'],
    [
      ...[check, interior, simplex, exported].map((run) => row(run)),
      row(first, `${ratios(first, (kind) => check[kind] + faster(kind))} of \`glpsol\` plus the faster method`),
      row(second, `${ratios(second, (kind) => check[kind])} of \`glpsol\``),
    ],
  );
}
