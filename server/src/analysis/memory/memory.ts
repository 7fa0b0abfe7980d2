import type { Model } from '../../model/model';
import { tabulate } from '../../numbers/sparse';
import { MIP_SLACK } from '../../numbers/tolerances';
import { allowedStatus, BASIC, restingStatus } from '../../solver/basis';
import { programOf, type Program } from '../../solver/program';
import type { Context } from '../context';
import { findWholeOptimum, type WholePlan, type WholeSolving } from '../integer/optimum';
import { itemsOf, withOrigins, type Items } from '../items';
import type { ConeMemo } from '../necessity/margins';
import type { AnalysisOptions } from '../options';
import type { NoOptimum } from '../plan/failures';
import { findOptimum, isStillChosen, taskOf, type BestPlan, type Optimum, type OptimumTask } from '../plan/optimum';
import { sameCentre, sameCosts, sameNames, samePlans, sameRequirements, sameTask } from './keys';
import { Searches } from './searches';

/** The last value of a function, with the inputs that gave it. */
class Slot<Key, Value> {
  last?: { key: Key; value: Value };

  constructor(private readonly isSame: (a: Key, b: Key) => boolean) {}

  of(key: Key, make: () => Value): Value {
    const value = this.last && this.isSame(this.last.key, key) ? this.last.value : make();
    this.last = { key, value };
    return value;
  }
}

/** How the search for the optimum began. */
export type Start = 'cold' | 'warm' | 'reused';

/**
 * All that one analysis leaves for the next. Each value is kept under the inputs that it was made from, and a start only
 * saves time, so an analysis gives the same with any memory. It holds nothing of the solver's, and needs no disposal.
 */
export class Memory {
  start: Start = 'cold';
  private readonly program = new Slot<Model, Program>(samePlans);
  private readonly items = new Slot<Pick<Context, 'model' | 'program'>, { items: Items; hasOrigins?: true }>(
    (a, b) => a.program === b.program && sameNames(a.model, b.model),
  );
  private readonly cones = new Slot<BestPlan, ConeMemo>(Object.is);
  private readonly searches = new Slot<{ model: Model; best: BestPlan }, Searches>(
    (a, b) => a.best === b.best && sameCosts(a.model, b.model) && sameRequirements(a.model, b.model),
  );
  /** The last that was found, which a model with errors or with no plan does not outdate. */
  private optimum?: { task: OptimumTask; names: string[]; value: Optimum };

  /** `seconds` is the longest time limit for which it need not be sought again. */
  private whole?: { task: OptimumTask; names: string[]; value: WholePlan; seconds: number };

  private forDual?: Memory;

  /** The dual, whose costs are the limits, is a model like any other. */
  get ofDual(): Memory {
    return (this.forDual ??= new Memory());
  }

  /** It is the same object for as long as the model has the same plans. */
  programOf(model: Model): Program {
    return this.program.of(model, () => programOf(model));
  }

  /** After an edit that leaves the variables and rows alone, the very same lists again. */
  itemsOf(context: Context, wantsOrigins = false): Items {
    const { model, program } = context;
    const kept = this.items.of({ model, program }, () => ({ items: itemsOf(context) }));
    if (wantsOrigins && !kept.hasOrigins)
      Object.assign(kept, { items: withOrigins(kept.items, model), hasOrigins: true });
    return kept.items;
  }

  /** The last basis, for the names that are still there, if most are. */
  private basisFor({ program, names }: Context): Int32Array | undefined {
    if (!this.optimum) return undefined;
    const { task, names: before, value } = this.optimum;
    const { basis } = value.vertex;
    if (task.program === program) return basis;
    const statusOf = new Map(before.map((name, variable) => [name, basis[variable]]));
    if (names.filter((name) => statusOf.has(name)).length * 2 <= names.length) return undefined;
    return Int32Array.from(names, (name, variable) => {
      const fresh = variable < program.columns ? restingStatus(program, variable) : BASIC;
      return allowedStatus(program, variable, statusOf.get(name) ?? fresh);
    });
  }

