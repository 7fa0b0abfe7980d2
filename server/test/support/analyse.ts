import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { Analyser } from '../../src/analysis/analyser';
import { FileCache } from '../../src/host/file-cache';
import { filesInMemory } from '../../src/host/memory-files';
import { compile } from '../../src/compile/compile';
import { loadEngine } from '../../src/solver/engine';

export const engine = await loadEngine();

export const SAMPLES = `${import.meta.dirname}/../../../samples`;
export const sampleNames = readdirSync(SAMPLES)
  .filter((file) => file.endsWith('.flp'))
  .map((file) => file.replace('.flp', ''));
export const sample = (name) => readFileSync(`${SAMPLES}/${name}.flp`, 'utf8');

export const loaderOf = filesInMemory;

/** `floats` turns exact arithmetic off, as for a large model. */
export function analyse(text, { files, floats = false, ...options } = {}) {
  const analyser = new Analyser(engine);
  const compiled = compile(text, files ? loaderOf(files) : new FileCache(SAMPLES));
  if (floats && compiled.model) compiled.model.rounded = true;
  try {
    return analyser.analyse(compiled, options);
  } finally {
    analyser.dispose();
  }
}

export function optimumOf(text, options) {
  const analysis = analyse(text, options);
  expect(analysis.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return analysis.plans[0];
}

export function expectNear(found, wanted, precision = 1e-7) {
  for (const value of typeof found === 'object' ? [found.lower, found.upper] : [found]) {
    if (!Number.isFinite(wanted)) expect(value).toBe(wanted);
    else
      expect(Math.abs(value - wanted), `${value} against ${wanted}`).toBeLessThanOrEqual(
        precision * Math.max(1, Math.abs(wanted)),
      );
  }
}

export const PAPER_ROWS = '3 x1 + 4 x2 + x3 = 42\n3 x1 + x2 + x4 = 24\nx2 + x5 = 9\n';
export const PAPER_MODEL = `minimize c1 x1 + c2 x2\n${PAPER_ROWS}`;
