// What a newcomer does with the committed project. It needs the npm registry, so `npm test` leaves it out.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import AdmZip from 'adm-zip';
import { ROOT } from './workspace.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'flp-install-'));
after(() => rmSync(scratch, { recursive: true }));

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const clone = join(scratch, 'clone');

const USE = `analyze('import "m.lp"\\ncost * ~ ± 50%', { files: { 'm.lp': 'max: 3x + 2y; x + y <= 4;' } })
  .then((result) => console.log(result.plans[0].necessity.lower));`;

function useLibrary(folder) {
  const scripts = {
    'use.mjs': `import { analyze } from 'fuzzy-lp';\n${USE}`,
    'use.cjs': `const { analyze } = require('fuzzy-lp');\n${USE}`,
  };
  for (const [name, text] of Object.entries(scripts)) {
    writeFileSync(join(folder, name), text);
    assert.equal(run(folder, process.execPath, name), '0.4\n');
  }
  const typed = `${scripts['use.mjs']}\n// @ts-expect-error The types must be there, and not \`any\`.\nanalyze('').then((result) => result.plan);`;
  for (const name of ['use.mts', 'use.cts']) writeFileSync(join(folder, name), typed);
  const tsc = join(clone, 'node_modules/.bin/tsc');
  run(folder, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.mts', 'use.cts');
  assert.match(run(folder, process.execPath, '-p', "require('fuzzy-lp/output.schema.json').$schema"), /json-schema/);
}

function installAndAnalyse(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', source);
  const installed = join(folder, 'node_modules/fuzzy-lp');
  const page = run(
    folder,
    'node_modules/.bin/flp',
    'analyze',
    `${installed}/samples/paper-example-2.flp`,
    '--format',
    'html',
  );
  assert.match(page, /19\/23/);
  useLibrary(folder);
  assert.match(
    readFileSync(`${installed}/dist/THIRD-PARTY-NOTICES.txt`, 'utf8'),
    /^chevrotain [^]*^highs [^]*^mathjs /m,
  );
}

it('npm start works on a fresh clone', () => {
  run(scratch, 'git', 'clone', '--quiet', ROOT, clone);
  assert.match(run(clone, 'npm', 'start'), /μ_NS = 19\/23[^]*code --install-extension fuzzy-lp\.vsix/);
  const packed = new AdmZip(join(clone, 'fuzzy-lp.vsix')).getEntries().map(({ name }) => name);
  assert.deepEqual([packed.includes('server.js'), packed.includes('cli.cache')], [true, false]);
  assert.ok(existsSync(join(clone, 'dist/cli.cache')));
  assert.equal(run(clone, 'git', 'status', '--porcelain'), '');
});

it('the packed package installs and runs elsewhere', () => {
  const tarball = run(clone, 'npm', 'pack', '--silent').trim().split('\n').at(-1);
  installAndAnalyse('from-tarball', join(clone, tarball));
});

it('a git URL installs and runs elsewhere', () => installAndAnalyse('from-git', `git+file://${clone}`));

it('a later Node runs the command without a word of complaint', () => {
  const folder = join(scratch, 'later-node');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  const name = `node-${process.platform}-${process.arch}`;
  run(folder, 'npm', 'install', `${name}@24`);
  const args = ['dist/flp.js', 'analyze', 'samples/paper-example-2.flp'];
  const later = join(folder, 'node_modules', name, 'bin/node');
  const { status, stdout, stderr } = spawnSync(later, args, { cwd: clone, encoding: 'utf8' });
  assert.deepEqual([status, stderr], [0, '']);
  assert.match(stdout, /19\/23/);
});
