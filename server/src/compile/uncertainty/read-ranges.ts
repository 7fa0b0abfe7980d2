import { statementsOf, type Reference, type Statement } from '../../syntax/tree';
import type { Scope } from '../names/scope';
import { SharedFactors } from './factors';
import { readForms } from './forms';
import type { NumberContext } from './fuzzy-numbers';
import { groupForms } from './groups';
import { EntryRanges } from './entry-ranges';
import { Quantities } from './quantities';
import { defineShapes } from './shapes';
import { isTarget } from './targets';

export interface StatedRanges {
  quantities: Quantities;
  lines: EntryRanges;
  factors: SharedFactors;
  context: NumberContext;
}

/** Reads all `~` lines but those on costs. Parameters come first, as a form may tie their entries together. */
export function readRanges(text: string, statements: Statement[], scope: Scope): StatedRanges {
  const { faults } = scope;
  const context = { text, shapes: defineShapes(statements, scope, scope.problems) };
  const [quantities, factors] = [new Quantities(), new SharedFactors(context)];
  const lines = new EntryRanges(scope, quantities, factors, context);
  const met = faults.count;
  const ranges = statementsOf(statements, 'range').map((line) => ({
    line,
    targets: line.forms.filter((form): form is Reference => isTarget(form, scope)),
  }));
  for (const target of ranges.flatMap(({ line, targets }) => (line.together ? [] : targets)))
    if (target.kind === 'name' && scope.constants.has(target.name)) factors.reserve(target.name);
  for (const { line, targets } of ranges) if (targets.length > 0) lines.read(line, targets);
  for (const line of statementsOf(statements, 'cells')) lines.read(line, line.addresses);
  lines.finish();
  for (const { line } of ranges)
    for (const form of line.forms) if (!isTarget(form, scope)) readForms(line, form, quantities, scope, context);
  scope.runLaterChecks();
  quantities.isComplete =
    faults.count === met &&
    !statementsOf(statements, 'broken').some(({ meant }) => meant === 'range' || meant === 'cells');
  groupForms(quantities, scope.problems);
  return { quantities, lines, factors, context };
}
