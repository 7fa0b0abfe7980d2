import { Fault } from '../../../algebra/fault';
import { tupleFormula, type Formula } from '../../../algebra/loops';
import { indexedName, type Member } from '../../../algebra/members';
import type { TupleSet } from '../../../algebra/sets';
import type { Affine } from '../../../algebra/values';
import { counted } from '../fault';
import type { GmplNode, GmplName, NodeOf } from '../syntax/tree';
import type { GmplCompiler } from './compiler';
import type { Entity, GmplScope } from './scope';

export function entityOf(name: GmplName, scope: GmplScope): Entity {
  const entity = scope.entities.get(name.name);
  if (entity) return entity;
  const other = [...scope.entities.keys()].find((one) => one.toLowerCase() === name.name.toLowerCase());
  throw scope.fault(
    name,
    `'${name.name}' is not declared above.${other ? ` Did you mean '${other}'?` : ''}`,
    'unknown-name',
  );
}

/** Most subscripts are plain indices. Reading those runs no other formula, so one array serves every call. */
function subscriptsFormula(subscripts: GmplNode[], compiler: GmplCompiler): Formula<Member[]> {
  const parts = subscripts.map((subscript) => compiler.member(subscript));
  const slots = subscripts.map((one) => (one.kind === 'reference' ? compiler.scope.useIndex(one.name.name) : -1));
  if (slots.includes(-1)) return tupleFormula(parts);
  const tuple: Member[] = slots.map(() => '');
  return (frame) => {
    for (let at = 0; at < slots.length; at++) tuple[at] = frame[slots[at]];
    return tuple;
  };
}

/** The entry of an entity's domain that a reference's subscripts name. */
export function entryFormula(node: NodeOf<'reference'>, entity: Entity, compiler: GmplCompiler): Formula<number> {
  const { name, arity } = entity;
  if (node.subscripts.length !== arity) {
    throw compiler.scope.fault(node, `'${name}' takes ${counted(arity, 'subscript')}, not ${node.subscripts.length}.`);
  }
  for (const condition of compiler.scope.conditionsOf.get(name)!) compiler.scope.conditions.add(condition);
  if (arity === 0) return () => 0;
  const place = compiler.scope.place(node);
  const tupleIn = subscriptsFormula(node.subscripts, compiler);
  let domain: TupleSet | undefined;
  return (frame) => {
    domain ??= entity.domain();
    const tuple = tupleIn(frame);
    const entry = domain.entryOf(tuple);
    if (entry >= 0) return entry;
    throw new Fault('outside-set', place, `'${indexedName(name, tuple)}' is outside the domain of '${name}'.`);
  };
}

/** `x[i].lb` or `x[i].ub`, of a variable or a row. */
export function boundFormula(node: NodeOf<'reference'>, compiler: GmplCompiler): Formula<Affine> {
  const { scope } = compiler;
  const entity = entityOf(node.name, scope);
  const suffix = node.suffix!;
  if (!('bounds' in entity)) throw scope.fault(suffix, `A ${entity.kind} has no suffix.`);
  if (!/^[lu]b$/.test(suffix.name)) throw scope.fault(suffix, "Only '.lb' and '.ub' can stand above 'solve'.");
  const entry = entryFormula(node, entity, compiler);
  const side = suffix.name === 'lb' ? 'lower' : 'upper';
  scope.noteReads(entity.reads);
  return (frame) => entity.bounds(entry(frame))[side];
}

const SET_OPERATORS = ['union', 'diff', 'symdiff', 'inter', 'cross', '..', 'by'];

export function isSet(node: GmplNode, scope: GmplScope): boolean {
  if (node.kind === 'reference') return scope.entities.get(node.name.name)?.kind === 'set';
  if (node.kind === 'chain') return SET_OPERATORS.includes(node.links[0].operator);
  if (node.kind === 'if') return isSet(node.then, scope);
  return node.kind === 'braces' || (node.kind === 'iterated' && node.operator === 'setof');
}
