// Another solver must read what `flp export` writes. It needs glpsol and lp_solve, so `npm test` leaves it out.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, it } from 'node:test';
import { FLP } from './support/lsp-client.mjs';

const SAMPLES = `${import.meta.dirname}/../../samples`;
const EXAMPLES = '/usr/share/doc/glpk-utils/examples';
const scratch = mkdtempSync(join(tmpdir(), 'flp-export-'));
after(() => rmSync(scratch, { recursive: true }));

const flp = (...args) => execFileSync(process.execPath, [FLP, ...args], { encoding: 'utf8', stdio: 'pipe' });

function glpsolOptimum(...args) {
  const solution = join(scratch, 'solution');
  execFileSync('glpsol', [...args, '-w', solution], { cwd: scratch });
  return Number(/^s (?:bas \d+ \d+ f f|mip \d+ \d+ o) (\S+)/m.exec(readFileSync(solution, 'utf8'))[1]);
}

const assertNear = (found, wanted) =>
  assert.ok(Math.abs(found - wanted) <= 1e-8 * Math.abs(wanted), `${found} against ${wanted}`);

function checkExport(wanted, ...model) {
  flp('export', ...model, '-o', join(scratch, 'model.lp'));
  assertNear(glpsolOptimum('--lp', 'model.lp'), wanted);
}

// Names that LP cannot hold, some of which it would make alike, and totals with a constant.
const awkward = join(scratch, 'awkward.flp');
writeFileSync(
  awkward,
  `set CITIES = "New York", New_York, Köln, Koln, 東京, 大阪
var ship[CITIES, 1..2]
let rate = 3
minimize total + 7
bill: total = sum(c in CITIES, t in 1..2) rate t ship[c, t] + 4
need[c]: 1 <= sum(t in 1..2) ship[c, t] <= 9 for c in CITIES
rate ~ ± 10%
`,
);

const samples = readdirSync(SAMPLES, { recursive: true }).filter((name) => name.endsWith('.flp'));
for (const file of [...samples.map((name) => join(SAMPLES, name)), awkward]) {
  it(`glpsol finds the optimum of ${basename(file)}`, () =>
    checkExport(JSON.parse(flp('analyze', file, '--json')).plans[0].objective, file));
}

for (const name of ['transp', 'prod', 'egypt', 'plan', 'train', 'fctp']) {
  it(`glpsol finds the same optimum in ${name}.mod and in its export`, () =>
    checkExport(glpsolOptimum('--nomip', '--math', `${EXAMPLES}/${name}.mod`), `${EXAMPLES}/${name}.mod`, '--relaxed'));
}

// Integers with no upper bound, with no lower one, with bounds that are not whole, and with a continuous one between.
const wholes = join(scratch, 'wholes.mod');
writeFileSync(
  wholes,
  `var a integer >= 0; var b integer <= 9; var c >= 0; var d integer >= 0.5, <= 7.5; var e binary; var f integer;
var g integer >= 2; minimize z: a + b + 3 * c - d - e + f + g;
r: a + c >= 4.25; s: b >= -3.5; t: e <= 0.9; u: f >= -2.5; v: g >= 4.5; end;`,
);

for (const file of [wholes, ...['fctp', 'gap', 'bpp'].map((name) => `${EXAMPLES}/${name}.mod`)]) {
  it(`glpsol and lp_solve find the integer optimum of ${basename(file)} in its exports`, () => {
    const [wanted, mps] = [
      file === wholes ? 4.75 - 3 - 7 - 2 + 5 : glpsolOptimum('--math', file),
      join(scratch, 'model.mps'),
    ];
    checkExport(wanted, file);
    flp('export', file, '-o', mps);
    assertNear(glpsolOptimum('--freemps', mps), wanted);
    const said = execFileSync('lp_solve', ['-S1', '-fmps', mps], { encoding: 'utf8' });
    assertNear(Number(/objective function: (\S+)/.exec(said)[1]), wanted);
  });
}
