import { tagCondition } from './domain-words';
import { INTEGER_WORDS, zeroOneAt } from './integers';
import { FUNCTION_NAMES, holds, labelLength, namesInfinity, type Vocabulary } from './keywords';
import {
  adjacent,
  depthChange,
  endOf,
  is,
  isKeyword,
  isName,
  isSign,
  nameOf,
  retag,
  T,
  wordOf,
  type Clause,
  type Token,
} from './tokens';
import { givesRanges, takesPatterns } from './tree';

/** Tags each of some words that follows an operand: there, a name would have no meaning. */
function tagAfterOperands(tokens: Token[], words: string[]): void {
  tokens.forEach((token, at) => {
    const before = tokens[at - 1];
    const follows =
      isName(before) ||
      [T.Number, T.Percent, T.Infinity].some((type) => is(before, type)) ||
      (at > 0 && depthChange(before) < 0) ||
      isKeyword(before, 'relaxed') ||
      isKeyword(before, 'numbered');
    if (follows && words.includes(wordOf(token))) retag(token, T.Keyword);
  });
}

function tagLevel(tokens: Token[]): void {
  const level = tokens.findLastIndex((token) => token.image.length === 9 && wordOf(token) === 'necessity');
  if (wordOf(tokens[level - 1]) !== 'with') return;
  retag(tokens[level - 1], T.Keyword);
  retag(tokens[level], T.Keyword);
}

function tagPriceOptions(tokens: Token[], { scalars }: Vocabulary): void {
  const right = tokens.slice(tokens.findIndex((token) => is(token, T.Tilde)) + 1);
  if (!scalars.has('with')) tagLevel(right);
  const at = right.findLastIndex((token) => wordOf(token) === 'together');
  if (at < 1 || (scalars.has(right[at].image) && !is(right[at - 1], T.Percent))) return;
  retag(right[at], T.Keyword);
  if (wordOf(right[at + 1]) === 'as') retag(right[at + 1], T.Keyword);
}

function tagKeywords({ kind, tokens }: Clause, vocabulary: Vocabulary): void {
  if (kind === 'integer' && zeroOneAt(tokens) > 0) return;
  if (kind !== 'constraint' && kind !== 'range') retag(tokens[0], T.Keyword);
  if (kind === 'import') tagAfterOperands(tokens, ['data', 'sheet', 'relaxed']);
  if (kind === 'table') {
    tagAfterOperands(tokens, ['from', 'sheet', 'range', 'by', 'numbered', 'default', 'if']);
    const filter = tokens.findIndex((token) => isKeyword(token, 'if'));
    if (filter > 0) tagCondition(tokens, filter + 1);
  }
  if (kind === 'set' && wordOf(tokens[3]) === 'columns' && wordOf(tokens[4]) === 'of') {
    for (const token of tokens.slice(3, 5)) retag(token, T.Keyword);
    tagAfterOperands(tokens, ['from', 'to']);
  }
  if (kind === 'var') tagAfterOperands(tokens, INTEGER_WORDS);
  if (kind === 'relax') retag(tokens[1], T.Keyword);
  if (kind === 'accept') {
    retag(tokens[1], T.Keyword);
    tagAfterOperands(tokens, ['to']);
  }
  if (givesRanges(kind)) tagPriceOptions(tokens, vocabulary);
  if (
    kind === 'candidate' &&
    wordOf(tokens[3]) === 'basis' &&
    !is(tokens[4], T.Relation) &&
    !is(tokens[4], T.OpenSquare)
  )
    retag(tokens[3], T.Keyword);
  if (kind === 'objective') {
    const at = is(tokens[1], T.Colon) ? 2 : 1;
    if (isName(tokens[at]) && (is(tokens[at + 1], T.Colon) || tokens[at + 1]?.image === '='))
      retag(tokens[at], T.Label);
  }
  if (kind === 'constraint' && labelLength(tokens) > 0) retag(tokens[0], T.Label);
  if (kind === 'constraint') tagLevel(tokens);
  // A comma may stand before `for` and `with`, and is then part of them.
  tokens.forEach((token, at) => {
    if (is(token, T.Comma) && is(tokens[at + 1], T.Keyword)) retag(token, T.Keyword);
  });
}

/** Glues each run of touching tokens before `~` into one pattern, such as `ship_*` or `x[1, *]`. */
function gluePatterns(tokens: Token[]): Token[] {
  const tilde = tokens.findIndex((token) => is(token, T.Tilde));
  const end = tilde < 0 ? tokens.length : tilde;
  const glued = [tokens[0]];
  let depth = 0;
  for (const token of tokens.slice(1, end)) {
    const last = glued.at(-1)!;
    const inBrackets = depth > 0 && is(last, T.Pattern);
    depth += depthChange(token);
    if (inBrackets) last.image += ' '.repeat(token.startOffset - endOf(last)) + token.image;
    else if (is(token, T.Quoted) || (is(token, T.Comma) && depth <= 0)) glued.push(token);
    else if (is(last, T.Pattern) && adjacent(last, token)) last.image += token.image;
    else {
      retag(token, T.Pattern);
      glued.push(token);
    }
  }
  return glued.concat(tokens.slice(end));
}

/** Gives each word of a statement the role that its place implies. */
export function tagRoles(clause: Clause, vocabulary: Vocabulary): Clause {
  tagKeywords(clause, vocabulary);
  const tokens = takesPatterns(clause.kind) ? gluePatterns(clause.tokens) : clause.tokens;
  let afterTilde = false;
  tokens.forEach((token, index) => {
    afterTilde ||= is(token, T.Tilde);
    // Generated models write `x +-3 y` for `x - 3 y`.
    if (is(token, T.PlusMinus) && !afterTilde && token.image.length === 2) retag(token, T.Minus);
    if (token.image.length > 2 && namesInfinity(wordOf(token)) && !vocabulary.scalars.has(token.image)) {
      const before = tokens[index - (isSign(tokens[index - 1]) ? 2 : 1)];
      if (['then', 'else', 'default'].some((word) => isKeyword(before, word))) retag(token, T.Infinity);
    }
    if (!is(token, T.Name) || !is(tokens[index + 1], T.Open) || vocabulary.scalars.has(token.image)) return;
    if (clause.kind === 'shape' && index === 1) return;
    if (FUNCTION_NAMES.includes(wordOf(token))) retag(token, T.Function);
  });
  const value = tokens.findIndex((token) => is(token, T.Tilde)) + 1;
  if (value > 0 && is(tokens[value], T.Name) && is(tokens[value + 1], T.Open)) {
    const isFactor = vocabulary.scalars.has(nameOf(tokens[value])) && !holds(tokens.slice(value, -1), T.Comma);
    if (!isFactor) retag(tokens[value], T.Constructor);
  }
  return { kind: clause.kind, tokens };
}
