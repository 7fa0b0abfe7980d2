import type { LinearForm } from '../algebra/linear';
import { constantOf, isCrisp, type Affine } from '../algebra/values';
import type { ExactVector } from '../numbers/linear-system';
import { spanOf } from '../syntax/diagnostic';
import { statementsOf, type Statement } from '../syntax/tree';
import { readAccept } from './accept';
import { readCandidates } from './candidates';
import { withCostLines } from './uncertainty/cost-lines';
import { markLimits, withLimitRows } from './uncertainty/limit-rows';
import { withLimitLines } from './uncertainty/limit-lines';
import type { Draft } from './uncertainty/draft';
import type { Model, NamedExpression, Row, Total } from '../model/model';
import { reportUnusedRanges } from './name-checks';
import { Compiler } from './names/compiler';
import type { LetDefinition } from './names/scope';
import type { StatedRanges } from './uncertainty/read-ranges';
import { rolesOfRows, withRobustRows } from './uncertainty/uncertain-rows';
import { followingCosts } from './totals/bounds';
import { reportHiddenPrices, reportLevelledTotal } from './totals/hidden-prices';
import { writeOutTotals } from './totals/totals';

export type Finished = Pick<
  Model,
  | 'variables'
  | 'rows'
  | 'offset'
  | 'totals'
  | 'hiddenPrices'
  | 'hasLimits'
  | 'hasLevels'
  | 'expressions'
  | 'candidates'
  | 'accept'
>;

function withCosts({ columns, weights, constant }: LinearForm, draft: Draft): Draft & Pick<Model, 'offset'> {
  const uncertainIn = (value: Affine): ExactVector | undefined => {
    const uncertain = isCrisp(value) ? undefined : draft.quantities.weightsOf(value, draft.span);
    return uncertain?.size ? uncertain : undefined;
  };
  const variables = draft.variables.slice();
  columns.forEach((column, at) => {
    variables[column] = {
      ...variables[column],
      cost: constantOf(weights[at]),
      uncertainCost: uncertainIn(weights[at]),
    };
  });
  return { ...draft, variables, offset: { cost: constantOf(constant), uncertainCost: uncertainIn(constant) } };
}

function namedExpressions({ parameter, forms }: LetDefinition, { quantities }: Draft): NamedExpression[] {
  const span = spanOf(parameter.place);
  return forms.map((form, entry) => ({
    ...parameter.memberAt(entry),
    span,
    ...quantities.collect(form, span, false),
  }));
}

/** Takes out the rows that repeat a definition, and renumbers the totals' rows. */
function withoutRepeats(totals: Total[], repeats: Set<number>, rows: readonly Row[]): Pick<Model, 'totals' | 'rows'> {
  const before = new Int32Array(rows.length + 1);
  for (const row of repeats) before[row + 1] = 1;
  const kept = rows.filter((_, row) => before[row + 1] === 0);
  for (let row = 1; row < before.length; row++) before[row] += before[row - 1];
  return { rows: kept, totals: totals.map((total) => ({ ...total, row: total.row - before[total.row] })) };
}

/**
 * Puts the prices into the objective and the rows. While some statement has an error, it only looks for more errors:
 * that a name is missing or idle would be a false alarm then. `isSound` tells whether none has.
 */
export function finishModel(
  objective: LinearForm | undefined,
  statements: Statement[],
  ranges: StatedRanges,
  isSound: () => boolean,
  draft: Draft,
): Finished | undefined {
  const { faults, scope, problems } = draft;
  const roles = rolesOfRows(objective, draft);
  const expand = isSound() ? statementsOf(statements, 'expand') : [];
  const writtenOut = objective && faults.attempt(() => writeOutTotals(objective, roles, expand, draft));
  const costed = writtenOut && faults.attempt(() => withCosts(writtenOut.objective, writtenOut.draft));
  const isCosted = costed && isSound();
  const ranged = withCostLines(statementsOf(statements, 'cost'), !!isCosted, ranges, costed ?? draft);
  const followed = (isCosted && faults.attempt(() => withLimitRows(writtenOut.limits, ranged))) || ranged;
  const limited = withLimitLines(statementsOf(statements, 'limit'), !!isCosted, ranges, followed);
  const accept = readAccept(
    statementsOf(statements, 'accept'),
    (value) => faults.attempt(() => new Compiler(scope).number(value)([])),
    problems,
  );
  if (!isCosted) return undefined;
  const totals = writtenOut.totals.map((total) => followingCosts(total, costed, ranged));
  const hiddenPrices =
    reportHiddenPrices(writtenOut.repeats, ranged) || reportLevelledTotal(objective, roles.robust, ranged);
  const linear = withRobustRows(roles.robust, limited);
  const hasLimits = limited !== ranged && markLimits(linear);
  const hasLevels = linear !== followed && linear.rows.some(({ requirement }) => requirement);
  reportUnusedRanges(linear);
  ranges.lines.reportUnused();
  const expressions = [...scope.definitions.values()].flatMap(
    (one) => faults.attempt(() => namedExpressions(one, linear)) ?? [],
  );
  const candidates = readCandidates(statementsOf(statements, 'candidate'), writtenOut, linear);
  const parts = { variables: linear.variables.slice(), ...withoutRepeats(totals, writtenOut.repeats, linear.rows) };
  return { ...parts, offset: costed.offset, hiddenPrices, hasLimits, hasLevels, expressions, candidates, accept };
}
