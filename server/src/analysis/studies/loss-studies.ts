import { listOf, sameValues } from '../../numbers/sparse';
import type { Clock } from '../../solver/clock';
import type { Searches } from '../memory/searches';
import type { AnalysisOptions } from '../options';
import { feasible } from '../regret/losses';
import { RegretStudy, type RegretQuestion } from '../regret/regret';
import { lastRunaway } from '../regret/runaway';
import { SoftNecessity } from '../regret/soft-necessity';
import { shareOut } from '../regret/tasks';
import { isSettled, settled, type Analysis, type FoundPlan, type Plan, type Progress, type Witness } from '../result';
import { Effort, type Work } from '../scenarios/effort';
import type { Adversary } from '../worst-case/adversary';
import { walkEdges } from '../worst-case/edge-walk';
import { quickWork, workForABound, workForDrivers } from './quick-work';
import { reportEndlessCut, reportNoRate, reportRunaway, reportStop } from './warnings';

/** With fewer solves than this, the search needs a good start. */
const WORTH_WALKING = 4;
/** Of the time that is left, for figures that only fill in the table of plans. */
const SIDE_SHARE = 0.25;

/** What the search for a soft necessity needs of a plan. */
type Measured = Pick<Plan, 'values' | 'necessity'>;

/** Runs the searches on what can be lost, and writes what they know into an analysis. */
export class LossStudies {
  private takenWitness?: Witness;

  constructor(
    private readonly analysis: Analysis,
    private readonly searches: Searches,
    private readonly adversary: Adversary,
    private readonly onBound: () => void,
  ) {}

  private get question(): RegretQuestion {
    return { plans: this.analysis.plans, adversary: this.adversary, goal: this.analysis.accepted };
  }

  /** The witness is a first rival, and where the optimum is optimal throughout there is none. */
  private takeNecessity(): void {
    const { pool } = this.searches.findings;
    const { necessity, witness } = this.analysis.plans[0];
    const { lower } = necessity;
    if (witness && !witness.unbounded && witness !== this.takenWitness) pool.add(this.adversary.planOf(witness.values));
    this.takenWitness = witness;
    if (lower > 0) pool.completeFrom = Math.min(pool.completeFrom, 1 - lower);
  }

  private tightenLosses(effort: Effort, again?: Work, until?: () => boolean): void {
    const { searches, adversary, onBound } = this;
    this.takeNecessity();
    searches.lossStoppedBy = 'running';
    searches.losses.tighten(this.analysis.plans, adversary, effort, { onBound, until }, again);
    const stop = effort.progress(false);
    searches.lossStoppedBy = stop === 'stuck' && effort.isCounted ? 'quick' : stop;
  }

  private walkFragileEdges(): void {
    const { searches, adversary } = this;
    const fragile = this.analysis.plans[0].columns.filter(({ stalls, degree }) => !stalls && degree < 1);
    const cone = adversary.vertex?.cone;
    if (!cone || fragile.length === 0 || !adversary.prices.isBox) return;
    const edges = fragile.map(({ index }) => cone.edgeOf[index]);
    const cut = adversary.prices.cutAt(searches.losses.levelOf(adversary));
    searches.findings.pool.add(walkEdges(cone, edges, cut, adversary));
  }

  /** The fixed amount of work, for the plans that have not had it. */
  rateQuickly(clock: Clock): void {
    const { searches, adversary, onBound } = this;
    const fresh = feasible(this.analysis.plans).filter(
      ({ values }) => !searches.quicklyRated.some((one) => sameValues(one, values)),
    );
    if (fresh.length === 0) return;
    const each = quickWork(adversary);
    const effort = (): Effort =>
      Effort.counted(clock, { solves: each.solves * fresh.length, pivots: each.pivots * fresh.length });
    if (each.solves < WORTH_WALKING && !searches.lossStoppedBy) this.walkFragileEdges();
    this.tightenLosses(effort(), each);
    const hasBound = (): boolean => searches.losses.hasBound(adversary);
    const more = workForABound(adversary);
    if (!hasBound()) this.tightenLosses(Effort.counted(clock, more), more, hasBound);
    if (fresh[0] === this.analysis.plans[0])
      this.weighDrivers((count) => Effort.counted(clock, workForDrivers(each, count, adversary)));
    const regret = searches.regrets.at(-1);
    if (regret) {
      const { regrets, rates } = regret.planTasks(this.question, onBound);
      this.withRunaway(regret.level, () => shareOut([...regrets, ...rates], effort()));
      if (regret.stoppedBy === 'stuck') regret.stoppedBy = 'quick';
    }
    if (!clock.expired) searches.quicklyRated.push(...fresh.map(({ values }) => values));
  }

  /** Finds what knowing each leading price would leave of the loss. */
  private weighDrivers(effortFor: (count: number) => Effort): void {
    const { searches, adversary, onBound } = this;
    const tasks = searches.losses.driverTasks(adversary, { onBound });
    const effort = effortFor(tasks.length);
    this.withRunaway(searches.losses.levelOf(adversary), () => shareOut(tasks, effort));
    const stop = effort.progress(!tasks.some((task) => task.isOpen()));
    searches.driversStoppedBy = stop === 'stuck' && effort.isCounted ? 'quick' : stop;
  }

  /** Whether more time would help the losses, as they were last shown. */
  get canTighten(): boolean {
    const { loss } = this.analysis;
    const isOver = (stop: Progress | undefined): boolean => stop === 'time-limit' || stop === 'stuck';
    if (loss?.progress !== 'done') return !isOver(this.searches.lossStoppedBy);
    return !isOver(this.searches.driversStoppedBy) && loss.drivers.some(({ lossIfKnown }) => !isSettled(lossIfKnown));
  }

