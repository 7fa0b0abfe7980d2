import { FLOATS } from '../../../numbers/arithmetic';
import type { Clock } from '../../../solver/clock';
import { pushesOut, type Point } from '../../../solver/basis';
import { edgeRay, type Cone, type Ray } from '../../plan/cone';

const MOST_RAYS = 4000;

/** A cone, or some of its edges with the blockers that they reach. */
export type ConePart = Pick<Cone, 'entering' | 'signs' | 'blockers' | 'visitChanges'> & {
  point: Pick<Point, 'contacts'>;
};

interface SupportedRay {
  ray: Ray;
  /** A bit for each edge in use, and for each blocker so far that the ray lifts off its bound. */
  support: bigint;
}

function combine(a: Ray, weightA: number, b: Ray, weightB: number): Ray {
  const total = weightA + weightB;
  const ray: Ray = new Map([...a].map(([edge, amount]) => [edge, (amount * weightA) / total]));
  for (const [edge, amount] of b) ray.set(edge, (ray.get(edge) ?? 0) + (amount * weightB) / total);
  return ray;
}

/**
 * The edges of the feasible region at a plan, by the double description method: the basis's edges, cut by one
 * blocker after another. Undefined when they are too many, or time runs out.
 */
export function extremeRays(cone: ConePart, clock: Clock): Ray[] | undefined {
  const edges = [...cone.entering.keys()];
  if (cone.blockers.length === 0) return edges.map(edgeRay);
  if (edges.length > MOST_RAYS) return undefined;
  let generators = edges.map((edge): SupportedRay => ({ ray: edgeRay(edge), support: 1n << BigInt(edge) }));
  for (const [index, blocker] of cone.blockers.entries()) {
    const row = new Map<number, number>();
    cone.visitChanges(blocker, (variable, change) => row.set(variable, change));
    const changes = generators.map(({ ray }) => {
      const terms = [...ray].map(([edge, amount]) => amount * cone.signs[edge] * (row.get(cone.entering[edge]) ?? 0));
      return FLOATS.sum(terms);
    });
    const next = generators.flatMap(({ ray, support }, at) => {
      if (pushesOut(cone.point.contacts[blocker], changes[at])) return [];
      return { ray, support: changes[at] === 0 ? support : support | (1n << BigInt(edges.length + index)) };
    });
    const [rising, falling] = [1, -1].map((sign) => [...changes.keys()].filter((at) => sign * changes[at] > 0));
    if (rising.length * falling.length > 25 * MOST_RAYS) return undefined;
    for (const up of rising) {
      if (clock.expired || next.length > MOST_RAYS) return undefined;
      for (const down of falling) {
        const support = generators[up].support | generators[down].support;
        if (generators.some((other, at) => at !== up && at !== down && (other.support | support) === support)) continue;
        next.push({ ray: combine(generators[up].ray, -changes[down], generators[down].ray, changes[up]), support });
      }
    }
    generators = next;
  }
  return generators.map(({ ray }) => ray);
}
