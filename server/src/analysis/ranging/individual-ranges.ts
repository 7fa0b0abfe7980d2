import { bisect } from '../../numbers/bisect';
import { cleaned, tabulate } from '../../numbers/sparse';
import { AGREEMENT, PRINTED_DATA } from '../../numbers/tolerances';
import type { Context } from '../context';
import type { Widening } from '../costs/widening';
import type { Margins } from '../necessity/margins';
import { Bracket } from '../necessity/tangent-cone/bracket';
import { searchLeastRatio } from '../necessity/tangent-cone/least-ratio';
import { edgeRay } from '../plan/cone';
import type { IndividualRanges, Range } from '../result';
import { coneRaysOf } from '../scenarios/cone-rays';
import type { Effort } from '../scenarios/effort';
import { Filling, type Wall } from './filling';
import { RayCosts, type RayCost } from './ray-costs';

/** The components whose rays are listed: those that take next to no time, and those that stand a chance. */
const [FEW_PAIRS, MOST_PAIRS] = [100, 20_000];

// Form i has the ends 2i, its low one, and 2i + 1.

/**
 * Each price's own room, after Wondolowski (1991), Filippi (2005) and Hladík (2011). Every ray of the plan's tangent
 * cone is a wall. Where the rays of a component are too many to list, its basis's edges stand guard: the box is safe while
 * none of them pays. From then on the search for the least r / w finds the next wall, one at a time.
 */
export class RoomSearch {
  /** For each end, the most that one unit of its move takes from a ray's cost at the centre, as a share of that. */
  readonly steepest: Float64Array;
  private readonly widening: Widening;
  private readonly filling: Filling;
  /** The ends that the component of each guard wears on. */
  private readonly guards = new Map<Wall, Set<number>>();
  /** No ray that is not listed pays before this time. Undefined while the guards see to that. */
  private horizon?: number;
  private rayCosts?: RayCosts;

  /** `tolerance` is proven. */
  constructor(
    private readonly margins: Margins,
    private readonly tolerance: number,
    private readonly context: Context,
    private readonly effort: Effort,
  ) {
    this.widening = margins.costs.measured;
    this.filling = new Filling(2 * this.widening.low.length);
    this.steepest = new Float64Array(this.filling.stops.length);
  }

  private spreadOf(end: number): number {
    return (end & 1 ? this.widening.right : this.widening.left)[end >> 1];
  }

  private wallOf({ atCentre, onForms }: RayCost): Wall {
    const { low, high } = this.widening;
    const centre = this.margins.costs.toCore.low;
    const [ends, wear]: number[][] = [[], []];
    let margin = atCentre;
    for (const [form, weight] of onForms) {
      const end = 2 * form + +(weight < 0);
      margin += weight * ((weight > 0 ? low : high)[form] - centre[form]);
      this.steepest[end] = Math.max(this.steepest[end], Math.abs(weight) / atCentre);
      if (this.spreadOf(end) === 0) continue;
      ends.push(end);
      wear.push(Math.abs(weight) * this.spreadOf(end));
    }
    return { margin: cleaned(margin, atCentre), ends: Int32Array.from(ends), wear: Float64Array.from(wear) };
  }

  /** False when time ran out. */
  private buildWalls(): boolean {
    const { margins, filling, effort } = this;
    const rayCosts = (this.rayCosts = RayCosts.of(margins, effort.clock));
    if (!rayCosts) return false;
    const { rays, unlisted } = coneRaysOf(
      margins.cone,
      effort.isCounted ? FEW_PAIRS : MOST_PAIRS,
      effort.clock.share(0.3),
    );
    for (const ray of rays) {
      if (effort.clock.expired) return false;
      filling.add(this.wallOf(rayCosts.along(ray)));
    }
    for (const edges of unlisted) {
      const ends = new Set<number>();
      for (const edge of edges) {
        if (effort.clock.expired) return false;
        const wall = this.wallOf(rayCosts.along(edgeRay(edge)));
        for (const end of wall.ends) ends.add(end);
        if (!margins.cone.stalls[edge]) continue;
        this.guards.set(wall, ends);
        filling.add(wall, wall.margin < 0 ? 0 : undefined);
      }
    }
    return true;
  }

