import type { Exact } from '../numbers/exact';
import { noteRounding, roundingCount } from './arithmetic';
import { Fault, type SourceSpan } from './fault';
import { indexedName, memberName, type FamilyMember, type Tuple } from './members';
import type { TupleSet } from './sets';
import { isCrisp, Tangled, Tied, type Price, type Value } from './values';

/** Text is the value of a symbolic parameter. */
export type Datum = Value | string;

export interface ParameterDefinition {
  name: string;
  place: SourceSpan;
  /** Asked for once, when it is first needed. */
  domain(): TupleSet;
  /** The value of one entry of the domain. It may throw a fault. */
  compute(entry: number): Datum;
  /** The parameters that `compute` may read, itself perhaps among them. None for plain data, which is not cached. */
  reads: Parameter[];
  /** What the output calls an entry, where the name and the index do not say enough. */
  rename?(index: Tuple): { family: string; index: Tuple } | undefined;
  /** For entries that have no index, but each a name of its own. */
  member?(entry: number): FamilyMember & { name: string };
}

export interface UncertainEntry {
  entry: number;
  written: Exact | undefined;
}

export class EntryPrice implements Price {
  constructor(
    readonly parameter: Parameter,
    readonly entry: number,
    readonly written: Exact | undefined,
  ) {}

  get name(): string {
    return this.parameter.nameAt(this.entry);
  }
}

/** An entry that lies too deep in a chain of computed ones: it is worked out first, from an empty stack. */
class Postponed {
  constructor(
    readonly parameter: Parameter,
    readonly entry: number,
  ) {}
}

const DEEPEST = 100;
const UNIT = [1];
let depth = 0;
let clock = 0;

/** Named values over a domain, given or computed, of which some entries may be uncertain. */
export class Parameter {
  readonly name: string;
  readonly place: SourceSpan;
  readonly reads: Parameter[];
  /** When the choice of uncertain entries last changed, here or in what this is computed from. */
  changedAt = 0;
  private knownDomain?: TupleSet;
  /** By entry, with holes. */
  private uncertain: Tied[] = [];
  private uncertainCount = 0;
  private readonly computed = new Map<number, Datum>();
  private hasRounded = false;
  private readonly underWay = new Set<number>();

  constructor(private readonly definition: ParameterDefinition) {
    ({ name: this.name, place: this.place, reads: this.reads } = definition);
  }

  get domain(): TupleSet {
    return (this.knownDomain ??= this.definition.domain());
  }

  memberAt(entry: number): FamilyMember & { name: string } {
    if (this.definition.member) return this.definition.member(entry);
    const tuple = this.domain.tupleAt(entry);
    if (tuple.length === 0) return { name: this.name };
    const { family = this.name, index = tuple } = this.definition.rename?.(tuple) ?? {};
    return {
      name: index === tuple ? memberName(family, index, () => this.domain) : indexedName(family, index),
      family,
      index,
    };
  }

  nameAt(entry: number): string {
    return this.memberAt(entry).name;
  }

  /** The value of an entry, tied to the uncertain prices in it. */
  at(entry: number): Datum {
    const own = this.uncertainCount > 0 ? this.uncertain[entry] : undefined;
    if (!own) return this.definedAt(entry);
    const beneath = this.reads.length > 0 ? (this.definedAt(entry) as Value) : 0;
    if (isCrisp(beneath)) return own;
    const cause = beneath instanceof Tied ? `the uncertain '${beneath.prices[0].name}'` : 'uncertain prices';
    const reason = `'${this.nameAt(entry)}' is computed from ${cause}, so it cannot have a range of its own as well.`;
    return new Tangled(own.prices[0].written, new Fault('nonlinear', this.place, reason), [own, beneath]);
  }

  /** The value of an entry by its definition, whether or not the entry itself is uncertain. */
  definedAt(entry: number): Datum {
    if (this.reads.length === 0) return this.definition.compute(entry);
    if (this.hasRounded) noteRounding();
    return this.computed.get(entry) ?? (depth === 0 ? this.computeFromTheTop(entry) : this.compute(entry));
  }

  private compute(entry: number): Datum {
    if (this.underWay.has(entry)) throw this.circular(entry);
    if (depth >= DEEPEST) throw new Postponed(this, entry);
    this.underWay.add(entry);
    depth++;
    try {
      const before = roundingCount();
      let value = this.definition.compute(entry);
      if (value instanceof Tangled) value = value.through(this.nameAt(entry));
      this.hasRounded ||= roundingCount() > before;
      this.computed.set(entry, value);
      return value;
    } catch (fault) {
      throw fault instanceof Fault && fault.code !== 'too-large' ? fault.through(this.nameAt(entry)) : fault;
    } finally {
      depth--;
      this.underWay.delete(entry);
    }
  }

  private circular(entry: number): Fault {
    return new Fault('circular-constant', this.place, `'${this.nameAt(entry)}' is defined in terms of itself.`);
  }

  private computeFromTheTop(entry: number): Datum {
    const waiting = [new Postponed(this, entry)];
    for (;;) {
      const { parameter, entry } = waiting.at(-1)!;
      try {
        const value = parameter.compute(entry);
        waiting.pop();
        if (waiting.length === 0) return value;
      } catch (next) {
        if (!(next instanceof Postponed)) throw next;
        if (waiting.some((one) => one.parameter === next.parameter && one.entry === next.entry))
          throw next.parameter.circular(next.entry);
        waiting.push(next);
      }
    }
  }

  /** Whether this changed anything. */
  private choose(chosen: readonly UncertainEntry[]): boolean {
    if (chosen.length === this.uncertainCount && chosen.every(({ entry }) => this.uncertain[entry])) return false;
    [this.uncertain, this.uncertainCount] = [[], chosen.length];
    for (const { entry, written } of chosen)
      this.uncertain[entry] = new Tied(0, [new EntryPrice(this, entry, written)], UNIT);
    return true;
  }

  /** Makes exactly these entries uncertain, and outdates what was computed from others. */
  static makeUncertain(all: Iterable<Parameter>, chosen: ReadonlyMap<Parameter, readonly UncertainEntry[]>): void {
    const readers = new Map<Parameter, Parameter[]>();
    const changed = new Set<Parameter>();
    for (const parameter of all) {
      if (parameter.choose(chosen.get(parameter) ?? [])) changed.add(parameter);
      for (const read of parameter.reads) (readers.get(read) ?? readers.set(read, []).get(read)!).push(parameter);
    }
    clock++;
    for (const parameter of changed) {
      parameter.changedAt = clock;
      parameter.computed.clear();
      parameter.hasRounded = false;
      for (const reader of readers.get(parameter) ?? []) changed.add(reader);
    }
  }
}

/** A part of a model that is built again only when the uncertain entries of a parameter that it reads are others. */
export class Derived<Result> {
  private kept?: { result: Result; at: number; hasRounded: boolean };

  constructor(
    readonly reads: readonly Parameter[],
    private readonly build: () => Result,
  ) {}

  /** It may throw a fault. */
  get(): Result {
    const { kept } = this;
    if (!kept || this.reads.some((parameter) => parameter.changedAt > kept.at)) {
      const before = roundingCount();
      this.kept = { result: this.build(), at: clock, hasRounded: roundingCount() > before };
    }
    if (this.kept!.hasRounded) noteRounding();
    return this.kept!.result;
  }
}
