import { loopOver, sizeOfDomain, type Binding } from '../../../algebra/loops';
import { collected } from '../../../algebra/set-operations';
import { ListedSet, productOf, SCALAR } from '../../../algebra/sets';
import type { Span } from '../../../syntax/diagnostic';
import type { Braces, GmplNode, NodeOf } from '../syntax/tree';
import { shapingCondition } from './choices';
import type { GmplCompiler, Indexing, SetFormula } from './compiler';
import { partsOf, setOfDimension } from './conditions';
import { isSet } from './references';
import type { GmplScope } from './scope';

const MOST_DIMENSIONS = 20;

const NO_DOMAIN: Indexing = {
  loop: (frame, body, a, b) => body(frame, a!, b!) === true,
  set: { dimension: 0, at: () => SCALAR },
  size: () => ({ least: 1, most: 1 }),
};

const isEntry = (node: GmplNode): node is NodeOf<'chain'> =>
  node.kind === 'chain' && node.links.length === 1 && node.links[0].operator === 'in';

/** Whether braces hold an indexing expression, and not a list of members. */
export const isIndexing = ({ items: [first], condition }: Braces, scope: GmplScope): boolean =>
  first !== undefined && (condition !== undefined || isEntry(first) || isSet(first, scope));

export function checkDimension(dimension: number, span: Span, scope: GmplScope): void {
  if (!(Number.isInteger(dimension) && dimension >= 1 && dimension <= MOST_DIMENSIONS)) {
    throw scope.fault(span, `A tuple has from 1 to ${MOST_DIMENSIONS} members.`);
  }
}

/** A product is never written out, but its entries must still be countable. */
export function checkedProduct(factors: SetFormula[], span: Span, scope: GmplScope): SetFormula {
  const dimension = factors.reduce((sum, factor) => sum + factor.dimension, 0);
  checkDimension(dimension, span, scope);
  return {
    dimension,
    at(frame) {
      // As in GLPK, the sets after an empty one are never reached, and so need no data.
      if (factors.some((factor) => factor.at(frame).size === 0)) return new ListedSet(dimension);
      const set = productOf(factors.map((factor) => factor.at(frame)));
      if (Number.isSafeInteger(set.size)) return set;
      throw scope.fault(span, 'This product of sets has too many members.', 'too-large');
    },
  };
}

interface IndexingEntry extends Binding {
  dimension: number;
  /** The indices that its set depends on. */
  slots: number[];
}

/** Compiles `S`, `i in S` or `(i, j - 1) in S`, and brings its new indices into scope. */
function enter(node: GmplNode, compiler: GmplCompiler): IndexingEntry {
  const { scope } = compiler;
  const parts = isEntry(node) ? partsOf(node.first) : undefined;
  const { result: set, slots } = scope.tracking(() =>
    isEntry(node) ? setOfDimension(node.links[0].operand, parts!.length, compiler) : compiler.set(node),
  );
  const named = parts?.map((part) => {
    const isBare = part.kind === 'reference' && part.subscripts.length === 0 && !part.suffix;
    if (isBare && scope.isFree(part.name.name)) return part.name.name;
    if (parts.length === 1) throw scope.fault(part, 'A dummy index needs a name that is not in use.');
    return compiler.member(part);
  });
  const positions = (named ?? new Array<string>(set.dimension).fill('')).map((name) => {
    if (typeof name !== 'string') return name;
    if (name && !scope.isFree(name)) throw scope.fault(node, `The index '${name}' stands here twice.`, 'duplicate');
    return { name, slot: scope.indices.push(name) - 1 };
  });
  return { set: set.at, dimension: set.dimension, positions, slots, isFixed: slots.length === 0 };
}

export function compileOver<Result>(
  node: Braces | undefined,
  body: (domain: Indexing) => Result,
  compiler: GmplCompiler,
): Result {
  if (!node) return body(NO_DOMAIN);
  const { scope } = compiler;
  const { budget, indices } = scope;
  const [outer, place] = [indices.length, scope.place(node)];
  const entries: IndexingEntry[] = [];
  for (const item of node.items)
    entries.push(scope.inside(loopOver([...entries], undefined, budget, place), () => enter(item, compiler)));
  const end = indices.length;
  if (end === outer) throw scope.fault(node, 'An indexing expression needs a new dummy index.');
  checkDimension(end - outer, node, scope);
  const { condition } = node;
  const whole = loopOver(entries, undefined, budget, place);
  const loop = condition
    ? loopOver(
        entries,
        scope.inside(whole, () => shapingCondition(condition, compiler)),
        budget,
        place,
      )
    : whole;
  const areIndependent = entries.every(
    ({ positions, slots }) =>
      slots.every((slot) => slot < outer) && positions.every((one) => typeof one !== 'function'),
  );
  const isProduct = areIndependent && !condition;
  const set = isProduct
    ? checkedProduct(
        entries.map(({ dimension, set: at }) => ({ dimension, at })),
        node,
        scope,
      )
    : { dimension: end - outer, at: collected(loop, (frame) => frame.slice(outer, end), end - outer, budget, place) };
  const result = scope.inside(loop, () =>
    body({ loop, set, size: () => sizeOfDomain(entries, condition !== undefined) }),
  );
  indices.length = outer;
  return result;
}
