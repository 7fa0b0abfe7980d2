import type { SourceSpan, SourceFile } from '../../../algebra/fault';
import type { Formula } from '../../../algebra/loops';
import { indexedName, type Tuple } from '../../../algebra/members';
import { Parameter } from '../../../algebra/parameter';
import { ListedSet, type TupleSet } from '../../../algebra/sets';
import { firstOutside } from '../../../algebra/set-operations';
import type { SetTarget } from '../data/read-data';
import { placeAt } from '../data/scanner';
import type { GmplCompiler, Indexing, SetFormula } from '../evaluate/compiler';
import { setOfDimension } from '../evaluate/conditions';
import { checkDimension } from '../evaluate/domains';
import type { GmplScope, SetEntity } from '../evaluate/scope';
import { counted, tupleText } from '../fault';
import type { Declaration } from '../syntax/tree';
import { attributeOf, dataFault, recursiveDomain } from './attributes';

interface GivenSet {
  subscripts: Tuple;
  place: SourceSpan;
  set: ListedSet;
  /** Where each tuple stands in its file. */
  offsets: number[];
}

/** A `set` statement: one set or a family, from data or from a formula. */
export class DeclaredSet implements SetEntity {
  readonly kind = 'set';
  readonly name: string;
  readonly place: SourceSpan;
  readonly arity: number;
  readonly domain: () => TupleSet;
  dimension = 1;
  private readonly scope: GmplScope;
  private readonly isComputed: boolean;
  private readonly supersets: Formula<TupleSet>[] = [];
  private formula?: Formula<TupleSet>;
  private readonly given = new Map<string, GivenSet>();
  private givenByEntry?: Map<number, GivenSet>;
  private readonly built: TupleSet[] = [];
  /** Each entry's place in `built`. As a parameter, it has the guards against circles and deep recursion. */
  private readonly numbers: Parameter;

  constructor(statement: Declaration, domain: Indexing, compiler: GmplCompiler) {
    const scope = (this.scope = compiler.scope);
    const name = (this.name = statement.name.name);
    const place = (this.place = scope.place(statement.name));
    this.arity = domain.set.dimension;
    this.domain = recursiveDomain(statement, domain, scope);
    this.isComputed = attributeOf(statement, ':=') !== undefined;
    const compute = (entry: number): number => this.built.push(this.build(entry)) - 1;
    this.numbers = new Parameter({ name, place, domain: this.domain, compute, reads: [] });
    this.numbers.reads.push(this.numbers);
    scope.declare(statement.name, this);
    this.readAttributes(statement, compiler);
  }

  private readAttributes(statement: Declaration, compiler: GmplCompiler): void {
    const stated = attributeOf(statement, 'dimen')?.value;
    if (stated)
      checkDimension((this.dimension = stated.kind === 'number' ? Number(stated.text) : 0), stated, this.scope);
    let isKnown = stated !== undefined;
    for (const { word, value } of statement.attributes) {
      if (word === 'dimen') continue;
      const set: SetFormula = isKnown ? setOfDimension(value!, this.dimension, compiler) : compiler.set(value!);
      [this.dimension, isKnown] = [set.dimension, true];
      if (word === ':=' || word === 'default') this.formula = set.at;
      else this.supersets.push(set.at);
    }
  }

  at(entry: number): TupleSet {
    return this.built[this.numbers.at(entry) as number];
  }

  /** Takes the data for one set of the family. */
  open(subscripts: Tuple, place: SourceSpan, file: SourceFile): SetTarget {
    const { name, dimension } = this;
    const key = JSON.stringify(subscripts);
    if (this.isComputed) throw dataFault(place, `The model computes '${name}' with ':=', so it takes no data.`);
    if (subscripts.length !== this.arity)
      throw dataFault(place, `'${name}' takes ${counted(this.arity, 'subscript')}.`);
    if (this.given.has(key)) throw dataFault(place, `'${indexedName(name, subscripts)}' has data already.`);
    const given: GivenSet = { subscripts, place: { ...place, file }, set: new ListedSet(dimension), offsets: [] };
    this.given.set(key, given);
    this.givenByEntry = undefined;
    return {
      dimension,
      add(tuple, at) {
        if (!given.set.add(tuple)) throw dataFault(placeAt(file, at), `${tupleText(tuple)} is in '${name}' twice.`);
        given.offsets.push(at);
      },
    };
  }

  private locateData(): Map<number, GivenSet> {
    const entries = [...this.given.values()].map((given): [number, GivenSet] => {
      const entry = this.domain().entryOf(given.subscripts);
      if (entry >= 0) return [entry, given];
      throw dataFault(
        given.place,
        `'${indexedName(this.name, given.subscripts)}' is outside the domain of '${this.name}'.`,
      );
    });
    return new Map(entries);
  }

  private build(entry: number): TupleSet {
    const given = (this.givenByEntry ??= this.locateData()).get(entry);
    const frame = this.domain().tupleAt(entry);
    const set = given?.set ?? this.formula?.(frame);
    if (!set) throw dataFault(this.place, `The set '${this.numbers.nameAt(entry)}' has no data.`);
    for (const superset of set.size > 0 ? this.supersets : []) {
      const stray = firstOutside(set, superset(frame), this.scope.budget, this.place);
      if (!stray) continue;
      const place = given ? placeAt(given.place.file!, given.offsets[set.entryOf(stray)]) : this.place;
      throw dataFault(
        place,
        `${tupleText(stray)} is not in the set that '${this.numbers.nameAt(entry)}' must lie within.`,
      );
    }
    return set;
  }
}
