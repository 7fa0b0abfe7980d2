import { DecimalArithmetic } from '../../../algebra/arithmetic';
import type { Budget } from '../../../algebra/budget';
import type { WatchedCondition } from '../../../algebra/conditions';
import type { Fault, SourceFile, SourceSpan } from '../../../algebra/fault';
import type { Formula, Loop } from '../../../algebra/loops';
import type { Member } from '../../../algebra/members';
import type { Parameter } from '../../../algebra/parameter';
import type { TupleSet } from '../../../algebra/sets';
import type { Affine } from '../../../algebra/values';
import type { DiagnosticCode, Span } from '../../../syntax/diagnostic';
import { faultIn } from '../fault';
import type { GmplName, GmplNode } from '../syntax/tree';

interface Subscripted {
  name: string;
  place: SourceSpan;
  /** How many subscripts it takes. */
  arity: number;
  domain(): TupleSet;
}

export interface SetEntity extends Subscripted {
  kind: 'set';
  dimension: number;
  at(entry: number): TupleSet;
}

export interface ParameterEntity extends Subscripted {
  kind: 'parameter';
  /** With its entries tied to the uncertain prices. */
  tied: Parameter;
  written(entry: number): Member;
}

export interface Bounded extends Subscripted {
  /** The parameters that its bounds may depend on. */
  reads: Parameter[];
  bounds(entry: number): { lower: Affine; upper: Affine };
}

export interface VariableEntity extends Bounded {
  kind: 'variable';
  column(entry: number): number;
}

export type Entity = SetEntity | ParameterEntity | VariableEntity | (Bounded & { kind: 'constraint' | 'objective' });

/** What the names mean at the point that compiling has reached. */
export class GmplScope {
  readonly arithmetic = new DecimalArithmetic();
  readonly entities = new Map<string, Entity>();
  /** The dummy indices, by slot. One with no name is ''. */
  readonly indices: string[] = [];
  /** The loops and branches around that point, outermost first. */
  around: Loop[] = [];
  /** The conditions that the present statement depends on, also by way of the names that it uses. */
  conditions = new Set<WatchedCondition>();
  readonly conditionsOf = new Map<string, Set<WatchedCondition>>();
  /** A node may be compiled more than once. Undefined for one that reads no parameter. */
  readonly watched = new Map<GmplNode, WatchedCondition | undefined>();
  /** Each read of a parameter that keeps its prices, and each use of a slot, in the order of compiling. */
  private readonly reads: Parameter[] = [];
  private readonly slotsUsed: number[] = [];

  constructor(
    readonly file: SourceFile,
    readonly budget: Budget,
  ) {}

  place({ start, end }: Span): SourceSpan {
    return { file: this.file, start, end };
  }

  fault(span: Span, reason: string, code?: DiagnosticCode): Fault {
    return faultIn(this.file, span, reason, code);
  }

  isFree(name: string): boolean {
    return !this.entities.has(name) && !this.indices.includes(name);
  }

  declare(name: GmplName, entity: Entity): void {
    if (!this.isFree(name.name)) throw this.fault(name, `'${name.name}' is declared twice.`, 'duplicate');
    this.entities.set(name.name, entity);
    this.conditionsOf.set(name.name, this.conditions);
  }

  /** -1 unless the name is a dummy index. */
  useIndex(name: string): number {
    const slot = this.indices.indexOf(name);
    if (slot >= 0) this.slotsUsed.push(slot);
    return slot;
  }

  noteReads(parameters: Parameter[]): void {
    for (const parameter of parameters) this.reads.push(parameter);
  }

  /** Compiles something, and tells which parameters and which outer indices it depends on. */
  tracking<Result>(compile: () => Result): { result: Result; reads: Parameter[]; slots: number[] } {
    const [reads, used, outer] = [this.reads.length, this.slotsUsed.length, this.indices.length];
    const result = compile();
    const slots = [...new Set(this.slotsUsed.slice(used))].filter((slot) => slot < outer);
    return { result, reads: [...new Set(this.reads.slice(reads))], slots };
  }

  /** Compiles something that is no part of the statement's value, and tells which parameters it depends on. */
  aside<Result>(compile: () => Result): { result: Result; reads: Parameter[] } {
    const { length } = this.reads;
    const tracked = this.tracking(compile);
    this.reads.length = length;
    return tracked;
  }

  inside<Result>(loop: Loop, compile: () => Result): Result {
    const { around } = this;
    this.around = [...around, loop];
    const result = compile();
    this.around = around;
    return result;
  }

  /** A costly formula of written values, which runs again only when an index that it uses has changed. */
  remembered<Result>(compile: () => Formula<Result>): Formula<Result> {
    const { result: formula, slots } = this.tracking(compile);
    let last: { members: Member[]; result: Result } | undefined;
    return (frame) => {
      let same = last !== undefined;
      for (let at = 0; same && at < slots.length; at++) same = frame[slots[at]] === last!.members[at];
      if (!same) last = { result: formula(frame), members: slots.map((slot) => frame[slot]) };
      return last!.result;
    };
  }
}
