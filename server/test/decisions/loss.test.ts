import { describe, expect, it } from 'vitest';
import { analyse, expectNear } from '../support/analyse';
import { dot, verticesOf } from '../support/brute-force';
import { bestCost, FAMILIES, forMixedModels, leastWorstRegret, LOWEST } from './mixed-model';

const PRECISION = 2e-6;
/** Keeps the best objective positive. */
const CONSTANT = 3000;

describe.each(FAMILIES)('against brute force, in mixed units: %o', { timeout: 600_000 }, (family) => {
  it('the default loss of every plan, and where the optimum meets it', () =>
    forMixedModels(6, family, ({ run, truth, tidy, inMoney, money }) => {
      const { plans, loss } = run();
      expect(loss.progress).toBe('done');
      for (const plan of plans)
        expectNear(inMoney(plan.loss), truth.regretOn(tidy(plan.values), truth.cut(loss.cut || LOWEST)), PRECISION);
      if (plans[0].loss.lower === 0) return;
      const costs = truth.costsAt(loss.worst.coefficients);
      expectNear(truth.lossAt(tidy(plans[0].values), costs), plans[0].loss.lower / money, PRECISION);
      expectNear(truth.lossAt(tidy(loss.worst.values), costs), 0, PRECISION);
    }));

  it('soft necessity, and the softest plan', () =>
    forMixedModels(3, family, (model) => {
      const { run, truth, tidy, money, random } = model;
      const content = random.pick([0, 1, 4]);
      const limit = content + random.pick([content === 0 ? 3 : 0, 10]);
      const { plans, regret } = run(
        { parts: ['regret'], cut: 0.5 },
        `accept loss ${content * money} to ${limit * money}`,
      );
      const goal = (degree) => limit - degree * (limit - content);
      const expectDegree = ({ lower, upper }, regretAt) => {
        expect(upper).toBe(lower);
        const [below, above] = [lower - 1e-5, lower + 1e-5];
        if (below > 0) expect(regretAt(1 - below)).toBeLessThanOrEqual(goal(below) + 1e-8);
        if (above < 1) expect(regretAt(1 - above)).toBeGreaterThan(goal(above));
      };
      for (const { values, softNecessity } of [...plans, regret.softest])
        expectDegree(softNecessity, (level) => truth.regretOn(tidy(values), truth.cut(level)));
      expectDegree(regret.softest.softNecessity, (level) => leastWorstRegret(model, level));
    }));

  it('minimax regret, rates, the maximin plan, and the range of the optimal value', () =>
    forMixedModels(
      3,
      family,
      (model) => {
        const { run, truth, tidy, inMoney, sign } = model;
        const { plans, regret } = run({ parts: ['regret'], cut: 0.25, relative: true });
        expect(regret.progress).toBe('done');
        expectNear(inMoney(regret.minimax.regret), leastWorstRegret(model, 0.25), PRECISION);
        const cut = truth.cut(0.25);
        const corners = verticesOf(cut).map((corner) => truth.costsAt(corner));
        const objective = (cost) => sign * cost + CONSTANT;
        const rateOf = (values) =>
          Math.min(
            ...corners.map(
              (costs) => (objective(bestCost(truth, costs)) / objective(dot(costs, tidy(values)))) ** sign,
            ),
          );
        plans.forEach(({ values }, at) => expectNear(regret.plans[at].rate, rateOf(values), 1e-7));
        expectNear(regret.maximin.rate, rateOf(regret.maximin.values), 1e-7);
        const least = leastWorstRegret(model, 0.25, objective);
        expectNear(regret.maximin.rate, sign > 0 ? 1 / (1 + least) : 1 - least, 1e-7);

        // The highest best cost is the top of an LP in the coefficients and that cost.
        const under = truth
          .coneOf(truth.vertices[0].map(() => 0))
          .map(({ weights, limit }) => ({ weights: [...weights, 1], limit }));
        const lifted = [...cut.map(({ weights, limit }) => ({ weights: [...weights, 0], limit })), ...under];
        const ends = [
          Math.min(...corners.map((costs) => bestCost(truth, costs))),
          Math.max(...verticesOf(lifted).map((vertex) => vertex.at(-1))),
        ].map(objective);
        expectNear(inMoney(regret.optimalValues.least), Math.min(...ends), 1e-8);
        expectNear(inMoney(regret.optimalValues.most), Math.max(...ends), 1e-8);
      },
      CONSTANT,
    ));

  it('the plan that gains most is the one that sets the loss', () =>
    forMixedModels(3, family, ({ run, truth, tidy, money }) => {
      const { plans, rivals, loss } = run({ parts: ['rivals'], mostRivals: 100 });
      const optimum = tidy(plans[0].values);
      expectNear(
        (rivals.gainers[0]?.gain ?? 0) / money,
        truth.regretOn(optimum, truth.cut(loss.cut || LOWEST)),
        PRECISION,
      );
      for (const { gain, values, coefficients } of rivals.gainers) {
        const costs = truth.costsAt(coefficients);
        expectNear(gain / money, dot(costs, optimum) - dot(costs, tidy(values)), PRECISION);
      }
      expect(rivals.complete).toBe(true);
      const possible = truth.vertices.filter((vertex) => truth.possibility(vertex) > PRECISION);
      expect(rivals.list.filter(({ possibility }) => possibility > PRECISION)).toHaveLength(possible.length - 1);
    }));
});

