// Writes dist/cli.cache. Made after some runs, it holds the functions that they needed, already compiled.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';

process.chdir(`${import.meta.dirname}/../..`);

const exported = 'dist/warm-up.mps';
const calls = [
  ['analyze', 'samples/transport.flp'],
  ['analyze', 'samples/diet.flp'],
  ['analyze', 'samples/paper-example-5.flp'],
  ['export', 'samples/production-plan.flp', '-o', exported],
  ['analyze', exported, '--spread', '20%'],
];
// It would also mark each function that got baseline code, which V8 then compiles again at its first call, needed or
// not. So the run goes without, and the flag is put back before the cache records it.
const warmUp = `(async () => {
  const { main, saveCache } = require('./dist/flp.js').load();
  for (const call of ${JSON.stringify(calls)}) await main(call);
  require('node:v8').setFlagsFromString('--sparkplug');
  saveCache();
})()`;
execFileSync(process.execPath, ['--no-sparkplug', '-e', warmUp], { stdio: ['ignore', 'ignore', 'inherit'] });
rmSync(exported);
