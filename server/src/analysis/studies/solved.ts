import type { Program } from '../../solver/program';
import type { Context } from '../context';
import type { Searches } from '../memory/searches';
import type { BestPlan } from '../plan/optimum';
import type { Analysis, Plan, Rivals, Sensitivity } from '../result';
import type { Adversary } from '../worst-case/adversary';

export interface Measuring {
  analysis: Analysis;
  context: Context;
  searches: Searches;
  adversary(): Adversary;
  /** The time limit. */
  seconds: number;
  wantsPictures: boolean;
  /** Call it whenever the plans' figures have tightened. */
  update(): void;
}

/** A model with its best plan, and the few steps that depend on whether that has a basis. All searches are shared. */
export interface Solved {
  best: BestPlan;
  /** The program for all that follows the first solve. */
  program: Program;
  /** Adds the optimum and the candidates to the analysis, each with μ_NS, the tolerance and μ_ΠS. */
  measure(measuring: Measuring): void;
  /** `isCheap` leaves out the dear searches. */
  sensitivity(optimum: Plan, context: Context, adversary: Adversary, isCheap: boolean): Sensitivity;
  /** `level` is that of the cut of the loss. */
  rivals(most: number, context: Context, adversary: Adversary, level: number): Rivals;
}
