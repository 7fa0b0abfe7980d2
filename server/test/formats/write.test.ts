import loadHighs, { type EncodedModel, type ModelData } from 'highs';
import { describe, expect, it } from 'vitest';
import type { PlainProgram } from '../../src/formats/plain-program';
import { readLp } from '../../src/formats/lp/read-lp';
import { readMps } from '../../src/formats/mps/read-mps';
import * as lp from '../../src/formats/lp/write-lp';
import * as mps from '../../src/formats/mps/write-mps';
import { toNumber } from '../../src/numbers/exact';
import { accepted, outline } from './helpers';
import { randomProgram } from './random-program';

const [writeLp, writeMps] = [lp.writeLp, mps.writeMps].map((write) => (program) => {
  const { pieces, renamed } = write(program);
  return { text: pieces.join(''), renamed };
});

const highs = await loadHighs();
const { modelStatus, objectiveSense } = highs.constants;

function optimum(source: ModelData | EncodedModel): number | undefined {
  return highs.withModel(source, (model) => {
    model.options.set('output_flag', false);
    model.run();
    return model.getModelStatus() === modelStatus.optimal ? model.getObjectiveValue() : undefined;
  });
}

function matrices({ sense, constant, columns, rows }: PlainProgram): ModelData {
  const size = { numCols: columns.length, numRows: rows.length };
  const starts = [0];
  for (const row of rows) starts.push(starts.at(-1)! + row.columns.length);
  return {
    ...size,
    sense: objectiveSense[sense],
    offset: toNumber(constant),
    colCost: columns.map(({ cost }) => toNumber(cost)),
    colLower: columns.map(({ lower }) => toNumber(lower)),
    colUpper: columns.map(({ upper }) => toNumber(upper)),
    integrality: columns.map(({ integer }) => (integer ? 1 : 0)),
    rowLower: rows.map(({ lower }) => toNumber(lower)),
    rowUpper: rows.map(({ upper }) => toNumber(upper)),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: rows.flatMap((row) => row.columns),
      values: rows.flatMap((row) => row.weights.map(toNumber)),
    },
  };
}

const programOf = (text: string): PlainProgram => readLp(text, { relaxed: false }).program!;

describe.each([
  ['lp', writeLp, readLp],
  ['mps', writeMps, readMps],
] as const)('the %s writer', (format, write, read) => {
  it('keeps the optimum of random programs, for our reader and for that of HiGHS', () => {
    let solved = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const program = randomProgram(seed);
      if (seed % 2 === 0) program.columns.forEach((column, at) => (column.integer = (seed / 2 + at) % 3 > 0));
      const { text } = write(program);
      const wanted = optimum(matrices(program));
      const same = wanted === undefined ? undefined : expect.closeTo(wanted, 7);
      const readBack = read(text, { relaxed: false }).program!;
      expect([optimum(matrices(readBack)), optimum({ format, data: text })], text).toEqual([same, same]);
      if (wanted !== undefined) solved++;
    }
    expect(solved).toBeGreaterThan(40);
  });

  it('keeps the columns in order, under the names that it reports', () => {
    for (let seed = 1; seed <= 100; seed++) {
      const program = randomProgram(seed);
      program.columns = program.columns.map((column) => ({ ...column, lower: -Infinity }));
      const { text, renamed } = write(program);
      expect(accepted(read, text).columns).toEqual(program.columns.map(({ name }) => renamed.get(name) ?? name));
    }
  });

  it.each([
    'max\n 0.1 x - y + 7\nst\n a: x + 1e-7 y <= 4\n b: = 0\nbounds\n 0 <= y <= -1\nend',
    'min\n x\nst\nend',
    'min\nst\nend',
  ])('writes %j back unchanged', (source) => {
    const program = programOf(source);
    const { text, renamed } = write(program);
    expect(accepted(read, text)).toMatchObject(outline(program));
    expect(renamed.size).toBe(0);
  });

  it('splits a row with crossed limits', () => {
    const { text } = write(programOf('min\n x\nst\n a: 3 <= x <= 2\nend'));
    expect(accepted(read, text).rows).toEqual(['a: 1 x in 3..Infinity', 'a_upper: 1 x in -Infinity..2']);
  });
});

it('renames around the names that are already in use', () => {
  const { renamed } = writeLp(programOf('min\n café + cafe + inflow + e1 + 2 end + f[1]\nst\nend'));
  expect(Object.fromEntries(renamed)).toEqual({
    café: 'cafe_2',
    inflow: '_inflow',
    e1: '_e1',
    end: '_end',
    'f[1]': 'f(1)',
  });
});

it('wraps long LP lines', () => {
  const sum = Array.from({ length: 200 }, (_, index) => `x${index}`).join(' + ');
  const { text } = writeLp(programOf(`min\n ${sum}\nst\n ${sum} >= 1\nend`));
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(100);
});
