import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type Connection,
} from 'vscode-languageserver';
import { reasonOf } from '../host/files';
import { APPLY_EDIT, type Client } from './client';
import type { OpenModel } from './open-model';
import type { OpenModels } from './open-models';
import { exported } from './report-requests';

const [SHOW_REPORT, CANCEL] = ['fuzzyLp.showReport', 'fuzzyLp.cancel'];
export const COMMANDS = [APPLY_EDIT, SHOW_REPORT, CANCEL];

/** Runs the commands of lenses and code actions, for an editor that has no extension to do so. */
export function serveCommands(connection: Connection, models: OpenModels, client: Client): void {
  let folder: string | undefined;

  async function showReport(model: OpenModel): Promise<void> {
    const page = await exported(model, 'html');
    if (page === null) return;
    const file = join((folder ??= await mkdtemp(join(tmpdir(), 'flp-'))), 'report.html');
    await writeFile(file, page);
    const shown =
      client.capabilities.window?.showDocument?.support &&
      (await connection.window.showDocument({ uri: pathToFileURL(file).href, external: true }).catch(() => undefined));
    const notice = { type: MessageType.Info, message: `The report is in ${file}` } as const;
    if (!shown || !shown.success) await connection.sendNotification(ShowMessageNotification.type, notice);
  }

  connection.onExecuteCommand(async ({ command, arguments: [argument] = [] }) => {
    if (command === APPLY_EDIT) return connection.workspace.applyEdit(argument);
    const model = models.get(argument);
    if (command === CANCEL) model?.cancel();
    if (command === SHOW_REPORT && model)
      await showReport(model).catch((error) => {
        throw new ResponseError(LSPErrorCodes.RequestFailed, `Cannot write the report: ${reasonOf(error)}.`);
      });
    return null;
  });
}
