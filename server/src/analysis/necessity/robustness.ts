import { degreeAt } from '../../fuzzy/degree';
import type { Shape } from '../../fuzzy/shape';
import { AGREEMENT, NECESSITY_GAP, PROGRESS } from '../../numbers/tolerances';
import { fractionOf, type Context } from '../context';
import { cutAt, type Widening } from '../costs/widening';
import { edgeRay, type Ray } from '../plan/cone';
import { settled, type Figure } from '../result';
import type { Margins } from './margins';
import { isNecessarilyOptimal } from './paper';
import { Bracket, STEPS, type Step } from './tangent-cone/bracket';
import { searchLeastRatio } from './tangent-cone/least-ratio';
import { exactRatio, MoveMargins } from './wear';

/** The direction that wins first, and the cut at which it does: t along a widening. */
export interface Breach {
  ray: Ray;
  widening: Widening;
  t: number;
  level: number;
  where: 'core' | 'spreads';
}

export interface Robustness {
  necessity: Figure;
  tolerance: Figure;
  breach?: Breach;
  step: Step;
}

/** The moves that lead away from a plan: the directions of its tangent cone, or the steps to other whole plans. */
export interface Moves {
  margins: MoveMargins;
  /** Bounds the least r / w over all of them. It may stop once that is `enough`. */
  leastRatio(
    widening: Widening,
    enough: number,
    onBound: (bracket: Bracket<MoveMargins>) => void,
  ): Bracket<MoveMargins>;
  /** The degree of each edge of a basis, the least of which μ_NS is sure to reach; and those that do not move the plan. */
  edges?: { degrees: Float64Array; stalls: Uint8Array };
}

export const movesOfCone = (margins: Margins, degrees: Float64Array, context: Context): Moves => ({
  margins,
  leastRatio: (widening, enough, onBound) => searchLeastRatio(new Bracket(margins, widening, enough, onBound), context),
  edges: { degrees, stalls: margins.cone.stalls },
});

/** μ_NS and the tolerance of a plan that is optimal at the centre of the core. */
export class RobustnessSearch {
  readonly result: Robustness = {
    necessity: { lower: 0, upper: 1 },
    tolerance: { lower: 0, upper: Infinity },
    step: 'columns',
  };
  private readonly margins: MoveMargins;

  /** `onBound` hears of each proven bracket on the way. */
  constructor(
    private readonly moves: Moves,
    private readonly onBound: (result: Robustness) => void,
  ) {
    this.margins = moves.margins;
  }

  private leastRatio(
    widening: Widening,
    enough: number,
    take: (bracket: Bracket<MoveMargins>) => void,
  ): Bracket<MoveMargins> {
    const bracket = this.moves.leastRatio(widening, enough, (bounds) => {
      take(bounds);
      this.onBound(this.result);
    });
    take(bracket);
    if (STEPS.indexOf(bracket.step) > STEPS.indexOf(this.result.step)) this.result.step = bracket.step;
    return bracket;
  }

  private figureOf({ lower, upper, ray }: Pick<Bracket, 'lower' | 'upper' | 'ray'>, widening: Widening): Figure {
    const exact = lower === upper && ray ? exactRatio(this.margins.ofRay(ray, widening)) : undefined;
    return { lower, upper, fraction: fractionOf(exact) };
  }

  run(): Robustness {
    const { costs } = this.margins;
    if (costs.measure === 'crisp') return { ...this.result, necessity: settled(1), tolerance: settled(Infinity) };
    const holdsOnCore = !costs.hasWideCore || this.testCore();
    if (costs.measure === 'spreads' && this.result.necessity.upper > 0) this.widenBySpreads(holdsOnCore);
    return this.result;
  }

  /** Theorems 1 and 2 on the core. True when the plan is proven optimal on all of it. */
  private testCore(): boolean {
    const { toCore, measure } = this.margins.costs;
    const isAll = measure === 'half-widths';
    const take = (bracket: Bracket<MoveMargins>): void => {
      const { lower, upper, ray } = bracket;
      this.result.necessity = { lower: +(isAll && isNecessarilyOptimal(lower)), upper: +isNecessarilyOptimal(upper) };
      if (isAll || upper < 1) {
        this.result.tolerance = isAll ? this.figureOf(bracket, toCore) : settled(0);
        this.result.breach = ray && { ray, widening: toCore, t: upper, level: 1, where: 'core' };
      }
    };
    const { lower, upper } = this.leastRatio(toCore, isAll ? Infinity : 1, take);
    return isNecessarilyOptimal(Math.min(lower, upper));
  }

  /** The necessity that is proven when the plan is optimal up to t times each shape's `reach`. */
  private necessityWithin(t: number, reach: (shape: Shape) => number): number {
    const levelOf = (shape: Shape): number =>
      t * reach(shape) >= shape.reach(0) * (1 - PROGRESS) ? 0 : Math.max(Number.MIN_VALUE, shape.at(t * reach(shape)));
    return t === Infinity ? 1 : degreeAt(Math.max(...this.margins.costs.shapes.map(levelOf)));
  }

