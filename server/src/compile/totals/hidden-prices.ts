import { Fault } from '../../algebra/fault';
import type { LinearForm } from '../../algebra/linear';
import { withoutIndex } from '../../algebra/members';
import { isCrispRow } from '../../algebra/program';
import { isCrisp } from '../../algebra/values';
import { abs, compare } from '../../numbers/exact';
import { listText } from '../../numbers/format';
import { lineEndOf } from '../../syntax/lines';
import { isBareName, nameText } from '../../syntax/tokens';
import { isEndless, isEquality, type WrittenRow } from '../rows/constraints';
import type { Draft } from '../uncertainty/draft';
import type { Row, Variable } from '../../model/model';
import { appendFix } from '../name-checks';
import { Definitions, findDefinitions, limitOf, type Definition } from './definitions';

/** What the names of one family share: `spend[` of `spend[1]`, and `spend_` of `spend_1`. */
const stemOf = ({ name }: Variable): string | undefined => /^[^[(]+[[(](?=.*[\])]$)|^.*\D(?=\d+$)/.exec(name)?.[0];

/** Each stem costs a look at all variables. */
const MOST_STEMS = 200;

/** Short patterns that match exactly some variables: `spend[*]` where all of a family are among them. */
export function patternsFor(columns: number[], variables: readonly Variable[]): string[] {
  const wanted = new Set(columns);
  const stems = columns.map((column) => stemOf(variables[column]));
  const counts = new Map<string | undefined, number>();
  for (const stem of stems) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  const common = [...counts].flatMap(([stem, count]) =>
    stem && count > 2 && isBareName(stem.replace(/[[(]$/, '')) ? stem : [],
  );
  const isWhole = (stem: string): boolean =>
    variables.every(({ name }, at) => !name.startsWith(stem) || wanted.has(at));
  const whole = new Set(common.slice(0, MOST_STEMS).filter(isWhole));
  const patterns = stems.map((stem, at) =>
    stem && whole.has(stem)
      ? `${stem}*${{ '[': ']', '(': ')' }[stem.at(-1)!] ?? ''}`
      : nameText(variables[columns[at]].name),
  );
  return [...new Set(patterns)];
}

const holdsPrice = ({ weights }: Row): boolean => weights.some((weight) => compare(abs(weight), abs(weights[0])) !== 0);

/**
 * The totals from some variables down. Past a price, a variable that other rows use too is an amount of goods and no sum
 * of money, though it may well have a definition, and so is the rest of its family. One with a bound of its own is left
 * alone, as that would be dropped.
 */
function moneyBehind(costed: number[], definitions: Definitions, { variables, rows, written }: Draft): Definition[] {
  const amounts = new Set<string>();
  const descend = (): Definition[] => {
    const isPastPrice = new Map(costed.map((column) => [definitions.byVariable.get(column)!, false]));
    for (const [{ row, variable }, wasPast] of isPastPrice) {
      const isPast = wasPast || holdsPrice(rows[row]);
      for (const column of written[row].columns.filter((other) => other !== variable)) {
        const [inner, { name, lower, upper }] = [definitions.byVariable.get(column), variables[column]];
        const family = withoutIndex(name);
        if (isPast && definitions.uses[column] > 2) amounts.add(family);
        const isMoney = !(isPast && amounts.has(family)) && upper === Infinity && (lower === 0 || lower === -Infinity);
        if (inner && isMoney && !isPastPrice.has(inner)) isPastPrice.set(inner, isPast);
      }
    }
    return [...isPastPrice.keys()];
  };
  // The first pass only learns which families are amounts.
  descend();
  return descend();
}

/** The definitions to write out, if every variable with an uncertain cost is a total. */
function totalsUnderCosts(costed: number[], repeats: Set<number>, draft: Draft): Definition[] | undefined {
  const { variables, written, rows, quantities } = draft;
  const isAbsent = (row: number): boolean => rows[row].defines !== undefined || repeats.has(row);
  const isCosted = (column: number): boolean => variables[column].uncertainCost !== undefined;
  const isSum = (row: WrittenRow): boolean => row.columns.length > 2 && row.columns.filter(isCosted).length === 1;
  const isConstraint = (row: WrittenRow): boolean =>
    !isEquality(row) && !isEndless(limitOf(row)) && row.columns.some(isCosted) && !isSum(row);
  if (costed.length === 0 || written.some(isConstraint)) return undefined;
  // A slack with a cost is no total, and neither is a term of a row that plainly defines something else.
  const isTotal = ({ variable, row }: Definition, found: Definitions): boolean =>
    (limitOf(written[row]) === 0 || variables[variable].lower === -Infinity) &&
    (isCosted(variable) || found.subjectsOf(row).length === 0);
  const takesPushed = (one: Definition, found: Definitions): boolean =>
    isTotal(one, found) && Math.abs(found.pull[one.variable]) === 1 && isCrispRow(written[one.row]);
  const weights = costed.map((column) => quantities.costAtCentre(variables[column]));
  const objective = { columns: costed, weights, sense: draft.sense };
  const definitions = new Definitions(draft.assembly, draft.scope.arithmetic, objective, {
    isAbsent,
    takesBuried: isTotal,
    takesPushed,
  });
  if (!costed.every((column) => written[definitions.byVariable.get(column)?.row ?? -1]?.columns.length > 1))
    return undefined;
  const behind = moneyBehind(costed, definitions, draft);
  // In `3 sold` with `sold = a + b`, the price is the 3.
  if (!behind.some(({ row }) => holdsPrice(rows[row])) && weights.some((weight) => abs(weight) !== 1)) return undefined;
  return definitions.withUsers(behind);
}

/** Warns where every uncertain cost sits on a total, so that no price behind it is tested. */
export function reportHiddenPrices(repeats: Set<number>, draft: Draft): boolean {
  const { variables, problems, quantities, text } = draft;
  if (draft.assembly.uncertainRows.some((row) => draft.rows[row].defines !== undefined)) return false;
  const costed: number[] = [];
  variables.forEach(({ uncertainCost }, column) => uncertainCost && costed.push(column));
  const totals = totalsUnderCosts(costed, repeats, draft);
  if (!totals) return false;
  const patterns = patternsFor(
    totals.map(({ variable }) => variable).sort((a, b) => a - b),
    variables,
  );
  const names = listText(
    costed.map((column) => `'${variables[column].name}'`),
    3,
  );
  const lines = Array.from({ length: Math.ceil(patterns.length / 6) }, (_, at) =>
    patterns.slice(6 * at, 6 * at + 6).join(', '),
  );
  const line = `expand ${lines.join(`,${lineEndOf(text)}  `)}`;
  const remedy = draft.scope.imported ? "Put a '~' line on a parameter, or add" : 'Add';
  const advice = `${remedy} ${lines.length === 1 ? `'${line}'` : "an 'expand' line"} to write the totals out.`;
  const message = `Every uncertain cost sits on a total (${names}), so the prices behind it are not tested. ${advice}`;
  const [first] = variables[costed[0]].uncertainCost!.keys();
  problems.warning('hidden-prices', quantities.coefficients[first].span, message, [
    appendFix('Write the totals out', text, line),
  ]);
  return true;
}

/** Warns where a level has made a cost total that of the worst case, and has left no cost uncertain. */
export function reportLevelledTotal(objective: LinearForm, robust: number[], draft: Draft): boolean {
  const { variables, written, rows, sites, faults } = draft;
  const priced = robust.filter((row) => !written[row].weights.every(isCrisp));
  if (priced.length === 0 || variables.some(({ uncertainCost }) => uncertainCost)) return false;
  const definitions = findDefinitions(objective, [], [], robust, draft).finished();
  for (const row of priced) {
    const isTotal = (column: number): boolean =>
      Math.abs(definitions.pull[column]) === 1 && definitions.isPushedAgainst(column, row);
    const total = written[row].columns.find(isTotal);
    if (total === undefined) continue;
    const worst = `With its level, '${rows[row].name}' fixes '${variables[total].name}' at its worst case`;
    const reason = `${worst}, so no cost is uncertain and the prices in it are not tested. With no level, a cost total is written out.`;
    faults.report(new Fault('hidden-prices', sites[row].place, reason), 'warning');
    return true;
  }
  return false;
}
