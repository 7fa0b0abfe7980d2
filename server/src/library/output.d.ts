// The JSON of `flp` and of the library. client/scripts/schema.mjs makes docs/output.schema.json from this file.

/** `null` stands for infinity. */
export type Unlimited = number | null;

export type Range = [Unlimited, Unlimited];

/** Proven bounds, equal when the figure is settled. */
export interface Figure {
  lower: Unlimited;
  upper: Unlimited;
  /** The exact value, where fractions confirmed it. */
  fraction?: string;
}

/** How a search ended. Its figures are proven in every case, and only `done` says that they cannot tighten. */
export type SearchState = 'running' | 'quick' | 'done' | 'time-limit' | 'cancelled' | 'stuck';

export interface Diagnostic {
  severity: 'error' | 'warning' | 'info';
  code: string;
  message: string;
  /** From 1. */
  line: number;
  /** From 1, in characters. */
  column: number;
  /** The place in another file, where the cause is there. */
  origin?: { file: string; line: number; column: number };
}

export interface Output {
  format: 1;
  /**
   * Unless it is `optimal` or `feasible`, there are no plans, and an error among the diagnostics says why. Only an integer
   * model whose first solve was cut short is `feasible`, with a plan that is not proven, or `unknown`, with none.
   */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unbounded' | 'invalid' | 'unknown';
  diagnostics: Diagnostic[];
}

/** Uncertain coefficients, the costs that follow, and a plan that does well at them. */
export interface Scenario {
  coefficients: Record<string, number>;
  costs: Record<string, number>;
  values: Record<string, number>;
}

/** A nonbasic column, and how near it is to entering. */
export interface Column {
  name: string;
  reducedCost: number;
  r: Unlimited;
  w: Unlimited;
  tau: Unlimited;
  degree: number;
  limiting: boolean;
  moves: boolean;
  fractions?: Record<string, string>;
}

/** Where a plan stops being optimal. */
export interface Witness extends Scenario {
  level: number;
  entering?: string[];
  unbounded: boolean;
}

/** What the optimum has with the part `sensitivity`. */
export interface Sensitivity {
  reducedCosts?: Record<string, number>;
  costRanges?: Record<string, Range>;
  unsettledCostRanges?: string[];
  /** For each integer variable, the least that the objective worsens if it takes another value; `null` if it cannot. */
  changeCosts?: Record<string, Figure | null>;
  /** The shadow prices and their ranges are those of the LP with the integer variables held at the plan's values. */
  integersHeld?: boolean;
  simultaneousRanges?: Record<string, Range>;
  shadowPrices?: Record<string, number>;
  shadowPriceRanges?: Record<string, Range>;
  rhsRanges?: Record<string, Range>;
  unsettledRhsRanges?: string[];
  individualRanges?: Record<string, Range>;
  individualRangesProgress?: SearchState;
  hundredPercentRule?: Unlimited;
}

export interface Plan extends Sensitivity {
  name: string;
  kind: 'nbf' | 'degenerate' | 'non-basic' | 'integer' | 'infeasible';
  reason: string;
  verdict: string;
  /** At the centre of the core. Like `values` and `slacks`, it is missing for a singular basis. */
  objective?: number;
  values?: Record<string, number>;
  slacks?: Record<string, Unlimited>;
  expressions?: Record<string, number>;
  basis: string[];
  /** μ_NS: how sure the plan is to stay optimal. */
  necessity: Figure;
  tolerance: Figure;
  /** μ_ΠS: how possible it is that the plan is optimal. */
  possibility: Figure;
  /** How sure the plan is to meet every row and bound unchanged. */
  feasibility: Figure;
  method: string;
  verified: boolean;
  /** How sure the plan is to stay within the accepted loss. */
  softNecessity?: Figure;
  /** The most that it can lose against the best plan, on the cut at `lossCut`. */
  loss?: Figure;
  lossShare?: Figure;
  lossCut?: number;
  lossProgress?: SearchState;
  /** `lossIfKnown` is the loss with that price at its centre. The price that leaves least comes first. */
  lossDrivers?: { name: string; value: number; share: number; lossIfKnown: Figure }[];
  /** Costs under which the objective improves without end. */
  runaway?: { level: number; proven: boolean; variables: Record<string, number>; costs: Record<string, number> };
  columns: Column[];
  cone: { column: string; inequality: string }[];
  limit?: { entering: string[]; shares: { name: string; share: number }[] };
  witness?: Witness;
  /** Another plan that is as good at the centre. */
  tie?: Record<string, number>;
}

/** A plan at the most plausible prices at which it is the best. */
export interface Rival extends Scenario {
  possibility: Figure;
  objective: number;
}

