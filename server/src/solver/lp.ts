import { appended, dot } from '../numbers/sparse';
import { CANCELLATION } from '../numbers/tolerances';
import { withDecimals, type DecimalBounds } from './extended-precision';
import type { Clock } from './clock';
import type { Engine } from './engine';
import { Gate } from './gate';
import { HighsProgram, tolerances, WARM } from './highs-program';
import { forgive } from './near-miss';
import type { Bounds, Program } from './program';
import type { Proof } from './proofs';
import { unitsOf } from './scaling';
import type { LpInstance, BasicSolution } from './basic-solution';

/** The first three are proven. `failed` means that nothing is known. */
export type Outcome = Proof['outcome'] | 'stopped' | 'failed';

export interface LpOptions {
  /** Scale always, for auxiliary programs that mix units. */
  rescale?: boolean;
  /** The share of their terms by which rows may miss, where no plan meets them all. */
  leniency?: number;
}

/** One linear or mixed-integer program, always minimised. Every answer has passed the gate. Dispose of it. */
export class Lp {
  private readonly highs: HighsProgram;
  private readonly gate: Gate;
  private readonly leniency: number;
  private costs: Float64Array;
  private bounds: Bounds;
  private decimalBounds?: DecimalBounds;
  private proof?: Proof;
  private mixed?: { bound: number; values?: Float64Array };

  /** `program` keeps the bounds that it came with. */
  constructor(
    engine: Engine,
    public program: Program,
    { rescale = false, leniency = CANCELLATION }: LpOptions = {},
  ) {
    this.highs = new HighsProgram(engine, program, unitsOf(program, rescale));
    this.gate = new Gate(engine, this.highs);
    this.leniency = leniency;
    this.costs = new Float64Array(program.columns);
    this.bounds = { lower: program.lower.slice(), upper: program.upper.slice() };
  }

  /** What HiGHS aims for. It changes how soon an answer comes, and not how good it is. */
  setTolerance(tolerance: number): void {
    this.highs.set(tolerances(tolerance));
  }

  /** The relative gap at which a mixed-integer solve may stop. */
  setGap(gap: number): void {
    this.highs.setGap(gap);
  }

  /** For a program that is solved again and again from its last basis. */
  expectWarmStarts(): this {
    this.highs.set(WARM);
    return this;
  }

  /** Columns past the end of `costs` cost nothing. */
  setCosts(costs: ArrayLike<number>): void {
    this.costs = new Float64Array(this.program.columns);
    for (let column = Math.min(costs.length, this.costs.length) - 1; column >= 0; column--)
      this.costs[column] = costs[column];
    this.highs.setCosts(this.costs);
  }

  /** Sets the bounds of the variables from `first` on. */
  setBounds(first: number, lower: ArrayLike<number>, upper: ArrayLike<number>): void {
    this.bounds.lower.set(lower, first);
    this.bounds.upper.set(upper, first);
    this.decimalBounds = undefined;
    this.highs.setBounds(first, { lower: new Float64Array(lower), upper: new Float64Array(upper) });
  }

  /** Adds the row `Σ weights · x <= upper`. */
  addCut(weights: Float64Array, upper: number): void {
    const indices = new Int32Array([...weights.keys()].filter((column) => weights[column] !== 0));
    const values = Float64Array.from(indices, (column) => weights[column]);
    const extended = (bounds: Bounds): Bounds => ({
      lower: appended(bounds.lower, -Infinity),
      upper: appended(bounds.upper, upper),
    });
    const { byRow, rows } = this.program;
    const longer = {
      starts: appended(byRow.starts, byRow.values.length + values.length),
      indices: appended(byRow.indices, indices),
      values: appended(byRow.values, values),
    };
    this.program = { ...this.program, ...extended(this.program), rows: rows + 1, byRow: longer };
    [this.bounds, this.decimalBounds] = [extended(this.bounds), undefined];
    this.highs.addRow(indices, values, upper);
  }

  private get instance(): LpInstance {
    return { program: this.program, costs: this.costs, bounds: (this.decimalBounds ??= withDecimals(this.bounds)) };
  }

  /** Branch and bound leaves no proof. So only a solution counts, and a bound that the solution does not beat. */
  private solveMixed(clock: Clock): Outcome {
    const claim = this.highs.run(clock);
    const isUsable = claim === 'optimal' || claim === 'stopped';
    this.mixed = isUsable ? this.highs.mixedResult() : { bound: -Infinity };
    if (this.mixed.values) this.mixed.bound = Math.min(this.mixed.bound, this.objective);
    return isUsable ? claim : 'failed';
  }

  /** It ends as `stopped` after `mostPivots` pivots. */
  solve(clock: Clock, mostPivots = Infinity): Outcome {
    this.proof = this.mixed = undefined;
    if (clock.expired) return 'stopped';
    if (this.program.integers?.length) return this.solveMixed(clock);
    const { instance } = this;
    let proof = this.gate.prove(instance, clock, mostPivots);
    if (typeof proof !== 'string' && proof.outcome === 'infeasible' && proof.share < this.leniency) {
      proof = forgive(proof, instance, this.leniency, (wider) => {
        this.highs.setBounds(0, wider.bounds);
        return this.gate.prove(wider, clock, mostPivots);
      });
      this.highs.setBounds(0, this.bounds);
    }
    if (typeof proof === 'string') return proof;
    this.proof = proof;
    return proof.outcome;
  }

  /** How many the last solve took. */
  get pivots(): number {
    return this.gate.pivots;
  }

  /** The optimal basis with its tableau, plan and reduced costs. */
  get solution(): BasicSolution {
    if (this.proof?.outcome !== 'optimal') throw new Error('an LP has no optimal solution to read');
    return this.proof.solution;
  }

  /** The columns and then the rows' activities. */
  values(): Float64Array {
    return (this.mixed?.values ?? this.proof!.solution!.point.values).slice();
  }

  /** After a stop: the plan that the solver had reached, if that is feasible. */
  feasibleValues(): Float64Array | undefined {
    const solution = this.proof?.solution ?? this.gate.examineLast(this.instance);
    return solution?.isFeasible ? solution.point.values.slice() : undefined;
  }

  get objective(): number {
    return dot(this.costs, this.mixed?.values ?? this.solution.point.values);
  }

  /** How the objective changes with each row's active bound. */
  rowDuals(): Float64Array {
    return this.solution.duals.reduced.slice(this.program.columns);
  }

  /** After `unbounded`: the change of every variable along a direction that improves without end. */
  get ray(): Float64Array | undefined {
    return this.proof?.outcome === 'unbounded' ? this.proof.ray : undefined;
  }

  /** After `infeasible`: the variables and rows whose bounds cannot all hold. */
  get conflict(): number[] {
    return this.proof?.outcome === 'infeasible' ? this.proof.conflict : [];
  }

  /** The lower bound of a mixed-integer solve, finished or not. */
  get bound(): number {
    return this.mixed?.bound ?? -Infinity;
  }

  get hasRun(): boolean {
    return this.mixed !== undefined || this.proof !== undefined;
  }

  get hasSolution(): boolean {
    return this.mixed?.values !== undefined || this.proof?.outcome === 'optimal';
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
  private readonly programs: Lp[] = [];

  constructor(readonly engine: Engine) {}

  create(program: Program, options?: LpOptions): Lp {
    const lp = new Lp(this.engine, program, options);
    this.programs.push(lp);
    return lp;
  }

  dispose(): void {
    for (const lp of this.programs.splice(0)) lp.dispose();
  }
}
