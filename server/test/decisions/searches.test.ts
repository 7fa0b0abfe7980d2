// Searches on models with many prices, when they are cut short, and when the solver lets them down.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Analyser } from '../../src/analysis/analyser';
import { RobustnessSearch } from '../../src/analysis/necessity/robustness';
import { LOSS_PHASE } from '../../src/analysis/options';
import * as work from '../../src/analysis/studies/quick-work';
import { compile } from '../../src/compile/compile';
import { Lp } from '../../src/solver/lp';
import { Mip } from '../../src/solver/mip';
import { analyse, engine, expectNear } from '../support/analyse';
import { BruteForce } from '../support/brute-force';
import { range, seeded, seeds } from '../support/random';
import { transportModel } from '../support/transport.mjs';
import { leastWorstRegret } from './mixed-model';

const PRECISION = 2e-6;
const CUT = 0.1;

/** A round region, in which a rival can have more or less of each variable. */
function polygon(random) {
  const halfSpaces = range(9).map((side) => ({
    weights: [Math.cos, Math.sin].map((part) => Math.round(10 * part((2 * Math.PI * side) / 9))),
    limit: random.int(45, 55),
  }));
  const forms = range(2).map((at) => {
    const [centre, left, right] = [random.int(-4, 4), random.int(3, 9), random.int(3, 9)];
    return { weights: [1 - at, at], low: centre, high: centre, left, right, shapes: ['linear', 'quadratic'] };
  });
  return { halfSpaces, forms, costRows: forms.map(({ weights }) => weights), crisp: [0, 0], sign: 1 };
}

/** Small models side by side, each in its own units. Their regrets add up, so brute force reaches many prices. */
function manyBlocks(seed, count) {
  const random = seeded(seed);
  const blocks = range(count).map(() => polygon(random));
  const [terms, lines] = [[], []];
  blocks.forEach(({ halfSpaces, forms }, block) => {
    const [unit, loose] = [random.pick([1, 1e-2, 1e4]), random.pick([1e9, 1e20, 'inf'])];
    const x = (at) => `(x${block}_${at} / ${unit})`;
    forms.forEach(({ low, high, left, right, shapes }, at) => {
      terms.push(`c${block}_${at} * ${x(at)}`);
      lines.push(
        `c${block}_${at} ~ LR(${[low, high, left, right, ...shapes].join(', ')})`,
        `-${loose} <= x${block}_${at} <= ${loose}`,
      );
    });
    halfSpaces.forEach(({ weights, limit }, row) =>
      lines.push(`r${block}_${row}: ${weights.map((weight, at) => `${weight} ${x(at)}`).join(' + ')} <= ${limit}`),
    );
    Object.assign(blocks[block], { unit, truth: new BruteForce(blocks[block]) });
  });
  const total = (of) => blocks.reduce((sum, block, at) => sum + of(block, at), 0);
  return {
    text: `min ${terms.join(' + ')}\n${lines.join('\n')}\n`,
    regretOf: (values, level) =>
      total(({ truth, unit }, at) =>
        truth.regretOn(
          values.slice(2 * at, 2 * at + 2).map((value) => value / unit),
          truth.cut(level),
        ),
      ),
    minimax: (level) => total((block) => leastWorstRegret(block, level)),
  };
}

function expectBetween({ lower, upper }, truth) {
  expect(lower).toBeLessThanOrEqual(truth * (1 + PRECISION) + 1e-9);
  expect(upper).toBeGreaterThanOrEqual(truth * (1 - PRECISION) - 1e-9);
}

const spyOnMips = () => vi.spyOn(Mip.prototype, 'solve');
const { solve } = Lp.prototype;
/** Replaces the outcome of each solve for which `outcomeOf` has one. */
const spyOnSolves = (outcomeOf = () => undefined) =>
  vi.spyOn(Lp.prototype, 'solve').mockImplementation(function (...given) {
    return outcomeOf(this) ?? solve.apply(this, given);
  });
afterEach(() => vi.restoreAllMocks());

