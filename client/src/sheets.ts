import * as vscode from 'vscode';
import { SHEET_SCHEME } from '../../server/src/editor/sheet-view';
import type { Server } from './server';

/** Shows a workbook's sheet as read-only text, so that a click on an error can lead to its cell. */
export function showSheets(server: Server): vscode.Disposable {
  const changes = new vscode.EventEmitter<vscode.Uri>();
  return vscode.Disposable.from(
    changes,
    vscode.workspace.registerTextDocumentContentProvider(SHEET_SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent: (uri, token) =>
        server.queryFile('sheet', { file: vscode.Uri.file(uri.path).fsPath, sheet: uri.query }, token),
    }),
    server.on('fuzzyLp/fileChanged', ({ file }) => {
      for (const { uri } of vscode.workspace.textDocuments)
        if (uri.scheme === SHEET_SCHEME && vscode.Uri.file(uri.path).fsPath === vscode.Uri.file(file).fsPath)
          changes.fire(uri);
    }),
  );
}
