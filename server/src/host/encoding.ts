import { isUtf8 } from 'node:buffer';
import type { EncodingGuess } from '../formats/files';

export interface Decoded {
  text: string;
  guess?: EncodingGuess;
  /** Writes text back the way that the file was written. */
  encode(text: string): Buffer;
}

const BOM = '\ufeff';

/** UTF-16 shows in its byte-order mark, or in the zero bytes of its ASCII characters. */
function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  const zeros = [0, 0];
  bytes.subarray(0, 512).forEach((byte, at) => (zeros[at % 2] += +(byte === 0)));
  const enough = Math.min(512, bytes.length) / 8;
  return Math.abs(zeros[0] - zeros[1]) < enough ? undefined : zeros[1] > zeros[0] ? 'le' : 'be';
}

// Without `stream`, some Node releases take a short cut that reads Windows-1252 as Latin-1.
const fromWindows1252 = (bytes: Uint8Array): string => new TextDecoder('windows-1252').decode(bytes, { stream: true });

function toWindows1252(text: string): Buffer {
  const characters = fromWindows1252(new Uint8Array(256).map((_, byte) => byte));
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
}

const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
/** Other alphabets turn into runs of accented letters, UTF-8 into pairs such as `Ã¶`, and Polish into `Bia³a`. */
const UNLIKELY_IN_THE_WEST = /[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]|[a-z][\xa3\xa5\xb3\xb9\xbe\xbf][a-z]/;

function guessOf(bytes: Buffer): EncodingGuess {
  const raw = bytes.toString('latin1');
  const unlikely = UNLIKELY_IN_THE_WEST.test(raw);
  for (const { 1: stray, index } of raw.matchAll(new RegExp(`${UTF8_CHARACTER.source}|([\\x80-\\xff])`, 'g'))) {
    if (stray) return { offset: index, unlikely };
  }
  return { offset: raw.search(UTF8_CHARACTER), unlikely };
}

function read(bytes: Buffer): Decoded {
  const order = utf16Order(bytes);
  if (order) {
    const little = (buffer: Buffer): Buffer => (order === 'le' ? buffer : Buffer.from(buffer).swap16());
    return { text: little(bytes).toString('utf16le'), encode: (text) => little(Buffer.from(text, 'utf16le')) };
  }
  if (isUtf8(bytes)) return { text: bytes.toString(), encode: (text) => Buffer.from(text) };
  return { text: fromWindows1252(bytes), encode: toWindows1252, guess: guessOf(bytes) };
}

/** Reads UTF-8, UTF-16 or Windows-1252, whichever the bytes are. */
export function decode(bytes: Buffer): Decoded {
  const decoded = read(bytes);
  const { text, encode } = decoded;
  return text.startsWith(BOM) ? { text: text.slice(1), encode: (other) => encode(BOM + other) } : decoded;
}
