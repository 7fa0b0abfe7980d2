import type { CellPosition } from '../address';
import type { SheetCell } from '../sheet';
import { looseName, type DefinedName, type Workbook } from '../workbook';
import { Combination } from './combination';
import { BAD_REFERENCE, BAD_VALUE, Failure, NOT_FOUND, unknown } from './failure';
import { ARITHMETIC_FUNCTIONS } from './functions/arithmetic';
import { CRITERIA_FUNCTIONS } from './functions/criteria';
import type { Caller, SheetFunction } from './functions/function';
import { LOGIC_FUNCTIONS, truthOf } from './functions/logic';
import { LOOKUP_FUNCTIONS } from './functions/lookups';
import { SUM_FUNCTIONS } from './functions/sums';
import { joined, TEXT_FUNCTIONS } from './functions/text';
import {
  Area,
  Areas,
  asNumeric,
  ValueArray,
  type PlainValue,
  COMPARISONS,
  type SheetValue,
  type Scalar,
} from './operands';
import type { CellOperations } from './operations';
import { parseFormula, TOO_DEEP, type FormulaNode } from './parse';
import { areaInTable, areaOfCells, cellInLine, joinAreas, spillOf } from './references';

/** Where a formula gets the values of cells. */
export interface CellSource extends Pick<Caller, 'operations' | 'read' | 'total' | 'skipText'> {
  readonly book: Workbook;
  valueAt(cell: SheetCell): Scalar;
}

type FormulaNodeOf<Kind> = Extract<FormulaNode, { kind: Kind }>;

const FUNCTIONS = new Map<string, SheetFunction>(
  [SUM_FUNCTIONS, CRITERIA_FUNCTIONS, ARITHMETIC_FUNCTIONS, LOGIC_FUNCTIONS, TEXT_FUNCTIONS, LOOKUP_FUNCTIONS].flatMap(
    Object.entries<SheetFunction>,
  ),
);
const DEEPEST = 400;
const NO_SHIFT = { row: 0, column: 0 };
const trees = new WeakMap<object, FormulaNode>();

/** Each formula and name is parsed once, however often it is worked out. */
export function treeOf(owner: object, text: string): FormulaNode {
  if (!trees.has(owner)) trees.set(owner, parseFormula(text));
  return trees.get(owner)!;
}

/** How a function takes each of so many operands. None if it does not take that many. */
function lettersFor(takes: string, count: number): string | undefined {
  const [, needed, optional = '', repeated] = /^(\w*)(?:\?(\w+))?(?:\*(\w+))?$/.exec(takes)!;
  const more = count - needed.length;
  if (more < 0 || (repeated ? more % repeated.length !== 0 : more > optional.length)) return undefined;
  return needed + (repeated ? repeated.repeat(more / repeated.length) : optional);
}

/** An array of one row or column serves every row or column. */
export function broadcastAt(value: Scalar | ValueArray, row: number, column: number): Scalar {
  if (!(value instanceof ValueArray)) return value;
  const [down, across] = [value.height > 1 ? row : 0, value.width > 1 ? column : 0];
  return down < value.height && across < value.width ? value.at(down, across) : NOT_FOUND;
}

/** Works out the formula of one cell. `isArray` says whether ranges are taken whole where one value is expected. */
export class Evaluation implements Caller {
  readonly operations: CellOperations;
  private depth = 0;
  private locals?: Map<string, SheetValue>;

  constructor(
    private readonly cells: CellSource,
    readonly here: SheetCell,
    private shift: CellPosition = NO_SHIFT,
  ) {
    this.operations = cells.operations;
  }

  read(area: Area): ValueArray {
    return this.cells.read(area);
  }

  total(area: Area): Scalar {
    return this.cells.total(area);
  }

  skipText(area: Area): void {
    this.cells.skipText(area);
  }

  referenceIn(text: string): SheetValue {
    const node = parseFormula(text);
    const isReference = node.kind === 'cells' || node.kind === 'name' || node.kind === 'table';
    return isReference ? this.shifted(NO_SHIFT, node, true) : BAD_REFERENCE;
  }

