import { columnOf, holds, isRecord, listIn, type PackedColumn, type Fields } from './columns';

// Copying a hundred thousand small objects between threads takes longer than analysing them. So a long list travels
// in columns, only when it has changed, and becomes objects again only when it is first read.

const SHORTEST_PACKED_LIST = 256;

/** Plain data on its way to another thread. A long list is known by its path, and has no column if it is as before. */
export type Parcel =
  { path: string; column?: PackedColumn } | { list: Parcel[] } | { record: [string, Parcel][] } | { value: unknown };

const holdsLongList = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.length >= SHORTEST_PACKED_LIST || value.some(holdsLongList)
    : isRecord(value) && Object.values(value).some(holdsLongList);

interface Sent {
  column: PackedColumn;
  length: number;
  /** The items themselves, where they cannot change: strings, and whatever is in a frozen list. */
  items?: unknown[];
}

function sentOf(list: unknown[]): Sent {
  const column = columnOf(list);
  const items = Object.isFrozen(list) ? list : 'text' in column ? list.slice() : undefined;
  return { column, length: list.length, items };
}

const isAsSent = (list: unknown[], { column, length, items }: Sent): boolean =>
  list.length === length && (list === items || items?.every((item, at) => item === list[at]) || holds(column, list));

/** Every parcel that it makes must reach one `Unpacker`, in order. Nothing within a frozen list may ever change. */
export class Packer {
  private sent = new Map<string, Sent>();

  pack(whole: unknown): Parcel {
    const before = this.sent;
    this.sent = new Map();
    const parcelOf = (value: unknown, path: string): Parcel => {
      if (!holdsLongList(value)) return { value };
      if (!Array.isArray(value))
        return {
          record: Object.entries(value as Fields).map(([key, field]) => [key, parcelOf(field, `${path}.${key}`)]),
        };
      if (value.length < SHORTEST_PACKED_LIST)
        return { list: value.map((item, at) => parcelOf(item, `${path}.${at}`)) };
      const last = before.get(path);
      const sent = last && isAsSent(value, last) ? last : sentOf(value);
      this.sent.set(path, sent);
      return sent === last ? { path } : { path, column: sent.column };
    };
    return parcelOf(whole, '');
  }
}

function lazyList(column: PackedColumn): () => unknown[] {
  let list: unknown[] | undefined;
  return () => (list ??= listIn(column));
}

/** What it returns shares lists with what it returned before, so nobody may change them. */
export class Unpacker {
  private lists = new Map<string, () => unknown[]>();

  unpack<Value>(whole: Parcel): Value {
    const before = this.lists;
    this.lists = new Map();
    const readerOf = ({ path, column }: { path: string; column?: PackedColumn }): (() => unknown[]) =>
      this.lists.set(path, column ? lazyList(column) : before.get(path)!).get(path)!;
    const valueOf = (parcel: Parcel): unknown => {
      if ('value' in parcel) return parcel.value;
      if ('path' in parcel) return readerOf(parcel)();
      if ('list' in parcel) return parcel.list.map(valueOf);
      const record: Fields = {};
      for (const [key, field] of parcel.record) {
        if ('path' in field) Object.defineProperty(record, key, { get: readerOf(field), enumerable: true });
        else record[key] = valueOf(field);
      }
      return record;
    };
    return valueOf(whole) as Value;
  }
}
