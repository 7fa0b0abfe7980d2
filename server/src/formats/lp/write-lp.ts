import { abs, compare, isFinite, sign, type Exact } from '../../numbers/exact';
import { CONSTANT_COLUMN } from '../constant-columns';
import { LineWriter } from '../line-writer';
import { numberText } from '../number-text';
import { withWholeBounds, type PlainColumn, type PlainProgram, type PlainRow } from '../plain-program';
import { withoutAccents, WritableNames, type WrittenFile } from '../writable-names';
import { isReservedWord } from './keywords';

const LINE_WIDTH = 100;
const FORBIDDEN = /[^\w!"#$%&(),.;?@`'{}|~]/gu;
const MISREAD_START = /^(?:$|[\d.;(]|inf|nan|e\d|e$)/i;

function repairName(name: string): string {
  const allowed = withoutAccents(name)
    .replaceAll('[', '(')
    .replaceAll(']', ')')
    .replace(FORBIDDEN, '_')
    .replace(/;$/, '_');
  return MISREAD_START.test(allowed) || isReservedWord(allowed) ? `_${allowed}` : allowed;
}

/** Writes the part of CPLEX LP that GLPK reads too: no constants, no ranges, no empty sums and at least one row. */
export function writeLp(program: PlainProgram): WrittenFile {
  const names = new WritableNames(program, repairName);
  const columns = program.columns.map((column) => names.on(withWholeBounds(column)));
  const rows = program.rows.filter(({ lower, upper }) => isFinite(lower) || isFinite(upper));
  if (program.constant !== 0 || columns.length === 0 || rows.length === 0) {
    columns.push({ name: names.fresh(CONSTANT_COLUMN), cost: program.constant, lower: 1, upper: 1 });
  }

  const lines = new LineWriter();
  lines.add(program.sense === 'maximize' ? 'Maximize' : 'Minimize');
  // Zero costs are written too, which keeps every column, in its order.
  lines.add(
    wrapped(
      names.fresh('obj'),
      columns.map(({ cost, name }) => termText(cost, name)),
    ),
  );
  lines.add('Subject To');
  for (const row of rows) {
    const terms = row.columns.map((column, term) => termText(row.weights[term], columns[column].name));
    if (terms.length === 0) terms.push(termText(0, columns[0].name));
    const [first, second] = relationsOf(row);
    const name = names.of(row.name);
    lines.add(wrapped(name, [...terms, first]));
    if (second) lines.add(wrapped(names.fresh(`${name}_upper`), [...terms, second]));
  }
  if (rows.length === 0) lines.add(` ${names.fresh(`c_e_${CONSTANT_COLUMN}`)}: ${columns.at(-1)!.name} = 1`);
  const bounds = columns.filter(({ lower, upper }) => lower !== 0 || upper !== Infinity).map(boundText);
  lines.addSection('Bounds', bounds);
  // Binaries stand here too, with their bounds, which every reader takes alike.
  const integers = columns.flatMap(({ name, integer }) => (integer ? ` ${name}` : []));
  lines.addSection('Generals', integers);
  lines.add('End');
  return { pieces: lines.finish(), renamed: names.renamed };
}

function termText(weight: Exact, name: string): string {
  const size = abs(weight);
  return `${sign(weight) < 0 ? '-' : '+'} ${size === 1 ? name : `${numberText(size)} ${name}`}`;
}

function relationsOf({ lower, upper }: PlainRow): string[] {
  if (compare(lower, upper) === 0) return [`= ${numberText(lower)}`];
  const relations = isFinite(lower) ? [`>= ${numberText(lower)}`] : [];
  return isFinite(upper) ? [...relations, `<= ${numberText(upper)}`] : relations;
}

function boundText({ name, lower, upper }: PlainColumn): string {
  if (compare(lower, upper) === 0) return ` ${name} = ${numberText(lower)}`;
  if (!isFinite(upper)) return isFinite(lower) ? ` ${name} >= ${numberText(lower)}` : ` ${name} free`;
  return ` ${isFinite(lower) ? numberText(lower) : '-inf'} <= ${name} <= ${numberText(upper)}`;
}

function wrapped(label: string, pieces: string[]): string {
  const lines: string[] = [];
  let line = ` ${label}:`;
  for (const piece of pieces) {
    if (line.length + piece.length >= LINE_WIDTH) {
      lines.push(line);
      line = '  ';
    }
    line += ` ${piece}`;
  }
  return [...lines, line].join('\n');
}
