import { isHelper } from '../../model/model';
import { cleaned } from '../../numbers/sparse';
import { pushesOut, type Point } from '../../solver/basis';
import type { Context } from '../context';
import { cutAt } from '../costs/widening';
import { DualProgram } from '../necessity/dual-program';
import { Margins } from '../necessity/margins';
import { planValues } from '../necessity/witness';
import { edgeRay, type Cone, type Ray } from '../plan/cone';
import type { Vertex } from '../plan/optimum';
import { coneAt, solvedPoint } from '../plan/points';
import { hasHelpers, liesBetweenPlans } from '../plan/projection';
import { isSettled, type Rivals } from '../result';
import { coneRaysOf } from '../scenarios/cone-rays';
import { Effort } from '../scenarios/effort';
import { ScenarioSolver } from '../scenarios/scenario-solver';

/** A vertex in the queue. Until its own LP has run, `possibility` is only an upper bound. */
interface Lead {
  possibility: number;
  /** A large model has too many leads to keep the values of each. */
  locate(): Point | undefined;
  coefficients?: Float64Array;
}

const MOST_PAIRS = 20_000;
const MOST_SCENARIOS = 30;
/** A scenario lies this much further out than the costs at which its column starts to pay, in shares and in spreads. */
const [BEYOND_SHARE, BEYOND_SPREADS] = [1.1, 0.01];

/** Tells vertices apart by the bounds that they sit on. */
const vertexKey = ({ contacts }: Point): string => new TextDecoder().decode(contacts);

function isEndless(ray: Ray, cone: Cone): boolean {
  const { lower, upper } = cone.tableau.program;
  for (const [variable, change] of cone.change(ray)) {
    if (change === 0 || pushesOut(cone.point.contacts[variable], change)) continue;
    if (Number.isFinite((change > 0 ? upper : lower)[variable])) return false;
  }
  return true;
}

/**
 * Walks from vertex to vertex, the most possible first. The vertices that can be optimal within a cut are
 * connected by edges, so the walk meets them all, and in order.
 */
export class RivalSearch {
  /** The direction that improves without end at the most plausible costs, of those that the walk met. */
  runaway?: Float64Array;
  private readonly result: Rivals = { list: [], complete: true, ranked: true, unbounded: 0 };
  private readonly queue: Lead[] = [];
  private readonly seen = new Set<string>();
  private readonly plans: Float64Array[] = [];
  private readonly effort: Effort;
  private readonly scenarios: ScenarioSolver;
  private duals?: DualProgram;

  /** The walk starts at the `optimum`, and goes down to a possibility of `floor`. */
  constructor(
    private readonly context: Context,
    private readonly optimum: Vertex,
    private readonly floor = 0,
  ) {
    this.effort = Effort.timed(context.clock);
    this.scenarios = new ScenarioSolver(context, optimum);
  }

  run(most: number): Rivals {
    const { result, queue, effort } = this;
    const { cone } = this.optimum;
    this.seen.add(vertexKey(cone.point));
    this.isNewPlan(cone.point);
    this.expand(cone, 1);
    let isFull = false;
    while (!isFull && queue.length > 0 && !effort.isSpent) {
      const best = queue.reduce((at, lead, index) => (lead.possibility >= queue[at].possibility ? index : at), 0);
      const [lead] = queue.splice(best, 1);
      const point = lead.locate();
      if (!point) continue;
      if (!lead.coefficients) this.rate(point);
      else if (result.list.length < most) this.accept(point, lead.possibility, lead.coefficients);
      else isFull = true;
    }
    if (!isFull && queue.length > 0) this.giveUpProof();
    result.complete &&= !isFull;
    result.list.sort((a, b) => b.possibility - a.possibility);
    return { ...result, progress: effort.progress(isFull || result.ranked || !effort.isSpent) };
  }

  private giveUpProof(): void {
    this.result.complete = this.result.ranked = false;
  }

