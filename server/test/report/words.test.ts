import { describe, expect, it } from 'vitest';
import { textReport } from '../../src/report/documents';
import { boundText, cutText, DOWN, figureText, safeEnds, statement, UP } from '../../src/report/sections/figures';
import { lossPhrase, lossText } from '../../src/report/sections/loss';
import { tolerancePhrase } from '../../src/report/sections/prices-text';
import { analyse, sample, sampleNames } from '../support/analyse';
import { FARM, htmlOf, proseOf, reportOf, verdictText } from './helpers';

const CHOICE = 'max c x + y\nx + y <= 1\n';

const numberIn = (text) => Number(text.replaceAll(',', ''));

describe('a figure', () => {
  it('is never rounded up to 1, nor a bound inwards', () => {
    expect(statement('μ', { lower: 0.9999996, upper: 0.9999996 })).toBe('μ = 0.9999996');
    expect(statement('μ', { lower: 1 - 1e-13, upper: 1 })).toBe('μ ≥ 0.9999 (at most 1)');
    expect(figureText({ lower: 0.12346, upper: 0.12351 })).toBe('0.1234 to 0.1236');
    expect(cutText(0.99999)).toBe('0.99999');
  });

  it('is on its safe side, and within one step of it, at any magnitude', () => {
    for (let step = 1; step < 2000; step++) {
      const value = Math.sin(step) * 10 ** ((step % 40) - 20);
      const [down, up] = [DOWN, UP].map((direction) => numberIn(boundText(value, direction)));
      expect(down).toBeLessThanOrEqual(value);
      expect(up).toBeGreaterThanOrEqual(value);
      expect(up - down).toBeLessThanOrEqual(1.001e-3 * Math.abs(value));
    }
  });

  it('keeps the ends of a narrow safe range apart, and inside it', () => {
    const [low, high] = safeEnds([1000.000012345, 1000.000098765]).map(numberIn);
    expect([1000.000012345 <= low, low < high, high <= 1000.000098765]).toEqual([true, true, true]);
  });

  it.each([
    [{ lower: 16000, upper: 16000 }, { lower: 0.24242, upper: 0.24242 }, '16,000 (24.3%)'],
    [{ lower: 1234.9, upper: 48881 }, { lower: 0.000829, upper: 0.03282 }, '1,234 to 48,890 (0.0829% to 3.29%)'],
    [{ lower: 0, upper: 5 }, undefined, 'at most 5'],
    [{ lower: 5, upper: Infinity }, { lower: 0.5, upper: Infinity }, 'at least 5 (50%)'],
    [{ lower: 0, upper: Infinity }, undefined, 'not yet bounded'],
  ])('of loss %j', (loss, share, text) => expect(lossText(loss, share)).toBe(text));

  it.each(sampleNames)('in %s is no long fraction, and no fraction without its decimal', (name) => {
    const text = textReport(reportOf(sample(name)));
    expect(text.replace(/\s+/g, ' ').match(/\d+\/\d+(?!\d| ≈)|[\d/]{8,} ≈/g)).toBeNull();
  });
});