describe('with many prices', { timeout: 600_000 }, () => {
  it('every bound on the way holds, and the last ones meet', () => {
    const spy = spyOnMips();
    for (const seed of seeds(4)) {
      const { text, regretOf } = manyBlocks(seed, 12);
      const seen = [];
      const onUpdate = ({ plans: [{ loss }] }) => loss && seen.push(loss);
      const { plans, loss } = analyse(text, { loss: 'tight', timeLimit: Infinity, onUpdate });
      const truth = regretOf(plans[0].values, loss.cut);
      for (const figure of [analyse(text).plans[0].loss, ...seen]) expectBetween(figure, truth);
      expectNear(plans[0].loss, truth, PRECISION);
    }
    expect(spy).toHaveBeenCalled();
  });

  it('the minimax plan is the best', () => {
    const { text, regretOf, minimax } = manyBlocks(1, 3);
    const { regret } = analyse(text, { parts: ['regret'], cut: CUT, timeLimit: Infinity });
    expectNear(regret.minimax.regret, minimax(CUT), PRECISION);
    expectNear(regret.minimax.regret, regretOf(regret.minimax.values, CUT), PRECISION);
  });

  it('soft necessity is bracketed wherever its search is cancelled', () => {
    const { text, regretOf } = manyBlocks(3, 7);
    const soft = `${text}accept loss 20 to 150`;
    const [{ values, softNecessity }] = analyse(soft, { timeLimit: Infinity }).plans;
    const degree = softNecessity.lower;
    expectNear(regretOf(values, 1 - degree), 150 - 130 * degree, 1e-5);
    let left;
    spyOnSolves(() => void left--);
    const widths = [0, 30, 45, 70].map((solves) => {
      left = Infinity;
      const onPhase = (phase) => phase === LOSS_PHASE && (left = solves);
      const bracket = analyse(soft, { onPhase, cancelled: () => left <= 0 }).plans[0].softNecessity;
      expectBetween(bracket, degree);
      return bracket.upper - bracket.lower;
    });
    expect(widths[1]).toBeLessThan(widths[0]);
  });

  it('a polytope with too many corners is settled by its rivals', () => {
    const prices = range(16);
    const text = [
      `max ${prices.map((at) => `c${at} x${at}`).join(' + ')}`,
      `${prices.map((at) => `x${at}`).join(' + ')} <= 1`,
      ...prices.map((at) => `c${at} ~ ${at === 0 ? 21 : 20} ± 3`),
      ...prices.slice(1).map((at) => `c${at} - c0 ~ -1 ± ${2 + at / 10}`),
    ].join('\n');
    expectNear(analyse(text, { loss: 'tight' }).plans[0].loss, 2.5);
  });

  it('two default analyses agree', () => {
    const [first, second] = range(2).map(() => analyse(transportModel(12, 20, '± 20%')));
    expect(first.loss.progress).toBe('quick');
    expect(first.plans[0].loss.upper).toBeLessThan(Infinity);
    expect(second.plans[0].loss).toEqual(first.plans[0].loss);
  });

  it.each([
    ['fails', () => spyOnMips().mockReturnValue('failed')],
    ['claims a bound that a known loss beats', () => vi.spyOn(Mip.prototype, 'bound', 'get').mockReturnValue(0)],
  ])('the corners settle the loss when the MIP %s', (_, sabotage) => {
    const { text, regretOf } = manyBlocks(0, 8);
    const spy = spyOnMips();
    sabotage();
    const { plans, loss } = analyse(text, { loss: 'tight', timeLimit: Infinity });
    expect(spy).toHaveBeenCalled();
    expectNear(plans[0].loss, regretOf(plans[0].values, loss.cut), PRECISION);
  });

  it('a solver with no answers leaves bounds, and the time limit is not blamed', () => {
    const { text, regretOf, minimax } = manyBlocks(2, 2);
    const onPhase = (phase) => phase === LOSS_PHASE && spyOnSolves(() => 'failed');
    const { plans, regret, diagnostics } = analyse(text, { parts: ['regret'], cut: CUT, timeLimit: Infinity, onPhase });
    expectBetween(regret.plans[0].regret, regretOf(plans[0].values, CUT));
    expectBetween(regret.minimax.regret, minimax(CUT));
    expect([regret.progress, regret.minimax.proven]).toEqual(['stuck', false]);
    expect(diagnostics.map(({ code }) => code)).toEqual(['numerical-doubt']);
  });
});

