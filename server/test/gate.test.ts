import { describe, expect, it } from 'vitest';
import { Analyser } from '../src/analysis/analyser';
import { compile } from '../src/compile/compile';
import { BasicSolution } from '../src/solver/basic-solution';
import { AT_LOWER, BASIC, ON_LOWER } from '../src/solver/basis';
import { Clock } from '../src/solver/clock';
import { withDecimals } from '../src/solver/extended-precision';
import { Lp } from '../src/solver/lp';
import { ProgramBuilder, programOf } from '../src/solver/program';
import { analyse, engine, expectNear, optimumOf } from './support/analyse';
import { dot } from './support/brute-force';
import { range, seeded, seeds } from './support/random';
import { PADDING } from './support/rough-model';
import { transportModel } from './support/transport.mjs';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const bothSizes = (text) => [text, `${text}\n${PADDING.replaceAll(' + 0 x0', ' + 0 x')}`];

/** A solver that takes no step, and calls its first basis whatever it is told to. */
function lyingEngine(claim) {
  const createModel = () => {
    const model = engine.createModel();
    return Object.assign(model, { run: () => ({}), getModelStatus: () => engine.constants.modelStatus[claim] });
  };
  return { ...engine, createModel };
}

describe('the gate', () => {
  it.each(['optimal', 'infeasible', 'unbounded'])('does not believe a solver that always says %s', (claim) => {
    const statusOf = (text) => new Analyser(lyingEngine(claim)).analyse(compile(text), { loss: 'none' });
    expect(statusOf('max 5 x + 4 y\n3 x + y <= 12\nx + 2 y <= 9\nx + y >= 1').plans[0].values).toEqual([3, 3]);
    expect(statusOf('max x\nx + y <= 1\nx + y >= 2').status).toBe('infeasible');
    expect(statusOf('max x\nx - y <= 1').status).toBe('unbounded');
  });

  it('proves dense models infeasible or solves them, and a conflict is infeasible by itself but not with a row less', () => {
    let infeasible = 0;
    for (const seed of seeds(20)) {
      const random = seeded(seed);
      const rows = range(20).map(
        (row) =>
          `r${row}: ${range(8)
            .map((at) => `${random.int(-99, 99)} x${at}`)
            .join(' + ')} <= ${random.int(-9, 9)}`,
      );
      const head = `min ${range(8)
        .map((at) => `0 x${at}`)
        .join(' + ')}\n${seed % 2 ? `free ${range(8).map((at) => `x${at}`)}\n` : ''}`;
      const statusWith = (kept) => analyse(head + kept.join('\n'), { loss: 'none' }).status;
      const lp = new Lp(engine, programOf(compile(head + rows.join('\n')).model));
      const outcome = lp.solve(new Clock(Infinity));
      const conflict = lp.conflict.flatMap((variable) => rows[variable - 8] ?? []);
      lp.dispose();
      expect(['optimal', 'infeasible']).toContain(outcome);
      if (outcome === 'optimal') continue;
      infeasible++;
      expect(statusWith(conflict)).toBe('infeasible');
      // Bounds that are no part of the conflict could make up for the row.
      if (seed % 2) expect(statusWith(conflict.slice(1))).toBe('optimal');
    }
    expect(infeasible).toBeGreaterThan(10);
  });

  it('gives a ray that keeps to every row and improves', () => {
    let unbounded = 0;
    for (const seed of seeds(30)) {
      const random = seeded(seed);
      const [costs, ...rows] = range(5).map(() => range(5).map(() => random.int(-9, 9) * random.pick([1, 1, 1e6])));
      const sum = (weights) => weights.map((weight, at) => `${weight} x${at}`).join(' + ');
      const text = `min ${sum(costs)}\n${rows.map((row) => `${sum(row)} <= ${random.pick([1, 5e7, 5e9])}`).join('\n')}`;
      const lp = new Lp(engine, programOf(compile(text).model));
      lp.setCosts(costs);
      const [outcome, ray] = [lp.solve(new Clock(Infinity)), lp.ray];
      lp.dispose();
      expect(['optimal', 'unbounded']).toContain(outcome);
      if (!ray) continue;
      unbounded++;
      expect(dot(costs, ray)).toBeLessThan(0);
      expect(Math.min(...ray.subarray(0, 5))).toBeGreaterThanOrEqual(0);
      for (const row of rows) expect(dot(row, ray)).toBeLessThanOrEqual(1e-14 * dot(row.map(Math.abs), ray));
    }
    expect(unbounded).toBeGreaterThan(5);
  });

  it('takes a long step after an edit of a cost', () => {
    const analyser = new Analyser(engine);
    const valuesAt = (cost) =>
      analyser.analyse(compile(`max 3 x + ${cost} y + z\nx + y <= 5e9\nz + 0 x <= 2\nz <= 1`)).plans[0].values;
    expect([2, 4, 2].map(valuesAt)).toEqual([
      [5e9, 0, 1],
      [0, 5e9, 1],
      [5e9, 0, 1],
    ]);
    analyser.dispose();
  });
});

