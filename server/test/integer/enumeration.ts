// Integer models with every plan that can be best, by enumeration. Nothing here comes from the product.
import { BruteForce, dot, verticesOf } from '../support/brute-force';
import { range, seeded } from '../support/random';
import { randomModel } from '../support/random-model';

/** Rows that never bind, so that a model is too large for our own branching and goes to HiGHS. */
const PADDING = range(110).map((at) => `pad${at}: pad + ${at + 1} pad2 <= 0`);

const assignments = (ranges) =>
  ranges.reduce((all, values) => all.flatMap((before) => values.map((value) => [...before, value])), [[]]);

/** A small model of which some variables are whole. Its `slices` are the regions in which those are fixed. */
export function wholeModel(seed, family, isPadded) {
  const model = randomModel(seed, family);
  const random = seeded(seed + 5);
  const size = model.crisp.length;
  const whole = range(size).filter((at) => at === 0 || random.chance(0.6));
  const axis = (at, sign) => range(size).map((other) => sign * +(other === at));
  const truth = new BruteForce(model);
  const valuesOf = (at) =>
    range(14)
      .map((step) => step - 2)
      .filter(
        (value) =>
          truth.vertices.some((one) => one[at] <= value + 1e-9) &&
          truth.vertices.some((one) => one[at] >= value - 1e-9),
      );
  const slices = assignments(whole.map(valuesOf)).map((values) => [
    ...model.halfSpaces,
    ...whole.flatMap((at, place) => [1, -1].map((sign) => ({ weights: axis(at, sign), limit: sign * values[place] }))),
  ]);
  const relaxed = truth.vertices;
  const rounded = (plan) => plan.map((value, at) => (whole.includes(at) ? Math.round(value) + 0 : value));
  truth.vertices = slices.flatMap((slice) => verticesOf(slice)).map(rounded);
  const centreCosts = truth.costsAt(model.centre);
  const [, second = truth.vertices[0]] = truth.vertices.toSorted((a, b) => dot(centreCosts, a) - dot(centreCosts, b));
  const valueText = (value) => (Math.abs(value) < 1e-12 ? 0 : value);
  const text = [
    model.text.replace(/candidate.*/g, ''),
    `integer ${whole.map((at) => `x${at}`).join(', ')}`,
    ...(isPadded ? PADDING : []),
    `candidate next: ${second.map((value, at) => `x${at} = ${valueText(value)}`).join(', ')}`,
  ].join('\n');
  return { ...model, text, truth, whole, slices, relaxed, centreCosts, size };
}

/**
 * Sites with a fixed cost each, and a rate that one price of fuel scales. One site serves all, as none has a capacity,
 * and opening more is idle. `link` says how a row ties the flow to the decision, with a factor that may be huge.
 */
export function sitesModel(seed, factor, link, isPadded) {
  const random = seeded(seed);
  const sites = range(random.int(3, 6));
  const [fixed, rates] = [sites.map(() => random.int(100, 200)), sites.map(() => random.int(2, 20))];
  const need = random.pick([6, 6.3, 0.04, 11]);
  const rows = {
    implied: [
      `${sites.map((at) => `x${at}`).join(' + ')} = ${need}`,
      ...sites.map((at) => `x${at} <= ${factor} y${at}`),
    ],
    costed: [
      `${sites.map((at) => `x${at}`).join(' + ')} >= ${need}`,
      ...sites.map((at) => `${factor} y${at} >= x${at}`),
    ],
    shut: [
      `${sites.map((at) => `x${at}`).join(' + ')} >= ${need}`,
      ...sites.flatMap((at) => [
        `x${at} + ${factor} shut${at} <= ${factor}`,
        `shut${at} + y${at} = 1`,
        `binary shut${at}`,
      ]),
    ],
    // What flows is paid for elsewhere, so neither a row nor a cost bounds it.
    free: [
      `${sites.map((at) => `x${at}`).join(' + ')} >= ${need}`,
      ...sites.flatMap((at) => [`x${at} <= pipe${at}`, `pipe${at} <= ${factor} y${at}`]),
    ],
  }[link];
  const text = [
    `minimize ${sites.map((at) => `f${at} y${at} + ${rates[at]} fuel x${at}`).join(' + ')}`,
    ...rows,
    `binary ${sites.map((at) => `y${at}`).join(', ')}`,
    ...(isPadded ? PADDING : []),
    ...sites.map((at) => `f${at} ~ ${fixed[at]} ± 30%`),
    'fuel ~ 1 ± 30%',
  ].join('\n');
  const costOf = (at) => fixed[at] + rates[at] * need;
  /** How far apart one spread can take two sites. */
  const wearOf = (a, b) => 0.3 * (fixed[a] + fixed[b] + Math.abs(rates[a] - rates[b]) * need);
  return { text, sites, fixed, costOf, wearOf };
}
