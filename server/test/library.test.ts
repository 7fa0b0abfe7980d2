import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { workbookOf } from './formats/workbook-writer';
import { FLP } from './support/lsp-client.mjs';
import { range } from './support/random';
import { scratchFolder } from './support/scratch';

// By its name, so through `exports`, as a user gets it.
const { analyze, regret, sweep } = createRequire(import.meta.url)('fuzzy-lp');

const file = scratchFolder();
const MODEL = 'minimize c x + 5 y\nx + y >= 10\nc ~ 4 ± 2\n';
const LP = 'Maximize\n obj: 3 x + 2 y\nSubject To\n cap: x + y <= 4\nEnd\n';

describe('the library', () => {
  it.each([
    [['analyze', '--with', 'all'], () => analyze(MODEL, { with: ['sensitivity', 'rivals', 'regret', 'ranges'] })],
    [['regret', '--cut', '0.25', '--relative'], () => regret(MODEL, { cut: 0.25, relative: true })],
    [['sweep', 'c', '--from', '-1', '--to', '9'], () => sweep(MODEL, 'c', { from: -1, to: 9 })],
  ])('gives the JSON of flp %j', async ([command, ...options], call) => {
    const { stdout } = spawnSync(process.execPath, [FLP, command, file('model.flp', MODEL), ...options, '--json']);
    expect(await call()).toEqual({ ...JSON.parse(stdout), status: 'optimal' });
  });

  it('takes files as text and as bytes, and others from a folder', async () => {
    const model = `table A from "./a.xlsx"\ntable B from "b.csv"\ntable C from "c.csv"\nminimize (a[k] + b[k] + c[k]) x\nx >= 1`;
    const files = {
      'a.xlsx': new Uint8Array(
        workbookOf([
          {
            name: 'A',
            rows: [
              ['key', 'a'],
              ['k', 1],
            ],
          },
        ]),
      ),
      'b.csv': 'key,b\nk,20',
    };
    file('b.csv', 'key,b\nk,99');
    file('c.csv', 'key,c\nk,300');
    expect((await analyze(model, { files, folder: file('.') })).plans[0].objective).toBe(321);
  });

  it('reads no disk without a folder, and returns faults as diagnostics', async () =>
    expect(await analyze(`import "${file('m.lp', LP)}"`)).toMatchObject({
      status: 'invalid',
      diagnostics: [{ code: 'import-failed', line: 1 }],
    }));

  it('takes a path with \\ for one with /, unless a file has that very name', async () => {
    const objectiveOf = async (path, options) => (await analyze(`import "${path}"`, options)).plans[0].objective;
    mkdirSync(file('data'));
    file('data/m.lp', LP);
    expect(await objectiveOf('data\\m.lp', { folder: file('.') })).toBe(12);
    expect(await objectiveOf('.\\data\\m.lp', { files: { 'data/m.lp': LP } })).toBe(12);
    expect(await objectiveOf('data/m.lp', { files: { 'data\\m.lp': LP } })).toBe(12);
    file('data\\m.lp', LP.replace('4', '5'));
    expect(await objectiveOf('data\\m.lp', { folder: file('.') })).toBe(15);
  });

  it('queues calls at the same time, each with its files as they were', async () => {
    const [files, controller, started] = [{}, new AbortController(), []];
    const count = (worker) => started.push(worker);
    process.on('worker', count);
    const calls = range(12).map((most) => {
      files['m.lp'] = LP.replace('4', most);
      return analyze('import "m.lp"', { files, signal: most === 6 ? controller.signal : undefined });
    });
    controller.abort('not needed');
    expect(await Promise.race(calls).catch((reason) => reason)).toBe('not needed');
    const answers = await Promise.all(calls.toSpliced(6, 1));
    process.off('worker', count);
    expect(answers.map(({ plans }) => plans[0].objective / 3)).toEqual(range(12).toSpliced(6, 1));
    expect(started.length).toBeLessThanOrEqual(4);
  });

  it.each([[{ timelimit: 1 }], [{ cut: 2 }], [{ with: ['all'] }], [{ files: new Map() }], [{ rivals: 1.5 }]])(
    'rejects the options %j',
    (options) => expect(analyze(MODEL, options)).rejects.toThrow(TypeError),
  );

  it('rejects with the reason of an abort, and works afterwards', async () => {
    const [controller, phases] = [new AbortController(), []];
    const onProgress = ({ phase }) => phases.push(phase) === 2 && controller.abort('enough');
    await expect(analyze(MODEL, { signal: controller.signal, onProgress })).rejects.toBe('enough');
    await expect(analyze(MODEL, { signal: controller.signal, onProgress })).rejects.toBe('enough');
    expect(phases).toEqual(['Reading the model', expect.any(String)]);
    expect((await analyze(MODEL)).plans[0].necessity.lower).toBe(0.5);
  });

  it('has no thread left once an abort is through, and lets the process end', () => {
    const script = `
      import { analyze } from 'fuzzy-lp';
      let worker;
      process.on('worker', (started) => (worker = started));
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      await analyze(${JSON.stringify(MODEL)}, options).catch(({ name }) => console.log(name, worker.threadId));
      console.log((await analyze('minimize x')).status);`;
    const { stdout, status } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
      cwd: import.meta.dirname,
      encoding: 'utf8',
    });
    expect([stdout, status]).toEqual(['AbortError -1\noptimal\n', 0]);
  });
});
