import * as vscode from 'vscode';
import type { Status } from '../../server/src/lsp/protocol';
import { elapsedText } from '../../server/src/report/progress-text';
import type { Server } from './server';

const ICONS: Record<Status['state'], string> = {
  busy: 'sync~spin',
  ready: 'graph-line',
  stale: 'history',
  failed: 'warning',
};

/** A shorter wait shows no time. */
const LONG_WAIT_MS = 3000;

type HeardStatus = Status & { heardAt: number };

function textOf({ text, milliseconds, headway, heardAt }: HeardStatus): string {
  const waited = milliseconds === undefined ? 0 : milliseconds + performance.now() - heardAt;
  return waited < LONG_WAIT_MS ? text : `${text} ${elapsedText(waited)}${headway ? ` (${headway})` : ''}`;
}

/** Shows μ_NS of the active model. A click opens the report, or cancels a long analysis. */
export function showStatus(server: Server, context: vscode.ExtensionContext): void {
  const item = vscode.window.createStatusBarItem('fuzzyLp.status', vscode.StatusBarAlignment.Right, 101);
  item.name = 'Fuzzy LP';
  const statuses = new Map<string, HeardStatus>();
  let tick: NodeJS.Timeout | undefined;
  const update = (): void => {
    clearTimeout(tick);
    const uri = vscode.window.activeTextEditor?.document.uri;
    const status = [...statuses.values()].find((one) => server.isAbout(one, uri));
    if (!status) return item.hide();
    const busy = status.state === 'busy';
    item.text = `$(${ICONS[status.state]}) ${textOf(status)}`;
    if (busy) tick = setTimeout(update, 1000);
    item.tooltip = busy ? 'Cancel the analysis' : 'Show the full report';
    item.command = busy ? 'fuzzyLp.cancel' : 'fuzzyLp.showReport';
    item.show();
  };
  context.subscriptions.push(
    item,
    { dispose: () => clearTimeout(tick) },
    vscode.window.onDidChangeActiveTextEditor(update),
    server.on('fuzzyLp/status', (status) => {
      statuses.set(status.uri, { ...status, heardAt: performance.now() });
      for (const { document } of vscode.window.visibleTextEditors)
        if (server.isAbout(status, document.uri)) server.lenses.expect(document);
      update();
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      for (const status of statuses.values()) if (server.isAbout(status, uri)) statuses.delete(status.uri);
      update();
    }),
  );
}
