import type { LinearForm } from '../../algebra/linear';
import type { Derived } from '../../algebra/parameter';
import type { Limited, TiedRow } from '../../algebra/program';
import { sameItems } from '../../algebra/same-items';
import type { Written } from './constraints';
import type { Faults } from '../faults';
import type { Structure } from '../structure';

/** What each statement makes of the present prices. A part with an error is missing. */
export interface RowBlocks {
  objective?: LinearForm;
  freed: (number[] | undefined)[];
  written: (Written | undefined)[];
  importedRows: (TiedRow[] | undefined)[];
  importedVariables: (Limited[] | undefined)[];
}

/** Runs the statements that read a parameter whose uncertain entries have changed; the others remember. */
export function runStatements(structure: Structure, faults: Faults): RowBlocks {
  const { scope, sources, freed, constraints } = structure;
  const get = <Result>(part: Derived<Result> | undefined): Result | undefined => faults.attempt(() => part?.get());
  const met = faults.count;
  // Variables are numbered as they are met, so the order of these steps is part of a model's meaning.
  const made = {
    objective: get(structure.objective),
    freed: freed.map(get),
    written: constraints.map(({ written }) => get(written)),
    importedRows: sources.indexed?.rows.map(({ members }) => get(members)) ?? [],
    importedVariables: sources.indexed?.variables.map(({ members }) => get(members)) ?? [],
  };
  // In a statement with an error, a name that is no variable anywhere else may be a coefficient that lacks its line.
  for (const { parameter, isLinear } of structure.failed || faults.count > met ? [] : scope.definitions.values()) {
    faults.attempt(() => {
      for (let entry = 0; isLinear && entry < parameter.domain.size; entry++) parameter.definedAt(entry);
    });
  }
  return made;
}

export const sameButObjective = (a: RowBlocks, b: RowBlocks): boolean =>
  (['freed', 'written', 'importedRows', 'importedVariables'] as const).every((part) =>
    sameItems<unknown>(a[part], b[part]),
  );
