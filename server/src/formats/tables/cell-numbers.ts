import { toNumber, type Exact } from '../../numbers/exact';
import { quote } from '../../syntax/quote';
import type { StoredCell } from '../workbook/sheet';
import { durationReason } from '../workbook/styles';
import { textOf } from './grid';
import { spellingOf, type Mark } from './number-spelling';
import { NoNumber } from './table';

/** Nearly all cells are like this, and need no closer look. */
const PLAIN = /^-?\d{1,9}(?:\.\d{1,6})?$/;
const MAY_BE_GROUPED = /^-?[1-9]\d{0,2}\.\d{3}$/;
const DURATION = /^\d+:[0-5]\d(?::[0-5]\d)?$/;
const CONTINENTAL = /^(?:€|EUR|kr|zł|Kč|R\$|[SND][EOK]K|PLN|CZK|BRL)/;
const EMPTY = new NoNumber('is empty');

const otherThan = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

/** What the cells of a column that have only one reading show of its habits. */
interface Habits {
  decimals: Set<Mark>;
  groups: Set<Mark>;
  onlyNumbers: boolean;
}

function habitsOf(cells: Iterable<StoredCell>): Habits {
  const habits: Habits = { decimals: new Set(), groups: new Set(), onlyNumbers: true };
  for (const cell of cells) {
    const text = typeof cell === 'string' ? textOf(cell) : '';
    if (text === '' || PLAIN.test(text)) {
      if (text.includes('.') && !MAY_BE_GROUPED.test(text)) habits.decimals.add('.');
      continue;
    }
    const spelling = spellingOf(text);
    habits.onlyNumbers &&= spelling !== undefined;
    const [decimal, second] = Object.keys(spelling?.values ?? {}) as Mark[];
    if (!spelling || second) continue;
    habits.decimals.add(decimal);
    if (spelling.digits.includes(otherThan(decimal))) habits.groups.add(otherThan(decimal));
  }
  return habits;
}

/** Reads a table's cells as numbers. Where `1,200` could be 1.2 or 1200, the other cells and the separator decide. */
export class CellNumbers {
  private readonly habits: Habits[] = [];
  private readonly pointIsDecimal: boolean[] = [];
  private readonly currencies: string[] = [];

  constructor(
    private readonly width: number,
    private readonly cellsOf: (column: number) => StoredCell[],
    private readonly separator?: string,
  ) {}

  read(cell: StoredCell, column: number): Exact | NoNumber {
    if (typeof cell === 'number') return cell;
    if (typeof cell === 'object') return new NoNumber(cell.reason);
    if (cell !== undefined && this.isPlain(cell, column)) return Number(cell) + 0;
    const text = textOf(cell);
    if (text === '') return EMPTY;
    const spelling = spellingOf(text);
    if (!spelling)
      return new NoNumber(DURATION.test(text) ? durationReason(text) : `holds ${quote(text)}, which is no number`);
    const { values, digits, currency } = spelling;
    if (currency && currency !== this.currencyOf(column))
      return new NoNumber(`holds ${quote(text)}, but its column starts in ${this.currencyOf(column)}`);
    const [withPoint, withComma] = [values['.'], values[',']];
    if (withPoint === undefined || withComma === undefined || !/[.,]/.test(digits)) return (withPoint ?? withComma)!;
    const mark = digits.includes('.') ? '.' : ',';
    const decimal = this.decimalMarkFor(mark, column, currency);
    if (decimal) return values[decimal]!;
    const [small, large] = [values[mark]!, values[otherThan(mark)]!].map(toNumber);
    const advice = `write it as ${digits}0 or as ${digits.replace(mark, '')}`;
    return new NoNumber(`holds ${quote(text)}, which could be ${small} or ${large}: ${advice}`);
  }

  /** The first number of a column whose mark was read in a way that its neighbours or its currency speak against. */
  doubtfulMark(column: number): { row: number; message: string } | undefined {
    const cells = this.cellsOf(column);
    const isOpen = (cell: StoredCell): boolean =>
      typeof cell === 'string' && /(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/.test(cell);
    if (!cells.some(isOpen) || this.habitsOf(column).decimals.size > 0) return undefined;
    const sizeOf = (cell: StoredCell): number => {
      const value = this.read(cell, column);
      return value instanceof NoNumber ? 0 : Math.abs(toNumber(value));
    };
    const others = cells
      .flatMap((cell) => (isOpen(cell) ? [] : sizeOf(cell)))
      .filter((size) => size > 0 && size < Infinity);
    const row = cells.findIndex((cell) => isOpen(cell) && sizeOf(cell) > 0);
    if (row < 0) return undefined;
    const [text, size] = [textOf(cells[row]), sizeOf(cells[row])];
    const { digits, currency = '' } = spellingOf(text)!;
    const isDecimal = size < 1000;
    const isOutOfLine =
      others.length > 0 && others.every((other) => (isDecimal ? other >= 30 * size : other <= size / 300));
    const isForeign =
      others.length === 0 && this.separator === ',' && CONTINENTAL.test(currency) && this.decimalsOfTable().size === 0;
    if (!isOutOfLine && !isForeign) return undefined;
    const [read, other] = [size, Number((isDecimal ? size * 1000 : size / 1000).toPrecision(12))];
    const advice = `write it as ${digits.replace(',', '.')}0 or as ${digits.replace(/[.,]/, '')}`;
    return { row, message: `holds ${quote(text)}, which was read as ${read} but could be ${other}: ${advice}` };
  }

  private isPlain(text: string, column: number): boolean {
    if (!PLAIN.test(text)) return false;
    return !MAY_BE_GROUPED.test(text) || (this.pointIsDecimal[column] ??= this.decimalMarkFor('.', column) === '.');
  }

  /** For a number whose one `mark` has three digits after it. None when that stays in doubt. */
  private decimalMarkFor(mark: Mark, column: number, currency?: string): Mark | undefined {
    const usual: Mark = this.separator === ';' ? ',' : '.';
    const own = this.habitsOf(column);
    const seen = own.decimals.size > 0 ? own.decimals : this.decimalsOfTable();
    if (seen.size > 1) return undefined;
    const [shown] = seen;
    if (shown === undefined) {
      const isClear = this.separator === ',' || (mark === '.' && usual === '.' && currency !== '€');
      return isClear ? usual : undefined;
    }
    if (shown === usual || own.groups.has(mark)) return shown;
    // One number typed with the other mark is no reason to make its neighbours a thousand times as large.
    return shown === mark && (seen === own.decimals || this.separator !== ',') ? shown : undefined;
  }

  private habitsOf(column: number): Habits {
    return (this.habits[column] ??= habitsOf(this.cellsOf(column)));
  }

  /** Keys and notes, such as `1.2`, say nothing about it. */
  private decimalsOfTable(): Set<Mark> {
    const decimals = new Set<Mark>();
    for (let column = 1; column < this.width; column++) {
      const habits = this.habitsOf(column);
      if (habits.onlyNumbers) for (const mark of habits.decimals) decimals.add(mark);
    }
    return decimals;
  }

  private currencyOf(column: number): string {
    const currencyIn = (cell: StoredCell): string | undefined => spellingOf(textOf(cell))?.currency;
    return (this.currencies[column] ??= currencyIn(this.cellsOf(column).find(currencyIn))!);
  }
}
