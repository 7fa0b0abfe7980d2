import { degreeAt } from '../../fuzzy/degree';
import { CANCELLATION, DEGREE_GAP } from '../../numbers/tolerances';
import { settled, type AcceptedLoss, type Figure } from '../result';
import type { Effort } from '../scenarios/effort';
import { Unbounded, type Adversary } from '../worst-case/adversary';
import { lossTo, type KnownPlan } from '../worst-case/rival-pool';
import { WorstCase } from '../worst-case/worst-case';
import { goalAt, levelPast } from './levels';
import { Minimax } from './minimax';
import { AbsoluteRating } from './rating';

/** A level, and by how much the minimax regret on its cut exceeds the goal, where that is known. */
interface Probe {
  level: number;
  excess?: number;
}

/**
 * The plan with the highest soft necessity: the minimax plan of the lowest level at which the minimax regret is within
 * the goal. That level is found by the secant method, with a bisection whenever that is slow.
 */
export class Softest {
  private failing: Probe;
  private safe: Probe;
  private last?: { level: number; minimax: Minimax<AbsoluteRating> };

  /** `plan` is known to reach `degree`. */
  constructor(
    public plan: KnownPlan,
    degree: number,
    private readonly goal: AcceptedLoss,
    { context }: Adversary,
  ) {
    this.failing = { level: context.costs.boundedLevel(0) };
    this.safe = { level: 1 - degree };
  }

  get figure(): Figure {
    const [lower, upper] = [degreeAt(this.safe.level), degreeAt(this.failing.level)];
    return this.safe.level - this.failing.level > DEGREE_GAP ? { lower, upper } : settled(lower);
  }

  private minimaxAt(level: number, adversary: Adversary): Minimax<AbsoluteRating> {
    if (this.last?.level === level) return this.last.minimax;
    const cut = adversary.prices.cutAt(level);
    const rate = (plan: KnownPlan, now: Adversary): AbsoluteRating =>
      new AbsoluteRating(plan, new WorstCase(plan.worth, cut, now));
    // The scenarios of the last level, with the prices moved to this cut, leave little to find.
    const start = this.last?.minimax.best.plan ?? this.plan;
    const rivals = new Set(this.last?.minimax.scenarios.map(({ rival }) => rival));
    const scenarios = [...rivals].map((rival) => ({
      ...lossTo(start.worth, rival, cut, adversary.prices),
      divisor: 1,
    }));
    this.last = { level, minimax: new Minimax(rate(start, adversary), rate, scenarios) };
    return this.last.minimax;
  }

  /** False when the effort did not decide the level. */
  private test(level: number, adversary: Adversary, effort: Effort): boolean {
    const goal = goalAt(this.goal, level);
    try {
      const { figure, best } = this.minimaxAt(level, adversary).tighten(adversary, effort);
      const isPast = (regret: number): boolean => regret > goal + CANCELLATION * best.search.worst.size;
      if (isPast(figure.lower)) this.failing = { level, excess: figure.lower - goal };
      else if (isPast(figure.upper)) return false;
      else [this.safe, this.plan] = [{ level, excess: figure.upper - goal }, best.plan];
    } catch (error) {
      if (!(error instanceof Unbounded)) throw error;
      this.failing = { level: Math.min(this.safe.level, levelPast(error.gain, level, adversary.prices)) };
    }
    return true;
  }

  private nextLevel(isSlow: boolean): number {
    const { failing, safe } = this;
    const width = safe.level - failing.level;
    if (failing.excess === undefined && !isSlow) return failing.level;
    if (safe.excess === undefined && !isSlow) return safe.level - DEGREE_GAP / 2;
    const step = isSlow ? width / 2 : (width * failing.excess!) / (failing.excess! - safe.excess!);
    return failing.level + Math.max(DEGREE_GAP / 2, Math.min(width - DEGREE_GAP / 2, step));
  }

  tighten(adversary: Adversary, effort: Effort, onBound: () => void): void {
    const widths: number[] = [];
    for (let undecided = 0; this.safe.level - this.failing.level > DEGREE_GAP && !effort.isSpent; onBound()) {
      const width = this.safe.level - this.failing.level;
      const isSlow = undecided > 0 || width > (widths.at(-3) ?? Infinity) / 2;
      widths.push(width);
      if (this.test(this.nextLevel(isSlow), adversary, effort.share(undecided > 1 ? 1 : 0.3))) undecided = 0;
      else if (++undecided > 2) break;
    }
  }
}
