import type { SourceSpan } from '../../algebra/fault';
import type { LinearForm } from '../../algebra/linear';
import { isCrisp, type Affine } from '../../algebra/values';
import { cutOf } from '../../fuzzy/fuzzy-number';
import { divide, toNumber } from '../../numbers/exact';
import { addMultiple, type ExactVector } from '../../numbers/linear-system';
import { cleaned } from '../../numbers/sparse';
import type { Draft } from './draft';

export type Extent = [low: number, high: number];

export const overlap = (a: Extent, b: Extent): Extent => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

export const liesWithin = (inner: Extent, outer: Extent): boolean => inner[0] >= outer[0] && inner[1] <= outer[1];

const product = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

function timesInterval([a, b]: Extent, [c, d]: Extent): Extent {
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

/** The values that totals can take, for any plan within the bounds and any prices in the support. */
export class Extents {
  readonly ofTotals = new Map<number, Extent>();
  private ownForms?: Map<number, number>;

  /** `known` are ranges of further totals, which it leaves as they are. */
  constructor(
    private readonly draft: Draft,
    private readonly known?: ReadonlyMap<number, Extent>,
  ) {}

  /** A variable's bounds. */
  stated(column: number): Extent {
    const { lower, upper } = this.draft.variables[column];
    return [toNumber(lower), toNumber(upper)];
  }

  private ofValue(value: Affine, place: SourceSpan): Extent {
    if (isCrisp(value)) return [toNumber(value), toNumber(value)];
    const { prices } = this.draft;
    const onForms: ExactVector = new Map();
    for (const [coefficient, weight] of prices.weightsOf(value, place)) {
      const inForms = prices.coefficients[coefficient].inForms ?? this.byOwnRange(coefficient);
      if (!inForms) return [-Infinity, Infinity];
      addMultiple(onForms, weight, inForms);
    }
    const terms = [...onForms].map(([form, weight]) =>
      timesInterval(this.ofValue(weight, place), cutOf(prices.forms[form].number, 0)),
    );
    return sumOf([this.ofValue(value.constant, place), ...terms]);
  }

  /** A coefficient of a polytope lies within its own range, if it has one. */
  private byOwnRange(coefficient: number): ExactVector | undefined {
    const { forms } = this.draft.prices;
    this.ownForms ??= new Map(
      forms.flatMap(({ weights }, form) => (weights.size === 1 ? [[[...weights.keys()][0], form]] : [])),
    );
    const form = this.ownForms.get(coefficient);
    return form === undefined ? undefined : new Map([[form, divide(1, forms[form].weights.get(coefficient)!)]]);
  }

  ofForm({ columns, weights, constant }: LinearForm, place: SourceSpan): Extent {
    const terms = columns.map((column, at) =>
      timesInterval(
        this.ofValue(weights[at], place),
        this.ofTotals.get(column) ?? this.known?.get(column) ?? this.stated(column),
      ),
    );
    return sumOf([this.ofValue(constant, place), ...terms]);
  }
}
