import { describe, expect, it } from 'vitest';
import { codeActions } from '../src/editor/code-actions';
import { completion } from '../src/editor/completion';
import { formatText } from '../src/editor/format';
import { hover } from '../src/editor/hover';
import { inlayHints } from '../src/editor/inlay-hints';
import { definitions, fileLinks, references } from '../src/editor/navigation';
import { outline } from '../src/editor/outline';
import { pastedCells } from '../src/editor/pasted-cells';
import { applyEdits, Refusal, rename } from '../src/editor/rename';
import { SourceText } from '../src/editor/source';
import { analyse } from './support/analyse';
import { annotated, openerWith } from './support/annotated';

const FOODS = 'food,Price,most,energy,protein\noats,2,10,4,1\nsoy meal,5,10,2,4\neggs,9,10,1,5\n';
const files = { 'foods.csv': FOODS };
const NEEDS = `table NEEDS
  | nutrient | least |
  | energy   | 20    |
  | protein  | 12    |
`;
const DIET = `table FOODS from "foods.csv"
${NEEDS}var buy[FOODS]
let bill = sum(f in FOODS) price[f] buy[f]
minimize bill
subject to
  need[n]: sum(f in FOODS) FOODS[f, n] buy[f] >= least[n] for n in NEEDS
  buy[f] <= most[f] for f in FOODS
price ~ ± 30%
`;
const INLINE = DIET.replace(
  ' from "foods.csv"\n',
  `\n${FOODS.replace(/.+/g, (row) => `| ${row.replaceAll(',', ' | ')} |`)}`,
);

const opened = openerWith(files);
const at = (place, text = DIET) => opened(text.replace(place.replace('‸', ''), place));

describe('hovers', () => {
  const hoverAt = (place, text) => {
    const { source, offset, known } = at(place, text);
    return hover(source, offset, known, { markdown: true, commandsOn: 'uri' }).contents.value.replace(/\\|&emsp;/g, '');
  };

  it.each([
    [
      'var ‸buy',
      /buy: 3 variables, 2 in use[^]*\| eggs \| 0 \| 0\.\d+ \| ◀ breaks first \|\n\| oats \| 4 \| basic .*\n\| soy meal \| 2 \| basic/,
    ],
    ['‸need[n]', /need: 2 rows, 2 binding[^]*\| energy \| 0 \| [\d.]+ \|/],
    [
      '‸price ~',
      /price: 3 uncertain prices[^]*\| price\[eggs\] \| 6\.3 to 11\.7 \| [\d.]+% \|[^]*command:fuzzyLp\.sweep/i,
    ],
    ['± ‸30%', /This line: 3 uncertain prices/],
    ['‸most[f]', /most: column of FOODS[^]*\| oats \| 10 \|/],
    ['table ‸FOODS', /table of 3 rows, from foods\.csv[^]*oats, soy meal and eggs[^]*Columns: Price, most/],
    ['least[‸n]', /n: index over NEEDS[^]*energy and protein/],
    ['minimize ‸bill', /bill = 18/],
  ])('%s', (place, pattern) => expect(hoverAt(place)).toMatch(pattern));

  it('of one member, of one price, and of a factor', () => {
    const text = `${DIET}buy["soy meal"] <= 9\nprice[eggs] ~ ± 20%\nprice[oats] ~ ± 10% together as grain`;
    expect(hoverAt('‸buy["soy', text)).toMatch(/^\*\*buy\[soy meal\] = 2\*\*\n\nIt is basic/);
    expect(hoverAt('‸price[eggs]', text)).toMatch(
      /price\[eggs\]: uncertain, 7\.2 to 10\.8[^]*makes up \d.* of what breaks/i,
    );
    expect(hoverAt('as ‸grain', text)).toMatch(/grain: one factor[^]*-10% to \+10%/);
  });
});

it('an inlay on a family names the member that breaks first', () => {
  const { source, known } = at('‸var');
  const { columns } = known.analysis.plans[0];
  const firstRow = columns.find(({ name }) => name.startsWith('need'));
  const hints = inlayHints(source, { start: 0, end: 999 }, known).map(
    ({ position, label }) => `${source.lines.textOf(position.line).slice(0, position.character).slice(-10)}:${label}`,
  );
  expect(hints.toSorted()).toEqual([
    'able NEEDS: 2 rows ',
    expect.stringMatching(/^buy\[FOODS\]: buy\[eggs\]: τ = [\d.]+ ◀ breaks first/),
    'foods.csv": 3 rows, A1:E4 ',
    expect.stringContaining(`n in NEEDS: ${firstRow.name}: τ = `),
  ]);
});

