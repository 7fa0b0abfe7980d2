import { amountText } from '../../numbers/format';
import type { Content } from '../markup';
import { areaOf, clip, extentOf, rectangle, sideOn, type Xy } from './geometry';
import { figure, levelText, Plot } from './plot';
import { isBreached, type Scene, type View } from './scene';

const NESTED_LEVELS = [0, 0.25, 0.5, 0.75, 1];

/** The optimality cone and the cuts of Φ in the plane of two coefficients, as in the paper's Figures 1, 6 and 8. */
export function conePlot(scene: Scene, view: View): Content {
  const { cone, levels } = scene;
  if (!cone) return undefined;
  const [first, second] = view.pair.map((index) => cone.coefficients[index]);
  const held: Xy = [first.held, second.held];
  const onPair = (weights: number[]): number[] => view.pair.map((index) => weights[index]);
  const forms = cone.forms.filter(({ weights }) => onPair(weights).some((weight) => weight !== 0));
  // All geometry is in changes from the held point.
  const reach =
    1e3 *
    Math.max(
      ...forms.map(({ weights, cuts }) => (cuts[0][1] - cuts[0][0]) / Math.max(...onPair(weights).map(Math.abs))),
    );
  const cutAt = (stop: number): Xy[] =>
    forms.reduce(
      (polygon, { weights, held: value, cuts }) =>
        clip(polygon, onPair(weights), cuts[stop][0] - value, cuts[stop][1] - value),
      rectangle([-reach, reach], [-reach, reach]),
    );
  const placed = (points: Xy[]): Xy[] => points.map(([x, y]) => [x + held[0], y + held[1]]);

  const [across, up] = extentOf(placed([...cutAt(0), [0, 0]]), 0.35);
  const plot = new Plot({ label: first.name, domain: across }, { label: second.name, domain: up });
  const window = rectangle([across[0] - held[0], across[1] - held[0]], [up[0] - held[1], up[1] - held[1]]);
  const sides = cone.sides
    .map((side) => ({ ...side, weights: onPair(side.weights) }))
    .filter(({ weights }) => weights.some((weight) => weight !== 0));
  const region = sides.reduce((polygon, { weights, lower }) => clip(polygon, weights, lower, Infinity), window);
  // Near one end of its side, a name keeps clear of the witness.
  const edges = sides.map(({ name, weights, lower }) => {
    const ends = sideOn(region, weights, lower);
    return plot.side(ends && placed(ends), name, 0.12, 'cone-side');
  });
  const nested = NESTED_LEVELS.map((level) => levels.findIndex((other) => other >= level));
  const touches = cone.heldAt === 'witness';
  const marks = [
    plot.polygon(placed(region), 'cone'),
    nested.map((stop) => plot.polygon(placed(cutAt(stop)), 'contour')),
    plot.polygon(placed(cutAt(view.stop)), isBreached(scene, view) ? 'cut breached' : 'cut'),
    edges,
    plot.dot([first.centre, second.centre], 'centre'),
    touches && [plot.dot(held, 'rival'), plot.label(held, 'witness')],
  ];
  const where = `${first.name} = ${amountText(held[0], 4)}, ${second.name} = ${amountText(held[1], 4)}`;
  const caption = [
    areaOf(region) > 1e-9 * areaOf(window)
      ? 'The plan is optimal for costs in the green cone.'
      : 'Ties leave the cone no area here: the plan is optimal only on a line or at a point.',
    `The outlines are cuts of the fuzzy costs, and the filled one is at h = ${levelText(levels[view.stop])}.`,
    touches
      ? `They first touch the cone's side at ${where}.`
      : scene.settled
        ? 'None leaves the cone.'
        : 'Whether one leaves the cone is not settled.',
    cone.total > 2
      ? `The other coefficients are held at ${touches ? "the witness's values" : 'the centre of the core'}.`
      : '',
    cone.total > cone.coefficients.length
      ? `The ${cone.coefficients.length} of ${cone.total} that matter most can be chosen.`
      : '',
    cone.whole ? '' : 'Not all sides are drawn, so the true cone may be smaller.',
  ]
    .filter(Boolean)
    .join(' ');
  return figure(
    'cone',
    'Costs for which the plan is optimal',
    plot.render(`Optimality cone over ${first.name} and ${second.name}. ${caption}`, marks),
    caption,
  );
}
