// GLPK's example models that have whole numbers and an objective. They come with Debian's glpk-utils.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const GLPK_EXAMPLES = '/usr/share/doc/glpk-utils/examples';
const SECONDS = 5;

export function integerExamples(folder) {
  return readdirSync(folder).filter((name) => {
    const text = name.endsWith('.mod')
      ? readFileSync(join(folder, name), 'latin1').replace(/\/\*[^]*?\*\/|#.*/g, '')
      : '';
    const hasIntegers = /\bvar\b[^;]*\b(integer|binary)\b/.test(text);
    return hasIntegers && /\b(minimize|maximize)\b/.test(text) && !/\b(Uniform|Normal|Irand224)/.test(text);
  });
}

/** glpsol's integer optimum and its time; undefined unless it proves one in 5 s. `folder` must be a copy: models write files. */
export function glpsolOptimum(folder, name) {
  const start = performance.now();
  spawnSync('glpsol', ['--math', name, '--tmlim', SECONDS, '--write', `${name}.sol`], { cwd: folder, stdio: 'ignore' });
  const ms = performance.now() - start;
  const [, objective] = /^s mip \d+ \d+ o (\S+)$/m.exec(readFileSync(join(folder, `${name}.sol`), 'utf8')) ?? [];
  return objective === undefined ? undefined : { objective: Number(objective), ms };
}
