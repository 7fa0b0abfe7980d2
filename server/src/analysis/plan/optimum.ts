import { isHelper, type Model } from '../../model/model';
import { COLD_TOLERANCE, PRINTED_DATA, WARM_TOLERANCE } from '../../numbers/tolerances';
import { BasicSolution } from '../../solver/basic-solution';
import type { Clock } from '../../solver/clock';
import type { Engine } from '../../solver/engine';
import { withDecimals } from '../../solver/extended-precision';
import type { Headway } from '../../solver/headway';
import { EitherMethodLp } from '../../solver/method';
import type { Program } from '../../solver/program';
import { proofOf } from '../../solver/proofs';
import { Reduction } from '../../solver/reduction';
import { withoutRoundOff, type MatrixEntry } from '../../solver/round-off';
import { Tableau } from '../../solver/tableau';
import type { Context } from '../context';
import { Cone } from './cone';
import { addFractions } from './exact-cone';
import type { NoOptimum } from './failures';
import { judgePlan, type Miss } from './points';
import { roundOffMatters, withRoomFor } from './rounded-data';
import { breakTies, isPreferred, objectivesOf } from './tie-break';

/** All that decides which plan is the optimum. */
export interface OptimumTask {
  /** Only its rows and bounds count, of which `program` has the floats. */
  model: Model;
  program: Program;
  /** The costs, and then what breaks their ties. */
  objectives: Float64Array[];
  /** 1 for each column that has a cost, at some prices at least. */
  costed: Uint8Array;
}

/** An optimal plan, and the basis that proves it. */
export interface Vertex {
  cone: Cone;
  basis: Int32Array;
  /** The program without its idle rows, where those are many. */
  reduction?: Reduction;
}

/** The plan that all others are measured against. */
export interface BestPlan {
  /** The columns and then the rows' activities. */
  values: Float64Array;
  /** How much less another plan may cost at the centre: 0 once this one is proven to be the best. */
  gap: number;
  vertex?: Vertex;
  /** What branch and bound took to find it. */
  pivots?: number;
}

/** The solution of the whole program, and of the one that the solver had, which may be reduced. */
interface Solutions {
  whole: BasicSolution;
  solved: BasicSolution;
  reduction?: Reduction;
}

export interface Optimum extends BestPlan {
  vertex: Vertex;
  /** The program for all that follows: without its round-off, and with room for its near misses. */
  program: Program;
  roundOff: MatrixEntry[];
  misses: Miss[];
  solutions: Solutions;
}

export function taskOf({ model, program, costs }: Context): OptimumTask {
  const costed = Uint8Array.from(
    model.variables,
    (variable, column) => +(costs.isCosted(column) || isHelper(variable)),
  );
  return { model, program, objectives: objectivesOf(model, costs), costed };
}

export interface Solving {
  engine: Engine;
  clock: Clock;
  /** A basis to start from. It changes how soon the plan is found, and not which. */
  start?: Int32Array;
  /** It follows from the model, and not from an earlier one, so it is as good as a cold start. */
  isOwnStart?: boolean;
  /** It is what this very task ended in before. On a degenerate vertex, the basis alone may not show that. */
  wasChosen?: boolean;
  /** What is still tied after all objectives stays as the solver has it. On a large face the last rule can be very slow. */
  takesAnyTie?: boolean;
  onHeadway?: (headway: Headway) => void;
}

/** The solution of a basis that is the chosen optimum as it stands, which takes no solver to see. */
function provenStart(
  program: Program,
  [costs, ...wishes]: Float64Array[],
  solving: Solving,
): BasicSolution | undefined {
  const { start, isOwnStart, wasChosen, takesAnyTie } = solving;
  if (!start || !isOwnStart) return undefined;
  const solution = new BasicSolution({ program, costs, bounds: withDecimals(program) }, start);
  if (proofOf(solution)?.outcome !== 'optimal') return undefined;
  return wasChosen || isPreferred(solution, wishes, takesAnyTie) ? solution : undefined;
}

