import { describe, expect, it } from 'vitest';
import { compile } from '../src/compile/compile';
import { Clock } from '../src/solver/clock';
import { withDecimals } from '../src/solver/extended-precision';
import { Lp } from '../src/solver/lp';
import { programOf } from '../src/solver/program';
import { proofOf } from '../src/solver/proofs';
import { Reduction } from '../src/solver/reduction';
import { rowsHold, BasicSolution } from '../src/solver/basic-solution';
import { analyse, engine, expectNear } from './support/analyse';
import { dot } from './support/brute-force';
import { range, seeded, seeds } from './support/random';
import { randomModel } from './support/random-model';

/** Rows that decide nothing: sums for a report, chains of them, sums that may be negative, and variables held at zero. */
function idleRows(random, count) {
  const kinds = [
    (at) => `report${at} = ${random.int(1, 9)} size0 + 0.5 size1 + ${random.int(0, 3)}`,
    (at) => `report${at} = x0 - 3 x1 - 2\nfree report${at}`,
    (at) => `report${at} = first${at} + unused${at}\nfirst${at} = 2 size1\n1 <= unused${at} <= 2`,
    (at) => `nothing${at} + 0 x0 = 0\nnothing${at} + size0 + 0 x1 >= 0`,
    (at) => `x0 + x1 - over${at} <= 1`,
  ];
  return ['size0 = x0 + 2', 'size1 = x1 + 2', ...range(count).map((at) => random.pick(kinds)(at))].join('\n');
}

function modelsOf(seed) {
  const plain = randomModel(seed, { structure: 'box', degenerate: seed % 2 === 0 }).text.replace(/\ncandidate.*/g, '');
  return [plain, `${plain}\n${idleRows(seeded(seed), 1700)}`];
}

describe('a large model with idle rows', () => {
  it('has the figures of the model without them', () => {
    for (const seed of seeds(4)) {
      const [plain, padded] = modelsOf(seed).map((text) => analyse(text, { parts: ['regret'], cut: 0.25 }));
      expectNear(padded.plans[0].objective, plain.plans[0].objective);
      expectNear(padded.plans[0].tolerance, plain.plans[0].tolerance.lower);
      expectNear(padded.regret.minimax.regret, plain.regret.minimax.regret.lower, 1e-6);
    }
  });

  it('is reduced to a few rows, whose basis and plan hold in the whole', () => {
    for (const seed of seeds(4)) {
      const program = programOf(compile(modelsOf(seed)[1]).model);
      const costs = new Float64Array(program.columns).map((_, column) => [seed - 1.5, 1][column] ?? 0);
      const reduction = Reduction.of(program, (column) => column < 2);
      // Signs alone do not show that the rows with 'over' are idle.
      expect(reduction.program.rows - modelsOf(seed)[1].match(/over/g).length).toBeLessThan(10);
      const lp = new Lp(engine, reduction.program);
      lp.setCosts(reduction.restrictCosts(costs));
      expect(lp.solve(new Clock(Infinity))).toBe('optimal');
      const [values, basis] = [reduction.expandValues(lp.values()), reduction.expandBasis(lp.basis())];
      lp.dispose();
      const proof = proofOf(new BasicSolution({ program, bounds: withDecimals(program), costs }, basis));
      expect([proof.outcome, rowsHold(program, values)]).toEqual(['optimal', true]);
      expect(values.every((value, at) => value >= program.lower[at] && value <= program.upper[at])).toBe(true);
      expectNear(dot(costs, values), dot(costs, proof.solution.point.values));
    }
  });

  it('is infeasible where a row holds at zero what must be more', () =>
    expect(analyse(`${modelsOf(0)[1]}\nheld + 0 x0 = 0\nheld >= 1`).status).toBe('infeasible'));
});
