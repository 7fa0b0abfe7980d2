import type { Range, TextEdit } from 'vscode-languageserver';
import type { Analysis } from '../analysis/result';
import { SKIPPED_FILES } from '../formats/files';
import { compile, type Compiled } from '../compile/compile';
import type { Symbols } from '../compile/symbols';
import { splitClauses, type Clause } from '../syntax/clauses';
import { touches, type TextDiagnostic, type Span, type TextEdit as SpanEdit } from '../syntax/diagnostic';
import { MAX_MODEL_SIZE } from '../syntax/limits';
import { LineIndex } from '../syntax/lines';
import { parse, type SyntaxTree } from '../syntax/parse';
import { is, isKeyword, T, tokenSpan, type Token } from '../syntax/tokens';
import { Declarations } from './declarations';
import { findOccurrences, type Occurrence } from './occurrences';

/** Above this many characters, even the check for errors is left to the worker. */
const LONGEST_QUICK_TEXT = 200_000;

export const clauseSpan = ({ tokens }: Clause): Span => tokenSpan(tokens[0], tokens.at(-1));

/** The last analysis that had a result. It is `stale` when the text has changed since. */
export interface Known {
  analysis: Analysis;
  stale: boolean;
}

/** One version of a document. Each view of it is worked out when a feature first asks. */
export class SourceText {
  private cache: {
    split?: ReturnType<typeof splitClauses>;
    tree?: SyntaxTree;
    compiled?: Compiled;
    declared?: Declarations;
    occurrences?: Occurrence[];
    lines?: LineIndex;
  } = {};

  /** `symbols` come from the worker, which alone reads files and expands sets. They may be of an earlier text. */
  constructor(
    readonly text: string,
    public symbols: Symbols = { sets: [], indexed: [] },
  ) {}

  /** Of a text with errors the worker may know only `aPart`, and then the rest stays as it was. */
  learn({ sets, indexed }: Symbols, aPart = false): void {
    const merged = <One extends { name: string }>(now: One[], before: One[]): One[] => [
      ...now,
      ...(aPart ? before.filter(({ name }) => !now.some((one) => one.name === name)) : []),
    ];
    this.symbols = { sets: merged(sets, this.symbols.sets), indexed: merged(indexed, this.symbols.indexed) };
    // Only what comes from files changes what a name is.
    if (this.fileTokens.length > 0) this.cache.declared = this.cache.occurrences = undefined;
  }

  private get split(): ReturnType<typeof splitClauses> {
    return (this.cache.split ??= splitClauses(this.text.length > MAX_MODEL_SIZE ? '' : this.text));
  }

  get clauses(): Clause[] {
    return this.split.clauses;
  }

  get comments(): Token[] {
    return this.split.comments;
  }

  get tree(): SyntaxTree {
    return (this.cache.tree ??= parse(this.text, () => this.split));
  }

  /** Without its files and its large families: those are for the worker, so that they never hold up typing. */
  get compiled(): Compiled {
    return (this.cache.compiled ??= compile(this.text, SKIPPED_FILES, this.tree, { quick: true }));
  }

  /** The errors that show without waiting for the worker. */
  get quickDiagnostics(): TextDiagnostic[] {
    return this.text.length > LONGEST_QUICK_TEXT ? [] : this.compiled.diagnostics;
  }

  /** The quoted paths of the files that the model names. */
  get fileTokens(): Token[] {
    const namesFile = ({ kind, tokens }: Clause, at: number): boolean =>
      is(tokens[at], T.Quoted) &&
      (kind === 'import' ? !isKeyword(tokens[at - 1], 'sheet') : isKeyword(tokens[at - 1], 'from'));
    return this.clauses.flatMap((clause) =>
      clause.kind === 'import' || clause.kind === 'table' ? clause.tokens.filter((_, at) => namesFile(clause, at)) : [],
    );
  }

  get declared(): Declarations {
    return (this.cache.declared ??= new Declarations(this.clauses, this.symbols));
  }

  get occurrences(): Occurrence[] {
    return (this.cache.occurrences ??= findOccurrences(this.clauses, this.declared));
  }

  get lines(): LineIndex {
    return (this.cache.lines ??= new LineIndex(this.text));
  }

  get hasImport(): boolean {
    return this.clauses.some(({ kind }) => kind === 'import');
  }

  clauseAt(offset: number): Clause | undefined {
    return this.clauses.findLast((clause) => touches(clauseSpan(clause), offset));
  }

  isLeftOfTilde({ clause, start }: Occurrence): boolean {
    return clause.tokens.some((token) => is(token, T.Tilde) && token.startOffset > start);
  }

  occurrenceAt(offset: number): Occurrence | undefined {
    return this.occurrences.findLast((occurrence) => touches(occurrence, offset));
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  editOf({ span, text }: SpanEdit): TextEdit {
    return { range: this.rangeOf(span), newText: text };
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }
}
