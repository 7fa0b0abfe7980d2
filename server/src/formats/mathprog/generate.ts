import type { SourceSpan } from '../../algebra/fault';
import { indexedName } from '../../algebra/members';
import type { IndexedProgram, NamedSet } from '../../algebra/program';
import type { DeclaredModel } from './declarations';
import { faultIn } from './fault';
import { dataFault } from './statements/attributes';
import type { DeclaredSet } from './statements/sets';

export interface Generated {
  program: IndexedProgram;
  /** The variables that are declared integer or binary. */
  discrete: { name: string; place: SourceSpan }[];
}

function namedSet(set: DeclaredSet): NamedSet {
  const { name, place, arity } = set;
  return {
    place,
    arity,
    at(index) {
      const entry = set.domain().entryOf(index);
      if (entry < 0) throw dataFault(place, `'${indexedName(name, index)}' is outside the domain of '${name}'.`);
      return set.at(entry);
    },
  };
}

/** Builds every row once, since only then is it known which variables are columns. */
export function generate(declared: DeclaredModel, relaxed: boolean): Generated {
  const { scope, constraints: rows } = declared;
  const first = declared.objectives.find((objective) => objective.exists());
  if (!first) {
    const reason = "The model has no objective, so it has no costs to doubt. Add a 'minimize' or 'maximize' statement.";
    throw faultIn(scope.file, { start: 0, end: 0 }, reason, 'no-objective');
  }
  const { sense, objective } = first;
  const forms = [[objective.form.get()], ...rows.map(({ members }) => members.get())];

  const finalOf = new Int32Array(declared.columnCount);
  let count = 0;
  const variables = declared.variables.map((variable) => variable.renumber(() => count++, finalOf, relaxed));
  const renumber = (columns: number[] = []): void => columns.forEach((column, at) => (columns[at] = finalOf[column]));
  for (const family of forms) {
    for (const form of family) {
      renumber(form.columns);
      if ('alone' in form) renumber(form.alone);
    }
  }
  for (const { members } of variables) members.get();

  const sets = new Map([...declared.sets].map(([name, set]) => [name, namedSet(set)]));
  const parameters = new Map([...declared.parameters].map(([name, { tied }]) => [name, tied]));
  return {
    program: {
      sense,
      objective,
      variables,
      unusedVariable: (name, index) => declared.variables.find((one) => one.name === name)?.unused(index, relaxed),
      rows,
      conditions: [
        ...new Set([first.name, ...rows.map(({ name }) => name)].flatMap((name) => [...scope.conditionsOf.get(name)!])),
      ],
      sets,
      parameters,
      arithmetic: scope.arithmetic,
      budget: scope.budget,
    },
    discrete: declared.variables.flatMap(({ name, discrete: place, columnCount }) =>
      place && columnCount > 0 ? { name, place } : [],
    ),
  };
}
