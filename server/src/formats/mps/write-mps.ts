import { compare, isFinite, negate, sign, subtract, type Exact } from '../../numbers/exact';
import { transpose } from '../../numbers/sparse';
import { LineWriter } from '../line-writer';
import { numberText } from '../number-text';
import { matrixOfRows, withWholeBounds, type PlainColumn, type PlainProgram, type PlainRow } from '../plain-program';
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
  const columns = program.columns.map((column) => names.on(withWholeBounds(column)));
  const rows = program.rows.flatMap((row) => uncrossed(names.on(row), names));
  // HiGHS tells a set name from a row or a column by looking it up.
  const [objective, sideSet, rangeSet, boundSet, marker] = ['obj', 'RHS', 'RNG', 'BND', 'INT'].map((name) =>
    names.fresh(name),
  );

  const lines = new LineWriter();
  lines.add('NAME          model', ...(program.sense === 'maximize' ? ['OBJSENSE', '    MAX'] : []));
  lines.add('ROWS', dataLine('N', objective));
  for (const row of rows) lines.add(dataLine(typeOf(row), row.name));

  lines.add('COLUMNS');
  const { starts, indices, values } = transpose(matrixOfRows(rows), columns.length);
  columns.forEach(({ name, cost, integer }, index) => {
    const [from, to] = [starts[index], starts[index + 1]];
    if (integer && !columns[index - 1]?.integer) lines.add(markerLine(marker, 'INTORG'));
    if (cost !== 0 || from === to) lines.add(dataLine('', name, objective, cost));
    for (let at = from; at < to; at++) lines.add(dataLine('', name, rows[indices[at]].name, values[at]));
    if (integer && !columns[index + 1]?.integer) lines.add(markerLine(marker, 'INTEND'));
  });

  lines.add('RHS');
  if (program.constant !== 0) lines.add(dataLine('', sideSet, objective, negate(program.constant)));
  const ranges: string[] = [];
  for (const row of rows) {
    const { name, lower, upper } = row;
    const type = typeOf(row);
    const side = type === 'L' ? upper : lower;
    if (type !== 'N' && side !== 0) lines.add(dataLine('', sideSet, name, side));
    if (type !== 'E' && isFinite(lower) && isFinite(upper))
      ranges.push(dataLine('', rangeSet, name, subtract(upper, lower)));
  }
  lines.addSection('RANGES', ranges);
  lines.addSection(
    'BOUNDS',
    columns.flatMap((column) => boundLines(column, boundSet)),
  );
  lines.add('ENDATA');
  return { pieces: lines.finish(), renamed: names.renamed };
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