  rateTightly(clock: Clock): void {
    if (this.analysis.loss?.progress !== 'done') this.tightenLosses(Effort.timed(clock));
    this.weighDrivers(() => Effort.timed(clock));
  }

  private softOf(plan: Measured): Searches['softs'][0] {
    const { searches, adversary } = this;
    const goal = this.analysis.accepted!;
    searches.softs = searches.softs.filter((one) => one.goal.content === goal.content && one.goal.limit === goal.limit);
    let soft = searches.softs.find(({ values }) => sameValues(values, plan.values));
    if (!soft) {
      const search = new SoftNecessity(adversary.planOf(plan.values).worth, goal, 1 - plan.necessity.lower, adversary);
      searches.softs.push((soft = { values: plan.values, goal, search, stoppedBy: 'running' }));
    }
    return soft;
  }

  /** With no loss accepted, soft necessity is μ_NS and needs no search. */
  private get softPlans(): Plan[] {
    return this.analysis.accepted?.limit ? feasible(this.analysis.plans) : [];
  }

  /** A search that has had all its time is not run again unless `goOn`. */
  measureSoftly(clock: Clock, goOn: boolean): void {
    this.takeNecessity();
    const isDue = (plan: Plan): boolean => goOn || ['running', 'cancelled'].includes(this.softOf(plan).stoppedBy);
    this.tightenSoftly(this.softPlans.filter(isDue), Effort.timed(clock));
  }

  private tightenSoftly(plans: Measured[], effort: Effort): void {
    const { searches, adversary, onBound } = this;
    const tasks = plans.map((plan) => {
      const { search } = this.softOf(plan);
      search.takeBound(
        searches.losses.of(adversary.planOf(plan.values), searches.losses.levelOf(adversary), adversary),
        adversary,
      );
      return {
        weight: 1,
        isOpen: () => !isSettled(search.figure),
        run: (share: Effort) => search.tighten(adversary, share, onBound),
      };
    });
    shareOut(tasks, effort);
    for (const plan of plans) this.softOf(plan).stoppedBy = effort.progress(isSettled(this.softOf(plan).search.figure));
  }

  /** The plans that a study has found, where they need a soft necessity. */
  private softlyCompared(study: RegretStudy | undefined): [FoundPlan, Measured][] {
    const found = study && this.analysis.accepted?.limit ? study.comparedPlans(this.question) : [];
    return found.map(([name, { values }]) => [name, { values: listOf(values), necessity: { lower: 0, upper: 1 } }]);
  }

  /** Runs a search on the cut at a level, and notes a runaway that ends it. */
  withRunaway(level: number, search: () => void): void {
    const { searches, adversary } = this;
    try {
      search();
    } catch (error) {
      searches.losses.note(error, level, adversary);
      searches.regrets = searches.regrets.filter((study) => study.level > level);
    }
  }

  studyRegret(level: number, relative: AnalysisOptions['relative'], clock: Clock): void {
    const { searches, adversary } = this;
    const { losses } = searches;
    const { context } = adversary;
    const effort = Effort.timed(clock);
    const endless = adversary.prices.endlessAt(level);
    if (endless.length > 0) return reportEndlessCut(endless, level, context);
    this.takeNecessity();
    const study = searches.regrets.find((one) => one.level === level) ?? new RegretStudy(level, losses, adversary);
    if (!losses.runsAwayAt(level)) {
      searches.regrets = [...searches.regrets.filter((one) => one !== study), study];
      study.wantsRates ||= relative === true;
      this.withRunaway(level, () => {
        study.tighten(this.question, effort, this.onBound);
        if (relative && !study.wantsRates && !effort.isSpent) {
          study.wantsRates = true;
          study.tighten(this.question, effort, this.onBound);
        }
        study.compare(this.question, effort.share(SIDE_SHARE), this.onBound);
        this.tightenSoftly(
          this.softlyCompared(study).map(([, plan]) => plan),
          effort.share(SIDE_SHARE),
        );
      });
    }
    if (!searches.regrets.includes(study)) {
      losses.runaway = lastRunaway(losses.runaway!, adversary, effort);
      return reportRunaway(losses.runaway, level, context);
    }
    if (level === losses.levelOf(adversary)) searches.lossStoppedBy = study.stoppedBy;
    const least = study.leastObjective(adversary);
    if (relative === true && least.lower <= 0) reportNoRate(least, level, context);
  }

  show(): void {
    const { analysis, searches, adversary } = this;
    const { lossStoppedBy } = searches;
    if (lossStoppedBy)
      analysis.loss = searches.losses.describe(analysis.plans, adversary, (isDone) =>
        isDone ? 'done' : lossStoppedBy,
      );
    if (analysis.accepted)
      for (const plan of analysis.plans) plan.softNecessity = plan.kind === 'infeasible' ? settled(0) : plan.necessity;
    for (const plan of this.softPlans) plan.softNecessity = this.softOf(plan).search.figure;
    const study = searches.regrets.at(-1);
    analysis.regret = study?.describe(this.question);
    for (const [name, plan] of this.softlyCompared(study))
      analysis.regret!.sideFigures[name]!.softNecessity = this.softOf(plan).search.figure;
  }

  reportStops(): void {
    const { context } = this.adversary;
    for (const plan of this.softPlans)
      reportStop(
        this.softOf(plan).stoppedBy,
        `the soft necessity of '${plan.name}'`,
        'its figures are proven bounds',
        context,
      );
    reportStop(this.analysis.regret?.progress, 'the worst regret', 'some figures are proven bounds', context);
  }
}
