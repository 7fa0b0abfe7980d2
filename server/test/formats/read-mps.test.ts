import { describe, expect, it } from 'vitest';
import { readMps } from '../../src/formats/mps/read-mps';
import { accepted, expectError } from './helpers';

const read = (text: string, relaxed = false) => accepted(readMps, text, relaxed);

function file({
  head = 'NAME t',
  rows = ' L cap',
  columns = ' x obj 2 cap 1',
  rhs = ' RHS cap 10',
  rest = '',
}): string {
  return `${head}\nROWS\n N obj\n${rows}\nCOLUMNS\n${columns}\nRHS\n${rhs}\n${rest}\nENDATA\n`;
}

const FIXED = `NAME          TWO WORDS
ROWS
 N  NET COST
 G  ROW  1    $ a remark
 L  2
COLUMNS
    MY X      NET COST           1.5   ROW  1             -1.
              2                   .5
    7         2               1.0D+1   $ a remark
RHS
    SET 1     ROW  1             -4.   2                   8.
BOUNDS
 UP           MY X                3.                                    00000130
ENDATA`;

describe('layout', () => {
  it.each(['\n', '\r\n', '\r'])('reads fixed MPS with spaces in names and %j', (lineEnd) => {
    expect(read(`\ufeff${FIXED.replaceAll('\n', lineEnd)}`)).toMatchObject({
      objective: 'minimize 1.5 MY X',
      rows: ['ROW  1: -1 MY X in -4..Infinity', '2: 0.5 MY X, 10 7 in -Infinity..8'],
      bounds: ['MY X in 0..3'],
      warnings: [],
    });
  });

  it('reports the real fault of a fixed file, not its spaces', () => {
    expectError(readMps, FIXED.replace('  3.', '«3.x»').replace('00000130', ''), 'a number');
  });

  it('reads names that look like keywords, also in the first column', () => {
    const columns = 'RHS\tBOUNDS\t1\nNAME $r 2\n __proto__ BOUNDS 3 $r 4\n idle obj 0 $ empty column';
    expect(read(file({ rows: ' l BOUNDS\n E $r', columns, rhs: 'RHS BOUNDS 5 $r 6' }))).toMatchObject({
      columns: ['RHS', 'NAME', '__proto__', 'idle'],
      rows: ['BOUNDS: 1 RHS, 3 __proto__ in -Infinity..5', '$r: 2 NAME, 4 __proto__ in 6..6'],
    });
  });

  it('reads empty sections', () => {
    expect(read('NAME\nROWS\nCOLUMNS\nRHS\nRANGES\nBOUNDS\nSOS\nQUADOBJ\nENDATA')).toMatchObject({
      columns: [],
      rows: [],
    });
  });
});

describe('objective', () => {
  it.each(['NAME t\nOBJSENSE\n    MAX', 'OBJSENSE MAXIMIZE\nNAME t', 'OBJSENSE\nmax', '*SENSE:Maximize\nNAME t'])(
    'maximizes after %j',
    (head) => expect(read(file({ head })).objective).toBe('maximize 2 x'),
  );

  it('puts OBJSENSE before a comment', () => {
    expect(read(file({ head: '*SENSE:Maximize\nOBJSENSE\n MIN' })).objective).toBe('minimize 2 x');
  });

  it('takes the first N row, or the one in OBJNAME', () => {
    const parts = { rows: ' N other', columns: ' x obj 2 other 3', rhs: '' };
    expect(read(file(parts))).toMatchObject({ objective: 'minimize 2 x', rows: [], warnings: ['other'] });
    expect(read(file({ ...parts, head: 'OBJNAME\n other' })).objective).toBe('minimize 3 x');
  });

  it('negates the right-hand side, unless GLPK wrote it', () => {
    expect(read(file({ rhs: ' RHS obj -7' }))).toMatchObject({ objective: 'minimize 2 x, 7', warnings: ['obj -7'] });
    expect(read(file({ rhs: ' RHS obj -7', head: '* Format:     Free MPS' })).objective).toBe('minimize 2 x, -7');
  });
});

describe('ranges', () => {
  it.each([
    ['L', '3', '7..10'],
    ['L', '-3', '7..10'],
    ['G', '3', '10..13'],
    ['G', '-3', '10..13'],
    ['E', '3', '10..13'],
    ['E', '-3', '7..10'],
    ['L', '0', '10..10'],
    ['L', '9.9', '0.1..10'],
    ['E', '-1e30', '-Infinity..10'],
  ])('widens an %s row by %s', (type, range, limits) => {
    const text = file({ rows: ` ${type} cap`, rhs: ' cap 10', rest: `RANGES\n cap ${range}` });
    expect(read(text).rows).toEqual([`cap: 1 x in ${limits}`]);
  });
});

describe('bounds', () => {
  it.each([
    [' LO B x -1\n UP B x 4', '-1..4'],
    [' UP x 4', '0..4'],
    [' FX B x 2', '2..2'],
    [' FR B x', '-Infinity..Infinity'],
    [' FR x', '-Infinity..Infinity'],
    [' FR B x 0', '-Infinity..Infinity'],
    [' MI x 0\n UP x -2', '-Infinity..-2'],
    [' lo B x 1\n PL B x', '1..Infinity'],
    [' LO B x -1D30\n UP B x Infinity', '-Infinity..Infinity'],
    [' UP B x -1\n LO B x 0', '0..-1'],
  ])('reads %j', (lines, limits) => {
    expect(read(file({ rest: `BOUNDS\n${lines}` }))).toMatchObject({ bounds: [`x in ${limits}`], warnings: [] });
  });
});

