import { Fault } from '../../algebra/fault';
import { tupleFormula, type Formula, type Frame } from '../../algebra/loops';
import type { Member, Tuple } from '../../algebra/members';
import type { Parameter } from '../../algebra/parameter';
import type { TupleSet } from '../../algebra/sets';
import type { Exact } from '../../numbers/exact';
import { exactText, listText } from '../../numbers/format';
import { replaceFix } from '../../syntax/diagnostic';
import { suggest } from '../../syntax/spelling';
import { nameText } from '../../syntax/tokens';
import { baseOf, indicesOf, referencesIn, type Expression, type Reference } from '../../syntax/tree';
import { checkArity, outside } from './index-faults';
import { memberOf } from './key-set';
import { warnOfMisspeltKey } from './member-checks';
import type { Meaning } from './scope';
import type { DataColumn, DataTable } from './tables';
import { Unit } from './unit';

/** One entry of a parameter. For `FOODS[f, n]` the column depends on the frame. */
export interface Lookup {
  parameter: Formula<Parameter>;
  column?: Formula<DataColumn>;
  entry: Formula<number>;
}

/** Compiles indices, and finds the entries that they name. */
export class Lookups {
  constructor(private readonly compiler: Unit) {}

  /** A bare name is an index that is set, or else a constant, or else a member. `isMember` overrules the constant. */
  member(expression: Expression, isMember?: (member: string) => boolean): Formula<Member> {
    const { compiler } = this;
    const dummy = compiler.dummyOf(expression);
    if (dummy) return (frame) => frame[dummy.slot];
    if (expression.kind === 'wildcard')
      return compiler.fail('bad-index', expression, "'*' stands for every member only on the left of '~'.");
    if (expression.kind === 'name' || expression.kind === 'indexed') {
      const meaning = compiler.meaningOf(expression) as Meaning;
      if (compiler.filtered?.has(expression)) return this.datum(expression, meaning);
      if (expression.kind === 'name') {
        const literal = memberOf(expression.name);
        const isConstant = meaning.kind === 'parameter' || meaning.kind === 'unknown';
        if (expression.quoted || !isConstant) return () => literal;
        const constant = this.datum(expression, meaning);
        const takesIndex = (): boolean => meaning.kind === 'parameter' && meaning.parameter.domain.dimension > 0;
        let isLiteral: boolean | undefined;
        return (frame) => {
          isLiteral ??= isMember?.(expression.name) || takesIndex();
          return isLiteral ? literal : constant(frame);
        };
      }
      if (meaning.kind === 'parameter' || meaning.kind === 'table') return this.datum(expression, meaning);
    }
    return this.unquoted(expression) ?? this.wholeNumber(expression);
  }

