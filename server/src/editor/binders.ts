import { inOfBinding } from '../syntax/domain-words';
import { depthChange, is, isKeyword, isSign, nameOf, T, type Token } from '../syntax/tokens';

/** The `f` of `f in FOODS`. It holds from one token of its statement up to another. */
export interface Binder {
  name: string;
  token: Token;
  /** The first token after `in`. */
  set?: Token;
  from: number;
  to: number;
}

const ENDS_PRODUCT = new Set([T.Relation, T.Comma, T.Keyword, T.Tilde, T.PlusMinus]);

/** The place after the bracket that closes the one at `open`, or the statement's end. */
function afterClose(tokens: Token[], open: number): number {
  let at = open;
  for (let depth = 0; at < tokens.length && (depth += depthChange(tokens[at])) > 0;) at++;
  return Math.min(at + 1, tokens.length);
}

const isOfChoice = (token: Token): boolean => /^(?:then|else|and|or|not|in)$/i.test(token.image) || isSign(token);

/** A sum covers the product that follows its brackets, and an `if` there reaches further. */
function endOfSum(tokens: Token[], sum: number): number {
  let [at, wantsOperand, inChoice] = [afterClose(tokens, sum + 1), true, false];
  while (at < tokens.length) {
    const token = tokens[at];
    inChoice ||= is(token, T.If);
    const ends = depthChange(token) < 0 || ENDS_PRODUCT.has(token.tokenType) || (isSign(token) && !wantsOperand);
    if (ends && !(inChoice && isOfChoice(token))) break;
    wantsOperand = [T.Times, T.Divide, T.Caret, T.Sum].includes(token.tokenType) || isSign(token);
    at = is(token, T.Sum) ? afterClose(tokens, at + 1) : depthChange(token) > 0 ? afterClose(tokens, at) : at + 1;
  }
  return at;
}

/** The names that the domain at `start` binds. Those in its condition are only tested. */
function domainBinders(tokens: Token[], start: number, from: number, to: number): Binder[] {
  const binders: Binder[] = [];
  for (let at = start, word = inOfBinding(tokens, at); word !== undefined; word = inOfBinding(tokens, ++at)) {
    for (const token of tokens.slice(at, word))
      if (is(token, T.Name)) binders.push({ name: nameOf(token), token, set: tokens[word + 1], from, to });
    at = word + 1;
    while (at < tokens.length && !ENDS_PRODUCT.has(tokens[at].tokenType) && depthChange(tokens[at]) >= 0)
      at = depthChange(tokens[at]) > 0 ? afterClose(tokens, at) : at + 1;
    if (!is(tokens[at], T.Comma)) break;
  }
  return binders;
}

/** Outer ones first. A name that an outer one binds already is a use of that. */
export function bindersOf(tokens: Token[]): Binder[] {
  const loop = tokens.findIndex((token) => isKeyword(token, 'for'));
  const all = loop < 0 ? [] : domainBinders(tokens, loop + 1, 0, tokens.length);
  tokens.forEach((token, at) => {
    if (is(token, T.Sum)) all.push(...domainBinders(tokens, at + 2, at, endOfSum(tokens, at)));
  });
  return all;
}

export const binderAt = (binders: Binder[], at: number, name: string): Binder | undefined =>
  binders.find((binder) => binder.name === name && binder.from <= at && at < binder.to);

/** Whether some tokens break off after a `for`, or inside the brackets of a `sum`. */
export function endsInDomain(tokens: Token[]): boolean {
  const start = tokens.findLastIndex((token) => is(token, T.Sum) || isKeyword(token, 'for'));
  if (start < 0 || !is(tokens[start], T.Sum)) return start >= 0;
  let depth = 0;
  return tokens.slice(start + 1).every((token) => (depth += depthChange(token)) > 0);
}
