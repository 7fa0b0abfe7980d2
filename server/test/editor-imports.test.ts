import { describe, expect, it } from 'vitest';
import { codeActions } from '../src/editor/code-actions';
import { completion } from '../src/editor/completion';
import { hover } from '../src/editor/hover';
import { definitions } from '../src/editor/navigation';
import { Refusal, rename } from '../src/editor/rename';
import { rangeOfCell, sheetText } from '../src/editor/sheet-view';
import { SourceText } from '../src/editor/source';
import { answerFileQuery } from '../src/lsp/file-answers';
import { analyse, SAMPLES } from './support/analyse';
import { openerWith } from './support/annotated';
import { scratchFolder } from './support/scratch';

const files = {
  'plant.mod': `set P;
param margin{P};
param hours{P};
param rent := 1;
var make{P} >= 0, integer;
maximize profit: sum{p in P} (margin[p] - rent) * make[p];
s.t. time: sum{p in P} hours[p] * make[p] <= 12;
`,
  'plant.dat': 'param : P : margin hours := desk 6 2 "arm chair" 3 1;\n',
  'semi.lp': 'Minimize\n obj: x\nSubject To\n a: x >= 1\nSemi-Continuous\n x\nEnd\n',
  'total.lp': 'Minimize\n obj: total\nSubject To\n a: total - 2 x - 3 y = 0\n b: x + y >= 1\nEnd\n',
};
const scratch = scratchFolder();
const PLANT = 'import "plant.mod" data "plant.dat" relaxed\nmargin ~ ± 20%\n';

const opened = openerWith(files);

describe('a MathProg model', () => {
  it.each([
    ['‸', ['margin', 'rent', 'make'], ['make[desk]']],
    ['margin[‸', ['*', 'desk', 'arm chair'], []],
    ['sum(q in ‸', ['P'], []],
  ])('offers its names at %j', (line, offered, withheld) => {
    const { source, offset, known } = opened(PLANT + line, PLANT);
    const labels = completion(source, offset, known).items.map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(offered));
    expect(labels.filter((label) => withheld.includes(label))).toEqual([]);
  });

  it.each([
    ['‸rent ~ ± 5%', 3, /rent: uncertain, 0\.95 to 1\.05/],
    ['‸make[desk] <= 9', 4, /make\\\[desk\\\] = 6/],
    ['make[desk] <= 9 ‸hours[desk]', 2, /hours: parameter over P/],
  ])('explains %j, and leads to it', (line, defined, pattern) => {
    const { source, offset, known } = opened(PLANT + line);
    expect(hover(source, offset, known).contents.value).toMatch(pattern);
    expect(definitions(source, offset, known)).toMatchObject([
      { path: 'plant.mod', range: { start: { line: defined } } },
    ]);
    expect(() => rename(source, offset, 'other')).toThrow(Refusal);
  });

  it('is surveyed for its data and its prices', () => {
    const file = scratch('plant.mod', files['plant.mod']);
    scratch('plant.dat', files['plant.dat']);
    expect(answerFileQuery({ name: 'survey', file, data: [] }).mathProg.needsData).toBe(true);
    const { prices } = answerFileQuery({ name: 'survey', file, data: ['plant.dat'] }).mathProg;
    expect(prices.map(({ name }) => name)).toEqual(['margin', 'rent']);
    expect(answerFileQuery({ name: 'survey', file: scratch('total.txt', files['total.lp']), data: [] })).toEqual({});
  });
});

it.each([
  ['import ‸"semi.lp"\n', 'relaxed', /"semi\.lp" relaxed\n/],
  ['import "total.lp"\n‸cost * ~ ± 5%\n', 'totals', /^expand total$/m],
])('a quick fix for %j adds %s', (text, word, result) => {
  const { source, known, apply } = opened(text);
  const actions = codeActions(source, 'uri', { start: 0, end: text.length }, known.analysis.diagnostics, known);
  const fixed = apply(actions.find(({ title }) => title.includes(word)).edit.changes.uri);
  expect(fixed).toMatch(result);
  expect(analyse(fixed, { files }).status).toBe('optimal');
});

describe("a workbook's sheet", () => {
  const cellIn = (text, row, column) => {
    const { start, end } = rangeOfCell(row, column);
    return new SourceText(text).lines.textOf(start.line).slice(start.character, end.character).trim();
  };

  it('has each cell at its place, whatever those before it hold', () => {
    const text = sheetText([['a\nb', 'far too long for any column'], undefined, [undefined, '', 'c3']]);
    expect([cellIn(text, 1, 2), cellIn(text, 3, 3)]).toEqual(['far too long for …', 'c3']);
  });

  it('shows the cell of an error', () => {
    const [{ origin }] = analyse('table R from "fuel-transport.xlsx" sheet "Routes"\nmin x').diagnostics;
    const text = answerFileQuery({ name: 'sheet', file: `${SAMPLES}/${origin.file}`, sheet: origin.sheet });
    expect(cellIn(text, origin.line, origin.column)).toMatch(/\w/);
    expect(cellIn(text, origin.line, origin.column)).toBe(cellIn(text, origin.line - 1, origin.column));
  });
});
