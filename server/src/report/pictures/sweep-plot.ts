import type { Sweep } from '../../analysis/result';
import { amountText } from '../../numbers/format';
import type { Content } from '../markup';
import { padded, type Xy } from './geometry';
import { figure, Plot } from './plot';

/** With more breakpoints than this, their dots would hide the curve. */
const MOST_DOTS = 60;
/** A stretch that is shorter than this share of the whole has no room for its shadow price. */
const LEAST_LABELLED = 0.18;

/** The best objective against one coefficient. Each corner is a change of plan. */
export function sweepPlot({ name, from, to, centre, breakpoints, objectives, pieces, ofLimit }: Sweep): Content {
  if (!(from < to)) return undefined;
  const points = [from, ...breakpoints, to].map((stop, at): Xy => [stop, objectives[at]]);
  const domain = padded(objectives, 0.1);
  const plot = new Plot({ label: name, domain: [from, to] }, { label: 'best objective', domain }, 240);
  const hasCentre = from <= centre && centre <= to;
  const hasDots = breakpoints.length > 0 && breakpoints.length <= MOST_DOTS;
  const slopes = (ofLimit?.pieces ?? []).flatMap(({ shadowPrice }, piece) => {
    const [[left, low], [right, high]] = points.slice(piece, piece + 2);
    const at: Xy = [(left + right) / 2, (low + high) / 2];
    return right - left > LEAST_LABELLED * (to - from) ? { at, text: `slope ${amountText(shadowPrice, 4)}` } : [];
  });
  const marks = [
    hasCentre && plot.vertical(centre, 'threshold'),
    pieces.map(({ proven }, at) => plot.path(points.slice(at, at + 2), proven ? 'sweep' : 'sweep unproven')),
    hasDots && points.slice(1, -1).map((point) => plot.dot(point, 'breakpoint')),
    slopes.map(({ at, text }) => plot.label(at, text)),
  ];
  const caption = [
    hasDots && `At each dot the ${ofLimit ? 'plan changes its pattern' : 'best plan changes'}.`,
    slopes.length > 0 && 'A slope is the shadow price of its stretch: what one more adds to the objective.',
    hasCentre && `The dashed line is the likeliest value, ${amountText(centre)}.`,
    pieces.some(({ proven }) => !proven) && 'A dotted stretch, and the dots at its ends, are not confirmed.',
  ];
  const picture = plot.render(`The best objective against ${name}; the table below has its corners.`, marks);
  return figure('sweep', 'The best objective', picture, caption.filter(Boolean).join(' '));
}
