import { filePlaceOf } from '../../algebra/fault';
import { withoutIndex } from '../../algebra/members';
import { boundText } from '../../model/total-values';
import { divide, multiply, toNumber } from '../../numbers/exact';
import { countText } from '../../numbers/format';
import { addEntry, type ExactVector } from '../../numbers/linear-system';
import { spanOf } from '../../syntax/diagnostic';
import { indexedText } from '../../syntax/tokens';
import type { Draft } from '../uncertainty/draft';
import type { Total } from '../../model/model';
import { appendFix } from '../name-checks';
import type { Extent } from '../uncertainty/extents';
import { entryOf } from '../uncertainty/quantities';
import type { Definition } from './definitions';
import { solved } from './implied';
import { Expansion } from './write-out';

/** The bounds that the analysis leaves out, by their variables. */
export function droppedBounds(
  chosen: Definition[],
  doubtful: Map<Definition, Extent>,
  draft: Draft,
): Map<number, Total['dropped']> {
  const expansion = new Expansion(chosen, draft);
  const dropped = new Map<number, Total['dropped']>();
  for (const [definition, [low, high]] of doubtful) {
    const { place } = draft.sites[definition.row];
    const { lower, upper } = draft.variables[definition.variable];
    const stated = draft.assembly.boundPlace(definition.variable);
    dropped.set(definition.variable, {
      lower: low < toNumber(lower) ? lower : -Infinity,
      upper: high > toNumber(upper) ? upper : Infinity,
      value: draft.quantities.collect(expansion.of(solved(definition, draft), place), place),
      span: spanOf(stated.file ? draft.span : stated),
      origin: filePlaceOf(stated),
    });
  }
  return dropped;
}

/** One warning for each family. */
export function reportDropped(totals: Total[], { variables, problems, text, scope, assembly }: Draft): void {
  const families = new Map<string, Total[]>();
  for (const total of totals.filter(({ dropped }) => dropped).sort((a, b) => a.variable - b.variable)) {
    const { family, name } = variables[total.variable];
    const key = family ?? withoutIndex(name);
    (families.get(key) ?? families.set(key, []).get(key)!).push(total);
  }
  for (const [first, ...others] of families.values()) {
    const { name, family, index = [] } = variables[first.variable];
    const { span, origin, lower, upper } = first.dropped!;
    const more = others.length > 0 ? ` and ${countText(others.length, 'more bound')} like it` : '';
    const message = `The figures are those without '${boundText(name, first.dropped!)}'${more}: the total is written out, and the signs of its terms do not imply the bound.`;
    const isWhole = family !== undefined && (scope.columns.families.has(family) || scope.imported !== undefined);
    const line = `free ${isWhole ? indexedText(family, []) : indexedText(family ?? name, index)}`;
    const isDefault = lower === 0 && upper === Infinity && !('relations' in assembly.boundPlace(first.variable));
    const fixes = isDefault && (isWhole || others.length === 0) ? [appendFix(`Add '${line}'`, text, line)] : [];
    problems.add({ severity: 'warning', code: 'dropped-bound', message, span, origin, fixes });
  }
}

/** A `cost` line moves a variable's part in each total as it moves that variable's cost. */
export function followingCosts(total: Total, before: Draft, after: Draft): Total {
  if (!total.dropped || before === after) return total;
  const { value } = total.dropped;
  const crisp: ExactVector = new Map(value.crisp);
  const byCoefficient = new Map([...value.byCoefficient].map(([coefficient, part]) => [coefficient, new Map(part)]));
  for (const [column, weight] of value.crisp) {
    const [old, variable] = [before.variables[column], after.variables[column]];
    if (old === variable || old.cost === 0) continue;
    const share = divide(weight, old.cost);
    crisp.delete(column);
    addEntry(crisp, column, multiply(share, variable.cost));
    for (const [coefficient, part] of variable.uncertainCost ?? [])
      addEntry(entryOf(byCoefficient, coefficient), column, multiply(share, part));
  }
  return { ...total, dropped: { ...total.dropped, value: { crisp, byCoefficient } } };
}
