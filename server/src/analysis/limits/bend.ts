import { indicesWhere } from '../../numbers/sparse';
import { Lp } from '../../solver/lp';
import { cutAt } from '../costs/widening';
import type { Breach } from '../necessity/robustness';
import type { Effort } from '../scenarios/effort';
import type { Adversary } from '../worst-case/adversary';

/** In spreads: far enough past a tie for an LP to see, and near enough that no other change lies between as a rule. */
const STEP_PAST = 2 ** -14;

/** Where the best objective stops being linear, in the numbering of the dual. */
export interface Bend {
  breach: Breach;
  /** The limits there, and the change of the shadow prices that starts to pay. */
  point: Float64Array;
  direction: Float64Array;
  /** The sides that get a price, so that the plan sits on them. */
  reaches: number[];
  /** The sides that had a price, and that the best plan just past it has left. */
  leaves: number[];
  /** Just past it the dual runs away along this, so no plan exists. */
  ray?: Float64Array;
  /** Or else it has these shadow prices there. Neither is known if the effort ran out. */
  next?: Float64Array;
}

/**
 * The edge that ends the stability does not tell what comes next: in a degenerate model the variable that it starts may
 * be held by another row. So the dual is solved just past the tie, where its reduced costs are the slacks of the best plan.
 */
export function bendAt(breach: Breach, { context, vertex }: Adversary, effort: Effort): Bend {
  const { costs, program, workspace } = context;
  const { cone, basis } = vertex!;
  const { contacts } = cone.point;
  const direction = cone.direction(breach.ray);
  const pointAt = (t: number): Float64Array => costs.cheapestPoint(direction, cutAt(breach.widening, t));
  const priced = indicesWhere(contacts.length, (variable) => contacts[variable] !== 0 && direction[variable] !== 0);
  const slacks = cone.tableau.reduce(costs.centreCosts);
  const fresh = priced.filter((variable) => slacks[variable] !== 0);
  const bend = { breach, point: pointAt(breach.t), direction, reaches: fresh.length > 0 ? fresh : priced, leaves: [] };
  if (cone.neighbour(direction).unbounded) return { ...bend, ray: direction };
  const lp = new Lp(workspace.engine, program).expectWarmStarts();
  try {
    lp.setBasis(basis);
    lp.setCosts(costs.costsAt(pointAt(breach.t + STEP_PAST)));
    if (effort.solve(lp) !== 'optimal') return { ...bend, ray: lp.ray };
    const { reduced } = lp.solution.duals;
    const leaves = indicesWhere(contacts.length, (variable) => contacts[variable] === 0 && reduced[variable] !== 0);
    return { ...bend, leaves, next: lp.values() };
  } finally {
    lp.dispose();
  }
}
