import { formatNumber } from '../../numbers/format';
import { sameValues } from '../../numbers/sparse';
import type { Context } from '../context';
import { DEFAULT_ACCEPTED_SHARE, DEFAULT_MOST_RIVALS } from '../defaults';
import { DecisionSearch, expressionWeights } from '../firmness/decision-ranges';
import type { Memory } from '../memory/memory';
import type { Searches } from '../memory/searches';
import { LOSS_PHASE, type AnalysisOptions } from '../options';
import { Pace } from '../pace';
import { gainersOf, seekGainers } from '../regret/gainers';
import type { Analysis, SweepRequest } from '../result';
import { Effort } from '../scenarios/effort';
import { coefficientNamed, resolveSweep } from '../sweep/request';
import { SweepSearch } from '../sweep/sweep';
import { Adversary } from '../worst-case/adversary';
import { LimitStudies } from './limit-studies';
import { LossStudies } from './loss-studies';
import type { Solved } from './solved';
import { reportStop } from './warnings';

const LIMITS_PHASE = 'Testing the limits';

/** Everything that an analysis does after μ_NS: what the options ask for, on top of what earlier ones found. */
export class Studies {
  private made?: { adversary: Adversary; losses: LossStudies };
  /** Only where some row is uncertain. */
  private readonly limits?: LimitStudies;

  constructor(
    private readonly analysis: Analysis,
    private readonly solved: Solved,
    private readonly context: Context,
    private readonly searches: Searches,
    private readonly options: AnalysisOptions,
    private readonly pace: Pace,
    memory: Memory,
  ) {
    if (context.model.hasLimits || context.model.hasLevels)
      this.limits = new LimitStudies(analysis, solved.best, context, searches, memory.ofDual, this.onBound);
  }

  /** Made when they are first needed, as that would delay a large model's μ_NS. */
  private get parts(): NonNullable<Studies['made']> {
    if (this.made) return this.made;
    const adversary = new Adversary(this.solved.best, this.context, this.searches.findings);
    return (this.made = { adversary, losses: new LossStudies(this.analysis, this.searches, adversary, this.onBound) });
  }

  get adversary(): Adversary {
    return this.parts.adversary;
  }

  private readonly onBound = (): void => {
    if (this.pace.isDue) this.pace.update(this.show);
  };

  /** Writes all that is known into the analysis. */
  readonly show = (): Analysis => {
    const { analysis, searches } = this;
    if (!searches.hasBegun) return analysis;
    const { adversary, losses } = this.parts;
    if (searches.decisions && !this.isCurrent(searches.decisions)) searches.decisions = undefined;
    losses.show();
    analysis.sensitivity = searches.sensitivity;
    analysis.rivals = searches.rivals?.found;
    analysis.ranges = searches.decisions?.describe(this.context);
    const sweeps = searches.sweeps.filter(({ hasPlans }) => hasPlans).map((search) => search.describe(adversary));
    this.limits?.show();
    sweeps.push(...(this.limits?.sweeps ?? []));
    analysis.sweeps = sweeps.length > 0 ? sweeps : undefined;
    return analysis;
  };

  /** A search that a newer text replaced is still `running`. If nobody has asked for it again, it waits unseen. */
  private hideReplaced(): void {
    const { analysis } = this;
    for (const part of ['regret', 'ranges'] as const)
      if (analysis[part]?.progress === 'running') analysis[part] = undefined;
    const sweeps = analysis.sweeps?.filter(({ progress }) => progress !== 'running');
    analysis.sweeps = sweeps?.length ? sweeps : undefined;
  }

  private begin(phase: string): Context {
    this.pace.endIfAbandoned();
    return { ...this.context, clock: this.pace.begin(phase) };
  }

  /** A long wait may follow, so what is known goes out first. */
  private announce(phase: string): Context {
    this.pace.update(this.show, true);
    return this.begin(phase);
  }

