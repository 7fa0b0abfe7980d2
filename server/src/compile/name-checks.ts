import { replaceFix, spanOf, type Fix, type Span } from '../syntax/diagnostic';
import { indentStart, lineEndOf } from '../syntax/lines';
import type { SyntaxTree } from '../syntax/parse';
import { listNames } from '../syntax/quote';
import { nameText } from '../syntax/tokens';
import { baseOf, statementsOf, type Reference, type Statement, type StatementOf } from '../syntax/tree';
import { ifSound } from './faults';
import type { Draft } from './uncertainty/draft';
import { variablesBehind } from './names/lets';
import { suggest } from '../syntax/spelling';

/** An edit that adds a line at the end of a text. */
export function appendFix(title: string, text: string, line: string): Fix {
  const lineEnd = lineEndOf(text);
  const lead = text === '' || /[\r\n]$/.test(text) ? '' : lineEnd;
  return replaceFix(title, { start: text.length, end: text.length }, lead + line + lineEnd);
}

export function reportNoVariables(head: Span, { scope, problems }: Draft): void {
  const empty = [...scope.tables.values()].find((table) => ifSound(() => table.keys.size) === 0);
  const cause = empty
    ? ` The table ${empty.name} has no rows ${empty.statement.filter ? 'that pass its filter' : 'below its header'}.`
    : '';
  problems.error('no-objective', head, `The model has no variables.${cause}`);
}

/** Half of such a phrase reads as a product of names. */
const PHRASES = new Map([
  ['for', 'x[t] <= 9 for t in MONTHS'],
  ['if', 'x[t] <= 9 for t in MONTHS if t > 1'],
  ['then', '(if t > 1 then x[t - 1] else 4)'],
  ['sum', 'sum(t in MONTHS) x[t]'],
]);

function reportUndeclared(reference: Reference, { scope, problems, text, quantities }: Draft): void {
  const name = baseOf(reference);
  // `c2` is no slip for a `c1` that is in use; `c_1` for an idle `c1` is.
  const plausible = quantities.coefficients.filter((one, index) => !quantities.used.has(index) || one.name.length > 3);
  const { hint, fixes } = suggest(name, [...plausible.map((one) => one.family ?? one.name), ...scope.parameterNames()]);
  const written = nameText(name.name);
  const report = (advice: string, more: Fix[] = []): undefined =>
    problems.error('undeclared-coefficient', name, `The coefficient '${name.name}' is not declared.${advice}`, [
      ...fixes,
      ...more,
    ]);
  const phrase = PHRASES.get(name.name.toLowerCase());
  if (phrase) return report(` If the keyword is meant, write it as in '${phrase}'.`);
  if (reference.kind === 'indexed')
    return report(
      scope.keyHint(name.name) ||
        hint ||
        ` No table has a column of that name, and no 'let' or '~' line defines it.${scope.headerHint()}`,
    );
  if (scope.columnsNamed(name.name).length > 0)
    return report(` The column of that name needs an index, as in ${written}[i].`);
  report(hint || ` Give it a range ('${written} ~ 10 ± 2') or a value ('let ${written} = 10').`, [
    appendFix(`Declare '${name.name}' as an uncertain coefficient`, text, `${written} ~ 1 ± 10%`),
    appendFix(`Declare '${name.name}' as a constant`, text, `let ${written} = 1`),
  ]);
}

/** In a product of two undeclared names, one that is a variable nowhere else is a coefficient that lacks its line. */
export function reportClashes(draft: Draft): void {
  const { scope, problems } = draft;
  const isKnown = (name: string): boolean =>
    scope.columns.has(name) ||
    scope.declaredVariables.has(name) ||
    !!scope.imported?.variables.some((one) => one.name === name);
  const unknown = (names: Reference[]): Reference[] => names.filter((one) => !isKnown(baseOf(one).name));
  for (const clash of scope.lacksImport ? [] : scope.clashes) {
    if (problems.full) return;
    const [left, right] = [clash.left, clash.right].map((side) => variablesBehind(side, scope));
    const undeclared = unknown(left).length > 0 ? unknown(left) : unknown(right);
    for (const name of undeclared) reportUndeclared(name, draft);
    if (undeclared.length > 0) continue;
    const [first, second] = [clash.left[0], clash.right[0]].map((one) => baseOf(one).name);
    const message = `This multiplies the variables '${first}' and '${second}', but the model must be linear.`;
    problems.error('product-of-variables', clash.span, message);
  }
}

export function reportUnusedRanges({ quantities, problems }: Draft): void {
  const reported = new Set<number>();
  const isUsed = (index: number): boolean => quantities.used.has(index) || index >= quantities.groupedCount!;
  // Of a family of coefficients, some may well be idle.
  const usedLines = new Set(
    quantities.coefficients.slice(0, quantities.groupedCount).flatMap(({ span }, at) => (isUsed(at) ? span.start : [])),
  );
  for (const { coefficients } of quantities.groups) {
    if (coefficients.some(isUsed)) continue;
    for (const { name, span, written } of coefficients.map((index) => quantities.coefficients[index])) {
      if (written !== undefined || usedLines.has(span.start) || reported.has(span.start)) continue;
      reported.add(span.start);
      problems.warning('unused-range', span, `No cost or constraint uses '${name}', so its range changes nothing.`);
    }
  }
}