describe('rounded data', () => {
  it.each(bothSizes('max 5 x + y\n3 x + y <= 12\nx + 5.551115123125783e-17 y <= 29'))(
    'round-off is zero, with a warning %#',
    (text) => {
      const analysis = analyse(text);
      expect([analysis.plans[0].objective, codesOf(analysis)]).toEqual([20, ['round-off']]);
      expect(analysis.plans[0].verified).toBe(!text.includes('pad'));
    },
  );

  it('round-off stops no variable', () =>
    expect(optimumOf('max y - x\nx + 6.123233995736766e-17 y <= 0\nx + y <= 5').values).toEqual([5, 0]));

  it('an entry that looks like round-off stays where its variable is large enough', () => {
    const analysis = analyse('max x + y\nx + 1e-15 y <= 3\ny - z <= 1e15\nz <= 0');
    expect([analysis.plans[0].values, codesOf(analysis)]).toEqual([[2, 1e15, 0], []]);
  });

  it('a 1 beside big Ms stays', () =>
    expectNear(optimumOf('min -x + 10 y + z\nx - 1e17 y <= 0\n1e17 x - z <= 5e17\nx <= 5\ny <= 1').objective, -5));

  it('long numbers are checked in fractions', () =>
    expect(optimumOf('max x + y\n0.30000000000000004 x + 0.7071067811865476 y <= 1\nx <= 1').verified).toBe(true));

  it.each([10, 11, 12, 15].flatMap((digits) => [1e-3, 1, 1e7].map((scale) => [digits, scale])))(
    'supplies printed with %i digits, times %d, count as enough',
    (digits, scale) => {
      const third = ((100 * scale) / 3).toPrecision(digits);
      const rows = `x + a + b >= ${40 * scale}\ny + c + d >= ${60 * scale}\nx + y <= ${third}\na + c <= ${third}\nb + d <= ${third}`;
      for (const text of bothSizes(`min x + 3 y + 2 a + 5 c + 3 b + 7 d\n${rows}\ncost * ~ ± 20%`)) {
        const analysis = analyse(text, { parts: ['regret', 'rivals', 'sensitivity'] });
        const exact = analyse(text.replaceAll(third, `${100 * scale} / 3`), { parts: ['regret'] });
        expect(codesOf(analysis)).toEqual(digits < 15 ? ['near-miss'] : []);
        expectNear(analysis.plans[0].objective / scale, 1040 / 3, 1e-8);
        expectNear(analysis.plans[0].necessity, exact.plans[0].necessity.lower);
        expectNear(analysis.regret.plans[0].regret.upper / scale, exact.regret.plans[0].regret.upper / scale, 1e-6);
      }
    },
  );

  it('shares that add up to a hair less than 1 count as all', () => {
    const analysis = analyse(
      'min a + b + c\nx >= 100\na = 0.3333333333 x\nb = 0.3333333333 x\nc = 0.3333333333 x\na + b + c >= x',
    );
    expect(codesOf(analysis)).toEqual(['near-miss']);
    expectNear(analysis.plans[0].objective, 100);
  });

  it.each([0, 441.289])('has a plan on both of two equal rows with the limit %d, beside rounded data', (limit) => {
    for (const seed of seeds(40)) {
      const [random, builder] = [seeded(seed), new ProgramBuilder()];
      const twin = range(3).map(() => [builder.addColumn(-Infinity, Infinity), random.int(1, 99) / 100]);
      builder.addRow(9999999.1, Infinity, [
        [1, 1 / 7],
        [2, 1 / 3],
      ]);
      builder.addRow(0.3, Infinity, [
        [1, 1 / 11],
        [2, 1 / 13],
      ]);
      builder.addRow(limit, Infinity, twin);
      builder.addRow(limit, Infinity, twin);
      const program = builder.build();
      const statuses = Int32Array.of(BASIC, BASIC, BASIC, AT_LOWER, AT_LOWER, AT_LOWER, BASIC);
      const { point } = new BasicSolution(
        { program, bounds: withDecimals(program), costs: new Float64Array(3) },
        statuses,
      );
      expect([point.values[6], point.contacts[6], point.misses.size]).toEqual([limit, ON_LOWER, 0]);
    }
  });

  it('loose bounds forgive no miss', () =>
    expect(analyse('max x\nx - y >= 1\nx - y <= 0\nx <= 1e12\ny <= 1e12').status).toBe('infeasible'));

  it('a candidate may miss by the rounding of its digits, and no more', () => {
    const { plans } = analyse(
      'max 2 x + y\n3 x + 3 y <= 2\ncandidate near: y = 0.666666666667\ncandidate far: y = 0.66666667',
    );
    expect(plans.map(({ kind }) => kind)).toEqual(['nbf', 'nbf', 'infeasible']);
  });
});

