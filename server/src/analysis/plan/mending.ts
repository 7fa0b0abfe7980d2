import { isHelper } from '../../model/model';
import { formatNumber } from '../../numbers/format';
import { cleaned, entriesOf } from '../../numbers/sparse';
import { AGREEMENT } from '../../numbers/tolerances';
import { Lp } from '../../solver/lp';
import { solverFor } from '../../solver/mip';
import { ProgramBuilder } from '../../solver/program';
import type { Context } from '../context';

// By how much a model with no plan misses, and which one limit could give way.

/** Each try is a solve of the whole model. */
const MOST_TRIES = 4;
/** Enough for the number to mend the model as it is printed. */
const DIGITS = 10;

/** A move of one bound or side. */
interface Mend {
  variable: number;
  rises: boolean;
  amount: number;
}

/**
 * The least by which the rows of a conflict miss in all. The duals of that LP are a Farkas ray, so no side that has the
 * weight w in it can mend the model with less than the shortfall / w.
 */
function shortfallOf(
  conflict: number[],
  { program, workspace, clock }: Context,
): { total: number; least: Mend[] } | undefined {
  const { columns, lower, upper, byRow } = program;
  const [builder, places, isInConflict] = [new ProgramBuilder(), new Map<number, number>(), new Set(conflict)];
  const rows = conflict.filter((variable) => variable >= columns);
  const misses = rows.map(() => [builder.addColumn(0, Infinity), builder.addColumn(0, Infinity)]);
  rows.forEach((row, at) => {
    for (const [column, weight] of entriesOf(byRow, row - columns)) {
      const [low, high] = isInConflict.has(column) ? [lower[column], upper[column]] : [-Infinity, Infinity];
      if (!places.has(column)) places.set(column, builder.addColumn(low, high));
      builder.addEntry(places.get(column)!, weight);
    }
    builder.addRow(lower[row], upper[row], [
      [misses[at][0], 1],
      [misses[at][1], -1],
    ]);
  });
  const lp = new Lp(workspace.engine, builder.build());
  try {
    lp.setCosts(new Float64Array(2 * rows.length).fill(1));
    if (lp.solve(clock) !== 'optimal' || lp.objective <= 0) return undefined;
    const [total, { reduced }] = [lp.objective, lp.solution.duals];
    const sides = [...rows.map((row, at) => [row, lp.program.columns + at]), ...places];
    const least = sides.map(([variable, at]) => ({
      variable,
      rises: reduced[at] < 0,
      amount: total / Math.abs(reduced[at]),
    }));
    return { total, least: least.filter(({ amount }) => amount < Infinity) };
  } finally {
    lp.dispose();
  }
}

/** How far a side really has to move for the whole model to have a plan; infinite if no move will do. */
function amountFor({ variable, rises }: Mend, { program, workspace, clock }: Context): number | undefined {
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  const [bound, sign] = rises ? [upper[variable], 1] : [lower[variable], -1];
  [lower[variable], upper[variable]] = rises ? [bound, Infinity] : [-Infinity, bound];
  const costs = new Float64Array(program.columns);
  const entries = variable < program.columns ? [[variable, 1]] : entriesOf(program.byRow, variable - program.columns);
  for (const [column, weight] of entries) costs[column] = sign * weight;
  const solver = solverFor(workspace.engine, { ...program, lower, upper });
  try {
    solver.setCosts(costs);
    const outcome = solver.solve(clock);
    if (outcome === 'optimal') return Math.abs(solver.values()[variable] - bound);
    return outcome === 'infeasible' ? Infinity : undefined;
  } finally {
    solver.dispose();
  }
}

/** A variable's sign is no limit that a planner can move, nor is a helper, or what makes a decision one of yes or no. */
function canMove({ variable, rises }: Mend, { model, program }: Context): boolean {
  if (variable >= program.columns) return !model.rows[variable - program.columns].helper;
  const [column, bound] = [model.variables[variable], (rises ? program.upper : program.lower)[variable]];
  return !isHelper(column) && (rises || bound !== 0) && !(column.integer && bound === 1);
}

/** Sentences on how short the rows of a conflict are, and what would mend the model. Empty if time does not tell. */
export function mendingText(conflict: number[], context: Context): string {
  const { model, program } = context;
  const shortfall = shortfallOf(conflict, context);
  if (!shortfall) return '';
  const isLess = (a: number, b: number): boolean => a < b * (1 - AGREEMENT);
  const open = shortfall.least.filter((mend) => canMove(mend, context));
  open.sort((a, b) => +isLess(b.amount, a.amount) - +isLess(a.amount, b.amount));
  let [best, isLeast]: [Mend | undefined, boolean] = [undefined, true];
  for (const [tried, mend] of open.entries()) {
    if (best && !isLess(mend.amount, best.amount)) break;
    const amount = tried < MOST_TRIES ? amountFor(mend, context) : undefined;
    if (amount === undefined) isLeast = false;
    else if (isLess(amount, best?.amount ?? Infinity)) best = { ...mend, amount };
  }
  const short = ` That is short by ${formatNumber(shortfall.total)}.`;
  if (!best) return isLeast ? `${short} No change of one limit would mend the model.` : short;
  const { variable, rises, amount } = best;
  const subject =
    variable < program.columns
      ? `the bound of '${model.variables[variable].name}'`
      : `the limit of '${model.rows[variable - program.columns].name}'`;
  const to = cleaned(rises ? program.upper[variable] + amount : program.lower[variable] - amount, amount);
  const move = `${rises ? 'raise' : 'lower'} ${subject} by ${formatNumber(amount)}, to ${formatNumber(to, DIGITS)}`;
  return `${short} ${isLeast ? 'The least change of one limit that mends it' : 'To mend it'}: ${move}.`;
}
