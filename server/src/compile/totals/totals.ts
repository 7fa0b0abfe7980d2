import { Fault } from '../../algebra/fault';
import type { LinearForm } from '../../algebra/linear';
import { negated } from '../../algebra/values';
import { boundText } from '../../model/total-values';
import { toNumber } from '../../numbers/exact';
import { listText } from '../../numbers/format';
import { replaceFix } from '../../syntax/diagnostic';
import { indexedText } from '../../syntax/tokens';
import type { Pattern, StatementOf } from '../../syntax/tree';
import { REPORTED } from '../faults';
import { isEquality } from '../rows/constraints';
import type { Draft } from '../uncertainty/draft';
import type { Total } from '../../model/model';
import { Compiler } from '../names/compiler';
import { compilePattern, reportUnmatched } from '../names/patterns';
import { Extents, type Extent } from '../uncertainty/extents';
import type { RowRoles } from '../uncertainty/uncertain-rows';
import { droppedBounds, reportDropped } from './bounds';
import { Definitions, findDefinitions, limitOf, type Definition } from './definitions';
import { patternsFor } from './hidden-prices';
import { unimplied } from './implied';
import { harmlessTotals } from './limit-totals';
import { Obstacles } from './obstacles';
import { Expansion } from './write-out';

export interface WrittenOut {
  /** Each total is free in it, and its row holds at the centre of the core. */
  draft: Draft;
  objective: LinearForm;
  /** Their rows are numbered as before the repeats are taken out. */
  totals: Total[];
  /** The rows that repeat a definition. */
  repeats: Set<number>;
  /** The rows that have only limits in them, less those that a total with a price in it leads to. */
  limits: number[];
  /** The search that found them, if there was any to find. */
  definitions?: Definitions;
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

/** The definitions to write out, outermost first. Undefined after an error. */
function choose(
  definitions: Definitions,
  { equalities, priced, pricedSides }: RowRoles,
  asked: Map<number, Pattern>,
  draft: Draft,
): Definition[] | undefined {
  const { faults, sites } = draft;
  const obstacles = new Obstacles(definitions, draft);
  const uncertain = [...equalities.filter((row) => !definitions.repeats.has(row)), ...priced];
  const stuck = uncertain.filter((row) => !definitions.byRow.has(row));
  const unmet = [...asked.keys()].filter((variable) => !definitions.byVariable.has(variable));
  const refuse = (rows: number[]): void => {
    for (const row of firstAtEach(rows, (one) => sites[one]))
      // A `~` line that could not be read may be the one with the level.
      if (isEquality(draft.written[row])) faults.report(obstacles.ofEquality(row));
      else faults.report(draft.quantities.isComplete ? obstacles.ofInequality(row) : REPORTED);
  };
  refuse([...stuck, ...pricedSides.filter((row) => !definitions.byRow.has(row))]);
  for (const column of firstAtEach(unmet, (one) => asked.get(one)))
    faults.report(obstacles.ofExpanded(column, asked.get(column)!));
  if (stuck.length + unmet.length > 0) return undefined;
  const forPrices = definitions.withUsers(uncertain.map((row) => definitions.byRow.get(row)!));
  const all = definitions.withUsers([
    ...forPrices,
    ...[...asked.keys()].map((one) => definitions.byVariable.get(one)!),
  ]);
  const settled = new Set(forPrices);
  refuse(pricedSides.filter((row) => definitions.byRow.has(row) && !settled.has(definitions.byRow.get(row)!)));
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

/**
 * An inequality is as good as an equality where every best plan can make it tight: at all prices the objective must
 * push the total towards it, and no bound may stop the total first. Undefined if that is so.
 */
function whyLoose(
  { variable, row }: Definition,
  weight: Extent,
  range: Extent | undefined,
  definitions: Definitions,
  draft: Draft,
): string | undefined {
  const side = definitions.holdsUp(variable, row);
  const wanted = draft.sense === 'minimize' ? side : -side;
  if (weight.some((end) => end * wanted < 0)) return 'at some prices the objective pushes it the other way';
  const { name, lower, upper, family, index = [] } = draft.variables[variable];
  if (!range || (side > 0 ? range[0] >= toNumber(lower) : range[1] <= toNumber(upper))) return undefined;
  const bound = boundText(name, side > 0 ? { lower, upper: Infinity } : { lower: -Infinity, upper });
  return `its bound '${bound}' may stop it first. If no bound is meant, add 'free ${indexedText(family ?? name, index)}'`;
}

/** Makes each total free, and its definition a row that holds at the centre of the core. */
function centred(chosen: Definition[], draft: Draft): { draft: Draft; totals: Total[] } {
  const { quantities } = draft;
  const [variables, rows] = [draft.variables.slice(), draft.rows.slice()];
  const totals = chosen.toReversed().map(({ variable, row }): Total => {
    const [written, { place }] = [draft.written[row], draft.sites[row]];
    const weights = written.weights.map((weight) => quantities.atCentre(weight, place));
    const limit = quantities.atCentre(limitOf(written), place);
    const isKept = (_: unknown, at: number): boolean => weights[at] !== 0;
    const entries = { columns: written.columns.filter(isKept), weights: weights.filter(isKept) };
    rows[row] = { ...rows[row], ...entries, lower: limit, upper: limit, defines: variable };
    variables[variable] = { ...variables[variable], lower: -Infinity, upper: Infinity, total: true };
    if (!quantities.hasPolytope) return { variable, row };
    return { variable, row, equation: quantities.collect({ ...written, constant: negated(limitOf(written)) }, place) };
  });
  return { draft: { ...draft, variables, rows }, totals };
}

/** Equalities alone are tried first, so that an inequality defines a total only where the model needs that. */
function search(objective: LinearForm, asked: number[], roles: RowRoles, draft: Draft): Definitions {
  const needed = [
    ...roles.equalities,
    ...roles.priced,
    ...roles.limits.filter((row) => isEquality(draft.written[row])),
  ];
  const plain = roles.priced.length === 0 ? findDefinitions(objective, asked, needed, undefined, draft) : undefined;
  const isEnough =
    plain &&
    roles.equalities.every((row) => plain.byRow.has(row) || plain.repeats.has(row)) &&
    asked.every((variable) => plain.byVariable.has(variable));
  return isEnough ? plain : findDefinitions(objective, asked, needed, roles.robust, draft);
}

/**
 * Writes out the totals that uncertain rows define, and those that `expand` names. Any other row with a price and
 * no level is an error. Undefined after an error; it may also throw a fault.
 */
export function writeOutTotals(
  objective: LinearForm,
  roles: RowRoles,
  lines: StatementOf<'expand'>[],
  draft: Draft,
): WrittenOut | undefined {
  const asked = askedBy(lines, draft);
  const hasBalance = roles.limits.some((row) => isEquality(draft.written[row]));
  if (asked.size + roles.equalities.length + roles.priced.length + roles.pricedSides.length === 0 && !hasBalance)
    return { draft, objective, totals: [], repeats: new Set(), limits: roles.limits };
  const definitions = search(objective, [...asked.keys()], roles, draft);
  const needed = choose(definitions, roles, asked, draft);
  if (!needed) return undefined;
  const harmless = harmlessTotals(roles.limits, needed, objective, definitions, draft);
  const chosen = harmless.length > 0 ? definitions.withUsers([...needed, ...harmless]) : needed;
  const isNeeded = new Set(needed.map(({ row }) => row));
  const limits = roles.limits.filter((row) => !isNeeded.has(row));
  const [extents, pushed] = [new Extents(draft.quantities), new Map<Definition, Extent>()];
  const writtenOut = new Expansion(chosen, draft).of(objective, draft.span, (one, weight) => {
    if (one.isPushed) pushed.set(one, extents.of(weight));
  });
  const doubtful = unimplied(chosen, definitions, draft);
  for (const [one, weight] of pushed) {
    const why = whyLoose(one, weight, doubtful.get(one), definitions, draft);
    if (why) throw new Obstacles(definitions, draft).ofPushed(one, why);
  }
  const { draft: next, totals: bare } = centred(chosen, draft);
  const dropped = droppedBounds(chosen, doubtful, draft);
  const totals = bare.map((total) => ({ ...total, dropped: dropped.get(total.variable) }));
  reportDropped(totals, next);
  const repeats = [...definitions.repeats].filter(([, first]) => next.rows[first].defines !== undefined);
  const gone = new Set(repeats.map(([row]) => row));
  return {
    draft: next,
    objective: writtenOut,
    totals,
    repeats: gone,
    limits: limits.filter((row) => !gone.has(row)),
    definitions,
  };
}
