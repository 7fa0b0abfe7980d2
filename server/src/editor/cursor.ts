import type { Clause } from '../syntax/clauses';
import { endOf, is, LINE_END, T, type Token } from '../syntax/tokens';
import { tokensOf } from './places';
import { clauseSpan, type SourceText } from './source';

/** The statement that is being typed at a place, and its tokens up to there. */
export function typedSoFar(source: SourceText, offset: number): { clause?: Clause; before: Token[] } {
  const clause = source.clauses.findLast(({ tokens }) => tokens[0].startOffset < offset);
  if (!clause || clause.kind === 'heading') return { before: [] };
  const last = clause.tokens.at(-1)!;
  const isClosed = is(last, T.Semicolon) && endOf(last) <= offset;
  if (isClosed || LINE_END.test(source.text.slice(clauseSpan(clause).end, offset))) return { before: [] };
  return { clause, before: tokensOf(clause).filter((token) => token.startOffset < offset) };
}

export const isInComment = ({ comments }: SourceText, offset: number): boolean =>
  comments.some((comment) => comment.startOffset < offset && offset <= endOf(comment));
