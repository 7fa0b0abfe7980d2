import { expect } from 'vitest';
import type { FileProblem, PlainProgram, ReadOptions, ReadResult } from '../../src/formats/plain-program';
import { toNumber, type Exact } from '../../src/numbers/exact';

export type Reader = (text: string, options: ReadOptions) => ReadResult;

const range = (lower: Exact, upper: Exact): string => `${toNumber(lower)}..${toNumber(upper)}`;

/** A program as short strings. Columns with the default bounds are left out of `bounds`. */
export function outline({ sense, constant, columns, rows }: PlainProgram) {
  const costs = columns.filter(({ cost }) => cost !== 0).map(({ cost, name }) => `${toNumber(cost)} ${name}`);
  return {
    objective: `${sense} ${[...costs, ...(constant === 0 ? [] : [toNumber(constant)])].join(', ')}`.trim(),
    columns: columns.map(({ name }) => name),
    rows: rows.map((row) => {
      const terms = row.columns.map((column, term) => `${toNumber(row.weights[term])} ${columns[column].name}`);
      return `${row.name}: ${terms.join(', ')} in ${range(row.lower, row.upper)}`;
    }),
    ...(columns.some(({ integer }) => integer) && {
      integers: columns.flatMap(({ name, integer }) => (integer ? name : [])),
    }),
    bounds: columns
      .filter(({ lower, upper }) => lower !== 0 || upper !== Infinity)
      .map(({ name, lower, upper }) => `${name} in ${range(lower, upper)}`),
  };
}

/** The outline of a file that must read, with the text under each warning and note. */
export function accepted(read: Reader, text: string, relaxed = false) {
  const { program, problems } = read(text, { relaxed });
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const under = (code: FileProblem['code']): string[] =>
    problems.filter((problem) => problem.code === code).map(({ start, end }) => text.slice(start, end));
  return { ...outline(program!), warnings: under('import-ambiguous'), relaxations: under('import-relaxed') };
}

/** The text must be refused with one error, at the place between « and ». */
export function expectError(
  read: Reader,
  marked: string,
  mentions: string,
  code: FileProblem['code'] = 'import-syntax',
  relaxed = false,
): void {
  const text = marked.replace(/[«»]/g, '');
  const { program, problems } = read(text, { relaxed });
  const errors = problems
    .filter(({ severity }) => severity === 'error')
    .map(({ start, end, code, message }) => {
      return { place: `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`, code, message };
    });
  expect(errors).toEqual([{ place: marked, code, message: expect.stringContaining(mentions) }]);
  expect(program).toBeUndefined();
}

/** Whole numbers below a limit, the same on every run. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}
