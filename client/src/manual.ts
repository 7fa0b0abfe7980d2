import * as vscode from 'vscode';

const FIRST_PAGES = ['tutorial.md', 'language.md', 'editor.md', 'report.md', 'decisions.md', 'diagnostics.md'];

/** Shows a page of the manual that comes with the extension, so it needs no network. */
export async function openManual(context: vscode.ExtensionContext, page?: unknown): Promise<void> {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'docs');
  const files = (await vscode.workspace.fs.readDirectory(folder)).filter(([name]) => name.endsWith('.md'));
  const pages = await Promise.all(
    files.map(async ([name]) => {
      const uri = vscode.Uri.joinPath(folder, name);
      const [title] = Buffer.from(await vscode.workspace.fs.readFile(uri))
        .toString()
        .split('\n');
      const place = FIRST_PAGES.indexOf(name);
      return { name, uri, label: title.replace(/^# |`/g, ''), place: place < 0 ? FIRST_PAGES.length : place };
    }),
  );
  const choice =
    pages.find(({ name }) => name === `${page}.md`) ??
    (await vscode.window.showQuickPick(
      pages.sort((a, b) => a.place - b.place),
      { title: 'The manual of Fuzzy LP' },
    ));
  if (choice) await vscode.commands.executeCommand('markdown.showPreview', choice.uri);
}

/** VS Code does nothing while it shows a step of another walkthrough, so that goes first. */
export async function openWalkthrough({ extension }: vscode.ExtensionContext): Promise<void> {
  const shown = vscode.window.tabGroups.all.flatMap(({ activeTab }) => activeTab ?? []);
  await vscode.window.tabGroups.close(shown.filter(({ input, label }) => !input && label.startsWith('Walkthrough')));
  // In another language, the tab has another name.
  await vscode.commands.executeCommand('welcome.goBack');
  await vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`);
}
