import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { FLP } from './support/lsp-client.mjs';
import { scratchFolder } from './support/scratch';
import { transportModel } from './support/transport.mjs';

const file = scratchFolder();
const LONG_OUTPUT = [FLP, 'analyze', file('long.flp', transportModel(60, 60, '± 5%')), '--json', '--no-loss'];

describe('the code cache', () => {
  const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });

  function helpAfter(name, change) {
    cpSync(dirname(FLP), file('dist'), { recursive: true });
    writeFileSync(file(`dist/${name}`), change(readFileSync(file(`dist/${name}`))));
    return node(file('dist/flp.js'), '--help');
  }

  it('suits the Node that built it', () =>
    expect(node('-p', `require(${JSON.stringify(FLP)}).load().script.cachedDataRejected`).stdout).toBe('false\n'));

  it.each([
    ['damaged', (bytes) => bytes.fill(0xab, 1000, 50_000)],
    ['cut short', (bytes) => bytes.subarray(0, 20)],
  ])('is left out when it is %s', (_, change) =>
    expect(helpAfter('cli.cache', change)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage/) }),
  );

  it('is left out when it is for another source of the same length', () =>
    expect(helpAfter('cli.js', (bytes) => `${bytes}`.replace('Usage: flp', 'Fresh: flp')).stdout).toMatch(/^Fresh/));
});

describe.runIf(process.platform === 'linux')('with no room to write', () => {
  const MODEL = `max x\n${'x<=1\n'.repeat(200)}`;
  /** No file may grow beyond 1,024 bytes. */
  const flp = (line) =>
    spawnSync('bash', ['-c', `ulimit -f 1; "$0" "$1" ${line}`, process.execPath, FLP], {
      cwd: file('.'),
      encoding: 'utf8',
    });

  it.each([
    ['--help > /dev/full', 'the output: the disk is full'],
    ['analyze small.flp --json > /dev/full', 'the output: the disk is full'],
    ['analyze small.flp --json > cut.json', 'the output: the file would be too large'],
    ['analyze small.flp -o /dev/full', "'/dev/full': the disk is full"],
    ['analyze small.flp -o new.json', "'new.json': the file would be too large"],
    ['format small.flp', "'small.flp': the file would be too large"],
  ])('flp %s says so, and loses nothing', (line, message) => {
    file('small.flp', MODEL);
    expect(flp(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(`flp: cannot write ${message}\n$`) });
    expect([readFileSync(file('small.flp'), 'utf8'), existsSync(file('new.json'))]).toEqual([MODEL, false]);
  });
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
