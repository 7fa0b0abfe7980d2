import { add, divide, multiply, subtract, type Exact } from '../numbers/exact';
import { exactText } from '../numbers/format';
import type { ExactVector } from '../numbers/linear-system';
import type { Row, Total } from './model';

/** The value at which a variable makes a row tight, with the others as a plan has them. */
export function definedValue(plan: ExactVector, variable: number, { columns, weights, lower, upper }: Row): Exact {
  const others = columns.reduce<Exact>(
    (sum, column, at) => (column === variable ? sum : add(sum, multiply(weights[at], plan.get(column) ?? 0))),
    0,
  );
  return divide(subtract(lower === -Infinity ? upper : lower, others), weights[columns.indexOf(variable)]);
}

/** Gives the totals of a plan the values that their definitions ask for. */
export function setTotals(plan: ExactVector, totals: Total[], rows: readonly Row[]): ExactVector {
  for (const { variable, row } of totals) {
    const value = definedValue(plan, variable, rows[row]);
    plan.delete(variable);
    if (value !== 0) plan.set(variable, value);
  }
  return plan;
}

export function boundText(name: string, { lower, upper }: { lower: Exact; upper: Exact }): string {
  if (upper === Infinity) return `${name} >= ${exactText(lower)}`;
  return `${lower === -Infinity ? '' : `${exactText(lower)} <= `}${name} <= ${exactText(upper)}`;
}