describe('completion', () => {
  it.each([
    ['‸', ['table', 'set', 'var', 'accept loss', 'Price', 'buy'], ['FOODS', 'oats', 'f']],
    ['sum(g in ‸', ['FOODS', 'NEEDS'], ['buy']],
    ['buy[g] <= 1 for g in F‸', ['FOODS'], ['buy']],
    ['buy[g] <= 1 for g in FOODS ‸', ['if'], ['buy']],
    ['buy[g] <= 1 for g in FOODS if ‸', ['g', 'most'], ['buy', 'f']],
    ['var sell[‸]', ['FOODS'], ['oats']],
    ['sum(g in FOODS) pro‸', ['protein', 'least', 'buy'], ['oats']],
    ['sum(g in FOODS) buy[‸]', ['g', 'oats', 'soy meal'], ['energy', 'f', '*']],
    ['sum(g in FOODS) buy[g] + buy[‸]', ['oats'], ['g']],
    ['2 buy[oats] <= least[‸', ['energy'], ['oats']],
    ['buy[oats] <= FOODS[oats, ‸]', ['Price', 'protein'], ['eggs']],
    ['price[‸] ~ ± 5%', ['*', 'eggs'], ['energy']],
    ['cost buy[‸] ~ ± 5%', ['*', 'eggs'], []],
    ['most ~ ‸', ['± spread'], ['value ± spread']],
    ['most ~ ± 5% ‸', ['together', 'with necessity', 'for'], []],
    ['table MORE ‸', ['from', 'by'], ['buy']],
    ['table MORE from "‸"', ['a.csv', 'b.xlsx', 'data/'], ['m.lp']],
    ['import "data\\‸"', ['in data.mod'], ['m.lp']],
    ['import "m.mod" data "a.dat", "‸', ['c.dat'], ['a.csv']],
  ])('at %j', (line, offered, withheld) => {
    const { source, offset, known } = opened(DIET + line, DIET);
    const listed = (folder) =>
      folder === '.' ? ['a.csv', 'b.xlsx', 'c.dat', 'm.lp', 'data/'] : [`in ${folder.slice(0, -1)}.mod`];
    const labels = completion(source, offset, known, { files: listed }).items.map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(offered));
    expect(labels.filter((label) => withheld.includes(label))).toEqual([]);
  });

  it('quotes a member that needs it', () => {
    const { source, offset, known, apply } = opened(`${DIET}buy[so‸] <= 1`, DIET);
    const { textEdit } = completion(source, offset, known).items.find(({ label }) => label === 'soy meal');
    expect(apply([textEdit])).toBe(`${DIET}buy["soy meal"] <= 1`);
  });
});

