import { describe, expect, it } from 'vitest';
import { compile } from '../src/compile/compile';
import { loaderOf } from './support/analyse';
import { complaints, fixed, meaning } from './support/meaning';

const FILES = {
  'foods.csv':
    'food,price,kind,most,Price (€/kg),fat\noats,2,grain,5,1.5,\nmilk,3,dairy,4,2.5,7\nNew rye,4,grain,9,3,n/a\n',
  'routes.csv': 'plant,city,km\nNorth,avon,5\nnorth,bray,6\nsouth,avon,7\n',
  'm.lp': 'Minimize\n obj: 2 x(1) + 3 x(2) + y(a,b)\nSubject To\n c: x(1) + x(2) + y(a,b) >= 1\nEnd\n',
  'm.mod':
    'set T := 1..3; set S{t in T} := 1..t; param p{t in T} := t; param u{T} default 5; var x{t in T} >= 0, <= u[t];' +
    'minimize o: sum{t in T} p[t] * x[t]; s.t. c: sum{t in T} x[t] >= 4; end;',
};
const FOODS = 'table FOODS from "foods.csv"\nvar buy[FOODS]\n';
const ROUTES = 'table ROUTES from "routes.csv" by plant, city\nvar ship[ROUTES]\n';
const MONTHS = 'set T = 1..4\nvar x[T]\n';

/** The variables that have a cost, with it. */
const costs = (text) =>
  meaning(text, FILES)
    .variables.map((line) => line.replace(/ \S+\.\.\S+/, ''))
    .filter((line) => !line.endsWith(' 0'))
    .join(', ');

