import { describe, expect, it } from 'vitest';
import { completion } from '../src/editor/completion';
import { formatText } from '../src/editor/format';
import { inlayHints } from '../src/editor/inlay-hints';
import { applyEdits, rename } from '../src/editor/rename';
import { compile } from '../src/compile/compile';
import { loaderOf } from './support/analyse';
import { openerWith } from './support/annotated';

const files = {
  'long.csv':
    'feed,year,price,unit cost\nmaize,2025,1,4\nbarley,2025,2,3\nmaize,2030,190,2\nbarley,2030,164,1\nnote,none,,\n',
  'wide.csv': 'feed,price,energy,iron,most,kind\nmaize,190,2,,inf,dry\nbarley,164,,4,5,wet\noats,170,1,1,,dry\n',
  'total.csv': 'feed,price,share\nmaize,190,11%\nbarley,164,9\nTotal,354,\n',
  'titled.csv': 'Prices,March\nfeed,price\nmaize,190\n',
};
const [LONG, WIDE] = ['long', 'wide'].map((name) => `table T from "${name}.csv"`);
const BUY = '\nvar x[T]\nminimize sum(t in T) price[t] x[t]';
const compiled = (text) => compile(text, loaderOf(files));
const said = (text) => compiled(text).diagnostics.map(({ code, message }) => `${code}: ${message}`);

function modelOf(text) {
  const { model, diagnostics } = compiled(text);
  expect(diagnostics).toEqual([]);
  expect(formatText(text)).toBe(`${text}\n`);
  return model;
}
const costs = (text) =>
  modelOf(text)
    .variables.flatMap(({ name, cost }) => (cost ? `${name} ${cost}` : []))
    .join(', ');

describe('choosing what to read', () => {
  it.each([
    [`${LONG} if year = 2030${BUY}`, 'x[maize] 190, x[barley] 164'],
    [`let year = 2025\n${LONG} if year = year and feed != maize${BUY}`, 'x[barley] 2'],
    [`set S = maize\n${LONG} if feed in S and "unit cost" * 2 < 5 by year${BUY}`, 'x[2030] 190'],
    [`${LONG} numbered if feed = "barley"${BUY}`, 'x[1] 2, x[2] 164'],
    [`${LONG} range "A1:C3"${BUY}`, 'x[maize] 1, x[barley] 2'],
    [`table T from "total.csv" if feed != "Total"${BUY}`, 'x[maize] 190, x[barley] 164'],
    [`table T if price > 1\n  | k | price |\n  | a | 1     |\n  | b | 2     |${BUY}`, 'x[b] 2'],
    [`${WIDE} default -1\nminimize iron[maize] a + iron[rye] b + T[oats, "iron"] c`, 'a -1, b -1, c 1'],
    [
      `${WIDE} default 0\nset N = columns of T from energy to iron\nvar y[N]\nminimize sum(n in N, t in T) T[t, n] y[n]`,
      'y[energy] 3, y[iron] 5',
    ],
    [`${WIDE}\nset K = kind[t] for t in T\nvar y[K]\nminimize sum(k in K) y[k]`, 'y[dry] 1, y[wet] 1'],
    ['set P = (a, b) for a in 1..3, b in 1..3 if a + 1 < b\nvar y[P]\nminimize sum((a, b) in P) b y[a, b]', 'y[1,3] 3'],
    [`${WIDE}\nminimize (max(t in T) price[t] - min(t in T if kind[t] = dry) price[t]) y`, 'y 20'],
    [`${WIDE} default inf\nminimize (min(t in T) most[t]) * 2 * y`, 'y 10'],
    ['var y[1..3]\nminimize sum(t in 1..3) if t > 1 then 2 y[t - 1] else 7 y[3]', 'y[1] 2, y[2] 2, y[3] 7'],
    [
      'let c[t] = if t = 1 then 5 else if t in 2..2 then -6 else 3 + t for t in 1..3\nvar y[1..3]\nminimize sum(t in 1..3) c[t] y[t]',
      'y[1] 5, y[2] -6, y[3] 6',
    ],
    ['let a = if 1 > 2\n  then 3\n  else 4\nminimize a y + (if a < 0 then z) + z', 'y 4, z 1'],
    ['minimize if + 2 then + 3 else + 4 cells\nif + then >= 3 else\nif >= 2 then', 'if 1, then 2, else 3, cells 4'],
  ])('reads %j', (text, expected) => expect(costs(text)).toBe(expected));

  it('takes an infinite cell or default as no limit', () => {
    const { variables, rows } = modelOf(
      `${WIDE} default inf${BUY}\nx[t] <= most[t] for t in T\ncap[t]: 2 x[t] <= if t = oats then inf else most[t] for t in T`,
    );
    expect([variables, rows].map((items) => items.map(({ upper }) => upper))).toEqual(
      Array(2).fill([Infinity, 5, Infinity]),
    );
  });

  it.each([
    [`${LONG} if yaer = 2030${BUY}`, /no column 'yaer'.*'year'/],
    [`${LONG} if year > 2025${BUY}`, /row 6, column 'year' holds 'none'/],
    [`${LONG} if year = 1999${BUY}`, /no rows that pass its filter/],
    [`${LONG} if feed = maize${BUY}`, /row 4.*repeats the key 'maize' of long.csv, row 2/],
    [`${LONG} if feed in T${BUY}`, /depends on that table itself/],
    [`${LONG} by feed numbered${BUY}`, /not both/],
    [`${WIDE} default 0\nminimize price[barly] y`, /no row for 'barly'.*'barley'/],
    [`${WIDE}${BUY}\nx[maize] <= 2 most[maize]`, /most\[maize\] is infinite/],
    [`${WIDE}${BUY}\nx[maize] >= most[maize]`, /No value can meet/],
    [`${WIDE}${BUY}\nset N = columns of T from iron to energy`, /stands before/],
    [`${WIDE}${BUY}\nset N = f for t in T`, /sets no index 'f'/],
    [`${WIDE}${BUY}\nmax(t in T) x[t] <= 1`, /takes constants/],
    [`${WIDE}${BUY}\nx[oats] <= max(t in T if price[t] < 0) price[t]`, /no member/],
    [`table T from "titled.csv"${BUY}`, /Row 1 of 'titled.csv' was taken as the header of T: 'Prices' and 'March'/],
    [`minimize y\ny >= ${'if 1 > 2 then 1 else '.repeat(200)}0`, /too-deep/],
    ['minimize y\ncells "B3" ~ ± 5%', /Solver workbook/],
  ])('says what is wrong with %j', (text, message) => expect(said(text)[0]).toMatch(message));

  it.each([
    [`${WIDE} if price < 180${BUY}`, 'price[oats]'],
    [`${WIDE}${BUY} + (if price[maize] > 180 then 2 else 3) y`, 'price[maize]'],
    [`${WIDE}${BUY} + (min(t in T) price[t]) y`, 'price[oats]'],
  ])('warns where a choice may turn with a price: %j', (text, name) => {
    expect(said(`${text}\nprice ~ ± 1%`)).toEqual([]);
    expect(said(`${text}\nprice ~ ± 7%`)).toEqual([expect.stringContaining(name)]);
  });

  it('offers a range as the fix for a guess, and doubts only the numbers that are used', () => {
    const text = `table T from "total.csv"${BUY}`;
    const [doubt, ...more] = compiled(text).diagnostics;
    const fixed = applyEdits(text, doubt.fixes[0].edits);
    expect([more, fixed, said(fixed)]).toEqual([[], `table T from "total.csv" range "A1:C3"${BUY}`, []]);
    expect(said(`${fixed} + share[maize] y`)).toEqual([expect.stringContaining('900%')]);
  });
});

