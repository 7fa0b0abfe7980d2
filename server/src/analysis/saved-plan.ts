import { isDecision, type Model } from '../model/model';
import { toNumber } from '../numbers/exact';
import { amountText, formatNumber } from '../numbers/format';
import { SOLVER_PRECISION } from '../numbers/tolerances';
import type { Context } from './context';
import type { Analysis } from './result';

// The plan that a workbook's decision cells hold, which is only as exact as Excel's Solver left it.

const isNear = (value: number, target: number): boolean =>
  Math.abs(value - target) <= SOLVER_PRECISION * Math.max(1, Math.abs(target));

/** A saved plan that is the optimum but for that precision becomes the optimum, and a nearly whole value becomes whole. */
export function withSavedPlanSettled(model: Model, optimum: Float64Array): Model {
  const { variables } = model;
  const candidates = model.candidates.map((candidate) => {
    if (!candidate.isSaved || !('values' in candidate)) return candidate;
    const saved = variables.map((_, column) => toNumber(candidate.values.get(column) ?? 0));
    const isOptimum = variables.every(
      (variable, column) => !isDecision(variable) || isNear(saved[column], optimum[column]),
    );
    const settled = (value: number, column: number): number =>
      isOptimum
        ? optimum[column]
        : variables[column].integer && isNear(value, Math.round(value))
          ? Math.round(value)
          : value;
    return {
      ...candidate,
      values: new Map(saved.map(settled).flatMap((value, column) => (value ? [[column, value]] : []))),
    };
  });
  return model.candidates.some(({ isSaved }) => isSaved) ? { ...model, candidates } : model;
}

/** Says so if the saved plan is not the optimum, and by how much. */
export function reportSavedPlan({ plans }: Analysis, { model, problems }: Context): void {
  const candidate = model.candidates.find(({ isSaved }) => isSaved);
  const [best, saved] = [plans[0], plans.find(({ name }) => name === candidate?.name)];
  if (!candidate || !saved) return;
  const say = (what: string): void =>
    problems.add({
      severity: 'info',
      code: 'saved-plan',
      span: candidate.span,
      message: `The plan that is saved in the workbook ${what}`,
    });
  if (saved.kind === 'infeasible') return say(`is not feasible. ${saved.reason}`);
  const gap = (model.sense === 'maximize' ? 1 : -1) * (best.objective - saved.objective);
  if (gap <= 0 || isNear(saved.objective, best.objective)) return;
  const share = best.objective === 0 ? '' : ` (${formatNumber((100 * gap) / Math.abs(best.objective), 3)}%)`;
  const [own, other, difference] = [saved.objective, best.objective, gap].map((value) => amountText(value, 9));
  say(`is not the optimum. It is worse by ${difference}${share}: ${own} against ${other}.`);
}
