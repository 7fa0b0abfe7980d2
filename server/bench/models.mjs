import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FLP, startServer } from '../test/support/lsp-client.mjs';
import { editToLens, medianEdit } from './edits.mjs';
import { geometricMean, ms, node, printTable, sideBySide, times } from './measure.mjs';

/** Of the gzipped file. */
const LARGE_BYTES = 30_000;

const BARE = `${import.meta.dirname}/bare-highs.cjs`;
const SLOWEST = 5;

const modelsIn = (folder) => readdirSync(folder).filter((name) => /\.mps(\.gz)?$/.test(name));
const shortName = (name) => name.replace(/\.mps.*/, '');

async function measureEdits(folder, name) {
  const server = await startServer();
  const uri = pathToFileURL(resolve(folder, 'unsaved.flp')).href;
  const withSpread = (percent) => `import "${name}"\ncost * ~ ± ${percent}%\n`;
  // A tiny model first, so that starting the worker is not counted.
  await editToLens(server, uri, 'min x');
  const first = await editToLens(server, uri, withSpread(5));
  const edit = await medianEdit(server, uri, [6, 7, 8, 9, 10].map(withSpread));
  await server.stop();
  return { first, edit };
}

/** Each model's ratios, then their geometric mean and the worst. */
function printRatios(title, head, models, format) {
  const columns = models[0].ratios.map((_, at) => models.map(({ ratios }) => ratios[at]));
  const worst = (ratios) => {
    const at = ratios.indexOf(Math.max(...ratios));
    return `${format(ratios[at])} (${shortName(models[at].name)})`;
  };
  printTable(title, head, [
    ...models.map(({ name, base, ratios }) => [shortName(name), ms(base), ...ratios.map(format)]),
    [`Geometric mean of ${models.length}`, '', ...columns.map((ratios) => format(geometricMean(ratios)))],
    ['Worst', '', ...columns.map(worst)],
  ]);
}

export function benchModels(folder) {
  const models = modelsIn(folder).map((name) => {
    const file = join(folder, name);
    const analyse = (...flags) => node(FLP, 'analyze', file, '--spread', '5%', ...flags);
    const bare = () => node(BARE, file);
    const [base, ...others] = sideBySide(3, [bare, () => analyse('--no-loss'), analyse]);
    return { name, base, ratios: others.map((time) => time / base) };
  });
  printRatios(
    'Whole process, against a bare HiGHS read and solve',
    ['Model', 'Bare HiGHS', 'Without the loss', 'With it'],
    models,
    times,
  );
}

/** What the choice of method does to the models that the simplex method takes longest over. */
export function benchMethods(folder) {
  const bySimplex = modelsIn(folder).map((name) => ({ name, time: node(BARE, join(folder, name), 'simplex').ms }));
  const rows = bySimplex
    .sort((a, b) => b.time - a.time)
    .slice(0, SLOWEST)
    .map(({ name }) => {
      const file = join(folder, name);
      const bare = ['simplex', 'ipm'].map((method) => () => node(BARE, file, method));
      return [shortName(name), ...sideBySide(3, [...bare, () => node(FLP, 'analyze', file)]).map(ms)];
    });
  printTable(
    'The first solve, as a whole process',
    ['Model', 'Simplex', 'Interior point', '`flp analyze`, with no ranges'],
    rows,
  );
}

export async function benchEdits(folder) {
  const models = [];
  for (const name of modelsIn(folder).filter((one) => statSync(join(folder, one)).size >= LARGE_BYTES)) {
    const { first, edit } = await measureEdits(folder, name);
    models.push({ name, base: first, ratios: [edit / first] });
  }
  printRatios('Edits of the larger models', ['Model', 'First analysis', 'Spread edit / first'], models, (ratio) =>
    ratio.toFixed(2),
  );
}
