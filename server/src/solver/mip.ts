import { dot, largest, tabulate } from '../numbers/sparse';
import { CANCELLATION, MIP_SLACK, PRINTED_DATA } from '../numbers/tolerances';
import { leakOf, tamed } from './big-m';
import { Clock, LEAST_TIME } from './clock';
import type { Engine } from './engine';
import { HighsProgram, type BranchingClaim } from './highs-program';
import { Lp } from './lp';
import { hasIntegers, programSize, withIntegersHeld, withRow, type Program } from './program';
import { unitsOf } from './scaling';
import type { Outcome, Solver } from './solver';
import { confirmed, fitsBounds, mostFractional } from './whole-plans';

/** Up to this many rows, columns and entries, so many LPs take less time than setting up HiGHS's own search. */
const [SMALL_SIZE, OWN_NODES] = [400, 100];

/** What takes about as long as so many pivots: setting up and proving an LP, and HiGHS's presolve and cuts. */
const [PIVOTS_A_NODE, PIVOTS_A_HANDOVER] = [10, 1000];

/** The program within some bounds on its integer columns, and the least that a plan of it can cost. */
interface Subproblem {
  program: Program;
  bound: number;
}

interface Incumbent {
  values: Float64Array;
  cost: number;
  /** Of the terms of its cost. */
  size: number;
}

/**
 * One program with whole numbers. A plan counts only once it is rounded, and the rest has passed the gate. We branch on
 * proven LPs while that is quick, and wherever HiGHS's plan does not hold; all other search is HiGHS's, and has no proof.
 */
export class Mip implements Solver {
  pivots = 0;
  ray: Float64Array | undefined;
  /** The optimum of the relaxation; or, where that is infeasible too, its conflict. */
  relaxed: { objective?: number; conflict?: number[] } = {};
  /** Hears whenever `feasibleValues` or `bound` may have improved. It may not call the solver. */
  onProgress?: () => void;
  private readonly lp: Lp;
  private costs: Float64Array;
  private start?: ArrayLike<number>;
  private best?: Incumbent;
  /** The best that HiGHS has shown while it runs. It takes no part in the search, so a listener changes no answer. */
  private shown?: Incumbent;
  /** The last is the one at work. */
  private open: Subproblem[] = [];
  private ownNodes: number;

  constructor(
    private readonly engine: Engine,
    private program: Program,
  ) {
    // Beside a huge factor, a miss of any size is a small share of its row.
    this.lp = new Lp(engine, program, { leniency: 0 });
    this.costs = new Float64Array(program.columns);
    this.ownNodes = programSize(program) <= SMALL_SIZE ? OWN_NODES : 0;
  }

  setCosts(costs: ArrayLike<number>): void {
    this.costs = tabulate(this.program.columns, (column) => costs[column] ?? 0);
    this.lp.setCosts(this.costs);
  }

  setBounds(first: number, lower: ArrayLike<number>, upper: ArrayLike<number>): void {
    this.program = { ...this.program, lower: this.program.lower.slice(), upper: this.program.upper.slice() };
    this.program.lower.set(lower, first);
    this.program.upper.set(upper, first);
  }

  addCut(weights: Float64Array, upper: number): void {
    this.program = withRow(this.program, weights, upper);
    this.lp.addCut(weights, upper);
  }

  suggest(plan: ArrayLike<number>): void {
    this.start = plan;
  }

  values(): Float64Array {
    return this.best!.values.slice();
  }

  feasibleValues(): Float64Array | undefined {
    const { best, shown } = this;
    return (shown && (!best || shown.cost < best.cost) ? shown : best)?.values.slice();
  }

  get bound(): number {
    const known = Math.min(this.best?.cost ?? Infinity, this.shown?.cost ?? Infinity);
    return this.open.reduce((least, { bound }) => Math.min(least, bound), this.open.length > 0 ? known : this.cutoff);
  }

  private get cutoff(): number {
    return this.best?.cost ?? Infinity;
  }

