import { Terms, type LinearForm } from '../../../algebra/linear';
import type { Formula, Frame } from '../../../algebra/loops';
import { memberName } from '../../../algebra/members';
import { Derived } from '../../../algebra/parameter';
import { between, relate, type ImportedFamily, type IndexedProgram, type TiedRow } from '../../../algebra/program';
import { isCrisp, type Affine } from '../../../algebra/values';
import { toNumber } from '../../../numbers/exact';
import type { GmplCompiler, Indexing } from '../evaluate/compiler';
import { isLinear } from '../evaluate/linear-forms';
import type { Constraint, Objective } from '../syntax/tree';
import { lazyDomain } from './attributes';

const GLPK_TOLERANCE = 1e-7;

type RowFormula = (frame: Frame, terms: Terms) => Omit<TiedRow, 'name'>;

function rowFormula(statement: Constraint, compiler: GmplCompiler): RowFormula {
  const { scope } = compiler;
  const { sides, relations } = statement;
  const [{ word }] = relations;
  const odd = relations.find((relation) => !['<=', '>=', '='].includes(relation.word));
  if (odd) throw scope.fault(odd, `A constraint takes '<=', '>=' or '=', not '${odd.word}'.`, 'bad-constraint');
  if (sides.length === 2) {
    const [left, right] = sides.map((side) => compiler.linear(side));
    return (frame, terms) => relate(left, word as '<=' | '>=' | '=', right, frame, terms);
  }
  if (sides.length > 3 || word === '=' || relations[1].word !== word) {
    throw scope.fault(
      relations.at(-1)!,
      'A double inequality has two relations that point the same way.',
      'bad-constraint',
    );
  }
  const ends = word === '<=' ? [sides[0], sides[2]] : [sides[2], sides[0]];
  const linear = ends.find((end) => isLinear(end, scope));
  if (linear) throw scope.fault(linear, 'Only the middle of a double inequality can hold variables.', 'bad-constraint');
  const [lower, upper] = ends.map((end) => compiler.value(end));
  const middle = compiler.linear(sides[1]);
  return (frame, terms) => between(lower(frame), middle, upper(frame), frame, terms);
}

/** A row with no variable compares two computed numbers, which GLPK allows to differ by a hair. */
const withoutRoundOff = (limit: Affine): Affine =>
  isCrisp(limit) && Math.abs(toNumber(limit)) <= GLPK_TOLERANCE ? 0 : limit;

export interface DeclaredConstraint extends ImportedFamily<TiedRow> {
  domain: Indexing;
}

/** Every constraint is a row, also one with a single variable or with none. */
export function declareConstraint(statement: Constraint, domain: Indexing, compiler: GmplCompiler): DeclaredConstraint {
  const { scope } = compiler;
  const { arithmetic, budget } = scope;
  const [{ name }, place, arity] = [statement.name, scope.place(statement.name), domain.set.dimension];
  const { result: rowIn, reads } = scope.tracking(() => rowFormula(statement, compiler));
  const set = lazyDomain(domain);
  const bounds = (entry: number): ReturnType<RowFormula> =>
    rowIn(set().tupleAt(entry), new Terms(arithmetic, budget, place));
  scope.declare(statement.name, { kind: 'constraint', name, place, arity, domain: set, reads, bounds });

  const build = (): TiedRow[] => {
    const terms = new Terms(arithmetic, budget, place);
    const rows: TiedRow[] = [];
    budget.beginFamily(name);
    domain.loop([], (frame) => {
      budget.spendRow(place);
      const { lower, upper, columns, weights, alone } = rowIn(frame, terms);
      const [family, index] = arity > 0 ? [name, frame.slice(0, arity)] : [];
      const row = { name: memberName(name, index ?? [], set), family, index, lower, upper, columns, weights, alone };
      rows.push(columns.length > 0 ? row : { ...row, lower: withoutRoundOff(lower), upper: withoutRoundOff(upper) });
    });
    return rows;
  };
  return { name, place, domain, members: new Derived(reads, build) };
}

export interface DeclaredObjective extends Pick<IndexedProgram, 'sense' | 'objective'> {
  name: string;
  /** A family of objectives may be empty. Of any other, the first member counts. */
  exists(): boolean;
}

export function declareObjective(statement: Objective, domain: Indexing, compiler: GmplCompiler): DeclaredObjective {
  const { scope } = compiler;
  const [{ name }, place, set] = [statement.name, scope.place(statement.name), lazyDomain(domain)];
  const { result: linear, reads } = scope.tracking(() => compiler.linear(statement.value));
  const bounds = (): { lower: number; upper: number } => ({ lower: -Infinity, upper: Infinity });
  scope.declare(statement.name, {
    kind: 'objective',
    name,
    place,
    arity: domain.set.dimension,
    domain: set,
    reads: [],
    bounds,
  });
  const formIn: Formula<LinearForm> = (frame) => {
    const terms = new Terms(scope.arithmetic, scope.budget, place);
    scope.budget.beginFamily(name);
    linear(frame, 1, terms);
    return terms.take();
  };
  const form = new Derived(reads, () => formIn(set().tupleAt(0)));
  return { name, sense: statement.kind, objective: { place, form }, exists: () => set().size > 0 };
}
