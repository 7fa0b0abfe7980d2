import type { Fault, SourceSpan, SourceFile } from '../../../algebra/fault';
import type { Member } from '../../../algebra/members';
import type { Span } from '../../../syntax/diagnostic';
import { quote } from '../../../syntax/quote';
import { faultIn } from '../fault';
import { strayMessage, unquote } from '../syntax/tokens';

const BLANKS = /(?:\s+|#[^\n]*|\/\*[^]*?\*\/)?/y;
const WORD = /[\w+.-]+/y;
const TEXT = /'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*"/y;
const MARK = /:=|[:;,*()[\]]/y;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;

export const isNumeral = (text: string): boolean => NUMBER.test(text);

/** The place of the datum that starts at an offset. */
export function placeAt(file: SourceFile, start: number): SourceSpan {
  const [datum] = /^(?:[\w+.-]+|'.*?'|".*?"|.?)/.exec(file.text.slice(start, start + 100))!;
  return { file, start, end: start + datum.length };
}

/** One token of a data section at a time: a data file may hold millions, so none is kept. */
export class Scanner {
  kind: 'number' | 'word' | 'text' | 'mark' | 'end' = 'end';
  /** As written, so a text has its quotes. */
  image = '';
  start = 0;

  constructor(
    readonly file: SourceFile,
    private end: number,
  ) {
    this.next();
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  get atSymbol(): boolean {
    return this.kind !== 'mark' && this.kind !== 'end';
  }

  next(): void {
    do this.start = this.end;
    while (this.match(BLANKS) && this.end > this.start);
    const { text } = this.file;
    if (this.start === text.length) this.kind = 'end';
    else if (this.match(WORD)) this.kind = 'word';
    else if (this.match(MARK)) this.kind = 'mark';
    else if (this.match(TEXT)) this.kind = 'text';
    else throw this.fault(strayMessage(text, this.start), { start: this.start, end: this.start + 1 });
    this.image = text.slice(this.start, this.end);
    if (this.kind === 'word' && isNumeral(this.image)) this.kind = 'number';
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.file.text)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  /** The token after this one. */
  peek(): string {
    return new Scanner(this.file, this.end).image;
  }

  /** Passes this token if it is the one given. */
  take(image: string): boolean {
    if (this.image !== image) return false;
    this.next();
    return true;
  }

  expect(image: string): void {
    if (!this.take(image)) throw this.unexpected(`'${image}'`);
  }

  /** Reads a number or a name, quoted or not. */
  symbol(wanted: string): Member {
    if (!this.atSymbol) throw this.unexpected(wanted);
    const { kind, image } = this;
    const symbol = kind === 'number' ? Number(image) + 0 : kind === 'text' ? unquote(image) : image;
    if (symbol === Infinity || symbol === -Infinity) throw this.fault('This number is too large.');
    this.next();
    return symbol;
  }

  unexpected(wanted: string): Fault {
    return this.fault(
      `Expected ${wanted} here, but ${this.kind === 'end' ? 'the file ends' : `found ${quote(this.image)}`}.`,
    );
  }

  fault(message: string, span: Span = this.span): Fault {
    return faultIn(this.file, span, message);
  }
}
