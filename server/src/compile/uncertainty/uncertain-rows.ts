import { Fault } from '../../algebra/fault';
import { isCrisp, negated, Tied, type Affine, type Price } from '../../algebra/values';
import { compare, max, type Exact } from '../../numbers/exact';
import { replaceFix, spanOf, type DiagnosticCode, type Fix, type Span } from '../../syntax/diagnostic';
import { baseOf, referencesIn, type StatementOf } from '../../syntax/tree';
import type { WrittenRow } from '../rows/constraints';
import type { Draft, Site } from './draft';
import { REPORTED } from '../faults';
import { reduceUncertainRow } from './necessity';

export const isEquality = ({ lower, upper, isChain }: WrittenRow): boolean =>
  !isChain &&
  (lower === upper || (typeof lower === 'object' && isCrisp(lower) && isCrisp(upper) && compare(lower, upper) === 0));

const isEndless = (limit: Affine): boolean => limit === Infinity || limit === -Infinity;

export function pricesIn({ weights, lower, upper }: WrittenRow): Price[] {
  return [...weights, lower, upper].flatMap((value) => (value instanceof Tied ? value.prices : []));
}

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

function missingLevel(row: number, draft: Draft): Fault {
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
  const fixes = [...adding(constraint, ''), ...adding(draft.prices.lineOf(price), " to the '~' line")];
  const [subject, where] = constraint ? ['this constraint', ''] : [`'${draft.rows[row].name}'`, " to the '~' line"];
  const reason = `'${price.name}' is uncertain, so ${subject} needs a level: add 'with necessity 0.8'${where}, say.`;
  return priceFault('missing-necessity', row, reason, draft, { fixes });
}

/** A row's own level, or else the highest among those of its prices, which meets them all. */
function levelOf(written: WrittenRow, { prices }: Draft): Exact | undefined {
  if (written.level !== undefined) return written.level;
  const levels = pricesIn(written).flatMap((price) => prices.levelOf(price) ?? []);
  return levels.length > 0 ? levels.reduce(max) : undefined;
}

/** Checks that each uncertain inequality has a level, and returns the step that makes them linear. */
export function checkInequalities(draft: Draft): () => void {
  const { faults, written, sites, rows, prices } = draft;
  const failed = new Set<Site>();
  const steps: (() => void)[] = [];
  for (const at of draft.uncertainRows) {
    const [source, site, row] = [written[at], sites[at], rows[at]];
    // In `9 >= x >= 4` the upper limit is the first, and so it has the row's name.
    const sides = site.constraint?.relations[0] === '>=' ? [true, false] : [false, true];
    const limited = sides.filter((atMost) => !isEndless(atMost ? source.upper : source.lower));
    if (isEquality(source) || limited.length === 0 || failed.has(site)) continue;
    const necessity = levelOf(source, draft);
    if (necessity === undefined) {
      // A `~` line that could not be read may be the one with the level.
      faults.report(prices.isComplete ? missingLevel(at, draft) : REPORTED);
      failed.add(site);
      continue;
    }
    const reduce = (): true => {
      limited.forEach((atMost, order) => {
        const collected = prices.collect(
          { ...source, constant: negated(atMost ? source.upper : source.lower) },
          site.place,
        );
        reduceUncertainRow({ row, place: site.place, isSecond: order > 0, atMost, necessity, ...collected }, draft);
      });
      return true;
    };
    steps.push(() => void (failed.has(site) || faults.attempt(reduce) || failed.add(site)));
  }
  return () => steps.forEach((step) => step());
}

/** Warns of each `with necessity` on a statement that makes no uncertain inequality. */
export function reportIdleLevels(constraints: { statement: StatementOf<'constraint'> }[], draft: Draft): void {
  const uncertain = draft.uncertainRows.filter((row) => !isEquality(draft.written[row]));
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
