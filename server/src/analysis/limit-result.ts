import type { Span } from '../syntax/diagnostic';
import type { PatternChange, Progress, LimitSide } from './decision-result';
import type { Figure } from './figure';

// The part of the plain data that answers "what if demand or capacity is not what I think?". docs/limits.md defines it.
// A `form` is an index into the analysis's `forms`.

/** The limits at which something begins. */
export interface LimitEdge {
  /** Their plausibility. */
  level: number;
  /** The value of each of the study's `coefficients`. */
  values: number[];
  /** The few forms that do most to bring it about, with their value here and the way that they have to go on. */
  causes: { form: number; value: number; rises: boolean }[];
}

/** What happens when the limits turn out otherwise, and the plan follows them. */
export interface LimitStudy {
  progress: Progress;
  /** The limits, among the analysis's coefficients, and their forms. */
  coefficients: number[];
  forms: number[];
  /** How sure it is that some plan exists. */
  feasibility: Figure;
  /** How sure it is that one set of shadow prices stays optimal, so that the plan only scales. */
  stability: Figure;
  /** The level of the cut of the figures that follow. They are missing where fully plausible limits leave no plan. */
  cut: number;
  optimalValues?: { least: Figure; most: Figure };
  /** The most by which the best objective is worse than at the centre. */
  loss?: Figure;
  /** The value of each coefficient at which it is worse by the lower bound of that. */
  worst?: number[];
  /** As for prices: the forms that add most to that, and what is left of it with each at its centre. */
  drivers: { form: number; value: number; share: number; lossIfKnown: Figure }[];
  /** Beyond these limits the plan must change its pattern. If it `isLast`, there is no plan to change to. */
  witness?: LimitEdge & PatternChange & { isLast: boolean };
  /** Beyond these limits no plan exists, as these sides cannot all hold. */
  shortfall?: LimitEdge & { clash: LimitSide[] };
  /** The `~` lines whose limits stand in inequalities only, and so could have a level. */
  holdable: Span[];
}

/** What a necessity level costs. */
export interface Safety {
  progress: Progress;
  /** The stated levels, rising. */
  levels: number[];
  /** For the few forms that take most room in the rows that the plan sits on, the value that it is made for. */
  planned: { form: number; value: number }[];
  /** The best objective with those rows at the centre, and how much worse the plan is. */
  objectiveWithout: Figure;
  cost: Figure;
  /** The same cost with all those rows at one level. It is infinite where no plan holds. */
  curve: { level: number; cost: Figure }[];
}
