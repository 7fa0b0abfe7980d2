import { describe, expect, it } from 'vitest';
import { renderPictures } from '../../src/report/pictures/figures';
import { sceneOf } from '../../src/report/pictures/scene';
import { analyse, sample, sampleNames } from '../support/analyse';
import { seeds } from '../support/random';
import { randomModel } from '../support/random-model';
import { EVERYTHING, htmlOf, reportOf } from './helpers';

describe('pictures', () => {
  const BARELY_SAFE = 'max c x + d y\nx + y <= 1\nc ~ 1.0000000001 ± 1\nd ~ 1 ± 1';
  const figuresOf = (text) => [...htmlOf(reportOf(text)).matchAll(/data-figure="(\w+)"/g)].map((match) => match[1]);

  const drawnAt = (text, level, set = 'mathematics') => {
    const scene = sceneOf(reportOf(text).analysis);
    return renderPictures(scene, { stop: scene.levels.lastIndexOf(level), pair: [0, 1] }, set).text;
  };
  const barsOf = (html) => [...html.matchAll(/<rect class="(breached|fragile|holds)"/g)].map((match) => match[1]);

  it('show a bar below τ = 1 as fragile, at first and at every level', () => {
    // τ is 0.54, 0.86 and 1.73.
    const text = sample('production-plan');
    expect(barsOf(htmlOf(reportOf(text)))).toEqual(['breached', 'breached', 'holds']);
    expect(barsOf(drawnAt(text, 0.3))).toEqual(['breached', 'fragile', 'holds']);
    expect(barsOf(drawnAt(text, 1))).toEqual(['fragile', 'fragile', 'holds']);
  });

  it("mark the slider's level in the picture of regret, and offer regret at it", () => {
    const [first, second] = [0, 0.3].map((level) => drawnAt(sample('no-safe-plan'), level, 'regret'));
    expect(first.match(/<path class="level"[^>]*/)[0]).not.toBe(second.match(/<path class="level"[^>]*/)[0]);
    expect([first, second].map((html) => html.includes('regretAt&#34;:0.3'))).toEqual([false, true]);
  });

  it('Example 2 has them all, and its slack variables are not counted', () =>
    expect(figuresOf(sample('paper-example-2'))).toEqual([
      'plans',
      'regret',
      'cone',
      'region',
      'tau',
      'curve',
      'membership',
    ]));

  it('a tie is no loss on the core, but an interval can be', () => {
    const atCore = (range) => drawnAt(`max c x + d y\nx + y <= 1\nc ~ ${range}\nd ~ 1 ± 1`, 1);
    expect(atCore('1 ± 1')).toContain('h = 1: the plan is optimal on all of this cut');
    expect(atCore('[0.5, 2]')).toContain('h = 1: the plan loses');
  });

  it("the cone's sides and the critical cut meet at the witness", () => {
    const { cone, critical } = analyse(sample('paper-example-3'), EVERYTHING).pictures;
    expect(Math.max(...cone.sides.map(({ lower }) => lower))).toBeCloseTo(0, 9);
    cone.forms.forEach(({ held, cuts }, at) => expect(held).toBeCloseTo(cuts[critical][at], 9));
  });

  it('are well-formed at every end of the slider, whatever the model', () => {
    const random = seeds(40).map(
      (seed) =>
        randomModel(seed, { structure: ['box', 'linked', 'oblique', 'polytope'][seed % 4], degenerate: seed % 3 === 0 })
          .text,
    );
    for (const text of [...sampleNames.map(sample), ...random, BARELY_SAFE]) {
      const report = reportOf(text);
      const scene = sceneOf(report.analysis);
      const drawn = [0, 50, scene?.levels.length - 1]
        .map(
          (stop) =>
            scene && ['mathematics', 'regret'].map((set) => renderPictures(scene, { stop, pair: [1, 0] }, set).text),
        )
        .join('');
      expect(drawn + htmlOf(report), text).not.toMatch(/NaN|Infinity|undefined/);
      expect(drawn.match(/<svg/g)?.length).toBe(drawn.match(/<svg[^>]* aria-label="[^"]{10}/g)?.length);
    }
  });
});
