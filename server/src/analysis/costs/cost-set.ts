import { cutOf, isInterval, shapesOf } from '../../fuzzy/fuzzy-number';
import type { Shape } from '../../fuzzy/shape';
import { isPolytope, type Model } from '../../model/model';
import { midpoint, toNumber, type Exact } from '../../numbers/exact';
import { addMultiple, type ExactVector } from '../../numbers/linear-system';
import {
  addLines,
  cleaned,
  dot,
  entriesOf,
  indicesWhere,
  lineLength,
  listOf,
  MatrixBuilder,
  multiplyLines,
  tabulate,
  transpose,
  type Matrix,
} from '../../numbers/sparse';
import { LEAST_RATIO, LOOSE_RANGE } from '../../numbers/tolerances';
import type { Workspace } from '../../solver/lp';
import type { Analysis, Scenario } from '../result';
import { Polytope } from './polytope';
import { cutAt, type Cut, type Widening } from './widening';

/** Forms whose cores have no point in common. */
export class Contradiction extends Error {
  constructor(readonly forms: number[]) {
    super();
  }
}

function matrixOf(lines: (ExactVector | undefined)[], factor = 1): Matrix {
  const builder = new MatrixBuilder();
  for (const line of lines) {
    line?.forEach((weight, index) => builder.add(index, factor * toNumber(weight)));
    builder.endLine();
  }
  return builder.build();
}

/** A cost's weights on the forms: its row of `G D⁻¹`, without the coefficients of a polytope. */
export function costInForms(model: Model, cost: ExactVector | undefined): ExactVector | undefined {
  if (!cost) return undefined;
  const inForms: ExactVector = new Map();
  for (const [coefficient, weight] of cost) {
    const row = model.coefficients[coefficient].inForms;
    if (row && weight === 1 && cost.size === 1) return row;
    if (row) addMultiple(inForms, weight, row);
  }
  return inForms;
}

/** The fuzzy set of cost vectors, in floating point and turned so that lower costs are better. */
export class CostSet {
  /** -1 for a model that maximises. */
  readonly sign: number;
  readonly crisp: Float64Array;
  /** G, with a line for each coefficient. */
  readonly byCoefficient: Matrix;
  /** G D⁻¹, with a line for each form. The lines of a polytope's forms are empty. */
  readonly byForm: Matrix;
  /** D, with a line for each form. */
  readonly formRows: Matrix;
  readonly polytope?: Polytope;
  /** No cost depends on a polytope, so the closed forms apply. */
  readonly isBox: boolean;
  /** The forms on which some cost depends. */
  readonly relevant: number[];
  readonly shapes: Shape[];
  readonly measure: Analysis['measure'];
  readonly hasWideCore: boolean;
  /** The coefficients at the centre of the core, and the costs there. */
  readonly centre: Float64Array;
  readonly centreCosts: Float64Array;
  readonly toCore: Widening;
  readonly bySpreads: Widening;
  private readonly inverse: Matrix;

  constructor(
    readonly model: Model,
    workspace: Workspace,
  ) {
    const { variables, coefficients, forms, groups } = model;
    this.sign = model.sense === 'minimize' ? 1 : -1;
    this.crisp = tabulate(variables.length, (column) => this.sign * toNumber(variables[column].cost));
    const uncertain = indicesWhere(variables.length, (column) => variables[column].uncertainCost !== undefined);
    const linesOf = (count: number, weightsOf: (cost: ExactVector | undefined) => ExactVector | undefined): Matrix => {
      const costs = uncertain.map((column) => weightsOf(variables[column].uncertainCost));
      const lines = transpose(matrixOf(costs, this.sign), count);
      return { ...lines, indices: lines.indices.map((at) => uncertain[at]) };
    };
    this.byCoefficient = linesOf(coefficients.length, (cost) => cost);
    this.byForm = linesOf(forms.length, (cost) => costInForms(model, cost));
    this.formRows = matrixOf(forms.map((form) => form.weights));
    this.inverse = matrixOf(coefficients.map((coefficient) => coefficient.inForms));

    const part = (of: (number: Model['forms'][0]['number']) => Exact): Float64Array =>
      tabulate(forms.length, (form) => toNumber(of(forms[form].number)));
    const [low, high] = [part((number) => number.low), part((number) => number.high)];
    this.bySpreads = { low, high, left: part((n) => n.leftSpread), right: part((n) => n.rightSpread), kind: 'spreads' };

    const inCosts = groups.filter((group) => group.coefficients.some((one) => lineLength(this.byCoefficient, one) > 0));
    this.isBox = !inCosts.some(isPolytope);
    this.relevant = inCosts.flatMap((group) => group.forms);
    const numbers = this.relevant.map((form) => forms[form].number);
    this.shapes = shapesOf(numbers);
    this.hasWideCore = this.relevant.some((form) => low[form] < high[form]);
    this.measure = !numbers.every(isInterval) ? 'spreads' : this.hasWideCore ? 'half-widths' : 'crisp';

    const polytopes = groups.filter(isPolytope);
    if (polytopes.length > 0) this.polytope = new Polytope(model, polytopes, cutAt(this.bySpreads, 1), workspace);
    const contradiction = this.polytope?.contradiction(this.bySpreads) ?? [];
    if (contradiction.length > 0) throw new Contradiction(contradiction);
    const middle = part((number) => midpoint(number.low, number.high));
    this.centre = this.centreOf(this.bySpreads, middle);
    this.centreCosts = this.costsAt(this.centre);
    const values = multiplyLines(this.formRows, this.centre);
    for (const form of this.polytope?.forms ?? [])
      middle[form] = Math.min(high[form], Math.max(low[form], values[form]));
    const [left, right] = [
      middle.map((value, form) => value - low[form]),
      middle.map((value, form) => high[form] - value),
    ];
    this.toCore = { low: middle, high: middle, left, right, kind: 'core' };
  }

