import type { Clause } from '../syntax/clauses';
import { depthChange, is, isKeyword, isName, lex, T, type Token } from '../syntax/tokens';
import { takesPatterns } from '../syntax/tree';

// Where in a statement a token stands, as far as its brackets tell.

/** A pattern is one token, but `ship[north, *]` has names in it. One such as `ship_*` has none. */
function unglued(token: Token): Token[] {
  if (!is(token, T.Pattern)) return [token];
  const parts = lex(token.image).tokens.map((part) => ({ ...part, startOffset: part.startOffset + token.startOffset }));
  const isNamed = isName(parts[0]) && (parts.length === 1 || is(parts[1], T.OpenSquare));
  const isWild = (at: number): boolean => is(parts[at - 1], T.Times) || is(parts[at + 1], T.Times);
  return isNamed ? parts.filter((part, at) => !isName(part) || !isWild(at)) : [token];
}

export const tokensOf = ({ kind, tokens }: Clause): Token[] => (takesPatterns(kind) ? tokens.flatMap(unglued) : tokens);

/** The argument of a fuzzy number's brackets in which a place lies: `tokens` is all that stands before it. */
export function argumentAt(tokens: Token[]): { opener: Token; index: number } | undefined {
  const tilde = tokens.findIndex((token) => is(token, T.Tilde));
  const opener = tokens[tilde + 1];
  if (tilde < 0 || !(is(opener, T.Constructor) || is(opener, T.OpenSquare))) return undefined;
  let [depth, index] = [0, 0];
  for (const token of tokens.slice(tilde + 1)) {
    depth += depthChange(token);
    if (depth === 1 && is(token, T.Comma)) index++;
  }
  return depth > 0 ? { opener, index } : undefined;
}

export const FIRST_SHAPE_ARGUMENT = 4;

/** Follows the brackets of a statement, to tell where a name that is nothing else is a member. */
export class Places {
  private readonly open: { base?: Token; commas: number; wasCondition: boolean }[] = [];
  private inCondition = false;

  step(token: Token, before: Token | undefined): void {
    const isIndexed = is(token, T.OpenSquare) && (isName(before) || is(before, T.Label));
    if (depthChange(token) > 0)
      this.open.push({ base: isIndexed ? before : undefined, commas: 0, wasCondition: this.inCondition });
    else if (depthChange(token) < 0) this.inCondition = this.open.pop()?.wasCondition ?? false;
    else if (is(token, T.Comma) && this.open.length > 0) this.open.at(-1)!.commas++;
    else if (isKeyword(token, 'if') || is(token, T.If)) this.inCondition = true;
    else if (is(token, T.Keyword) && !['and', 'or', 'not', 'in'].some((word) => isKeyword(token, word)))
      this.inCondition = false;
  }

  /** The innermost index: the name that it belongs to, and its position. */
  get index(): { base: Token; position: number } | undefined {
    const last = this.open.findLast(({ base }) => base);
    return last && { base: last.base!, position: last.commas };
  }

  get takesMembers(): boolean {
    return this.inCondition || this.index !== undefined;
  }
}

/** What the end of some tokens lies in. */
export function placeAfter(tokens: Token[]): Pick<Places, 'index' | 'takesMembers'> {
  const places = new Places();
  tokens.forEach((token, at) => places.step(token, tokens[at - 1]));
  return places;
}
