import { describe, expect, it } from 'vitest';
import { codeActions } from '../src/editor/code-actions';
import { completion } from '../src/editor/completion';
import { hover } from '../src/editor/hover';
import { inlayHints } from '../src/editor/inlay-hints';
import { lenses } from '../src/editor/lenses';
import { definitions, highlights, fileLinks, references } from '../src/editor/navigation';
import { foldingRanges, outline } from '../src/editor/outline';
import { Refusal, rename } from '../src/editor/rename';
import { LEGEND, semanticTokens } from '../src/editor/semantic-tokens';
import { signatureHelp } from '../src/editor/signature-help';
import { SourceText } from '../src/editor/source';
import { analyse, PAPER_MODEL, sample, sampleNames } from './support/analyse';
import { annotated } from './support/annotated';

const EXAMPLE = `${PAPER_MODEL}c1 ~ -23 ± 8\nc2 ~ -14 ± 5\ncandidate today: x1 = 8, x3 = 18, x5 = 9`;
const ROWS = 'max c x + d y\nwood: 3 x + 4 y <= 42\n3 x + y <= 24\ntime: x + y <= 20\nc ~ 23 ± 8\nd ~ 14 ± 5';

describe('figures', () => {
  const titles = (source, known, activity) =>
    lenses(source, 'uri', known, activity).map(({ range, command }) => `${range.start.line} ${command.title}`);
  const hoverAt = (text, place) => {
    const { source, offset, known } = annotated(text.replace(place.replace('|', ''), place));
    return hover(source, offset, known).contents.value;
  };

  it('lenses', () => {
    const { source, known } = annotated(EXAMPLE);
    expect(titles(source, known)).toEqual([
      '0 objective -222 · worst loss 8 (3.61%) · μ_NS = 19/23 ≈ 0.8261',
      '0 NBF · basis x1, x2, x5',
      '6 objective -184 · worst loss 84 (37.9%) · μ_NS = 0',
      '6 NBF · basis x1, x3, x5 · μ_ΠS = 0.1739',
    ]);
  });

  it('a lens gives soft necessity where a loss is accepted', () => {
    const { source, known } = annotated(`${EXAMPLE}\naccept loss 8`);
    expect(titles(source, known)).toEqual([
      expect.stringMatching(/worst loss 8 .* · soft necessity = 1$/),
      expect.stringContaining('NBF'),
      expect.stringMatching(/soft necessity = 0$/),
      expect.stringContaining('NBF'),
    ]);
  });

  it('a plan that hedges reads as safer, not as a failure', () => {
    const { source, known } = annotated(
      `${PAPER_MODEL}c1 ~ -23 ± 8\nc2 ~ -14 ± 5\ncandidate hedge: x1 = 6.1, x2 = 5.7, x3 = 0.9, x5 = 3.3`,
    );
    expect(titles(source, known).slice(2)).toEqual([
      '6 objective -220.1 · worst loss 7.6 (3.43%) · safer than the optimum',
      expect.stringMatching(/^6 a mix of plans \(non-basic\) · μ_NS = 0, as it hedges/),
    ]);
  });

  it('a stale lens says so, and follows its statement', () => {
    const stale = { ...annotated(EXAMPLE).known, stale: true };
    expect(titles(new SourceText(`\n\n${EXAMPLE} +`), stale, { halted: 'errors' })).toEqual([
      expect.stringMatching(/^2 stale \(the model has errors\): objective -222 .* μ_NS = 19\/23/),
      expect.stringMatching(/^8 stale/),
    ]);
    expect(hover(new SourceText(EXAMPLE), 12, stale).contents.value).toMatch(/^⚠ Stale/);
    expect(inlayHints(new SourceText(EXAMPLE), { start: 0, end: 999 }, stale)).toEqual([]);
  });

  it('a figure that is only bounded is never shown as a number', () => {
    const { source, known } = annotated(EXAMPLE);
    known.analysis.plans[0].necessity = { lower: 0.29999, upper: 0.50001 };
    expect(titles(source, known)[0]).toContain('μ_NS ≥ 0.2999 (at most 0.5001)');
  });

  it.each([
    [EXAMPLE, '|x4', /x4 = 0[^τ]*No prices within[^]*τ = 50\/47 .* degree 1 · reduced cost 50\/9.* nonbasic/],
    [EXAMPLE, '|x3', /^[^τ]*gives way first.*c2 up to -9.86957[^]*τ = 19\/23/],
    [EXAMPLE, '|x5', /^\*\*x5 = 3\*\*\n\nIt is basic/],
    [EXAMPLE, '|x5 = 9\nc', /x5 = 3/],
    [EXAMPLE, '18, |x5', /x5 = 9 in today[^]*It is basic/],
    [EXAMPLE, '|minimize', /μ_NS = 19\/23[^]*x3: τ = 19\/23 .* breaks first\n- x4: τ = 50\/47/],
    [EXAMPLE, '|c1', /core -23, support \\\[-31, -15\\\], shape linear/],
    [ROWS, '|wood', /Row wood: slack 0, at its limit[^]*τ = 19\/23.*nonbasic/],
    [ROWS, 'y |<= 24', /Row row2[^]*τ = 50\/47/],
    [ROWS, '|time', /slack 8[^]*It is basic/],
    [
      'max c x +\nc ~ LR(1, 2, 3, 0, gauss, linear)',
      '|c x',
      /core \\\[1, 2\\\], support \\\[-∞, 2\\\], shape gauss on the left/,
    ],
  ])('hover %#', (text, place, pattern) => expect(hoverAt(text, place)).toMatch(pattern));

  it('inlay hints', () => {
    const hints = (text) =>
      inlayHints(annotated(text).source, { start: 0, end: 999 }, annotated(text).known).map(
        ({ position, label }) => `${position.line} ${label.trim()}`,
      );
    expect(hints(ROWS)).toEqual(['1 τ = 0.8261 ◀ breaks first, led by d', '2 τ = 1.064', '3 slack 8']);
    expect(hints(EXAMPLE)).toEqual(['1 x3: τ = 0.8261 ◀ breaks first, led by c2', '2 x4: τ = 1.064', '3 x5 = 3']);
    expect(hints('max 3 x + c y\nx + y = 1\nc ~ 2 ± 2')).toEqual(['0 τ = 0.5 ◀ breaks first, through c']);
  });

  it('semantic tokens tell coefficients, basic and nonbasic variables apart', () => {
    const { source, known } = annotated('max c x + y\nx + y <= 1\nc ~ [2, 3]');
    const { data } = semanticTokens(source, known);
    const kinds = [0, 1, 2, 3].map((at) =>
      [LEGEND.tokenTypes[data[5 * at + 3]], LEGEND.tokenModifiers[data[5 * at + 4] - 1]].join(),
    );
    expect(kinds).toEqual(['keyword,', 'typeParameter,', 'variable,basic', 'variable,nonbasic']);
  });
});

