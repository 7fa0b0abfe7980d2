import { describe, expect, it } from 'vitest';
import { compile } from '../src/compile/compile';
import { MAX_MODEL_SIZE } from '../src/syntax/limits';
import { sample, sampleNames } from './support/analyse';
import { meaning } from './support/meaning';
import { seeded, seeds } from './support/random';

const PLAIN = 'maximize c x1 + 2 x2\n3 x1 + 4 x2 <= 42\nx1 - x2 >= -7/3\nx2 <= 9\nc ~ LL(5, 5, 1, 1)';

describe('what a model means', () => {
  it('in full', () =>
    expect(meaning(PLAIN)).toEqual({
      sense: 'maximize',
      offset: '0',
      variables: ['x1 0..Infinity 0 1 c', 'x2 0..9 2'],
      rows: ['row1 -Infinity..42 3 x1 4 x2', 'row2 -7/3..Infinity -1 x2 1 x1'],
      forms: ['c 5 5 1 1 linear linear'],
      candidates: [],
    }));

  it.each([
    ['maximize', 'MAXIMISE'],
    ['maximize', 'max:'],
    ['maximize', 'Maximize\n  obj:'],
    ['maximize', 'maximize z ='],
    ['maximize', 'maximize\nz ='],
    ['c ~ LL(5, 5, 1, 1)', 'let p = 4\nc\n~ p (1 + 1/4) ± 1'],
    ['c x1 + 2 x2', 'x1 * c\n+ x2 + x2'],
    ['c x1 + 2 x2', 'c·x₁ +\n# why\n\n2×𝑥₂'],
    ['\n3 x1', '\ns.t. 3x1'],
    ['\n3 x1', '\ns.t.3x1'],
    ['\n3 x1', '\nSubject  To:\n3 x1'],
    ['\n3 x1', '\nst: 3 x1'],
    ['\n3 x1', '; 3\u00a0x1'],
    ['<= 42', '=< 4.2e1;'],
    ['<= 42', '\n≤ 42.'],
    ['+ 4 x2 <= 42', '- 2 <= 2 (20\n- 2 x2),'],
    ['+ 4 x2 <= 42', '+ 8 x2 / 2 <= k\nlet k = 2 j\nlet j = 21'],
    ['x1 - x2', 'x1 +-1 x2'],
    ['x1 - x2 >= -7/3', '−7/3 ≤ x1 – x2'],
    ['x1 - x2 >= -7/3', '-7/3 <=\nx1 - x2 <= inf'],
    ['x2 <= 9', '9 >= x2'],
    ['x2 <= 9', 'x2 <= 20, x2 <= 9, x1, x2 >= 0.'],
    ['x2 <= 9', 'Bounds\n0 <= x1, x2 <= ∞\nx2 <= 3^2\nEnd'],
    ['LL(5, 5, 1, 1)', '5 ± 20%'],
    ['LL(5, 5, 1, 1)', '5 +/- 1'],
    ['LL(5, 5, 1, 1)', '\ntri(4,5,\n6)'],
    ['c ~ LL(5, 5, 1, 1)', 'c + 1 ∼ trap(5, 6, 6, 7)'],
    [/\n/g, '\r'],
    [/\n/g, '\u2028'],
  ])('is the same with %j written as %j', (from, to) =>
    expect(meaning(PLAIN.replace(from, to))).toEqual(meaning(PLAIN)),
  );

  it.each([
    'cost',
    'shape',
    'end',
    'free',
    'let',
    'min',
    'max',
    'st',
    'import',
    'candidate',
    'basis',
    'subject',
    'with',
    'inf',
    'int',
    ...'set table var sum for in if and or not from by data expand accept loss to together as'.split(' '),
    'tri',
    'L',
    '__proto__',
    'größe',
    '原料',
  ])('lets %s name a variable, a row or a coefficient', (word) => {
    const asVariable = meaning(
      `max 2 ${word} + y\nsubject to\n${word} + y <= 4\n${word} - y <= 1\n${word} <= 3\n${word}: y + 0 y <= 8\ncandidate a: ${word} = 1`,
    );
    expect(asVariable.variables).toContain(`${word} 0..3 2`);
    expect(asVariable.rows.map((row) => row.split(' ')[0])).toEqual(['row1', 'row2', word]);
    expect(meaning(`max ${word} x\nx <= 1\n${word} ~ [1, 2]`).variables).toEqual([`x 0..1 0 1 ${word}`]);
  });

  it('takes a line with a sign for a constraint or a form when it is one', () => {
    const { rows, forms, variables } = meaning(
      'max a x + b y\n-a + b ~ [0, 1]\n-x + y <= 1\n-x - y\n>= -5\na ~ [1, 2]',
    );
    expect([rows.length, forms.length, variables]).toEqual([2, 2, ['x 0..Infinity 0 1 a', 'y 0..Infinity 0 1 b']]);
  });

  it.each([
    ['max x + min\nmin + x\n<= 4', 'max x + min\nmin + x <= 4'],
    ['max x +\nmax + y\nx + max <= 4', 'max x + max + y\nx + max <= 4'],
    ['max x\nmax: x +\ny <= 4', 'max x\nmax: x + y <= 4'],
    ['max x + y\ncost x,\ny\n~ ± 1', 'max x + y\ncost x, y ~ ± 1'],
    ['max c x + d y\n-c +\nd ~ 1 ± 2\nc + d ~ 5 ± 2', 'max c x + d y\n-c + d ~ 1 ± 2\nc + d ~ 5 ± 2'],
    ['max x + y\ncandidate k: x = 3; y = 1', 'max x + y\ncandidate k: x = 3, y = 1'],
    ['max x + y + z\ncandidate k: x = 3,\ny = 1; z = 2', 'max x + y + z\ncandidate k: x = 3, y = 1, z = 2'],
    ['max x + set\nset k = 4\nlet k = 2', 'max x + set\n2 set = 4'],
    ['max x +\nvar\nvar k <= 4\nlet k = 2', 'max x + var\n2 var <= 4'],
    ['max sum(p in P)\nlet p = 2; let in = 3; let P = 4', 'max 24 sum'],
    ['max x +\naccept loss\nlet loss = 2', 'max x + 2 accept'],
    ['max c x\nc ~ 2 ± 1\ntogether\n+ x <= 1', 'max c x\nc ~ 2 ± 1\ntogether + x <= 1'],
    ['max x\nlet k = 3\n-x + y\n+ z <= k', 'max x\n-x + y + z <= 3'],
    ['max x\ns.t..5x <= 1', 'max x\n0.5 x <= 1'],
    ['max x\n3 <= a x <= 3 with necessity 1\na ~ [1, 2]', 'max x\nrow1: x >= 3\n"row1 (upper)": 2 x <= 3\na ~ [1, 2]'],
    ['max x\na x <= 1, with necessity 1\na ~ [1, 2]', 'max x\na x <= 1 with necessity 1\na ~ [1, 2]'],
  ])('reads %j as %j', (text, plain) => expect(meaning(text)).toEqual(meaning(plain)));

  it('reads bounds in any order', () => {
    expect(meaning('min x + y + z\nx <= 5\nfree x\ny >= -2\nz = 3').variables).toEqual([
      'x -Infinity..5 1',
      'y -2..Infinity 1',
      'z 3..3 1',
    ]);
  });

  it('holds numbers exactly', () => {
    expect(meaning('min (0.1 + 0.2) x + 0.12345678901234567890 y + 1/3 + 1/6')).toMatchObject({
      offset: '0.5',
      variables: ['x 0..Infinity 0.3', 'y 0..Infinity 1234567890123456789/10000000000000000000'],
    });
  });

  it('lets a candidate go on after a comma', () =>
    expect(meaning('min x + y\ncandidate a: x = 1,\n  y = 2\nx <= 5').candidates).toEqual(['a 1 x,2 y']));

  it('applies cost lines around the written cost, the later one winning', () => {
    const files = {
      'm.lp':
        'Minimize\n obj: -10 ship_a + 20 ship_b + 4 x(1,2) + 0 idle\nSubject To\n c: ship_a + ship_b + idle <= 1\nEnd',
    };
    expect(
      meaning(
        'import "m.lp"\ncost * ~ ± 5%\ncost ship_* ~ tri(-2%, 0%, 20%)\ncost "ship_b" ~ [3.5, 4.2]\ncost x(*,2) ~ ± 1',
        files,
      ).forms,
    ).toEqual([
      'cost ship_a -10 -10 0.2 2 linear linear',
      'cost ship_b 3.5 4.2 0 0 linear linear',
      'cost x(1,2) 4 4 1 1 linear linear',
    ]);
  });
});

