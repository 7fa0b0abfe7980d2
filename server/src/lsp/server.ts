import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  DidChangeConfigurationNotification,
  TextDocuments,
  type CancellationToken,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { Client } from './client';
import { serveCommands } from './commands';
import { queryFile, type FileQuery } from './file-queries';
import { capabilitiesFor, serveFeatures } from './features';
import { OpenModel } from './open-model';
import { OpenModels } from './open-models';
import { Presenter } from './presenter';
import { serveReports } from './report-requests';
import { Runner } from './runner';
import { readSettings, type EditorSettings } from './settings';

const WORKER = join(__dirname, 'worker.js');

const connection = createConnection();
const documents = new TextDocuments(TextDocument);
const client = new Client();
const presenter = new Presenter(connection, client);
let settings = readSettings(undefined);
let storage: string | undefined;
const currentSettings = (): EditorSettings => ({ ...settings, storage });
const models = new OpenModels((uri) => new OpenModel(uri, new Runner(WORKER), currentSettings, present));

/** This runs outside any request, where an exception would end the server. */
function present(model: OpenModel): void {
  try {
    if (models.get(model.uri) === model) presenter.present(model);
  } catch (error) {
    connection.console.error(`The figures could not be shown: ${error instanceof Error ? error.stack : error}`);
  }
}

async function loadSettings(pushed?: { fuzzyLp?: unknown }): Promise<void> {
  const canAsk = client.capabilities.workspace?.configuration;
  if (!canAsk && !pushed) return;
  // An editor may refuse what it has said it can do.
  const asked = canAsk ? await connection.workspace.getConfiguration('fuzzyLp').catch(() => undefined) : undefined;
  const next = readSettings(asked ?? pushed?.fuzzyLp);
  const before = settings;
  settings = next;
  if (next.inlayHints !== before.inlayHints) presenter.refresh('inlayHint');
  if (JSON.stringify(next) === JSON.stringify({ ...before, inlayHints: next.inlayHints })) return;
  for (const model of models.all) model.invalidate('a setting has changed');
}

connection.onInitialize(({ capabilities, initializationOptions }) => {
  client.capabilities = capabilities;
  client.isExtension = initializationOptions?.extension === true;
  if (typeof initializationOptions?.cache === 'string') storage = initializationOptions.cache;
  return { capabilities: capabilitiesFor(client), serverInfo: { name: 'flp', version } };
});

connection.onInitialized(async () => {
  if (client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(DidChangeConfigurationNotification.type, { section: 'fuzzyLp' }).catch(() => {});
  }
  await loadSettings();
});

connection.onDidChangeConfiguration((change) => loadSettings(change.settings));

documents.onDidChangeContent(({ document }) => models.set(document.uri, document.getText(), document.version));

documents.onDidClose(({ document }) => {
  models.close(document.uri);
  presenter.forget(document.uri);
});

connection.onRequest('fuzzyLp/queryFile', (query: FileQuery, token: CancellationToken) => {
  const stop = new AbortController();
  token.onCancellationRequested(() => stop.abort());
  return queryFile(WORKER, query, stop.signal);
});

serveFeatures(connection, models, client, currentSettings, WORKER);
serveReports(connection, models, presenter, client);
serveCommands(connection, models, client);
documents.listen(connection);
connection.listen();