  /** Finds the first ray that pays as the moving ends go on. False when that leads no further. */
  private lookAhead(): boolean {
    const { filling, widening, effort } = this;
    if (effort.isSpent) return false;
    // A hair inside the box, where no wall that has been reached is crossed by rounding.
    const moved = (end: number): number =>
      Math.min(filling.stops[end], filling.time) * (1 - PRINTED_DATA) * this.spreadOf(end);
    const pace = (end: number): number => (filling.stops[end] === Infinity ? this.spreadOf(end) : 0);
    const ahead: Widening = {
      low: widening.low.map((low, form) => low - moved(2 * form)),
      high: widening.high.map((high, form) => high + moved(2 * form + 1)),
      left: widening.left.map((_, form) => pace(2 * form)),
      right: widening.right.map((_, form) => pace(2 * form + 1)),
    };
    const context = { ...this.context, clock: effort.clock };
    const { lower, upper, ray } = searchLeastRatio(new Bracket(this.margins, ahead, Infinity, () => {}), context);
    const wall = ray && this.wallOf(this.rayCosts!.along(ray));
    const due = wall ? filling.timeOf(wall) : Infinity;
    if (wall) filling.add(wall, due);
    const safe = filling.time * (1 - PRINTED_DATA) + lower;
    this.horizon = lower === upper && due < Infinity ? due : safe;
    return (lower === upper && due < Infinity) || safe > filling.time * (1 + AGREEMENT);
  }

  private fill(): void {
    const { filling, guards } = this;
    const stopComponent = (ends: Set<number>): void => {
      filling.stop(Int32Array.from(ends), true);
      ends.clear();
    };
    while (filling.time < Infinity) {
      const wall = filling.advance(this.horizon ?? Infinity);
      const component = wall && guards.get(wall);
      if (wall && !component) filling.stop(wall.ends);
      else if (component && this.horizon === undefined) {
        if (filling.isExact && this.lookAhead()) continue;
        this.horizon = undefined;
        stopComponent(component);
      } else if (!component && filling.time < Infinity && !this.lookAhead()) {
        new Set(guards.values()).forEach(stopComponent);
        this.horizon = Infinity;
      }
    }
  }

  run(): IndividualRanges {
    const { filling, widening, effort, tolerance } = this;
    const isBuilt = this.buildWalls();
    if (isBuilt) this.fill();
    const isExact = isBuilt && filling.isExact;
    const room = tabulate(filling.stops.length, (end) =>
      this.spreadOf(end) === 0
        ? NaN
        : isExact
          ? filling.stops[end]
          : Math.max(tolerance, isBuilt ? filling.stops[end] : 0),
    );
    const endOf = (start: number, end: number, sign: number): number => {
      const move = sign * (room[end] * this.spreadOf(end) || 0);
      return cleaned(start + move, Math.abs(start));
    };
    const forms = this.margins.costs.relevant
      .toSorted((a, b) => a - b)
      .map((form) => {
        const start: Range = [widening.low[form], widening.high[form]];
        const range: Range = [endOf(start[0], 2 * form, -1), endOf(start[1], 2 * form + 1, 1)];
        return { form, start, range, room: [room[2 * form], room[2 * form + 1]] as Range };
      });
    if (!isBuilt) this.steepest.fill(Infinity);
    return { progress: effort.progress(isExact), forms };
  }
}

/** For a plan with no tolerance beyond a wide core. */
export const isOptimalOnCore = (margins: Margins, context: Context): boolean =>
  searchLeastRatio(new Bracket(margins, margins.costs.toCore, 1, () => {}), context).lower >= 1 - AGREEMENT;

/**
 * The largest t at which the forms' moves, each as a share of the move that it could make alone, add up to no more
 * than 1. `steepest` has, for each end, one over that move.
 */
export function hundredPercentRule(steepest: Float64Array, { costs }: Margins): number {
  const { low, high, left, right } = costs.measured;
  const centre = costs.toCore.low;
  const share = (move: number, end: number): number => move && move * steepest[end];
  const sumAt = (t: number, core: number): number =>
    costs.relevant.reduce((sum, form) => {
      const [down, up] = [
        core * (centre[form] - low[form]) + t * left[form],
        core * (high[form] - centre[form]) + t * right[form],
      ];
      return sum + Math.max(share(down, 2 * form), share(up, 2 * form + 1));
    }, 0);
  const [onCore, withoutCore] = [sumAt(0, 1), 1 / sumAt(1, 0)];
  if (onCore > 1) return 0;
  return onCore === 0 || withoutCore === Infinity || withoutCore === 0
    ? withoutCore
    : bisect(0, withoutCore, (t) => sumAt(t, 1) > 1);
}
