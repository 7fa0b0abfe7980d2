import { withTables } from '../../model/labels';
import type { Model } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import { formatNumber, listText } from '../../numbers/format';
import { cleaned, lineLength, tabulate } from '../../numbers/sparse';
import { suggest } from '../../syntax/spelling';
import { LEVEL_WITHOUT_SUPPORT } from '../defaults';
import type { Range, SweepRequest } from '../result';
import type { PriceSpace } from '../scenarios/price-space';

/** A coefficient's least and greatest value on the support, or on a low cut where that has no end. */
function supportOf(coefficient: number, prices: PriceSpace): Range {
  const { model, centre } = prices.costs;
  const inForms = model.coefficients[coefficient].inForms;
  const slopes = tabulate(prices.count, (price) =>
    price < prices.forms.length
      ? toNumber(inForms?.get(prices.forms[price]) ?? 0)
      : +(prices.coefficients[price - prices.forms.length] === coefficient),
  );
  const rangeAt = (level: number): Range => {
    const cut = prices.cutAt(level);
    const [down, up] = [-1, 1].map(
      (sign) => sign * prices.mostOf({ base: 0, size: 0, slopes: slopes.map((slope) => sign * slope) }, cut).value,
    );
    return [down, up].map((move) => cleaned(centre[coefficient] + move, Math.abs(centre[coefficient]))) as Range;
  };
  const support = !inForms && prices.endlessAt(0).length > 0 ? undefined : rangeAt(0);
  return support?.every(Number.isFinite) ? support : rangeAt(LEVEL_WITHOUT_SUPPORT);
}

/** That of a `cost` line goes by its variable too, and that of a `limit` line by its row. -1 if there is none. */
export function coefficientNamed(name: string, { coefficients, tablesOfColumns: tables }: Model): number {
  const places = [name, `cost ${name}`, `limit ${name}`].map((one) =>
    coefficients.findIndex((other) => other.name === one),
  );
  return (
    places.find((place) => place >= 0) ?? coefficients.findIndex((other) => withTables(other.name, { tables }) === name)
  );
}

/** The coefficient and the range that a request means, or why there is none. */
export function resolveSweep(
  { name, from, to }: SweepRequest,
  prices: PriceSpace,
): { coefficient: number; range: Range } | string {
  const { model, byCoefficient } = prices.costs;
  const names = model.coefficients.map((coefficient) => coefficient.name);
  const coefficient = coefficientNamed(name, model);
  if (coefficient < 0) {
    const { hint } = suggest({ kind: 'name', name, start: 0, end: 0 }, names);
    const known = names.length > 0 ? ` The model has ${listText(names.map((one) => `'${one}'`))}.` : '';
    return `'${name}' is no uncertain coefficient.${hint || known}`;
  }
  if (lineLength(byCoefficient, coefficient) === 0 && !model.offset.uncertainCost?.has(coefficient))
    return `The objective does not depend on '${name}', so there is nothing to sweep.`;
  const support = supportOf(coefficient, prices);
  const range: Range = [from ?? support[0], to ?? support[1]];
  if (range.every(Number.isFinite) && range[0] <= range[1]) return { coefficient, range };
  return `A sweep needs a finite range that rises, but '${name}' would go from ${formatNumber(range[0])} to ${formatNumber(range[1])}.`;
}
