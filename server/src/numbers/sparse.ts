import { CANCELLATION, ROUNDING } from './tolerances';

/** Sparse lines, rows or columns: line i has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface Lines<T> {
  starts: Int32Array;
  indices: Int32Array;
  values: ArrayLike<T>;
}

export interface Matrix extends Lines<number> {
  values: Float64Array;
}

export class MatrixBuilder {
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  add(index: number, value: number): void {
    if (value === 0) return;
    this.indices.push(index);
    this.values.push(value);
  }

  endLine(): void {
    this.starts.push(this.indices.length);
  }

  build(): Matrix {
    return {
      starts: new Int32Array(this.starts),
      indices: new Int32Array(this.indices),
      values: new Float64Array(this.values),
    };
  }
}

export const lineCount = (matrix: Matrix): number => matrix.starts.length - 1;
export const lineLength = ({ starts }: Matrix, line: number): number => starts[line + 1] - starts[line];

export function entriesOf({ starts, indices, values }: Matrix, line: number): [number, number][] {
  const entries: [number, number][] = [];
  for (let at = starts[line]; at < starts[line + 1]; at++) entries.push([indices[at], values[at]]);
  return entries;
}

/** The places in `keys` that hold each key, in order. A key of -1 is left out. */
export function groupBy(keys: Int32Array, count: number): { starts: Int32Array; members: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < keys.length; at++) starts[keys[at] + 1]++;
  starts[0] = 0;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const [next, members] = [starts.slice(), new Int32Array(starts[count])];
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) members[next[keys[at]]++] = at;
  return { starts, members };
}

/** The pattern of the transpose, and where each of its entries stands in the original. */
export function transposePattern(
  matrix: Omit<Matrix, 'values'>,
  width: number,
): Omit<Matrix, 'values'> & { sources: Int32Array } {
  const { starts, members } = groupBy(matrix.indices, width);
  const [next, indices] = [starts.slice(), new Int32Array(members.length)];
  for (let line = 0; line + 1 < matrix.starts.length; line++)
    for (let at = matrix.starts[line]; at < matrix.starts[line + 1]; at++) indices[next[matrix.indices[at]]++] = line;
  return { starts, indices, sources: members };
}

export function gather(values: Float64Array, sources: Int32Array): Float64Array {
  const gathered = new Float64Array(sources.length);
  for (let at = 0; at < sources.length; at++) gathered[at] = values[sources[at]];
  return gathered;
}

export function transpose(matrix: Matrix, width: number): Matrix {
  const { starts, indices, sources } = transposePattern(matrix, width);
  return { starts, indices, values: gather(matrix.values, sources) };
}

/** Zero for a sum that is no more than a `share` of the size of its terms. */
export const cleaned = (sum: number, size: number, share = CANCELLATION): number =>
  Math.abs(sum) <= share * size && size < Infinity ? 0 : sum;

/** Each line times a vector. */
export function multiplyLines({ starts, indices, values }: Matrix, vector: ArrayLike<number>): Float64Array {
  const result = new Float64Array(starts.length - 1);
  for (let line = 0; line < result.length; line++) {
    let sum = 0;
    let size = 0;
    for (let at = starts[line]; at < starts[line + 1]; at++) {
      const term = values[at] * vector[indices[at]];
      sum += term;
      size += Math.abs(term);
    }
    result[line] = cleaned(sum, size);
  }
  return result;
}

/** Adds each line, times its weight, to a vector. */
export function addLines(target: Float64Array, matrix: Matrix, weights: ArrayLike<number>): Float64Array {
  const { starts, indices, values } = matrix;
  for (let line = 0; line < weights.length; line++) {
    if (weights[line] === 0) continue;
    for (let at = starts[line]; at < starts[line + 1]; at++) {
      const term = values[at] * weights[line];
      target[indices[at]] = cleaned(target[indices[at]] + term, Math.abs(term), ROUNDING);
    }
  }
  return target;
}

export function dot(short: ArrayLike<number>, long: ArrayLike<number>): number {
  let [sum, size] = [0, 0];
  for (let index = 0; index < short.length; index++) {
    sum += short[index] * long[index];
    size += Math.abs(short[index] * long[index]);
  }
  return cleaned(sum, size, ROUNDING);
}

export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let index = 0; index < values.length; index++) most = Math.max(most, Math.abs(values[index]));
  return most;
}

export function sameValues(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export const sameMatrix = (a: Matrix, b: Matrix): boolean =>
  sameValues(a.starts, b.starts) && sameValues(a.indices, b.indices) && sameValues(a.values, b.values);

export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let index = 0; index < length; index++) values[index] = valueAt(index);
  return values;
}

// On a long vector, the `map` of a typed array spends most of its time on boxing each number.

export function multipleOf(vector: Float64Array, factor: number): Float64Array {
  const result = new Float64Array(vector.length);
  for (let index = 0; index < result.length; index++) result[index] = factor * vector[index];
  return result;
}

/** `from - factor · vector`. */
export function lessMultiple(from: Float64Array, vector: Float64Array, factor = 1): Float64Array {
  const result = new Float64Array(from.length);
  for (let index = 0; index < result.length; index++) result[index] = from[index] - factor * vector[index];
  return result;
}

/** A loop, as a list of all indices costs more than the test on a large model. */
export function indicesWhere(length: number, holds: (index: number) => boolean): number[] {
  const indices: number[] = [];
  for (let index = 0; index < length; index++) if (holds(index)) indices.push(index);
  return indices;
}

export function appended<Values extends Float64Array | Int32Array>(
  values: Values,
  ...more: (number | Values)[]
): Values {
  const parts = [values, ...more].map((part) => (typeof part === 'number' ? [part] : part));
  const all = new (values.constructor as new (length: number) => Values)(
    parts.reduce((sum, { length }) => sum + length, 0),
  );
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** The same values, with as much room again after them. */
export function doubled<Values extends Float64Array | Int32Array>(values: Values): Values {
  const longer = new (values.constructor as new (length: number) => Values)(2 * values.length + 2);
  longer.set(values);
  return longer;
}

/** `Array.from` goes through an iterator, which takes ten times as long. */
export function listOf(values: ArrayLike<number>): number[] {
  const list = new Array<number>(values.length);
  for (let index = 0; index < list.length; index++) list[index] = values[index];
  return list;
}
