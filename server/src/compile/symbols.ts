import type { Tuple } from '../algebra/members';
import type { FilePlace, Span } from '../syntax/diagnostic';

/** A long list is cut short; `size` tells its whole length. */
export const MOST_LISTED = 1000;

export interface SetSymbol {
  name: string;
  /** Its name where it is declared. An imported one has an `origin` instead. */
  span?: Span;
  origin?: FilePlace;
  dimension: number;
  size: number;
  members: Tuple[];
  table?: { file?: string; extent: string; keys: string[]; columns: string[] };
}

/** A name that may take indices. */
export interface IndexedSymbol {
  name: string;
  kind: 'parameter' | 'variable' | 'row' | 'expression';
  span?: Span;
  origin?: FilePlace;
  /** The sets that it is declared over, where they have names. */
  sets: string[];
  size: number;
  /** For each position of its index, the members that occur there. */
  members: Tuple[];
  /** A parameter's table. */
  table?: string;
  /** A parameter's first entries, with their written values. */
  entries?: { index: Tuple; value: number | string }[];
  /** An imported parameter on which the objective depends, also by way of totals. */
  reachesObjective?: boolean;
  /** The parameters that an imported one is computed from, also by way of others. */
  computedFrom?: string[];
}

/** What an editor can offer and explain, as plain data. */
export interface Symbols {
  sets: SetSymbol[];
  indexed: IndexedSymbol[];
}
