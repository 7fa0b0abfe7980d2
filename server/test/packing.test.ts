import { describe, expect, it } from 'vitest';
import { Packer, Unpacker } from '../src/lsp/packing';
import { analyse } from './support/analyse';
import { seeded, seeds } from './support/random';
import { transportModel } from './support/transport.mjs';

const [packer, unpacker] = [new Packer(), new Unpacker()];
const sent = (value) => unpacker.unpack(structuredClone(packer.pack(value)));

describe('what is sent between threads', () => {
  it('is the same analysis', () => {
    const analysis = analyse(transportModel(20, 20, '± 5%'), { pictures: true, parts: ['sensitivity'] });
    expect(analysis.variables.length).toBe(400);
    const first = sent(analysis);
    expect(first).toEqual(analysis);
    analysis.plans[0].columns.at(-1).tau++;
    const second = sent(analysis);
    expect(second).toEqual(analysis);
    expect(second.variables).toBe(first.variables);
  });

  it('is the same after a list of names has changed in place, or a frozen list is replaced', () => {
    const names = Array.from({ length: 300 }, (_, at) => `x${at}`);
    const frozen = () => Object.freeze(names.map((name) => ({ name })));
    sent({ names, items: frozen() });
    names[299] = 'y';
    const value = { names, items: frozen() };
    expect(sent(value)).toEqual(value);
  });

  it('is the same for long lists of anything, also after one item has changed', () => {
    const leaves = [0, -0, NaN, -Infinity, 1 / 3, '', 'a', '\0𠀀', '\ud800', true, false, null, undefined, 1n, [], {}];
    for (const seed of seeds(60)) {
      const random = seeded(seed);
      const maker = (depth) => {
        const choices = [random.pick(leaves), random.pick(leaves)].slice(+random.chance(0.5));
        if (depth === 0 || random.chance(0.3)) return () => random.pick(choices);
        const [first, second] = [maker(depth - 1), maker(depth - 1)];
        if (random.chance(0.3)) return () => (random.chance(0.2) ? [] : [first(), first()]);
        const key = random.chance(0.2) ? () => `k${random.pick(seeds(50))}` : () => 'b';
        return () => (random.chance(0.2) ? { a: first() } : { a: first(), [key()]: second() });
      };
      const make = maker(3);
      const value = { list: Array.from({ length: 300 }, make), nested: [Array.from({ length: 300 }, maker(1))] };
      const changes = [() => value.list[299], make, make, maker(2), () => ({ ...value.list[299], more: 1 })];
      for (const change of changes) {
        value.list[299] = change();
        expect(sent(value)).toEqual(value);
      }
    }
  });
});
