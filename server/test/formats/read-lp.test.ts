import { describe, expect, it } from 'vitest';
import { readLp } from '../../src/formats/lp/read-lp';
import { accepted, expectError } from './helpers';

const read = (text: string, relaxed = false) => accepted(readLp, text, relaxed);
const withRows = (rows: string): string => `Minimize\n obj: x + y\nSubject To\n${rows}\nEnd\n`;
const withSections = (sections: string): string => withRows(` c: x + y >= 1\n${sections}`);

describe('objective', () => {
  it.each([
    ['Maximize\n obj: x + 2 x', 'maximize 3 x'],
    ['MAXIMISE 0.1x+0.2x', 'maximize 0.3 x'],
    ['min\n 2 + x - 5', 'minimize 1 x, -3'],
    ['min\n x\n + -2 y\n + 3\n z', 'minimize 1 x, -2 y, 3 z'],
    ['min\n 2e1x + 2 e1 + 1.5D+01 y + 3 * z', 'minimize 20 x, 2 e1, 15 y, 3 z'],
    ['min\n obj: inflow + nancy + 2 st + bounds + free', 'minimize 1 inflow, 1 nancy, 2 st, 1 bounds, 1 free'],
    ['min\n st + x', 'minimize 1 st, 1 x'],
    ['min\n max: 4', 'minimize 4'],
    ['min\n obj:', 'minimize'],
    ['min', 'minimize'],
  ])('reads %j', (head, objective) => {
    expect(read(`${head}\nst\nEnd`)).toMatchObject({ objective, warnings: [] });
  });
});

describe('rows', () => {
  it.each([
    ['a: x - 1 >= 2', ['a: 1 x in 3..Infinity']],
    ['a: 2 x + 1 =< y - x + 4', ['a: 3 x, -1 y in -Infinity..3']],
    ['a: 3 > x + y', ['a: 1 x, 1 y in -Infinity..3']],
    ['a: -1 <= x + 1 <= 4', ['a: 1 x in -2..3']],
    ['a: 4 >= x\n - y\n >= -inf', ['a: 1 x, -1 y in -Infinity..4']],
    ['a: x + y - x + 0 y = 2', ['a: 1 y in 2..2']],
    ['a: -1 <= <= 2', ['a:  in -1..2']],
    ['a: x <= 1e30', ['a: 1 x in -Infinity..Infinity']],
    ['a: >= -1\nb: 0 <= 2\n-x = 1', ['a:  in -1..Infinity', 'b:  in -Infinity..2', 'row3: -1 x in 1..1']],
    ['x >= 1\n- y >= -2\ny = 0', ['row1: 1 x in 1..Infinity', 'row2: -1 y in -2..Infinity', 'row3: 1 y in 0..0']],
    ['x = 1\nrow1: y = 2', ['row1_2: 1 x in 1..1', 'row1: 1 y in 2..2']],
    ['a: x = 1 b: y = 2', ['a: 1 x in 1..1', 'b: 1 y in 2..2']],
    ['end: x = 1\nbounds : y = 2\n7-a: x = 3', ['end: 1 x in 1..1', 'bounds: 1 y in 2..2', '7-a: 1 x in 3..3']],
    ['end + bin = 1\ngen = 2', ['row1: 1 end, 1 bin in 1..1', 'row2: 1 gen in 2..2']],
    ['c[a:b]: f[a-b,-1]+ g(1,_2) -größe#.~ = 0', ['c[a:b]: 1 f[a-b,-1], 1 g(1,_2), -1 größe#.~ in 0..0']],
    ['__proto__: __proto__ + constructor = 1', ['__proto__: 1 __proto__, 1 constructor in 1..1']],
    ['a: x \\ + 5 y\n = 1 \\ End', ['a: 1 x in 1..1']],
    ['Lazy Constraints\n a: x = 1', ['a: 1 x in 1..1']],
  ])('reads %j', (text, rows) => {
    expect(read(withRows(text))).toMatchObject({ rows, warnings: [] });
  });

  it.each(['\r\n', '\r'])('takes %j as a line end, after a byte order mark', (lineEnd) => {
    const text = withRows('x >= 1 \\ note\n- y >= -2');
    expect(read(`\ufeff${text.replaceAll('\n', lineEnd)}`)).toEqual(read(text));
  });
});

