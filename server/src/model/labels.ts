import type { Model } from './model';

/** What people call the things that the JSON output knows by other names. */
export interface Labels {
  /** What its sheet calls each cell that a model names by an address. */
  cells?: Readonly<Record<string, string>>;
  /** The columns that are only ever written through their table, as `West` is in `LANES[Hull, West]`. */
  tables?: Model['tablesOfColumns'];
}

function cellLabels({ variables, rows, coefficients }: Model): Labels['cells'] {
  const labels: Record<string, string> = {};
  for (const items of [variables, rows, coefficients])
    for (const { name, label } of items) if (label) labels[name] = label;
  return labels;
}

/** None for most models. */
export function labelsOf(model: Model): Labels | undefined {
  const { imported, coefficients, tablesOfColumns } = model;
  const tables = tablesOfColumns?.filter(([column]) => coefficients.some(({ family }) => family === column));
  if (!imported?.cellAt && !tables?.length) return undefined;
  return { cells: imported?.cellAt && cellLabels(model), tables };
}

/** An address, with its sheet and the suffix of a second row on it. It is no part of a word or of a range. */
const ADDRESS =
  /(?<![\p{L}\d_!:])(?:(?:'(?:[^'!]|''){1,62}'|[\p{L}\d_]{1,31})!)?[A-Z]{1,3}\d+(?:_\d+)?(?![\p{L}\d_!]|:[A-Z])/gu;

/** Writes `LANES[Hull,West]` for each `West[Hull]`. */
export function withTables(text: string, { tables = [] }: Labels = {}): string {
  for (const [column, table] of tables) {
    if (!text.includes(`${column}[`)) continue;
    const entry = new RegExp(`(?<![\\p{L}\\d_])${column.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}\\[([^\\]]*)\\]`, 'gu');
    text = text.replace(entry, (_, keys: string) => `${table}[${keys},${column}]`);
  }
  return text;
}

/** A text for people: that, and `B2 (Make Chairs)` for each `B2`, unless it says so already. */
export function withLabels(text: string, all: Labels | undefined): string {
  const labels = all?.cells;
  text = withTables(text, all);
  if (!labels) return text;
  let labelEnd = 0;
  return text.replace(ADDRESS, (name, at: number) => {
    if (at < labelEnd || !Object.hasOwn(labels, name)) return name;
    const title = `${name} (${labels[name]})`;
    if (!text.startsWith(title, at)) return title;
    labelEnd = at + title.length;
    return name;
  });
}
