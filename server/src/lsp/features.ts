import { readdir } from 'node:fs/promises';
import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type CompletionList,
  type CompletionParams,
  type Connection,
  type Position,
  type Range,
  type ServerCapabilities,
  type TextEdit,
} from 'vscode-languageserver';
import type { WorkbookName, WorkbookQuery } from '../compile/workbook-survey';
import { codeActions } from '../editor/code-actions';
import { completion, type CompletionContext } from '../editor/completion';
import { formatText } from '../editor/format';
import { hover } from '../editor/hover';
import { inlayHints } from '../editor/inlay-hints';
import { lenses } from '../editor/lenses';
import { definitions, highlights, fileLinks, references } from '../editor/navigation';
import { foldingRanges, outline } from '../editor/outline';
import { prepareRename, Refusal, rename } from '../editor/rename';
import { LEGEND, semanticTokens } from '../editor/semantic-tokens';
import { signatureHelp } from '../editor/signature-help';
import type { Span } from '../syntax/diagnostic';
import { MAX_MODEL_SIZE } from '../syntax/limits';
import type { Client } from './client';
import { queryFile } from './file-queries';
import { COMMANDS } from './commands';
import { pathFrom, uriFrom } from './home';
import type { OpenModel } from './open-model';
import type { OpenModels } from './open-models';
import type { EditorSettings } from './settings';

export const capabilitiesFor = (client: Client): ServerCapabilities => ({
  textDocumentSync: TextDocumentSyncKind.Incremental,
  hoverProvider: true,
  codeLensProvider: {},
  completionProvider: { triggerCharacters: ['~', '"', '/', '\\', '['] },
  signatureHelpProvider: { triggerCharacters: ['(', '[', ','] },
  semanticTokensProvider: { legend: LEGEND, full: true },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: client.preparesRename ? { prepareProvider: true } : true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentLinkProvider: {},
  inlayHintProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: !client.takesCodeActions || {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
  },
  // The extension has these commands itself.
  ...(!client.isExtension && { executeCommandProvider: { commands: COMMANDS } }),
});

const offsetOf = ({ source }: OpenModel, position: Position): number => source.lines.offsetAt(position);
const spanIn = (model: OpenModel, { start, end }: Range): Span => ({
  start: offsetOf(model, start),
  end: offsetOf(model, end),
});

/** The names in a folder that the model names. Those of folders end in `/`. */
async function filesIn({ home }: OpenModel, relative: string): Promise<string[]> {
  const folder = pathFrom(home, relative);
  const entries = folder === undefined ? [] : await readdir(folder, { withFileTypes: true }).catch(() => []);
  return entries.map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
}

const WORKBOOK_PATIENCE_MS = 10_000;

async function namesIn(
  { home }: OpenModel,
  { path, ...query }: WorkbookQuery,
  worker: string,
): Promise<WorkbookName[]> {
  const file = pathFrom(home, path);
  const names = file && queryFile(worker, { name: 'names', file, ...query }, AbortSignal.timeout(WORKBOOK_PATIENCE_MS));
  return names ? (names.catch(() => []) as Promise<WorkbookName[]>) : [];
}

/** A first try tells whether the cursor is in a path or in a workbook's name, which are then read while the server goes on. */
async function completionAt(
  model: OpenModel,
  { position, context }: CompletionParams,
  worker: string,
): Promise<CompletionList> {
  const [{ source, shown }, offset] = [model, offsetOf(model, position)];
  const complete = (lists: CompletionContext): CompletionList =>
    completion(source, offset, shown, { ...lists, trigger: context?.triggerCharacter });
  let asked: Promise<CompletionContext> | undefined;
  const first = complete({
    files: (folder) => ((asked = filesIn(model, folder).then((names) => ({ files: () => names }))), []),
    workbook: (query) => ((asked = namesIn(model, query, worker).then((names) => ({ workbook: () => names }))), []),
  });
  return asked?.then(complete) ?? first;
}

function formatEdits({ source }: OpenModel): TextEdit[] {
  const text = source.text.length > MAX_MODEL_SIZE ? source.text : formatText(source.text);
  return text === source.text ? [] : [source.editOf({ span: { start: 0, end: source.text.length }, text })];
}

