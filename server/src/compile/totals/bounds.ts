import { filePlaceOf } from '../../algebra/fault';
import { withoutIndex } from '../../algebra/members';
import { boundText } from '../../model/total-values';
import { divide, multiply, toNumber, type Exact } from '../../numbers/exact';
import { countText } from '../../numbers/format';
import { addEntry } from '../../numbers/linear-system';
import { spanOf } from '../../syntax/diagnostic';
import { indexedText } from '../../syntax/tokens';
import { entryOf, type Draft } from '../uncertainty/draft';
import type { Total } from '../../model/model';
import { appendFix } from '../name-checks';
import type { Definition, Definitions } from './definitions';
import { solved, unimplied } from './implied';
import { Expansion } from './write-out';

/** The bounds that the analysis leaves out, by their variables. */
export function droppedBounds(
  chosen: Definition[],
  definitions: Definitions,
  draft: Draft,
): Map<number, Total['dropped']> {
  const expansion = new Expansion(chosen, draft);
  const dropped = new Map<number, Total['dropped']>();
  for (const [definition, [low, high]] of unimplied(chosen, definitions, draft)) {
    const { place } = draft.sites[definition.row];
    const { lower, upper } = draft.variables[definition.variable];
    const stated = draft.assembly.boundPlace(definition.variable);
    dropped.set(definition.variable, {
      lower: low < toNumber(lower) ? lower : -Infinity,
      upper: high > toNumber(upper) ? upper : Infinity,
      value: draft.prices.collect(expansion.of(solved(definition, draft), place), place),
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
export function followCosts(totals: Total[], replaced: Map<number, Exact>, { variables }: Draft): void {
  for (const { crisp, byCoefficient } of totals.flatMap(({ dropped }) => dropped?.value ?? [])) {
    for (const [column, weight] of [...crisp].filter(([column]) => replaced.has(column))) {
      const share = divide(weight, replaced.get(column)!);
      const { cost, uncertainCost = [] } = variables[column];
      crisp.delete(column);
      addEntry(crisp, column, multiply(share, cost));
      for (const [coefficient, part] of uncertainCost)
        addEntry(entryOf(byCoefficient, coefficient), column, multiply(share, part));
    }
  }
}
