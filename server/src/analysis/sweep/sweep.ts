import { isDecision } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import { addLines, cleaned, entriesOf, indicesWhere, listOf, tabulate } from '../../numbers/sparse';
import { AGREEMENT } from '../../numbers/tolerances';
import type { Progress, Range, Sweep } from '../result';
import { changeBetween } from '../scenarios/change';
import type { Effort } from '../scenarios/effort';
import { ScenarioSolver, type Answer } from '../scenarios/scenario-solver';
import type { Adversary } from '../worst-case/adversary';

/** A plan that is best at one value of the coefficient. */
interface Stop {
  at: number;
  values: Float64Array;
  /** No plan beats both this and the next one between them. */
  isJoined: boolean;
}

/** What a change of plan costs as the coefficient moves from its centre, with the size of the terms of each part. */
interface CostLine {
  base: number;
  slope: number;
  sizes: [number, number];
}

/**
 * The best objective is piecewise linear in one coefficient, with a line for each plan. Where the lines of two plans
 * that are best at two points cross, one solve either finds a better plan or proves a breakpoint (Eisner and Severance).
 */
export class SweepSearch {
  progress: Progress = 'running';
  private readonly stops: Stop[] = [];
  private readonly range: Range;
  private readonly unbounded: [boolean, boolean] = [false, false];
  private readonly hasEnd = [false, false];
  private readonly centre: number;

  constructor(
    readonly coefficient: number,
    readonly asked: Range,
    { context, optimum }: Adversary,
  ) {
    this.range = [...asked];
    const at = (this.centre = context.costs.centre[coefficient]);
    if (asked[0] < at && at < asked[1]) this.stops.push({ at, values: optimum.values, isJoined: false });
  }

  /** The model is unbounded on all of the range. */
  get isEmpty(): boolean {
    return this.range[0] > this.range[1];
  }

  get hasPlans(): boolean {
    return this.stops.length > 0 && !this.isEmpty;
  }

  private lineOf(change: Float64Array, { prices, context }: Adversary): CostLine {
    const { base, size } = prices.worthOf(change);
    const terms = entriesOf(context.costs.byCoefficient, this.coefficient).map(
      ([column, weight]) => weight * change[column],
    );
    const slopeSize = terms.reduce((sum, term) => sum + Math.abs(term), 0);
    const slope = terms.reduce((sum, term) => sum + term, 0);
    return { base, slope: cleaned(slope, slopeSize), sizes: [size, slopeSize] };
  }

  private between(from: Stop, to: Pick<Stop, 'values'>, adversary: Adversary): CostLine {
    return this.lineOf(changeBetween(adversary.context.program, from.values, to.values), adversary);
  }

  private saves({ base, slope, sizes }: CostLine, at: number): boolean {
    const shift = at - this.centre;
    return cleaned(base + slope * shift, sizes[0] + sizes[1] * Math.abs(shift)) < 0;
  }

  private zeroOf({ base, slope }: CostLine): number {
    return cleaned(this.centre - base / slope, Math.abs(this.centre));
  }

  run(adversary: Adversary, effort: Effort, onBound: () => void): void {
    const { stops, range, hasEnd } = this;
    const { costs } = adversary.context;
    const solver = new ScenarioSolver(adversary.context, adversary.vertex);
    const solveAt = (at: number): Answer => {
      const shift = tabulate(costs.centre.length, (one) => (one === this.coefficient ? at - this.centre : 0));
      return solver.bestAt(addLines(costs.centreCosts.slice(), costs.byCoefficient, shift), effort);
    };
    this.progress = 'running';
    for (const side of [0, 1]) {
      while (!hasEnd[side] && !this.isEmpty) {
        const { best: values, ray } = solveAt(range[side]);
        if (values)
          stops.splice(side * stops.length, 0, {
            at: range[side],
            values: values.slice(0, costs.crisp.length),
            isJoined: false,
          });
        hasEnd[side] = values !== undefined;
        if (!ray || !this.cutOff(this.lineOf(ray, adversary), range[side])) break;
      }
    }
    for (let at = 0; at + 1 < stops.length && !this.isEmpty; onBound()) {
      const [left, right] = [stops[at], stops[at + 1]];
      const line = left.isJoined ? undefined : this.between(left, right, adversary);
      const crossing = line && line.slope < 0 ? this.zeroOf(line) : NaN;
      const isInside = left.at < crossing && crossing < right.at;
      const values = isInside ? solveAt(crossing).best?.slice(0, costs.crisp.length) : undefined;
      const isBetter =
        values && [left, right].every((stop) => this.saves(this.between(stop, { values }, adversary), crossing));
      if (isBetter) stops.splice(at + 1, 0, { at: crossing, values, isJoined: false });
      else stops[at++].isJoined = !isInside || values !== undefined;
    }
    this.progress = effort.progress(
      this.isEmpty || (!hasEnd.includes(false) && stops.slice(0, -1).every(({ isJoined }) => isJoined)),
    );
  }

