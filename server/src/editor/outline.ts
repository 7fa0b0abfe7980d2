import { FoldingRangeKind, SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver';
import type { Clause } from '../syntax/clauses';
import { spanOf, type Span } from '../syntax/diagnostic';
import { endOf, is, T, tokenSpan } from '../syntax/tokens';
import { givesRanges } from '../syntax/tree';
import { declaredWhole } from './declarations';
import { UNDER_HEADING } from './format';
import type { Role } from './occurrences';
import { clauseSpan, type SourceText } from './source';

const LONGEST_TEXT = 60;

const KINDS: Partial<Record<Clause['kind'], SymbolKind>> = {
  objective: SymbolKind.Function,
  constraint: SymbolKind.Field,
  let: SymbolKind.Constant,
  shape: SymbolKind.Method,
  range: SymbolKind.Property,
  cost: SymbolKind.Property,
  limit: SymbolKind.Property,
  cells: SymbolKind.Property,
  candidate: SymbolKind.Object,
  import: SymbolKind.File,
  set: SymbolKind.Enum,
  table: SymbolKind.Struct,
  integer: SymbolKind.TypeParameter,
  relax: SymbolKind.Operator,
  expand: SymbolKind.Operator,
  accept: SymbolKind.Number,
};

/** How many of a statement's tokens make its title. */
function titleLength({ kind, tokens }: Clause): number {
  if (givesRanges(kind))
    return Math.max(
      1,
      tokens.findIndex((token) => is(token, T.Tilde)),
    );
  if (kind === 'constraint')
    return is(tokens[0], T.Label) ? tokens.findIndex((token) => is(token, T.Colon)) : tokens.length;
  return kind === 'objective' || kind === 'integer' ? 1 : Math.min(2, tokens.length);
}

export function outline(source: SourceText): DocumentSymbol[] {
  const brief = ({ start, end }: Span): string => {
    const text = source.text.slice(start, Math.min(end, start + LONGEST_TEXT));
    return text.replace(/#.*/g, '').replace(/\s+/g, ' ').trim() + (end - start > LONGEST_TEXT ? '…' : '');
  };
  const definitions = source.occurrences.filter(
    ({ clause, defines, role }) => defines && role !== 'member' && (clause.kind === 'var' || clause.kind === 'table'),
  );
  const defined = (clause: Clause, role: Role, kind: SymbolKind): DocumentSymbol[] =>
    definitions
      .filter((one) => one.clause === clause && one.role === role && one.name.trim() !== '')
      .map((one) => ({ name: one.name, kind, range: source.rangeOf(one), selectionRange: source.rangeOf(one) }));
  return source.clauses.flatMap((clause): DocumentSymbol | DocumentSymbol[] => {
    if (clause.kind === 'var')
      return defined(clause, 'variable', SymbolKind.Variable).map((one) => ({
        ...one,
        detail: declaredWhole(clause, one.name),
      }));
    const kind = KINDS[clause.kind];
    if (!kind) return [];
    const [whole, title] = [clauseSpan(clause), tokenSpan(clause.tokens[0], clause.tokens[titleLength(clause) - 1])];
    const last = clause.tokens.findLast((token) => !is(token, T.TableRow))!;
    const detail = brief({ start: title.end, end: Math.max(title.end, endOf(last)) }).replace(/^: ?/, '');
    return {
      name: brief(title) || clause.kind,
      detail,
      kind,
      range: source.rangeOf(whole),
      selectionRange: source.rangeOf(title),
      ...(clause.kind === 'table' && { children: defined(clause, 'parameter', SymbolKind.Property) }),
    };
  });
}

/** Statements of several lines, the constraints under their heading, and runs of comment lines. */
export function foldingRanges(source: SourceText): FoldingRange[] {
  const { clauses, comments, lines } = source;
  const linesOf = (span: Span): FoldingRange => ({
    startLine: lines.positionAt(span.start).line,
    endLine: lines.positionAt(span.end).line,
  });
  const statements = clauses.map((clause, index) => {
    let last = index;
    if (clause.kind === 'heading') while (UNDER_HEADING.includes(clauses[last + 1]?.kind)) last++;
    return linesOf(spanOf(clauseSpan(clause), clauseSpan(clauses[last])));
  });
  const runs: FoldingRange[] = [];
  for (const { startOffset } of comments) {
    const { line, character } = lines.positionAt(startOffset);
    if (source.text.slice(startOffset - character, startOffset).trim() !== '') continue;
    if (runs.at(-1)?.endLine === line - 1) runs.at(-1)!.endLine = line;
    else runs.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
  }
  return [...statements, ...runs].filter(({ startLine, endLine }) => endLine > startLine);
}
