import { describe, expect, it } from 'vitest';
import { addCandidate } from '../../src/editor/candidate-text';
import { SourceText } from '../../src/editor/source';
import { LastResult } from '../../src/lsp/last-result';
import { changeLine, summaryOf } from '../../src/report/changes';
import { comparedPlans } from '../../src/report/compared-plans';
import { sweepText, textReport } from '../../src/report/documents';
import { spentByDecision, spentByPrice } from '../../src/report/sections/spending';
import { exportTable } from '../../src/report/table-requests';
import { analyse, sample } from '../support/analyse';
import { FARM, htmlOf, proseOf, reportOf } from './helpers';

const ALL_PLANS = { parts: ['regret'], relative: 'if-defined', pictures: true };

describe('the table of plans', () => {
  it.each([
    `${FARM}accept loss 3000 to 12000\n`,
    `${sample('diet')}\naccept loss 2% to 20%\n`,
    `${sample('sites')}\naccept loss 0.1%\n`,
  ])('gives each plan found the figures that it has as a candidate (%#)', (text) => {
    const analysis = analyse(text, ALL_PLANS);
    const found = comparedPlans(analysis).filter(({ own }) => !own);
    expect(found.length).toBeGreaterThan(0);
    for (const plan of found) {
      const line = addCandidate(new SourceText(text), analysis, plan.foundAs[0]).edits[0].text;
      const asCandidate = comparedPlans(analyse(text + line, ALL_PLANS)).findLast(({ own }) => own);
      expect(plan.objective / asCandidate.objective).toBeCloseTo(1, 9);
      for (const figure of ['loss', 'rate', 'softNecessity', 'necessity'])
        for (const end of ['lower', 'upper'])
          expect(Math.abs(plan[figure][end] - asCandidate[figure][end]), `${plan.title} ${figure}`).toBeLessThan(
            1e-4 * Math.max(1, plan[figure][end]),
          );
    }
  });

  it('has only the decisions that differ, no plan twice, and a dot for each', () => {
    const report = reportOf(`${FARM}spare <= 0\ncandidate much_wheat: wheat = 80, beets = 20`, ALL_PLANS);
    const rows = exportTable(report, 'plans').trim().split('\r\n');
    expect(rows[0]).toBe('"Plan","This plan","much_wheat","Minimax"');
    expect(rows.slice(-2).map((row) => row.split(',').slice(0, 3).join())).toEqual(['"wheat",40,80', '"beets",60,20']);
    expect(rows.join()).not.toContain('spare');
    expect(
      htmlOf(report)
        .match(/data-figure="plans".*?<\/figure>/s)[0]
        .match(/<circle/g),
    ).toHaveLength(3);
  });

  it('asks for rates without a warning where there are none', () => {
    const { regret, diagnostics } = analyse(sample('paper-example-2'), ALL_PLANS);
    expect([regret.minimax.proven, regret.maximin, diagnostics]).toEqual([true, undefined, []]);
  });
});

describe('what changed', () => {
  const line = (before, after) => changeLine(summaryOf(analyse(before)), analyse(after));

  it('says how the objective, the loss and the plan moved', () =>
    expect(line(FARM, FARM.replace('<= 380', '<= 410'))).toBe(
      'Since the last result, the objective went from 66,000 to 67,000 (+1,000); the worst loss went from 16,000 to 20,000; the plan moved wheat from 40 to 30 and beets from 60 to 70.',
    ));

  it('says when nothing did', () =>
    expect(line(FARM, `# a note\n${FARM}`)).toMatch(
      /objective is the same; the worst loss is still 16,000; the plan is the same\.$/,
    ));

  it('does not take equal bounds for an equal loss', () => {
    const analysis = analyse(FARM);
    analysis.plans[0].loss = { lower: 100, upper: 900 };
    expect(changeLine(summaryOf(analysis), analysis)).toContain('the worst loss has the same bounds (100 to 900);');
  });

  it('matches variables by name', () =>
    expect(line('max x + y\nx <= 1\ny <= 2', 'max z + x\nx <= 1\nz <= 3')).toMatch(
      /moved z from 0 to 3 and y from 2 to 0\.$/,
    ));

  it('skips results that have no plan, or that flash by between two keys', () => {
    const last = new LastResult();
    const after = (time, limit) => {
      last.edit(time);
      last.take(analyse(`max x\nx <= ${limit}`));
      return last.before?.objective;
    };
    expect([after(0, 1), after(5000, 12), after(5100, 123), after(9000, -1), after(12000, 4)]).toEqual([
      undefined,
      1,
      1,
      123,
      123,
    ]);
  });
});

describe('where the money goes', () => {
  const pairs = (parts) => parts.map(({ name, amount }) => [name, amount]);
  const MODEL =
    'set T = 1..2\nlet wage = 3\nvar make[T], sell[T]\nmax 7 + sum(t in T) (10 sell[t] - (wage + t) make[t])\nmake[t] >= 2 for t in T\nsell[t] <= 1 for t in T\nwage ~ ± 10%';

  it('is by family, and adds up to the objective', () =>
    expect(pairs(spentByDecision(analyse(MODEL)))).toEqual([
      ['sell', 20],
      ['make', -18],
      ['The constant part', 7],
    ]));

  it('is by price where decisions share one', () =>
    expect(pairs(spentByPrice(analyse(MODEL)))).toEqual([['wage', -12]]));
});

describe('words', () => {
  const LANES = `table LANES
  | from  | West | East |
  | Hull  | 4    | 6    |
  | Leeds | 5    | 5.5  |
set TO = West, East
var x[LANES, TO]
minimize sum(p in LANES, c in TO) LANES[p, c] x[p, c]
need[c]: sum(p in LANES) x[p, c] >= 10 for c in TO
LANES[p, c] ~ ± 20% for p in LANES, c in TO`;

  it('call a cell what the model calls it, and a sweep takes both of its names', () => {
    expect(proseOf(reportOf(LANES))).toContain("flp sweep FILE 'LANES[Hull,East]'");
    expect(proseOf(reportOf(LANES))).not.toMatch(/(East|West)\[/);
    for (const name of ['LANES[Hull,East]', 'East[Hull]'])
      expect(sweepText(reportOf(LANES, { sweeps: [{ name }] }))).toMatch(/^As LANES\[Hull,East\] goes/);
  });

  it.each(['diet', 'no-safe-plan', 'transport', 'production-plan', 'sites', 'uncertain-demand', 'paper-example-1'])(
    'of %s have one spelling for a number, and none of the simplex method before the mathematics',
    (name) => {
      const [before] = textReport(reportOf(sample(name))).split('The mathematics');
      expect(before).not.toMatch(
        /and 1 more|(?<![\d.,[])\d{4}|\b(basis|basic|nonbasic|degenerate|pivot|witness|core|vertex)\b|τ/,
      );
    },
  );

  it('give the only price its own room, on the card as in the table', () => {
    const html = htmlOf(reportOf('min a x + 10 y + (2 a - 5) z\nx + y + z >= 1\na ~ tri(7, 8, 12)'));
    expect(html).toMatch(/<dt>a may be<\/dt><dd class="value">5 to 10</);
  });

  it('say that a relaxation is one', () =>
    expect(proseOf(reportOf(`${sample('sites')}\nrelax integers`, {}))).toContain('This is the relaxation'));
});
