import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { Analyser } from '../src/analysis/analyser';
import { breakTies } from '../src/analysis/plan/tie-break';
import { Pen } from '../src/cli/progress-line';
import { compile } from '../src/compile/compile';
import { BasisFolder } from '../src/host/basis-folder';
import { headwayText } from '../src/report/progress-text';
import { Clock } from '../src/solver/clock';
import { HighsProgram } from '../src/solver/highs-program';
import { Lp } from '../src/solver/lp';
import { EitherMethodLp } from '../src/solver/method';
import { ProgramBuilder } from '../src/solver/program';
import { engine, expectNear, SAMPLES } from './support/analyse';
import { FLP } from './support/lsp-client.mjs';
import { range, seeded, seeds } from './support/random';
import { scratchFolder } from './support/scratch';
import { transportModel } from './support/transport.mjs';

const file = scratchFolder();
const forever = new Clock(Infinity);

/** Small covering problems side by side. Their whole costs and entries make ties. */
function blocks(seed, count, onHeadway?, addMore = () => []) {
  const [random, builder] = [seeded(seed), new ProgramBuilder()];
  for (let block = 0; block < count; block++) {
    const columns = range(8).map(() => builder.addColumn(0, 3));
    for (const row of range(5)) {
      const entries = columns.map((column, at) => [column, at === row ? 9 : random.int(0, 2)]);
      builder.addRow(random.int(20, 25), Infinity, entries);
    }
  }
  const costs = range(8 * count).map((column) => (column % 8 < 5 ? random.int(1, 2) : random.int(0, 1)));
  costs.push(...addMore(builder));
  const lp = new EitherMethodLp(engine, builder.build(), { onHeadway });
  lp.setCosts(costs);
  return lp;
}

describe('the method of a first solve', () => {
  it('does not show in the plan', () => {
    for (const seed of seeds(5)) {
      const [bySimplex, byInterior] = [blocks(seed, 40), blocks(seed, 40).useInteriorOnce()].map((lp) => {
        expect(lp.solve(forever)).toBe('optimal');
        const { values } = breakTies(lp, [], forever).solution.point;
        lp.dispose();
        return values;
      });
      byInterior.forEach((value, at) => expectNear(value, bySimplex[at], 1e-10));
    }
  });

  it.each([
    [900, ['simplex']],
    [1500, ['simplex', 'interior', 'crossover']],
  ])('of %i blocks goes through %j', (count, stages) => {
    const heard = [];
    const lp = blocks(1, count, (headway) => heard.push(headway));
    expect(lp.solve(forever)).toBe('optimal');
    lp.dispose();
    expect([...new Set(heard.map(({ stage }) => stage))]).toEqual(stages);
    expect(heard.findLast(({ stage }) => stage === 'interior')?.gap ?? 0).toBeLessThan(1e-6);
  });

  it.each([
    ['no plan comes near', 1, Infinity, 0, false],
    ['holds a gain back', -1, Infinity, 9999999, true],
    ['a plan would pass on its way to a chain of rows', -1, 1e8, 9999999, true],
  ])('first goes without a 9999999 that %s', (_, cost, further, value, comesBack) => {
    const lp = blocks(1, 1500, undefined, (builder) => {
      const [sold, bought] = [builder.addColumn(0, Infinity), builder.addColumn(0, 100)];
      builder.addRow(-Infinity, 9999999, [[sold, 1]]);
      if (further < Infinity)
        builder.addRow(-Infinity, 0, [
          [sold, 1],
          [bought, -further / 100],
        ]);
      return [cost, 0];
    });
    const [hide, reveal] = ['hideLoose', 'reveal'].map((name) => vi.spyOn(HighsProgram.prototype, name));
    const outcome = lp.solve(forever);
    const calls = [hide.mock.results.map((result) => result.value), reveal.mock.calls.length > 0];
    vi.restoreAllMocks();
    expect([outcome, lp.values()[8 * 1500], ...calls]).toEqual(['optimal', value, [true], comesBack]);
    lp.dispose();
  });

  it('starts cold again where a warm start finds no way through the ties', () => {
    const model = (cost) => compile(`minimize ${cost} x + y + z\nx + y + z >= 1\ncost * ~ ± 5%`);
    const planOf = (analyser, cost) => analyser.analyse(model(cost), { loss: 'none' }).plans[0].values;
    const ruled = planOf(new Analyser(engine), 1);
    const analyser = new Analyser(engine);
    expect(planOf(analyser, 0.5)).not.toEqual(ruled);
    const { solve } = Lp.prototype;
    let failures = 0;
    // Only the solves that break ties ask for a leniency.
    vi.spyOn(Lp.prototype, 'solve').mockImplementation(function (clock, pivots, leniency) {
      return leniency && failures++ === 0 ? 'failed' : solve.call(this, clock, pivots, leniency);
    });
    const plan = planOf(analyser, 1);
    vi.restoreAllMocks();
    expect([plan, failures > 0]).toEqual([ruled, true]);
  });

  it('gets past the ray that HiGHS sees in a step too long for its tolerance', () => {
    const builder = new ProgramBuilder();
    for (const at of range(400))
      builder.addRow(-Infinity, 3e8 + at, [
        [builder.addColumn(0, Infinity), 1],
        [builder.addColumn(0, Infinity), 2],
      ]);
    // Without a small limit beside them, all would be scaled down.
    builder.addRow(-Infinity, 1, [[builder.addColumn(0, Infinity), 1]]);
    const lp = new Lp(engine, builder.build()).expectWarmStarts();
    expect(lp.solve(forever)).toBe('optimal');
    const forget = vi.spyOn(HighsProgram.prototype, 'forget');
    const coarsen = vi.spyOn(HighsProgram.prototype, 'coarsenFor');
    lp.setCosts(range(800).map(() => -1));
    const outcome = lp.solve(forever);
    const calls = [coarsen.mock.calls.length, forget.mock.calls.length];
    vi.restoreAllMocks();
    expect([outcome, lp.objective, lp.pivots, calls]).toEqual(['optimal', -(400 * 3e8 + 200 * 399), 400, [1, 0]]);
    lp.dispose();
  });

  it('heeds a cancel between the steps of the interior point method', () => {
    let steps = 0;
    const lp = blocks(1, 100, (headway) => (steps = headway.steps ?? steps)).useInteriorOnce();
    expect(lp.solve(new Clock(Infinity, () => steps >= 2))).toBe('stopped');
    expect(steps).toBeLessThanOrEqual(3);
    expect(lp.solve(forever)).toBe('optimal');
    lp.dispose();
  });
});