describe('doubts', () => {
  it.each([
    [{ rest: 'BOUNDS\n UP B x -1' }, 'UP B x -1', { bounds: ['x in -Infinity..-1'] }],
    [{ rest: 'BOUNDS\n MI B x' }, 'MI B x', { bounds: ['x in -Infinity..Infinity'] }],
    [{ rest: 'BOUNDS\n UP B x 1\n UP C x 2' }, 'C', { bounds: ['x in 0..1'] }],
    [{ rest: 'BOUNDS\n UP B z 1' }, 'z', { bounds: ['z in 0..1'] }],
    [{ rest: 'RANGES\n A cap 1\n B cap 2' }, 'B', { rows: ['cap: 1 x in 9..10'] }],
    [{ rest: 'RANGES\n A obj 1' }, 'obj 1', { objective: 'minimize 2 x' }],
    [{ rhs: ' A cap 1\n B cap 2' }, 'B', { rows: ['cap: 1 x in -Infinity..1'] }],
    [{ rhs: ' A cap 1 cap 2' }, 'cap 2', { rows: ['cap: 1 x in -Infinity..2'] }],
    [{ columns: ' x cap 0.1 cap 0.2' }, 'cap 0.2', { rows: ['cap: 0.3 x in -Infinity..10'] }],
    [{ columns: ' x cap 1\n y cap 1\n x cap -1' }, 'x', { rows: ['cap: 1 y in -Infinity..10'] }],
  ])('warns of %j', (parts, place, reading) => {
    expect(read(file(parts))).toMatchObject({ ...reading, warnings: [place] });
  });

  it('gives one warning for a topic, with a count', () => {
    const { problems } = readMps(file({ columns: ' x cap 1\n'.repeat(100) }), { relaxed: false });
    expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('98 more')]);
  });
});

describe('discrete and quadratic parts', () => {
  const columns = " M 'MARKER' 'INTORG'\n x cap 1\n M 'MARKER' 'INTEND'\n y cap 1";

  it.each([
    [{ columns }, { bounds: ['x in 0..1'], warnings: ['x'] }],
    [
      { columns, rest: 'BOUNDS\n LO B x 0' },
      { bounds: [], warnings: [] },
    ],
    [{ rest: 'BOUNDS\n BV B x' }, { bounds: ['x in 0..1'] }],
    [{ rest: 'BOUNDS\n LI B x 2\n UI B x 4' }, { bounds: ['x in 2..4'] }],
  ])('keeps or relaxes %j', (parts, wanted) => {
    expect(read(file(parts))).toMatchObject({ ...wanted, integers: ['x'], relaxations: [] });
    expect(read(file(parts), true)).toMatchObject({ ...wanted, relaxations: [expect.anything()] });
    expect(read(file(parts), true).integers).toBeUndefined();
  });

  it.each([
    [{ rest: 'BOUNDS\n LO B x 2\n «SC B x 4»' }, 'semi-continuous', { bounds: ['x in 0..4'] }],
    [{ rest: 'SOS\n «S1 set»\n x 1' }, "(SOS) ('x')", { columns: ['x'] }],
    [{ rest: 'INDICATORS\n «IF cap x 1»' }, 'indicator', { rows: [] }],
  ])('refuses or relaxes %j', (parts, mentions, relaxation) => {
    expectError(readMps, file(parts), mentions, 'import-discrete');
    const relaxed = read(file(parts).replace(/[«»]/g, ''), true);
    expect(relaxed).toMatchObject(relaxation);
    expect(relaxed.relaxations).toHaveLength(1);
  });

  it.each(['QUADOBJ', 'QMATRIX', 'QCMATRIX cap', 'QSECTION obj'])('refuses %s even when relaxed', (header) => {
    expectError(readMps, file({ rest: `${header}\n «x x 2»` }), "quadratic terms ('x')", 'import-quadratic', true);
  });

  it('finds a quadratic part after ENDATA', () => {
    expectError(readMps, `${file({})}NAME t\n«QMATRIX»\n x x 2\nENDATA`, 'quadratic', 'import-quadratic');
  });
});

describe('errors', () => {
  it.each([
    ['«»', 'ENDATA'],
    ['NAME t\n«ENDATA»', 'no ROWS'],
    ['ROWS\n N obj\nCOLUMNS\n x obj 1«»\n', 'cut short'],
    [file({ head: 'OBJSENSE\n «UP»' }), 'MAX or MIN'],
    [file({ head: 'OBJNAME «cap»' }), 'not an N row'],
    [file({ rows: ' L cap\n «X» r' }), 'row type'],
    [file({ rows: ' L cap\n G «cap»' }), 'twice'],
    [file({ columns: ' x «cop» 1' }), 'not declared'],
    [file({ columns: ' «x obj 1 cap»' }), 'pairs'],
    [file({ columns: ' x cap «0x10»' }), 'a number'],
    [file({ columns: ' x cap «1e»' }), 'a number'],
    [file({ columns: ' x cap «1e30»' }), 'infinite'],
    [file({ rhs: ' «RHS cap»' }), 'pairs'],
    [file({ rhs: ' RHS «cap -inf»' }), 'infinite'],
    [file({ rest: '«BOUNDZ»\n UP B x 1' }), 'Unknown section'],
    [file({ rest: '«PWLOBJ»\n x 1 1' }), 'not supported'],
    [file({ rest: 'BOUNDS\n «XX» B x 1' }), 'bound type'],
    [file({ rest: 'BOUNDS\n «UP B x»' }), 'with its bound'],
  ])('refuses %j', (marked, mentions) => expectError(readMps, marked, mentions));
});
