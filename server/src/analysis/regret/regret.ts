import { listOf, sameValues } from '../../numbers/sparse';
import {
  isSettled,
  settled,
  type AcceptedLoss,
  type Figure,
  type FoundPlan,
  type Leader,
  type Plan,
  type PlanRegret,
  type Progress,
  type Regret,
} from '../result';
import type { Effort } from '../scenarios/effort';
import type { Adversary } from '../worst-case/adversary';
import type { KnownPlan } from '../worst-case/rival-pool';
import { WorstCase } from '../worst-case/worst-case';
import { BestObjective } from './best-objective';
import { RegretCurve } from './curve';
import { feasible, regretFigure, type Losses } from './losses';
import { Minimax } from './minimax';
import { rateOf, RelativeRating } from './rate';
import { AbsoluteRating } from './rating';
import { Softest } from './softest';
import { shareOut, type Task } from './tasks';

/** How the time is shared out. */
const WEIGHTS = { objective: 3, optimum: 3, candidates: 2, minimax: 8, rates: 2, maximin: 6, softest: 6 };
/** The optimum's loss is what is read first, so it gets most of the time until its bounds are within this factor. */
const USEFUL_FACTOR = 1.8;

/** What a study is asked at the moment. */
export interface RegretQuestion {
  plans: Plan[];
  adversary: Adversary;
  goal?: AcceptedLoss;
}

type PlanTasks = Record<'regrets' | 'rates', Task[]>;

/** All that `flp regret` says about one cut. It keeps no LP, so it can go on in a later analysis. */
export class RegretStudy {
  /** Why it stopped last, if anything is unsettled. */
  stoppedBy: Progress = 'running';
  wantsRates = false;
  private readonly minimax: Minimax<AbsoluteRating>;
  private readonly objective: BestObjective;
  private readonly rates: RelativeRating[] = [];
  private maximin?: Minimax<RelativeRating>;
  private softest?: { goal: AcceptedLoss; search: Softest };
  /** The plans that were found when the searches last stopped. */
  private compared: KnownPlan[] = [];

  constructor(
    readonly level: number,
    private readonly losses: Losses,
    adversary: Adversary,
  ) {
    const cut = adversary.prices.cutAt(level);
    const rate = (plan: KnownPlan, now: Adversary): AbsoluteRating => {
      const search = new WorstCase(plan.worth, cut, now);
      losses.limitByOptimum(search, now);
      return new AbsoluteRating(plan, search);
    };
    this.minimax = new Minimax(this.ratingOf(adversary.optimum, adversary), rate);
    this.objective = new BestObjective(cut, adversary);
  }

  private ratingOf(plan: KnownPlan, adversary: Adversary): AbsoluteRating {
    return new AbsoluteRating(plan, this.losses.of(plan, this.level, adversary));
  }

  /** The least of the best objective. A rate needs it to be positive. */
  leastObjective(adversary: Adversary): Figure {
    return this.objective.describe(adversary).least;
  }

  private relativeOf(plan: KnownPlan, adversary: Adversary): RelativeRating | undefined {
    const known = this.rates.find((one) => sameValues(one.plan.values, plan.values));
    const least = this.wantsRates ? this.leastObjective(adversary).lower : 0;
    if (known || least <= 0) return known;
    const cut = adversary.prices.cutAt(this.level);
    const rating = new RelativeRating(plan, cut, least, adversary);
    this.rates.push(rating);
    this.maximin ??= new Minimax(rating, (one, now) => new RelativeRating(one, cut, least, now));
    return rating;
  }

  private softestOf({ goal }: RegretQuestion): Softest | undefined {
    const { content, limit } = this.softest?.goal ?? {};
    return goal && goal.content === content && goal.limit === limit ? this.softest!.search : undefined;
  }

  private curveOf(adversary: Adversary): RegretCurve {
    return new RegretCurve(this.level, this.losses, adversary, () => this.minimax.best);
  }

  /** The figures of the plans themselves, which a new candidate needs too. */
  planTasks({ plans, adversary }: RegretQuestion, onBound: () => void): PlanTasks {
    return this.tasksOf(
      feasible(plans).map(({ values }) => adversary.planOf(values)),
      adversary,
      onBound,
    );
  }

  private tasksOf(known: KnownPlan[], adversary: Adversary, onBound: () => void): PlanTasks {
    const regrets = known.map((plan, at) => ({
      weight: at === 0 ? WEIGHTS.optimum : WEIGHTS.candidates / known.length,
      isOpen: () => !this.ratingOf(plan, adversary).search.isClosed,
      run: (effort: Effort) => this.ratingOf(plan, adversary).tighten(adversary, effort, { onBound }),
    }));
    const rates = known.map((plan) => ({
      weight: WEIGHTS.rates / known.length,
      isOpen: () => {
        const rating = this.relativeOf(plan, adversary);
        return rating ? !isSettled(rating.figure) : this.wantsRates && !this.objective.isSettled;
      },
      run: (effort: Effort) => this.relativeOf(plan, adversary)?.tighten(adversary, effort, { onBound }),
    }));
    return { regrets, rates };
  }