  private rate(point: Point): void {
    const key = vertexKey(point);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const { figure, coefficients } = (this.duals ??= new DualProgram(this.context)).possibility(
      point.contacts,
      this.context.clock,
    );
    if (!isSettled(figure)) this.giveUpProof();
    if (coefficients && figure.lower >= this.floor)
      this.queue.push({ possibility: figure.lower, coefficients, locate: () => point });
  }

  /** Vertices that differ in helper variables alone are one plan, and one may lie between two others. */
  private isNewPlan({ values }: Point): boolean {
    const { context, plans } = this;
    if (!hasHelpers(context)) return true;
    const own = Float64Array.from(context.model.variables, (one, column) => (isHelper(one) ? 0 : values[column]));
    if (plans.some((plan) => plan.every((value, at) => cleaned(value - own[at], Math.abs(value)) === 0))) return false;
    return plans.push(own) === 1 || !liesBetweenPlans(planValues(context, values), context);
  }

  private accept(point: Point, possibility: number, coefficients: Float64Array): void {
    const { context } = this;
    const { costs } = context;
    if (this.isNewPlan(point)) {
      const [values, objective] = [planValues(context, point.values), costs.objectiveOf(point.values)];
      this.result.list.push({ possibility, values, objective, ...costs.scenarioAt(coefficients) });
    }
    this.expand(coneAt(context, point), possibility);
  }

  private expand(cone: Cone, possibility: number): void {
    const { costs, clock } = this.context;
    const margins = new Margins(cone, costs, clock, false);
    if (!cone.findStalls(clock)) return this.giveUpProof();
    const { rays, unlisted } = coneRaysOf(cone, MOST_PAIRS, clock.share(0.2));
    if (unlisted.length > 0) this.giveUpProof();
    for (const ray of unlisted.length > 0 ? this.fragileEdges(margins, false).map(edgeRay) : rays) {
      if (this.effort.isSpent) return this.giveUpProof();
      this.follow(ray, margins, possibility);
    }
    if (unlisted.length > 0) this.sampleScenarios(margins);
  }

  /** No vertex along a ray is more possible than the highest level at which the ray costs nothing. */
  private follow(ray: Ray, margins: Margins, possibility: number): void {
    const { cone } = margins;
    const { wear, level } = margins.degreeOfRay(ray);
    const highest = wear.margin <= 0 ? 1 : level;
    if (highest === 0 || highest < this.floor) return;
    if (!isEndless(ray, cone)) {
      const locate = (): Point => solvedPoint(this.context, cone.neighbour(cone.direction(ray)).values);
      this.queue.push({ possibility: Math.min(highest, possibility), locate });
    } else if (level > this.result.unbounded) {
      this.result.unbounded = level;
      this.runaway = cone.direction(ray);
    }
  }

  private fragileEdges(margins: Margins, stalling: boolean): number[] {
    const { margin, weight } = margins.ofEdges(margins.costs.measured);
    const edges = [...weight.keys()].filter((edge) => weight[edge] > 0 && margins.cone.stalls[edge] === +stalling);
    return edges.sort((a, b) => margin[a] / weight[a] - margin[b] / weight[b]).slice(0, MOST_SCENARIOS);
  }

  /** Where a vertex has too many edges to list, solving at costs that favour a stalled column finds others. */
  private sampleScenarios(margins: Margins): void {
    const { cone, costs } = margins;
    const { margin, weight } = margins.ofEdges(costs.measured);
    for (const edge of this.fragileEdges(margins, true)) {
      const reach = Math.min(1, Math.max(0, (BEYOND_SHARE * margin[edge]) / weight[edge]) + BEYOND_SPREADS);
      const locate = (): Point | undefined => {
        const coefficients = costs.cheapestPoint(cone.direction(edgeRay(edge)), cutAt(costs.measured, reach));
        const { best } = this.scenarios.bestAt(costs.costsAt(coefficients), this.effort);
        return best && solvedPoint(this.context, best);
      };
      this.queue.push({ possibility: 1, locate });
    }
  }
}
