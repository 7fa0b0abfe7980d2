// Each figure on limits against its definition, at all corners and in fractions.
import { describe, expect, it } from 'vitest';
import { analyse } from '../support/analyse';
import { range, seeds } from '../support/random';
import { Corners, modelWithLimits } from './corners';

const STEP = 1e-4;

function expectClose(found, wanted, size, text) {
  for (const value of typeof found === 'object' ? [found.lower, found.upper] : [found])
    expect(Math.abs(value - wanted), `${value} against ${wanted} in\n${text}`).toBeLessThanOrEqual(1e-6 * size);
}

/** A degree is right if its claim holds just below it, and fails just above. */
function expectDegree({ lower, upper }, holds, text) {
  expect(upper - lower, text).toBeLessThan(1e-6);
  if (lower > STEP) expect(holds(lower === 1 ? 1 : lower - STEP), `${lower} is too high in\n${text}`).toBe(true);
  if (upper < 1) expect(holds(Math.min(1, upper + STEP)), `${upper} is too low in\n${text}`).toBe(false);
}

function expectObjectives({ limits, forms, plans }, oracle, { sign, text, chosenWithin }) {
  const { optimalValues, cut, drivers, loss, worst } = limits;
  if (!optimalValues) return expect(oracle.isFeasible(0), text).toBe(false);
  const [best, dearest] =
    sign > 0 ? [optimalValues.least, optimalValues.most] : [optimalValues.most, optimalValues.least];
  const [most, centre] = [oracle.worst(1 - cut), sign * plans[0].objective];
  const least = analyse(chosenWithin(1 - cut), { loss: 'none' }).plans[0].objective;
  const size = Math.max(Math.abs(most), Math.abs(least), Math.abs(centre));
  expectClose(dearest, sign * most, size, text);
  expectClose(best, least, size, text);
  expectClose(loss, most - centre, size, text);
  const point = oracle.limits.map(
    (_, at) => worst[limits.forms.findIndex((form) => forms[form].name === `u${at}`)] ?? 0,
  );
  expectClose(oracle.best(point.map((value) => Number(value.toPrecision(8)))).valueOf(), most, size, text);
  for (const { form, lossIfKnown } of drivers)
    expectClose(lossIfKnown, oracle.worst(1 - cut, Number(forms[form].name.slice(1))) - centre, size, text);
  expect(drivers.every((one) => one.lossIfKnown.upper >= drivers[0].lossIfKnown.upper - 1e-6 * size)).toBe(true);
}

/** Plans end at the shortfall, and the objective bends at the witness: on the way there from the centre. */
function expectEdges({ limits, coefficients }, oracle, { text }) {
  const along = ({ values }, share) =>
    oracle.limits.map((_, at) => {
      const place = limits.coefficients.findIndex((one) => coefficients[one].name === `u${at}`);
      return Number((share * (values[place] ?? 0)).toPrecision(10));
    });
  const hasMoved = (edge) => edge?.values.some((value) => Math.abs(value) > STEP);
  if (hasMoved(limits.shortfall)) {
    expect(oracle.best(along(limits.shortfall, 1 + STEP)), text).toBeUndefined();
    if (limits.shortfall.level < 1) expect(oracle.best(along(limits.shortfall, 1 - STEP)), text).toBeDefined();
  }
  if (!hasMoved(limits.witness)) return;
  const [before, at, after] = [0.5, 1, 1.5].map((share) => oracle.best(along(limits.witness, share)));
  expect(oracle.best(along(limits.witness, 1 + STEP / 10)) === undefined, text).toBe(limits.witness.isLast);
  expect(limits.witness.leaves.length === 0, text).toBe(limits.witness.isLast);
  if (after) expect(before.add(after).gt(at.mul(2)), text).toBe(true);
}

function expectSweep({ sweeps, diagnostics }, oracle, { sign, text }) {
  expect(sweeps, `${diagnostics.map(({ message }) => message)}\n${text}`).toHaveLength(1);
  const [{ from, to, breakpoints, objectives, ofLimit, pieces }] = sweeps;
  const bestAt = (value) => oracle.best(oracle.limits.map((_, at) => (at === 0 ? Number(value.toPrecision(11)) : 0)));
  const stops = [from, ...breakpoints, to];
  const size = Math.max(...objectives.map(Math.abs));
  [from - STEP, to + STEP].forEach(
    (outside, side) => ofLimit.infeasible[side] && expect(bestAt(outside), text).toBeUndefined(),
  );
  if (to - from < STEP) return 0;
  ofLimit.pieces.forEach(({ shadowPrice }, at) => {
    for (const share of [0.01, 0.5, 0.99]) {
      const step = share * (stops[at + 1] - stops[at]);
      const wanted = sign * bestAt(stops[at] + step).valueOf();
      expectClose(objectives[at] + share * (objectives[at + 1] - objectives[at]), wanted, size, text);
      expectClose(objectives[at] + shadowPrice * step, wanted, size, text);
    }
    const middle = (stops[at] + stops[at + 1]) / 2;
    const there = Object.create(oracle, {
      corners: { value: () => [oracle.limits.map((_, one) => (one === 0 ? middle : 0))] },
    });
    expect(there.holds(pieces[at].values, 0), text).toBe(true);
    if (at > 0) expect(shadowPrice).not.toBe(ofLimit.pieces[at - 1].shadowPrice);
  });
  return breakpoints.length;
}

