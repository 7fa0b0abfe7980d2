import { cutOf } from '../../fuzzy/fuzzy-number';
import { isPolytope } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import {
  addLines,
  cleaned,
  lineLength,
  MatrixBuilder,
  multiplyLines,
  tabulate,
  type Matrix,
} from '../../numbers/sparse';
import { costInForms, type CostSet } from '../costs/cost-set';
import type { Cut } from '../costs/widening';

/** What a plan, or a change of plan, costs when the prices shift from the centre: `base + slopes · shift`. */
export interface Worth {
  base: number;
  slopes: Float64Array;
  /** The size of the terms of `base`, against which its rounding is judged. */
  size: number;
}

/** A sum, with the size of its terms. */
export interface Amount {
  value: number;
  size: number;
}

/** A cut of the forms, and the same as shifts of the prices. Those of a polytope are 0 until `enclose` sets them. */
export interface PriceCut extends Cut {
  /** It lies within the cut at this level, which is -∞ where there is none. */
  level: number;
  /** It is all of that cut. */
  isWhole: boolean;
  forms: Cut;
}

/** `a + factor · b` */
export const combined = (a: Worth, factor: number, b: Worth): Worth => ({
  base: cleaned(a.base + factor * b.base, Math.abs(a.base)),
  slopes: a.slopes.map((slope, price) => cleaned(slope + factor * b.slopes[price], Math.abs(slope))),
  size: a.size + Math.abs(factor) * b.size,
});

export const scaled = ({ base, slopes, size }: Worth, factor: number): Worth => ({
  base: factor * base,
  slopes: slopes.map((slope) => factor * slope),
  size: Math.abs(factor) * size,
});

export function worthAt({ base, slopes, size }: Worth, shift: Float64Array): Amount {
  for (let price = 0; price < slopes.length; price++) {
    if (slopes[price] === 0) continue;
    base += slopes[price] * shift[price];
    size += Math.abs(slopes[price] * shift[price]);
  }
  return Number.isFinite(base) ? { value: cleaned(base, size), size } : { value: base, size: 0 };
}

/**
 * The quantities that move the objective, each on a line of its own: `costs = centre + Σ shift_i · line_i`, turned so
 * that lower is better. They are the forms of a box, and after those the coefficients of polytopes.
 */
export class PriceSpace {
  readonly forms: number[];
  readonly coefficients: number[];
  readonly count: number;
  readonly lines: Matrix;
  /** What each price adds to the objective's constant. */
  readonly onConstant: Float64Array;
  /** The forms of both kinds. */
  readonly movingForms: number[];

  constructor(readonly costs: CostSet) {
    const { model, byForm, byCoefficient, sign } = costs;
    const { uncertainCost: constant } = model.offset;
    const constantInForms = costInForms(model, constant);
    const groups = model.groups.filter((group) =>
      group.coefficients.some(
        (one) => lineLength(byCoefficient, one) > 0 || (constant?.has(one) && !model.coefficients[one].limit),
      ),
    );
    this.movingForms = groups.flatMap((group) => group.forms);
    this.forms = groups.flatMap((group) => (isPolytope(group) ? [] : group.forms));
    this.coefficients = groups.flatMap((group) => (isPolytope(group) ? group.coefficients : []));
    this.count = this.forms.length + this.coefficients.length;
    const builder = new MatrixBuilder();
    const copy = ({ starts, indices, values }: Matrix, line: number): void => {
      for (let at = starts[line]; at < starts[line + 1]; at++) builder.add(indices[at], values[at]);
      builder.endLine();
    };
    for (const form of this.forms) copy(byForm, form);
    for (const coefficient of this.coefficients) copy(byCoefficient, coefficient);
    this.lines = builder.build();
    const weights = [
      ...this.forms.map((form) => constantInForms?.get(form)),
      ...this.coefficients.map((coefficient) => constant?.get(coefficient)),
    ];
    this.onConstant = tabulate(this.count, (price) => sign * toNumber(weights[price] ?? 0));
  }

  get isBox(): boolean {
    return this.coefficients.length === 0;
  }

