import { branch, comparisonTest, junction, watched } from '../../algebra/conditions';
import { Fault } from '../../algebra/fault';
import { constantTerm, type LinearCode } from '../../algebra/linear';
import type { Formula, Frame } from '../../algebra/loops';
import type { Value } from '../../algebra/values';
import { compare, type Exact } from '../../numbers/exact';
import { baseOf, type Expression } from '../../syntax/tree';
import { fails } from '../faults';
import { compileCondition } from './conditions';
import { within } from './domains';
import type { NameCompiler } from './lookups';
import { infiniteFault, isInfinite, type Operand } from './unit';

// These choose by the written values, and stay tied to the prices of what they choose.

const ZERO: Operand = { value: () => 0 };

/** `if … then … else …`. The branch that is not taken may name what does not exist. With no `else`, that is 0. */
export function compileChoice(node: Expression & { kind: 'choice' }, compiler: NameCompiler): Operand {
  const holds = compileCondition(node.condition, compiler);
  const { around, enclosing } = compiler;
  const [first, second = ZERO] = node.branches.map((one, at) => {
    Object.assign(compiler, { around: [...around, branch(holds, at === 0)], enclosing: [] });
    return compiler.part(one);
  });
  Object.assign(compiler, { around, enclosing });
  if (first.value && second.value) return { value: (frame) => (holds(frame) ? first : second).value(frame) };
  const [yes, no] = [first, second].map(
    ({ linear, value }, at): LinearCode => linear ?? constantTerm(finite(value, node.branches[at]), node),
  );
  return { linear: (frame, scale, terms) => (holds(frame) ? yes : no)(frame, scale, terms) };
}

export const finite =
  (value: Formula<Value>, node: Expression): Formula<Value> =>
  (frame) => {
    const result = value(frame);
    if (isInfinite(result)) throw infiniteFault(node);
    return result;
  };

/** `max(f in FEEDS) price[f]` */
export function compileExtreme(node: Expression & { kind: 'summation' }, compiler: NameCompiler): Formula<Value> {
  const { operator, domain, body } = node;
  const [variable] = compiler.freeReferences(node, ['variable', 'expression', 'coefficient']);
  if (variable && compiler.scope.lacksImport) return compiler.giveUp();
  if (variable) {
    const reason = `'${operator}' over a set takes constants, and '${baseOf(variable).name}' is none, so the model would not be linear.`;
    return compiler.fail('nonlinear', variable, reason);
  }
  const { scope, around, owner, seesWritten } = compiler;
  const [loop, [{ value = fails }, reads]] = within(domain, compiler, () => compiler.aside(() => compiler.part(body)));
  if (!seesWritten) for (const read of reads) compiler.reads.add(read);
  const sign = operator === 'max' ? 1 : -1;
  const best = (frame: Frame): { tied: Value; written: Exact } => {
    let found: ReturnType<typeof best> | undefined;
    loop(frame, () => {
      const tied = value(frame);
      const written = compiler.writtenOf(tied, body);
      if (!found || sign * compare(written, found.written) > 0) found = { tied, written };
    });
    if (!found) throw new Fault('bad-index', node, `This '${operator}' runs over no member, so it has no value.`);
    return found;
  };
  const stays = (frame: Frame): ReturnType<typeof junction> => {
    const { tied } = best(frame);
    const beats = comparisonTest(
      [() => tied, value],
      (order) => sign * order >= 0,
      reads,
      () => true,
      scope.arithmetic,
    );
    return junction(false, (visit) =>
      loop(frame, () => !isInfinite(tied) && !isInfinite(value(frame)) && visit(beats(frame))),
    );
  };
  if (reads.length > 0 && !seesWritten)
    scope.conditions?.set(node, { ...watched(node, around, stays, reads), subject: `This '${operator}'`, owner });
  return (frame) => best(frame)[seesWritten ? 'written' : 'tied'];
}
