import { describe, expect, it } from 'vitest';
import { compile } from '../src/compile/compile';
import { completion } from '../src/editor/completion';
import { formatText } from '../src/editor/format';
import { hover } from '../src/editor/hover';
import { outline } from '../src/editor/outline';
import { Refusal, rename } from '../src/editor/rename';
import { loaderOf } from './support/analyse';
import { annotated } from './support/annotated';
import { complaints, fixed } from './support/meaning';

const HEAD = 'set S = a, b\nmin sum(s in S) (x[s, 1] + x[s, 2]) + y\n';
const VAR = 'var x[S, 1..2]\n';

function integersOf(text, files = {}) {
  const { model, diagnostics } = compile(text, loaderOf(files));
  expect(model, JSON.stringify(diagnostics)).toBeDefined();
  return model.variables
    .flatMap(({ name, lower, upper, integer }) => (integer ? `${name} ${lower}..${upper}` : []))
    .join(' ');
}

describe('a model', () => {
  it.each([
    ...['integer', 'int', 'General'].map((word) => [`${VAR}${word} y`, 'y 0..Infinity']),
    ...['binary', 'bin'].map((word) => [`${VAR}${word} y,\n  x[a, 1]`, 'x[a,1] 0..1 y 0..1']),
    [`${VAR}binary x[b, *]`, 'x[b,1] 0..1 x[b,2] 0..1'],
    [`${VAR}binary x[s, 2] for s in S if s != a`, 'x[b,2] 0..1'],
    ['var x[S, 1..2], y integer, z binary', 'y 0..Infinity z 0..1'],
    ['binary x', 'x[a,1] 0..1 x[a,2] 0..1 x[b,1] 0..1 x[b,2] 0..1'],
    [`${VAR}binary y\n-3 <= y <= 0.5`, 'y 0..0.5'],
    [`${VAR}free y; int y`, 'y -Infinity..Infinity'],
    [`${VAR}free y; bin y`, 'y 0..1'],
    [`${VAR}var binary, integer\nr: binary + integer + relax >= 1\nlet int = 2\nint y <= 4`, ''],
  ])('reads %j', (lines, wanted) => expect(integersOf(HEAD + lines)).toBe(wanted));

  it('keeps what an import says, and can add to it', () => {
    const files = { 'm.mod': 'var b binary; var n integer >= 1; var x{1..2} >= 0; minimize z: b + n + x[1] + x[2];' };
    expect(integersOf('import "m.mod"\nb >= -1', files)).toBe('b 0..1 n 1..Infinity');
    expect(integersOf('import "m.mod" relaxed\nbinary x', files)).toBe('x[1] 0..1 x[2] 0..1');
    expect(integersOf('import "m.mod"\nbinary x\nrelax integers', files)).toBe('');
  });

  it('is relaxed by one line, which says so', () => {
    const text = 'min y + n\nbinary y\ninteger n\nrelax integers';
    expect(compile(text).model.variables).toMatchObject([{ upper: 1, integer: undefined }, { integer: undefined }]);
    expect(complaints(text)).toEqual([expect.stringMatching(/^import-relaxed «relax integers».*'n' and 'y'/)]);
  });

  it.each([
    ['min t\nt = p x\nx >= 1\ninteger t\np ~ 2 ± 1', /^bad-total.*is an integer/],
    ['min t\nt >= p x\nx >= 1\ninteger t\np ~ 2 ± 1', /^missing-necessity.*is an integer/],
    ['min t\nt = 1.5 x\nx >= 1\ninteger t\nexpand t', /^bad-total.*is an integer/],
    ['min p x\ninteger p\np ~ 2 ± 1', /^unknown-name.*cannot be integer/],
    ['min x\nr: x >= 1\nint x\ncandidate k: basis x', /^bad-candidate.*no basis/],
    ['min trucks\ninteger truks', /^unused-variable.*'trucks'/],
    ['min x + y\nint x y', /^syntax.*Commas/],
    ['min x + y\nvar x, y binary', /^integer-variables.*Only 'y'/],
  ])('has a complaint about %j', (text, wanted) => expect(complaints(text)).toEqual([expect.stringMatching(wanted)]));

  it.each([
    ['open[s] in {0, 1} for s in S', 'binary open[s] for s in S'],
    ['yes[s]: open[s] ∈ {0,1} for s in S', 'binary open[s] for s in S'],
    ['open[s] in {0, 1}', 'binary open'],
    ['open[north], y in {0, 1}', 'binary open[north], y'],
    ['var y in {0, 1}', 'var y binary'],
  ])('gets a fix for %j', (line, wanted) => {
    const model = (middle) => `set S = north, south\nvar open[S]\nmin y + sum(s in S) open[s]\n${middle}\ny <= 1`;
    expect(complaints(model(line))).toHaveLength(1);
    expect(fixed(model(line))).toBe(model(wanted));
    expect(complaints(model(wanted))).toEqual([]);
  });
});

describe('the editor', () => {
  const labels = (text) => {
    const { source, offset } = annotated(text);
    return completion(source, offset).items.map(({ label }) => label);
  };
  const hoverText = (text) => {
    const { source, offset } = annotated(text);
    return hover(source, offset).contents.value;
  };

  it('completes the words, and the variables after them', () => {
    expect(labels('min x\n‸')).toEqual(expect.arrayContaining(['integer', 'binary', 'relax integers']));
    expect(labels('set S = a\nvar open[S] ‸')).toEqual(['integer', 'binary']);
    expect(labels('set S = a\nvar open[S] b‸')).toContain('binary');
    expect(labels('min trucks\ninteger ‸')).toEqual(['trucks']);
  });

  it('explains the words, and says what a variable is', () => {
    expect(hoverText('min x\nbin‸ary x')).toContain('0 or 1');
    expect(hoverText('min ‸x\nvar x integer')).toContain('whole numbers');
    expect(hoverText('min ‸x\nbinary x')).toContain('binary x');
  });

  it('renames, outlines and formats them', () => {
    const { source, offset, apply } = annotated('var ‸x binary\nmin x + y\ninteger x, y');
    expect(apply(rename(source, offset, 'open'))).toBe('var open binary\nmin open + y\ninteger open, y');
    expect(outline(source).map(({ name, detail }) => `${name}: ${detail}`)).toEqual([
      'x: binary',
      'min: x + y',
      'integer: x, y',
    ]);
    const product = annotated('let ‸k = 2\nmin x\nint x');
    expect(() => rename(product.source, product.offset, 'int')).toThrow(Refusal);
    expect(formatText('var  x[1..2]binary ,z\nmin x[1]\ns.t.\nint  z,x[2]')).toBe(
      'var x[1..2] binary, z\nmin x[1]\ns.t.\n  int z, x[2]\n',
    );
  });
});
