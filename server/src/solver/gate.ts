import { sameValues } from '../numbers/sparse';
import { WARM_TOLERANCE } from '../numbers/tolerances';
import { AT_ZERO, BASIC } from './basis';
import type { Clock } from './clock';
import type { Engine } from './engine';
import { tolerances, WARM, type HighsProgram, type HighsOptions } from './highs-program';
import { pivotFrom } from './pivots';
import { crossedBounds, proofOf, singleRowProof, type Proof } from './proofs';
import { Refinement } from './refinement';
import { BasicSolution, type LpInstance } from './basic-solution';

/** A cold start by each simplex method gets past most numerical trouble. */
const RESTARTS: HighsOptions[] = [
  { simplex_strategy: 1, presolve: 'off' },
  { simplex_strategy: 4, presolve: 'off' },
];
const MOST_REFINEMENTS = 12;
/** Up to so many faults, our own pivots are quicker than another call of the solver. */
const FEW_FAULTS = 4;
/** Each of our own pivots factorises the basis anew, so a run of them is limited to about this many entries. */
const PIVOT_WORK = 2e6;
const MOST_PIVOTS = 300;

/**
 * Stands between every LP solve and its user. It takes only the basis from HiGHS, and looks in it for a proof of
 * optimality, infeasibility or unboundedness. A basis that proves nothing is repaired.
 */
export class Gate {
  /** The last basis that was looked at. */
  solution?: BasicSolution;
  /** How many pivots HiGHS took for the last proof, repairs aside. */
  pivots = 0;

  constructor(
    private readonly engine: Engine,
    private readonly highs: HighsProgram,
  ) {}

  private examine(instance: LpInstance, statuses: Int32Array): Proof | undefined {
    this.solution = new BasicSolution(instance, statuses, this.solution);
    return proofOf(this.solution);
  }

  private pivot(most: number, clock: Clock): Proof | undefined {
    const { instance } = this.solution!;
    const limit = Math.min(most, Math.max(FEW_FAULTS, PIVOT_WORK / (instance.program.byRow.values.length + 1)));
    for (let count = 0; count < limit && !clock.expired; count++) {
      const next = pivotFrom(this.solution!, count);
      if (!(next instanceof Int32Array)) return next && (singleRowProof(this.solution!) ?? next);
      const proof = this.examine(instance, next);
      if (proof) return proof;
    }
    return undefined;
  }

  private pivotIfFew(clock: Clock): Proof | undefined {
    return this.solution!.faults <= FEW_FAULTS ? this.pivot(3 * FEW_FAULTS, clock) : undefined;
  }

  /** After a ray that is none, far from the optimum: whether HiGHS may get further with a coarser tolerance. */
  private coarsen(): boolean {
    const solution = this.solution!;
    return solution.isFeasible && solution.faults > FEW_FAULTS && this.highs.coarsenFor(solution.point.values);
  }

  private refine(clock: Clock): Proof | undefined {
    const refinement = new Refinement(this.engine, this.solution!);
    try {
      for (let round = 0; round < MOST_REFINEMENTS && !clock.expired; round++) {
        const solution = this.solution!;
        const next = refinement.improve(solution, clock);
        const isStuck = !next || sameValues(next, solution.statuses);
        const proof = isStuck
          ? this.pivot(MOST_PIVOTS, clock)
          : (this.examine(solution.instance, next) ?? this.pivotIfFew(clock));
        if (proof || this.solution === solution) return proof;
      }
    } finally {
      refinement.dispose();
    }
    return this.pivot(MOST_PIVOTS, clock);
  }

  /** Lets the next solve start from a basis that HiGHS did not find. */
  handBack({ bounds }: LpInstance, statuses: Int32Array): void {
    if (this.highs.lacksBoundOf(statuses, bounds)) this.highs.reveal(bounds);
    this.highs.setBasis(statuses);
  }

  /** After a stop, the basis that HiGHS had reached. */
  examineLast(instance: LpInstance): BasicSolution | undefined {
    const statuses = this.highs.basis();
    return statuses && new BasicSolution(instance, statuses, this.solution);
  }

  prove(instance: LpInstance, clock: Clock, mostPivots: number): Proof | 'stopped' | 'failed' {
    const { highs } = this;
    const { program, bounds } = instance;
    this.pivots = 0;
    const crossed = crossedBounds(bounds.lower, bounds.upper);
    if (crossed) return crossed;
    let isCoarse = false;
    for (let attempt = 0; attempt < 2 + RESTARTS.length; attempt++) {
      if (attempt === 1) {
        highs.reveal(bounds);
        highs.set({ ...WARM, ...tolerances(WARM_TOLERANCE) });
      } else if (attempt > 1) {
        highs.forget();
        highs.set(RESTARTS[attempt - 2]);
      }
      const claim = highs.run(clock, mostPivots - this.pivots);
      this.pivots += highs.pivots;
      if (isCoarse) highs.set(tolerances(WARM_TOLERANCE));
      if (claim === 'stopped') return claim;
      const found = highs.basis();
      if (!found && attempt === 0) continue;
      const slacks = (): Int32Array => new Int32Array(bounds.lower.length).fill(AT_ZERO).fill(BASIC, program.columns);
      const atOnce = this.examine(instance, found ?? slacks());
      if (!atOnce && attempt === 0 && claim === 'no optimum' && !isCoarse && (isCoarse = this.coarsen())) {
        attempt--;
        continue;
      }
      const proof = atOnce ?? this.pivotIfFew(clock) ?? (attempt > 0 ? this.refine(clock) : undefined);
      if (attempt > 1) highs.set(WARM);
      if (proof && !atOnce) this.handBack(instance, this.solution!.statuses);
      if (proof) return proof;
    }
    return clock.expired ? 'stopped' : 'failed';
  }
}
