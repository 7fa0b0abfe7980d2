import type { Shape } from '../../fuzzy/shape';
import { toNumber } from '../../numbers/exact';
import { sameMatrix, sameValues } from '../../numbers/sparse';
import { sameProgram } from '../../solver/program';
import type { Context } from '../context';

const SAMPLES = 1024;

export type Problem = Pick<Context, 'model' | 'program' | 'costs'>;

/** A model's own shape is a new object after each edit, and has only its values to go by. */
function sameShape(a: Shape, b: Shape): boolean {
  for (let step = 0; a !== b && step <= SAMPLES; step++) {
    const share = step / SAMPLES;
    if (a.at(2 * share) !== b.at(2 * share) || (step % 32 === 0 && a.reach(share) !== b.reach(share))) return false;
  }
  return true;
}

function sameShapes({ model: a }: Problem, { model: b }: Problem): boolean {
  const twins = new Map<Shape, Shape>();
  return a.forms.every(({ number }, form) =>
    (['leftShape', 'rightShape'] as const).every((side) => {
      const [own, other] = [number[side], b.forms[form].number[side]];
      if (twins.get(own) !== other && sameShape(own, other)) twins.set(own, other);
      return twins.get(own) === other;
    }),
  );
}

const constantOf = ({ model: { offset } }: Problem): number[] =>
  [offset.cost, ...[...(offset.uncertainCost ?? [])].flat()].map(toNumber);

/** Whether two models have the same plans and the same fuzzy costs. Names, places, candidates and goals do not count. */
export function sameProblem(a: Problem, b: Problem): boolean {
  const [own, other] = [a.costs, b.costs];
  return (
    own.sign === other.sign &&
    (['low', 'high', 'left', 'right'] as const).every((part) =>
      sameValues(own.bySpreads[part], other.bySpreads[part]),
    ) &&
    sameValues(own.crisp, other.crisp) &&
    sameMatrix(own.byCoefficient, other.byCoefficient) &&
    sameMatrix(own.formRows, other.formRows) &&
    sameValues(constantOf(a), constantOf(b)) &&
    sameProgram(a.program, b.program) &&
    sameShapes(a, b)
  );
}
