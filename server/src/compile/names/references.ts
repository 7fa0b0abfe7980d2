import { Fault } from '../../algebra/fault';
import { variableTerm, type LinearCode } from '../../algebra/linear';
import type { Formula } from '../../algebra/loops';
import { isCrisp, type Value } from '../../algebra/values';
import type { Span } from '../../syntax/diagnostic';
import { baseOf, mentionedIn, type Indexed, type Reference } from '../../syntax/tree';
import { fails } from '../faults';
import { numberIn } from './key-set';
import { NameCompiler } from './lookups';
import type { LetDefinition, Meaning } from './scope';
import { dependsOnIndex } from './set-expressions';
import { infiniteFault, isInfinite, type Dummy, type Operand } from './unit';

function dummyValue(reference: Reference, { slot }: Dummy): Formula<Value> {
  return (frame) => {
    const member = frame[slot];
    const number = numberIn(member);
    if (number !== undefined) return number;
    throw new Fault('bad-index', reference, `'${member}' is no number, so it cannot be computed with.`);
  };
}

function parameterValue(
  reference: Reference,
  meaning: Meaning & { kind: 'parameter' | 'table' },
  compiler: NameCompiler,
): Formula<Value> {
  const read = meaning.kind === 'table' ? meaning.table.columns : [meaning];
  const { seesWritten } = compiler;
  if (!seesWritten) for (const { parameter } of read) compiler.reads.add(parameter);
  const { parameter: parameterIn, entry: entryIn } = compiler.lookups.lookup(reference, meaning);
  const [mustBeUncertain, mayBeInfinite] = [compiler.mustBeUncertain?.has(reference), compiler.endless.has(reference)];
  return (frame) => {
    const parameter = parameterIn(frame);
    const entry = entryIn(frame);
    const datum = seesWritten ? parameter.definedAt(entry) : parameter.at(entry);
    if (typeof datum === 'string')
      throw new Fault('not-constant', reference, `${parameter.nameAt(entry)} is '${datum}', which is no number.`);
    if (!mayBeInfinite && isInfinite(datum))
      throw infiniteFault(reference, entry < 0 ? `The default of '${parameter.name}'` : parameter.nameAt(entry));
    if (!mustBeUncertain || !isCrisp(datum)) return datum;
    const reason = `${parameter.nameAt(entry)} is not uncertain: give it a '~' line of its own before you tie it to others.`;
    throw new Fault('bad-form', reference, reason);
  };
}

function expressionTerms(
  reference: Reference,
  { parameter, forms }: LetDefinition,
  compiler: NameCompiler,
): LinearCode {
  compiler.reads.add(parameter);
  const entryIn = compiler.lookups.entry(reference, () => parameter.domain);
  return (frame, scale, terms) => {
    const entry = entryIn(frame);
    parameter.definedAt(entry);
    terms.addForm(forms[entry], scale, reference);
  };
}

/** The sets over which `ship[p, c]` runs, where each index leads to one. */
function setsOf({ indices }: Indexed, compiler: NameCompiler): Span[] | undefined {
  const dummies = indices.map((index) => {
    const found = index.kind === 'indexed' ? [] : mentionedIn(index).flatMap((one) => compiler.dummyOf(one) ?? []);
    return found.length === 1 ? found[0] : undefined;
  });
  const sets: Span[] = [];
  for (let at = 0; at < dummies.length;) {
    const binding = dummies[at]?.binding;
    if (!binding || dependsOnIndex(binding.set, compiler)) return undefined;
    const fits = binding.tuple.parts.every((part) => {
      const dummy = dummies[at++];
      return dummy !== undefined && dummy === compiler.dummyOf(part);
    });
    if (!fits) return undefined;
    sets.push(binding.set);
  }
  return sets;
}

/** The number of the variable that a reference names. */
export function compileColumn(reference: Reference, compiler: NameCompiler): Formula<number> {
  const { scope, lookups } = compiler;
  const { columns, missingVars } = scope;
  const base = baseOf(reference);
  if (scope.declaredVariables.has(base.name)) {
    const family = columns.families.get(base.name);
    if (!family) return compiler.giveUp();
    const entry = lookups.entry(reference, () => family.domain);
    return (frame) => family.columnAt(entry(frame));
  }
  if (reference.kind === 'name') {
    if (scope.columnsNamed(base.name)[0]?.name === base.name && !columns.imported)
      scope.bareColumns.set(base.name, base);
    let column: number | undefined;
    return () => (column ??= columns.use(reference, []));
  }
  if (!columns.imported && dependsOnIndex(reference, compiler) && !missingVars.get(base.name)?.sets)
    missingVars.set(base.name, { name: missingVars.get(base.name)?.name ?? base, sets: setsOf(reference, compiler) });
  const index = lookups.index(reference);
  return (frame) => columns.use(reference, index(frame));
}

export function compileReference(reference: Reference, compiler: NameCompiler): Operand {
  const meaning = compiler.meaningOf(reference);
  const { scope, lookups } = compiler;
  switch (meaning.kind) {
    case 'dummy':
      return { value: dummyValue(reference, meaning.dummy) };
    case 'parameter':
    case 'table':
      return { value: parameterValue(reference, meaning, compiler) };
    case 'coefficient': {
      const index = lookups.index(reference);
      return { value: (frame) => scope.coefficient(reference, index(frame)) };
    }
    case 'expression':
      return { linear: expressionTerms(reference, meaning.definition, compiler) };
    case 'variable':
      return { linear: variableTerm(compileColumn(reference, compiler)) };
    case 'ambiguous':
      return { value: lookups.ambiguous(reference, meaning.columns) };
    case 'set':
      return {
        value: compiler.fail('bad-index', reference, `'${baseOf(reference).name}' is a set, and has no value.`),
      };
    case 'unknown':
      compiler.giveUp();
      return { value: fails };
  }
}
