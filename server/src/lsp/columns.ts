import { tabulate } from '../numbers/sparse';

// A long list of plain data as a few typed arrays, one for each field.

/** With more, the objects are dictionaries and not records. */
const MOST_FIELDS = 32;

export type PackedColumn =
  | { numbers: Float64Array }
  | { flags: Uint8Array }
  | { text: string; ends: Uint32Array }
  | { items: PackedColumn; ends: Uint32Array }
  | { fields: [string, PackedColumn][]; length: number }
  | { present: Uint8Array; values: PackedColumn }
  | { plain: unknown[] };

export type Fields = Record<string, unknown>;

export const isRecord = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function endsOf(list: { length: number }[]): Uint32Array {
  const ends = new Uint32Array(list.length);
  for (let at = 0, end = 0; at < list.length; at++) ends[at] = end += list[at].length;
  return ends;
}

function fieldsOf(records: Fields[]): PackedColumn {
  const keys: string[] = [];
  for (const record of records) {
    let at = 0;
    for (const key in record) if (key !== keys[at++] && !keys.includes(key)) keys.push(key);
    if (keys.length > MOST_FIELDS) return { plain: records };
  }
  return { fields: keys.map((key) => [key, columnOf(records.map((record) => record[key]))]), length: records.length };
}

function joined(lists: unknown[][]): unknown[] {
  const items: unknown[] = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}

export function columnOf(list: unknown[]): PackedColumn {
  if (list.includes(undefined)) {
    const present = new Uint8Array(list.length);
    list.forEach((item, at) => (present[at] = +(item !== undefined)));
    return { present, values: columnOf(list.filter((item) => item !== undefined)) };
  }
  if (list.every((item) => typeof item === 'number')) return { numbers: tabulate(list.length, (at) => list[at]) };
  if (list.every((item) => typeof item === 'boolean')) return { flags: new Uint8Array(list.map(Number)) };
  if (list.every((item) => typeof item === 'string')) return { text: list.join(''), ends: endsOf(list) };
  if (list.every(Array.isArray)) return { items: columnOf(joined(list)), ends: endsOf(list) };
  return list.every(isRecord) ? fieldsOf(list) : { plain: list };
}

function listFrom(length: number, itemAt: (at: number) => unknown): unknown[] {
  const list: unknown[] = [];
  for (let at = 0; at < length; at++) list.push(itemAt(at));
  return list;
}

export function listIn(column: PackedColumn): unknown[] {
  if ('plain' in column) return column.plain;
  if ('numbers' in column) return listFrom(column.numbers.length, (at) => column.numbers[at]);
  if ('flags' in column) return listFrom(column.flags.length, (at) => column.flags[at] === 1);
  if ('ends' in column) {
    const whole = 'text' in column ? column.text : listIn(column.items);
    return listFrom(column.ends.length, (at) => whole.slice(at === 0 ? 0 : column.ends[at - 1], column.ends[at]));
  }
  if ('present' in column) {
    const values = listIn(column.values);
    let next = 0;
    return listFrom(column.present.length, (at) => (column.present[at] ? values[next++] : undefined));
  }
  const [keys, lists] = [column.fields.map(([key]) => key), column.fields.map(([, field]) => listIn(field))];
  return listFrom(column.length, (at) => {
    const record: Fields = {};
    for (let field = 0; field < keys.length; field++)
      if (lists[field][at] !== undefined) record[keys[field]] = lists[field][at];
    return record;
  });
}

/** A test that is given one item after another, and says whether each is the column's next. */
function matcherOf(column: PackedColumn): (item: unknown) => boolean {
  let at = 0;
  if ('plain' in column) return () => false;
  if ('numbers' in column) return (item) => Object.is(item, column.numbers[at++]);
  if ('flags' in column) return (item) => item === (column.flags[at++] === 1);
  if ('present' in column) {
    const matches = matcherOf(column.values);
    return (item) => (column.present[at++] ? item !== undefined && matches(item) : item === undefined);
  }
  if ('fields' in column) {
    const [keys, matchers] = [column.fields.map(([key]) => key), column.fields.map(([, field]) => matcherOf(field))];
    const known = new Set(keys);
    return (item) => {
      if (!isRecord(item)) return false;
      for (const key in item) if (!known.has(key)) return false;
      for (let field = 0; field < keys.length; field++) if (!matchers[field](item[keys[field]])) return false;
      return true;
    };
  }
  let start = 0;
  const hasNextLength = ({ length }: { length: number }): boolean => (start += length) === column.ends[at++];
  if ('text' in column)
    return (item) => typeof item === 'string' && column.text.startsWith(item, start) && hasNextLength(item);
  const matches = matcherOf(column.items);
  return (item) => Array.isArray(item) && hasNextLength(item) && matchesAll(item, matches);
}

function matchesAll(list: unknown[], matches: (item: unknown) => boolean): boolean {
  for (let at = 0; at < list.length; at++) if (!matches(list[at])) return false;
  return true;
}

/** Apart from the matchers, which would box each number. */
function sameNumbers(numbers: Float64Array, list: unknown[]): boolean {
  for (let at = 0; at < list.length; at++) if (!Object.is(list[at], numbers[at])) return false;
  return true;
}

/** Whether a list is what a column of the same length was made from. This is far cheaper than making one. */
export const holds = (column: PackedColumn, list: unknown[]): boolean =>
  'numbers' in column ? sameNumbers(column.numbers, list) : matchesAll(list, matcherOf(column));
