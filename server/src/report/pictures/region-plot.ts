import { formatNumber } from '../../numbers/format';
import type { Content } from '../markup';
import { clip, extentOf, rectangle, sideOn, type Xy } from './geometry';
import { figure, levelText, Plot } from './plot';
import { isBreached, type Scene, type View } from './scene';

const pointText = (point: Xy): string => `(${point.map((value) => formatNumber(value, 4)).join(', ')})`;

/** The feasible region of a model in two variables, with the plan and its rival. */
export function regionPlot(scene: Scene, view: View): Content {
  const { region, plane } = scene;
  if (!region || !plane) return undefined;
  const { plan, rival, names } = plane;
  const within = (window: Xy[]): Xy[] =>
    region.sides.reduce((polygon, { weights, lower, upper }) => clip(polygon, weights, lower, upper), window);
  const known: Xy[] = rival ? [plan, rival] : [plan];
  // Corners on the edge of a far window belong to the window, not to an unbounded region.
  const far =
    100 *
    Math.max(
      1e-9,
      ...known.flat().map(Math.abs),
      ...region.sides.flatMap(({ lower, upper }) =>
        [lower, upper].filter(Number.isFinite).map((end) => Math.abs(end) / 50),
      ),
    );
  const corners = within(rectangle([-far, far], [-far, far])).filter((point) =>
    point.every((value) => Math.abs(value) < 0.99 * far),
  );
  const [across, up] = extentOf([...known, ...corners], 0.15);
  const plot = new Plot({ label: names[0], domain: across }, { label: names[1], domain: up });
  const polygon = within(rectangle(across, up));
  const edges = region.sides.map(({ name, weights, lower, upper }) =>
    [...new Set([lower, upper])].map((limit) => plot.side(sideOn(polygon, weights, limit), name, 0.5, 'region-side')),
  );
  const breached = isBreached(scene, view);
  const marks = [
    plot.polygon(polygon, 'region'),
    edges,
    rival && [
      plot.path(known, breached ? 'move breached' : 'move'),
      plot.dot(rival, breached ? 'rival' : 'rival idle'),
      plot.label(rival, 'rival'),
    ],
    plot.dot(plan, 'plan'),
    plot.label(plan, 'plan'),
  ];
  const contest = rival
    ? ` Its rival ${pointText(rival)} ${breached ? 'can' : 'cannot'} beat it within the cut at h = ${levelText(scene.levels[view.stop])}.`
    : '';
  const caption = `The plan is at ${pointText(plan)}.${contest}`;
  return figure(
    'region',
    'Feasible plans',
    plot.render(`Feasible region over ${names[0]} and ${names[1]}. ${caption}`, marks),
    caption,
  );
}
