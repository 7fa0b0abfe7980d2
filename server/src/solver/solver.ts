import type { Clock } from './clock';
import type { Proof } from './proofs';

/** Why a solve ended, apart from what it has: one that `stopped` may have a plan and a bound. `failed` has nothing. */
export type Outcome = Proof['outcome'] | 'stopped' | 'failed';

/** The best plan at some costs, for a program with or without whole numbers. It always minimises. Dispose of it. */
export interface Solver {
  /** Columns past the end of `costs` cost nothing. */
  setCosts(costs: ArrayLike<number>): void;
  /** Sets the bounds of the variables from `first` on. */
  setBounds(first: number, lower: ArrayLike<number>, upper: ArrayLike<number>): void;
  /** Adds the row `Σ weights · x <= upper`. */
  addCut(weights: Float64Array, upper: number): void;
  /** A plan that is likely to be good. Only branch and bound has a use for it. */
  suggest?(plan: ArrayLike<number>): void;
  /** It ends as `stopped` after `mostPivots` pivots. */
  solve(clock: Clock, mostPivots?: number): Outcome;
  /** How many the last solve took. */
  readonly pivots: number;
  /** After `optimal`: the columns and then the rows' activities. */
  values(): Float64Array;
  /** After `stopped`: the best plan so far, if there is one. */
  feasibleValues(): Float64Array | undefined;
  /** No plan costs less. After `optimal` it is the objective. */
  readonly bound: number;
  /** After `unbounded`: the change of every variable along a direction that improves without end. */
  readonly ray: Float64Array | undefined;
  dispose(): void;
}
