import type { Figure, Range, Scenario } from './figure';

// The part of the plain data that answers "is the plan good enough?". docs/decisions.md defines the figures.
// A `form` is an index into the analysis's `forms`.

/**
 * Where a search stands. Its figures are proven bounds in every state, and only `done` says that they cannot tighten.
 * `quick`: it had only the small, fixed work of a default analysis. `stuck`: the solver gave no answer that holds.
 */
export type Progress = 'running' | 'quick' | 'done' | 'time-limit' | 'cancelled' | 'stuck';

/** Costs, with a plan that does well at them. */
export type ScenarioPlan = Scenario & { values: number[] };

/** Costs under which the objective improves without end. */
export interface Runaway {
  /** Above this level the model is never unbounded. */
  level: number;
  /** False when that is not proven: the true level may be higher. */
  proven: boolean;
  /** The variables that run away, by their index, with their change along the ray; the largest is ±1 and comes first. */
  variables: { index: number; change: number }[];
  /** The `~` forms that let them, with the value from which on they do; the one that adds most comes first. */
  forms: { form: number; value: number }[];
}

/** What the `loss` of each plan refers to. */
export interface LossStudy {
  progress: Progress;
  /** The level of the cut. It is above 0 where the support has no end, or there is a `runaway`. */
  cut: number;
  runaway?: Runaway;
  /** Where the optimum loses the lower bound of its loss. */
  worst?: ScenarioPlan;
  /**
   * The few `~` forms that add most to that loss, each with its value there, its share of what all add, and the loss that
   * is left with it at its centre. The one that leaves least comes first.
   */
  drivers: { form: number; value: number; share: number; lossIfKnown: Figure }[];
}

/** A fuzzy goal for the loss, in the objective's units: fully content up to `content`, not at all from `limit`. */
export interface AcceptedLoss {
  content: number;
  limit: number;
  /** The same two relative to the size of the optimum's objective. Missing when that is 0. */
  shares?: Range;
}

export interface PlanRegret {
  name: string;
  regret: Figure;
  /** Relative to the size of the optimum's objective. Missing when that is 0. */
  share?: Figure;
  /** The costs that cause the lower bound, and the plan that is best there. */
  worst?: ScenarioPlan;
  /** The achievement rate, when it was asked for. */
  rate?: Figure;
}

/** The best plan that a search found. It is the winner only where `proven`. */
export interface Leader {
  values: number[];
  /** At the centre of the core. */
  objective: number;
  proven: boolean;
}

/** The plans that the analysis finds itself. */
export type FoundPlan = 'minimax' | 'softest' | 'maximin' | 'witness';

/** What such a plan has of the figures that it was not chosen by. */
export type SideFigures = Pick<PlanRegret, 'regret' | 'share' | 'rate'> & { softNecessity?: Figure };

export interface Regret {
  progress: Progress;
  cut: number;
  /** In the order of the plans. */
  plans: PlanRegret[];
  /** `regret` brackets the least worst-case regret of any plan; these values are proven to stay within it. */
  minimax: PlanRegret & Leader;
  curve: { level: number; optimum: Figure; minimax: Figure }[];
  /** The least and the most that the best objective can be on the cut. */
  optimalValues: { least: Figure; most: Figure };
  /** Where the model accepts a loss. The figure brackets the highest degree; these values reach its lower end. */
  softest?: Leader & { softNecessity: Figure };
  /** When rates were asked for. The figure brackets the highest rate; these values reach its lower end. */
  maximin?: Leader & { rate: Figure };
  /** A plan is missing until the search for it has stopped. */
  sideFigures: Partial<Record<FoundPlan, SideFigures>>;
}

/** A plan that beats the optimum by much, at the costs that favour it most. */
export interface Gainer extends ScenarioPlan {
  gain: number;
  /** It is proven to be the best plan at these costs. Another may gain more there. */
  best: boolean;
  /** Relative to the size of the optimum's objective. Missing when that is 0. */
  share?: number;
  /** The plausibility from which down it beats the optimum. */
  level: number;
  /** At the centre of the core. */
  objective: number;
}

/** How far each `~` form may move while all others use their own room too. */
export interface IndividualRanges {
  /** Unless it is `done`, the box is safe but may be smaller than the true one. */
  progress: Progress;
  forms: {
    form: number;
    /** An end with no limit is infinite. */
    range: Range;
    /** Where it starts from: the core, or with intervals only the centre. */
    start: Range;
    /** How many spreads (half-widths) each end has moved: 0 is no room, 1 the stated range. NaN for an end with no spread. */
    room: Range;
  }[];
}

/** The values that a variable or named expression takes among the plans within the accepted loss. */
export interface DecisionRange {
  kind: 'expression' | 'variable';
  /** Among the analysis's expressions or variables. */
  index: number;
  /** In the optimum. */
  value: number;
  /** What a move is measured by: the size of the value or, where that is 0, of the largest in its family. */
  size: number;
  /** Each end is the furthest that a plan was seen to reach. */
  range: Range;
  /** For each end, whether it is proven. If not, the true range may be wider. */
  settled: [boolean, boolean];
  /** `firm`: it stays within a tenth of its size. `free`: it can leave that. `open`: time did not tell. */
  verdict: 'firm' | 'free' | 'open';
}

export interface DecisionRanges {
  progress: Progress;
  /** The accepted loss, in the objective's units. */
  within: number;
  /** Named expressions first, then the user's variables, each in the model's order. */
  list: DecisionRange[];
}

/** A bound of a variable or a side of a row. `index` counts the variables and then the rows. */
export interface LimitSide {
  index: number;
  end: 'lower' | 'upper' | 'both';
  /** It only keeps a variable from going below 0. */
  isZero: boolean;
}

/** A change in which sides have a shadow price: the plan `reaches` some, and `leaves` others. */
export interface PatternChange {
  reaches: LimitSide[];
  leaves: LimitSide[];
}

export interface SweepRequest {
  /** An uncertain coefficient. */
  name: string;
  /** Each is by default an end of the coefficient's support. */
  from?: number;
  to?: number;
}

/** The best plan as one coefficient moves, with the others at the centre. */
export interface Sweep {
  /** Unless it is `done`, pieces that are not `proven` may hide further breakpoints. */
  progress: Progress;
  name: string;
  centre: number;
  /** What was asked for, less any stretch on which the model is unbounded. */
  from: number;
  to: number;
  /** Whether the model is unbounded just below `from`, and just above `to`, within what was asked for. */
  unbounded: [boolean, boolean];
  /** Strictly inside the range, rising. */
  breakpoints: number[];
  /** At `from`, at each breakpoint, and at `to`. */
  objectives: number[];
  /** One for each stretch. `changes` has the variables that differ from the piece before, largest change first. */
  pieces: { values: number[]; proven: boolean; changes: { index: number; from: number; to: number }[] }[];
  /**
   * Only for a limit. Then a piece has no `changes`, and its `values` are the plan in its middle, or none if time ran out.
   * Where no plan exists is left out, as an unbounded stretch is. Each piece has its slope, and the change that begins it.
   */
  ofLimit?: { infeasible: [boolean, boolean]; pieces: (PatternChange & { shadowPrice: number })[] };
}
