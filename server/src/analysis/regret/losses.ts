import { sameValues } from '../../numbers/sparse';
import { DEGREE_GAP } from '../../numbers/tolerances';
import { LEVEL_WITHOUT_SUPPORT } from '../defaults';
import type { Figure, LossStudy, Plan, Progress, Runaway } from '../result';
import type { Effort, Work } from '../scenarios/effort';
import { Unbounded, type Adversary } from '../worst-case/adversary';
import { meet, type Hooks } from '../worst-case/loss-bracket';
import type { KnownPlan } from '../worst-case/rival-pool';
import { WorstCase } from '../worst-case/worst-case';
import { driversOf, formValuesAt } from './drivers';
import { justAbove, lastRunaway, runawayOf } from './runaway';
import { shareOut, type Task } from './tasks';

/** A plan that is feasible only within rounding can seem to beat the best one. */
export const regretFigure = ({ figure }: WorstCase): Figure => ({
  lower: Math.max(0, figure.lower),
  upper: Math.max(0, figure.upper),
});

export const feasible = (plans: Plan[]): Plan[] => plans.filter(({ kind }) => kind !== 'infeasible');

/** Sorts the form that leaves the least loss first. */
export function byLossIfKnown(
  { lossIfKnown: a }: { lossIfKnown: Figure },
  { lossIfKnown: b }: { lossIfKnown: Figure },
): number {
  const order = (x: number, y: number): number => (meet(Math.min(x, y), Math.max(x, y), 0) ? 0 : x - y);
  return order(a.upper, b.upper) || order(a.lower, b.lower);
}

/** The optimum's loss with one form at the centre. */
interface LossIfKnown {
  form: number;
  share: number;
  search: WorstCase;
}

/** The searches for what each plan can lose on each cut. They are kept from one analysis to the next. */
export class Losses {
  runaway?: Runaway;
  private readonly searches: { values: Float64Array; search: WorstCase }[] = [];

  private readonly ifKnown = new Map<string, WorstCase>();

  /** The search for a plan, with every bound that the others give it. */
  of(plan: KnownPlan, level: number, adversary: Adversary): WorstCase {
    const own = this.searches.filter(({ values }) => sameValues(values, plan.values)).map(({ search }) => search);
    let search = own.find(({ cut }) => cut.level === level);
    if (!search) {
      search = new WorstCase(plan.worth, adversary.prices.cutAt(level), adversary);
      this.searches.push({ values: plan.values, search });
    }
    search.recall(adversary);
    for (const wider of own) if (wider.cut.level < level) search.limitTo(wider.upper);
    if (!sameValues(plan.values, adversary.optimum.values)) this.limitByOptimum(search, adversary);
    return search;
  }

  /** No plan loses more than it can lose to the optimum, and the optimum to the best one. */
  limitByOptimum(search: WorstCase, adversary: Adversary): void {
    const { target, cut } = search;
    search.limitTo(adversary.prices.mostOf(target, cut).value + this.of(adversary.optimum, cut.level, adversary).upper);
  }

  /** The level of the cut that the loss is for. */
  levelOf({ prices }: Adversary): number {
    const { level = 1 } = this.runaway ?? {};
    return Math.max(level < 1 ? justAbove(level) : 0, prices.endlessAt(0).length > 0 ? LEVEL_WITHOUT_SUPPORT : 0);
  }

  /** Whether the optimum's loss has a finite bound, or is known to have none. */
  hasBound(adversary: Adversary): boolean {
    return this.runaway?.level === 1 || this.of(adversary.optimum, this.levelOf(adversary), adversary).upper < Infinity;
  }

  /** Whether the cut at a level is known to have costs that make the model unbounded. */
  runsAwayAt(level: number): boolean {
    return this.runaway !== undefined && level < this.runaway.level - DEGREE_GAP;
  }

  /** Notes a ray that a search met in the cut at a level. */
  note(error: unknown, level: number, adversary: Adversary): Runaway {
    if (!(error instanceof Unbounded)) throw error;
    const met = runawayOf(error, level, adversary);
    return (this.runaway = this.runaway && this.runaway.level > met.level ? this.runaway : met);
  }

