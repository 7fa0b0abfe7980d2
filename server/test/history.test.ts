// An analyser remembers much, and none of it may show: after any edits and clicks it gives what a new one gives.
import { expect, it } from 'vitest';
import { Analyser } from '../src/analysis/analyser';
import { Cancelled } from '../src/analysis/context';
import { compile } from '../src/compile/compile';
import { analyse, engine, expectNear } from './support/analyse';
import { range, seeded, seeds } from './support/random';

function editor() {
  const analyser = new Analyser(engine);
  return (text, options) => analyser.analyse(compile(text), options);
}

/** Few distinct costs, so that most of these models have tied optima, and many are degenerate. */
const PARTS = {
  costs: (random) => range(6).map(() => random.pick([2, 2, 3])),
  supply: (random) => [random.int(4, 6), random.int(4, 6)],
  demand: (random) => range(3).map(() => random.int(1, 3)),
  spreads: (random) => range(6).map(() => random.pick(['± 10%', '± 60%', 'tri(-5%, 0%, 40%)', 'tri(-40%, 0%, 5%)'])),
  more: (random) => random.pick(['', '# note', 'accept loss 1', 'candidate k: x0 = 1', 'x0 + x3 >= 9', 'free x5']),
};

const textOf = ({ costs, supply, demand, spreads, more }) =>
  [
    `minimize ${costs.map((cost, at) => `${cost} x${at}`).join(' + ')}`,
    ...supply.map((most, at) => `s${at}: x${3 * at} + x${3 * at + 1} + x${3 * at + 2} <= ${most}`),
    ...demand.map((least, at) => `d${at}: x${at} + x${at + 3} >= ${least}`),
    more,
    ...spreads.map((spread, at) => `cost x${at} ~ ${spread}`),
  ].join('\n');

function expectSame(found, wanted, text) {
  expect([found.status, found.diagnostics], text).toEqual([wanted.status, wanted.diagnostics]);
  wanted.plans.forEach((plan, at) => {
    expect(found.plans[at].values, text).toEqual(plan.values);
    expect(Boolean(found.plans[at].tie)).toBe(Boolean(plan.tie));
    for (const figure of ['necessity', 'tolerance', 'possibility', 'loss', 'softNecessity'])
      if (plan[figure]) expectNear(found.plans[at][figure], plan[figure].lower, 1e-6);
  });
}

it('after random edits, clicks and replaced searches, among tied optima too', () => {
  let ties = 0;
  for (const seed of seeds(4)) {
    const [random, edit] = [seeded(seed), editor()];
    const state = Object.fromEntries(Object.entries(PARTS).map(([name, make]) => [name, make(random)]));
    for (let step = 0; step < 8; step++) {
      const name = random.pick(Object.keys(PARTS));
      state[name] = PARTS[name](random);
      const text = textOf(state);
      let looks = random.int(1, 200);
      const isReplaced = () => --looks < 0;
      try {
        const parts = [random.pick(['sensitivity', 'rivals', 'regret', 'ranges'])];
        edit(text, { parts, cheapParts: true, cancelled: isReplaced, abandoned: isReplaced });
      } catch (error) {
        expect(error).toBeInstanceOf(Cancelled);
      }
      const [found, wanted] = [edit(text, { cheapParts: true }), analyse(text, { cheapParts: true })];
      expectSame(found, wanted, text);
      expect(JSON.stringify(found)).not.toMatch(/cancelled|running/);
      ties += Number(wanted.plans[0]?.tie !== undefined);
    }
  }
  expect(ties).toBeGreaterThan(5);
});

it('the plan before a tie does not choose within it', () => {
  const text = (a, b) => `minimize ${a} x + ${b} y\nx + y >= 1\ncost x ~ ± 10%\ncost y ~ ± 40%`;
  for (const before of [text(9, 10), text(10, 9)]) {
    const edit = editor();
    edit(before);
    expectSame(edit(text(10, 10)), analyse(text(10, 10)));
  }
});

it('a change far out in the tail of a shape counts', () => {
  const text = (tail) =>
    `shape S(r) = max(1 - r, min(0.02, ${tail}))\nminimize a x + 10 y\nx + y >= 1\na ~ LR(1, 1, 0, 1, S, S)`;
  const edit = editor();
  expectNear(edit(text('0.1 - 0.01 r')).plans[0].necessity, 0.99);
  expectNear(edit(text('0.05 - 0.005 r')).plans[0].necessity, 0.995);
});

it('a near miss is told after every edit', () => {
  const text = (spread) => `minimize x + y\na: 3 x + y >= 1.0000000001\nb: 3 x + y <= 1\ncost * ~ ± ${spread}%`;
  const edit = editor();
  for (const spread of [5, 5, 6]) {
    const found = edit(text(spread));
    expect(found.diagnostics.map(({ code }) => code)).toEqual(['near-miss']);
    expectSame(found, analyse(text(spread)));
  }
});
