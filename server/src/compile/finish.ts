import type { LinearForm } from '../algebra/linear';
import { isCrisp, type Affine } from '../algebra/values';
import { spanOf } from '../syntax/diagnostic';
import { statementsOf, type Statement } from '../syntax/tree';
import { readAccept } from './accept';
import { readCandidates } from './candidates';
import { applyCostLines } from './uncertainty/cost-lines';
import type { Draft } from './uncertainty/draft';
import type { Model, NamedExpression, Total } from '../model/model';
import { reportUnusedRanges } from './name-checks';
import { Compiler } from './names/compiler';
import type { LetDefinition } from './names/scope';
import { constantOf } from './uncertainty/quantities';
import type { StatedRanges } from './uncertainty/read-ranges';
import { checkInequalities } from './uncertainty/uncertain-rows';
import { followCosts } from './totals/bounds';
import { reportHiddenPrices } from './totals/hidden-prices';
import { writeOutTotals, type WrittenOut } from './totals/totals';

export type Priced = Pick<Model, 'offset' | 'totals' | 'hiddenPrices' | 'expressions' | 'candidates' | 'accept'>;

/** Sets the variables' costs, and returns the constant part. */
function setCosts({ columns, weights, constant }: LinearForm, draft: Draft): Model['offset'] {
  const setCost = (target: Model['offset'], value: Affine): Model['offset'] => {
    target.cost = constantOf(value);
    const uncertain = isCrisp(value) ? undefined : draft.prices.weightsOf(value, draft.span);
    if (uncertain?.size) target.uncertainCost = uncertain;
    return target;
  };
  columns.forEach((column, at) => setCost(draft.costOf(column), weights[at]));
  return setCost({ cost: 0 }, constant);
}

function namedExpressions({ parameter, forms }: LetDefinition, { prices }: Draft): NamedExpression[] {
  const span = spanOf(parameter.place);
  return forms.map((form, entry) => ({
    ...parameter.memberAt(entry),
    span,
    ...prices.collect(form, span, false),
  }));
}

/** Takes out the rows that repeat a definition, and renumbers the totals' rows. */
function withoutRepeats({ totals, repeats }: WrittenOut, draft: Draft): Total[] {
  if (repeats.size === 0) return totals;
  const before = new Int32Array(draft.rows.length + 1);
  for (const row of repeats) before[row + 1] = 1;
  draft.rows = draft.rows.filter((_, row) => before[row + 1] === 0);
  for (let row = 1; row < before.length; row++) before[row] += before[row - 1];
  return totals.map((total) => ({ ...total, row: total.row - before[total.row] }));
}

/**
 * Puts the prices into the objective and the rows. While some statement has an error, it only looks for more errors:
 * that a name is missing or idle would be a false alarm then. `isSound` tells whether none has.
 */
export function priceModel(
  objective: LinearForm | undefined,
  statements: Statement[],
  reading: StatedRanges,
  isSound: () => boolean,
  draft: Draft,
): Priced | undefined {
  const { faults, scope, problems } = draft;
  const expand = isSound() ? statementsOf(statements, 'expand') : [];
  const reduceInequalities = checkInequalities(draft);
  const writtenOut = objective && faults.attempt(() => writeOutTotals(objective, expand, draft));
  const offset = writtenOut && faults.attempt(() => setCosts(writtenOut.objective, draft));
  const isPriced = offset && isSound();
  const replaced = applyCostLines(statementsOf(statements, 'cost'), !!isPriced, reading, draft);
  const accept = readAccept(
    statementsOf(statements, 'accept'),
    (value) => faults.attempt(() => new Compiler(scope).number(value)([])),
    problems,
  );
  if (!isPriced) return undefined;
  followCosts(writtenOut.totals, replaced, draft);
  const hiddenPrices = reportHiddenPrices(writtenOut.repeats, draft);
  reduceInequalities();
  reportUnusedRanges(draft);
  reading.lines.reportUnused();
  const totals = withoutRepeats(writtenOut, draft);
  const expressions = [...scope.definitions.values()].flatMap(
    (one) => faults.attempt(() => namedExpressions(one, draft)) ?? [],
  );
  const candidates = readCandidates(statementsOf(statements, 'candidate'), totals, draft);
  return { offset, totals, hiddenPrices, expressions, candidates, accept };
}
