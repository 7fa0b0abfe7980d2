import { expect, it } from 'vitest';
import { compile } from '../../src/compile/compile';
import { surveyMathProg } from '../../src/compile/mathprog-prices';
import { TextFile } from '../../src/formats/files';
import { compileModel } from '../../src/host/compile-model';
import { FileCache } from '../../src/host/file-cache';
import { loaderOf, optimumOf } from '../support/analyse';
import { complaints, fixed, meaning } from '../support/meaning';

const IMPORT = 'import "m.mod"\n';
const READS = 'table t IN "CSV" "r.csv": S <- [s], r; var x >= 1; minimize z: sum{s in S} r[s] * x;';
const withTable = (before, csv = 's,r\na,2\n', after = '') => ({
  'm.mod': `set S; param r{S}; param f symbolic := 'r'; ${before} ${READS} ${after}`,
  'r.csv': csv,
});

it.each([
  'table o {k in 1..2} OUT "CSV" "r.csv": k ~ s, k ~ r;',
  'printf "s,r\\n" > "./r.csv";',
  'for {k in 1..2} printf "%d,%d\\n", k, if k > 1 then 3 else 4 >> f & ".csv";',
])('refuses a table that the model has written: %s', (writer) => {
  expect(complaints(IMPORT, withTable(writer))).toEqual([expect.stringMatching(/^import-unsupported.*r\.csv/)]);
  expect(complaints(IMPORT, withTable('', undefined, writer))).toEqual([]);
});

it('reads a table beside other output, and skips comments above its header only', () => {
  const output = 'printf "%d", if 2 > 1 then 3; printf "a" > "log.txt";';
  expect(optimumOf(IMPORT, { files: withTable(output, '# a, "b\n#\ns,r\n#c,2\nd,3\n') }).objective).toBe(5);
});

it.each([
  ['var y{E, N}; c{e in E, n in N}: y[e, n] <= 1;', 2],
  ['set F within N default {}; c: x >= sum{e in E, n in N} 1 + card(F);', 2],
  ['param most default Infinity; c: x <= 0.9 * most; d: -most / 2 <= x; e: -most <= x <= most - 3;', 2],
  ['var y >= 3, <= 0.9 * Infinity; c: x >= y + 0 * Infinity;', 3],
  ['param p := if 0.9 * Infinity < Infinity then 5 + (Infinity - Infinity); c: x >= p;', 5],
  ['c: sqrt(2) ^ 2 / 2 = 1; d: 0.1 + 0.2 <= 0.3;', 2],
])('gives what glpsol gives for %s', (rows, objective) => {
  const files = { 'm.mod': `set E; set N; var x >= 2; minimize z: x; ${rows} data; set E := ; end;` };
  expect(optimumOf(IMPORT, { files }).objective).toBe(objective);
});

it('tells apart the members that print alike, and only those', () => {
  const files = {
    'm.mod': `set S := {1, '1', '2'}; set P := {('a,b', 'c'), ('a', 'b,c'), ('d,e', 'f')}; param p{S} default 2;
      var x{S} >= 1; var y{P} >= 1; minimize z: sum{s in S} p[s] * x[s] + sum{(i, j) in P} y[i, j]; c{s in S}: x[s] <= 4;`,
  };
  const { model } = compile(`${IMPORT}p ~ ± 5%\ncandidate k: y[a, "b,c"] = 7`, loaderOf(files));
  const names = (items) => items.map(({ name }) => name).join(' ');
  expect(names(model.variables)).toBe('x[1] x["1"] x[2] y["a,b",c] y[a,"b,c"] y[d,e,f]');
  expect([names(model.rows), names(model.coefficients)]).toEqual(['c[1] c["1"] c[2]', 'p[1] p["1"] p[2]']);
  expect([...model.candidates[0].values]).toEqual([[4, 7]]);
  expect(meaning('min x["a,b", c] + 2 x[a, "b,c"]').variables).toHaveLength(2);
});

it.each([
  'set W ordered;',
  'option solver cplex;',
  'param n = 3; c: x >= n;',
  'var y = 2 * x;',
  'set W := 1..3; c{w in W: w > first(W)}: x >= w;',
  'param n; let n := 3;',
  'data plan.dat;',
  'c: x >= 0 complements x <= 4;',
])('says that this is AMPL: %s', (statement) => {
  expect(complaints(IMPORT, { 'm.mod': `var x; minimize z: x; ${statement}` })[0]).toContain('is AMPL');
});

it('does not take a slip for AMPL', () => {
  expect(complaints(IMPORT, { 'm.mod': 'var x; # ordered\nminimize z: 2 * y;' })[0]).not.toContain('is AMPL');
  expect(complaints(IMPORT, { 'm.mod': 'var x; minimize z: x; node: x >= y;' })[0]).not.toContain('is AMPL');
});

it('offers the quotes for a member with a sign or a space', () => {
  const files = { 'm.mod': "param r{t in {'Old-Town', 'New York'}} := 2; var x >= 1; minimize z: r['Old-Town'] * x;" };
  expect(fixed(`${IMPORT}r[Old-Town] ~ ± 5%`, files)).toContain('r["Old-Town"]');
  expect(fixed(`${IMPORT}r[New York] ~ ± 5%`, files)).toContain('r["New York"]');
});

it.each(['# café\nvar x;', 'var x; minimize z: y; # café'])(
  'does not blame a guessed encoding for the error in %j',
  (text) => {
    const model = new TextFile('m.mod', text, { offset: text.indexOf('é'), unlikely: false });
    const cache = Object.assign(new FileCache('.'), {
      text: () => model,
      workbook: () => undefined,
      guessed: new Map([['m.mod', model]]),
    });
    const notes = compileModel(new TextFile('m.flp', IMPORT), cache).diagnostics.filter(
      ({ code }) => code === 'unreadable-file',
    );
    expect(notes).toMatchObject([{ severity: 'info' }]);
  },
);

it.each([
  ['param c := a + b; minimize z: c * x;', 'a b'],
  ['param c := a * b; param d := 2 * c; minimize z: d * x;', 'c'],
  ['minimize z: a * b * x;', 'a'],
])('offers prices that can all be ticked at once: %s', (rest, names) => {
  const { prices } = surveyMathProg(
    'm.mod',
    [],
    loaderOf({ 'm.mod': `param a := 2; param b := 3; var x >= 1; ${rest}` }),
  );
  expect(prices.map(({ name }) => name).join(' ')).toBe(names);
});
