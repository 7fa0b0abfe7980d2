import { MAX_NESTING } from './limits';
import { depthChange, is, isKeyword, isName, isSign, nameOf, retag, T, wordOf, type Token } from './tokens';

const CONDITION_WORDS = new Set(['in', 'if', 'and', 'or', 'not']);
const OVER_A_SET = new Set(['sum', 'max', 'min']);

const endsOperand = (token: Token): boolean =>
  isName(token) || is(token, T.Number) || is(token, T.Infinity) || is(token, T.Superscript) || depthChange(token) < 0;
const startsOperand = (token: Token): boolean => isName(token) || is(token, T.Number) || is(token, T.Open);

/** The place after the bracket that closes the one at `open`, if it is closed on its line. */
export function afterBrackets(tokens: Token[], open: number): number | undefined {
  let depth = 0;
  for (let at = open; at < tokens.length && !is(tokens[at], T.LineEnd); at++) {
    depth += depthChange(tokens[at]);
    if (depth <= 0) return at + 1;
  }
  return undefined;
}

/** The place of the `in` of `p in …` or `(p, c) in …`, if one starts here. */
export function inOfBinding(tokens: Token[], at: number): number | undefined {
  const word = isName(tokens[at]) ? at + 1 : is(tokens[at], T.Open) ? afterBrackets(tokens, at) : undefined;
  return word !== undefined && (wordOf(tokens[word]) === 'in' || isKeyword(tokens[word], 'in')) ? word : undefined;
}

/**
 * Finds each `sum(…)`, `for …` and `if … then`, and tags the words and comparisons in it. This comes before the text is cut into
 * statements, which goes by relations: the `<` of a condition is none.
 */
class DomainTagger {
  private readonly joined = new Set<Token>();

  constructor(
    private readonly tokens: Token[],
    private readonly scalars: Set<string>,
  ) {}

  run(): Token[] {
    const { tokens } = this;
    for (let at = 0; at < tokens.length; at++) {
      if (tokens[at].image.length > 3) continue;
      const word = wordOf(tokens[at]);
      if (word === 'if') this.tagChoice(at);
      else if (OVER_A_SET.has(word) && is(tokens[at + 1], T.Open) && this.binds(at, this.afterLineEnds(at + 2))) {
        retag(tokens[at], T.Sum);
        this.tagDomain(at + 2);
      } else if (word === 'for' && this.binds(at, at + 1)) {
        retag(tokens[at], T.Keyword);
        for (let before = at - 1; is(tokens[before], T.LineEnd); before--) this.joined.add(tokens[before]);
        this.tagDomain(at + 1);
      }
    }
    return this.joined.size > 0 ? tokens.filter((token) => !this.joined.has(token)) : tokens;
  }

  private afterLineEnds(at: number): number {
    while (is(this.tokens[at], T.LineEnd)) at++;
    return at;
  }

  /** Words side by side are a product as long as at most one of them is a variable. */
  private binds(keyword: number, at: number): boolean {
    const word = inOfBinding(this.tokens, at);
    if (word === undefined) return false;
    const words = this.tokens.slice(keyword, word + 2).filter(isName);
    return words.filter((token) => !this.scalars.has(nameOf(token))).length > 1;
  }

  /** The place of the next such word that follows an operand, on this line or at the start of the next. */
  private find(wanted: string, from: number): number | undefined {
    const { tokens } = this;
    for (let [at, depth, last] = [from, 0, from - 1]; at < tokens.length && depth >= 0; at++) {
      const [token, word] = [tokens[at], wordOf(tokens[at])];
      if (is(token, T.LineEnd)) {
        const goesOn = [tokens[last], tokens[at + 1]].some((one) => /^(?:then|else|and|or)$/i.test(one?.image ?? ''));
        if (depth === 0 && !goesOn && !this.joined.has(token) && !isSign(tokens[last])) break;
        continue;
      }
      if (is(token, T.Semicolon) || is(token, T.Tilde) || is(token, T.Colon)) break;
      if (depth === 0 && word === wanted && endsOperand(tokens[last]) && !this.scalars.has(token.image)) return at;
      if (word === 'if' && wanted === 'then' && (depth === 0 || depth > MAX_NESTING)) break;
      [depth, last] = [depth + depthChange(token), at];
    }
    return undefined;
  }

