import { multiplyLines } from '../../numbers/sparse';
import type { PriceCut, PriceSpace } from '../scenarios/price-space';

const MOST_DRIVERS = 12;

/** The value of each form at a shift of the prices. */
export const formValuesAt = (shift: Float64Array, prices: PriceSpace): Float64Array =>
  multiplyLines(prices.costs.formRows, prices.coefficientsAt(shift));

/** The forms that do most to make a change of plan pay within a cut, with their part of what all do. */
export function driversOf(
  change: Float64Array,
  cut: PriceCut,
  { costs }: PriceSpace,
): { form: number; share: number }[] {
  const savings = costs
    .formWeights(change, cut.forms)
    .map(
      (weight, form) =>
        weight && weight * (costs.toCore.low[form] - (weight > 0 ? cut.forms.low : cut.forms.high)[form]),
    );
  const forms = [...savings.keys()].filter((form) => savings[form] > 0);
  const total = forms.reduce((sum, form) => sum + savings[form], 0);
  return forms
    .sort((a, b) => savings[b] - savings[a])
    .slice(0, MOST_DRIVERS)
    .map((form) => ({ form, share: savings[form] / total }));
}