  /** Throws `Unbounded`. */
  tighten(question: RegretQuestion, effort: Effort, onBound: () => void): void {
    const { plans, adversary, goal } = question;
    const { minimax, objective } = this;
    const { search } = this.ratingOf(adversary.optimum, adversary);
    this.stoppedBy = 'running';
    search.tighten(adversary, effort.share(0.85), {
      onBound,
      until: () => search.upper <= USEFUL_FACTOR * search.lower,
    });
    if (goal && !this.softestOf(question)) {
      const degreeOf = ({ softNecessity, necessity }: Plan): number => (softNecessity ?? necessity).lower;
      const best = feasible(plans).reduce((a, b) => (degreeOf(b) > degreeOf(a) ? b : a));
      this.softest = { goal, search: new Softest(adversary.planOf(best.values), degreeOf(best), goal, adversary) };
    }
    const softest = this.softestOf(question);
    const searchOf = (weight: number, of: () => Pick<Softest, 'figure' | 'tighten'> | undefined): Task => ({
      weight,
      isOpen: () => !isSettled(of()?.figure ?? settled(0)),
      run: (share) => {
        this.offerPlans(question);
        of()?.tighten(adversary, share, onBound);
      },
    });
    const { regrets, rates } = this.planTasks(question, onBound);
    const ofObjective = {
      weight: WEIGHTS.objective,
      isOpen: () => !objective.isSettled,
      run: (share: Effort) => objective.tighten(adversary, share),
    };
    shareOut(
      [
        ofObjective,
        ...regrets,
        searchOf(WEIGHTS.minimax, () => minimax),
        ...rates,
        searchOf(WEIGHTS.maximin, () => this.maximin),
        searchOf(WEIGHTS.softest, () => softest),
        ...this.curveOf(adversary).tasks,
      ],
      effort,
    );
    this.stoppedBy = effort.progress(false);
  }

  private foundPlans(question: RegretQuestion): [FoundPlan, KnownPlan][] {
    const { witness } = question.plans[0];
    const found = {
      minimax: this.minimax.best.plan,
      softest: this.softestOf(question)?.plan,
      maximin: this.maximin?.best.plan,
      witness: witness && !witness.unbounded ? question.adversary.planOf(witness.values) : undefined,
    };
    return Object.entries(found).filter((entry): entry is [FoundPlan, KnownPlan] => entry[1] !== undefined);
  }

  /** Those of the plans found that have their side figures. */
  comparedPlans(question: RegretQuestion): [FoundPlan, KnownPlan][] {
    return this.foundPlans(question).filter(([, plan]) =>
      this.compared.some(({ values }) => sameValues(values, plan.values)),
    );
  }

  /** Rates each plan found by the measures of the others. Throws `Unbounded`. */
  compare(question: RegretQuestion, effort: Effort, onBound: () => void): void {
    this.compared = this.foundPlans(question).map(([, plan]) => plan);
    // The minimax plan has its loss from its own search.
    const { regrets, rates } = this.tasksOf(this.compared, question.adversary, onBound);
    shareOut([...regrets.slice(1), ...rates], effort);
  }

  private offerPlans({ plans, adversary }: RegretQuestion): void {
    for (const plan of feasible(plans).map(({ values }) => adversary.planOf(values))) {
      this.minimax.offer(this.ratingOf(plan, adversary));
      const rating = this.relativeOf(plan, adversary);
      if (rating) this.maximin!.offer(rating);
    }
  }

  describe(question: RegretQuestion): Regret {
    const { plans, adversary } = question;
    const { costs } = adversary.context;
    this.offerPlans(question);
    const regretOf = (name: string, { search }: AbsoluteRating, regret = regretFigure(search)): PlanRegret => ({
      ...{ name, regret, share: adversary.shareOf(regret) },
      worst: regret.lower > 0 ? adversary.scenarioPlanOf(search.worst) : undefined,
    });
    const leaderOf = ({ values }: KnownPlan, figure: Figure): Leader => ({
      values: listOf(values),
      objective: costs.objectiveOf(values),
      proven: isSettled(figure),
    });
    const { minimax, maximin } = this;
    const softest = this.softestOf(question);
    const figuresOf = (name: string, plan: KnownPlan): PlanRegret => {
      const relative = this.relativeOf(plan, adversary)?.figure;
      return { ...regretOf(name, this.ratingOf(plan, adversary)), rate: relative && rateOf(relative, costs.sign) };
    };
    const regret: Regret = {
      progress: 'done',
      cut: this.level,
      plans: plans.map(({ name, kind, values }) =>
        kind === 'infeasible' ? { name, regret: settled(Infinity) } : figuresOf(name, adversary.planOf(values)),
      ),
      minimax: { ...regretOf('minimax', minimax.best, minimax.figure), ...leaderOf(minimax.best.plan, minimax.figure) },
      curve: this.curveOf(adversary).describe(),
      optimalValues: this.objective.describe(adversary),
      softest: softest && { ...leaderOf(softest.plan, softest.figure), softNecessity: softest.figure },
      maximin: maximin && { ...leaderOf(maximin.best.plan, maximin.figure), rate: rateOf(maximin.figure, costs.sign) },
      sideFigures: Object.fromEntries(
        this.comparedPlans(question).map(([name, plan]) => {
          const { regret, share, rate } = figuresOf(name, plan);
          return [name, { regret, share, rate }];
        }),
      ),
    };
    const figures = [
      ...[...regret.plans, regret.minimax].flatMap((plan) => [plan.regret, plan.rate]),
      ...[...Object.values(regret.optimalValues), softest?.figure, maximin?.figure],
    ];
    return figures.every((figure) => !figure || isSettled(figure)) ? regret : { ...regret, progress: this.stoppedBy };
  }
}
