import type { ExactVector } from '../../numbers/linear-system';
import { cleaned, tabulate } from '../../numbers/sparse';
import { FIXED, pushesOut, type Point } from '../../solver/basis';
import { Clock, watch } from '../../solver/clock';
import type { Tableau } from '../../solver/tableau';
import { neighbourOf, type Neighbour } from './neighbour';

/** A direction of a cone, as amounts of its edges. */
export type Ray = Map<number, number>;

/** How the variables change, where they do. */
export type Change = Map<number, number>;

export const edgeRay = (edge: number): Ray => new Map([[edge, 1]]);

/** A small model's plan in fractions, and the change along each edge. */
export interface ExactCone {
  values: ExactVector;
  edges: ExactVector[];
}

/** The work of starting a solve, in entries. */
export const SOLVE_WORK = 20;

/**
 * A feasible plan with its tangent cone: the directions in which it can move. Each is a non-negative combination
 * of the basis's edges that pushes no basic variable past a bound that it sits on.
 */
export class Cone {
  /** For each edge, the nonbasic variable that enters and which way it moves. A free one has two edges. */
  readonly entering: number[] = [];
  readonly signs: number[] = [];
  /** For each variable, its first edge or -1. A second one is the next. */
  readonly edgeOf: Int32Array;
  /** The basic variables that sit on a bound. */
  readonly blockers: number[] = [];
  exact?: ExactCone;

  private stalling?: Uint8Array;
  private areStallsKnown = false;

  constructor(
    readonly tableau: Tableau,
    public point: Point,
  ) {
    const { contacts } = point;
    this.edgeOf = new Int32Array(contacts.length).fill(-1);
    for (let variable = 0; variable < contacts.length; variable++) {
      if (tableau.isBasic(variable)) {
        if (contacts[variable] !== 0) this.blockers.push(variable);
      } else if (contacts[variable] !== FIXED) {
        this.edgeOf[variable] = this.size;
        if (!pushesOut(contacts[variable], 1)) this.signs[this.entering.push(variable) - 1] = 1;
        if (!pushesOut(contacts[variable], -1)) this.signs[this.entering.push(variable) - 1] = -1;
      }
    }
  }

  get size(): number {
    return this.entering.length;
  }

  /** Nonbasic variables that sit on no bound. A plan that has any is not a vertex. */
  get floating(): number[] {
    return this.entering.filter((variable, edge) => this.point.contacts[variable] === 0 && this.signs[edge] > 0);
  }

  /** Turns a value for each nonbasic variable, per unit of increase, into one for each edge. */
  alongEdges(byVariable: Float64Array): Float64Array {
    return tabulate(this.size, (edge) => this.signs[edge] * byVariable[this.entering[edge]] + 0);
  }

  /** How a basic variable changes with each nonbasic one. */
  visitChanges(basic: number, visit: (variable: number, change: number) => void): void {
    this.tableau.visitRow([basic], [1], visit);
  }

  /** Works out `stalls`. False when time ran out first. */
  findStalls(clock: Clock): boolean {
    if (this.areStallsKnown) return true;
    this.stalling = new Uint8Array(this.size).fill(1);
    const { contacts } = this.point;
    const [blocked, isOver] = [new Uint8Array(contacts.length), watch(clock)];
    let [contact, work] = [0, 0];
    const block = (variable: number, change: number): void => {
      blocked[variable] |= change > 0 || contact === FIXED ? contact : FIXED - contact;
      work++;
    };
    for (const blocker of this.blockers) {
      [contact, work] = [contacts[blocker], SOLVE_WORK];
      this.visitChanges(blocker, block);
      if (isOver(work)) return false;
    }
    this.stalling = new Uint8Array(this.size).map(
      (_, edge) => +pushesOut(blocked[this.entering[edge]], this.signs[edge]),
    );
    return (this.areStallsKnown = true);
  }

  /** For each edge, whether its pivot would leave the plan where it is. If time ran out to find that, any may. */
  get stalls(): Uint8Array {
    if (!this.stalling) this.findStalls(new Clock(Infinity));
    return this.stalling!;
  }

  change(ray: Ray): Change {
    const nonbasic: Change = new Map();
    for (const [edge, amount] of ray) {
      const net = cleaned((nonbasic.get(this.entering[edge]) ?? 0) + this.signs[edge] * amount, amount);
      if (net === 0) nonbasic.delete(this.entering[edge]);
      else nonbasic.set(this.entering[edge], net);
    }
    return this.tableau.complete(nonbasic);
  }

  /** The change of every variable. */
  direction(ray: Ray): Float64Array {
    const direction = new Float64Array(this.edgeOf.length);
    for (const [variable, change] of this.change(ray)) direction[variable] = change;
    return direction;
  }

  /** The plan at the far end of a direction, or one unit along it when it has no end. */
  neighbour(direction: Float64Array): Neighbour {
    return neighbourOf(this.tableau.program, this.point, direction);
  }
}
