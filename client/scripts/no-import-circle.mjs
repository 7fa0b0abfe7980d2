// An ESLint rule. The `no-cycle` rules of the import plugins pass over `import type`, and this one does not.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const isFile = (path) => existsSync(path) && statSync(path).isFile();

/** The project's own files that a text imports, each with the offset of its name. */
const importsIn = (file, text) =>
  ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    const paths = ['', '.ts', '.d.ts', '/index.ts'].map((ending) => resolve(dirname(file), fileName + ending));
    const target = fileName.startsWith('.') && paths.find(isFile);
    return target ? { target, pos } : [];
  });

/** By file. An editor keeps ESLint running while files change. */
const known = new Map();

function targetsOf(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed)
    known.set(file, { changed, targets: importsIn(file, readFileSync(file, 'utf8')).map(({ target }) => target) });
  return known.get(file).targets;
}

/** A shortest chain of imports, through files that are not yet `seen`. */
function chainOf(from, to, seen) {
  const chains = [[from]];
  for (const chain of chains) {
    if (chain.at(-1) === to) return chain;
    for (const next of targetsOf(chain.at(-1))) if (!seen.has(next) && seen.add(next)) chains.push([...chain, next]);
  }
  return undefined;
}

export const noImportCircle = {
  meta: { type: 'problem', schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const chain = chainOf(target, filename, seen)?.map((file) => relative(dirname(filename), file));
        if (chain)
          return report({ loc: sourceCode.getLocFromIndex(pos), message: `Import circle: ${chain.join(' → ')}.` });
      }
    },
  }),
};
