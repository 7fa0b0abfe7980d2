import { expect, it } from 'vitest';
import { Analyser } from '../src/analysis/analyser';
import { Cancelled } from '../src/analysis/context';
import { Packer, Unpacker } from '../src/lsp/packing';
import { BuildCache, compile } from '../src/compile/compile';
import { engine, expectNear, loaderOf } from './support/analyse';
import { seeded, seeds } from './support/random';

const planModel = ({ row = 'need', least = 3, sign = '+', gap = '' }) => `${gap}set T := 1..300;
param fuel := 4; param wage := 5;
var burn{T} >= 0; var work{T} >= 0; var used >= 0; var spare >= 0; var bill >= 0;
minimize cost: bill;
s.t. ${row}{t in T}: burn[t] + (1 + t / 1000) * work[t] >= ${least};
s.t. tally: used = sum{t in T} burn[t] ${sign} spare;
s.t. few: spare <= 1;
s.t. pay: bill = fuel * used + wage * sum{t in T} work[t];
`;
const FILES = [{}, { row: 'want' }, { least: 2 }, { sign: '-' }, { gap: '\n' }, { gap: ' ' }].map((one) => ({
  'm.mod': planModel(one),
}));
const textOf = (spread, more = '') => `import "m.mod"\n${more}fuel ~ ± ${spread}%\nwage ~ ± 5%`;

/** Keeps all that a document's worker keeps. */
function editor() {
  const [analyser, cache, packer, unpacker] = [new Analyser(engine), new BuildCache(), new Packer(), new Unpacker()];
  const analyse = (text, files, options = {}) =>
    analyser.analyse(compile(text, files, undefined, { cache }), { pictures: true, ...options });
  const sent = (analysis) => unpacker.unpack(structuredClone(packer.pack(analysis)));
  return { analyse, sent, dispose: () => analyser.dispose() };
}

function analyseAnew(text, files) {
  const fresh = editor();
  const analysis = fresh.analyse(text, files);
  fresh.dispose();
  return analysis;
}

it('after any edits, the editor has what a first analysis gives', () => {
  const loaders = FILES.map((contents) => loaderOf(contents));
  const codes = new Set();
  for (const seed of seeds(3)) {
    const [random, kept] = [seeded(seed), editor()];
    let files = loaders[0];
    for (let edit = 0; edit < 12; edit++) {
      if (random.chance(0.4)) files = random.pick(loaders);
      const more = random.pick(['', '', '\n', 'cap: work[7] <= 1\n', '\ncap: work[7] <= 1\n', 'lid: work[7] <= 2\n']);
      const text = textOf(random.pick([1, 20, 60, 150]), more);
      const [found, wanted] = [kept.sent(kept.analyse(text, files)), analyseAnew(text, files)];
      for (const part of ['status', 'diagnostics', 'variables', 'rows'])
        expect(found[part], text).toEqual(wanted[part]);
      for (const { code } of wanted.diagnostics) codes.add(code);
      if (wanted.status !== 'optimal') continue;
      expectNear(found.plans[0].necessity, wanted.plans[0].necessity.lower);
    }
    kept.dispose();
  }
  expect(codes).toContain('dropped-bound');
});

it('an edit of a spread describes no variable and no row again', () => {
  const [kept, files] = [editor(), loaderOf(FILES[0])];
  const [first, second] = [10, 20].map((spread) => kept.analyse(textOf(spread), files));
  expect(first.rows[0].origin).toMatchObject({ file: 'm.mod', line: 5 });
  expect(second.variables).toBe(first.variables);
  expect(second.rows).toBe(first.rows);
  kept.dispose();
});

it('an analysis that is abandoned at any moment spoils no later one', () => {
  const [files, text] = [loaderOf(FILES[0]), textOf(20)];
  const { loss } = analyseAnew(text, files).plans[0];
  expect(loss.lower).toBeGreaterThan(0);
  let ended = 0;
  for (let [last, wasStopped] = [1, true]; wasStopped; last = Math.ceil(last * 1.5)) {
    const kept = editor();
    let looks = 0;
    const isOver = () => ++looks >= last;
    try {
      kept.analyse(text, files, { loss: 'tight', onUpdate: () => {}, cancelled: isOver, abandoned: isOver });
    } catch (error) {
      expect(error).toBeInstanceOf(Cancelled);
      ended++;
    }
    wasStopped = looks >= last;
    expectNear(kept.analyse(text, files, { loss: 'tight' }).plans[0].loss, loss.lower);
    kept.dispose();
  }
  expect(ended).toBeGreaterThan(3);
});
