import { DocumentHighlightKind, type DocumentHighlight, type Range } from 'vscode-languageserver';
import type { FileLink } from '../report/blocks';
import { is, nameOf, T, tokenSpan } from '../syntax/tokens';
import { rangeInFile } from './diagnostics';
import { isSameSymbol, type Occurrence } from './occurrences';
import type { Known, SourceText } from './source';

export function occurrencesAt(source: SourceText, offset: number): Occurrence[] {
  const target = source.occurrenceAt(offset);
  return target ? source.occurrences.filter((other) => isSameSymbol(other, target)) : [];
}

/** `LL` and its kin lead to the shapes that their letters stand for. */
function shapesOfConstructor(source: SourceText, offset: number): Occurrence[] {
  const token = source
    .clauseAt(offset)
    ?.tokens.find((one) => is(one, T.Constructor) && one.startOffset <= offset && offset <= one.startOffset + 2);
  const letters = token && /^[LR]{2}$/i.test(token.image) ? [...token.image.toUpperCase()] : [];
  return source.occurrences.filter(({ role, defines, name }) => role === 'shape' && defines && letters.includes(name));
}

/** A place in the model, or in a file that it names. */
export interface Target {
  range: Range;
  path?: string;
}

/** What a file brings is defined by the statement that names the file, unless its own place is known. */
function definitionInFile(
  source: SourceText,
  { name, role }: Occurrence,
  known: Known | undefined,
): Target | undefined {
  const { variables = [], rows = [] } = (source.hasImport && known?.analysis) || {};
  const items = role === 'variable' ? variables : role === 'row' ? rows : [];
  const symbols: { name: string; origin?: FileLink }[] = role === 'set' ? source.symbols.sets : source.symbols.indexed;
  const origin =
    symbols.find((symbol) => symbol.name === name)?.origin ??
    items.find((item) => (item.family ?? item.name) === name)?.origin;
  if (origin && role !== 'member' && role !== 'index') return { path: origin.file, range: rangeInFile(origin) };
  const table = source.symbols.sets.find(({ table, members }) =>
    role === 'parameter'
      ? table && [...table.keys, ...table.columns].includes(name)
      : role === 'member' && members.some((tuple) => tuple.includes(name)),
  );
  const declaration = source.occurrences.find((one) => one.role === 'set' && one.defines && one.name === table?.name);
  return declaration && { range: source.rangeOf(declaration) };
}

/** A variable with no `var` line has no declaration, so its first use serves. */
export function definitions(source: SourceText, offset: number, known?: Known): Target[] {
  const all = occurrencesAt(source, offset);
  const defining = [...all.filter(({ defines }) => defines), ...shapesOfConstructor(source, offset)];
  if (defining.length > 0 || all.length === 0) return defining.map((one) => ({ range: source.rangeOf(one) }));
  const inFile = definitionInFile(source, all[0], known);
  return inFile ? [inFile] : all[0].role === 'variable' ? [{ range: source.rangeOf(all[0]) }] : [];
}

export function references(source: SourceText, offset: number, withDefinitions: boolean): Range[] {
  return occurrencesAt(source, offset)
    .filter(({ defines }) => withDefinitions || !defines)
    .map((occurrence) => source.rangeOf(occurrence));
}

export function highlights(source: SourceText, offset: number): DocumentHighlight[] {
  const { Write, Read } = DocumentHighlightKind;
  return occurrencesAt(source, offset).map((occurrence) => ({
    range: source.rangeOf(occurrence),
    kind: occurrence.defines ? Write : Read,
  }));
}

export function fileLinks(source: SourceText): { range: Range; path: string }[] {
  return source.fileTokens.map((token) => ({ range: source.rangeOf(tokenSpan(token)), path: nameOf(token) }));
}