describe('completion', () => {
  const HEAD = 'let k = 2\nshape own(r) = 1 - r\nmax price desks\ncap: desks + tables <= 4\nprice ~ 5 ± 1\n';
  it.each([
    ['|', ['candidate', 'subject to', 'desks'], ['minimize', 'cap']],
    ['2 desks + t|', ['tables', 'price', 'k'], ['candidate', 't', 'cap']],
    ['price desks <= 4 w|', ['with necessity'], ['candidate']],
    ['q ~ |', ['tri(lowest, likeliest, highest)', '[low, high]'], ['desks']],
    ['q ~ LR(1, 1, 1, |', ['k'], ['gauss']],
    ['q ~ LR(1, 1, 1, 1, |', ['gauss', 'own'], ['k']],
    ['cost |', ['*', 'desks'], ['price']],
    ['candidate a: |', ['basis', 'desks'], ['cap']],
    ['candidate a: basis |', ['desks', 'cap'], ['basis']],
    ['shape two(t) = |', ['t', 'exp'], ['desks']],
    ['# des|', [], ['desks']],
    ['import "|"', ['plant.mps'], ['desks']],
  ])('at %j', (line, offered, withheld) => {
    const { source, offset } = annotated(HEAD + line);
    const labels = completion(source, offset, undefined, { files: () => ['plant.mps'] }).items.map(
      ({ label }) => label,
    );
    expect(labels).toEqual(expect.arrayContaining(offered));
    expect(labels.filter((label) => withheld.includes(label))).toEqual([]);
  });

  it('replaces the word, and quotes an imported name that needs it', () => {
    const files = { 'm.lp': 'Maximize\n obj: x.1\nSubject To\n a: x.1 <= 1\nEnd' };
    const { source, offset, apply } = annotated('import "m.lp"\ncandidate a: x|');
    const item = completion(source, offset, annotated('import "m.lp"', { files }).known).items.find(
      ({ label }) => label === 'x.1',
    );
    expect(apply([item.textEdit])).toBe('import "m.lp"\ncandidate a: "x.1"');
  });

  it.each([
    ['c ~ tri(1, |', 'likeliest'],
    ['c ~ LL(1, max(1, 2), |)', 'α'],
    ['c ~ LR(1, 1, 1, 1, gauss, |', 'right'],
    ['cost * ~ [|', 'low'],
    ['c ~ tri(1, 2, 3)|', undefined],
  ])('signature help at %j', (text, parameter) => {
    const { source, offset } = annotated(text);
    const help = signatureHelp(source, offset);
    const signature = help?.signatures[help.activeSignature];
    expect(signature?.label.slice(...signature.parameters[help.activeParameter].label)).toBe(parameter);
  });
});

