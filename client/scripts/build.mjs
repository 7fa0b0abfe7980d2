// Bundles the extension, the server, its worker, the command, the library and the report's page into dist/.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

process.chdir(`${import.meta.dirname}/../..`);
rmSync('dist', { recursive: true, force: true });

const debugging = process.argv.includes('--debug');
const shared = {
  bundle: true,
  outdir: 'dist',
  minify: !debugging,
  sourcemap: debugging,
  metafile: true,
  legalComments: 'none',
  logLevel: 'warning',
};

const forNode = {
  ...shared,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // The CommonJS build of HiGHS finds its WebAssembly file beside the bundle.
  alias: { highs: './node_modules/highs/build/highs.js' },
};

const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: {
      flp: 'server/src/cli/launch.ts',
      cli: 'server/src/cli/main.ts',
      ticker: 'server/src/cli/ticker.ts',
      extension: 'client/src/extension.ts',
      server: 'server/src/lsp/server.ts',
      worker: 'server/src/lsp/worker.ts',
      library: 'server/src/library/index.ts',
      'library-worker': 'server/src/library/worker.ts',
    },
  }),
  build({
    ...shared,
    target: 'es2023',
    entryPoints: [
      { in: 'server/src/report/page/main.ts', out: 'page' },
      { in: 'server/src/report/page/page.css', out: 'page' },
    ],
  }),
]);

// esbuild escapes strings but not regular expressions, and a bundle in plain ASCII is far quicker to read.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/cli.js', readFileSync('dist/cli.js', 'utf8').replace(/[\u0080-\uffff]/g, escape));

copyFileSync(createRequire(import.meta.url).resolve('highs/runtime'), 'dist/highs.wasm');
for (const types of ['api.d.ts', 'output.d.ts']) copyFileSync(`server/src/library/${types}`, `dist/${types}`);
chmodSync('dist/flp.js', 0o755);
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  licencesOf(results.flatMap(({ metafile }) => Object.values(metafile.outputs))),
);

// The extension never starts the command, so its package goes without.
if (!process.argv.includes('--no-cache')) await import('./code-cache.mjs');
