#!/usr/bin/env node
import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as Command from './main';

// On a small model, most of a run is start-up. This file only makes that short; main.ts is the command.

const BUNDLE = join(__dirname, 'cli.js');
const SOLVING_COMMANDS = ['analyze', 'analyse', 'regret', 'sweep', 'export'];

/** The bundle's `performance`. Node's own would load ten modules for this one function. */
const STOPWATCH = { now: (): number => process.uptime() * 1000 };

/** Fresh memory costs more than reading a file into it. So all files share one buffer, and each read spoils the last. */
function sharedReader(): (name: string) => Buffer<ArrayBuffer> {
  let room = Buffer.alloc(0);
  return (name) => {
    const file = openSync(join(__dirname, name), 'r');
    const { size } = fstatSync(file);
    if (size > room.length) room = Buffer.allocUnsafeSlow(size);
    let filled = 0;
    for (let count = 1; count > 0 && filled < size; filled += count)
      count = readSync(file, room, filled, size - filled, filled);
    closeSync(file);
    return room.subarray(0, filled);
  };
}

interface Loaded {
  script: Script;
  solver?: Promise<WebAssembly.Module>;
}

function load(args: string[]): Loaded {
  const read = sharedReader();
  // It copies the bytes at once. Other threads then compile the solver while this one loads the JavaScript.
  const solver = SOLVING_COMMANDS.includes(args[0]) ? WebAssembly.compile(read('highs.wasm')) : undefined;
  // The build wraps the bundle in a function, and writes it in ASCII, which needs no decoding.
  const source = read('cli.js').toString('latin1');
  // V8 ignores a cache that another version of it made.
  const cachedData = existsSync(join(__dirname, 'cli.cache')) ? read('cli.cache') : undefined;
  return { script: new Script(source, { filename: BUNDLE, cachedData }), solver };
}

/** The bundle ends by throwing its module. If it returned, V8 would take its long top level for hot, and compile it. */
function evaluate(script: Script): typeof Command {
  const bundle = { exports: {} as typeof Command };
  try {
    script.runInThisContext()(bundle, require, BUNDLE, __dirname, STOPWATCH);
  } catch (thrown) {
    if (thrown !== bundle) throw thrown;
  }
  return bundle.exports;
}

async function run({ script, solver }: Loaded, calls: string[][]): Promise<Script> {
  const { main } = evaluate(script);
  for (const call of calls) await main(call, solver);
  return script;
}

/** For the build, which makes the code cache from the script that this returns. */
export const launch = (args: string[], ...more: string[][]): Promise<Script> => run(load(args), [args, ...more]);

/** The optimisers' jobs compete with the run, and Node waits for them at exit. On a small model they come too late. */
function delayOptimisers(): void {
  setFlagsFromString('--wasm-tiering-budget=20000000');
  // Later versions have dropped this flag, and complain of it.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=1500000');
}

if (require.main === module) {
  const args = process.argv.slice(2);
  const loaded = load(args);
  // Only now, because a change of flags voids the code caches of whatever is loaded afterwards.
  delayOptimisers();
  // Left to itself, Node would first collect the garbage and take the heap apart.
  void run(loaded, [args]).then(() => loaded.solver && process.exit());
}
