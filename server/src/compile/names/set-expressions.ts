import { Fault } from '../../algebra/fault';
import type { Formula } from '../../algebra/loops';
import { RangeSet, TupleSet } from '../../algebra/sets';
import { countText } from '../../numbers/format';
import { suggest } from '../../syntax/spelling';
import { baseOf, mentionedIn, type Membership, type SetNode } from '../../syntax/tree';
import { NameCompiler } from './lookups';

export const dependsOnIndex = (node: Parameters<typeof mentionedIn>[0], compiler: NameCompiler): boolean =>
  compiler.dummies.size > 0 && mentionedIn(node).some((one) => compiler.dummyOf(one));

function anySet(node: SetNode, compiler: NameCompiler): Formula<TupleSet> {
  const { scope, lookups } = compiler;
  if (node.kind === 'range') {
    const [first, last] = [lookups.wholeNumber(node.first), lookups.wholeNumber(node.last)];
    return (frame) => {
      const range = new RangeSet(first(frame), last(frame));
      scope.budget.expect(range.size, 'members', 'members', node);
      return range;
    };
  }
  const base = baseOf(node);
  const named = scope.sets.get(base.name);
  if (!named) {
    if (scope.broken.has(base.name) || scope.lacksImport) return compiler.giveUp();
    const { hint, fixes } = suggest(base, scope.sets.keys());
    const advice = hint || ` Define it with 'set ${base.name} = …', or as a table.`;
    return compiler.fail('unknown-name', base, `There is no set '${base.name}'.${advice}`, fixes);
  }
  const given = node.kind === 'indexed' ? node.indices.length : 0;
  if (given !== named.arity)
    return compiler.fail('bad-index', node, `The set '${base.name}' takes ${named.arity} indices, not ${given}.`);
  const index = lookups.index(node);
  return (frame) => {
    const set = named.at(index(frame));
    if (given === 0) scope.setNames.set(set, base.name);
    return set;
  };
}

/** A set that does not depend on the frame is worked out once. */
export function compileSet(node: SetNode, compiler: NameCompiler): Formula<TupleSet> {
  const set = anySet(node, compiler);
  let fixed: TupleSet | undefined;
  return dependsOnIndex(node, compiler) ? set : (frame) => (fixed ??= set(frame));
}

/** The set of `(p, c) in ROUTES`, checked to have as many parts. */
export function setOf(membership: Membership, compiler: NameCompiler): Formula<TupleSet> {
  const setIn = compileSet(membership.set, compiler);
  const { length } = membership.tuple.parts;
  return (frame) => {
    const set = setIn(frame);
    if (set.dimension === length) return set;
    const example =
      set.dimension === 1 ? 'i' : `(${Array.from({ length: set.dimension }, (_, at) => `i${at + 1}`).join(', ')})`;
    const reason = `Each member of this set has ${countText(set.dimension, 'part')}: write '${example} in …'.`;
    throw new Fault('bad-index', membership, reason);
  };
}
