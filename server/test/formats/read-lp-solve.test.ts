import { describe, expect, it } from 'vitest';
import { readLpSolve } from '../../src/formats/lp-solve/read-lp-solve';
import { accepted, expectError } from './helpers';

// Each reading is the one that lp_solve 5.5.2.5 writes back with -wlp.
const read = (text) => accepted(readLpSolve, text, true);
const after = (text) => `min: x + y;\n${text}`;

describe("lp_solve's format", () => {
  it.each([
    ['/* a;\n b */ Maximise : 3x + 2 * y - - 1e1z + 4; // c', 'maximize 3 x, 2 y, 10 z, 4'],
    ['min: 2 + x[1].a + 2 e1 + x[1].a - 5;', 'minimize 2 x[1].a, 2 e1, -3'],
    ['min: ;', 'minimize'],
  ])('reads the objective %j', (text, objective) => expect(read(text)).toMatchObject({ objective, warnings: [] }));

  it.each([
    ['c: 2 x + 3 >= y - 4 + x;', ['c: 1 x, -1 y in -7..Infinity']],
    ['3 > x + y; 1 <= x + y + 3 <= 8;', ['R1: 1 x, 1 y in -Infinity..3', 'R2: 1 x, 1 y in -2..5']],
    ['c: 3 x >= 2;', ['c: 3 x in 2..Infinity']],
    ['x + x >= 2;', ['R1: 2 x in 2..Infinity']],
    ['c: x + y + 2 >= 1; c: <= 5;', ['c: 1 x, 1 y in -1..5']],
    [
      'x + y >= -1e30; R1: x - y <= +Inf;',
      ['R1_2: 1 x, 1 y in -Infinity..Infinity', 'R1: 1 x, -1 y in -Infinity..Infinity'],
    ],
    ['int + x >= 1;', ['R1: 1 int, 1 x in 1..Infinity']],
  ])('reads the rows %j', (text, rows) => expect(read(after(text))).toMatchObject({ rows, bounds: [], warnings: [] }));

  it.each([
    ['-x >= -8; 2 y = 4;', ['x in 0..8', 'y in 2..2']],
    ['-2 <= -2 y <= 6; x + 1 >= -3;', ['x in -4..Infinity', 'y in -3..1']],
    ['x >= 1; x >= 0.5; y <= 4; y <= 6;', ['x in 1..Infinity', 'y in 0..4']],
    ['-x <= 1e30;\nfree y;', ['x in -Infinity..Infinity', 'y in -Infinity..Infinity']],
    ['2 <= x <= 5;\nsec x;\nbin y;', ['x in 0..5', 'y in 0..1']],
    ['x <= 5;\nsos2\ns: x:1, y:2;\nt: y:1, x:2 <= 2;\nint x y;', ['x in 0..5']],
  ])('reads the bounds %j', (text, bounds) =>
    expect(read(after(text))).toMatchObject({ bounds, rows: [], warnings: [] }),
  );

  it.each([
    ['x + y;', 'x', { objective: 'maximize 1 x, 1 y' }],
    ['min: 3 x y;', 'y', { objective: 'minimize 3 x, 1 y' }],
    [after('x/2 + y <= 1;'), 'x/2', { columns: ['x', 'y', 'x/2'] }],
    [after('y <= inf;'), 'inf', { columns: ['x', 'y', 'inf'] }],
    [after('x <= -1;'), 'x <= -1', { bounds: ['x in 0..-1'] }],
    [after('x <= 4;\nfree x;'), 'x', { bounds: ['x in -Infinity..Infinity'] }],
    [after('int z;'), 'z', { columns: ['x', 'y'] }],
  ])('doubts %j', (text, place, reading) => expect(read(text)).toMatchObject({ ...reading, warnings: [place] }));

  it.each([
    ['«c1»: x + y >= 1;', 'the objective'],
    [after('x + y >= 1«»'), "';'"],
    [after('c: x + y >= 1\n«d»: x <= 2;'), "';'"],
    [after('2«(»x + y) >= 1;'), '<='],
    [after('x + y >= «;»'), 'a number'],
    [after('«c: <= 1»;'), 'earlier row'],
    [after('c: x + y >= 1; «c: >= 2»;'), 'already'],
    [after('1 <= x <= «y»;'), 'must be numbers'],
    [after('«/* open»'), 'never closed'],
  ])('refuses %j', (marked, mentions) => expectError(readLpSolve, marked, mentions));

  it.each(['int x;', 'bin x;'])('keeps %s', (line) =>
    expect(accepted(readLpSolve, after(line)).integers).toEqual(['x']),
  );

  it('refuses semi-continuous variables unless relaxed', () =>
    expectError(readLpSolve, after('sin «x»;'), 'semi-continuous', 'import-discrete'));
});
