import { Fault } from '../../algebra/fault';
import type { LinearForm } from '../../algebra/linear';
import { sameItems } from '../../algebra/same-items';
import { negated } from '../../algebra/values';
import { listText } from '../../numbers/format';
import { replaceFix } from '../../syntax/diagnostic';
import type { Pattern, StatementOf } from '../../syntax/tree';
import type { Draft } from '../uncertainty/draft';
import type { Total } from '../../model/model';
import { Compiler } from '../names/compiler';
import { compilePattern, reportUnmatched } from '../names/patterns';
import { isEquality } from '../uncertainty/uncertain-rows';
import { droppedBounds, reportDropped } from './bounds';
import { Definitions, type Definition } from './definitions';
import { patternsFor } from './hidden-prices';
import { Obstacles } from './obstacles';
import { Expansion } from './write-out';

export interface WrittenOut {
  objective: LinearForm;
  /** Their rows are numbered as before the repeats are taken out. */
  totals: Total[];
  /** The rows that repeat a definition. */
  repeats: Set<number>;
}

/** The variables that `expand` lines name, each with its pattern. */
function askedBy(lines: StatementOf<'expand'>[], { scope, problems }: Draft): Map<number, Pattern> {
  const asked = new Map<number, Pattern>();
  for (const pattern of lines.flatMap(({ patterns }) => patterns)) {
    const { columns } = compilePattern(pattern, new Compiler(scope))([]);
    if (columns.length === 0) reportUnmatched(pattern, scope.columns, problems);
    for (const column of columns) asked.set(column, pattern);
  }
  return asked;
}

/** The first of each group of items that share a place. */
function firstAtEach(items: number[], placeOf: (item: number) => unknown): number[] {
  return [...new Map(items.toReversed().map((item) => [placeOf(item), item])).values()];
}

/** A search for definitions, with what it started from. */
export interface Search {
  objective: number[];
  asked: number[];
  definitions: Definitions;
}

function search(
  { columns }: LinearForm,
  equalities: number[],
  asked: number[],
  { assembly, scope }: Draft,
): Definitions {
  const last = assembly.search;
  if (last && sameItems(last.objective, columns) && sameItems(last.asked, asked)) return last.definitions;
  const definitions = new Definitions(assembly, scope.arithmetic, columns, new Set(asked));
  const [rows, variables] = [equalities.filter((row) => !definitions.repeats.has(row)), [...asked]];
  assembly.search = { objective: columns, asked, definitions };
  return definitions.search(() => {
    while (rows.length > 0 && definitions.byRow.has(rows.at(-1)!)) rows.pop();
    while (variables.length > 0 && definitions.byVariable.has(variables.at(-1)!)) variables.pop();
    return rows.length + variables.length === 0;
  });
}

/** The definitions to write out, outermost first. Undefined after an error. */
function choose(
  definitions: Definitions,
  uncertain: number[],
  asked: Map<number, Pattern>,
  draft: Draft,
): Definition[] | undefined {
  const { faults, sites } = draft;
  const obstacles = new Obstacles(definitions, draft);
  const stuck = uncertain.filter((row) => !definitions.byRow.has(row));
  const unmet = [...asked.keys()].filter((variable) => !definitions.byVariable.has(variable));
  for (const row of firstAtEach(stuck, (one) => sites[one])) faults.report(obstacles.ofEquality(row));
  for (const column of firstAtEach(unmet, (one) => asked.get(one)))
    faults.report(obstacles.ofExpanded(column, asked.get(column)!));
  if (stuck.length + unmet.length > 0) return undefined;
  const forPrices = definitions.withUsers(uncertain.map((row) => definitions.byRow.get(row)!));
  const all = definitions.withUsers([
    ...forPrices,
    ...[...asked.keys()].map((one) => definitions.byVariable.get(one)!),
  ]);
  const settled = new Set(forPrices);
  const missing = all.filter((one) => !asked.has(one.variable) && !settled.has(one));
  if (missing.length === 0) return all;
  const pattern = [...asked.values()].at(-1)!;
  const names = patternsFor(
    missing.map(({ variable }) => variable),
    draft.variables,
  );
  const rows = listText(missing.map(({ row }) => `'${draft.rows[row].name}'`));
  const fixes = [
    replaceFix(`Add ${listText(names)}`, { start: pattern.end, end: pattern.end }, `, ${names.join(', ')}`),
  ];
  const reason = `What this line names also stands in ${rows}. Write out ${listText(names)} too, so that each is left with one equality.`;
  return void faults.report(new Fault('bad-total', pattern, reason, { fixes }));
}

/** Makes a total free, and its definition a row that holds at the centre of the core. */
function centre({ variable, row }: Definition, draft: Draft): Total {
  const { prices } = draft;
  const written = draft.written[row];
  const { place } = draft.sites[row];
  const weights = written.weights.map((weight) => prices.atCentre(weight, place));
  const limit = prices.atCentre(written.lower, place);
  const isKept = (_: unknown, at: number): boolean => weights[at] !== 0;
  const entries = { columns: written.columns.filter(isKept), weights: weights.filter(isKept) };
  draft.rows[row] = { ...draft.rows[row], ...entries, lower: limit, upper: limit, defines: variable };
  draft.variables[variable] = { ...draft.variables[variable], lower: -Infinity, upper: Infinity, total: true };
  if (!prices.hasPolytope) return { variable, row };
  return { variable, row, equation: prices.collect({ ...written, constant: negated(written.lower) }, place) };
}

/** Writes out the totals that uncertain equalities define, and those that `expand` names. It may throw a fault. */
export function writeOutTotals(objective: LinearForm, lines: StatementOf<'expand'>[], draft: Draft): WrittenOut {
  const untouched = { objective, totals: [], repeats: new Set<number>() };
  const asked = askedBy(lines, draft);
  const equalities = draft.uncertainRows.filter((row) => isEquality(draft.written[row]));
  if (asked.size + equalities.length === 0) return untouched;
  const definitions = search(objective, equalities, [...asked.keys()], draft);
  const uncertain = equalities.filter((row) => !definitions.repeats.has(row));
  const chosen = choose(definitions, uncertain, asked, draft);
  if (!chosen) return untouched;
  const writtenOut = new Expansion(chosen, draft).of(objective, draft.span);
  const dropped = droppedBounds(chosen, definitions, draft);
  const totals = chosen.toReversed().map((one) => ({ ...centre(one, draft), dropped: dropped.get(one.variable) }));
  reportDropped(totals, draft);
  const repeats = [...definitions.repeats].filter(([, first]) => draft.rows[first].defines !== undefined);
  return { objective: writtenOut, totals, repeats: new Set(repeats.map(([row]) => row)) };
}
