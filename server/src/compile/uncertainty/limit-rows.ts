import { Fault } from '../../algebra/fault';
import { constantOf, isCrisp, type Affine } from '../../algebra/values';
import { CONSTANT, groupsIn, limitsOf, type Row, type UncertainLimit } from '../../model/model';
import { compare, type Exact } from '../../numbers/exact';
import type { Draft } from './draft';
import { Extents } from './extents';

// Rows whose right-hand side is uncertain, and which the plan follows.

/** A row with its sides at the centre of some limits. It keeps those that are uncertain. */
export function withLimits(row: Row, given: NonNullable<Row['limits']>, { quantities }: Draft): Row {
  const centred = { ...row };
  for (const side of ['lower', 'upper'] as const) {
    const limit = given[side];
    if (!limit) continue;
    centred[side] = quantities.costAtCentre({ cost: limit.constant, uncertainCost: limit.weights });
    if (limit.weights.size > 0) (centred.limits ??= {})[side] = limit;
  }
  return centred;
}

/** Fills in the rows that have only limits in them. */
export function withLimitRows(limitRows: number[], draft: Draft): Draft {
  if (limitRows.length === 0) return draft;
  const { quantities, written, sites, assembly } = draft;
  const [variables, rows, extents] = [draft.variables.slice(), draft.rows.slice(), new Extents(quantities)];
  const statedBounds = assembly.blocks.written.flatMap((block) => block?.bounds ?? []);
  const hasOwnLower = new Set(statedBounds.filter(({ lower }) => lower !== undefined).map(({ column }) => column));
  for (const at of limitRows) {
    const [{ columns, weights, lower, upper }, { place, constraint }] = [written[at], sites[at]];
    const limitOf = (side: Affine): UncertainLimit => ({
      constant: constantOf(side),
      weights: quantities.weightsOf(side, place),
    });
    const low = limitOf(lower);
    const filled = { ...rows[at], columns, weights: weights as Exact[] };
    const row = (rows[at] = withLimits(filled, { lower: low, upper: lower === upper ? low : limitOf(upper) }, draft));
    if (!written[at].isBound) continue;
    row.isBound = true;
    // As any lower bound does, it replaces the default of 0. Where it only repeats a bound, it need not stand twice.
    const [column, variable] = [columns[0], variables[columns[0]]];
    const hasDefault = variable.lower === 0 && !variable.integer && !hasOwnLower.has(column);
    if (isCrisp(lower) && compare(lower, variable.lower) === 0) row.lower = -Infinity;
    else if (constraint && hasDefault && lower !== -Infinity && extents.of(lower)[0] < 0)
      variables[column] = { ...variable, lower: -Infinity };
  }
  return { ...draft, variables, rows };
}

/** Marks the limits among the coefficients, and refuses one that is a price too. False if no row has any. */
export function markLimits({ rows, variables, quantities, faults }: Draft): boolean {
  const limited = rows.filter(({ limits }) => limits);
  const limits = limited.flatMap((row) => (row.defines === undefined ? limitsOf(row) : []));
  const groups = groupsIn(
    limits.map(({ weights }) => weights),
    quantities,
  );
  for (const { coefficients } of groups) for (const one of coefficients) quantities.coefficients[one].limit = true;
  const refuse = (coefficient: number): void => {
    const { name, span, limit } = quantities.coefficients[coefficient];
    const reason = `'${name}' moves a right-hand side and also multiplies a variable. Give each a quantity of its own, or the rows a level.`;
    if (limit) faults.report(new Fault('missing-necessity', span, reason));
  };
  for (const { uncertainCost } of variables) for (const one of uncertainCost?.keys() ?? []) refuse(one);
  for (const { requirement } of rows)
    for (const [one, part] of requirement?.byCoefficient ?? []) if (part.size > +part.has(CONSTANT)) refuse(one);
  return limited.length > 0;
}
