import { EitherMethodLp } from '../../solver/method';
import { solverFor } from '../../solver/mip';
import { programSize, type Program } from '../../solver/program';
import type { Solver } from '../../solver/solver';
import type { Context } from '../context';
import type { Vertex } from '../plan/optimum';
import type { Effort } from './effort';

/** Beyond this size without idle rows, a pivot takes milliseconds, and a solve at other prices minutes. */
const HUGE_SIZE = 1_000_000;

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

  constructor(
    private readonly context: Context,
    private readonly vertex?: Vertex,
  ) {}

  get isHuge(): boolean {
    return this.vertex !== undefined && programSize(this.program) > HUGE_SIZE;
  }

  private get program(): Program {
    return this.vertex?.reduction?.program ?? this.context.program;
  }

  private start(): Solver {
    const [{ workspace }, { basis, reduction } = {}] = [this.context, this.vertex];
    const start = reduction?.restrictBasis(basis!) ?? basis;
    if (!this.isHuge) return workspace.own(solverFor(workspace.engine, this.program, start));
    const lp = workspace.own(new EitherMethodLp(workspace.engine, this.program));
    lp.expectWarmStarts().expectStops().setBasis(start!);
    return lp;
  }

  /** `likely` gives a plan that is good at these costs, should the solver have a use for one. */
  bestAt(costs: Float64Array, effort: Effort, likely?: () => Float64Array): Answer {
    if (effort.isSpent) return {};
    const solver = (this.solver ??= this.start());
    const reduction = this.vertex?.reduction;
    const whole = (values: Float64Array | undefined, isRay = false): Float64Array | undefined =>
      values && (reduction?.expandValues(values, isRay) ?? values);
    solver.setCosts(reduction?.restrictCosts(costs) ?? costs);
    if (likely) solver.suggest?.(likely());
    const outcome = effort.run(solver);
    if (outcome === 'optimal') return { best: whole(solver.values()) };
    if (outcome !== 'stopped') return { ray: whole(solver.ray, true) };
    // An LP's plan takes a factorisation, for which a clock that has run out leaves no time. A huge model has nothing else.
    const isLate = this.isHuge ? effort.clock.cancelled?.() : this.vertex && effort.clock.expired;
    const reached = isLate ? undefined : whole(solver.feasibleValues());
    return { reached, bound: solver.bound };
  }
}