  private isNoBetter(cost: number, share = CANCELLATION): boolean {
    return this.best !== undefined && cost >= this.best.cost - share * this.best.size;
  }

  private incumbentOf(values: Float64Array): Incumbent {
    const size = this.costs.reduce((sum, cost, column) => sum + Math.abs(cost * values[column]), 0);
    return { values, cost: dot(this.costs, values), size };
  }

  private offer(values: Float64Array): void {
    const plan = this.incumbentOf(values);
    if (this.isNoBetter(plan.cost)) return;
    this.best = plan;
    this.onProgress?.();
  }

  private relax({ lower, upper }: Program, clock: Clock, mostPivots = Infinity): Outcome {
    this.lp.setBounds(0, lower, upper);
    const outcome = this.lp.solve(clock, mostPivots - this.pivots);
    this.lp.expectWarmStarts();
    this.pivots += this.lp.pivots + PIVOTS_A_NODE;
    return outcome;
  }

  /** Rounds a plan, and solves for the rest. */
  private tryRounded(plan: ArrayLike<number>, clock: Clock): void {
    if (fitsBounds(this.program, plan) && this.relax(withIntegersHeld(this.program, plan), clock) === 'optimal')
      this.offer(this.lp.values());
  }

  solve(clock: Clock, mostPivots = Infinity): Outcome {
    const start = this.start ?? this.best?.values;
    this.start = this.best = this.shown = this.ray = undefined;
    [this.pivots, this.relaxed, this.open] = [0, {}, [{ program: this.program, bound: -Infinity }]];
    const root = this.relax(this.program, clock, mostPivots);
    if (root === 'infeasible') [this.relaxed, this.open] = [{ conflict: this.lp.conflict }, []];
    if (root === 'unbounded') return this.settleUnbounded(start, clock, mostPivots);
    if (root !== 'optimal') return root;
    this.open[0].bound = this.relaxed.objective = this.lp.objective;
    let values: Float64Array | undefined = this.lp.values();
    if (start) this.tryRounded(start, clock);
    for (let nodes = 0; this.open.length > 0; nodes++, values = undefined) {
      const outcome = this.work(values, nodes < this.ownNodes, clock, mostPivots);
      if (outcome) return outcome;
    }
    return this.best ? 'optimal' : 'infeasible';
  }

  /** Where the relaxation is unbounded, so is the program, if it has a plan at all. */
  private settleUnbounded(start: ArrayLike<number> | undefined, clock: Clock, mostPivots: number): Outcome {
    const {
      costs,
      onProgress,
      lp: { ray },
    } = this;
    this.setCosts([]);
    [this.start, this.onProgress] = [start, undefined];
    const outcome = this.solve(clock, mostPivots);
    this.setCosts(costs);
    [this.onProgress, this.relaxed, this.shown] = [onProgress, {}, undefined];
    [this.best, this.open] = [undefined, [{ program: this.program, bound: -Infinity }]];
    if (outcome === 'optimal') this.ray = ray;
    return outcome === 'optimal' ? 'unbounded' : outcome;
  }

  /** Closes or splits the last subproblem, whose relaxation may be `solved` already. An outcome ends the solve. */
  private work(
    solved: Float64Array | undefined,
    isOwn: boolean,
    clock: Clock,
    mostPivots: number,
  ): Outcome | undefined {
    const node = this.open.at(-1)!;
    if (!solved && !this.isNoBetter(node.bound)) {
      const outcome = this.pivots < mostPivots ? this.relax(node.program, clock, mostPivots) : 'stopped';
      if (outcome === 'infeasible') return void this.open.pop();
      if (outcome !== 'optimal') return outcome === 'stopped' ? outcome : 'failed';
      [solved, node.bound] = [this.lp.values(), Math.max(node.bound, this.lp.objective)];
    }
    const column = solved ? mostFractional(node.program, solved) : -1;
    if (solved && column < 0) this.offer(solved);
    if (!solved || column < 0 || this.isNoBetter(node.bound)) return void this.open.pop();
    if (isOwn) return this.split(column, solved[column]);
    // What is left of a search of our own goes to HiGHS in one piece.
    if (this.ownNodes > 0) [this.ownNodes, this.open] = [0, [{ program: this.program, bound: this.bound }]];
    return this.handOver(solved, column, clock, mostPivots);
  }

