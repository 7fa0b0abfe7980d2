import { createToken, Lexer, type CustomPatternMatcherFunc, type IToken, type TokenType } from 'chevrotain';
import type { Span } from './diagnostic';
import type { ClauseKind } from './tree';

export type Token = IToken;
export type { TokenType };

/** The tokens of one statement, whether or not they parse. Editor features work on these. */
export interface Clause {
  kind: ClauseKind;
  tokens: Token[];
}

// Chevrotain drops the `u` flag from the expressions that it is given.
const unicode =
  (pattern: RegExp): CustomPatternMatcherFunc =>
  (text, offset) => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };

const token = (name: string, pattern: RegExp | CustomPatternMatcherFunc, group?: string): TokenType =>
  createToken({ name, pattern, line_breaks: false, ...(group && { group }) });
const contextual = (name: string): TokenType => createToken({ name, pattern: Lexer.NA });

/** Form feed and the like end lines in text copied from a PDF. */
export const LINE_END = /\r\n|[\r\n\v\f\u0085\u2028\u2029]/;
const NAME_PATTERN = /[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉'′]*/u;

const REST_OF_LINE = /\|[^\r\n\v\f\u0085\u2028\u2029]*/y;

/** A line that starts with `|`, without the comment that may follow its last bar. */
const tableRow: CustomPatternMatcherFunc = (text, offset, before) => {
  if (text[offset] !== '|' || (before.length > 0 && before.at(-1)!.tokenType.name !== 'LineEnd')) return null;
  REST_OF_LINE.lastIndex = offset;
  const [line] = REST_OF_LINE.exec(text)!;
  const closed = line.lastIndexOf('|') + 1;
  return [closed > 1 && line.slice(closed).trimStart().startsWith('#') ? line.slice(0, closed) : line.trimEnd()];
};

const written = {
  Space: token('Space', /[ \t\u00a0\u00ad\u1680\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]+/, Lexer.SKIPPED),
  Name: token('Name', unicode(new RegExp(NAME_PATTERN, 'uy'))),
  // In `s.t..5x` the two periods are not a range.
  Dots: token('Dots', unicode(/(?<!\b[sS]\.[tT])\.\./y)),
  Number: token('Number', /(?:\d+(?:\.\d+|\.(?=[eE][+-]?\d|\s*[^\s\d.#]))?|\.\d+)(?:[eE][+\-−]?\d+)?/),
  PlusMinus: token('PlusMinus', /±|\+\/?[-−]/),
  Plus: token('Plus', /\+/),
  LineEnd: token('LineEnd', LINE_END),
  Minus: token('Minus', /[-−‐‑‒–—]/),
  Comma: token('Comma', /,/),
  Comparison: token('Comparison', /!=|<>|≠/),
  Relation: token('Relation', /<=|=<|>=|=>|==|[=<>≤≥⩽⩾≦≧]/),
  Open: token('Open', /\(/),
  Close: token('Close', /\)/),
  Tilde: token('Tilde', /[~∼˜～]/),
  Times: token('Times', /[*·×⋅∗∙]/),
  Divide: token('Divide', /[/÷⁄∕]/),
  Colon: token('Colon', /:/),
  OpenSquare: token('OpenSquare', /\[/),
  CloseSquare: token('CloseSquare', /]/),
  Percent: token('Percent', /%/),
  Caret: token('Caret', /\^/),
  Superscript: token('Superscript', /[²³]/),
  Infinity: token('Infinity', /∞/),
  Semicolon: token('Semicolon', /;/),
  Period: token('Period', /\./),
  Quoted: token('Quoted', /"(?:[^"\r\n]|"")*"|“[^”\r\n]*”/),
  TableRow: token('TableRow', tableRow),
  Comment: token('Comment', /#[^\r\n\v\f\u0085\u2028\u2029]*/, 'comments'),
  Unknown: token('Unknown', unicode(/[^]/uy)),
};

/** A word is a keyword only where one can stand, so these are given out after lexing. */
const retagged = {
  Keyword: contextual('Keyword'),
  Label: contextual('Label'),
  Constructor: contextual('Constructor'),
  Function: contextual('Function'),
  /** Also the `max` and `min` that run over a set. */
  Sum: contextual('Sum'),
  /** The `if` that has a `then`. */
  If: contextual('If'),
  Pattern: contextual('Pattern'),
  EquationNumber: contextual('EquationNumber'),
};

export const T = { ...written, ...retagged };

// Safe mode skips an analysis of the patterns that costs more at start-up than it saves.
const lexer = new Lexer(Object.values(written), {
  positionTracking: 'onlyOffset',
  safeMode: true,
  skipValidations: true,
});

/** Never fails: a character that starts no token becomes an `Unknown` one. */
export function lex(text: string): { tokens: Token[]; comments: Token[] } {
  const { tokens, groups } = lexer.tokenize(text);
  return { tokens, comments: groups.comments };
}

export function retag(token: Token, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx!;
}

export const is = (token: Token | undefined, type: TokenType): boolean => token?.tokenType === type;
export const isName = (token: Token | undefined): boolean => is(token, T.Name) || is(token, T.Quoted);
export const isSign = (token: Token | undefined): boolean => is(token, T.Plus) || is(token, T.Minus);
export const endOf = (token: Token): number => token.startOffset + token.image.length;
export const tokenSpan = (first: Token, last: Token = first): Span => ({ start: first.startOffset, end: endOf(last) });
export const adjacent = (left?: Token, right?: Token): boolean => !!left && endOf(left) === right?.startOffset;

/** The lower-case text of a bare word, to compare with keywords. */
export const wordOf = (token: Token | undefined): string => (is(token, T.Name) ? token!.image.toLowerCase() : '');

export const isKeyword = (token: Token | undefined, word: string): boolean =>
  is(token, T.Keyword) && token!.image.toLowerCase() === word;

/** What a token names: `x₁` is `x1`, and quotes are no part of a name. */
export function nameOf({ image }: Pick<Token, 'image'>): string {
  if (image[0] === '"') return image.slice(1, -1).replaceAll('""', '"');
  if (image[0] === '“') return image.slice(1, -1);
  return plainName(image);
}

export const plainName = (written: string): string =>
  /^\w+$/.test(written) ? written : written.normalize('NFKC').replaceAll('′', "'");

const BARE_NAME = new RegExp(`^${NAME_PATTERN.source}$`, 'u');

export const isBareName = (name: string): boolean => BARE_NAME.test(name);

/** A name as a model must write it. */
export function nameText(name: string): string {
  return isBareName(name) && name === plainName(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

/** An indexed name as a model must write it: `ship[north, "New York"]`. */
export function indexedText(family: string, index: readonly (string | number)[]): string {
  const members = index.map((member) => (typeof member === 'number' ? member : nameText(member)));
  return index.length === 0 ? nameText(family) : `${nameText(family)}[${members.join(', ')}]`;
}

export const depthChange = (token: Token): number =>
  is(token, T.Open) || is(token, T.OpenSquare) ? 1 : is(token, T.Close) || is(token, T.CloseSquare) ? -1 : 0;