/** Connects each request to the plain function that answers it. */
export function serveFeatures(
  connection: Connection,
  models: OpenModels,
  client: Client,
  settings: () => EditorSettings,
  worker: string,
): void {
  type Asking = { textDocument: { uri: string } };
  const now =
    <Params extends Asking, Result>(answer: (model: OpenModel, params: Params) => Result) =>
    (params: Params): NonNullable<Result> | null => {
      const model = models.get(params.textDocument.uri);
      try {
        return (model && answer(model, params)) ?? null;
      } catch (error) {
        throw error instanceof Refusal ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
      }
    };
  /** Gives a quick analysis the time to arrive, so that figures do not flicker as stale on every key. */
  const soon =
    <Params extends Asking, Result>(answer: (model: OpenModel, params: Params) => Result) =>
    async (params: Params): Promise<NonNullable<Result> | null> => {
      const model = models.get(params.textDocument.uri);
      const asked = model?.source;
      await model?.settled();
      if (model?.source !== asked) throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
      return now(answer)(params);
    };
  const located = ({ uri }: OpenModel, ranges: Range[]): { uri: string; range: Range }[] =>
    ranges.map((range) => ({ uri, range }));

  // Lenses name no place in the text that was asked about, so those of a newer text serve as well.
  connection.onCodeLens(async (params) => {
    await models.get(params.textDocument.uri)?.settled();
    return now(({ source, uri, shown, activity }) => lenses(source, uri, shown, activity))(params);
  });
  connection.onHover(
    soon((model, { position }) =>
      hover(model.source, offsetOf(model, position), model.shown, {
        markdown: client.prefersMarkdown,
        commandsOn: client.isExtension ? model.uri : undefined,
      }),
    ),
  );
  connection.onCodeAction(
    soon((model, { range, context }) =>
      client.codeActions(
        codeActions(model.source, model.uri, spanIn(model, range), model.diagnostics, model.shown),
        context?.only,
      ),
    ),
  );
  connection.languages.inlayHint.on(
    soon((model, { range }) =>
      settings().inlayHints ? inlayHints(model.source, spanIn(model, range), model.shown) : [],
    ),
  );
  connection.languages.semanticTokens.on(soon(({ source, shown }) => semanticTokens(source, shown)));
  connection.onCompletion(now(async (model, params) => client.completions(await completionAt(model, params, worker))));
  connection.onSignatureHelp(
    now((model, { position }) => client.signatures(signatureHelp(model.source, offsetOf(model, position)))),
  );
  connection.onDefinition(
    now((model, { position }) =>
      definitions(model.source, offsetOf(model, position), model.shown).map(({ range, path }) => ({
        uri: (path !== undefined && uriFrom(model.home, path)) || model.uri,
        range,
      })),
    ),
  );
  connection.onReferences(
    now((model, { position, context }) =>
      located(model, references(model.source, offsetOf(model, position), context.includeDeclaration)),
    ),
  );
  connection.onDocumentHighlight(now((model, { position }) => highlights(model.source, offsetOf(model, position))));
  connection.onPrepareRename(now((model, { position }) => prepareRename(model.source, offsetOf(model, position))));
  connection.onRenameRequest(
    now((model, { position, newName }) => {
      const { variables = [], rows = [] } = (model.source.hasImport && model.shown?.analysis) || {};
      const imported = [...variables, ...rows].filter(({ span }) => !span).map(({ name }) => name);
      return { changes: { [model.uri]: rename(model.source, offsetOf(model, position), newName, imported) } };
    }),
  );
  connection.onDocumentSymbol(now(({ source, uri }) => client.symbols(uri, outline(source))));
  connection.onFoldingRanges(now(({ source }) => foldingRanges(source)));
  connection.onDocumentLinks(
    now(({ source, home }) =>
      fileLinks(source)
        .map(({ range, path }) => ({ range, target: uriFrom(home, path) }))
        .filter(({ target }) => target),
    ),
  );
  connection.onDocumentFormatting(now(formatEdits));
}