/** A plan at the prices at which it gains most against the optimum. */
export interface Gainer extends Scenario {
  gain: number;
  /** It is proven to be the best plan at these prices. Another may gain more there. */
  best: boolean;
  share?: number;
  level: number;
  objective: number;
}

export interface Rivals {
  progress?: SearchState;
  list: Rival[];
  complete: boolean;
  ranked: boolean;
  /** The possibility of costs with no optimum. */
  unbounded: number;
  gainers?: Gainer[];
}

export interface PlanRegret {
  name: string;
  regret: Figure;
  share?: Figure;
  rate?: Figure;
  softNecessity?: Figure;
  worst?: Scenario;
}

/** The best plan that a search found. It is the winner only where `proven`. */
export interface Leader {
  objective: number;
  values: Record<string, number>;
  proven: boolean;
}

export interface MinimaxPlan extends PlanRegret, Leader {}

export interface SoftestPlan extends Leader {
  softNecessity: Figure;
}

export interface MaximinPlan extends Leader {
  rate: Figure;
}

export interface Regret {
  plans: PlanRegret[];
  cut?: number;
  progress?: SearchState;
  minimax?: MinimaxPlan;
  softest?: SoftestPlan;
  maximin?: MaximinPlan;
  optimalValues?: { least: Figure; most: Figure };
  curve?: { level: number; optimum: Figure; minimax: Figure }[];
}

/** A bound of a variable, or a side of a row. An equality has `both`. */
export interface LimitSide {
  name: string;
  kind: 'variable' | 'row';
  side: 'lower' | 'upper' | 'both';
}

/** Limits beyond which the plan must change its pattern. If it `isLast`, there is no plan to change to. */
export interface LimitWitness {
  level: number;
  values: Record<string, number>;
  reaches: LimitSide[];
  leaves: LimitSide[];
  isLast: boolean;
}

/** What happens when the limits turn out otherwise, and the plan follows them. */
export interface Limits {
  verdict: string;
  progress: SearchState;
  /** How sure it is that some plan exists. */
  feasibility: Figure;
  /** How sure it is that the plan only scales. */
  stability: Figure;
  /** The level of the cut of `optimalValues`, `loss`, `worst` and `drivers`. */
  cut: number;
  optimalValues?: { least: Figure; most: Figure };
  /** The most by which the best objective is worse than at the centre. */
  loss?: Figure;
  worst?: Record<string, number>;
  drivers: { name: string; value: number; share: number; lossIfKnown: Figure }[];
  witness?: LimitWitness;
  /** Limits beyond which no plan exists. */
  shortfall?: { level: number; values: Record<string, number>; clash: LimitSide[] };
}

/** What the rows with a necessity level cost, against the same rows at the centre. */
export interface SafetyMargin {
  progress: SearchState;
  levels: number[];
  planned: { name: string; value: number }[];
  objectiveWithout: Figure;
  cost: Figure;
  curve: { level: number; cost: Figure }[];
}

export interface AnalyzeOutput extends Output {
  sense?: 'minimize' | 'maximize';
  measure?: 'spreads' | 'half-widths' | 'crisp';
  /** With `feasible`: no plan has a better objective. */
  objectiveBound?: Unlimited;
  /** In an integer model, the optimum with fractions allowed. */
  relaxedObjective?: number;
  /** The prices that would turn a condition of the model within their range. No figure takes that into account. */
  turningConditions?: string[];
  /** For a model from a workbook: what the sheet calls each variable, row and uncertain cell, by its name. */
  labels?: Record<string, string>;
  coefficients?: Record<string, number>;
  /** The accepted loss, in the objective's units. */
  accepted?: { from: number; to: number };
  /** The optimum, then each candidate. */
  plans: Plan[];
  limits?: Limits;
  safety?: SafetyMargin;
  rivals?: Rivals;
  regret?: Regret;
  /** The values of each variable and named expression among the plans that lose at most `rangesWithin`. */
  ranges?: Record<string, Range>;
  rangesWithin?: number;
  unsettledRanges?: string[];
  firm?: string[];
  free?: string[];
}

export interface RegretOutput extends Output, Regret {}

export interface SweepOutput extends Output {
  name?: string;
  progress?: SearchState;
  from?: number;
  to?: number;
  unboundedBelow?: boolean;
  unboundedAbove?: boolean;
  /** For a limit: no plan exists just outside that end. */
  infeasibleBelow?: boolean;
  infeasibleAbove?: boolean;
  breakpoints: number[];
  /** At `from`, at each breakpoint, and at `to`. */
  objectives: number[];
  pieces: {
    from: number;
    to: number;
    proven: boolean;
    values: Record<string, number>;
    changed: string[];
    shadowPrice?: number;
    reaches?: LimitSide[];
    leaves?: LimitSide[];
  }[];
}
