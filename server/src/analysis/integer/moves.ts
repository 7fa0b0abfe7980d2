import { addLines, cleaned, indicesWhere, largest, lessMultiple, tabulate } from '../../numbers/sparse';
import { cutAt, type Widening } from '../costs/widening';
import type { Moves } from '../necessity/robustness';
import { Bracket } from '../necessity/tangent-cone/bracket';
import { MoveMargins } from '../necessity/wear';
import type { Ray } from '../plan/cone';
import type { Effort } from '../scenarios/effort';
import { polytopeCorners } from '../scenarios/polytope-corners';
import { ScenarioSolver } from '../scenarios/scenario-solver';
import { Unbounded, type Adversary } from '../worst-case/adversary';
import type { KnownPlan } from '../worst-case/rival-pool';
import { mostSaving } from '../worst-case/scaling-bound';
import { WorstCase } from '../worst-case/worst-case';

/** Where a move ends: at another plan, or one step along a direction that has no end. */
export interface Destination {
  values: Float64Array;
  unbounded: boolean;
}

/**
 * The moves from one whole plan to any other. Each rival gives the ratio r / w at which it starts to pay, and the worst
 * case on the cut at the least ratio so far either shows a rival with a lower one or proves it (Dinkelbach).
 */
export class WholeMoves implements Moves {
  readonly margins: MoveMargins;
  readonly destinations = new Map<Ray, Destination>();

  constructor(
    private readonly plan: KnownPlan,
    private readonly adversary: Adversary,
    private readonly effort: Effort,
  ) {
    this.margins = new MoveMargins(adversary.context.costs);
  }

  private consider(change: Float64Array, to: Destination, bracket: Bracket<MoveMargins>): void {
    const ray: Ray = new Map(indicesWhere(change.length, (at) => change[at] !== 0).map((at) => [at, change[at]]));
    bracket.consider(ray);
    if (bracket.ray === ray) this.destinations.set(ray, to);
  }

  private considerPlan({ change, values }: KnownPlan, bracket: Bracket<MoveMargins>): void {
    const fromPlan = change.map((move, at) => cleaned(move - this.plan.change[at], Math.abs(move)));
    this.consider(fromPlan, { values, unbounded: false }, bracket);
  }

  private considerRay(ray: Float64Array, bracket: Bracket<MoveMargins>): void {
    const change = ray.slice(0, this.plan.values.length);
    this.consider(
      change,
      { values: lessMultiple(this.plan.values, change, -1 / largest(change)), unbounded: true },
      bracket,
    );
  }

  /** Whether the plan is the best on the cut at t. If not, the bracket has a rival that shows it. */
  private test(t: number, bracket: Bracket<MoveMargins>): boolean | undefined {
    const { adversary, effort } = this;
    const search = new WorstCase(this.plan.worth, adversary.prices.cutOf(cutAt(bracket.widening, t)), adversary, 0);
    const before = bracket.upper;
    try {
      const { passes, worst } = search.tighten(adversary, effort);
      if (passes !== false) return passes;
      this.considerPlan(worst.rival, bracket);
    } catch (error) {
      if (!(error instanceof Unbounded)) throw error;
      this.considerRay(error.ray, bracket);
    }
    // A rival that lowers no ratio won by rounding.
    return !(bracket.upper < Math.min(t, before));
  }

  /** Looks for any plan that a wide enough cut favours, in each way that the cut grows. True if there is none. */
  private hasNoRival(bracket: Bracket<MoveMargins>): boolean | undefined {
    const { prices, context } = this.adversary;
    const { left, right } = bracket.widening;
    const centre = context.costs.toCore.low;
    const corners = polytopeCorners(prices, prices.cutOf(cutAt({ low: centre, high: centre, left, right }, 1)));
    const ways = [
      ...prices.forms.flatMap((form, price) =>
        [-left[form], right[form]].map((move) => (at: number) => (at === price ? move : 0)),
      ),
      ...(corners ?? []).map((corner) => (at: number) => corner[at - prices.forms.length] ?? 0),
    ];
    const [solver, none] = [new ScenarioSolver(context), new Float64Array(context.program.columns)];
    const room = {
      lower: lessMultiple(context.program.lower.subarray(0, none.length), this.plan.values),
      upper: lessMultiple(context.program.upper.subarray(0, none.length), this.plan.values),
    };
    for (const way of ways) {
      const costs = addLines(none.slice(), prices.lines, tabulate(prices.count, way));
      if (mostSaving(costs, none, room, 0) === 0) continue;
      const { best, ray } = solver.bestAt(costs, this.effort, () => this.plan.values);
      if (best) this.considerPlan(this.adversary.planOf(best), bracket);
      else if (ray) this.considerRay(ray, bracket);
      if (bracket.upper < Infinity) return false;
      if (!best && !ray) return undefined;
    }
    return corners && true;
  }

  leastRatio(
    widening: Widening,
    enough: number,
    onBound: (bracket: Bracket<MoveMargins>) => void,
  ): Bracket<MoveMargins> {
    const bracket = new Bracket(this.margins, widening, enough, onBound);
    for (let known = 0; ; onBound(bracket)) {
      for (const { plans } = this.adversary.findings.pool; known < plans.length; known++)
        this.considerPlan(plans[known], bracket);
      if (bracket.done) break;
      // The stated ranges come first: μ_NS and the loss need them too.
      const t = Math.min(bracket.target, bracket.lower < 1 ? 1 : Infinity);
      const holds = t < Infinity ? this.test(t, bracket) : this.hasNoRival(bracket);
      if (holds === undefined) break;
      if (holds) bracket.raiseLower(t);
    }
    return bracket.close();
  }
}
