import { CompletionItemKind, type CompletionItem, type CompletionList } from 'vscode-languageserver';
import { IMPORTABLE } from '../compile/sources/import-text';
import type { WorkbookName, WorkbookQuery } from '../compile/workbook-survey';
import type { Span } from '../syntax/diagnostic';
import { endOf, is, isKeyword, nameOf, T, tokenSpan } from '../syntax/tokens';
import { isInComment, typedSoFar } from './cursor';
import type { Known, SourceText } from './source';
import { Suggestions } from './suggestions';

const MOST_ITEMS = 500;
const NOTHING: CompletionList = { isIncomplete: false, items: [] };

/** The start of a line up to a path's opening quote, and the files that fit there. */
const PATHS: [RegExp, RegExp][] = [
  [/^\s*import\s*$/i, new RegExp(`${IMPORTABLE.source}|\\.txt$`, 'i')],
  [/^\s*import\s*"[^"]*"\s*data\s*(?:"[^"]*"\s*,\s*)*$/i, /\.(dat|txt)(\.gz)?$/i],
  [/^\s*table\s.*\sfrom\s*$/i, /\.(csv|tsv|txt|xlsx|xlsm)$/i],
];

export interface CompletionContext {
  /** Lists a folder, relative to the model. The names of folders end in `/`. */
  files?: (folder: string) => string[];
  /** Lists what fits between the quotes after `sheet`, `range` or `cells`. */
  workbook?: (query: WorkbookQuery) => WorkbookName[];
  /** The character that asked for the list, unless the user did. */
  trigger?: string;
}

/** Some items, and the text that one of them replaces. */
interface Proposals {
  all: CompletionItem[];
  span: Span;
  lead?: string;
}

function pathOffer(source: SourceText, offset: number, { files }: CompletionContext): Proposals | undefined {
  const line = source.text.slice(source.lines.startOf(source.lines.positionAt(offset).line), offset);
  const quote = line.lastIndexOf('"');
  const fitting = quote < 0 ? undefined : PATHS.find(([start]) => start.test(line.slice(0, quote)))?.[1];
  if (!fitting) return undefined;
  const name = Math.max(quote, line.lastIndexOf('/'), line.lastIndexOf('\\')) + 1;
  const all = (files?.(line.slice(quote + 1, name).replaceAll('\\', '/') || '.') ?? [])
    .filter((label) => !label.startsWith('.') && (label.endsWith('/') || fitting.test(label)))
    .map((label) => ({ label, kind: label.endsWith('/') ? CompletionItemKind.Folder : CompletionItemKind.File }));
  return { all, span: { start: offset - line.length + name, end: offset } };
}

function workbookOffer(source: SourceText, offset: number, { workbook }: CompletionContext): Proposals | undefined {
  const line = source.text.slice(source.lines.startOf(source.lines.positionAt(offset).line), offset);
  const [, start, path, word, typed] =
    /^\s*(import|table\s.*?\sfrom)\s*"([^"]*)".*\b(sheet|range)\s*"([^"]*)$/i.exec(line) ?? [];
  const address = /^\s*cells\s*(?:"[^"]*"\s*,\s*)*"([^"]*)$/i.exec(line)?.[1];
  const head = source.clauses.find(({ kind }) => kind === 'import')?.tokens;
  let query: WorkbookQuery;
  if (word) query = { path, wanted: /range/i.test(word) ? 'ranges' : /^import/i.test(start) ? 'models' : 'sheets' };
  else if (address !== undefined && head?.[1]) {
    const sheet = head.find((_, at) => isKeyword(head[at - 1], 'sheet'));
    query = { path: nameOf(head[1]), sheet: sheet && nameOf(sheet), wanted: 'cells' };
  } else return undefined;
  const all = (workbook?.(query) ?? []).map(({ name, detail }) => ({
    label: name,
    detail,
    insertText: name.replaceAll('"', '""'),
    kind: CompletionItemKind.Value,
  }));
  return { all, span: { start: offset - (typed ?? address).length, end: offset } };
}

function wordOffer(source: SourceText, offset: number, known: Known | undefined): Proposals | undefined {
  const { clause, before } = typedSoFar(source, offset);
  const last = before.at(-1);
  const isAtEnd = last !== undefined && endOf(last) >= offset;
  // A list of names would only be in the way of a number, or of a table's cell.
  if (is(last, T.TableRow) || (isAtEnd && is(last, T.Number))) return undefined;
  const word = isAtEnd && /^[\p{L}_"]/u.test(last.image) ? last : undefined;
  return {
    all: new Suggestions(source, offset, known).items(clause, word ? before.slice(0, -1) : before),
    span: word ? tokenSpan(word) : { start: offset, end: offset },
    lead: isAtEnd && is(last, T.Tilde) ? ' ' : '',
  };
}

export function completion(
  source: SourceText,
  offset: number,
  known?: Known,
  context: CompletionContext = {},
): CompletionList {
  if (isInComment(source, offset)) return NOTHING;
  const { trigger } = context;
  // Outside a path, a slash divides; and after anything but a name, a bracket starts an interval.
  const isIdle = trigger === '/' || trigger === '\\' || (trigger === '[' && /[\s~]/.test(source.text[offset - 2]));
  const offer =
    workbookOffer(source, offset, context) ??
    pathOffer(source, offset, context) ??
    (isIdle ? undefined : wordOffer(source, offset, known));
  if (!offer) return NOTHING;
  const { all, span, lead = '' } = offer;
  const typed = source.text.slice(span.start, offset).replace('"', '').toLowerCase();
  const kept =
    all.length > MOST_ITEMS ? all.filter(({ label }) => label.toLowerCase().includes(typed)).slice(0, MOST_ITEMS) : all;
  const items = kept.map(({ insertText, ...item }, index) => ({
    ...item,
    sortText: String(index).padStart(4, '0'),
    filterText: source.text[span.start] === '"' && span.end > span.start ? `"${item.label}` : undefined,
    textEdit: source.editOf({ span, text: lead + (insertText ?? item.label) }),
  }));
  return { isIncomplete: all.length > MOST_ITEMS, items };
}
