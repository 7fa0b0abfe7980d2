import { BAD_VALUE, Failure, unknown } from '../failure';
import {
  Area,
  comparePlain,
  COMPARISONS,
  isLocalNumber,
  numberInText,
  type ValueArray,
  type SheetValue,
  type PlainValue,
  type Scalar,
} from '../operands';
import { average, extreme } from './sums';
import { blockOf, isNumberLike, writtenBlock, type Caller, type SheetFunctions, type WrittenValue } from './function';
import { findLoosely, hasWildcards, wildcardTest } from './matching';

interface Criterion {
  test(value: WrittenValue): boolean;
  /** The one value that passes, if it is so simple. */
  only?: PlainValue;
}

function criterionOf(given: PlainValue): Criterion | Failure {
  const [, sign = '', text] = typeof given === 'string' ? /^(<=|>=|<>|[<>=])?([^]*)$/.exec(given)! : [];
  const isTruth = text !== undefined && /^(?:true|false)$/i.test(text);
  const wanted = text === undefined ? (given ?? 0) : isTruth ? text.length === 4 : (numberInText(text) ?? text);
  if (!['', '=', '<>'].includes(sign)) {
    if (typeof wanted === 'string' && isLocalNumber(wanted)) return unknown(`compares with the text "${wanted}"`);
    return {
      test: (value) => typeof value === typeof wanted && COMPARISONS[sign](comparePlain(value as PlainValue, wanted)),
    };
  }
  const fits = hasWildcards(wanted) ? wildcardTest(wanted) : undefined;
  const equals = (value: WrittenValue): boolean => {
    if (wanted === '') return value === undefined || (sign === '' && value === '');
    if (fits) return typeof value === 'string' && fits(value);
    const read = typeof value === 'string' && sign !== '<>' ? (numberInText(value) ?? value) : value;
    return typeof read === typeof wanted && comparePlain(read as PlainValue, wanted) === 0;
  };
  if (sign === '<>') return { test: (value) => !equals(value) };
  return { test: equals, only: fits || wanted === '' ? undefined : wanted };
}

interface Matches {
  /** Rows and columns. */
  places: [number, number][];
  /** How many more pass, in the empty part of the sheet. */
  beyond: number;
}

/** `pairs` has a range, its criterion, the next range, and so on. */
function matchesOf(pairs: SheetValue[], caller: Caller, target?: ValueArray): Matches | Failure {
  const tests: (Criterion & { block: ValueArray })[] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const [block, criterion] = [writtenBlock(pairs[at], caller), criterionOf(pairs[at + 1] as PlainValue)];
    if (block instanceof Failure) return block;
    if (criterion instanceof Failure) return criterion;
    tests.push({ block, ...criterion });
  }
  const blocks = [...tests.map(({ block }) => block), ...(target ? [target] : [])];
  const [{ height, width }] = blocks;
  if (blocks.some((block) => block.height !== height || block.width !== width)) return BAD_VALUE;
  const [rows, columns] = [Math.max(...blocks.map((one) => one.rows)), Math.max(...blocks.map((one) => one.columns))];
  const [narrowest] = tests
    .flatMap(({ block, only }) =>
      only === undefined ? [] : { found: findLoosely(block, only), across: block.columns },
    )
    .sort((a, b) => a.found.length - b.found.length);
  const [count, across] = narrowest ? [narrowest.found.length, narrowest.across] : [rows * columns, columns];
  caller.operations.spend(count * tests.length);
  const places: Matches['places'] = [];
  for (let next = 0; next < count; next++) {
    const at = narrowest ? narrowest.found[next] : next;
    const [row, column] = [Math.floor(at / across), at % across];
    if (tests.every(({ block, test }) => test(block.at(row, column) as WrittenValue))) places.push([row, column]);
  }
  return { places, beyond: tests.every(({ test }) => test(undefined)) ? height * width - rows * columns : 0 };
}

type Summary = (numbers: Exclude<Scalar, string | boolean | undefined>[], caller: Caller) => Scalar;

function summarize(summary: Summary, target: SheetValue, pairs: SheetValue[], caller: Caller): Scalar {
  if (target instanceof Failure) return target;
  const block = blockOf(target, caller);
  const matches = matchesOf(pairs, caller, block);
  if (matches instanceof Failure) return matches;
  return summary(matches.places.map(([row, column]) => block.at(row, column)).filter(isNumberLike), caller);
}

/** Only the corner of the last range counts: it takes the shape of the first. */
const withOneCriterion = (summary: Summary): SheetFunctions[string] => ({
  takes: 'rp?r',
  run([range, criterion, target = range]: SheetValue[], caller) {
    const shaped =
      target instanceof Area && range instanceof Area ? target.part(0, 0, range.height, range.width) : target;
    return summarize(summary, shaped, [range, criterion], caller);
  },
});

const withCriteria = (summary: Summary): SheetFunctions[string] => ({
  takes: 'rrp*rp',
  run: ([target, ...pairs]: SheetValue[], caller) => summarize(summary, target, pairs, caller),
});

function count(pairs: SheetValue[], caller: Caller): Scalar {
  const matches = matchesOf(pairs, caller);
  return matches instanceof Failure ? matches : matches.places.length + matches.beyond;
}

const sum: Summary = (numbers, { operations }) => operations.sum(numbers);

export const CRITERIA_FUNCTIONS: SheetFunctions = {
  SUMIF: withOneCriterion(sum),
  SUMIFS: withCriteria(sum),
  AVERAGEIF: withOneCriterion(average),
  AVERAGEIFS: withCriteria(average),
  MAXIFS: withCriteria((numbers, caller) => extreme(numbers, 1, caller)),
  MINIFS: withCriteria((numbers, caller) => extreme(numbers, -1, caller)),
  COUNTIF: { takes: 'rp', run: count },
  COUNTIFS: { takes: 'rp*rp', run: count },
  COUNTBLANK: { takes: 'r', run: ([range]: SheetValue[], caller) => count([range, ''], caller) },
};
