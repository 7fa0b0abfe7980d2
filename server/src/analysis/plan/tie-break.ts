import { isHelper, type Model } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import { unevenWeight } from '../../numbers/jitter';
import { indicesWhere, largest, tabulate } from '../../numbers/sparse';
import { CANCELLATION } from '../../numbers/tolerances';
import { BasicSolution, improving } from '../../solver/basic-solution';
import { AT_LOWER, AT_UPPER, BASIC, restingStatus } from '../../solver/basis';
import type { Clock } from '../../solver/clock';
import { withDecimals } from '../../solver/extended-precision';
import type { Lp } from '../../solver/lp';
import type { Program } from '../../solver/program';
import { proofOf } from '../../solver/proofs';
import type { CostSet } from '../costs/cost-set';

// Among tied optima a rule of the model alone chooses, so that no start and no method of the solver shows in the plan.

/** What is minimised, one after another: the costs at the centre, those of a slightly wider cut, and the helpers. */
export function objectivesOf({ variables }: Model, costs: CostSet): Float64Array[] {
  const helpers = variables.some(isHelper)
    ? [tabulate(variables.length, (column) => toNumber(variables[column].helperWeight ?? 0))]
    : [];
  return [costs.centreCosts, costs.drift(), ...helpers];
}

/**
 * The last objective: each variable's distance from its bound, with uneven weights. So its optimum is one vertex.
 * A free variable has no such distance, and the slacks of its rows stand in for it.
 */
function unevenCosts(program: Program): Float64Array {
  const { columns, rows, lower, upper, byRow } = program;
  const weightOf = (variable: number): number => {
    const status = lower[variable] < upper[variable] ? restingStatus(program, variable) : BASIC;
    return status === AT_LOWER ? unevenWeight(variable) : status === AT_UPPER ? -unevenWeight(variable) : 0;
  };
  const costs = tabulate(columns, weightOf);
  const isFree = costs.map((cost, column) => +(cost === 0 && lower[column] < upper[column]));
  for (let row = 0; row < rows; row++) {
    const [from, to, weight] = [byRow.starts[row], byRow.starts[row + 1], weightOf(columns + row)];
    if (weight === 0 || !byRow.indices.subarray(from, to).some((column) => isFree[column])) continue;
    for (let at = from; at < to; at++) costs[byRow.indices[at]] += weight * byRow.values[at];
  }
  return costs;
}

/** The plans that are as good as a solution for every objective so far. */
class OptimalFace {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The status in which each variable was held. */
  readonly held = new Map<number, number>();
  private isPoint = false;

  constructor(solution: BasicSolution) {
    const { program, costs } = solution.instance;
    [this.lower, this.upper] = [program.lower.slice(), program.upper.slice()];
    this.narrow(solution, costs);
  }

  private canMove(variable: number): boolean {
    return this.lower[variable] < this.upper[variable];
  }

  /** Holds each variable whose move would cost something. */
  narrow(solution: BasicSolution, objective: Float64Array): void {
    if (this.isPoint || largest(objective) === 0) return;
    const { tableau, statuses, point } = solution;
    const { reduced } = tableau.reducedCostsAt(objective);
    const moving = indicesWhere(statuses.length, (variable) => statuses[variable] !== BASIC && this.canMove(variable));
    this.isPoint = moving.every((variable) => reduced[variable] !== 0);
    for (const variable of this.isPoint ? [] : moving) {
      if (reduced[variable] === 0) continue;
      this.held.set(variable, statuses[variable]);
      this.lower[variable] = this.upper[variable] = point.values[variable];
    }
  }

  mayImprove({ tableau, point }: BasicSolution, wish: Float64Array): boolean {
    return (
      !this.isPoint &&
      largest(wish) > 0 &&
      improving(tableau.reducedCostsAt(wish), point.contacts).some((one) => this.canMove(one))
    );
  }
}

/** Whether its basis shows that an optimum is the one that the `wishes` prefer. */
export function isPreferred(solution: BasicSolution, wishes: Float64Array[], takesAnyTie = false): boolean {
  const face = new OptimalFace(solution);
  for (const wish of takesAnyTie ? wishes : [...wishes, unevenCosts(solution.instance.program)]) {
    if (face.mayImprove(solution, wish)) return false;
    face.narrow(solution, wish);
  }
  return true;
}

export interface TieBreak {
  solution: BasicSolution;
  /** False where a solve failed on the way. The plan is optimal all the same, but another start may give another. */
  isRuled: boolean;
}

/** From the optimum that an LP has found to the one that the `wishes` prefer. A wish that has no end is passed over. */
export function breakTies(lp: Lp, wishes: Float64Array[], clock: Clock, takesAnyTie = false): TieBreak {
  const start = lp.solution;
  const { program, costs } = start.instance;
  const [face, uneven] = [new OptimalFace(start), unevenCosts(program)];
  let [solution, isRuled] = [start, true];
  for (const wish of takesAnyTie ? wishes : [...wishes, uneven]) {
    if (face.mayImprove(solution, wish)) {
      lp.expectWarmStarts().setBounds(0, face.lower, face.upper);
      lp.setCosts(wish);
      // The face holds the start, so only round-off can make it seem empty. The plan is proven strictly below.
      const outcome = lp.solve(clock, Infinity, CANCELLATION);
      isRuled &&= outcome === 'optimal' || outcome === 'unbounded';
      if (outcome !== 'optimal') continue;
      solution = lp.solution;
    }
    if (wish !== uneven) face.narrow(solution, wish);
  }
  if (solution === start) return { solution, isRuled };

  const statuses = solution.statuses.slice();
  for (const [variable, status] of face.held) if (statuses[variable] !== BASIC) statuses[variable] = status;
  const chosen = new BasicSolution({ program, costs, bounds: withDecimals(program) }, statuses, solution);
  if (proofOf(chosen)?.outcome === 'optimal') return { solution: chosen, isRuled };

  lp.setBounds(0, program.lower, program.upper);
  lp.setCosts(costs);
  lp.setBasis(statuses);
  return lp.solve(clock) === 'optimal' ? { solution: lp.solution, isRuled } : { solution: start, isRuled: false };
}
