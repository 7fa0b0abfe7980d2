import { describe, expect, it } from 'vitest';
import { Analyser } from '../src/analysis/analyser';
import { Cancelled } from '../src/analysis/context';
import { renderReport } from '../src/host/formats';
import { compile } from '../src/compile/compile';
import { analyse, engine, expectNear, optimumOf, PAPER_MODEL, sample } from './support/analyse';
import { expectDiagnostics } from './support/annotated';
import { seeds } from './support/random';
import { randomModel } from './support/random-model';
import { transportModel } from './support/transport.mjs';

describe('models with no optimum', () => {
  it('names the rows that conflict, and no other', () =>
    expectDiagnostics(`
      max x + y
      cap: x + y <= 4
      ^^^^^^^^^^^^^^^ infeasible 'cap' and 'need' cannot all hold with y ≥ 0
      other: x - y <= 50
      need: 2 x >= 10`));

  it('gives the other rows of a conflict as related places', () => {
    const text = 'max x + y\ncap: x + y <= 4\nother: x - y <= 50\nneed: 2 x >= 10';
    const analysis = analyse(text);
    const [{ related }] = analysis.diagnostics;
    const listed = JSON.parse(renderReport({ file: 'a.flp', text, analysis }, 'json')).diagnostics;
    expect(listed.map(({ code, line }) => `${code} ${line}`)).toEqual(['infeasible 2', 'infeasible 4']);
    expect(related.map(({ span }) => text.slice(span.start, span.end))).toEqual(['need: 2 x >= 10']);
  });

  it('explains a bound below the default of 0', () =>
    expectDiagnostics(`
      max x
          ^ infeasible non-negative unless
      x <= -2`));

  it('names the variables that run away', () =>
    expectDiagnostics(`
      max x + z
      ^^^^^^^^^ unbounded 'x' rises and 'y' falls
      x + y = 1
      z <= 3
      free y`));

  it('names the forms that contradict each other', () =>
    expectDiagnostics(`
      max a x + b y + c z
      x + y + z <= 1
      a ~ [1, 2]
      ^^^^^^^^^^ contradictory-forms 'a', 'b' and 'a - b'
      b ~ [1, 2]
      ^^^^^^^^^^ contradictory-forms
      c ~ [1, 2]
      a - b ~ [5, 6]
      ^^^^^^^^^^^^^^ contradictory-forms`));
});

describe('corner cases', () => {
  it('a model with no rows', () => {
    const { plans } = analyse('max c x - y\nx <= 4\nc ~ tri(-1, 1, 2)\ncandidate half: x = 2\ncandidate none: x = 0', {
      parts: ['sensitivity', 'rivals', 'regret'],
    });
    expect(plans.map(({ kind, necessity, possibility }) => [kind, necessity.lower, possibility.lower])).toEqual([
      ['nbf', 0.5, 1],
      ['non-basic', 0, 0.5],
      ['nbf', 0, 0.5],
    ]);
  });

  it('a shape with a flat top, beside another', () => {
    const text =
      'shape F(r) = min(1, 2 - r)\nmax c x + d y + e z\nx + y + z <= 4\nc ~ LR(3, 3, 2, 2, F, F)\nd ~ tri(1, 2, 3)\ne ~ tri(-1, 0, 1)\ncandidate far: z = 4';
    const [optimum, far] = analyse(text).plans;
    expect(optimum.necessity.upper).toBe(0);
    expectNear(optimum.witness.costs[0], optimum.witness.costs[1]);
    // z must reach d as well as c, which it does only at level 0.
    expectNear(far.possibility, 0);
  });

  it('a row whose terms cancel', () =>
    expect(optimumOf('max c x\nx - x <= 1\nx <= 3\nc ~ [1, 2]').tolerance.lower).toBe(3));

  it('a free variable that can enter both ways', () => {
    const plan = optimumOf('min x + c y\nx >= 1\nfree y\nc ~ tri(0, 0, 1)');
    expect(plan).toMatchObject({ kind: 'non-basic', necessity: { upper: 0 }, witness: { unbounded: true } });
    expect(plan.columns.filter(({ name }) => name === 'y')).toHaveLength(1);
  });

  it('a free variable that costs nothing is moved to a vertex', () =>
    expect(optimumOf('min x\nx + y <= 5\nx - y <= 5\nx >= 1\nfree y').kind).toBe('nbf'));

  it('a column that no uncertainty reaches has τ = ∞, and degree 0 if it improves', () => {
    const [, plan] = analyse('max c x + y\nx <= 1\ny <= 1\nc ~ 2 ± 1\ncandidate idle: x = 1').plans;
    expect(plan.columns.find(({ name }) => name === 'y')).toMatchObject({ tau: Infinity, degree: 0, limiting: true });
  });

  it('a pivot that would not move the plan is not the limit', () => {
    const { columns, kind, limit } = optimumOf(sample('transport'));
    expect(kind).toBe('degenerate');
    expect(columns.some(({ stalls }) => stalls)).toBe(true);
    expect(columns.filter(({ limiting }) => limiting).map(({ name }) => name)).toEqual(
      limit.entering.length === 1 ? limit.entering : [],
    );
  });

  it('a basis whose columns depend on each other', () => {
    const { plans, diagnostics } = analyse(`${PAPER_MODEL}c1 ~ 1 ± 1\nc2 ~ 1 ± 1\ncandidate odd: basis x1, x3, x4`);
    expect(plans[1].kind).toBe('infeasible');
    expect(diagnostics[0].message).toContain('no basis');
  });

  it('a rounded value is not silently taken for the vertex', () => {
    const { plans } = analyse(
      'max x\n3 x <= 2\ncandidate up: x = 0.6667\ncandidate down: x = 0.6666\ncandidate pasted: x = 0.6666666666666666',
    );
    expect(plans.slice(1).map(({ kind }) => kind)).toEqual(['infeasible', 'non-basic', 'nbf']);
  });

  it('marks shadow prices that are not unique', () => {
    const { rows } = analyse('max x + y\na: x + 0 y <= 1\nb: y + 0 x <= 1\nc: x + y <= 2\nd: x - y <= 5', {
      parts: ['sensitivity'],
    }).sensitivity;
    expect(rows.map(({ prices }) => prices)).toEqual([
      [0, 1],
      [0, 1],
      [0, 1],
      [0, 0],
    ]);
  });

  it('gives the right-hand-side ranges of the textbook', () => {
    const text = 'max 60 a + 30 b + 20 c\n8 a + 6 b + c <= 48\n4 a + 2 b + 1.5 c <= 20\n2 a + 1.5 b + 0.5 c <= 8';
    const ranges = analyse(text, { parts: ['sensitivity'] }).sensitivity.rows.flatMap(({ range }) => range);
    [24, Infinity, 16, 24, 20 / 3, 10].forEach((end, at) => expectNear(ranges[at], end));
  });

  it('says when a list of rivals is cut short', () => {
    const text = 'max 5 a + 4.9 b + 4.8 c + 4.7 d\na + b + c + d <= 1\ncost * ~ ± 10%';
    const { list, complete, ranked } = analyse(text, { parts: ['rivals'], mostRivals: 2 }).rivals;
    expect([list.map(({ values }) => values.indexOf(1)), complete, ranked]).toEqual([[1, 2], false, true]);
    expect(analyse(text, { parts: ['rivals'], mostRivals: 3 }).rivals.complete).toBe(true);
  });
});

