import { pushesOut } from '../../solver/basis';
import { Clock } from '../../solver/clock';
import { extremeRays } from '../necessity/tangent-cone/extreme-rays';
import { edgeRay, type Cone, type Ray } from '../plan/cone';

/** A component's rays are either few or countless, so a listing that takes longer is given up. */
const SECONDS_A_COMPONENT = 2;

/** Edges that blockers tie to each other, and those blockers. */
interface Component {
  edges: number[];
  blockers: number[];
}

/** The edges of the feasible region at a plan, as far as they could be listed. */
export interface ConeRays {
  rays: Ray[];
  /** The basis's edges of each component whose rays are too many. Those that move the plan alone are among the `rays`. */
  unlisted: number[][];
}

function componentsOf(cone: Cone, clock: Clock): Component[] {
  const parent = Int32Array.from(cone.entering, (_, edge) => edge);
  const rootOf = (edge: number): number => {
    while (parent[edge] !== edge) edge = parent[edge] = parent[parent[edge]];
    return edge;
  };
  const anchors: [blocker: number, edge: number][] = [];
  for (const blocker of cone.blockers) {
    if (clock.expired) return [{ edges: [...cone.entering.keys()], blockers: cone.blockers }];
    const edges: number[] = [];
    let blocks = false;
    cone.visitChanges(blocker, (variable, change) => {
      for (let edge = cone.edgeOf[variable]; edge >= 0 && cone.entering[edge] === variable; edge++) {
        edges.push(edge);
        blocks ||= pushesOut(cone.point.contacts[blocker], cone.signs[edge] * change);
      }
    });
    if (!blocks) continue;
    for (const edge of edges) parent[rootOf(edge)] = rootOf(edges[0]);
    anchors.push([blocker, edges[0]]);
  }
  const components = new Map<number, Component>();
  for (const edge of cone.entering.keys()) {
    if (!components.has(rootOf(edge))) components.set(rootOf(edge), { edges: [], blockers: [] });
    components.get(rootOf(edge))!.edges.push(edge);
  }
  for (const [blocker, edge] of anchors) components.get(rootOf(edge))!.blockers.push(blocker);
  return [...components.values()];
}

function raysOfComponent({ edges, blockers }: Component, cone: Cone, clock: Clock): Ray[] | undefined {
  if (blockers.length === 0) return edges.map(edgeRay);
  if (clock.expired) return undefined;
  const part = {
    entering: edges.map((edge) => cone.entering[edge]),
    signs: edges.map((edge) => cone.signs[edge]),
    blockers,
    point: cone.point,
    visitChanges: cone.visitChanges.bind(cone),
  };
  const patience = new Clock(Math.min(SECONDS_A_COMPONENT, clock.secondsLeft), clock.cancelled);
  return extremeRays(part, patience)?.map((ray) => new Map([...ray].map(([at, amount]) => [edges[at], amount])));
}

/**
 * The tangent cone is the product of its components, so each has its rays listed alone, the smallest first. One with
 * more than `mostPairs` pairs of an edge and a blocker is not tried.
 */
export function coneRaysOf(cone: Cone, mostPairs: number, clock: Clock): ConeRays {
  const found: ConeRays = { rays: [], unlisted: [] };
  for (const component of componentsOf(cone, clock).sort((a, b) => a.edges.length - b.edges.length)) {
    const rays =
      component.edges.length * component.blockers.length > mostPairs
        ? undefined
        : raysOfComponent(component, cone, clock);
    if (!rays) found.unlisted.push(component.edges);
    for (const ray of rays ?? component.edges.filter((edge) => !cone.stalls[edge]).map(edgeRay)) found.rays.push(ray);
  }
  return found;
}
