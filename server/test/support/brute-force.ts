// The definitions, by enumeration. Nothing here comes from the product.
import { range } from './random';

const EPSILON = 1e-9;

export const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
const minus = (a, b) => a.map((value, at) => value - b[at]);
export const same = (a, b) => a.every((value, at) => Math.abs(value - b[at]) < 1e-6);

function solve(equations) {
  const rows = equations.map(({ weights, limit }) => [...weights, limit]);
  for (const column of rows.keys()) {
    const pivot = range(rows.length)
      .slice(column)
      .reduce((a, b) => (Math.abs(rows[b][column]) > Math.abs(rows[a][column]) ? b : a));
    if (Math.abs(rows[pivot][column]) < 1e-9) return undefined;
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    for (const row of rows) {
      const factor = row === rows[column] ? 0 : row[column] / rows[column][column];
      row.forEach((_, at) => (row[at] -= factor * rows[column][at]));
    }
  }
  return rows.map((row, at) => row.at(-1) / row[at]);
}

export function* subsets(items, size, from = 0) {
  if (size === 0) return yield [];
  for (let at = from; at <= items.length - size; at++)
    for (const rest of subsets(items, size - 1, at + 1)) yield [items[at], ...rest];
}

/** The vertices of `{ x : weights · x <= limit }`. */
export function verticesOf(halfSpaces, most = Infinity) {
  const vertices = [];
  for (const chosen of subsets(halfSpaces, halfSpaces[0].weights.length)) {
    const point = solve(chosen);
    const inside = point && halfSpaces.every(({ weights, limit }) => dot(weights, point) <= limit + EPSILON);
    if (inside && !vertices.some((other) => other.every((value, at) => Math.abs(value - point[at]) < EPSILON)))
      vertices.push(point);
    if (vertices.length >= most) break;
  }
  return vertices;
}

const REACH = {
  linear: (h) => 1 - h,
  quadratic: (h) => Math.sqrt(1 - h),
  squared: (h) => 1 - Math.sqrt(h),
  gauss: (h) => Math.sqrt(-Math.log(h)),
};

/** The largest point of [0, high] at which a test still holds. */
function lastTrue(high, holds) {
  let low = 0;
  for (let step = 0; step < 40; step++) {
    if (holds((low + high) / 2)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

export class BruteForce {
  constructor({ halfSpaces, forms, costRows, crisp, sign }) {
    Object.assign(this, { forms, costRows, crisp, sign, vertices: verticesOf(halfSpaces) });
  }

  /** Lower is better. */
  costsAt(coefficients) {
    return this.costRows.map((row, at) => this.sign * (dot(row, coefficients) + this.crisp[at]));
  }

  halfSpacesOf(endsOf) {
    return this.forms.flatMap((form) => [
      { weights: form.weights.map((weight) => -weight), limit: -endsOf(form)[0] },
      { weights: form.weights, limit: endsOf(form)[1] },
    ]);
  }

  cut(level) {
    return this.halfSpacesOf(({ low, high, left, right, shapes }) => [
      low - (left && left * REACH[shapes[0]](level)),
      high + (right && right * REACH[shapes[1]](level)),
    ]);
  }

  lossAt(plan, costs) {
    return dot(costs, plan) - Math.min(...this.vertices.map((vertex) => dot(costs, vertex)));
  }

  regretOn(plan, halfSpaces) {
    return Math.max(...verticesOf(halfSpaces).map((corner) => this.lossAt(plan, this.costsAt(corner))));
  }

  necessity(plan) {
    return lastTrue(1, (h) => this.regretOn(plan, this.cut(1 - h)) <= 1e-8);
  }

  tolerance(plan) {
    const intervalsOnly = this.forms.every(({ left, right }) => left + right === 0);
    const widened =
      (t) =>
      ({ low, high, left, right }) =>
        intervalsOnly
          ? [-t, t].map((side) => (low + high + side * (high - low)) / 2)
          : [low - t * left, high + t * right];
    const holds = (t) => this.regretOn(plan, this.halfSpacesOf(widened(t))) <= 1e-8 * (1 + t);
    return holds(5000) ? Infinity : holds(1) ? lastTrue(5000, holds) : lastTrue(1, holds);
  }

  /** The coefficients at which a plan is no worse than any vertex. */
  coneOf(plan) {
    return this.vertices.map((vertex) => {
      const change = minus(plan, vertex).map((value) => this.sign * value);
      return {
        weights: this.forms[0].weights.map((_, at) =>
          dot(
            change,
            this.costRows.map((row) => row[at]),
          ),
        ),
        limit: -dot(change, this.crisp),
      };
    });
  }

  possibility(plan) {
    const cone = this.coneOf(plan);
    const meets = (level) => verticesOf([...this.cut(level), ...cone], 1).length > 0;
    return meets(1) ? 1 : meets(1e-9) ? lastTrue(1, meets) : 0;
  }

  /** One LP in the plan and its regret, with a row for every corner of the cut. */
  minimaxProgram(level) {
    return verticesOf(this.cut(level)).map((corner) => {
      const costs = this.costsAt(corner);
      return { costs, best: Math.min(...this.vertices.map((vertex) => dot(costs, vertex))) };
    });
  }
}
