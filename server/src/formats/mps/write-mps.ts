import { compare, isFinite, negate, sign, subtract, type Exact } from '../../numbers/exact';
import { numberText } from '../number-text';
import { withWholeBounds, type PlainColumn, type PlainProgram, type PlainRow } from '../plain-program';
import { withoutAccents, WritableNames, type WrittenFile } from '../writable-names';

// HiGHS takes these for a section or a marker wherever they stand; `$` and `*` open comments.
const MISREAD = /^(?:$|[$*]|(?:NAME|OBJSENSE\w*|OBJNAME|QSECTION|QCMATRIX|CSECTION|'?MARKER'?)$)/i;

function repairName(name: string): string {
  const allowed = withoutAccents(name).replace(/[^!-~]/gu, '_');
  return MISREAD.test(allowed) ? `_${allowed}` : allowed;
}

/** Free MPS, with the fields in the columns of fixed MPS as far as they fit. */
function dataLine(type: string, first: string, second = '', value?: Exact): string {
  const number = value === undefined ? '' : numberText(value);
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${number}`.trimEnd();
}

const markerLine = (name: string, word: string): string => `${dataLine('', name, "'MARKER'").padEnd(39)}'${word}'`;

export function writeMps(program: PlainProgram): WrittenFile {
  const names = new WritableNames(program, repairName);
  const columns = program.columns.map((column) => ({ ...withWholeBounds(column), name: names.of(column.name) }));
  const rows = program.rows.flatMap((row) => uncrossed({ ...row, name: names.of(row.name) }, names));
  // HiGHS tells a set name from a row or a column by looking it up.
  const [objective, sideSet, rangeSet, boundSet, marker] = ['obj', 'RHS', 'RNG', 'BND', 'INT'].map((name) =>
    names.fresh(name),
  );

  const entries = columns.map(({ name, cost }) => (cost === 0 ? [] : [dataLine('', name, objective, cost)]));
  const sides = program.constant === 0 ? [] : [dataLine('', sideSet, objective, negate(program.constant))];
  const ranges: string[] = [];
  for (const row of rows) {
    const { name, lower, upper } = row;
    row.columns.forEach((index, term) =>
      entries[index].push(dataLine('', columns[index].name, name, row.weights[term])),
    );
    const type = typeOf(row);
    const side = type === 'L' ? upper : lower;
    if (type !== 'N' && side !== 0) sides.push(dataLine('', sideSet, name, side));
    if (type !== 'E' && isFinite(lower) && isFinite(upper))
      ranges.push(dataLine('', rangeSet, name, subtract(upper, lower)));
  }
  const bounds = columns.flatMap((column) => boundLines(column, boundSet));

  const lines = [
    'NAME          model',
    program.sense === 'maximize' ? ['OBJSENSE', '    MAX'] : [],
    ['ROWS', dataLine('N', objective)],
    rows.map((row) => dataLine(typeOf(row), row.name)),
    'COLUMNS',
    columns.flatMap(({ name, integer }, index) => [
      ...(integer && !columns[index - 1]?.integer ? [markerLine(marker, 'INTORG')] : []),
      ...(entries[index].length > 0 ? entries[index] : [dataLine('', name, objective, 0)]),
      ...(integer && !columns[index + 1]?.integer ? [markerLine(marker, 'INTEND')] : []),
    ]),
    ['RHS', ...sides],
    ranges.length > 0 ? ['RANGES', ...ranges] : [],
    bounds.length > 0 ? ['BOUNDS', ...bounds] : [],
    'ENDATA\n',
  ];
  return { text: lines.flat().join('\n'), renamed: names.renamed };
}

/** A range cannot say that the lower limit exceeds the upper one; two rows can. */
function uncrossed(row: PlainRow, names: WritableNames): PlainRow[] {
  if (compare(row.lower, row.upper) <= 0) return [row];
  return [
    { ...row, upper: Infinity },
    { ...row, name: names.fresh(`${row.name}_upper`), lower: -Infinity },
  ];
}

function typeOf({ lower, upper }: PlainRow): 'N' | 'L' | 'G' | 'E' {
  if (!isFinite(lower)) return isFinite(upper) ? 'L' : 'N';
  if (compare(lower, upper) === 0) return 'E';
  // The limit nearer to zero is written, as rounding the range would swamp it.
  return isFinite(upper) && compare(negate(lower), upper) > 0 ? 'L' : 'G';
}

function boundLines({ name, lower, upper, integer }: PlainColumn, set: string): string[] {
  if (compare(lower, upper) === 0) return [dataLine('FX', set, name, lower)];
  if (!isFinite(lower) && !isFinite(upper)) return [dataLine('FR', set, name)];
  // Some solvers take an integer column with no upper bound for a binary one.
  const lines = isFinite(upper) ? [dataLine('UP', set, name, upper)] : integer ? [dataLine('PL', set, name)] : [];
  if (!isFinite(lower)) return [dataLine('MI', set, name), ...lines];
  // Under a negative upper bound, solvers disagree on the default lower one.
  return lower !== 0 || sign(upper) < 0 ? [dataLine('LO', set, name, lower), ...lines] : lines;
}