describe('in the editor', () => {
  const opened = openerWith(files);
  const TEXT = `let target = 2030\n${LONG} if year = target\nset N = columns of T${BUY}`;
  const labelsAt = (text, context) => {
    const { source, offset, known } = opened(text, TEXT);
    return completion(source, offset, known, context).items.map(({ label }) => label);
  };

  it('says after a table line what was read', () => {
    const { source } = opened(TEXT);
    expect(inlayHints(source, { start: 0, end: TEXT.length })).toMatchObject([
      { label: ' 2 rows, A1:D6 ', position: { line: 1 } },
    ]);
  });

  it('renames a constant in a filter, and a table in its columns', () => {
    const renamed = (at) => {
      const { source, offset, apply } = opened(TEXT.replace(at.replace('‸', ''), at));
      return apply(rename(source, offset, 'Z'));
    };
    expect([renamed('let ‸target'), renamed('table ‸T')]).toEqual([
      TEXT.replaceAll('target', 'Z'),
      TEXT.replace(/\bT\b/g, 'Z'),
    ]);
  });

  it('completes phrases, columns, sheets, names and cells', () => {
    expect(labelsAt(`${LONG} numbered ‸`)).toEqual(['sheet', 'range', 'if', 'default']);
    expect(labelsAt(`${LONG} if ‸`)).toContain('unit cost');
    const workbook = ({ path, sheet, wanted }) => [{ name: [path, sheet, wanted].join() }];
    const places = [
      'table T from "a" sheet "‸"',
      'table T from "a" sheet "S" range "F‸',
      'import "a" sheet "‸',
      'import "a" sheet "S"\ncells "‸"',
    ];
    expect(places.flatMap((text) => labelsAt(text, { workbook }))).toEqual([
      'a,,sheets',
      'a,,ranges',
      'a,,models',
      'a,S,cells',
    ]);
  });
});
