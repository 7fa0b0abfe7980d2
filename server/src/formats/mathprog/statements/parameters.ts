import type { SourceSpan, SourceFile } from '../../../algebra/fault';
import type { Formula, Frame } from '../../../algebra/loops';
import { indexedName, type Member } from '../../../algebra/members';
import { Parameter, type Datum } from '../../../algebra/parameter';
import type { TupleSet } from '../../../algebra/sets';
import type { Value } from '../../../algebra/values';
import type { ParameterTarget } from '../data/read-data';
import { placeAt } from '../data/scanner';
import type { GmplCompiler, Indexing } from '../evaluate/compiler';
import { COMPARISONS, setOfDimension } from '../evaluate/conditions';
import { endless } from '../evaluate/functions';
import type { ParameterEntity } from '../evaluate/scope';
import { memberText } from '../fault';
import type { Attribute, ComparisonOperator, Declaration } from '../syntax/tree';
import { attributeOf, dataFault, recursiveDomain } from './attributes';

/** What a value should have been, if it is not. */
type Restriction = (value: Member, frame: Frame) => string | false;

function restrictionOf(
  { word, value }: Attribute,
  isSymbolic: boolean,
  compiler: GmplCompiler,
): Restriction | undefined {
  if (word === 'integer') return (number) => !Number.isInteger(number) && 'a whole number';
  if (word === 'binary' || word === 'logical') return (number) => number !== 0 && number !== 1 && '0 or 1';
  if (word === 'in') {
    const set = setOfDimension(value!, 1, compiler).at;
    const wanted = `in ${compiler.scope.file.text.slice(value!.start, value!.end).replace(/\s+/g, ' ')}`;
    return (member, frame) => !set(frame).has([member]) && wanted;
  }
  if (!(word in COMPARISONS)) return undefined;
  const limit = isSymbolic ? compiler.member(value!) : compiler.number(value!);
  return (member, frame) =>
    !COMPARISONS[word as ComparisonOperator](member, limit(frame)) && `${word} ${memberText(limit(frame))}`;
}

/** The records of a data block or a table, as they were read. */
interface GivenValues {
  file: SourceFile;
  members: Member[];
  values: Member[];
  offsets: number[];
  fallback?: { value: Member; at: number };
}

/** A `param` statement. As in GLPK, its data is checked when the parameter is first used, and then all of it. */
export class DeclaredParameter implements ParameterEntity {
  readonly kind = 'parameter';
  readonly name: string;
  readonly place: SourceSpan;
  readonly arity: number;
  readonly domain: () => TupleSet;
  readonly tied: Parameter;
  /** The same entries, never uncertain. */
  private readonly plain: Parameter;
  private readonly isSymbolic: boolean;
  private readonly source?: Attribute;
  private readonly formula?: { written: Formula<Member>; tied: Formula<Value> };
  private readonly restrictions: Restriction[];
  private given?: GivenValues;
  /** For each entry that has data, the number of its record. */
  private records?: Map<number, number>;

  constructor(statement: Declaration, domain: Indexing, compiler: GmplCompiler) {
    const { scope } = compiler;
    const name = (this.name = statement.name.name);
    const place = (this.place = scope.place(statement.name));
    this.arity = domain.set.dimension;
    this.domain = recursiveDomain(statement, domain, scope);
    scope.declare(statement.name, this);
    const common = { name, place, domain: this.domain };
    this.plain = new Parameter({ ...common, reads: [], compute: (entry) => this.writtenAt(entry) });
    this.tied = new Parameter({ ...common, reads: [], compute: (entry) => this.tiedAt(entry) });
    this.isSymbolic = attributeOf(statement, 'symbolic') !== undefined;
    this.restrictions = statement.attributes.flatMap((one) => restrictionOf(one, this.isSymbolic, compiler) ?? []);
    this.source = attributeOf(statement, ':=', 'default');
    const node = this.source?.value;
    if (!node) return;
    const { result: tied, reads } = scope.tracking(() => compiler.value(node));
    this.formula = { written: this.isSymbolic ? compiler.member(node) : compiler.number(node), tied };
    if (node.kind === 'number') return;
    // A parameter that reads itself keeps what it has computed.
    this.plain.reads.push(this.plain);
    this.tied.reads.push(...new Set([this.tied, ...reads]));
  }

  written(entry: number): Member {
    return this.plain.definedAt(entry) as Member;
  }

  open(place: SourceSpan, file: SourceFile): ParameterTarget {
    const { name, source } = this;
    if (source?.word === ':=') throw dataFault(place, `The model computes '${name}' with ':=', so it takes no data.`);
    if (this.given) throw dataFault(place, `'${name}' has data already.`);
    const given: GivenValues = (this.given = { file, members: [], values: [], offsets: [] });
    this.records = undefined;
    const checked = (value: Member, at: number): Member => {
      if (this.isSymbolic || typeof value === 'number') return value;
      throw dataFault(placeAt(file, at), `'${name}' holds numbers, but this is the text ${memberText(value)}.`);
    };
    return {
      dimension: this.arity,
      setDefault(value, at) {
        if (source) throw dataFault(placeAt(file, at), `'${name}' has a default in the model already.`);
        given.fallback = { value: checked(value, at), at };
      },
      put(tuple, value, at) {
        for (const member of tuple) given.members.push(member);
        given.values.push(checked(value, at));
        given.offsets.push(at);
      },
    };
  }

  private locateData(): Map<number, number> {
    const { given, arity, name } = this;
    const records = new Map<number, number>();
    given?.offsets.forEach((at, record) => {
      const tuple = given.members.slice(record * arity, (record + 1) * arity);
      const entry = this.domain().entryOf(tuple);
      const wrong = entry < 0 ? `is outside the domain of '${name}'` : records.has(entry) && 'has a value already';
      if (wrong) throw dataFault(placeAt(given.file, at), `'${indexedName(name, tuple)}' ${wrong}.`);
      records.set(entry, record);
    });
    // A restriction may read this very parameter.
    this.records = records;
    try {
      records.forEach((record, entry) => this.restricted(given!.values[record], entry, given!.offsets[record]));
    } catch (fault) {
      this.records = undefined;
      throw fault;
    }
    return records;
  }

  private restricted(value: Member, entry: number, at?: number): Member {
    if (this.restrictions.length === 0) return value;
    const frame = this.domain().tupleAt(entry);
    for (const restriction of this.restrictions) {
      const wanted = restriction(value, frame);
      if (!wanted) continue;
      const place = at === undefined ? this.place : placeAt(this.given!.file, at);
      throw dataFault(place, `'${this.plain.nameAt(entry)}' is ${memberText(value)}, but must be ${wanted}.`);
    }
    return value;
  }

  private writtenAt(entry: number): Member {
    const { given, formula } = this;
    const record = (this.records ?? this.locateData()).get(entry);
    if (record !== undefined) return given!.values[record];
    if (given?.fallback) return this.restricted(given.fallback.value, entry, given.fallback.at);
    if (formula) return this.restricted(formula.written(this.domain().tupleAt(entry)), entry);
    throw dataFault(this.place, `'${this.plain.nameAt(entry)}' has no value: there is no data for it, and no default.`);
  }

  private tiedAt(entry: number): Datum {
    const isData = this.tied.reads.length === 0;
    const written = isData ? this.writtenAt(entry) : this.written(entry);
    if (typeof written === 'string') return written;
    if (isData || this.records!.has(entry) || endless(written) !== written) return endless(written);
    const tied = this.formula!.tied(this.domain().tupleAt(entry));
    // Only the written value knows the difference of two infinities.
    return Number.isNaN(tied) ? written : tied;
  }
}
