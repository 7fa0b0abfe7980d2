// A model with uncertain limits, solved in fractions at any of them by enumeration. Nothing here comes from the product.
import { fraction } from 'mathjs';
import { subsets } from '../support/brute-force';
import { exactly } from '../support/exact-brute-force';
import { range, seeded } from '../support/random';
import { roughModel } from '../support/rough-model';

const ZERO = fraction(0);
const dot = (a, b) => a.reduce((sum, value, at) => (b[at].n === 0n ? sum : sum.add(value.mul(b[at]))), ZERO);
const short = (value) => Number(value.toPrecision(8));

/** Each variable as a constant and a weight on each limit, where some sides hold with equality. */
function solve(sides) {
  const rows = sides.map(({ weights, limit }) => [...weights, ...limit]);
  for (const column of rows.keys()) {
    const pivot = rows.findIndex((row, at) => at >= column && row[column].n !== 0n);
    if (pivot < 0) return undefined;
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    rows.forEach((row, at) => {
      if (at === column || row[column].n === 0n) return;
      const factor = row[column].div(rows[column][column]);
      rows[at] = row.map((value, other) => value.sub(factor.mul(rows[column][other])));
    });
  }
  return rows.map((row, at) => row.slice(rows.length).map((value) => value.div(row[at])));
}

export class Corners {
  /** Sides are `weights · x <= limit · (1, u)`. */
  constructor({ sides, costs, limits }) {
    this.limits = limits;
    this.sides = sides.map(({ weights, limit }) => ({ weights: weights.map(exactly), limit: limit.map(exactly) }));
    const along = (weights, point) =>
      range(limits.length + 1).map((at) =>
        dot(
          point.map((one) => one[at]),
          weights,
        ),
      );
    this.bases = [...subsets(this.sides, costs.length)].flatMap((chosen) => {
      const point = solve(chosen);
      if (!point) return [];
      const slacks = this.sides
        .filter((side) => !chosen.includes(side))
        .map(({ weights, limit }) => along(weights, point).map((value, at) => limit[at].sub(value)));
      const isNever = slacks.some(([constant, ...slopes]) => constant.s < 0 && slopes.every(({ n }) => n === 0n));
      return isNever ? [] : { slacks, objective: along(costs.map(exactly), point) };
    });
  }

  /** Undefined where no plan exists. */
  best(limits) {
    const point = [1, ...limits].map((value) => (typeof value === 'number' ? exactly(value) : value));
    const feasible = this.bases.filter(({ slacks }) => slacks.every((slack) => dot(slack, point).gte(0)));
    const values = feasible.map(({ objective }) => dot(objective, point));
    return values.reduce((least, value) => (value.lt(least) ? value : least), values[0]);
  }

  /** The corners of the cut for a degree, with one limit at its centre if it is `known`. */
  corners(degree, known) {
    const ends = this.limits.map(({ half, left, right }, at) =>
      at === known ? [0] : [short(-half - degree * left), short(half + degree * right)],
    );
    return ends.reduce((all, own) => all.flatMap((corner) => own.map((end) => [...corner, end])), [[]]);
  }

  isFeasible(degree) {
    return this.corners(degree).every((corner) => this.best(corner));
  }

  /** A convex function is linear on a box if its middle has the mean of its corners. */
  isLinear(degree) {
    const corners = this.corners(degree);
    const values = corners.map((corner) => this.best(corner));
    if (values.includes(undefined)) return false;
    const mean = (all) => all.reduce((sum, value) => sum.add(value), ZERO).div(all.length);
    const middle = this.limits.map((_, at) => mean(corners.map((corner) => exactly(corner[at]))));
    return mean(values).equals(this.best(middle));
  }

  worst(degree, known) {
    return Math.max(...this.corners(degree, known).map((corner) => this.best(corner).valueOf()));
  }

  /** Whether one plan meets every side at every corner, but for the last digits of its values. */
  holds(plan, degree) {
    return this.corners(degree).every((corner) =>
      this.sides.every(({ weights, limit }) => {
        const terms = [
          ...weights.map((weight, at) => -weight * plan[at]),
          ...limit.map((weight, at) => weight * [1, ...corner][at]),
        ];
        return terms.reduce((sum, term) => sum + term) >= -1e-12 * terms.reduce((sum, term) => sum + Math.abs(term), 0);
      }),
    );
  }
}

/** A rough model whose rows move with up to three limits, each centred on 0. Some rows are equalities. */
export function modelWithLimits(seed, kinds) {
  const [random, { halfSpaces, costs: ranges }] = [seeded(seed + 1000), roughModel(seed, kinds)];
  const costs = ranges.map(({ centre }) => centre);
  const limits = range(random.int(1, kinds.length > 0 ? 2 : 3)).map(() => ({
    half: random.pick([0, 0, 0, 0.25]),
    left: random.pick([0, 0.5, 1, 3]),
    right: random.pick([0.5, 1, 3]),
  }));
  const rows = halfSpaces.slice(0, -2 * costs.length).map(({ weights, limit }, row) => {
    const unit = short(Math.abs(limit) / 8) || Math.min(...weights.map((weight) => Math.abs(weight) || 1));
    const moves = limits.map((_, at) => short(unit * (row === at % 2 ? 1 : random.pick([0, 0, 1, -1, 2]))));
    return { weights, limit: [limit, ...moves], isEquality: random.chance(0.15) };
  });
  const bounds = halfSpaces
    .slice(rows.length)
    .map(({ weights, limit }) => ({ weights, limit: [limit, ...limits.map(() => 0)] }));
  const turned = ({ weights, limit }) => ({
    weights: weights.map((one) => 0 - one),
    limit: limit.map((one) => 0 - one),
  });
  const sign = random.pick([1, -1]);
  const sum = (weights, name) => weights.map((weight, at) => `${weight} ${name}${at}`).join(' + ');
  const head = [
    `${sign > 0 ? 'min' : 'max'} ${sum(
      costs.map((cost) => sign * cost),
      'x',
    )}`,
    ...rows.map(
      ({ weights, limit: [constant, ...moves], isEquality }, row) =>
        `r${row}: ${sum(weights, 'x')} ${isEquality ? '=' : '<='} ${constant} + ${sum(moves, 'u')}`,
    ),
    ...costs.map((_, at) => `${0 - bounds[2 * at].limit[0]} <= x${at} <= ${bounds[2 * at + 1].limit[0]}`),
  ];
  const lines = limits.map(({ half, left, right }, at) => `u${at} ~ LL(${-half}, ${half}, ${left}, ${right})`);
  return {
    ...{ sign, costs, limits, text: [...head, ...lines].join('\n') },
    sides: [...rows, ...rows.filter(({ isEquality }) => isEquality).map(turned), ...bounds],
    /** The same with the limits as variables, whose optimum is the best that any limits in a cut allow. */
    chosenWithin: (degree) =>
      [
        ...head,
        ...limits.map(
          ({ half, left, right }, at) => `${short(-half - degree * left)} <= u${at} <= ${short(half + degree * right)}`,
        ),
      ].join('\n'),
  };
}
