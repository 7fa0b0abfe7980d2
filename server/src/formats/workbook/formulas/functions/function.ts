import type { SheetCell } from '../../sheet';
import { BAD_VALUE, Failure } from '../failure';
import { Area, Areas, asNumeric, ValueArray, type SheetValue, type PlainValue, type Scalar } from '../operands';
import type { CellOperations } from '../operations';

/** What a function may ask of the formula that calls it. */
export interface Caller {
  readonly here: SheetCell;
  readonly operations: CellOperations;
  /** While the cells are unchanged, the very same block comes back for an area that is read often. */
  read(area: Area): ValueArray;
  total(area: Area): Scalar;
  /** Hears of an area in which text counts for nothing. */
  skipText(area: Area): void;
  /** What some text refers to. */
  referenceIn(text: string): SheetValue;
}

/**
 * `takes` has a letter for each operand. Those after `?` are optional, and those after `*` repeat.
 * - `v`: one value, which may be a failure. In an array formula the function is applied to each value of a range.
 * - `p`: the same, but it makes a choice, so it is plain. A failure is the result.
 * - `n`: the same as `p`, and a number.
 * - `r`: a reference, an array or a value, as it comes.
 * - `a`: the same, worked out as in an array formula.
 */
export interface SheetFunction {
  takes: string;
  run(operands: never, caller: Caller): SheetValue;
}

export type SheetFunctions = Record<string, SheetFunction>;

/** All that lies outside its `values` is empty. */
export function blockOf(operand: SheetValue, caller: Caller): ValueArray {
  if (operand instanceof Area) return caller.read(operand);
  if (operand instanceof ValueArray && operand.rest !== undefined) {
    caller.operations.spend(operand.height * operand.width);
    return operand.part(0, 0, operand.height, operand.width);
  }
  return operand instanceof ValueArray
    ? operand
    : new ValueArray(1, 1, [operand instanceof Areas ? BAD_VALUE : operand]);
}

/** The values of an array or a reference. None for a single value. */
export function valuesIn(operand: SheetValue, caller: Caller): Scalar[] | undefined {
  if (operand instanceof Areas) return operand.list.flatMap((area) => caller.read(area).values);
  return operand instanceof Area || operand instanceof ValueArray ? blockOf(operand, caller).values : undefined;
}

export const isNumberLike = (value: Scalar): value is Exclude<Scalar, string | boolean | undefined> =>
  typeof value === 'number' || typeof value === 'object';

/** As `SUM` takes them: in a range, text, truth values and empty cells are skipped. */
export function numbersIn(operands: SheetValue[], caller: Caller): ReturnType<typeof asNumeric>[] {
  return operands.flatMap((operand) => valuesIn(operand, caller)?.filter(isNumberLike) ?? asNumeric(operand as Scalar));
}

const plainBlocks = new WeakMap<ValueArray, ValueArray>();

/** A block as conditions and lookups see it: of plain values and Excel's own errors. */
export function writtenBlock(operand: SheetValue, caller: Caller): ValueArray | Failure {
  if (operand instanceof Failure) return operand;
  const block = blockOf(operand, caller);
  if (plainBlocks.has(block)) return plainBlocks.get(block)!;
  const values = block.values.map((value) => caller.operations.written(value));
  const lost = values.find((value) => value instanceof Failure && value.details.error === undefined);
  if (lost) return lost as Failure;
  plainBlocks.set(block, new ValueArray(block.height, block.width, values, block.rows, block.columns));
  return plainBlocks.get(block)!;
}

export type WrittenValue = PlainValue | Failure;