  private takeRay(ray: Ray): void {
    const { costs } = this.margins;
    const { degree, level, exact, wear } = this.margins.degreeOfRay(ray);
    if (degree >= this.result.necessity.upper && this.result.breach) return;
    Object.assign(this.result.necessity, { upper: degree, fraction: fractionOf(exact) });
    const isClosedForm = costs.shapes.length === 1 || degree === 1;
    // Where a shape is flat, the cut jumps at the level, and the tie lies part of the way.
    const below = level * (1 - PROGRESS);
    // Far out in a tail, the level is below the least number that there is, and no cut reaches the tie.
    const isInTail = costs.isBox && level <= Number.MIN_VALUE;
    const widening = isClosedForm ? costs.bySpreads : isInTail ? this.tails() : costs.toLevel(below);
    const { margin, weight } = isClosedForm ? wear : this.margins.ofRay(ray, widening);
    this.result.breach = {
      ray,
      widening,
      t: Math.max(0, margin / weight),
      level: isInTail ? 0 : level,
      where: 'spreads',
    };
  }

  private raiseNecessity(lower: number): void {
    const { necessity } = this.result;
    // Next to 1 is not "always".
    const isMet = necessity.upper < 1 && lower >= necessity.upper - NECESSITY_GAP;
    necessity.lower = Math.max(necessity.lower, isMet ? necessity.upper : lower);
    necessity.lower = Math.min(necessity.lower, necessity.upper);
  }

  private widenBySpreads(holdsOnCore: boolean): void {
    const { costs } = this.margins;
    const { necessity } = this.result;
    const { edges } = this.moves;
    const byColumns = edges?.degrees.reduce((least, degree) => Math.min(least, degree || 0), 1) ?? 0;
    this.leastRatio(costs.bySpreads, Infinity, (bracket) => {
      this.result.tolerance = this.figureOf(holdsOnCore ? bracket : { ...bracket, lower: 0 }, costs.bySpreads);
      if (bracket.ray) this.takeRay(bracket.ray);
      if (!holdsOnCore) return;
      this.raiseNecessity(
        Math.max(
          byColumns,
          this.necessityWithin(bracket.lower, () => 1),
        ),
      );
    });
    if (costs.shapes.length > 1 && holdsOnCore) {
      // With several shapes, the column with the least τ need not be the one with the least degree.
      const isWorse = (degree: number): boolean => degree < necessity.upper - (necessity.upper < 1 ? NECESSITY_GAP : 0);
      edges?.degrees.forEach((degree, edge) => !edges.stalls[edge] && isWorse(degree) && this.takeRay(edgeRay(edge)));
      this.raiseNecessity(byColumns);
      this.searchLevels();
    }
    if (necessity.lower < necessity.upper) necessity.fraction = undefined;
  }

  /** Tests the cut at the best level so far. A direction that wins inside it gives a better level. */
  private searchLevels(): void {
    const { costs } = this.margins;
    const { necessity } = this.result;
    for (let before = NaN; necessity.lower < necessity.upper && necessity.upper !== before;) {
      before = necessity.upper;
      // A hair inside, where the best direction so far cannot win by rounding.
      const level = before === 1 ? costs.boundedLevel(0) : Math.min(1, 1 - before + NECESSITY_GAP / 2);
      this.leastRatio(costs.toLevel(level), 1, ({ lower, ray }) => {
        if (ray) this.takeRay(ray);
        this.raiseNecessity(
          lower >= 1 - AGREEMENT ? degreeAt(level) : this.necessityWithin(lower, (shape) => shape.reach(level)),
        );
      });
    }
    if (necessity.upper === 1 && necessity.lower < 1 && necessity.lower >= 1 - NECESSITY_GAP) this.searchTails();
  }

  /** Past the last bounded cut, only the sides whose shape has no end go on. */
  private tails(): Widening {
    const { costs } = this.margins;
    const support = costs.toLevel(0);
    const [left, right] = [support.left, support.right].map((reach) => reach.map((one) => (one < Infinity ? one : 0)));
    const [down, up] = (['left', 'right'] as const).map((side) =>
      costs.bySpreads[side].map((spread, form) => (support[side][form] < Infinity ? 0 : spread)),
    );
    return { ...cutAt({ ...support, left, right }, 1), left: down, right: up };
  }

  /** Any move that the tails wear on wins at last. */
  private searchTails(): void {
    const { lower, ray } = this.leastRatio(this.tails(), Infinity, () => {});
    if (ray) this.takeRay(ray);
    this.raiseNecessity(lower === Infinity ? 1 : this.result.necessity.lower);
  }
}
