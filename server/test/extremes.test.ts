// Figures at the edge of what a double can tell: small moves of large values, and degrees next to 0 and 1.
import { describe, expect, it } from 'vitest';
import { analyse, expectNear, optimumOf } from './support/analyse';

describe.each([
  [1e9, 0.005],
  [1e12, 0.25],
  [1e15, 0.003],
  [123456789.25, 0.0001],
])('beside a value of %d, a move of %d', (large, small) => {
  const text = `minimize a x + 10 y\nneed: x + y >= ${large}\ny <= ${small}\na ~ 9 ± 3\naccept loss ${small / 5}`;

  it.each([false, true])('keeps both its halves (floats: %s)', (floats) => {
    const { plans, sweeps, regret } = analyse(text, { floats, parts: ['regret'], sweeps: [{ name: 'a' }] });
    expectNear(plans[0].loss.lower / small, 2, 1e-9);
    expectNear(plans[0].softNecessity, 0.4, 1e-6);
    expect(sweeps[0].breakpoints.map((value) => +value.toFixed(9))).toEqual([10]);
    // At a share s of the move, 2 (1 - s) is lost where a is 12, and 4 s where it is 6.
    expectNear(regret.minimax.regret.upper / small, 4 / 3, 1e-6);
  });
});

it('a move that only a row stops is kept, where both its halves are large', () => {
  const text = 'minimize a x + 10 y\nx + y >= 2e12\nlow: 2 y >= 2e12\nhigh: 2 y <= 2e12 + 8\na ~ 9 ± 3';
  expectNear(optimumOf(text).loss, 8);
});

it('a long value of a candidate leaves the others as they are written', () => {
  const model = 'minimize a x + 10 y + z\nx + y >= 1000000000\nz >= 1/3\na ~ 9 ± 0.5';
  for (const x of [1000000001, 1000000000.5]) {
    const [, plan] = analyse(`${model}\ncandidate k: x = ${x}, z = 0.3333333333`).plans;
    expect([plan.values[0], plan.necessity.upper]).toEqual([x, 0]);
    expectNear(plan.loss, 9.5 * (x - 1e9), 1e-6);
  }
});

describe('a degree is 1 only where nothing can go wrong', () => {
  it.each([
    ['shape L(r) = (1 - r)^8\na ~ LL(9, 9, 1, 1.005)', ''],
    ['a ~ LR(9, 9, 0.02, 0.02, gauss, gauss)', ''],
    ['a ~ LR(9, 9, 0.5, 0.02, linear, gauss)', 'x + 2 y >= 1000\nx + 3 y >= 1000'],
  ])('μ_NS with %j', (range, rows) => {
    for (const floats of [false, true]) {
      const { necessity } = optimumOf(`minimize a x + 10 y\nx + y >= 1000\n${rows}\n${range}`, { floats });
      expect(necessity.upper).toBeLessThan(1);
      expectNear(necessity, 1);
    }
  });

  it('and so the loss is still looked for', () => {
    expectNear(
      optimumOf('shape L(r) = (1 - r)^8\nminimize a x + 10 y\nx + y >= 1e6\na ~ LL(9, 9, 1, 1.005)').loss,
      5000,
    );
  });

  it('soft necessity, on both sides of the loss', () => {
    const soft = (loss) =>
      optimumOf(`minimize a x + 10 y\nx + y >= 1000\na ~ LR(9, 9, 1, 11, squared, squared)\naccept loss ${loss}`)
        .softNecessity;
    expect(soft(9997).upper).toBeLessThan(1);
    expect(soft(10000).lower).toBe(1);
    const text = 'shape L(r) = (1 - r)^8\nminimize a x + 10 y\nx + y >= 1\na ~ LL(9, 9, 1, 1.005)\naccept loss 1';
    expect(optimumOf(text).softNecessity.lower).toBe(1);
  });
});

it('a degree is 0 only where it is never so', () => {
  const rival = 'shape L(r) = (1 - r)^8\nminimize a x + 10 y\nx + y >= 1\na ~ LL(9, 9, 1, 1.005)\ncandidate k: y = 1';
  expect(analyse(rival).plans[1].possibility.lower).toBeGreaterThan(0);
  const { softNecessity } = optimumOf('minimize a x + 10 y\nx + y >= 1\na ~ 10 ± 5\naccept loss 0.0000001');
  expect(softNecessity.lower).toBeGreaterThan(0);
});

it('the cut at 1 holds the flat top of a shape, and none that only rounding makes', () => {
  const regretOf = (shape, spread) =>
    analyse(`shape s(r) = ${shape}\nminimize a x + 10 y\nx + y >= 10\na ~ LR(9, 9, ${spread}, ${spread}, s, s)`, {
      parts: ['regret'],
      cut: 1,
    }).regret.plans[0].regret;
  expectNear(regretOf('min(1, 2 - 2 r)', 4), 10);
  expectNear(regretOf('1 - r^8', 400), 0);
});

it('a polytope whose forms differ by nine digits has a centre', () => {
  const text = `maximize q x
x <= 4
p - q ~ trap(-999999994.5, -999999994, -999999994, -999999993)
p ~ trap(5, 5.5, 6.5, 7)
q ~ trap(750000000, 1000000000, 1000000000, 2000000000)`;
  expect(optimumOf(text)).toMatchObject({ objective: 4e9, necessity: { lower: 1 } });
});
