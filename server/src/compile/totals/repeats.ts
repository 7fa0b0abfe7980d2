import type { Calculator } from '../../algebra/arithmetic';
import { constantOf, isCrisp, Tied, type Affine } from '../../algebra/values';
import { compare, toNumber, type Exact } from '../../numbers/exact';
import type { WrittenRow } from '../rows/constraints';

/** One number for a value, the same for equal values. */
function gist(value: Affine): number {
  if (isCrisp(value)) return toNumber(value);
  return value.weights.reduce<number>((sum, weight) => sum + Math.SQRT2 * toNumber(weight), toNumber(value.constant));
}

/** The weight by which a row is scaled for comparison: that of its first variable with a crisp one. */
function pivotOf({ columns, weights }: WrittenRow): Exact {
  let best = -1;
  for (let at = 0; at < columns.length; at++)
    if (isCrisp(weights[at]) && (best < 0 || columns[at] < columns[best])) best = at;
  return best < 0 ? 1 : (weights[best] as Exact);
}

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

function mixed(column: number, value: number): number {
  float[0] = value + 0;
  const hash = Math.imul(bits[0] ^ Math.imul(column + 2, 0x9e3779b1), 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

/** The same for rows that are multiples of each other, whatever the order of their terms. */
function hashOf(row: WrittenRow): number {
  const scale = toNumber(pivotOf(row));
  let hash = mixed(-1, gist(row.lower) / scale);
  for (let at = 0; at < row.columns.length; at++)
    hash = (hash + mixed(row.columns[at], gist(row.weights[at]) / scale)) | 0;
  return hash >> 2;
}

function isMultiple(a: WrittenRow, b: WrittenRow, arithmetic: Calculator): boolean {
  if (a.columns.length !== b.columns.length) return false;
  const [pivotA, pivotB] = [pivotOf(a), pivotOf(b)];
  const agree = (x: Exact, y: Exact): boolean =>
    pivotA === pivotB
      ? compare(x, y) === 0
      : compare(arithmetic.multiply(x, pivotB), arithmetic.multiply(y, pivotA)) === 0;
  const same = (x: Affine, y: Affine | undefined): boolean => {
    if (y === undefined || !agree(constantOf(x), constantOf(y))) return false;
    if (!(x instanceof Tied && y instanceof Tied)) return isCrisp(x) && isCrisp(y);
    const weightOf = new Map(y.prices.map((price, at) => [price, y.weights[at]]));
    return (
      x.prices.length === y.prices.length &&
      x.prices.every((price, at) => agree(x.weights[at], weightOf.get(price) ?? 0))
    );
  };
  const inB = new Map(b.columns.map((column, at) => [column, b.weights[at]]));
  return same(a.lower, b.lower) && a.columns.every((column, at) => same(a.weights[at], inB.get(column)));
}

/** For each of some equalities that repeats an earlier one, that earlier one. */
export function repeatsAmong(equalities: number[], rows: WrittenRow[], arithmetic: Calculator): Map<number, number> {
  const byHash = new Map<number, number[]>();
  const repeats = new Map<number, number>();
  for (const row of equalities) {
    const hash = hashOf(rows[row]);
    const alike = byHash.get(hash);
    const first = alike?.find((other) => isMultiple(rows[other], rows[row], arithmetic));
    if (first !== undefined) repeats.set(row, first);
    else if (alike) alike.push(row);
    else byHash.set(hash, [row]);
  }
  return repeats;
}