describe('any text', () => {
  function expectSoundRanges(text) {
    const { diagnostics, model } = compile(text);
    const faulty = diagnostics.filter(
      ({ span }) => !(span.start >= 0 && span.start <= span.end && span.end <= text.length),
    );
    expect(faulty, text).toEqual([]);
    expect(model === undefined, text).toBe(diagnostics.some(({ severity }) => severity === 'error'));
  }

  it.each(sampleNames)('every prefix of %s', (name) => {
    const text = sample(name);
    for (let length = 0; length <= text.length; length++) expectSoundRanges(text.slice(0, length));
  });

  it('samples with words swapped at random', () => {
    const words = [
      ...sampleNames.flatMap((name) => sample(name).match(/\w+|\S/g)),
      ...'\n\n\n;∞%^"[]',
      'inf',
      'free',
      'with necessity 1',
      'import',
      '0',
      '1e308',
    ];
    for (const seed of seeds(1500)) {
      const random = seeded(seed);
      expectSoundRanges(
        sample(random.pick(sampleNames)).replace(/\w+|\S/g, (word) =>
          random.chance(0.02) ? random.pick(words) : word,
        ),
      );
    }
  });

  it.each([
    ['too-large', 'x'.repeat(MAX_MODEL_SIZE + 1)],
    ['too-deep', `min ${'('.repeat(100_000)}x`],
    ['too-many-problems', '$\n<= $;'.repeat(5000)],
    [
      'number-range',
      `min x\nlet a0 = 1.1\n${Array.from({ length: 60 }, (_, at) => `let a${at + 1} = a${at} * a${at}`).join('\n')}`,
    ],
  ])('is refused as %s', (code, text) => expect(compile(text).diagnostics.map((one) => one.code)).toContain(code));

  it('may be long where it is not deep', () => {
    const chain = Array.from({ length: 20_000 }, (_, at) => `let a${at} = a${at + 1} + 1`).join('\n');
    expect(
      meaning(`min ${'-'.repeat(50_000)}a0 x + ${'('.repeat(100)}y${')'.repeat(100)}\n${chain}\nlet a20000 = 0`)
        .variables[0],
    ).toBe('x 0..Infinity 20000');
  });
});
