import type { Range, TextEdit } from 'vscode-languageserver';
import { BUILT_IN_SHAPES } from '../fuzzy/shape';
import { matcher } from '../compile/names/patterns';
import { OPTIMUM } from '../model/model';
import type { TextEdit as SpanEdit } from '../syntax/diagnostic';
import { namesInfinity } from '../syntax/keywords';
import { isBareName, nameText, plainName } from '../syntax/tokens';
import { looseName } from './declarations';
import { signatureOf } from './format';
import { occurrencesAt } from './navigation';
import type { Occurrence, Role } from './occurrences';
import { SourceText } from './source';

/** Why a rename cannot be done. */
export class Refusal extends Error {}

const IMPLIED_SHAPES = ['L', 'R'];

const DATA: Role[] = ['member', 'parameter'];
/** These hold within one statement. */
const LOCAL: Role[] = ['index', 'argument'];

/** Names in one group can be mistaken for each other. */
const GROUPS: Role[][] = [
  ['variable', 'coefficient', 'constant', 'parameter', 'set', 'index'],
  ['member', 'index'],
  ['member', 'constant'],
  ['member', 'parameter'],
  ['variable', 'row'],
  ['constant', 'argument'],
  ['shape'],
  ['candidate'],
];

/** A member may pick a column, as in `FOODS[f, n]`, so the two are renamed together, in any spelling that matches. */
function dataNames(source: SourceText, { name, role }: Occurrence): Occurrence[] {
  const similar = source.occurrences.filter(
    (other) => (other.role === 'member' || other.role === 'parameter') && looseName(other.name) === looseName(name),
  );
  const spellings = new Set(similar.flatMap((other) => (other.defines && other.role === role ? other.name : [])));
  const all = spellings.size > 1 ? similar.filter((other) => other.name === name) : similar;
  if (source.fileTokens.length === 0) return all;
  const picksColumns = source.occurrences.some((one) => one.role === 'set' && source.text[one.end] === '[');
  const inFile = source.symbols.sets.some(({ table }) => table?.file && table.columns.includes(name));
  if (spellings.size === 0 || inFile) throw new Refusal('This name comes from a file. Change it there first.');
  if (picksColumns || all.some((one) => one.role === 'member'))
    throw new Refusal('A data file of this model may hold this name too, and would no longer match.');
  return all;
}

function renameable(source: SourceText, offset: number): Occurrence[] {
  const all = occurrencesAt(source, offset);
  if (all.length === 0) throw new Refusal('There is no name here to rename.');
  const { role, name } = all[0];
  if (role === 'member' || role === 'parameter') return dataNames(source, all[0]);
  if ((role === 'variable' || role === 'set') && source.hasImport && !all.some(({ defines }) => defines))
    throw new Refusal(`This ${role} has its name from the imported file.`);
  if (role === 'shape' && IMPLIED_SHAPES.includes(name))
    throw new Refusal(`LL, LR, RL, RR and ± use the shape ${name} by that name.`);
  if (role === 'shape' && !all.some(({ defines }) => defines))
    throw new Refusal('This shape is not defined in this model.');
  return all;
}

export function prepareRename(source: SourceText, offset: number): { range: Range; placeholder: string } {
  renameable(source, offset);
  const occurrence = source.occurrenceAt(offset)!;
  return { range: source.rangeOf(occurrence), placeholder: occurrence.name };
}

function checkClash(source: SourceText, renamed: Occurrence[], newName: string, imported: string[]): void {
  const [{ role, name, clause }] = renamed;
  const rivals = GROUPS.filter((group) => group.includes(role)).flat();
  const isData = DATA.includes(role);
  const clash = source.occurrences.find(
    (other) =>
      (isData && DATA.includes(other.role) ? looseName(other.name) === looseName(newName) : other.name === newName) &&
      rivals.includes(other.role) &&
      !renamed.includes(other) &&
      !(LOCAL.includes(role) && other.role === role && other.clause !== clause),
  );
  if (clash)
    throw new Refusal(`'${newName}' is ${/^[ai]/.test(clash.role) ? 'an' : 'a'} ${clash.role} of this model already.`);
  const inFiles = [...source.symbols.sets, ...source.symbols.indexed].some((symbol) => symbol.name === newName);
  if (rivals.includes('variable') && (inFiles || imported.includes(newName)))
    throw new Refusal(`'${newName}' is a name in this model already.`);
  const reserved = { shape: [...IMPLIED_SHAPES, ...BUILT_IN_SHAPES.map((shape) => shape.name)], candidate: [OPTIMUM] }[
    role as string
  ];
  if (reserved?.includes(newName) || namesInfinity(newName))
    throw new Refusal(`'${newName}' has a meaning of its own.`);
  const patterns =
    role === 'variable' ? source.tree.statements.flatMap((line) => ('patterns' in line ? line.patterns : [])) : [];
  const pattern = patterns.find(({ text }) => /^[^[]*\*/.test(text) && matcher(text)(name) !== matcher(text)(newName));
  if (pattern) throw new Refusal(`This would change whether the pattern '${pattern.text}' matches the variable.`);
}

export function applyEdits(text: string, edits: SpanEdit[]): string {
  const ordered = edits.toSorted((a, b) => a.span.start - b.span.start);
  return (
    ordered
      .map(({ span, text: insert }, at) => text.slice(ordered[at - 1]?.span.end ?? 0, span.start) + insert)
      .join('') + text.slice(ordered.at(-1)?.span.end ?? 0)
  );
}

/** `imported` has the names of variables and rows that the text does not show. Throws a `Refusal`. */
export function rename(source: SourceText, offset: number, written: string, imported: string[] = []): TextEdit[] {
  const all = renameable(source, offset);
  const isData = DATA.includes(all[0].role);
  if (isData && !/^[\p{L}_][^|\r\n]*$/u.test(written))
    throw new Refusal('The name of a member or a column starts with a letter or _, and has no |.');
  if (!isData && !isBareName(written))
    throw new Refusal('A name starts with a letter or _, and goes on with letters, digits or _.');
  const newName = isData ? written.trim() : plainName(written);
  if (newName !== all[0].name) checkClash(source, all, newName, imported);
  // `3x` must not become `3e1`.
  const edits = all.map((span) => {
    const text = !isData ? written : span.inCell ? newName : nameText(newName);
    return { span, text: /[\d.]/.test(source.text[span.start - 1] ?? '') ? ` ${text}` : text };
  });
  const shapeOf = ({ clauses }: SourceText): string =>
    signatureOf(clauses, () => '').replace(/Quoted|Pattern/g, 'Name');
  if (shapeOf(new SourceText(applyEdits(source.text, edits))) !== shapeOf(source))
    throw new Refusal(`'${written}' would be read as a keyword here.`);
  return edits.map((edit) => source.editOf(edit));
}
