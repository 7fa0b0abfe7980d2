import { describe, expect, it } from 'vitest';
import { filesInMemory } from '../../src/host/memory-files';
import { compile } from '../../src/compile/compile';
import { surveyMathProg } from '../../src/compile/mathprog-prices';
import { expectNear, optimumOf } from '../support/analyse';

const ROWS = 'var x >= 0; var y >= 0; var spare >= 1; c: x + y >= 10;';
const imported = (model, lines) => [`import "m.mod"\n${lines}`, { 'm.mod': model }];
const optimum = (model, lines) => {
  const [text, files] = imported(model, lines);
  return optimumOf(text, { files });
};
const errorsOf = (model, lines) => {
  const [text, files] = imported(model, lines);
  return compile(text, filesInMemory(files)).diagnostics.filter(({ severity }) => severity === 'error');
};

describe('a price stays one quantity', () => {
  // x costs 4 p = 8 and y costs 10, so x loses once p has risen by a quarter: half of its spread.
  it.each([
    'minimize z: 4 * p * x + 10 * y;',
    'minimize z: x * (p + 6 * p / 2) - -10 * y;',
    'param a := 5 * p; param b default a - p; minimize z: b * x + 10 * y;',
    'param a{i in 0..4} := if i then a[i - 1] + p; minimize z: a[4] * x + 10 * y;',
    'minimize z: (sum{i in 1..4} p) * x + 10 * y;',
    'minimize z: (prod{i in 1..2} if i = 1 then p else 4) * x + 10 * y;',
    'minimize z: 9 div 2 * p * x + 10 * y;',
    'minimize z: (if floor(p) = 2 and p * p = 4 then 4 * p else 99) * x + 10 * y;',
    'var u <= 4 * p; param a := u.ub; minimize z: a * x + 10 * y;',
    'var spend; var total; minimize z: total; a: 2 * total = 2 * spend + 20 * y; b: spend = 4 * p * x;',
  ])('%s', (rest) => {
    const plan = optimum(`param p default 2; ${ROWS} ${rest}`, 'p ~ ± 50%');
    expectNear(plan.objective, 80);
    expectNear(plan.necessity, 0.5);
  });
});

it('keeps a variable whose only coefficient is written as 0', () => {
  const plan = optimum(
    'param p default 0; var x >= 0, <= 3; var y >= 1; minimize z: p * x + y;',
    'p ~ tri(-3, -2, -1)',
  );
  expectNear(plan.objective, -5);
});

describe('a price that cannot be followed', () => {
  it.each([
    ['p * q', 'multiplies two uncertain'],
    ['1 / p', "the uncertain 'p'"],
    ['p ^ 2', "'^'"],
    ['round(p)', "'round'"],
    ['max{i in 1..2} i * p', "'max'"],
    ['p less 1', "'less'"],
  ])('%s', (formula, words) => {
    const model = `param p := 2; param q := 3;\nparam a := ${formula};\nparam b := 2 * a;\n${ROWS} minimize z: b * x + 99 * y;`;
    expect(errorsOf(model, '')).toEqual([]);
    const [error, ...others] = errorsOf(model, 'p ~ ± 10%\nq ~ ± 10%');
    expect([error, others]).toMatchObject([{ code: 'nonlinear', origin: { file: 'm.mod', line: 2 } }, []]);
    expect(error.message).toContain(words);
    expect(error.message).toContain('a → b');
  });

  it('names both rows when a real constraint uses a total', () => {
    const model = `param p := 2; ${ROWS} var spend; minimize z: spend + y;\nbill: spend = p * x;\ncap: spend + y <= 50;`;
    expect(errorsOf(model, 'p ~ ± 10%')).toMatchObject([
      { code: 'bad-total', message: expect.stringMatching(/'bill'.*'cap'/), origin: { file: 'm.mod', line: 2 } },
    ]);
  });
});

describe('further lines', () => {
  const MODEL =
    'set S := 1..3; param p{s in S} := s; var x{S} >= 0; minimize z: sum{s in 1..2} p[s] * x[s]; c: x[1] + x[2] >= 4;';

  it("use the model's sets, parameters and variables, also one that it leaves unused", () => {
    expectNear(optimum(MODEL, 'x[s] <= p[s] + 1 for s in S').objective, 6);
    expectNear(optimum(MODEL, 'x[1] + x[3] <= 1').objective, 7);
  });

  it('cannot make up a variable', () => {
    expect(errorsOf(MODEL, 'x[4] <= 1')).toMatchObject([{ code: 'unknown-name' }]);
  });
});

it('lists the prices and limits that a user can tick, once it has the data', () => {
  const files = filesInMemory({
    'm.mod': `set S; param price{S}; param wage; param rate; param need; param free default 0;
      var x{S} integer >= 0; var spend; minimize z: spend + wage * sum{s in S} x[s];
      bill: spend = sum{s in S} (price[s] + free) * x[s] / (1 + rate);
      meet: sum{s in S} x[s] >= need; staff: wage * x['a'] <= 90;`,
    'm.dat': 'param : S : price := a 1 b 2; param wage 3; param rate 0.05; param need 7;',
  });
  expect(surveyMathProg('m.mod', [], files)).toMatchObject({ needsData: true, prices: [] });
  expect(surveyMathProg('m.mod', ['m.dat'], files)).toEqual({
    prices: [
      { name: 'price', arity: 1, entries: 2 },
      { name: 'wage', arity: 0, entries: 1 },
    ],
    limits: [{ name: 'need', arity: 0, entries: 1 }],
    needsData: false,
  });
});