  optimumOf(context: Context, { bases, onHeadway }: Pick<AnalysisOptions, 'bases' | 'onHeadway'>): Optimum | NoOptimum {
    const [task, last] = [taskOf(context), this.optimum];
    const holds =
      last &&
      (sameTask(last.task, task) ||
        (sameCentre(last.task, task) &&
          last.value.misses.length === 0 &&
          isStillChosen(last.value, task.objectives.slice(1))));
    const began = performance.now();
    const known = holds ? undefined : this.basisFor(context);
    const stored = holds || known ? undefined : bases?.find(task);
    const [start, isOwnStart] = [known ?? stored?.basis, stored?.isOwn];
    this.start = holds ? 'reused' : start ? 'warm' : 'cold';
    const solving = {
      engine: context.workspace.engine,
      clock: context.clock.unlimited(),
      start,
      isOwnStart,
      wasChosen: stored?.isOwn,
      onHeadway,
    };
    const value = holds ? last.value : findOptimum(task, solving);
    if (!('vertex' in value)) return value;
    this.optimum = { task, names: context.names, value };
    if (!holds) bases?.keep(task, value.vertex.basis, (performance.now() - began) / 1000);
    return value;
  }

  /** For a dual, whose plans are not shown: any of its tied optima will do, and the solve heeds the time limit. */
  anyOptimumOf(context: Context, ownStart?: () => Int32Array): Optimum | NoOptimum {
    const [task, last, { workspace, clock }] = [taskOf(context), this.optimum, context];
    if (last && sameTask(last.task, task)) return last.value;
    const solving = { engine: workspace.engine, clock, start: ownStart?.(), isOwnStart: true, takesAnyTie: true };
    const value = findOptimum(task, solving);
    if ('vertex' in value) this.optimum = { task, names: [], value };
    return value;
  }

  /** A search that ran out of time goes on from its plan. */
  wholeOptimumOf(context: Context, seconds: number, onProgress: WholeSolving['onProgress']): WholePlan | NoOptimum {
    const { names, clock, program, workspace } = context;
    const [task, kept] = [taskOf(context), this.whole];
    this.start = kept && seconds <= kept.seconds && sameTask(kept.task, task) ? 'reused' : kept ? 'warm' : 'cold';
    if (this.start === 'reused') return kept!.value;
    const valueOf = new Map(kept?.names.map((name, variable) => [name, kept.value.values[variable]]));
    const last = kept && tabulate(program.columns, (column) => valueOf.get(names[column]) ?? 0);
    const start = kept?.value.stoppedBy === 'time-limit' ? last : undefined;
    const value = findWholeOptimum(task, { engine: workspace.engine, clock, last, start, onProgress });
    const goodFor = clock.cancelled?.() ? -1 : clock.expired ? seconds : Infinity;
    if ('values' in value) this.whole = { task, names, value, seconds: goodFor };
    return value;
  }

  /** Branch and bound leaves no proof. If a later search has met a better plan, the next solve starts from that. */
  dropBeatenOptimum(): boolean {
    const {
      whole,
      searches: { last },
    } = this;
    if (!whole || whole.value.gap > 0 || last?.key.best !== whole.value) return false;
    const size = whole.task.objectives[0].reduce(
      (sum, cost, column) => sum + Math.abs(cost * whole.value.values[column]),
      0,
    );
    const better = last.value.findings.pool.plans.find(
      ({ worth }) => worth.base < -2 * MIP_SLACK * (size + worth.size),
    );
    if (better) this.whole = { ...whole, seconds: -1, value: { values: better.values, gap: Infinity } };
    return better !== undefined;
  }

  memoOf(optimum: BestPlan): ConeMemo {
    return this.cones.of(optimum, () => ({}));
  }

  searchesOf(model: Model, best: BestPlan): Searches {
    return this.searches.of({ model, best }, () => new Searches());
  }
}
