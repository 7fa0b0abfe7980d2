import { hasIntegers } from '../../solver/program';
import type { Effort } from '../scenarios/effort';
import { polytopeCorners } from '../scenarios/polytope-corners';
import { worthAt } from '../scenarios/price-space';
import type { Adversary } from './adversary';
import { CornerSearch } from './corner-search';
import { listAllRivals, narrowForAll } from './groundwork';
import { climb, shaken } from './local-search';
import { LossBracket, type Hooks } from './loss-bracket';
import { openPrices } from './ranges';
import { Relaxation, type Relaxed } from './relaxation';
import { lossTo, type KnownPlan } from './rival-pool';

/** Up to this many open prices, the corners are searched and no MIP is built. */
const FEW_PRICES = 12;
/** The same where each corner is a MIP itself. */
const FEW_BESIDE_INTEGERS = 2;
/** On a huge model, a bound for each corner of so many costs far less than one solve, and spares some. */
const FEW_ON_HUGE = 4;
/** From this many on, narrowing their ranges saves more solves than it takes. */
const WORTH_NARROWING = 6;
/** Building the relaxation costs about as much as this many solves. */
const WORTH_RELAXING = 4;
const FIRST_NARROWED = 8;
/** A round that takes less than this share from the gap is slow, and one over all prices is the last. */
const SLOW_PROGRESS = 0.2;

/**
 * The most by which a target, a plan's cost or any other linear function of the prices, exceeds the best cost within
 * a cut. Loss, soft optimality and the achievement rate all ask this. It keeps no LP, so it can go on in a later analysis.
 */
export class WorstCase extends LossBracket {
  private corners?: CornerSearch;
  private polytope?: number[][];
  private relaxation?: Relaxation;
  private rounds = 0;
  private isNarrowed = false;
  private starts = 0;
  private hasBranched = false;

  private climbFrom(rival: KnownPlan, adversary: Adversary, effort: Effort): void {
    const { target, cut } = this;
    const start = lossTo(target, rival, cut, adversary.prices, this.worst.shift).shift;
    this.take(climb(target, start, cut, adversary, effort), adversary);
  }

  /** Raises the lower bound alone: from the worst rivals known, and then from some corners near the worst. */
  explore(starts: number, adversary: Adversary, effort: Effort): void {
    const { target, cut } = this;
    const known = this.recall(adversary);
    for (const { rival } of known)
      if (this.goesOn(effort) && rival.worth.size > 0) this.climbFrom(rival, adversary, effort);
    for (let start = 0; start < starts && this.goesOn(effort); start++)
      this.take(
        climb(target, shaken(target, this.worst, this.starts++, cut, adversary), cut, adversary, effort),
        adversary,
      );
  }

  /** Tightens both bounds until they meet, the effort is spent, or no means is left. Throws `Unbounded`. */
  tighten(adversary: Adversary, effort: Effort, hooks: Hooks = {}): this {
    this.hooks = hooks;
    try {
      this.recall(adversary);
      this.search(adversary, effort);
      if (!this.isClosed) this.recall(adversary);
    } finally {
      this.hooks = {};
    }
    return this;
  }

  private search(adversary: Adversary, effort: Effort): void {
    const { target, cut } = this;
    if (this.isClosed || this.passes !== undefined || this.hooks.until?.()) return;
    if (!this.corners) this.begin(adversary);
    const open = openPrices(target, adversary.rangesAt(cut), cut).filter(
      (price) => !this.polytope || price < adversary.prices.forms.length,
    );
    const isInteger = hasIntegers(adversary.context.program);
    const few = isInteger ? FEW_BESIDE_INTEGERS : FEW_PRICES;
    if (this.rounds === 0)
      this.searchCorners(1, adversary, isInteger && open.length > few ? effort.share(0.3) : effort);
    if (this.polytope && (open.length <= few || !adversary.prices.isBox)) {
      if (open.length > 2) this.explore(open.length > few ? open.length : 0, adversary, effort.share(0.3));
      const isWorthIt = open.length >= WORTH_NARROWING && this.goesOn(effort);
      const ranges = isWorthIt && narrowForAll(cut, adversary, effort.share(0.5));
      if (ranges) this.corners = new CornerSearch(target, cut, ranges, this.polytope);
    } else {
      this.explore(isInteger ? 0 : 2, adversary, effort.share(effort.solvesLeft < WORTH_RELAXING ? 1 : 0.3));
      if (!this.polytope && this.goesOn(effort) && listAllRivals(cut, adversary, effort.share(0.3))) return;
      if (isInteger) this.relaxOnce(adversary, effort);
      else this.relax(adversary, effort);
      if (this.upper === Infinity && this.goesOn(effort) && listAllRivals(cut, adversary, effort.share(0.3))) return;
      if (isInteger || !effort.isCounted) this.branch(adversary, effort);
    }
    this.searchCorners(Infinity, adversary, effort);
  }

