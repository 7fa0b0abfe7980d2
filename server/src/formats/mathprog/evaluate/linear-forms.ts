import {
  added,
  constantTerm,
  dividedBy,
  opposite,
  scaledBy,
  summedOver,
  variableTerm,
  type LinearCode,
} from '../../../algebra/linear';
import { operandsOf, type GmplNode, type NodeOf } from '../syntax/tree';
import { compileChoice } from './choices';
import type { GmplCompiler } from './compiler';
import { isLinearOperator, OPERATIONS } from './functions';
import { entryFormula } from './references';
import type { GmplScope, VariableEntity } from './scope';

/** Whether a variable stands where a linear form may hold one. Anywhere else, compiling it as a number refuses it. */
export function isLinear(node: GmplNode, scope: GmplScope): boolean {
  const holds = (part: GmplNode | undefined): boolean => part !== undefined && isLinear(part, scope);
  switch (node.kind) {
    case 'reference':
      return !node.suffix && scope.entities.get(node.name.name)?.kind === 'variable';
    case 'if':
      return holds(node.then) || holds(node.otherwise);
    case 'prefix':
      return node.operator !== 'not' && holds(node.operand);
    case 'iterated':
      return node.operator === 'sum' && holds(node.body);
    case 'chain':
      return node.links[0].operator in OPERATIONS && operandsOf(node).some(holds);
    default:
      return false;
  }
}

export function compileLinear(node: GmplNode, compiler: GmplCompiler): LinearCode {
  const { scope } = compiler;
  if (isLinear(node, scope)) {
    switch (node.kind) {
      case 'reference': {
        const variable = scope.entities.get(node.name.name) as VariableEntity;
        const entry = entryFormula(node, variable, compiler);
        return variableTerm((frame) => variable.column(entry(frame)));
      }
      case 'if': {
        const chosen = compileChoice(node, compiler.linear, added([]), compiler);
        return (frame, scale, terms) => chosen(frame)(frame, scale, terms);
      }
      case 'prefix':
        return node.operator === '-' ? opposite(compiler.linear(node.operand)) : compiler.linear(node.operand);
      case 'iterated':
        return compiler.over(node.domain, ({ loop }) => summedOver(loop, compiler.linear(node.body)));
      case 'chain':
        return chain(node, compiler);
    }
  }
  return constantTerm(compiler.value(node), scope.place(node));
}

function chain(node: NodeOf<'chain'>, compiler: GmplCompiler): LinearCode {
  const { scope } = compiler;
  const split = isLinear(node.first, scope) ? -1 : node.links.findIndex(({ operand }) => isLinear(operand, scope));
  // The operands before the first variable make one number.
  const head =
    split > 0 ? { ...node, links: node.links.slice(0, split), end: node.links[split - 1].operand.end } : node.first;
  const links = node.links.slice(Math.max(split, 0));
  const odd = links.find(({ operator }) => !isLinearOperator(operator));
  if (odd) throw scope.fault(node, `'${odd.operator}' of a variable is not linear.`, 'nonlinear');
  if (links[0].operator === '+' || links[0].operator === '-') {
    const signed = links.map(({ operator, operand }) =>
      operator === '-' ? opposite(compiler.linear(operand)) : compiler.linear(operand),
    );
    return added([compiler.linear(head), ...signed]);
  }
  const factors = [{ operator: '*', operand: head }, ...links];
  const [form, second] = factors.filter(({ operand }) => isLinear(operand, scope));
  if (second || form.operator === '/') {
    throw scope.fault(
      node,
      `This ${(second ?? form).operator === '/' ? 'divides' : 'multiplies a variable'} by a variable, which is not linear.`,
      'nonlinear',
    );
  }
  return factors.reduceRight((linear, { operator, operand }) => {
    if (operand === form.operand) return linear;
    const factor = compiler.value(operand);
    return operator === '/'
      ? dividedBy(factor, linear, scope.place(operand))
      : scaledBy(factor, linear, scope.place(node));
  }, compiler.linear(form.operand));
}
