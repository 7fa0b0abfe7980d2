import { describe, expect, it } from 'vitest';
import { compile } from '../src/compile/compile';
import { loaderOf } from './support/analyse';

function turning(text, files = {}) {
  const { model, diagnostics } = compile(text, loaderOf(files));
  const warnings = diagnostics.filter(({ code }) => code === 'turning-condition');
  expect(model, JSON.stringify(diagnostics)).toBeDefined();
  expect(warnings.length > 0).toBe(model.turningConditions !== undefined);
  return { prices: model.turningConditions?.join() ?? '', warnings };
}

describe('in MathProg', () => {
  const HEAD = `set S := {'a', 'b'}; param rate{s in S} := if s = 'a' then 10 else 20; param on{s in S} := 0;
    param dear{s in S} := 2 * rate[s] + 1; var x{S} >= 1;\n`;
  const pricesIn = (rest, lines = 'rate ~ ± 10%') =>
    turning(`import "m.mod"\n${lines}`, { 'm.mod': HEAD + rest }).prices;
  const inSum = (condition) => `minimize z: sum{s in S} (rate[s] + if ${condition} then 5) * x[s];`;

  it.each([
    ['rate[s] <= 10.5', 'rate[a]'],
    ['rate[s] <= 11', ''],
    ['rate[s] < 11', 'rate[a]'],
    ['rate[s] > 0', ''],
    ['rate[s]', ''],
    ['rate[s] - 10', 'rate[a]'],
    ['rate[s] <> 0', ''],
    ['rate[s] = 20', 'rate[b]'],
    ['dear[s] > 42', 'rate[b]'],
    ['dear[s] > 2 * rate[s]', ''],
    ["rate['a'] < rate['b']", ''],
    ["2.1 * rate['a'] < rate['b']", 'rate[a],rate[b]'],
    ['on[s] and rate[s] > 10.5', ''],
    ["s = 'a' or rate[s] > 10.5", ''],
    ['not (on[s] or rate[s] > 10.5)', 'rate[a]'],
    ['exists{t in S} rate[t] > 10.5', ''],
    ['forall{t in S} rate[t] > 10.5', 'rate[a]'],
    ['round(rate[s]) = 10', 'rate[a]'],
    ['1 / rate[s] + abs(rate[s]) > 5', ''],
    ['max{t in S} rate[t] > 15', ''],
    ['max{t in S} rate[t] > 21', 'rate[a],rate[b]'],
    ['rate[s] in {10, 30}', 'rate[a],rate[b]'],
  ])('%s may turn with %j', (condition, prices) => expect(pricesIn(inSum(condition))).toBe(prices));

  it.each([
    ["minimize z: sum{k in 1..floor(40 / rate['a'])} rate['a'] * x['a'];", 'rate[a]'],
    ["minimize z: sum{k in 1..floor(35 / rate['a'])} rate['a'] * x['a'];", ''],
    ['set C := {s in S: rate[s] < 10.5}; minimize z: sum{s in C} rate[s] * x[s];', 'rate[a]'],
    ['minimize z: sum{s in S} rate[s] * x[s]; c{s in S: rate[s] > 19}: x[s] <= 4;', 'rate[b]'],
    ["var y >= if rate['a'] > 9.5 then 1; minimize z: y + rate['a'] * x['a'];", 'rate[a]'],
    ["minimize z: sum{s in S} if s = 'b' then (if rate[s] > 10.5 then rate[s]) * x[s];", ''],
    [
      "param shown := if rate['a'] > 10.5 then 1; check rate['a'] < 10.5; display shown; minimize z: rate['a'] * x['a'];",
      '',
    ],
  ])('%s may turn with %j', (rest, prices) => expect(pricesIn(rest)).toBe(prices));

  it('goes by what moves together, and by the written value too', () => {
    expect(pricesIn(inSum("2.1 * rate['a'] < rate['b']"), 'rate ~ ± 10% together')).toBe('');
    expect(pricesIn(inSum('rate[s] > 10.5'), 'rate[a] ~ [11, 12]')).toBe('rate[a]');
  });

  it('points at the condition', () => {
    const [{ origin }] = turning('import "m.mod"\nrate ~ ± 10%', { 'm.mod': HEAD + inSum('rate[s] <= 10.5') }).warnings;
    expect(origin.lineText.substr(origin.column - 1, origin.length)).toBe('rate[s] <= 10.5');
  });
});

describe('in a model', () => {
  const HEAD =
    'table F\n| f | price |\n| a | 10 |\n| b | 20 |\nvar x[F]\nmin sum(f in F) price[f] x[f]\nprice ~ ± 10%\n';
  it.each([
    ['x[f] >= 1 for f in F if price[f] < 10.5', 'price[a]'],
    ['x[f] >= 1 for f in F if 5 < price[f] < 25', ''],
    ['x[f] >= 1 for f in F if f = a and not price[f] > 19', ''],
    ['x[f] >= 1 for f in F if abs(price[f] - 10) > 0.5', 'price[a]'],
    ['let dear = sum(f in F if price[f] > 19) x[f]\ndear >= 1', 'price[b]'],
    ['let n = sum(f in F if price[f] > 19) 1\nx[f] >= 1 for f in F if n > 0', 'price[b]'],
    ['let levy = if price[a] <= 10.5 then 0 else 5\nx[a] >= levy', 'price[a]'],
    ['let levy = if price[a] > 0 then 0 else 5\nx[a] >= levy', ''],
    ['set DEAR = f for f in F if price[f] > 19\nx[f] >= 1 for f in DEAR', 'price[b]'],
    ['let shown = sum(f in F if price[f] > 19) x[f]', ''],
    ['price[f] ~ ± 20% for f in F if price[f] > 19', ''],
  ])('%j may turn with %j', (lines, prices) => expect(turning(HEAD + lines).prices).toBe(prices));

  it('points at the condition', () => {
    const text = `${HEAD}x[f] >= 1 for f in F if price[f] < 10.5`;
    const [{ span }] = turning(text).warnings;
    expect(text.slice(span.start, span.end)).toBe('price[f] < 10.5');
  });
});
