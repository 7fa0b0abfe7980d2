import { hasIntegers } from '../../solver/program';
import type { Figure } from '../result';
import type { Effort } from '../scenarios/effort';
import { combined, worthAt } from '../scenarios/price-space';
import type { Adversary } from '../worst-case/adversary';
import { meet } from '../worst-case/loss-bracket';
import type { KnownPlan } from '../worst-case/rival-pool';
import { DualSubstitution } from './dual-substitution';
import { Master, type RegretScenario } from './master';
import { AbsoluteRating, type Rating } from './rating';

/** The part of the time that goes to finding good plans, where that is apart from the proof. */
const SUBSTITUTING = 0.85;
const STRIDE = 0.2;
const STARTS_A_PLAN = 2;
const STARTS_BEFORE_PROOF = 30;

/**
 * The plan whose worst regret is least, by the relaxation method of Inuiguchi and Sakawa (1995, 1997): a master LP gains
 * the worst scenario of its own plan until none is worse. It keeps no LP, so it can go on in a later analysis.
 */
export class Minimax<Kind extends Rating> {
  /** The plan that looks safest so far. `best` is the one with the least proven bound. */
  private leader: Kind;
  private lower = 0;
  private isProven = false;

  constructor(
    public best: Kind,
    private readonly rate: (plan: KnownPlan, adversary: Adversary) => Kind,
    readonly scenarios: RegretScenario[] = [],
  ) {
    this.leader = best;
  }

  /** Brackets the least worst-case regret of any plan. */
  get figure(): Figure {
    const { upper } = this.best.figure;
    return { lower: this.isProven || meet(this.lower, upper, 0) ? upper : this.lower, upper };
  }

  private get isOpen(): boolean {
    return this.figure.lower < this.figure.upper;
  }

  offer(rating: Kind): void {
    const [own, best] = [rating.figure, this.best.figure];
    if (own.upper < best.upper || (best.upper === Infinity && own.lower < best.lower)) this.best = rating;
    if (own.upper < this.leader.figure.lower) this.leader = rating;
  }

  tighten(adversary: Adversary, effort: Effort, onBound?: () => void): this {
    const { best } = this;
    const isWorthIt =
      best instanceof AbsoluteRating &&
      best.figure.upper < Infinity &&
      !adversary.vertex &&
      this.isOpen &&
      !effort.isSpent;
    const substitution = isWorthIt ? DualSubstitution.of(adversary, best.search.cut) : undefined;
    try {
      if (substitution) this.substitute(substitution, adversary, effort.share(SUBSTITUTING), onBound);
    } finally {
      substitution?.dispose();
    }
    return this.relax(adversary, effort, onBound);
  }

  /** Rates each plan that the substitution proposes, until it has none left. */
  private substitute(substitution: DualSubstitution, adversary: Adversary, effort: Effort, onBound?: () => void): void {
    const rate = (rating: Kind): void => {
      rating.tighten(adversary, effort);
      this.offer(rating);
      const [worst] = rating.scenarios(adversary);
      if (!this.isKnown(worst.shift, worst.rival)) this.scenarios.push(worst);
      onBound?.();
    };
    rate(this.best);
    for (let added = 0, before = -1; this.isOpen && this.scenarios.length > before;) {
      while (added < this.scenarios.length) substitution.add(this.scenarios[added++]);
      before = added;
      for (const plan of substitution.propose(this.best.figure.upper, effort.share(0.4))) {
        const rating = this.rate(plan, adversary);
        const [known] = rating.scenarios(adversary);
        if (rating.figure.lower < this.best.figure.upper) rate(rating);
        else if (!this.isKnown(known.shift, known.rival)) this.scenarios.push(known);
      }
    }
  }

  private relax(adversary: Adversary, effort: Effort, onBound?: () => void): this {
    if (!this.isOpen || effort.isSpent) return this;
    this.leader.explore(STARTS_A_PLAN, adversary, effort.share(0.1));
    const master = new Master(adversary, this.leader.figure.lower || 1);
    try {
      this.scenarios.push(...this.leader.scenarios(adversary));
      // Proofs are dear, so they wait until the leader cannot be bettered, or time runs short.
      for (let added = 0, searching = effort.share(0.5); this.isOpen; onBound?.()) {
        while (added < this.scenarios.length) master.add(this.scenarios[added++]);
        const { plan, bound } = master.solve(this.leader.plan, effort);
        this.lower = Math.max(this.lower, bound);
        if (!plan || !this.isOpen || !this.challenge({ plan, bound }, adversary, effort)) break;
        if (!searching.clock.expired) continue;
        this.leader.tighten(adversary, effort.share(0.6));
        this.offer(this.leader);
        searching = effort.share(0.5);
      }
    } finally {
      master.dispose();
    }
    return this;
  }

  /** Adds scenarios in which the master's plan loses more than its bound. False if there are none, or none were found. */
  private challenge(
    { plan, bound }: { plan: KnownPlan; bound: number },
    adversary: Adversary,
    effort: Effort,
  ): boolean {
    const cutsOff = ({ shift, rival, divisor }: RegretScenario): boolean => {
      const { value, size } = worthAt(combined(plan.worth, -1, rival.worth), shift);
      return !meet(bound, bound + 2 * (value / divisor - bound), size / divisor) && !this.isKnown(shift, rival);
    };
    // The master's plans jump about. Trials found on the way from the leader to one cut deeper, if that is a plan.
    const between = this.leader.plan.change.map((move, column) => move + STRIDE * (plan.change[column] - move));
    const far = this.rate(plan, adversary);
    const near = hasIntegers(adversary.context.program) ? [] : [this.rate(adversary.planAfter(between), adversary)];
    const before = this.scenarios.length;
    const isChallenged = (rating: Kind): boolean => {
      for (const scenario of rating.scenarios(adversary)) if (cutsOff(scenario)) this.scenarios.push(scenario);
      return this.scenarios.length > before;
    };
    for (const rating of [...near, far]) {
      rating.explore(STARTS_A_PLAN, adversary, effort);
      isChallenged(rating);
      this.leader.scenarios(adversary);
      if (rating.figure.lower < this.leader.figure.lower) this.leader = rating;
    }
    if (this.scenarios.length > before) return true;
    far.explore(Math.min(STARTS_BEFORE_PROOF, adversary.prices.count), adversary, effort.share(0.1));
    if (isChallenged(far)) return true;
    this.leader = far;
    far.tighten(adversary, effort);
    this.offer(far);
    if (isChallenged(far)) return true;
    const [{ shift, rival, divisor }] = far.scenarios(adversary);
    const { size } = worthAt(combined(plan.worth, -1, rival.worth), shift);
    this.isProven = meet(bound, this.best.figure.upper, size / divisor);
    return false;
  }

  /** A scenario that the master has already can cut its plan off only by the solver's rounding. */
  private isKnown(shift: Float64Array, rival: KnownPlan): boolean {
    return this.scenarios.some(
      (scenario) => scenario.rival === rival && scenario.shift.every((one, price) => one === shift[price]),
    );
  }
}