describe('regret', () => {
  const codeOf = (text, cut) => analyse(text, { parts: ['regret'], cut }).diagnostics[0]?.code;

  it('needs a bounded cut', () => {
    const text = 'max c x + y\nx + y <= 1\nc ~ LR(2, 2, 1, 1, gauss, gauss)';
    expect([codeOf(text, 0), codeOf(text, 0.1)]).toEqual(['unbounded-cut', undefined]);
  });

  it('says when some costs make the model unbounded', () => {
    const text = 'min c x + y\nx + y >= 1\nc ~ tri(-1, 3, 4)';
    expect([codeOf(text, 0), codeOf(text, 0.5)]).toEqual(['unbounded-regret', undefined]);
  });

  it('is settled on an unbounded region, even where a cost may be 0', () => {
    const { plans, minimax } = analyse('min c x + y\nx + y >= 1\nc ~ [0, 4]', { parts: ['regret'] }).regret;
    expectNear(plans[0].regret, 1);
    expectNear(minimax.regret, 0.75);
  });

  it("the tutorial's optimum, rival and minimax plan all differ", () => {
    const { plans, rivals, regret } = analyse(sample('no-safe-plan'), { parts: ['rivals', 'regret'] });
    expect(new Set([plans[0].values, rivals.list[0].values, regret.minimax.values].map(String)).size).toBe(3);
    expect(regret.minimax.regret.upper).toBeLessThan(regret.plans[0].regret.lower);
  });
});

