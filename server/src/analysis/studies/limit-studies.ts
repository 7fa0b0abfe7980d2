import { limitsOf, groupsIn, type Model } from '../../model/model';
import { entriesOf, listOf, cleaned } from '../../numbers/sparse';
import type { Clock } from '../../solver/clock';
import type { Span } from '../../syntax/diagnostic';
import type { Context } from '../context';
import { CostSet } from '../costs/cost-set';
import { bendAt } from '../limits/bend';
import { complementOf, dualOf, type Dual } from '../limits/dual';
import { safetyOf } from '../limits/safety';
import { LimitSearch, type EffortFor } from '../limits/search';
import { limitSweepOf, solveAlong, type PlansAlong } from '../limits/sweep';
import { Translation } from '../limits/translation';
import { UnchangedPlan } from '../limits/unchanged-plan';
import type { Memory } from '../memory/memory';
import type { Searches } from '../memory/searches';
import { Margins } from '../necessity/margins';
import { movesOfCone, RobustnessSearch, type Robustness } from '../necessity/robustness';
import type { BestPlan } from '../plan/optimum';
import { isSettled, settled, type Analysis, type LimitStudy, type Progress, type Sweep } from '../result';
import { Effort } from '../scenarios/effort';
import type { SweepSearch } from '../sweep/sweep';
import { Adversary } from '../worst-case/adversary';
import { quickWork, workForABound, workForLimits } from './quick-work';
import { reportStop } from './warnings';

/** The dual with its optimum, ready for any search. */
interface SolvedDual {
  adversary: Adversary;
  searches: Searches;
  search: LimitSearch;
  translation: Translation;
}

/** The `~` lines whose limits reach no equality. */
function holdableLines(model: Model, { forms }: Dual): Span[] {
  const equalities = model.rows.filter(({ limits }) => limits && limits.lower === limits.upper);
  const groups = groupsIn(
    equalities.flatMap(limitsOf).map(({ weights }) => weights),
    model,
  );
  const lines = new Map(forms.map((form) => [model.forms[form].span.start, model.forms[form].span]));
  for (const group of groups) for (const form of group.forms) lines.delete(model.forms[form].span.start);
  return [...lines.values()];
}

/** Runs the searches on uncertain limits and on rows with a level, and writes what they know into an analysis. */
export class LimitStudies {
  private dual?: Dual;
  private solved?: SolvedDual;
  private robustness?: Robustness;
  /** Why the dual has no optimum, or the stability only bounds. */
  private stoppedBy?: Progress;
  private fixed?: Pick<LimitStudy, 'witness' | 'holdable'>;
  private optimum?: UnchangedPlan;

  /** `searches` are the model's own, and `memory` is for its dual. */
  constructor(
    private readonly analysis: Analysis,
    private readonly best: BestPlan,
    private readonly context: Context,
    private readonly searches: Searches,
    private readonly memory: Memory,
    private readonly onBound: () => void,
  ) {}

  /** Gives each plan its feasibility. It takes no solve. */
  judgePlans(): void {
    for (const plan of this.analysis.plans) {
      const unchanged = plan.values.length > 0 ? new UnchangedPlan(plan, this.context) : undefined;
      this.optimum ??= unchanged;
      plan.feasibility = unchanged?.feasibility ?? settled(0);
    }
  }

  /** Undefined if the solver or the time gave the dual no optimum. */
  private solve(clock: Clock): SolvedDual | undefined {
    if (this.dual) return this.solved;
    const { memory, best } = this;
    const dual = (this.dual = dualOf(this.context, best.values));
    const { model } = dual;
    const [costs, program] = [new CostSet(model, this.context.workspace), memory.programOf(model)];
    const context = { ...this.context, model, costs, program, names: [], clock };
    const optimum = memory.anyOptimumOf(
      context,
      best.vertex && (() => complementOf(best.vertex!.basis, dual, program)),
    );
    if ('outcome' in optimum) return void (this.stoppedBy = Effort.timed(clock).progress(false));
    const searches = memory.searchesOf(model, optimum);
    const adversary = new Adversary(optimum, { ...context, program: optimum.program }, searches.findings);
    const translation = new Translation(dual, this.context.model, adversary);
    return (this.solved = { adversary, searches, search: (searches.limits ??= new LimitSearch()), translation });
  }

  /** The dual's μ_NS. The direction that ends it is a first rival, or a first runaway. */
  private measureStability(
    { adversary, searches, search, translation }: SolvedDual,
    clock: Clock,
    seconds: number,
  ): void {
    const context = { ...adversary.context, clock };
    const { cone } = adversary.vertex!;
    const measure = (): Robustness => {
      const margins = new Margins(cone, context.costs, clock, true, this.memory.memoOf(adversary.best));
      const degrees = margins.degreesOfEdges();
      cone.findStalls(clock);
      const found = new RobustnessSearch(movesOfCone(margins, degrees, context), () => {}).run();
      searches.keepRobustness(found, seconds, clock);
      return found;
    };
    const { necessity, breach } = (this.robustness = searches.robustnessWithin(seconds) ?? measure());
    if (!isSettled(necessity))
      this.stoppedBy = clock.cancelled?.() ? Effort.timed(clock).progress(false) : 'time-limit';
    const { pool } = searches.findings;
    if (necessity.lower > 0) pool.completeFrom = Math.min(pool.completeFrom, 1 - necessity.lower);
    const holdable = holdableLines(this.context.model, translation.dual);
    if (!breach || necessity.upper === 1) return void (this.fixed = { holdable });
    const effort = Effort.counted(clock, workForABound(adversary));
    const bend = search.bend?.breach === breach ? search.bend : bendAt(breach, adversary, effort);
    if (!clock.expired) search.bend = bend;
    this.fixed = { holdable, witness: translation.witnessOf(bend) };
    if (bend.ray) search.takeRay(bend.ray, adversary);
    if (bend.next) pool.add(adversary.planOf(bend.next));
  }

