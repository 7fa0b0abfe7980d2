import { Fault } from '../algebra/fault';
import { indexedName } from '../algebra/members';
import { countText } from '../numbers/format';
import type { ExactVector } from '../numbers/linear-system';
import { spanOf, type Span } from '../syntax/diagnostic';
import { baseOf, type Reference, type StatementOf } from '../syntax/tree';
import type { Draft } from './uncertainty/draft';
import { columnNames, isHelper, OPTIMUM, type Candidate, type Total } from '../model/model';
import { inRoundBrackets } from './names/columns';
import { Compiler } from './names/compiler';
import { suggest } from '../syntax/spelling';
import { setTotals } from '../model/total-values';

type Named = Span & { name: string };

function reportRepeats(names: Named[], what: string, { problems }: Draft): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.name)) problems.error('duplicate', name, `'${name.name}' ${what}.`);
    seen.add(name.name);
  }
}

/** The name that the output gives to what a reference names. */
function named(reference: Reference, { scope, faults }: Draft): Named | undefined {
  const { lookups } = new Compiler(scope);
  const { name } = baseOf(reference);
  const domain = reference.kind === 'indexed' ? scope.columns.families.get(name)?.domain : undefined;
  const index = faults.attempt(() =>
    domain ? domain.tupleAt(lookups.entry(reference, () => domain)([])) : lookups.index(reference)([]),
  );
  return index && { ...spanOf(reference), name: indexedName(name, index) };
}

function readValues({ values }: StatementOf<'candidate'>, names: (Named | undefined)[], draft: Draft): ExactVector {
  const { scope, faults } = draft;
  const vector: ExactVector = new Map();
  values.forEach(({ name: reference, value }, at) => {
    const column = names[at] && scope.columns.find(names[at].name);
    if (names[at] && column === undefined) faults.report(scope.columns.unknown(reference, names[at].name));
    const number = faults.attempt(() => new Compiler(scope).number(value)([]));
    if (column !== undefined && number !== undefined && number !== 0) vector.set(column, number);
  });
  return vector;
}

/** A total is in every basis, named or not. */
function readBasis(
  names: Named[],
  span: Span,
  totals: Total[],
  { variables, rows, faults, problems, assembly }: Draft,
): number[] {
  const indexOf = new Map(
    columnNames({ variables, rows, sharedNames: assembly.sharedNames }).map((name, index) => [name, index]),
  );
  const found = names.map(({ name }) => indexOf.get(name) ?? indexOf.get(inRoundBrackets(name)));
  const listed = new Set(found);
  const unnamed = totals.map(({ variable }) => variable).filter((variable) => !listed.has(variable));
  if (variables.some(isHelper)) {
    problems.error(
      'bad-candidate',
      span,
      'An uncertain constraint adds helper variables here: give this plan by its values.',
    );
  } else if (names.length + unnamed.length !== rows.length) {
    const needed = `A basis has one variable or slack for each row: ${countText(rows.length - unnamed.length, 'name')} here`;
    problems.error('bad-candidate', span, `${needed}, not ${names.length}.`);
  }
  for (const name of names.filter((_, at) => found[at] === undefined)) {
    const { hint, fixes } = suggest(name, indexOf.keys());
    faults.report(
      new Fault('unknown-name', name, `The model has no variable or row '${name.name}'.${hint}`, { fixes }),
    );
  }
  return [...found.filter((index) => index !== undefined), ...unnamed];
}

export function readCandidates(statements: StatementOf<'candidate'>[], totals: Total[], draft: Draft): Candidate[] {
  const planNames = statements.map(({ name }) => name);
  reportRepeats(planNames, 'names another candidate already', draft);
  return statements.map((statement) => {
    const { name, basis, values } = statement;
    if (name.name === OPTIMUM) draft.problems.error('duplicate', name, `'${OPTIMUM}' is the name of the optimal plan.`);
    const names = (basis ?? values.map((value) => value.name)).map((reference) => named(reference, draft));
    const known = names.filter((one) => one !== undefined);
    reportRepeats(known, 'stands twice in this candidate', draft);
    const plan = basis
      ? { basis: readBasis(known, spanOf(basis[0], basis.at(-1)), totals, draft) }
      : { values: setTotals(readValues(statement, names, draft), totals, draft.rows) };
    return { name: name.name, span: spanOf(statement), ...plan };
  });
}
