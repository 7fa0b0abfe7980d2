import { Fault } from '../../algebra/fault';
import { isCrispRow } from '../../algebra/program';
import { isInterval } from '../../fuzzy/fuzzy-number';
import { CONSTANT, type Row, type UncertainLimit } from '../../model/model';
import { compare, isFinite, negate, type Exact } from '../../numbers/exact';
import type { ExactVector } from '../../numbers/linear-system';
import type { StatementOf } from '../../syntax/tree';
import { inRoundBrackets } from '../names/columns';
import type { Matchable } from '../names/patterns';
import type { Draft } from './draft';
import { isRelative } from './fuzzy-numbers';
import { withLimits } from './limit-rows';
import { reduceUncertainRow, type Extended } from './necessity';
import { readPatternLines, type PatternChoice, type PatternLine, type PatternTargets } from './pattern-lines';
import type { StatedRanges } from './read-ranges';

function rowsToMatch({ rows, scope }: Draft): Matchable {
  const indexOf = new Map(rows.map(({ name }, row) => [name, row]));
  return {
    list: rows,
    families: new Map(),
    imported: scope.columns.imported,
    find: (name) => indexOf.get(name) ?? indexOf.get(inRoundBrackets(name)),
    names: () => [...new Set(rows.map(({ name, family }) => family ?? name))],
  };
}

/** A written right-hand side under a line. It has no weights where it stays certain, as 0 ± 10% does. */
function ranged(
  written: Exact,
  name: string,
  { span, make, factor }: PatternChoice,
  { quantities }: Draft,
): UncertainLimit {
  const weights: ExactVector = new Map();
  if (factor)
    return {
      constant: 0,
      weights: written === 0 ? weights : weights.set(quantities.coefficientOfFactor(factor), written),
    };
  const number = make!(written, () => name)!;
  if (isInterval(number) && compare(number.low, number.high) === 0) return { constant: number.low, weights };
  const coefficient = quantities.addSingle({ name: `limit ${name}`, span, written, inForms: undefined }, number);
  return { constant: 0, weights: weights.set(coefficient, 1) };
}

function limitsUnder(choice: PatternChoice, { name, lower, upper }: Row, draft: Draft): NonNullable<Row['limits']> {
  if (!isFinite(lower)) return isFinite(upper) ? { upper: ranged(upper, name, choice, draft) } : {};
  const isRanged = isFinite(upper) && compare(lower, upper) !== 0;
  if (isRanged && !choice.factor && !isRelative(choice.line.value)) {
    const reason = `'${name}' has two limits, so its range must be around the written values, as in '± 10%'.`;
    throw new Fault('bad-fuzzy-number', choice.line.value, reason);
  }
  const low = ranged(lower, isRanged ? `${name} (lower)` : name, choice, draft);
  return {
    lower: low,
    upper: isRanged ? ranged(upper, `${name} (upper)`, choice, draft) : isFinite(upper) ? low : undefined,
  };
}

/** Makes a row hold for all its limits in a cut. */
function requireLevel(at: number, necessity: Exact, place: PatternLine, draft: Draft, extended: Extended): void {
  const { limits, ...row } = extended.rows[at];
  if (!limits) return;
  if (limits.lower === limits.upper) {
    const reason = `The equality '${row.name}' cannot hold for every value of its limit. With no level, the plan follows it.`;
    throw new Fault('bad-necessity', place.necessity!, reason);
  }
  extended.rows[at] = row;
  for (const side of ['lower', 'upper'] as const) {
    const limit = limits[side];
    if (!limit) continue;
    const crisp = new Map(row.columns.map((column, entry) => [column, row.weights[entry]]));
    const byCoefficient = new Map(
      [...limit.weights].map(([one, weight]) => [one, new Map([[CONSTANT, negate(weight)]])]),
    );
    const isSecond = side === 'upper' && limits.lower !== undefined;
    if (isSecond) row.upper = Infinity;
    reduceUncertainRow(
      { row, place, isSecond, atMost: side === 'upper', necessity, crisp, byCoefficient },
      draft,
      extended,
    );
  }
}

/** Gives each row that a `limit` line matches an uncertain right-hand side. A later line wins. */
export function withLimitLines(
  lines: StatementOf<'limit'>[],
  rowsKnown: boolean,
  ranges: StatedRanges,
  draft: Draft,
): Draft {
  if (lines.length === 0) return draft;
  const obstacleOf: PatternTargets['obstacleOf'] = (row) =>
    draft.rows[row].defines !== undefined ? 'totals' : isCrispRow(draft.written[row]) ? undefined : 'taken';
  const chosen = readPatternLines(lines, { among: rowsToMatch(draft), areKnown: rowsKnown, obstacleOf }, ranges, draft);
  const extended = { variables: draft.variables.slice(), rows: draft.rows.slice() };
  const [idle, failed] = [new Set([...chosen.values()].map(({ line }) => line)), new Set<PatternLine>()];
  const apply = (choice: PatternChoice, at: number): true => {
    const [before, { line, level }] = [draft.rows[at], choice];
    const row = (extended.rows[at] = withLimits(before, limitsUnder(choice, before, draft), draft));
    if (row.limits || row.lower !== before.lower || row.upper !== before.upper) idle.delete(line);
    if (level !== undefined) requireLevel(at, level, line, draft, extended);
    return true;
  };
  for (const [at, choice] of chosen)
    if (!failed.has(choice.line) && !draft.faults.attempt(() => apply(choice, at))) failed.add(choice.line);
  for (const line of idle)
    if (!failed.has(line))
      draft.problems.warning(
        'unused-range',
        line.patterns[0],
        'What this names is 0, or given no spread, so the line changes nothing.',
      );
  return { ...draft, ...extended };
}
