import { afterEach, describe, expect, it, vi } from 'vitest';
import { Analyser } from '../../src/analysis/analyser';
import { compile } from '../../src/compile/compile';
import { renderJson } from '../../src/report/writers/json';
import { HighsProgram } from '../../src/solver/highs-program';
import { proseOf, reportOf } from '../report/helpers';
import { analyse, engine, expectNear, sample } from '../support/analyse';
import { range, seeded, seeds } from '../support/random';
import { sitesModel } from './enumeration';

afterEach(() => vi.restoreAllMocks());

/** Several knapsack rows, so that the proof takes many nodes. */
function knapsacks(items, rows, spread = '± 5%') {
  const random = seeded(1);
  const weights = range(rows).map(() => range(items).map(() => random.int(100, 999)));
  const sum = (of) =>
    range(items)
      .map((at) => `${of(at)} p${at}`)
      .join(' + ');
  return [
    `maximize ${sum((at) => weights.reduce((total, row) => total + row[at], random.int(0, 200)))}`,
    ...weights.map((row) => `${sum((at) => row[at])} <= ${220 * items}`),
    `binary ${range(items)
      .map((at) => `p${at}`)
      .join(', ')}`,
    `cost * ~ ${spread}`,
  ].join('\n');
}

describe('a first solve that is cut short', () => {
  const HARD = knapsacks(60, 5);

  it('has a plan and a bound, and nothing calls that plan the best', () => {
    let best;
    const onUpdate = ({ plans }) => (best ??= plans[0].objective);
    const report = reportOf(HARD, { onUpdate, cancelled: () => best !== undefined, parts: ['rivals'] });
    const { status, objectiveBound, plans, diagnostics } = report.analysis;
    expect(status).toBe('feasible');
    expect(plans[0].objective).toBeGreaterThanOrEqual(best);
    expect(objectiveBound).toBeGreaterThan(plans[0].objective);
    expect(plans[0]).toMatchObject({ necessity: { lower: 0 }, possibility: { lower: 0, upper: 1 } });
    expect(plans[0].loss.upper).toBeGreaterThanOrEqual(objectiveBound - plans[0].objective);
    expect(diagnostics[0].message).toMatch(/best plan was cancelled, so a better one may exist/);
    expect(proseOf(report)).not.toMatch(/This is the best plan|This plan is optimal|stays optimal|It is the best plan/);
    expect(JSON.parse(renderJson(report))).toMatchObject({ status, objectiveBound });
  });

  it('may have no plan', () => {
    const { status, plans, diagnostics } = analyse(HARD, { timeLimit: 0 });
    expect([status, plans]).toEqual(['unknown', []]);
    expect(diagnostics).toMatchObject([{ severity: 'error', code: 'time-limit' }]);
  });

  it('starts from the plan before an edit', () => {
    const analyser = new Analyser(engine);
    const text = knapsacks(12, 2);
    const before = analyser.analyse(compile(text), { loss: 'none' }).plans[0];
    const after = analyser.analyse(compile(`${text}\np0 + p1 + p2 <= 3`), { timeLimit: 0 });
    expect([after.status, after.plans[0].values]).toEqual(['feasible', before.values]);
  });
});

it('among tied whole plans, the one before an edit does not choose', () => {
  for (const seed of seeds(3)) {
    const [random, analyser] = [seeded(seed), new Analyser(engine)];
    for (let edit = 0; edit < 5; edit++) {
      const costs = range(5).map((at) => `${random.pick([2, 2, 3])} p${at}`);
      const text = `minimize ${costs.join(' + ')}\np0 + p1 + p2 + p3 + p4 >= 1.5\nbinary p0, p1, p2, p3, p4\ncost * ~ ± 9%`;
      expect(analyser.analyse(compile(text)).plans[0].values).toEqual(analyse(text).plans[0].values);
    }
  }
});

it('a proof that a later plan beats is thrown away', () => {
  const { text, sites, costOf } = sitesModel(1, 1e3, 'costed', true);
  const { branch } = HighsProgram.prototype;
  // Its first answer opens every site, and claims that as the best.
  vi.spyOn(HighsProgram.prototype, 'branch').mockImplementationOnce(function (...given) {
    return { claim: 'optimal', bound: Infinity, values: branch.apply(this, given).values.map(() => 1) };
  });
  expectNear(analyse(text).plans[0].objective, Math.min(...sites.map(costOf)));
});

