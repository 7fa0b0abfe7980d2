import { expect } from 'vitest';
import { compile } from '../../src/compile/compile';
import { exactText } from '../../src/numbers/format';
import { loaderOf } from './analyse';

/** A model's meaning, without its places. */
export function meaning(text, files = {}) {
  const { model, diagnostics } = compile(text, loaderOf(files));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const bounds = ({ lower, upper }) => `${exactText(lower)}..${exactText(upper)}`;
  const sum = (entries, items) => [...entries].map(([at, weight]) => `${exactText(weight)} ${items[at].name}`).sort();
  return {
    sense: model.sense,
    offset: exactText(model.offset.cost),
    variables: model.variables
      .map((one) =>
        [one.name, bounds(one), exactText(one.cost), ...sum(one.uncertainCost ?? [], model.coefficients)].join(' '),
      )
      .sort(),
    rows: model.rows.map((row) =>
      [
        row.name,
        bounds(row),
        ...sum(
          row.columns.map((column, at) => [column, row.weights[at]]),
          model.variables,
        ),
      ].join(' '),
    ),
    forms: model.forms
      .map(({ name, number: n }) =>
        [
          name,
          ...[n.low, n.high, n.leftSpread, n.rightSpread].map(exactText),
          n.leftShape.name,
          n.rightShape.name,
        ].join(' '),
      )
      .sort(),
    candidates: model.candidates.map(({ name, values, basis }) =>
      [name, basis ?? sum(values, model.variables)].join(' '),
    ),
  };
}

/** Each diagnostic as `code «text»: message`. */
export function complaints(text, files = {}) {
  const { diagnostics } = compile(text, loaderOf(files));
  return diagnostics.map(({ code, span, message }) => `${code} «${text.slice(span.start, span.end)}»: ${message}`);
}

/** The text after the first fix of its first diagnostic. */
export function fixed(text, files = {}) {
  const [{ edits }] = compile(text, loaderOf(files)).diagnostics[0].fixes;
  return edits.reduceRight(
    (result, { span, text: put }) => result.slice(0, span.start) + put + result.slice(span.end),
    text,
  );
}
