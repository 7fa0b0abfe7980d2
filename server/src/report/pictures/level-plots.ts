import { amountText } from '../../numbers/format';
import { markup, sourceLink, type Content } from '../markup';
import { padded, type Xy } from './geometry';
import { figure, levelText, Plot } from './plot';
import { isBreached, type Scene, type View } from './scene';

function criticalText({ levels, critical, settled }: Scene): string {
  if (critical === 0) return '';
  return ` The dashed line is ${settled ? 'the critical level, 1 − μ_NS' : 'the highest level at which the plan is known to lose'}: h = ${levelText(levels[critical])}.`;
}

/** The membership function of each form that matters, with the chosen cut and the critical level. */
export function membershipPlots(scene: Scene, view: View): Content {
  const { forms, levels, critical } = scene;
  if (forms.length === 0) return undefined;
  const level = levels[view.stop];
  const pictures = forms.map(({ name, span, cuts }) => {
    const plot = new Plot(
      { label: name, domain: padded(cuts[0], 0.08) },
      { label: 'plausibility', domain: [0, 1.05] },
      128,
    );
    const side = (end: number): Xy[] => cuts.map((cut, stop) => [cut[end], levels[stop]]);
    const ends = cuts[view.stop].map((end): Xy => [end, level]);
    const marks = [
      plot.polygon([...side(0), ...side(1).reverse()], 'membership'),
      critical > 0 && plot.horizontal(levels[critical], 'threshold'),
      plot.path(ends, isBreached(scene, view) ? 'span breached' : 'span'),
    ];
    const [low, high] = cuts[view.stop].map((end) => amountText(end, 4));
    return markup`<div${sourceLink({ span })}>${plot.render(`Membership function of ${name}. At h = ${levelText(level)} it runs from ${low} to ${high}.`, marks)}</div>`;
  });
  const caption = `How plausible each value is. The thick line is the cut at h = ${levelText(level)}.${criticalText(scene)}`;
  return figure('membership', 'The uncertain coefficients', markup`<div class="panels">${pictures}</div>`, caption);
}

/** τ^min(h) of Theorem 4: the plan is optimal on a cut exactly when it is at least 1. */
export function tauCurvePlot(scene: Scene, view: View): Content {
  const { tauCurve, levels, critical } = scene;
  const finite = tauCurve?.filter(Number.isFinite) ?? [];
  if (!tauCurve || finite.length === 0) return undefined;
  const top = Math.max(2, 2 * Math.min(...finite));
  const bottom = Math.max(-top, Math.min(0, ...finite));
  const plot = new Plot(
    { label: 'level h', domain: [0, 1] },
    { label: 'τ min, in half-widths', domain: [bottom, top] },
    230,
  );
  const shown = (tau: number): number => (tau >= bottom && tau <= top ? tau : NaN);
  const [level, tau] = [levels[view.stop], tauCurve[view.stop]];
  const marks = [
    plot.horizontal(1, 'threshold'),
    critical > 0 && plot.vertical(levels[critical], 'threshold'),
    plot.vertical(level, 'level'),
    plot.path(
      tauCurve.map((value, stop) => [levels[stop], shown(value)]),
      'curve',
    ),
    !Number.isNaN(shown(tau)) && plot.dot([level, tau], isBreached(scene, view) ? 'rival' : 'plan'),
  ];
  const meaning = scene.isNbf
    ? 'The plan is optimal on a whole cut exactly when τ min is at least 1.'
    : 'This plan is not NBF, so the curve, from single columns and the limiting move, is an upper bound.';
  const caption = `At h = ${levelText(level)}, τ min is ${amountText(tau, 3)} half-widths of that cut, from its middle. The bars count from the core, in spreads, so their figures differ. ${meaning}`;
  return figure(
    'curve',
    'Safety against the level',
    plot.render(`τ min against the level h. ${caption}`, marks),
    caption,
  );
}