describe('navigation', () => {
  const lineOf = ({ range }) => range.start.line;

  it.each([
    ['‸buy[f] <=', 5],
    ['in ‸NEEDS', 1],
    ['‸least[n]', 2],
    ['‸most[f]', 0],
    ['‸price ~', 0],
    ['minimize ‸bill', 6],
  ])('the definition of %s', (place, line) => {
    const { source, offset, known } = at(place);
    expect(definitions(source, offset, known).map(lineOf)).toEqual([line]);
  });

  it('an index holds in its own sum, and one of a `for` in the whole line', () => {
    const { source, offset, markedRanges } = annotated(`
      r[c]: sum(p in P) a[‸p] (x[p, c] + 1) + sum(p in Q) y[p] + sum((q, c) in R) z[q, c] <= b[p] for c in C
                ^`);
    expect(definitions(source, offset).map(({ range }) => range)).toEqual(markedRanges);
    expect(references(source, offset, true)).toHaveLength(3);
    expect(references(source, 2, true)).toHaveLength(5);
  });

  it('the outline and the links', () => {
    const { source } = at('‸var');
    const symbols = outline(source);
    expect(symbols.map(({ name }) => name).slice(0, 6)).toEqual([
      'table FOODS',
      'table NEEDS',
      'buy',
      'let bill',
      'minimize',
      'need[n]',
    ]);
    expect(symbols[1].children.map(({ name }) => name)).toEqual(['nutrient', 'least']);
    expect(
      fileLinks(new SourceText('import "m" data "a", "b"\ntable T from "c" sheet "d"')).map(({ path }) => path),
    ).toEqual([...'mabc']);
  });

  const renamed = (place, name, text) => {
    const { source, offset, apply } = at(place, text);
    return apply(rename(source, offset, name));
  };
  const WITH_MEMBERS = `${INLINE}price[eggs] ~ ± 40%\nbuy[eggs] <= 3\n`;

  it.each([
    ['var ‸buy', 'order', /buy/],
    ['in ‸NEEDS', 'GOALS', /NEEDS/],
    ['‸price ~', 'unit price', /\bprice\[|Price|^price/m],
    ['| ‸energy   |', 'kcal', /energy/],
    ['buy[‸eggs]', 'hen eggs', /\[eggs|\| eggs/],
    ['least[‸n]', 'k', /\bn\b/],
  ])('renaming %s to %s keeps the meaning', (place, name, old) => {
    const text = renamed(place, name, WITH_MEMBERS);
    expect(text).not.toMatch(old);
    const [before, after] = [WITH_MEMBERS, text].map((one) => analyse(one).plans[0]);
    expect([after.values, after.necessity]).toEqual([before.values, before.necessity]);
  });

  it.each([
    ['‸most[f]', 'cap', DIET],
    ['| ‸energy   |', 'kcal', DIET],
    ['var ‸buy', 'most', DIET],
    ['least[‸n]', 'f', DIET],
    ['| ‸oats', 'Eggs', INLINE],
    ['in ‸NEEDS', 'FOODS', INLINE],
  ])('renaming %s to %s is refused', (place, name, text) => expect(() => renamed(place, name, text)).toThrow(Refusal));
});

describe('inline tables', () => {
  it('are aligned by the formatter, as indices are tidied', () => {
    expect(
      formatText(
        'set T=1 .. 6\ntable N\n|name|a\\|b\n|:--|--:|\n  |牛乳|1,200| # why\nr[ t ]:sum (n in N if a[n]>-1)x[n,t-1]<=2 for t in T\np[ * , a ]~±5%',
      ),
    ).toBe(
      'set T = 1..6\ntable N\n  | name | a\\|b  |\n  | :--- | ----: |\n  | 牛乳 | 1,200 | # why\nr[t]: sum(n in N if a[n] > -1) x[n, t - 1] <= 2 for t in T\np[*, a] ~ ± 5%\n',
    );
    expect(formatText(DIET)).toBe(DIET);
  });

  const pasted = (before, cells, after = '') => {
    const text = before + cells + after;
    const fix = pastedCells(new SourceText(text), { start: before.length, end: before.length + cells.length });
    return fix && applyEdits(text, fix.edits);
  };

  it.each([
    ['table NEEDS\n', 'nutrient\tleast\nenergy\t20\nprotein\t12\n', '', NEEDS],
    ['table NEEDS', 'nutrient\tleast\t\nenergy\t20\t\n\t\t\nprotein\t12\t', '\n', NEEDS],
    ['table T by a # c\r\n  ', '"a\nb"\t"x|y"\r\n', 'min z', 'table T by a # c\r\n  | a b | x\\|y |\r\nmin z'],
    ['table T\n', '"5" pipe\t2\n', '', 'table T\n  | "5" pipe | 2 |\n'],
    [NEEDS, 'iron\t3\n', '', `${NEEDS}  | iron | 3 |\n`],
    ['table T from "t.csv"\n', 'a\tb\n', '', undefined],
    ['min x\n', 'a\tb\n', '', undefined],
    [NEEDS, '\tx + y <= 1\n', '', undefined],
    [NEEDS, 'cap:\tx + y <= 1\n', '', undefined],
  ])('come of cells pasted after %j: %j', (before, cells, after, result) =>
    expect(pasted(before, cells, after)).toBe(result),
  );
});

describe('code actions', () => {
  function applied(text, title) {
    const { source, offset, known, apply } = opened(text);
    const actions = codeActions(source, 'uri', { start: offset, end: offset }, known.analysis.diagnostics, known);
    return apply(actions.find((action) => action.title.includes(title)).edit.changes.uri);
  }

  it('make a table of cells', () =>
    expect(applied('table NEEDS\nnutrient\tleast\nener‸gy\t20\nprotein\t12\n', 'inline table')).toBe(NEEDS));

  it('add a missing `var` line', () =>
    expect(
      analyse(applied(DIET.replace('var buy[FOODS]\n', '').replace('] buy', '] ‸buy'), 'var'), { files }).status,
    ).toBe('optimal'));

  it('add a plan whose members need quotes', () => {
    const { plans } = analyse(applied(DIET.replace('minimize', '‸minimize'), 'witness'), { files });
    expect(plans[1].values.map((value) => value.toFixed(9))).toEqual(
      plans[0].witness.values.map((value) => value.toFixed(9)),
    );
  });
});
