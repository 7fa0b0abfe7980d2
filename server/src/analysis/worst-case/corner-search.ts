import { cleaned } from '../../numbers/sparse';
import type { Cut } from '../costs/widening';
import type { Effort } from '../scenarios/effort';
import { combined, worthAt, type PriceCut, type Worth } from '../scenarios/price-space';
import type { Adversary } from './adversary';
import { openPrices, secantOf, shiftAlong, type Ranges, type Secant } from './ranges';
import type { KnownPlan } from './rival-pool';

/** A face of the cut: that of its parent, with some prices held at a shift. */
interface CutFace {
  parent?: CutFace;
  held: [price: number, shift: number][];
  bound: number;
}

/** With no more open prices than this, solving at the corners is cheaper than bounding them. */
const TOO_FEW_TO_BOUND = 1;

/**
 * Branch and bound over the corners of a cut. The loss `max over x of c·(x̂ - x)` is convex in the costs c, so it is
 * highest at one. On a face, price i lies in [l_i, h_i], and with w_i = (x̂ - x)_i it adds `l_i w_i + (h_i - l_i) max(0, w_i)`.
 * Under the secant `max(0, w_i) <= s_i w_i + k_i` that is linear: the price `l_i + s_i (h_i - l_i)`, plus `k_i (h_i - l_i)`.
 * So one solve of the model, at costs inside the face, bounds all of it.
 */
export class CornerSearch {
  /** Rising by bound; of equals the newest is last, and so next. */
  private readonly faces: CutFace[];
  /** The highest bound of a face that cannot be split, or that the solver failed on. */
  private floor = -Infinity;

  /** `corners` are those of the polytopes, whose prices come last. Without them the box around the cut is searched. */
  constructor(
    private readonly target: Worth,
    private readonly cut: PriceCut,
    private readonly ranges: Ranges,
    corners: number[][] = [[]],
  ) {
    this.faces = corners.map((corner) => ({
      held: corner.map((shift, at) => [cut.low.length - corner.length + at, shift]),
      bound: Infinity,
    }));
  }

  get bound(): number {
    return Math.max(this.floor, this.faces.at(-1)?.bound ?? -Infinity);
  }

  get isExhausted(): boolean {
    return this.faces.length === 0 || this.faces.at(-1)!.bound <= this.floor;
  }

  private boxOf(face: CutFace): Cut {
    const [low, high] = [this.cut.low.slice(), this.cut.high.slice()];
    for (let at: CutFace | undefined = face; at; at = at.parent)
      for (const [price, shift] of at.held) low[price] = high[price] = shift;
    return { low, high };
  }

  /** The costs at which the face with the highest bound is solved, and what its secants add to the loss there. */
  next(): { shift: Float64Array; height: number; box: Cut; open: number[]; secants: Secant[] } {
    const box = this.boxOf(this.faces.at(-1)!);
    const secants = Array.from(box.low, (_, price) => secantOf(this.target, this.ranges, price));
    const open = openPrices(this.target, this.ranges, box);
    const shift = box.low.map((low, price) => shiftAlong(secants[price], low, box.high[price]));
    const height = open.reduce((sum, price) => sum + (box.high[price] - box.low[price]) * secants[price].height, 0);
    return { shift, height, box, open, secants };
  }

  /** Splits the first face into its corners at once, so that the one with the highest bound is solved first. */
  splitIntoCorners(boundAt: (shift: Float64Array) => number): void {
    const { shift, box, open } = this.next();
    const parent = this.faces.pop()!;
    for (let ends = 0; ends < 2 ** open.length; ends++) {
      open.forEach((price, at) => (shift[price] = ((ends >> at) & 1 ? box.high : box.low)[price]));
      this.insert({ parent, held: open.map((price) => [price, shift[price]]), bound: boundAt(shift) });
    }
  }

  /** Bounds the face with the highest bound, and splits it. Returns the rival that it met. */
  step(adversary: Adversary, effort: Effort): KnownPlan | undefined {
    const { shift, height, box, open, secants } = this.next();
    const face = this.faces.at(-1)!;
    const isWorthSolving = open.length === 0 || !face.parent || (open.length > TOO_FEW_TO_BOUND && height < Infinity);
    const { plan: rival, least = -Infinity } = isWorthSolving ? adversary.solveAt(shift, this.cut, effort) : {};
    this.faces.pop();
    const excess = rival && combined(this.target, -1, rival.worth);
    const value = worthAt(excess ?? this.target, shift).value - (excess ? 0 : least);
    const bound = Math.min(face.bound, value + height < Infinity ? cleaned(value + height, height) : Infinity);
    if (isWorthSolving && !rival && effort.isSpent) return void this.insert({ ...face, bound });
    if (open.length === 0) {
      this.floor = Math.max(this.floor, bound);
      return rival;
    }
    const overstated = (price: number): number => {
      const [more, secant] = [excess?.slopes[price] ?? 0, secants[price]];
      return (box.high[price] - box.low[price]) * (secant.slope * more + secant.height - Math.max(0, more));
    };
    const price = open.reduce((most, one) => (overstated(one) > overstated(most) ? one : most));
    const ends = (excess?.slopes[price] ?? 0) > 0 ? [box.low, box.high] : [box.high, box.low];
    for (const end of ends) this.insert({ parent: face, held: [[price, end[price]]], bound });
    return rival;
  }

  private insert(face: CutFace): void {
    this.faces.splice(this.faces.findLastIndex((other) => other.bound <= face.bound) + 1, 0, face);
  }
}
