import type AdmZip from 'adm-zip';
import { WorkbookFault, type Parts } from '../formats/workbook/xml';
import { MAX_IMPORT_SIZE } from '../syntax/limits';
import { decode } from './encoding';
import { reasonOf, tooLarge } from './files';

const ZIP_MARK = '504b0304';
/** Excel's old format, and the wrapper of a workbook with a password. */
const COMPOUND_FILE_MARK = 'd0cf11e0';

const markOf = (bytes: Buffer): string => bytes.toString('hex', 0, 4);

export const isWorkbook = (bytes: Buffer): boolean => [ZIP_MARK, COMPOUND_FILE_MARK].includes(markOf(bytes));

/** Some writers use `\`, or start at `/`. */
const plainPath = (path: string): string =>
  path
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
    .toLowerCase();

// eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when a model needs it
const zipClass = (): typeof AdmZip => require('adm-zip');

export function zipped(parts: Record<string, string>): Buffer {
  const zip = new (zipClass())(undefined, { noSort: true });
  for (const [path, text] of Object.entries(parts)) zip.addFile(path, Buffer.from(text));
  return zip.toBuffer();
}

function unzip<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw new WorkbookFault(`its zip data is damaged (${reasonOf(error).replace('ADM-ZIP: ', '')})`);
  }
}

/** Unpacks a workbook's parts as they are asked for. The size limit holds for all of them together. */
export function partsOf(bytes: Buffer): Parts {
  if (markOf(bytes) === COMPOUND_FILE_MARK)
    throw new WorkbookFault('it is an old .xls workbook, or has a password; save it as .xlsx with none');
  const Zip = zipClass();
  const entries = new Map(unzip(() => new Zip(bytes).getEntries()).map((one) => [plainPath(one.entryName), one]));
  const counted = new Set<object>();
  let room = MAX_IMPORT_SIZE;
  return (name) => {
    const entry = entries.get(plainPath(name));
    if (!entry) return undefined;
    // The library stops at the stated size, so an entry cannot lie about it.
    if (!counted.has(entry)) room -= entry.header.size;
    counted.add(entry);
    if (room < 0) throw new WorkbookFault(tooLarge(MAX_IMPORT_SIZE, ' once decompressed').message);
    return decode(unzip(() => entry.getData())).text;
  };
}