describe('sets and sums', () => {
  it('keeps members in order, and writes names with no quotes or spaces', () => {
    const { model } = compile('set C = bray, "New York", 7\nvar s[C, 1..2]\nmin s[bray, 1]');
    expect(model.variables.map(({ name }) => name).join(' ')).toBe(
      's[bray,1] s[bray,2] s[New York,1] s[New York,2] s[7,1] s[7,2]',
    );
    expect(model.variables[3]).toMatchObject({ family: 's', index: ['New York', 2] });
  });

  it.each([
    ['t > 2', '34'],
    ['t < 2 or t >= 4', '14'],
    ['t != 2 and not t = 3', '14'],
    ['t ≠ 1 and t <> 2', '34'],
    ['not (t = 1 or t = 2) and t <= 3', '3'],
    ['t = 1 or t = 2 and t = 3', '1'],
    ['1 < t <= 3', '23'],
    ['t + 1 in T', '123'],
    ['t not in 2..3', '14'],
    ['(t - 1) (t - 3) = 0', '13'],
    ['sum(s in T if s < t) s > 2', '34'],
  ])('sums over those with %s', (condition, wanted) =>
    expect(costs(`${MONTHS}min sum(t in T if ${condition}) x[t]`)).toBe([...wanted].map((t) => `x[${t}] 1`).join(', ')),
  );

  it.each([
    ['sum(t in 1..2) t x[t] + x[1]', 'x[1] 2, x[2] 2'],
    ['sum(t in 1..2) (t x[t] + x[1])', 'x[1] 3, x[2] 2'],
    ['3 sum(t in 1..2) x[2 t] / 2', 'x[2] 1.5, x[4] 1.5'],
    ['(sum(t in T) t) x[1]', 'x[1] 10'],
    ['sum(t in 1..2, s in t..2) x[t]', 'x[1] 2, x[2] 1'],
    ['sum(t in 3..4)\n  x[t]\n  - sum(t in 4..n) x[t]\nlet n = 3', 'x[3] 1, x[4] 1'],
  ])('reads %j', (objective, wanted) => expect(costs(`${MONTHS}min ${objective}`)).toBe(wanted));

  it('orders names as their set does', () =>
    expect(costs('set M = jan, feb, mar\nvar x[M]\nmin sum(m in M if m >= feb) x[m]')).toBe('x[feb] 1, x[mar] 1'));

  it('repeats rows, bounds and free lines', () => {
    const text = `${MONTHS}min x[1]\nr[t]: x[t - 1] <= x[t] for t in T if t > 3\nq: x[t] >= 1, for t in 1..1
      x[t] + x[1] <= 9\n for t in T\n if t = 2\n-t <= x[t] <= t for t in 2..3\nfree x[t] for t in T if t = 4`;
    expect(meaning(text)).toMatchObject({
      rows: ['r[4] -Infinity..0 -1 x[4] 1 x[3]', 'q[1] 1..Infinity 1 x[1]', 'row3 -Infinity..9 1 x[1] 1 x[2]'],
      variables: ['x[1] 0..Infinity 1', 'x[2] -2..2 0', 'x[3] -3..3 0', 'x[4] -Infinity..Infinity 0'],
    });
  });

  it('takes an indexed name with no var line for a plain variable, or an imported one', () => {
    expect(costs('min x[1] + 2 x[avon] + "x[1]"')).toBe('x[1] 2, x[avon] 2');
    expect(meaning('import "m.lp"\nr: x[1] + y[a, b] <= 4', FILES).rows[1]).toBe('r -Infinity..4 1 x(1) 1 y(a,b)');
  });

  it("uses a MathProg model's sets, parameters and variables", () =>
    expect(meaning('import "m.mod"\nr[t]: sum(s in S[t]) x[s] <= p[t] for t in T if t = 2', FILES).rows[1]).toBe(
      'r[2] -Infinity..2 1 x[1] 1 x[2]',
    ));

  it('lets a let be indexed, recursive, in pieces, or a linear expression', () => {
    const lets = 'let c[1] = 3\nlet c[t] = 2 c[t - 1] for t in T if t > 1\nlet all = sum(t in 3..4) c[t] x[t]\n  + 5\n';
    expect(costs(`${MONTHS}${lets}min 2 all`)).toBe('x[3] 24, x[4] 48');
    const [named] = compile(`${MONTHS}${lets}min x[1]`).model.expressions;
    expect([named.name, ...named.crisp]).toEqual(['all', [2, 12], [3, 24], [-1, 5]]);
    expect(costs('let c[1] = 1\nlet c[t] = c[t - 1] + 1 for t in 2..9000\nmin c[9000] x')).toBe('x 9000');
  });

  it('may be long and deep at once', () => {
    expect(costs(`min ${Array(400).fill('sum(t in 1..2) (t x)').join(' + ')}`)).toBe('x 1200');
    expect(costs(`let a[1] = 1\nmin ${'a['.repeat(90)}1${']'.repeat(90)} x`)).toBe('x 1');
    const deep = (inner) => `${'1 * (0 + '.repeat(95)}${inner}${')'.repeat(95)}`;
    const text = `let c[0] = 1\nlet c[t] = ${deep('c[t - 1]')} for t in 1..500\nmin c[500] x`;
    expect(complaints(text)).toEqual([expect.stringContaining('too-deep')]);
  });

  it('gives a candidate indexed values', () =>
    expect(
      meaning(`${FOODS}min buy[oats]\ncandidate a: buy["new rye"] = 2, "buy[milk]" = most[milk]`, FILES).candidates,
    ).toEqual(['a 2 buy[New rye],4 buy[milk]']));
});

