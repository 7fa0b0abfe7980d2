import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ScenarioSolver } from '../../src/analysis/scenarios/scenario-solver';
import { lossSentence } from '../../src/report/sections/loss';
import { trustChapter } from '../../src/report/sections/trust';
import { analyse, expectNear, sample } from '../support/analyse';
import { FAMILIES, forMixedModels, LOWEST } from './mixed-model';

describe('the loss of a model that counts as huge', () => {
  beforeEach(() => void vi.spyOn(ScenarioSolver.prototype, 'isHuge', 'get').mockReturnValue(true));
  afterEach(() => void vi.restoreAllMocks());

  it.each(FAMILIES)('is bracketed by default, and settled with time: %o', (family) =>
    forMixedModels(3, family, ({ run, truth, tidy, inMoney }) => {
      const { plans, loss } = run();
      const worst = truth.regretOn(tidy(plans[0].values), truth.cut(loss.cut || LOWEST));
      const { lower, upper } = inMoney(plans[0].loss);
      expect(lower).toBeLessThanOrEqual(worst + 2e-6 * Math.max(1, worst));
      expect(upper).toBeGreaterThanOrEqual(worst - 2e-6 * Math.max(1, worst));
      expectNear(inMoney(run({ loss: 'tight' }).plans[0].loss), worst, 2e-6);
    }),
  );

  it('spends its one solve on the corner with the highest bound', () => {
    const model = `
      minimize fuel (10 burn + 2 heat) + capital (10.1 wind + 30 solar) + 10.05 buy
      burn + wind + buy >= 1
      heat + 16 solar >= 100
      fuel ~ [0.8, 1.2]
      capital ~ [0.8, 1.2]`;
    const solves = vi.spyOn(ScenarioSolver.prototype, 'bestAt');
    // The plan burns, and builds solar. With cheap fuel and dear capital, heat saves 100 · (36 / 16 - 1.6).
    expectNear(analyse(model).plans[0].loss.lower, 65);
    expect([...solves.mock.calls[0][0]]).toEqual([8, 1.6, 12.12, 36, 10.05].map((cost) => expect.closeTo(cost)));
  });
});

it.each([
  [
    { lower: 271, upper: 8e9 },
    'can lose 271 (0.135%) or more, and no bound below 8,000,000,000 is proven yet.',
    '≥ 0.135%',
  ],
  [{ lower: 271, upper: 8e4 }, 'loses at most 80,000 (40%), and at some prices does lose 271 (0.135%).', '≤ 40%'],
  [{ lower: 1e5, upper: 3e5 }, 'loses at most 300,000 (150%), and at some prices does lose 100,000 (50%).', '≤ 150%'],
])('a bracket of %o leads with the end that says more', (loss, claim, tile) => {
  const lossShare = { lower: loss.lower / 2e5, upper: loss.upper / 2e5 };
  const analysis = analyse(sample('no-safe-plan'));
  const plan = Object.assign(analysis.plans[0], { loss, lossShare });
  expect(lossSentence(analysis, plan)).toBe(`This plan ${claim}`);
  expect(trustChapter(analysis, []).find(({ kind }) => kind === 'tiles').items[1].value).toBe(tile);
});
