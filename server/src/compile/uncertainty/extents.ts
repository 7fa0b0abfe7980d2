import type { LinearForm } from '../../algebra/linear';
import { isCrisp, Tangled, Tied, type Value } from '../../algebra/values';
import { cutOf, type FuzzyNumber } from '../../fuzzy/fuzzy-number';
import { add, divide, multiply, toNumber, type Exact } from '../../numbers/exact';
import type { ExactVector } from '../../numbers/linear-system';
import { cleaned } from '../../numbers/sparse';
import { ifSound } from '../faults';
import { Quantities } from './quantities';

export type Extent = [low: number, high: number];

const ANYTHING: Extent = [-Infinity, Infinity];

export const overlap = (a: Extent, b: Extent): Extent => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

export const liesWithin = (inner: Extent, outer: Extent): boolean => inner[0] >= outer[0] && inner[1] <= outer[1];

const product = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

function timesExtent([a, b]: Extent, [c, d]: Extent): Extent {
  const ends = [product(a, c), product(a, d), product(b, c), product(b, d)];
  return [Math.min(...ends), Math.max(...ends)];
}

/** Round-off in a sum that should be 0 would give it a sign. */
function sumOf(terms: Extent[]): Extent {
  const end = (side: number): number => {
    const size = terms.reduce((sum, term) => sum + Math.abs(term[side]), 0);
    const total = terms.reduce((sum, term) => sum + term[side], 0);
    return Number.isFinite(total) ? cleaned(total, size) : total;
  };
  return [end(0), end(1)];
}

/** The least and the most of some sample values. Anything, if one is missing. */
function spanned(values: (Exact | undefined)[]): Extent {
  const numbers = values.map((value) => (value === undefined ? NaN : toNumber(value)));
  return numbers.every(Number.isFinite) ? [Math.min(...numbers), Math.max(...numbers)] : ANYTHING;
}

const MOST_INPUTS_CROSSED = 4;

/** Bounds on what a value can be, for any prices in the support. It numbers no coefficient. */
export class Extents {
  private ownForms?: Map<number, number>;
  private readonly ofTangled = new Map<Tangled, Extent>();

  constructor(private readonly quantities: Quantities) {}

  of(value: Value): Extent {
    if (isCrisp(value)) return [toNumber(value), toNumber(value)];
    if (value instanceof Tied) return this.ofTied(value);
    return this.ofTangled.get(value) ?? this.ofTangled.set(value, this.atCorners(value)).get(value)!;
  }

  /** `ofColumn` gives what each variable can be. */
  ofForm({ columns, weights, constant }: LinearForm, ofColumn: (column: number) => Extent): Extent {
    return sumOf([
      this.of(constant),
      ...columns.map((column, at) => timesExtent(this.of(weights[at]), ofColumn(column))),
    ]);
  }

  private ofTied({ constant, prices, weights }: Tied): Extent {
    const { quantities } = this;
    const onRanges = new Map<{ number?: FuzzyNumber }, Exact>();
    for (let at = 0; at < prices.length; at++) {
      const choice = quantities.choiceOf(prices[at]);
      if (!choice) return ANYTHING;
      const range = choice.factor ?? choice;
      const weight = choice.factor ? multiply(weights[at], choice.written!) : weights[at];
      const addTo = (one: { number?: FuzzyNumber }, share: Exact): unknown =>
        onRanges.set(one, add(onRanges.get(one) ?? 0, multiply(weight, share)));
      const { coefficient } = range;
      if (coefficient === undefined) addTo(range, 1);
      else {
        const inForms = quantities.coefficients[coefficient].inForms ?? this.byOwnRange(coefficient);
        if (!inForms) return ANYTHING;
        inForms.forEach((share, form) => addTo(quantities.forms[form], share));
      }
    }
    const terms = [...onRanges].map(([{ number }, weight]) => timesExtent(this.of(weight), cutOf(number!, 0)));
    return sumOf([this.of(constant), ...terms]);
  }

  /** A coefficient of a polytope lies within its own range, if it has one. */
  private byOwnRange(coefficient: number): ExactVector | undefined {
    const { forms } = this.quantities;
    this.ownForms ??= new Map(
      forms.flatMap(({ weights }, form) => (weights.size === 1 ? [[[...weights.keys()][0], form]] : [])),
    );
    const form = this.ownForms.get(coefficient);
    return form === undefined ? undefined : new Map([[form, divide(1, forms[form].weights.get(coefficient)!)]]);
  }

  /** A function of many inputs is a sum, a least or a most, and so rises with each. */
  private atCorners({ inputs, apply }: Tangled): Extent {
    const extents = inputs.map((input) => this.of(input));
    if (!apply || !extents.flat().every(Number.isFinite)) return ANYTHING;
    let corners = [0, 1].map((side) => extents.map((extent) => extent[side]));
    if (inputs.length <= MOST_INPUTS_CROSSED) {
      const stops = extents.map(([low, high]) => (low < 0 && high > 0 ? [low, 0, high] : [low, high]));
      corners = stops.reduce<number[][]>((all, own) => all.flatMap((one) => own.map((stop) => [...one, stop])), [[]]);
    }
    return spanned(corners.map((corner) => ifSound(() => apply(corner))));
  }
}