  definitionOf({ sheet, name }: FormulaNodeOf<'name'>): DefinedName | undefined {
    const { book } = this.cells;
    const scope = sheet === undefined ? this.here.sheet.index : book.findSheet(sheet)?.index;
    return book.nameIn(scope, name) ?? book.nameIn(undefined, name);
  }

  operand(node: FormulaNode, isArray: boolean): SheetValue {
    this.operations.spend(1);
    if (this.depth >= DEEPEST) return TOO_DEEP;
    this.depth++;
    const operand = this.operandOf(node, isArray);
    this.depth--;
    return operand;
  }

  value(node: FormulaNode, isArray: boolean): Scalar | ValueArray {
    return this.valueOf(this.operand(node, isArray), isArray);
  }

  private valueOf(operand: SheetValue, isArray: boolean): Scalar | ValueArray {
    if (!(operand instanceof Area)) return operand instanceof Areas ? BAD_VALUE : operand;
    if (isArray && operand.height * operand.width > 1) return this.read(operand);
    const cell = cellInLine(operand, this.here);
    return cell instanceof Failure ? cell : this.cells.valueAt({ sheet: cell.sheet, row: cell.top, column: cell.left });
  }

  private operandOf(node: FormulaNode, isArray: boolean): SheetValue {
    switch (node.kind) {
      case 'value':
        return node.value;
      case 'cells':
        return areaOfCells(node, this.here, this.shift, this.cells.book);
      case 'table':
        return areaInTable(node, this.here, this.cells.book);
      case 'name':
        return this.named(node);
      case 'unary':
        return this.unary(node, isArray);
      case 'chain':
        return node.operators.reduce(
          (left: SheetValue, operator, at) =>
            this.binary(operator, left, this.operand(node.operands[at + 1], isArray), isArray),
          this.operand(node.operands[0], isArray),
        );
      case 'call':
        return this.call(node, isArray);
    }
  }

  /** The references in a name are written as from A1. */
  private named(node: FormulaNodeOf<'name'>): SheetValue {
    if (this.locals?.has(looseName(node.name))) return this.locals.get(looseName(node.name));
    const name = this.definitionOf(node);
    if (name) return this.shifted(this.here, treeOf(name, name.formula), true);
    return areaInTable({ kind: 'table', table: node.name, columns: [], sections: [] }, this.here, this.cells.book);
  }

  shifted(shift: CellPosition, node: FormulaNode, isArray: boolean): SheetValue {
    const before = this.shift;
    this.shift = shift;
    const operand = this.operand(node, isArray);
    this.shift = before;
    return operand;
  }

  private unary({ operator, operand }: FormulaNodeOf<'unary'>, isArray: boolean): SheetValue {
    if (operator === '#') return spillOf(this.operand(operand, isArray));
    if (operator === '@') return broadcastAt(this.value(operand, false), 0, 0);
    const value = this.value(operand, isArray);
    return operator === '+'
      ? value
      : this.binary(operator === '%' ? '/' : '*', value, operator === '%' ? 100 : -1, isArray);
  }

  private binary(operator: string, left: SheetValue, right: SheetValue, isArray: boolean): SheetValue {
    if (':, '.includes(operator)) return joinAreas(operator, left, right);
    const values = [this.valueOf(left, isArray), this.valueOf(right, isArray)];
    return this.each(values, ([a, b]) => this.apply(operator, a, b));
  }

  private apply(operator: string, a: Scalar, b: Scalar): Scalar {
    const { operations } = this;
    if (operator === '+') return operations.sum([asNumeric(a), asNumeric(b)]);
    if (operator === '-') return operations.subtract(asNumeric(a), asNumeric(b));
    if (operator === '*') return operations.multiply(asNumeric(a), asNumeric(b));
    if (operator === '/') return operations.divide(asNumeric(a), asNumeric(b));
    if (operator === '^') return operations.power(asNumeric(a), asNumeric(b));
    if (operator === '&') {
      const texts = [a, b].map((value) => operations.written(value));
      return texts.find((text) => text instanceof Failure) ?? joined(texts as PlainValue[]);
    }
    // No number equals a text, so `IF(B2 = "", 0, …)` does not depend on the size of B2.
    const sized = (value: Scalar, other: Scalar): Scalar =>
      typeof other === 'string' && value instanceof Combination ? 0 : value;
    return operations.decide(sized(a, b), sized(b, a), COMPARISONS[operator]);
  }

