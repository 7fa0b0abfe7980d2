import { BAD_VALUE, Failure, isExcelError, NOT_FOUND } from '../failure';
import { asNumeric, asTruth, comparePlain, type SheetValue, type PlainValue, type Scalar } from '../operands';
import { isNumberLike, valuesIn, type Caller, type SheetFunctions } from './function';

export function truthOf(value: Scalar, { operations }: Caller): boolean | Failure {
  return typeof value === 'object' ? operations.decide(value, 0, (order) => order !== 0) : asTruth(value);
}

const connective = (join: (truths: boolean[]) => boolean): SheetFunctions[string] => ({
  takes: 'r*r',
  run(operands: SheetValue[], caller) {
    const counts = (value: Scalar): boolean => value !== undefined && typeof value !== 'string';
    const values = operands.flatMap((operand) => valuesIn(operand, caller)?.filter(counts) ?? [operand as Scalar]);
    const truths = values.map((value) => truthOf(value, caller));
    return (
      truths.find((truth) => truth instanceof Failure) ?? (truths.length > 0 ? join(truths as boolean[]) : BAD_VALUE)
    );
  },
});

/** What cannot be followed is not known to be an error or a number. */
const test = (holds: (value: Scalar) => boolean): SheetFunctions[string] => ({
  takes: 'v',
  run: ([value]: Scalar[]) =>
    value instanceof Failure && !isExcelError(value) && value.details.written === undefined ? value : holds(value),
});

const isNotFound = (value: Scalar): boolean => value instanceof Failure && value.details.error === '#N/A';

/** `pairs` has a case, its result, the next case, and so on. One more is for all other cases. */
function firstCase(pairs: Scalar[], applies: (value: Scalar) => boolean | Failure): Scalar {
  for (let at = 0; at + 1 < pairs.length; at += 2) {
    const truth = applies(pairs[at]);
    if (truth) return truth instanceof Failure ? truth : pairs[at + 1];
  }
  return pairs.length % 2 === 1 ? pairs.at(-1) : NOT_FOUND;
}

export const LOGIC_FUNCTIONS: SheetFunctions = {
  TRUE: { takes: '', run: () => true },
  FALSE: { takes: '', run: () => false },
  NA: { takes: '', run: () => NOT_FOUND },
  AND: connective((truths) => truths.every(Boolean)),
  OR: connective((truths) => truths.some(Boolean)),
  NOT: {
    takes: 'p',
    run: ([value]: PlainValue[]) => (asTruth(value) instanceof Failure ? BAD_VALUE : !asTruth(value)),
  },
  IFERROR: { takes: 'vv', run: ([value, other]: Scalar[]) => (isExcelError(value) ? other : value) ?? 0 },
  IFNA: { takes: 'vv', run: ([value, other]: Scalar[]) => (isNotFound(value) ? other : value) ?? 0 },
  IFS: { takes: 'vv*vv', run: (pairs: Scalar[], caller) => firstCase(pairs, (value) => truthOf(value, caller)) },
  SWITCH: {
    takes: 'pvv*v',
    run: ([wanted, ...pairs]: Scalar[], { operations }) =>
      firstCase(pairs, (value) => {
        const written = operations.written(value);
        return written instanceof Failure ? written : comparePlain(written, wanted as PlainValue) === 0;
      }),
  },
  CHOOSE: {
    takes: 'nr*r',
    run: ([at, ...options]: [number, ...SheetValue[]]) =>
      at >= 1 && at < options.length + 1 ? options[Math.floor(at) - 1] : BAD_VALUE,
  },
  ISNUMBER: test((value) => isNumberLike(value) && !isExcelError(value)),
  ISTEXT: test((value) => typeof value === 'string'),
  ISBLANK: test((value) => value === undefined),
  ISERROR: test(isExcelError),
  ISNA: test(isNotFound),
  N: { takes: 'v', run: ([value]: Scalar[]) => (typeof value === 'string' ? 0 : asNumeric(value)) },
  VALUE: { takes: 'v', run: ([value]: Scalar[]) => (typeof value === 'boolean' ? BAD_VALUE : asNumeric(value)) },
};
