import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, it } from 'vitest';
import { lenses } from '../src/editor/lenses';
import { SourceText } from '../src/editor/source';
import { optionsFor } from '../src/lsp/questions';
import { renderJson } from '../src/report/writers/json';
import { analyse, sample } from './support/analyse';
import { startServer } from './support/lsp-client.mjs';
import { seeded, seeds } from './support/random';
import { randomModel } from './support/random-model';

const server = await startServer({ timeLimit: 600 });
afterAll(() => server.stop());

/** Each gives texts that a user might go between, and a price to sweep. Most of them have tied optima. */
const MODELS = {
  farm: (random) => [
    sample('no-safe-plan')
      .replace('tri(400, 700', `tri(${random.pick([400, 550])}, ${random.pick([600, 700, 800])}`)
      .replace('<= 380', `<= ${random.pick([380, 440, 500])}`),
    'beet_margin',
  ],
  tie: (random) => [
    `max a x + b y + c z\nx + y + z <= ${random.pick([4, 5])}\nx <= 3\ny <= 3\n` +
      `a ~ tri(1, ${random.int(2, 4)}, 8)\nb ~ tri(0, ${random.int(2, 4)}, 5)\nc ~ tri(2, 3, ${random.int(4, 6)})\n`,
    'a',
  ],
  shape: (random) => [
    `shape S(r) = max(1 - r, min(0.02, ${random.pick(['0.1 - 0.01 r', '0.05 - 0.005 r'])}))\n` +
      `minimize a x + ${random.pick([10, 10, 1])} y\nx + y >= 1\na ~ LR(1, 1, 0, 1, S, S)\n`,
    'a',
  ],
  random: (random) => [
    randomModel(random.int(0, 99), { structure: 'box', tie: random.chance(0.5), size: 3 }).text,
    'c0',
  ],
};

function clickOf(random, price) {
  return random.pick([
    ...['rivals', 'regret', 'ranges', 'sensitivity'].map((part) => ({ part })),
    { part: 'regret', cut: random.pick([0, 0.5]) },
    { part: 'regret', relative: true },
    { sweep: { name: price } },
  ]);
}

/** Once the server is idle: its report as JSON, and the questions behind that. */
async function shown(uri) {
  const json = JSON.parse(await server.ask('fuzzyLp/export', uri, { format: 'json' }));
  server.forget();
  await server.ask('fuzzyLp/watchReport', uri, { watching: true });
  const report = await server.next('fuzzyLp/report', (one) => one.uri === uri);
  return /is-busy|still running/.test(report.body) ? sleep(20).then(() => shown(uri)) : { json, ...report };
}

/** A degenerate plan has several bases, and these tell which one was found. */
const OF_THE_BASIS = ['basis', 'columns', 'cone', 'entering', 'reason', 'rhsRanges', 'shadowPrices'];

/** Searches that come by different ways to one figure may differ in its last digits. */
const comparable = (json, ignored) =>
  JSON.parse(JSON.stringify(json), (key, value) => {
    if (ignored.includes(key)) return undefined;
    return typeof value === 'number' ? +(+value.toFixed(7)).toPrecision(6) + 0 : value;
  });

it.each(Object.keys(MODELS))('after any edits and clicks, the editor shows a fresh analysis: %s', async (name) => {
  for (const seed of seeds(2)) {
    const [random, uri] = [seeded(seed), `untitled:${name}`];
    let [text, price] = MODELS[name](random);
    const events = {
      edit: () => server.type(uri, ([text, price] = MODELS[name](random))[0]),
      comment: () => server.type(uri, (text += '\n# a note')),
      typo: () =>
        server
          .type(uri, `${text}\n$`)
          .then(() => sleep(random.int(0, 20)))
          .then(() => server.type(uri, text)),
      click: () => server.ask('fuzzyLp/compute', uri, { ...clickOf(random, price), asShown: true }),
      cancel: () => server.ask('fuzzyLp/cancel', uri),
    };
    await server.type(uri, text);
    await server.ask('fuzzyLp/watchReport', uri, { watching: true });
    for (let round = 0; round < 3; round++) {
      const history = [];
      for (let count = random.int(2, 6); count > 0; count--) {
        history.push(random.pick(['edit', 'edit', 'comment', 'typo', 'click', 'click', 'click', 'cancel']));
        await events[history.at(-1)]();
        await sleep(random.pick([0, 0, 2, 10, 40]));
      }
      if (history.includes('cancel')) await server.ask('fuzzyLp/goOn', uri);
      const { json, body, questions } = await shown(uri);
      const where = `seed ${seed}, round ${round}: ${history.join(' ')}\n${JSON.stringify(questions)}\n${text}`;
      const analysis = analyse(text, { ...optionsFor(questions), cheapParts: true, pictures: true, loss: 'tight' });
      expect(body.match(/.{0,80}(cancelled|Stale).{0,80}/i)?.[0], where).toBeUndefined();
      const wanted = JSON.parse(renderJson({ file: name, text, analysis }));
      const hasOtherBasis = wanted.plans.some(
        ({ kind, basis, columns }, at) =>
          kind === 'degenerate' &&
          JSON.stringify([basis, columns]) !== JSON.stringify([json.plans[at].basis, json.plans[at].columns]),
      );
      const ignored = hasOtherBasis ? OF_THE_BASIS : [];
      expect(comparable(json, ignored), where).toEqual(comparable(wanted, ignored));
      const titleOf = (title) => (hasOtherBasis ? title.replace(/basis [^·]*/, '') : title);
      const fresh = lenses(new SourceText(text), uri, { analysis, stale: false });
      expect((await server.lenses(uri)).map(titleOf), where).toEqual(
        fresh.map(({ command }) => titleOf(command.title)),
      );
    }
    await server.ask('fuzzyLp/watchReport', uri, { watching: false });
    await server.close(uri);
  }
});
