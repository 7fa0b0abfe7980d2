/** The text of a workbook's part by its path, if it has that part. */
export type Parts = (path: string) => string | undefined;

export type Attributes = Record<string, string | undefined>;

/** Why a workbook cannot be read, as the end of a sentence. */
export class WorkbookFault extends Error {}

export const damaged = (detail: string): WorkbookFault => new WorkbookFault(`the workbook is damaged (${detail})`);

export const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

/** What we use of saxen, which has no types. */
interface SaxParser {
  on(event: 'openTag', handle: (name: string, attributes: () => Attributes) => void): void;
  on(event: 'closeTag' | 'text' | 'cdata', handle: (text: string) => void): void;
  on(event: 'error', handle: (error: Error) => void): void;
  parse(xml: string): void;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

/** saxen's own decoder stops at 16 bits. */
export const unescaped = (text: string): string =>
  text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), LAST_CODE_POINT)),
  );

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

interface Listener {
  /** The attributes are still escaped. */
  open?(name: string, attributes: () => Attributes): void;
  /** `text` is what stands after the last tag. */
  close?(name: string, text: string): void;
}

/** Walks through a part's elements, whose names come without a prefix. */
export function walk(xml: string, { open, close }: Listener): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when a model needs it
  const { Parser }: { Parser: new () => SaxParser } = require('saxen');
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (name, attributes) => {
    text = '';
    open?.(withoutPrefix(name), attributes);
  });
  parser.on('text', (more) => (text += more.includes('&') ? unescaped(more) : more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closeTag', (name) => close?.(withoutPrefix(name), text));
  parser.on('error', ({ message }) => {
    throw damaged(message);
  });
  parser.parse(xml);
}

/** The attributes of each element with this name, unescaped and without prefixes, and its own `text`. */
export function elementsOf(xml: string, wanted: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  let isInside = parent === undefined;
  walk(xml, {
    open(name, attributes) {
      isInside ||= name === parent;
      if (name !== wanted || !isInside) return;
      const entries = Object.entries(attributes()).map(([key, value]) => [withoutPrefix(key), unescaped(value!)]);
      found.push(Object.fromEntries(entries));
    },
    close(name, text) {
      if (name === wanted && isInside) found.at(-1)!.text = text;
      isInside &&= name !== parent;
    },
  });
  return found;
}

/** What XML cannot hold is spelled `_x000A_`. */
export const withControlCharacters = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Joins the runs of a text with several fonts, and leaves out its phonetic reading. */
export class RichText {
  private text = '';
  private lastRun = '';

  close(name: string, text: string): void {
    if (name === 't') [this.text, this.lastRun] = [this.text + this.lastRun, text];
    else if (name === 'rPh') this.lastRun = '';
  }

  take(): string {
    const whole = this.text + this.lastRun;
    this.text = this.lastRun = '';
    return withControlCharacters(whole);
  }
}
