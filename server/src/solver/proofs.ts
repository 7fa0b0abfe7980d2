import { pointFrom, reducedCostsOf, withDecimals, type ReducedCosts } from './extended-precision';
import { pushesOut } from './basis';
import { improving, rowsHold, type BasicSolution } from './basic-solution';

/** An outcome with the evidence for it, which holds in the program's own units. */
export type Proof = Optimality | Infeasibility | Unboundedness;

/** The solution's plan is feasible, its duals hold, and no reduced cost has the wrong sign. */
export interface Optimality {
  outcome: 'optimal';
  solution: BasicSolution;
}

/** A Farkas ray: a sum of rows that the bounds of the variables in `conflict` keep from being zero. */
export interface Infeasibility {
  outcome: 'infeasible';
  solution?: BasicSolution;
  conflict: number[];
  /** By how much, as a share of the sides and bounds that the proof adds up. */
  share: number;
}

/** The solution's plan is feasible, and along the ray the costs fall and no bound comes nearer. */
export interface Unboundedness {
  outcome: 'unbounded';
  solution: BasicSolution;
  ray: Float64Array;
}

/** Each try is a solve with the basis. The solver's own last pivot is nearly always among the first few. */
const MOST_TRIES = 2000;

/** Costs that fall as some variables come nearer to the bounds that they miss. */
export function costsOfMisses({ point }: BasicSolution, variables: Iterable<number>): Float64Array {
  const costs = new Float64Array(point.values.length);
  for (const variable of variables) costs[variable] = -Math.sign(point.misses.get(variable)!);
  return costs;
}

/** Where no move brings the variables that have `costs` nearer to their bounds, their duals are a Farkas ray. */
export function infeasibilityOf(
  solution: BasicSolution,
  costs: Float64Array,
  duals: ReducedCosts,
): Infeasibility | undefined {
  const { values, contacts, misses } = solution.point;
  if (!duals.hold || !solution.holds || improving(duals, contacts).length > 0) return undefined;
  const { byColumn, rows } = solution.tableau.equations;
  const firstSlack = values.length - rows;
  const conflict = [...values.keys()].filter((variable) => costs[variable] !== 0 || duals.reduced[variable] !== 0);
  let [gap, terms] = [0, 0];
  for (const variable of conflict) {
    const miss = costs[variable] === 0 ? 0 : misses.get(variable)!;
    gap += Math.abs(miss);
    for (let at = byColumn.starts[variable]; at < byColumn.starts[variable + 1]; at++) {
      const slack = firstSlack + byColumn.indices[at];
      terms += Math.abs((duals.reduced[slack] - costs[slack]) * byColumn.values[at] * (values[variable] + miss));
    }
  }
  return { outcome: 'infeasible', solution, conflict, share: gap / terms };
}

/** One row of the tableau is the smallest proof: no bound in it can be left out. */
export function singleRowProof(solution: BasicSolution): Infeasibility | undefined {
  const { misses, contacts } = solution.point;
  for (const [variable, miss] of [...misses].slice(0, MOST_TRIES)) {
    let canMend = false;
    solution.tableau.visitRow(
      [variable],
      [Math.sign(miss)],
      (other, change) => (canMend ||= !pushesOut(contacts[other], change)),
    );
    if (canMend) continue;
    const costs = costsOfMisses(solution, [variable]);
    return infeasibilityOf(solution, costs, reducedCostsOf(solution.tableau, costs));
  }
  return undefined;
}

/** How all variables change for one unit of a nonbasic one, in extended precision. */
export function edgeOf({ tableau }: Pick<BasicSolution, 'tableau'>, variable: number, sign: number): Float64Array {
  const nonbasic = new Float64Array(tableau.position.length);
  const none = withDecimals({ lower: nonbasic.map(() => -Infinity), upper: nonbasic.map(() => Infinity) });
  nonbasic[variable] = sign;
  return pointFrom(tableau, nonbasic, none, 'rounded').values;
}

const meetsBound = ({ instance: { bounds } }: BasicSolution, variable: number, change: number): boolean =>
  change !== 0 && Number.isFinite((change > 0 ? bounds.upper : bounds.lower)[variable]);

export function unboundednessOf(solution: BasicSolution, ray: Float64Array): Unboundedness | undefined {
  const holds = solution.isFeasible && solution.duals.hold && rowsHold(solution.instance.program, ray);
  return holds && !ray.some((change, variable) => meetsBound(solution, variable, change))
    ? { outcome: 'unbounded', solution, ray }
    : undefined;
}

function endlessEdge(solution: BasicSolution): Unboundedness | undefined {
  for (const variable of solution.improving.slice(0, MOST_TRIES)) {
    const sign = -Math.sign(solution.duals.reduced[variable]);
    let ends = meetsBound(solution, variable, sign);
    if (!ends)
      solution.tableau.visitColumn(
        [[variable, sign]],
        (other, change) => (ends ||= meetsBound(solution, other, change)),
      );
    if (!ends) return unboundednessOf(solution, edgeOf(solution, variable, sign));
  }
  return undefined;
}

/** Bounds that cross need no basis. */
export function crossedBounds(lower: Float64Array, upper: Float64Array): Infeasibility | undefined {
  let worst: Infeasibility | undefined;
  for (let variable = 0; variable < lower.length; variable++) {
    if (lower[variable] <= upper[variable]) continue;
    const share = (lower[variable] - upper[variable]) / (Math.abs(lower[variable]) + Math.abs(upper[variable]));
    if (!worst || !(share <= worst.share)) worst = { outcome: 'infeasible', conflict: [variable], share };
  }
  return worst;
}

/** What a basis proves as it stands, if anything. */
export function proofOf(solution: BasicSolution): Proof | undefined {
  if (!solution.isFeasible) return singleRowProof(solution);
  if (solution.improving.length > 0) return endlessEdge(solution);
  return solution.duals.hold ? { outcome: 'optimal', solution } : undefined;
}
