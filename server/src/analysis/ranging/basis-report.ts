import { cleaned } from '../../numbers/sparse';
import { FIXED, ON_LOWER, ON_UPPER, pushesOut } from '../../solver/basis';
import type { Clock } from '../../solver/clock';
import type { Context } from '../context';
import type { Margins } from '../necessity/margins';
import type { Cone } from '../plan/cone';
import type { Range, Sensitivity } from '../result';

/** A range of costs or prices in the model's own sense. */
export const turned = ([low, high]: Range, sign: number): Range =>
  sign > 0 ? [low + 0, high + 0] : [0 - high, 0 - low];

/**
 * How far one cost can move before a reduced cost of this basis changes sign. The range is the plan's too, unless a
 * column whose pivot would not move the plan sets an end.
 */
function basisCostRange(
  cone: Cone,
  reduced: Float64Array,
  stalling: Set<number>,
  column: number,
  cost: number,
): { range: Range; settled: boolean } {
  const [range, ofMoving]: Range[] = [0, 1].map(() => [-Infinity, Infinity]);
  const limit = (variable: number, change: number): void => {
    for (const sign of [1, -1]) {
      if (pushesOut(cone.point.contacts[variable], sign)) continue;
      const end = cleaned(cost - reduced[variable] / change, Math.abs(cost));
      for (const ends of stalling.has(variable) ? [range] : [range, ofMoving]) {
        if (sign * change > 0) ends[0] = Math.max(ends[0], end);
        else ends[1] = Math.min(ends[1], end);
      }
    }
  };
  if (cone.tableau.isBasic(column)) cone.visitChanges(column, limit);
  else limit(column, 1);
  return { range, settled: range[0] === ofMoving[0] && range[1] === ofMoving[1] };
}

/** The right-hand side of a row, and how far it can move while this basis stays feasible; out of time, not at all. */
function sideRange(
  { tableau, point }: Cone,
  variable: number,
  clock: Clock,
): { side: number; range: Range; unreached?: true } {
  const { lower, upper } = tableau.program;
  const [activity, contact] = [point.values[variable], point.contacts[variable]];
  if (tableau.isBasic(variable) || contact === 0) {
    if (contact === FIXED) return { side: activity, range: [activity, activity] };
    const usesUpper = upper[variable] - activity <= activity - lower[variable];
    return usesUpper
      ? { side: upper[variable], range: [activity, Infinity] }
      : { side: lower[variable], range: [-Infinity, activity] };
  }
  if (clock.expired) return { side: activity, range: [activity, activity], unreached: true };
  const range: Range = [
    contact === ON_UPPER ? lower[variable] : -Infinity,
    contact === ON_LOWER ? upper[variable] : Infinity,
  ];
  tableau.visitColumn([[variable, 1]], (other, change) => {
    const ends = [lower[other], upper[other]].map((bound) => activity + (bound - point.values[other]) / change);
    range[0] = Math.max(range[0], Math.min(...ends));
    range[1] = Math.min(range[1], Math.max(...ends));
  });
  return { side: activity, range };
}

/** Other optimal duals differ from this basis's only on rows that move a basic variable that sits on a bound. */
function hasOnePrice({ tableau, point: { contacts }, blockers }: Cone, variable: number, clock: Clock): boolean {
  if (blockers.length === 0 || contacts[variable] === 0) return true;
  if (tableau.isBasic(variable) || clock.expired) return false;
  let movesBlocker = false;
  tableau.visitColumn([[variable, 1]], (other) => (movesBlocker ||= contacts[other] !== 0));
  return !movesBlocker;
}

/** The report of the optimal basis. */
export function basisReport({ cone, costs, reducedCosts }: Margins, context: Context, clock: Clock): Sensitivity {
  const { columns, rows } = context.program;
  const reduced = cone.tableau.reduce(costs.centreCosts);
  cone.entering.forEach((variable, edge) => (reduced[variable] = cone.signs[edge] * reducedCosts[edge]));
  const stalling = new Set(cone.entering.filter((_, edge) => cone.stalls[edge]));
  return {
    costs: Array.from(costs.centreCosts, (cost, column) => {
      const { range, settled } = clock.expired
        ? { range: [cost, cost] as Range, settled: false }
        : basisCostRange(cone, reduced, stalling, column, cost);
      return {
        cost: costs.sign * cost + 0,
        reducedCost: costs.sign * reduced[column] + 0,
        range: turned(range, costs.sign),
        settled,
      };
    }),
    rows: Array.from({ length: rows }, (_, row) => {
      const price = costs.sign * reduced[columns + row] + 0;
      const prices: Range | undefined = hasOnePrice(cone, columns + row, clock) ? [price, price] : undefined;
      return { price, prices, ...sideRange(cone, columns + row, clock) };
    }),
  };
}