  /** As a product, `if a then b` would have two variables, unless one of the words has a value. */
  private tagChoice(start: number): void {
    const { tokens } = this;
    const then = this.scalars.has(tokens[start].image) ? undefined : this.find('then', start + 1);
    const branch = then === undefined ? undefined : tokens[this.afterLineEnds(then + 1)];
    if (!branch || !(startsOperand(branch) || startsOperand(tokens[start + 1])) || is(branch, T.Relation)) return;
    retag(tokens[start], T.If);
    retag(tokens[then!], T.Keyword);
    const last = this.find('else', then! + 1) ?? then!;
    retag(tokens[last], T.Keyword);
    for (let at = start; at < this.afterLineEnds(last + 1); at++)
      if (is(tokens[at], T.LineEnd)) this.joined.add(tokens[at]);
    this.tagDomain(start + 1, true);
  }

  /** A condition alone ends at a keyword that is tagged already. */
  tagDomain(from: number, isCondition = false): void {
    const { tokens } = this;
    let [depth, inCondition, wantsOperand] = [0, isCondition, true];
    for (let at = this.afterLineEnds(from); at < tokens.length; at++) {
      const token = tokens[at];
      if (is(token, T.LineEnd)) {
        const next = this.afterLineEnds(at);
        if (!(isCondition && this.joined.has(token)) && !this.goesOn(tokens[at - 1], next, inCondition)) return;
        for (; at < next; at++) this.joined.add(tokens[at]);
        at--;
        continue;
      }
      depth += depthChange(token);
      if (depth < 0 || is(token, T.Semicolon) || is(token, T.Tilde)) return;
      if (isCondition && depth === 0 && is(token, T.Keyword) && !CONDITION_WORDS.has(token.image.toLowerCase())) return;
      if (depth === 0 && is(token, T.Comma) && (inCondition || !inOfBinding(tokens, this.afterLineEnds(at + 1))))
        return;
      const word = wordOf(token);
      if (!wantsOperand && (word === 'with' || word === 'together')) return;
      const isWord =
        CONDITION_WORDS.has(word) &&
        (!wantsOperand || (word === 'not' && inCondition) || (word === 'in' && isKeyword(tokens[at - 1], 'not')));
      if (isWord) retag(token, T.Keyword);
      inCondition ||= isWord && word === 'if';
      if (is(token, T.Relation) && !inCondition) return;
      if (is(token, T.Relation)) retag(token, T.Comparison);
      wantsOperand = !endsOperand(token);
    }
  }

  /** Whether a domain goes on after a line end. */
  private goesOn(last: Token, next: number, inCondition: boolean): boolean {
    const { tokens } = this;
    if (is(last, T.Comma)) return !inCondition;
    if (is(tokens[next], T.Close)) return true;
    const startsStatement = is(tokens[next + 1], T.Colon) || is(tokens[next + 1], T.Tilde);
    if (['if', 'and', 'or'].some((word) => isKeyword(last, word))) return !startsStatement;
    const word = wordOf(tokens[next]);
    const isOperand = isName(tokens[next + 1]) || is(tokens[next + 1], T.Number) || is(tokens[next + 1], T.Open);
    const connects = inCondition ? word === 'and' || word === 'or' : word === 'if';
    return connects && isOperand && !this.scalars.has(tokens[next].image);
  }
}

/** Tags the filter of a `table` line. */
export const tagCondition = (tokens: Token[], from: number): void =>
  new DomainTagger(tokens, new Set()).tagDomain(from, true);

/** Returns the tokens without the line ends that lie before a `for` or inside a domain. */
export const tagDomains = (tokens: Token[], scalars: Set<string>): Token[] => new DomainTagger(tokens, scalars).run();
