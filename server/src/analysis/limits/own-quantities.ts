import { groupsIn, type Model, type Row, type Variable } from '../../model/model';
import type { ExactVector } from '../../numbers/linear-system';
import type { Sense } from '../../syntax/tree';

/** A model that is made from another, with the number there of each of its coefficients and forms. */
export interface DerivedModel {
  model: Model;
  coefficients: number[];
  forms: number[];
}

/**
 * A model of some variables and rows, whose costs refer to the coefficients of another. It takes only those that it
 * needs, so an edit of the others leaves it the same. It takes over the variables.
 */
export function withOwnQuantities(
  parts: { sense: Sense; offset: Model['offset']; variables: Variable[]; rows: Row[] },
  source: Model,
): DerivedModel {
  const groups = groupsIn(
    parts.variables.map(({ uncertainCost }) => uncertainCost),
    source,
  );
  const [coefficients, forms] = [groups.flatMap((one) => one.coefficients), groups.flatMap((one) => one.forms)];
  const [coefficientAt, formAt] = [coefficients, forms].map((list) => new Map(list.map((old, at) => [old, at])));
  const renumbered = (vector: ExactVector, to: Map<number, number>): ExactVector => {
    const result: ExactVector = new Map();
    for (const [index, weight] of vector) result.set(to.get(index)!, weight);
    return result;
  };
  for (const variable of parts.variables) variable.uncertainCost &&= renumbered(variable.uncertainCost, coefficientAt);
  const model: Model = {
    ...parts,
    ...{
      span: source.span,
      rounded: source.rounded,
      sharedNames: new Set(),
      candidates: [],
      expressions: [],
      totals: [],
    },
    coefficients: coefficients.map((at) => {
      const { inForms, ...coefficient } = source.coefficients[at];
      return { ...coefficient, inForms: inForms && renumbered(inForms, formAt) };
    }),
    forms: forms.map((at) => ({ ...source.forms[at], weights: renumbered(source.forms[at].weights, coefficientAt) })),
    groups: groups.map((group) => ({
      coefficients: group.coefficients.map((at) => coefficientAt.get(at)!),
      forms: group.forms.map((at) => formAt.get(at)!),
    })),
  };
  return { model, coefficients, forms };
}
