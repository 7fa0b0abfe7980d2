import type { LinearForm } from '../../algebra/linear';
import { ifSound } from '../faults';
import { isEquality } from '../rows/constraints';
import type { Draft } from '../uncertainty/draft';
import type { Definition, Definitions } from './definitions';
import { unimplied } from './implied';
import { Expansion } from './write-out';

/**
 * An equality with only limits in it is a balance, as a rule. But `total = 3 x + fee` is a cost total too, and files that
 * rely on that keep their figures. So these rows are written out if all can be at no loss: with no bound left out, and no
 * product of two uncertain numbers. `needed` are the definitions that are written out anyway.
 */
export function harmlessTotals(
  limitRows: number[],
  needed: Definition[],
  objective: LinearForm,
  definitions: Definitions,
  draft: Draft,
): Definition[] {
  const isNeeded = new Set(needed.map(({ row }) => row));
  const rows = new Set(limitRows.filter((row) => !isNeeded.has(row) && !definitions.repeats.has(row)));
  const own = [...rows].flatMap((row) => (isEquality(draft.written[row]) && definitions.byRow.get(row)) || []);
  if (own.length === 0 || own.length < rows.size) return [];
  const all = definitions.withUsers([...needed, ...own]);
  const losesBound = [...unimplied(all, definitions, draft).keys()].some(({ row }) => !isNeeded.has(row));
  return !losesBound && ifSound(() => new Expansion(all, draft).of(objective, draft.span)) ? own : [];
}