describe('large models', () => {
  /** Each period's stock depends on all before it, so M is dense. */
  const chain = (periods) =>
    [
      `min ${range(periods)
        .map((t) => `${1 + (t % 7)} s${t} + ${1e5 + t} m${t}`)
        .join(' + ')}`,
      ...range(periods).map((t) => `s${t} - m${t} - ${t > 0 ? `s${t - 1}` : periods + 1} = -1`),
      'cost * ~ ± 5%',
    ].join('\n');

  it.each([
    ['the time limit', () => ({ timeLimit: 0 })],
    [
      'a cancel',
      (state = {}) => ({
        onPhase: (phase) => (state.isOver ||= phase !== 'Solving'),
        cancelled: () => state.isOver === true,
      }),
    ],
  ])('the sums over M heed %s, and end with bounds', (_, options) => {
    const { plans, diagnostics } = analyse(chain(900), { loss: 'none', ...options() });
    expect([plans[0].necessity.lower, plans[0].necessity.upper, diagnostics[0].code]).toEqual([0, 1, 'time-limit']);
    expect(optimumOf(chain(900), { loss: 'none' }).necessity.lower).toBe(1);
  });

  it('every free variable that can be is moved to a vertex', () => {
    const rows = range(200).map((at) => `x + y${at} <= 5\nx - y${at} <= 5\nfree y${at}`);
    expect(optimumOf(`min x\nx >= 1\n${rows.join('\n')}`, { loss: 'none' }).kind).toBe('nbf');
  });

  it('a penalty on every row changes nothing', () => {
    const plain = transportModel(12, 20, '± 5%');
    let count = 0;
    const soft = plain.replace(/ >= /g, () => ` + short${count++} >= `);
    const penalised = soft.replace(
      'minimize ',
      `minimize ${range(count)
        .map((at) => `1e12 short${at} + `)
        .join('')}`,
    );
    expect(count).toBe(20);
    expectNear(optimumOf(penalised).tolerance, optimumOf(plain).tolerance.lower);
  });
});