describe('bounds', () => {
  it.each([
    ['x Free\n-infinity <= y <= +INF', ['x in -Infinity..Infinity', 'y in -Infinity..Infinity']],
    ['x >= -1e30\nx <= 4\n2 <= y', ['x in -Infinity..4', 'y in 2..Infinity']],
    ['5 >= x >= -1\ny = 2', ['x in -1..5', 'y in 2..2']],
    ['inf >= x >= 1', ['x in 1..Infinity']],
    ['3 <= x <= 2', ['x in 3..2']],
    ['', []],
  ])('reads %j', (text, bounds) => {
    expect(read(withSections(`Bounds\n${text}`))).toMatchObject({ bounds, warnings: [] });
  });

  it('bounds variables that are named like keywords', () => {
    const text = 'min\n free + end + st + inf\nst\nbounds\nfree free\nend <= 1\nst free\ninf >= 2\nend';
    expect(read(text).bounds).toEqual([
      'free in -Infinity..Infinity',
      'end in 0..1',
      'st in -Infinity..Infinity',
      'inf in 2..Infinity',
    ]);
  });
});

describe('doubts', () => {
  it.each([
    ['Bounds\n x <= -1', 'x <= -1', { bounds: ['x in 0..-1'] }],
    ['Bounds\n x <= 1\n x <= 2', 'x <= 2', { bounds: ['x in 0..2'] }],
    ['Bounds\n x <= 1e20', '1e20', { bounds: [] }],
    ['Bounds\n z <= 2', 'z', { bounds: ['z in 0..2'] }],
    ['c: x = 2', 'c', { rows: ['c: 1 x, 1 y in 1..Infinity', 'c_2: 1 x in 2..2'] }],
    ['d: x <= limit', 'limit', { columns: ['x', 'y', 'limit'] }],
    ['d: x/2 <= 1', 'x/2', { columns: ['x', 'y', 'x/2'] }],
    ['d: t-shirt <= 1', 't-shirt', { columns: ['x', 'y', 't', 'shirt'] }],
    ['d: buy_2024-01 <= 1', 'buy_2024-01', { columns: ['x', 'y', 'buy_2024'] }],
    ['d: x+y <= 1', 'x+y', { columns: ['x', 'y'] }],
    ['d: 2d1 <= 1', '2d1', { columns: ['x', 'y', 'd1'] }],
  ])('warns of %j', (text, place, reading) => {
    expect(read(withSections(text))).toMatchObject({ ...reading, warnings: [place] });
  });
});

describe('what writers add', () => {
  it.each([
    [
      'older Pyomo',
      'min\no:\n+2 x\n+7 ONE_VAR_CONSTANT\ns.t.\nc:\n+1 x\n>= 1\nc_e_ONE_VAR_CONSTANT:\nONE_VAR_CONSTANT = 1.0\nend',
    ],
    ['Pyomo', 'min\no:\n+7 ONE_VAR_CONSTANT\n+2 x\ns.t.\nc:\n+1 x\n>= 1\nbounds\n1 <= ONE_VAR_CONSTANT <= 1\nend'],
    ['Gurobi', 'Minimize\n 2 x + 7 Constant\nSubject To\n c: x + Constant >= 2\nBounds\n Constant = 1\nEnd'],
    ['PuLP', 'Minimize\nOBJ: 2 x + __dummy + 7\nSubject To\n_dummy: __dummy = 0\nc: x >= 1\nBounds\n __dummy = 0\nEnd'],
    ['GLPK', 'Minimize\n o: + 2 x\n\\* constant term = 7 *\\\n\nSubject To\n c: + x >= 1\nEnd'],
    ['HiGHS', 'min\n obj: +2 x +7\nst\n c: +1 x >= +1\nbounds\nbin\ngen\nsemi\nend'],
  ])('reads a constant in the style of %s', (_, text) => {
    expect(read(text)).toMatchObject({ objective: 'minimize 2 x, 7', columns: ['x'], rows: ['c: 1 x in 1..Infinity'] });
  });

  const byHighs = (bounds: string): string =>
    `\\ File written by HiGHS .lp file handler\nmin\n obj: +3 1 -2 2 +1 5C0 +7\nst\n 9: +1 1 +1\n 2E4X >= +2\nbounds\n${bounds}\nend`;

  it('reads the numeric names of HiGHS', () => {
    expect(read(byHighs(' 1 <= 40\n 20 <= 2\n 5C0 free\n 1 <= 2E4X <= 2'))).toMatchObject({
      objective: 'minimize 3 1, -2 2, 1 5C0, 7',
      rows: ['9: 1 1, 1 2E4X in 2..Infinity'],
      bounds: ['1 in 0..40', '2 in 20..Infinity', '5C0 in -Infinity..Infinity', '2E4X in 1..2'],
    });
  });

  it('refuses a bound between two numeric names', () => expectError(readLp, byHighs(' «1 <= 2»'), 'Either'));

  it('keeps a variable named Constant that is not fixed at 1', () => {
    expect(read('min\n Constant\nst\nbounds\n Constant <= 1\nend').objective).toBe('minimize 1 Constant');
  });
});

