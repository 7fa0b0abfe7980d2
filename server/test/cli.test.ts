import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decode } from '../src/host/encoding';
import { readText } from '../src/host/files';
import { FileCache } from '../src/host/file-cache';
import { SAMPLES } from './support/analyse';
import { FLP } from './support/lsp-client.mjs';
import { scratchFolder } from './support/scratch';

const file = scratchFolder();
const flp = (...args) => spawnSync(process.execPath, [FLP, ...args], { encoding: 'utf8' });
const json = (...args) => JSON.parse(flp(...args, '--json').stdout);
const EXAMPLE = `${SAMPLES}/paper-example-2.flp`;
const LP = 'Maximize\n obj: 3 x + 2 y\nSubject To\n cap: x + y <= 4\nEnd\n';

describe('flp', { timeout: 60_000 }, () => {
  it('takes a Solver workbook, and writes one', () => {
    const book = file('shop', readFileSync(`${SAMPLES}/workshop.xlsx`));
    const { plans, labels, coefficients } = json('analyze', book, '--sheet', 'Plan', '--vary', 'cells "Wage" ~ ± 10%');
    expect([plans[0].objective, plans[1].name, labels.B2, coefficients]).toEqual([
      3400,
      'saved',
      'Make Chairs',
      { 'Prices!F6': 18 },
    ]);
    expect(flp('analyze', book, '--spread', '5%', '-o', file('out.xlsx')).status).toBe(0);
    expect(new FileCache(file('.')).workbook('out.xlsx').sheets[0].name).toBe('Report');
    expect(json('analyze', file('shop.lp', flp('export', book).stdout)).plans[0].objective).toBe(3400);
    expect(flp('analyze', book, '-o', book, '--format', 'xlsx').stderr).toContain('is an input file');
  });

  it.each([
    ['text', /^Can I trust the plan[^]*19\/23/],
    ['json', /"fraction": "19\/23"/],
    ['markdown', /\| \*\*x3\*\* \|/],
    ['html', /^<!DOCTYPE html>[^]*default-src 'none'[^]*<svg/],
    ['csv', /"optimum","x4",5\.55/],
  ])('analyze --format %s', (format, pattern) =>
    expect(flp('analyze', EXAMPLE, '--format', format)).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(pattern),
    }),
  );

  it('shows an error with its place and its line', () => {
    const path = file('bad.flp', 'max 𠀀 + größe\r\n𠀀 + größe <= $\r\n');
    const { status, stdout, stderr } = flp('analyze', path);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/bad\.flp:2:14: error: .* \[unknown-character\]\n {2}𠀀 \+ größe <= \$\n +\^\n$/u);
    expect(json('analyze', path)).toMatchObject({
      format: 1,
      status: 'invalid',
      plans: [],
      diagnostics: [{ line: 2, column: 14 }],
    });
  });

  it.each([
    [[]],
    [['solve', EXAMPLE]],
    [['analyze']],
    [['analyze', 'gone.flp']],
    [['analyze', EXAMPLE, '--wat']],
    [['analyze', EXAMPLE, '--format', 'pdf']],
    [['analyze', EXAMPLE, '--require', '80']],
    [['analyze', EXAMPLE, '--spread', '5%']],
    [['analyze', EXAMPLE, '-o', EXAMPLE]],
    [['regret', EXAMPLE, '--cut', '0,5']],
    [['analyze', EXAMPLE, '--table', 'chair']],
    [['analyze', EXAMPLE, '--data', EXAMPLE]],
    [['sweep', EXAMPLE]],
    [['lsp']],
  ])('exits with 2 for %j', (args) =>
    expect(flp(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/^flp: /) }),
  );

  it.each([
    ['GBK', 'max c x\nx <= 1\nc ~ 5 \xa1\xc0 1', { severity: 'error', line: 3, column: 7 }],
    [
      'UTF-8 with a stray byte',
      'max c x\nc ~ 5 \xc2\xb1 1\nx <= 1 # caf\xe9',
      { severity: 'error', line: 3, column: 13 },
    ],
    ['Windows-1252 with a slip', 'max c x\nc ~ 5 \xb1 1 1 )', { severity: 'info', line: 2 }],
  ])('says first that it guessed the encoding of %s', (_, bytes, place) =>
    expect(json('analyze', file('guess.flp', Buffer.from(bytes, 'latin1'))).diagnostics[0]).toMatchObject({
      ...place,
      message: expect.stringContaining('read as Windows-1252'),
    }),
  );

  it('says so for an imported file too', () => {
    const path = file('gbk.lp', Buffer.from(LP.replace('<=', '\xa1\xdc'), 'latin1'));
    expect(json('analyze', path).diagnostics[0]).toMatchObject({ code: 'unreadable-file', origin: { line: 4 } });
  });

  it('tells a file by its content', () => {
    const optimumIn = (text) => json('analyze', file('model.txt', text)).plans[0].objective;
    expect([LP, 'max: 3x;\nx <= 5;\n', 'maximize\n 3 x\nx <= 6\n'].map(optimumIn)).toEqual([12, 15, 18]);
  });

  it('--vary and --expand add lines, and a fault in one is shown there', () => {
    const path = file('total.lp', 'Minimize\n t\nSubject To\n t - 4 x - 5 y = 0\n x + y >= 10\nEnd');
    const [plan] = json('analyze', path, '--expand', 't', '--vary', 'cost x ~ ± 50%', '--vary', 'x <= 20').plans;
    expect(plan.necessity.lower).toBe(0.5);
    for (const model of [path, EXAMPLE])
      expect(flp('analyze', model, '--vary', '# fine', '--vary', 'cost gone ~ ± 5%').stderr).toMatch(
        /^--vary:1:6: warning.*\n {2}cost gone/,
      );
  });

  it('shows in its option a line that the solver finds fault with', () =>
    expect(flp('analyze', file('small.lp', LP), '--vary', 'none: x + 2 y <= -1').stderr).toMatch(
      /^--vary:1:\d+: error/,
    ));

  it('--data goes with a MathProg model, or with a model that imports one', () => {
    const model = file('plan.mod', 'param p; param q; var x >= q; minimize z: p * x; end;');
    const [p, q] = [file('p.dat', 'data; param p := 3; end;'), file('q.dat', 'data; param q := 2; end;')];
    const calls = [
      [model, '--data', p, '--data', q],
      [file('none.flp', 'import "plan.mod" relaxed'), '--data', p, '--data', q],
      [file('one.flp', 'import "plan.mod" data "p.dat" # more to come'), '--data', q],
    ];
    expect(calls.map((call) => json('analyze', ...call).plans[0].objective)).toEqual([6, 6, 6]);
    expect(flp('analyze', model, '--data', file('bad.dat', 'data;\nparam wrong := 1;')).stderr).toMatch(
      /bad\.dat:2:7: error/,
    );
    expect(flp('export', model, '--data', p, '--data', q, '-o', q).status).toBe(2);
  });

  it('--accept overrides the model, and --require then tests the soft degree', () => {
    const path = file('soft.flp', 'minimize c x + 5 y\nx + y >= 10\nc ~ 4 ± 2\naccept loss 0');
    expect(flp('analyze', path, '--require', '0.7').status).toBe(3);
    expect(flp('analyze', path, '--require', '0.7', '--accept', '5').status).toBe(0);
  });

  it('sweep, and why there is none', () => {
    const path = file('sweep.flp', 'minimize c x + 5 y\nx + y = 10\nc ~ 4 ± 2');
    expect(json('sweep', path, 'c', '--from', '-1')).toMatchObject({ breakpoints: [5], objectives: [-10, 50, 50] });
    expect(flp('sweep', path, 'd')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('error') });
  });

  it('--no-loss', () =>
    expect([[], ['--no-loss']].map((flag) => 'loss' in json('analyze', EXAMPLE, ...flag).plans[0])).toEqual([
      true,
      false,
    ]));

  it('--table', () => expect(flp('analyze', EXAMPLE, '--table', 'plan').stdout).toMatch(/x1"?,/));

  it('--require', () => {
    expect(['0.8', '19/23', '0.83'].map((least) => flp('analyze', EXAMPLE, '--require', least).status)).toEqual([
      0, 0, 3,
    ]);
  });

  it('analyses an LP file directly, gzipped too', () => {
    const path = file('plant "1".lp.gz', gzipSync(LP));
    expect(json('analyze', path, '--spread', '50%').plans[0].necessity.lower).toBe(0.4);
    expect(json('analyze', path).plans[0].tolerance.lower).toBe(null);
    expect(flp('analyze', file('broken.lp', LP.replace('<= 4', '<= <='))).stderr).toMatch(/broken\.lp:4:\d+: error/);
  });

  it('regret, and why there is none', () => {
    expect(json('regret', EXAMPLE).plans[0].regret.upper).toBeCloseTo(8, 9);
    const path = file('gauss.flp', 'max c x\nx <= 1\nc ~ LR(1, 1, 1, 1, gauss, gauss)');
    expect(flp('regret', path).status).toBe(1);
    expect(json('regret', path).diagnostics).toMatchObject([{ severity: 'error', code: 'unbounded-cut', line: 3 }]);
  });

  it('--with adds parts', () =>
    expect(json('analyze', EXAMPLE, '--with', 'all')).toMatchObject({
      rivals: { complete: true },
      regret: { cut: 0 },
    }));

  it.each(['lp', 'mps', 'mps.gz'])('export to .%s keeps the optimum', (extension) => {
    const source = `${SAMPLES}/production-plan.flp`;
    expect(flp('export', source, '-o', file(`out.${extension}`)).status).toBe(0);
    expect(json('analyze', file(`out.${extension}`)).plans[0].objective).toBeCloseTo(
      json('analyze', source).plans[0].objective,
      6,
    );
  });

  it('format keeps the encoding, and --check changes nothing', () => {
    const path = file('loose.flp', Buffer.from('max 3x # \x80\xe9\nx<=1', 'latin1'));
    expect(flp('format', '--check', path)).toMatchObject({ status: 1, stdout: `${path}\n` });
    expect(flp('format', path).status).toBe(0);
    expect(readFileSync(path, 'latin1')).toBe('max 3 x # \x80\xe9\nx <= 1\n');
    expect(flp('format', '--check', path).status).toBe(0);
  });
});

