// Each kind of sentence, against the figures that it rests on and against the definitions.
import { describe, expect, it } from 'vitest';
import { analyse, expectNear } from '../support/analyse';
import { BruteForce, dot } from '../support/brute-force';
import { seeded, seeds } from '../support/random';
import { randomModel } from '../support/random-model';
import { proseOf, reportOf } from './helpers';

const LOWEST = 1e-300;

/** For each sentence, what must be true where it is said. */
const CLAIMS = [
  [/This plan stays optimal for all prices/, ({ lossOn }) => lossOn(LOWEST) < 1e-7],
  [/always stays within the accepted loss/, ({ lossOn, accepted }) => lossOn(LOWEST) <= accepted + 1e-7],
  [/even the most plausible prices take it beyond/, ({ lossOn, accepted }) => lossOn(1 - 1e-6) > accepted],
  [/wins at some prices that are fully plausible/, ({ lossOn }) => lossOn(1) > 1e-7],
  [/best at all fully plausible prices/, ({ lossOn }) => lossOn(1) < 1e-7 && lossOn(0.99) > 1e-9],
  [
    /The slightest change|no price may move/,
    ({ model }) =>
      model.forms.some(({ low, high }) => low === high) || model.forms.every(({ left, right }) => left + right === 0),
  ],
  [/Keep it: no plan risks less/, ({ analysis: { regret, loss } }) => regret.cut <= loss.cut],
  [/If it were certain, the worst loss would be/, ({ known, loss }) => Math.min(...known) <= 0.85 * loss + 1e-9],
  [/No single one\./, ({ known, loss }) => Math.min(...known) > 0.85 * loss - 1e-9],
];

it('on random models, no sentence says more than holds', () => {
  const said = new Set();
  for (const seed of seeds(40)) {
    const random = seeded(seed);
    const structure = random.pick(['box', 'box', 'linked', 'oblique']);
    const model = randomModel(9000 + seed, { structure, tie: random.chance(0.3), degenerate: random.chance(0.3) });
    const [truth, accepted] = [new BruteForce(model), random.pick([0.5, 5, 500])];
    const text = `${model.text.replace(/candidate.*/g, '')}\naccept loss ${accepted}`;
    const report = reportOf(text, { parts: ['sensitivity', 'rivals', 'regret'], cut: random.pick([0.05, 0.6]) });
    const { analysis } = report;
    const { values } = analysis.plans[0];
    const lossOn = (level) => truth.regretOn(values, truth.cut(level));
    const level = analysis.loss.cut || LOWEST;
    const known = model.forms.map((_, form) => {
      const middle = (model.forms[form].low + model.forms[form].high) / 2;
      const pinned = (side, at) => (at >> 1 === form ? { ...side, limit: at & 1 ? middle : -middle } : side);
      return truth.regretOn(values, truth.cut(level).map(pinned));
    });
    for (const { form, lossIfKnown } of analysis.loss.drivers) expectNear(lossIfKnown, known[form], 1e-6);
    const firstOf = analysis.loss.drivers[0]?.lossIfKnown;
    if (firstOf) expectNear(firstOf, Math.min(...known), 1e-6);
    for (const { best, costs, values: own } of analysis.rivals.gainers) {
      const turned = costs.map((cost) => model.sign * cost);
      expect(best, text).toBe(truth.lossAt(own, turned) < 1e-7 * (1 + Math.abs(dot(turned, own))));
    }
    const prose = proseOf(report).split('What else could I do?')[0];
    for (const [pattern, holds] of CLAIMS.filter(([one]) => one.test(prose))) {
      said.add(pattern);
      expect(holds({ analysis, model, accepted, lossOn, known, loss: lossOn(level) }), `${pattern}\n${text}`).toBe(
        true,
      );
    }
  }
  expect(said.size).toBeGreaterThanOrEqual(6);
});

describe('the price that matters', () => {
  it('is none, where another would do nearly the same harm', () => {
    const report = reportOf('minimize 10 x + b y + c z\nx + y + z >= 1000\nb ~ 11 ± 4\nc ~ 11 ± 3.99', {});
    expect(report.analysis.loss.drivers).toMatchObject([{ share: 1 }]);
    expect(proseOf(report)).toContain(
      'No single one. Even with b certain, the worst loss would be 2,990 in place of 3,000.',
    );
    expect(proseOf(report)).not.toContain('Sharpen the estimate of b');
  });

  it('is the one that leaves least, and not the one with the largest share', () => {
    const text = 'minimize a x + b y + c z\nx + y + z >= 1\na ~ 10 ± 2\nb ~ 11 ± 4\nc ~ 11 ± 3.9';
    const { loss, forms } = analyse(text);
    expect(loss.drivers.map(({ form }) => forms[form].name)).toEqual(['a', 'b']);
    expect(loss.drivers[0].share).toBeLessThan(loss.drivers[1].share);
  });
});

it('a gainer is called the best plan only where it is', () => {
  const prose = proseOf(reportOf('max a x + b y\nx + y <= 4\nx + 3 y <= 6\na ~ tri(1, 3, 4)\nb ~ tri(2, 2.6, 5)'));
  expect(prose).toContain('x from 4 to 0 and y from 0 to 2. It is the best plan with a down to 1 and b up to 5.');
  expect(prose).toContain('x from 4 to 3 and y from 0 to 1. It gains most with a down to 1 and b up to 5.');
});

it('advice from a narrower cut says so', () => {
  const prose = proseOf(reportOf('min a x + 10 y\nx + y >= 1\na ~ 9 ± 3', { parts: ['regret'], cut: 0.8 }));
  expect(prose).toContain(
    'No plan risks less, at prices whose plausibility is above 0.8. Over a wider range, one may.',
  );
});

it("all of a factor's moves are told from the written prices", () => {
  const model = 'let p = 8\nmin p x + 10 y\nx + y >= 1\np ~ [0%, 40%] together as fuel';
  expect(proseOf(reportOf(model))).toContain('fuel may move -100% to +25%');
  const prose = proseOf(reportOf(model, {}));
  expect(prose).toContain('fuel may move +15% to +25%');
  expect(prose).not.toContain('±4.16%');
});

it('a wide core that is safe is room to move', () => {
  const prose = proseOf(reportOf('min a x + 10 y\nx + y >= 1\na ~ trap(4, 6, 10, 12)'));
  expect(prose).toContain('It is the best at all fully plausible prices, but another plan wins just beyond them');
  expect(prose).not.toMatch(/no price may move|slightest/);
});
