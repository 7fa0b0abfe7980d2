import { describe, expect, it } from 'vitest';
import { compile } from '../src/compile/compile';
import { complaints, fixed, meaning } from './support/meaning';

const MODEL = `table F
  | food | price | low | kind  | most |
  | oats | 2     | 1   | grain | 5    |
  | milk | -3    | -4  | dairy | 4    |
  | rye  | 4     | 3.5 | grain | 0    |
var b[F]
minimize sum(f in F) price[f] b[f]
`;

const read = (lines) => {
  const { variables, forms, rows } = meaning(MODEL + lines);
  return {
    costs: variables.map((line) => line.split(' ').slice(2).join(' ')).join(', '),
    forms: forms.map((form) => form.replace(' linear linear', '')).join(', '),
    rows: rows.join(', '),
  };
};

describe('a named price', () => {
  it.each([
    ['price ~ ± 10%', 'price[milk] -3 -3 0.3 0.3, price[oats] 2 2 0.2 0.2, price[rye] 4 4 0.4 0.4'],
    ['price ~ ± 1\nprice[oats] ~ [1, 2]\nprice[rye] ~ ± 0%', 'price[milk] -3 -3 1 1, price[oats] 1 2 0 0'],
    ['F[oats, price] ~ tri(-5%, 0%, 30%)', 'price[oats] 2 2 0.1 0.6'],
    [
      'price ~ ± 9%\nprice[f] ~ tri(low[f], price[f], 2 price[f]) for f in F if f = rye\nprice[milk], price[oats] ~ ± 0',
      'price[rye] 4 4 0.5 4',
    ],
    ['price ~ tri(-5%, 0, 20%) together', 'price 1 1 0.05 0.2'],
    ['cost b[f] ~ ± low[f] for f in F if f = rye', 'cost b[rye] 4 4 3.5 3.5'],
  ])('has its range from %j', (lines, forms) => expect(read(lines).forms).toBe(forms));

  it.each([
    ['price ~ ± 20% together as all', '0 -3 all, 0 2 all, 0 4 all'],
    [
      'price ~ ± 1\nprice[f] ~ ± 20% together for f in F if kind[f] = grain',
      '0 1 price[milk], 0 2 price[*], 0 4 price[*]',
    ],
    ['price[oats] ~ ± 20% together as k\ncost b[rye] ~ ± 20% together as k', '-3, 0 2 k, 0 4 k'],
    ['price[f] ~ ± 20% for f in F\n  together as k[kind[f]]', '0 -3 k[dairy], 0 2 k[grain], 0 4 k[grain]'],
    ['cost b[*] ~ ± 20% together\ncost b[milk] ~ ± 1', '0 1 cost b[milk], 0 2 cost b[*], 0 4 cost b[*]'],
  ])('is one quantity with %j', (lines, costs) => expect(read(lines).costs).toBe(costs));

  it('stays one quantity through lets and sums, while conditions see its written value', () => {
    const text = `let wage = 18\nlet hour[t] = t wage + 1 for t in 1..3\nlet day = sum(t in 1..3 if hour[t] wage > 400) hour[t]
      min day x - 2 wage y\nwage ~ [1, 2]`;
    expect(meaning(text).variables).toEqual(['x 0..Infinity 2 5 wage', 'y 0..Infinity 0 -2 wage']);
  });

  it('may be tied to others by a form', () => {
    const { model } = compile(`${MODEL}price ~ ± 50%\nprice[rye] - price[oats] ~ [1, 3]`);
    expect(model.groups.map(({ coefficients, forms }) => [coefficients.length, forms.length])).toEqual([
      [2, 3],
      [1, 1],
    ]);
  });

  it('gives its level to each inequality that states none, the highest winning', () => {
    const lines = `a: b[oats] <= most[oats]\nc: b[oats] <= most[oats] with necessity 1\nd: low[oats] b[oats] <= most[milk]
      most ~ ± 20% with necessity 0.5\nmost[milk] ~ ± 50%\nlow[oats] ~ ± 10% with necessity 0.8`;
    expect(read(lines).rows).toBe(
      'a -Infinity..4.5 1 b[oats], c -Infinity..4 1 b[oats], d -Infinity..2.4 1.08 b[oats]',
    );
  });

  it('makes a row of a bound, which still replaces the default of 0', () =>
    expect(meaning('let floor = -10\nmin x\nx >= floor\nfloor ~ ± 10% with necessity 1')).toMatchObject({
      variables: ['x -Infinity..Infinity 1'],
      rows: ['row1 -9..Infinity 1 x'],
    }));

  it.each([
    [
      'sum(f in F) price[f] low[f] b[f] <= 9\nprice, low ~ ± 1%',
      'nonlinear «price[f] low[f] b[f]»: For f = oats, this multiplies two',
    ],
    [
      'let m[f] = 1 / price[f] for f in F\nm[rye] b[rye] <= 9\nprice ~ ± 1%',
      "nonlinear «price[f]»: Dividing by the uncertain 'price[rye]' makes the model nonlinear. It is reached through m[rye].",
    ],
    ['let m = price[rye] - 1\nm b[rye] <= 9\nm, price ~ ± 1%', "'m' is computed from the uncertain 'price[rye]'"],
    ['most[f] b[f] <= 90 for f in F\nmost ~ ± 10%', "missing-necessity «most[f]»: 'most[oats]' is uncertain"],
    [
      'price[f] ~ tri(price[f], low[f], 9) for f in F',
      "reversed-core «price[f], low[f], 9»: These numbers must not fall, but for 'price[oats]'",
    ],
    ['price[rice] ~ ± 1', 'outside-set «price[rice]»'],
    ['prise ~ ± 1%', "Did you mean 'price'?"],
    ['b ~ ± 1%', "For its cost, write 'cost b ~ …'"],
    ['most ~ ± 1%', 'unused-range «most»'],
    ['price ~ ± 2 together', 'the range is in percent'],
    ['price[oats] ~ ± 2% together as k\nprice[rye] ~ ± 3% together as k', "'k' is one quantity"],
    ['price[oats] ~ ± 1\nprice[oats] - price[rye] ~ [-3, 0]', 'bad-form «price[rye]»'],
    [
      'cost b[oats] ~ 5 ± 10%',
      "percent-base «10%»: The percentage is of the written value, which for 'b[oats]' is 2 and not 5",
    ],
    ['accept loss 3% to 1%', 'bad-accept'],
    ['accept loss 1 to 3%', 'bad-accept'],
    ['accept loss -1', 'bad-accept'],
  ])('is refused or doubted once in %j', (lines, wanted) =>
    expect(complaints(MODEL + lines)).toEqual([expect.stringContaining(wanted)]),
  );

  it('has a percentage of the written cost, whatever its centre', () => {
    expect(complaints('min 5 x\ncost x ~ 5 ± 10%')).toEqual([]);
    expect(meaning('min 4 x\ncost x ~ 5 ± 10%').forms).toEqual(['cost x 5 5 0.4 0.4 linear linear']);
    expect(fixed('min 4 x\ncost x ~ 5 ± 10%')).toBe('min 4 x\ncost x ~ 5 ± 0.5');
  });
});

it.each([
  ['accept loss 500', { from: 500, to: 500, percent: false }],
  ['accept loss 9\naccept loss 1% to 3%', { from: 1, to: 3, percent: true }],
  ['let loss = 2\naccept loss 0 to loss%', { from: 0, to: 2, percent: true }],
])('reads %j', (lines, wanted) => expect(compile(`min x\n${lines}`).model.accept).toMatchObject(wanted));
