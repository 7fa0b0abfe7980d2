import { describe, expect, it } from 'vitest';
import { analyse, expectNear, optimumOf } from './support/analyse';
import { complaints, fixed } from './support/meaning';

const REST = '\nneed: x + y >= 10\np ~ 4 ± 2';
const codes = (text, files = {}) =>
  analyse(text, { files }).diagnostics.map(({ severity, code }) => `${severity} ${code}`);

function valuesOf(text, files = {}, plan = 0) {
  const { variables, plans } = analyse(text, { files });
  return Object.fromEntries(variables.map(({ name }, at) => [name, plans[plan].values[at]]));
}

describe('a cost total', () => {
  it.each([
    'total = p x + 5 y',
    'p x + 5 y = total',
    'total - p x - 5 y = 0',
    '2 total - 10 y = 2 p x',
    'total = a + b\na = p x\nb = 5 y',
    'total = a + 5 y\na / 2 = c\n2 c = p x\nshown = total / 1000',
    'bill[k]: k total = k p x + 5 k y for k in 1..3',
    'total = a - b\na = 2 p x + 5 y\nb = p x',
    'total = a + 5 y - b\na = p x + 3 y\nb = 3 y',
    'total = a + 5 y - b\na = p x\nb = 2 c\nfixed: c = 0',
  ])('is written out in %j', (rows) => {
    const text = `min total\n${rows}${REST}`;
    expect(codes(text)).toEqual([]);
    expectNear(optimumOf(text).necessity, 0.5);
    expect(valuesOf(text)).toMatchObject({ total: 40, x: 10, y: 0 });
  });

  it('is not confused with a decision that stands in its row alone', () => {
    const text = 'min total + z\nadd: total = a + 2 z\nbill: a = 5 y + p\ny >= 2\nz >= 1\np ~ 4 ± 2';
    expect([codes(text), valuesOf(text)]).toEqual([[], { total: 16, a: 14, y: 2, z: 1 }]);
  });

  it('has its value at the centre of the core, in a polytope and in a candidate too', () => {
    expect(valuesOf('min total\ntotal = p x\nx >= 10\np ~ trap(1, 2, 4, 9)').total).toBe(30);
    const text =
      'min total\ntotal = p x + q y\nx + y >= 10\np ~ [2, 4]\nq ~ [6, 8]\nq - p ~ [3, 5]\ncandidate a: y = 10';
    expect([codes(text), valuesOf(text).total, valuesOf(text, {}, 1).total]).toEqual([[], 30, 70]);
    expect(analyse(`min total\ntotal = p x + 5 y${REST}\ncandidate a: basis y`).plans[1].objective).toBe(50);
  });

  it.each([
    ['total <= 60', ['warning dropped-bound']],
    ['total <= 59', ['error dropped-bound']],
    ['total >= 20', ['warning dropped-bound']],
    ['total >= 21', ['error dropped-bound']],
    ['total <= 110\nx <= 10\ny <= 10', []],
  ])('with the bound %j gives %j', (bound, wanted) =>
    expect(codes(`min total\ntotal = p x + 5 y\n${bound}${REST}`)).toEqual(wanted),
  );

  it('that may be negative has a fix that frees it', () => {
    const text = 'max total\ntotal = (p - 3) x\nx <= 1\np ~ 4 ± 2';
    expect([codes(text), codes(fixed(text))]).toEqual([['error dropped-bound'], []]);
  });

  it.each([
    ['bill: total = p x\nbudget: total + y <= 90', /^bad-total «p»: 'bill' defines 'total' .* 'budget' uses it too\./],
    ['total = a + b\nbill: a = p x\nb = 5 y\nbudget: total <= 90', /'bill' .* 'budget' uses it too, through 'total'/],
    ['bill: total = p x + z\nbudget: total + y = 90', /'bill' .* 'budget'/],
    ['bill: total + z = p x\nz + total + x >= 1', /^bad-necessity/],
    [
      'total = q a\na = p x\nq ~ 2 ± 1',
      /^nonlinear «a = p x»: This multiplies two uncertain coefficients, 'q' and 'p'/,
    ],
  ])('is refused in %j', (rows, wanted) =>
    expect(complaints(`min total\n${rows}${REST}`)).toEqual([expect.stringMatching(wanted)]),
  );
});

