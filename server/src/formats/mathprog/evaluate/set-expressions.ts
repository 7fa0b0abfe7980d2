import { tupleFormula, type Formula } from '../../../algebra/loops';
import { collected, combined, type SetOperation } from '../../../algebra/set-operations';
import { ListedSet, RangeSet, type TupleSet } from '../../../algebra/sets';
import { tupleText } from '../fault';
import { operandsOf, type Braces, type GmplNode, type NodeOf } from '../syntax/tree';
import { compileChoice, shapingNumber } from './choices';
import type { GmplCompiler, SetFormula } from './compiler';
import { partsOf, setOfDimension } from './conditions';
import { checkedProduct, isIndexing } from './domains';
import { entityOf, entryFormula, isSet } from './references';

export function compileSet(node: GmplNode, compiler: GmplCompiler): SetFormula {
  const { scope } = compiler;
  if (node.kind === 'reference' && !scope.indices.includes(node.name.name)) {
    const entity = entityOf(node.name, scope);
    if (entity.kind !== 'set' || node.suffix) throw scope.fault(node, 'A set is needed here.');
    const entry = entryFormula(node, entity, compiler);
    if (entity.arity > 0) return { dimension: entity.dimension, at: (frame) => entity.at(entry(frame)) };
    let set: TupleSet | undefined;
    return { dimension: entity.dimension, at: () => (set ??= entity.at(0)) };
  }
  let dimension = 0;
  const at = scope.remembered(() => {
    const set = built(node, compiler);
    dimension = set.dimension;
    return set.at;
  });
  return { dimension, at };
}

function built(node: GmplNode, compiler: GmplCompiler): SetFormula {
  const { scope } = compiler;
  if (node.kind === 'braces')
    return isIndexing(node, scope) ? compiler.over(node, ({ set }) => set) : literal(node, compiler);
  if (node.kind === 'if') {
    if (!node.otherwise) throw scope.fault(node, "A choice between sets needs its 'else'.");
    let dimension = 0;
    const branchOf = (part: GmplNode): SetFormula =>
      dimension ? setOfDimension(part, dimension, compiler) : compiler.set(part);
    const chosen = compileChoice(node, (part) => ({ dimension } = branchOf(part)), undefined, compiler);
    return { dimension, at: (frame) => chosen(frame)!.at(frame) };
  }
  if (node.kind === 'iterated' && isSet(node, scope)) {
    return compiler.over(node.domain, ({ loop }) => {
      const parts = partsOf(node.body).map((part) => compiler.member(part));
      return {
        dimension: parts.length,
        at: collected(loop, tupleFormula(parts), parts.length, scope.budget, scope.place(node)),
      };
    });
  }
  if (node.kind !== 'chain' || !isSet(node, scope)) throw scope.fault(node, 'A set is needed here.');
  const { operator } = node.links[0];
  if (operator === '..' || operator === 'by') return { dimension: 1, at: range(node, compiler) };
  return operator === 'cross' ? product(node, compiler) : operation(node, compiler);
}

function literal(node: Braces, compiler: GmplCompiler): SetFormula {
  const { scope } = compiler;
  const dimension = node.items.length > 0 ? partsOf(node.items[0]).length : 1;
  const tuples = node.items.map((item) => {
    if (partsOf(item).length !== dimension) throw scope.fault(item, 'The tuples of a set have one length.');
    return tupleFormula(partsOf(item).map((part) => compiler.member(part)));
  });
  const at: Formula<TupleSet> = (frame) => {
    const set = new ListedSet(dimension);
    tuples.forEach((tuple, index) => {
      if (set.add(tuple(frame))) return;
      throw scope.fault(node.items[index], `${tupleText(tuple(frame))} is in this set twice.`, 'import-data');
    });
    return set;
  };
  return { dimension, at };
}

function range(node: NodeOf<'chain'>, compiler: GmplCompiler): Formula<TupleSet> {
  const { scope } = compiler;
  if (!/^\.\.(,by)?$/.test(node.links.map(({ operator }) => operator).join())) {
    throw scope.fault(node, "A range reads 'first .. last' or 'first .. last by step'.");
  }
  const [first, last, stepIn] = operandsOf(node).map((part) => shapingNumber(part, compiler));
  return (frame) => {
    const step = stepIn ? stepIn(frame) : 1;
    if (step === 0) throw scope.fault(node, 'The step of a range cannot be 0.', 'number-range');
    const set = new RangeSet(first(frame), last(frame), step);
    if (Number.isSafeInteger(set.size)) return set;
    throw scope.fault(node, 'This range has too many members.', 'too-large');
  };
}

function product(node: NodeOf<'chain'>, compiler: GmplCompiler): SetFormula {
  const factors = operandsOf(node).map((factor) => compiler.set(factor));
  return checkedProduct(factors, node, compiler.scope);
}

function operation(node: NodeOf<'chain'>, compiler: GmplCompiler): SetFormula {
  const { scope } = compiler;
  const { dimension, at: first } = compiler.set(node.first);
  const others = node.links.map(({ operand }) => setOfDimension(operand, dimension, compiler).at);
  const place = scope.place(node);
  const at: Formula<TupleSet> = (frame) =>
    node.links.reduce(
      (set, { operator }, index) => combined(set, operator as SetOperation, others[index](frame), scope.budget, place),
      first(frame),
    );
  return { dimension, at };
}