  /** Takes from the range the stretch on which a ray pays. */
  private cutOff(line: CostLine, at: number): boolean {
    if (line.slope === 0) return false;
    const side = line.slope > 0 ? 0 : 1;
    const [zero, nudge] = [this.zeroOf(line), AGREEMENT * Math.abs(at || this.centre)];
    this.range[side] =
      side === 0 ? Math.max(zero, zero > at ? at : at + nudge) : Math.min(zero, zero < at ? at : at - nudge);
    this.unbounded[side] = true;
    return this.range[side] !== at;
  }

  /** The stops whose plans are best on more than a point, each with the value at which it takes over. */
  private pieces(adversary: Adversary): (Stop & { from: number; proven: boolean })[] {
    const { stops, range, hasEnd } = this;
    const pieces: ReturnType<SweepSearch['pieces']> = [];
    stops.forEach((stop, at) => {
      let [from, proven] = [
        range[0],
        (at > 0 ? stops[at - 1].isJoined : hasEnd[0]) && (at + 1 < stops.length ? stop.isJoined : hasEnd[1]),
      ];
      for (let last = pieces.at(-1); last; pieces.pop(), last = pieces.at(-1)) {
        const line = this.between(last, stop, adversary);
        if (!this.saves(line, range[1])) return void (last.proven &&= proven);
        if (this.saves({ ...line, base: -line.base, slope: -line.slope }, last.from)) {
          from = this.zeroOf(line);
          break;
        }
        proven &&= last.proven;
      }
      pieces.push({ ...stop, from, proven });
    });
    return pieces;
  }

  describe(adversary: Adversary): Sweep {
    const { model, costs } = adversary.context;
    const { coefficient, centre, range } = this;
    const pieces = this.pieces(adversary);
    const onConstant = toNumber(model.offset.uncertainCost?.get(coefficient) ?? 0);
    const objectiveAt = ({ values }: Stop, at: number): number => {
      const moved = (costs.sign * this.lineOf(values, adversary).slope + onConstant) * (at - centre);
      return cleaned(costs.objectiveOf(values) + moved, Math.abs(moved));
    };
    const changesOf = ({ values }: Stop, before: Stop | undefined): Sweep['pieces'][0]['changes'] => {
      const change = before ? changeBetween(adversary.context.program, before.values, values) : new Float64Array();
      return indicesWhere(change.length, (column) => change[column] !== 0 && isDecision(model.variables[column]))
        .sort((a, b) => Math.abs(change[b]) - Math.abs(change[a]))
        .map((index) => ({ index, from: before!.values[index], to: values[index] }));
    };
    return {
      ...{ progress: this.progress, name: model.coefficients[coefficient].name, centre, from: range[0], to: range[1] },
      unbounded: [...this.unbounded],
      breakpoints: pieces.slice(1).map(({ from }) => from),
      objectives: [...pieces.map((piece) => objectiveAt(piece, piece.from)), objectiveAt(pieces.at(-1)!, range[1])],
      pieces: pieces.map((piece, at) => ({
        values: listOf(piece.values),
        proven: piece.proven,
        changes: changesOf(piece, pieces[at - 1]),
      })),
    };
  }
}
