// Runs inside one process, to see what the command does not show: time in the solver, and memory.
import { readFileSync } from 'node:fs';
import { Analyser } from '../src/analysis/analyser';
import { renderReport } from '../src/host/formats';
import { compile } from '../src/compile/compile';
import { loadEngine } from '../src/solver/engine';

const MEGABYTE = 2 ** 20;

function scale(engine, text) {
  let solver = 0;
  const createModel = () => {
    const model = engine.createModel();
    const run = model.run.bind(model);
    model.run = (callbacks) => {
      const start = performance.now();
      const result = run(callbacks);
      solver += performance.now() - start;
      return result;
    };
    return model;
  };
  const [start, before] = [performance.now(), process.memoryUsage.rss()];
  const analysis = new Analyser({ ...engine, createModel }).analyse(compile(text));
  if (analysis.status !== 'optimal') throw new Error(analysis.diagnostics[0].message);
  renderReport({ file: 'model.flp', text, analysis }, 'text');
  const peak = process.resourceUsage().maxRSS / 1024;
  return { solver, outside: performance.now() - start - solver, peak, grown: peak - before / MEGABYTE };
}

function leak(engine, text) {
  const analyser = new Analyser(engine);
  const edits = [
    (count) => text.replace('± 5%', `± ${count}%`),
    (count) => text.replace(/minimize \d+/, `minimize ${count}`),
    (count) => `${text}x0_0 + x1_1 <= ${count}`,
    () => `${text}x0_0 + x1_0 >= 1e9`,
    () => `${text} +`,
  ];
  const sizes = [];
  for (let count = 1; count <= 1200; count++) {
    analyser.analyse(compile(edits[count % edits.length](count)), { pictures: true, parts: ['sensitivity'] });
    if (count !== 200 && count !== 1200) continue;
    globalThis.gc();
    sizes.push({ count, heap: process.memoryUsage().heapUsed / MEGABYTE, wasm: engine.memoryBytes / MEGABYTE });
  }
  return sizes;
}

const [task, file] = process.argv.slice(2);
loadEngine().then((engine) => console.log(JSON.stringify({ scale, leak }[task](engine, readFileSync(file, 'utf8')))));
