import {
  isSettled,
  settled,
  type Analysis,
  type Figure,
  type FoundPlan,
  type Leader,
  type Plan,
  type Scenario,
} from '../analysis/result';
import { ROUNDING } from '../numbers/tolerances';
import { changedVariables } from './sections/items';

/** A column of the table of plans, and a dot in its picture. A figure that is not known is missing. */
export interface ComparedPlan extends Partial<
  Pick<Plan, 'necessity' | 'possibility' | 'tolerance' | 'softNecessity' | 'feasibility' | 'loss' | 'lossShare'>
> {
  title: string;
  /** Empty for a basis that is singular. */
  values: number[];
  objective: number;
  rate?: Figure;
  /** The prices at which it loses most, of those that were tried. */
  worst?: Scenario;
  /** For the optimum and the candidates. */
  own?: Plan;
  /** The searches that have ended at this plan. */
  foundAs: FoundPlan[];
}

export const OPTIMUM_TITLE = 'This plan';

/** A search that has not proven its winner does not name one. */
const TITLES: Record<FoundPlan, [proven: string, open: string]> = {
  minimax: ['Minimax', 'Safest found'],
  softest: ['Softest', 'Softest found'],
  maximin: ['Maximin', 'Best rate found'],
  witness: ['First rival', 'First rival found'],
};

export function leaderOf({ regret, plans: [{ witness, necessity }] }: Analysis, name: FoundPlan): Leader | undefined {
  if (name !== 'witness') return regret?.[name];
  if (!witness || witness.unbounded) return undefined;
  return { values: witness.values, objective: witness.objective, proven: isSettled(necessity) };
}

export const titleOf = (name: FoundPlan, { proven }: Leader): string => TITLES[name][proven ? 0 : 1];

/** How much worse than the optimum's its objective is, at the likeliest prices. */
export function givenUp({ sense, plans: [optimum] }: Analysis, { objective }: Pick<Plan, 'objective'>): number {
  const worse = (sense === 'minimize' ? 1 : -1) * (objective - optimum.objective);
  return Math.abs(worse) <= ROUNDING * Math.abs(objective) ? 0 : worse;
}

/** Where regret has been studied, every loss is for its cut. */
function ownPlan({ regret }: Analysis, own: Plan, at: number): ComparedPlan {
  const studied = own.kind === 'infeasible' ? undefined : regret?.plans[at];
  const losses = studied && {
    loss: studied.regret,
    lossShare: studied.share,
    rate: studied.rate,
    worst: studied.worst,
  };
  return { ...own, ...losses, title: at === 0 ? OPTIMUM_TITLE : own.name, own, foundAs: [] };
}

function foundPlan(analysis: Analysis, name: FoundPlan, leader: Leader): ComparedPlan {
  const { regret } = analysis;
  const side = regret?.sideFigures[name];
  const { regret: loss, share } = (name === 'minimax' ? regret!.minimax : side) ?? {};
  return {
    ...{ title: titleOf(name, leader), values: leader.values, objective: leader.objective, foundAs: [name] },
    ...{ loss, lossShare: share, worst: name === 'minimax' ? regret!.minimax.worst : undefined },
    rate: name === 'maximin' ? regret!.maximin!.rate : side?.rate,
    softNecessity: name === 'softest' ? regret!.softest!.softNecessity : side?.softNecessity,
    // What is beaten at the likeliest prices is not sure to be the best on any cut.
    necessity: givenUp(analysis, leader) > 0 ? settled(0) : undefined,
  };
}

/** The optimum, the candidates, and each other plan that a search has found. No plan is there twice. */
export function comparedPlans(analysis: Analysis): ComparedPlan[] {
  const plans = analysis.plans.map((plan, at) => ownPlan(analysis, plan, at));
  for (const name of Object.keys(TITLES) as FoundPlan[]) {
    const leader = leaderOf(analysis, name);
    if (!leader) continue;
    const found = foundPlan(analysis, name, leader);
    const same = plans.find(
      ({ values, own }) => own?.kind !== 'infeasible' && changedVariables(analysis, values, leader.values).length === 0,
    );
    if (!same) plans.push(found);
    else
      Object.assign(same, {
        foundAs: [...same.foundAs, name],
        rate: same.rate ?? found.rate,
        softNecessity: same.softNecessity ?? found.softNecessity,
      });
  }
  return plans;
}