describe('navigation, on broken text too', () => {
  it('references and highlights', () => {
    const { source, offset, markedRanges } = annotated(`
      max c |x₁ + (
            ^^
      x1: x1 + y <= 4 # x1
          ^^
      cost x1 ~ ± 1
           ^^`);
    expect(references(source, offset, true)).toEqual(markedRanges);
    expect(highlights(source, offset).map(({ range }) => range)).toEqual(markedRanges);
  });

  it.each([
    'max |c x +\n2 c ~ [1,\n  ^',
    'min x\nlet k = 1\n    ^\nc ~ [|k, 2]',
    'shape L(r) = 1 - r\n      ^\nc ~ |LL(1, 1, 1, 1)',
    'shape a(r) = 1\nshape b(r) = 1 - |r\n        ^',
    'cap: x <= 1\n^^^\ncandidate a: basis |cap',
  ])('definition in %j', (text) => {
    const { source, offset, markedRanges } = annotated(text);
    expect(definitions(source, offset).map(({ range }) => range)).toEqual(markedRanges);
  });

  it('outline, folding and links', () => {
    const { source } = annotated(
      '# one\n# two\nimport "m.lp"\nsubject to\n  cap: x +\n    y <= 1\n  x <= \nc ~ [1, 2]',
    );
    expect(outline(source).map(({ name }) => name)).toEqual(['import "m.lp"', 'cap', 'x <=', 'c']);
    expect(foldingRanges(source).map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
      [3, 6],
      [4, 5],
      [0, 1],
    ]);
    expect(fileLinks(source).map(({ path }) => path)).toEqual(['m.lp']);
  });

  const renamed = (text, name) => {
    const { source, offset, apply } = annotated(text);
    return apply(rename(source, offset, name));
  };

  it('rename', () => {
    expect(renamed('max 3|x + c x\nx: x <= \ncost x ~ ± 1 # x', 'e1')).toBe(
      'max 3 e1 + c e1\nx: e1 <= \ncost e1 ~ ± 1 # x',
    );
    expect(renamed('|cap: x <= 1\ncandidate a: basis cap', 'room')).toBe('room: x <= 1\ncandidate a: basis room');
  });

  it.each([
    ['max |x + y', 'y'],
    ['max c |x\nc ~ [1, 2]', 'c'],
    ['max |x + y1', 'y₁'],
    ['max |x', '2 y'],
    ["max |x + y'", 'y′'],
    ['max |ship_a + y\ncost ship_* ~ ± 1', 'boat'],
    ['let |k = 1\nshape a(r) = 1 - k r', 'r'],
    ['shape |L(r) = 1 - r', 'own'],
    ['shape |own(r) = 1 - r', 'L'],
    ['import "m.lp"\n|x <= 1', 'y'],
    ['max x\nlet |k = 2\nk x\n <= 4', 'min'],
  ])('rename refuses %j to %j', (text, name) => expect(() => renamed(text, name)).toThrow(Refusal));

  it.each(sampleNames)('%s has no error while its files are unread', (name) =>
    expect(new SourceText(sample(name)).quickDiagnostics).toEqual([]),
  );

  it.each(sampleNames)('no feature throws on a prefix of %s', (name) => {
    const text = sample(name);
    const known = { analysis: analyse(text), stale: true };
    for (let length = 0; length <= text.length; length += 3) {
      const source = new SourceText(text.slice(0, length));
      expect(() => {
        for (const offset of [length, length >> 1])
          for (const feature of [hover, completion, signatureHelp, definitions]) feature(source, offset, known);
        for (const feature of [outline, foldingRanges, semanticTokens]) feature(source, known);
        codeActions(source, 'uri', { start: length, end: length }, source.compiled.diagnostics, known);
        lenses(source, 'uri', known);
      }).not.toThrow();
    }
  });
});

