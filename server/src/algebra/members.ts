/** A member of a set, or one part of a tuple. The number 1 and the text "1" are different members. */
export type Member = string | number;
export type Tuple = readonly Member[];

/** `ship[north,New York]`, as all output writes an indexed name. */
export function indexedName(name: string, index: Tuple): string {
  return index.length === 0 ? name : `${name}[${index.join(',')}]`;
}

/** `ship` of `ship[a,b]`, and of an imported file's `ship(a,b)`. */
export const withoutIndex = (name: string): string => name.replace(/[[(].*/, '');

/** What makes a variable or a row one of many. */
export interface FamilyMember {
  family?: string;
  index?: Tuple;
}