it.each([
  [2.1, 'interior point, step 7'],
  [0.0172, 'interior point, step 7, gap 1.7%'],
  [7e-8, 'interior point, step 7, gap below 0.001%'],
])('a gap of %d is shown as %j', (gap, text) => expect(headwayText({ stage: 'interior', steps: 7, gap })).toBe(text));

it('the ticker writes nothing once its pen is taken away, and the command knows whether there is a line to clear', () => {
  const [unused, used, lines] = [new Pen(), new Pen(), []];
  for (const line of ['first', 'second']) new Pen(used.state).use(() => lines.push(line));
  expect([unused.takeAway(), used.takeAway()]).toEqual([false, true]);
  for (const { state } of [unused, used]) new Pen(state).use(() => lines.push('late'));
  expect(lines).toEqual(['first', 'second']);
});

describe('a kept basis', () => {
  const TEXT = transportModel(6, 7, '± 5%');
  function run(text, folder?, leastSeconds = 0) {
    const analyser = new Analyser(engine);
    let pivots = 0;
    const bases = folder && new BasisFolder(file(folder), leastSeconds);
    const [plan] = analyser.analyse(compile(text), { bases, loss: 'none', onHeadway: () => pivots++ }).plans;
    return { start: analyser.start, hasSolved: pivots > 0, answer: [plan.values, plan.necessity] };
  }
  const { answer } = run(TEXT);

  it('spares the second run its solve, also where a line of plans is optimal', () => {
    for (const text of [TEXT, `${TEXT}\nsent + got = 0\nfree sent, got`]) {
      const first = run(text, 'twice');
      expect(first).toMatchObject({ start: 'cold', hasSolved: true });
      expect(run(text, 'twice')).toEqual({ start: 'warm', hasSolved: false, answer: first.answer });
    }
  });

  it('is a start for other numbers in the same places, and for no other model', () => {
    const model = (cost, row) => `minimize 2 x + ${cost} y + 9 z\nx + y + z >= 4\n${row} <= 3\ncost * ~ ± 5%`;
    run(model(3, 'x + z'), 'alike');
    expect(run(model(1, 'x + z'), 'alike')).toMatchObject({ start: 'warm', answer: run(model(1, 'x + z')).answer });
    expect(run(model(3, 'y + z'), 'alike').start).toBe('cold');
  });

  const changed = (change) => (bytes) => {
    const content = gunzipSync(bytes);
    return gzipSync(Buffer.concat([change(content.subarray(0, -16)), content.subarray(-16)]));
  };
  it.each([
    ['cut short', 'cold', (bytes) => bytes.subarray(0, -5)],
    ['empty', 'cold', () => ''],
    ['too long', 'cold', changed((statuses) => Buffer.concat([statuses, Buffer.alloc(9)]))],
    ['of unknown statuses', 'cold', changed((statuses) => statuses.map((status) => status || 7))],
    ['wrong', 'warm', changed((statuses) => statuses.reverse())],
  ])('that is %s only costs time', (name, start, damage) => {
    run(TEXT, name);
    const path = file(`${name}/${readdirSync(file(name))[0]}`);
    writeFileSync(path, damage(readFileSync(path)));
    expect(run(TEXT, name)).toEqual({ start, hasSolved: true, answer });
    expect(run(TEXT, name).hasSolved).toBe(false);
  });

  it('is not written after a quick solve', () => {
    run(TEXT, 'quick', 3600);
    expect(run(TEXT, 'quick').start).toBe('cold');
  });

  it('makes room by removing other bases alone', () => {
    run(TEXT, 'full');
    file('full/notes.basis', 'mine');
    for (const at of range(60)) file(`full/${at}x1-${'0'.repeat(16)}-${'0'.repeat(16)}.basis`, '');
    run('minimize x\nx + y >= 1', 'full');
    expect(readdirSync(file('full'))).toHaveLength(51);
    expect(readdirSync(file('full'))).toContain('notes.basis');
  });
});

describe('flp', { timeout: 60_000 }, () => {
  const flp = (...args) =>
    spawnSync(process.execPath, [FLP, 'analyze', `${SAMPLES}/paper-example-2.flp`, ...args], { encoding: 'utf8' });

  it('prints the same with --cache and --progress, which names each phase in a pipe', () => {
    const { stdout, stderr } = flp('--cache', file('cli'));
    expect([stderr, readdirSync(file('cli')).length]).toEqual(['', 1]);
    expect(flp('--cache', file('cli'), '--progress')).toMatchObject({
      stdout,
      stderr: expect.stringMatching(/^Reading… 0 s\nSolving… \d+ s\n[^\r]*Bounding the loss… \d+ s\n$/),
    });
  });

  it('answers, and says so, if it cannot write to the cache', () =>
    expect(flp('--cache', file('plain.txt', ''))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('19/23'),
      stderr: expect.stringContaining('cannot write to the cache'),
    }));
});
