import * as vscode from 'vscode';
import type { Format } from '../../server/src/host/formats';
import { fileNameOf, folderFor } from './file-names';
import type { Server } from './server';

const EXPORTS: (vscode.QuickPickItem & { format: Format; extension: string })[] = [
  {
    label: 'HTML page',
    description: 'self-contained and printable, with the pictures',
    format: 'html',
    extension: 'html',
  },
  { label: 'Excel workbook', description: 'a sheet for each table', format: 'xlsx', extension: 'xlsx' },
  { label: 'CSV', description: 'the column table, for a spreadsheet', format: 'csv', extension: 'csv' },
  { label: 'Markdown', format: 'markdown', extension: 'md' },
  { label: 'JSON', format: 'json', extension: 'json' },
];

function askForFile(model: vscode.Uri, ending: string, kind: string): Thenable<vscode.Uri | undefined> {
  const defaultUri = vscode.Uri.joinPath(folderFor(model), fileNameOf(model).replace(/\.flp$/i, '') + ending);
  return vscode.window.showSaveDialog({ defaultUri, filters: { [kind]: [ending.split('.').at(-1)!] } });
}

async function write(file: vscode.Uri, content: string, encoding?: 'base64'): Promise<void> {
  await vscode.workspace.fs.writeFile(file, Buffer.from(content, encoding));
  vscode.window.setStatusBarMessage('$(check) Exported', 5000);
}

/** With a `target`, its name gives the format and nothing is asked. */
export async function exportReport(server: Server, uri: vscode.Uri, target?: vscode.Uri): Promise<void> {
  const choice = target
    ? (EXPORTS.find(({ extension }) => target.path.endsWith(`.${extension}`)) ?? EXPORTS[0])
    : await vscode.window.showQuickPick(EXPORTS, { title: 'Export the report as' });
  // The model's own name with `.csv` or `.xlsx` may well be its data.
  const ending =
    choice && `${choice.format === 'csv' ? '-columns' : choice.format === 'xlsx' ? '-report' : ''}.${choice.extension}`;
  const file = choice && (target ?? (await askForFile(uri, ending!, choice.label)));
  if (!file) return;
  const content = await server.ask('fuzzyLp/export', uri, { format: choice.format });
  if (content !== null) await write(file, content, choice.format === 'xlsx' ? 'base64' : undefined);
  else void vscode.window.showWarningMessage('The analysis did not finish, so nothing was exported.');
}

export async function exportTable(server: Server, uri: vscode.Uri, id: string): Promise<void> {
  const content = await server.ask('fuzzyLp/exportTable', uri, { id });
  if (content === null) return void vscode.window.showWarningMessage('The report no longer has this table.');
  const file = await askForFile(uri, `-${id.replace(/[^\p{L}\p{N}_-]+/gu, '-')}.csv`, 'CSV');
  if (file) await write(file, content);
}