describe('files', () => {
  const TEXT = 'min x – “y” ± 1';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16 LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16 BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from('min x \x96 \x93y\x94 \xb1 1', 'latin1')],
  ])('reads and writes %s', (_, bytes) => {
    const { text, encode } = decode(bytes);
    expect([text, encode(text)]).toEqual([TEXT, bytes]);
  });

  it('holds the size limit after decompression', () => {
    expect(() => readText(file('big.lp.gz', gzipSync(' '.repeat(2 ** 21))), 2 ** 20, true)).toThrow(
      '1 MB once decompressed',
    );
    expect(() => readText(file('cut.lp.gz', gzipSync(LP).subarray(0, 20)), 2 ** 20, true)).toThrow('damaged');
  });

  it('reads a file again only when it has changed, and lists what was asked for', () => {
    const files = new FileCache(file('.'));
    const paths = [file('kept.lp', LP), file('other.lp', LP), file('gone.lp')];
    const [first, other] = ['kept.lp', 'other.lp', 'gone.lp'].map((path) => files.text(path));
    expect(files.takeAsked().map(({ file, stamp }) => [file, stamp !== undefined])).toEqual(
      paths.map((path, index) => [path, index < 2]),
    );
    expect(files.text('kept.lp')).toBe(first);
    file('kept.lp', LP.replace('4', '55'));
    expect(files.text('kept.lp').text).toContain('55');
    expect(files.text('other.lp')).toBe(other);
    expect(files.takeAsked()).toHaveLength(2);
  });
});
