import { splitClauses, type Clause } from '../syntax/clauses';
import { lineEndOf } from '../syntax/lines';
import { isClosingMark, parse } from '../syntax/parse';
import { cellsOf, isRule } from '../syntax/table-rows';
import { adjacent, endOf, is, isName, isSign, LINE_END, T, type Token } from '../syntax/tokens';
import { alignRows } from './inline-tables';

const INDENT = '  ';
/** The statements that `subject to` heads. */
export const UNDER_HEADING = ['constraint', 'free', 'integer'];

const OPERANDS = new Set([T.Name, T.Quoted, T.Number, T.Close, T.CloseSquare, T.Percent, T.Superscript, T.Infinity]);
const TIGHT_BEFORE = new Set([T.Close, T.CloseSquare, T.Colon, T.Percent, T.Caret, T.Superscript, T.Dots]);
const TIGHT_AFTER = new Set([T.Open, T.OpenSquare, T.Caret, T.Function, T.Constructor, T.Sum, T.Dots]);

/** The space between a token and the one before it, on one line. */
function spaceBefore({ kind, tokens }: Clause, index: number): string {
  const [second, before, token] = [tokens[index - 2], tokens[index - 1], tokens[index]];
  const mayIndex = is(token, T.OpenSquare) && (isName(before) || is(before, T.Label));
  if (kind === 'heading' || mayIndex) return adjacent(before, token) ? '' : ' ';
  if (
    isClosingMark(token) ||
    token.image === ',' ||
    TIGHT_BEFORE.has(token.tokenType) ||
    TIGHT_AFTER.has(before.tokenType)
  )
    return '';
  if (kind === 'shape' && index === 2) return '';
  if (is(token, T.Divide)) return is(before, T.Number) && is(tokens[index + 1], T.Number) ? '' : ' ';
  if (is(before, T.Divide)) return is(second, T.Number) && is(token, T.Number) ? '' : ' ';
  const isUnary = isSign(before) && !OPERANDS.has(second?.tokenType) && !isSign(token);
  return isUnary ? '' : ' ';
}

function contentOf(token: Token): string {
  if (!is(token, T.TableRow)) return token.image;
  const cells = cellsOf(token);
  return JSON.stringify(isRule(cells) ? cells.length : cells.map(({ text }) => text));
}

/** What the statements are, apart from the space between their tokens. */
export function signatureOf(clauses: Clause[], imageOf = contentOf): string {
  return clauses
    .map(({ kind, tokens }) => `${kind} ${tokens.map((token) => token.tokenType.name + imageOf(token)).join(' ')}`)
    .join('\n');
}

/** Tidies what lies between two lines' tokens: a comment at the end of the first, then comments and blank lines. */
function layOutBreak(gap: string, indent: string, lineEnd: string, isStart: boolean): string {
  const pieces = gap.split(LINE_END);
  const trailing = isStart ? '' : pieces.shift()!.trimEnd().replace(/^#/, ' #') + lineEnd;
  const lines = pieces.slice(0, -1).map((piece) => piece.trim());
  const kept = lines.filter((line, index) => line !== '' || (index === 0 ? !isStart : lines[index - 1] !== ''));
  // A comment right above a statement is indented with it.
  const lastBlank = kept.lastIndexOf('');
  return trailing + kept.map((line, index) => (index > lastBlank ? indent : '') + line + lineEnd).join('') + indent;
}

/**
 * Evens out spaces, indentation and blank lines, and aligns inline tables. Line breaks, spelling and comments stay, as does every statement
 * with a syntax error.
 */
export function formatText(text: string): string {
  const { clauses } = splitClauses(text);
  const broken = new Set(
    parse(text, () => ({ clauses }))
      .statements.filter(({ kind }) => kind === 'broken')
      .map(({ start }) => start),
  );
  const lineEnd = lineEndOf(text);
  const parts: string[] = [];
  let [end, underHeading] = [0, false];
  for (const clause of clauses) {
    const { kind, tokens } = clause;
    underHeading ||= kind === 'heading';
    const indent = underHeading && UNDER_HEADING.includes(kind) ? INDENT : '';
    const isBroken = broken.has(tokens[0].startOffset);
    const rows = isBroken ? [] : tokens.filter((token) => is(token, T.TableRow));
    const aligned = alignRows(rows.map((row) => cellsOf(row).map(({ text }) => text)));
    const firstRow = tokens.length - rows.length;
    tokens.forEach((token, index) => {
      const gap = text.slice(end, token.startOffset);
      if (isBroken && index > 0) parts.push(gap);
      else if (end === 0 || LINE_END.test(gap))
        parts.push(layOutBreak(gap, index > 0 ? indent + INDENT : indent, lineEnd, end === 0));
      else parts.push(index > 0 ? spaceBefore(clause, index) : ' ');
      // A closing bar would make it look as if a comment were meant as data.
      parts.push(index < firstRow || /#[^|]*$/.test(token.image) ? token.image : aligned[index - firstRow]);
      end = endOf(token);
    });
  }
  const rest = layOutBreak(`${text.slice(end).trimEnd()}\n`, '', lineEnd, end === 0);
  const formatted = parts.join('') + rest;
  return signatureOf(splitClauses(formatted).clauses) === signatureOf(clauses) ? formatted : text;
}
