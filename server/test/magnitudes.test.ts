import { afterAll, describe, expect, it } from 'vitest';
import { Analyser } from '../src/analysis/analyser';
import { compile } from '../src/compile/compile';
import { analyse, engine, expectNear } from './support/analyse';
import { ExactBruteForce } from './support/exact-brute-force';
import { seeds } from './support/random';
import { PADDING, ROUGHNESS, roughModel } from './support/rough-model';

const FAMILIES = [
  ...Object.keys(ROUGHNESS).map((kind) => [kind]),
  ['loose bounds', 'penalties'],
  ['penalties', 'scaled rows'],
  ['maybe infeasible', 'large sides'],
  ['maybe infeasible', 'loose bounds', 'scaled rows', 'scaled columns'],
];

const isClose = (found, wanted) => Math.abs(found - wanted) <= 1e-9 * Math.abs(wanted);

function expectFigure({ lower, upper }, wanted) {
  for (const found of [lower, upper])
    expect(found === wanted || Math.abs(found - wanted) <= 1e-7 * wanted, `${found} against ${wanted}`).toBe(true);
}

function expectTruth({ status, plans: [plan, pasted], diagnostics }, truth) {
  expect(diagnostics.filter(({ code }) => ['numerical-doubt', 'solver-failed', 'time-limit'].includes(code))).toEqual(
    [],
  );
  expect(status).toBe(truth.vertices.length > 0 ? 'optimal' : 'infeasible');
  if (!plan) return;
  const own = (values) => values.slice(0, truth.centre.length);
  const isAt = (values) => (vertex) => own(values).every((value, at) => isClose(value, vertex[at].valueOf()));
  const vertex = truth.optima.find(isAt(plan.values));
  if (!vertex) {
    // Only a bound too far away to step to leaves a plan between two optimal vertices.
    expect([plan.kind, plan.tie !== undefined], `${plan.values} against ${truth.optima[0]}`).toEqual([
      'non-basic',
      true,
    ]);
    return expectNear(plan.objective, truth.objective.valueOf());
  }
  const tolerance = truth.tolerance(vertex);
  expectFigure(plan.tolerance, tolerance);
  expectNear(plan.necessity, Math.min(1, tolerance));
  expectNear(plan.necessity, Math.min(1, Math.max(...truth.optima.map((other) => truth.tolerance(other)))));
  if (plan.witness) expect(truth.vertices.some(isAt(plan.witness.values))).toBe(true);
  if (pasted)
    expect([pasted.kind, pasted.necessity, pasted.tolerance]).toEqual([plan.kind, plan.necessity, plan.tolerance]);
}

it('a step back from a loose bound keeps the digits of the plan that it reaches', () => {
  const text = 'min c x - 7 y\n4 x + 0 y <= 4\n3 x + 4 y <= 8\n-1e12 <= x <= 1e12\nc ~ tri(-6, -5, -4)';
  expect(analyse(text).plans[0].witness.values).toEqual([1, 1.25]);
});

describe.each(FAMILIES.map((kinds) => [kinds]))('against exact brute force: %s', { timeout: 600_000 }, (kinds) => {
  const editor = new Analyser(engine);
  afterAll(() => editor.dispose());

  it('on both sides of the 40-row line, afresh and as an edit of the model before', () => {
    for (const seed of seeds(12)) {
      const model = roughModel(seed, kinds);
      const truth = new ExactBruteForce(model);
      const newCosts = model.text.replace(
        /LL\((-?)([^,]+), [^,]+/g,
        (_, sign, size) => `LL(${sign ? '' : '-'}${size}, ${sign ? '' : '-'}${size}`,
      );
      try {
        for (const text of [model.text, `${model.text}\n${PADDING}`]) {
          const fresh = analyse(text);
          expectTruth(fresh, truth);
          const printed = fresh.plans[0]?.values.map(
            (value, at) => `${fresh.variables[at].name} = ${value.toPrecision(12)}`,
          );
          if (printed) expectTruth(analyse(`${text}\ncandidate pasted: ${printed.join(', ')}`), truth);
          editor.analyse(compile(text.replace(model.text, newCosts)));
          expectTruth(editor.analyse(compile(text)), truth);
        }
      } catch (error) {
        error.message += `\nseed ${seed}:\n${model.text}`;
        throw error;
      }
    }
  });
});
