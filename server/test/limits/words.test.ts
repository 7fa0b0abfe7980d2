import { expect, it } from 'vitest';
import { Analyser } from '../../src/analysis/analyser';
import { Cancelled } from '../../src/analysis/context';
import { compile } from '../../src/compile/compile';
import { hover } from '../../src/editor/hover';
import { lenses } from '../../src/editor/lenses';
import { setLevel } from '../../src/editor/level-edits';
import { references } from '../../src/editor/navigation';
import { SourceText } from '../../src/editor/source';
import { renderJson } from '../../src/report/writers/json';
import { htmlOf, proseOf, reportOf } from '../report/helpers';
import { analyse, engine, sample } from '../support/analyse';
import { annotated } from '../support/annotated';
import { seeded, seeds } from '../support/random';

const STOCK = sample('uncertain-demand');
const NEED = 'min 2 x + 5 y\nneed: x + y >= demand\nx <= 110\nlet demand = 100\ndemand ~ ± 20%';

const applied = (text, { edits }) =>
  edits.reduceRight((all, { span, text: part }) => all.slice(0, span.start) + part + all.slice(span.end), text);

it('the report, the lens and the hover say where the plan bends and where plans end', () => {
  const prose = proseOf(reportOf(STOCK, {}));
  expect(prose).toMatch(/only scales as far as market up 4\.17%.*make\[3\] is at its upper limit.*stock\[2\] starts/);
  expect(prose).toMatch(/Past market up 18\.1%, no plan exists.*runs from 32,313 to 41,320\.8/);
  const { source, offset, known } = annotated(STOCK.replace('demand ~', 'dem‸and ~'));
  expect(
    lenses(source, 'uri', known)
      .map(({ command }) => command.title)
      .join(),
  ).toContain('no plan past market up 18.1%');
  expect(hover(source, offset, known).contents.value).toMatch(/only scales as far as market up 4\\?\.17%/);
});

it('tells limits that move on their own by their common share', () => {
  const prose = proseOf(reportOf(STOCK.replace(' together as market', ''), {}));
  expect(prose).toContain('only scales as far as demand[3] up 4.17%');
  expect(prose).toContain('Past demand[1], demand[2] and demand[3] up 18.1%, no plan exists');
  const all = 'set S = 1..2\nlet d[s] = 10 s for s in S\nmin x\nx = d[1] + d[2]\nx <= 33\nd ~ ± 20%';
  expect(proseOf(reportOf(all, {}))).toContain('Past every d up 10%, no plan exists');
});

it('says no more of an integer model than holds with its whole numbers', () => {
  const text = 'min 9 a + 20 b + x\nx >= d\nx <= 10 a + 10 b\nbinary a, b\nd ~ 8 ± 4';
  const prose = proseOf(reportOf(text, {}));
  expect(prose).toContain('some limits in their ranges leave no plan with these whole numbers.');
  expect(prose).toContain(
    'Past d up 25%, no plan exists with these whole numbers, as row2 cannot hold within the limit of x (',
  );
});

it('starts no variable that another row holds at 0', () => {
  const text = (closed) => `min x + 2 y + 3 z\nx + y + z >= d\nx <= 10\nclosed: ${closed} <= 0\nd ~ 8 ± 4`;
  const { limits, sweeps } = analyse(text('y + 0.5 w'), { sweeps: [{ name: 'd' }] });
  for (const { reaches, leaves } of [limits.witness, sweeps[0].ofLimit.pieces[1]])
    expect([reaches, leaves]).toEqual([
      [{ index: 0, end: 'upper', isZero: false }],
      [{ index: 2, end: 'lower', isZero: true }],
    ]);
  expect(analyse(text('y + z')).limits.witness).toMatchObject({ isLast: true, leaves: [] });
});

it('names the limit that is worth knowing', () => {
  const text = 'min x + 9 y\nx >= a\ny >= b\na ~ 100 ± 20\nb ~ 10 ± 5';
  expect(proseOf(reportOf(text, {}))).toContain(
    'b up to 15. If it were certain, the objective could get worse by 20 in place of 65.',
  );
});

