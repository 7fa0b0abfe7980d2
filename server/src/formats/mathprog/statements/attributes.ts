import { Fault, type SourceSpan } from '../../../algebra/fault';
import type { TupleSet } from '../../../algebra/sets';
import type { Indexing } from '../evaluate/compiler';
import type { GmplScope } from '../evaluate/scope';
import type { Attribute, Declaration } from '../syntax/tree';

const FLAGS = ['integer', 'binary', 'logical', 'symbolic'];

const ALLOWED = {
  set: ['dimen', 'within', 'in', ':=', 'default'],
  param: [...FLAGS, '<', '<=', '=', '>=', '>', '<>', 'in', ':=', 'default'],
  var: ['integer', 'binary', 'logical', '>=', '<=', '='],
};

/** A declaration has at most one attribute of each group. */
const EXCLUSIVE = {
  set: [['dimen'], [':=', 'default']],
  param: [[':=', 'default'], ...FLAGS.slice(0, 3).map((flag) => [flag, 'symbolic'])],
  var: [
    ['>=', '='],
    ['<=', '='],
  ],
};

export function checkAttributes({ kind, attributes }: Declaration, scope: GmplScope): void {
  for (const attribute of attributes) {
    const { word, value } = attribute;
    if (!ALLOWED[kind].includes(word)) throw scope.fault(attribute, `'${word}' is no attribute of a '${kind}'.`);
    if (!value && !FLAGS.includes(word)) throw scope.fault(attribute, `Expected a value after '${word}'.`);
  }
  for (const group of EXCLUSIVE[kind]) {
    const [first, second] = attributes.filter(({ word }) => group.includes(word));
    if (second) throw scope.fault(second, `This cannot stand beside the '${first.word}' before it.`);
  }
}

export const attributeOf = ({ attributes }: Declaration, ...words: string[]): Attribute | undefined =>
  attributes.find(({ word }) => words.includes(word));

/** A statement's domain, worked out when it is first needed. Its tuples are the frames of the statement's formulas. */
export function lazyDomain({ set }: Indexing): () => TupleSet {
  let domain: TupleSet | undefined;
  return () => (domain ??= set.at([]));
}

/** A recursion may run through its whole domain, so there the domain counts as written out. */
export function recursiveDomain(statement: Declaration, domain: Indexing, scope: GmplScope): () => TupleSet {
  const [set, { name }] = [lazyDomain(domain), statement.name];
  const isRecursive = new RegExp(`\\b${name}\\s*\\[`).test(scope.file.text.slice(statement.name.end, statement.end));
  if (!isRecursive) return set;
  return () => {
    scope.budget.expect(set().size, 'members', 'entries of a recursion', scope.place(statement.domain ?? statement));
    return set();
  };
}

export const dataFault = (place: SourceSpan, reason: string): Fault => new Fault('import-data', place, reason);
