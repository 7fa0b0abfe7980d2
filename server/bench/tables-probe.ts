// Builds one model inside a process, and then again after edits to its `~` lines.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { FileCache } from '../src/host/file-cache';
import { BuildCache, compile } from '../src/compile/compile';
import type { Model } from '../src/model/model';

const [file, ...edits] = process.argv.slice(2);
const [text, files, cache] = [readFileSync(file, 'utf8'), new FileCache(dirname(file)), new BuildCache()];

function build(source: string): { model: Model; ms: number } {
  const start = performance.now();
  const { model, diagnostics } = compile(source, files, undefined, { cache });
  if (!model) throw new Error(diagnostics[0].message);
  return { model, ms: performance.now() - start };
}

const first = build(text);
const peak = process.resourceUsage().maxRSS / 1024;
const edited = edits.map((line) => {
  const { model, ms } = build(text.replace(/^.*~.*$/m, line));
  return { ms, rebuilt: model.rows.filter(({ columns }, row) => columns !== first.model.rows[row].columns).length };
});
console.log(JSON.stringify({ ms: first.ms, peak, columns: first.model.variables.length, edited }));
