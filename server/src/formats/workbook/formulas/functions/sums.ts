import type { Numeric } from '../combination';
import { BAD_VALUE, Failure, isExcelError, notLinear, unknown } from '../failure';
import { Area, asNumeric, ValueArray, type SheetValue, type Scalar } from '../operands';
import { blockOf, isNumberLike, numbersIn, valuesIn, type Caller, type SheetFunctions } from './function';

type Numbers = (Numeric | Failure)[];

export const average = (numbers: Numbers, { operations }: Caller): Scalar =>
  operations.divide(operations.sum(numbers), numbers.length);

const product = (numbers: Numbers, { operations }: Caller): Scalar =>
  numbers.length > 0 ? numbers.reduce((a, b) => operations.multiply(a, b)) : 0;

/** The greatest or, with the sign -1, the least as typed. It stays tied to its cell. */
export function extreme(numbers: Numbers, sign: number, { operations }: Caller): Scalar {
  if (numbers.length < 2) return numbers[0] ?? 0;
  let [best, size]: [Scalar, number] = [0, -Infinity];
  for (const number of numbers) {
    const written = operations.asTyped(number) as number | Failure;
    if (written instanceof Failure)
      return number instanceof Failure
        ? number
        : notLinear(`takes the ${sign > 0 ? 'MAX' : 'MIN'} of values that depend on decisions`);
    if (sign * written > size) [best, size] = [number, sign * written];
  }
  for (const number of numbers) if (number !== best) operations.decide(best, number, (order) => sign * order >= 0);
  return best;
}

function counter(counts: (value: Scalar) => boolean): (values: Scalar[]) => Scalar {
  return (values) =>
    values.find((value) => value instanceof Failure && !isExcelError(value)) ?? values.filter(counts).length;
}
const countNumbers = counter((value) => isNumberLike(value) && !isExcelError(value));
const countFilled = counter((value) => value !== undefined);

function sumProduct(operands: SheetValue[], caller: Caller): Scalar {
  const { operations } = caller;
  for (const operand of operands) if (operand instanceof Area) caller.skipText(operand);
  const held = operands.map((operand) => (operand instanceof ValueArray ? operand : blockOf(operand, caller)));
  const endsInZeros = held.some(({ rest }) => !rest) && !held.some(({ rest }) => rest instanceof Failure);
  const blocks = endsInZeros ? held : held.map((block) => blockOf(block, caller));
  const [{ height, width }] = blocks;
  if (blocks.some((block) => block.height !== height || block.width !== width)) {
    const failure = operands.find((operand) => operand instanceof Failure);
    return failure ?? new Failure('bad-cell', 'has ranges of different shapes in SUMPRODUCT', BAD_VALUE.details);
  }
  const [rows, columns] = [Math.max(...blocks.map((one) => one.rows)), Math.max(...blocks.map((one) => one.columns))];
  operations.spend(rows * columns);
  const products = ValueArray.of(rows, columns, (row, column) => {
    const factors = blocks.map((block) => block.at(row, column)).map((value) => (isNumberLike(value) ? value : 0));
    return factors.includes(0) ? (factors.find(isExcelError) ?? 0) : product(factors, caller);
  });
  return operations.sum(products.values as Numbers);
}

function matrixProduct(operands: SheetValue[], caller: Caller): SheetValue {
  const { operations } = caller;
  const [a, b] = operands.map((operand) => blockOf(operand, caller));
  if (a.width !== b.height) return operands.find((operand) => operand instanceof Failure) ?? BAD_VALUE;
  operations.spend(a.height * a.width * b.width);
  const numberAt = (block: ValueArray, row: number, column: number): Numbers[number] => {
    const value = block.at(row, column);
    return isNumberLike(value)
      ? value
      : new Failure('bad-cell', 'has text or an empty cell in MMULT', BAD_VALUE.details);
  };
  return ValueArray.of(a.height, b.width, (row, column) =>
    operations.sum(
      Array.from({ length: a.width }, (_, at) => operations.multiply(numberAt(a, row, at), numberAt(b, at, column))),
    ),
  );
}

const SUBTOTALS: Record<number, (values: Scalar[], caller: Caller) => Scalar> = {
  1: (values, caller) => average(values.filter(isNumberLike), caller),
  2: countNumbers,
  3: countFilled,
  4: (values, caller) => extreme(values.filter(isNumberLike), 1, caller),
  5: (values, caller) => extreme(values.filter(isNumberLike), -1, caller),
  6: (values, caller) => product(values.filter(isNumberLike), caller),
  9: (values, { operations }) => operations.sum(values.filter(isNumberLike)),
};

/** It skips other subtotals. Codes over 100 skip all hidden rows, and the others only those that a filter hides. */
function subtotal([code, ...areas]: [number, ...SheetValue[]], caller: Caller): Scalar {
  const values: Scalar[] = [];
  for (const area of areas) {
    if (!(area instanceof Area)) return area instanceof Failure ? area : BAD_VALUE;
    const { sheet, top, left } = area;
    const block = caller.read(area);
    for (let row = 0; row < block.rows; row++) {
      if (sheet.hiddenRows.has(top + row)) {
        if (code < 100) return unknown('uses SUBTOTAL on rows that a filter may hide');
        continue;
      }
      for (let column = 0; column < block.columns; column++) {
        const text = sheet.formulas[top + row]?.[left + column]?.source?.text ?? '';
        if (!/SUBTOTAL\(/i.test(text)) values.push(block.at(row, column));
      }
    }
  }
  return SUBTOTALS[code % 100]?.(values, caller) ?? unknown(`uses SUBTOTAL ${code}`);
}

const ofNumbers = (run: (numbers: Numbers, caller: Caller) => Scalar): SheetFunctions[string] => ({
  takes: 'r*r',
  run: (operands: SheetValue[], caller) => run(numbersIn(operands, caller), caller),
});

export const SUM_FUNCTIONS: SheetFunctions = {
  SUM: {
    takes: 'r*r',
    run: (operands: SheetValue[], caller) =>
      caller.operations.sum(
        operands.flatMap((one) => (one instanceof Area ? asNumeric(caller.total(one)) : numbersIn([one], caller))),
      ),
  },
  SUMPRODUCT: { takes: 'a*a', run: sumProduct },
  MMULT: { takes: 'aa', run: matrixProduct },
  SUBTOTAL: { takes: 'nr*r', run: subtotal },
  AVERAGE: ofNumbers(average),
  PRODUCT: ofNumbers(product),
  MAX: ofNumbers((numbers, caller) => extreme(numbers, 1, caller)),
  MIN: ofNumbers((numbers, caller) => extreme(numbers, -1, caller)),
  COUNT: ofNumbers(countNumbers),
  COUNTA: {
    takes: 'r*r',
    run: (operands: SheetValue[], caller) =>
      countFilled(operands.flatMap((one) => valuesIn(one, caller) ?? [one as Scalar])),
  },
};
