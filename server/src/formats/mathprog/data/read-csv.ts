import type { SourceFile } from '../../../algebra/fault';
import type { Member } from '../../../algebra/members';
import { counted, faultIn } from '../fault';
import { isNumeral } from './scanner';

export interface Field {
  /** Undefined for an empty field. */
  value: Member | undefined;
  at: number;
}

/** Below the header, a `#` is data. */
const LEADING_COMMENTS = /^(?:#.*(?:\r\n?|\n|$))*/;
const FIELD = /(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r\n?|\n|$)/y;

/**
 * The records of a file for MathProg's CSV driver, the header first. The driver guesses nothing, and a quoted "1" is
 * a text, so the reader of a spreadsheet's tables would make another model of the same file.
 */
export function* csvRecords(file: SourceFile): Generator<Field[]> {
  const { text } = file;
  let width: number | undefined;
  let record: Field[] = [];
  for (let at = LEADING_COMMENTS.exec(text)![0].length; at < text.length || record.length > 0;) {
    FIELD.lastIndex = at;
    const match = FIELD.exec(text);
    if (!match) throw faultIn(file, { start: at, end: at + 1 }, 'A quote must enclose its whole field, and be closed.');
    const [whole, quoted, bare, ending] = match;
    const isNumber = quoted === undefined && isNumeral(bare) && Number.isFinite(Number(bare));
    record.push({ value: isNumber ? Number(bare) + 0 : (quoted?.replaceAll('""', '"') ?? (bare || undefined)), at });
    at += whole.length;
    if (ending === ',') continue;
    if (record.length > 1 || record[0].value !== undefined) {
      if (record.length !== (width ??= record.length)) {
        const reason = `This record has ${counted(record.length, 'field')}, but the header has ${width}.`;
        throw faultIn(file, { start: record[0].at, end: record[0].at + 1 }, reason);
      }
      yield record;
    }
    record = [];
  }
}