  private tighten({ adversary, search }: SolvedDual, effortFor: EffortFor): void {
    search.stoppedBy = 'running';
    search.tighten(adversary, effortFor, this.onBound);
    const effort = effortFor();
    const stop = effort.progress(false);
    search.stoppedBy = stop === 'stuck' && effort.isCounted ? 'quick' : stop;
  }

  private priceSafety(effort: Effort): void {
    const { searches } = this;
    const safety = safetyOf(this.best, this.optimum!.planned, this.context, effort);
    if (!searches.safety || !effort.clock.cancelled?.()) searches.safety = safety;
  }

  /** The fixed amount of work, unless it is done already. `ofPrices` tells how much that is with whole numbers. */
  rateQuickly(clock: Clock, seconds: number, ofPrices: Adversary): void {
    const { model } = this.context;
    const isCutShort = (stop: Progress = 'running'): boolean => stop === 'running' || stop === 'cancelled';
    if (model.hasLevels && isCutShort(this.searches.safety?.progress))
      this.priceSafety(this.best.vertex ? Effort.timed(clock) : Effort.counted(clock, quickWork(ofPrices)));
    const solved = model.hasLimits ? this.solve(clock) : undefined;
    if (!solved) return;
    this.measureStability(solved, clock.share(0.7), seconds);
    if (isCutShort(solved.search.stoppedBy))
      this.tighten(solved, (times = 1) => Effort.counted(clock, workForLimits(solved.adversary, times)));
  }

  /** Whether more time would help, as the figures were last shown. */
  get canTighten(): boolean {
    return (
      (this.solved?.search.stoppedBy === 'quick' && this.analysis.limits?.progress !== 'done') ||
      this.analysis.safety?.progress === 'quick'
    );
  }

  rateTightly(clock: Clock): void {
    this.show();
    const { limits, safety } = this.analysis;
    if (safety && safety.progress !== 'done') this.priceSafety(Effort.timed(limits ? clock.share(0.5) : clock));
    if (this.solved && limits?.progress !== 'done') this.tighten(this.solved, () => Effort.timed(clock));
  }

  /** The dual's adversary and searches, with which a limit is swept as a price is. */
  forSweeps(clock: Clock): Pick<SolvedDual, 'adversary' | 'searches'> | undefined {
    return this.solve(clock);
  }

  private plansAlong(search: SweepSearch): PlansAlong {
    const { plansAlong } = this.searches;
    return plansAlong.get(search) ?? plansAlong.set(search, new Map()).get(search)!;
  }

  addPlans(search: SweepSearch, clock: Clock): void {
    const sweep = search.describe(this.solved!.adversary);
    const coefficient = this.dual!.coefficients[search.coefficient];
    solveAlong(sweep, coefficient, this.plansAlong(search), this.best, this.context, Effort.timed(clock));
  }

  get sweeps(): Sweep[] {
    if (!this.solved) return [];
    const { searches, adversary, translation } = this.solved;
    const { byCoefficient, sign } = adversary.context.costs;
    return searches.sweeps
      .filter(({ hasPlans }) => hasPlans)
      .map((search) => {
        const slopeOf = (prices: number[]): number => {
          const terms = entriesOf(byCoefficient, search.coefficient).map(([at, weight]) => sign * weight * prices[at]);
          return cleaned(
            terms.reduce((sum, term) => sum + term, 0),
            terms.reduce((sum, term) => sum + Math.abs(term), 0),
          );
        };
        return limitSweepOf(search.describe(adversary), this.plansAlong(search), translation, slopeOf);
      });
  }

  private describe({ coefficients, forms }: Dual): LimitStudy | undefined {
    const { solved, robustness, stoppedBy, fixed } = this;
    const open = { lower: 0, upper: 1 };
    if (!solved)
      return {
        progress: stoppedBy!,
        coefficients,
        forms,
        feasibility: open,
        stability: open,
        cut: 0,
        drivers: [],
        holdable: [],
      };
    if (!robustness || !fixed) return undefined;
    const { adversary, search, translation } = solved;
    const { isSettled: isDone, worst, drivers, ...figures } = search.describe(robustness.necessity, adversary);
    const { lower, upper } = robustness.necessity;
    const most = Math.max(lower, Math.min(upper, figures.feasibility.upper));
    return {
      ...{ ...figures, ...fixed, coefficients, forms },
      progress: (lower < most && stoppedBy) || (isDone ? 'done' : (search.stoppedBy ?? 'running')),
      stability: most === upper ? robustness.necessity : { lower, upper: most },
      worst: worst && listOf(adversary.prices.coefficientsAt(worst)),
      drivers: drivers.map((driver) => ({ ...driver, form: forms[driver.form] })),
      shortfall: search.runaway && translation.shortfallOf(search.runaway),
    };
  }

  show(): void {
    this.analysis.safety = this.searches.safety;
    this.analysis.limits = this.dual && this.describe(this.dual);
  }

  reportStops(): void {
    const { limits, safety } = this.analysis;
    reportStop(limits?.progress, 'what the limits do', 'some figures are proven bounds', this.context);
    reportStop(safety?.progress, 'the cost of the safety margin', 'some figures are proven bounds', this.context);
  }
}
