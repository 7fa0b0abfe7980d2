import { formatNumber } from '../../numbers/format';
import { sameValues } from '../../numbers/sparse';
import { Cancelled, type Context } from '../context';
import { DEFAULT_ACCEPTED_SHARE, DEFAULT_MOST_RIVALS } from '../defaults';
import { DecisionSearch, expressionWeights } from '../firmness/decision-ranges';
import { LOSS_PHASE, type AnalysisOptions } from '../options';
import { sensitivityOf } from '../ranging/sensitivity';
import { gainersOf, seekGainers } from '../regret/gainers';
import type { Analysis, SweepRequest } from '../result';
import { RivalSearch } from '../rivals/rivals';
import { Effort } from '../scenarios/effort';
import { resolveSweep } from '../sweep/request';
import { SweepSearch } from '../sweep/sweep';
import type { Adversary } from '../worst-case/adversary';
import type { Searches } from '../memory/searches';
import { LossStudies } from './loss-studies';
import { reportStop } from './warnings';

const LEAST_PAUSE_MS = 100;
/** Describing a large model takes time, so the searches get this many times as long between two updates. */
const PAUSE_FACTOR = 10;

/** Everything that an analysis does after μ_NS: what the options ask for, on top of what earlier ones found. */
export class Studies {
  private readonly losses: LossStudies;
  private nextUpdate = performance.now() + LEAST_PAUSE_MS;

  /** `begin` starts a phase, with a time limit of its own. */
  constructor(
    private readonly analysis: Analysis,
    private readonly searches: Searches,
    private readonly adversary: Adversary,
    private readonly options: AnalysisOptions,
    private readonly begin: (phase: string) => Context,
  ) {
    this.losses = new LossStudies(analysis, searches, adversary, this.onBound);
  }

  private readonly onBound = (): void => {
    if (performance.now() >= this.nextUpdate) this.update(false);
  };

  private update(isMilestone: boolean): void {
    if (!this.options.onUpdate || this.options.abandoned?.()) return;
    const start = performance.now();
    this.show();
    this.options.onUpdate(this.analysis, isMilestone);
    this.nextUpdate = performance.now() + Math.max(LEAST_PAUSE_MS, PAUSE_FACTOR * (performance.now() - start));
  }

  /** Writes all that is known into the analysis. */
  show(): void {
    const { analysis, searches, adversary } = this;
    if (searches.decisions && !this.isCurrent(searches.decisions)) searches.decisions = undefined;
    this.losses.show();
    analysis.sensitivity = searches.sensitivity;
    analysis.rivals = searches.rivals?.found;
    analysis.ranges = searches.decisions?.describe(adversary.context);
    const sweeps = searches.sweeps.filter(({ hasPlans }) => hasPlans).map((search) => search.describe(adversary));
    analysis.sweeps = sweeps.length > 0 ? sweeps : undefined;
  }

  /** Only between searches: one that an exception ended could not be taken up again. */
  private showUnlessAbandoned(): void {
    if (this.options.abandoned?.()) throw new Cancelled();
    this.show();
  }

  /** A long wait may follow, so what is known goes out first. */
  private announce(phase: string): Context {
    this.update(true);
    return this.begin(phase);
  }

  /** The sensitivity report of a small model, which costs next to nothing. */
  addCheapParts(): void {
    const { searches, adversary, options } = this;
    if (options.parts?.includes('sensitivity')) return;
    searches.sensitivity ??= sensitivityOf(adversary.cone, this.analysis.plans[0], this.begin('Ranging'), true);
  }

  run(): void {
    const { analysis, searches, losses } = this;
    const { parts = [], sweeps = [], loss = 'quick', cut = 0, relative = false } = this.options;
    if (loss !== 'none') {
      const { clock } = this.begin(LOSS_PHASE);
      losses.rateQuickly(clock);
      losses.measureSoftly(clock, parts.includes('regret'));
    }
    if (parts.includes('sensitivity')) this.rangePrices();
    if (parts.includes('rivals')) this.findRivals();
    if (parts.includes('ranges')) this.rangeDecisions();
    for (const request of sweeps) this.sweep(request);
    if (parts.includes('regret')) {
      losses.show();
      losses.studyRegret(cut, relative, this.announce('Bounding regret').clock);
    }
    this.showUnlessAbandoned();
    if (
      loss === 'tight' &&
      analysis.loss?.progress !== 'done' &&
      !['time-limit', 'stuck'].includes(searches.lossStoppedBy!)
    ) {
      losses.rateTightly(this.announce(LOSS_PHASE).clock);
      this.showUnlessAbandoned();
    }
    this.reportStops();
  }

  private rangePrices(): void {
    const { searches, adversary } = this;
    const earlier = searches.sensitivity;
    if (earlier?.progress === 'done' && (earlier.individual?.progress ?? 'done') === 'done') return;
    const context = this.announce('Ranging');
    const report = sensitivityOf(adversary.cone, this.analysis.plans[0], context, false);
    // It starts anew, so a cancel may leave less than there was.
    if (!earlier || !context.clock.cancelled?.()) searches.sensitivity = report;
  }

  private findRivals(): void {
    const { searches, adversary } = this;
    const most = this.options.mostRivals ?? DEFAULT_MOST_RIVALS;
    if (searches.rivals?.most === most && searches.rivals.found.progress === 'done') return;
    const context = this.announce('Looking for rivals');
    const found = new RivalSearch({ ...context, clock: context.clock.share(0.7) }, adversary.basis).run(
      adversary.cone,
      most,
    );
    if (found.progress === 'cancelled' && found.list.length < (searches.rivals?.found.list.length ?? 0)) return;
    searches.rivals = { most, found };
    for (const { values } of found.list) searches.findings.pool.add(adversary.planOf(values));
    const level = (): number => searches.losses.levelOf(adversary);
    if (searches.losses.runaway?.level !== 1)
      this.losses.withRunaway(level(), () =>
        seekGainers(searches.losses.of(adversary.optimum, level(), adversary), adversary, Effort.timed(context.clock)),
      );
    found.gainers = gainersOf(adversary.prices.cutAt(level()), adversary);
  }

  private get accepted(): number {
    return this.analysis.accepted?.limit ?? DEFAULT_ACCEPTED_SHARE * Math.abs(this.analysis.plans[0].objective);
  }

  private isCurrent({ within, expressions }: DecisionSearch): boolean {
    const now = expressionWeights(this.adversary.context);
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
    const { searches, adversary } = this;
    const { problems, model } = adversary.context;
    const asked = resolveSweep(request, adversary.prices);
    if (typeof asked === 'string') return problems.warning('bad-sweep', model.span, asked);
    const { coefficient, range } = asked;
    const { name, span } = model.coefficients[coefficient];
    const search =
      searches.sweeps.find((one) => one.coefficient === coefficient && sameValues(one.asked, range)) ??
      new SweepSearch(coefficient, range, adversary);
    searches.sweeps = [...searches.sweeps.filter((one) => one.coefficient !== coefficient), search];
    if (search.progress !== 'done') search.run(adversary, Effort.timed(this.announce('Sweeping').clock), this.onBound);
    if (search.hasPlans) return;
    const stretch = `'${name}' from ${formatNumber(range[0])} to ${formatNumber(range[1])}`;
    const message = search.isEmpty
      ? `The model is unbounded for every value of ${stretch}.`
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
    this.losses.reportStops();
  }
}
