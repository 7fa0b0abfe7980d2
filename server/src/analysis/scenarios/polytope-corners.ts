import { isPolytope, type Group } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import { eliminate } from '../../numbers/linear-system';
import { cleaned, entriesOf } from '../../numbers/sparse';
import { PRINTED_DATA } from '../../numbers/tolerances';
import type { CostSet } from '../costs/cost-set';
import type { Cut } from '../costs/widening';
import type { PriceCut, PriceSpace } from './price-space';

const MOST_TRIALS = 20_000;
const MOST_CORNERS = 1024;

function* subsets(items: number[], size: number, from = 0): Generator<number[]> {
  if (size === 0) return yield [];
  for (let at = from; at <= items.length - size; at++)
    for (const rest of subsets(items, size - 1, at + 1)) yield [items[at], ...rest];
}

/** A corner holds as many forms at an end as there are coefficients, so this tries each such choice. */
function cornersOfGroup({ coefficients, forms }: Group, cut: Cut, costs: CostSet): number[][] | undefined {
  const trials = coefficients.reduce((count, _, at) => (2 * count * (forms.length - at)) / (at + 1), 1);
  if (trials > MOST_TRIALS) return undefined;
  const placeOf = new Map(coefficients.map((coefficient, at) => [coefficient, at]));
  const isInside = (point: number[], form: number): boolean => {
    const terms = entriesOf(costs.formRows, form).map(([one, weight]) => weight * point[placeOf.get(one)!]);
    const value = terms.reduce((sum, term) => sum + term, 0);
    const slack = PRINTED_DATA * terms.reduce((sum, term) => sum + Math.abs(term), 0);
    return cut.low[form] - slack <= value && value <= cut.high[form] + slack;
  };
  const corners = new Map<string, number[]>();
  for (const held of subsets(forms, coefficients.length)) {
    // The value of the form at place k is the unknown -1 - k.
    const equations = held.map((form, at) => new Map([...costs.model.forms[form].weights, [-1 - at, -1]]));
    const solved = eliminate(equations, (column) => column >= 0);
    if (solved.size < coefficients.length) continue;
    for (let ends = 0; ends < 2 ** held.length; ends++) {
      const endOf = (at: number): number => ((ends >> at) & 1 ? cut.high : cut.low)[held[at]];
      const point = coefficients.map((coefficient) => {
        const terms = [...solved.get(coefficient)!].map(([form, weight]) => toNumber(weight) * endOf(-1 - form));
        return cleaned(
          terms.reduce((sum, term) => sum + term, 0),
          terms.reduce((sum, term) => sum + Math.abs(term), 0),
        );
      });
      if (forms.every((form) => isInside(point, form)))
        corners.set(point.map((one) => one.toPrecision(12)).join(), point);
    }
  }
  return corners.size > 0 ? [...corners.values()] : undefined;
}

/** The shifts of the polytopes' coefficients at each corner of a cut: one empty list for a box, undefined if too many. */
export function polytopeCorners({ costs, coefficients }: PriceSpace, cut: PriceCut): number[][] | undefined {
  const moving = new Set(coefficients);
  let corners: number[][] = [[]];
  for (const group of coefficients.length > 0 ? costs.model.groups : []) {
    if (!isPolytope(group) || !moving.has(group.coefficients[0])) continue;
    const own = cornersOfGroup(group, cut.forms, costs);
    if (!own || own.length * corners.length > MOST_CORNERS) return undefined;
    const centre = group.coefficients.map((coefficient) => costs.centre[coefficient]);
    const shifts = own.map((point) => point.map((value, at) => cleaned(value - centre[at], Math.abs(value))));
    corners = corners.flatMap((before) => shifts.map((shift) => [...before, ...shift]));
  }
  return corners;
}
