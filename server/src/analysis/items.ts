import { filePlaceOf } from '../algebra/fault';
import type { FamilyMember } from '../algebra/members';
import { isHelper, type Model } from '../model/model';
import type { Span } from '../syntax/diagnostic';
import type { Context } from './context';
import type { Analysis, Item } from './result';

export type Items = Pick<Analysis, 'variables' | 'rows'>;
export type ItemSource = FamilyMember & { name: string; span?: Span; at?: number };

/** Leaves out what is not there: each field of a large model costs time between threads. */
export function itemOf({ name, span, family, index }: ItemSource, helper = false, total = false): Item {
  const item: Item = span ? { name, span, helper } : { name };
  if (family !== undefined) [item.family, item.index] = [family, index!.map(String)];
  if (total) item.total = true;
  return item;
}

const isStated = (bound: number): boolean => bound !== 0 && Number.isFinite(bound);

export function itemsOf({ model, program, names }: Context): Items {
  return {
    variables: Object.freeze(
      model.variables.map((variable, column) => {
        const item = itemOf(variable, isHelper(variable), variable.total);
        if (variable.integer)
          item.whole = program.lower[column] > -1 && program.upper[column] < 2 ? 'binary' : 'integer';
        const [lower, upper] = [program.lower[column], program.upper[column]];
        if ((isStated(lower) || isStated(upper)) && item.whole !== 'binary') item.bounds = [lower, upper];
        return item;
      }),
    ),
    rows: Object.freeze(
      model.rows.map((row, at) => {
        const index = program.columns + at;
        const limits = { slackName: names[index], lower: program.lower[index], upper: program.upper[index] };
        return Object.assign(itemOf(row, row.helper, row.defines !== undefined), limits);
      }),
    ),
  };
}

function placed<One extends Item>(items: readonly One[], sources: ItemSource[], model: Model): readonly One[] {
  return Object.freeze(
    items.map((item, index) => {
      const { at } = sources[index];
      if (at === undefined) return item;
      const { file, sheet, line, column, length } = filePlaceOf({ file: model.imported, start: at, end: at })!;
      return { ...item, origin: { file, line, column, length, ...(sheet !== undefined && { sheet }) } };
    }),
  );
}

/** The same lists, with the place at which the imported file has each item. */
export const withOrigins = (items: Items, model: Model): Items =>
  model.imported
    ? { variables: placed(items.variables, model.variables, model), rows: placed(items.rows, model.rows, model) }
    : items;
