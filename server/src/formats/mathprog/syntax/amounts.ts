import { operandsOf, type GmplNode, type GmplStatement } from './tree';

/** The parts whose values make up that of a node. Subscripts, domains and conditions are none. */
function partsOf(node: GmplNode): GmplNode[] {
  switch (node.kind) {
    case 'call':
      return node.args;
    case 'tuple':
      return node.items;
    case 'iterated':
      return [node.body];
    case 'if':
      return node.otherwise ? [node.then, node.otherwise] : [node.then];
    case 'prefix':
      return [node.operand];
    case 'chain':
      return operandsOf(node);
    default:
      return [];
  }
}

const namesIn = (node: GmplNode): string[] =>
  node.kind === 'reference' ? [node.name.name] : partsOf(node).flatMap(namesIn);

/**
 * The parameters that look like limits: they are added to a constraint or a bound, and multiply no variable. Of a product
 * such as `demand * share` only the first counts, and a computed one is left to its inputs. It takes no evaluation.
 */
export function amountsIn(statements: GmplStatement[]): Set<string> {
  const declarations = statements.filter((one) => 'attributes' in one);
  const variables = new Set(declarations.filter(({ kind }) => kind === 'var').map(({ name }) => name.name));
  const formulas = new Map(
    declarations.flatMap(({ kind, name, attributes }) =>
      kind === 'param' ? [[name.name, attributes.find(({ word }) => word === ':=')?.value] as const] : [],
    ),
  );
  const [amounts, factors] = [new Set<string>(), new Set<string>()];
  const visit = (node: GmplNode, into: Set<string>): void => {
    if (node.kind === 'reference') {
      const [{ name }, formula] = [node.name, formulas.get(node.name.name)];
      if (!formulas.has(name) || into.has(name)) return;
      into.add(name);
      return formula && visit(formula, into);
    }
    const parts = partsOf(node);
    const isSum =
      node.kind !== 'call' &&
      (node.kind !== 'chain' || node.links.every(({ operator }) => operator === '+' || operator === '-'));
    if (isSum || into === factors) return parts.forEach((part) => visit(part, into));
    const names = parts.map(namesIn);
    const linear = names.findIndex((some) => some.some((name) => variables.has(name)));
    const first = names.findIndex((some) => some.some((name) => formulas.has(name)));
    if (linear >= 0) parts.forEach((part, at) => visit(part, at === linear ? into : factors));
    else if (node.kind === 'chain' && first >= 0 && node.links[first - 1]?.operator !== '/') visit(parts[first], into);
  };
  for (const statement of statements) {
    if (statement.kind === 'constraint') for (const side of statement.sides) visit(side, amounts);
    if (statement.kind === 'var') for (const { value } of statement.attributes) if (value) visit(value, amounts);
  }
  return new Set([...amounts].filter((name) => !factors.has(name) && !formulas.get(name)));
}