describe('uncertain constraints', () => {
  it.each([
    ['max x\na x <= b with necessity 0.8\na ~ 2 ± 1\nb ~ 10 ± 5', 15 / 7],
    ['min x\na x >= b with necessity 50%\na ~ 2 ± 1\nb ~ 10 ± 4', 8],
    ['min x\na x >= -6 with necessity 1\nfree x\na ~ [2, 3]', -2],
    ['max x\na x <= -6 with necessity 1\nfree x\na ~ [2, 3]', -3],
    ['max x\na x <= 6 with necessity 1\n-5 <= x <= 5\na ~ [2, 3]', 2],
    ['max x + y\na x - a y <= 0 with necessity 1\ny <= 4\na ~ [1, 9]', 8],
    ['max x\nx <= b with necessity 0.75\nb ~ LR(10, 10, 4, 4, squared, linear)', 8],
    ['max x\n2 <= a x <= 12 with necessity 1\na ~ [1, 3]', 4],
    ['min x\n2 <= a x <= 12 with necessity 1\na ~ [1, 3]', 2],
    ['max x\na x + b x <= 12 with necessity 1\na + b ~ [2, 4]\na - b ~ [-9, 9]', 3],
    ['max x\na x + b x <= 12 with necessity 1\na ~ [1, 3]\nb ~ [1, 3]\na + b ~ [2, 4]', 3],
    ['max x\nx <= b with necessity 1\nb ~ LR(10, 10, 2, 3, linear, gauss)', 8],
  ])('%j', (text, objective) => expectNear(optimumOf(text).objective, objective));

  it("does not take a helper variable's corner for a vertex", () => {
    const text =
      'max c x + 2 y\n-4 <= x <= 4\ny <= 3\nu: a x + y <= 20 with necessity 1\na ~ [1, 2]\nc ~ 1 ± 2\ncandidate mid: y = 3';
    const { plans, rivals } = analyse(text, { parts: ['rivals'] });
    expect([plans[0].basis, plans[1].kind]).toEqual([['u'], 'non-basic']);
    expect([plans[0].witness, ...rivals.list].map(({ values }) => values.slice(0, 2))).toEqual([
      [-4, 3],
      [-4, 3],
    ]);
  });

  it('judges a candidate without being told the helper variables', () => {
    const { plans } = analyse(
      'max c x\na x <= 6 with necessity 1\n-5 <= x <= 5\na ~ [2, 3]\nc ~ tri(-1, 1, 2)\ncandidate at: x = 2\ncandidate over: x = 2.5',
    );
    expect(plans.map(({ necessity }) => necessity.lower)).toEqual([0.5, 0.5, 0]);
    expect(plans[2].kind).toBe('infeasible');
  });
});

describe('from one edit to the next', () => {
  const large = transportModel(12, 20, '± 5%');

  it('reuses the basis while the centre stays, and warm-starts otherwise', () => {
    const analyser = new Analyser(engine);
    const starts = [
      large,
      `# note\n${large.replace('± 5%', '± 7%')}`,
      large.replace(/minimize \d+/, 'minimize 1'),
      `${large}extra: x0_0 + x1_1 <= 3`,
    ].map((text) => {
      expectNear(analyser.analyse(compile(text)).plans[0].tolerance, optimumOf(text).tolerance.lower);
      return analyser.start;
    });
    analyser.dispose();
    expect(starts).toEqual(['cold', 'reused', 'warm', 'warm']);
  });

  it('updates sums for a changed spread as a fresh analysis would', () => {
    const analyser = new Analyser(engine);
    const taus = ({ columns }) => new Map(columns.map(({ name, tau }) => [name, tau]));
    for (const spreads of [
      '± 5%',
      '± 9%\ncost x1_* ~ ± 0%',
      'tri(-1%, 0%, 30%)',
      '± 1e9%\ncost x2_* ~ ± 1%',
      '± 0%\ncost x2_* ~ ± 1%',
    ]) {
      const text = large.replace('± 5%', spreads);
      const edited = taus(analyser.analyse(compile(text)).plans[0]);
      for (const [name, tau] of taus(optimumOf(text))) expectNear(edited.get(name), tau, 1e-9);
    }
    analyser.dispose();
  });

  it('gives what a fresh analysis gives, whatever came before', () => {
    const analyser = new Analyser(engine);
    for (const seed of seeds(60)) {
      const { text } = randomModel(seed, { structure: 'box', degenerate: true, tie: seed % 2 === 0, size: 3 });
      for (const version of [text, text.replace(/LR\(([^,]+, [^,]+), (\d+), (\d+)/g, 'LR($1, $3, $2')]) {
        expectNear(analyser.analyse(compile(version)).plans[0].necessity, optimumOf(version).necessity.lower);
      }
    }
    analyser.dispose();
  });

  it('frees every program that it makes', () => {
    const made = [];
    const analyser = new Analyser({ ...engine, createModel: () => made[made.push(engine.createModel()) - 1] });
    for (const seed of seeds(12)) {
      const { text } = randomModel(seed, { structure: seed % 2 ? 'box' : 'polytope', degenerate: true });
      analyser.analyse(compile(seed % 5 === 4 ? `${text}\nx0 + x1 >= 99` : text), {
        parts: ['sensitivity', 'rivals', 'regret'],
        cut: 0.5,
        pictures: true,
      });
      expect(made.filter(({ disposed }) => !disposed).length).toBeLessThanOrEqual(1);
    }
    analyser.dispose();
    expect(made.length).toBeGreaterThan(50);
    expect(made.every(({ disposed }) => disposed)).toBe(true);
  });

  it('can be cancelled in the middle of a solve, and goes on afterwards', () => {
    const analyser = new Analyser(engine);
    let polls = 0;
    expect(() => analyser.analyse(compile(large), { cancelled: () => ++polls > 5 })).toThrow(Cancelled);
    expectNear(analyser.analyse(compile(large)).plans[0].objective, optimumOf(large).objective);
    analyser.dispose();
  });
});
