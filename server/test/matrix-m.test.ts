// The paper's M, by mathjs's matrices over fractions: M = [-(B⁻¹ N)ᵀ | I]. Nothing of that comes from the product.
import { all, create } from 'mathjs';
import { expect, it } from 'vitest';
import { optimumOf } from './support/analyse';
import { range, seeded, seeds } from './support/random';

const math = create(all, { number: 'Fraction' });
const inFractions = (rows) => math.matrix(rows.map((row) => row.map((entry) => math.fraction(entry))));
const sum = (weights, letter) => weights.map((weight, at) => `${weight} ${letter(at)}`).join(' + ');

it('r_k, w_k and τ_k are those of the matrix M', () => {
  let compared = 0;
  for (const seed of seeds(20)) {
    const random = seeded(seed);
    const [rows, columns] = [range(random.int(2, 4)), range(7)];
    const a = rows.map(() => columns.map(() => random.int(1, 9)));
    const costs = columns.map(() => ({ core: random.int(5, 40), left: random.int(1, 4), right: random.int(1, 4) }));
    const text = [
      `minimize ${columns.map((at) => `c${at} x${at}`).join(' + ')}`,
      ...a.map((row) => `${sum(row, (at) => `x${at}`)} = ${row.reduce((total, entry) => total + entry)}`),
      ...costs.map(({ core, left, right }, at) => `c${at} ~ tri(${core - left}, ${core}, ${core + right})`),
    ].join('\n');
    const plan = optimumOf(text, { loss: 'none' });
    if (plan.kind !== 'nbf') continue;
    const basic = plan.basis.map((name) => Number(name.slice(1)));
    const inverse = math.inv(inFractions(a.map((row) => basic.map((at) => row[at]))));
    for (const column of plan.columns) {
      const moves = math.multiply(inverse, inFractions(a.map((row) => [row[column.index]]))).toArray();
      const rowOfM = [
        [column.index, math.fraction(1)],
        ...basic.map((at, place) => [at, math.unaryMinus(moves[place][0])]),
      ];
      const total = (of) =>
        math.sum(rowOfM.map(([at, entry]) => math.multiply(entry, math.fraction(of(costs[at], entry)))));
      const r = total(({ core }) => core);
      const w = total(({ left, right }, entry) => (entry.s > 0 ? left : -right));
      for (const [field, wanted] of Object.entries({ margin: r, weight: w, tau: math.divide(r, w) }))
        expect(math.fraction(column.fractions[field] ?? column[field]).toFraction(), text).toBe(wanted.toFraction());
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(40);
});