describe('with a few named prices', () => {
  it('the loss is the worst of all corners, found with no MIP', () => {
    const random = seeded(3);
    const [plants, towns] = [range(7), range(9)];
    const distances = plants.map(() => towns.map(() => random.int(10, 30)));
    const model = (priceOf) =>
      [
        `min ${plants.flatMap((p) => towns.map((t) => `${distances[p][t]} * ${priceOf(p)} * x${p}_${t}`)).join(' + ')}`,
        ...plants.map((p) => `${towns.map((t) => `x${p}_${t}`).join(' + ')} <= 30`),
        ...towns.map((t) => `${plants.map((p) => `x${p}_${t}`).join(' + ')} >= ${10 + t}`),
      ].join('\n');
    const spy = spyOnMips();
    const text = `${model((p) => `f${p}`)}\n${plants.map((p) => `f${p} ~ 1 ± ${10 + 3 * p}%`).join('\n')}`;
    const [{ values, loss }] = analyse(text, { loss: 'tight' }).plans;
    expect(spy).not.toHaveBeenCalled();
    const losses = range(2 ** plants.length).map((corner) => {
      const priceOf = (p) => 1 + (((corner >> p) & 1 ? 1 : -1) * (10 + 3 * p)) / 100;
      const own = distances
        .flatMap((row, p) => row.map((distance) => distance * priceOf(p)))
        .reduce((sum, cost, at) => sum + cost * values[at], 0);
      return own - analyse(model(priceOf), { floats: true, loss: 'none' }).plans[0].objective;
    });
    expectNear(loss, Math.max(...losses), PRECISION);
  });
});

// An assignment: half of its basic variables are 0, and tie all edges into one knot.
const dice = seeded(5);
const size = range(12);
const costs = size.map(() => size.map(() => dice.int(100, 999)));
const rows = size.flatMap((i) =>
  [(j) => `x${i}_${j}`, (j) => `x${j}_${i}`].map((name) => `${size.map(name).join(' + ')} = 1`),
);
const assignment = (costOf) =>
  `min ${size.flatMap((i) => size.map((j) => `${costOf(i, j)} x${i}_${j}`)).join(' + ')}\n${rows.join('\n')}\n`;
const ASSIGNMENT = `${assignment((i, j) => costs[i][j])}cost * ~ ± 10%`;

describe("each price's own room at a vertex with too many edges to list", () => {
  it('is safe and cannot grow, and with less work is a box inside it', { timeout: 600_000 }, () => {
    const { plans, sensitivity } = analyse(ASSIGNMENT, { parts: ['sensitivity'], timeLimit: Infinity });
    const { forms, progress } = sensitivity.individual;
    const { values } = plans[0];
    // Between plans of zeros and ones, the worst costs are known: high where the plan is, and low elsewhere.
    const regretWith = (pushed) => {
      const worst = forms.map(({ range: [low, high] }, at) =>
        values[at] > 0.5 ? high + +(at === pushed) : low - +(at === pushed),
      );
      const own = worst.reduce((sum, cost, at) => sum + cost * values[at], 0);
      return (
        own -
        analyse(
          assignment((i, j) => worst[size.length * i + j]),
          { floats: true, loss: 'none' },
        ).plans[0].objective
      );
    };
    expect(progress).toBe('done');
    expectNear(regretWith(-1), 0, 1e-6);
    for (const pushed of range(12).map((at) => 11 * at + 3)) expect(regretWith(pushed)).toBeGreaterThan(0.5);

    const onPhase = (phase) => phase === 'Ranging' && spyOnSolves(() => 'failed');
    const cautious = analyse(ASSIGNMENT, { parts: ['sensitivity'], onPhase }).sensitivity.individual;
    expect(cautious.progress).toBe('stuck');
    cautious.forms.forEach(({ room }, at) =>
      room.forEach((end, side) => expect(end).toBeLessThanOrEqual(forms[at].room[side] * (1 + 1e-7))),
    );
  });
});

