import type { SizedFamily } from '../../algebra/census';
import { Fault } from '../../algebra/fault';
import { constantTerm, Terms, type LinearCode } from '../../algebra/linear';
import type { Formula, Frame } from '../../algebra/loops';
import { indexedName } from '../../algebra/members';
import { Derived } from '../../algebra/parameter';
import { between, relate, type TiedRow } from '../../algebra/program';
import { affine, isCrisp, Tied, writtenValue, type Affine, type Price, type Value } from '../../algebra/values';
import { compare, sign, type Exact } from '../../numbers/exact';
import { namesInfinity } from '../../syntax/keywords';
import {
  baseOf,
  namesIn,
  type Expression,
  type Reference,
  type Relation,
  type Statement,
  type StatementOf,
} from '../../syntax/tree';
import { Compiler } from '../names/compiler';
import { within } from '../names/domains';
import { indexOfLine } from '../names/lets';
import { compileLevel } from '../names/levels';
import { compileColumn } from '../names/references';
import type { Scope } from '../names/scope';
import { isInfinite, type Operand } from '../names/unit';

type ConstraintLine = StatementOf<'constraint'>;

/** A row with no label has no name yet: it is called by its place among all rows. */
export interface WrittenRow extends TiedRow {
  level?: Exact;
  /** It is written as two inequalities, even if their limits agree. */
  isChain?: boolean;
  /** It is a bound, but for its uncertain limit. */
  isBound?: boolean;
}

export const isEquality = ({ lower, upper, isChain }: WrittenRow): boolean =>
  !isChain &&
  (lower === upper || (typeof lower === 'object' && isCrisp(lower) && isCrisp(upper) && compare(lower, upper) === 0));

export const isEndless = (limit: Affine): boolean => limit === Infinity || limit === -Infinity;

export function pricesIn({ weights, lower, upper }: WrittenRow): Price[] {
  return [...weights, lower, upper].flatMap((value) => (value instanceof Tied ? value.prices : []));
}

export interface Bound {
  column: number;
  lower?: Exact;
  upper?: Exact;
}

/** What one constraint statement makes. */
export interface Written {
  rows: WrittenRow[];
  bounds: Bound[];
}

/** `side relation other`, seen from the side that holds the variables. */
interface RowLimit {
  relation: Relation;
  other: Operand;
  node: Expression;
  infinite?: number;
}

type Emit = (frame: Frame, written: Written, terms: Terms) => void;
type RowMaker = (frame: Frame, terms: Terms) => Omit<TiedRow, 'name'>;

const FLIPPED = { '<=': '>=', '>=': '<=', '=': '=' } as const;

const unsigned = (side: Expression): Expression => (side.kind === 'negation' ? side.operand : side);

/** Whether `inf` is infinity: it is, unless the model uses it as a name. */
export function infinityTest(statements: Statement[], scope: Scope): (name: string) => boolean {
  const namedIn = (statement: Statement): Expression[] => {
    if (statement.kind === 'constraint') return statement.sides.flat().filter((side) => unsigned(side).kind !== 'name');
    return statement.kind === 'objective' ? [statement.expression] : 'names' in statement ? statement.names : [];
  };
  let used: Set<string> | undefined;
  return (name) => {
    if (!namesInfinity(name)) return false;
    used ??= new Set(
      statements
        .flatMap(namedIn)
        .flatMap(namesIn)
        .map((one) => one.name),
    );
    return ![used, scope.definitions, scope.coefficients, scope.declaredVariables, scope.columns].some((names) =>
      names.has(name),
    );
  };
}

/** Compiles one statement to a function that makes its rows and bounds. */
class ConstraintCompiler extends Compiler {
  /** Known once there is an emitter. A bound makes none, unless its limit is uncertain. */
  makesRows = false;

  constructor(
    private readonly constraint: ConstraintLine,
    private readonly meansInfinity: (name: string) => boolean,
    scope: Scope,
  ) {
    super(scope);
  }

