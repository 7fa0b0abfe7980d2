import { cleaned, dot, largest, lessMultiple } from '../../numbers/sparse';
import { MIP_SLACK } from '../../numbers/tolerances';
import { Clock } from '../../solver/clock';
import type { Engine } from '../../solver/engine';
import { Mip } from '../../solver/mip';
import { withIntegersHeld } from '../../solver/program';
import { fitsBounds } from '../../solver/whole-plans';
import type { NoOptimum } from '../plan/failures';
import { findOptimum, type BestPlan, type Optimum, type OptimumTask } from '../plan/optimum';
import type { Progress } from '../result';
import { changeBetween } from '../scenarios/change';
import { Effort } from '../scenarios/effort';

/** A plan with whole numbers. `gap` says how far it is from proven. */
export interface WholePlan extends BestPlan {
  /** What the relaxation's optimum costs. */
  relaxed?: number;
  /** The LP with the integer variables held at this plan's values. */
  held?: Optimum;
  /** Why it is not proven. */
  stoppedBy?: Progress;
}

export interface WholeSolving {
  engine: Engine;
  clock: Clock;
  /** The plan before an edit. It stands until the search has one as good, and takes no part in it, or it would decide ties. */
  last?: Float64Array;
  /** A plan of a search that was cut short, to go on from. */
  start?: Float64Array;
  /** Hears that the plan or its gap may have improved. It may not call the solver. */
  onProgress?: (soFar: () => WholePlan | undefined) => void;
}

/** The part of the way to a wider cut at which ties are first told apart. Any will do, and a short one saves rounds. */
const FIRST_STEP = 1 / 64;

/** With the integer variables held, the rule for an LP chooses the rest. */
function heldOptimum(task: OptimumTask, plan: Float64Array, engine: Engine): Optimum | undefined {
  if (!fitsBounds(task.program, plan)) return undefined;
  const [model, program] = [{ ...task.model, rounded: true }, withIntegersHeld(task.program, plan)];
  const found = findOptimum({ ...task, model, program }, { engine, clock: new Clock(Infinity) });
  return 'vertex' in found && found.misses.length === 0 ? found : undefined;
}

/** Among tied optima, the best for a wish: a plan that is best a step towards it, and no worse where it started. */
function preferAmongTies(
  mip: Mip,
  plan: Float64Array,
  wish: Float64Array,
  task: OptimumTask,
  clock: Clock,
): Float64Array {
  const [costs] = task.objectives;
  for (let step = FIRST_STEP; ;) {
    mip.setCosts(lessMultiple(costs, wish, -step));
    mip.suggest(plan);
    const values = mip.solve(clock) === 'optimal' ? mip.values() : undefined;
    const change = values ? changeBetween(task.program, plan, values) : mip.ray;
    const [loss, gain] = [costs, wish].map((weights) => (change ? dot(weights, change) : 0));
    if (cleaned(loss + step * gain, Math.abs(loss)) >= 0) return plan;
    if (loss <= 0) return values ?? plan;
    step = loss / -gain / 2;
  }
}

/** The best plan at the centre of the core, or the best that the clock allows. */
export function findWholeOptimum(task: OptimumTask, solving: WholeSolving): WholePlan | NoOptimum {
  const { engine, clock, last, start, onProgress } = solving;
  const [costs, drift] = task.objectives;
  const mip = new Mip(engine, task.program);
  try {
    const before = last && heldOptimum(task, last, engine)?.values;
    const soFar = (): WholePlan | undefined => {
      const found = mip.feasibleValues();
      const values = before && (!found || dot(costs, before) < dot(costs, found)) ? before : found;
      // Only a search that ends proves a plan.
      const gap = values && Math.max(Number.MIN_VALUE, dot(costs, values) - mip.bound);
      return values && { values, gap: gap!, relaxed: mip.relaxed.objective, pivots: mip.pivots };
    };
    mip.onProgress = onProgress && (() => onProgress(soFar));
    mip.setCosts(costs);
    if (start) mip.suggest(start);
    const outcome = mip.solve(clock);
    const found = outcome === 'unbounded' ? undefined : soFar();
    if (!found)
      return { outcome: outcome === 'optimal' ? 'failed' : outcome, ray: mip.ray, conflict: mip.relaxed.conflict };

    mip.onProgress = undefined;
    const cost = dot(costs, found.values);
    const isProven = outcome === 'optimal' && cleaned(dot(costs, mip.values()) - cost, Math.abs(cost), MIP_SLACK) === 0;
    // A plan that is known shows up a bound that it beats.
    if (!isProven && outcome !== 'stopped' && !start)
      return findWholeOptimum(task, { ...solving, start: found.values });
    let values = isProven ? mip.values() : found.values;
    if (isProven && largest(drift) > 0) values = preferAmongTies(mip, values, drift, task, clock);
    const held = heldOptimum(task, values, engine);
    const gap = isProven ? 0 : Math.max(Number.MIN_VALUE, found.gap + dot(costs, held?.values ?? values) - cost);
    return {
      ...found,
      values: held?.values ?? values,
      gap,
      held,
      stoppedBy: isProven ? undefined : Effort.timed(clock).progress(false),
    };
  } finally {
    mip.dispose();
  }
}
