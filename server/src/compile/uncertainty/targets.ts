import type { Formula, Frame } from '../../algebra/loops';
import { indexedName } from '../../algebra/members';
import type { Parameter } from '../../algebra/parameter';
import { baseOf, indicesOf, type Expression, type Reference } from '../../syntax/tree';
import type { Compiler } from '../names/compiler';
import type { Scope } from '../names/scope';

export type EntryVisitor = (parameter: Parameter, entry: number) => void;

/** Whether the left of `~` names entries of a parameter, and is no form in coefficients. */
export function isTarget(form: Expression, scope: Scope): form is Reference {
  return (form.kind === 'name' || form.kind === 'indexed') && scope.meaningOf(form, true).kind !== 'coefficient';
}

/** Lists the entries that the left of `~` matches. */
export function compileTarget(target: Reference, compiler: Compiler): (frame: Frame, visit: EntryVisitor) => void {
  const { scope, lookups } = compiler;
  const meaning = scope.meaningOf(target, true);
  const { name } = baseOf(target);
  if (meaning.kind === 'parameter') {
    const { parameter } = meaning;
    const entries = lookups.entries(target, () => parameter.domain);
    return (frame, visit) => {
      for (const entry of entries(frame)) visit(parameter, entry);
    };
  }
  if (meaning.kind === 'ambiguous') return lookups.ambiguous(target, meaning.columns);
  if (meaning.kind === 'unknown') return compiler.giveUp();
  if (meaning.kind !== 'table') {
    const what = { set: 'a set', expression: 'an expression with variables' }[meaning.kind as string];
    const advice = what ? '' : ` For its cost, write 'cost ${name} ~ …'.`;
    return compiler.fail(
      'bad-form',
      target,
      `'${name}' is ${what ?? 'a variable'}, and only a parameter can be uncertain.${advice}`,
    );
  }
  const { table } = meaning;
  const indices = indicesOf(target);
  const isEvery =
    indices.length === 0 || (indices.length === table.dimension + 1 && indices.at(-1)!.kind === 'wildcard');
  const column = isEvery ? undefined : lookups.columnOf(target, table);
  const entries = lookups.entries(target, () => table.keys, indices.slice(0, -1));
  return (frame, visit) => {
    for (const { parameter } of column ? [column(frame)] : table.valueColumns)
      for (const entry of entries(frame)) visit(parameter, entry);
  };
}

/** Lists the typed numbers that one address of a `cells` line covers. */
export function compileCells(address: Reference, compiler: Compiler): ReturnType<typeof compileTarget> {
  const { imported, lacksImport } = compiler.scope;
  const cells = imported?.sheet?.cells;
  if (lacksImport) return compiler.giveUp();
  if (!cells)
    return compiler.fail(
      'bad-form',
      address,
      "'cells' is for a Solver workbook that 'import' brings. For a table, name its column, as in 'price ~ ± 5%'.",
    );
  return (_, visit) => cells.entriesIn(baseOf(address).name, address).forEach((entry) => visit(cells.parameter, entry));
}

export function matchOneEntry(targets: Reference[]): boolean {
  const indices = indicesOf(targets[0]);
  return targets.length === 1 && indices.length > 0 && indices.every(({ kind }) => kind !== 'wildcard');
}

/** `freight[north,*]`: what a factor with no name is called. */
export function subjectOf(targets: Reference[], compiler: Compiler): Formula<string> {
  const names = targets.map((target): Formula<string> => {
    const members = indicesOf(target).map((index) =>
      index.kind === 'wildcard' || (matchOneEntry(targets) && compiler.dummyOf(index))
        ? () => '*'
        : compiler.lookups.member(index),
    );
    return (frame) =>
      indexedName(
        baseOf(target).name,
        members.map((member) => member(frame)),
      );
  });
  return (frame) => names.map((name) => name(frame)).join(', ');
}
