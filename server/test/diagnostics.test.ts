import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DIAGNOSTIC_CODES } from '../src/syntax/diagnostic';
import { analyse, sample, sampleNames } from './support/analyse';
import { expectDiagnostics } from './support/annotated';

describe('syntax', () => {
  it('finds several errors at once, and a half-typed line spoils no other', () =>
    expectDiagnostics(`
      max c1 x + c2 y +
                      ^ syntax Expected a number or a name after '+'
      a: 3 x + 4 y
                 ^ syntax '<=', '>=' or '='
      x + y <=
            ^^ syntax
      2 x + y <= 9
      c1 ~ LL(-14,
                 ^ syntax
      c2 ~ tri(1, 2, 3
                     ^ syntax ')'
      candidate a x = 1
                  ^ syntax ':'
      let k = 2 ? 3
                ^ unknown-character U+003F`));

  it('refuses what is ambiguous', () =>
    expectDiagnostics(`
      max 1,5 x + y
          ^^^ decimal-comma 1.5
      x + y <= 1,000
               ^^^^^ decimal-comma 1000 if it groups thousands
      x - y <= 1 000
                 ^^^ syntax thousands
      x[1][2] <= 2
          ^ syntax share one bracket
      c ~ [1,5, 2,5]
          ^^^^^^^^^^ decimal-comma
      d ~ LL(2, 2, 0,5, 0,5)
          ^^^^^^^^^^^^^^^^^^ decimal-comma
      x in {0, 1}
        ^^^^^^^^^ integer-variables
      x + 1e999 y <= 1
          ^^^^^ number-range`));

  it("does not take a paper's equation numbers for factors", () =>
    expectDiagnostics(`
      max x + sqrt (2) y
      x + y ≤ 4,  (1)
                  ^^^ equation-number
      x ≤ 3 (2)
            ^^^ equation-number
      (3) y ≤ 1
      ^^^ equation-number read as a factor`));

  it('a half-typed row does not swallow the range below it', () =>
    expectDiagnostics(`
      max c x + 2 y
      x + y <= 4
      x +
        ^ syntax
      c ~ 3 ± 1`));

  it("the objective's name is no variable", () =>
    expectDiagnostics(`
      max z = 3 x
          ^ duplicate
      z + x <= 4`));

  it('warns of what may be misread', () =>
    expectDiagnostics(`
      max 2e1 + e1 + x
          ^^^ ambiguous-exponent
      e1 + x < 4
             ^ strict-relation
      xx >= 0
      ^^ unused-variable Did you mean 'x'?
      c ~ [1, 2]
      ^ unused-range
      cost y* ~ ± 1
           ^^ unmatched-pattern`));
});

describe('meaning', () => {
  it('tells an undeclared coefficient from a product of variables', () =>
    expectDiagnostics(`
      max (prise - 4) x + y q
           ^^^^^ undeclared-coefficient Did you mean 'price'?
                            ^ undeclared-coefficient
      x + y <= 4
      2 x y <= 1
      ^^^^^ product-of-variables
      x^2 + 1/y <= 1
      ^ nonlinear
              ^ nonlinear
      price price x <= 1 / 0
      ^^^^^^^^^^^^^ nonlinear
                           ^ division-by-zero
      price ~ 5 ± 1`));

  it('checks fuzzy numbers', () =>
    expectDiagnostics(`
      max a x + b x + c x + d x + e x + f x + g x
      a ~ LL(2, 1, 1, -1)
                      ^^ negative-spread
      b ~ tri(3, 2, 4)
              ^^^^^^^ reversed-core 3 stands before 2
      c ~ tria(1, 2, 3)
          ^^^^ bad-fuzzy-number Did you mean 'tri'?
      d ~ LR(1, 1, 1, 1, gaus, linear)
                         ^^^^ unknown-shape
      e ~ [1%, 2]
           ^^ bad-fuzzy-number percentage
      f ~ [a, 2]
           ^ not-constant uncertain
      g ~ trap(1, 2, 3)
          ^^^^^^^^^^^^^ bad-fuzzy-number takes 4`));

  it('checks shapes', () =>
    expectDiagnostics(`
      min x
      shape a(r) = 2 - r
                   ^^^^^ bad-shape start at 1
      shape b(r) = (1 - 2 r)^2
                   ^^^^^^^^^^^ bad-shape never rise
      shape c(r) = max(0.5, 1 - r)
                   ^^^^^^^^^^^^^^^ bad-shape fall to 0
      shape d(r) = 1 - process(r)
                       ^^^^^^^ bad-shape unknown
      shape e(r) = sqrt(1 - r²/4)
      shape f(t) = 1 / (1 + t)`));

  it('names the coefficients that forms leave loose', () =>
    expectDiagnostics(`
      max a x + b x + c x + d x + e x
      a + b ~ [1, 2]
      2 a + 2 b ~ [2, 4]
      ^^^^^^^^^^^^^^^^^^ singular-obliquity 'a' and 'b'
      c ~ [1, 2]
      c + d - e ~ [1, 2]
      ^^^^^^^^^^^^^^^^^^ loose-coefficients bound 'd' and 'e'`));

  it('checks constraints', () =>
    expectDiagnostics(`
      max x
      r: x + y <= 1
      r: 1 <= x >= 0
      ^ duplicate
      ^^^^^^^^^^^^^^ bad-constraint same way
      x <= y <= 4
      ^^^^^^^^^^^ bad-constraint middle
      a x <= 4
      ^ missing-necessity
      a x = 4 with necessity 1
      ^ bad-necessity equality
      a x <= 4 with necessity 2
                              ^ bad-necessity
      a ~ 2 ± 1
      let k = k + 1
              ^ circular-constant
      min y
      ^^^^^ duplicate`));

  it('checks candidates', () =>
    expectDiagnostics(`
      max desks
      cap: desks + tables <= 1
      candidate optimum: dekss = 1
                ^^^^^^^ duplicate
                         ^^^^^ unknown-name Did you mean 'desks'?
      candidate b: basis desks, cap
                         ^^^^^^^^^^ bad-candidate 1 name here, not 2`));

  it('places a fault in an imported file', () => {
    const files = { 'm.lp': 'Maximize\n obj: x\nSubject To\n a: 2 x <= 5\nSemi-Continuous\n x\nEnd\n' };
    const [refusal] = analyse('import "m.lp"', { files }).diagnostics;
    expect(refusal).toMatchObject({ code: 'import-discrete', span: { start: 7, end: 13 }, origin: { file: 'm.lp' } });
    const relaxed = analyse('import "m.lp" relaxed', { files });
    expect([relaxed.plans[0].objective, relaxed.diagnostics[0].code]).toEqual([2.5, 'import-relaxed']);
  });

  it.each(sampleNames.filter((name) => name !== 'workshop'))('finds nothing in %s', (name) =>
    expect(analyse(sample(name)).diagnostics).toEqual([]),
  );

  it('finds in workshop only that its saved plan is out of date', () =>
    expect(analyse(sample('workshop')).diagnostics).toMatchObject([{ severity: 'info', code: 'saved-plan' }]));
});

it('every code is in the manual', () => {
  const manual = readFileSync(`${import.meta.dirname}/../../docs/diagnostics.md`, 'utf8');
  expect(DIAGNOSTIC_CODES.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
