import { isSettled, type Analysis, type Figure } from '../analysis/result';
import { withLabels } from '../model/labels';
import { amountText, namedCount } from '../numbers/format';
import { ROUNDING } from '../numbers/tolerances';
import { cutText, distinctText, lossAmountText } from './sections/figures';
import { changedVariables, changeText, isDecision, largestOf, namesText } from './sections/items';

// What an edit has changed, in one line.

const MOST_NAMED = 2;

/** What is kept of an analysis, to compare a later one with it. */
export interface PlanSummary extends Pick<Analysis, 'variables' | 'status'> {
  values: number[];
  objective: number;
  loss?: Figure;
  lossCut: number;
  runsAway: boolean;
}

/** Undefined for an analysis with no plan. */
export function summaryOf({ plans: [plan], variables, status, loss }: Analysis): PlanSummary | undefined {
  if (!plan) return undefined;
  const { values, objective } = plan;
  return {
    variables,
    status,
    values,
    objective,
    loss: plan.loss,
    lossCut: loss?.cut ?? 0,
    runsAway: loss?.runaway !== undefined,
  };
}

function objectiveChange(before: PlanSummary, now: PlanSummary): string {
  const subject = before.status === 'optimal' && now.status === 'optimal' ? 'the objective' : 'the objective found';
  const change = now.objective - before.objective;
  if (Math.abs(change) <= ROUNDING * Math.abs(now.objective)) return `${subject} is the same`;
  const [from, to] = [distinctText(before.objective, now.objective), distinctText(now.objective, before.objective)];
  return `${subject} went from ${from} to ${to} (${change > 0 ? '+' : ''}${amountText(change, 4)})`;
}

function lossOf({ loss, lossCut, runsAway }: PlanSummary): string | undefined {
  if (runsAway) return 'no limit';
  if (!loss || (loss.lower === 0 && loss.upper === Infinity)) return undefined;
  const text = lossAmountText(loss) + (lossCut > 0 ? ` above plausibility ${cutText(lossCut)}` : '');
  return isSettled(loss) ? text : `(${text})`;
}

/** Two brackets that read the same do not show that the loss is. */
function lossChange(before: PlanSummary, now: PlanSummary): string | undefined {
  const [from, to] = [lossOf(before), lossOf(now)];
  if (from === undefined || to === undefined) return undefined;
  if (from !== to) return `the worst loss went from ${from} to ${to}`;
  if (now.runsAway) return 'the loss still has no limit';
  return isSettled(now.loss!) ? `the worst loss is still ${to}` : `the worst loss has the same bounds ${to}`;
}

/** Variables are matched by name, and one that is new was 0. */
function planChange(before: PlanSummary, analysis: Analysis): string {
  const {
    variables,
    plans: [{ values }],
  } = analysis;
  const earlier = new Map(
    before.variables.flatMap((item, at) =>
      before.values[at] !== 0 && isDecision(item) ? [[item.name, before.values[at]]] : [],
    ),
  );
  const from = variables.map(({ name }) => earlier.get(name) ?? 0);
  for (const { name } of variables) earlier.delete(name);
  const moves = [
    ...changedVariables(analysis, from, values).map((at) => ({
      name: variables[at].name,
      from: from[at],
      to: values[at],
    })),
    ...[...earlier].map(([name, value]) => ({ name, from: value, to: 0 })),
  ];
  if (moves.length === 0) return 'the plan is the same';
  const largest = largestOf(moves, namedCount(moves.length, MOST_NAMED), (move) => Math.abs(move.to - move.from));
  return `the plan moved ${namesText(
    largest.map((move) => changeText(move.name, move.from, move.to)),
    moves.length,
  )}`;
}

export function changeLine(before: PlanSummary, analysis: Analysis): string | undefined {
  const now = summaryOf(analysis);
  if (!now) return undefined;
  const parts = [objectiveChange(before, now), lossChange(before, now), planChange(before, analysis)];
  return withLabels(`Since the last result, ${parts.filter(Boolean).join('; ')}.`, analysis.labels);
}
