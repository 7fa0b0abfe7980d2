import { describe, expect, it } from 'vitest';
import { compile } from '../../src/compile/compile';
import { loaderOf } from '../support/analyse';
import expressions from './expressions.json';
import { declared, entriesOf, linesOf, membersOf, programOf, read } from './helpers';

// mathprog.check.mjs shows that glpsol gives these same values.
describe('expressions', () => {
  it.each(Object.entries(expressions.numbers))('%s', (text, value) => {
    const program = declared(`param p := ${text}; set S := {${text}};`);
    expect(entriesOf(program, 'p')[0]).toBeCloseTo(value, 12);
    expect(Number(membersOf(program, 'S'))).toBeCloseTo(value, 12);
  });
  it.each(Object.entries(expressions.texts))('%s', (text, value) => {
    expect(entriesOf(declared(`param p symbolic := ${text};`), 'p')).toEqual([value]);
  });
  it.each(Object.entries(expressions.conditions))('%s', (text, value) => {
    expect(entriesOf(declared(`param p := if ${text} then 1;`), 'p')).toEqual([Number(value)]);
  });
  it.each(Object.entries(expressions.sets))('%s', (text, value) => {
    expect(membersOf(declared(`set S := ${text};`), 'S')).toBe(value);
  });

  it('keeps short decimals exact in a coefficient, and says when it has rounded', () => {
    const modelOf = (cost) => compile('import "m.mod"', loaderOf({ 'm.mod': `var x; minimize z: ${cost} * x;` })).model;
    expect(modelOf('0.1 * 3')).toMatchObject({ variables: [{ cost: 0.3 }], rounded: false });
    expect(modelOf('sqrt(2)').rounded).toBe(true);
  });
});

describe('declarations', () => {
  it('computes recursive parameters and sets, however long the chain', () => {
    const program = declared(`
      param comb 'n choose k' {n in 0..4, k in 0..n} := if k = 0 or k = n then 1 else comb[n-1,k-1] + comb[n-1,k];
      param down{i in 1..20000} := if i = 20000 then 0 else down[i+1] + 1;
      set UP{i in 1..5000} := if i = 1 then {1} else setof{j in UP[i-1]} j + 2;
      set LAST := UP[5000];`);
    expect(entriesOf(program, 'comb').slice(-5)).toEqual([1, 4, 6, 4, 1]);
    expect(program.parameters.get('down').at(0)).toBe(19999);
    expect(membersOf(program, 'LAST')).toBe('9999');
  });

  it('uses a default only where there is no data', () => {
    const model = 'param p{i in 1..3}, integer, >= 0, in 0..99, default 10 * i; set S default {1}; set T default {1};';
    const program = declared(model, 'param p := 2 7; set T := 5;');
    expect([entriesOf(program, 'p'), membersOf(program, 'S'), membersOf(program, 'T')]).toEqual([
      [10, 7, 30],
      '1',
      '5',
    ]);
  });

  it('takes words that are not reserved as names', () => {
    const model = 'param data := 2; param sum := 3; var end; minimize min: sum * end + sum{to in {1}} data; end;';
    expect(linesOf(programOf(model))[0]).toBe('minimize 3 end + 2');
  });
});

describe('the linear program', () => {
  it('has free variables by default, and a row for every constraint', () => {
    const model = `
      var x; var y >= 1, <= 2; var w = 3; var unused;
      maximize z: 2 * (x - y) / 4 + 7;
      s.t. one: x >= 0;
      subject to two 'alias': x + 1, <= w - x;
      subj to three: 9 >= y + 1 >= -2;
      four: x - x = 0;
      minimize second: unused;`;
    expect(linesOf(programOf(model))).toEqual([
      'maximize 0.5 x + -0.5 y + 7',
      'one: 0 <= 1 x <= Infinity',
      'two: -Infinity <= 2 x + -1 w <= -1',
      'three: -3 <= 1 y <= 8',
      'four: 0 <=  <= 0',
      '-Infinity <= x <= Infinity',
      '1 <= y <= 2',
      '3 <= w <= 3',
    ]);
  });

  it('numbers columns in the order of their declaration, and names them as all output does', () => {
    const model = `
      set S := {'New York', 1.5}; var a{S, 1..1e9} >= -Infinity; var b{s in S} <= length(s);
      minimize z{k in 2..3}: k * b[1.5] + a[1.5, 7] + a['New York', 9];
      c{s in S: s <> 1.5}: if s = 0 then 1 else -a[s, 9] <= b[s].ub;
      d: b[1.5] <= c['New York'].ub;`;
    expect(linesOf(programOf(model))).toEqual([
      'minimize 2 b[1.5] + 1 a[1.5,7] + 1 a[New York,9] + 0',
      'c[New York]: -Infinity <= -1 a[New York,9] <= 8',
      'd: -Infinity <= 1 b[1.5] <= 8',
      '-Infinity <= a[New York,9] <= Infinity',
      '-Infinity <= a[1.5,7] <= Infinity',
      '-Infinity <= b[1.5] <= 3',
    ]);
  });

  it('relaxes integers on request, and keeps the bounds of a binary', () => {
    const model = 'var n integer >= 0.5; var b binary <= 5; var idle binary; minimize z: n + b;';
    const { program, diagnostics } = read({ 'm.mod': model }, true);
    expect(linesOf(program).slice(1)).toEqual(['0.5 <= n <= Infinity', '0 <= b <= 1']);
    expect(diagnostics).toMatchObject([
      { severity: 'info', message: expect.stringContaining("'n' and 'b' are integer") },
    ]);
  });

  it('does nothing for output, for what follows solve, and for random numbers that go nowhere', () => {
    const model = `
      param noise := Uniform01(); var x; minimize z: x;
      check noise < 2; display noise; printf "%d;", gmtime() > "out.txt";
      for {i in 1..1e15} { printf "."; for {j in 1..2} display j; }
      table t{i in 1..2} OUT "ODBC" "a" "b": i ~ I;
      solve;
      param late{1..2}; check x.val < -1; for {1..2} { printf "."; }
      data; param late := 1 2; end; what follows is not read: "`;
    expect(linesOf(programOf(model))[0]).toBe('minimize 1 x + 0');
  });
});