/** A declared family is idle only if all its members are. */
export function reportUnusedVariables(
  objective: number[],
  { variables, written, scope, problems, span: head }: Draft,
): void {
  const { list } = scope.columns;
  if (list.length === scope.columns.imported?.length) return;
  const used = new Uint8Array(variables.length);
  for (const column of objective) used[column] = 1;
  for (const { columns } of written) for (const column of columns) used[column] = 1;
  const settled = new Set<Span | undefined>();
  list.forEach(({ node }, column) => used[column] && settled.add(node));
  list.forEach(({ name, node, family }) => {
    if (!node || settled.has(node) || (node.start >= head.start && node.end <= head.end)) return;
    settled.add(node);
    const shown = family && scope.columns.families.has(family) ? family : name;
    const { hint, fixes } = suggest({ ...node, name: shown }, [
      ...scope.columns.families.keys(),
      ...scope.columns.names(),
    ]);
    problems.warning(
      'unused-variable',
      node,
      `'${shown}' stands in no row and not in the objective.${hint}`,
      family ? [] : fixes,
    );
  });
}

/** Without its `var` line, a slip in an index makes a new variable. */
export function reportMissingVars(statements: Statement[], { scope, problems, text }: Draft): void {
  const first =
    statements.find(({ kind }) => ['objective', 'constraint', 'free', 'integer'].includes(kind))?.start ?? 0;
  const start = indentStart(text, first);
  for (const { name, sets } of scope.missingVars.values()) {
    const line = sets && `var ${nameText(name.name)}[${sets.map((set) => text.slice(set.start, set.end)).join(', ')}]`;
    const near = suggest(name, [...scope.declaredVariables, ...scope.parameterNames()]);
    const adding = line ? [replaceFix(`Add '${line}'`, { start, end: start }, line + lineEndOf(text))] : [];
    const message = `'${name.name}' has no 'var' line, so a slip in its index would make a new variable.${near.hint}`;
    problems.warning('missing-var', name, message, [...near.fixes, ...adding]);
  }
  for (const { name, ...span } of scope.bareColumns.values()) {
    const message = `'${name}' is a variable here. For the column, give it an index; for a variable, add 'var ${nameText(name)}'.`;
    const line = `var ${nameText(name)}`;
    problems.warning('missing-var', span, message, [
      replaceFix(`Add '${line}'`, { start, end: start }, line + lineEndOf(text)),
    ]);
  }
}

export function reportAmbiguousExponents({ exponents }: SyntaxTree, { text, scope, problems }: Draft): void {
  for (const { span, name } of exponents) {
    if (![scope.columns, scope.coefficients, scope.definitions].some((names) => names.has(name))) continue;
    const written = text.slice(span.start, span.end);
    const spaced = written.replace(/[eE]/, ' $&');
    const message = `'${written}' is read as one number, with an exponent. To multiply '${name}', put a space before it.`;
    problems.warning('ambiguous-exponent', span, message, [replaceFix(`Write '${spaced}'`, span, spaced)]);
  }
}

/** `max z = 3 x` only names the objective: a row on `z` would limit an unrelated variable. */
export function reportObjectiveName(
  { label, expression }: StatementOf<'objective'>,
  { text, scope, problems }: Draft,
): void {
  if (!label || !scope.columns.has(label.name) || !text.slice(label.end, expression.start).includes('=')) return;
  problems.error('duplicate', label, `'${label.name}' names the objective, so it cannot be a variable too.`);
}

/** Says what `relax integers` drops, and warns where a `var` line's last word may be meant for all of it. */
export function reportIntegers(
  statements: Statement[],
  relax: Span | undefined,
  { assembly, variables, problems }: Draft,
): void {
  for (const { declarations } of statementsOf(statements, 'var')) {
    const last = declarations.at(-1)!;
    const others = declarations.slice(0, -1);
    if (!last.whole || others.length === 0 || others.some(({ whole }) => whole)) continue;
    const edits = others.map(({ end }) => ({ span: { start: end, end }, text: ` ${last.whole}` }));
    const message = `Only '${last.name.name}' is ${last.whole}. Repeat the word for the others, or give it a 'var' line of its own.`;
    problems.warning('integer-variables', last, message, [{ title: `Make all of them ${last.whole}`, edits }]);
  }
  const columns = relax ? [...assembly.blocks.integers, ...assembly.blocks.binaries].flatMap((some) => some ?? []) : [];
  const names = [...new Set(columns.map((column) => variables[column].family ?? variables[column].name))];
  if (names.length === 0) return;
  const message = `This is the LP relaxation: integer variables (${listNames(names)}) are taken as continuous.`;
  problems.add({ severity: 'info', code: 'import-relaxed', message, span: spanOf(relax!) });
}
