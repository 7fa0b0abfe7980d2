import type { Labels } from '../model/labels';
import { indicesWhere } from '../numbers/sparse';
import type { FilePlace, Span, TextDiagnostic } from '../syntax/diagnostic';
import type { Sense } from '../syntax/tree';
import type {
  AcceptedLoss,
  DecisionRanges,
  Gainer,
  IndividualRanges,
  LossStudy,
  Progress,
  Regret,
  Sweep,
} from './decision-result';
import type { Figure, Range, Scenario } from './figure';
import type { LimitStudy, Safety } from './limit-result';

export type * from './decision-result';
export * from './figure';
export type * from './limit-result';

// Plain data: it crosses threads, and reports are made from it alone.

export type PlanKind = 'nbf' | 'degenerate' | 'non-basic' | 'integer' | 'infeasible';

/** A nonbasic column, and how near it is to entering. */
export interface Column {
  name: string;
  /** Its number among the variables and then the rows. */
  index: number;
  /** How much the objective worsens for each unit by which it enters, at the centre of the core. */
  reducedCost: number;
  /** r_k: the least reduced cost on the core. */
  margin: number;
  /** w_k: what one spread takes from it. */
  weight: number;
  tau: number;
  degree: number;
  /** Its pivot would not move the plan. */
  stalls: boolean;
  limiting: boolean;
  fractions?: Partial<Record<'reducedCost' | 'margin' | 'weight' | 'tau' | 'degree', string>>;
}

/** The change of plan that becomes worthwhile first. */
export interface FirstBreak {
  /** One column, or at a degenerate plan several that can only enter together; or the integer variables that change. */
  entering: string[];
  /** τ of this change as a whole. */
  tau: number;
  /** The part of the margin that each `~` form uses up, largest first. */
  shares: { name: string; span: Span; share: number }[];
}

/** Where a plan stops being optimal. */
export interface Witness extends Scenario {
  /** The membership of these costs. */
  level: number;
  /** `centre`: the other plan is better at the centre already. Otherwise the two tie here, and it wins beyond. */
  where: 'centre' | 'core' | 'spreads';
  /** The plan that takes over; or, when `unbounded`, one step along a ray that improves without end. */
  values: number[];
  unbounded: boolean;
  /** Of that plan, at the centre of the core. */
  objective: number;
}

/** `Σ weight · coefficient + constant >= 0`, one side of the optimality assurance cone. */
export interface ConeSide {
  column: string;
  terms: { name: string; weight: string }[];
  omitted: number;
}

export interface Plan {
  name: string;
  span: Span;
  kind: PlanKind;
  reason: string;
  objective: number;
  /** Empty for a basis that is singular. */
  values: number[];
  activities: number[];
  basis: string[];
  /** Fractions for the objective and for values by their index, where they are not whole. */
  fractions?: { objective?: string; values: Record<number, string> };
  necessity: Figure;
  tolerance: Figure;
  possibility: Figure;
  /** Most fragile first. */
  columns: Column[];
  cone: ConeSide[];
  method: string;
  /** Checked in exact fractions. */
  verified: boolean;
  limit?: FirstBreak;
  witness?: Witness;
  /** Another plan that is just as good at the centre. */
  tie?: number[];
  /** The value of each of the analysis's named expressions, at the centre of the core. */
  expressions?: number[];
  /** Its worst regret on the cut of the analysis's `loss`. Missing until that search has begun, and if it is infeasible. */
  loss?: Figure;
  /** The same relative to the size of the optimum's objective. Missing when that is 0. */
  lossShare?: Figure;
  /** How sure it is to stay within the accepted loss, where the model accepts one. */
  softNecessity?: Figure;
  /** How sure it is to meet every row unchanged, where some row is uncertain. */
  feasibility?: Figure;
}

export interface Sensitivity {
  progress?: Progress;
  /**
   * For each variable, or none in an integer model. Where it is not `settled`, the true range may be wider.
   * `together` is how far an uncertain cost moves while all stay within the tolerance.
   */
  costs: { cost: number; reducedCost: number; range: Range; settled: boolean; together?: Range }[];
  /** For each row. `prices` is the range of shadow prices, missing where time ran out to find it.
   * `unreached`: time ran out before the range of its right-hand side, which is then only a point. */
  rows: { price: number; prices?: Range; side: number; range: Range; unreached?: true }[];
  /** For each integer variable, the least that the objective worsens if it takes any other value. */
  changeCosts?: { index: number; cost: Figure }[];
  /** Missing for a polytope, and where the plan is not optimal on the whole core. */
  individual?: IndividualRanges;
  /** The tolerance that the 100% rule allows from the one-at-a-time ranges. Missing where `individual` is. */
  hundredPercentRule?: number;
}

export interface Rival extends Scenario {
  possibility: number;
  values: number[];
  objective: number;
}

export interface Rivals {
  progress?: Progress;
  list: Rival[];
  /** No other vertex can be optimal. */
  complete: boolean;
  /** No vertex that is left out is more possible than one that is listed. */
  ranked: boolean;
  /** The possibility of costs for which the model has no optimum at all. */
  unbounded: number;
  /** The plans found that gain most against the optimum, on the cut of the loss; the largest gain first. */
  gainers?: Gainer[];
}

/** `lower <= Σ weights · point <= upper`. */
export interface Strip {
  name: string;
  weights: number[];
  lower: number;
  upper: number;
}