  /** The sensitivity report of a small model, which costs next to nothing. */
  addCheapParts(): void {
    const { searches, options, solved } = this;
    if (searches.sensitivity || options.parts?.includes('sensitivity')) return;
    const context = this.begin('Ranging');
    const report = solved.sensitivity(this.analysis.plans[0], context, this.adversary, true);
    if (!context.clock.cancelled?.()) searches.sensitivity = report;
  }

  run(): void {
    const { losses } = this.parts;
    const { parts = [], sweeps = [], loss = 'quick', cut = 0, relative = false } = this.options;
    const { limits } = this;
    limits?.judgePlans();
    if (loss !== 'none') {
      limits?.rateQuickly(this.begin(LIMITS_PHASE).clock, this.pace.seconds, this.adversary);
      if (limits) this.pace.update(this.show, true);
      const { clock } = this.begin(LOSS_PHASE);
      losses.rateQuickly(clock);
      losses.measureSoftly(clock, parts.includes('regret'));
    }
    if (parts.includes('limits')) limits?.rateTightly(this.announce(LIMITS_PHASE).clock);
    if (parts.includes('sensitivity')) this.rangePrices();
    if (parts.includes('rivals') && this.isProven('time-limit', 'The rivals')) this.findRivals();
    if (parts.includes('ranges') && this.isProven('time-limit', 'The ranges of decisions')) this.rangeDecisions();
    for (const request of sweeps) if (this.isProven('bad-sweep', 'Sweeps')) this.sweep(request);
    if (parts.includes('regret')) {
      losses.show();
      losses.studyRegret(cut, relative, this.announce('Bounding regret').clock);
    }
    this.pace.endIfAbandoned();
    this.show();
    if (loss === 'tight' && (losses.canTighten || limits?.canTighten)) {
      const { clock } = this.announce(LOSS_PHASE);
      if (limits?.canTighten) limits.rateTightly(losses.canTighten ? clock.share(0.5) : clock);
      if (losses.canTighten) losses.rateTightly(clock);
      this.pace.endIfAbandoned();
      this.show();
    }
    this.hideReplaced();
    this.reportStops();
  }

  /** Some parts are measured from the best plan, so one that is only feasible will not do. */
  private isProven(code: 'time-limit' | 'bad-sweep', part: string): boolean {
    const { problems, model } = this.context;
    if (this.solved.best.gap > 0)
      problems.warning(
        code,
        model.span,
        `${part} need a plan that is proven to be the best. A longer time limit may give one.`,
      );
    return this.solved.best.gap === 0;
  }

  private rangePrices(): void {
    const { searches, adversary } = this;
    const earlier = searches.sensitivity;
    if (earlier?.progress === 'done' && (earlier.individual?.progress ?? 'done') === 'done') return;
    const context = this.announce('Ranging');
    const report = this.solved.sensitivity(this.analysis.plans[0], context, adversary, false);
    this.pace.endIfAbandoned();
    // It starts anew, so a cancel may leave less than there was.
    if (!earlier || !context.clock.cancelled?.()) searches.sensitivity = report;
  }

  private findRivals(): void {
    const { searches, adversary } = this;
    const most = this.options.mostRivals ?? DEFAULT_MOST_RIVALS;
    if (searches.rivals?.most === most && searches.rivals.found.progress === 'done') return;
    const context = this.announce('Looking for rivals');
    const level = (): number => searches.losses.levelOf(adversary);
    const found = this.solved.rivals(most, { ...context, clock: context.clock.share(0.7) }, adversary, level());
    for (const { values } of found.list) searches.findings.pool.add(adversary.planOf(values));
    const effort = Effort.timed(context.clock);
    for (let before = NaN; !found.gainers && searches.losses.runaway?.level !== 1 && before !== level();)
      this.parts.losses.withRunaway((before = level()), () => {
        seekGainers(searches.losses.of(adversary.optimum, before, adversary), adversary, effort.share(0.9));
        found.gainers = gainersOf(adversary.prices.cutAt(before), adversary, effort);
      });
    this.pace.endIfAbandoned();
    if (context.clock.cancelled?.()) found.progress = 'cancelled';
    found.unbounded = Math.max(found.unbounded, searches.losses.runaway?.level ?? 0);
    if (found.progress !== 'cancelled' || found.list.length >= (searches.rivals?.found.list.length ?? 0))
      searches.rivals = { most, found };
  }

