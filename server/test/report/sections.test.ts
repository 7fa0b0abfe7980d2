import { describe, expect, it } from 'vitest';
import { markdownReport, regretText, sweepText, textReport } from '../../src/report/documents';
import { offeredPlan } from '../../src/report/offered-plans';
import { exportTable } from '../../src/report/table-requests';
import { EVERYTHING, FARM, htmlOf, proseOf, reportOf } from './helpers';

const QUESTIONS = ['Can I trust the plan?', 'What is the plan?', 'Which prices matter?', 'What else could I do?'];

it('every format has the questions in one order, and then the mathematics', () => {
  const report = reportOf(FARM);
  const titles = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
  const expected = [...QUESTIONS, 'The mathematics'];
  expect(titles(textReport(report), /^(.+)\n=+$/gm)).toEqual(expected);
  expect(titles(markdownReport(report), /^## (.+)$/gm)).toEqual(expected);
  expect(titles(htmlOf(report), /<h2[^>]*>(.+?)<\/h2>/g)).toEqual(expected);
});

describe('a search that has not ended', () => {
  const cancelledAt = (phase, options) => {
    let isCancelled = false;
    const onPhase = (name) => (isCancelled ||= phase.test(name));
    return reportOf(FARM, { ...options, onPhase, cancelled: () => isCancelled });
  };

  it('says that it was cancelled, names no winner, and offers to go on', () => {
    const report = cancelledAt(/regret/i, { parts: ['regret'], pictures: true });
    expect(report.analysis.regret.minimax.proven).toBe(false);
    expect(proseOf(report)).toContain('This search was cancelled.');
    expect(proseOf(report)).not.toMatch(/minimax|loses least|No plan loses less|no plan risks less/i);
    expect(htmlOf(report)).toMatch(/data-action="[^"]*regretAt[^"]*">Go on</);
    expect(offeredPlan(report.analysis, 'minimax').name).toBe('best_found');
  });

  it('marks the decisions that it did not reach', () => {
    const report = reportOf(FARM, { parts: ['ranges'], timeLimit: 0 });
    expect(proseOf(report)).toMatch(/could tell for 2 others.*The time limit ended this search.*wheat ≤ 40 40 ≥ 40/);
  });

  it('has Cancel in the banner while it runs, and a stale report says why', () => {
    const report = reportOf(FARM, {});
    expect(htmlOf(report, { busy: 'Ranging' })).toMatch(/Ranging….*cancel[^>]*>Cancel</);
    expect(htmlOf(report, { cancelled: true })).toMatch(/Cancelled\..*goOn[^>]*>Go on</);
    expect(htmlOf(report, { stale: 'the model has errors' })).toMatch(/Stale: the model has errors.*class="stale"/s);
  });
});

describe('what else could be done', () => {
  it('has the minimax plan, the rates, and the range of the best objective', () => {
    const text = regretText(reportOf(FARM, { parts: ['regret'], relative: true })).replace(/\s+/g, ' ');
    expect(text).toContain('the best objective runs from 44,000 to 86,000');
    expect(text).toMatch(/Objective 66,000 64,117.6 .*Worst loss 16,000 8,471 .*24.3% 12.9% .*\(rate\) 77.7%/);
    expect(text).toContain('No plan has a higher rate');
  });

  it('offers regret above the level at which the model becomes unbounded', () =>
    expect(proseOf(reportOf('min c x + 2 y\nx + y >= 1\nc ~ 1 ± 2', {}))).toMatch(/flp regret FILE --cut 0\.5\d/));

  it('has the softest plan where a loss is accepted', () =>
    expect(proseOf(reportOf(`${FARM}accept loss 9000`))).toMatch(
      /\(soft necessity\) [\d./≈ ]+ 1 .*No plan is surer to be good enough/,
    ));

  it('has the rival that gains most, and offers it', () => {
    const report = reportOf(FARM);
    expect(proseOf(report)).toMatch(/Gains up to 16,000 \(24.3%\).*wheat from 40 to 80 and beets from 60 to 20/);
    expect(offeredPlan(report.analysis, 'gainer:0').values).toEqual([80, 20]);
  });
});

describe('prices', () => {
  it('behind a total get no reassuring figure, and the next step writes the total out', () => {
    const lp = 'Minimize\n obj: total\nSubject To\n def: total - 2 x - 3 y = 0\n need: x + y >= 1\nEnd\n';
    const html = htmlOf(reportOf('import "m.lp"\ncost * ~ ± 5%', { files: { 'm.lp': lp } }));
    expect([...html.matchAll(/class="value">(.*?)</g)].map((match) => match[1])).toEqual(['2', 'not tested']);
    expect(html).toMatch(/addLine[^>]*expand total/);
  });

  it('with a tie, a few have no room, and all others have this much', () => {
    const model = 'min 10 a + 10 b + 20 c + 30 d + 33 e\na + b + c >= 1\nd + e >= 1\ncost * ~ ± 10%';
    expect(proseOf(reportOf(model))).toMatch(
      /2 prices have no room.*cost [ab] \(cannot (rise|fall)\) and cost [ab].*every other price may move ±4.76%/,
    );
  });

  it('a sweep says what changes at each breakpoint', () => {
    const text = sweepText(reportOf(FARM, { sweeps: [{ name: 'beet_margin' }] })).replace(/\s+/g, ' ');
    expect(text).toContain('the best plan changes once');
    expect(text).toMatch(/400 56,000 the start 600 60,000 .*wheat from 80 to 40.* 900 78,000 the end/);
  });
});

describe('the plan', () => {
  const SHIPPING = `set P = north, south
set C = avon, bray, cole
var ship[P, C]
let total = sum(p in P, c in C) ship[p, c]
minimize sum(c in C) (ship[north, c] + 2 ship[south, c])
need[c]: sum(p in P) ship[p, c] >= 5 for c in C
ship[north, cole] <= 1
cost * ~ ± 5%`;

  it('shows named expressions, and a variable with two indices as a grid', () => {
    const report = reportOf(SHIPPING, EVERYTHING);
    expect(exportTable(report, 'expressions')).toContain('"total",15');
    expect(exportTable(report, 'plan-ship').split('\r\n')).toEqual([
      '\ufeff"ship","avon","bray","cole"',
      '"north",5,5,1',
      '"south",0,0,4',
      '',
    ]);
    expect(proseOf(report)).toMatch(/ship avon bray cole.*Which decisions are firm.* total 15 15 15.\d+ firm/);
  });

  it('leaves an index with one member out of a grid, and turns a grid that would be wide', () => {
    const model =
      'set R = here\nset P = coal, wind\nset Y = 1..9\nvar new[R, P, Y]\nmin sum(r in R, p in P, y in Y) new[r, p, y]\nnew[here, wind, y] >= y for y in Y';
    expect(exportTable(reportOf(model, {}), 'plan-new')).toMatch(/"new, for here","coal","wind"\r\n"1",0,1\r\n"2",0,2/);
  });

  it("groups an imported file's names too, and leads to their lines", () => {
    const lp =
      'Minimize\n obj: x(a,p) + 2 x(a,q) + x(b,p) + 3 x(b,q)\nSubject To\n a: x(a,p) + x(a,q) >= 1\n b: x(b,p) + x(b,q) >= 2\nEnd\n';
    const report = reportOf('import "m.lp"', { files: { 'm.lp': lp }, pictures: true });
    expect(exportTable(report, 'plan-x')).toContain('"a",1,0\r\n"b",2,0');
    expect(htmlOf(report).replaceAll('&#34;', '"')).toContain('{"revealFile":{"file":"m.lp","line":5,');
  });
});
