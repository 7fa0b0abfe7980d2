import type { Model } from './model';

/** What its sheet calls each cell that a model names by an address. */
export type Labels = Readonly<Record<string, string>>;

/** None unless the model comes from a workbook. */
export function labelsOf({ variables, rows, coefficients, imported }: Model): Labels | undefined {
  if (!imported?.cellAt) return undefined;
  const labels: Record<string, string> = {};
  for (const items of [variables, rows, coefficients])
    for (const { name, label } of items) if (label) labels[name] = label;
  return labels;
}

/** An address, with its sheet and the suffix of a second row on it. It is no part of a word or of a range. */
const ADDRESS =
  /(?<![\p{L}\d_!:])(?:(?:'(?:[^'!]|''){1,62}'|[\p{L}\d_]{1,31})!)?[A-Z]{1,3}\d+(?:_\d+)?(?![\p{L}\d_!]|:[A-Z])/gu;

/** Writes `B2 (Make Chairs)` for each `B2` in a text for people, unless it says so already. */
export function withLabels(text: string, labels: Labels | undefined): string {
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
