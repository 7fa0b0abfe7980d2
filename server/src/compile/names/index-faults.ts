import { Fault } from '../../algebra/fault';
import { indexedName, type Tuple } from '../../algebra/members';
import { ProductSet, type TupleSet } from '../../algebra/sets';
import { baseOf, indicesOf, type Name, type Reference } from '../../syntax/tree';
import { suggest } from '../../syntax/spelling';
import type { Scope } from './scope';

const indexCount = (count: number): string => (count === 0 ? 'no index' : count === 1 ? '1 index' : `${count} indices`);

export function checkArity(reference: Reference, given: number, dimension: number): void {
  if (given === dimension) return;
  const reason = `'${baseOf(reference).name}' takes ${indexCount(dimension)}, and has ${given || 'none'} here.`;
  throw new Fault('bad-index', reference, reason);
}

export function* membersAt(set: TupleSet, position: number): Iterable<string> {
  for (let entry = 0; entry < set.size; entry++) yield String(set.memberAt(entry, position));
}

/** `stock[0] is outside MONTHS.` */
export function outside(reference: Reference, index: Tuple, domain: TupleSet, scope: Scope): Fault {
  const { name } = baseOf(reference);
  let [set, from] = [domain, 0];
  for (const factor of domain instanceof ProductSet ? domain.factors : []) {
    set = factor;
    if (!factor.has(index.slice(from, from + factor.dimension))) break;
    from += factor.dimension;
  }
  const where = scope.setNames.get(set) ?? `the ${domain.dimension > 1 ? 'sets' : 'set'} of '${name}'`;
  const written = indicesOf(reference)[from];
  const isLiteral = set.dimension === 1 && written?.kind === 'name' && written.name === index[from];
  const { hint, fixes } = isLiteral ? suggest(written, membersAt(set, 0)) : { hint: '', fixes: [] };
  // An index is nearly always one letter, and a member seldom.
  const unset = indicesOf(reference).find(
    (one, at): one is Name => one.kind === 'name' && one.name === index[at] && one.name.length === 1,
  );
  const advice = unset
    ? ` No 'for' or 'sum' sets '${unset.name}' here; a sum covers only the product that follows it.`
    : '';
  return new Fault('outside-set', reference, `${indexedName(name, index)} is outside ${where}.${hint || advice}`, {
    fixes,
  });
}