it('offers a level where the rows allow one, and then says what it plans for and offers others', () => {
  expect(htmlOf(reportOf(STOCK, {}))).not.toContain('setLevel');
  const free = reportOf(`${NEED} # a guess`, {});
  expect(htmlOf(free)).toContain('make one plan that holds unchanged');
  const text = applied(free.text, setLevel(new SourceText(free.text), free.analysis, { setLevel: 0.8, on: 'limits' }));
  expect(text).toBe(`${NEED} with necessity 0.8 # a guess`);
  const held = reportOf(text, {});
  expect(proseOf(held)).toContain('the plan is made for demand up to 116. That margin costs 50 (25%).');
  expect(htmlOf(held)).toMatch(/data-figure="safety"[^]*Use level 0\.5/);
  expect(applied(text, setLevel(new SourceText(text), held.analysis, { setLevel: 0.5, on: 'stated' }))).toBe(
    text.replace('0.8', '0.5'),
  );
});

it('offers to sweep only what can be swept, and draws the shadow prices', () => {
  const text = `${NEED}\nsafe: a x <= 500 with necessity 0.5\na ~ 1 ± 0.1`;
  const html = htmlOf(reportOf(text, { sweeps: [{ name: 'demand' }] }));
  expect([...html.matchAll(/<option value="(.*?)"/g)].map(([, name]) => name)).toEqual(['demand']);
  expect(html).toMatch(/data-figure="sweep".*class="label"[^>]*>slope 2<.*class="label"[^>]*>slope 5</s);
});

it('the table of limits has used, limit, slack and worth, with or without the sensitivity report', () => {
  const text = 'max 3 x + 2 y\nwood: x + y <= 10\nspare: x - y <= 50\nx <= 4';
  expect(proseOf(reportOf(text, { parts: [] }))).toContain(
    'Row Used Limit Slack Worth wood 10 10 0 2 spare -2 50 52 0 x (upper bound) 4 4 0 1',
  );
  expect(proseOf(reportOf(text, { parts: ['sensitivity'] }))).toContain(
    'Row Used Limit Slack Worth From To wood 10 10 0 2 4 ∞ spare -2 50 52 0 -2 ∞ x (upper bound) 4 4 0 1',
  );
});

it('a row in a limit line is that row', () => {
  const { source, offset } = annotated('min x\nne|ed: x >= 5\nlimit need ~ ± 5%');
  expect(references(source, offset, true)).toHaveLength(2);
});

it('after random edits and replaced searches, an analyser gives what a new one gives', () => {
  const PARTS = {
    capacity: ['x <= 110', 'x <= 100', 'x <= 110\ny <= 5'],
    need: ['x + y >= a + b', 'x + y = a + b', 'x + y >= 2 a', 'x + y >= a + b with necessity 0.5'],
    a: ['a ~ 50 ± 10', 'a ~ 50 ± 20', 'a ~ tri(45, 50, 80)'],
    price: ['c ~ 2 ± 1', 'c ~ 2 ± 4', 'c ~ 3 ± 1'],
  };
  const figuresOf = (text, analysis) => {
    const { limits, safety, plans } = JSON.parse(renderJson({ file: 'm.flp', text, analysis }), (_, value) =>
      typeof value === 'number' ? +value.toPrecision(9) : value,
    );
    return [
      limits?.feasibility,
      limits?.stability,
      limits?.optimalValues,
      limits?.progress,
      safety,
      plans[0]?.feasibility,
    ];
  };
  for (const seed of seeds(3)) {
    const [random, analyser] = [seeded(seed), new Analyser(engine)];
    const state = Object.fromEntries(Object.entries(PARTS).map(([name, texts]) => [name, texts[0]]));
    for (let step = 0; step < 10; step++) {
      const name = random.pick(Object.keys(PARTS));
      state[name] = random.pick(PARTS[name]);
      const text = ['min c x + 5 y', ...Object.values(state), 'b ~ 50 ± 5'].join('\n');
      let looks = random.int(1, 100);
      const isReplaced = () => --looks < 0;
      try {
        analyser.analyse(compile(text), { cancelled: isReplaced, abandoned: isReplaced });
      } catch (error) {
        expect(error).toBeInstanceOf(Cancelled);
      }
      expect(figuresOf(text, analyser.analyse(compile(text))), text).toEqual(figuresOf(text, analyse(text)));
    }
  }
});