  /** Tightens every plan's loss, the optimum's first. A counted effort gets `again` for each runaway that it meets. */
  tighten(plans: Plan[], adversary: Adversary, effort: Effort, hooks: Hooks, again?: Work): void {
    const known = feasible(plans).map(({ values }) => adversary.planOf(values));
    while (this.runaway?.level !== 1) {
      const level = this.levelOf(adversary);
      try {
        const tasks: Task[] = known.map((plan, at) => ({
          weight: at === 0 ? known.length : 1,
          isOpen: () => !this.of(plan, level, adversary).isClosed,
          run: (share) => this.of(plan, level, adversary).tighten(adversary, share, hooks),
        }));
        const ofRunaway: Task = {
          weight: known.length / 2,
          isOpen: () => this.runaway?.proven === false,
          run: (share) => (this.runaway = lastRunaway(this.runaway!, adversary, share)),
        };
        shareOut([...tasks, ofRunaway], effort);
        if (this.levelOf(adversary) === level) return;
      } catch (error) {
        this.note(error, level, adversary);
        if (this.levelOf(adversary) <= level && this.runaway!.level < 1) return;
      }
      if (again) effort.extend(again);
    }
  }

  /** The forms that add most to the optimum's worst loss so far. Knowing any other would leave that loss as it is. */
  private driversOf(adversary: Adversary): LossIfKnown[] {
    const { optimum, prices } = adversary;
    const whole = this.runaway?.level === 1 ? undefined : this.of(optimum, this.levelOf(adversary), adversary);
    if (!whole || whole.lower <= 0) return [];
    return driversOf(whole.worst.rival.change, whole.cut, prices).map(({ form, share }) => {
      const key = `${form} ${whole.cut.level}`;
      const search = this.ifKnown.get(key) ?? new WorstCase(optimum.worth, prices.holding(form, whole.cut), adversary);
      this.ifKnown.set(key, search);
      search.recall(adversary);
      search.limitTo(whole.upper);
      return { form, share, search };
    });
  }

  /** The searches for what knowing one price would leave of the optimum's loss, once that is settled itself. */
  driverTasks(adversary: Adversary, hooks: Hooks = {}): Task[] {
    const drivers = this.driversOf(adversary);
    if (drivers.length === 0 || !this.of(adversary.optimum, this.levelOf(adversary), adversary).isClosed) return [];
    // One settled figure says more than many brackets, so each gets most of what those before it leave.
    return drivers.map(({ search }, at) => ({
      weight: 4 ** -at,
      isOpen: () => !search.isClosed,
      run: (share) => search.tighten(adversary, share, hooks),
    }));
  }

  /** Writes each plan's loss into it. `progressOf` hears whether all are settled. */
  describe(plans: Plan[], adversary: Adversary, progressOf: (isSettled: boolean) => Progress): LossStudy {
    const { runaway } = this;
    const { prices, optimum } = adversary;
    const cut = this.levelOf(adversary);
    let isSettled = runaway?.proven !== false;
    for (const plan of feasible(plans)) {
      const isEndless = runaway?.level === 1;
      plan.loss = isEndless
        ? { lower: Infinity, upper: Infinity }
        : regretFigure(this.of(adversary.planOf(plan.values), cut, adversary));
      plan.lossShare = adversary.shareOf(plan.loss);
      isSettled &&= plan.loss.lower === plan.loss.upper;
    }
    const study: LossStudy = { progress: progressOf(isSettled), cut, runaway, drivers: [] };
    const search = runaway?.level === 1 ? undefined : this.of(optimum, cut, adversary);
    if (!search || search.lower <= 0) return study;
    const values = formValuesAt(search.worst.shift, prices);
    const drivers = this.driversOf(adversary).map(({ form, share, search: known }) => {
      const { lower, upper } = regretFigure(known);
      const lossIfKnown = meet(lower, search.upper, search.worst.size) ? regretFigure(search) : { lower, upper };
      return { form, share, value: values[form], lossIfKnown };
    });
    drivers.sort(byLossIfKnown);
    return { ...study, worst: adversary.scenarioPlanOf(search.worst), drivers };
  }
}
