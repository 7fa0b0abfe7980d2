import type * as Fx from '@borgar/fx/xlsx';
import { MAX_NESTING } from '../../../syntax/limits';
import { excelError, Failure, unknown } from './failure';
import { ValueArray, type Scalar } from './operands';

export type SheetReference =
  | { kind: 'cells'; sheet?: string; range: Fx.RangeA1 }
  | { kind: 'name'; sheet?: string; name: string }
  | { kind: 'table'; table: string; columns: string[]; sections: string[] };

export type FormulaNode =
  | SheetReference
  | { kind: 'value'; value: Scalar | ValueArray }
  | { kind: 'unary'; operator: string; operand: FormulaNode }
  /** Applied from the left. A sum of a thousand cells is one node, and so needs no deep stack. */
  | { kind: 'chain'; operands: FormulaNode[]; operators: string[] }
  | { kind: 'call'; name: string; operands: FormulaNode[] };

// eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when a model needs it
const loadFx = (): typeof Fx => require('@borgar/fx/xlsx');
let loaded: typeof Fx | undefined;
const fx = (): typeof Fx => (loaded ??= loadFx());

/** Excel allows 8,192 characters, and a file spells some functions longer. */
const MAX_LENGTH = 2 ** 15;
/** What is left of a reference when its cells or its sheet were deleted. */
const LOST_REFERENCE = /("[^"]*")|(?:'(?:[^']|'')*'!|[\p{L}\d_.[\]]{1,99}!)?#REF!(?:#REF!|[$A-Z\d:]*)/gu;
export const TOO_DEEP = new Failure('too-deep', 'has a formula that is too long, or nested too deep');

const constant = (value: Scalar | ValueArray): FormulaNode => ({ kind: 'value', value });
const functionName = (name: string): string => name.toUpperCase().replace(/^(?:_XLFN\.|_XLWS\.)+/, '');
const isElsewhere = ({ workbookName }: { workbookName?: string }): boolean => !!workbookName && workbookName !== '0';

/** Reads an address, a name or a part of a table. */
function referenceOf(text: string): FormulaNode {
  const [plain, inTable] = text.endsWith(']') ? [undefined, fx().parseStructRef(text)] : [fx().parseA1Ref(text)];
  if (isElsewhere(plain ?? inTable ?? {})) return constant(unknown('reads another workbook'));
  if (inTable) return { kind: 'table', table: '', columns: [], sections: [], ...inTable };
  if (!plain) return constant(new Failure('import-unsupported', `has the reference ${text}, which is not understood`));
  const sheet = plain.sheetName || undefined;
  return 'range' in plain ? { kind: 'cells', sheet, range: plain.range } : { kind: 'name', sheet, name: plain.name };
}

function nodeOf(node: Fx.Node | null, depth: number): FormulaNode {
  const tree = node as Fx.AstExpression | null;
  if (depth > 2 * MAX_NESTING) return constant(TOO_DEEP);
  const inner = (one: Fx.Node | null): FormulaNode => nodeOf(one, depth + 1);
  switch (tree?.type) {
    case undefined:
      return constant(undefined);
    case 'Literal':
      return constant(tree.value);
    case 'ErrorLiteral':
      return constant(excelError(tree.value));
    case 'ReferenceIdentifier':
      return referenceOf(tree.value);
    case 'UnaryExpression':
      return { kind: 'unary', operator: tree.operator, operand: inner(tree.arguments[0]) };
    case 'BinaryExpression': {
      const [operands, operators]: [FormulaNode[], string[]] = [[], []];
      let left: Fx.Node = tree;
      for (; fx().isBinaryNode(left); left = left.arguments[0]) {
        operands.push(inner(left.arguments[1]));
        operators.push(left.operator);
      }
      return { kind: 'chain', operands: [inner(left), ...operands.reverse()], operators: operators.reverse() };
    }
    case 'ArrayExpression': {
      const values = tree.elements.flat().map((element) => (inner(element) as { value: Scalar }).value);
      return constant(new ValueArray(tree.elements.length, tree.elements[0].length, values));
    }
    case 'CallExpression': {
      const name = 'name' in tree.callee ? functionName(tree.callee.name) : 'LAMBDA';
      return { kind: 'call', name, operands: tree.arguments.map(inner) };
    }
    case 'LetExpression': {
      const pairs = tree.declarations.flatMap(({ id, init }) => [referenceOf(id.name), inner(init)]);
      return { kind: 'call', name: 'LET', operands: [...pairs, inner(tree.body)] };
    }
    default:
      return constant(unknown('uses LAMBDA'));
  }
}

function tokensOf(text: string): Fx.Token[] {
  const mended = text.includes('#REF!')
    ? text.replace(LOST_REFERENCE, (_, quoted?: string) => quoted ?? '#REF!')
    : text;
  return fx().tokenize(mended.trim());
}

/** Never throws: a formula that cannot be read has a failure as its value. */
export function parseFormula(text: string): FormulaNode {
  if (text.length > MAX_LENGTH) return constant(TOO_DEEP);
  try {
    return nodeOf(fx().parse(tokensOf(text), { looseRefCalls: true }), 0);
  } catch (error) {
    return constant(error instanceof RangeError ? TOO_DEEP : unknown('has a formula in a form'));
  }
}

/** All that a formula refers to, on every branch, and even if it cannot be parsed. None if it computes addresses. */
export function referencesOf(text: string): FormulaNode[] | undefined {
  const tokens = tokensOf(text);
  const computesAddress = (token: Fx.Token): boolean =>
    fx().isFunction(token) ? ['OFFSET', 'INDIRECT'].includes(functionName(token.value)) : token.value === ':';
  if (tokens.some(computesAddress)) return undefined;
  return tokens.flatMap((token, at): FormulaNode[] => {
    // A function may be a name for a LAMBDA, which reads cells of its own.
    if (fx().isFunction(token)) return [{ kind: 'name', name: token.value }];
    if (!fx().isReference(token)) return [];
    const isSpill = tokens[at + 1]?.value === '#' || /ANCHORARRAY$/i.test(tokens[at - 2]?.value ?? '');
    const operand = referenceOf(token.value);
    return [isSpill ? { kind: 'unary', operator: '#', operand } : operand];
  });
}
