export type Xy = [number, number];
export type Interval = [number, number];

export const rectangle = ([left, right]: Interval, [bottom, top]: Interval): Xy[] => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

/** The part of a convex polygon where `a x + b y >= limit`. */
function clipBelow(polygon: Xy[], a: number, b: number, limit: number): Xy[] {
  if (limit === -Infinity) return polygon;
  const heights = polygon.map(([x, y]) => a * x + b * y - limit);
  // A cut of no width must survive rounding as a line.
  const slack = 1e-12 * Math.max(Math.abs(limit), ...heights.map(Math.abs));
  return polygon.flatMap((point, index): Xy[] => {
    const next = (index + 1) % polygon.length;
    const [here, there] = [heights[index] + slack, heights[next] + slack];
    const share = here / (here - there);
    const crossing = point.map((value, axis) => value + share * (polygon[next][axis] - value)) as Xy;
    return [...(here >= 0 ? [point] : []), ...(here >= 0 !== there >= 0 ? [crossing] : [])];
  });
}

/** The part of a convex polygon where `lower <= a x + b y <= upper`. */
export const clip = (polygon: Xy[], [a, b]: number[], lower: number, upper: number): Xy[] =>
  clipBelow(clipBelow(polygon, a, b, lower), -a, -b, -upper);

/** The interval that holds some values, widened on each side by a share of its length. */
export function padded(values: number[], share: number): Interval {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = share * (high - low > 1e-9 * Math.abs(high) ? high - low : Math.abs(high) || 1);
  return [low - margin, high + margin];
}

export const extentOf = (points: Xy[], share: number): [Interval, Interval] => [
  padded(
    points.map(([x]) => x),
    share,
  ),
  padded(
    points.map(([, y]) => y),
    share,
  ),
];

/** The polygon's side on the line `a x + b y = limit`, if it has one. */
export function sideOn(polygon: Xy[], [a, b]: number[], limit: number): [Xy, Xy] | undefined {
  const heights = polygon.map(([x, y]) => Math.abs(a * x + b * y - limit));
  const ends = polygon.filter((_, index) => heights[index] <= 1e-7 * Math.max(...heights));
  if (!Number.isFinite(limit) || ends.length < 2) return undefined;
  ends.sort((p, q) => b * (p[0] - q[0]) - a * (p[1] - q[1]));
  return [ends[0], ends.at(-1)!];
}

export function areaOf(polygon: Xy[]): number {
  const wedges = polygon.map(([x, y], index) => x * polygon.at(index - 1)![1] - y * polygon.at(index - 1)![0]);
  return Math.abs(wedges.reduce((sum, wedge) => sum + wedge, 0)) / 2;
}