describe('the verdict', () => {
  it.each([
    [`${CHOICE}c ~ [2, 3]`, /^This plan stays optimal for all prices in their ranges.* c may move ±60%/],
    [`${CHOICE}c ~ [0.5, 3]`, /in their intervals.*first: c down to 1\..*x from 1 to 0 and y from 0 to 1/],
    [`${CHOICE}c ~ 1 ± 1`, /slightest change.*another plan is just as good: it moves x/],
    [`${CHOICE}c ~ trap(0, 0.5, 3, 4)`, /some prices that are fully plausible/],
    [`${CHOICE}c ~ 1.0007 ± 1`, /very close to the likeliest \(μ_NS = 0.0007\).*plausibility is above 0.9993\./],
    [`${CHOICE}c ~ 1.9 ± 1`, /only at barely plausible prices/],
    ['min x', /no cost is uncertain/],
  ])('of %j', (text, pattern) => expect(verdictText(text)).toMatch(pattern));

  it('starts with the loss, as an amount and a share', () => {
    expect(verdictText(FARM)).toMatch(/^This plan can lose up to 16,000 \(24.3%\)\. .*\(μ_NS = 0.2\)/);
    const analysis = analyse(FARM);
    expect(lossPhrase(analysis, analysis.plans[0])).toBe('worst loss 16,000 (24.3%)');
  });

  it('gives a candidate its own loss', () =>
    expect(verdictText(`${FARM}candidate other: wheat = 80, beets = 20`, 1)).toMatch(
      /^This plan can lose up to 18,000 \(27.3%\)\..*possibility μ_ΠS = 0.8/,
    ));

  it('says whether the loss is accepted', () => {
    expect(verdictText(`${FARM}accept loss 25%`)).toMatch(/good enough.*16,500 \(soft necessity = 1\)/);
    expect(verdictText(`${FARM}accept loss 6000`)).toMatch(/plausibility is above 0.5\d* \(soft necessity = 0.5\)/);
  });

  it('names what runs away, the price that lets it, and the level above which it cannot', () =>
    expect(verdictText('min c x\nx >= 1\nc ~ 1 ± 2')).toMatch(
      /without limit.*With c down to 0, x can run away.*plausibility is above 0.5\./,
    ));

  it('names a price that drives many costs, and no column', () => {
    const text = verdictText('min 10 a + 11 b\na + b >= 1\ncost a ~ ± 20% together as fuel');
    expect(text).toContain('What breaks it first: fuel up 10%.');
    expect(text).not.toMatch(/basis|column/);
  });

  it("measures a factor's move from the written prices, also where its likeliest value is another", () =>
    expect(verdictText('min 10 a + 11 b\na + b >= 1\ncost a ~ tri(0%, 20%, 30%) together as fuel')).toContain(
      'What breaks it first: fuel up 10%.',
    ));

  it('claims no safety for prices behind a total', () => {
    const files = {
      'm.lp': 'Minimize\n obj: total\nSubject To\n def: total - 2 x - 3 y = 0\n need: x + y >= 1\nEnd\n',
    };
    const text = verdictText('import "m.lp"\ncost * ~ ± 5%', 0, { files });
    expect(text).toMatch(/^The prices behind the cost totals are not tested/);
    expect(text).not.toContain('stays optimal');
  });
});

describe("the tolerance is in the user's units", () => {
  const phrase = (text) => {
    const analysis = analyse(text);
    return tolerancePhrase(analysis, analysis.plans[0]);
  };

  // 10 (1 + p) = 11 (1 - p) at p = 1/21, which is 4.762%.
  it.each(['± 20%', '[-20%, 20%]'])('as one percentage, rounded down, for %s', (range) =>
    expect(phrase(`min 10 a + 11 b\na + b >= 1\ncost * ~ ${range}`)).toBe('every price may move ±4.76%'),
  );

  it('as the least percentage, where they differ', () =>
    expect(phrase('min 10 a + 11 b\na + b >= 1\ncost a ~ ± 10%\ncost b ~ ± 1')).toBe(
      'every price may move at least ±4.54%',
    ));

  it('of the forms and not of the prices, where a range is that of a difference', () =>
    expect(phrase('min p a + q b\na + b >= 1\nq - p ~ 1 ± 200%\np ~ 10 ± 200%')).toMatch(
      /^every uncertain quantity may move ±100%/,
    ));

  it('as ranges, for a few prices', () =>
    expect(verdictText(FARM)).toContain('wheat_margin may be 570 to 640 and beet_margin 640 to 740'));
});

it('the first chapter needs no word of the simplex method, and the last explains them', () => {
  const report = reportOf(FARM);
  const [first] = proseOf(report).split('What is the plan?');
  expect(first).toMatch(/wheat = 40 and beets = 60.*The price that matters: beet_margin.*What to do next/);
  expect(first).not.toMatch(/basis|basic|column|pivot|NBF|τ|spread/);
  expect(htmlOf(report)).toMatch(/The mathematics.*A basis is the set.*basic feasible \(NBF\).*τ is how many/s);
});
