import { isOnSheet } from '../../address';
import { BAD_REFERENCE, BAD_VALUE, excelError, Failure, NOT_FOUND, unknown } from '../failure';
import { Area, Areas, asText, asTruth, ValueArray, comparePlain, type SheetValue, type PlainValue } from '../operands';
import { spillOf } from '../references';
import { blockOf, writtenBlock, type Caller, type SheetFunctions } from './function';
import { findExactly, hasWildcards, wildcardTest } from './matching';

type Shaped = Area | ValueArray;
type Search = (keys: ValueArray, wanted: PlainValue, caller: Caller) => number;

const exactly: Search = (keys, wanted) => findExactly(keys, wanted)[0] ?? -1;

const withWildcards: Search = (keys, wanted, caller) => {
  if (!hasWildcards(wanted)) return exactly(keys, wanted, caller);
  const fits = wildcardTest(wanted);
  caller.operations.spend(keys.values.length);
  return keys.values.findIndex((key) => typeof key === 'string' && fits(key));
};

/** The last key that is not past the wanted one, by bisection as in Excel. Keys of another type are passed over. */
const inOrder =
  (direction: number): Search =>
  ({ values }, wanted, caller) => {
    let [low, high, found] = [0, values.length - 1, -1];
    while (low <= high && wanted !== undefined) {
      const middle = (low + high) >> 1;
      let at = middle;
      while (at <= high && typeof values[at] !== typeof wanted) at++;
      caller.operations.spend(at - middle);
      if (at > high || direction * comparePlain(values[at] as PlainValue, wanted) > 0) high = middle - 1;
      else [found, low] = [at, at + 1];
    }
    return found;
  };

/** The wanted key, or else the nearest on one side of it, in any order. */
const nearest =
  (side: number): Search =>
  (keys, wanted, caller) => {
    const values = keys.values as PlainValue[];
    caller.operations.spend(values.length);
    return values.reduce((best: number, key, at) => {
      if (typeof key !== typeof wanted || side * comparePlain(key, wanted) < 0) return best;
      return best < 0 || side * comparePlain(key, values[best]) < 0 ? at : best;
    }, -1);
  };

function positionIn(line: Shaped, wanted: PlainValue, search: Search, caller: Caller): number | Failure {
  if (line.height > 1 && line.width > 1) return NOT_FOUND;
  const keys = writtenBlock(line, caller);
  if (keys instanceof Failure) return keys;
  const at = search(keys, wanted, caller);
  return at < 0 ? excelError('#N/A', `it does not find "${asText(wanted).slice(0, 40)}"`) : at;
}

/** A function of operands that have a shape. They are those that it takes as `r` or `a`. */
function onShapes(takes: string, run: (operands: never, caller: Caller) => SheetValue): SheetFunctions[string] {
  const letters = takes.replace('?', '');
  return {
    takes,
    run(operands: SheetValue[], caller) {
      const isShape = (at: number): boolean => 'ra'.includes(letters[at]);
      const failure = operands.find((operand, at) => isShape(at) && operand instanceof Failure);
      if (failure) return failure;
      if (operands.some((operand) => operand instanceof Areas)) return unknown('picks from a list of ranges');
      const shaped = operands.map((one, at) => (isShape(at) && !(one instanceof Area) ? blockOf(one, caller) : one));
      return run(shaped as never, caller);
    },
  };
}

const rowOf = (table: Shaped, row: number): Shaped => table.part(row, 0, 1, table.width);
const columnOf = (table: Shaped, column: number): Shaped => table.part(0, column, table.height, 1);
const itemOf = (line: Shaped, at: number): SheetValue => {
  if (at >= Math.max(line.height, line.width)) return NOT_FOUND;
  return single(line.width > 1 ? line.part(0, at, 1, 1) : line.part(at, 0, 1, 1));
};
const single = (shape: Shaped): SheetValue =>
  shape instanceof ValueArray && shape.height * shape.width === 1 ? shape.at(0, 0) : shape;

const tableLookup = (lineOf: typeof rowOf, size: 'width' | 'height'): SheetFunctions[string] =>
  onShapes('pan?p', (operands: [PlainValue, Shaped, number, PlainValue?], caller) => {
    const [wanted, table, line] = operands;
    if (line < 1 || line >= table[size] + 1) return line < 1 ? BAD_VALUE : BAD_REFERENCE;
    const isSorted = operands.length < 4 || asTruth(operands[3]) === true;
    const at = positionIn(lineOf(table, 0), wanted, isSorted ? inOrder(1) : withWildcards, caller);
    return at instanceof Failure ? at : itemOf(lineOf(table, Math.floor(line) - 1), at);
  });

function lookup([wanted, table, results]: [PlainValue, Shaped, Shaped?], caller: Caller): SheetValue {
  const [lineOf, last] = table.width > table.height ? [rowOf, table.height - 1] : [columnOf, table.width - 1];
  const at = positionIn(lineOf(table, 0), wanted, inOrder(1), caller);
  return at instanceof Failure ? at : itemOf(results ?? lineOf(table, last), at);
}

const MODES: Record<number, Search> = { 0: exactly, 1: nearest(1), [-1]: nearest(-1), 2: withWildcards };

