import { toNumber } from '../../numbers/exact';
import { addLines, dot, multiplyLines, tabulate } from '../../numbers/sparse';
import type { Ray } from '../plan/cone';
import type { Context } from '../context';
import { extremeRays } from '../necessity/tangent-cone/extreme-rays';
import type { Margins } from '../necessity/margins';
import { JOINT_MOVE, type PictureData, type Plan, type Range, type Strip } from '../result';
import type { Breach } from '../necessity/robustness';

const MOST_COEFFICIENTS = 8;
const MOST_SIDES = 300;

/** The sides of the plan's cone over some coefficients, in changes from a point at which the others are held. */
function sidesOf(
  { cone, costs }: Margins,
  breach: Breach | undefined,
  shown: number[],
  held: Float64Array,
  { names, clock }: Context,
): { sides: Strip[]; whole: boolean } {
  const heldCosts = costs.costsAt(held);
  const sideOfRay = (ray: Ray): Strip => {
    const direction = cone.direction(ray);
    const weights = multiplyLines(costs.byCoefficient, direction);
    const name = ray.size > 1 ? JOINT_MOVE : names[cone.entering[[...ray.keys()][0]]];
    return { name, weights: shown.map((one) => weights[one]), lower: -dot(heldCosts, direction), upper: Infinity };
  };
  const rays = cone.blockers.length > 0 && cone.size <= MOST_SIDES ? extremeRays(cone, clock.share(0.02)) : undefined;
  if (rays) return { sides: rays.map(sideOfRay), whole: true };

  const alongEdges = (change: Float64Array): Float64Array => cone.alongEdges(cone.tableau.reduce(change));
  const atHeld = alongEdges(heldCosts);
  const unit = (coefficient: number): Float64Array => tabulate(coefficient + 1, (at) => +(at === coefficient));
  const slopes = shown.map((one) =>
    alongEdges(addLines(new Float64Array(heldCosts.length), costs.byCoefficient, unit(one))),
  );
  const { stalls } = cone;
  const sides = cone.entering.flatMap((variable, edge): Strip[] =>
    stalls[edge]
      ? []
      : [{ name: names[variable], weights: slopes.map((slope) => slope[edge]), lower: -atHeld[edge], upper: Infinity }],
  );
  return {
    sides: breach && breach.ray.size > 1 ? [sideOfRay(breach.ray), ...sides] : sides,
    whole: cone.blockers.length === 0,
  };
}

/** What it takes to draw the cone and the cuts over any pair of the coefficients in some forms. */
export function coneSlices(
  margins: Margins,
  plan: Plan,
  breach: Breach | undefined,
  forms: number[],
  cutsOf: (form: number) => Range[],
  context: Context,
): PictureData['cone'] {
  const { costs, model } = context;
  const all = [...new Set(forms.flatMap((form) => [...model.forms[form].weights.keys()]))];
  const shown = all.length === 2 ? all.sort((a, b) => a - b) : all.slice(0, MOST_COEFFICIENTS);
  if (shown.length < 2) return undefined;
  const held = plan.witness ? new Float64Array(plan.witness.coefficients) : costs.centre;
  const { sides, whole } = sidesOf(margins, breach, shown, held, context);

  // In widths of the support: a side that is more than two away lies outside every picture.
  const support = costs.cutAtLevel(costs.boundedLevel(0));
  const widths = shown.map((one) => costs.extremeOf(one, -1, support) - costs.extremeOf(one, 1, support));
  const distance = ({ weights, lower }: Strip): number => -lower / dot(weights.map(Math.abs), widths);
  const near = sides.filter(
    (side) => side.weights.some((weight) => weight !== 0) && (sides.length <= MOST_SIDES || distance(side) < 2),
  );

  const heldForms = multiplyLines(costs.formRows, held);
  const involved = costs.relevant.filter((form) => shown.some((one) => model.forms[form].weights.has(one)));
  return {
    coefficients: shown.map((one) => ({
      name: model.coefficients[one].name,
      centre: costs.centre[one],
      held: held[one],
    })),
    total: all.length,
    heldAt: plan.witness ? 'witness' : 'centre',
    sides: near.sort((a, b) => distance(a) - distance(b)).slice(0, MOST_SIDES),
    whole: whole && near.length <= MOST_SIDES,
    forms: involved.map((form) => ({
      weights: shown.map((one) => toNumber(model.forms[form].weights.get(one) ?? 0)),
      held: heldForms[form],
      cuts: cutsOf(form),
    })),
  };
}
