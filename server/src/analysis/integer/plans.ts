import { countText } from '../../numbers/format';
import { listOf, tabulate } from '../../numbers/sparse';
import type { Context } from '../context';
import { cutAt } from '../costs/widening';
import type { Subject } from '../necessity/plans';
import { RobustnessSearch, type Robustness } from '../necessity/robustness';
import { MoveMargins } from '../necessity/wear';
import { beatenAtCentre, firstBreakOf, planValues } from '../necessity/witness';
import { settled, type Figure, type Plan } from '../result';
import type { Effort } from '../scenarios/effort';
import type { Adversary } from '../worst-case/adversary';
import { WholeMoves, type Destination } from './moves';
import { wholePossibility } from './possibility';

const METHOD =
  "Each plan was rounded and solved again for its other variables. That no better one exists rests on branch and bound, at a gap of 0, of which HiGHS's leaves no proof.";

/** What the searches found of one whole plan. It has no place in the text, so it outlasts an edit. */
export interface WholeDegrees extends Pick<Robustness, 'necessity' | 'tolerance' | 'breach'> {
  possibility: Figure;
  /** Where the breach leads. */
  rival?: Destination;
  /** The optimum beats it at the centre. */
  isBeaten?: boolean;
}

/** A plan with whole numbers, before anything is known of its robustness. `values` has the rows' activities too. */
export function wholePlanOf({ name, span }: Subject, values: Float64Array, context: Context): Plan {
  const { program, costs } = context;
  const open = { lower: 0, upper: 1 };
  return {
    ...{ name, span, kind: 'integer', method: METHOD, verified: false, basis: [], columns: [], cone: [] },
    reason: `With ${countText(program.integers!.length, 'whole number')} to choose, a rival is a jump away and no pivot, so there is no basis and no τ_k.`,
    objective: costs.objectiveOf(values),
    values: planValues(context, values),
    activities: listOf(values.subarray(program.columns)),
    ...{ necessity: open, tolerance: { lower: 0, upper: Infinity }, possibility: open },
  };
}

/** `onBound` hears of each proven bracket on the way. */
export function measureWhole(
  values: number[],
  adversary: Adversary,
  effort: Effort,
  onBound: (soFar: WholeDegrees) => void,
): WholeDegrees {
  const plan = adversary.planOf(values);
  if (plan.worth.base > 0) {
    const { figure } = wholePossibility(plan, adversary, effort);
    return { necessity: settled(0), tolerance: settled(0), possibility: figure, isBeaten: true };
  }
  adversary.findings.pool.add(plan);
  const moves = new WholeMoves(plan, adversary, effort);
  const degreesOf = ({ necessity, tolerance, breach }: Robustness): WholeDegrees => ({
    ...{ necessity: { ...necessity }, tolerance: { ...tolerance }, breach },
    possibility: settled(1),
    rival: breach && moves.destinations.get(breach.ray),
  });
  if (adversary.best.gap === 0)
    return degreesOf(new RobustnessSearch(moves, (soFar) => onBound(degreesOf(soFar))).run());

  // A plan that may not be the best at the centre has no lower bounds, and no prices at which it stops being the best.
  const open = { lower: 0, upper: 1 };
  if (adversary.context.costs.measure === 'crisp')
    return { necessity: open, tolerance: { lower: 0, upper: Infinity }, possibility: open };
  const { necessity, tolerance } = new RobustnessSearch(moves, () => {}).run();
  return {
    necessity: { lower: 0, upper: necessity.upper },
    tolerance: { lower: 0, upper: tolerance.upper },
    possibility: open,
  };
}

/** Writes a plan's degrees into it, with what breaks it first. */
export function takeDegrees(
  plan: Plan,
  degrees: WholeDegrees,
  optimum: Plan,
  { model, costs, program }: Context,
): void {
  const { necessity, tolerance, possibility, breach, rival, isBeaten } = degrees;
  Object.assign(plan, { necessity, tolerance, possibility });
  if (isBeaten) plan.witness = beatenAtCentre(optimum, costs);
  if (!breach || !rival) return;
  const { ray, widening, t, level, where } = breach;
  const changed = program.integers!.filter((column) => ray.has(column)).map((column) => model.variables[column].name);
  const margins = new MoveMargins(costs);
  const direction = tabulate(program.columns, (column) => ray.get(column) ?? 0);
  plan.limit = firstBreakOf(breach, margins, changed);
  if (!rival.unbounded && margins.ofRay(ray, widening).reducedCost === 0) plan.tie = listOf(rival.values);
  if (necessity.upper === 1) return;
  const scenario = costs.scenarioAt(costs.cheapestPoint(direction, cutAt(widening, t)));
  const values = listOf(rival.values);
  plan.witness = {
    ...scenario,
    level,
    where,
    values,
    unbounded: rival.unbounded,
    objective: costs.objectiveOf(values),
  };
}