function solve(
  program: Program,
  objectives: Float64Array[],
  solving: Solving,
  leniency: number,
): BasicSolution | NoOptimum {
  const { engine, clock, start, onHeadway } = solving;
  const proven = provenStart(program, objectives, solving);
  if (proven) return proven;
  let isOptimal = false;
  const tell = (now: Headway): void => onHeadway!(isOptimal && 'pivots' in now ? { ...now, stage: 'ties' } : now);
  const lp = new EitherMethodLp(engine, program, { leniency, onHeadway: onHeadway && tell });
  try {
    if (start) lp.expectWarmStarts().setBasis(start);
    lp.setCosts(objectives[0]);
    lp.setTolerance(COLD_TOLERANCE);
    const outcome = lp.solve(clock);
    if (outcome !== 'optimal') return { outcome, ray: lp.ray, conflict: lp.conflict };
    isOptimal = true;
    lp.setTolerance(WARM_TOLERANCE);
    const { solution, isRuled } = breakTies(lp, objectives.slice(1), clock, solving.takesAnyTie);
    if (clock.expired) return { outcome: 'stopped' };
    // Without the rule, only a cold start keeps an earlier model out of the plan.
    return isRuled || !start || solving.isOwnStart ? solution : { outcome: 'failed' };
  } finally {
    lp.dispose();
  }
}

const reductionOf = ({ program, costed }: OptimumTask): Reduction | undefined =>
  Reduction.of(program, (column) => costed[column] === 1);

/** A large model is solved without its idle rows. The basis that follows counts only if the whole model proves it. */
function solveWhole(task: OptimumTask, solving: Solving): Solutions | NoOptimum {
  const [{ program, objectives }, reduction] = [task, reductionOf(task)];
  if (reduction) {
    const start = solving.start && reduction.restrictBasis(solving.start);
    const restricted = objectives.map((costs) => reduction.restrictCosts(costs));
    const solved = solve(reduction.program, restricted, { ...solving, start }, 0);
    if (solved instanceof BasicSolution) {
      solving.onHeadway?.({ stage: 'proof' });
      const instance = { program, bounds: withDecimals(program), costs: objectives[0] };
      const whole = new BasicSolution(instance, reduction.expandBasis(solved.statuses));
      if (proofOf(whole)?.outcome === 'optimal') return { whole, solved, reduction };
    }
  }
  const whole = solve(program, objectives, solving, PRINTED_DATA);
  return whole instanceof BasicSolution ? { whole, solved: whole } : whole;
}

function optimumOf(task: OptimumTask, solving: Solving, roundOff: MatrixEntry[] = []): Optimum | NoOptimum {
  const solutions = solveWhole(task, solving);
  if ('outcome' in solutions) return { ...solutions, roundOff };
  const { tableau, point, statuses } = solutions.whole;
  const { misses } = judgePlan(task.program, point.values);
  const program = withRoomFor(misses, task.program);
  const { values, contacts } = point;
  const cone = new Cone(misses.length > 0 ? new Tableau(program, tableau.basic) : tableau, { values, contacts });
  addFractions(task.model, cone);
  const reduction = misses.length > 0 ? reductionOf({ ...task, program }) : solutions.reduction;
  const vertex = { cone, basis: statuses, reduction };
  return { values: cone.point.values, gap: 0, vertex, program, roundOff, misses, solutions };
}

/** The optimal plan at the centre of the core. */
export function findOptimum(task: OptimumTask, solving: Solving): Optimum | NoOptimum {
  const { program, roundOff } = withoutRoundOff(task.program);
  let found = optimumOf({ ...task, program }, solving, roundOff);
  if ('vertex' in found && roundOffMatters(roundOff, program, found.values)) found = optimumOf(task, solving);
  // No rule chooses among conflicts, rays, near misses or the points of a line, so those come from a cold start.
  const isRuled = 'vertex' in found && found.misses.length === 0 && found.vertex.cone.floating.length === 0;
  const isOwn = solving.isOwnStart && 'vertex' in found;
  return isRuled || isOwn || !solving.start ? found : findOptimum(task, { ...solving, start: undefined });
}

/** Whether an optimum is still the chosen one when only what breaks the ties has changed. It takes no solve. */
export function isStillChosen({ solutions: { solved, reduction } }: Optimum, wishes: Float64Array[]): boolean {
  return isPreferred(
    solved,
    wishes.map((wish) => reduction?.restrictCosts(wish) ?? wish),
  );
}
