import { Residual, zeroDecimals } from '../numbers/decimals';
import { withDecimals } from './extended-precision';
import { contactOf } from './basis';
import { equationsOf } from './equations';
import type { Bounds } from './program';
import type { Infeasibility, Proof } from './proofs';
import { BasicSolution, type LpInstance } from './basic-solution';

// Data that was rounded can miss feasibility by a hair. Such a program is solved with that much more room.

const MOST_WIDENINGS = 3;

/** Each bound moves out by a share of itself, and a row in the conflict by a share of its terms. */
function widen(
  room: Float64Array,
  { program }: LpInstance,
  { solution, conflict }: Infeasibility,
  share: number,
): void {
  if (!solution) return;
  const { values } = solution.point;
  const residual = new Residual(equationsOf(program).byRow, { ...zeroDecimals(values.length), values });
  for (const variable of conflict.filter((one) => one >= program.columns)) {
    residual.of(variable - program.columns);
    room[variable] = Math.max(room[variable], share * (residual.terms - Math.abs(values[variable])));
  }
}

const widened = ({ lower, upper }: Bounds, room: Float64Array, share: number): Bounds => ({
  lower: lower.map((bound, at) => bound - Math.max(room[at], share * Math.abs(bound))),
  upper: upper.map((bound, at) => bound + Math.max(room[at], share * Math.abs(bound))),
});

/** The same basis on the bounds as written, if its plan then misses no row by more. Else its plan is moved onto them. */
function onWrittenBounds(solution: BasicSolution, instance: LpInstance): BasicSolution {
  const written = new BasicSolution(instance, solution.statuses, solution, 'lenient');
  if (written.isFeasible && written.improving.length === 0) return written;
  const { values, contacts } = solution.point;
  const { lower, upper } = instance.bounds;
  values.forEach((value, variable) => {
    if (value > lower[variable] && value < upper[variable]) return;
    contacts[variable] = contactOf(
      instance.bounds,
      variable,
      value <= lower[variable] ? lower[variable] : upper[variable],
    );
  });
  return solution;
}

/** What holds of a program that is infeasible by less than a `share` of its terms. `prove` solves it on other bounds. */
export function forgive(
  miss: Infeasibility,
  instance: LpInstance,
  share: number,
  prove: (instance: LpInstance) => Proof | 'stopped' | 'failed',
): ReturnType<typeof prove> {
  const room = new Float64Array(instance.bounds.lower.length);
  for (let round = 0; round < MOST_WIDENINGS && miss.share < share; round++) {
    widen(room, instance, miss, share);
    const proof = prove({ ...instance, bounds: withDecimals(widened(instance.bounds, room, share)) });
    if (typeof proof === 'string' || proof.outcome === 'unbounded') return proof;
    if (proof.outcome === 'optimal') return { ...proof, solution: onWrittenBounds(proof.solution, instance) };
    miss = proof;
  }
  return miss;
}
