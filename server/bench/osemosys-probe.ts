// Stops where the command does not: at the matrix, as `glpsol --check` does, or to time the loss apart from the rest.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Analyser } from '../src/analysis/analyser';
import { FileCache } from '../src/host/file-cache';
import { compile } from '../src/compile/compile';
import { loadEngine } from '../src/solver/engine';

function matrix(file) {
  const compiled = compile(readFileSync(file, 'utf8'), new FileCache(dirname(file)));
  if (!compiled.model) throw new Error(compiled.diagnostics[0].message);
  return compiled;
}

async function loss(file) {
  const analyser = new Analyser(await loadEngine());
  const start = performance.now();
  let first;
  const onUpdate = (_, isMilestone) => void (isMilestone && (first ??= performance.now() - start));
  const { plans } = analyser.analyse(matrix(file), { loss: 'tight', timeLimit: 600, onUpdate });
  console.log(JSON.stringify({ first, settled: performance.now() - start, ...plans[0].loss }));
}

const [task, file] = process.argv.slice(2);
void { matrix, loss }[task](file);
