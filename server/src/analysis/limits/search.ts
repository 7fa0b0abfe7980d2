import { degreeAt } from '../../fuzzy/degree';
import { DEGREE_GAP } from '../../numbers/tolerances';
import { BestObjective } from '../regret/best-objective';
import { driversOf, formValuesAt } from '../regret/drivers';
import { byLossIfKnown, Losses, regretFigure } from '../regret/losses';
import { lastRunaway } from '../regret/runaway';
import { shareOut } from '../regret/tasks';
import { isSettled, settled, type Figure, type LimitStudy, type Progress, type Runaway } from '../result';
import type { Effort } from '../scenarios/effort';
import type { Adversary } from '../worst-case/adversary';
import { meet } from '../worst-case/loss-bracket';
import { WorstCase } from '../worst-case/worst-case';
import type { Bend } from './bend';

/** What a search knows, in the numbering of the dual. `worst` is a shift. */
export type LimitFigures = Pick<LimitStudy, 'feasibility' | 'cut' | 'optimalValues' | 'loss' | 'drivers'> & {
  worst?: Float64Array;
  isSettled: boolean;
};

/** The effort for each step, which is `times` as much as one search gets if it is counted. */
export type EffortFor = (times?: number) => Effort;

/**
 * The searches for prices, on the dual. Where that runs away, the model has no plan; and the most that the dual can gain
 * on its objective at the centre is the most by which the model's gets worse. It keeps no LP.
 */
export class LimitSearch {
  /** Why it stopped last; undefined before it has begun. */
  stoppedBy?: Progress;
  bend?: Bend;
  /** Only for the runaway, and the level that follows from it. */
  private readonly losses = new Losses();
  private range?: BestObjective;
  private readonly ifKnown = new Map<string, WorstCase>();
  /** Plans exist on all of the cut at this level. */
  private feasibleFrom = Infinity;
  private failsOnCore = false;

  get runaway(): Runaway | undefined {
    return this.losses.runaway;
  }

  private levelOf(adversary: Adversary): number {
    return this.runaway?.level === 1 ? 1 : this.losses.levelOf(adversary);
  }

  private rangeOf(adversary: Adversary): BestObjective {
    const level = this.levelOf(adversary);
    if (this.range?.saving.cut.level !== level)
      this.range = new BestObjective(adversary.prices.cutAt(level), adversary);
    this.range.saving.recall(adversary);
    return this.range;
  }

  /** Takes a ray along which the dual may run away. */
  takeRay(ray: Float64Array, adversary: Adversary): void {
    const level = adversary.context.costs.boundedLevel(0);
    try {
      adversary.checkRay(ray, adversary.prices.cutAt(level));
    } catch (error) {
      this.losses.note(error, level, adversary);
    }
  }

  /** Below the cut that stands in for a support with no end. */
  private searchTails(adversary: Adversary, effort: Effort): void {
    const found = lastRunaway({ level: 0, proven: false, variables: [], forms: [] }, adversary, effort);
    if (found.level > 0) this.losses.runaway = found;
    else if (found.proven) this.feasibleFrom = DEGREE_GAP;
  }

  private driversOf(adversary: Adversary): { form: number; share: number; search: WorstCase }[] {
    const [{ prices }, { saving }] = [adversary, this.rangeOf(adversary)];
    const { target, cut, worst } = saving;
    const drivers = saving.lower > 0 ? driversOf(worst.rival.values, cut, prices) : [];
    return drivers.map(({ form, share }) => {
      const key = `${form} ${cut.level}`;
      const search = this.ifKnown.get(key) ?? new WorstCase(target, prices.holding(form, cut), adversary);
      this.ifKnown.set(key, search);
      search.recall(adversary);
      search.limitTo(prices.count === 1 && prices.isBox ? 0 : saving.upper);
      return { form, share, search };
    });
  }

  /** Throws `Unbounded`. */
  private tightenOnCut(adversary: Adversary, effortFor: EffortFor, onBound: () => void): void {
    const range = this.rangeOf(adversary);
    const { saving } = range;
    saving.tighten(adversary, effortFor(), { onBound });
    if (saving.upper === Infinity) return;
    this.feasibleFrom = Math.min(this.feasibleFrom, saving.cut.level);
    if (!this.runaway && this.feasibleFrom > DEGREE_GAP) this.searchTails(adversary, effortFor());
    if (!range.isSettled) range.tighten(adversary, effortFor());
    const tasks = (saving.isClosed ? this.driversOf(adversary) : []).map(({ search }) => ({
      weight: 1,
      isOpen: () => !search.isClosed,
      run: (share: Effort) => search.tighten(adversary, share, { onBound }),
    }));
    shareOut(tasks, effortFor(tasks.length));
  }

  tighten(adversary: Adversary, effortFor: EffortFor, onBound: () => void): void {
    const { losses } = this;
    for (let level = -1; !this.failsOnCore && this.levelOf(adversary) > level;) {
      if (losses.runaway) losses.runaway = lastRunaway(losses.runaway, adversary, effortFor());
      level = this.levelOf(adversary);
      try {
        this.tightenOnCut(adversary, effortFor, onBound);
      } catch (error) {
        losses.note(error, level, adversary);
        this.failsOnCore = level === 1;
      }
    }
  }

  private feasibilityOf(stability: Figure): Figure {
    const { runaway, feasibleFrom } = this;
    const upper = degreeAt(runaway?.level ?? 0);
    if (runaway?.proven) return settled(upper);
    return { lower: Math.min(upper, Math.max(stability.lower, degreeAt(Math.min(1, feasibleFrom)))), upper };
  }

  describe(stability: Figure, adversary: Adversary): LimitFigures {
    const [feasibility, cut] = [this.feasibilityOf(stability), this.levelOf(adversary)];
    if (this.failsOnCore) return { feasibility, cut, drivers: [], isSettled: true };
    const range = this.rangeOf(adversary);
    const { saving } = range;
    const [optimalValues, loss] = [range.describe(adversary), regretFigure(saving)];
    const values = formValuesAt(saving.worst.shift, adversary.prices);
    const drivers = this.driversOf(adversary).map(({ form, share, search }) => {
      const lossIfKnown = meet(search.lower, saving.upper, saving.worst.size) ? loss : regretFigure(search);
      return { form, share, value: values[form], lossIfKnown };
    });
    const figures = [optimalValues.least, optimalValues.most, ...drivers.map(({ lossIfKnown }) => lossIfKnown)];
    return {
      ...{ feasibility, cut, optimalValues, loss, worst: saving.worst.shift, drivers: drivers.sort(byLossIfKnown) },
      isSettled: figures.every(isSettled) && feasibility.upper - feasibility.lower <= 2 * DEGREE_GAP,
    };
  }
}
