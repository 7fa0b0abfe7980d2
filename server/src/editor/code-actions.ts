import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import { appendFix } from '../compile/name-checks';
import { touches, type TextDiagnostic, type Fix, type Span } from '../syntax/diagnostic';
import { namesIn, statementsOf, type Expression } from '../syntax/tree';
import { addCandidate, freshName } from './candidate-text';
import { toLspDiagnostic } from './diagnostics';
import { cellsToTable } from './pasted-cells';
import type { Known, SourceText } from './source';

/** Replaces the number in the objective's term at a place by a new coefficient. */
function makeCostFuzzy(source: SourceText, offset: number): Fix | undefined {
  if (source.clauseAt(offset)?.kind !== 'objective') return undefined;
  const objective = statementsOf(source.tree.statements, 'objective')[0]?.expression;
  const signed = (objective?.kind === 'sum' ? objective.terms : objective ? [objective] : []).find((one) =>
    touches(one, offset),
  );
  const term: Expression | undefined = signed?.kind === 'negation' ? signed.operand : signed;
  const variable = term?.kind === 'product' ? term.factors.at(-1) : term;
  if (!term || variable?.kind !== 'name' || variable.end !== term.end) return undefined;
  const roleOf = (span: Span): string | undefined => source.occurrenceAt(span.start)?.role;
  if (roleOf(variable) !== 'variable' || namesIn(term).some((name) => name !== variable && roleOf(name) !== 'constant'))
    return undefined;
  const written = { start: term.start, end: variable.start };
  const value =
    source
      .textOf(written)
      .replace(/#.*/g, '')
      .replace(/\s+/g, ' ')
      .replace(/[ *·×⋅∗∙]+$/, '') || '1';
  const name = freshName(source, `c_${variable.name.replace(/[^\p{L}\p{Nd}_]/gu, '_')}`);
  const { title, edits } = appendFix(
    `Make the cost of '${variable.name}' fuzzy`,
    source.text,
    `${name} ~ ${value} ± 10%`,
  );
  return { title, edits: [{ span: written, text: `${name} ` }, ...edits] };
}

/** `diagnostics` must be those of this version of the text. */
export function codeActions(
  source: SourceText,
  uri: string,
  span: Span,
  diagnostics: TextDiagnostic[],
  known?: Known,
): CodeAction[] {
  const action = ({ title, edits }: Fix, kind: string): CodeAction => ({
    title,
    kind,
    edit: { changes: { [uri]: edits.map((edit) => source.editOf(edit)) } },
  });
  const quickFixes = diagnostics
    .filter((diagnostic) => diagnostic.span.start <= span.end && span.start <= diagnostic.span.end)
    .flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map((fix, index) => ({
        ...action(fix, CodeActionKind.QuickFix),
        diagnostics: [toLspDiagnostic(source, diagnostic)],
        isPreferred: index === 0,
      })),
    );
  const analysis =
    known?.stale === false && known.analysis.span && touches(known.analysis.span, span.start)
      ? known.analysis
      : undefined;
  // A `cost` line gives the variable a coefficient already.
  const fuzzy = source.clauses.some(({ kind }) => kind === 'cost') ? undefined : makeCostFuzzy(source, span.start);
  const refactorings = [
    fuzzy,
    ...(analysis ? [addCandidate(source, analysis, 'witness'), addCandidate(source, analysis, 'minimax')] : []),
  ];
  const table = cellsToTable(source, span.start);
  return [
    ...(table ? [action(table, CodeActionKind.QuickFix)] : []),
    ...quickFixes,
    ...refactorings.flatMap((fix) => (fix ? action(fix, CodeActionKind.RefactorRewrite) : [])),
  ];
}
