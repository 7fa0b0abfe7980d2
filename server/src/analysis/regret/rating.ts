import type { Figure } from '../result';
import type { Effort } from '../scenarios/effort';
import type { Adversary } from '../worst-case/adversary';
import type { Hooks } from '../worst-case/loss-bracket';
import type { KnownPlan, Loss } from '../worst-case/rival-pool';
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
    return [this.search.worst, ...others].map((loss) => ({
      shift: this.sharpest(loss, adversary),
      rival: loss.rival,
      divisor: 1,
    }));
  }

  /**
   * Where a whole rival buys its least of something, no plan buys less, so the high price is the worst for all of them;
   * and the low one where it buys its most. That holds too where this plan buys the same.
   */
  private sharpest({ shift, rival }: Loss, adversary: Adversary): Float64Array {
    if (adversary.vertex || !adversary.prices.isBox) return shift;
    const { cut, target } = this.search;
    const { least, most } = adversary.rangesAt(cut);
    return shift.map((own, price) => {
      const bought = rival.worth.slopes[price];
      const end = bought <= least[price] ? cut.high[price] : bought >= most[price] ? cut.low[price] : own;
      return bought === target.slopes[price] && Number.isFinite(end) ? end : own;
    });
  }

  explore(starts: number, adversary: Adversary, effort: Effort): void {
    this.search.explore(starts, adversary, effort);
  }

  tighten(adversary: Adversary, effort: Effort, hooks?: Hooks): void {
    this.search.tighten(adversary, effort, hooks);
  }
}