  /** Refuses `Old-Town` or `New York`, unless a word in it is an index or a constant, which makes it a formula. */
  private unquoted(expression: Expression): Formula<Member> | undefined {
    const { compiler } = this;
    const names = referencesIn(expression);
    const isWord = (name: Reference): boolean => name.kind === 'name' && compiler.meaningOf(name).kind === 'variable';
    const text = compiler.scope.faults.text.slice(expression.start, expression.end);
    if (names.length === 0 || !names.every(isWord) || /[()"]|\s[-+*/]/.test(text) || compiler.scope.lacksImport)
      return undefined;
    const { hint, fixes } = suggest(baseOf(names[0]), [...compiler.scope.parameterNames(), ...compiler.dummies.keys()]);
    const reason = `'${baseOf(names[0]).name}' is no index and no constant. For a member with a sign or a space in it, write "${text}".${hint}`;
    return compiler.fail('not-constant', expression, reason, [
      replaceFix(`Write "${text}"`, expression, `"${text}"`),
      ...fixes,
    ]);
  }

  private datum(reference: Reference, meaning: Meaning): Formula<Member> {
    if (meaning.kind !== 'parameter' && meaning.kind !== 'table') return this.compiler.giveUp();
    const lookup = this.lookup(reference, meaning);
    const { column, entry } = lookup;
    if (column) return (frame) => column(frame).memberAt(entry(frame));
    const written = this.written(reference, lookup);
    return (frame) => {
      const datum = written(frame);
      return typeof datum === 'string' ? datum : this.whole(datum, reference);
    };
  }

  /** The written number of an entry, or the text of a symbolic one. */
  written(reference: Reference, { parameter, entry }: Lookup): Formula<Exact | string> {
    return (frame) => {
      const datum = parameter(frame).definedAt(entry(frame));
      return typeof datum === 'string' ? datum : this.compiler.writtenOf(datum, reference);
    };
  }

  wholeNumber(expression: Expression): Formula<number> {
    const number = this.compiler.number(expression);
    return (frame) => this.whole(number(frame), expression);
  }

  /** An imported set may hold any number. */
  private whole(value: Exact, place: Expression): number {
    if (typeof value === 'number' && (Number.isSafeInteger(value) || this.compiler.scope.imported)) return value;
    throw new Fault('bad-index', place, `This is ${exactText(value)}, but a whole number is needed here.`);
  }

  /** Each index as a member of a domain. A wildcard has no formula. */
  members(indices: Expression[], domain: () => TupleSet): (Formula<Member> | undefined)[] {
    return indices.map((index, position) => {
      const isMember = (name: string): boolean =>
        position < domain().dimension && domain().slice([position], [name]).length > 0;
      return index.kind === 'wildcard' ? undefined : this.member(index, isMember);
    });
  }

  index(reference: Reference): Formula<Tuple> {
    return tupleFormula(indicesOf(reference).map((index) => this.member(index)));
  }

  /** The entry of a domain that some indices name. With a default, that of a key with no row is negative. */
  entry(
    reference: Reference,
    domainOf: () => TupleSet,
    indices = indicesOf(reference),
    hasDefault = false,
  ): Formula<number> {
    const { scope } = this.compiler;
    const members = this.members(indices, domainOf);
    const indexIn = tupleFormula(members.map((member, at) => member ?? this.member(indices[at])));
    let domain: TupleSet | undefined;
    return (frame) => {
      const index = indexIn(frame);
      const entry = (domain ??= domainOf()).entryOf(index);
      if (entry >= 0) return entry;
      checkArity(reference, index.length, domain.dimension);
      if (hasDefault) return entry;
      throw outside(reference, index, domain, scope);
    };
  }

  /** The entries that match, where `*`, or having no indices, stands for every member. */
  entries(reference: Reference, domainOf: () => TupleSet, indices = indicesOf(reference)): Formula<Iterable<number>> {
    if (indices.length > 0 && indices.every(({ kind }) => kind !== 'wildcard')) {
      const entry = this.entry(reference, domainOf, indices);
      return (frame) => [entry(frame)];
    }
    const members = this.members(indices, domainOf);
    const positions = [...members.keys()].filter((position) => members[position]);
    const given = tupleFormula(members.filter((member) => member !== undefined));
    return (frame) => {
      const domain = domainOf();
      if (indices.length > 0) checkArity(reference, indices.length, domain.dimension);
      this.compiler.scope.budget.expect(domain.size, 'members', 'entries', reference);
      return positions.length > 0 ? domain.slice(positions, given(frame)) : new Array(domain.size).keys();
    };
  }

  /** The column that the last index of `FOODS[f, n]` names. */
  columnOf(reference: Reference, table: DataTable): Formula<DataColumn> {
    const indices = indicesOf(reference);
    const last = indices.at(-1);
    if (!last || indices.length !== table.dimension + 1) {
      const keys = table.statement.numbered ? ['row'] : table.keyColumns.map(({ name }) => name || 'key');
      const reason = `A table takes its keys and then a column: ${nameText(table.name)}[${keys.join(', ')}, "column"].`;
      return this.compiler.fail('bad-index', reference, reason);
    }
    const name = this.member(last, (written) => table.cells.header.includes(written));
    return (frame: Frame) => table.column(name(frame), last).used();
  }

  private row(reference: Reference, table: DataTable, indices = indicesOf(reference)): Formula<number> {
    const { compiler } = this;
    if (compiler.filtered?.has(reference)) return (frame) => frame[0] as number;
    const hasDefault = table.statement.default !== undefined;
    indices.forEach((index, position) => {
      if (hasDefault && index.kind === 'name' && !compiler.dummyOf(index))
        warnOfMisspeltKey(index, position, table, compiler.scope);
    });
    return this.entry(reference, () => table.keys, indices, hasDefault);
  }

  lookup(reference: Reference, meaning: Meaning & { kind: 'parameter' | 'table' }): Lookup {
    if (meaning.kind === 'parameter') {
      const { parameter, column } = meaning;
      if (column) column.isNamed = true;
      const entry = column ? this.row(reference, column.used().table) : this.entry(reference, () => parameter.domain);
      return { parameter: () => parameter, column: column && (() => column), entry };
    }
    const column = this.columnOf(reference, meaning.table);
    const entry = this.row(reference, meaning.table, indicesOf(reference).slice(0, -1));
    return { parameter: (frame) => column(frame).parameter, column, entry };
  }

  ambiguous(reference: Reference, columns: DataColumn[]): () => never {
    const { name } = baseOf(reference);
    const tables = [...new Set(columns.map(({ table }) => table.name))];
    const way = `${nameText(tables[0])}[${Array(columns[0].table.dimension).fill('…').join(', ')}, "${columns[0].name}"]`;
    const reason =
      tables.length > 1
        ? `${listText(tables)} each have a column '${name}'. Say which one, as in ${way}.`
        : `${tables[0]} has ${columns.length} columns called '${name}'.`;
    return this.compiler.fail('bad-table', baseOf(reference), reason);
  }
}

export abstract class NameCompiler extends Unit {
  readonly lookups: Lookups = new Lookups(this);
}
