import { degreeAt } from '../../fuzzy/degree';
import { CONSTANT, isHelper, weightsOf, type Row, type Variable } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import type { ExactVector } from '../../numbers/linear-system';
import { cleaned, multiplyLines, tabulate } from '../../numbers/sparse';
import { NECESSITY_GAP, PRINTED_DATA } from '../../numbers/tolerances';
import type { Context } from '../context';
import { CostSet } from '../costs/cost-set';
import type { RowOfM } from '../necessity/paper';
import { MoveMargins } from '../necessity/wear';
import { edgeRay, type Change, type Ray } from '../plan/cone';
import { judgePlan } from '../plan/points';
import { settled, type Figure, type Plan, type Safety } from '../result';
import { withOwnQuantities, type DerivedModel } from './own-quantities';

const MOST_PLANNED = 12;

/** What a plan has to spare on one uncertain side of a row: at the centre, and with each coefficient. */
interface Slack {
  atCentre: number;
  weights: ExactVector;
  /** The level that the row asks for. */
  necessity?: number;
}

function slacksIn({ limits, requirement, ...row }: Row, plan: Plan, at: number, { costs }: Context): Slack[] {
  if (requirement) {
    const sign = requirement.atMost ? -1 : 1;
    const termsOf = (part: Iterable<[number, number]>): number[] =>
      [...part].map(([column, weight]) => sign * weight * (column === CONSTANT ? 1 : plan.values[column]));
    const sumOf = (terms: number[]): number =>
      cleaned(
        terms.reduce((sum, term) => sum + term, 0),
        terms.reduce((sum, term) => sum + Math.abs(term), 0),
      );
    const weights: ExactVector = new Map();
    for (const [coefficient, part] of requirement.byCoefficient)
      weights.set(coefficient, sumOf(termsOf([...part].map(([column, weight]) => [column, toNumber(weight)]))));
    return [
      {
        atCentre: sumOf(termsOf(weightsOf(requirement, costs.centre))),
        weights,
        necessity: toNumber(requirement.necessity),
      },
    ];
  }
  return (['lower', 'upper'] as const).flatMap((side) => {
    const [limit, sign, centre] = [limits?.[side], side === 'upper' ? 1 : -1, toNumber(row[side])];
    if (!limit) return [];
    const weights = new Map([...limit.weights].map(([one, weight]) => [one, sign * toNumber(weight)]));
    return { atCentre: cleaned(sign * (centre - plan.activities[at]), Math.abs(centre)), weights };
  });
}

/** A plan keeps to a row while its slack is not negative, as it stays optimal while a reduced cost is not: the same formulas. */
class SlackMargins extends MoveMargins {
  constructor(
    readonly slacks: Slack[],
    readonly derived: DerivedModel,
    { workspace }: Context,
  ) {
    super(new CostSet(derived.model, workspace));
  }

  protected override rowOf(ray: Ray): { change: Change; row: RowOfM<number> } {
    const { change, row } = super.rowOf(ray);
    return { change, row: { ...row, reducedCost: this.slacks[[...ray.keys()][0]].atCentre } };
  }
}

/** Whether a plan misses a row or a bound that is the same at all limits. */
function breaksCertainRows({ values }: Plan, { model, program }: Context): boolean {
  const isCertain = (variable: number, bound: number): boolean => {
    const row = model.rows[variable - program.columns];
    if (!row) return !isHelper(model.variables[variable]);
    const side = bound === program.lower[variable] ? 'lower' : 'upper';
    return !row.helper && !row.limits?.[side] && row.requirement?.atMost !== (side === 'upper');
  };
  const { misses } = judgePlan(program, Float64Array.from(values));
  const isFraction = (column: number): boolean =>
    cleaned(values[column] - Math.round(values[column]), 1, PRINTED_DATA) !== 0;
  return (
    (program.integers ?? []).some(isFraction) ||
    misses.some(({ variable, bound, share }) => share > PRINTED_DATA && isCertain(variable, bound))
  );
}

/** How a plan that is not changed fares in the uncertain rows. */
export class UnchangedPlan {
  private readonly margins: SlackMargins;
  private readonly degrees: number[];

  constructor(
    private readonly plan: Plan,
    private readonly context: Context,
  ) {
    const { model } = context;
    const slacks = model.rows.flatMap((row, at) =>
      row.limits || row.requirement ? slacksIn(row, plan, at, context) : [],
    );
    const variables = slacks.map(({ weights }): Variable => ({
      name: '',
      cost: 0,
      uncertainCost: weights,
      lower: 0,
      upper: 1,
    }));
    const derived = withOwnQuantities({ sense: 'minimize', offset: { cost: 0 }, variables, rows: [] }, model);
    this.margins = new SlackMargins(slacks, derived, context);
    this.degrees = slacks.map(({ necessity = 0 }, at) => {
      const degree = degreeAt(this.margins.degreeOfRay(edgeRay(at)).level);
      // A feasible plan has met its level, whatever rounding makes of a row that it sits on.
      return plan.kind !== 'infeasible' && degree < Math.min(1, necessity + NECESSITY_GAP) ? necessity : degree;
    });
  }

  get feasibility(): Figure {
    const { plan, context } = this;
    if (plan.kind === 'infeasible' && breaksCertainRows(plan, context)) return settled(0);
    return settled(this.degrees.reduce((least, degree) => Math.min(least, degree), 1));
  }

  /** The values that the rows with a level guard against: those that the plan sits on, or else all. */
  get planned(): Safety['planned'] {
    const { slacks, costs, derived } = this.margins;
    const levelled = [...slacks.keys()].filter((at) => slacks[at].necessity !== undefined);
    const tight = levelled.filter((at) => this.degrees[at] === slacks[at].necessity);
    const planned = new Map<string, { form: number; value: number; room: number }>();
    for (const at of (tight.length > 0 ? tight : levelled).slice(0, MOST_PLANNED)) {
      const cut = costs.cutAtLevel(costs.boundedLevel(1 - slacks[at].necessity!));
      const row = tabulate(slacks.length, (other) => +(other === at));
      const values = multiplyLines(costs.formRows, costs.cheapestPoint(row, cut));
      costs.formWeights(row, cut).forEach((weight, form) => {
        const [value, room] = [values[form], weight * (costs.toCore.low[form] - values[form])];
        if (room > 0) planned.set(`${form} ${value}`, { form: derived.forms[form], value, room });
      });
    }
    const most = [...planned.values()].sort((a, b) => b.room - a.room).slice(0, MOST_PLANNED);
    return most.map(({ form, value }) => ({ form, value }));
  }
}
