import { CANCELLATION, MIP_SLACK, REGRET_GAP } from '../../numbers/tolerances';
import type { Figure } from '../result';
import type { Effort } from '../scenarios/effort';
import type { PriceCut, Worth } from '../scenarios/price-space';
import { lossTo, worstOf, type Loss } from './rival-pool';
import type { Adversary } from './adversary';

/** Whether two bounds are as close as they can be brought, for a loss with terms of some size. */
export const meet = (lower: number, upper: number, size: number): boolean =>
  upper <= lower + REGRET_GAP * Math.abs(lower) + CANCELLATION * size;

export interface Hooks {
  /** Ends the search early. */
  until?: () => boolean;
  onBound?: () => void;
}

/** What is known of a target's worst loss on a cut: one that occurs, and a bound on all. */
export class LossBracket {
  worst: Loss;
  upper = Infinity;
  protected hooks: Hooks = {};
  private recalled = { count: 0, losses: [] as Loss[] };

  /** With a `threshold`, the only question is whether the loss exceeds it. */
  constructor(
    readonly target: Worth,
    readonly cut: PriceCut,
    adversary: Adversary,
    protected readonly threshold?: number,
  ) {
    this.worst = lossTo(target, adversary.optimum, cut, adversary.prices);
  }

  get lower(): number {
    return this.worst.value;
  }

  get isClosed(): boolean {
    return meet(this.lower, this.upper, this.worst.size);
  }

  get figure(): Figure {
    return { lower: this.lower, upper: this.isClosed ? this.lower : this.upper };
  }

  /** Whether the loss stays within the threshold, if that is known. */
  get passes(): boolean | undefined {
    const { threshold, lower, upper, worst } = this;
    if (threshold === undefined) return undefined;
    if (lower > threshold + CANCELLATION * worst.size) return false;
    return this.isClosed || meet(threshold, upper, worst.size) ? true : undefined;
  }

  /** Takes a bound that is known from elsewhere. */
  limitTo(bound: number): void {
    if (!(bound < this.upper)) return;
    this.upper = Math.max(bound, this.lower);
    this.hooks.onBound?.();
  }

  protected take(loss: Loss | undefined, { findings }: Adversary): void {
    if (!loss || loss.value <= this.lower) return;
    this.worst = loss;
    findings.pool.add(loss.rival);
    // A loss that really occurs shows up a bound below it.
    if (this.upper < loss.value) this.upper = this.isBeaten(this.upper) ? Infinity : loss.value;
    this.hooks.onBound?.();
  }

  protected isBeaten(bound: number): boolean {
    return bound < this.lower - MIP_SLACK * Math.abs(this.lower) - CANCELLATION * this.worst.size;
  }

  protected goesOn(effort: Effort): boolean {
    return !this.isClosed && this.passes === undefined && !this.hooks.until?.() && !effort.isSpent;
  }

  /** Takes what other searches have found since, with no LP. Returns the two worst losses known. */
  recall(adversary: Adversary): Loss[] {
    const { pool } = adversary.findings;
    if (pool.plans.length > this.recalled.count) {
      const rivals = [...this.recalled.losses.map(({ rival }) => rival), ...pool.plans.slice(this.recalled.count)];
      this.recalled = { count: pool.plans.length, losses: worstOf(rivals, this.target, this.cut, adversary.prices, 2) };
      this.take(this.recalled.losses[0], adversary);
    }
    if (pool.completeFrom <= this.cut.level) this.limitTo(this.lower);
    return this.recalled.losses;
  }
}
