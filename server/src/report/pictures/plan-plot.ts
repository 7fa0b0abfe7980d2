import { isSettled, type Analysis } from '../../analysis/result';
import { amountText } from '../../numbers/format';
import { comparedPlans } from '../compared-plans';
import { markup, type Content } from '../markup';
import { lossAmountText } from '../sections/figures';
import { padded, type Xy } from './geometry';
import { figure, pixel, Plot, shortened } from './plot';

type Box = [left: number, top: number, right: number, bottom: number];

const LETTER = 7;
const LINE = 14;
const GAP = 7;

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** A name at the first place around its dot that covers nothing. That place is then `taken`. */
function label([x, y]: Xy, title: string, taken: Box[], [left, right]: number[]): Content {
  const text = shortened(title, 18);
  const width = LETTER * text.length;
  const places = [-LINE, 0, -2 * LINE, LINE].flatMap((down) =>
    [GAP, -GAP - width].map((across): Box => [x + across, y + down, x + across + width, y + down + LINE]),
  );
  const inside = places.filter((box) => box[0] >= left && box[1] >= 0 && box[2] <= right + GAP);
  const box = inside.find((one) => !taken.some((other) => overlap(one, other))) ?? inside[0] ?? places[0];
  taken.push(box);
  const [anchor, at] = box[0] > x ? ['start', box[0]] : ['end', box[2]];
  return markup`<text class="label" x="${pixel(at)}" y="${pixel(box[3] - 3)}" text-anchor="${anchor}">${text}</text>`;
}

/** The objective against the worst loss, with a dot for each plan whose loss has a bound. */
export function planPlot(analysis: Analysis): Content {
  const plans = comparedPlans(analysis).flatMap(({ loss, ...plan }) =>
    loss && loss.upper < Infinity ? { ...plan, loss } : [],
  );
  const top = Math.max(...plans.map(({ loss }) => loss.upper));
  if (plans.length < 2 || top === 0) return undefined;
  const objectives = plans.map(({ objective }) => objective);
  const [least, most] = [Math.min(...objectives), Math.max(...objectives)];
  const plot = new Plot(
    {
      label: 'objective at the likeliest prices',
      domain: least < most ? padded([least, most], 0.12) : [least - top, most + top],
    },
    { label: 'worst loss', domain: [0, 1.15 * top] },
    240,
  );
  const dots = plans.map(({ objective, loss }): Xy => [plot.x(objective), plot.y(loss.upper)]);
  const taken = dots.map(([x, y]): Box => [x - 5, y - 5, x + 5, y + 5]);
  const marks = plans.map(({ title, objective, loss, own }, at) => {
    const point: Xy = [objective, loss.upper];

    return markup`<g><title>${title}</title>${[
      !isSettled(loss) && plot.path([[objective, loss.lower], point], 'move'),
      plot.dot(point, own === analysis.plans[0] ? 'plan' : 'plan minimax'),
      label(dots[at], title, taken, plot.x.range()),
    ]}</g>`;
  });
  const values = plans.map(
    ({ title, objective, loss }) => `${title}: objective ${amountText(objective)}, worst loss ${lossAmountText(loss)}`,
  );
  const bounds = plans.every(({ loss }) => isSettled(loss))
    ? ''
    : ' Where a loss is only bounded, the dot is its upper bound and the line reaches to the lower.';
  const caption = `Further ${analysis.sense === 'minimize' ? 'left' : 'right'} is better at the likeliest prices, and lower is safer.${bounds}`;
  return figure('plans', 'What safety costs', plot.render(values.join('; '), marks), caption);
}
