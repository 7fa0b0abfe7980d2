import { grouped, type Budget } from '../../algebra/budget';
import { Fault } from '../../algebra/fault';
import { listText } from '../../numbers/format';
import type { DeclaredConstraint } from './statements/rows';

const MOST_NAMED = 5;

interface FamilyCount extends Pick<DeclaredConstraint, 'name' | 'place' | 'domain'> {
  least: number;
  most: number;
}

/** Runs through a domain with a condition or with sets that depend on each other. It gives up beyond `enough`. */
function count(family: FamilyCount, enough: number): void {
  const isCutShort = family.domain.loop([], () => ++family.least > enough);
  if (!isCutShort) family.most = family.least;
}

function sizeText({ name, least, most }: FamilyCount): string {
  const size = least === most ? grouped(least) : least > 0 ? `at least ${grouped(least)}` : `up to ${grouped(most)}`;
  return `'${name}' (${size})`;
}

/** Refuses a model with too many rows before any is built, and names its largest families. */
export function checkRowCount(constraints: DeclaredConstraint[], budget: Budget): void {
  const limit = budget.limits.members;
  const families = constraints.map(({ name, place, domain }) => ({ name, place, domain, ...domain.extent() }));
  const total = (end: 'least' | 'most'): number => families.reduce((sum, family) => sum + family[end], 0);
  for (const family of families) if (family.most === Infinity) count(family, limit);
  for (const family of families)
    if (family.least < family.most && total('least') <= limit && total('most') > limit) count(family, limit);
  // The rows will run through the same combinations.
  budget.reset();
  if (total('least') <= limit) return;

  const sizeOf = ({ least, most }: FamilyCount): number => least || most;
  const ranked = families.filter(({ most }) => most > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
  const rows = `${total('least') < total('most') ? 'at least ' : ''}${grouped(total('least'))} rows`;
  const largest = ranked.slice(0, MOST_NAMED).map(sizeText);
  const list = `The largest ${largest.length > 1 ? 'families are' : 'family is'} ${listText(largest)}.`;
  const { place } = ranked.find(({ least }) => least > 0)!;
  throw new Fault('too-large', place, `The model has ${rows}, and the limit is ${grouped(limit)}. ${list}`);
}
