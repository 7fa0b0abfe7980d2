import { cutOf } from '../fuzzy/fuzzy-number';
import { CONSTANT, isPolytope, weightsOf, type Collected, type Model, type Row, type Total } from '../model/model';
import { boundText, setTotals } from '../model/total-values';
import { add, toNumber } from '../numbers/exact';
import { formatNumber } from '../numbers/format';
import { dotExact, type ExactVector } from '../numbers/linear-system';
import { PRINTED_DATA } from '../numbers/tolerances';
import type { Context } from './context';
import type { CostSet } from './costs/cost-set';

function withCentredLimits(row: Row, { coefficients }: Model, centre: Float64Array): Row {
  const centred = { ...row };
  for (const side of ['lower', 'upper'] as const) {
    const { constant = 0, weights = new Map() } = row.limits![side] ?? {};
    if ([...weights.keys()].some((one) => !coefficients[one].inForms))
      centred[side] = add(
        constant,
        dotExact(weights, (one) => centre[one]),
      );
  }
  return centred;
}

/** The model with its limits and its totals at the centre of a polytope, which only the analysis can find. */
export function withCentredRows(model: Model, centre: Float64Array): Model {
  if (!model.hasLimits || !model.groups.some(isPolytope)) return withCentredTotals(model, centre);
  const rows = model.rows.map((row) => (row.limits ? withCentredLimits(row, model, centre) : row));
  return withCentredTotals({ ...model, rows }, centre);
}

function withCentredTotals(model: Model, centre: Float64Array): Model {
  const { totals } = model;
  if (!totals.some(({ equation }) => equation)) return model;
  const rows = [...model.rows];
  for (const { row, equation } of totals) {
    const weights = weightsOf(equation!, centre);
    const limit = 0 - (weights.get(CONSTANT) ?? 0);
    const columns = [...weights.keys()].filter((column) => column !== CONSTANT && weights.get(column) !== 0);
    rows[row] = {
      ...rows[row],
      lower: limit,
      upper: limit,
      columns,
      weights: columns.map((column) => weights.get(column)!),
    };
  }
  const candidates = model.candidates.map((one) =>
    'values' in one ? { ...one, values: setTotals(new Map(one.values), totals, rows) } : one,
  );
  return { ...model, rows, candidates };
}

/** The least of `direction` times a total, for one plan and all coefficients in the support, and the size of its terms. */
function leastOf(value: Collected, direction: number, plan: ArrayLike<number>, costs: CostSet): [number, number] {
  const { coefficients, forms } = costs.model;
  const termsOf = (part: ExactVector): number[] =>
    [...part].map(([column, weight]) => direction * toNumber(weight) * (column === CONSTANT ? 1 : plan[column]));
  const terms = termsOf(value.crisp);
  const onForms = new Map<number, number>();
  let inPolytope: Float64Array | undefined;
  for (const [coefficient, part] of value.byCoefficient) {
    const weight = termsOf(part).reduce((sum, term) => sum + term, 0);
    const { inForms } = coefficients[coefficient];
    if (!inForms) (inPolytope ??= new Float64Array(coefficients.length))[coefficient] = weight;
    inForms?.forEach((share, form) => onForms.set(form, (onForms.get(form) ?? 0) + weight * toNumber(share)));
  }
  for (const [form, weight] of onForms)
    if (weight !== 0) terms.push(weight * cutOf(forms[form].number, 0)[weight > 0 ? 0 : 1]);
  if (inPolytope) {
    const point = new Float64Array(coefficients.length);
    const [low, high] = [0, 1].map((side) =>
      Float64Array.from(forms, ({ number }) => cutOf(number, costs.boundedLevel(0))[side]),
    );
    costs.polytope!.minimise(inPolytope, { low, high }, { point });
    inPolytope.forEach((weight, coefficient) => terms.push(weight * point[coefficient]));
  }
  const finite = terms.filter(Number.isFinite);
  return [terms.reduce((sum, term) => sum + term, 0), finite.reduce((sum, term) => sum + Math.abs(term), 0)];
}

/** The furthest that a total gets past a bound that was left out. Undefined if it keeps to it. */
function breachOf(dropped: NonNullable<Total['dropped']>, plan: ArrayLike<number>, costs: CostSet): number | undefined {
  for (const [direction, bound] of [
    [1, toNumber(dropped.lower)],
    [-1, toNumber(dropped.upper)],
  ]) {
    if (!Number.isFinite(bound)) continue;
    const [least, size] = leastOf(dropped.value, direction, plan, costs);
    if (least < direction * bound - PRINTED_DATA * size) return direction * least;
  }
  return undefined;
}

/** Reports, once for each place, the bounds on totals that the optimum breaks at some costs in the support. */
export function breaksDroppedBounds(
  { model, costs, problems }: Pick<Context, 'model' | 'costs' | 'problems'>,
  plan: ArrayLike<number>,
): boolean {
  const reported = new Set<string>();
  for (const { variable, dropped } of model.totals) {
    const place = [dropped?.span.start, dropped?.origin?.line].join();
    const breach = dropped && !reported.has(place) ? breachOf(dropped, plan, costs) : undefined;
    if (!dropped || breach === undefined) continue;
    reported.add(place);
    const { name } = model.variables[variable];
    const { span, origin } = dropped;
    const warning = problems.list.findIndex(
      (one) => one.code === 'dropped-bound' && [one.span.start, one.origin?.line].join() === place,
    );
    const [{ fixes } = { fixes: [] }] = warning < 0 ? [] : problems.list.splice(warning, 1);
    const found = `The best plan without the bound '${boundText(name, dropped)}' breaks it: at some costs in the support, the total is ${formatNumber(breach)}`;
    const message = `${found}. Remove the bound, or state it as an inequality on the total's terms, with a necessity level.`;
    problems.add({ severity: 'error', code: 'dropped-bound', message, span, origin, fixes });
  }
  return reported.size > 0;
}