describe('a model with no plan', () => {
  const messageOf = (rows) => analyse(`minimize x + y\n${rows}\ninteger x, y`).diagnostics.at(-1).message;

  it('says so where fractions would not help', () =>
    expect(messageOf('a: x + y <= 1\nb: x + y >= 2')).toMatch(
      /'a' and 'b' cannot all hold.*even with fractions allowed/,
    ));

  it('names the rows that only whole numbers break', () =>
    expect(messageOf('idle: x + 3 y <= 90\nodd: 2 x - 2 y = 1\nmore: x + y >= 1')).toMatch(
      /: 'odd' cannot hold\. With fractions allowed there would be a plan/,
    ));

  it('names bounds that hold no whole number', () => expect(messageOf('0.2 <= x <= 0.8')).toMatch(/0\.2 ≤ x ≤ 0\.8/));

  it('is not called unbounded because its relaxation is', () =>
    expect(analyse('maximize z\n2 x - 2 y = 1\nx, y <= 9\ninteger x, y').status).toBe('infeasible'));
});

it('a candidate must be whole, and a huge factor hides no miss of it', () => {
  const model = 'minimize 5 open - x\nx + 1e12 shut <= 1e12 + 5\nshut + open = 1\nx <= 20\nbinary open, shut';
  const { plans } = analyse(`${model}\ncandidate half: open = 0.5, shut = 0.5\ncandidate over: shut = 1, x = 7`);
  expect(plans[1]).toMatchObject({
    kind: 'infeasible',
    reason: expect.stringMatching(/open is 0\.5 and shut is 0\.5/),
  });
  expect(plans[2]).toMatchObject({ kind: 'infeasible', reason: expect.stringMatching(/is 2 above/) });
});

it('prices that let a whole plan run away have a level', () => {
  const { plans, loss } = analyse('minimize a x + y\nx + y >= 1.5\ninteger x, y\na ~ 0.5 ± 2');
  expectNear(plans[0].necessity, 0.25);
  expectNear(loss.runaway.level, 0.75, 1e-6);
});

it('the minimax plan among yes/no decisions is that of enumeration', () => {
  for (const seed of seeds(2)) {
    const random = seeded(seed);
    const items = range(9).map(() => ({ weight: random.int(3, 20), low: random.int(5, 30), width: random.int(0, 25) }));
    const sum = (plan, of) => items.reduce((total, item, at) => total + ((plan >> at) & 1) * of(item, at), 0);
    const plans = range(2 ** items.length).filter((plan) => sum(plan, ({ weight }) => weight) <= 45);
    const regretOf = (plan) => {
      const worst = ({ low, width }, at) => low + ((plan >> at) & 1 ? 0 : width);
      return Math.max(...plans.map((other) => sum(other, worst))) - sum(plan, worst);
    };
    const text = [
      `maximize ${items.map((_, at) => `v${at} p${at}`).join(' + ')}`,
      `${items.map(({ weight }, at) => `${weight} p${at}`).join(' + ')} <= 45`,
      ...items.map(({ low, width }, at) => `binary p${at}\nv${at} ~ [${low}, ${low + width}]`),
    ].join('\n');
    expectNear(analyse(text, { parts: ['regret'] }).regret.minimax.regret, Math.min(...plans.map(regretOf)));
  }
});

describe('the report', () => {
  it('leads with the decisions, and says how far the relaxation is off', () => {
    const prose = proseOf(reportOf(sample('sites')));
    expect(prose).toMatch(
      /The decisions: Of 4 yes\/no decisions, it takes open\[.*The closest call is open\[.*The plan:/,
    );
    expect(prose).toMatch(/Allowing fractions would give [\d,.]+, which is off by/);
    expect(prose).toMatch(/no basis and no τ_k.*relax integers/);
    expect(prose.match(/branch and bound/g)).toHaveLength(1);
  });

  it('tells a rival that decides otherwise from one that only shifts a flow', () => {
    const model = (ranges) =>
      `minimize f open + a x + b y + 30 z\nx + y + z >= 7\nx + y <= 9 open\nbinary open\n${ranges}`;
    expect(proseOf(reportOf(model('f ~ 100 ± 1\na ~ 2 ± 2\nb ~ 3 ± 1')))).toContain(
      'The first rival keeps all of these',
    );
    expect(proseOf(reportOf(model('f ~ 190 ± 50\na ~ 2 ± 0.1\nb ~ 3 ± 0.1')))).toContain('The first rival drops open.');
  });
});
