import { Fault } from '../../algebra/fault';
import type { Frame } from '../../algebra/loops';
import { EntryPrice } from '../../algebra/parameter';
import { affine, isCrisp, type Tied } from '../../algebra/values';
import { subtract, type Exact } from '../../numbers/exact';
import { exactText, linearText } from '../../numbers/format';
import { spanOf, type Span } from '../../syntax/diagnostic';
import { baseOf, childrenOf, referencesIn, type Expression, type StatementOf } from '../../syntax/tree';
import { Compiler } from '../names/compiler';
import { within } from '../names/domains';
import type { PlainPrice, Scope } from '../names/scope';
import { suggest } from '../../syntax/spelling';
import { compileFuzzyNumber, isRelative, type NumberContext } from './fuzzy-numbers';
import { compileLevel } from '../names/levels';
import type { Quantities } from './quantities';

type RangeLine = StatementOf<'range'>;

/** The entries that stand in a form as terms of their own. As constants they would only shift it, in silence. */
function entriesAsTerms(form: Expression): Expression[] {
  if (form.kind === 'indexed') return [form];
  if (form.kind !== 'product')
    return ['power', 'call'].includes(form.kind) ? [] : childrenOf(form).flatMap(entriesAsTerms);
  const others = form.factors.filter(({ kind }) => kind !== 'number');
  return others.length === 1 ? entriesAsTerms(others[0]) : [];
}

/** Gives each coefficient that a form names for the first time its number. */
function declarePlain(
  value: Tied,
  form: Expression,
  line: Span,
  level: Exact | undefined,
  quantities: Quantities,
): void {
  for (const price of value.prices) {
    if (price instanceof EntryPrice) continue;
    if (!quantities.plain.has(price)) {
      const { name, family, index } = price as PlainPrice;
      const span = spanOf(referencesIn(form).find((one) => baseOf(one).name === (family ?? name)) ?? form);
      const coefficient = quantities.coefficients.push({ name, span, ...(family && { family, index }) }) - 1;
      quantities.plain.set(price, { line, written: undefined, coefficient });
    }
    if (level !== undefined) quantities.plain.get(price)!.level = level;
  }
}

/** Refuses a line that only a parameter can have, as when the parameter's name is misspelt. */
function checkAbsolute(line: RangeLine, form: Expression, compiler: Compiler): void {
  const { scope } = compiler;
  const [variable] = compiler.freeReferences(form, ['variable', 'expression']);
  const named = form.kind === 'name' || form.kind === 'indexed' ? baseOf(form) : undefined;
  if (variable)
    compiler.fail('bad-form', variable, `'${baseOf(variable).name}' cannot stand on the left of '~': it is no number.`);
  if (variable || !(line.together ?? isRelative(line.value))) return;
  const { hint, fixes } = named ? suggest(named, scope.parameterNames()) : { hint: '', fixes: [] };
  if (scope.isIncomplete) compiler.giveUp();
  else if (named && (hint || scope.imported || scope.tables.size > 0))
    compiler.fail(
      'unknown-name',
      named,
      `There is no parameter '${named.name}' for this range to refer to.${scope.keyHint(named.name) || hint || scope.headerHint()}`,
      fixes,
    );
  else if (line.together)
    compiler.fail(
      'bad-form',
      line.together,
      "'together' scales written values, so it needs a parameter on the left of '~'.",
    );
}

/** Reads a `~` line whose left is a coefficient, or a linear form in coefficients and uncertain entries. */
export function readForms(
  line: RangeLine,
  form: Expression,
  quantities: Quantities,
  scope: Scope,
  context: NumberContext,
): void {
  const compiler = new Compiler(scope);
  const span = spanOf(line);
  const refuse = (): never => {
    throw new Fault(
      'bad-form',
      form,
      "The left of '~' must hold an uncertain coefficient; a number or a 'let' constant is none.",
    );
  };
  const [loop, apply] = within(
    line.domain,
    compiler,
    () => {
      checkAbsolute(line, form, compiler);
      if (compiler.failed) return compiler.giveUp();
      // Coefficients are numbered as they are written, even where a weight of 0 takes one out of the form.
      for (const name of compiler.freeReferences(form, ['coefficient']))
        if (name.kind === 'name') declarePlain(scope.coefficient(name, []), name, span, undefined, quantities);
      compiler.mustBeUncertain = new Set(entriesAsTerms(form));
      const valueIn = compiler.part(form).value!;
      const makerIn = compileFuzzyNumber(line.value, 'absolute', compiler, context);
      const levelIn = line.necessity && compileLevel(line.necessity, compiler);
      return (frame: Frame): void => {
        const value = affine(valueIn(frame));
        if (isCrisp(value)) return refuse();
        declarePlain(value, form, span, levelIn?.(frame), quantities);
        const number = makerIn(frame)(0)!;
        const weights = quantities.weightsOf(value, form, false);
        if (weights.size === 0) refuse();
        const terms = [...weights].map(([at, weight]) => ({
          weight: exactText(weight),
          name: quantities.coefficients[at].name,
        }));
        const [low, high] = [subtract(number.low, value.constant), subtract(number.high, value.constant)];
        quantities.forms.push({ name: linearText(terms), span, weights, number: { ...number, low, high } });
      };
    },
    () => ({ limit: 'prices', what: 'ranges' }),
  );
  scope.faults.attempt(() => loop([], apply));
}
