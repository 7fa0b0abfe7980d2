import type { HighsCallbackMap, InterruptCallbackEvent, Model as HighsModel } from 'highs';
import { appended, tabulate } from '../numbers/sparse';
import {
  COARSEST_TOLERANCE,
  COLD_TOLERANCE,
  FAR_BOUND,
  LOOSE_LIMIT,
  MIP_TOLERANCE,
  SMALLEST_ENTRY,
  VISIBLE_SHARE,
  WARM_TOLERANCE,
} from '../numbers/tolerances';
import { allowedStatus, AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from './basis';
import type { Clock } from './clock';
import type { Engine } from './engine';
import { headwayInLog, type Headway } from './headway';
import type { Bounds, Program } from './program';
import { costUnitOf, powerOfTwo, typicalSize } from './scaling';

/** What HiGHS says, which is not yet an answer. */
export type Claim = 'optimal' | 'no optimum' | 'stopped' | 'failed';

export interface Branching {
  start?: Float64Array;
  cutoff: number;
  /** These two may not call the solver. */
  onPlan?: (columns: Float64Array) => void;
  onBound?: (bound: number) => void;
}

/** The columns are whole, and meet the rows, only within HiGHS's tolerances. */
export interface BranchingClaim {
  claim: Claim;
  bound: number;
  values?: Float64Array;
}

export type HighsOptions = Record<string, number | string | boolean>;

export const tolerances = (tolerance: number): HighsOptions => ({
  primal_feasibility_tolerance: tolerance,
  dual_feasibility_tolerance: tolerance,
});

/** Steepest-edge weights take one solve for each row to set up, so a warm start goes without. */
export const WARM: HighsOptions = { presolve: 'off', simplex_strategy: 0, simplex_dual_edge_weight_strategy: 1 };

/** With a good plan in hand, HiGHS's heuristics take most of a small solve and seldom find a better one. */
const NO_HEURISTICS: HighsOptions = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
};

/** With few rows and columns a node is cheap, and a large pool of cuts or a restart costs more than it saves. */
const [MOST_BRANCHED_LIGHTLY, FEW_CUTS] = [2000, { mip_allow_restart: false, mip_pool_soft_limit: 100 }];

const MOST_ITERATIONS = 2 ** 31 - 1;
const MOST_SECONDS = 1e9;
/** On a smaller program, compiling the presolver takes longer than the solve. */
const LEAST_PRESOLVED = 2000;

/** A program inside HiGHS, in `units` of our choice, and always minimised. Only `Lp` and `Mip` read it. Dispose of it. */
export class HighsProgram {
  private readonly model: HighsModel;
  private readonly columns: number;
  private units: Float64Array;
  private costUnit = 1;
  /** The bounds as HiGHS has them: scaled, and without the far ones. */
  private seen: Bounds = { lower: new Float64Array(), upper: new Float64Array() };
  private far: number;
  private isInterior = false;
  /** It is called from inside the solver, and may not call that. */
  onHeadway?: (headway: Headway) => void;

