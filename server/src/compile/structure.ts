import { roundingCount } from '../algebra/arithmetic';
import { Budget } from '../algebra/budget';
import type { TextDiagnostic } from '../syntax/diagnostic';
import type { Statement } from '../syntax/tree';
import { Faults } from './faults';
import { declareNames } from './names/declarations';
import { formulate, type Formulation } from './rows/formulation';
import type { Sources } from './sources/sources';

/** The statements that are read afresh at each compilation. All others make the structure. */
const READ_AFRESH = ['range', 'cells', 'cost', 'limit', 'shape', 'accept', 'candidate', 'expand'];

export const isStructural = (statement: Statement): boolean =>
  !READ_AFRESH.includes(statement.kind === 'broken' ? statement.meant : statement.kind);

/** A model without its ranges: what an edit of a `~` line leaves alone. */
export interface Structure extends Formulation {
  /** The text that all its offsets point into. */
  text: string;
  statements: Statement[];
  diagnostics: TextDiagnostic[];
  /** Some statement could not be read or compiled. */
  failed: boolean;
  rounded: boolean;
}

export function buildStructure(
  text: string,
  all: Statement[],
  sources: Sources,
  faults: Faults,
  budget: Budget,
): Structure {
  const [listed, met, roundings] = [faults.problems.list.length, faults.count, roundingCount()];
  const statements = all.filter(isStructural);
  const scope = declareNames(all, sources, faults, budget);
  const formulation = formulate(statements, sources, scope);
  const failed = faults.count > met || statements.some(({ kind }) => kind === 'broken');
  const diagnostics = faults.problems.list.slice(listed);
  return { ...formulation, text, statements, diagnostics, failed, rounded: roundingCount() > roundings };
}
