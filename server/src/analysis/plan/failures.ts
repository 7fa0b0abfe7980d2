import { isHelper, type Model } from '../../model/model';
import { formatNumber, listText } from '../../numbers/format';
import type { MatrixEntry } from '../../solver/round-off';
import type { Outcome } from '../../solver/solver';
import { spanOf, type Problems } from '../../syntax/diagnostic';
import type { Context } from '../context';
import { mendingText } from './mending';

/** Why a model has no optimum, or none was found. */
export interface NoOptimum {
  outcome: Exclude<Outcome, 'optimal'>;
  /** A direction that improves without end. */
  ray?: Float64Array;
  /** The variables and rows whose bounds cannot all hold. */
  conflict?: number[];
  roundOff?: MatrixEntry[];
}

const MOST_MARKS = 20;

function boundText({ program: { lower, upper }, names }: Context, column: number): string {
  const [low, high] = [lower[column], upper[column]].map((bound) => formatNumber(bound));
  if (upper[column] === Infinity) return `${names[column]} ≥ ${low}`;
  return lower[column] === -Infinity ? `${names[column]} ≤ ${high}` : `${low} ≤ ${names[column]} ≤ ${high}`;
}

/** One problem, at the first of the rows that cannot hold together; the others are its related places. */
export function reportInfeasible(conflict: number[], context: Context, remark = ''): void {
  const { model, program, problems } = context;
  const rows = conflict
    .flatMap((variable) => model.rows[variable - program.columns] ?? [])
    .filter((row) => !row.helper);
  const columns = conflict.filter((variable) => variable < program.columns && !isHelper(model.variables[variable]));
  const bounds = listText(columns.map((column) => boundText(context, column)));
  if (rows.length === 0) {
    const hint =
      program.lower[columns[0]] === 0 ? " A variable is non-negative unless it has a lower bound or is 'free'." : '';
    const reason = columns.length > 0 ? `no value meets ${bounds}.${hint}` : 'no plan meets all its constraints.';
    return problems.error(
      'infeasible',
      model.variables[columns[0]]?.span ?? model.span,
      `The model is infeasible: ${reason}${remark}`,
    );
  }
  const names = listText(
    rows.map(({ name }) => `'${name}'`),
    10,
  );
  const message = `The model is infeasible: ${names} cannot ${rows.length > 1 ? 'all ' : ''}hold${bounds && ` with ${bounds}`}.${remark}${mendingText(conflict, context)}`;
  const [first, ...others] = rows.slice(0, MOST_MARKS).map(({ name, span = model.span }) => ({
    message: `'${name}' is part of the conflict.`,
    span: spanOf(span),
  }));
  const related = others.filter(({ span }, at) => span.start !== (others[at - 1] ?? first).span.start);
  problems.add({ severity: 'error', code: 'infeasible', message, span: first.span, related });
}

export function reportUnbounded(direction: Float64Array, { model, problems }: Context): void {
  const running = model.variables.flatMap((variable, column) =>
    direction[column] === 0 || isHelper(variable)
      ? []
      : `'${variable.name}' ${direction[column] > 0 ? 'rises' : 'falls'}`,
  );
  const cause = running.length > 0 ? ` as ${listText(running, 10)}` : '';
  problems.error(
    'unbounded',
    model.span,
    `The model is unbounded: the objective improves without end${cause}. A constraint or a bound is missing.`,
  );
}

export function reportContradiction(forms: number[], model: Model, problems: Problems): void {
  const names = listText(
    forms.map((form) => `'${model.forms[form].name}'`),
    10,
  );
  const message = `The ranges of ${names} contradict each other: no values lie in all their cores.`;
  for (const form of forms.slice(0, MOST_MARKS)) problems.error('contradictory-forms', model.forms[form].span, message);
}
