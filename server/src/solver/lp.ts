import { appended, dot } from '../numbers/sparse';
import { CANCELLATION } from '../numbers/tolerances';
import type { BasicSolution, LpInstance } from './basic-solution';
import type { Clock } from './clock';
import type { Engine } from './engine';
import { withDecimals, type DecimalBounds } from './extended-precision';
import { Gate } from './gate';
import type { Headway } from './headway';
import { HighsProgram, tolerances, WARM } from './highs-program';
import { forgive } from './near-miss';
import { withRow, type Bounds, type Program } from './program';
import type { Proof } from './proofs';
import { unitsOf } from './scaling';
import type { Outcome, Solver } from './solver';

export interface LpOptions {
  /** Scale always, for auxiliary programs that mix units. */
  rescale?: boolean;
  /** The share of their terms by which rows may miss, where no plan meets them all. */
  leniency?: number;
  onHeadway?: (headway: Headway) => void;
}

/** One linear program: `integers` are relaxed. Every answer has passed the gate, and comes with a basis. */
export class Lp implements Solver {
  private readonly highs: HighsProgram;
  private readonly gate: Gate;
  private readonly leniency: number;
  private costs: Float64Array;
  private bounds: Bounds;
  private decimalBounds?: DecimalBounds;
  private proof?: Proof;

  /** `program` keeps the bounds that it came with. */
  constructor(
    engine: Engine,
    public program: Program,
    { rescale = false, leniency = CANCELLATION, onHeadway }: LpOptions = {},
  ) {
    const relaxed = { ...program, integers: undefined };
    this.highs = new HighsProgram(engine, relaxed, unitsOf(relaxed, rescale));
    this.highs.onHeadway = onHeadway;
    this.gate = new Gate(engine, this.highs);
    this.leniency = leniency;
    this.costs = new Float64Array(program.columns);
    this.bounds = { lower: program.lower.slice(), upper: program.upper.slice() };
  }

  /** What HiGHS aims for. It changes how soon an answer comes, and not how good it is. */
  setTolerance(tolerance: number): void {
    this.highs.set(tolerances(tolerance));
  }

  /** For a program that is solved again and again from its last basis. */
  expectWarmStarts(): this {
    this.highs.set(WARM);
    return this;
  }

  /** For solves that are likely to be stopped: HiGHS then shifts no bound, so that the plan it has reached is feasible. */
  expectStops(): this {
    this.highs.set({ primal_simplex_bound_perturbation_multiplier: 0 });
    return this;
  }

  /** The next solve drops its basis, and uses the interior point method. */
  useInteriorOnce(): this {
    this.highs.useInteriorOnce();
    return this;
  }

  /** Keeps the limits that are far above all demands from HiGHS, until a plan breaks one. False if there are none. */
  protected hideLooseLimits(): boolean {
    return this.highs.hideLoose(this.bounds);
  }

  protected revealLimits(): void {
    this.highs.reveal(this.bounds);
  }

  setCosts(costs: ArrayLike<number>): void {
    this.costs = new Float64Array(this.program.columns);
    for (let column = Math.min(costs.length, this.costs.length) - 1; column >= 0; column--)
      this.costs[column] = costs[column];
    this.highs.setCosts(this.costs);
  }

  setBounds(first: number, lower: ArrayLike<number>, upper: ArrayLike<number>): void {
    this.bounds.lower.set(lower, first);
    this.bounds.upper.set(upper, first);
    this.decimalBounds = undefined;
    this.highs.setBounds(first, { lower: new Float64Array(lower), upper: new Float64Array(upper) });
  }

  addCut(weights: Float64Array, upper: number): void {
    this.program = withRow(this.program, weights, upper);
    this.bounds = { lower: appended(this.bounds.lower, -Infinity), upper: appended(this.bounds.upper, upper) };
    this.decimalBounds = undefined;
    const { starts, indices, values } = this.program.byRow;
    this.highs.addRow(indices.slice(starts.at(-2)), values.slice(starts.at(-2)), upper);
  }

  private get instance(): LpInstance {
    return { program: this.program, costs: this.costs, bounds: (this.decimalBounds ??= withDecimals(this.bounds)) };
  }

  solve(clock: Clock, mostPivots = Infinity, leastLeniency = 0): Outcome {
    this.proof = undefined;
    if (clock.expired) return 'stopped';

    const { instance } = this;
    const leniency = Math.max(this.leniency, leastLeniency);
    let proof = this.gate.prove(instance, clock, mostPivots);
    if (typeof proof !== 'string' && proof.outcome === 'infeasible' && proof.share < leniency) {
      proof = forgive(proof, instance, leniency, (wider) => {
        this.highs.setBounds(0, wider.bounds);
        return this.gate.prove(wider, clock, mostPivots);
      });
      this.highs.setBounds(0, this.bounds);
    }
    if (typeof proof === 'string') return proof;
    this.proof = proof;
    return proof.outcome;
  }

  get pivots(): number {
    return this.gate.pivots;
  }

  /** The optimal basis with its tableau, plan and reduced costs. */
  get solution(): BasicSolution {
    if (this.proof?.outcome !== 'optimal') throw new Error('an LP has no optimal solution to read');
    return this.proof.solution;
  }

  values(): Float64Array {
    return this.proof!.solution!.point.values.slice();
  }

  feasibleValues(): Float64Array | undefined {
    const solution = this.proof?.solution ?? this.gate.examineLast(this.instance);
    return solution?.feasibleValues();
  }

  get objective(): number {
    return dot(this.costs, this.solution.point.values);
  }

  /** How the objective changes with each row's active bound. */
  rowDuals(): Float64Array {
    return this.solution.duals.reduced.slice(this.program.columns);
  }

  get ray(): Float64Array | undefined {
    return this.proof?.outcome === 'unbounded' ? this.proof.ray : undefined;
  }

  /** After `infeasible`: the variables and rows whose bounds cannot all hold. */
  get conflict(): number[] {
    return this.proof?.outcome === 'infeasible' ? this.proof.conflict : [];
  }

  get bound(): number {
    return this.proof?.outcome === 'optimal' ? this.objective : -Infinity;
  }

  /** The basis of the last proof, or else the one that HiGHS has. */
  basis(): Int32Array {
    return (this.proof?.solution?.statuses ?? this.highs.basis() ?? this.gate.solution!.statuses).slice();
  }

  /** Of the basic variables, a largest independent set is kept, and completed with slacks. */
  setBasis(statuses: Int32Array): void {
    this.proof = undefined;
    this.gate.handBack(this.instance, statuses);
  }

  dispose(): void {
    this.highs.dispose();
  }
}

/** Owns the programs of one piece of work, so that all are freed however it ends. */
export class Workspace {
  private readonly solvers: Solver[] = [];

  constructor(readonly engine: Engine) {}

  create(program: Program, options?: LpOptions): Lp {
    return this.own(new Lp(this.engine, program, options));
  }

  own<Kind extends Solver>(solver: Kind): Kind {
    this.solvers.push(solver);
    return solver;
  }

  dispose(): void {
    for (const solver of this.solvers.splice(0)) solver.dispose();
  }
}