describe('the loss', () => {
  it('is 0 where μ_NS is 1, and a share of the objective', () => {
    const lossOf = (spread) => analyse(`max c x + 2 y\nx + y <= 10\nc ~ 4 ± ${spread}`).plans[0];
    expect(lossOf(1)).toMatchObject({ necessity: { lower: 1 }, loss: { lower: 0, upper: 0 } });
    expect(lossOf(3)).toMatchObject({ loss: { lower: 10, upper: 10 }, lossShare: { lower: 0.25, upper: 0.25 } });
  });

  it('is for the cut at 0.05 where the support has no end', () => {
    const { plans, loss } = analyse('max c x + y\nx + y <= 1\nc ~ LR(2, 2, 1, 1, gauss, gauss)');
    expect(loss.cut).toBe(0.05);
    expectNear(plans[0].loss, Math.sqrt(-Math.log(0.05)) - 1);
  });

  it('names what runs away, and moves to a cut above the last such level', () => {
    const text = 'min c x + d y + z\nx + y + z >= 1\nc ~ tri(-1, 3, 4)\nd ~ tri(-2, 2, 3)';
    const { plans, loss, diagnostics } = analyse(text, { parts: ['regret'] });
    expect(loss).toMatchObject({
      cut: 0.51,
      progress: 'done',
      runaway: { proven: true, variables: [{ index: 1, change: 1 }] },
    });
    expectNear(loss.runaway.level, 0.5);
    expect(loss.runaway.forms.map(({ form }) => form)).toEqual([1]);
    expectNear(plans[0].loss, 1 - 0.04);
    expect(diagnostics[0].message).toMatch(
      /'y' rises without end as 'd' passes 0\. .* above level 0\.5: choose the cut at 0\.51/,
    );
  });

  it('is infinite where even the core runs away', () => {
    const { plans, loss } = analyse('min c x + y\nx + y >= 1\nc ~ [-1, 5]');
    expect([plans[0].loss.lower, loss.runaway.level, loss.progress]).toEqual([Infinity, 1, 'done']);
  });

  it('is not moved by an uncertain constant with no end, which the optimal value is', () => {
    const text = 'min k + c x + 2 y\nx + y >= 1\nc ~ [0, 3]\nk ~ LR(5, 5, 1, 1, linear, gauss)';
    const { plans, regret } = analyse(text, { parts: ['regret'] });
    expectNear(plans[0].loss, 1);
    expectNear(regret.optimalValues.least, 4);
    expectNear(regret.optimalValues.most, Infinity);
  });
});

describe('soft necessity', () => {
  it('is μ_NS when no loss is accepted', () => {
    const { plans, regret } = analyse('max c x + 2 y\nx + y <= 10\nc ~ 4 ± 5\naccept loss 0', { parts: ['regret'] });
    for (const { softNecessity } of [plans[0], regret.softest]) expectNear(softNecessity, 0.4, 1e-6);
  });

  it('ends where the model runs away, however much is accepted', () => {
    const { plans, regret } = analyse('min c x + y\nx + y >= 1\nc ~ tri(-1, 3, 4)\naccept loss 100', {
      parts: ['regret'],
      cut: 0.5,
    });
    for (const { softNecessity } of [plans[0], regret.softest]) expectNear(softNecessity, 0.75, 1e-6);
  });
});

describe('the achievement rate', () => {
  const study = (text) => analyse(text, { parts: ['regret'], relative: true });

  it('needs a positive best objective', () => {
    const { diagnostics, regret } = study('max c x\nx <= 1\nc ~ [-1, 3]');
    expect([diagnostics.map(({ code }) => code), regret.maximin]).toEqual([['rate-undefined'], undefined]);
  });

  it('of a plan that can make a loss is least inside the cut, where the best profit is', () => {
    const { regret } = study('max c x + (4 - c) y - z\nx + y <= 1\nz <= 1\nc ~ [0, 5]\ncandidate waste: z = 1');
    expectNear(regret.plans[1].rate, -1 / 2);
  });
});
