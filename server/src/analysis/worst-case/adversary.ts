import { lineLength, listOf, sameValues } from '../../numbers/sparse';
import { impliedBounds } from '../../solver/implied-bounds';
import { hasIntegers, programSize, type Bounds, type Program } from '../../solver/program';
import type { Context } from '../context';
import type { BestPlan, Vertex } from '../plan/optimum';
import type { Figure, ScenarioPlan } from '../result';
import { around, changeBetween, changedBy } from '../scenarios/change';
import type { Effort } from '../scenarios/effort';
import { PriceSpace, scaled, worthAt, type PriceCut, type Worth } from '../scenarios/price-space';
import { ScenarioSolver } from '../scenarios/scenario-solver';
import { rangesByBounds, type Ranges } from './ranges';
import { RivalPool, type KnownPlan, type Loss } from './rival-pool';
import { mostSaving } from './scaling-bound';

/** Beyond this size, setting up one more LP takes a large part of a first solve. */
export const LARGE_SIZE = 250_000;
const MOST_REMEMBERED_PRICES = 32;
const MOST_REMEMBERED_VALUES = 1e7;

/** Some costs in a cut make the model unbounded, so every plan's regret there is infinite. */
export class Unbounded extends Error {
  /** `gain` is what one step along the ray saves. */
  constructor(
    readonly ray: Float64Array,
    readonly gain: Worth,
  ) {
    super();
  }
}

/** What searches have learnt of a model. It holds no LP, so it outlasts an analysis. */
export class Findings {
  readonly pool = new RivalPool();
  /** The best plan at each shift so far, where the prices are few enough for a shift to come up again, or each solve is dear. */
  readonly solved = new Map<string, KnownPlan>();
  /** Ranges of all plans that are optimal somewhere in the cut at a level. */
  narrowed?: { level: number; ranges: Ranges };
  /** The lowest level at which a list of all rivals has been tried. */
  listedFrom = Infinity;
  seed = 1;
}

/** The model as the start of a larger program. A solution of that is a plan less an origin, whose worth is known. */
export interface Embedding {
  program: Program;
  origin: Worth;
  planAt(solution: Float64Array): KnownPlan;
}

/** Chooses the prices and the rival against a plan. It sees prices that shift, and plans measured against the optimum. */
export class Adversary {
  readonly prices: PriceSpace;
  readonly optimum: KnownPlan;
  /** The optimum's whole objective, constant included, turned so that lower is better. */
  readonly objective: Worth;
  /** Only an LP has it. It makes some searches quicker, and none needs it. */
  readonly vertex?: Vertex;
  private readonly withoutConstant: Worth;
  private readonly solver: ScenarioSolver;
  private inChanges?: Program;
  private implied?: Bounds;
  private byBounds?: Ranges;

  constructor(
    readonly best: BestPlan,
    readonly context: Context,
    readonly findings: Findings,
  ) {
    const { costs, program } = context;
    const prices = (this.prices = new PriceSpace(costs));
    const values = best.values.slice(0, program.columns);
    const whole = (this.withoutConstant = prices.worthOf(values));
    this.optimum = { values, change: new Float64Array(values.length), worth: scaled(whole, 0) };
    this.objective = {
      base: costs.sign * costs.objectiveOf(values),
      slopes: whole.slopes.map((slope, price) => slope + prices.onConstant[price]),
      size: whole.size,
    };
    this.vertex = best.vertex;
    this.solver = new ScenarioSolver(context, this.vertex);
    findings.pool.add(this.optimum);
  }

  /** Whether one solve at other prices takes minutes. */
  get isHuge(): boolean {
    return this.solver.isHuge;
  }

  /** The model's program in changes from the optimum. */
  get changes(): Program {
    return (this.inChanges ??= around(this.context.program, this.best.values));
  }

  private get impliedChanges(): Bounds {
    return (this.implied ??= impliedBounds(this.changes));
  }

  /** In changes, a small loss keeps its digits. But beside a huge factor of a whole number, a row's room would not. */
  get embedding(): Embedding {
    const { program } = this.context;
    if (hasIntegers(program))
      return { program, origin: scaled(this.withoutConstant, -1), planAt: (solution) => this.planOf(solution) };
    return { program: this.changes, origin: this.optimum.worth, planAt: (solution) => this.planAfter(solution) };
  }

