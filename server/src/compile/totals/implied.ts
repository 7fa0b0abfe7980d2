import type { LinearForm } from '../../algebra/linear';
import { sameItems } from '../../algebra/same-items';
import { negated, over, type Affine } from '../../algebra/values';
import type { Draft } from '../uncertainty/draft';
import type { Definition, Definitions } from './definitions';
import { liesWithin, overlap, Extents, type Extent } from '../uncertainty/extents';
import { Expansion } from './write-out';

// Which bounds of totals follow from the signs of their terms.

/** The total as its definition gives it. */
export function solved({ variable, row }: Definition, { written, sites, scope }: Draft): LinearForm {
  const { columns, weights, lower } = written[row];
  const own = columns.indexOf(variable);
  const divided = (value: Affine): Affine => over(value, weights[own], scope.arithmetic, sites[row].place) as Affine;
  return {
    columns: columns.toSpliced(own, 1),
    weights: weights.toSpliced(own, 1).map((weight) => negated(divided(weight))),
    constant: divided(lower),
  };
}

/** What the signs of a total's terms tell of its range. `expansions` are tried while its bounds do not follow. */
function rangeOf(definition: Definition, ranges: Extents, expansions: (() => Expansion)[], draft: Draft): Extent {
  const { place } = draft.sites[definition.row];
  const form = solved(definition, draft);
  let range = ranges.ofForm(form, place);
  // Terms may cancel once they are written out, as a salvage value does against an investment.
  for (const expansion of expansions)
    if (!liesWithin(range, ranges.stated(definition.variable)))
      range = overlap(range, ranges.ofForm(expansion().of(form, place), place));
  return range;
}

/** The crisp definitions beneath the chosen ones stay rows of the model, with their bounds, but they tell signs too. */
interface Beneath {
  chosen: Definition[];
  /** How many definitions had been found. */
  known: number;
  /** The chosen ones and those beneath. */
  all: Definition[];
  ranges: Map<number, Extent>;
}

/** No price bears on what is beneath, so it serves the next edit too. */
const lastBeneath = new WeakMap<Definitions, Beneath>();

function beneath(chosen: Definition[], definitions: Definitions, draft: Draft): Beneath {
  const all = definitions.behind(chosen.map(({ variable }) => variable));
  const [isChosen, ranges] = [new Set(chosen), new Extents(draft)];
  for (const definition of all.toReversed()) {
    const { variable } = definition;
    if (!isChosen.has(definition))
      ranges.ofTotals.set(variable, overlap(rangeOf(definition, ranges, [], draft), ranges.stated(variable)));
  }
  const found = { chosen, known: definitions.found.length, all, ranges: ranges.ofTotals };
  lastBeneath.set(definitions, found);
  return found;
}

function unimpliedOver({ chosen, all, ranges: crisp }: Beneath, draft: Draft): Map<Definition, Extent> {
  const ranges = new Extents(draft, crisp);
  const expansions = (all.length > chosen.length ? [chosen, all] : [chosen]).map((through) => {
    let expansion: Expansion | undefined;
    return (): Expansion => (expansion ??= new Expansion(through, draft));
  });
  const found = new Map<Definition, Extent>();
  for (const definition of chosen.toReversed()) {
    const range = rangeOf(definition, ranges, expansions, draft);
    if (!liesWithin(range, ranges.stated(definition.variable))) found.set(definition, range);
    ranges.ofTotals.set(definition.variable, range);
  }
  return found;
}

/** The totals whose bounds the signs of their terms do not imply, each with its range. */
export function unimplied(chosen: Definition[], definitions: Definitions, draft: Draft): Map<Definition, Extent> {
  const last = lastBeneath.get(definitions);
  const first = last && sameItems(last.chosen, chosen) ? last : beneath(chosen, definitions, draft);
  const doubtful = unimpliedOver(first, draft);
  const mayTellMore = doubtful.size > 0 && definitions.search().found.length > first.known;
  return mayTellMore ? unimpliedOver(beneath(chosen, definitions, draft), draft) : doubtful;
}
