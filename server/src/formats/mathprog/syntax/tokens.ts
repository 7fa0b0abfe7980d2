import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import type { SourceFile } from '../../../algebra/fault';
import type { Span } from '../../../syntax/diagnostic';
import { quote } from '../../../syntax/quote';
import { faultIn } from '../fault';

const RESERVED_OPERATORS = /(?:and|by|cross|diff|div|in|inter|less|mod|or|symdiff|union|within)\b/;
const BLANKS = String.raw`(?:\s|#[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*`;
const SECTION_END = new RegExp(String.raw`(?:data|end)${BLANKS};|end\s*$`, 'y');

/** Whether a statement may begin after the first `count` tokens. A `}` counts only where it closes a `for` block. */
export function startsStatement(tokens: IToken[], count: number): boolean {
  while (count > 0 && tokens[count - 1].image === '}') count--;
  return count === 0 || tokens[count - 1].image === ';';
}

/** `data;` or `end;`. It takes the rest of the text with it, since other rules hold there. */
function matchSectionEnd(text: string, offset: number, tokens: IToken[]): ([string] & { payload: number }) | null {
  SECTION_END.lastIndex = offset;
  if (!SECTION_END.test(text) || !startsStatement(tokens, tokens.length)) return null;
  return Object.assign([text.slice(offset)] as [string], { payload: SECTION_END.lastIndex });
}

type Category = 'Inner' | 'Operator';
type Word = 'SectionEnd' | 'SubjectTo' | 'If' | 'Then' | 'Else' | 'Not' | 'Name' | 'Number' | 'Text';
type Infix = 'Negated' | 'WordOperator' | 'Sign' | 'Symbol';
type MarkName = 'Assign' | 'Colon' | 'Comma' | 'Period' | 'Tilde' | 'Semicolon';
type BracketName = `${'Open' | 'Close'}${'' | 'Bracket' | 'Brace'}`;
export type TokenTypes = Record<Category | 'Blank' | Word | Infix | MarkName | BracketName, TokenType>;

function createVocabulary(): TokenTypes {
  const category = (name: string): TokenType => createToken({ name, pattern: Lexer.NA });
  const [Inner, Operator] = [category('Inner'), category('Operator')];
  // A token's name is how an error message calls it.
  const token = (name: string, pattern: RegExp | string, ...categories: TokenType[]): TokenType =>
    createToken({ name, pattern, categories: [Inner, ...categories] });
  const mark = (text: string): TokenType => token(`'${text}'`, text);
  const word = (text: string): TokenType => token(`'${text}'`, new RegExp(`${text}\\b`));
  return {
    /** Any token but `;`. */
    Inner,
    Operator,
    Blank: createToken({ name: 'blank', pattern: /\s+|#[^\n]*|\/\*[^]*?\*\//, group: Lexer.SKIPPED }),
    SectionEnd: createToken({ name: 'end', pattern: matchSectionEnd, line_breaks: true, start_chars_hint: ['d', 'e'] }),
    SubjectTo: token("'s.t.'", /s\.t\./),
    If: word('if'),
    Then: word('then'),
    Else: word('else'),
    Negated: token("'not in'", /(?:not\s+|!\s*)(?:in|within)\b/, Operator),
    WordOperator: token('a word', RESERVED_OPERATORS, Operator),
    Sign: token('a sign', /[+-]/, Operator),
    Symbol: token('an operator', /\*\*|&&|\|\||\.\.|<>|[<>=!]=|\/(?!\*)|[*^&<>=]/, Operator),
    Not: token("'not'", /not\b|!/),
    Name: token('a name', /[A-Za-z_]\w*/),
    Number: token('a number', /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?!\w)/),
    Text: token('a text', /'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*"/),
    Assign: mark(':='),
    Colon: mark(':'),
    Comma: mark(','),
    Period: mark('.'),
    Tilde: mark('~'),
    Open: mark('('),
    Close: mark(')'),
    OpenBracket: mark('['),
    CloseBracket: mark(']'),
    OpenBrace: mark('{'),
    CloseBrace: mark('}'),
    Semicolon: createToken({ name: "';'", pattern: ';' }),
  };
}

export const tokenSpan = (first: IToken, last: IToken = first): Span => ({
  start: first.startOffset,
  end: last.startOffset + last.image.length,
});

export const unquote = (text: string): string => text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);

/** Why no token starts here. The data section has the same comments and texts. */
export function strayMessage(text: string, offset: number): string {
  if (text.startsWith('/*', offset)) return "This comment has no closing '*/'.";
  if (`'"`.includes(text[offset])) return 'This text has no closing quote on its line.';
  if (/\d/.test(text[offset])) return "This number runs into a name. A product needs its '*'.";
  return `MathProg has no use for the character ${quote(String.fromCodePoint(text.codePointAt(offset)!))} here.`;
}

export class ModelLexer {
  readonly vocabulary = createVocabulary();
  private readonly lexer = new Lexer(Object.values(this.vocabulary), {
    positionTracking: 'onlyOffset',
    recoveryEnabled: false,
    skipValidations: true,
  });

  /** The tokens of the model section, and the offset just after `data;`. */
  tokenize(file: SourceFile): { tokens: IToken[]; dataStart?: number } {
    const { tokens, errors } = this.lexer.tokenize(file.text);
    for (const { offset } of errors)
      throw faultIn(file, { start: offset, end: offset + 1 }, strayMessage(file.text, offset));
    const last = tokens.at(-1)?.tokenType === this.vocabulary.SectionEnd ? tokens.pop() : undefined;
    return { tokens, dataStart: last?.image.startsWith('data') ? last.payload : undefined };
  }
}
