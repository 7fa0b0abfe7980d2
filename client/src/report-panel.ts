import * as vscode from 'vscode';
import type { Notices, VersionedEdits } from '../../server/src/lsp/protocol';
import type { Question } from '../../server/src/lsp/questions';
import type { FileLink } from '../../server/src/report/blocks';
import type { EditorMessage, PageMessage } from '../../server/src/report/page/messages';
import { exportTable } from './exports';
import { fileNameOf } from './file-names';
import type { Server } from './server';
import { canOpen, documentOf, tabOf } from './tabs';

export const REPORT_VIEW = 'fuzzyLp.report';

export const ALL_PLANS = { part: 'regret', relative: 'if-defined' } as const;

/** What the page keeps for us through a reload of the window. */
export interface Remembered {
  uri: string;
  questions: Question[];
}

/** The report of one document, beside its editor. */
export class ReportPanel {
  /** The page hears nothing until it has loaded. */
  private readonly loaded: Promise<void>;
  private isDisposed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    public uri: vscode.Uri,
    private readonly server: Server,
    private questions: Question[] = [],
  ) {
    panel.title = `Report: ${fileNameOf(uri)}`;
    panel.webview.options = { enableScripts: true, localResourceRoots: [] };
    this.loaded = new Promise((done) =>
      panel.webview.onDidReceiveMessage((message: PageMessage) => {
        if ('ready' in message) done();
        return this.receive(message);
      }),
    );
    panel.onDidDispose(() => {
      this.isDisposed = true;
      if (server.client.isRunning()) void server.ask('fuzzyLp/watchReport', this.uri, { watching: false });
    });
  }

  async load(): Promise<void> {
    const page = await this.server.ask('fuzzyLp/reportPage', this.uri, {});
    if (!this.isDisposed) this.panel.webview.html = page;
  }

  /** Has the server send bodies. It needs the document for that, whether or not that has a tab. */
  async watch(from?: vscode.Uri): Promise<void> {
    await vscode.workspace.openTextDocument(this.uri);
    if (this.isDisposed) return;
    const { questions } = this;
    void this.remember();
    await this.server.ask('fuzzyLp/watchReport', this.uri, {
      watching: true,
      from: from && this.server.keyOf(from),
      questions,
    });
  }

  /** Follows its document to a new name. */
  async moveTo(uri: vscode.Uri): Promise<void> {
    const from = this.uri;
    this.uri = uri;
    this.panel.title = `Report: ${fileNameOf(uri)}`;
    await this.watch(from);
  }

  async take({ body, questions }: Notices['fuzzyLp/report']): Promise<void> {
    this.questions = questions;
    await this.post({ body });
    await this.remember();
  }

  async post(message: EditorMessage): Promise<void> {
    await this.loaded;
    if (!this.isDisposed) await this.panel.webview.postMessage(message);
  }

  private remember(): Promise<void> {
    return this.post({ remember: { uri: this.uri.toString(), questions: this.questions } satisfies Remembered });
  }

  private async receive(message: PageMessage): Promise<void> {
    const { server, uri } = this;
    const compute = (question: Question): Promise<void> =>
      server.ask('fuzzyLp/compute', uri, { ...question, asShown: true });
    if ('ready' in message) return this.watch();
    // The model's tab may have just gone, and the server answers only about an open document.
    if (!documentOf(uri) && !(await canOpen(uri))) return;
    if ('compute' in message) return compute(message.compute === 'regret' ? ALL_PLANS : { part: message.compute });
    if ('regretAt' in message) return compute({ ...ALL_PLANS, cut: message.regretAt });
    if ('sweep' in message) return compute({ sweep: { name: message.sweep } });
    if ('cancel' in message) return server.ask('fuzzyLp/cancel', uri, {});
    if ('goOn' in message) return server.ask('fuzzyLp/goOn', uri, {});
    if ('exportTable' in message) return exportTable(server, uri, message.exportTable);
    if ('revealFile' in message) return this.revealFile(message.revealFile);
    if ('addLine' in message) return this.append(await server.ask('fuzzyLp/addLine', uri, { line: message.addLine }));
    if ('setLevel' in message) {
      const change = await server.ask('fuzzyLp/setLevel', uri, { choice: message });
      return this.append(change, true, change?.edits[0].range.start.line);
    }
    if ('addCandidate' in message)
      return this.append(await server.ask('fuzzyLp/addCandidate', uri, { which: message.addCandidate }), true);
    if ('rows' in message) {
      const rows = await server.ask('fuzzyLp/rows', uri, { query: message.rows });
      return rows ? this.post({ rows }) : undefined;
    }
    const range = await server.ask('fuzzyLp/locate', uri, { span: message.reveal });
    if (range) await this.reveal(uri, server.client.protocol2CodeConverter.asRange(range));
  }

  /** Never in the report's own group, where it would cover the report. */
  private async reveal(uri: vscode.Uri, selection: vscode.Range, preserveFocus = false): Promise<void> {
    const groups = [tabOf(uri)?.group, tabOf(this.uri)?.group, ...vscode.window.tabGroups.all];
    const viewColumn = groups.find((group) => group && group.viewColumn !== this.panel.viewColumn)?.viewColumn;
    // Unlike `showTextDocument`, this leaves it to VS Code what to do with a file that is no text.
    const options = { viewColumn: viewColumn ?? vscode.ViewColumn.Beside, selection, preserveFocus };
    await vscode.commands.executeCommand('vscode.open', uri, options);
  }

  private async revealFile(link: FileLink): Promise<void> {
    const location = await this.server.ask('fuzzyLp/locateFile', this.uri, { link });
    if (!location) return;
    const { uri, range } = this.server.client.protocol2CodeConverter.asLocation(location);
    await this.reveal(uri, range);
  }

  /** Shows the end of the model afterwards, or else that of the `line` that has changed. */
  private async append(change: VersionedEdits | null, preserveFocus = false, line?: number): Promise<void> {
    const document = await vscode.workspace.openTextDocument(this.uri);
    if (!(await this.server.apply(change, document))) {
      return void vscode.window.showWarningMessage(
        'The model has changed since this report. Try again once it is up to date.',
      );
    }
    const last = document.positionAt(document.getText().trimEnd().length);
    const end = line === undefined ? last : document.lineAt(line).range.end;
    await this.reveal(this.uri, new vscode.Range(end, end), preserveFocus);
  }
}