  constructor(
    private readonly engine: Engine,
    program: Program,
    units: Float64Array,
  ) {
    const { columns, rows, byRow, integers = [] } = program;
    [this.columns, this.units] = [columns, units];
    this.far = integers.length > 0 ? Infinity : FAR_BOUND;
    const values = new Float64Array(byRow.values.length);
    for (let row = 0; row < rows; row++) {
      for (let at = byRow.starts[row]; at < byRow.starts[row + 1]; at++)
        values[at] = (byRow.values[at] * units[byRow.indices[at]]) / units[columns + row];
    }
    const { lower, upper } = (this.seen = this.scaled(0, program));
    const integrality = integers.length > 0 ? new Int32Array(columns) : undefined;
    for (const column of integers) integrality![column] = engine.constants.variableType.integer;
    this.model = engine.createModel();
    try {
      const limits = { small_matrix_value: SMALLEST_ENTRY, large_matrix_value: 1e300, infinite_bound: 1e300 };
      const presolve = values.length < LEAST_PRESOLVED && !integrality ? 'off' : 'choose';
      this.set({ output_flag: false, presolve, ...limits, ...tolerances(WARM_TOLERANCE) });
      this.model.passModel({
        numCols: columns,
        numRows: rows,
        colCost: new Float64Array(columns),
        colLower: lower.subarray(0, columns),
        colUpper: upper.subarray(0, columns),
        rowLower: lower.subarray(columns),
        rowUpper: upper.subarray(columns),
        matrix: {
          format: 'csr',
          numRows: rows,
          numCols: columns,
          starts: byRow.starts,
          indices: byRow.indices,
          values,
        },
        integrality,
      });
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  private scaled(first: number, bounds: Bounds): Bounds {
    const [lower, upper] = [new Float64Array(bounds.lower.length), new Float64Array(bounds.lower.length)];
    for (let at = 0; at < lower.length; at++) {
      const low = bounds.lower[at] / this.units[first + at];
      const high = bounds.upper[at] / this.units[first + at];
      lower[at] = low <= -this.far && high > -this.far ? -Infinity : low;
      upper[at] = high >= this.far && low < this.far ? Infinity : high;
    }
    return { lower, upper };
  }

  set(settings: HighsOptions): void {
    this.model.options.set(settings);
  }

  setCosts(costs: Float64Array, unit?: number): void {
    const scaled = new Float64Array(this.columns);
    for (let column = 0; column < scaled.length; column++) scaled[column] = costs[column] * this.units[column];
    this.costUnit = unit ?? costUnitOf(scaled);
    for (let column = 0; column < scaled.length; column++) scaled[column] /= this.costUnit;
    if (scaled.length > 0) this.model.changeColsCost({ kind: 'range', from: 0, to: scaled.length - 1 }, scaled);
  }

  /** Of the variables from `first` on. */
  setBounds(first: number, bounds: Bounds): void {
    const { lower, upper } = this.scaled(first, bounds);
    this.seen.lower.set(lower, first);
    this.seen.upper.set(upper, first);
    const split = Math.max(0, Math.min(lower.length, this.columns - first));
    const range = (from: number, count: number) => ({ kind: 'range', from, to: from + count - 1 }) as const;
    if (split > 0) this.model.changeColsBounds(range(first, split), lower.subarray(0, split), upper.subarray(0, split));
    if (split === lower.length) return;
    const rows = range(first + split - this.columns, lower.length - split);
    this.model.changeRowsBounds(rows, lower.subarray(split), upper.subarray(split));
  }

  /** From now on a bound is far if it is well above all that the others demand. False if HiGHS has none such. */
  hideLoose(bounds: Bounds): boolean {
    const { lower, upper } = this.seen;
    const far = LOOSE_LIMIT * lower.reduce((most, low, at) => Math.max(most, low, -upper[at]), 0);
    const isLoose = (size: number): boolean => size >= far && size < Infinity;
    if (far === 0 || !lower.some((low, at) => isLoose(-low) || isLoose(upper[at]))) return false;
    this.far = far;
    this.setBounds(0, bounds);
    return true;
  }

  /** From now on HiGHS has the far bounds too. */
  reveal(bounds: Bounds): void {
    if (this.far === Infinity) return;
    this.far = Infinity;
    this.setBounds(0, bounds);
  }

  /**
   * HiGHS's primal ratio test takes a row only if its room is less than that room plus the tolerance. Where rounding
   * swallows the tolerance, it finds none and claims a ray. False if nothing is large enough for that.
   */
  coarsenFor(values: Float64Array): boolean {
    const { lower, upper } = this.seen;
    const sizeOf = (value: number): number => (Number.isFinite(value) ? Math.abs(value) : 0);
    const most = values.reduce(
      (size, value, at) => Math.max(size, sizeOf(value / this.units[at]), sizeOf(lower[at]), sizeOf(upper[at])),
      0,
    );
    if (VISIBLE_SHARE * most <= WARM_TOLERANCE) return false;
    this.set({ primal_feasibility_tolerance: Math.min(COARSEST_TOLERANCE, VISIBLE_SHARE * most) });
    return true;
  }

  addRow(indices: Int32Array, weights: Float64Array, upper: number): void {
    const scaled = weights.map((weight, at) => weight * this.units[indices[at]]);
    const unit = powerOfTwo(typicalSize(scaled));
    this.model.addRow(-Infinity, upper / unit, { indices, values: scaled.map((weight) => weight / unit) });
    this.units = appended(this.units, unit);
    this.seen = { lower: appended(this.seen.lower, -Infinity), upper: appended(this.seen.upper, upper / unit) };
  }

  /** The next run starts afresh, by the interior point method. Its crossover ends in a basis. */
  useInteriorOnce(): void {
    this.forget();
    // Where the crossover is imprecise, HiGHS finishes by a warm simplex run.
    this.set({ ...WARM, solver: 'ipx', run_crossover: 'on', presolve: 'choose' });
    this.set({ log_to_console: false, output_flag: this.onHeadway !== undefined });
    this.isInterior = true;
  }

  private callbacksFor({ cancelled }: Clock): HighsCallbackMap | undefined {
    const { onHeadway } = this;
    if (!cancelled && !onHeadway) return undefined;
    const { simplexInterrupt, ipmInterrupt, logging } = this.engine.constants.callbackType;
    const poll = (event: InterruptCallbackEvent): undefined => void (cancelled?.() && event.interrupt());
    return {
      [simplexInterrupt]: (event) => {
        onHeadway?.({ stage: 'simplex', pivots: event.data.simplex_iteration_count ?? 0 });
        return poll(event);
      },
      ...(this.isInterior && {
        [ipmInterrupt]: poll,
        [logging]: ({ message }) => {
          const headway = headwayInLog(message);
          if (headway) onHeadway?.(headway);
        },
      }),
    };
  }

  run(clock: Clock, mostPivots = Infinity, callbacks = this.callbacksFor(clock)): Claim {
    if (clock.expired) return 'stopped';
    const { modelStatus: status } = this.engine.constants;

    this.model.zeroAllClocks();
    this.set({
      time_limit: Math.min(MOST_SECONDS, clock.secondsLeft),
      simplex_iteration_limit: Math.max(0, Math.min(MOST_ITERATIONS, Math.floor(mostPivots))),
    });
    try {
      this.model.run(callbacks);
    } catch (error) {
      if (error instanceof this.engine.errors.HighsError) return 'failed';
      throw error;
    } finally {
      if (this.isInterior) this.set({ solver: 'choose', output_flag: false });
      this.isInterior = false;
    }
    const claims: Record<number, Claim> = {
      [status.optimal]: 'optimal',
      [status.empty]: 'optimal',
      [status.infeasible]: 'no optimum',
      [status.unbounded]: 'no optimum',
      [status.unboundedOrInfeasible]: 'no optimum',
      [status.timeLimit]: 'stopped',
      [status.iterationLimit]: 'stopped',
      [status.interrupted]: 'stopped',
    };
    return claims[this.model.getModelStatus()] ?? 'failed';
  }

  /** Of the last run. */
  get pivots(): number {
    return Math.max(0, Number(this.model.info.get('simplex_iteration_count')));
  }

  /** Missing where presolve or a failure left none. */
  basis(): Int32Array | undefined {
    if (this.model.info.get('basis_validity') !== 1) return undefined;
    const { colStatus, rowStatus } = this.model.getBasis();
    const statuses = new Int32Array(colStatus.length + rowStatus.length);
    statuses.set(colStatus);
    statuses.set(rowStatus, colStatus.length);
    const { lower, upper } = this.seen;
    for (let variable = 0; variable < statuses.length; variable++) {
      if (statuses[variable] === BASIC || (lower[variable] > -Infinity && upper[variable] < Infinity)) continue;
      statuses[variable] = lower[variable] > -Infinity ? AT_LOWER : upper[variable] < Infinity ? AT_UPPER : AT_ZERO;
    }
    return statuses;
  }

  /** Whether a basis puts a variable on a bound that HiGHS does not have. */
  lacksBoundOf(statuses: Int32Array, { lower, upper }: Bounds): boolean {
    return statuses.some(
      (status, at) =>
        (status === AT_LOWER && this.seen.lower[at] === -Infinity && lower[at] > -Infinity) ||
        (status === AT_UPPER && this.seen.upper[at] === Infinity && upper[at] < Infinity),
    );
  }

  /** HiGHS keeps a largest independent set of the basic variables, and completes it with slacks. */
  setBasis(wanted: Int32Array): void {
    const statuses = wanted.map((status, variable) => allowedStatus(this.seen, variable, status));
    this.model.setBasis({ colStatus: statuses.subarray(0, this.columns), rowStatus: statuses.subarray(this.columns) });
  }

  forget(): void {
    this.model.clearSolver();
  }

  /** Branch and bound, to a gap of 0. It looks only for plans below the `cutoff`, or as good as the `start`. */
  branch(clock: Clock, mostPivots: number, { start, cutoff, onPlan, onBound }: Branching): BranchingClaim {
    const { model, units, costUnit } = this;
    const { callbackType, solutionStatus } = this.engine.constants;
    const unscaled = (values: Float64Array): Float64Array => values.map((value, column) => value * units[column]);
    this.set({
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      mip_feasibility_tolerance: MIP_TOLERANCE,
      ...tolerances(COLD_TOLERANCE),
    });
    if (start) this.set(NO_HEURISTICS);
    if (units.length <= MOST_BRANCHED_LIGHTLY) this.set(FEW_CUTS);
    if (start) model.setSolution({ colValue: tabulate(this.columns, (column) => start[column] / units[column]) });
    else if (cutoff < Infinity) this.set({ objective_bound: cutoff / costUnit });
    const callbacks: HighsCallbackMap = {
      [callbackType.mipInterrupt]: (event) => {
        const { mip_dual_bound: bound = -Infinity, mip_total_lp_iterations: pivots = 0 } = event.data;
        onBound?.(bound * costUnit);
        if (pivots > mostPivots || clock.cancelled?.()) event.interrupt();
      },
      ...(onPlan && { [callbackType.mipImprovingSolution]: ({ data }) => void onPlan(unscaled(data.mip_solution!)) }),
    };
    const claim = this.run(clock, Infinity, callbacks);
    if (claim === 'failed' || model.getModelStatus() === this.engine.constants.modelStatus.notSet)
      return { claim, bound: -Infinity };
    const hasPlan = model.info.get('primal_solution_status') === solutionStatus.feasible;
    const bound = Number(model.info.get('mip_dual_bound')) * costUnit;
    return { claim, bound, values: hasPlan ? unscaled(model.getSolution().colValue) : undefined };
  }

  dispose(): void {
    this.model.dispose();
  }
}
