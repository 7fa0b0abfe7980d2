import { cutOf } from '../fuzzy/fuzzy-number';
import { labelsOf } from '../model/labels';
import { limitsOf, valueOf, type Model } from '../model/model';
import { toNumber, type Exact } from '../numbers/exact';
import { indicesWhere, lineLength, multiplyLines } from '../numbers/sparse';
import type { Context } from './context';
import type { CostSet } from './costs/cost-set';
import { itemOf, type Items } from './items';

import { withoutPlans, type AcceptedLoss, type Analysis, type FormFacts, type Plan } from './result';

// The model's own facts, as plain data.

export function describeModel({ model, costs, problems }: Context, items: Items, optimum: Float64Array): Analysis {
  const inRows = model.hasLimits ? model.rows.flatMap(limitsOf).flatMap(({ weights }) => [...weights.keys()]) : [];
  const moving = new Set([...inRows, ...(model.offset.uncertainCost?.keys() ?? [])]);
  const { sign, centre, centreCosts, byCoefficient } = costs;
  const paid = indicesWhere(model.variables.length, (column) => optimum[column] * centreCosts[column] !== 0);
  const quantities = multiplyLines(byCoefficient, optimum);
  return {
    ...withoutPlans('optimal', problems.list, model.span),
    sense: model.sense,
    ...items,
    expressions: model.expressions.map((expression) => itemOf(expression)),
    spending: { variables: paid, amounts: paid.map((column) => sign * centreCosts[column] * optimum[column]) },
    coefficients: model.coefficients.map(({ name, family, index, written, factor }, at) => ({
      ...{ name, centre: centre[at] },
      ...(family !== undefined && { family, index: index!.map(String) }),
      ...(written !== undefined && { written: toNumber(written) }),
      ...(factor && { factor }),
      ...(lineLength(byCoefficient, at) === 0 && !moving.has(at) && { idle: true }),
      ...(lineLength(byCoefficient, at) > 1 && { amount: sign * centre[at] * quantities[at] + 0 }),
    })),
    labels: labelsOf(model),
    hiddenPrices: model.hiddenPrices,
    turningConditions: model.turningConditions,
    accepted: acceptedLossOf(model, costs.objectiveOf(optimum)),
    measure: costs.measure,
  };
}

export function formFactsOf({ model, relevant, bySpreads, toCore }: CostSet): FormFacts[] {
  const inCosts = new Set(relevant);
  return model.forms.map(({ name, span, number, factor }, form) => ({
    name,
    span,
    centre: toCore.low[form],
    core: [bySpreads.low[form], bySpreads.high[form]],
    spreads: [bySpreads.left[form], bySpreads.right[form]],
    support: cutOf(number, 0),
    inCosts: inCosts.has(form),
    factor,
  }));
}

export function withExpressions(plan: Plan, { model, costs }: Context): Plan {
  if (plan.values.length > 0)
    plan.expressions = model.expressions.map((one) => valueOf(one, plan.values, costs.centre));
  return plan;
}

/** The `accept` line in the objective's units. */
function acceptedLossOf({ accept }: Model, objective: number): AcceptedLoss | undefined {
  if (!accept) return undefined;
  const size = Math.abs(objective);
  const [content, limit] = [accept.from, accept.to].map((end) =>
    accept.percent ? (toNumber(end) * size) / 100 : toNumber(end),
  );
  const shareOf = (end: Exact): number => toNumber(end) / (accept.percent ? 100 : size);
  return { content, limit, shares: size > 0 ? [shareOf(accept.from), shareOf(accept.to)] : undefined };
}
