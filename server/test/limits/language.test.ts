import { describe, expect, it } from 'vitest';
import { compile } from '../../src/compile/compile';
import { parse } from '../../src/syntax/parse';
import { analyse, expectNear } from '../support/analyse';

const TWO = 'min 2 x + 5 y\nneed: x + y >= 100\ncap: x <= 110\n';
const codesOf = (text) => compile(text).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
const rangeOf = ({ limits: { optimalValues } }) =>
  [optimalValues.least, optimalValues.most].map(({ lower }) => +lower.toPrecision(10));

describe('a limit line', () => {
  it.each([
    ['limit need ~ ± 20%', ['limit need'], [160, 270]],
    ['limit n*, "cap" ~ ± 20%', ['limit need', 'limit cap'], [160, 336]],
    ['limit * ~ ± 20% together', ['limit *'], [160, 240]],
    ['LIMIT need ~ ± 5\nlimit need ~ [90, 130]', ['limit need'], [180, 320]],
    ['band: 10 <= y + 0 x <= 50\nlimit band ~ ± 50%', ['limit band (lower)', 'limit band (upper)'], [215, 245]],
    ['set S = a, b\nr[s]: y >= 10 for s in S\nlimit r[s] ~ ± 10 for s in S if s = b', ['limit r[b]'], [230, 260]],
  ])('%j', (lines, names, range) => {
    const analysis = analyse(TWO + lines);
    expect(analysis.diagnostics).toEqual([]);
    expect(analysis.coefficients.map(({ name }) => name)).toEqual(names);
    expect(rangeOf(analysis)).toEqual(range);
  });

  it('takes a level, on both sides of a ranged row too', () => {
    const { plans, safety, limits } = analyse(
      `${TWO}band: 10 <= y + 0 x <= 50\nlimit need, band ~ ± 50% with necessity 0.2`,
    );
    expect([plans[0].values, plans[0].feasibility.lower, safety.cost.lower, limits]).toEqual([
      [99, 11],
      0.2,
      23,
      undefined,
    ]);
  });

  it.each([
    ['limit ned ~ ± 5%', 'warning unmatched-pattern'],
    ['zero: x - y >= 0\nlimit zero ~ ± 5%', 'warning unused-range'],
    ['more: x >= d\nd ~ 5 ± 1\nlimit more ~ ± 5%', 'error limit-already-uncertain'],
    ['same: x = 100\nlimit same ~ ± 5% with necessity 0.5', 'error bad-necessity'],
    ['band: 1 <= x + y <= 500\nlimit band ~ [1, 2]', 'error bad-fuzzy-number'],
    ['limit need ~ ± 5% together as m\ncost x ~ ± 5% together as m', 'error missing-necessity'],
  ])('is refused or doubted in %j', (lines, code) => expect(codesOf(TWO + lines)).toEqual([code]));

  it.each([
    'let limit = 2\nmin c x\nlimit c ~ [1, 2]',
    'let k = 2\nmin limit x\nlimit k ~ [1, 2]',
    'let limit = 2\nmin c x\nlimit *c ~ [1, 2]',
    'let limit = 2; let b = 3\nmin limit x + b y\nlimit, b ~ ± 5%',
    'min limit[1] x\nlimit[1] ~ [1, 2]',
    'min limit x\nlimit ~ [1, 2]',
  ])('leaves the name alone in %j', (text) => {
    expect(parse(text).statements.at(-1).kind).toBe('range');
    expect(codesOf(text)).toEqual([]);
  });
});

