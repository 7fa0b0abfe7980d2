import type { FilePlace } from '../../syntax/diagnostic';
import { listNames, quote } from '../../syntax/quote';
import { rectangleOf, type Rectangle } from './address';
import { readCells, type SharedParts } from './read-sheet';
import { cellOfKey, Sheet } from './sheet';
import { numberStylesOf } from './styles';
import { damaged, elementsOf, isTrue, RichText, walk, withControlCharacters, WorkbookFault, type Parts } from './xml';

interface PartLink {
  id?: string;
  /** The last word of its type, such as `worksheet`. */
  kind?: string;
  path: string;
}

/** A sheet of cells, before it is read. */
export interface SheetEntry {
  name: string;
  /** Among all sheets, charts included. */
  index: number;
  isHidden: boolean;
  path: string;
}

export interface DefinedName {
  name: string;
  /** The index of the only sheet that knows it. */
  scope?: number;
  formula: string;
  isHidden: boolean;
}

/** What Excel calls a table. Its rectangle has the header and the totals in it. */
export interface ExcelTable extends Rectangle {
  name: string;
  sheet: SheetEntry;
  columns: string[];
  headerRows: number;
  totalRows: number;
}

function resolved(folder: string, target: string): string {
  const path: string[] = [];
  for (const step of (/^[/\\]/.test(target) ? target : folder + target).split(/[/\\]/)) {
    if (step === '..') path.pop();
    else if (step !== '.' && step !== '') path.push(step);
  }
  return path.join('/');
}

/** The parts that a part refers to. The package itself has the empty path. */
function linksOf(path: string, parts: Parts): PartLink[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const xml = parts(`${folder}_rels/${path.slice(folder.length)}.rels`);
  return (xml ? elementsOf(xml, 'Relationship') : []).map(({ Id, Type, Target = '' }) => ({
    id: Id,
    kind: Type?.split('/').at(-1),
    path: resolved(folder, Target),
  }));
}

function stringsOf(xml: string): string[] {
  const [strings, text] = [[] as string[], new RichText()];
  walk(xml, { close: (name, run) => (name === 'si' ? strings.push(text.take()) : text.close(name, run)) });
  return strings;
}

/** Excel tells no names apart by their case. */
export const looseName = (name: string): string => name.normalize('NFC').trim().toLowerCase();

/** An .xlsx or .xlsm file. Each part is read when it is first needed, so any method may throw a `WorkbookFault`. */
export class Workbook {
  readonly sheets: SheetEntry[];
  readonly names: DefinedName[];
  /** Its writer worked out no formula, and left that to the program that opens it. */
  readonly isUncalculated: boolean;
  private readonly from1904: boolean;
  private readonly links: PartLink[];
  private readonly byName: Map<string, DefinedName>;
  private readonly read = new Map<SheetEntry, Sheet | WorkbookFault>();
  private shared?: SharedParts;
  private knownTables?: ExcelTable[];

  constructor(
    /** As the model names it. */
    readonly path: string,
    private readonly parts: Parts,
  ) {
    const main = linksOf('', parts).find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
    const xml = main.endsWith('.xml') ? parts(main) : undefined;
    if (!xml) throw new WorkbookFault('it is a zip file, but no .xlsx workbook; save it as .xlsx or CSV');
    this.links = linksOf(main, parts);
    const links = new Map(this.links.map((link) => [link.id, link]));
    this.sheets = elementsOf(xml, 'sheet').flatMap(({ name = '', id, state = 'visible' }, index) => {
      const { kind, path = '' } = links.get(id) ?? {};
      return kind === 'chartsheet' ? [] : { name, index, isHidden: state !== 'visible', path };
    });
    this.names = elementsOf(xml, 'definedName').map(({ name = '', localSheetId, hidden, text = '' }) => ({
      name,
      scope: localSheetId === undefined ? undefined : Number(localSheetId),
      formula: text,
      isHidden: isTrue(hidden),
    }));
    this.byName = new Map(this.names.map((one) => [`${one.scope}!${looseName(one.name)}`, one]));
    this.from1904 = elementsOf(xml, 'workbookPr').some(({ date1904 }) => isTrue(date1904));
    this.isUncalculated = elementsOf(xml, 'calcPr').some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad));
  }

  findSheet(wanted: string): SheetEntry | undefined {
    const { sheets } = this;
    return (
      sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => looseName(name) === looseName(wanted))
    );
  }

  /** By default the first that is not hidden. */
  pickSheet(wanted?: string): SheetEntry {
    const { sheets } = this;
    if (sheets.length === 0) throw new WorkbookFault('it has no sheet of cells');
    if (wanted === undefined) return sheets.find(({ isHidden }) => !isHidden) ?? sheets[0];
    const found = this.findSheet(wanted);
    if (found) return found;
    throw new WorkbookFault(`it has no sheet ${quote(wanted)}, but ${listNames(sheets.map(({ name }) => name))}`);
  }

  cellsOf(entry: SheetEntry): Sheet {
    if (!this.read.has(entry)) this.read.set(entry, this.readSheet(entry));
    const sheet = this.read.get(entry)!;
    if (sheet instanceof WorkbookFault) throw sheet;
    return sheet;
  }

  /** The name that belongs to one sheet or, with none, to the whole workbook. */
  nameIn(scope: number | undefined, name: string): DefinedName | undefined {
    return this.byName.get(`${scope}!${looseName(name)}`);
  }

  get tables(): ExcelTable[] {
    return (this.knownTables ??= this.sheets.flatMap((sheet) =>
      linksOf(sheet.path, this.parts).flatMap(({ kind, path }) =>
        kind === 'table' ? this.readTable(path, sheet) : [],
      ),
    ));
  }

  findTable(wanted: string): ExcelTable | undefined {
    return this.tables.find(({ name }) => looseName(name) === looseName(wanted));
  }

  /** Takes a `cellKey`, which stands where a text file has an offset. */
  placeOf(key: number): FilePlace {
    const { index, row, column } = cellOfKey(key);
    const sheet = this.sheets.find((one) => one.index === index)?.name;
    return { file: this.path, sheet, line: row + 1, column: column + 1, length: 0, lineText: ' '.repeat(column) };
  }

  private readSheet({ name, index, path }: SheetEntry): Sheet | WorkbookFault {
    try {
      const xml = this.parts(path);
      if (!xml) return damaged(`the sheet ${quote(name)} is missing`);
      return readCells(xml, new Sheet(name, index), (this.shared ??= this.readShared()));
    } catch (error) {
      if (error instanceof WorkbookFault) return error;
      throw error;
    }
  }

  private readShared(): SharedParts {
    const [strings, styles] = ['sharedStrings', 'styles'].map((part) =>
      this.parts(this.links.find(({ kind }) => kind === part)?.path ?? ''),
    );
    const { from1904 } = this;
    return { strings: strings ? stringsOf(strings) : [], styles: styles ? numberStylesOf(styles) : [], from1904 };
  }

  private readTable(path: string, sheet: SheetEntry): ExcelTable[] {
    const xml = this.parts(path) ?? '<none/>';
    return elementsOf(xml, 'table').flatMap(({ displayName, name, ref = '', headerRowCount, totalsRowCount }) => {
      const rectangle = rectangleOf(ref);
      if (!rectangle) return [];
      const columns = elementsOf(xml, 'tableColumn').map((column) => withControlCharacters(column.name ?? ''));
      const [headerRows, totalRows] = [Number(headerRowCount ?? 1), Number(totalsRowCount ?? 0)];
      return { ...rectangle, name: displayName ?? name ?? '', sheet, columns, headerRows, totalRows };
    });
  }
}
