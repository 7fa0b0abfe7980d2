import type { LinearForm } from '../../algebra/linear';
import { sameItems } from '../../algebra/same-items';
import { negated, over, type Affine } from '../../algebra/values';
import type { Variable } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import type { Draft } from '../uncertainty/draft';
import { limitOf, type Definition, type Definitions } from './definitions';
import { liesWithin, overlap, Extents, type Extent } from '../uncertainty/extents';
import { Expansion } from './write-out';

// Which bounds of totals follow from the signs of their terms.

/** The total as its definition gives it. */
export function solved({ variable, row }: Definition, { written, sites, scope }: Draft): LinearForm {
  const { columns, weights } = written[row];
  const own = columns.indexOf(variable);
  const divided = (value: Affine): Affine => over(value, weights[own], scope.arithmetic, sites[row].place) as Affine;
  return {
    columns: columns.toSpliced(own, 1),
    weights: weights.toSpliced(own, 1).map((weight) => negated(divided(weight))),
    constant: divided(limitOf(written[row])),
  };
}

const stated = ({ lower, upper }: Variable): Extent => [toNumber(lower), toNumber(upper)];

/** What the signs of a total's terms tell of its range. `expansions` are tried while its bounds do not follow. */
function rangeOf(
  definition: Definition,
  ofForm: (form: LinearForm) => Extent,
  expansions: (() => Expansion)[],
  draft: Draft,
): Extent {
  const form = solved(definition, draft);
  let range = ofForm(form);
  // Terms may cancel once they are written out, as a salvage value does against an investment.
  for (const expansion of expansions)
    if (!liesWithin(range, stated(draft.variables[definition.variable])))
      range = overlap(range, ofForm(expansion().of(form, draft.sites[definition.row].place)));
  return range;
}

/** The crisp equalities beneath the chosen definitions stay rows of the model, with their bounds, but they tell signs too. */
interface Beneath {
  chosen: Definition[];
  /** The chosen ones and those beneath. */
  all: Definition[];
  ranges: Map<number, Extent>;
}

/** No price bears on what is beneath, so it serves the next edit too. */
const lastBeneath = new WeakMap<Definitions, Beneath>();

function beneath(chosen: Definition[], definitions: Definitions, extents: Extents, draft: Draft): Beneath {
  const last = lastBeneath.get(definitions);
  if (last && sameItems(last.chosen, chosen)) return last;
  const [isChosen, ranges] = [new Set(chosen.map(({ variable }) => variable)), new Map<number, Extent>()];
  const all = definitions.behind([...isChosen]).filter((one) => isChosen.has(one.variable) || !one.isPushed);
  const ofColumn = (column: number): Extent => ranges.get(column) ?? stated(draft.variables[column]);
  for (const one of all.toReversed())
    if (!isChosen.has(one.variable))
      ranges.set(one.variable, overlap(extents.ofForm(solved(one, draft), ofColumn), ofColumn(one.variable)));
  lastBeneath.set(definitions, { chosen, all, ranges });
  return { chosen, all, ranges };
}

function unimpliedOver(chosen: Definition[], definitions: Definitions, draft: Draft): Map<Definition, Extent> {
  const [extents, ranges] = [new Extents(draft.quantities), new Map<number, Extent>()];
  const { all, ranges: crisp } = beneath(chosen, definitions, extents, draft);
  const ofColumn = (column: number): Extent =>
    ranges.get(column) ?? crisp.get(column) ?? stated(draft.variables[column]);
  const expansions = (all.length > chosen.length ? [chosen, all] : [chosen]).map((through) => {
    let expansion: Expansion | undefined;
    return (): Expansion => (expansion ??= new Expansion(through, draft));
  });
  const found = new Map<Definition, Extent>();
  for (const definition of chosen.toReversed()) {
    const range = rangeOf(definition, (form) => extents.ofForm(form, ofColumn), expansions, draft);
    if (!liesWithin(range, stated(draft.variables[definition.variable]))) found.set(definition, range);
    ranges.set(definition.variable, range);
  }
  return found;
}

/** The totals whose bounds the signs of their terms do not imply, each with its range. */
export function unimplied(chosen: Definition[], definitions: Definitions, draft: Draft): Map<Definition, Extent> {
  const doubtful = unimpliedOver(chosen, definitions, draft);
  const mayTellMore = doubtful.size > 0 && definitions.finished() !== definitions;
  return mayTellMore ? unimpliedOver(chosen, definitions.finished(), draft) : doubtful;
}