  /** The forms whose cut has no end, leaving out those of a box that only move the objective's constant. */
  endlessAt(level: number): number[] {
    const { low, high } = this.cutAt(level).forms;
    const endless = this.movingForms.filter((form) => high[form] - low[form] === Infinity);
    if (endless.length === 0) return endless;
    const [inBox, inCosts] = [new Set(this.forms), new Set(this.costs.relevant)];
    return endless.filter((form) => inCosts.has(form) || !inBox.has(form));
  }

  /** The closure of the strong cut at a level. */
  cutAt(level: number): PriceCut {
    const { model, bySpreads } = this.costs;
    const forms = { low: bySpreads.low.slice(), high: bySpreads.high.slice() };
    for (const form of this.movingForms) [forms.low[form], forms.high[form]] = cutOf(model.forms[form].number, level);
    return { ...this.cutOf(forms, level), isWhole: true };
  }

  /** A cut with one form at the centre. */
  holding(form: number, { forms: { low, high }, level }: PriceCut): PriceCut {
    const centre = this.costs.toCore.low[form];
    return this.cutOf({ low: low.with(form, centre), high: high.with(form, centre) }, level);
  }

  /** Any intervals for the forms. */
  cutOf(forms: Cut, level = -Infinity): PriceCut {
    const { toCore } = this.costs;
    const cut = { level, isWhole: false, forms, low: new Float64Array(this.count), high: new Float64Array(this.count) };
    this.forms.forEach((form, price) => {
      cut.low[price] = forms.low[form] - toCore.low[form];
      cut.high[price] = forms.high[form] - toCore.low[form];
    });
    return cut;
  }

  /** Makes the cut's shifts the least box around it. */
  enclose(cut: PriceCut): PriceCut {
    for (let price = this.forms.length; price < this.count; price++) {
      const end = (sign: number): number =>
        this.dearest(
          tabulate(this.count, (other) => sign * +(other === price)),
          cut,
        )[price];
      [cut.low[price], cut.high[price]] = [end(-1), end(1)];
    }
    return cut;
  }

  /** The shift within a cut at which `slopes · shift` is highest. A price that does not matter keeps its place in `rest`. */
  dearest(slopes: Float64Array, cut: PriceCut, rest?: Float64Array): Float64Array {
    const shift = slopes.map((slope, price) =>
      slope > 0 ? cut.high[price] : slope < 0 ? cut.low[price] : (rest?.[price] ?? 0),
    );
    if (this.isBox) return shift;
    const { centre, polytope } = this.costs;
    const [weights, point] = [new Float64Array(centre.length), centre.slice()];
    this.coefficients.forEach((coefficient, at) => (weights[coefficient] = -slopes[this.forms.length + at]));
    polytope!.minimise(weights, cut.forms, { point });
    this.coefficients.forEach(
      (one, at) => (shift[this.forms.length + at] = cleaned(point[one] - centre[one], Math.abs(centre[one]))),
    );
    return shift;
  }

  /** The most that a change of plan can cost within a cut, and where. */
  mostOf(worth: Worth, cut: PriceCut, rest?: Float64Array): Amount & { shift: Float64Array } {
    const shift = this.dearest(worth.slopes, cut, rest);
    return { ...worthAt(worth, shift), shift };
  }

  costsAt(shift: Float64Array): Float64Array {
    return addLines(this.costs.centreCosts.slice(), this.lines, shift);
  }

  coefficientsAt(shift: Float64Array): Float64Array {
    const { centre, model } = this.costs;
    const ofForms = new Float64Array(model.forms.length);
    this.forms.forEach((form, price) => (ofForms[form] = shift[price]));
    const point = centre.map((value, coefficient) => {
      let sum = value;
      model.coefficients[coefficient].inForms?.forEach((weight, form) => (sum += toNumber(weight) * ofForms[form]));
      return cleaned(sum, Math.abs(value));
    });
    this.coefficients.forEach((coefficient, at) => (point[coefficient] += shift[this.forms.length + at]));
    return point;
  }

  worthOf(change: Float64Array): Worth {
    const { centreCosts } = this.costs;
    let [base, size] = [0, 0];
    for (let column = 0; column < centreCosts.length; column++) {
      base += centreCosts[column] * change[column];
      size += Math.abs(centreCosts[column] * change[column]);
    }
    return { base: cleaned(base, size), slopes: multiplyLines(this.lines, change), size };
  }
}
