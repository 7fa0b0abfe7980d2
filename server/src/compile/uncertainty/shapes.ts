import { customShape } from '../../fuzzy/custom-shape';
import { BUILT_IN_SHAPES, LINEAR, type Shape } from '../../fuzzy/shape';
import { toNumber, type Exact } from '../../numbers/exact';
import type { Problems } from '../../syntax/diagnostic';
import { childrenOf, namesIn, type Expression, type Name, type Statement, type StatementOf } from '../../syntax/tree';
import { arityFault, evaluate, FLOATING, RATIONAL, SPELLED } from '../names/formula';
import { suggest } from '../../syntax/spelling';
import type { Scope } from '../names/scope';

/** Undefined for a shape whose definition has an error. */
export type Shapes = Map<string, Shape | undefined>;

function callsAreSound(expression: Expression, problems: Problems): boolean {
  const fault = expression.kind === 'call' && arityFault(expression.callee, expression.args.length);
  if (fault) problems.error('bad-shape', expression, fault);
  return !fault && childrenOf(expression).every((child) => callsAreSound(child, problems));
}

function defineShape(
  { name, parameter, body }: StatementOf<'shape'>,
  scope: Scope,
  problems: Problems,
): Shape | undefined {
  const others = namesIn(body).filter((used) => used.name !== parameter.name);
  const unknown = others.find((used) => !scope.constants.has(used.name));
  if (unknown) {
    const { hint, fixes } = suggest(unknown, [parameter.name, ...scope.constants.keys()]);
    const allowed = `'${parameter.name}', constants, min, max, abs, exp, log and sqrt`;
    return problems.error(
      'bad-shape',
      unknown,
      `'${unknown.name}' is unknown: a shape may use ${allowed}.${hint}`,
      fixes,
    );
  }
  if (others.some((used) => scope.constants.get(used.name) === undefined)) return undefined;
  if (!callsAreSound(body, problems)) return undefined;
  const valueOf = (used: Name, r: Exact): Exact => (used.name === parameter.name ? r : scope.constants.get(used.name)!);
  const shape = customShape(name.name, {
    key: evaluate(body, SPELLED, (used) => (used.name === parameter.name ? 'r' : SPELLED.of(valueOf(used, 0)))) ?? '',
    at: (r) => evaluate(body, FLOATING, (used) => toNumber(valueOf(used, r))) ?? NaN,
    exactAt: (r) => evaluate(body, RATIONAL, (used) => valueOf(used, r)),
  });
  return typeof shape === 'string' ? problems.error('bad-shape', body, `The shape '${name.name}' ${shape}.`) : shape;
}

export function defineShapes(statements: Statement[], scope: Scope, problems: Problems): Shapes {
  const shapes: Shapes = new Map(BUILT_IN_SHAPES.map((shape) => [shape.name, shape]));
  shapes.set('L', LINEAR).set('R', LINEAR);
  const own = new Set<string>();
  for (const statement of statements) {
    if (statement.kind === 'broken' && statement.meant === 'shape' && statement.declared[0]) {
      shapes.set(statement.declared[0].name, undefined);
    }
    if (statement.kind !== 'shape') continue;
    const { name } = statement.name;
    if (own.has(name)) problems.error('duplicate', statement.name, `The shape '${name}' is defined twice.`);
    else shapes.set(name, defineShape(statement, scope, problems));
    own.add(name);
  }
  return shapes;
}
