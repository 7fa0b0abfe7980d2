import * as vscode from 'vscode';
import { contentOf, fileNameOf, folderFor, namesLike } from './file-names';
import { documentOf, LANGUAGE } from './tabs';

const BLANK = 'blank';

const SAMPLES = [
  { label: 'no-safe-plan', description: 'two crops: the smallest start, and the model of the tutorial' },
  { label: BLANK, description: 'an empty model' },
  { label: 'feed-mix', description: 'a blend whose prices come from a CSV file' },
  { label: 'monthly-plan', description: 'production over months, with stock and cost totals' },
  { label: 'uncertain-demand', description: 'how far a plan can follow demand, and where capacity runs out' },
  { label: 'fuel-transport', description: 'routes from a workbook, and one fuel price' },
  { label: 'sites', description: 'which depots to open: yes/no decisions, with uncertain fixed costs' },
  { label: 'workshop', description: 'an Excel Solver workbook, with its typed prices in doubt' },
  { label: 'production-plan', description: 'uncertain prices, and one input that every product shares' },
  { label: 'diet', description: 'triangular and trapezoidal prices' },
  { label: 'transport', description: 'cost lines with patterns, and a degenerate optimum' },
  { label: 'paper-example-1', description: 'intervals, and candidates to compare' },
  { label: 'paper-example-2', description: 'symmetric fuzzy numbers' },
  { label: 'paper-example-3', description: 'several shapes' },
  { label: 'paper-example-4', description: 'L-L fuzzy numbers' },
  { label: 'paper-example-5', description: 'an oblique fuzzy vector' },
];

const asUntitled = (file: vscode.Uri): vscode.Uri => file.with({ scheme: 'untitled', authority: '' });

async function freeName(folder: vscode.Uri, wish: string): Promise<vscode.Uri> {
  for (const names = namesLike(wish); ;) {
    const file = vscode.Uri.joinPath(folder, names.next().value);
    if (!documentOf(asUntitled(file)) && !(await contentOf(file))) return file;
  }
}

/** Nothing is written until the user saves, and then under this name and not the text's first line. */
async function openUnsaved(file: vscode.Uri, text: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(asUntitled(file));
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, new vscode.Position(0, 0), text);
  await vscode.workspace.applyEdit(edit);
  const start = new vscode.Range(0, 0, 0, 0);
  const model = await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
  await vscode.window.showTextDocument(model, { preview: false, selection: start });
}

/** Copies a data file into a folder, overwriting nothing. Returns its name there. */
async function copyData(data: vscode.Uri, folder: vscode.Uri): Promise<string> {
  const content = (await contentOf(data))!;
  for (const names = namesLike(fileNameOf(data)); ;) {
    const file = vscode.Uri.joinPath(folder, names.next().value);
    const existing = await contentOf(file);
    if (!existing) await vscode.workspace.fs.writeFile(file, content);
    if (!existing || existing.equals(content)) return fileNameOf(file);
  }
}

/** With the `name` of a sample, nothing is asked. */
export async function newModel(context: vscode.ExtensionContext, name?: string): Promise<void> {
  const named = SAMPLES.find(({ label }) => label === name);
  const sample =
    named ?? (await vscode.window.showQuickPick(SAMPLES, { title: 'Start from a sample', matchOnDescription: true }));
  if (!sample) return;
  const folder = folderFor();
  if (sample.label === BLANK) return openUnsaved(await freeName(folder, 'model.flp'), '');

  const samples = vscode.Uri.joinPath(context.extensionUri, 'samples');
  const defaultUri = await freeName(folder, `${sample.label}.flp`);
  let text = String(await contentOf(vscode.Uri.joinPath(samples, `${sample.label}.flp`)));
  const data = (await vscode.workspace.fs.readDirectory(samples)).filter(([file]) => text.includes(`"${file}"`));
  if (data.length === 0) return openUnsaved(defaultUri, text);

  const title = 'Save the model; its data goes beside it';
  const file = named
    ? defaultUri
    : await vscode.window.showSaveDialog({ title, defaultUri, filters: { Model: ['flp'] } });
  if (!file) return;
  for (const [dataName] of data) {
    const copy = await copyData(vscode.Uri.joinPath(samples, dataName), vscode.Uri.joinPath(file, '..'));
    text = text.replaceAll(`"${dataName}"`, `"${copy}"`);
  }
  await vscode.workspace.fs.writeFile(file, Buffer.from(text));
  await vscode.window.showTextDocument(file, { preview: false });
}
