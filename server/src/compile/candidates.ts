import { Fault } from '../algebra/fault';
import { isCrispRow } from '../algebra/program';
import { max, min } from '../numbers/exact';
import { countText } from '../numbers/format';
import type { ExactVector } from '../numbers/linear-system';
import { spanOf, type Span } from '../syntax/diagnostic';
import { baseOf, type Reference, type StatementOf } from '../syntax/tree';
import { Definitions, findDefinitions, limitOf, type Definition } from './totals/definitions';
import type { WrittenOut } from './totals/totals';
import type { Draft } from './uncertainty/draft';
import { columnNames, isHelper, OPTIMUM, type Candidate, type Total } from '../model/model';
import { inRoundBrackets } from './names/columns';
import { Compiler } from './names/compiler';
import { suggest } from '../syntax/spelling';
import { definedValue, setTotals } from '../model/total-values';

/** The plan that a workbook's decision cells hold. */
const SAVED = 'saved';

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
  return index && { ...spanOf(reference), name: scope.columns.nameOf(name, index) };
}

/** Also the zeros, which tell a variable that is 0 from one that is left out. */
function readValues({ values }: StatementOf<'candidate'>, names: (Named | undefined)[], draft: Draft): ExactVector {
  const { scope, faults } = draft;
  const vector: ExactVector = new Map();
  values.forEach(({ name: reference, value }, at) => {
    const column = names[at] && scope.columns.find(names[at].name);
    if (names[at] && column === undefined) faults.report(scope.columns.unknown(reference, names[at].name));
    const number = faults.attempt(() => new Compiler(scope).number(value)([]));
    if (column !== undefined && number !== undefined) vector.set(column, number);
  });
  return vector;
}

/** The sums that are not written out, such as `rent = 4 y`, innermost first. */
function crispSums(definitions: Definitions, totals: Total[], { written, rows }: Draft): Definition[] {
  const behindTotals = new Set(definitions.behind(totals.map(({ variable }) => variable)));
  const hasNoPrice = (row: number): boolean =>
    isCrispRow(written[row]) || (!!rows[row].limits && rows[row].defines === undefined);
  const isSum = (one: Definition): boolean => {
    const { variable, row, isPushed } = one;
    const isPlain = written[row].alone?.includes(variable) || limitOf(written[row]) === 0;
    return isPlain && definitions.subjectsOf(row).includes(variable) && (!isPushed || behindTotals.has(one));
  };
  return definitions.found.filter((one) => hasNoPrice(one.row) && isSum(one)).toReversed();
}

/** Works out the totals, and the sums that a candidate leaves out. */
function completed(given: ExactVector, sums: Definition[], totals: Total[], { rows, variables }: Draft): ExactVector {
  const values = new Map(given);
  for (const { variable, row, isPushed } of sums.filter(({ variable }) => !given.has(variable))) {
    const [value, { lower, upper }] = [definedValue(values, variable, rows[row]), variables[variable]];
    values.set(variable, isPushed ? min(max(value, lower), upper) : value);
  }
  return setTotals(new Map([...values].filter(([, value]) => value !== 0)), totals, rows);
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
  if (variables.some(({ integer }) => integer)) {
    problems.error('bad-candidate', span, 'A model with integer variables has no basis: give this plan by its values.');
  } else if (variables.some(isHelper)) {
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

/** The draft has all its rows still, those that repeat a definition too. */
export function readCandidates(
  statements: StatementOf<'candidate'>[],
  { totals, repeats, definitions, objective }: WrittenOut,
  draft: Draft,
): Candidate[] {
  const isOwn = statements.some(({ name }) => name.name === SAVED);
  const saved = isOwn ? undefined : draft.scope.imported?.sheet?.saved;
  if (statements.length === 0 && !saved) return [];
  const hasValues = saved || statements.some(({ basis }) => !basis);
  const sums = hasValues
    ? crispSums((definitions ?? findDefinitions(objective, [], [], undefined, draft)).finished(), totals, draft)
    : [];
  const rows = draft.rows.filter((_, row) => !repeats.has(row));
  const planNames = statements.map(({ name }) => name);
  reportRepeats(planNames, 'names another candidate already', draft);
  const written = statements.map((statement) => {
    const { name, basis, values } = statement;
    if (name.name === OPTIMUM) draft.problems.error('duplicate', name, `'${OPTIMUM}' is the name of the optimal plan.`);
    const names = (basis ?? values.map((value) => value.name)).map((reference) => named(reference, draft));
    const known = names.filter((one) => one !== undefined);
    reportRepeats(known, 'stands twice in this candidate', draft);
    const plan = basis
      ? { basis: readBasis(known, spanOf(basis[0], basis.at(-1)), totals, { ...draft, rows }) }
      : { values: completed(readValues(statement, names, draft), sums, totals, draft) };
    return { name: name.name, span: spanOf(statement), ...plan };
  });
  if (!saved) return written;
  const values = completed(
    new Map(saved.flatMap((value, column) => (value === 0 ? [] : [[column, value]]))),
    sums,
    totals,
    draft,
  );
  return [{ name: SAVED, span: draft.span, isSaved: true, values }, ...written];
}
