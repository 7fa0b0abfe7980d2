import * as vscode from 'vscode';
import type { Server } from './server';
import { LANGUAGE } from './tabs';

const HAS_CELLS = /\S *\t/;
const CELLS_AFTER_TABLE = /(?<=^[ \t]*table\b[^\t\r\n]*\r?\n)(?:.*\S *\t.*(?:\r?\n|$))+/m;
/** An answer is of no use once another key has been typed, so it is asked for again. */
const MOST_TRIES = 20;

async function convert(server: Server, document: vscode.TextDocument, start: number, cells: string): Promise<void> {
  const span = { start, end: start + cells.length };
  // The language client listens too, and must send the new text first.
  await new Promise((done) => setTimeout(done));
  // A file that was loaded anew from the disk is not dirty. A pasted one may be saved before the server has started.
  const wasDirty = document.isDirty;
  for (let tries = 0; tries < MOST_TRIES && document.getText().startsWith(cells, start); tries++) {
    const table = await server.ask('fuzzyLp/pastedCells', document.uri, { span });
    if (!table || !(wasDirty || document.isDirty) || (await server.apply(table, document))) return;
  }
}

/** Makes an inline table of cells that are pasted after a `table` line. One undo brings back what was pasted. */
export function convertPastedCells(server: Server): vscode.Disposable {
  const isInView = (document: vscode.TextDocument | undefined): document is vscode.TextDocument =>
    document?.languageId === LANGUAGE && document === vscode.window.activeTextEditor?.document;
  // The first paste may come before the extension has started.
  const first = vscode.window.activeTextEditor?.document;
  const missed = isInView(first) && first.isDirty && CELLS_AFTER_TABLE.exec(first.getText());
  if (missed) void convert(server, first, missed.index, missed[0]);

  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    // Keys that were typed just before may come in the same event.
    const pasted = contentChanges.filter(({ text }) => HAS_CELLS.test(text));
    if (isInView(document) && reason === undefined && pasted.length === 1)
      void convert(server, document, pasted[0].rangeOffset, pasted[0].text);
  });
}
