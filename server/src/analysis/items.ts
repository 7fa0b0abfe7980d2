import { filePlaceOf } from '../algebra/fault';
import type { FamilyMember } from '../algebra/members';
import { isHelper, type Model, type Row, type Variable } from '../model/model';
import type { Span } from '../syntax/diagnostic';
import type { Context } from './context';
import type { Analysis, Item } from './result';

export type Items = Pick<Analysis, 'variables' | 'rows'>;
type ItemSource = FamilyMember & { name: string; span?: Span; at?: number };

/** Leaves out what is not there: each field of a large model costs time between threads. */
export function itemOf({ name, span, family, index }: ItemSource, helper = false, total = false): Item {
  const item: Item = span ? { name, span, helper } : { name };
  if (family !== undefined) [item.family, item.index] = [family, index!.map(String)];
  if (total) item.total = true;
  return item;
}

const sameSource = (a: ItemSource, b: ItemSource): boolean =>
  a.name === b.name && a.span === b.span && a.family === b.family && a.index === b.index && a.at === b.at;

const sameVariable = (a: Variable, b: Variable): boolean =>
  a === b || (sameSource(a, b) && isHelper(a) === isHelper(b) && a.total === b.total);

const sameRow = (a: Row, b: Row): boolean =>
  a === b || (sameSource(a, b) && a.helper === b.helper && a.defines === b.defines);

function itemsOf({ model, program, names }: Context): Items {
  return {
    variables: Object.freeze(model.variables.map((variable) => itemOf(variable, isHelper(variable), variable.total))),
    rows: Object.freeze(
      model.rows.map((row, at) => {
        const index = program.columns + at;
        const limits = { slackName: names[index], lower: program.lower[index], upper: program.upper[index] };
        return Object.assign(itemOf(row, row.helper, row.defines !== undefined), limits);
      }),
    ),
  };
}

function withOrigins<One extends Item>(items: readonly One[], sources: ItemSource[], model: Model): readonly One[] {
  return Object.freeze(
    items.map((item, index) => {
      const { at } = sources[index];
      if (at === undefined) return item;
      const { file, line, column, length } = filePlaceOf({ file: model.imported, start: at, end: at })!;
      return { ...item, origin: { file, line, column, length } };
    }),
  );
}

/** Describes the variables and rows. After an edit that leaves them alone, it gives the very same lists again. */
export class ItemLists {
  private last?: { model: Model; items: Items; hasOrigins: boolean };

  of(context: Context): Items {
    const { model } = context;
    this.last = this.stillHold(context)
      ? { ...this.last!, model }
      : { model, items: itemsOf(context), hasOrigins: false };
    return this.last.items;
  }

  /** The last lists, with the place at which the imported file has each item. */
  withOrigins(): Items {
    const { model, items, hasOrigins } = this.last!;
    if (hasOrigins || !model.imported) return items;
    const variables = withOrigins(items.variables, model.variables, model);
    const rows = withOrigins(items.rows, model.rows, model);
    this.last = { model, items: { variables, rows }, hasOrigins: true };
    return this.last.items;
  }

  private stillHold({ model: { variables, rows, imported }, program }: Context): boolean {
    if (!this.last) return false;
    const { model, items } = this.last;
    const { columns, lower, upper } = program;
    return (
      model.imported === imported &&
      model.variables.length === variables.length &&
      model.rows.length === rows.length &&
      variables.every((variable, at) => sameVariable(variable, model.variables[at])) &&
      rows.every((row, at) => sameRow(row, model.rows[at])) &&
      items.rows.every((row, at) => row.lower === lower[columns + at] && row.upper === upper[columns + at])
    );
  }
}
