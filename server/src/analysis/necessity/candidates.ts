import { isHelper, type Candidate } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import { formatNumber, listText } from '../../numbers/format';
import type { ExactVector } from '../../numbers/linear-system';
import { cleaned, tabulate } from '../../numbers/sparse';
import { CANCELLATION, PRINTED_DATA, ROUNDING, SOLVER_PRECISION } from '../../numbers/tolerances';
import { BasicSolution } from '../../solver/basic-solution';
import { BASIC, ON_LOWER, ON_UPPER, restingStatus, type Point } from '../../solver/basis';
import { withoutFixedIntegers } from '../../solver/big-m';
import { LEAST_TIME } from '../../solver/clock';
import { withDecimals } from '../../solver/extended-precision';
import { hasIntegers, withIntegersHeld } from '../../solver/program';
import type { Context } from '../context';
import { Cone } from '../plan/cone';
import { addFractions } from '../plan/exact-cone';
import { coneAt, judgePlan, type Miss } from '../plan/points';
import { hasHelpers, servesHelper } from '../plan/projection';
import { settled, type Plan } from '../result';
import type { DualProgram } from './dual-program';
import { Margins } from './margins';
import { PlanDraft } from './plans';
import { planValues } from './witness';

/** Gives the helper variables of uncertain constraints the values that leave those constraints most room. */
function withHelpers(values: Float64Array, context: Context): Float64Array {
  const { model, program, workspace, clock } = context;
  const bounds = (side: Float64Array, loose: number): Float64Array =>
    side.map((bound, variable) => (servesHelper(context, variable) ? bound : (values[variable] ?? loose)));
  const lp = workspace.create({
    ...program,
    lower: bounds(program.lower, -Infinity),
    upper: bounds(program.upper, Infinity),
  });
  lp.setCosts(model.variables.map((variable) => toNumber(variable.helperWeight ?? 0)));
  return lp.solve(clock.atLeast(LEAST_TIME)) === 'optimal' ? lp.values().slice(0, program.columns) : values;
}

const writtenValues = (given: ExactVector, { program }: Context): Float64Array =>
  tabulate(program.columns, (column) => toNumber(given.get(column) ?? 0));

/** A candidate's plan, with its cone if it is feasible. */
type Located = { point: Point; misses: Miss[]; cone(): Cone };

function locateValues(written: Float64Array, context: Context): Located {
  const { point, misses } = judgePlan(context.program, hasHelpers(context) ? withHelpers(written, context) : written);
  return { point, misses, cone: () => coneAt(context, point) };
}

/** Undefined for a singular basis. */
function locateBasis(basis: number[], { program, costs }: Context): Located | undefined {
  const statuses = Int32Array.from(program.lower, (_, variable) => restingStatus(program, variable));
  for (const variable of basis) statuses[variable] = BASIC;
  const solution = new BasicSolution({ program, bounds: withDecimals(program), costs: costs.centreCosts }, statuses);
  if (!basis.every((variable) => solution.tableau.isBasic(variable))) return undefined;
  const { point, misses } = solution.isFeasible
    ? { point: solution.point, misses: [] }
    : judgePlan(program, solution.point.values);
  return { point, misses, cone: () => new Cone(solution.tableau, point) };
}

function missText({ variable, value, bound }: Miss, { names }: Context): string {
  return `${names[variable]} is ${formatNumber(Math.abs(value - bound))} ${value < bound ? 'below' : 'above'} ${formatNumber(bound)}`;
}

function infeasiblePlan(
  candidate: Candidate,
  values: Float64Array | undefined,
  reason: string,
  context: Context,
): Plan {
  const { name, span } = candidate;
  if (!candidate.isSaved) context.problems.warning('infeasible-candidate', span, `'${name}' is infeasible. ${reason}`);
  const zero = settled(0);
  return {
    ...{ name, span, reason, kind: 'infeasible', necessity: zero, tolerance: zero, possibility: zero },
    objective: values ? context.costs.objectiveOf(values) : NaN,
    values: values ? planValues(context, values) : [],
    activities: Array.from(values?.subarray(context.program.columns) ?? []),
    basis: 'basis' in candidate ? candidate.basis.map((variable) => context.names[variable]) : [],
    columns: [],
    cone: [],
    method: 'An infeasible plan is optimal for no costs.',
    verified: false,
  };
}

