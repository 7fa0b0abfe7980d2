import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { curveLinearClosed, line } from 'd3-shape';
import { amountText } from '../../numbers/format';
import { markup, type Content, type Markup } from '../markup';
import { decimalText } from '../sections/figures';
import type { Interval, Xy } from './geometry';

export const WIDTH = 440;
const MARGIN = { left: 62, right: 18, top: 12, bottom: 42 };

export const pixel = (value: number): number => Math.round(value * 10) / 10;
export const shortened = (name: string, most: number): string =>
  [...name].length > most ? `${[...name].slice(0, most - 1).join('')}…` : name;

/** `1.5M`, where the whole number would not fit beside the axis. */
const tickText = (tick: number): string =>
  Math.abs(tick) >= 1e6 && Math.abs(tick) < 1e15
    ? tick.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 6 })
    : amountText(tick, 8);

export interface Axis {
  label: string;
  domain: Interval;
}

/** A pair of labelled axes, and marks in their units. */
export class Plot {
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
  private readonly drawnSides = new Set<string>();

  /** With no vertical axis, y counts rows from the top. */
  constructor(
    private readonly across: Axis,
    private readonly up: Axis | { rows: number },
    private readonly height = 300,
  ) {
    const left = 'rows' in up ? 130 : MARGIN.left;
    this.x = scaleLinear(across.domain, [left, WIDTH - MARGIN.right]);
    this.y = scaleLinear('rows' in up ? [up.rows, 0] : up.domain, [height - MARGIN.bottom, MARGIN.top]);
  }

  private get drawer(): ReturnType<typeof line<Xy>> {
    return line<Xy>(
      ([x]) => this.x(x),
      ([, y]) => this.y(y),
    ).digits(1);
  }

  polygon(points: Xy[], style: string): Content {
    return (
      points.length > 0 && markup`<path class="${style}" d="${this.drawer.curve(curveLinearClosed)(points) ?? ''}"/>`
    );
  }

  path(points: Xy[], style: string): Markup {
    return markup`<path class="${style}" d="${this.drawer.defined(([, y]) => Number.isFinite(y))(points) ?? ''}"/>`;
  }

  horizontal(y: number, style: string): Markup {
    return this.path(
      this.x.domain().map((x) => [x, y]),
      style,
    );
  }

  vertical(x: number, style: string): Markup {
    return this.path(
      this.y.domain().map((y) => [x, y]),
      style,
    );
  }

  dot([x, y]: Xy, style: string): Markup {
    return markup`<circle class="${style}" cx="${pixel(this.x(x))}" cy="${pixel(this.y(y))}" r="4.5"/>`;
  }

  /** Text beside a point, on the side where there is room. */
  label([x, y]: Xy, text: string, style = 'label'): Markup {
    const [across, down] = [this.x(x), this.y(y)];
    const toLeft = across > WIDTH - 20 - 7 * Math.min(text.length, 18);
    const at = markup`x="${pixel(across + (toLeft ? -8 : 8))}" y="${pixel(down < 32 ? down + 16 : down - 7)}"`;
    return markup`<text class="${style}" ${at} text-anchor="${toLeft ? 'end' : 'start'}">${shortened(text, 18)}</text>`;
  }

  /** A side of a region, named at a share of its length if there is room. The window's own edges get no line. */
  side(ends: Xy[] | undefined, name: string, share: number, style: string): Content {
    if (!ends) return undefined;
    const [[x0, y0], [x1, y1]] = ends;
    // Several rows may lie on one line.
    const place = [this.x(x0), this.y(y0), this.x(x1), this.y(y1)].map(Math.round).join();
    if (this.drawnSides.has(place)) return undefined;
    this.drawnSides.add(place);
    const hasRoom = name !== '' && Math.hypot(this.x(x1) - this.x(x0), this.y(y1) - this.y(y0)) > 45;
    return [
      this.path(ends, style),
      hasRoom && this.label([x0 + share * (x1 - x0), y0 + share * (y1 - y0)], name, 'label side'),
    ];
  }

  private axes(): Content {
    const { x, y, up, height } = this;
    const [[left, right], [bottom, top]] = [x.range(), y.range()];
    const ticks = (scale: ScaleLinear<number, number>, count: number): [number, string][] =>
      scale.ticks(count).map((tick) => [pixel(scale(tick)), tickText(tick)]);
    const vertical = 'label' in up && [
      ticks(y, height > 200 ? 5 : 2).map(
        ([at, text]) =>
          markup`<path class="grid" d="M${left},${at}H${right}"/><text class="tick" x="${left - 6}" y="${at + 4}" text-anchor="end">${text}</text>`,
      ),
      markup`<text class="axis-label" transform="translate(12,${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${shortened(up.label, 36)}</text>`,
    ];
    return [
      vertical,
      ticks(x, 5).map(
        ([at, text]) =>
          markup`<path class="grid" d="M${at},${top}V${bottom}"/><text class="tick" x="${at}" y="${bottom + 16}" text-anchor="middle">${text}</text>`,
      ),
      markup`<path class="axis" d="M${left},${top}V${bottom}H${right}"/>`,
      markup`<text class="axis-label" x="${(left + right) / 2}" y="${height - 6}" text-anchor="middle">${shortened(this.across.label, 50)}</text>`,
    ];
  }

  /** `description` is the text alternative. */
  render(description: string, marks: Content): Markup {
    return markup`<svg viewBox="0 0 ${WIDTH} ${this.height}" role="img" aria-label="${description}">${this.axes()}${marks}</svg>`;
  }
}

export function figure(name: string, title: string, picture: Content, caption: string): Markup {
  return markup`<figure data-figure="${name}"><p class="figure-title">${title}</p>${picture}<figcaption>${caption}</figcaption></figure>`;
}

export const levelText = (level: number): string => decimalText(level);
