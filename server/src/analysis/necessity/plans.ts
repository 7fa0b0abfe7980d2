import { FRACTIONS } from '../../numbers/arithmetic';
import { add, multiply, toNumber, type Exact } from '../../numbers/exact';
import { countText, listText } from '../../numbers/format';
import { listOf } from '../../numbers/sparse';
import { FIXED } from '../../solver/basis';
import type { Span } from '../../syntax/diagnostic';
import { fractionOf, reportDoubt, type Context } from '../context';
import type { Cone } from '../plan/cone';
import { hasHelpers, liesBetweenPlans, servesHelper } from '../plan/projection';
import { isSettled, settled, type Plan } from '../result';
import { columnsOf, coneSidesOf, type EdgeColumn } from './columns';
import type { Margins } from './margins';
import { methodOf } from './method';
import { movesOfCone, RobustnessSearch, type Robustness } from './robustness';
import { centreTerms, exactCentreCost } from './rows-of-m';
import { tieOf } from './ties';
import { beatenAtCentre, firstBreakOf, planValues, witnessOf } from './witness';

export interface Subject {
  name: string;
  span: Span;
}

function kindOf(cone: Cone, context: Context): Pick<Plan, 'kind' | 'reason'> {
  const { names } = context;
  const { floating, blockers } = cone;
  const named = (variables: number[]): string =>
    listText(
      variables.map((variable) => names[variable]),
      4,
    );
  if (hasHelpers(context)) {
    if (liesBetweenPlans(planValues(context, cone.point.values), context))
      return { kind: 'non-basic', reason: 'It is not a vertex: it lies between two other plans.' };
    if (floating.length > 0 || blockers.some((variable) => servesHelper(context, variable)))
      return {
        kind: 'degenerate',
        reason: 'It is a vertex, but not a simple one of the rows that stand for its uncertain constraints.',
      };
  }
  if (floating.length > 0) {
    return { kind: 'non-basic', reason: `It is not a vertex: ${named(floating)} can move both ways.` };
  }
  if (blockers.length === 0) return { kind: 'nbf', reason: 'Every basic variable is strictly inside its bounds.' };
  const onlyEqualities = blockers.every((variable) => cone.point.contacts[variable] === FIXED);
  const count = `${countText(blockers.length, 'basic variable')} ${blockers.length === 1 ? 'sits' : 'sit'} on a bound`;
  return { kind: 'degenerate', reason: `${count}${onlyEqualities ? ' that fixes it' : ''}: ${named(blockers)}.` };
}

/** Undefined unless the plan and its costs are in fractions, and the constant depends on no polytope. */
function exactObjective({ exact, cone, costs: { model, sign } }: Margins): Exact | undefined {
  if (!exact || [...(model.offset.uncertainCost?.keys() ?? [])].some((one) => !model.coefficients[one].inForms))
    return undefined;
  return add(
    exactCentreCost(model, model.offset),
    multiply(sign, FRACTIONS.sum(centreTerms(exact, cone.exact!.values))),
  );
}

/** A feasible plan with its columns, before anything is known of its robustness. */
export class PlanDraft {
  readonly plan: Plan;
  private readonly degrees: Float64Array;
  private readonly columns: EdgeColumn[];

  constructor(
    { name, span }: Subject,
    readonly margins: Margins,
    private readonly context: Context,
  ) {
    const { cone, costs, exact } = margins;
    const { values } = cone.point;
    this.degrees = margins.degreesOfEdges();
    this.columns = cone.findStalls(context.clock) ? columnsOf(margins, this.degrees, context) : [];
    const objective = exactObjective(margins);
    const fractions = [...(cone.exact?.values ?? [])].map(([variable, value]) => [variable, fractionOf(value)]);
    this.plan = {
      name,
      span,
      ...kindOf(cone, context),
      objective: objective === undefined ? costs.objectiveOf(values) : toNumber(objective),
      values: planValues(context, values),
      activities: listOf(values.subarray(context.program.columns)),
      basis: listOf(cone.tableau.basic)
        .filter((variable) => !servesHelper(context, variable))
        .map((variable) => context.names[variable]),
      fractions: cone.exact && { objective: fractionOf(objective), values: Object.fromEntries(fractions) },
      necessity: settled(0),
      tolerance: settled(0),
      possibility: settled(1),
      columns: this.columns.map(({ column }) => column),
      cone: coneSidesOf(
        this.columns.filter(({ column }) => !servesHelper(context, column.index) || column.weight > 0),
        margins,
      ),
      method: methodOf(costs, undefined),
      verified: exact !== undefined,
    };
  }

  private take({ necessity, tolerance }: Robustness): void {
    Object.assign(this.plan, { necessity: { ...necessity }, tolerance: { ...tolerance } });
  }

  /**
   * For a plan that is optimal at the centre. `onBound` is called whenever its figures have tightened.
   * `known` is what an earlier search found for this cone and these costs, settled or out of time.
   */
  measure(onBound: () => void, knownTie?: () => number[] | undefined, known?: Robustness): Robustness {
    const { plan, margins, context } = this;
    const take = (bounds: Robustness): void => {
      this.take(bounds);
      onBound();
    };
    const robustness = known ?? new RobustnessSearch(movesOfCone(margins, this.degrees, context), take).run();
    this.take(robustness);
    const { necessity, tolerance, breach, step } = robustness;
    plan.method = methodOf(margins.costs, plan.kind === 'nbf' ? undefined : step);
    plan.verified &&= step === 'columns';
    if (!isSettled(necessity) || !isSettled(tolerance))
      reportBracket(plan, known !== undefined || context.clock.expired, context);
    const isTie = breach?.t === 0 && (breach.where === 'core' || !margins.costs.hasWideCore);
    plan.tie = knownTie ? knownTie() : tieOf(margins, isTie ? breach.ray : undefined, context);
    if (!breach) return robustness;
    const entering = [...breach.ray.keys()].map((edge) => context.names[margins.cone.entering[edge]]);
    plan.limit = firstBreakOf(breach, margins, [...new Set(entering)]);
    if (breach.ray.size === 1) this.markLimiting(plan.limit.entering[0]);
    if (necessity.upper < 1) plan.witness = witnessOf(breach, margins, context);
    return robustness;
  }

  /** For a plan that another beats at the centre already. */
  beatenBy(optimum: Plan): void {
    const { plan, margins } = this;
    const moving = plan.columns.filter((column) => !column.stalls && column.reducedCost < 0);
    const steepest = moving.sort((a, b) => a.reducedCost - b.reducedCost)[0];
    plan.limit = { entering: steepest ? [steepest.name] : [], tau: steepest?.tau ?? 0, shares: [] };
    if (steepest) this.markLimiting(steepest.name);
    plan.method = 'The plan is not optimal at the centre of the core, so no cut lies inside its cone.';
    plan.witness = beatenAtCentre(optimum, margins.costs);
  }

  private markLimiting(name: string): void {
    const { columns } = this.plan;
    const at = columns.findIndex((column) => column.name === name && !column.stalls);
    if (at >= 0) columns.unshift(Object.assign(columns.splice(at, 1)[0], { limiting: true }));
  }
}

export function reportBracket(plan: Plan, ranOut: boolean, context: Context): void {
  if (!ranOut) return reportDoubt(context, `the bounds for '${plan.name}' could not be made to meet.`);
  const message = `The search for '${plan.name}' stopped early, so its figures are proven bounds. A longer time limit may settle them.`;
  context.problems.warning('time-limit', plan.span, message);
}
