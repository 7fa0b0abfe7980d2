import { isHelper } from '../../model/model';
import { jitter } from '../../numbers/jitter';
import { indicesWhere, tabulate } from '../../numbers/sparse';
import type { Context } from '../context';
import { edgeRay, type Cone, type Ray } from '../plan/cone';
import { hasHelpers } from '../plan/projection';
import type { Margins } from './margins';
import { ConeProgram } from './tangent-cone/cone-program';
import { planValues } from './witness';

const MOST_TRIED = 50;

const movesPlan = (cone: Cone, ray: Ray, { model: { variables } }: Context): boolean =>
  [...cone.change(ray).keys()].some((variable) => variable < variables.length && !isHelper(variables[variable]));

/** Edges that cost nothing and move the plan together. Uneven costs draw out one that moves more than helper variables. */
function jointTie({ cone, reducedCosts, memo }: Margins, context: Context): Ray | undefined {
  const { model, clock } = context;
  if (memo.tie || clock.expired) return memo.tie?.ray;
  const withHelpers = hasHelpers(context);
  const program = new ConeProgram(
    cone,
    reducedCosts.map((cost) => (cost === 0 ? 1 : NaN)),
    () => withHelpers,
  );
  try {
    for (const sign of [0, 1, -1]) {
      const uneven = tabulate(model.variables.length, (column) =>
        isHelper(model.variables[column]) ? 0 : sign * jitter(column),
      );
      const found = program.minimise(new Float64Array(cone.size), uneven, String(sign), context);
      if (!found) return undefined;
      if (found === 'empty') break;
      if (found.sound && movesPlan(cone, found.ray, context)) return (memo.tie = { ray: found.ray }).ray;
    }
    return void (memo.tie = {});
  } finally {
    program.release();
  }
}

/** Another plan with the optimum's objective at the centre. `first` is a direction that is known to cost nothing. */
export function tieOf(margins: Margins, first: Ray | undefined, context: Context): number[] | undefined {
  const { cone, reducedCosts } = margins;
  const { stalls } = cone;
  const free = indicesWhere(cone.size, (edge) => reducedCosts[edge] === 0);
  const single = free
    .filter((edge) => !stalls[edge])
    .slice(0, MOST_TRIED)
    .map(edgeRay);
  const ray =
    (first ? [first, ...single] : single).find((one) => movesPlan(cone, one, context)) ??
    (free.length > single.length ? jointTie(margins, context) : undefined);
  return ray && planValues(context, cone.neighbour(cone.direction(ray)).values);
}
