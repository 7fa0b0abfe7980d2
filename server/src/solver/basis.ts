import { FAR_BOUND } from '../numbers/tolerances';
import type { Bounds } from './program';

/** HiGHS's codes for the place of a variable in a basis. */
export const AT_LOWER = 0;
export const BASIC = 1;
export const AT_UPPER = 2;
export const AT_ZERO = 3;

/** Which bounds a plan sits on, for each variable: none, either or both. */
export const ON_LOWER = 1;
export const ON_UPPER = 2;
export const FIXED = ON_LOWER | ON_UPPER;

export interface Point {
  /** The variables and then the rows' activities. */
  values: Float64Array;
  contacts: Uint8Array;
}

/** Whether a change would push a variable past a bound that it sits on. */
export const pushesOut = (contact: number, change: number): boolean =>
  (change < 0 && (contact & ON_LOWER) !== 0) || (change > 0 && (contact & ON_UPPER) !== 0);

export const contactOf = ({ lower, upper }: Bounds, variable: number, value: number): number =>
  (value === lower[variable] ? ON_LOWER : 0) | (value === upper[variable] ? ON_UPPER : 0);

/** Where a nonbasic variable sits when nothing says otherwise: on a bound, unless zero lies between two far ones. */
export function restingStatus({ lower, upper }: Bounds, variable: number): number {
  if (lower[variable] > -FAR_BOUND) return AT_LOWER;
  return upper[variable] < FAR_BOUND ? AT_UPPER : AT_ZERO;
}

/** The status itself if the bounds allow it, or else the resting one. */
export function allowedStatus(bounds: Bounds, variable: number, status: number): number {
  const [lower, upper] = [bounds.lower[variable], bounds.upper[variable]];
  if (status === BASIC || (status === AT_LOWER && lower > -Infinity) || (status === AT_UPPER && upper < Infinity))
    return status;
  return status === AT_ZERO && lower < 0 && upper > 0 ? status : restingStatus(bounds, variable);
}

export const nonbasicValue = ({ lower, upper }: Bounds, variable: number, status: number): number =>
  status === AT_LOWER ? lower[variable] : status === AT_UPPER ? upper[variable] : 0;

export function basicVariables(statuses: Int32Array): Int32Array {
  const basic = new Int32Array(statuses.length);
  let count = 0;
  for (let variable = 0; variable < statuses.length; variable++)
    if (statuses[variable] === BASIC) basic[count++] = variable;
  return basic.subarray(0, count);
}

/** The bounds on a change of one variable that pushes it past no bound that it sits on. */
export const signBounds = (contact: number): [number, number] => [
  contact & ON_LOWER ? 0 : -Infinity,
  contact & ON_UPPER ? 0 : Infinity,
];

/** The bounds on a change of plan that pushes nothing out. */
export function tangentBounds(contacts: Uint8Array): Bounds {
  return {
    lower: Float64Array.from(contacts, (contact) => signBounds(contact)[0]),
    upper: Float64Array.from(contacts, (contact) => signBounds(contact)[1]),
  };
}
