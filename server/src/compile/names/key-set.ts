import type { Member, Tuple } from '../../algebra/members';
import { ListedSet } from '../../algebra/sets';
import { parseDecimal, type Exact } from '../../numbers/exact';

/** How names are compared when they do not match exactly. A program may well have saved the 3 as `03` or `3.0`. */
export function folded(member: Member): string {
  const text = String(member).trim();
  return /^\d{1,15}(\.0+)?$/.test(text) ? String(Number(text)) : text.normalize().toLowerCase();
}

/** The number that a member such as `0.5` or `03` spells. */
export function numberIn(member: Member): Exact | undefined {
  return typeof member === 'number' ? member : /^-?\d*\.?\d+$/.test(member) ? parseDecimal(member) : undefined;
}

/** A whole number in its plain spelling is a number, so that a table's `3` is the 3 of `1..6`. `007` stays text. */
export function memberOf(text: string): Member {
  const first = text.charCodeAt(0);
  return first <= 57 && first >= 45 && /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

/** Whether some set lists both spellings, which makes them two members. */
export type TellsApart = (a: Member, b: Member) => boolean;

/** A set whose members also match when case is ignored, where only one fits. */
export class KeySet extends ListedSet {
  private readonly spellings: Map<string, Member[]>[] = [];

  constructor(
    dimension: number,
    private readonly tellsApart: TellsApart,
  ) {
    super(dimension);
  }

  lists(member: Member): boolean {
    return super.entryOf([member]) >= 0;
  }

  override entryOf(tuple: Tuple): number {
    const exact = super.entryOf(tuple);
    if (exact >= 0 || tuple.length !== this.dimension) return exact;
    const found = this.respelled([...tuple.keys()], tuple).map((other) => super.entryOf(other));
    const entries = found.filter((entry) => entry >= 0);
    return entries.length === 1 ? entries[0] : -1;
  }

  override slice(positions: readonly number[], members: Tuple): readonly number[] {
    if (positions.length === this.dimension) return super.slice(positions, members);
    const keys = this.respelled(positions, members);
    if (keys.length === 1) return super.slice(positions, keys[0]);
    return keys.flatMap((key) => super.slice(positions, key)).sort((a, b) => a - b);
  }

  /** The distinct members at one position. */
  membersAt(position: number): Member[] {
    return [...this.spellingsAt(position).values()].flat();
  }

  /** Every way in which this set spells some members. */
  private respelled(positions: readonly number[], members: Tuple): Tuple[] {
    let keys: Tuple[] = [[]];
    for (let at = 0; at < positions.length && keys.length > 0; at++) {
      const member = members[at];
      const alike = this.spellingsAt(positions[at]).get(folded(member)) ?? [];
      const same = alike.filter((other) => other === member || !this.tellsApart(member, other));
      keys = keys.flatMap((key) => same.map((other) => [...key, other]));
    }
    return keys;
  }

  private spellingsAt(position: number): Map<string, Member[]> {
    if (this.spellings[position]) return this.spellings[position];
    const distinct = new Set<Member>();
    for (let entry = 0; entry < this.size; entry++) distinct.add(this.memberAt(entry, position));
    const spellings = new Map<string, Member[]>();
    for (const member of distinct) spellings.set(folded(member), [...(spellings.get(folded(member)) ?? []), member]);
    return (this.spellings[position] = spellings);
  }
}
