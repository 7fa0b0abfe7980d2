import { isOnSheet, positionOf, rectangleOf, type Rectangle } from './address';
import { errorCell, truthCell, type StoredCell, type CellFormula, type FormulaText, type Sheet } from './sheet';
import { dateOfDay, dateOfText, durationOfDays, type NumberStyle } from './styles';
import { damaged, isTrue, RichText, walk, WorkbookFault, type Attributes } from './xml';

/** What the cells of all sheets refer to. */
export interface SharedParts {
  strings: string[];
  styles: NumberStyle[];
  from1904: boolean;
}

/** Empty cells between filled ones count too: a small file can name a vast area. */
export const MAX_CELLS = 30_000_000;
export const tooManyCells = (): WorkbookFault =>
  new WorkbookFault(`the sheet spans more than ${MAX_CELLS / 1e6} million cells`);

function rectangleIn(text = ''): Rectangle {
  const rectangle = rectangleOf(text);
  if (!rectangle) throw damaged('a cell has no valid address');
  return rectangle;
}

class SheetReader {
  private room = MAX_CELLS;
  private readonly sharedFormulas = new Map<string | undefined, FormulaText>();
  private readonly inline = new RichText();
  private row = -1;
  private column = -1;
  private cell: Attributes = {};
  private formula: Attributes = {};
  private value = '';
  private isInCell = false;

  constructor(
    private readonly sheet: Sheet,
    private readonly shared: SharedParts,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (name === 'c') {
      [this.cell, this.value, this.isInCell] = [attributes(), '', true];
      const position = this.cell.r ? positionOf(this.cell.r) : { row: this.row, column: this.column + 1 };
      if (!position) throw damaged('a cell has no valid address');
      ({ row: this.row, column: this.column } = position);
    } else if (name === 'row') {
      const { r, hidden } = attributes();
      [this.row, this.column] = [Number(r ?? this.row + 2) - 1, -1];
      if (isTrue(hidden)) this.sheet.hiddenRows.add(this.row);
    } else if (name === 'f') this.formula = attributes();
    else if (name === 'mergeCell') this.sheet.merges.push(rectangleIn(attributes().ref));
  }

  close(name: string, text: string): void {
    if (name === 'v') this.value = text;
    else if (name === 'is') this.value = this.inline.take();
    else if (name === 'f') this.addFormula(text);
    else if (name === 'c') this.addCell();
    else this.inline.close(name, text);
  }

  private get style(): NumberStyle | undefined {
    return this.shared.styles[Number(this.cell.s ?? 0)];
  }

  private addCell(): void {
    const { sheet, row, column, value, style } = this;
    const formula = sheet.formulas[row]?.[column];
    if (value !== '' || (formula && this.cell.t === 'str')) this.set(sheet.rows, row, column, this.cellOf(value));
    if (style === 'percent' && (formula || value !== '')) (sheet.percents[row] ??= [])[column] = true;
    if (formula && (style === 'date' || style === 'duration'))
      sheet.shows.set(formula, (number) => this.shown(number, style));
    this.isInCell = false;
  }

  private addFormula(text: string): void {
    const { sheet, row, column } = this;
    const { t: kind, si: id, ref } = this.formula;
    // Rules for validation and formats have elements of this name too, outside any cell.
    if (!this.isInCell) return;
    if (kind === 'shared' && text !== '') this.sharedFormulas.set(id, { text, row, column });
    const source = kind === 'shared' ? this.sharedFormulas.get(id) : { text, row, column };
    if (kind !== 'array' && kind !== 'dataTable') {
      if (source?.text !== '') this.set(sheet.formulas, row, column, { sheet, row, column, source });
      return;
    }
    const fills = ref ? rectangleIn(ref) : { top: row, left: column, bottom: row, right: column };
    const formula: CellFormula = { sheet, row, column, fills, source: kind === 'array' ? source : undefined };
    this.spend((fills.bottom - fills.top + 1) * (fills.right - fills.left + 1));
    for (let down = fills.top; down <= fills.bottom; down++)
      for (let across = fills.left; across <= fills.right; across++) this.set(sheet.formulas, down, across, formula);
  }

  private cellOf(value: string): StoredCell {
    const { strings, from1904 } = this.shared;
    switch (this.cell.t) {
      case 's':
        if (strings[Number(value)] === undefined) throw damaged('the text of a cell is missing');
        return strings[Number(value)];
      case 'str':
      case 'inlineStr':
        return value;
      case 'b':
        return truthCell(isTrue(value));
      case 'e':
        return errorCell(value);
      case 'd':
        return dateOfText(value, from1904);
    }
    // A workbook holds doubles, so 0.10000000000000001 in its text is 0.1.
    const number = Number(value) + 0;
    return !Number.isFinite(number) || value.trim() === '' ? value : this.shown(number, this.style);
  }

  private shown(number: number, style?: NumberStyle): StoredCell {
    if (style === 'date') return dateOfDay(number, this.shared.from1904);
    return style === 'duration' ? durationOfDays(number) : number;
  }

  private set<Item>(rows: (Item[] | undefined)[], row: number, column: number, item: Item): void {
    if (!isOnSheet(row, column)) throw damaged('a cell lies outside the sheet');
    const cells = (rows[row] ??= []);
    this.spend(Math.max(0, column + 1 - cells.length));
    cells[column] = item;
    this.sheet.width = Math.max(this.sheet.width, column + 1);
  }

  private spend(count: number): void {
    if ((this.room -= count) < 0) throw tooManyCells();
  }
}

/** Fills an empty sheet from its part of the file. */
export function readCells(xml: string, sheet: Sheet, shared: SharedParts): Sheet {
  const reader = new SheetReader(sheet, shared);
  walk(xml, { open: reader.open.bind(reader), close: reader.close.bind(reader) });
  return sheet;
}
