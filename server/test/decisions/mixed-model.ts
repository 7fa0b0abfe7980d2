// A random model as users write it, in mixed units and with parts that never matter, beside its tidy twin.
import { expect } from 'vitest';
import { analyse } from '../support/analyse';
import { BruteForce, dot, verticesOf } from '../support/brute-force';
import { range, seeded, seeds } from '../support/random';
import { randomModel } from '../support/random-model';

export const FAMILIES = ['box', 'linked', 'oblique', 'polytope'].flatMap((structure) => [
  { structure },
  { structure, degenerate: true, tie: structure !== 'linked' },
]);

const sum = (weights, name) => weights.map((weight, at) => `${weight} ${name(at)}`).join(' + ');

/** Every third model is tidy. In the others one x is `units` of the twin's, and one unit of money is `money`. */
function mixedModel(seed, family, constant) {
  const twin = randomModel(seed, family);
  const random = seeded(seed + 77);
  const isTidy = seed % 3 === 0;
  const pick = (items) => (isTidy ? items[0] : random.pick(items));
  const units = twin.crisp.map(() => pick([1, 1, 1e-3, 1e4, 1e7]));
  const money = pick([1, 1e-5, 1e6]);
  const x = (at) => `(x${at} / ${units[at]})`;
  const hasPenalty = pick([false, true]);
  const rows = twin.halfSpaces.map(({ weights, limit }, row) => {
    const scale = pick([1, 1, 1e-4, 1e5]);
    const relief = hasPenalty && row === 0 ? ' - relief' : '';
    return `r${row}: ${scale} * (${sum(weights, x)}${relief}) <= ${scale} * ${limit}`;
  });
  const bounds = units.map((unit, at) => {
    const loose = pick([Infinity, 1e9, 1e12, 1e20]);
    return loose > 1e3 * unit && loose < Infinity ? `-${loose} <= x${at} <= ${loose}` : `free x${at}`;
  });
  const costs = twin.costRows.map((row, at) => `(${sum(row, (one) => `c${one}`)} + ${twin.crisp[at]}) * ${x(at)}`);
  const penalty = hasPenalty ? ` + ${twin.sign * 1e9} relief` : '';
  const truth = new BruteForce(twin);
  const between = truth.vertices[0].map((value, at) => (value + truth.vertices.at(-1)[at]) / 2);
  const candidates = [random.pick(truth.vertices), between].map(
    (values, at) =>
      `candidate p${at}: ${values.map((value, column) => `x${column} = ${Math.abs(value) < 1e-12 ? 0 : value * units[column]}`).join(', ')}`,
  );
  const text = [
    `${twin.sign > 0 ? 'min' : 'max'} ${money} * (${costs.join(' + ')} + ${constant}${penalty})`,
    'subject to',
    ...rows,
    ...range(pick([0, 0, 41])).map((at) => `pad${at}: pad + ${at + 1} pad2 <= 0`),
    ...bounds,
    ...twin.forms.map(
      ({ weights, low, high, left, right, shapes }) =>
        `${sum(weights, (one) => `c${one}`)} ~ LR(${[low, high, left, right, ...shapes].join(', ')})`,
    ),
    ...candidates,
  ].join('\n');
  return { ...twin, text, truth, units, money, constant, random };
}

/**
 * Runs a check on random models, and shows the one that fails. It gets the model, with `run(options, moreLines)`, and
 * `tidy` and `inMoney`, which turn a plan and a figure into the twin's units.
 */
export function forMixedModels(count, family, check, constant = 0) {
  for (const seed of seeds(count)) {
    const model = mixedModel(5000 + 300 * FAMILIES.indexOf(family) + seed, family, constant);
    let text = model.text;
    const run = (options, more = '', allowed = []) => {
      const analysis = analyse((text = `${model.text}\n${more}`), { floats: seed % 2 === 1, ...options });
      const harmless = ['repeated-range', 'unused-range', 'unused-variable', ...allowed];
      expect(analysis.diagnostics.filter(({ code }) => !harmless.includes(code))).toEqual([]);
      return analysis;
    };
    const tidy = (values) => model.units.map((unit, at) => values[at] / unit);
    const inMoney = ({ lower, upper }) => ({ lower: lower / model.money, upper: upper / model.money });
    try {
      check({ ...model, run, tidy, inMoney });
    } catch (error) {
      error.message += `\nseed ${seed}:\n${text}`;
      throw error;
    }
  }
}

/** The least ρ such that one plan loses at most ρ times `divisorOf` the best cost, at every corner of a cut. */
export function leastWorstRegret({ truth, halfSpaces }, level, divisorOf = () => 1) {
  const rows = truth
    .minimaxProgram(level)
    .map(({ costs, best }) => ({ weights: [...costs, -divisorOf(best)], limit: best }));
  const program = [...halfSpaces.map(({ weights, limit }) => ({ weights: [...weights, 0], limit })), ...rows];
  return Math.min(...verticesOf(program).map((vertex) => vertex.at(-1)));
}

export const bestCost = (truth, costs) => Math.min(...truth.vertices.map((vertex) => dot(costs, vertex)));

/** Level 0, but for a side with no spread and a shape with no end. */
export const LOWEST = 1e-30;
