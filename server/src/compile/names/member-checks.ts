import { Fault } from '../../algebra/fault';
import type { Formula } from '../../algebra/loops';
import type { TupleSet } from '../../algebra/sets';
import { countText } from '../../numbers/format';
import type { Membership, Name, SetNode } from '../../syntax/tree';
import { suggest } from '../../syntax/spelling';
import { folded, memberOf } from './key-set';
import type { Scope } from './scope';
import type { DataTable } from './tables';
import type { Dummy } from './unit';

/** `(north, c) in ROUTES` sets an index called `north`, where the slice was surely meant. */
export function warnOfMemberName(name: Name, position: number, set: Formula<TupleSet>, scope: Scope): void {
  scope.laterChecks.push(() => {
    if (set([]).slice([position], [name.name]).length === 0) return;
    const message = `'${name.name}' is a new index here, and runs over all members. For the member, write "${name.name}".`;
    scope.faults.report(new Fault('unknown-member', name, message), 'warning');
  });
}

/** `known` gives the names that a literal could equal, and what it is if it equals none. */
export function warnOfStranger(literal: Name, known: () => [what: string, names: string[]], scope: Scope): void {
  scope.laterChecks.push(() => {
    const [[what, names], wanted] = [known(), folded(literal.name)];
    if (names.some((name) => folded(name) === wanted)) return;
    const { hint, fixes } = suggest(literal, new Set(names));
    scope.faults.report(
      new Fault('unknown-member', literal, `'${literal.name}' is ${what}.${hint}`, { fixes }),
      'warning',
    );
  });
}

/** With a default, a slip in a key would silently read as that. */
export function warnOfMisspeltKey(key: Name, position: number, table: DataTable, scope: Scope): void {
  scope.laterChecks.push(() => {
    const member = memberOf(key.name);
    if (
      position >= table.dimension ||
      scope.definitions.has(key.name) ||
      scope.listings.some((set) => set.has([member]))
    )
      return;
    if (table.keys.slice([position], [member]).length > 0) return;
    const { hint, fixes } = suggest(key, table.keys.membersAt(position).map(String));
    const message = `${table.name} has no row for '${key.name}', so this is its default.${hint}`;
    if (hint) scope.faults.report(new Fault('unknown-member', key, message, { fixes }), 'warning');
  });
}

/** A route to a city that is misspelt lies in no slice by the cities, and so escapes their rows. */
export function warnOfOrphans(binding: Membership, position: number, outer: Dummy | undefined, scope: Scope): void {
  const tableOf = (set: SetNode | undefined): DataTable | undefined =>
    set?.kind === 'name' ? scope.tables.get(set.name) : undefined;
  const [pairs, singles] = [tableOf(binding.set), tableOf(outer?.binding.set)];
  if (!pairs || pairs.statement.numbered || singles?.dimension !== 1 || pairs.dimension !== binding.tuple.parts.length)
    return;
  scope.laterChecks.push(() => {
    const members = pairs.keys.membersAt(position);
    const orphans = members.filter(
      (member) => !singles.keys.has([member]) && !scope.listings.some((set) => set.has([member])),
    );
    // Where many are missing, a subset is meant.
    if (orphans.length === 0 || orphans.length > members.length / 2) return;
    const [row] = pairs.keys.slice([position], orphans.slice(0, 1));
    const { hint } = suggest({ ...binding, name: String(orphans[0]) }, singles.keys.membersAt(0).map(String));
    const more = orphans.length > 1 ? ` So it is with ${countText(orphans.length - 1, 'more name')}.` : '';
    const what = `has '${orphans[0]}', which is not in ${singles.name}, so sums by ${singles.name} leave that row out`;
    const { code, place, reason, extras } = pairs.keyColumns[position].faultAt('unknown-member', row, what);
    scope.faults.report(new Fault(code, place, reason + hint + more, extras), 'warning');
  });
}
