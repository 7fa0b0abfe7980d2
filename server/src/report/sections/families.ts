import type { Analysis, Item } from '../../analysis/result';
import { listText } from '../../numbers/format';
import type { ReportTable } from '../blocks';
import { placeOfItem } from './items';
import { dataTable, EMPTY_CELL, numberCell } from './tables';

// Members of one indexed variable, row or expression belong together.

/** A wider grid is harder to read than a list. */
const MOST_GRID_COLUMNS = 24;
/** So many columns fit a narrow panel. With more, the shorter index goes across. */
const NARROW_GRID_COLUMNS = 7;
/** A list is also better than a grid in which fewer cells than this share are members. */
const LEAST_GRID_DENSITY = 0.2;

/** LP and MPS files have no families, but their writers name members `ship(a,b)` or `ship[a,b]`. */
export function familyName({ family, name }: Item): string | undefined {
  if (family !== undefined) return family;
  const open = name.endsWith(']') ? name.indexOf('[') : name.endsWith(')') ? name.indexOf('(') : -1;
  return open > 0 ? name.slice(0, open) : undefined;
}

export const indexOf = (item: Item): string[] =>
  item.index ?? item.name.slice(familyName(item)!.length + 1, -1).split(',');

export interface Families {
  /** The members of each family, by their index among the items. */
  families: Map<string, number[]>;
  /** The items that belong to none, or are alone in theirs. */
  single: number[];
}

export function familiesOf(items: readonly Item[], indices: number[]): Families {
  const families = new Map<string, number[]>();
  const single: number[] = [];
  for (const index of indices) {
    const name = familyName(items[index]);
    if (name === undefined) single.push(index);
    else if (!families.get(name)?.push(index)) families.set(name, [index]);
  }
  for (const [name, members] of families) {
    if (members.length > 1) continue;
    single.push(members[0]);
    families.delete(name);
  }
  return { families, single: single.sort((a, b) => a - b) };
}

interface Family {
  id: string;
  name: string;
  items: readonly Item[];
  members: number[];
  values: number[];
}

/** The places in the members' index that tell them apart: with one region, `new[region, plant, year]` has two. */
function varyingPlaces(items: readonly Item[], members: number[]): number[] | undefined {
  const first = indexOf(items[members[0]]);
  const keys = first.map(() => new Set<string>());
  for (const member of members) {
    const index = indexOf(items[member]);
    if (index.length !== first.length) return undefined;
    index.forEach((key, place) => keys[place].add(key));
    const sizes = keys.map(({ size }) => size).filter((size) => size > 1);
    if (sizes.length > 2 || (sizes.length === 2 && Math.min(...sizes) > MOST_GRID_COLUMNS)) return undefined;
  }
  return [...first.keys()].filter((place) => keys[place].size > 1);
}

/** A family with two indices as a grid. Undefined where a list reads better. */
export function gridOf(analysis: Analysis, { id, name, items, members, values }: Family): ReportTable | undefined {
  const places = varyingPlaces(items, members);
  if (places?.length !== 2) return undefined;
  const indices = members.map((member) => indexOf(items[member]));
  const [firstKeys, secondKeys] = places.map((place) => [...new Set(indices.map((index) => index[place]))]);
  if (members.length < LEAST_GRID_DENSITY * firstKeys.length * secondKeys.length) return undefined;
  const isTurned = secondKeys.length > Math.max(NARROW_GRID_COLUMNS, firstKeys.length);
  const [down, across] = isTurned ? places.toReversed() : places;
  const [rowKeys, columnKeys] = isTurned ? [secondKeys, firstKeys] : [firstKeys, secondKeys];
  const lines = new Map(rowKeys.map((key) => [key, new Map<string, number>()]));
  indices.forEach((index, at) => lines.get(index[down])!.set(index[across], members[at]));
  // `x(a,b)` beside `x[a,b]` would share a cell.
  if ([...lines.values()].reduce((count, line) => count + line.size, 0) < members.length) return undefined;
  const fixed = indices[0].filter((_, place) => !places.includes(place));
  return dataTable({
    id,
    title: name,
    items: [...lines],
    columns: [
      { title: fixed.length > 0 ? `${name}, for ${listText(fixed)}` : name, cell: ([key]) => key },
      ...columnKeys.map((key) => ({
        title: key,
        cell: ([, line]: [string, Map<string, number>]) =>
          line.has(key) ? numberCell(values[line.get(key)!]) : EMPTY_CELL,
      })),
    ],
    place: ([, line]) => placeOfItem(analysis, items[line.values().next().value!]),
  });
}
