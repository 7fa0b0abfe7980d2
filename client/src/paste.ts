import * as vscode from 'vscode';
import type { Server } from './server';
import { LANGUAGE } from './tabs';

/** Makes an inline table of cells that are pasted after a `table` line. One undo brings back what was pasted. */
export function convertPastedCells(server: Server): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(async ({ document, contentChanges, reason }) => {
    const [change] = contentChanges;
    const isByUser = reason === undefined && document === vscode.window.activeTextEditor?.document;
    if (document.languageId !== LANGUAGE || !isByUser || contentChanges.length !== 1 || !/\S *\t/.test(change.text))
      return;
    const { version } = document;
    const span = { start: change.rangeOffset, end: change.rangeOffset + change.text.length };
    // The language client listens too, and must send the new text first.
    await new Promise((done) => setTimeout(done));
    const table = await server.ask('fuzzyLp/pastedCells', document.uri, { span });
    // A file that was loaded anew from the disk is not dirty.
    if (table?.version === version && document.isDirty) await server.apply(table, document);
  });
}
