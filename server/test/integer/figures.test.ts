import { describe, expect, it } from 'vitest';
import { analyse, expectNear } from '../support/analyse';
import { dot, same, verticesOf } from '../support/brute-force';
import { seeds } from '../support/random';
import { sitesModel, wholeModel } from './enumeration';

const PRECISION = 2e-6;
const CUT = 0.2;
const FAMILIES = [
  { structure: 'box' },
  { structure: 'linked' },
  { structure: 'oblique', tie: true },
  { structure: 'polytope', size: 2 },
];

/** Every third model goes to HiGHS. */
function forWholeModels(count, family, check) {
  for (const seed of seeds(count)) {
    const model = wholeModel(7000 + 500 * FAMILIES.indexOf(family) + seed, family, seed % 3 === 2);
    const run = (options, more = '') => {
      const analysis = analyse(`${model.text}\n${more}`, options);
      const harmless = ['repeated-range', 'unused-range', 'unused-variable', 'rate-undefined'];
      expect(analysis.diagnostics.filter(({ code }) => !harmless.includes(code))).toEqual([]);
      return analysis;
    };
    try {
      check({ ...model, run, own: (values) => values.slice(0, model.size) });
    } catch (error) {
      error.message += `\nseed ${seed}:\n${model.text.replace(/^pad.*\n/gm, '')}`;
      throw error;
    }
  }
}

const bestOf = (plans, costs) => Math.min(...plans.map((plan) => dot(costs, plan)));

