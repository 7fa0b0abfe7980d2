import { CANCELLATION, REGRET_GAP } from '../../numbers/tolerances';
import type { Figure } from '../result';
import type { Effort } from '../scenarios/effort';
import { combined, scaled, worthAt, type PriceCut, type Worth } from '../scenarios/price-space';
import type { KnownPlan } from '../worst-case/rival-pool';
import type { Adversary } from '../worst-case/adversary';
import type { Hooks } from '../worst-case/loss-bracket';
import { WorstCase } from '../worst-case/worst-case';
import { peakOf } from './best-objective';
import type { RegretScenario } from './master';
import type { Rating } from './rating';

/** The achievement rate of Inuiguchi and Sakawa (1997), from the regret relative to the best objective. */
export function rateOf({ lower, upper }: Figure, sign: number): Figure {
  const rate = (regret: number): number => (sign > 0 ? 1 / (1 + regret) : 1 - regret);
  return { lower: rate(upper), upper: rate(lower) };
}

/**
 * A plan's worst regret relative to the best objective z, by Dinkelbach's method. With costs f turned so that lower is
 * better, it is at most ρ when `f(plan) - β · f(best)` is nowhere positive, for β = 1 ± ρ. Divided by β, that is the
 * worst case of a target; where that is positive, it gives a higher ρ.
 */
export class RelativeRating implements Rating {
  figure: Figure = { lower: 0, upper: Infinity };
  private worst: RegretScenario;
  private search?: WorstCase;
  private readonly cost: Worth;

  /** `least` is a positive lower bound on z over the cut. */
  constructor(
    readonly plan: KnownPlan,
    private readonly cut: PriceCut,
    private readonly least: number,
    adversary: Adversary,
  ) {
    const { objective, optimum } = adversary;
    this.cost = combined(objective, 1, plan.worth);
    this.worst = { shift: optimum.worth.slopes, rival: optimum, divisor: Math.abs(objective.base) };
    this.figure.lower = Math.max(0, plan.worth.base / this.worst.divisor);
  }

  scenarios(): RegretScenario[] {
    return [this.worst];
  }

  /** Whether the plan does worse at a shift than anywhere so far; undefined if the best plan there was not found. */
  private isWorseAt(shift: Float64Array | undefined, adversary: Adversary, effort: Effort): boolean | undefined {
    const rival = shift && adversary.bestAt(shift, this.cut, effort);
    if (!rival) return undefined;
    const divisor = Math.abs(worthAt(combined(adversary.objective, 1, rival.worth), shift).value);
    const regret = worthAt(combined(this.plan.worth, -1, rival.worth), shift).value / divisor;
    if (regret <= this.figure.lower * (1 + CANCELLATION)) return false;
    this.worst = { shift, rival, divisor };
    this.figure = { lower: regret, upper: Math.max(regret, this.figure.upper) };
    this.search = undefined;
    return true;
  }

  private close(): void {
    this.figure = { lower: this.figure.lower, upper: this.figure.lower };
  }

  /** A profit that can fall to 0 makes β negative. The worst case is then no corner, but the peak of a concave function. */
  private climbPeaks(adversary: Adversary, effort: Effort): void {
    const { cost, cut } = this;
    let isWorse =
      this.isWorseAt(adversary.prices.mostOf(cost, cut).shift, adversary, effort) === undefined ? undefined : true;
    while (isWorse && this.figure.lower > 1 + CANCELLATION) {
      const target = combined(adversary.objective, 1 / (this.figure.lower - 1), cost);
      isWorse = this.isWorseAt(peakOf(target, cut, adversary, effort), adversary, effort);
    }
    if (isWorse !== undefined) this.close();
  }

  private run(adversary: Adversary, effort: Effort, work: (search: WorstCase) => void): void {
    const { sign } = adversary.context.costs;
    if (this.figure.lower === this.figure.upper) return;
    if (sign < 0 && adversary.prices.mostOf(this.cost, this.cut).value >= 0) return this.climbPeaks(adversary, effort);
    for (;;) {
      const regret = this.figure.lower;
      const beta = 1 + sign * regret;
      const target = scaled(combined(this.plan.worth, -sign * regret, adversary.objective), 1 / beta);
      const search = (this.search ??= new WorstCase(target, this.cut, adversary, REGRET_GAP * regret * this.least));
      work(search);
      const upper = regret + (beta * Math.max(0, search.upper)) / this.least;
      this.figure = { lower: regret, upper: Math.min(this.figure.upper, upper) };
      if (search.passes) return this.close();
      if (search.passes === undefined || !this.isWorseAt(search.worst.shift, adversary, effort)) return;
    }
  }

  explore(starts: number, adversary: Adversary, effort: Effort): void {
    this.run(adversary, effort, (search) => search.explore(starts, adversary, effort));
  }

  tighten(adversary: Adversary, effort: Effort, hooks?: Hooks): void {
    this.run(adversary, effort, (search) => search.tighten(adversary, effort.share(0.95), hooks));
  }
}