  private get accepted(): number {
    return this.analysis.accepted?.limit ?? DEFAULT_ACCEPTED_SHARE * Math.abs(this.analysis.plans[0].objective);
  }

  private isCurrent({ within, expressions }: DecisionSearch): boolean {
    const now = expressionWeights(this.context);
    return (
      within === this.accepted &&
      now.length === expressions.length &&
      now.every((weights, at) => sameValues(weights.flat(), expressions[at].flat()))
    );
  }

  private rangeDecisions(): void {
    const { searches, adversary } = this;
    if (!searches.decisions || !this.isCurrent(searches.decisions))
      searches.decisions = new DecisionSearch(this.accepted, expressionWeights(adversary.context), adversary);
    if (searches.decisions.progress !== 'done')
      searches.decisions.run(adversary, Effort.timed(this.announce('Ranging decisions').clock), this.onBound);
  }

  private sweep(request: SweepRequest): void {
    const { problems, model: own } = this.context;
    const ofLimit = own.coefficients[coefficientNamed(request.name, own)]?.limit ? this.limits : undefined;
    const subject = ofLimit
      ? ofLimit.forSweeps(this.begin('Sweeping').clock)
      : { searches: this.searches, adversary: this.adversary };
    if (!subject)
      return problems.warning('bad-sweep', own.span, `The sweep of '${request.name}' stopped before it had a plan.`);
    const { searches, adversary } = subject;
    const { model } = adversary.context;
    const asked = resolveSweep(request, adversary.prices);
    if (typeof asked === 'string') return problems.warning('bad-sweep', model.span, asked);
    const { coefficient, range } = asked;
    const { name, span } = model.coefficients[coefficient];
    const search =
      searches.sweeps.find((one) => one.coefficient === coefficient && sameValues(one.asked, range)) ??
      new SweepSearch(coefficient, range, adversary);
    searches.sweeps = [...searches.sweeps.filter((one) => one.coefficient !== coefficient), search];
    if (search.progress !== 'done') search.run(adversary, Effort.timed(this.announce('Sweeping').clock), this.onBound);
    this.pace.endIfAbandoned();
    if (search.hasPlans) return ofLimit?.addPlans(search, this.begin('Sweeping').clock);
    const stretch = `'${name}' from ${formatNumber(range[0])} to ${formatNumber(range[1])}`;
    const message = search.isEmpty
      ? `The model ${ofLimit ? 'has no plan' : 'is unbounded'} for ${ofLimit ? 'any' : 'every'} value of ${stretch}.`
      : `The sweep of ${stretch} stopped before it had a plan.`;
    problems.warning('bad-sweep', span, message);
  }

  private reportStops(): void {
    const { sensitivity, ranges, sweeps = [] } = this.analysis;
    const { context } = this.adversary;
    reportStop(sensitivity?.progress, 'the sensitivity ranges', 'some are narrower than the true ones', context);
    reportStop(
      sensitivity?.individual?.progress,
      "each price's own room",
      'the ranges are safe, but may be narrower than they could be',
      context,
    );
    reportStop(ranges?.progress, 'the ranges of decisions', 'some may be wider than shown', context);
    for (const { progress, name } of sweeps)
      reportStop(progress, `the breakpoints of '${name}'`, 'some may be missing', context);
    this.parts.losses.reportStops();
    this.limits?.reportStops();
  }
}