  emitter(): Emit {
    const { sides, relations, label } = this.constraint;
    const refuse = (message: string): Emit => this.fail('bad-constraint', this.constraint, message);
    if (sides.length > 3 || (sides.length === 3 && (relations[0] !== relations[1] || relations[0] === '=')))
      return refuse("A chain has two relations that point the same way, as in '4 <= x + y <= 9'.");
    const parts = sides.map((side) => side.map((node) => this.side(node)));
    if (this.failed) return this.giveUp();
    const main = sides.length === 3 || (!parts[0][0].other.linear && parts[1][0].other.linear) ? 1 : 0;
    const limits = relations.map((relation, at): RowLimit =>
      at < main ? { ...parts[at][0], relation: FLIPPED[relation] } : { ...parts[at + 1][0], relation },
    );
    for (const limit of limits) limit.other = attainable(limit);
    const isVariable = (node: Expression): node is Reference =>
      (node.kind === 'name' || node.kind === 'indexed') && this.meaningOf(node).kind === 'variable';
    const areNumbers = limits.every(({ other }) => !other.linear);
    const isBound =
      !label && areNumbers && sides[main].every((node, at) => isVariable(node) && !parts[main][at].infinite);
    if (sides.some((side, at) => side.length > 1 && !(isBound && at === main)))
      return refuse("Only an unlabelled bound can list variables, as in 'x, y >= 0'.");
    if (sides.length === 3 && !areNumbers)
      return refuse('Only the middle of a chain can hold variables. Write it as two constraints.');
    const { linear } = parts[main][0].other;
    if (!linear) return this.scope.lacksImport ? this.giveUp() : refuse(this.noVariableMessage());
    if (limits.some(({ relation, infinite }) => infinite && relation !== (infinite > 0 ? '<=' : '>=')))
      return refuse('No value can meet this infinite limit.');
    this.makesRows = !isBound;
    if (!isBound) return this.rowEmitter(this.rowMaker(linear, limits));
    const emitters = sides[main].map((node, at) =>
      this.boundEmitter(node as Reference, parts[main][at].other.linear!, limits),
    );
    return (frame, written, terms) => emitters.forEach((emit) => emit(frame, written, terms));
  }

  private side(node: Expression): Omit<RowLimit, 'relation'> {
    const core = unsigned(node);
    const isEndless =
      core.kind === 'infinity' || (core.kind === 'name' && !this.dummyOf(core) && this.meansInfinity(core.name));
    const infinite = isEndless ? (core === node ? Infinity : -Infinity) : undefined;
    this.allowInfinity(node);
    return { node, infinite, other: infinite ? { value: () => infinite } : this.part(node) };
  }

  private noVariableMessage(): string {
    const [coefficient] = this.constraint.sides.flat().flatMap((side) => this.freeReferences(side, ['coefficient']));
    const why =
      coefficient && ` '${baseOf(coefficient).name}' is an uncertain coefficient, as it stands on the left of '~'.`;
    return `This constraint has no variable.${why ?? ''}`;
  }

  private rowMaker(main: LinearCode, limits: RowLimit[]): RowMaker {
    const [{ relation, other, node }] = limits;
    if (other.linear) return (frame, terms) => relate(main, relation, other.linear, frame, terms);
    if (limits.length === 1) {
      let limit: Value = 0;
      const right = constantTerm((frame) => (isInfinite((limit = other.value(frame))) ? 0 : limit), node);
      return (frame, terms) => {
        const row = relate(main, relation, right, frame, terms);
        return isInfinite(limit) ? { ...row, lower: -Infinity, upper: Infinity } : row;
      };
    }
    const [lower, upper] = [limitOf(limits, '<='), limitOf(limits, '>=')];
    return (frame, terms) => between(lower?.(frame) ?? -Infinity, main, upper?.(frame) ?? Infinity, frame, terms);
  }

