import { branch, comparisonTest, junction, negation, watched, type Test } from '../../../algebra/conditions';
import type { Formula } from '../../../algebra/loops';
import type { Value } from '../../../algebra/values';
import { operandsOf, type ComparisonOperator, type GmplNode, type NodeOf } from '../syntax/tree';
import type { GmplCompiler } from './compiler';
import { COMPARISONS, partsOf } from './conditions';
import { GmplScope } from './scope';

// The conditions that shape the program. Each is compiled a second time, to learn how it depends on the prices.

function compared(
  sides: () => Formula<Value>[],
  as: ComparisonOperator,
  written: Formula<boolean>,
  scope: GmplScope,
): Formula<Test> {
  const { result, reads } = scope.tracking(sides);
  return comparisonTest(result, (order) => COMPARISONS[as](order, 0), reads, written, scope.arithmetic);
}

const staysAsWritten = (node: GmplNode, compiler: GmplCompiler): Formula<Test> =>
  compared(
    () => [compiler.value(node), compiler.number(node)],
    '=',
    () => true,
    compiler.scope,
  );

function testOf(node: GmplNode, compiler: GmplCompiler): Formula<Test> {
  const { scope } = compiler;
  if (node.kind === 'prefix' && node.operator === 'not') {
    const operand = testOf(node.operand, compiler);
    return (frame) => negation(operand(frame));
  }
  if (node.kind === 'iterated' && (node.operator === 'forall' || node.operator === 'exists')) {
    return compiler.over(node.domain, ({ loop }) => {
      const body = testOf(node.body, compiler);
      return (frame) => junction(node.operator === 'exists', (visit) => loop(frame, () => visit(body(frame))));
    });
  }
  const [operator, operands] = node.kind === 'chain' ? [node.links[0].operator, operandsOf(node)] : ['', []];
  if (operator === 'and' || operator === 'or') {
    const parts = operands.map((part) => testOf(part, compiler));
    return (frame) => junction(operator === 'or', (visit) => parts.some((part) => visit(part(frame))));
  }
  const written = compiler.condition(node);
  if (operator in COMPARISONS)
    return compared(() => operands.map(compiler.value), operator as ComparisonOperator, written, scope);
  if (!operator.endsWith('in')) return compared(() => [compiler.value(node), () => 0], '<>', written, scope);
  if (operator.endsWith('within')) return written;
  // A price that moves at all may leave a set, or enter it.
  const parts = partsOf(operands[0]).map((part) => staysAsWritten(part, compiler));
  return (frame) => parts.map((part) => part(frame)).find((test) => typeof test !== 'boolean') ?? written(frame);
}

function watch(node: GmplNode, compile: () => Formula<Test>, { scope }: GmplCompiler): void {
  if (!scope.watched.has(node)) {
    const { result: test, reads } = scope.aside(compile);
    scope.watched.set(node, reads.length > 0 ? watched(scope.place(node), scope.around, test, reads) : undefined);
  }
  const condition = scope.watched.get(node);
  if (condition) scope.conditions.add(condition);
}

/** A condition of an `if` or of an indexing expression, on the written values. */
export function shapingCondition(node: GmplNode, compiler: GmplCompiler): Formula<boolean> {
  const holds = compiler.condition(node);
  watch(node, () => testOf(node, compiler), compiler);
  return holds;
}

/** The end of a range chooses the members before it, as a condition would. */
export function shapingNumber(node: GmplNode, compiler: GmplCompiler): Formula<number> {
  const number = compiler.number(node);
  watch(node, () => staysAsWritten(node, compiler), compiler);
  return number;
}

/** `if … then … else`, as the choice of one of its compiled branches. `none` stands for a missing `else`. */
export function compileChoice<Branch>(
  node: NodeOf<'if'>,
  compile: (node: GmplNode) => Branch,
  none: Branch,
  compiler: GmplCompiler,
): Formula<Branch> {
  const holds = shapingCondition(node.condition, compiler);
  const [then, otherwise] = [node.then, node.otherwise].map((part, at) =>
    part ? compiler.scope.inside(branch(holds, at === 0), () => compile(part)) : none,
  );
  return (frame) => (holds(frame) ? then : otherwise);
}
