import { FLOATS } from '../../numbers/arithmetic';
import { listOf } from '../../numbers/sparse';
import { AGREEMENT } from '../../numbers/tolerances';
import type { Context } from '../context';
import { CostSet } from '../costs/cost-set';
import { cutAt, ratioOf } from '../costs/widening';
import { extendMove, hasHelpers } from '../plan/projection';
import type { FirstBreak, Plan, Witness } from '../result';
import type { Margins } from './margins';
import { termOfWeight } from './paper';
import type { Breach } from './robustness';
import { MoveMargins } from './wear';

const MOST_SHARES = 12;

export const planValues = ({ program }: Context, values: Float64Array): number[] =>
  listOf(values.subarray(0, program.columns));

export function firstBreakOf({ ray, widening }: Breach, margins: MoveMargins, entering: string[]): FirstBreak {
  const { model } = margins.costs;
  const parts = [...margins.ofRay(ray, widening).forms].map(([form, weight]) => ({
    form,
    wear: termOfWeight(FLOATS, weight, form, widening),
  }));
  const total = parts.reduce((sum, { wear }) => sum + wear, 0);
  // Round-off, which differs from basis to basis, must not order equal shares.
  const rank = (wear: number): number => Math.round(wear / total / AGREEMENT);
  const largestParts = parts
    .filter(({ wear }) => wear > 0)
    .sort((a, b) => rank(b.wear) - rank(a.wear) || a.form - b.form)
    .slice(0, MOST_SHARES);
  const { margin, weight } = margins.ofRay(ray, margins.costs.measured);
  return {
    tau: ratioOf(margin, weight),
    entering,
    shares: largestParts.map(({ form, wear }) => ({
      name: model.forms[form].name,
      span: model.forms[form].span,
      share: wear / total,
    })),
  };
}

/** At the breach the plan ties with its neighbour along the ray, so that neighbour is optimal there too. */
export function witnessOf(
  { ray, widening, t, level, where }: Breach,
  { cone, costs }: Margins,
  context: Context,
): Witness {
  const direction = cone.direction(ray);
  const { values, unbounded } = cone.neighbour(direction);
  const scenario = costs.scenarioAt(costs.cheapestPoint(direction, cutAt(widening, t)));
  const neighbour = { values: planValues(context, values), unbounded };
  const move = hasHelpers(context) && !unbounded ? extendMove(cone.point.values, neighbour.values, context) : neighbour;
  return { ...scenario, level, where, ...move, objective: costs.objectiveOf(move.values) };
}

export const beatenAtCentre = ({ values, objective }: Plan, costs: CostSet): Witness => ({
  ...costs.scenarioAt(costs.centre),
  level: 1,
  where: 'centre',
  values,
  objective,
  unbounded: false,
});