function modernPosition(keys: Shaped, wanted: PlainValue, mode = 0, order = 1, caller: Caller): number | Failure {
  if (!MODES[mode] || order < 0 || wanted === undefined) return unknown('searches backwards, or for an empty cell');
  return positionIn(keys, wanted, MODES[mode], caller);
}

function modernLookup(
  operands: [PlainValue, Shaped, Shaped, SheetValue, number?, number?],
  caller: Caller,
): SheetValue {
  const [wanted, keys, results, otherwise, mode, order] = operands;
  const isAcross = keys.width > 1;
  if (isAcross ? keys.width !== results.width : keys.height !== results.height) return BAD_VALUE;
  const at = modernPosition(keys, wanted, mode, order, caller);
  if (at instanceof Failure) return at.details.error === '#N/A' ? (otherwise ?? at) : at;
  return single(isAcross ? columnOf(results, at) : rowOf(results, at));
}

/** A row or a column of 0 is all of them. */
function index([table, first, second]: [Shaped, number, number?]): SheetValue {
  const [row, column] = (second === undefined && table.height === 1 ? [0, first] : [first, second ?? 0]).map(
    Math.floor,
  );
  if (row < 0 || column < 0 || row > table.height || column > table.width) return BAD_REFERENCE;
  const [height, width] = [row ? 1 : table.height, column ? 1 : table.width];
  return single(table.part(Math.max(0, row - 1), Math.max(0, column - 1), height, width));
}

function offset([from, ...numbers]: [Shaped, ...(number | undefined)[]]): SheetValue {
  if (!(from instanceof Area)) return BAD_VALUE;
  const [down = 0, across = 0, height = from.height, width = from.width] = numbers.map((one) => one && Math.trunc(one));
  if (height < 0 || width < 0) return unknown('uses OFFSET with a negative size');
  const area = from.part(down, across, height, width);
  return height && width && isOnSheet(area.top, area.left) && isOnSheet(area.bottom, area.right) ? area : BAD_REFERENCE;
}

const numbering = (isDown: boolean): SheetFunctions[string] =>
  onShapes('?r', ([given]: [Shaped?], { here, operations }) => {
    const area = given ?? new Area(here.sheet, here.row, here.column);
    if (!(area instanceof Area)) return BAD_VALUE;
    const [height, width] = isDown ? [area.height, 1] : [1, area.width];
    operations.spend(height * width);
    return single(ValueArray.of(height, width, (row, column) => (isDown ? area.top + row : area.left + column) + 1));
  });

function filter([table, include, otherwise]: [Shaped, Shaped, SheetValue], caller: Caller): SheetValue {
  const [block, tests] = [blockOf(table, caller), writtenBlock(include, caller)];
  if (tests instanceof Failure) return tests;
  const isDown = tests.width === 1 && tests.height === block.height;
  if (!isDown && (tests.height > 1 || tests.width !== block.width)) return BAD_VALUE;
  const truths = tests.values.map((value) => (value instanceof Failure ? value : asTruth(value as PlainValue)));
  const [failure, kept] = [truths.find((one) => one instanceof Failure), [...truths.keys()].filter((at) => truths[at])];
  if (failure || kept.length === 0) return failure ?? otherwise ?? excelError('#CALC!');
  const [height, width] = isDown ? [kept.length, block.width] : [block.height, kept.length];
  caller.operations.spend(height * width);
  return ValueArray.of(height, width, (row, column) =>
    isDown ? block.at(kept[row], column) : block.at(row, kept[column]),
  );
}

const fromOne = (at: number | Failure): SheetValue => (at instanceof Failure ? at : at + 1);

export const LOOKUP_FUNCTIONS: SheetFunctions = {
  VLOOKUP: tableLookup(columnOf, 'width'),
  HLOOKUP: tableLookup(rowOf, 'height'),
  LOOKUP: onShapes('pa?a', lookup),
  XLOOKUP: onShapes('paa?vnn', modernLookup),
  MATCH: onShapes('pa?n', (operands: [PlainValue, Shaped, number?], caller) => {
    const direction = operands.length < 3 ? 1 : Math.sign(operands[2] ?? 0);
    return fromOne(positionIn(operands[1], operands[0], direction ? inOrder(direction) : withWildcards, caller));
  }),
  XMATCH: onShapes('pa?nn', ([wanted, keys, mode, order]: [PlainValue, Shaped, number?, number?], caller) =>
    fromOne(modernPosition(keys, wanted, mode, order, caller)),
  ),
  INDEX: onShapes('an?n', index),
  OFFSET: onShapes('rnn?nn', offset),
  INDIRECT: { takes: 'p', run: ([text]: PlainValue[], caller) => caller.referenceIn(asText(text)) },
  ANCHORARRAY: { takes: 'r', run: ([anchor]: SheetValue[]) => spillOf(anchor) },
  FILTER: onShapes('aa?v', filter),
  TRANSPOSE: onShapes('a', ([table]: Shaped[], caller) => {
    const block = blockOf(table, caller);
    caller.operations.spend(block.height * block.width);
    return ValueArray.of(block.width, block.height, (row, column) => block.at(column, row));
  }),
  ROW: numbering(true),
  COLUMN: numbering(false),
  ROWS: onShapes('a', ([table]: Shaped[]) => table.height),
  COLUMNS: onShapes('a', ([table]: Shaped[]) => table.width),
};