describe('in an LP file', () => {
  const lp = (objective, ...rows) => ({
    'm.lp': `Minimize\n obj: ${objective}\nSubject To\n ${rows.join('\n ')}\n need: x + y >= 10\nEnd\n`,
  });
  const FILES = lp(
    'total',
    'add: total - s(1) - s(2) - s(3) = 0',
    'a: s(1) - 3 x = 0',
    'b: 5 y - s(2) = 0',
    'c: s(3) - x = 0',
    'd: shown - 0.1 total = 0',
  );
  const VARIED = 'import "m.lp"\ncost * ~ ± 20%\n';

  it('prices behind a total are hidden, until the fix writes it out', () => {
    expect(codes(VARIED, FILES)).toEqual(['warning hidden-prices']);
    const text = fixed(VARIED, FILES);
    expect([text, codes(text, FILES)]).toEqual([`${VARIED}expand total, s(*), shown\n`, []]);
    expectNear(optimumOf(text, { files: FILES }).necessity, 5 / 9);
    expect(valuesOf(text, FILES)).toMatchObject({ total: 40, shown: 4, 's(1)': 30 });
  });

  it.each([
    ['total + y', 'add: total - 4 x = 0'],
    ['3 sold', 'add: sold - x - y = 0'],
    ['2 s', 'hours: x + 2 y + s = 30'],
  ])('they are not hidden in %s with %s', (objective, row) => expect(codes(VARIED, lp(objective, row))).toEqual([]));

  it('the fix stops at the quantities behind the prices', () => {
    const money = [
      'add: total - net + back - run = 0',
      'a: net - 0.9 spent = 0',
      'b: spent - 5 built = 0',
      'c: back - built = 0',
      'd: run - 2 y = 0',
    ];
    const files = lp('total', ...money, 'e: x - built - old = 0', 'f: shown - 2 built = 0', 'g: old <= 3');
    expect(fixed(VARIED, files)).toBe(`${VARIED}expand total, net, back, run, spent\n`);
    expect(codes(fixed(VARIED, files), files)).toEqual([]);
  });

  it('a bound on a total is checked against the costs that the lines vary', () => {
    const bounded = (most) => codes(`${VARIED}expand total, s*, shown\ntotal <= ${most}`, FILES);
    expect([bounded(48), bounded(47)]).toEqual([['warning dropped-bound'], ['error dropped-bound']]);
  });

  it.each([
    ['expand total, s*, shown, x', "'x' cannot be written out: no equality is left to define it"],
    ['expand total, shown\nbudget: total <= 45', "'budget'"],
    ['expand total', 'Write out shown too'],
    ['expand totl', "Did you mean 'total'?"],
  ])('%j is refused', (line, wanted) => expect(complaints(`import "m.lp"\n${line}`, FILES)[0]).toContain(wanted));
});

describe('an inequality that the objective makes tight', () => {
  it.each([
    'min total\ntotal >= p x + 5 y',
    'min total\np x + 5 y <= total',
    'min total\n0 >= p x + 5 y - total',
    'min total\ntotal >= a + b\na >= p x\nb >= 5 y',
    'min total\ntotal >= a + b\na = p x\nb = 5 y',
    'min total\ntotal = 2 a + 5 y\n2 a >= p x',
    'max -total\ntotal >= p x + 5 y',
    'max gain\ngain <= 100 - total\nfree gain\ntotal >= p x + 5 y',
    'max gain\ngain = 100 - total\nfree gain\ntotal >= p x + 5 y',
    'min total\ntotal >= p x + 5 y - rebate\nfree total\nrebate <= 0',
    'min total\ntotal >= a + 5 y + fee\na >= p x\nfee ~ [0, 0]',
  ])('is a total in %j', (head) => {
    expect(codes(head + REST)).toEqual([]);
    expectNear(optimumOf(head + REST).necessity, 0.5);
    expectNear(optimumOf(head + REST).loss, 10);
    expect(valuesOf(head + REST)).toMatchObject({ total: 40, x: 10, y: 0 });
  });

  it.each([
    ['min total\ntotal >= p x + 5 y - 45', "its bound 'total >= 0' may stop it first"],
    ['max total\ntotal <= p x + 5 y\ntotal <= 50\nx, y <= 10', "its bound 'total <= 50' may stop it first"],
    ['min total\ntotal >= p x + 5 y\nbudget: total + y <= 70', "the constraint 'budget' uses it too"],
    ['min total\none: total >= p x\ntwo: total >= 5 y', "the constraint 'two' uses it too"],
  ])('is none in %j, and a level does not pass for a test of the price', (head, why) => {
    expect(complaints(head + REST)).toEqual([expect.stringMatching(`^missing-necessity .*tests no price.*${why}`)]);
    expect(codes(fixed(head + REST))).toEqual(['warning hidden-prices']);
    expect(analyse(fixed(head + REST)).hiddenPrices).toBe(true);
  });

  it.each(['max total\ntotal >= p x + 5 y', 'min x\nshown >= p x', 'min x + p y\nx >= p'])(
    'needs a level where nothing pushes it, or a price is its limit: %j',
    (head) => expect(codes(head + REST)).toEqual(['error missing-necessity']),
  );

  it('is none where a price can turn the push around', () => {
    const files = { 'm.mod': 'param k := 1; var x >= 1, <= 2; var t; minimize z: k * t; c: t >= 3 * x;' };
    expect(codes('import "m.mod"\nk ~ ± 50%\nexpand t', files)).toEqual([]);
    expect(complaints('import "m.mod"\nk ~ ± 150%\nexpand t', files)[0]).toMatch(/^bad-total .*the other way/);
  });

  it('treats a bound on the far side as that of any total', () => {
    expect(codes(`min total\ntotal >= p x + 5 y\ntotal <= 99${REST}`)).toEqual(['warning dropped-bound']);
    expect(codes(`min total\ntotal >= p x + 5 y\ntotal <= 50${REST}`)).toEqual(['error dropped-bound']);
  });

  it('is found under a cost line, and expand writes it out', () => {
    const files = { 'm.lp': 'Minimize\n total\nSubject To\n sum: total - 4 x - 5 y >= 0\n need: x + y >= 10\nEnd' };
    const text = 'import "m.lp"\ncost * ~ ± 20%';
    expect(codes(text, files)).toEqual(['warning hidden-prices']);
    expectNear(optimumOf(fixed(text, files), { files }).necessity, 1 / 1.8);
  });
});

it.each(['total = fuel + rent\nfuel = p x\nrent = 4 y', 'total >= fuel + rent\nfuel >= p x\nrent >= 4 y'])(
  'a candidate need not give a sum that holds no price: %j',
  (rows) => {
    const model = `min total\n${rows}${REST}\ncandidate k: x = 5, y = 5`;
    expect(valuesOf(model, {}, 1)).toMatchObject({ total: 40, fuel: 20, rent: 20 });
    expect(codes(`${model}, rent = 0`)).toEqual([expect.stringContaining('infeasible-candidate')]);
  },
);
