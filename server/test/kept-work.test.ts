import { renameSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { sample } from './support/analyse';
import { startServer } from './support/lsp-client.mjs';
import { scratchFolder } from './support/scratch';
import { transportModel } from './support/transport.mjs';

const file = scratchFolder();
const uriOf = (name) => pathToFileURL(file(name)).href;
const server = await startServer();
afterAll(() => server.stop());

const FARM = sample('no-safe-plan');
const MINIMAX_REGRET = /8,?47[01]/;

const statusOf = (uri, state) => server.next('fuzzyLp/status', (one) => one.uri === uri && one.state === state);
const reportOf = (uri, pattern) => server.next('fuzzyLp/report', (one) => one.uri === uri && pattern.test(one.body));

const problemsOf = (uri) =>
  server.next('textDocument/publishDiagnostics', (one) => one.uri === uri && one.diagnostics.length > 0);

async function typed(uri, text) {
  await server.type(uri, text);
  await server.next('fuzzyLp/status', (one) => one.uri === uri && one.state !== 'busy');
  return server.lenses(uri);
}

async function withRegret(uri) {
  await server.type(uri, FARM);
  await server.ask('fuzzyLp/watchReport', uri, { watching: true });
  await server.ask('fuzzyLp/compute', uri, { part: 'regret' });
  return reportOf(uri, MINIMAX_REGRET);
}

describe('results', () => {
  it('go with the document to its new name, whichever of the two is open', async () => {
    await withRegret('untitled:first');
    await server.type(uriOf('second.flp'), FARM);
    await server.close('untitled:first');
    await server.ask('fuzzyLp/watchReport', uriOf('second.flp'), { watching: true, from: 'untitled:first' });
    expect((await reportOf(uriOf('second.flp'), /second/)).body).toMatch(MINIMAX_REGRET);
    await server.type(uriOf('third.flp'), FARM);
    await server.ask('fuzzyLp/watchReport', uriOf('third.flp'), { watching: true, from: uriOf('second.flp') });
    expect((await reportOf(uriOf('third.flp'), /third/)).body).toMatch(MINIMAX_REGRET);
    expect(await typed(uriOf('second.flp'), 'max x\na: x <= 7')).toEqual([
      expect.stringMatching(/^objective 7 /),
      expect.stringMatching(/^NBF/),
    ]);
  });

  it('come back from the questions that a report has kept', async () => {
    const { questions } = await withRegret('untitled:before');
    await server.type('untitled:after', FARM);
    await server.ask('fuzzyLp/watchReport', 'untitled:after', { watching: true, questions });
    await reportOf('untitled:after', MINIMAX_REGRET);
  });

  it('say why they are stale, and lead to the text as it is now', async () => {
    const uri = 'untitled:stale';
    await withRegret(uri);
    await typed(uri, `\n$\n${FARM}`);
    await reportOf(uri, /the model has errors, the first in line 2/);
    const start = FARM.indexOf('labour');
    expect(await server.ask('fuzzyLp/locate', uri, { span: { start, end: start + 6 } })).toEqual({
      start: { line: 8, character: 2 },
      end: { line: 8, character: 8 },
    });
  });

  it.each([
    ['maximize x', 'maximize x +'],
    ['minimize x', 'minimize x y'],
    [FARM, 'minimize a b'],
  ])('of %j are not left behind at %j', async (first, second) => {
    const uri = `untitled:half ${second}`;
    expect(await typed(uri, first)).not.toEqual([]);
    expect(await typed(uri, second)).toEqual([]);
  });
});

describe('files', () => {
  const plant = (cap) => `Maximize\n obj: 3 x\nSubject To\n cap: x <= ${cap}\nEnd\n`;

  it('are followed when they are saved by replacing them', async () => {
    const uri = uriOf('replaced.flp');
    file('plant.lp', plant(4));
    await typed(uri, 'import "plant.lp"');
    renameSync(file('plant.tmp', plant(5)), file('plant.lp'));
    while (!/^objective 15 /.test((await server.lenses(uri))[0])) await statusOf(uri, 'ready');
  });

  it('are not missed by the old side of a diff', async () => {
    const uri = 'git:/models/model.flp?ref=HEAD';
    expect(await typed(uri, 'import "plant.lp"\ncost * ~ ± 5%')).toEqual([expect.stringMatching(/^Not analysed/)]);
    expect(
      server.heard('textDocument/publishDiagnostics').flatMap((one) => (one.uri === uri ? one.diagnostics : [])),
    ).toEqual([]);
  });

  it('lead to the place of their error', async () => {
    file('bad.lp', 'Maximize\n obj: 3 x\nSubject To\n cap: x <= <= 4\nEnd\n');
    const uri = uriOf('bad.flp');
    await server.type(uri, 'import "bad.lp"');
    const { diagnostics } = await problemsOf(uri);
    expect(diagnostics[0].relatedInformation[0].location).toMatchObject({
      uri: uriOf('bad.lp'),
      range: { start: { line: 3 } },
    });
  });
});

it('one infeasibility is one problem, with related places', async () => {
  const uri = 'untitled:infeasible';
  await server.type(uri, 'max x\na: x + y <= 1\nb: y >= 2\nc: x <= 7');
  const { diagnostics } = await problemsOf(uri);
  expect(diagnostics.map(({ code }) => code)).toEqual(['infeasible']);
  const [{ range, relatedInformation }] = diagnostics;
  const lines = [range, ...relatedInformation.map(({ location }) => location.range)].map(({ start }) => start.line);
  expect(lines).toEqual(expect.arrayContaining([1, 2]));
  expect(lines).not.toContain(3);
});

describe('long searches', () => {
  const HARD = transportModel(25, 25, '± 60%');

  it('stay when another is asked for, and when a candidate is added', async () => {
    const uri = 'untitled:kept';
    await server.type(uri, HARD);
    await server.ask('fuzzyLp/watchReport', uri, { watching: true });
    await server.ask('fuzzyLp/compute', uri, { part: 'regret' });
    await reportOf(uri, /data-pictures="regret"/);
    await server.ask('fuzzyLp/cancel', uri);
    await reportOf(uri, /Go on/);
    await server.ask('fuzzyLp/compute', uri, { part: 'rivals' });
    expect((await reportOf(uri, /Gains up to/)).body).toContain('data-pictures="regret"');
    const { edits } = await server.ask('fuzzyLp/addCandidate', uri, { which: 'minimax' });
    expect(edits[0].newText).toMatch(/^\s*candidate best_found:/);
    await server.type(uri, HARD + edits[0].newText);
    expect((await reportOf(uri, /best_found/)).body).toMatch(
      /Gains up to[^]*data-pictures="regret"|data-pictures="regret"[^]*Gains up to/,
    );
    expect(server.heard('fuzzyLp/status').map(({ text }) => text)).not.toContain('Bounding regret…');
    await server.ask('fuzzyLp/goOn', uri);
    await server.next('fuzzyLp/status', ({ text }) => text === 'Bounding regret…');
    await server.close(uri);
  });

  it('are not cancelled by a second button, whose search waits in view', async () => {
    const uri = 'untitled:second';
    await server.type(uri, HARD);
    await server.ask('fuzzyLp/watchReport', uri, { watching: true });
    await server.ask('fuzzyLp/compute', uri, { part: 'regret' });
    await reportOf(uri, /data-pictures="regret"/);
    await server.ask('fuzzyLp/compute', uri, { part: 'rivals' });
    expect((await reportOf(uri, /Bounding regret, then rivals…/)).body).not.toMatch(/cancelled/i);
    await server.ask('fuzzyLp/cancel', uri);
    await server.close(uri);
  });

  it('for the loss keep nobody waiting, and tighten in view', async () => {
    const uri = 'untitled:loss';
    await server.type(uri, HARD);
    const titles = new Set();
    while (titles.size < 2) {
      await statusOf(uri, 'ready');
      const [title, ...others] = await server.lenses(uri);
      expect(others).toEqual(['NBF · basis of 50']);
      if (/worst loss .*%/.test(title)) titles.add(title);
    }
    expect(await typed(uri, FARM)).toEqual([
      expect.stringMatching(/^objective 66,000 .*μ_NS = 0\.2$/),
      'NBF · basis wheat, beets',
    ]);
  });
});
