import { Fault, type SourceSpan } from '../../../algebra/fault';
import { isInRange } from '../../../algebra/linear';
import type { Formula } from '../../../algebra/loops';
import { indexedName, memberName, type Tuple } from '../../../algebra/members';
import { Derived, type Parameter } from '../../../algebra/parameter';
import type { ImportedFamily, Limited } from '../../../algebra/program';
import type { TupleSet } from '../../../algebra/sets';
import { affine, isCrisp, type Affine, type Value } from '../../../algebra/values';
import { max, min } from '../../../numbers/exact';
import type { GmplCompiler, Indexing } from '../evaluate/compiler';
import type { VariableEntity } from '../evaluate/scope';
import type { Declaration } from '../syntax/tree';
import { attributeOf, lazyDomain } from './attributes';

/** A `var` statement. As in GLPK, only the members that a row or the objective names become columns. */
export class DeclaredVariable implements VariableEntity {
  readonly kind = 'variable';
  readonly name: string;
  readonly place: SourceSpan;
  readonly arity: number;
  readonly domain: () => TupleSet;
  readonly reads: Parameter[];
  /** Where it is declared integer or binary. */
  readonly discrete?: SourceSpan;
  private readonly isBinary: boolean;
  private readonly limits: (Formula<Value> | undefined)[];
  private readonly columns = new Map<number, number>();

  /** `nextColumn` numbers the columns of all variables in the order of their first use. */
  constructor(
    statement: Declaration,
    domain: Indexing,
    compiler: GmplCompiler,
    private readonly nextColumn: () => number,
  ) {
    const { scope } = compiler;
    this.name = statement.name.name;
    this.place = scope.place(statement.name);
    this.arity = domain.set.dimension;
    this.domain = lazyDomain(domain);
    const discrete = attributeOf(statement, 'integer', 'binary', 'logical');
    this.discrete = discrete && scope.place(discrete);
    this.isBinary = attributeOf(statement, 'binary', 'logical') !== undefined;
    const nodes = ['>=', '<='].map((word) => attributeOf(statement, word, '=')?.value);
    ({ result: this.limits, reads: this.reads } = scope.tracking(() =>
      nodes.map((node) => node && compiler.value(node)),
    ));
    scope.declare(statement.name, this);
  }

  get columnCount(): number {
    return this.columns.size;
  }

  column(entry: number): number {
    let column = this.columns.get(entry);
    if (column === undefined) this.columns.set(entry, (column = this.nextColumn()));
    return column;
  }

  bounds(entry: number, frame = this.domain().tupleAt(entry)): { lower: Affine; upper: Affine } {
    const { length } = frame;
    try {
      const lower = this.limits[0] ? affine(this.limits[0](frame)) : -Infinity;
      const upper = this.limits[1] ? affine(this.limits[1](frame)) : Infinity;
      if ((lower !== -Infinity && !isInRange(lower)) || (upper !== Infinity && !isInRange(upper))) {
        throw new Fault('number-range', this.place, 'No value can meet this infinite bound.');
      }
      if (!this.isBinary) return { lower, upper };
      if (isCrisp(lower) && isCrisp(upper)) return { lower: max(lower, 0), upper: min(upper, 1) };
      throw new Fault('nonlinear', this.place, 'A binary variable cannot have an uncertain bound.');
    } catch (fault) {
      throw fault instanceof Fault ? fault.through(indexedName(this.name, frame.slice(0, length))) : fault;
    } finally {
      // An iterated operator leaves its indices behind.
      if (frame.length > length) frame.length = length;
    }
  }

  /** Gives its columns their final numbers, in the domain's order, and notes each change. */
  renumber(next: () => number, finalOf: Int32Array, relaxed: boolean): ImportedFamily<Limited> {
    const { name, place, columns } = this;
    const entries = Float64Array.from(columns.keys()).sort();
    for (const entry of entries) columns.set(entry, (finalOf[columns.get(entry)!] = next()));
    const members = new Derived(this.reads, () => Array.from(entries, (entry) => this.memberAt(entry, relaxed)));
    return { name, place, members };
  }

  /** A member that is no column, for a line outside the model that names it. */
  unused(index: Tuple, relaxed: boolean): Limited | undefined {
    const entry = this.domain().entryOf(index);
    return entry < 0 || this.columns.has(entry) ? undefined : this.memberAt(entry, relaxed);
  }

  private memberAt(entry: number, relaxed: boolean): Limited {
    const { name } = this;
    const index = this.domain().tupleAt(entry);
    const { lower, upper } = this.bounds(entry, index);
    const integer = (this.discrete && !relaxed) || undefined;
    if (this.arity === 0) return { name, lower, upper, integer };
    return { name: memberName(name, index, this.domain), family: name, index, lower, upper, integer };
  }
}