  /** Whether a column has a cost, at some prices at least. */
  readonly isCosted = (column: number): boolean =>
    this.crisp[column] !== 0 || this.model.variables[column].uncertainCost !== undefined;

  /** The widening whose t is τ and the tolerance. */
  get measured(): Widening {
    return this.measure === 'half-widths' ? this.toCore : this.bySpreads;
  }

  /** Coefficients in the relative interior of a cut. */
  centreOf(cut: Cut, middle: Float64Array = cut.low.map((low, form) => (low + cut.high[form]) / 2)): Float64Array {
    const inPolytope = this.polytope?.centre(cut);
    return multiplyLines(this.inverse, middle).map((value, coefficient) => value + (inPolytope?.[coefficient] ?? 0));
  }

  /** A change of costs from the centre into the relative interior of every slightly wider cut. */
  drift(): Float64Array {
    const { left, right } = this.bySpreads;
    const point = this.centreOf(
      cutAt(this.bySpreads, 1),
      left.map((spread, form) => (right[form] - spread) / 2),
    );
    for (const one of this.polytope?.coefficients ?? [])
      point[one] = cleaned(point[one] - this.centre[one], Math.abs(point[one]));
    return addLines(new Float64Array(this.crisp.length), this.byCoefficient, point);
  }

  /** Puts the coefficients that no cost depends on, even through a form, back at the centre. */
  withIdleAtCentre(coefficients: Float64Array): Float64Array {
    const point = this.centre.slice();
    for (const form of this.relevant)
      for (const one of this.model.forms[form].weights.keys()) point[one] = coefficients[one] + 0;
    return point;
  }

  costsAt(coefficients: Float64Array): Float64Array {
    return addLines(this.crisp.slice(), this.byCoefficient, coefficients);
  }

  /** As the user sees them, with the model's own sense. */
  scenarioAt(coefficients: Float64Array): Scenario {
    return {
      coefficients: listOf(coefficients),
      costs: listOf(this.costsAt(coefficients).map((cost) => this.sign * cost + 0)),
    };
  }

  /** A plan's objective at the centre, with the model's own sense and constant. */
  objectiveOf(values: ArrayLike<number>): number {
    return this.objectiveAt(dot(this.centreCosts, values));
  }

  /** The same from what the plan costs. */
  objectiveAt(turnedCost: number): number {
    const { cost, uncertainCost = [] } = this.model.offset;
    let offset = toNumber(cost);
    for (const [coefficient, weight] of uncertainCost) offset += toNumber(weight) * this.centre[coefficient];
    return this.sign * turnedCost + offset + 0;
  }

  /** The closure of the strong cut at a level. A form that no cost depends on keeps its core. */
  cutAtLevel(level: number): Cut {
    const cut = { low: this.bySpreads.low.slice(), high: this.bySpreads.high.slice() };
    for (const form of this.relevant) [cut.low[form], cut.high[form]] = cutOf(this.model.forms[form].number, level);
    return cut;
  }

  /** Widens the core so that t = 1 is the cut at a level. */
  toLevel(level: number): Widening {
    const { low, high, left, right } = this.bySpreads;
    const reaching = (spreads: Float64Array, side: 'leftShape' | 'rightShape'): Float64Array =>
      spreads.map((spread, form) => spread && spread * this.model.forms[form].number[side].reach(level));
    return { low, high, left: reaching(left, 'leftShape'), right: reaching(right, 'rightShape') };
  }

  /** The level itself, unless its cut is unbounded: then the least one that is not 0. */
  boundedLevel(level: number): number {
    return this.shapes.every((shape) => shape.reach(level) < LOOSE_RANGE) ? level : Math.max(level, LEAST_RATIO);
  }

  /** Weights on the forms that give a change of plan's cost; in a polytope, those that are tight on a cut. */
  formWeights(direction: Float64Array, cut: Cut): Float64Array {
    const weights = multiplyLines(this.byForm, direction);
    if (this.isBox) return weights;
    const onCoefficients = new Map(multiplyLines(this.byCoefficient, direction).entries());
    for (const [form, weight] of this.polytope!.multipliers(onCoefficients, cut)) weights[form] = weight;
    return weights;
  }

  /** The coefficients of a cut at which a change of plan costs least. Those that it leaves alone stay at the centre. */
  cheapestPoint(direction: Float64Array, cut: Cut): Float64Array {
    return this.lowestPoint(multiplyLines(this.byForm, direction), multiplyLines(this.byCoefficient, direction), cut);
  }

  /** A coefficient's least value on a cut for sign 1, its greatest for sign -1. */
  extremeOf(coefficient: number, sign: number, cut: Cut): number {
    const [onForms, onCoefficients] = [new Float64Array(cut.low.length), new Float64Array(this.centre.length)];
    for (const [form, weight] of entriesOf(this.inverse, coefficient)) onForms[form] = sign * weight;
    onCoefficients[coefficient] = sign;
    return this.lowestPoint(onForms, onCoefficients, cut)[coefficient];
  }

  private lowestPoint(weights: Float64Array, onCoefficients: Float64Array, cut: Cut): Float64Array {
    const ends = weights.map((weight, form) => (weight > 0 ? cut.low : weight < 0 ? cut.high : this.toCore.low)[form]);
    const point = multiplyLines(this.inverse, ends);
    for (const coefficient of this.polytope?.coefficients ?? []) point[coefficient] = this.centre[coefficient];
    if (!this.isBox) this.polytope!.minimise(onCoefficients, cut, { point });
    return point;
  }
}
