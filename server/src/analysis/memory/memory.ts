import type { Model } from '../../model/model';
import { allowedStatus, BASIC, restingStatus } from '../../solver/basis';
import { programOf, type Program } from '../../solver/program';
import type { Context } from '../context';
import { itemsOf, withOrigins, type Items } from '../items';
import type { ConeMemo } from '../necessity/margins';
import type { Failure } from '../plan/failures';
import { findOptimum, isStillChosen, taskOf, type BestPlan, type Optimum, type OptimumTask } from '../plan/optimum';
import { sameCentre, sameCosts, sameNames, samePlans, sameTask } from './keys';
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
    (a, b) => a.best === b.best && sameCosts(a.model, b.model),
  );
  /** The last that was found, which a model with errors or with no plan does not outdate. */
  private optimum?: { task: OptimumTask; names: string[]; value: Optimum };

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

  optimumOf(context: Context): Optimum | Failure {
    const [task, last] = [taskOf(context), this.optimum];
    const holds =
      last &&
      (sameTask(last.task, task) ||
        (sameCentre(last.task, task) &&
          last.value.misses.length === 0 &&
          isStillChosen(last.value, task.objectives.slice(1))));
    const start = holds ? undefined : this.basisFor(context);
    this.start = holds ? 'reused' : start ? 'warm' : 'cold';
    const solving = { engine: context.workspace.engine, clock: context.clock.unlimited(), start };
    const value = holds ? last.value : findOptimum(task, solving);
    if ('vertex' in value) this.optimum = { task, names: context.names, value };
    return value;
  }

  memoOf(optimum: BestPlan): ConeMemo {
    return this.cones.of(optimum, () => ({}));
  }

  searchesOf(model: Model, best: BestPlan): Searches {
    return this.searches.of({ model, best }, () => new Searches());
  }
}
