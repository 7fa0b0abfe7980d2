import { formatNumber, listText } from '../../numbers/format';
import { PRINTED_DATA } from '../../numbers/tolerances';
import type { Program } from '../../solver/program';
import type { MatrixEntry } from '../../solver/round-off';
import type { Span } from '../../syntax/diagnostic';
import type { Context } from '../context';
import { activitiesOf, type Miss } from './points';

// What the analysis forgives in data that was computed or printed in floating point, and how it says so.

const spanAt = ({ model }: Context, variable: number): Span =>
  (model.variables[variable] ?? model.rows[variable - model.variables.length]).span ?? model.span;

/** Whether an entry that looked like round-off counts in its row at a plan, because its variable is that large. */
export function roundOffMatters(roundOff: MatrixEntry[], program: Program, plan: Float64Array): boolean {
  if (roundOff.length === 0) return false;
  const { terms } = activitiesOf(program, plan);
  return roundOff.some(({ row, column, value }) => {
    const others = terms[program.columns + row];
    return others > 0 && Math.abs(value * plan[column]) > PRINTED_DATA * others;
  });
}

export function reportRoundOff(roundOff: MatrixEntry[], context: Context): void {
  if (roundOff.length === 0) return;
  const { model, program, problems } = context;
  const entries = roundOff.map(
    ({ row, column, value }) =>
      `${formatNumber(value, 3)} ${model.variables[column].name} in '${model.rows[row].name}'`,
  );
  const message = `Taken as 0, being round-off beside both the row and the column: ${listText(entries, 3)}.`;
  problems.warning('round-off', spanAt(context, program.columns + roundOff[0].row), message);
}

/** Moves the bounds that the optimum misses by a hair to it, so that every later LP admits it too. */
export function withRoomFor(misses: Miss[], program: Program): Program {
  if (misses.length === 0) return program;
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  for (const { variable, value, bound } of misses)
    for (const side of [lower, upper]) if (side[variable] === bound) side[variable] = value;
  return { ...program, lower, upper };
}

export function reportNearMisses(misses: Miss[], context: Context): void {
  if (misses.length === 0) return;
  const { names, problems } = context;
  const list = misses.map(
    ({ variable, value, bound }) => `'${names[variable]}' by ${formatNumber(Math.abs(value - bound), 2)}`,
  );
  const message = `The plan misses ${listText(list, 3)}. That is within the rounding of the data, so it counts as feasible.`;
  problems.warning('near-miss', spanAt(context, misses[0].variable), message);
}
