import { largest } from '../../numbers/sparse';
import { BASIC } from '../../solver/basis';
import type { Clock } from '../../solver/clock';
import type { Lp } from '../../solver/lp';
import type { BasicSolution } from '../../solver/basic-solution';
import { Cone } from './cone';

/** An optimal plan, and the basis that proves it. */
export interface Optimum {
  cone: Cone;
  basis: Int32Array;
}

export const optimumOf = ({ tableau, point: { values, contacts }, statuses }: BasicSolution): Optimum => ({
  cone: new Cone(tableau, { values, contacts }),
  basis: statuses,
});

/** Undefined when the solver gives no answer. */
export function optimumFrom(lp: Lp, basis: Int32Array, costs: Float64Array, clock: Clock): Optimum | undefined {
  lp.setCosts(costs);
  lp.setBasis(basis);
  return lp.solve(clock) === 'optimal' ? optimumOf(lp.solution) : undefined;
}

/** Among the plans that are best for the `earlier` objectives, moves to one that is best for `wish`, if there is time. */
export function preferOnFace(
  program: () => Lp,
  start: Optimum,
  earlier: Float64Array[],
  wish: Float64Array,
  clock: Clock,
): Optimum {
  if (largest(wish) === 0) return start;
  const { cone, basis } = start;
  const losses = earlier.map((objective) => cone.alongEdges(cone.tableau.reduce(objective)));
  const isTied = (edge: number): boolean => losses.every((loss) => loss[edge] <= 0);
  if (!cone.alongEdges(cone.tableau.reduce(wish)).some((cost, edge) => cost < 0 && isTied(edge))) return start;

  const lp = program();
  const { lower, upper } = lp.program;
  const held = cone.entering.filter((variable, edge) => !isTied(edge) && cone.point.contacts[variable] !== 0);
  const [low, high] = [lower.slice(), upper.slice()];
  for (const variable of held) low[variable] = high[variable] = cone.point.values[variable];
  lp.setBounds(0, low, high);
  lp.setCosts(wish);
  const after = lp.solve(clock) === 'optimal' ? lp.basis() : basis.slice();
  for (const variable of held) if (after[variable] !== BASIC) after[variable] = basis[variable];
  lp.setBounds(0, lower, upper);
  return optimumFrom(lp, after, earlier[0], clock) ?? start;
}
