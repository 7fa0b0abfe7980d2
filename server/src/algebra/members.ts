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
  /** What its sheet calls a cell, whose name is only an address. */
  label?: string;
}

const isNumeral = (text: string): boolean => text[0] <= '9' && String(Number(text)) === text;
const isMisleading = (member: Member): boolean =>
  typeof member === 'string' && (member.includes(',') || isNumeral(member));

/** The name that a member has where another one prints alike: `x["1"]` beside `x[1]`, `x["a,b",c]` beside `x[a,"b,c"]`. */
export const quotedName = (name: string, index: Tuple): string =>
  indexedName(
    name,
    index.map((member) => (isMisleading(member) ? `"${member}"` : member)),
  );

/** Every tuple of some length that prints as these pieces do, with commas between them. */
function readingsOf(pieces: string[], length: number): Tuple[] {
  if (length === 0) return pieces.length === 0 ? [[]] : [];
  return pieces.slice(length - 1).flatMap((_, at) => {
    const text = pieces.slice(0, at + 1).join();
    const rests = readingsOf(pieces.slice(at + 1), length - 1);
    return (isNumeral(text) ? [text, Number(text)] : [text]).flatMap((first) => rests.map((rest) => [first, ...rest]));
  });
}

/** Beyond this many pieces there are too many readings to try, and the name is quoted in any case. */
const MOST_PIECES = 12;

/** An indexed name that no other member of its domain has. */
export function memberName(name: string, index: Tuple, domain: () => { entryOf(tuple: Tuple): number }): string {
  if (!index.some(isMisleading)) return indexedName(name, index);
  const [pieces, own] = [index.join().split(','), domain().entryOf(index)];
  const isOther = (tuple: Tuple): boolean => ![-1, own].includes(domain().entryOf(tuple));
  const hasTwin = pieces.length > MOST_PIECES || readingsOf(pieces, index.length).some(isOther);
  return (hasTwin ? quotedName : indexedName)(name, index);
}
