import { OPTIMUM } from '../model/model';
import { dot } from '../numbers/sparse';
import type { Context } from './context';
import { describeModel, withExpressions } from './describe';
import { cutPicturesOf } from './geometry/pictures';
import { changeCostsOf } from './integer/change-costs';
import { reportNoWholePlan } from './integer/conflict';
import type { WholePlan } from './integer/optimum';
import { measureWhole, takeDegrees, wholePlanOf, type WholeDegrees } from './integer/plans';
import { wholeRivals } from './integer/rivals';
import type { Memory } from './memory/memory';
import { placeCandidate } from './necessity/candidates';
import { Margins } from './necessity/margins';
import { reportBracket } from './necessity/plans';
import { tieOf } from './necessity/ties';
import { MoveMargins } from './necessity/wear';
import type { Pace } from './pace';
import { reportUnbounded, type NoOptimum } from './plan/failures';
import { shadowPricesOf } from './ranging/sensitivity';
import { isSettled, type Analysis, type Plan, type Progress, type Sensitivity } from './result';
import { Effort } from './scenarios/effort';
import { quickWork } from './studies/quick-work';
import type { Measuring, Solved } from './studies/solved';
import { Adversary } from './worst-case/adversary';

/** Up to so many integer variables, what it costs to change each comes unasked. */
const FEW_INTEGERS = 24;

/** Says how good the plan is known to be. */
function describeGap(analysis: Analysis, { values, gap, relaxed }: WholePlan, { costs }: Context): Analysis {
  analysis.relaxedObjective = relaxed === undefined ? undefined : costs.objectiveAt(relaxed);
  if (gap === 0) return analysis;
  return Object.assign(analysis, {
    status: 'feasible',
    objectiveBound: costs.objectiveAt(dot(costs.centreCosts, values) - gap),
  });
}

function measurePlans(
  best: WholePlan,
  { analysis, context, searches, adversary, seconds, wantsPictures, update }: Measuring,
): void {
  const { model, costs, clock } = context;
  describeGap(analysis, best, context);
  const add = (plan: Plan): WholeDegrees => {
    analysis.plans.push(withExpressions(plan, context));
    update();
    const take = (degrees: WholeDegrees): void => takeDegrees(plan, degrees, analysis.plans[0], context);
    const known = searches.degreesOf(plan.values, seconds);
    const effort = best.gap === 0 ? Effort.timed(clock) : Effort.counted(clock, quickWork(adversary()));
    const degrees = known ?? measureWhole(plan.values, adversary(), effort, (soFar) => (take(soFar), update()));
    if (!known) searches.keepDegrees(plan.values, degrees, seconds, clock);
    take(degrees);
    if (best.gap === 0 && !(isSettled(degrees.necessity) && isSettled(degrees.tolerance)))
      reportBracket(plan, known !== undefined || clock.expired, context);
    return degrees;
  };

  const optimum = wholePlanOf({ name: OPTIMUM, span: model.span }, best.values, context);
  const { breach } = add(optimum);
  const cone = best.held?.vertex.cone;
  if (cone?.findStalls(clock)) optimum.tie ??= tieOf(new Margins(cone, costs, clock, true), undefined, context);
  for (const candidate of model.candidates) {
    const placed = placeCandidate(candidate, optimum, context);
    if ('kind' in placed) analysis.plans.push(withExpressions(placed, context));
    else add(wholePlanOf(candidate, placed.point.values, context));
  }
  if (wantsPictures) analysis.pictures = cutPicturesOf(new MoveMargins(costs), optimum, breach);
}

function sensitivityOf(
  { held, gap }: WholePlan,
  context: Context,
  adversary: Adversary,
  isCheap: boolean,
): Sensitivity {
  const { clock, program } = context;
  const rows = held
    ? shadowPricesOf(held.vertex.cone, { ...context, clock: clock.share(0.3) })
    : { costs: [], rows: [] };
  if (gap > 0) return rows;
  if (isCheap && program.integers!.length > FEW_INTEGERS) return { ...rows, progress: 'quick' };
  const effort = isCheap ? Effort.counted(clock, quickWork(adversary)) : Effort.timed(clock);
  const changeCosts = changeCostsOf(adversary, effort);
  const isWhole = changeCosts.every(({ cost }) => isSettled(cost));
  return { ...rows, changeCosts, progress: isWhole ? rows.progress : effort.progress(false) };
}

function reportCutShort(stop: Progress | undefined, hasPlan: boolean, { problems, model }: Context): void {
  const cause =
    stop === 'cancelled' ? 'was cancelled' : stop === 'stuck' ? 'could go no further' : 'reached the time limit';
  const outcome = hasPlan ? ', so a better one may exist' : ' before it had one, and none is ruled out';
  const hint = stop === 'time-limit' ? ' A longer time limit may settle that.' : '';
  problems[hasPlan ? 'warning' : 'error'](
    'time-limit',
    model.span,
    `The search for the best plan ${cause}${outcome}.${hint}`,
  );
}

/** A model with whole numbers: its optimum has no basis, so every figure comes from solves at other prices. */
export function solveInteger(context: Context, memory: Memory, pace: Pace): Solved | NoOptimum {
  const describe = (plan: WholePlan): Analysis => {
    const analysis = describeGap(describeModel(context, memory.itemsOf(context), plan.values), plan, context);
    analysis.plans.push(
      withExpressions(wholePlanOf({ name: OPTIMUM, span: context.model.span }, plan.values, context), context),
    );
    return analysis;
  };
  const onProgress = (soFar: () => WholePlan | undefined): void => {
    const plan = pace.isDue ? soFar() : undefined;
    if (plan) pace.update(() => describe(plan));
  };
  const best = memory.wholeOptimumOf(context, pace.seconds, pace.isWatched ? onProgress : undefined);
  pace.endIfAbandoned();
  if ('outcome' in best) {
    if (best.ray) reportUnbounded(best.ray, context);
    if (best.outcome === 'infeasible')
      reportNoWholePlan(best.conflict, { ...context, clock: pace.begin('Finding the cause') });
    if (best.outcome === 'stopped') reportCutShort(Effort.timed(context.clock).progress(false), false, context);
    return best;
  }
  if (best.gap > 0) reportCutShort(best.stoppedBy, true, context);
  return {
    best,
    program: context.program,
    measure: (measuring) => measurePlans(best, measuring),
    sensitivity: (_, now, adversary, isCheap) => sensitivityOf(best, now, adversary, isCheap),
    rivals: (most, now, adversary, level) => wholeRivals(most, level, adversary, Effort.timed(now.clock)),
  };
}
