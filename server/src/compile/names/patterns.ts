import type { Formula } from '../../algebra/loops';
import { indexedName, type Member } from '../../algebra/members';
import { nameOf } from '../../syntax/tokens';
import type { Pattern } from '../../syntax/tree';
import { inRoundBrackets, type Columns } from './columns';
import type { Compiler } from './compiler';
import { memberOf } from './key-set';
import { suggest } from '../../syntax/spelling';
import type { Problems } from '../../syntax/diagnostic';

/** `*` stands for any run of characters. Taking each piece at its first place needs no backtracking. */
export function matcher(pattern: string): (name: string) => boolean {
  const pieces = pattern.split('*');
  const [first, middle, last] = [pieces[0], pieces.slice(1, -1), pieces.at(-1)!];
  return (name) => {
    let from = first.length;
    for (const piece of middle) {
      const found = name.indexOf(piece, from);
      if (found < 0) return false;
      from = found + piece.length;
    }
    return name.startsWith(first) && name.endsWith(last) && from <= name.length - last.length;
  };
}

export interface Match {
  /** The pattern as the output writes names. */
  text: string;
  columns: number[];
  /** It could match more than one variable. */
  isWild: boolean;
}

/** The variables, or the rows, as a pattern sees them. */
export interface Matchable extends Pick<Columns, 'find' | 'names' | 'families'> {
  list: readonly { name: string; family?: string }[];
  /** Some names come from an LP or MPS file, which writes indices in round brackets. */
  imported?: unknown;
}

function matchText(text: string, isQuoted: boolean, columns: Matchable): Match {
  const named = columns.find(text);
  if (named !== undefined && (isQuoted || !text.includes('*'))) return { text, columns: [named], isWild: false };
  const { list } = columns;
  const matching = (test: (name: string) => boolean): number[] => [...list.keys()].filter((at) => test(list[at].name));
  if (!text.includes('*'))
    return { text, columns: [...list.keys()].filter((at) => list[at].family === text), isWild: true };
  const found = matching(matcher(text));
  return {
    text,
    columns: found.length > 0 || !columns.imported ? found : matching(matcher(inRoundBrackets(text))),
    isWild: true,
  };
}

/** What a pattern of a `cost`, `limit` or `expand` line matches. In brackets it may use the indices of a `for`. */
export function compilePattern(
  { text, quoted }: Pattern,
  compiler: Compiler,
  columns: Matchable = compiler.scope.columns,
): Formula<Match> {
  const [, base, inside] = (!quoted && /^([^[]+)\[(.*)]$/.exec(text)) || [];
  if (!base)
    return () =>
      text === '*' && !quoted
        ? { text, columns: [...columns.list.keys()], isWild: true }
        : matchText(text, quoted, columns);
  const pieces = (inside.match(/("(""|[^"])*"|“[^”]*”|[^,])+/g) ?? []).map((piece): Formula<Member> => {
    const slot = compiler.dummies.get(piece.trim())?.slot;
    const member = memberOf(nameOf({ image: piece.trim() }));
    return slot === undefined ? () => member : (frame) => frame[slot];
  });
  const family = columns.families.get(base);
  return (frame) => {
    const index = pieces.map((piece) => piece(frame));
    const name = indexedName(base, index);
    const given = [...index.keys()].filter((at) => index[at] !== '*');
    const isSlice = family?.domain.dimension === index.length && given.length > 0;
    if (!isSlice || given.some((at) => String(index[at]).includes('*'))) return matchText(name, false, columns);
    const entries = family.domain.slice(
      given,
      given.map((at) => index[at]),
    );
    return { text: name, columns: entries.map(family.columnAt), isWild: given.length < index.length };
  };
}

export function reportUnmatched(pattern: Pattern, columns: Matchable, problems: Problems, noun = 'variable'): void {
  const known = [...columns.families.keys(), ...columns.names()];
  const { hint, fixes } = suggest({ ...pattern, name: pattern.text }, known);
  problems.warning('unmatched-pattern', pattern, `No ${noun} matches '${pattern.text}'.${hint}`, fixes);
}
