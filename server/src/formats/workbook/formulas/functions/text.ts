import { BAD_VALUE, Failure } from '../failure';
import { asText, type SheetValue, type PlainValue, type Scalar } from '../operands';
import { valuesIn, type SheetFunctions } from './function';

/** Excel's limit for a cell. */
const MAX_TEXT_LENGTH = 32_767;

export function joined(values: PlainValue[]): string | Failure {
  const texts = values.map(asText);
  return texts.reduce((length, text) => length + text.length, 0) > MAX_TEXT_LENGTH ? BAD_VALUE : texts.join('');
}

const onText = (takes: string, apply: (text: string, ...counts: number[]) => Scalar): SheetFunctions[string] => ({
  takes,
  run: ([value, ...counts]: [PlainValue, ...number[]]) =>
    counts.some((count) => count < 0) ? BAD_VALUE : apply(asText(value), ...counts),
});

/** Enough to build the keys of lookups. */
export const TEXT_FUNCTIONS: SheetFunctions = {
  CONCATENATE: { takes: 'p*p', run: joined },
  CONCAT: {
    takes: 'r*r',
    run(operands: SheetValue[], caller) {
      const values = operands.flatMap((operand) => valuesIn(operand, caller) ?? [operand as Scalar]);
      const written = values.map((value) => caller.operations.written(value));
      return written.find((value) => value instanceof Failure) ?? joined(written as PlainValue[]);
    },
  },
  LEFT: onText('p?n', (text, count = 1) => text.slice(0, count)),
  RIGHT: onText('p?n', (text, count = 1) => text.slice(Math.max(0, text.length - Math.floor(count)))),
  MID: onText('pnn', (text, start, count) => (start < 1 ? BAD_VALUE : text.slice(start - 1).slice(0, count))),
  LEN: onText('p', (text) => text.length),
  TRIM: onText('p', (text) => text.split(' ').filter(Boolean).join(' ')),
  UPPER: onText('p', (text) => text.toUpperCase()),
  LOWER: onText('p', (text) => text.toLowerCase()),
};