describe('discrete and quadratic parts', () => {
  it.each([
    ['Generals\n x y', []],
    ['Bounds\n x free\n y = 1\nBinaries\n x\n y', ['x in 0..1', 'y in 1..1']],
  ])('keeps or relaxes %j', (sections, bounds) => {
    expect(read(withSections(sections))).toMatchObject({ bounds, integers: ['x', 'y'], relaxations: [] });
    expect(read(withSections(sections), true)).toMatchObject({ bounds, relaxations: [expect.anything()] });
    expect(read(withSections(sections), true).integers).toBeUndefined();
  });

  it.each([
    ['Partial Integers\n «x» >= 4', 'partial integer', { bounds: [] }],
    ['Bounds\n 2 <= x <= 5\nSemi-Continuous\n «x»', 'semi-continuous', { bounds: ['x in 0..5'] }],
    ['Bounds\n -5 <= x <= -2\nSemicontinuous\n «x»', 'semi-continuous', { bounds: ['x in -5..0'] }],
    ['SOS\n «s»: S1:: x:1 y:2', "(SOS) ('x' and 'y')", { columns: ['x', 'y'] }],
    ['«d: y = 1» -> x <= 0', "indicator constraints ('y')", { rows: ['c: 1 x, 1 y in 1..Infinity'] }],
  ])('refuses or relaxes %j', (marked, mentions, relaxation) => {
    expectError(readLp, withSections(marked), mentions, 'import-discrete');
    const relaxed = read(withSections(marked.replace(/[«»]/g, '')), true);
    expect(relaxed).toMatchObject(relaxation);
    expect(relaxed.relaxations).toHaveLength(1);
  });

  it('lists a binary variable that is named end', () => {
    expect(read('max\n x + end\nst\nbinary\nend\nx\nend\n', true).bounds).toEqual(['x in 0..1', 'end in 0..1']);
  });

  it.each([
    'min\n x + «[ x» ^ 2 + 2 x * y ] / 2\nst\nend',
    'min\n «[x»^2+y^2]/2 + x\nst\nend',
    withRows('q: «x * y» <= 1'),
  ])('refuses %j even when relaxed', (marked) => {
    expectError(readLp, marked, "quadratic terms ('x' and 'y')", 'import-quadratic', true);
  });
});

describe('errors', () => {
  it.each([
    ['«»', 'Minimize or Maximize'],
    ['Minimize «multi»-objectives\nEnd', 'Several objectives'],
    ['min\n x «y»\nst\nend', 'Expected +, -'],
    ['min\n x +«»\nSubject To\nend', 'a number or a variable'],
    ['min\n st\n«Subject To»\nend', 'second Subject To'],
    ['min\n x\nst\nend\n«c»: x >= 1\nend', 'after End'],
    [withRows('a: x + y«»\nb: x >= 1'), '<='],
    [withRows('a: x >=«»\nb: x >= 1'), 'a number'],
    [withRows('a: x >= «1,5»'), 'a number'],
    [withRows('a: x >= «1.2.3»'), 'a number'],
    [withRows('a: x >= «NaN»'), 'a number'],
    [withRows('a: x >= «−3»'), 'no operator'],
    [withRows('a: x >= 1 «2»'), 'end of the row'],
    [withRows('a: «1e-999» x >= 1'), 'too small'],
    [withRows('a: «1e999» x >= 1'), 'infinite'],
    [withRows('«a: x >= inf»'), 'infinite'],
    [withRows('a: 1 <= x «>=» 0'), 'range'],
    [withRows('a: 1 <= x <= «y»'), 'must be numbers'],
    [withRows('a: «[» 2 <= 1'), 'never closed'],
    [withSections('Bounds\n x <= «y»'), 'a number'],
    [withSections('Bounds\n «x >= +inf»'), 'lower bound'],
    [withSections('«General Constraints»\n g: x = MAX ( y , 1 )'), 'not supported'],
  ])('refuses %j', (marked, mentions) => expectError(readLp, marked, mentions));

  it('goes on after an error, up to a limit', () => {
    const errorCount = (rows: number): number =>
      readLp(withRows('a: x y >= 1\n'.repeat(rows)), { relaxed: false }).problems.length;
    expect([errorCount(3), errorCount(500)]).toEqual([3, 20]);
  });
});
