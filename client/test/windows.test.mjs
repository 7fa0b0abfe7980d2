// The command, the library and the server in the Windows build of Node. run-wine.sh runs it on Linux.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { after, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { analyze } from 'fuzzy-lp';
import { FLP, startServer } from '../../server/test/support/lsp-client.mjs';
import { transportModel } from '../../server/test/support/transport.mjs';

assert.equal(process.platform, 'win32');

const folder = mkdtempSync(join(tmpdir(), 'flp é '));
after(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, 'data'));

function file(name, content) {
  writeFileSync(join(folder, name), content.replaceAll('\n', '\r\n'));
  return join(folder, name);
}

const plant = (cap) => `Maximize\n obj: 3 x + 2 y\nSubject To\n cap: x + y <= ${cap}\nEnd\n`;
const importing = (path) => `import "${path}"\ncost * ~ ± 50%\n`;
const flp = (...args) => spawnSync(process.execPath, [FLP, ...args], { cwd: folder, encoding: 'utf8' });
const PLANT = file('data/plant.lp', plant(4));

it('the command reads paths with either slash, and with a drive', () => {
  for (const path of ['data\\plant.lp', 'data/plant.lp', PLANT]) {
    const { status, stdout, stderr } = flp('analyze', file('model.flp', importing(path)), '--json');
    assert.deepEqual([status, stderr], [0, '']);
    assert.equal(JSON.parse(stdout).plans[0].necessity.lower, 0.4);
  }
});

it('the command writes over a longer file, but not over its input', () => {
  const output = file('report.md', 'old\n'.repeat(10_000));
  assert.equal(flp('analyze', 'data\\plant.lp', '--spread', '50%', '-o', output).status, 0);
  assert.match(readFileSync(output, 'utf8'), /μ_NS = 0\.4/);
  assert.doesNotMatch(readFileSync(output, 'utf8'), /^old/m);
  assert.match(flp('export', 'data\\plant.lp', '-o', 'DATA/Plant.lp').stderr, /is an input file/);
});

it('the command sends a long output whole through a pipe, whose reader may also leave', async () => {
  const args = [FLP, 'analyze', file('long.flp', transportModel(60, 60, '± 5%')), '--json', '--no-loss'];
  assert.equal(JSON.parse(await text(spawn(process.execPath, args).stdout)).status, 'optimal');
  const child = spawn(process.execPath, args);
  child.stdout.once('data', () => child.stdout.destroy());
  assert.deepEqual(await Promise.all([text(child.stderr), once(child, 'exit')]), ['', [0, null]]);
});

it('the command tells its progress, and ends although its ticker is running', () => {
  const { status, stderr } = flp('analyze', 'data\\plant.lp', '--spread', '50%', '--progress');
  assert.equal(status, 0);
  assert.match(stderr, /^Reading… 0 s\n[^]*Solving… \d+ s\n/);
});

it('the library reads given files and a folder', async () => {
  for (const options of [{ folder }, { files: { 'data/plant.lp': plant(4) } }])
    assert.equal((await analyze(importing('data\\plant.lp'), options)).plans[0].objective, 12);
});

it('the server analyses, lists a folder, and follows a file', async (test) => {
  const server = await startServer();
  test.after(async () => assert.equal(await server.stop(), 0));
  // This is how VS Code writes a drive.
  const uri = pathToFileURL(join(folder, 'open.flp')).href.replace(/\/([A-Z]):/, (_, c) => `/${c.toLowerCase()}%3A`);
  const showing = async (pattern) => {
    while (!pattern.test((await server.lenses(uri))[0])) await server.next('fuzzyLp/status');
  };
  await server.type(uri, importing('data\\plant.lp'));
  await showing(/^objective 12 .*μ_NS = 0\.4\b/);
  const { items } = await server.ask('textDocument/completion', uri, { position: { line: 0, character: 13 } });
  assert.equal(items[0].label, 'plant.lp');
  file('data/plant.lp', plant(50));
  await showing(/^objective 150 .*μ_NS = 0\.4\b/);
});