  /** The narrowest ranges known that hold for every plan that can be optimal in a cut. */
  rangesAt({ level }: PriceCut): Ranges {
    const { narrowed } = this.findings;
    if (narrowed && narrowed.level <= level) return narrowed.ranges;
    return (this.byBounds ??= rangesByBounds(this.impliedChanges, this.prices.lines));
  }

  /** The most that any plan saves against the optimum at a shift, with no solve. */
  mostSavingAt(shift: Float64Array): number {
    // What the rows imply is often finite but far, and would pass for a bound where a few solves give a good one.
    const bounds = programSize(this.context.program) > LARGE_SIZE ? this.impliedChanges : this.changes;
    return mostSaving(this.prices.costsAt(shift), this.context.costs.centreCosts, bounds, this.best.gap);
  }

  planOf(values: ArrayLike<number>): KnownPlan {
    const own = new Float64Array(this.optimum.values.length);
    for (let column = 0; column < own.length; column++) own[column] = values[column];
    if (sameValues(own, this.optimum.values)) return this.optimum;
    const change = changeBetween(this.context.program, this.optimum.values, own);
    return { values: own, change, worth: this.prices.worthOf(change) };
  }

  planAfter(solution: Float64Array): KnownPlan {
    const change = solution.slice(0, this.optimum.values.length);
    const values = changedBy(this.context.program, this.optimum.values, change);
    return { values, change, worth: this.prices.worthOf(change) };
  }

  /** The best plan at a shift, if the effort and the solver give one. Throws `Unbounded` where the cut has no best plan. */
  bestAt(shift: Float64Array, cut: PriceCut, effort: Effort): KnownPlan | undefined {
    return this.solveAt(shift, cut, effort).plan;
  }

  /** The same; or else the least that a plan can cost there, less what the optimum does. */
  solveAt(shift: Float64Array, cut: PriceCut, effort: Effort): { plan?: KnownPlan; least?: number } {
    const { prices, findings } = this;
    const key = prices.count <= MOST_REMEMBERED_PRICES || !this.vertex ? shift.join() : undefined;
    if (key !== undefined && findings.solved.has(key)) return { plan: findings.solved.get(key) };
    if (this.mostSavingAt(shift) === 0) return { plan: this.optimum };
    const likely = (): Float64Array => findings.pool.cheapestAt(shift).values;
    const { best, ray, reached, bound = -Infinity } = this.solver.bestAt(prices.costsAt(shift), effort, likely);
    if (ray) this.checkRay(ray, cut);
    if (reached) findings.pool.add(this.planOf(reached));
    if (!best) return { least: bound - worthAt(this.withoutConstant, shift).value };
    const plan = this.planOf(best);
    if (key !== undefined && findings.solved.size * plan.values.length < MOST_REMEMBERED_VALUES)
      findings.solved.set(key, plan);
    return { plan };
  }

  /** Throws `Unbounded` if a ray pays within a cut. One that pays in the box around a polytope need not. */
  checkRay(ray: Float64Array, cut: PriceCut): void {
    const gain = scaled(this.prices.worthOf(ray), -1);
    if (this.prices.mostOf(gain, cut).value > 0) throw new Unbounded(ray, gain);
  }

  /** Between 0 and 1, and repeatable, so that two runs give one answer. */
  random(): number {
    return (this.findings.seed = (this.findings.seed * 48271) % 2147483647) / 2147483647;
  }

  /** A figure relative to the size of the optimum's objective, unless that is 0. */
  shareOf({ lower, upper }: Figure): Figure | undefined {
    const size = Math.abs(this.objective.base);
    return size > 0 ? { lower: lower / size, upper: upper / size } : undefined;
  }

  /** As the user sees it. */
  scenarioPlanOf({ shift, rival }: Loss): ScenarioPlan {
    const { prices, context } = this;
    const ofCosts = shift.map((amount, price) =>
      price < prices.forms.length && lineLength(prices.lines, price) === 0 ? 0 : amount,
    );
    return { ...context.costs.scenarioAt(prices.coefficientsAt(ofCosts)), values: listOf(rival.values) };
  }
}