describe('a limit', () => {
  it('leaves every figure on prices as it is at its centre, in the constant of the objective too', () => {
    const text = (demand) => `min c x + 5 y + 3 demand\nx + y = demand\nx <= 110\nc ~ 4 ± 2\n${demand}`;
    const [limited, written] = ['demand ~ tri(80, 100, 130)', 'let demand = 100'].map((line) =>
      analyse(text(line), { parts: ['regret'] }),
    );
    const figures = ({ plans: [{ values, objective, necessity, loss }], regret }) => [
      values,
      objective,
      necessity,
      loss,
      regret.optimalValues,
    ];
    expect(figures(limited)).toEqual(figures(written));
    expect(rangeOf(limited)).toEqual([560, 930]);
  });

  it('as a lower bound replaces the default of 0', () => {
    const analysis = analyse('min x\nx >= low\nlow ~ tri(-5, -3, 2)');
    expect([analysis.plans[0].objective, rangeOf(analysis)]).toEqual([-3, [-5, 2]]);
  });

  it('may lie in a polytope, whose centre is no written number', () => {
    const analysis = analyse('min 2 x + 5 y\nx + y = a + b\nx <= 110\na ~ [40, 70]\nb ~ [40, 70]\na + b ~ [80, 120]');
    const { coefficients, plans } = analysis;
    expectNear(plans[0].objective, 2 * (coefficients[0].centre + coefficients[1].centre));
    expect(rangeOf(analysis)).toEqual([160, 270]);
  });

  it('with no end to its support is tested far out in its tail', () => {
    const { limits } = analyse('min x\nx >= d\nx <= 130\nd ~ LR(100, 100, 10, 10, gauss, gauss)');
    expectNear(limits.feasibility, 1 - Math.exp(-9));
    expect(limits.cut).toBe(0.05);
  });

  it('has no range of objectives where fully plausible values leave no plan', () => {
    const { limits } = analyse('min x\nx >= d\nx <= 110\nd ~ [80, 120]');
    expect([limits.feasibility.upper, limits.optimalValues, limits.shortfall.values]).toEqual([0, undefined, [110]]);
  });

  it('still counts in a row whose variables are all held at 0', () => {
    expectNear(analyse('min x + y\noff: y = 0\nr: y <= d\nd ~ 1 ± 4').limits.feasibility, 0.25);
  });

  it('cannot be tied to a price', () => {
    expect(codesOf('min c x\nx >= d\nc ~ 2 ± 1\nd - c ~ 9 ± 1')).toEqual(['error missing-necessity']);
  });

  it('leaves a plain cost total its figures, and adds its own', () => {
    const analysis = analyse('min total\ntotal = 2 x + 3 y + fee\nx + y >= 10\nfee ~ 5 ± 1\ncost x, y ~ ± 50%', {
      parts: ['regret'],
    });
    expectNear(analysis.plans[0].necessity, 0.4);
    expectNear(analysis.regret.optimalValues.least, 14);
    expect(rangeOf(analysis)).toEqual([24, 26]);
  });
});

it('a candidate that misses the stated level has the feasibility that it does reach', () => {
  const { plans } = analyse(
    'min 2 x + 5 y\nneed: a x + y >= d with necessity 0.8\nx <= 110\nd ~ 100 ± 20\na ~ 1 ± 0.1\ncandidate lean: x = 100, y = 15\ncandidate over: x = 200',
  );
  expect(plans.map(({ kind }) => kind === 'infeasible')).toEqual([false, true, true]);
  [0.8, 0.5, 0].forEach((degree, at) => expectNear(plans[at].feasibility, degree));
});

describe('a model with no plan', () => {
  it.each([
    [
      'need: x + y >= 130\na: x <= 100\nb: y <= 20',
      "short by 10. The least change of one limit that mends it: lower the limit of 'need' by 10, to 120.",
    ],
    [
      'need: x + 4 y >= 200\nx <= 100\ny <= 20',
      "short by 20. The least change of one limit that mends it: raise the bound of 'y' by 5, to 25.",
    ],
    ['a: x >= 9\nb: x <= 5\nc: x + y <= 6', "lower the limit of 'a' by 4, to 5."],
    ['a: x >= 9\nb: x <= 5\nc: y >= 9\nd: y <= 5', 'short by 4. No change of one limit would mend the model.'],
  ])('says how short it is: %j', (rows, ending) => {
    expect(analyse(`min x + y\n${rows}`).diagnostics[0].message.slice(-ending.length)).toBe(ending);
  });
});
