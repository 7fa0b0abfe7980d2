/** Proven bounds, equal when the figure is settled. The fraction is there when exact arithmetic confirmed it. */
export interface Figure {
  lower: number;
  upper: number;
  fraction?: string;
}

export type Range = [number, number];

/** A value for each uncertain coefficient, and the cost of each variable that follows. */
export interface Scenario {
  coefficients: number[];
  costs: number[];
}

export const settled = (value: number, fraction?: string): Figure => ({ lower: value, upper: value, fraction });
export const isSettled = (figure: Figure): boolean => figure.lower === figure.upper;
