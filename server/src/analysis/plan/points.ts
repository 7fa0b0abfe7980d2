import { decimalsOf, digitsOf, lastDigitOf, Residual } from '../../numbers/decimals';
import { appended } from '../../numbers/sparse';
import { FEWEST_ROUNDED_DIGITS, PRINTED_DATA, ROUNDING } from '../../numbers/tolerances';
import { contactOf, type Point } from '../../solver/basis';
import { equationsOf } from '../../solver/equations';
import type { Program } from '../../solver/program';
import { Tableau } from '../../solver/tableau';
import { Cone } from './cone';

/** A point that the solver or a step along an edge computed: it is exactly on the bounds that it touches. */
export function solvedPoint({ program }: { program: Program }, values: Float64Array): Point {
  return {
    values,
    contacts: new Uint8Array(values.length).map((_, variable) => contactOf(program, variable, values[variable])),
  };
}

/** A variable or row outside its bounds. */
export interface Miss {
  variable: number;
  value: number;
  bound: number;
  /** Of the size of its terms. */
  share: number;
}

/** Values with this many digits were rounded, so a bound within their last digit is one that they sit on. */
const FEWEST_PASTED_DIGITS = FEWEST_ROUNDED_DIGITS - 2;

/** For each variable and row, what the rounding of a pasted plan can be worth. A whole number is taken at its word. */
function roundingOf({ columns, rows, byRow }: Program, plan: Float64Array): Float64Array {
  const given = plan.subarray(0, columns);
  const digits = given.reduce((most, value) => Math.max(most, digitsOf(value, FEWEST_PASTED_DIGITS - 1)), 0);
  const rounding = new Float64Array(columns + rows);
  if (digits < FEWEST_PASTED_DIGITS) return rounding;
  given.forEach((value, column) => {
    if (!Number.isInteger(value)) rounding[column] = lastDigitOf(value, digits);
  });
  for (let row = 0; row < rows; row++)
    for (let at = byRow.starts[row]; at < byRow.starts[row + 1]; at++)
      rounding[columns + row] += Math.abs(byRow.values[at]) * rounding[byRow.indices[at]];
  return rounding;
}

/** Each row's activity, with the size of its terms and what their digits leave in doubt. */
export function activitiesOf(
  program: Program,
  plan: Float64Array,
): Record<'values' | 'terms' | 'doubts', Float64Array> {
  const values = appended(plan.slice(0, program.columns), new Float64Array(program.rows));
  const residual = new Residual(equationsOf(program).byRow, decimalsOf(values.slice()));
  const [terms, doubts] = [values.map(Math.abs), new Float64Array(values.length)];
  for (let row = 0; row < program.rows; row++) {
    const activity = -residual.of(row);
    values[program.columns + row] = Math.abs(activity) > residual.doubt ? activity : 0;
    terms[program.columns + row] = residual.terms;
    doubts[program.columns + row] = residual.doubt;
  }
  return { values, terms, doubts };
}

/** The change of a column that is as large as the terms of the row in which it counts most. */
function reachOf(program: Program, terms: Float64Array, column: number): number {
  const { starts, indices, values } = equationsOf(program).byColumn;
  let reach = Infinity;
  for (let at = starts[column]; at < starts[column + 1]; at++)
    reach = Math.min(reach, terms[program.columns + indices[at]] / Math.abs(values[at]));
  return reach < Infinity ? reach : 0;
}

/** A plan given by its values alone. What it misses by less than `PRINTED_DATA` it sits on, and lists all the same. */
export function judgePlan(program: Program, plan: Float64Array): { point: Point; misses: Miss[] } {
  const { lower, upper, columns } = program;
  const { values, terms, doubts } = activitiesOf(program, plan);
  const rounding = roundingOf(program, values);
  const misses: Miss[] = [];
  const placed = values.map((value, variable) => {
    const [above, below] = [value - lower[variable], upper[variable] - value];
    const [room, bound] = above <= below ? [above, lower[variable]] : [below, upper[variable]];
    if (room === 0 || room === Infinity) return value + 0;
    const isTrace = variable < columns && Math.abs(room) <= ROUNDING * reachOf(program, terms, variable);
    const share = isTrace ? 0 : -room / Math.max(terms[variable], Math.abs(bound));
    if (share > ROUNDING) misses.push({ variable, value, bound, share });
    return share <= PRINTED_DATA && (share >= -ROUNDING || room <= Math.max(rounding[variable], doubts[variable]))
      ? bound + 0
      : value;
  });
  return { point: solvedPoint({ program }, placed), misses };
}

/** The cone at any feasible point, on a basis with as many of its interior variables as are independent. */
export function coneAt({ program }: { program: Program }, point: Point): Cone {
  const interior = [...point.contacts.keys()].filter((variable) => point.contacts[variable] === 0);
  return new Cone(new Tableau(program, new Int32Array(interior)), point);
}
