import type { IndexedSymbol, SetSymbol } from '../compile/symbols';
import { cutOf, isInterval, type FuzzyNumber } from '../fuzzy/fuzzy-number';
import { BUILT_IN_SHAPES } from '../fuzzy/shape';
import { toNumber } from '../numbers/exact';
import { amountText, countText, exactText, formatNumber, listText } from '../numbers/format';
import { paragraph, type Block } from '../report/blocks';
import { namesText } from '../report/sections/items';
import { INTEGER_WORDS, wholenessOf } from '../syntax/integers';
import { is, T, type Clause, type Token } from '../syntax/tokens';
import { declaredWhole } from './declarations';
import { figure, MOST_MEMBERS, shortTable } from './family-hovers';
import type { Occurrence } from './occurrences';
import { lead } from './plan-hovers';
import { RELAX, WHOLE } from './snippets';
import { clauseSpan, type SourceText } from './source';

// What a name is, as far as the text and its data say. None of it needs a solution.

const MOST_FORMS = 5;

function numberText(number: FuzzyNumber): string {
  const interval = ([low, high]: number[]): string => `[${formatNumber(low)}, ${formatNumber(high)}]`;
  const core = [number.low, number.high].map(toNumber);
  if (isInterval(number)) return `the interval ${interval(core)}`;
  const { leftShape, rightShape } = number;
  const shapes =
    leftShape === rightShape
      ? `shape ${leftShape.name}`
      : `shape ${leftShape.name} on the left and ${rightShape.name} on the right`;
  return `core ${core[0] === core[1] ? formatNumber(core[0]) : interval(core)}, support ${interval(cutOf(number, 0))}, ${shapes}`;
}

function coefficientHover(name: string, source: SourceText): Block[] {
  const { coefficients, forms } = source.compiled.known;
  const index = coefficients.findIndex((coefficient) => coefficient.name === name);
  const own = forms.filter(({ weights }) => weights.has(index)).slice(0, MOST_FORMS);
  return [
    lead(`${name}: uncertain coefficient`),
    ...own.map((form) => paragraph(`${form.name}: ${numberText(form.number)}`)),
  ];
}

function setHover({ name, size, members, dimension, table }: SetSymbol): Block[] {
  const first = members
    .slice(0, MOST_MEMBERS)
    .map((tuple) => (dimension > 1 ? `(${tuple.join(', ')})` : String(tuple[0])));
  const columns = table?.columns ?? [];
  return [
    lead(
      table
        ? `${name}: table of ${countText(size, 'row')}${table.file ? `, from ${table.file}` : ''}`
        : `${name}: set of ${countText(size, 'member')}`,
    ),
    ...(size > 0 ? [paragraph(namesText(first, size))] : []),
    ...(columns.length > 0 ? [paragraph(`Columns: ${listText(columns, MOST_MEMBERS)}`)] : []),
  ];
}

function parameterHover({ name, table, sets, size, entries = [] }: IndexedSymbol): Block[] {
  const textOf = (value: number | string): string => (typeof value === 'number' ? amountText(value) : value);
  if (entries[0]?.index.length === 0) return [lead(`${name}: parameter = ${textOf(entries[0].value)}`)];
  return [
    lead(
      table ? `${name}: column of ${table}` : `${name}: parameter${sets.length > 0 ? ` over ${sets.join(', ')}` : ''}`,
    ),
    ...(entries.length > 0
      ? shortTable(['Member', 'Value'], entries, size, ({ index, value }) => [index.join(', '), figure(textOf(value))])
      : []),
  ];
}

function shapeHover(name: string, source: SourceText): Block[] | undefined {
  const own = source.occurrences.find((other) => other.role === 'shape' && other.name === name && other.defines);
  const formula = BUILT_IN_SHAPES.find((shape) => shape.name === name)?.formula;
  const definition = own ? source.textOf(clauseSpan(own.clause)) : formula && `shape ${name}(r) = ${formula}`;
  return definition
    ? [lead(definition), paragraph('The plausibility of a value that lies r spreads from the core.')]
    : undefined;
}

export function nameHover({ role, name, binder }: Occurrence, source: SourceText): Block[] | undefined {
  const { sets, indexed } = source.symbols;
  const parameter = indexed.find((symbol) => symbol.name === name && symbol.kind === 'parameter');
  const set = sets.find((symbol) => symbol.name === (binder?.set?.image ?? name));
  switch (role) {
    case 'coefficient':
      return coefficientHover(name, source);
    case 'constant': {
      const value = source.compiled.known.constants.get(name);
      if (value !== undefined) return [lead(`${name}: constant = ${exactText(value)}`)];
      return parameter ? parameterHover(parameter) : [lead(`${name}: named by 'let'`)];
    }
    case 'parameter':
      return parameter && parameterHover(parameter);
    case 'set':
      return set && setHover(set);
    case 'index':
      return set && [lead(`${name}: index over ${set.name}`), ...setHover(set).slice(1, 2)];
    case 'shape':
      return shapeHover(name, source);
    default:
      return undefined;
  }
}

/** On the words that make variables integer, or continuous again. */
export function integerWordHover({ kind }: Clause, token: Token | undefined): Block[] | undefined {
  if (!token || !is(token, T.Keyword)) return undefined;
  if (kind === 'relax')
    return [lead(`relax integers: ${RELAX}`), paragraph('A binary one still lies between 0 and 1.')];
  if (!INTEGER_WORDS.includes(token.image.toLowerCase())) return undefined;
  return [
    lead(`${token.image}: such a variable ${WHOLE[wholenessOf(token)]}`),
    paragraph('Its other bounds hold too.'),
  ];
}

/** The lines that make a variable, or members of it, integer. */
export function wholenessNotes({ role, name }: Occurrence, source: SourceText): Block[] {
  if (role !== 'variable' || source.clauses.some(({ kind }) => kind === 'relax')) return [];
  const clauses = new Set(
    source.occurrences.flatMap((one) => (one.role === role && one.name === name ? one.clause : [])),
  );
  return [...clauses]
    .flatMap((clause) => {
      const whole = clause.kind === 'var' && declaredWhole(clause, name);
      if (whole) return [paragraph(`${name} ${WHOLE[whole]}.`)];
      return clause.kind === 'integer' ? [paragraph(`Declared by '${source.textOf(clauseSpan(clause))}'.`)] : [];
    })
    .slice(0, MOST_FORMS);
}
