import { entriesOf, indicesWhere, largest } from '../../numbers/sparse';
import { LOOSE_RANGE } from '../../numbers/tolerances';
import { pointFrom, withDecimals } from '../../solver/extended-precision';
import { pushesOut, type Point } from '../../solver/basis';
import { equationsOf } from '../../solver/equations';
import { ProgramBuilder, type Program } from '../../solver/program';
import { Tableau } from '../../solver/tableau';

export interface Neighbour {
  values: Float64Array;
  unbounded: boolean;
}

/** Works the `unknown` values out from the others, in the rows that they stand in, and so from the model's own numbers. */
function solveFor(program: Program, values: Float64Array, unknown: number[]): void {
  const { starts, indices } = equationsOf(program).byColumn;
  const rows = [
    ...new Set(unknown.flatMap((variable) => [...indices.subarray(starts[variable], starts[variable + 1])])),
  ];
  const builder = new ProgramBuilder();
  const places = new Map<number, number>();
  const { lower, upper } = program;
  for (const row of rows) {
    for (const [column, weight] of entriesOf(program.byRow, row)) {
      if (!places.has(column)) places.set(column, builder.addColumn(lower[column], upper[column]));
      builder.addEntry(places.get(column)!, weight);
    }
    builder.addRow(lower[program.columns + row], upper[program.columns + row]);
  }
  for (const row of rows) places.set(program.columns + row, places.size);
  const part = builder.build();
  const tableau = new Tableau(part, new Int32Array(unknown.flatMap((variable) => places.get(variable) ?? [])));
  const nonbasic = Float64Array.from(places, ([variable, place]) => (tableau.isBasic(place) ? 0 : values[variable]));
  const solved = pointFrom(tableau, nonbasic, withDecimals(part), 'rounded').values;
  for (const variable of unknown.filter((one) => places.has(one)))
    values[variable] = Math.max(lower[variable], Math.min(upper[variable], solved[places.get(variable)!]));
}

export function neighbourOf(program: Program, { values, contacts }: Point, direction: Float64Array): Neighbour {
  const moving = indicesWhere(direction.length, (at) => direction[at] !== 0 && !pushesOut(contacts[at], direction[at]));
  const boundAhead = (variable: number): number => (direction[variable] > 0 ? program.upper : program.lower)[variable];
  let [step, stopper] = [Infinity, -1];
  for (const variable of moving) {
    const room = (boundAhead(variable) - values[variable]) / direction[variable];
    if (room < step) [step, stopper] = [room, variable];
  }
  const length = stopper < 0 ? 1 / largest(direction) : step;
  const moved = values.slice();
  for (const variable of moving) moved[variable] += length * direction[variable];
  if (stopper < 0) return { values: moved, unbounded: true };
  moved[stopper] = boundAhead(stopper);

  // A value that ends near zero, or near its bound, has lost the digits that tell whether it is there.
  const isBlurred = (variable: number): boolean =>
    variable !== stopper &&
    LOOSE_RANGE * Math.min(Math.abs(moved[variable]), Math.abs(boundAhead(variable) - moved[variable])) <
      Math.abs(length * direction[variable]);
  // So has a step that is short beside the value that stops it.
  const isShort = LOOSE_RANGE * Math.abs(moved[stopper] - values[stopper]) < Math.abs(values[stopper]);
  if (isShort || moving.some(isBlurred))
    solveFor(
      program,
      moved,
      moving.filter((variable) => variable !== stopper),
    );
  return { values: moved, unbounded: false };
}
