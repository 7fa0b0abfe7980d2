#!/usr/bin/env node
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as Command from './main';

// On a small model, most of a run is start-up. This file only makes that short; main.ts is the command.

const [BUNDLE, CACHE, SOLVER] = ['cli.js', 'cli.cache', 'highs.wasm'].map((name) => join(__dirname, name));
const SOLVING_COMMANDS = ['analyze', 'analyse', 'regret', 'sweep', 'export'];
const HASH_BYTES = 20;

const hashOf = (source: Buffer, code: Buffer): Buffer => createHash('sha1').update(source).update(code).digest();

/**
 * V8 checks only its own version and the source's length. Damaged code is a fatal error there, and that of another
 * source would run. So the cache starts with a hash of both.
 */
function cachedCode(source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(CACHE);
    const code = cache.subarray(HASH_BYTES);
    return hashOf(source, code).equals(cache.subarray(0, HASH_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

export function load(): typeof Command & { script: Script; saveCache(): void } {
  const source = readFileSync(BUNDLE);
  const wrapped = `(function (module, require, __filename, __dirname) {${source}\n})`;
  const script = new Script(wrapped, { filename: BUNDLE, cachedData: cachedCode(source) });
  const bundle = { exports: {} as typeof Command };
  script.runInThisContext()(bundle, require, BUNDLE, __dirname);
  const saveCache = (): void => {
    const code = script.createCachedData();
    writeFileSync(CACHE, Buffer.concat([hashOf(source, code), code]));
  };
  return { main: bundle.exports.main, script, saveCache };
}

if (require.main === module) {
  const args = process.argv.slice(2);
  // Other threads compile the solver while this one loads the JavaScript.
  const solver = SOLVING_COMMANDS.includes(args[0]) ? WebAssembly.compile(readFileSync(SOLVER)) : undefined;
  const { main } = load();
  // The optimiser's jobs compete with the run, and on a small model they come too late. It is told so only now,
  // because a change of flags voids the code caches of whatever is loaded afterwards.
  setFlagsFromString('--wasm-tiering-budget=20000000');
  // Left to itself, Node would first collect the garbage and take the heap apart.
  void main(args, solver).then(() => solver && process.exit());
}
