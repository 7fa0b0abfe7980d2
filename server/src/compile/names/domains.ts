import type { SizeLimits } from '../../algebra/budget';
import {
  certainCount,
  isOverFixedSet,
  loopOver,
  sizeOfDomain,
  type Binding,
  type DomainSize,
  type Loop,
} from '../../algebra/loops';
import type { Domain, Membership, Name } from '../../syntax/tree';
import { compileCondition } from './conditions';
import { NameCompiler } from './lookups';
import { warnOfMemberName, warnOfOrphans } from './member-checks';
import { dependsOnIndex, setOf } from './set-expressions';

/** Runs a body once: the loop of a statement with no `for`. */
const ONCE: Loop = (frame, body, a, b) => body(frame, a!, b!) === true;

function generatorOf(binding: Membership, compiler: NameCompiler): Binding {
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
  compiler: NameCompiler,
  inner: () => Inner,
  yields: (inner: Inner) => Yield | undefined = () => undefined,
): [Loop, Inner, counting: () => DomainSize & { loop?: Loop }] {
  if (!domain) return [ONCE, inner(), () => ({ least: 1, most: 1 })];
  const { dummies, enclosing, around, scope } = compiler;
  compiler.dummies = new Map(dummies);
  const generators = domain.bindings.map((binding) => generatorOf(binding, compiler));
  const all = [...enclosing, ...generators];
  const isCertain = !domain.condition && all.every(isOverFixedSet);
  compiler.enclosing = [];
  compiler.around = [...around, loopOver(generators, undefined, scope.budget, domain)];
  const condition = domain.condition && compileCondition(domain.condition, compiler);
  const loop = loopOver(generators, condition, scope.budget, domain);
  compiler.around = [...around, loop];
  if (isCertain) compiler.enclosing = all;
  const result = inner();
  Object.assign(compiler, { dummies, enclosing, around });
  const { limit, what } = (isCertain && yields(result)) || COMBINATIONS;
  let isSized = false;
  const sized: Loop = (frame, body, a, b) => {
    if (!isSized) scope.budget.expect(certainCount(all, frame), limit, what, domain);
    isSized = true;
    return loop(frame, body, a, b);
  };
  return [sized, result, () => ({ ...sizeOfDomain(generators, condition !== undefined), loop })];
}
