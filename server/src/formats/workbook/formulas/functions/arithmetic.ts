import { to15Digits, type Numeric } from '../combination';
import { DIVISION_BY_ZERO, Failure, notLinear } from '../failure';
import { asNumeric, type SheetValue, type Scalar } from '../operands';
import { numbersIn, type Caller, type SheetFunctions } from './function';

/** Halves go away from zero, and 2.675 is taken as it is written. */
const rounding =
  (round: (size: number) => number) =>
  ([value, digits = 0]: number[]): number => {
    const places = Math.trunc(digits);
    const whole = round(to15Digits(Math.abs(value) * 10 ** places));
    return Math.sign(value) * (places < 0 ? whole * 10 ** -places : whole / 10 ** places);
  };

const toMultiple =
  (round: (count: number) => number) =>
  ([value, step]: number[]): number =>
    step === 0 ? 0 : to15Digits(round(to15Digits(value / step)) * step);

const NOT_LINEAR: Record<string, [takes: string, apply: (values: number[]) => number | Failure]> = {
  ROUND: ['vv', rounding(Math.round)],
  ROUNDUP: ['vv', rounding(Math.ceil)],
  ROUNDDOWN: ['vv', rounding(Math.floor)],
  TRUNC: ['v?v', rounding(Math.floor)],
  INT: ['v', ([x]) => Math.floor(to15Digits(x))],
  CEILING: ['vv', toMultiple(Math.ceil)],
  FLOOR: ['vv', toMultiple(Math.floor)],
  MOD: ['vv', ([x, y]) => (y === 0 ? DIVISION_BY_ZERO : x - y * Math.floor(x / y))],
  SIGN: ['v', ([x]) => Math.sign(x)],
  SQRT: ['v', ([x]) => Math.sqrt(x)],
  EXP: ['v', ([x]) => Math.exp(x)],
  LN: ['v', ([x]) => Math.log(x)],
  LOG10: ['v', ([x]) => Math.log10(x)],
  LOG: ['v?v', ([x, base = 10]) => Math.log10(x) / Math.log10(base)],
  PI: ['', () => Math.PI],
};

function absolute([value]: Scalar[], { operations }: Caller): Scalar {
  const number = asNumeric(value);
  const isNegative = operations.decide(number, 0, (order) => order < 0);
  if (!(isNegative instanceof Failure)) return operations.multiply(isNegative ? -1 : 1, number);
  return number instanceof Failure ? number : notLinear('takes ABS of a value that depends on a decision');
}

function presentValue([rate, ...flows]: SheetValue[], caller: Caller): Scalar {
  const { operations } = caller;
  const discounted = (flow: Numeric | Failure, at: number): Numeric | Failure =>
    operations.multiply(
      flow,
      operations.nonlinear('discounts at', [rate as Scalar], ([r]) => (1 + r) ** -(at + 1)),
    );
  return operations.sum(numbersIn(flows, caller).map(discounted));
}

/** The weights of a present value, a payment and a future value, in the sum that is 0 for every annuity. */
function annuityWeights([rate, periods, isInAdvance]: number[]): number[] {
  const growth = (1 + rate) ** periods;
  return [growth, rate === 0 ? periods : ((isInAdvance ? 1 + rate : 1) * (growth - 1)) / rate, 1];
}

/** Finds one of those three from the two that are given, in which it is linear. */
const annuity = (sought: number, given: number[]): SheetFunctions[string] => ({
  takes: 'vvv?vv',
  run([rate, periods, first, second, type]: Scalar[], { operations }) {
    const share = (part: number) => (terms: number[]) => -annuityWeights(terms)[part] / annuityWeights(terms)[sought];
    const term = (amount: Scalar, at: number): Numeric | Failure =>
      operations.multiply(
        asNumeric(amount),
        operations.nonlinear('compounds with', [rate, periods, type], share(given[at])),
      );
    return operations.sum([first, second].map(term));
  },
});

export const ARITHMETIC_FUNCTIONS: SheetFunctions = {
  ...Object.fromEntries(
    Object.entries(NOT_LINEAR).map(([name, [takes, apply]]): [string, SheetFunctions[string]] => [
      name,
      { takes, run: (values: Scalar[], { operations }) => operations.nonlinear(`takes ${name} of`, values, apply) },
    ]),
  ),
  ABS: { takes: 'v', run: absolute },
  POWER: { takes: 'vv', run: ([a, b]: Scalar[], { operations }) => operations.power(asNumeric(a), asNumeric(b)) },
  NPV: { takes: 'vr*r', run: presentValue },
  PV: annuity(0, [1, 2]),
  PMT: annuity(1, [0, 2]),
  FV: annuity(2, [1, 0]),
};
