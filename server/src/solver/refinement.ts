import { tabulate } from '../numbers/sparse';
import type { BasicSolution } from './basic-solution';
import { AT_LOWER, BASIC } from './basis';
import type { Clock } from './clock';
import type { Engine } from './engine';
import { HighsProgram, WARM } from './highs-program';
import { equilibrium, powerOfTwo, typicalSize } from './scaling';

/** The size to which the worst fault is blown up, and the largest cost, which only has to keep its variable still. */
const FAULT_SIZE = 2 ** 10;
const LARGEST_COST = 2 ** 24;

/**
 * Iterative refinement, after Gleixner, Steffy and Wolter: HiGHS solves for the correction to a basis's plan, with
 * reduced costs for costs, and with what is wrong scaled up until it shows. The slacks are columns, as they now have costs.
 */
export class Refinement {
  private readonly highs: HighsProgram;
  private readonly units: Float64Array;

  constructor(engine: Engine, { instance: { program }, tableau }: BasicSolution) {
    const { rows, columns } = program;
    this.units = equilibrium({ ...program, integers: undefined });
    const zeros = new Float64Array(columns + 2 * rows);
    const units = tabulate(zeros.length, (at) => this.units[at < columns + rows ? at : at - rows]);
    const withSlacks = { columns: columns + rows, rows, lower: zeros, upper: zeros, byRow: tableau.equations.byRow };
    this.highs = new HighsProgram(engine, withSlacks, units);
    this.highs.set(WARM);
  }

  /** Feasibility comes first: a step that mends a reduced cost may be far longer than the scale of a miss shows. */
  private setCorrection(solution: BasicSolution): void {
    const { units } = this;
    const { point, duals: duals, improving, instance } = solution;
    const worst = (sizes: number[]): number => sizes.reduce((most, size) => Math.max(most, Math.abs(size)), 0);
    const worstMiss = worst([...point.misses].map(([variable, miss]) => miss / units[variable]));
    const length = powerOfTwo(
      worstMiss / FAULT_SIZE || typicalSize(point.values.map((value, at) => value / units[at])),
    );
    const [lower, upper] = instance.bounds.decimals.map(({ values, lows }) =>
      values.map((bound, at) => (bound - point.values[at] + (lows[at] - point.lows[at])) / length),
    );
    this.highs.setBounds(0, { lower, upper });

    const costs = duals.reduced.map((cost, variable) => cost * units[variable]);
    if (worstMiss > 0) for (const variable of improving) costs[variable] = 0;
    const unit = powerOfTwo(worst(improving.map((variable) => costs[variable])) / FAULT_SIZE || typicalSize(costs));
    const limit = LARGEST_COST * unit;
    this.highs.setCosts(
      costs.map((cost, variable) => Math.max(-limit, Math.min(limit, cost)) / units[variable]),
      unit,
    );
  }

  /** A basis with fewer or smaller faults, it is hoped. */
  improve(solution: BasicSolution, clock: Clock): Int32Array | undefined {
    const { statuses } = solution;
    const start = new Int32Array(statuses.length + solution.tableau.basic.length).fill(AT_LOWER);
    start.set(statuses);
    this.setCorrection(solution);
    this.highs.setBasis(start);
    const found = this.highs.run(clock) === 'stopped' ? undefined : this.highs.basis();
    if (!found) return undefined;
    // A row's own logical variable stands for its slack.
    const rows = solution.tableau.basic.length;
    for (let row = 0; row < rows; row++)
      if (found[statuses.length + row] === BASIC) found[statuses.length - rows + row] = BASIC;
    return found.slice(0, statuses.length);
  }

  dispose(): void {
    this.highs.dispose();
  }
}
