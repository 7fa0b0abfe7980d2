import { degreeAt } from '../../fuzzy/degree';
import { bisect } from '../../numbers/bisect';
import { DEGREE_GAP, LEAST_RATIO } from '../../numbers/tolerances';
import { settled, type AcceptedLoss, type Figure } from '../result';
import type { Effort } from '../scenarios/effort';
import { combined, type Worth } from '../scenarios/price-space';
import { Unbounded, type Adversary } from '../worst-case/adversary';
import { WorstCase } from '../worst-case/worst-case';
import { goalAt, levelPast, lowestLevel } from './levels';

/** Where no level can be decided, a bracket this narrow is not worth splitting again. */
const COARSE_LEVELS = 0.02;

/**
 * Soft optimality, after Inuiguchi and Sakawa (1998): the lowest level on whose cut a plan loses no more than is
 * accepted there. Each rival that beats the goal gives the level at which it stops doing so, and the search moves up
 * to that, until it proves that none is left.
 */
export class SoftNecessity {
  /** Every lower level fails. */
  private lowest: number;
  /** The search that time ran out on. */
  private search?: WorstCase;

  /** `safe` is a level that is known to pass, or 1. */
  constructor(
    private readonly target: Worth,
    private readonly goal: AcceptedLoss,
    private safe: number,
    { context }: Adversary,
  ) {
    this.lowest = context.costs.boundedLevel(0);
  }

  get figure(): Figure {
    return this.isOpen ? { lower: degreeAt(this.safe), upper: degreeAt(this.lowest) } : settled(degreeAt(this.safe));
  }

  /** A degree of 1 says "always", and one of 0 "never". So however narrow the bracket is, those ends get their own test. */
  private get isOpen(): boolean {
    const { lowest, safe } = this;
    return safe - lowest > (lowest === 0 ? 0 : safe === 1 ? LEAST_RATIO : DEGREE_GAP);
  }

  /** Loss is convex in the prices, so a cut that is a share of another as wide loses at most that share as much. */
  takeBound({ cut, upper }: WorstCase, { prices, context, best }: Adversary): void {
    const centre = context.costs.toCore.low;
    const passes = (level: number): boolean => {
      const { low, high } = prices.cutAt(level).forms;
      const shareOf = (end: number, wider: number, form: number): number =>
        end === centre[form] || Math.abs(wider) === Infinity ? 0 : (end - centre[form]) / (wider - centre[form]);
      const share = prices.movingForms.reduce(
        (most, form) =>
          Math.max(
            most,
            shareOf(low[form], cut.forms.low[form], form),
            shareOf(high[form], cut.forms.high[form], form),
          ),
        0,
      );
      return (1 - share) * (this.target.base + best.gap) + share * upper <= goalAt(this.goal, level);
    };
    const from = Math.max(cut.level, this.lowest);
    if (upper < Infinity && from < this.safe && passes(this.safe))
      this.safe = passes(from) ? from : bisect(from, this.safe, passes);
  }

  /** False when the effort did not decide the level. */
  private test(level: number, adversary: Adversary, effort: Effort): boolean {
    const { target, goal } = this;
    const { prices } = adversary;
    const search =
      this.search?.cut.level === level
        ? this.search
        : new WorstCase(target, prices.cutAt(level), adversary, goalAt(goal, level));
    const raise = (to: number): number => (this.lowest = Math.min(this.safe, to > level ? to : level + DEGREE_GAP / 4));
    try {
      const { passes, worst } = search.tighten(adversary, effort);
      if (passes) this.safe = level;
      else if (passes === false) raise(lowestLevel(combined(target, -1, worst.rival.worth), goal, level, prices));
      else if (level === this.lowest) this.search = search;
      if (passes === undefined) this.takeBound(search, adversary);
      return passes !== undefined;
    } catch (error) {
      if (!(error instanceof Unbounded)) throw error;
      raise(levelPast(error.gain, level, prices));
      return true;
    }
  }

  tighten(adversary: Adversary, effort: Effort, onBound: () => void): this {
    // Narrower cuts are easier, so where the lowest level resists, higher ones give a proven lower bound meanwhile.
    for (let undecided = -Infinity; this.isOpen; onBound()) {
      const isLastTry = this.safe - undecided < COARSE_LEVELS;
      const level = isLastTry || undecided < this.lowest ? this.lowest : (undecided + this.safe) / 2;
      if (this.test(level, adversary, effort.share(isLastTry ? 1 : 0.3))) continue;
      if (isLastTry || effort.isSpent) break;
      undecided = Math.max(undecided, level);
    }
    return this;
  }
}
