import type { Relation } from '../../syntax/tree';
import type { Span } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import { LpFault } from '../lp/terms';

export type LpSolveKind = Relation | 'name' | 'number' | '+' | '-' | '*' | ':' | ';' | ',' | 'other' | 'eof';

const FILLER = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
const NAME = /[\p{L}_](?:\[[\w,.]*\]|[\p{L}\d_[\]{}.&#$%~'@^]|\/(?!\*))*/uy;
const RELATION = /[<>]=?|=[<>=]?/y;

/** A cursor over the tokens of a file in lp_solve's LP format. */
export class LpSolveTokens implements Span {
  kind: LpSolveKind = 'eof';
  start = 0;
  end = 0;
  previousEnd = 0;

  constructor(readonly text: string) {}

  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  get relation(): Relation | undefined {
    return this.kind === '<=' || this.kind === '>=' || this.kind === '=' ? this.kind : undefined;
  }

  is(kind: LpSolveKind): boolean {
    return this.kind === kind;
  }

  advance(): void {
    this.start = this.previousEnd = this.end;
    while (this.matches(FILLER)) this.start = this.end;
    this.kind = this.scan();
  }

  /** Passes a token of this kind, if it is at hand. */
  take(kind: LpSolveKind): boolean {
    const isThere = this.kind === kind;
    if (isThere) this.advance();
    return isThere;
  }

  nextKind(): LpSolveKind {
    const ahead = new LpSolveTokens(this.text);
    ahead.end = this.end;
    ahead.advance();
    return ahead.kind;
  }

  expected(what: string): LpFault {
    if (this.is('eof'))
      return new LpFault(`Expected ${what}, found the end of the file.`, {
        start: this.previousEnd,
        end: this.previousEnd,
      });
    if (this.text.startsWith('/*', this.start)) return new LpFault('This comment is never closed.', this.span);
    return new LpFault(`Expected ${what}, found ${quote(this.word)}.`, this.span);
  }

  private matches(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    const isThere = pattern.test(this.text);
    if (isThere) this.end = pattern.lastIndex;
    return isThere;
  }

  private scan(): LpSolveKind {
    const character = this.text[this.start];
    if (character === undefined) return 'eof';
    if (this.matches(NAME)) return 'name';
    if (this.matches(NUMBER)) return 'number';
    if (this.matches(RELATION)) return this.word.includes('<') ? '<=' : this.word.includes('>') ? '>=' : '=';
    this.end = this.text.startsWith('/*', this.start) ? this.text.length : this.start + 1;
    return '+-*:;,'.includes(character) ? (character as LpSolveKind) : 'other';
  }
}
