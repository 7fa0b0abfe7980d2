import { Lp } from '../../solver/lp';
import { solverFor } from '../../solver/mip';
import { programSize } from '../../solver/program';
import { Reduction } from '../../solver/reduction';
import type { Solver } from '../../solver/solver';
import type { Context } from '../context';
import type { Effort } from './effort';

/** Beyond this size without idle rows, a pivot takes milliseconds, and a solve at other prices minutes. */
export const HUGE_SIZE = 1_000_000;

/** At most one plan or direction is there. Each has the columns and then the rows' activities. */
export interface Answer {
  best?: Float64Array;
  /** A direction that improves without end. */
  ray?: Float64Array;
  /** The feasible plan that the solver had reached when it was stopped. */
  reached?: Float64Array;
  /** After a stop, the least that a plan can cost. */
  bound?: number;
}

/** The best plan at other costs, each time from the last basis or plan. */
export class ScenarioSolver {
  private solver?: Solver;
  private reduction?: Reduction;

  constructor(
    private readonly context: Context,
    private readonly basis?: Int32Array,
  ) {}

  private start(): Solver {
    const {
      context: { workspace, program, costs },
      basis,
    } = this;
    const reduction = (this.reduction = basis && Reduction.of(program, costs.isCosted));
    const start = reduction?.restrictBasis(basis!) ?? basis;
    const solved = reduction?.program ?? program;
    const solver = workspace.own(solverFor(workspace.engine, solved, start));
    return solver instanceof Lp && programSize(solved) > HUGE_SIZE ? solver.expectStops() : solver;
  }

  /** `likely` gives a plan that is good at these costs, should the solver have a use for one. */
  bestAt(costs: Float64Array, effort: Effort, likely?: () => Float64Array): Answer {
    if (effort.isSpent) return {};
    const solver = (this.solver ??= this.start());
    const { reduction } = this;
    const whole = (values: Float64Array | undefined, isRay = false): Float64Array | undefined =>
      values && (reduction?.expandValues(values, isRay) ?? values);
    solver.setCosts(reduction?.restrictCosts(costs) ?? costs);
    if (likely) solver.suggest?.(likely());
    const outcome = effort.run(solver);
    if (outcome === 'optimal') return { best: whole(solver.values()) };
    if (outcome !== 'stopped') return { ray: whole(solver.ray, true) };
    // An LP's plan takes a factorisation, for which a clock that has run out leaves no time.
    const reached = this.basis && effort.clock.expired ? undefined : whole(solver.feasibleValues());
    return { reached, bound: solver.bound };
  }
}
