import { divide } from '../../numbers/exact';
import { listText } from '../../numbers/format';
import { eliminate, type ExactVector } from '../../numbers/linear-system';
import { Problems } from '../../syntax/diagnostic';
import { isPolytope, type Form, type Group, type Uncertainty } from '../../model/model';
import type { Quantities } from './quantities';

/** Exact elimination takes cubic time in this number. */
const MOST_LINKED_COEFFICIENTS = 200;

function findGroups({ coefficients, forms }: Uncertainty): Group[] {
  const parent = coefficients.map((_, index) => index);
  const root = (index: number): number => {
    while (parent[index] !== index) index = parent[index] = parent[parent[index]];
    return index;
  };
  const firstOf = (form: Form): number => form.weights.keys().next().value!;
  for (const form of forms) for (const other of form.weights.keys()) parent[root(other)] = root(firstOf(form));
  const groups = new Map<number, Group>();
  for (const index of coefficients.keys()) {
    if (!groups.has(root(index))) groups.set(root(index), { coefficients: [], forms: [] });
    groups.get(root(index))!.coefficients.push(index);
  }
  forms.forEach((form, index) => groups.get(root(firstOf(form)))!.forms.push(index));
  return [...groups.values()];
}

/** Inverts a group's part of D, or reports the coefficients that its forms leave loose. */
function invertGroup(group: Group, { coefficients, forms }: Uncertainty, problems: Problems): void {
  const span = forms[group.forms.at(-1)!]?.span ?? coefficients[group.coefficients[0]].span;
  const single = group.forms.filter((form) => forms[form].weights.size === 1);
  if (group.forms.length === 1 && single.length === 1) {
    const [[coefficient, weight]] = forms[single[0]].weights;
    coefficients[coefficient].inForms = new Map([[single[0], divide(1, weight)]]);
    return;
  }
  const ranged = new Set<number>();
  for (const { weights, span: place } of single.map((form) => forms[form])) {
    const [coefficient] = weights.keys();
    const message = `'${coefficients[coefficient].name}' has a range already. Both hold: this one does not replace it.`;
    if (ranged.has(coefficient)) problems.warning('repeated-range', place, message);
    ranged.add(coefficient);
  }
  if (ranged.size === group.coefficients.length) return;
  if (group.coefficients.length > MOST_LINKED_COEFFICIENTS) {
    const message = `More than ${MOST_LINKED_COEFFICIENTS} coefficients are tied together here, so each needs a range of its own.`;
    return problems.error('too-large', span, message);
  }
  // Form i is column -1 - i of the equations `D θ - z = 0`.
  const equations = group.forms.map((form): ExactVector => new Map([...forms[form].weights, [-1 - form, -1]]));
  const solved = eliminate(equations, (column) => column >= 0);
  const loose = group.coefficients.filter((one) =>
    [...(solved.get(one)?.keys() ?? [one])].some((column) => column >= 0),
  );
  if (loose.length > 0) {
    const names = listText(loose.map((one) => `'${coefficients[one].name}'`));
    if (group.forms.length < group.coefficients.length) {
      const missing = group.coefficients.length - solved.size;
      return problems.error('loose-coefficients', span, `Too few '~' lines to bound ${names}: add ${missing} more.`);
    }
    const message = `These forms depend on each other (the obliquity matrix is singular), so they do not bound ${names}.`;
    return problems.error('singular-obliquity', span, message);
  }
  if (isPolytope(group)) return;
  for (const [one, value] of solved)
    coefficients[one].inForms = new Map([...value].map(([column, weight]) => [-1 - column, weight]));
}

export function groupForms(quantities: Quantities, problems: Problems): void {
  quantities.groupedCount = quantities.coefficients.length;
  // With a form missing, names would be called loose that are not.
  if (!quantities.isComplete) return;
  quantities.groups = findGroups(quantities);
  quantities.hasPolytope = quantities.groups.some(isPolytope);
  const found = new Problems();
  for (const group of quantities.groups) invertGroup(group, quantities, found);
  // A family of forms has one diagnostic.
  const byPlace = new Map(
    found.list.toReversed().map((diagnostic) => [`${diagnostic.span.start} ${diagnostic.code}`, diagnostic]),
  );
  for (const diagnostic of byPlace.values()) problems.add(diagnostic);
}