function check(seed, kinds, seen) {
  const model = modelWithLimits(seed, kinds);
  const { text } = model;
  const analysis = analyse(text, { parts: ['limits'], sweeps: [{ name: 'u0' }], floats: seed % 2 === 1 });
  if (analysis.status === 'infeasible' || analysis.diagnostics.some(({ code }) => code === 'near-miss')) return;
  const [oracle, { limits, plans }] = [new Corners(model), analysis];
  expect(limits?.progress, `${analysis.diagnostics.map(({ message }) => message)}\n${text}`).toBe('done');
  expectDegree(limits.feasibility, (degree) => oracle.isFeasible(degree), text);
  expectDegree(limits.stability, (degree) => oracle.isLinear(degree), text);
  expectDegree(plans[0].feasibility, (degree) => oracle.holds(plans[0].values, degree), text);
  expectObjectives(analysis, oracle, model);
  expectEdges(analysis, oracle, model);
  seen.breakpoints += expectSweep(analysis, oracle, model);
  seen.models++;
  seen.degenerate += +(plans[0].kind === 'degenerate');
  seen.short += +(limits.feasibility.upper > 0 && limits.feasibility.upper < 1);
  seen.bent += +(limits.stability.upper > 0 && limits.stability.upper < limits.feasibility.lower);
}

describe('the figures on limits are those of all corners', () => {
  const none = () => ({ models: 0, degenerate: 0, short: 0, bent: 0, breakpoints: 0 });

  it('on small and often degenerate models', () => {
    const seen = none();
    for (const seed of seeds(40)) check(seed, [], seen);
    for (const count of Object.values(seen)) expect(count, JSON.stringify(seen)).toBeGreaterThan(2);
  });

  it.each(['loose bounds', 'penalties', 'large sides', 'scaled rows', 'scaled columns', 'big M'])('with %s', (kind) => {
    const seen = none();
    for (const seed of seeds(5)) check(seed, [kind], seen);
    expect(seen.models).toBeGreaterThan(1);
  });
});

it('a level costs what the model costs when that level is stated, and the plan holds to it', () => {
  let priced = 0;
  for (const seed of seeds(16)) {
    const model = modelWithLimits(seed, []);
    if (model.text.includes(' = ')) continue;
    const at = (level) => analyse(model.text.replace(/~.*/g, `$& with necessity ${level}`), { loss: 'none' });
    const text = model.text.replace(/~.*/g, '$& with necessity 0.3');
    const { safety, plans } = analyse(text);
    if (!safety) continue;
    const oracle = new Corners(model);
    const without = model.sign * oracle.best(model.limits.map(() => 0)).valueOf();
    const size = 1 + Math.abs(without);
    expectClose(safety.objectiveWithout, without, size, text);
    expectClose(safety.cost, model.sign * (plans[0].objective - without), size, text);
    expectDegree(plans[0].feasibility, (degree) => oracle.holds(plans[0].values, degree), text);
    for (const { level, cost } of safety.curve.filter((_, point) => point % 3 === 1)) {
      const [other] = at(level).plans;
      if (other) expectClose(cost, model.sign * (other.objective - without), size, text);
      else expect(cost.lower, text).toBe(Infinity);
    }
    priced += +(safety.cost.lower > 0);
  }
  expect(priced).toBeGreaterThan(3);
});

it.each([12, 52])('the default work settles a stock model of %i periods, each with a demand of its own', (periods) => {
  const { limits } = analyse(`set M = 1..${periods}
let demand[t] = 400 + 7 t - 0.13 t^2 for t in M
var make[M], stock[M]
minimize sum(t in M) ((20 + 0.3 t) make[t] + 2 stock[t])
flow[1]: make[1] = demand[1] + stock[1]
flow[t]: stock[t - 1] + make[t] = demand[t] + stock[t] for t in M if t > 1
make[t] <= 520 for t in M
demand ~ tri(-10%, 0%, 25%)`);
  // Plans end where the demand so far exceeds the capacity so far.
  const demands = range(periods).map((at) => 400 + 7 * (at + 1) - 0.13 * (at + 1) ** 2);
  const rooms = demands.map((_, at) => (520 * (at + 1)) / demands.slice(0, at + 1).reduce((a, b) => a + b) - 1);
  expect(limits.progress).toBe('done');
  expectClose(limits.feasibility, Math.min(...rooms) / 0.25, 1, '');
});