  private begin(adversary: Adversary): void {
    const { target, cut } = this;
    this.polytope = polytopeCorners(adversary.prices, cut);
    adversary.prices.enclose(cut);
    this.corners = new CornerSearch(target, cut, adversary.rangesAt(cut), this.polytope);
    if (!adversary.prices.isBox) return;
    const { shift, height, open } = this.corners.next();
    const boundAt = (point: Float64Array): number => worthAt(target, point).value + adversary.mostSavingAt(point);
    this.limitTo(boundAt(shift) + height);
    if (!adversary.isHuge || open.length > FEW_ON_HUGE) return;
    this.corners.splitIntoCorners(boundAt);
    this.takeBound(this.corners.bound);
  }

  private searchCorners(steps: number, adversary: Adversary, effort: Effort): void {
    const corners = this.corners!;
    for (let step = 0; step < steps && !corners.isExhausted && this.goesOn(effort); step++) {
      const rival = corners.step(adversary, effort);
      this.take(rival && lossTo(this.target, rival, this.cut, adversary.prices), adversary);
      this.takeBound(corners.bound);
    }
  }

  /** Narrowed ranges leave out the rivals that lose less than this. */
  private get cutoff(): number {
    return Math.max(this.lower, this.threshold ?? -Infinity);
  }

  /** A solver's bound counts only if no known loss beats it. */
  private takeBound(bound: number): void {
    if (!this.isBeaten(bound) || this.cutoff > this.lower)
      this.limitTo(this.relaxation ? Math.max(bound, this.cutoff) : bound);
  }

  private takeRelaxed({ bound, lead }: Relaxed, adversary: Adversary, effort: Effort): void {
    if (lead) this.climbFrom(lead, adversary, effort);
    this.takeBound(bound);
  }

  /** Narrower ranges give tighter secants, and those narrower ranges again. */
  private relax(adversary: Adversary, effort: Effort): void {
    const relaxation = (this.relaxation ??= new Relaxation(this.target, this.cut, adversary.rangesAt(this.cut)));
    const patience = effort.clock.share(0.4);
    while (!this.isNarrowed && this.goesOn(effort)) {
      const [before, count] = [this.upper - this.lower, FIRST_NARROWED * 3 ** this.rounds++];
      relaxation.tighten(count, adversary, effort, (found) => {
        this.takeRelaxed(found, adversary, effort);
        this.explore(Math.min(count, relaxation.loosest.length) / 2, adversary, effort.share(0.2));
        return this.goesOn(effort) ? this.cutoff : undefined;
      });
      const isSlow = !(this.upper - this.lower < (1 - SLOW_PROGRESS) * before);
      this.isNarrowed = isSlow && count >= relaxation.loosest.length && !effort.isSpent;
      this.corners = new CornerSearch(this.target, this.cut, relaxation.ranges, this.polytope);
      if (isSlow && patience.expired) return;
    }
  }

  /** Beside whole numbers each climb is dear, and the LP only has to give the MIP a range for each price. */
  private relaxOnce(adversary: Adversary, effort: Effort): void {
    if (this.isNarrowed || !this.goesOn(effort)) return;
    const relaxation = (this.relaxation ??= new Relaxation(this.target, this.cut, adversary.rangesAt(this.cut)));
    relaxation.tighten(Infinity, adversary, effort, ({ bound }) => {
      this.takeBound(bound);
      return this.goesOn(effort) ? this.cutoff : undefined;
    });
    [this.rounds, this.isNarrowed] = [1, !effort.isSpent];
    this.corners = new CornerSearch(this.target, this.cut, relaxation.ranges, this.polytope);
  }

  /** Where the MIP fails, or ends with a bound that a known loss beats, the corners are still there to search. */
  private branch(adversary: Adversary, effort: Effort): void {
    if (this.hasBranched || !this.goesOn(effort)) return;
    const branching = effort.share(0.95);
    const found = this.relaxation!.branch(adversary, branching);
    this.hasBranched = !branching.isCounted && !branching.clock.expired;
    this.takeRelaxed(found, adversary, effort);
  }
}