describe('tables', () => {
  it.each([
    ['price[f]', '4 3 2'],
    ['PRICE[f]', '4 3 2'],
    ['"Price (€/kg)"[f]', '3 2.5 1.5'],
    ['FOODS[f, "most"]', '9 4 5'],
    ['tax[kind[f]]', '1 8 1'],
    ['(sum(n in N) FOODS[f, n])', '13 7 7'],
  ])('reads a column as %s', (cell, wanted) => {
    const text = `${FOODS}table TAX\n| kind | tax |\n|:--|--:|\n| Grain | 1 | # low\n| dairy | 800% |\nset N = price, most\n`;
    expect(costs(`${text}min sum(f in FOODS) ${cell} buy[f]`).replace(/buy\[.*?] |,/g, '')).toBe(wanted);
  });

  it('lets cells that nothing uses hold anything', () =>
    expect(
      costs(
        `${FOODS}let per[f] = fat[f] / 2 for f in FOODS\nmin sum(f in FOODS if kind[f] = dairy) per[f] buy[f]\nfat ~ ± 1`,
      ),
    ).toBe('buy[milk] 0 0.5 fat[milk]'));

  it('slices pairs by an outer index, in any case', () =>
    expect(
      meaning(
        `${ROUTES}set P = north, west\nmin ship[south, avon]\nout[p]: sum((p, c) in ROUTES) ship[p, c] <= 1 for p in P`,
        FILES,
      ).rows,
    ).toEqual(['out[north] -Infinity..1 1 ship[North,avon] 1 ship[north,bray]', 'out[west] -Infinity..1']));

  it('takes keys that were saved as 01 or 2.0 for their numbers', () =>
    expect(
      costs('table T\n| t |\n| 01 |\n| 2.0 |\n| 03 |\nvar x[T]\nmin sum(t in T if t > 1 and t != 3) x[t - 1] + 2 x[2]'),
    ).toBe('x[01] 1, x[2.0] 2'));

  it('calls a price by its table where its column has no name of its own', () =>
    expect(
      costs(
        'table A\n| a | v | 7 |\n| x | 1 | 3 |\ntable B\n| b | v |\n| x | 2 |\nmin A[x, v] y + B[x, v] z + A[x, 7] z\nA, B ~ ± 1',
      ),
    ).toBe('y 0 1 A[x,v], z 0 1 A[x,7] 1 B[x,v]'));

  it('keeps apart two members that differ only in case', () =>
    expect(
      costs('set A = a, A\nset B = a\nvar x[A]\nmin sum(i in A if i in B) x[i] + sum(i in A, j in A if i != j) 2 x[i]'),
    ).toBe('x[A] 2, x[a] 3'));
});

