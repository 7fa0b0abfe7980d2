import type { Safety } from '../../analysis/result';
import type { Content } from '../markup';
import { amountFigureText } from '../sections/figures';
import type { Xy } from './geometry';
import { figure, levelText, Plot } from './plot';

/** What the safety margin costs, against the necessity level. */
export function safetyPlot({ curve, levels }: Safety): Content {
  const known = curve.filter(({ cost }) => cost.upper < Infinity);
  const top = 1.1 * Math.max(...known.map(({ cost }) => cost.upper));
  if (known.length < 2 || !(top > 0)) return undefined;
  const plot = new Plot(
    { label: 'necessity level', domain: [0, 1] },
    { label: 'cost of the margin', domain: [0, top] },
    240,
  );
  const [lower, upper] = (['lower', 'upper'] as const).map((end) =>
    known.map(({ level, cost }): Xy => [level, cost[end]]),
  );
  const marks = [
    levels.map((level) => plot.vertical(level, 'threshold')),
    plot.polygon([...lower, ...upper.toReversed()], 'band optimum'),
    plot.path(upper, 'sweep'),
    upper.map((point) => plot.dot(point, 'breakpoint')),
  ];
  const values = known.map(({ level, cost }) => `${levelText(level)}: ${amountFigureText(cost)}`);
  const caption = `Computed at the dots. ${levels.length > 1 ? 'The dashed lines are the stated levels.' : 'The dashed line is the stated level.'}`;
  return figure(
    'safety',
    'The cost against the level',
    plot.render(`The cost at each level. ${values.join('; ')}.`, marks),
    caption,
  );
}
