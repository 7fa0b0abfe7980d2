import * as vscode from 'vscode';
import { CodeLensRequest, LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { FileQueries } from '../../server/src/lsp/file-queries';
import type { VersionedEdits, Notices, Requests } from '../../server/src/lsp/protocol';
import { MissedLenses } from './missed-lenses';
import { LANGUAGE } from './tabs';
import { VisibleProblems } from './visible-problems';

/** The language server, with types on our own messages. */
export class Server {
  readonly client: LanguageClient;
  readonly lenses = new MissedLenses((document) =>
    this.client.getFeature(CodeLensRequest.method).getProvider(document)?.onDidChangeCodeLensEmitter.fire(),
  );

  constructor(context: vscode.ExtensionContext) {
    const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } };
    const problems = new VisibleProblems(context);
    this.client = new LanguageClient(
      'fuzzyLp',
      'Fuzzy LP',
      { run, debug },
      {
        documentSelector: [{ language: LANGUAGE }],
        initializationOptions: {
          extension: true,
          cache: vscode.Uri.joinPath(context.globalStorageUri, 'bases').fsPath,
        },
        markdown: { isTrusted: { enabledCommands: ['fuzzyLp.sweep'] } },
        middleware: {
          handleDiagnostics: problems.handle,
          provideCodeLenses: (document, token, next) => {
            this.lenses.asked(document);
            return next(document, token);
          },
        },
      },
    );
  }

  keyOf(uri: vscode.Uri): string {
    return this.client.code2ProtocolConverter.asUri(uri);
  }

  isAbout(notice: { uri: string }, uri: vscode.Uri | undefined): boolean {
    return uri !== undefined && notice.uri === this.keyOf(uri);
  }

  ask<Method extends keyof Requests>(
    method: Method,
    uri: vscode.Uri,
    params: Requests[Method][0],
  ): Promise<Requests[Method][1]> {
    return this.client.sendRequest(method, { ...params, uri: this.keyOf(uri) });
  }

  /** Undefined if it is cancelled. */
  async queryFile<Name extends keyof FileQueries>(
    name: Name,
    params: FileQueries[Name][0],
    token: vscode.CancellationToken,
  ): Promise<FileQueries[Name][1] | undefined> {
    try {
      return await this.client.sendRequest('fuzzyLp/queryFile', { name, ...params }, token);
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    }
  }

  /** Returns false, and changes nothing, if the document is no longer what the change was made for. */
  async apply(change: VersionedEdits | null, document: vscode.TextDocument): Promise<boolean> {
    const edit = new vscode.WorkspaceEdit();
    edit.set(document.uri, await this.client.protocol2CodeConverter.asTextEdits(change?.edits ?? []));
    return change?.version === document.version && vscode.workspace.applyEdit(edit);
  }

  on<Method extends keyof Notices>(method: Method, listen: (notice: Notices[Method]) => void): vscode.Disposable {
    return this.client.onNotification(method, listen);
  }
}