  /** Into the values below and above one that is not whole; or into a whole one and those on each side. */
  private split(column: number, value: number): undefined {
    const { program, bound } = this.open.pop()!;
    const [low, high, below] = [program.lower[column], program.upper[column], Math.floor(value)];
    const ranges = [[low, Math.ceil(value) - 1], [below + 1, high], ...(value === below ? [[value, value]] : [])];
    for (const [from, to] of ranges) {
      if (from > to) continue;
      const [lower, upper] = [program.lower.with(column, from), program.upper.with(column, to)];
      this.open.push({ program: { ...program, lower, upper }, bound });
    }
  }

  private handOver(relaxed: Float64Array, fractional: number, clock: Clock, mostPivots: number): Outcome | undefined {
    const node = this.open.at(-1)!;
    const { columns } = node.program;
    const scale = Math.max(1, largest(relaxed.subarray(0, columns)));
    const below = (): Program => {
      // The cost of any plan bounds what has a cost. Rounding up opens all that the relaxation uses.
      if (!this.best) this.tryRounded(relaxed.map(Math.ceil), clock);
      return withRow(node.program, this.costs, this.cutoff);
    };
    const { program, isWider } = tamed(node.program, scale, below);
    const proven = node.bound;
    const { claim, bound, values } = this.branchInHighs(program, node, clock, mostPivots);
    if (values) this.tryRounded(values, claim === 'stopped' ? new Clock(LEAST_TIME) : clock);
    const { best } = this;
    const isBeaten = best && fitsBounds(node.program, best.values) && bound > best.cost + MIP_SLACK * best.size;
    node.bound = isBeaten || claim === 'failed' || claim === 'no optimum' ? proven : Math.max(proven, bound);
    if (claim === 'stopped' || clock.expired) return 'stopped';
    if (claim === 'no optimum' && !isWider && !(best && fitsBounds(node.program, best.values)))
      return void this.open.pop();
    const leak = values ? leakOf(node.program, values) : -1;
    if (this.isNoBetter(node.bound, leak < 0 ? MIP_SLACK : PRINTED_DATA)) return void this.open.pop();
    return leak < 0 ? this.split(fractional, relaxed[fractional]) : this.split(leak, Math.round(values![leak]));
  }

  private branchInHighs(program: Program, node: Subproblem, clock: Clock, mostPivots: number): BranchingClaim {
    const { best, onProgress } = this;
    const proven = node.bound;
    const highs = new HighsProgram(this.engine, program, unitsOf(program, false));
    try {
      highs.setCosts(this.costs);
      return highs.branch(clock, mostPivots - this.pivots, {
        start: best && fitsBounds(program, best.values) ? best.values : undefined,
        cutoff: this.cutoff,
        onPlan: onProgress && ((columns) => this.show(columns)),
        onBound: onProgress && ((bound) => ((node.bound = Math.max(proven, bound)), onProgress())),
      });
    } finally {
      this.pivots += highs.pivots + PIVOTS_A_HANDOVER + program.rows + program.columns;
      highs.dispose();
    }
  }

  private show(columns: Float64Array): void {
    const values = confirmed(this.program, columns);
    const plan = values && this.incumbentOf(values);
    if (plan && plan.cost < (this.shown?.cost ?? Infinity)) this.shown = plan;
    this.onProgress!();
  }

  dispose(): void {
    this.lp.dispose();
  }
}

/** For a program that is solved again and again. A `basis` starts one that has no whole numbers. */
export function solverFor(engine: Engine, program: Program, basis?: Int32Array): Solver {
  if (hasIntegers(program)) return new Mip(engine, program);
  const lp = new Lp(engine, program).expectWarmStarts();
  if (basis) lp.setBasis(basis);
  return lp;
}