  private rowEmitter(make: RowMaker): Emit {
    const { constraint, scope } = this;
    const { label, labelIndices, necessity } = constraint;
    const indexIn = indexOfLine(labelIndices, this);
    const levelIn = necessity && compileLevel(necessity, this);
    const isFamily = label && (labelIndices ?? constraint.domain);
    return (frame, { rows }, terms) => {
      scope.budget.spendRow(constraint);
      const row: WrittenRow = make(frame, terms) as WrittenRow;
      row.name = label?.name ?? '';
      if (isFamily) {
        row.family = label.name;
        row.index = indexIn(frame);
        row.name = indexedName(label.name, row.index);
      }
      if (constraint.relations.length > 1) row.isChain = true;
      if (levelIn) row.level = levelIn(frame);
      rows.push(row);
    };
  }

  /** A limit that is uncertain makes a row. */
  private boundEmitter(variable: Reference, linear: LinearCode, limits: RowLimit[]): Emit {
    const { arithmetic } = this.scope;
    const columnIn = compileColumn(variable, this);
    const [lowerIn, upperIn] = [limitOf(limits, '<='), limitOf(limits, '>=')];
    const emitRow = this.rowEmitter(this.rowMaker(linear, limits));
    return (frame, written, terms) => {
      const [lower, upper] = [lowerIn, upperIn].map((limit) => limit && affine(limit(frame)));
      if ((lower && !isCrisp(lower)) || (upper && !isCrisp(upper))) {
        // Making a parameter uncertain must not bring back the default of 0, which its bound had replaced.
        const hasValues = !upper || writtenValue(upper, arithmetic) !== undefined;
        if (lower && hasValues && sign(writtenValue(lower, arithmetic) ?? 0) < 0)
          written.bounds.push({ column: columnIn(frame), lower: -Infinity });
        emitRow(frame, written, terms);
        return void (written.rows.at(-1)!.isBound = true);
      }
      this.scope.budget.spendTerm(variable);
      written.bounds.push({ column: columnIn(frame), lower, upper });
    };
  }
}

/** An infinite limit from the data must be on the open side. */
function attainable({ relation, other, node }: RowLimit): Operand {
  if (other.linear) return other;
  const value: Formula<Value> = (frame) => {
    const limit = other.value(frame);
    if (!isInfinite(limit) || relation === (limit > 0 ? '<=' : '>=')) return limit;
    throw new Fault('bad-constraint', node, 'No value can meet this infinite limit.');
  };
  return { value };
}

/** The limit whose relation is not this one: the lower for `<=`. */
const limitOf = (limits: RowLimit[], not: Relation): Formula<Value> | undefined =>
  limits.find(({ relation }) => relation !== not)?.other.value;

export interface CompiledConstraint {
  statement: ConstraintLine;
  /** Missing after an error. */
  written?: Derived<Written>;
  /** For a statement that makes rows. It may throw a fault. */
  size?: () => SizedFamily;
}

export function compileConstraint(
  constraint: ConstraintLine,
  meansInfinity: (name: string) => boolean,
  scope: Scope,
): CompiledConstraint {
  const compiler = new ConstraintCompiler(constraint, meansInfinity, scope);
  const [loop, emit, counting] = within(
    constraint.domain,
    compiler,
    () => compiler.emitter(),
    () => ({ limit: 'members', what: 'constraints' }),
  );
  if (compiler.failed) return { statement: constraint };
  const { label, start, end } = constraint;
  const name = label?.name ?? scope.faults.text.slice(start, end);
  const build = (): Written => {
    const written: Written = { rows: [], bounds: [] };
    scope.budget.beginFamily(name);
    loop([], emit, written, new Terms(scope.arithmetic, scope.budget, constraint));
    if (constraint.domain && constraint.labelIndices) checkDistinct(written.rows, constraint);
    return written;
  };
  const size = (): SizedFamily => ({ name, place: constraint.domain ?? constraint, ...counting() });
  return {
    statement: constraint,
    written: new Derived([...compiler.reads], build),
    ...(compiler.makesRows && { size }),
  };
}

function checkDistinct(rows: WrittenRow[], { label }: ConstraintLine): void {
  const names = new Set<string>();
  const repeated = rows.find(({ name }) => names.has(name) || !names.add(name));
  if (repeated)
    throw new Fault(
      'duplicate',
      label!,
      `Two rows are labelled '${repeated.name}': give the label every index of the 'for'.`,
    );
}
