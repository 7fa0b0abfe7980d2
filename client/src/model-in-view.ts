import * as vscode from 'vscode';
import type { Reports } from './reports';
import { allTabs, documentOf, tabOf, uriOfTab, LANGUAGE } from './tabs';

const isModel = (uri: vscode.Uri | undefined): uri is vscode.Uri =>
  uri !== undefined && (documentOf(uri) ? documentOf(uri)!.languageId === LANGUAGE : /\.flp$/i.test(uri.path));

/** Finds the model that a command is about, also while another tab, such as the walkthrough, covers it. */
export class ModelInView {
  private last = vscode.window.activeTextEditor?.document.uri;

  constructor(
    private readonly reports: Reports,
    context: vscode.ExtensionContext,
  ) {
    context.subscriptions.push(
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (isModel(editor?.document.uri)) this.last = editor.document.uri;
      }),
    );
  }

  /** A lens names its document as a string, a menu as a URI, and the palette not at all. */
  async find(given: unknown): Promise<vscode.Uri | undefined> {
    const named = typeof given === 'string' ? vscode.Uri.parse(given) : given instanceof vscode.Uri ? given : undefined;
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    const uri = [
      named,
      this.reports.active,
      ...editors.map((editor) => editor?.document.uri),
      this.last && tabOf(this.last) && this.last,
      ...allTabs().map(uriOfTab),
    ].find(isModel);
    // After a reload, a tab that has not been looked at has no document yet.
    if (uri) await vscode.workspace.openTextDocument(uri);
    return uri;
  }
}
