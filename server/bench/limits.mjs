// Uncertain limits on Netlib and on OSeMOSYS, in CPU time. The second needs glpsol.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FLP } from '../test/support/lsp-client.mjs';
import { geometricMean, ms, node, printTable, timed, times } from './measure.mjs';

/** A Node process, with the time of all its threads. */
function inCpuTime(...args) {
  const { stdout, stderr } = node('--require', `${import.meta.dirname}/cpu-time.cjs`, ...args);
  return { stdout, ms: Number(/cpu (\S+)\s*$/.exec(stderr)[1]) };
}

const isSettled = ({ lower, upper }) => lower !== null && lower === upper;
const figureText = (figure) =>
  (isSettled(figure) ? [figure.lower] : [figure.lower, figure.upper]).map((end) => +end.toPrecision(4)).join(' to ');

export function benchLimits(folder, scratch) {
  const file = join(scratch, 'limits.flp');
  const models = readdirSync(folder).filter((name) => /\.mps(\.gz)?$/.test(name));
  const runs = models.map((name) => {
    writeFileSync(file, `import "${resolve(folder, name)}"\nlimit * ~ ± 1%\n`);
    const [bare, ours] = [
      inCpuTime(`${import.meta.dirname}/bare-highs.cjs`, join(folder, name)),
      inCpuTime(FLP, 'analyze', file, '--json'),
    ];
    const { limits, diagnostics } = JSON.parse(ours.stdout);
    const doubts = diagnostics.filter(({ code }) => code === 'numerical-doubt' || code === 'time-limit');
    return {
      name: name.replace(/\..*/, ''),
      bare: bare.ms,
      ours: ours.ms,
      limits,
      doubts: doubts.map(({ code }) => code),
    };
  });
  // Some models have no right-hand side but 0.
  const limited = runs.filter(({ limits }) => limits);
  const count = (test) => limited.filter(({ limits }) => test(limits)).length;
  printTable(
    'Netlib with `limit * ~ ± 1%`',
    ['Model', 'Bare HiGHS', '`flp analyze`', 'Ratio', 'Stability', 'Feasibility', 'Warnings'],
    runs.map(({ name, bare, ours, limits, doubts }) => [
      ...[name, ms(bare), ms(ours), times(ours / bare)],
      ...(limits ? [limits.stability, limits.feasibility].map(figureText) : ['', '']),
      doubts.join(', '),
    ]),
  );
  printTable(
    'In all',
    [
      'Models',
      'With a limit',
      'Their geometric mean',
      'Stability settled',
      'Feasibility settled',
      'Worst objective settled',
    ],
    [
      [
        ...[runs.length, limited.length, times(geometricMean(limited.map(({ bare, ours }) => ours / bare)))],
        ...['stability', 'feasibility', 'loss'].map((figure) =>
          count((limits) => limits[figure] && isSettled(limits[figure])),
        ),
      ],
    ],
  );
}

const PRICES =
  'CapitalCost[*, E01, *] ~ ± 20% together as coal_plant\nVariableCost[*, IMPDSL1, *, *] ~ ± 30% together as diesel\n';
const ROUND_OFF = 1e-5;

function withDemand(dataText, factor) {
  const block = /^param\s+SpecifiedAnnualDemand\s[^;]*;/m;
  assert.match(dataText, block);
  const scaled = (_, fuel, cells) => fuel + cells.replace(/\S+/g, (cell) => cell * factor);
  return dataText.replace(block, (text) => text.replace(/^([A-Z]\w*\s)([^;\n]*)/gm, scaled));
}

export function benchOsemosysLimits(modelPath, dataPath, scratch) {
  const [model, data] = [resolve(modelPath), resolve(dataPath)];
  const [prices, demand] = [PRICES, 'SpecifiedAnnualDemand ~ ± 10% together as demand\n'].map((lines) => {
    const file = join(scratch, 'osemosys-limits.flp');
    writeFileSync(file, `import "${model}" data "${data}" relaxed\n${lines}`);
    return inCpuTime(FLP, 'analyze', file, '--json');
  });
  const { limits, plans } = JSON.parse(demand.stdout);
  assert.equal(limits.progress, 'done');
  printTable(
    'OSeMOSYS with UTOPIA',
    ['Two prices', 'Demand', 'Ratio'],
    [[ms(prices.ms), ms(demand.ms), times(demand.ms / prices.ms)]],
  );
  console.log(`\n${limits.verdict}`);

  const [modelFile, dataFile, solution] = ['demand.mod', 'demand.dat', 'demand.sol'].map((name) => join(scratch, name));
  // Without what follows `solve`, which writes files.
  writeFileSync(modelFile, `${readFileSync(model, 'utf8').split(/^solve;/m)[0]}end;\n`);
  const glpsol = (factor) => {
    writeFileSync(dataFile, withDemand(readFileSync(data, 'utf8'), factor));
    timed('glpsol', '-m', modelFile, '-d', dataFile, '--write', solution);
    return Number(/^s bas \d+ \d+ f f (\S+)$/m.exec(readFileSync(solution, 'utf8'))[1]);
  };
  const reach = 0.1 * (1 - limits.cut);
  const { least, most } = limits.optimalValues;
  const ends = [
    [1 - reach, least.lower],
    [1 + reach, most.upper],
  ].map(([factor, ours]) => {
    const theirs = glpsol(factor);
    assert.ok(Math.abs(ours - theirs) < ROUND_OFF, `${ours} against ${theirs}`);
    return [factor, ours.toFixed(5), theirs.toFixed(5)];
  });
  printTable('The ends of the best objective', ['Demand', 'Ours', '`glpsol`'], ends);

  // The objective is a line from the witness to its mirror image, and leaves that line beyond the witness.
  const [move, { objective }] = [limits.witness.values.demand - 1, plans[0]];
  const gain = glpsol(1 + move) - objective;
  const rows = [-1, 1.1].map((share) => {
    const above = glpsol(1 + share * move) - (objective + share * gain);
    assert.equal(above > ROUND_OFF, share > 1, `at ${share} of the way, the objective is ${above} above its line`);
    return [(1 + share * move).toFixed(6), above.toExponential(1)];
  });
  printTable(`Around the witness, at ${1 + move}`, ['Demand', 'Above the line, by `glpsol`'], rows);
}
