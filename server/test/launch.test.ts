import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { FLP } from './support/lsp-client.mjs';
import { scratchFolder } from './support/scratch';
import { transportModel } from './support/transport.mjs';

const file = scratchFolder();
const LONG_OUTPUT = [FLP, 'analyze', file('long.flp', transportModel(60, 60, '± 5%')), '--json', '--no-loss'];

it('the code cache suits the Node that built it', () => {
  const check = `require(${JSON.stringify(FLP)}).launch(['--version']).then((one) => console.log(one.cachedDataRejected))`;
  expect(spawnSync(process.execPath, ['-e', check], { encoding: 'utf8' }).stdout).toMatch(/\nfalse\n$/);
});

it.each([
  ['blocks', []],
  ['does not block', ['--import', 'data:text/javascript,process.stdout._handle.setBlocking(false)']],
])('a slow reader gets all the output through a pipe that %s', async (_, options) => {
  const child = spawn(process.execPath, [...options, ...LONG_OUTPUT]);
  const exit = once(child, 'exit');
  await once(child.stdout, 'readable');
  await sleep(200);
  const output = await text(child.stdout);
  expect(output.length, 'more than a pipe holds').toBeGreaterThan(2 ** 19);
  expect([JSON.parse(output).status, (await exit)[0]]).toEqual(['optimal', 0]);
});

it('a reader may close the pipe early', async () => {
  const child = spawn(process.execPath, LONG_OUTPUT);
  child.stdout.once('data', () => child.stdout.destroy());
  const [errors, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect([errors, status]).toEqual(['', 0]);
});