describe('a slip', () => {
  it.each([
    [`${MONTHS}min x[1]\nx[t - 1] <= 1 for t in T`, 'outside-set «x[t - 1]»: For t = 1, x[0] is outside T.'],
    [`${FOODS}min buy[mlik]`, "outside-set «buy[mlik]»: buy[mlik] is outside FOODS. Did you mean 'milk'?"],
    [`${MONTHS}min sum(t in T) x[t] + x[t]`, 'a sum covers only the product that follows it'],
    [`${MONTHS}min x[1, 2]`, "bad-index «x[1, 2]»: 'x' takes 1 index, and has 2 here."],
    [`${MONTHS}min x[3/2]`, 'bad-index «3/2»'],
    [`${MONTHS}min sum(t in TT) x[t]`, "unknown-name «TT»: There is no set 'TT'. Did you mean 'T'?"],
    [`${MONTHS}min sum(t in T if t > limt) x[t]`, "For t = 1, 'limt' is no number"],
    [`${MONTHS}min sum(t in T) sum(t in T) x[t]`, 'duplicate «t»'],
    [`${MONTHS}min x[1]\nr[1]: x[t] >= 1 for t in T`, "duplicate «r»: Two rows are labelled 'r[1]'"],
    [`${MONTHS}min x[1]\nr[1]: x[1] >= 1\nr[t]: x[t] >= 1 for t in T`, "duplicate «r»: Another row is labelled 'r[1]'"],
    [`${MONTHS}let c[t] = c[t] for t in T\nmin c[1] x[1]`, "'c[1]' is defined in terms of itself"],
    [`${MONTHS}var y[T]\nmin x[1]`, "unused-variable «y»: 'y' stands in no row"],
    ['set A = a, b, a\nmin x', "duplicate «a»: 'a' stands twice in A."],
    ['set A = new york\nmin x', 'needs double quotes'],
    [
      `${FOODS}min sum(f in FOODS) fat[f] buy[f]`,
      'bad-cell «"foods.csv"»: For f = oats, foods.csv, row 2, column \'fat\' is empty.',
    ],
    [`${FOODS}min sum(f in FOODS if fat[f] > 1) buy[f]`, "row 2, column 'fat' is empty"],
    [
      `${FOODS}min sum(f in FOODS) prise[f] buy[f]`,
      "undeclared-coefficient «prise»: The coefficient 'prise' is not declared. Did you mean 'price'?",
    ],
    [`${FOODS}min FOODS[oats, "cost"] buy[oats]`, "FOODS ('foods.csv') has no column 'cost'"],
    [`${FOODS}min sum(f in FOODS if kind[f] = grian) buy[f] + buy[oats]`, 'unknown-member «grian»'],
    [`${FOODS}min buy[oats]\nbuy[f] <= most for f in FOODS`, "missing-var «most»: 'most' is a variable here"],
    [`${ROUTES}min sum(r in ROUTES) ship[r]`, 'Each member of this set has 2 parts'],
    [`${ROUTES}min sum((south, c) in ROUTES) ship[south, c]`, 'For the member, write "south"'],
    [
      `${ROUTES}table C\n| c |\n| avon |\n| brey |\nmin ship[south, avon]\nsum((p, c) in ROUTES) ship[p, c] >= 0 for c in C`,
      "routes.csv, row 3, column 'city' has 'bray', which is not in C",
    ],
    ['table A\n| a | v |\n| x | 1 |\n| x | 2 |\nmin v[x] y', "bad-table «x»: A, row 3, column 'a' repeats the key 'x'"],
    ['table A\n| a | v |\n| x | 1,200 |\nmin v[x] y', 'bad-cell «1,200»'],
    ['table A\n| a | v |\n| x | 1 | 2 |\nmin y', 'This row has 3 cells, and the header has 2.'],
    [
      'table A\n| a | v |\n| x | 1 |\ntable B\n| b | v |\n| x | 2 |\nmin v[x] y + B[x, v] z',
      "bad-table «v»: A and B each have a column 'v'",
    ],
    ['table A from "none.csv"\nvar x[A]\nmin sum(a in A) v[a] x[a]\nv ~ ± 1%', "Cannot read 'none.csv'"],
    ['table A\n| a | v |\nvar x[A]\nmin sum(a in A) v[a] x[a]', 'no variables. The table A has no rows'],
    ['set T = 1..1e12\nmin x', 'too-large «1..1e12»'],
    ['var x[1..1e5, 1..1e5]\nmin y', 'has 10,000,000,000 variables'],
    ['min x\nsum(j in 1..1e5) x >= i for i in 1..1e5', 'too-large «j in 1..1e5»'],
    ['min sum(i in 1..1e3, j in 1..1e3, k in 1..1e3 if i = j) x', 'This makes 1,000,000,000 combinations'],
    ['min x\nc[i, j] ~ [1, 2] for i in 1..1e4, j in 1..1e4', 'too-large'],
    [`min ${'sum(i in 1..1) '.repeat(5000)}x`, 'too-deep'],
  ])('in %j is reported once', (text, wanted) =>
    expect(complaints(text, FILES)).toEqual([expect.stringContaining(wanted)]),
  );

  it('in a data file has the place of its cell', () => {
    const [{ origin }] = compile(`${FOODS}min fat["New rye"] buy[oats]`, loaderOf(FILES)).diagnostics;
    expect(origin).toMatchObject({ file: 'foods.csv', line: 4, column: 21, length: 3 });
  });

  it.each([
    ['set T = 1..2\nmin sum(t in T) x[t + 1]', 'set T = 1..2\nvar x[T]\nmin sum(t in T) x[t + 1]'],
    [
      'table R from "routes.csv" by plant, city\nmin sum((p, c) in R, t in 1..2) s[p, c, t]',
      'table R from "routes.csv" by plant, city\nvar s[R, 1..2]\nmin sum((p, c) in R, t in 1..2) s[p, c, t]',
    ],
  ])('of a missing var line in %j has a fix', (text, wanted) => expect(fixed(text, FILES)).toBe(wanted));
});
