import { expect, it } from 'vitest';
import { BuildCache, compile } from '../src/compile/compile';
import { expectNear, loaderOf, optimumOf } from './support/analyse';
import { meaning } from './support/meaning';
import { seeded, seeds } from './support/random';
import { randomTwins } from './support/random-indexed';

it('a random indexed model is its written-out twin, apart from its totals', () => {
  for (const seed of seeds(200)) {
    const { head, lines, files, twin, hasTotals } = randomTwins(seeded(seed));
    // A total with no price in it stays a variable with a cost, unless it is asked for.
    if (hasTotals) lines.push('expand total, spend');
    const { variables, rows, ...rest } = meaning(head + lines.join('\n'), files);
    const isTotal = (line) => /^(total|spend|year|bill)/.test(line);
    const without = { variables: variables.filter((one) => !isTotal(one)), rows: rows.filter((one) => !isTotal(one)) };
    expect({ ...rest, ...without }, `seed ${seed}`).toEqual(meaning(twin));
  }
});

it('totals change no figure', () => {
  const models = seeds(60).map((seed) => randomTwins(seeded(seed)));
  for (const { head, lines, files, twin } of models.filter(({ hasTotals }) => hasTotals)) {
    const [found, wanted] = [optimumOf(head + lines.join('\n'), { files }), optimumOf(twin)];
    expectNear(found.objective, wanted.objective);
    expectNear(found.tolerance, wanted.tolerance.lower);
  }
});

it('after an edit to the ~ lines, wherever they stand, a cache gives what a fresh build gives', () => {
  for (const seed of seeds(25)) {
    const random = seeded(seed);
    const { head, files: contents } = randomTwins(random);
    const [files, cache] = [loaderOf(contents), new BuildCache()];
    const outOf = ({ rows }) => rows.find(({ name }) => name === 'out[north]').columns;
    const first = outOf(compile(head, files, undefined, { cache }).model);
    for (let edit = 0; edit < 12; edit++) {
      const ranges = randomTwins(random).lines.join('\n');
      const lines = random.pick([
        ranges,
        ranges,
        `${ranges}\nkm ~ ± 5%`,
        `${ranges}\nhold ~ tri(`,
        `${ranges}\ncost stock ~ ± 1`,
      ]);
      const text = random.chance(0.5) ? head + lines : `${lines}\n${head}`;
      const [kept, fresh] = [compile(text, files, undefined, { cache }), compile(text, files)];
      expect([kept.model, kept.diagnostics], text).toEqual([fresh.model, fresh.diagnostics]);
      if (!kept.model) continue;
      expect(kept.known.symbols()).toEqual(fresh.known.symbols());
      expect(outOf(kept.model), 'rows are not built again').toBe(first);
    }
  }
});
