import type { FuzzyNumber } from '../../fuzzy/fuzzy-number';
import { isHelper, type Model, type Row, type Variable } from '../../model/model';
import { compare, type Exact } from '../../numbers/exact';
import type { ExactVector } from '../../numbers/linear-system';
import { sameValues } from '../../numbers/sparse';
import type { ItemSource } from '../items';
import type { OptimumTask } from '../plan/optimum';

// When two inputs count as the same. Each test reads the model's own numbers, whole and exact, and never a sample of them.

const same = (a: Exact, b: Exact): boolean => a === b || compare(a, b) === 0;

const sameLists = <One>(a: readonly One[], b: readonly One[], isSame: (a: One, b: One) => boolean): boolean =>
  a === b || (a.length === b.length && a.every((one, at) => one === b[at] || isSame(one, b[at])));

function sameVectors(a: ExactVector | undefined, b: ExactVector | undefined): boolean {
  if (a === b || !a || !b || a.size !== b.size) return a === b;
  for (const [index, weight] of a) if (!b.has(index) || !same(weight, b.get(index)!)) return false;
  return true;
}

const sameBounds = (a: Variable | Row, b: Variable | Row): boolean => same(a.lower, b.lower) && same(a.upper, b.upper);

/** Whether two models have the same plans. Names, places and costs do not count. */
export const samePlans = (a: Model, b: Model): boolean =>
  a.rounded === b.rounded &&
  sameLists(
    a.variables,
    b.variables,
    (x, y) => sameBounds(x, y) && x.integer === y.integer && x.total === y.total && isHelper(x) === isHelper(y),
  ) &&
  sameLists(
    a.rows,
    b.rows,
    (x, y) => sameBounds(x, y) && sameValues(x.columns, y.columns) && sameLists(x.weights, y.weights, same),
  );

const sameCost = (a: Model['offset'], b: Model['offset']): boolean =>
  same(a.cost, b.cost) && sameVectors(a.uncertainCost, b.uncertainCost);

const sameNumber = (a: FuzzyNumber, b: FuzzyNumber): boolean =>
  (['low', 'high', 'leftSpread', 'rightSpread'] as const).every((part) => same(a[part], b[part])) &&
  a.leftShape.key === b.leftShape.key &&
  a.rightShape.key === b.rightShape.key;

/** Whether they have the same fuzzy costs. Candidates and goals do not count. */
export const sameCosts = (a: Model, b: Model): boolean =>
  a.sense === b.sense &&
  sameLists(a.coefficients, b.coefficients, (x, y) => x.limit === y.limit) &&
  sameLists(a.forms, b.forms, (x, y) => sameNumber(x.number, y.number) && sameVectors(x.weights, y.weights)) &&
  sameCost(a.offset, b.offset) &&
  sameLists(a.variables, b.variables, sameCost);

const sameRequirement = ({ requirement: a }: Row, { requirement: b }: Row): boolean =>
  a && b
    ? a.atMost === b.atMost &&
      same(a.necessity, b.necessity) &&
      sameVectors(a.crisp, b.crisp) &&
      sameLists([...a.byCoefficient], [...b.byCoefficient], (x, y) => x[0] === y[0] && sameVectors(x[1], y[1]))
    : a === b;

/** Whether their rows with a level ask for the same, and so have the same worst case at any other level. */
export const sameRequirements = (a: Model, b: Model): boolean =>
  !(a.hasLevels || b.hasLevels) || sameLists(a.rows, b.rows, sameRequirement);

/** Whether they ask for the same optimum, but for what breaks its ties. */
export const sameCentre = (a: OptimumTask, b: OptimumTask): boolean =>
  a.program === b.program && sameValues(a.costed, b.costed) && sameValues(a.objectives[0], b.objectives[0]);

export const sameTask = (a: OptimumTask, b: OptimumTask): boolean =>
  sameCentre(a, b) && sameLists(a.objectives, b.objectives, sameValues);

const sameSource = (a: ItemSource, b: ItemSource): boolean =>
  a.name === b.name && a.span === b.span && a.family === b.family && a.index === b.index && a.at === b.at;

/** Whether their variables and rows have the same names and places. */
export const sameNames = (a: Model, b: Model): boolean =>
  a.imported === b.imported &&
  sameLists(a.variables, b.variables, sameSource) &&
  sameLists(a.rows, b.rows, (x, y) => sameSource(x, y) && x.helper === y.helper && x.defines === y.defines);
