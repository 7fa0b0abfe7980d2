import { Fault } from '../../algebra/fault';
import type { LinearForm } from '../../algebra/linear';
import { isCrisp, negated, type Price } from '../../algebra/values';
import { max, type Exact } from '../../numbers/exact';
import { replaceFix, spanOf, type DiagnosticCode, type Fix, type Span } from '../../syntax/diagnostic';
import { baseOf, referencesIn, type StatementOf } from '../../syntax/tree';
import type { Site } from '../rows/assembly';
import { isEndless, isEquality, pricesIn, type WrittenRow } from '../rows/constraints';
import type { Draft } from './draft';
import { reduceUncertainRow } from './necessity';

/** A fault about a price in a row. In the model's own text it stands on the name that brings the price in. */
export function priceFault(
  code: DiagnosticCode,
  row: number,
  reason: string,
  draft: Draft,
  extras?: Fault['extras'],
): Fault {
  const { place, constraint } = draft.sites[row];
  const [price] = pricesIn(draft.written[row]);
  const references = constraint?.sides.flat().flatMap(referencesIn) ?? [];
  const isPrice = (name: string): boolean => price.name === name || price.name.startsWith(`${name}[`);
  return new Fault(code, references.find((one) => isPrice(baseOf(one).name)) ?? place, reason, extras);
}

/** `note` says why the row defines no cost total, where it looks like one. */
export function missingLevel(row: number, note: string, draft: Draft): Fault {
  const { constraint } = draft.sites[row];
  const [price] = pricesIn(draft.written[row]);
  const adding = (line: Span | undefined, title: string): Fix[] =>
    (line ? ['0.8', '1'] : []).map((level) =>
      replaceFix(
        `Add 'with necessity ${level}'${title}`,
        { start: line!.end, end: line!.end },
        ` with necessity ${level}`,
      ),
    );
  const fixes = [...adding(constraint, ''), ...adding(draft.quantities.lineOf(price), " to the '~' line")];
  const [subject, where] = constraint ? ['this constraint', ''] : [`'${draft.rows[row].name}'`, " to the '~' line"];
  const whyNoLimit =
    !note && draft.written[row].weights.every(isCrisp)
      ? ' A limit needs none, but a quantity here also multiplies a variable, or is tied to one that does.'
      : '';
  const reason = `'${price.name}' is uncertain, so ${subject} needs a level: add 'with necessity 0.8'${where}, say.${note}${whyNoLimit}`;
  return priceFault('missing-necessity', row, reason, draft, { fixes });
}

/** A row's own level, or else the highest among those of its prices, which meets them all. */
function levelOf(written: WrittenRow, { quantities }: Draft): Exact | undefined {
  if (written.level !== undefined) return written.level;
  const levels = pricesIn(written).flatMap((price) => quantities.levelOf(price) ?? []);
  return levels.length > 0 ? levels.reduce(max) : undefined;
}

/** The rows that hold a price, by what the price is to them. */
export interface RowRoles {
  /** Each must define a total. */
  equalities: number[];
  /** Inequalities with a level: one plan must meet them on a whole cut. */
  robust: number[];
  /** Inequalities with no level, in which a price multiplies a variable. Each must define a total too. */
  priced: number[];
  /** Inequalities with no level, and a price on the right only. Each must lead to a total that is written out anyway. */
  pricedSides: number[];
  /** Rows with no level, equalities too, in which only limits are uncertain. */
  limits: number[];
}

/** Tells whether a quantity multiplies a variable somewhere, or is tied to one that does. */
function multiplierTest(
  objective: LinearForm | undefined,
  { quantities, assembly, written }: Draft,
): (price: Price) => boolean {
  const groupOf = new Map(quantities.groups.flatMap((group) => group.coefficients.map((one) => [one, group])));
  const keyOf = (price: Price): unknown => {
    const choice = quantities.choiceOf(price);
    const quantity = choice?.factor ?? choice;
    return groupOf.get(quantity?.coefficient ?? -1) ?? quantity ?? price;
  };
  const keys = new Set<unknown>();
  for (const weights of [objective?.weights ?? [], ...assembly.uncertainRows.map((row) => written[row].weights)])
    for (const weight of weights) if (!isCrisp(weight)) for (const price of weight.prices) keys.add(keyOf(price));
  return (price) => keys.has(keyOf(price));
}

export function rolesOfRows(objective: LinearForm | undefined, draft: Draft): RowRoles {
  let multiplies: ((price: Price) => boolean) | undefined;
  const hasOnlyLimits = (row: WrittenRow): boolean =>
    row.weights.every(isCrisp) && !pricesIn(row).some((multiplies ??= multiplierTest(objective, draft)));
  const roles: RowRoles = { equalities: [], robust: [], priced: [], pricedSides: [], limits: [] };
  for (const at of draft.assembly.uncertainRows) {
    const row = draft.written[at];
    if (isEndless(row.lower) && isEndless(row.upper)) continue;
    const hasLevel = levelOf(row, draft) !== undefined;
    if (!hasLevel && hasOnlyLimits(row)) roles.limits.push(at);
    else if (isEquality(row)) roles.equalities.push(at);
    else roles[hasLevel ? 'robust' : row.weights.every(isCrisp) ? 'pricedSides' : 'priced'].push(at);
  }
  return roles;
}

/** Makes each inequality with a level linear. */
export function withRobustRows(robust: number[], draft: Draft): Draft {
  if (robust.length === 0) return draft;
  const { faults, written, sites, quantities } = draft;
  const extended = { variables: draft.variables.slice(), rows: draft.rows.slice() };
  const reduce = (at: number): true => {
    const [source, { place, constraint }] = [written[at], sites[at]];
    const [row, necessity] = [(extended.rows[at] = { ...draft.rows[at] }), levelOf(source, draft)!];
    // In `9 >= x >= 4` the upper limit is the first, and so it has the row's name.
    const sides = constraint?.relations[0] === '>=' ? [true, false] : [false, true];
    const limited = sides.filter((atMost) => !isEndless(atMost ? source.upper : source.lower));
    limited.forEach((atMost, order) => {
      const collected = quantities.collect(
        { ...source, constant: negated(atMost ? source.upper : source.lower) },
        place,
      );
      reduceUncertainRow({ row, place, isSecond: order > 0, atMost, necessity, ...collected }, draft, extended);
    });
    return true;
  };
  const failed = new Set<Site>();
  for (const at of robust) if (!failed.has(sites[at]) && !faults.attempt(() => reduce(at))) failed.add(sites[at]);
  return { ...draft, ...extended };
}

/** Warns of each `with necessity` on a statement that makes no uncertain inequality. */
export function reportIdleLevels(constraints: { statement: StatementOf<'constraint'> }[], draft: Draft): void {
  const uncertain = draft.assembly.uncertainRows.filter((row) => !isEquality(draft.written[row]));
  const needed = new Set(uncertain.map((row) => draft.sites[row].constraint));
  for (const { statement } of constraints) {
    const why = statement.relations[0] === '=' ? 'An equality always holds' : 'Nothing in this constraint is uncertain';
    if (statement.necessity && !needed.has(statement))
      draft.problems.warning(
        'bad-necessity',
        spanOf(statement.necessity),
        `${why}, so its necessity level changes nothing.`,
      );
  }
}