export interface PictureData {
  /** The levels that the slider stops at, rising. */
  levels: number[];
  /** The index among them of 1 - μ_NS. */
  critical: number;
  /** The forms that matter most, with their cut at each level. */
  forms: { name: string; span: Span; cuts: Range[]; centre: number }[];
  /** How many spreads the cut at each level reaches, when one shape serves all. */
  reach?: number[];
  /** Theorem 4's τ^min at each level, over the columns whose pivot moves the plan. */
  tauCurve?: number[];
  cone?: {
    /** The coefficients to choose from, with the point at which those that are not drawn are held. */
    coefficients: { name: string; centre: number; held: number }[];
    total: number;
    heldAt: 'centre' | 'witness';
    /** In changes from the held point. */
    sides: Strip[];
    /** False when the plan has too many edges to list: the sides are some of them, and its cone may be smaller. */
    whole: boolean;
    /** Weights on the coefficients above, the form's value at the held point, and its cuts. */
    forms: { weights: number[]; held: number; cuts: Range[] }[];
  };
  region?: { variables: [number, number]; sides: Strip[] };
}

/** What pictures call several columns that can only enter together. */
export const JOINT_MOVE = 'joint move';

export const PARTS = ['sensitivity', 'rivals', 'regret', 'ranges', 'limits'] as const;
export type Part = (typeof PARTS)[number];

/** A `~` form, and the range that the model gives it. */
export interface FormFacts {
  name: string;
  span: Span;
  /** Its value at the centre of the core. */
  centre: number;
  core: Range;
  /** Both are 0 for an interval. */
  spreads: Range;
  /** An end may be infinite. */
  support: Range;
  /** Whether some cost depends on it. */
  inCosts: boolean;
  /** It is the factor of a `together` line. */
  factor?: boolean;
}

/** A variable, row or named expression. */
export interface Item {
  name: string;
  span?: Span;
  /** It only serves an uncertain constraint, and reports leave it out. */
  helper?: boolean;
  /** For `ship[north,avon]`, the family `ship` and the index `north`, `avon`. */
  family?: string;
  index?: string[];
  /** A cost total that was written out, or the row that only defines one. */
  total?: boolean;
  /** It must be whole; `binary` if it can only be 0 or 1. */
  whole?: 'binary' | 'integer';
  /** A variable's bounds, where one is neither 0 nor infinite, and it is no binary. */
  bounds?: Range;
  /** Where an imported file defines it. An analysis without pictures may lack it. */
  origin?: Omit<FilePlace, 'lineText'>;
}

export interface Analysis {
  /** The first solve of an integer model may be cut short: `feasible` with a plan, and `unknown` with none. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unbounded' | 'invalid' | 'unknown';
  /** With `feasible`: no plan has a better objective than this. */
  objectiveBound?: number;
  /** In an integer model, the optimum at the centre with fractions allowed. */
  relaxedObjective?: number;
  diagnostics: TextDiagnostic[];
  sense: Sense;
  span?: Span;
  /** Later analyses may share these two lists. */
  variables: readonly Readonly<Item>[];
  rows: readonly Readonly<Item & { slackName: string; lower: number; upper: number }>[];
  /** Each `let` that names a linear expression. */
  expressions: Item[];
  /** What each variable adds to the optimum's objective at the centre, where that is not 0. */
  spending: { variables: number[]; amounts: number[] };
  /**
   * `written` is the number that the data give for a named price. One that is `idle` moves no cost and no limit. One that
   * several variables share has the `amount` that it adds to the optimum's objective.
   */
  coefficients: (Pick<Item, 'name' | 'family' | 'index'> & {
    centre: number;
    written?: number;
    factor?: boolean;
    idle?: boolean;
    amount?: number;
  })[];
  /** In a large model it is empty until the first milestone has passed, as sending it would delay that. */
  forms: FormFacts[];
  /** Every uncertain cost sits on a total, so no price behind it is tested. */
  hiddenPrices?: boolean;
  /** The prices that would turn a condition of the model within their range. The figures take it as it is written. */
  turningConditions?: string[];

  labels?: Labels;
  /** What τ counts. */
  measure: 'spreads' | 'half-widths' | 'crisp';
  /** The optimum, then each candidate. */
  plans: Plan[];
  loss?: LossStudy;
  accepted?: AcceptedLoss;
  sensitivity?: Sensitivity;
  rivals?: Rivals;
  regret?: Regret;
  ranges?: DecisionRanges;
  sweeps?: Sweep[];
  limits?: LimitStudy;
  safety?: Safety;
  pictures?: PictureData;
}

/** What is known of a model that could not be analysed. */
export function withoutPlans(status: Analysis['status'], diagnostics: TextDiagnostic[], span?: Span): Analysis {
  return {
    status,
    diagnostics,
    sense: 'minimize',
    span,
    variables: [],
    rows: [],
    expressions: [],
    spending: { variables: [], amounts: [] },
    coefficients: [],
    forms: [],
    measure: 'crisp',
    plans: [],
  };
}

export const hasPlans = ({ status }: Analysis): boolean => status === 'optimal' || status === 'feasible';

/** The indices of the variables or rows that the user wrote. */
export const ownIndices = (items: readonly { helper?: boolean }[]): number[] =>
  indicesWhere(items.length, (index) => !items[index].helper);
