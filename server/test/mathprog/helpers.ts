import { expect } from 'vitest';
import { readMathProg } from '../../src/formats/mathprog/read-mathprog';
import { filesInMemory } from '../../src/host/memory-files';

/** Reads `m.mod`, with every `.dat` file as its data. */
export function read(contents, relaxed = false) {
  const files = filesInMemory(contents);
  const data = Object.keys(contents).filter((path) => path.endsWith('.dat'));
  const model = Object.keys(contents).find((path) => path.endsWith('m.mod'));
  return readMathProg(
    files.text(model),
    data.map((path) => files.text(path)),
    files,
    { relaxed },
  );
}

export function programOf(model, others = {}, relaxed = false) {
  const { program, diagnostics } = read({ 'm.mod': model, ...others }, relaxed);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return program;
}

/** The objective, the rows and the columns' bounds, one a line. */
export function linesOf(program) {
  const variables = program.variables.flatMap(({ members }) => members.get());
  const sum = ({ columns, weights }) =>
    columns.map((column, at) => `${weights[at]} ${variables[column].name}`).join(' + ');
  const objective = program.objective.form.get();
  return [
    `${program.sense} ${sum(objective)} + ${objective.constant}`,
    ...program.rows
      .flatMap(({ members }) => members.get())
      .map((row) => `${row.name}: ${row.lower} <= ${sum(row)} <= ${row.upper}`),
    ...variables.map(({ name, lower, upper }) => `${lower} <= ${name} <= ${upper}`),
  ];
}

/** A model with an objective added, for the tests that look only at its sets and parameters. */
export const declared = (model, data = '', others = {}) =>
  programOf(`var x_; minimize z_: x_; ${model}`, { 'm.dat': data, ...others });

export const membersOf = (program, name) => [...program.sets.get(name).at([])].map((tuple) => tuple.join()).join(' ');

export function entriesOf(program, name) {
  const parameter = program.parameters.get(name);
  return Array.from({ length: parameter.domain.size }, (_, entry) => parameter.at(entry));
}

/**
 * The carets under a line of one of the files mark the one error: its code, and words of its message.
 *
 *     var x; minimize z: y;
 *                        ^ unknown-name not declared
 */
export function expectError(model, others = {}) {
  let wanted;
  const files = Object.entries({ 'm.mod': model, ...others }).map(([file, written]) => {
    const lines = [];
    for (const line of written.split('\n')) {
      const [, before, carets, code, words] = /^( *)(\^+) (\S+) ?(.*)$/.exec(line) ?? [];
      if (!carets) lines.push(line);
      else
        wanted = {
          code,
          message: expect.stringContaining(words),
          origin: { file, line: lines.length, column: before.length + 1, length: carets.length },
        };
    }
    return [file, lines.join('\n')];
  });
  const { program, diagnostics } = read(Object.fromEntries(files));
  expect(diagnostics).toMatchObject([wanted]);
  expect(program).toBeUndefined();
}
