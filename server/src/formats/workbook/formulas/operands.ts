import type { Rectangle } from '../address';
import type { Sheet } from '../sheet';
import { to15Digits, type Numeric } from './combination';
import { BAD_VALUE, Failure, unknown } from './failure';

/** What depends on no decision and no uncertain cell. An empty cell is `undefined`. */
export type PlainValue = number | string | boolean | undefined;
export type Scalar = PlainValue | Numeric | Failure;

/** A reference to a rectangle of cells, which are not read until a value is needed. */
export class Area implements Rectangle {
  constructor(
    readonly sheet: Sheet,
    readonly top: number,
    readonly left: number,
    readonly bottom = top,
    readonly right = left,
  ) {}

  get height(): number {
    return this.bottom - this.top + 1;
  }

  get width(): number {
    return this.right - this.left + 1;
  }

  get key(): string {
    return `${this.sheet.index} ${this.top} ${this.left} ${this.bottom} ${this.right}`;
  }

  part(row: number, column: number, height: number, width: number): Area {
    const [top, left] = [this.top + row, this.left + column];
    return new Area(this.sheet, top, left, top + height - 1, left + width - 1);
  }
}

/** `(A1:A3, C1)` */
export class Areas {
  constructor(readonly list: Area[]) {}
}

/** An array of values. Only its first `rows` and `columns` are held, so that `A:A` is as small as its sheet. */
export class ValueArray {
  constructor(
    readonly height: number,
    readonly width: number,
    /** Row by row. */
    readonly values: Scalar[],
    readonly rows = height,
    readonly columns = width,
    /** What all other places hold. */
    readonly rest: Scalar = undefined,
  ) {}

  static of(height: number, width: number, valueAt: (row: number, column: number) => Scalar): ValueArray {
    const values: Scalar[] = [];
    for (let row = 0; row < height; row++)
      for (let column = 0; column < width; column++) values.push(valueAt(row, column));
    return new ValueArray(height, width, values);
  }

  at(row: number, column: number): Scalar {
    return row < this.rows && column < this.columns ? this.values[row * this.columns + column] : this.rest;
  }

  part(top: number, left: number, height: number, width: number): ValueArray {
    return ValueArray.of(height, width, (row, column) => this.at(top + row, left + column));
  }
}

export type SheetValue = Scalar | Area | Areas | ValueArray;

const DECIMAL = /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(%?)\s*$/i;

export function numberInText(text: string): number | undefined {
  const [, digits, percent] = DECIMAL.exec(text) ?? [];
  const value = Number(digits) / (percent ? 100 : 1);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether Excel may take this text for a date or an amount. That depends on the country that it runs in. */
export const isLocalNumber = (text: string): boolean => /\p{Nd}/u.test(text) && !/\p{L}/u.test(text);

/** As arithmetic takes it. */
export function asNumeric(value: Scalar): Numeric | Failure {
  if (typeof value === 'object' || typeof value === 'number') return value;
  if (typeof value !== 'string') return value ? 1 : 0;
  const number = numberInText(value);
  if (number !== undefined) return number;
  if (isLocalNumber(value)) return unknown(`computes with the text "${value}"`);
  return new Failure('bad-cell', `has the text "${value.slice(0, 40)}" where a number is needed`, BAD_VALUE.details);
}

export function asText(value: PlainValue): string {
  if (typeof value === 'number') return String(to15Digits(value)).toUpperCase();
  return typeof value === 'boolean' ? String(value).toUpperCase() : (value ?? '');
}

export function asTruth(value: PlainValue): boolean | Failure {
  if (typeof value !== 'string') return Boolean(value);
  return /^(?:true|false)$/i.test(value) ? value.length === 4 : BAD_VALUE;
}

const RANKS = ['number', 'string', 'boolean'];
const emptyLike = (value: PlainValue): number | string | boolean =>
  typeof value === 'string' ? '' : typeof value === 'boolean' ? false : 0;

/** Numbers come before text, and text before FALSE. Case does not count. */
export function comparePlain(first: PlainValue, second: PlainValue): number {
  const [a, b] = [first ?? emptyLike(second), second ?? emptyLike(first)];
  if (typeof a !== typeof b) return RANKS.indexOf(typeof a) - RANKS.indexOf(typeof b);
  if (typeof a !== 'string') return Math.sign(to15Digits(Number(a)) - to15Digits(Number(b)));
  const [x, y] = [a.toLowerCase(), (b as string).toLowerCase()];
  return x === y ? 0 : x.localeCompare(y, 'en') || (x < y ? -1 : 1);
}

export const COMPARISONS: Record<string, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};
