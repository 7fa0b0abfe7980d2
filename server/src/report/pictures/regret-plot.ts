import { isSettled } from '../../analysis/result';
import { lossAmountText } from '../sections/figures';
import type { Content } from '../markup';
import type { Xy } from './geometry';
import { figure, levelText, Plot } from './plot';
import type { Scene, View } from './scene';

const PLANS = ['optimum', 'minimax'] as const;

/** Worst-case regret against the level of the cut, for the optimum and the minimax plan. */
export function regretPlot({ regret, levels, measure }: Scene, view: View): Content {
  if (!regret) return undefined;
  const { curve, cut, proven } = regret;
  const level = levels[view.stop];
  const names = { optimum: 'optimum', minimax: proven ? 'minimax' : 'best found' };
  const figures = curve.flatMap((point) => PLANS.map((plan) => point[plan]));
  const top = 1.1 * Math.max(...figures.flatMap(({ lower, upper }) => [lower, upper]).filter(Number.isFinite));
  if (measure !== 'spreads' || curve.length < 2 || !(top > 0)) return undefined;
  const plot = new Plot({ label: 'level h', domain: [0, 1] }, { label: 'worst loss', domain: [0, top] }, 240);
  const marks = PLANS.map((plan) => {
    const [lower, upper] = (['lower', 'upper'] as const).map((end) =>
      curve.map((point): Xy => [point.level, Math.min(top, point[plan][end])]),
    );
    return [
      plot.polygon([...lower, ...upper.toReversed()], `band ${plan}`),
      plot.path(lower, `curve ${plan}`),
      lower.map((point) => plot.dot(point, `mark ${plan}`)),
      (plan === 'optimum' || lower.at(-1)![1] > 0.05 * top) && plot.label(lower.at(-1)!, names[plan]),
    ];
  });
  const bands = figures.every(isSettled) ? '' : ' A band shows proven bounds.';
  const caption = `The worst loss over narrower and narrower cuts, computed at the dots. The dashed plan (${names.minimax}) is the one for h = ${levelText(cut)}, and the upright line is the chosen level.${bands}`;
  const values = curve.map(
    (point) =>
      `h = ${levelText(point.level)}: optimum ${lossAmountText(point.optimum)}, ${names.minimax} ${lossAmountText(point.minimax)}`,
  );
  return figure(
    'regret',
    'Worst loss against the level',
    plot.render(`Worst loss. ${values.join('; ')}.`, [plot.vertical(level, 'level'), marks]),
    caption,
  );
}
