import * as vscode from 'vscode';
import type { Question } from '../../server/src/lsp/questions';
import { formatNumber } from '../../server/src/numbers/format';
import { analyzeFile } from './analyze-file';
import { exportReport } from './exports';
import { openManual, openWalkthrough } from './manual';
import { ModelInView } from './model-in-view';
import { newModel } from './new-model';
import { convertPastedCells } from './paste';
import { ALL_PLANS } from './report-panel';
import { Reports } from './reports';
import { Server } from './server';
import { showSheets } from './sheets';
import { showStatus } from './status-bar';

let running: Server | undefined;

async function choosePrice(server: Server, uri: vscode.Uri): Promise<string | undefined> {
  const prices = (await server.ask('fuzzyLp/prices', uri, {})) ?? [];
  if (prices.length === 0)
    return void vscode.window.showInformationMessage('This model has no uncertain price or limit yet.');
  // In a label, `$(name)` would be drawn as an icon.
  const items = prices.map(({ name, title, centre }) => ({
    name,
    label: title.replaceAll('$(', '\\$('),
    description: formatNumber(centre),
  }));
  return (await vscode.window.showQuickPick(items, { title: 'Sweep which price or limit?' }))?.name;
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  const reports = new Reports(server, context);
  const inView = new ModelInView(reports, context);
  showStatus(server, context);
  context.subscriptions.push(convertPastedCells(server), showSheets(server));

  async function offerNewModel(): Promise<void> {
    if (await vscode.window.showInformationMessage('Open a .flp model first, or start one.', 'New Model'))
      await newModel(context);
  }
  const onModel =
    (act: (uri: vscode.Uri, argument: unknown) => Promise<void>) =>
    async (given?: unknown, argument?: unknown): Promise<void> => {
      const uri = await inView.find(given);
      if (uri) await act(uri, argument);
      else void offerNewModel();
    };
  const asking = (question?: Question): ReturnType<typeof onModel> => onModel((uri) => reports.show(uri, question));

  const commands = {
    showReport: asking(),
    findRivals: asking({ part: 'rivals' }),
    showRegret: asking(ALL_PLANS),
    showRates: asking({ part: 'regret', relative: true }),
    showSensitivity: asking({ part: 'sensitivity' }),
    showRanges: asking({ part: 'ranges' }),
    sweep: onModel(async (uri, given) => {
      const name = typeof given === 'string' ? given : await choosePrice(server, uri);
      if (name !== undefined) await reports.show(uri, { sweep: { name } });
    }),
    exportReport: onModel((uri, to) => exportReport(server, uri, to instanceof vscode.Uri ? to : undefined)),
    cancel: onModel((uri) => server.ask('fuzzyLp/cancel', uri, {})),
    newModel: (name?: string) => newModel(context, name),
    analyzeFile: (file?: unknown) => analyzeFile(server, file),
    openManual: (page?: string) => openManual(context, page),
    openWalkthrough: () => openWalkthrough(context),
  };
  for (const [name, run] of Object.entries(commands))
    context.subscriptions.push(vscode.commands.registerCommand(`fuzzyLp.${name}`, run));
  await server.client.start();
}

export function deactivate(): Promise<void> | undefined {
  return running?.client.stop();
}
