import { expect, it } from 'vitest';
import { BuildCache, compile } from '../src/compile/compile';
import { parse } from '../src/syntax/parse';
import { loaderOf } from './support/analyse';
import { seeded, seeds } from './support/random';

const FILES = {
  'm.mod': `set F := {'a', 'b'}; param price{f in F} := if f = 'a' then 10 else 20; param k := 1.2345678; param odd := k * k;
    var x{F} >= 0; var y >= 0, <= 9; var total; minimize z: total;
    bill: total >= sum{f in F} (price[f] + if price[f] > 10.5 then 1) * x[f] + 12 * y; need: x['a'] + x['b'] + y >= 5;`,
};
const OWN = [
  'table F\n| f | price |\n| a | 10 |\n| b | 20 |',
  'let k = 2',
  'let root[f] = sqrt(price[f]) for f in F',
  'minimize total',
  'mix: k price[a] z + w <= 90',
  '  total = sum(f in F) price[f] x[f] + 12 y + c v',
  'need: x[a] + x[b] + y + z + w + v >= 5',
  'c ~ 30 ± 1',
];
const STRUCTURAL = [
  'x[f] <= 4 for f in F if price[f] < 10.5',
  'x[f] <= 9 for f in F if f != nobody',
  'let spent = price[a] x[a]',
  'total <= 900',
  'cap: price[b] x[b] <= 50',
  'y <= abs(3)',
  'y < 8',
  'binary y',
  'relax integers',
];
const AFRESH = [
  'price ~ ± 1% with necessity 0.5',
  'price ~ ± 20% with necessity 0.5',
  'price[a] ~ ± 30% together with necessity 1',
  'price[b] ~ 20 ± sqrt(2)',
  'price[b] ~ ± root[b]',
  'price[b] ~ tri(',
  'k ~ ± 5%',
  'abs ~ [1, 2]',
  'shape S(r) = 1 - r^3\nprice[b] ~ LR(20, 20, 1, 1, S, S) with necessity 0.5',
  'cost y ~ ± 10%',
  'cost nothing* ~ ± 10%',
  'expand total',
  'accept loss 2%',
  'candidate k: x[a] = 4, y = 1',
  '# a note',
  '',
];

function frozen(data) {
  if (typeof data === 'object' && data !== null) Object.values(Object.freeze(data)).forEach(frozen);
  return data;
}

/** Shapes hold closures, and are told apart by their keys. */
const plain = ({ model, diagnostics, known }) => ({
  diagnostics,
  symbols: model && known.symbols(),
  model: model && {
    ...model,
    imported: undefined,
    forms: model.forms.map(({ number, ...form }) => ({
      ...form,
      ...number,
      leftShape: number.leftShape.key,
      rightShape: number.rightShape.key,
    })),
  },
});

it('after any edits, a cache gives what a first compilation gives, and changes nothing that it has given or got', () => {
  const [codes, counts] = [new Set(), { models: 0, kept: 0 }];
  for (const seed of seeds(40)) {
    const [random, cache, files] = [seeded(seed), new BuildCache(), loaderOf(FILES)];
    const some = (lines, share) => lines.filter(() => random.chance(share));
    const head = seed % 2 ? ['import "m.mod"'] : OWN;
    let [structural, last] = [some(STRUCTURAL, 0.3), undefined];
    for (let edit = 0; edit < 12; edit++) {
      if (random.chance(0.15)) structural = some(STRUCTURAL, 0.3);
      const lines = [...head, ...structural];
      for (const line of some(AFRESH, 0.18)) lines.splice(random.int(0, lines.length), 0, line);
      const text = lines.join(random.chance(0.1) ? '\r\n' : '\n');
      const compiled = compile(text, files, frozen(parse(text)), { cache });
      const fresh = plain(compile(text, loaderOf(FILES)));
      expect(plain(compiled), text).toEqual(fresh);
      if (last) expect(last.compiled.model?.variables).toEqual(last.fresh.model?.variables);
      for (const { code } of fresh.diagnostics) codes.add(code);
      const need = compiled.model?.rows.find(({ name }) => name === 'need').columns;
      counts.models += Number(!!need);
      counts.kept += Number(!!need && need === last?.need);
      last = { compiled, fresh, need };
    }
  }
  expect([...codes]).toEqual(
    expect.arrayContaining(['turning-condition', 'nonlinear', 'missing-var', 'dropped-bound']),
  );
  expect(counts.kept).toBeGreaterThan(counts.models / 4);
});

it('shapes have the same key only if their formulas and numbers are the same', () => {
  const keyOf = (lines) => compile(`${lines}\nmin c x\nc ~ LR(1, 1, 1, 1, S, S)`).model.forms[0].number.leftShape.key;
  const tail = (value, r = 'r') => `let t = ${value}\nshape S(${r}) = max(1 - ${r}, min(0.02, t - 0.01 ${r}))`;
  expect(keyOf(tail(0.1, 'u'))).toBe(keyOf(tail(0.1)));
  expect(new Set([0.1, 0.05, '1/3', 1 / 3].map((value) => keyOf(tail(value)))).size).toBe(4);
});
