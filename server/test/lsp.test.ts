import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { OpenModel } from '../src/lsp/open-model';
import { Runner } from '../src/lsp/runner';
import { readSettings } from '../src/lsp/settings';
import { analyse, sample } from './support/analyse';
import { startServer } from './support/lsp-client.mjs';
import { scratchFolder } from './support/scratch';
import { transportModel } from './support/transport.mjs';

const file = scratchFolder();
const server = await startServer({ timeLimit: 600 });
afterAll(async () => expect(await server.stop()).toBe(0));

const statusOf = (uri, state) =>
  server.next('fuzzyLp/status', (status) => status.uri === uri && status.state === state);

describe('flp lsp --stdio', { timeout: 60_000 }, () => {
  it('answers for the last of many quick edits', async () => {
    const uri = 'untitled:quick';
    for (let spread = 1; spread <= 9; spread++)
      await server.type(uri, sample('paper-example-2').replace('8, 8', `${spread}, ${spread}`));
    await server.next('textDocument/publishDiagnostics', ({ version }) => version === 9);
    await server.next('fuzzyLp/status', ({ text }) => text.includes('19/24'));
    expect(await server.lenses(uri)).toEqual([expect.stringMatching(/μ_NS = 19\/24/), 'NBF · basis x1, x2, x5']);
  });

  it('keeps a watched report, marked stale, while the text is broken', async () => {
    const uri = 'untitled:watched';
    await server.type(uri, sample('paper-example-2'));
    await server.ask('fuzzyLp/watchReport', uri, { watching: true });
    await server.next('fuzzyLp/report', ({ body }) => body.includes('<svg'));
    await server.type(uri, `${sample('paper-example-2')}$`);
    expect((await server.next('fuzzyLp/report', ({ body }) => body.includes('has errors'))).body).toMatch(
      /Stale[^]*19\/23/,
    );
  });

  it('notices an imported file when it appears', async () => {
    const uri = pathToFileURL(file('model.flp')).href;
    await server.type(uri, 'import "late.lp"');
    await statusOf(uri, 'failed');
    file('late.lp', 'Maximize\n obj: 3 x\nSubject To\n cap: x <= 4\nEnd\n');
    await statusOf(uri, 'ready');
    expect((await server.lenses(uri))[0]).toContain('objective 12');
  });

  it('answers hovers during a long search, and ends it with bounds when cancelled', async () => {
    const uri = 'untitled:long';
    await server.type(uri, transportModel(25, 25, '± 60%'));
    await server.ask('fuzzyLp/watchReport', uri, { watching: true });
    await server.ask('fuzzyLp/compute', uri, { part: 'regret' });
    await server.next('fuzzyLp/status', ({ text }) => text === 'Bounding regret…');
    expect(
      (await server.ask('textDocument/hover', uri, { position: { line: 0, character: 2 } })).contents.value,
    ).toContain('μ_NS');
    expect(await server.lenses(uri)).toContain('Bounding regret… (cancel)');
    const { token } = await server.next('$/progress', ({ value }) => value.message === 'Bounding regret');
    expect((await server.next('$/progress', (progress) => progress.token === token)).value).toMatchObject({
      kind: 'begin',
      cancellable: true,
    });
    await server.notify('window/workDoneProgress/cancel', { token });
    await server.next('fuzzyLp/report', ({ body }) => /cancelled/i.test(body) && /minimax|loses least/i.test(body));
  });
});

describe('a worker that dies', () => {
  const script = file(
    'worker.cjs',
    `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ({ text }) => { if (text === 'die') throw new Error('boom'); parentPort.postMessage({ kind: 'done', analysis: { value: text } }); });`,
  );

  it('is reported and replaced', async () => {
    const runner = new Runner(script);
    const run = (text) => new Promise((resolve) => runner.run({ text, options: {} }, resolve));
    expect(await run('die')).toEqual({ kind: 'crashed', reason: 'boom' });
    expect(await run('live')).toEqual({ kind: 'done', analysis: 'live' });
    runner.dispose();
  });
});

it.each([
  [false, 2],
  [true, 1],
])('a report opened during an analysis waits for it (cancelled: %s)', (cancelled, runs) => {
  const listeners = [];
  const runner = { run: (_input, listen) => listeners.push(listen), cancel() {}, dispose() {} };
  const model = new OpenModel('untitled:waiting', runner, readSettings, () => {});
  model.edit('min x', 1);
  model.watch(true);
  expect(listeners).toHaveLength(1);
  if (cancelled) model.cancel();
  listeners[0]({ kind: 'done', analysis: analyse('min x'), measured: true });
  expect(listeners).toHaveLength(runs);
  model.dispose();
});
