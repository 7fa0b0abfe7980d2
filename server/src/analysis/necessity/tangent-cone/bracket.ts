import { toNumber } from '../../../numbers/exact';
import { AGREEMENT, LEAST_RATIO, PROGRESS } from '../../../numbers/tolerances';
import { toleranceOf, type Widening } from '../../costs/widening';
import type { Ray } from '../../plan/cone';
import type { Margins } from '../margins';
import { exactRatio, MoveMargins } from '../wear';

/** How the bounds were proven, from the cheapest step to the dearest. */
export const STEPS = ['columns', 'cone', 'branching'] as const;
export type Step = (typeof STEPS)[number];

const meets = (lower: number, upper: number): boolean => lower >= upper * (1 - AGREEMENT) || upper <= LEAST_RATIO;

/** Bounds on the least r / w over a tangent cone, and a direction that attains the upper one. */
export class Bracket<Moves extends MoveMargins = Margins> {
  lower = 0;
  upper = Infinity;
  ray?: Ray;
  step: Step = 'columns';

  /** The search may stop once the lower bound is `enough`. */
  constructor(
    readonly margins: Moves,
    readonly widening: Widening,
    private readonly enough: number,
    readonly onBound: (bracket: Bracket<MoveMargins>) => void,
  ) {}

  get done(): boolean {
    return !this.mattersAt(this.lower);
  }

  /** The ratio below which a direction still matters. */
  get target(): number {
    return Math.min(this.upper, this.enough);
  }

  mattersAt(bound: number): boolean {
    return !meets(bound, this.target);
  }

  raiseLower(lower: number): void {
    if (lower <= this.lower) return;
    this.lower = Math.min(lower, this.upper);
    if (!this.done) this.onBound(this);
  }

  /** Any direction of the cone gives an upper bound. */
  consider(ray: Ray): void {
    const wear = this.margins.ofRay(ray, this.widening);
    const ratio = Math.max(0, toNumber(exactRatio(wear) ?? toleranceOf(wear.margin, wear.weight)));
    if (ratio < this.upper * (1 - PROGRESS)) Object.assign(this, { upper: ratio, ray });
  }

  /** Makes bounds that agree equal. */
  close(): this {
    if (meets(this.lower, this.upper)) this.lower = this.upper;
    else if (this.done) this.lower = Math.max(this.lower, this.enough);
    return this;
  }
}
