import { isManageable, type Exact } from '../numbers/exact';
import type { Calculator } from './arithmetic';
import type { Budget } from './budget';
import { Fault, type SourceSpan } from './fault';
import type { Formula, Frame, Loop } from './loops';
import { affine, constantOf, negated, over, Sum, Tied, times, type Affine, type Value } from './values';

/** `constant + Σ weights[k] · x[columns[k]]`. No column stands twice, and no weight is zero. */
export interface LinearForm {
  columns: number[];
  weights: Affine[];
  constant: Affine;
}

/** A compiled linear expression: it adds itself, times a scale, to some terms. So it builds nothing on the way. */
export type LinearCode = (frame: Frame, scale: Value, terms: Terms) => void;

/** For each column, its place among the terms that are being merged, plus 1. All zero between merges. */
let places = new Int32Array(1024);

const inRange = (number: Exact): boolean =>
  typeof number === 'number' ? Number.isFinite(number) : isManageable(number);
export const isInRange = (value: Affine): boolean =>
  value instanceof Tied ? inRange(value.constant) && value.weights.every(inRange) : inRange(value);

/** Gathers the terms of one linear form after another. */
export class Terms {
  /** The terms so far, like ones not yet added up. */
  columns: number[] = [];
  private weights: Affine[] = [];
  private constant: Sum;

  constructor(
    readonly arithmetic: Calculator,
    private readonly budget: Budget,
    private readonly place: SourceSpan,
  ) {
    this.constant = new Sum(arithmetic);
  }

  add(column: number, weight: Value): void {
    if (weight === 0) return;
    this.budget.spendTerm(this.place);
    this.columns.push(column);
    this.weights.push(typeof weight === 'number' ? weight : affine(weight));
  }

  addConstant(value: Value): void {
    this.constant.add(affine(value));
  }

  addForm({ columns, weights, constant }: LinearForm, scale: Value, place: SourceSpan): void {
    for (let at = 0; at < columns.length; at++)
      this.add(columns[at], times(scale, weights[at], this.arithmetic, place));
    this.addConstant(times(scale, constant, this.arithmetic, place));
  }

  /** Adds up like terms, and starts afresh. The constant may be `endless`, where that is an infinity that limits nothing. */
  take(endless?: number): LinearForm {
    const { columns, weights } = this.merged();
    const form = { columns, weights, constant: this.constant.value as Affine };
    this.columns = [];
    this.weights = [];
    this.constant = new Sum(this.arithmetic);
    if (constantOf(form.constant) === endless) form.constant = endless;
    if (form.weights.every(isInRange) && (form.constant === endless || isInRange(form.constant))) return form;
    throw new Fault('number-range', this.place, 'This number is too large or too long to compute with.');
  }

  private merged(): Pick<LinearForm, 'columns' | 'weights'> {
    const { columns, weights } = this;
    let sums: Map<number, Sum> | undefined;
    let count = 0;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      if (column >= places.length) {
        const grown = new Int32Array(2 * column);
        grown.set(places);
        places = grown;
      }
      const first = places[column] - 1;
      if (first < 0) {
        columns[count] = column;
        weights[count] = weights[at];
        places[column] = ++count;
        continue;
      }
      sums ??= new Map();
      if (!sums.has(first)) sums.set(first, new Sum(this.arithmetic).add(weights[first]));
      sums.get(first)!.add(weights[at]);
    }
    for (let at = 0; at < count; at++) places[columns[at]] = 0;
    // Copies, as an array that has grown holds room for 16 more: most of the memory of a short row.
    if (!sums) return { columns: columns.slice(), weights: weights.slice() };
    sums.forEach((sum, at) => (weights[at] = sum.value as Affine));
    const isKept = (_: unknown, at: number): boolean => at < count && weights[at] !== 0;
    return { columns: columns.filter(isKept), weights: weights.filter(isKept) };
  }
}

export function variableTerm(column: Formula<number>): LinearCode {
  return (frame, scale, terms) => terms.add(column(frame), scale);
}

export function constantTerm(value: Formula<Value>, place: SourceSpan): LinearCode {
  return (frame, scale, terms) => terms.addConstant(times(scale, value(frame), terms.arithmetic, place));
}

export function scaledBy(factor: Formula<Value>, linear: LinearCode, place: SourceSpan): LinearCode {
  return (frame, scale, terms) => linear(frame, times(scale, factor(frame), terms.arithmetic, place), terms);
}

export function dividedBy(divisor: Formula<Value>, linear: LinearCode, place: SourceSpan): LinearCode {
  return (frame, scale, terms) => linear(frame, over(scale, divisor(frame), terms.arithmetic, place), terms);
}

export function opposite(linear: LinearCode): LinearCode {
  return (frame, scale, terms) => linear(frame, negated(scale), terms);
}

export function added(parts: readonly LinearCode[]): LinearCode {
  return (frame, scale, terms) => {
    for (let at = 0; at < parts.length; at++) parts[at](frame, scale, terms);
  };
}

export function summedOver(loop: Loop, linear: LinearCode): LinearCode {
  return (frame, scale, terms) => void loop(frame, linear, scale, terms);
}

/** The sum of values, as against that of linear expressions. */
export function valueSummedOver(loop: Loop, value: Formula<Value>, arithmetic: Calculator): Formula<Value> {
  const addOne = (frame: Frame, sum: Sum): void => void sum.add(value(frame));
  return (frame) => {
    const sum = new Sum(arithmetic);
    loop(frame, addOne, sum);
    return sum.value;
  };
}
