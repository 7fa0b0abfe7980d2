import { withoutIndex } from '../../algebra/members';
import { abs, compare } from '../../numbers/exact';
import { listText } from '../../numbers/format';
import { lineEndOf } from '../../syntax/lines';
import { isBareName, nameText } from '../../syntax/tokens';
import type { Draft } from '../uncertainty/draft';
import type { Row, Variable } from '../../model/model';
import { appendFix } from '../name-checks';
import { isEquality } from '../uncertainty/uncertain-rows';
import { Definitions, type Definition } from './definitions';

/** What the names of one family share: `spend[` of `spend[1]`, and `spend_` of `spend_1`. */
const stemOf = ({ name }: Variable): string | undefined => /^[^[(]+[[(](?=.*[\])]$)|^.*\D(?=\d+$)/.exec(name)?.[0];

/** Each stem costs a look at all variables. */
const MOST_STEMS = 200;

/** Short patterns that match exactly some variables: `spend[*]` where all of a family are among them. */
export function patternsFor(columns: number[], variables: Variable[]): string[] {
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
 * The totals from some variables down. Past a price, a variable that other rows use too is a quantity and no sum of
 * money, though it may well have a definition, and so is the rest of its family. One with a bound of its own is left
 * alone, as that would be dropped.
 */
function moneyBehind(costed: number[], definitions: Definitions, { variables, rows, written }: Draft): Definition[] {
  const quantities = new Set<string>();
  const descend = (): Definition[] => {
    const isPastPrice = new Map(costed.map((column) => [definitions.byVariable.get(column)!, false]));
    for (const [{ row, variable }, wasPast] of isPastPrice) {
      const isPast = wasPast || holdsPrice(rows[row]);
      for (const column of written[row].columns.filter((other) => other !== variable)) {
        const [inner, { name, lower, upper }] = [definitions.byVariable.get(column), variables[column]];
        const family = withoutIndex(name);
        if (isPast && definitions.uses[column] > 2) quantities.add(family);
        const isMoney =
          !(isPast && quantities.has(family)) && upper === Infinity && (lower === 0 || lower === -Infinity);
        if (inner && isMoney && !isPastPrice.has(inner)) isPastPrice.set(inner, isPast);
      }
    }
    return [...isPastPrice.keys()];
  };
  // The first pass only learns which families are quantities.
  descend();
  return descend();
}

/** The definitions to write out, if every variable with an uncertain cost is a total. */
function totalsUnderCosts(costed: number[], repeats: Set<number>, draft: Draft): Definition[] | undefined {
  const { variables, written, rows, prices } = draft;
  const isAbsent = (row: number): boolean => rows[row].defines !== undefined || repeats.has(row);
  const isInequality = (row: (typeof written)[0]): boolean =>
    !isEquality(row) && (row.lower !== -Infinity || row.upper !== Infinity);
  const isCosted = (column: number): boolean => variables[column].uncertainCost !== undefined;
  if (costed.length === 0 || written.some((row) => isInequality(row) && row.columns.some(isCosted))) return undefined;
  const definitions = new Definitions(draft.assembly, draft.scope.arithmetic, costed, undefined, isAbsent);
  // A slack with a cost is no total, and neither is a term of a row that plainly defines something else.
  const isTotal = ({ variable, row }: Definition): boolean =>
    (written[row].lower === 0 || variables[variable].lower === -Infinity) &&
    (isCosted(variable) || definitions.subjectsOf(row).length === 0);
  definitions.search(undefined, isTotal);
  if (!costed.every((column) => written[definitions.byVariable.get(column)?.row ?? -1]?.columns.length > 1))
    return undefined;
  const behind = moneyBehind(costed, definitions, draft);
  // In `3 sold` with `sold = a + b`, the price is the 3.
  if (
    !behind.some(({ row }) => holdsPrice(rows[row])) &&
    costed.some((column) => abs(prices.costAtCentre(variables[column])) !== 1)
  )
    return undefined;
  return definitions.withUsers(behind);
}

/** Warns where every uncertain cost sits on a total, so that no price behind it is tested. */
export function reportHiddenPrices(repeats: Set<number>, draft: Draft): boolean {
  const { variables, problems, prices, text } = draft;
  if (draft.uncertainRows.some((row) => draft.rows[row].defines !== undefined)) return false;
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
  problems.warning('hidden-prices', prices.coefficients[first].span, message, [
    appendFix('Write the totals out', text, line),
  ]);
  return true;
}
