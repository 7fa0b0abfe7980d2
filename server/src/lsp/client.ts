import {
  InsertTextFormat,
  MarkupKind,
  SymbolKind,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionList,
  type Diagnostic,
  type DocumentSymbol,
  type Location,
  type SignatureHelp,
  type SymbolInformation,
} from 'vscode-languageserver';
import { rangeInFile } from '../editor/diagnostics';
import { rangeOfCell, SHEET_SCHEME } from '../editor/sheet-view';
import type { FileLink } from '../report/blocks';
import { uriFrom, type Home } from './home';

/** Applies the edit that is its argument, for a client whose code actions can only be commands. */
export const APPLY_EDIT = 'fuzzyLp.applyEdit';

/** What a snippet inserts while its placeholders keep their defaults. */
const withoutPlaceholders = (snippet: string): string =>
  snippet.replace(/\\([$}\\])|\$\{\d+:([^}]*)\}|\$\d+/g, (_, escaped, fallback) => escaped ?? fallback ?? '');

/** A client that lists no kinds of completions, or of symbols, knows the 18 of the protocol's first version. */
const isKnown = (kind: number, support?: { valueSet?: number[] }): boolean =>
  support?.valueSet?.includes(kind) ?? kind <= 18;

/** The editor at the other end. Features give their richest answers, and this cuts them down to what it takes. */
export class Client {
  capabilities: ClientCapabilities = {};
  /** It is our own extension, which runs commands from links in a hover, and shows sheets. */
  isExtension = false;

  private get can(): NonNullable<ClientCapabilities['textDocument']> {
    return this.capabilities.textDocument ?? {};
  }

  get takesCodeActions(): boolean {
    return this.can.codeAction?.codeActionLiteralSupport !== undefined;
  }

  get prefersMarkdown(): boolean {
    return this.can.hover?.contentFormat?.[0] === MarkupKind.Markdown;
  }

  get preparesRename(): boolean {
    return this.can.rename?.prepareSupport === true;
  }

  /** A place in a file that a model names. */
  locate(home: Home, link: FileLink): Location | undefined {
    const uri = uriFrom(home, link.file);
    if (!uri || link.sheet === undefined || !this.isExtension)
      return uri ? { uri, range: rangeInFile(link) } : undefined;
    return {
      uri: `${SHEET_SCHEME}${uri.slice(uri.indexOf(':'))}?${encodeURIComponent(link.sheet)}`,
      range: rangeOfCell(link.line, link.column),
    };
  }

  completions(list: CompletionList): CompletionList {
    const { completionItem, completionItemKind } = this.can.completion ?? {};
    const items = list.items.map(({ kind, insertTextFormat, textEdit, ...item }) => {
      const isPlain = insertTextFormat === InsertTextFormat.Snippet && !completionItem?.snippetSupport;
      return {
        ...item,
        kind: kind && isKnown(kind, completionItemKind) ? kind : undefined,
        insertTextFormat: isPlain ? undefined : insertTextFormat,
        textEdit: isPlain && textEdit ? { ...textEdit, newText: withoutPlaceholders(textEdit.newText) } : textEdit,
      };
    });
    return { ...list, items };
  }

  signatures(help: SignatureHelp | undefined): SignatureHelp | undefined {
    if (!help || this.can.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport) return help;
    const signatures = help.signatures.map((signature) => ({
      ...signature,
      parameters: signature.parameters?.map(({ label, ...parameter }) => ({
        ...parameter,
        label: typeof label === 'string' ? label : signature.label.slice(...label),
      })),
    }));
    return { ...help, signatures };
  }

  symbols(uri: string, tree: DocumentSymbol[]): DocumentSymbol[] | SymbolInformation[] {
    const can = this.can.documentSymbol;
    const known = (symbols: DocumentSymbol[]): DocumentSymbol[] =>
      symbols.map(({ kind, children, ...symbol }) => ({
        ...symbol,
        kind: isKnown(kind, can?.symbolKind) ? kind : SymbolKind.Variable,
        children: children && known(children),
      }));
    const flat = (symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
      symbols.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind, location: { uri, range }, containerName },
        ...flat(children, name),
      ]);
    return can?.hierarchicalDocumentSymbolSupport ? known(tree) : flat(known(tree));
  }

  /** `only` has the kinds that the client asked for. */
  codeActions(actions: CodeAction[], only: string[] | undefined): (CodeAction | Command)[] {
    const wanted = actions.filter(({ kind }) => only?.some((one) => !one || `${kind}.`.startsWith(`${one}.`)) ?? true);
    if (!this.takesCodeActions) {
      const commands = wanted.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }));
      return this.capabilities.workspace?.applyEdit ? commands : [];
    }
    return wanted.map(({ isPreferred, diagnostics, ...action }) => ({
      ...action,
      diagnostics: diagnostics?.map((one) => this.diagnostic(one)),
      ...(this.can.codeAction?.isPreferredSupport && { isPreferred }),
    }));
  }

  diagnostic({ relatedInformation, tags, ...diagnostic }: Diagnostic): Diagnostic {
    const can = this.can.publishDiagnostics;
    return { ...diagnostic, ...(can?.relatedInformation && { relatedInformation }), ...(can?.tagSupport && { tags }) };
  }
}