describe.each(FAMILIES)('against enumeration: %o', (family) => {
  it('the plan, its degrees, its witness and its loss', () =>
    forWholeModels(3, family, ({ run, own, truth, relaxed, sign }) => {
      const { plans, loss, relaxedObjective, coefficients } = run();
      const costs = truth.costsAt(coefficients.map(({ centre }) => centre));
      expectNear(sign * plans[0].objective, bestOf(truth.vertices, costs));
      expectNear(sign * relaxedObjective, bestOf(relaxed, costs));
      for (const plan of plans) {
        const values = own(plan.values);
        expect(plan).toMatchObject({ kind: 'integer', basis: [], columns: [], cone: [], verified: false });
        expectNear(plan.necessity, truth.necessity(values), PRECISION);
        expectNear(plan.tolerance, truth.tolerance(values), PRECISION);
        expectNear(plan.loss, truth.regretOn(values, truth.cut(loss.cut || 1e-300)), PRECISION);
        if (!plan.witness) continue;
        expect(same(plan.witness.values, plan.values)).toBe(false);
        expectNear(truth.lossAt(own(plan.witness.values), truth.costsAt(plan.witness.coefficients)), 0, 1e-5);
      }
      const tied = truth.vertices.filter((one) => truth.lossAt(one, costs) < 1e-9).slice(0, 4);
      for (const other of tied) expect(plans[0].necessity.lower).toBeGreaterThan(truth.necessity(other) - PRECISION);
    }));

  it('μ_ΠS, of a candidate and of the rivals', () =>
    forWholeModels(2, { ...family, size: 2 }, ({ run, own, truth }) => {
      const { plans, rivals } = run({ parts: ['rivals'], mostRivals: 2 });
      expectNear(plans[1].possibility, truth.possibility(own(plans[1].values)), PRECISION);
      for (const { values, possibility } of rivals.list)
        expectNear(possibility, truth.possibility(own(values)), PRECISION);
    }));

  it('soft necessity, the ranges of decisions, and what a change costs', () =>
    forWholeModels(3, family, ({ run, own, truth, whole, slices }) => {
      const { plans, ranges, sensitivity, coefficients } = run({ parts: ['ranges', 'sensitivity'] }, 'accept loss 4.5');
      const [values, { lower: degree }] = [own(plans[0].values), plans[0].softNecessity];
      if (degree > 0) expect(truth.regretOn(values, truth.cut(1 - degree + 1e-6))).toBeLessThan(4.5 + 1e-5);
      if (degree < 0.999) expect(truth.regretOn(values, truth.cut(1 - degree - 1e-4))).toBeGreaterThan(4.5);
      const costs = truth.costsAt(coefficients.map(({ centre }) => centre));
      const within = slices.flatMap((slice) =>
        verticesOf([...slice, { weights: costs, limit: dot(costs, values) + 4.5 }]),
      );
      values.forEach((_, at) => {
        expectNear(ranges.list[at].range[0], Math.min(...within.map((plan) => plan[at])), PRECISION);
        expectNear(ranges.list[at].range[1], Math.max(...within.map((plan) => plan[at])), PRECISION);
      });
      expect(sensitivity.changeCosts.map(({ index }) => index)).toEqual(whole);
      for (const { index, cost } of sensitivity.changeCosts)
        expectNear(
          cost,
          bestOf(
            truth.vertices.filter((plan) => plan[index] !== values[index]),
            costs,
          ) - dot(costs, values),
        );
    }));

  it('the minimax and the maximin plan, the range of the best objective, and a sweep', () =>
    forWholeModels(3, { ...family, size: 2 }, ({ run, own, truth, slices, sign }) => {
      const options = { parts: ['regret'], cut: CUT, relative: true, sweeps: [{ name: 'c0', from: -40, to: 40 }] };
      const { regret, sweeps, coefficients } = run(options);
      const corners = truth.minimaxProgram(CUT);
      const leastWorst = (divisorOf) => {
        const rows = corners.map(({ costs, best }) => ({ weights: [...costs, -divisorOf(best)], limit: best }));
        const programs = slices.map((slice) => [
          ...slice.map(({ weights, limit }) => ({ weights: [...weights, 0], limit })),
          ...rows,
        ]);
        return Math.min(...programs.flatMap((program) => verticesOf(program).map((vertex) => vertex.at(-1))));
      };
      expectNear(
        regret.minimax.regret,
        leastWorst(() => 1),
        PRECISION,
      );
      expectNear(regret.minimax.regret, truth.regretOn(own(regret.minimax.values), truth.cut(CUT)), PRECISION);
      if (regret.maximin && sign < 0) expectNear(regret.maximin.rate, 1 - leastWorst(Math.abs), PRECISION);

      // The dearest best cost is the highest point under every plan's plane.
      const planes = truth.vertices.map((plan) => ({
        weights: [
          ...coefficients.map(
            (_, at) =>
              -sign *
              dot(
                plan,
                truth.costRows.map((row) => row[at]),
              ),
          ),
          1,
        ],
        limit: sign * dot(plan, truth.crisp),
      }));
      const cut = truth.cut(CUT).map(({ weights, limit }) => ({ weights: [...weights, 0], limit }));
      const [cheapest, dearest] = sign > 0 ? ['least', 'most'] : ['most', 'least'];
      expectNear(regret.optimalValues[cheapest], sign * Math.min(...corners.map(({ best }) => best)), PRECISION);
      if (planes.length <= 16)
        expectNear(
          regret.optimalValues[dearest],
          sign * Math.max(...verticesOf([...cut, ...planes]).map((one) => one.at(-1))),
          PRECISION,
        );

      const [{ breakpoints, objectives, pieces }] = sweeps;
      const costsAt = (value) => truth.costsAt(coefficients.map(({ centre }, at) => (at === 0 ? value : centre)));
      const stops = [-40, ...breakpoints, 40];
      stops.forEach((stop, at) => expectNear(sign * objectives[at], bestOf(truth.vertices, costsAt(stop)), PRECISION));
      pieces.forEach(({ values }, at) => {
        for (const stop of [stops[at], stops[at + 1]]) expectNear(truth.lossAt(own(values), costsAt(stop)), 0, 1e-5);
      });
    }));
});

describe.each(['implied', 'costed', 'shut', 'free'])('with a large factor, where the flow is %s', (link) => {
  it.each([false, true])('no site ships unless it is open (in HiGHS: %s)', (isPadded) => {
    for (const seed of seeds(3)) {
      const factor = [1e12, 1e9, 1e6, 1e7, 1e3][seed % 5];
      const { text, sites, fixed, costOf, wearOf } = sitesModel(seed, factor, link, isPadded);
      const { plans, variables, sensitivity } = analyse(text, { parts: ['sensitivity'], loss: 'tight' });
      const open = sites.filter((at) => plans[0].values[variables.findIndex(({ name }) => name === `y${at}`)] === 1);
      expect(open, text).toHaveLength(1);
      const [site, others] = [open[0], sites.filter((at) => at !== open[0])];
      const more = (at) => costOf(at) - costOf(site);
      expectNear(plans[0].objective, Math.min(...sites.map(costOf)));
      expectNear(plans[0].tolerance, Math.min(...others.map((at) => more(at) / wearOf(site, at))), PRECISION);
      expectNear(plans[0].loss, Math.max(0, ...others.map((at) => wearOf(site, at) - more(at))), PRECISION);
      for (const at of others) {
        const { cost } = sensitivity.changeCosts.find(({ index }) => variables[index].name === `y${at}`);
        expectNear(cost, Math.min(more(at), fixed[at]), PRECISION);
      }
    }
  });
});