describe('from one analysis to the next', { timeout: 600_000 }, () => {
  const { text, minimax } = manyBlocks(1, 2);
  const ASKED = { parts: ['regret', 'ranges'], cut: CUT, sweeps: [{ name: 'c0_0', from: -50, to: 50 }] };

  it('finished parts are kept and not done again, until the costs change', () => {
    const analyser = new Analyser(engine);
    const first = analyser.analyse(compile(text), ASKED);
    const spy = spyOnMips();
    const onPhase = (phase) => phase === LOSS_PHASE && spy.mockClear();
    const again = analyser.analyse(compile(`# a note\n${text}`), { ...ASKED, onPhase });
    expect(spy).not.toHaveBeenCalled();
    expect([again.regret, again.ranges, again.sweeps]).toEqual([first.regret, first.ranges, first.sweeps]);

    const { values, regret } = first.regret.minimax;
    const candidate = `candidate safe: ${first.variables.map(({ name }, at) => `${name} = ${values[at]}`).join(', ')}`;
    const kept = [];
    const later = analyser.analyse(compile(text + candidate), {
      parts: ['rivals'],
      onUpdate: (now) => kept.push(now.regret !== undefined),
    });
    expect(new Set(kept)).toEqual(new Set([true]));
    expectNear(later.regret.plans[1].regret, regret.upper, PRECISION);
    expect(later.ranges).toEqual(first.ranges);

    const edited = analyser.analyse(compile(text.replace(/(c0_0 ~ LR\([^,]+, [^,]+), \d+/, '$1, 11')));
    expect([edited.regret, edited.ranges, edited.sweeps, edited.rivals]).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
    analyser.dispose();
  });

  it('μ_NS that ran out of time is measured again only with more time', () => {
    const analyser = new Analyser(engine);
    const spy = vi.spyOn(RobustnessSearch.prototype, 'run');
    const counts = [0, 0, 30, 60].map((timeLimit) => {
      const { plans, diagnostics } = analyser.analyse(compile(ASSIGNMENT), { timeLimit, loss: 'none' });
      expect(diagnostics.map(({ code }) => code)).toEqual(timeLimit === 0 ? ['time-limit'] : []);
      expect(plans[0].necessity.lower < plans[0].necessity.upper).toBe(timeLimit === 0);
      return spy.mock.calls.length;
    });
    expect(counts).toEqual([1, 1, 2, 2]);
    analyser.dispose();
  });

  it('a cancelled search says so, names no winner, and goes on', () => {
    const analyser = new Analyser(engine);
    let left = Infinity;
    spyOnSolves(() => void left--);
    const onPhase = (phase) => phase === 'Bounding regret' && (left = 8);
    const { regret, diagnostics } = analyser.analyse(compile(text), {
      parts: ['regret'],
      cut: CUT,
      onPhase,
      cancelled: () => left < 0,
    });
    expect([regret.progress, regret.minimax.proven, diagnostics[0].message]).toEqual([
      'cancelled',
      false,
      expect.stringContaining('cancelled'),
    ]);
    expectBetween(regret.minimax.regret, minimax(CUT));
    expect(analyser.analyse(compile(text)).regret.progress).toBe('cancelled');
    const finished = analyser.analyse(compile(text), { parts: ['regret'], cut: CUT }).regret;
    expect([finished.progress, finished.minimax.proven]).toEqual(['done', true]);
    expectNear(finished.minimax.regret, minimax(CUT), PRECISION);
    analyser.dispose();
  });
});

describe('the walk along edges, which large models get in place of an LP', () => {
  it('adds up rivals that are far apart, and shares a limit between those that are not', () => {
    const pairs = range(30);
    const text = [
      `min ${pairs.map((at) => `10 a${at} + 10.5 b${at}`).join('\n + ')}`,
      ...pairs.map((at) => `a${at} + b${at} = 1`),
      `${pairs.map((at) => `b${at}`).join('\n + ')} <= 20.5`,
      'cost * ~ ± 10%',
    ].join('\n');
    vi.spyOn(work, 'quickWork').mockReturnValue({ solves: 0, pivots: 0 });
    const spy = spyOnMips();
    const [{ loss }] = analyse(text, { onPhase: () => spy.mockClear() }).plans;
    expect(spy).not.toHaveBeenCalled();
    expectNear(loss.lower, 20.5 * (11 - 9.45));
    expectNear(loss.upper, 30 * (11 - 9));
  });
});
