import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { Budget, SIZE_LIMITS } from '../src/algebra/budget';
import { compile } from '../src/compile/compile';
import { filesInMemory } from '../src/host/memory-files';
import { FLP } from './support/lsp-client.mjs';
import { scratchFolder } from './support/scratch';

const file = scratchFolder();

function complaints(text, options?, files = {}) {
  const { diagnostics } = compile(text, filesInMemory(files), undefined, options);
  return diagnostics.map(({ code, span, message }) => `${code} «${text.slice(span.start, span.end)}» ${message}`);
}

// A row that is built divides by zero, so these errors show that none is.
describe('a model past the limits is refused before it is built', () => {
  it.each([
    [
      'var a[1..2e3, 1..1e3], b[1..4e3, 1..1e3], c\nmin c',
      "too-large «b[1..4e3, 1..1e3]» The model has 6,000,001 variables, and the limit is 5,000,000. The largest families are 'b' (4,000,000), 'a' (2,000,000) and 'c' (1).",
    ],
    [
      'min x\na: x >= 1 / (i - 1) for i in 1..2e6\nb: x >= i for i in 1..4e6\n2 x >= i for i in 1..9 if i > 2',
      "too-large «i in 1..4e6» The model has at least 6,000,000 rows, and the limit is 5,000,000. The largest families are 'b' (4,000,000), 'a' (2,000,000) and '2 x >= i for i in 1..9 if i > 2' (up to 9).",
    ],
    [
      'min x\na: x >= 1 / (i - 1) for i in 1..4999990\nb: x >= j for i in 1..3, j in 1..i\nc: x >= i for i in 1..9 if i > 2',
      "too-large «i in 1..4999990» The model has 5,000,003 rows, and the limit is 5,000,000. The largest families are 'a' (4,999,990), 'c' (7) and 'b' (6).",
    ],
  ])('%j', (text, wanted) => expect(complaints(text)).toEqual([wanted]));

  it('but not for bounds, or for combinations that a condition keeps out', () => {
    const text = 'min x\nx >= -i for i in 1..600\nc: x >= j for i in 1..40, j in 1..40 if i = j';
    expect(complaints(text, { heapBytes: 100_000 })).toEqual([]);
  });

  it('as is one that the memory cannot hold, in either language', () => {
    const [heapBytes, need] = [2 ** 30, 'The model needs about 1.9 GB of memory, and there are 1.0 GB.'];
    expect(complaints('min x\na: x >= 1 / (i - 1) for i in 1..2e6', { heapBytes })).toEqual([
      `out-of-memory «i in 1..2e6» ${need} The largest family is 'a' (2,000,000).`,
    ]);
    const files = { 'm.mod': 'var x; minimize z: x; a{i in 1..1e6}: x >= 1 / 0;' };
    expect(complaints('import "m.mod"', { heapBytes }, files)).toEqual([
      expect.stringMatching(/^out-of-memory .* needs about 1.9 GB.* 'a' \(1,000,000\)/),
    ]);
  });

  it('also where an imported file alone is too much', () => {
    const files = { 'm.lp': 'Minimize\n x + y\nSubject To\n x + y >= 1\nEnd' };
    const codesWith = (heapBytes) => complaints('import "m.lp"', { heapBytes }, files).map((one) => one.split(' ')[0]);
    expect([1500, 2500, 3500].map(codesWith)).toEqual([['out-of-memory'], ['out-of-memory'], []]);
  });
});

it('a limit that shows only in the building names the families that have used it up', () => {
  const budget = new Budget({ ...SIZE_LIMITS, terms: 9 });
  const build = (name, terms) => {
    budget.beginFamily(name);
    for (let term = 0; term < terms; term++) budget.spendTerm({ start: 0, end: 0 });
  };
  build('a', 2);
  build('empty', 0);
  build('b', 7);
  expect(() => build('c', 5)).toThrow("9 terms here. So far, the largest families are 'b' (7), 'a' (2) and 'c' (1).");
});

it('flp starts again with a larger heap where it needs one, and passes its exit code on', () => {
  const model = file('wide.flp', 'min x + 2 y\nc: x + y >= i for i in 1..90000\ncost * ~ ± 50%');
  const flags = ['--max-old-space-size=32', '--max-semi-space-size=4'];
  const { status, stdout } = spawnSync(
    process.execPath,
    [...flags, FLP, 'analyze', model, '--no-loss', '--require', '1'],
    { encoding: 'utf8' },
  );
  expect([status, stdout]).toEqual([3, expect.stringContaining('Its objective is 90,000.')]);
});