describe('code actions', () => {
  function applied(text, title, options) {
    const { source, offset, analysis, known, apply } = annotated(text, options);
    const actions = codeActions(source, 'uri', { start: offset, end: offset }, analysis.diagnostics, known);
    return apply(actions.find((action) => action.title.includes(title)).edit.changes.uri);
  }

  it.each([
    ['max |c x\nx <= 1', 'uncertain coefficient', 'max c x\nx <= 1\nc ~ 1 ± 10%\n'],
    ['max |prise x\nx <= 1\nprice ~ 1 ± 1', 'Change', 'max price x\nx <= 1\nprice ~ 1 ± 1'],
    ['max c x\nc ~ LL(|5, 2 + 1, 1, 1)', 'order', 'max c x\nc ~ LL(2 + 1, 5, 1, 1)'],
    ['max x\n|a x <= 1, # why\na ~ [1, 2]', '0.8', 'max x\na x <= 1 with necessity 0.8, # why\na ~ [1, 2]'],
    ['max x - 7/3 * |y\nx + y <= 1 +', 'fuzzy', 'max x - c_y y\nx + y <= 1 +\nc_y ~ 7/3 ± 10%\n'],
    ['max |x + c_x\nx + c_x <= 1', 'fuzzy', 'max c_x_2 x + c_x\nx + c_x <= 1\nc_x_2 ~ 1 ± 10%\n'],
    [
      '|max c x + y\n3 x + 3 y <= 1\nc ~ 2 ± 2',
      'witness',
      'max c x + y\n3 x + 3 y <= 1\nc ~ 2 ± 2\ncandidate rival: y = 1/3\n',
    ],
  ])('%j: %s', (text, title, result) => expect(applied(text, title)).toBe(result));

  it('the minimax plan, as a candidate, has the minimax regret', () => {
    const options = { parts: ['regret'] };
    const { plans, minimax } = analyse(
      applied(sample('no-safe-plan').replace('maximize', '|maximize'), 'minimax', options),
      options,
    ).regret;
    expect(plans[1].regret.upper).toBeCloseTo(minimax.regret.lower, 5);
  });
});
