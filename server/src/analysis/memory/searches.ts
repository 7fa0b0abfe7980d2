import { sameValues } from '../../numbers/sparse';
import type { Clock } from '../../solver/clock';
import type { DecisionSearch } from '../firmness/decision-ranges';
import type { WholeDegrees } from '../integer/plans';
import type { LimitSearch } from '../limits/search';
import type { PlansAlong } from '../limits/sweep';
import type { Robustness } from '../necessity/robustness';
import { Losses } from '../regret/losses';
import type { RegretStudy } from '../regret/regret';
import type { SoftNecessity } from '../regret/soft-necessity';
import {
  isSettled,
  type AcceptedLoss,
  type Figure,
  type Progress,
  type Rivals,
  type Safety,
  type Sensitivity,
} from '../result';
import type { SweepSearch } from '../sweep/sweep';
import { Findings } from '../worst-case/adversary';

/** Up to which time limit a search need not run again: any if it is settled, and none if it was cancelled. */
const goodFor = (figures: Figure[], seconds: number, clock: Clock): number =>
  figures.every(isSettled) ? Infinity : clock.cancelled?.() ? -1 : seconds;

/** The searches on one model, finished or not. They hold no LP and no place in the text, so only a real edit outdates them. */
export class Searches {
  readonly findings = new Findings();
  readonly losses = new Losses();
  /** Why the search for the losses stopped last; undefined before it has begun. */
  lossStoppedBy?: Progress;
  /** How the searches for what each price is worth knowing stopped last. */
  driversStoppedBy?: Progress;
  /** The plans that have had their fixed amount of work. */
  readonly quicklyRated: number[][] = [];
  softs: { values: number[]; goal: AcceptedLoss; search: SoftNecessity; stoppedBy: Progress }[] = [];
  /** One for each cut that was asked for; the last one is shown. */
  regrets: RegretStudy[] = [];
  sensitivity?: Sensitivity;
  rivals?: { most: number; found: Rivals };
  decisions?: DecisionSearch;
  sweeps: SweepSearch[] = [];
  safety?: Safety;
  /** The model's own plans for each sweep of its dual. */
  readonly plansAlong = new WeakMap<SweepSearch, PlansAlong>();
  /** Only a dual has it. */
  limits?: LimitSearch;
  /** The μ_NS of an LP's optimum, or the degrees of each whole plan, with the time limit that the search ran into, if any. */
  private measured?: { robustness: Robustness; seconds: number };
  private readonly degrees: { values: number[]; degrees: WholeDegrees; seconds: number }[] = [];

  /** Whether any has something to show. */
  get hasBegun(): boolean {
    return this.findings.pool.plans.length > 0;
  }

  /** It is measured anew only with a longer time limit than the one that stopped it. */
  robustnessWithin(seconds: number): Robustness | undefined {
    return this.measured && seconds <= this.measured.seconds ? this.measured.robustness : undefined;
  }

  keepRobustness(robustness: Robustness, seconds: number, clock: Clock): void {
    this.measured = { robustness, seconds: goodFor([robustness.necessity, robustness.tolerance], seconds, clock) };
  }

  degreesOf(values: number[], seconds: number): WholeDegrees | undefined {
    return this.degrees.find((one) => seconds <= one.seconds && sameValues(one.values, values))?.degrees;
  }

  keepDegrees(values: number[], degrees: WholeDegrees, seconds: number, clock: Clock): void {
    const { necessity, tolerance, possibility } = degrees;
    this.degrees.push({ values, degrees, seconds: goodFor([necessity, tolerance, possibility], seconds, clock) });
  }
}
