import * as vscode from 'vscode';

export const LANGUAGE = 'flp';

export const isSame = (a: vscode.Uri | undefined, b: vscode.Uri | undefined): boolean =>
  a !== undefined && a.toString() === b?.toString();

/** The document that a tab lets the user edit. In a diff, that is the right side. */
export function uriOfTab({ input }: vscode.Tab): vscode.Uri | undefined {
  if (input instanceof vscode.TabInputTextDiff) return input.modified;
  // The merge editor's input has no class in the stable interface.
  const { result } = (input ?? {}) as { result?: vscode.Uri };
  return input instanceof vscode.TabInputText ? input.uri : result;
}

export const allTabs = (): vscode.Tab[] => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);

export const tabOf = (uri: vscode.Uri): vscode.Tab | undefined => allTabs().find((tab) => isSame(uriOfTab(tab), uri));

export const documentOf = (uri: vscode.Uri): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => isSame(document.uri, uri));

export async function canOpen(uri: vscode.Uri): Promise<boolean> {
  // To open an untitled document that was discarded would make a new one.
  if (uri.scheme === 'untitled' && !tabOf(uri)) return false;
  return vscode.workspace.openTextDocument(uri).then(
    ({ languageId }) => languageId === LANGUAGE,
    () => false,
  );
}
