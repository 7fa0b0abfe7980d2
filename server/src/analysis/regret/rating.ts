import type { Figure } from '../result';
import type { Effort } from '../scenarios/effort';
import type { KnownPlan } from '../worst-case/rival-pool';
import type { Adversary } from '../worst-case/adversary';
import type { Hooks } from '../worst-case/loss-bracket';
import type { WorstCase } from '../worst-case/worst-case';
import { regretFigure } from './losses';
import type { RegretScenario } from './master';

/** The search for one plan's worst regret, as an amount or relative to the best objective. */
export interface Rating {
  readonly plan: KnownPlan;
  readonly figure: Figure;
  /** The worst scenarios known, with no LP. */
  scenarios(adversary: Adversary): RegretScenario[];
  /** Raises the lower bound alone. */
  explore(starts: number, adversary: Adversary, effort: Effort): void;
  tighten(adversary: Adversary, effort: Effort, hooks?: Hooks): void;
}

export class AbsoluteRating implements Rating {
  constructor(
    readonly plan: KnownPlan,
    readonly search: WorstCase,
  ) {}

  get figure(): Figure {
    return regretFigure(this.search);
  }

  scenarios(adversary: Adversary): RegretScenario[] {
    const [, ...others] = this.search.recall(adversary);
    return [this.search.worst, ...others].map(({ shift, rival }) => ({ shift, rival, divisor: 1 }));
  }

  explore(starts: number, adversary: Adversary, effort: Effort): void {
    this.search.explore(starts, adversary, effort);
  }

  tighten(adversary: Adversary, effort: Effort, hooks?: Hooks): void {
    this.search.tighten(adversary, effort, hooks);
  }
}
