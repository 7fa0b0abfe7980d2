import { Fault } from '../../algebra/fault';
import { reduceUncertainRow, type Extended } from '../../compile/uncertainty/necessity';
import { CONSTANT, isHelper, weightsOf, type Model, type Row } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import { cleaned, dot } from '../../numbers/sparse';
import { BASIC, restingStatus } from '../../solver/basis';
import { solverFor } from '../../solver/mip';
import { programOf, programSize, type Program } from '../../solver/program';
import type { Context } from '../context';
import type { BestPlan } from '../plan/optimum';
import { isSettled, settled, type Figure, type Safety } from '../result';
import type { Effort } from '../scenarios/effort';

/** Each point of the curve is a solve, so a model beyond this size gets fewer. */
const MODEST_SIZE = 3000;
const [FINE_LEVELS, COARSE_LEVELS] = [
  [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1],
  [0, 0.5, 1],
];

const withoutHelpers = ({ variables, rows }: Model): Extended => ({
  variables: variables.filter((variable) => !isHelper(variable)),
  rows: rows.filter(({ helper }) => !helper),
});

function atCentre({ model, costs }: Context): Extended {
  const centred = (row: Row): Row => {
    const weights = weightsOf(row.requirement!, costs.centre);
    const columns = [...weights.keys()].filter((column) => column !== CONSTANT && weights.get(column) !== 0);
    const limit = { [row.requirement!.atMost ? 'upper' : 'lower']: 0 - (weights.get(CONSTANT) ?? 0) };
    return { ...row, ...limit, columns, weights: columns.map((column) => weights.get(column)!) };
  };
  const { variables, rows } = withoutHelpers(model);
  return { variables, rows: rows.map((row) => (row.requirement ? centred(row) : row)) };
}

/** Undefined where the cut has no end on a side that matters. */
function atLevel(necessity: number, { model }: Context): Extended | undefined {
  const extended = withoutHelpers(model);
  const setting = { quantities: model, variables: model.variables, span: model.span };
  try {
    extended.rows.slice().forEach(({ requirement }, at) => {
      if (!requirement) return;
      const row = (extended.rows[at] = { ...extended.rows[at] });
      reduceUncertainRow({ ...requirement, necessity, row, place: model.span, isSecond: false }, setting, extended);
    });
    return extended;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** The optimum's basis, for the variables and rows that are no helpers. */
function basisFor(program: Program, basis: Int32Array, { model }: Context): Int32Array {
  const ofColumns = model.variables.flatMap((variable, at) => (isHelper(variable) ? [] : basis[at]));
  const ofRows = model.rows.flatMap(({ helper }, at) => (helper ? [] : basis[model.variables.length + at]));
  return new Int32Array(program.lower.length).map((_, at) =>
    at < program.columns ? (ofColumns[at] ?? restingStatus(program, at)) : (ofRows[at - program.columns] ?? BASIC),
  );
}

/** The least cost of a variant of the model: infinite if it has no plan. */
function leastCostOf(variant: Extended, { vertex }: BestPlan, context: Context, effort: Effort): Figure {
  if (effort.isSpent) return { lower: -Infinity, upper: Infinity };
  const { model, costs, workspace } = context;
  const program = programOf({ ...model, ...variant });
  const solver = solverFor(workspace.engine, program, vertex && basisFor(program, vertex.basis, context));
  try {
    // Helpers come last and cost nothing, so the costs fit however many there are.
    const own = costs.centreCosts.subarray(0, program.columns);
    solver.setCosts(own);
    const outcome = effort.solve(solver);
    if (outcome === 'infeasible' || outcome === 'unbounded')
      return settled(outcome === 'infeasible' ? Infinity : -Infinity);
    const plan = outcome === 'optimal' ? solver.values() : outcome === 'stopped' ? solver.feasibleValues() : undefined;
    const upper = plan ? dot(own, plan) : Infinity;
    return { lower: outcome === 'optimal' ? upper : Math.min(upper, solver.bound), upper };
  } finally {
    solver.dispose();
  }
}

/** What the rows with a level cost, against the same rows at the centre. Integer variables are chosen anew. */
export function safetyOf(best: BestPlan, planned: Safety['planned'], context: Context, effort: Effort): Safety {
  const { model, costs, program } = context;
  const levels = [
    ...new Set(model.rows.flatMap(({ requirement }) => (requirement ? toNumber(requirement.necessity) : []))),
  ].sort((a, b) => a - b);
  const own = dot(costs.centreCosts, best.values);
  const found = leastCostOf(atCentre(context), best, context, effort.share(0.5));
  const without = { lower: Math.min(own, found.lower), upper: Math.min(own, found.upper) };
  const less = (cost: number, base: number): number =>
    Number.isFinite(cost - base) ? Math.max(0, cleaned(cost - base, Math.abs(cost))) : cost > base ? Infinity : 0;
  const above = ({ lower, upper }: Figure): Figure => ({
    lower: less(lower, without.upper),
    upper: less(upper, without.lower),
  });
  const grid = programSize(program) <= MODEST_SIZE ? FINE_LEVELS : COARSE_LEVELS;
  const curve: Safety['curve'] = [];
  for (const level of [...new Set([...grid, ...levels])].sort((a, b) => a - b)) {
    const isStated = levels.length === 1 && level === levels[0];
    const hasEnded = curve.at(-1)?.cost.lower === Infinity && without.lower > -Infinity;
    const variant = isStated || hasEnded ? undefined : atLevel(level, context);
    const least = variant
      ? leastCostOf(variant, best, context, effort)
      : isStated
        ? { lower: own - best.gap, upper: own }
        : settled(Infinity);
    if (variant || isStated || hasEnded) curve.push({ level, cost: above(least) });
  }
  const offset = costs.objectiveOf(new Float64Array(program.columns));
  const ends = [without.lower, without.upper].map((cost) => costs.sign * cost + offset + 0);
  const cost = above(settled(own));
  return {
    progress: effort.progress([cost, ...curve.map((point) => point.cost)].every(isSettled)),
    ...{ levels, planned, objectiveWithout: { lower: Math.min(...ends), upper: Math.max(...ends) }, cost, curve },
  };
}