  /** Applies something to single values, or to each place of some arrays. */
  private each(values: (Scalar | ValueArray)[], apply: (values: Scalar[]) => SheetValue): SheetValue {
    const blocks = values.filter((value) => value instanceof ValueArray);
    if (blocks.length === 0) return apply(values as Scalar[]);
    const [height, width] = [Math.max(...blocks.map((one) => one.height)), Math.max(...blocks.map((one) => one.width))];
    const valueAt = (row: number, column: number): Scalar =>
      broadcastAt(this.valueOf(apply(values.map((value) => broadcastAt(value, row, column))), true), 0, 0);
    // Below all that is filled, as in `(A:A = 1) * B:B`, every row gives the same.
    const areAlike = blocks.every((one) => one.height === height && one.width === width);
    const rows = areAlike ? Math.max(...blocks.map((one) => one.rows)) : height;
    this.operations.spend(rows * width);
    const rest = rows < height ? valueAt(rows, 0) : undefined;
    return new ValueArray(height, width, ValueArray.of(rows, width, valueAt).values, rows, width, rest);
  }

  private call(node: FormulaNodeOf<'call'>, isArray: boolean): SheetValue {
    const { name, operands: nodes } = node;
    if (name === 'IF' && nodes.length >= 2) return this.choice(nodes, isArray);
    if (name === 'LET' && nodes.length % 2 === 1) return this.let(nodes, isArray);
    if (name === 'SINGLE' && nodes.length === 1)
      return this.unary({ kind: 'unary', operator: '@', operand: nodes[0] }, false);
    const called = FUNCTIONS.get(name);
    const letters = called && lettersFor(called.takes, nodes.length);
    if (!called || letters === undefined) return unknown(`uses ${name}${called ? ' in a way' : ''}`);
    const isWhole = (at: number): boolean => letters[at] === 'r' || letters[at] === 'a';
    const operands = nodes.map((one, at) =>
      isWhole(at) ? this.operand(one, isArray || letters[at] === 'a') : this.value(one, isArray),
    );
    const singles = operands.map((operand, at) => (isWhole(at) ? undefined : (operand as Scalar | ValueArray)));
    return this.each(singles, (values) => {
      const taken = values.map((value, at) => (isWhole(at) ? operands[at] : this.taken(value, letters[at], nodes[at])));
      const stops = (one: SheetValue, at: number): boolean => one instanceof Failure && 'pn'.includes(letters[at]);
      return taken.find(stops) ?? called.run(taken as never, this);
    });
  }

  private taken(value: Scalar, letter: string, node: FormulaNode): Scalar {
    const isLeftOut = node.kind === 'value' && node.value === undefined;
    if (letter === 'v' || isLeftOut) return value;
    return this.operations.written(letter === 'n' ? asNumeric(value) : value);
  }

  /** The branch that is not taken is not read. */
  private choice([condition, ...branches]: FormulaNode[], isArray: boolean): SheetValue {
    const tested = this.value(condition, isArray);
    if (!(tested instanceof ValueArray)) {
      const truth = truthOf(tested, this);
      if (truth instanceof Failure) return truth;
      return truth || branches[1] ? (this.operand(branches[truth ? 0 : 1], isArray) ?? 0) : false;
    }
    const [first, second = false] = branches.map((branch) => this.value(branch, isArray) ?? 0);
    return this.each([tested, first, second], ([value, yes, no]) => {
      const truth = truthOf(value, this);
      return truth instanceof Failure ? truth : ((truth ? yes : no) ?? 0);
    });
  }

  private let(nodes: FormulaNode[], isArray: boolean): SheetValue {
    const outer = this.locals;
    const locals = (this.locals = new Map(outer));
    for (let at = 0; at + 1 < nodes.length; at += 2) {
      const node = nodes[at];
      if (node.kind === 'name') locals.set(looseName(node.name), this.operand(nodes[at + 1], true));
    }
    const result = this.operand(nodes.at(-1)!, isArray);
    this.locals = outer;
    return result;
  }
}