/** Complementary slackness: a plan is optimal exactly when it stays on every bound that the optimum pays to leave. */
function isBeaten({ contacts }: Point, { cone, reducedCosts }: Margins): boolean {
  return cone.entering.some(
    (variable, edge) =>
      reducedCosts[edge] > 0 && (contacts[variable] & (cone.signs[edge] > 0 ? ON_LOWER : ON_UPPER)) === 0,
  );
}

/** Helper variables aside, and to the last of twelve digits where the other plan's value is not whole. */
export const isSamePlan = (values: ArrayLike<number>, other: ArrayLike<number>, { model }: Context): boolean =>
  model.variables.every((variable, column) => {
    const share = Number.isInteger(other[column]) ? ROUNDING : CANCELLATION;
    return isHelper(variable) || cleaned(values[column] - other[column], Math.abs(other[column]), share) === 0;
  });

/** The integer variables that are not whole, and what the plan misses once the others are exactly so. */
function wholeBreaches({ point: { values } }: Located, context: Context): { fractions: string[]; misses: Miss[] } {
  const { program, names } = context;
  const isWhole = (value: number): boolean =>
    Math.abs(value - Math.round(value)) <= CANCELLATION * Math.max(1, Math.abs(value));
  const fractions = program.integers!.filter((column) => !isWhole(values[column]));
  // Beside a huge factor, a miss of any size is a small share of its row.
  const held = withoutFixedIntegers(withIntegersHeld(program, values));
  const shifted = (miss: Miss): Miss => {
    const side = miss.value < miss.bound ? 'lower' : 'upper';
    const bound = program[side][miss.variable];
    return { ...miss, bound, value: bound + (miss.value - miss.bound) };
  };
  return {
    fractions: fractions.map((column) => `${names[column]} is ${formatNumber(values[column], 12)}`),
    misses: judgePlan(held, values)
      .misses.filter(({ variable }) => variable >= program.columns)
      .map(shifted),
  };
}

/** A candidate's place among the feasible plans; or all that there is to say, if it is the optimum or infeasible. */
export function placeCandidate(candidate: Candidate, optimum: Plan, context: Context): Located | Plan {
  const written = 'values' in candidate ? writtenValues(candidate.values, context) : undefined;
  if (written && isSamePlan(written, optimum.values, context))
    return { ...optimum, name: candidate.name, span: candidate.span };

  const located = 'basis' in candidate ? locateBasis(candidate.basis, context) : locateValues(written!, context);
  if (!located)
    return infeasiblePlan(candidate, undefined, 'Its columns depend on each other, so they are no basis.', context);
  const refuse = (reason: string): Plan => infeasiblePlan(candidate, located.point.values, reason, context);
  const isBreach = ({ share }: Miss): boolean => share > (candidate.isSaved ? SOLVER_PRECISION : PRINTED_DATA);
  const whole = hasIntegers(context.program) ? wholeBreaches(located, context) : undefined;
  if (whole?.fractions.length) return refuse(`It needs whole numbers, but ${listText(whole.fractions, 3)}.`);
  const breaches = (located.misses.some(isBreach) ? located.misses : (whole?.misses ?? [])).filter(isBreach);
  if (breaches.length === 0) return located;
  return refuse(
    `It breaks its limits: ${listText(
      breaches.map((miss) => missText(miss, context)),
      3,
    )}.`,
  );
}

/** `duals` makes the program for possibility degrees when the first candidate needs it. */
export function analyseCandidate(
  candidate: Candidate,
  optimum: PlanDraft,
  duals: () => DualProgram,
  context: Context,
): Plan {
  const { model, costs, clock } = context;
  const located = placeCandidate(candidate, optimum.plan, context);
  if ('kind' in located) return located;
  const { point } = located;
  const given = 'values' in candidate ? candidate.values : undefined;
  const cone = located.cone();
  addFractions(model, cone, given);
  const draft = new PlanDraft(candidate, new Margins(cone, costs, clock, false), context);
  if (isBeaten(point, optimum.margins)) {
    draft.beatenBy(optimum.plan);
    draft.plan.possibility = duals().possibility(point.contacts, clock).figure;
  } else {
    const tie = isSamePlan(point.values, optimum.plan.values, context) ? optimum.plan.tie : optimum.plan.values;
    draft.measure(
      () => {},
      () => tie,
    );
  }
  return draft.plan;
}
