import { afterBrackets } from './domain-words';
import { FUNCTION_NAMES, holds } from './keywords';
import { adjacent, depthChange, endOf, is, isName, retag, T, wordOf, type Token } from './tokens';

const OPERANDS = new Set([
  T.Name,
  T.Quoted,
  T.Number,
  T.Close,
  T.CloseSquare,
  T.Percent,
  T.Comma,
  T.Period,
  T.Infinity,
]);

/** A paper's `(12)` after a formula would otherwise be read as a factor. */
function splitEquationNumber(line: Token[]): Token[][] {
  const [before, open, number, close] = line.slice(-4);
  const isNumbered = is(open, T.Open) && is(number, T.Number) && /^\d+$/.test(number.image) && is(close, T.Close);
  if (
    !isNumbered ||
    !OPERANDS.has(before.tokenType) ||
    adjacent(before, open) ||
    FUNCTION_NAMES.includes(wordOf(before))
  )
    return [line];
  const label = { ...open, image: `(${number.image})` };
  if (endOf(label) !== endOf(close)) return [line];
  retag(label, T.EquationNumber);
  return [line.slice(0, -3), [label]];
}

/** Whether a line is only the start of what stands on the left of a `~` further down. */
function leadsToTilde(line: Token[], next: Token[]): boolean {
  const listsPatterns =
    ['cost', 'limit'].includes(wordOf(line[0])) &&
    (isName(line[1]) || is(line[1], T.Times)) &&
    is(line.at(-1), T.Comma);
  return (listsPatterns || is(next[0], T.Tilde)) && !holds(line, T.Relation) && !holds(line, T.Tilde);
}

function startsValue(tokens: Token[], at: number): boolean {
  const equals = is(tokens[at + 1], T.OpenSquare) ? afterBrackets(tokens, at + 1) : at + 1;
  return isName(tokens[at]) && equals !== undefined && tokens[equals]?.image === '=';
}

/** Lines of tokens, cut also at a `;` outside brackets. The `;` stays, to mark the statement as closed. */
export function splitLines(tokens: Token[]): Token[][] {
  const pieces: Token[][] = [[]];
  let [depth, inCandidate] = [0, false];
  tokens.forEach((token, index) => {
    const piece = pieces.at(-1)!;
    if (!is(token, T.LineEnd)) piece.push(token);
    depth += depthChange(token);
    if (!is(token, T.LineEnd) && !(is(token, T.Semicolon) && depth <= 0)) return;
    inCandidate =
      (wordOf(piece[0]) === 'candidate' && is(piece[2], T.Colon)) ||
      (inCandidate && is(pieces.at(-2)?.at(-1), T.Comma));
    // Between a candidate's values it is a comma: `y = 1` on its own would fix the variable.
    if (inCandidate && is(token, T.Semicolon) && startsValue(tokens, index + 1)) return retag(token, T.Comma);
    if (piece.length > 0) pieces.push([]);
    depth = 0;
  });
  const lines: Token[][] = [];
  for (const line of pieces.filter((piece) => piece.length > 0).flatMap(splitEquationNumber)) {
    if (lines.length > 0 && leadsToTilde(lines.at(-1)!, line)) lines.push(lines.pop()!.concat(line));
    else lines.push(line);
  }
  return lines;
}
