import { dirname, relative } from 'node:path';
import * as vscode from 'vscode';
import type { OfferedParameter } from '../../server/src/compile/mathprog-prices';
import type { FileSurvey } from '../../server/src/lsp/file-queries';
import { IMPORTABLE, importText, WORKBOOK } from '../../server/src/compile/sources/import-text';
import { chooseCells, chooseSheet } from './analyze-workbook';
import { contentOf, fileNameOf, namesLike } from './file-names';
import type { Server } from './server';

const TITLE = 'Analyze Existing Model';
const NUMBERS_ONLY = /\.(lp|mps)(\.gz)?$/i;
const DATA_FILE = /\.(dat|txt)(\.gz)?$/i;

const stemOf = (name: string): string => name.replace(/\.[^.]+(\.gz)?$/i, '');

async function chooseFile(): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  if (active && IMPORTABLE.test(active.path)) return active;
  const filters = {
    'LP, MPS, MathProg and Excel files': ['lp', 'mps', 'mod', 'txt', 'gz', 'xlsx', 'xlsm'],
    'All files': ['*'],
  };
  return (await vscode.window.showOpenDialog({ title: TITLE, filters }))?.[0];
}

/** Paths from the model's folder. */
async function chooseData(model: vscode.Uri): Promise<string[] | undefined> {
  const [folder, name] = [vscode.Uri.joinPath(model, '..'), fileNameOf(model)];
  const title = `The data for ${name}`;
  const beside = (await vscode.workspace.fs.readDirectory(folder))
    .filter(([label]) => DATA_FILE.test(label) && label !== name)
    .map(([label]) => ({ label, picked: stemOf(label) === stemOf(name) }));
  const elsewhere = { label: 'From another folder…', picked: false };
  const chosen =
    beside.length === 0
      ? [elsewhere]
      : await vscode.window.showQuickPick([...beside, elsewhere], { title, canPickMany: true });
  const paths = chosen?.filter((item) => item !== elsewhere).map(({ label }) => label);
  if (!chosen?.includes(elsewhere)) return paths;
  const files = await vscode.window.showOpenDialog({ title, defaultUri: folder, canSelectMany: true });
  return (
    files && [...paths!, ...files.map(({ fsPath }) => relative(dirname(model.fsPath), fsPath).replaceAll('\\', '/'))]
  );
}

/** Undefined if the user cancels. */
function survey(server: Server, file: vscode.Uri, data: string[], sheet?: string): Thenable<FileSurvey | undefined> {
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: `Reading ${fileNameOf(file)}`,
    cancellable: true,
  };
  return vscode.window.withProgress(options, (_, token) =>
    server.queryFile('survey', { file: file.fsPath, data, sheet }, token),
  );
}

const itemsUnder = (title: string, parameters: OfferedParameter[]): vscode.QuickPickItem[] => [
  { label: title, kind: vscode.QuickPickItemKind.Separator },
  ...parameters.map(({ name: label, entries }) => ({ label, description: entries === 1 ? '' : `${entries} entries` })),
];

/** The text of a model that imports a file. For MathProg, the user chooses the data and what is uncertain. */
async function modelTextFor(server: Server, file: vscode.Uri): Promise<string | undefined> {
  const name = fileNameOf(file);
  let found = NUMBERS_ONLY.test(name) ? {} : await survey(server, file, []);
  if (found && !found.mathProg) return importText(name, false, '5%');
  const data = found?.mathProg?.needsData ? await chooseData(file) : [];
  if (data?.length) found = await survey(server, file, data);
  if (!data || !found?.mathProg) return undefined;

  const { prices, limits, error } = found.mathProg;
  // An error shows best in the model, where a click leads to its place.
  if (error || prices.length + limits.length === 0) return importText(name, false, error ? undefined : '5%', data);
  const ticked = await vscode.window.showQuickPick(
    [...itemsUnder('prices', prices), ...itemsUnder('limits, such as demand and capacity', limits)],
    {
      title: 'Which of these are uncertain?',
      placeHolder: 'The parameters that reach the objective, or a right-hand side',
      canPickMany: true,
    },
  );
  return ticked && importText(name, false, undefined, data) + ticked.map(({ label }) => `${label} ~ ± 10%\n`).join('');
}

/** What is to be written: the line that any model of the same thing has, and a way to the whole text. */
interface ModelToWrite {
  head: string;
  text(): Promise<string | undefined>;
}

async function workbookModel(server: Server, file: vscode.Uri): Promise<ModelToWrite | undefined> {
  const name = fileNameOf(file);
  const found = await survey(server, file, []);
  // Why the file cannot be read shows best in the model.
  const chosen = found && (found.workbook ? await chooseSheet(found.workbook, name) : {});
  if (!chosen) return undefined;
  const head = importText(name, false, undefined, [], chosen.sheet);
  async function text(): Promise<string | undefined> {
    const ofSheet = chosen!.sheet === undefined ? found : await survey(server, file, [], chosen!.sheet);
    const cells = ofSheet && (await chooseCells(ofSheet.workbook ?? { sheets: [] }));
    return cells === undefined ? undefined : head + cells;
  }
  return { head, text };
}

/** Writes a model beside a file, that imports it. It never overwrites: a model of that file is opened again. */
export async function analyzeFile(server: Server, given?: unknown): Promise<void> {
  const file = given instanceof vscode.Uri ? given : await chooseFile();
  if (!file) return;
  const name = fileNameOf(file);
  const wanted = WORKBOOK.test(name)
    ? await workbookModel(server, file)
    : { head: importText(name, false, undefined), text: () => modelTextFor(server, file) };
  if (!wanted) return;
  for (const names = namesLike(`${stemOf(name)}.flp`); ;) {
    const model = vscode.Uri.joinPath(file, '..', names.next().value);
    const existing = await contentOf(model);
    if (existing && !existing.includes(wanted.head.trim())) continue;
    if (!existing) {
      const text = await wanted.text();
      if (text === undefined) return;
      await vscode.workspace.fs.writeFile(model, Buffer.from(text));
    }
    await vscode.window.showTextDocument(model, { preview: false });
    // The model of a workbook has little to read in it.
    if (WORKBOOK.test(name)) await vscode.commands.executeCommand('fuzzyLp.showReport', model.toString());
    return;
  }
}
