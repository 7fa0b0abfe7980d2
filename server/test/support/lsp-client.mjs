import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

export const FLP = `${import.meta.dirname}/../../../dist/flp.js`;

const FULL_CAPABILITIES = {
  workspace: { configuration: true, codeLens: { refreshSupport: true } },
  window: { workDoneProgress: true },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } },
    publishDiagnostics: { relatedInformation: true },
  },
};

/** A minimal editor that talks to `flp lsp --stdio`, for tests and benchmarks. */
export async function startServer(settings = {}, capabilities = FULL_CAPABILITIES, refused = []) {
  const child = spawn(process.execPath, [FLP, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const heard = [];
  const versions = new Map();
  let wake = () => {};
  const hear = (method, params) => {
    heard.push({ method, ...params });
    wake();
  };
  connection.onNotification(hear);
  connection.onUnhandledProgress((progress) => hear('$/progress', progress));
  connection.onRequest((method, params) => {
    hear(method, params);
    if (refused.includes(method)) throw new Error('refused');
    return method === 'workspace/configuration' ? [settings] : null;
  });
  connection.listen();
  const { capabilities: offers } = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities,
  });
  await connection.sendNotification('initialized', {});

  const ask = (method, uri, params) => connection.sendRequest(method, { textDocument: { uri }, uri, ...params });
  return {
    offers,
    ask,
    notify: (method, params) => connection.sendNotification(method, params),
    lenses: async (uri) => (await ask('textDocument/codeLens', uri)).map((lens) => lens.command.title),
    /** Opens a document or replaces its text, and forgets what was heard before. */
    async type(uri, text) {
      const version = versions.set(uri, (versions.get(uri) ?? 0) + 1).get(uri);
      heard.length = 0;
      if (version === 1)
        await connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, languageId: 'flp', version, text },
        });
      else
        await connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
    },
    close(uri) {
      versions.delete(uri);
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    },
    forget: () => void (heard.length = 0),
    /** What has been heard since the last text, and not yet taken. */
    heard: (method) => heard.filter((notice) => notice.method === method),
    /** The next notification of a kind that passes a test. */
    async next(method, passes = () => true) {
      for (;;) {
        const at = heard.findIndex((notice) => notice.method === method && passes(notice));
        if (at >= 0) return heard.splice(at, 1)[0];
        if (child.exitCode !== null) throw new Error('the server has ended');
        await Promise.race([new Promise((resolve) => (wake = resolve)), sleep(1000, undefined, { ref: false })]);
      }
    },
    async stop() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      return (await once(child, 'exit'))[0];
    },
  };
}
