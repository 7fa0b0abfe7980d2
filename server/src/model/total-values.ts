import { add, divide, multiply, subtract, type Exact } from '../numbers/exact';
import { exactText } from '../numbers/format';
import type { ExactVector } from '../numbers/linear-system';
import type { Row, Total } from './model';

/** Gives the totals of a plan the values that their definitions ask for. */
export function setTotals(plan: ExactVector, totals: Total[], rows: Row[]): ExactVector {
  for (const { variable, row } of totals) {
    const { columns, weights, lower } = rows[row];
    plan.delete(variable);
    const others = columns.reduce<Exact>(
      (sum, column, at) => add(sum, multiply(weights[at], plan.get(column) ?? 0)),
      0,
    );
    const value = divide(subtract(lower, others), weights[columns.indexOf(variable)]);
    if (value !== 0) plan.set(variable, value);
  }
  return plan;
}

export function boundText(name: string, { lower, upper }: { lower: Exact; upper: Exact }): string {
  if (upper === Infinity) return `${name} >= ${exactText(lower)}`;
  return `${lower === -Infinity ? '' : `${exactText(lower)} <= `}${name} <= ${exactText(upper)}`;
}
