import type { SizeLimits } from '../../algebra/budget';
import { Fault } from '../../algebra/fault';
import { certainCount, loopOver, type Formula, type Binding, type Loop } from '../../algebra/loops';
import { RangeSet, type TupleSet } from '../../algebra/sets';
import { countText } from '../../numbers/format';
import { baseOf, mentionedIn, type Domain, type Membership, type Name, type SetNode } from '../../syntax/tree';
import { suggest } from '../../syntax/spelling';
import type { Compiler } from './compiler';
import { compileCondition } from './conditions';
import { warnOfMemberName, warnOfOrphans } from './member-checks';

/** Runs a body once: the loop of a statement with no `for`. */
const ONCE: Loop = (frame, body, a, b) => body(frame, a!, b!) === true;

export const dependsOnIndex = (node: Parameters<typeof mentionedIn>[0], compiler: Compiler): boolean =>
  compiler.dummies.size > 0 && mentionedIn(node).some((one) => compiler.dummyOf(one));

function anySet(node: SetNode, compiler: Compiler): Formula<TupleSet> {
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
export function compileSet(node: SetNode, compiler: Compiler): Formula<TupleSet> {
  const set = anySet(node, compiler);
  let fixed: TupleSet | undefined;
  return dependsOnIndex(node, compiler) ? set : (frame) => (fixed ??= set(frame));
}

/** The set of `(p, c) in ROUTES`, checked to have as many parts. */
export function setOf(membership: Membership, compiler: Compiler): Formula<TupleSet> {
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

function generatorOf(binding: Membership, compiler: Compiler): Binding {
  const { parts } = binding.tuple;
  const isFixed = !dependsOnIndex(binding.set, compiler);
  const set = setOf(binding, compiler);
  const isNew = parts.map((part) => part.kind === 'name' && !part.quoted && !compiler.dummyOf(part));
  if (parts.length === 1 && !isNew[0])
    compiler.fail(
      'duplicate',
      binding.tuple,
      "This index is set already. Give it another name, or test it after 'if'.",
    );
  const given = parts.map((part, position) => (isNew[position] ? undefined : compiler.lookups.member(part)));
  parts.forEach((part, position) => warnOfOrphans(binding, position, compiler.dummyOf(part), compiler.scope));
  const positions = parts.map((part, position) => {
    if (given[position]) return given[position];
    const { name } = part as Name;
    if (compiler.dummies.has(name)) compiler.fail('duplicate', part, `The index '${name}' stands twice here.`);
    if (isFixed && parts.length > 1 && name.length > 2) warnOfMemberName(part as Name, position, set, compiler.scope);
    const slot = compiler.dummies.size;
    compiler.dummies.set(name, { slot, binding, position, set });
    return { name, slot };
  });
  return { set, positions, isFixed };
}

/** What each combination of a loop makes, for the limits on size. */
export interface Yield {
  limit: keyof SizeLimits;
  what: string;
}

const COMBINATIONS: Yield = { limit: 'steps', what: 'combinations of indices' };

/** Compiles a domain, and then what lies inside it. A runaway product of sets is refused before its first step. */
export function within<Inner>(
  domain: Domain | undefined,
  compiler: Compiler,
  inner: () => Inner,
  yields: (inner: Inner) => Yield | undefined = () => undefined,
): [Loop, Inner] {
  if (!domain) return [ONCE, inner()];
  const { dummies, enclosing, scope } = compiler;
  compiler.dummies = new Map(dummies);
  const generators = domain.bindings.map((binding) => generatorOf(binding, compiler));
  const all = [...enclosing, ...generators];
  const isCertain = !domain.condition && all.every((one) => one.isFixed && one.positions.every((at) => 'slot' in at));
  compiler.enclosing = [];
  const condition = domain.condition && compiler.written(() => compileCondition(domain.condition!, compiler));
  if (isCertain) compiler.enclosing = all;
  const result = inner();
  Object.assign(compiler, { dummies, enclosing });
  const { limit, what } = (isCertain && yields(result)) || COMBINATIONS;
  const loop = loopOver(generators, condition, scope.budget, domain);
  let isSized = false;
  const sized: Loop = (frame, body, a, b) => {
    if (!isSized) scope.budget.expect(certainCount(all, frame), limit, what, domain);
    isSized = true;
    return loop(frame, body, a, b);
  };
  return [sized, result];
}
