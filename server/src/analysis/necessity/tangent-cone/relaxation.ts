import { FLOATS } from '../../../numbers/arithmetic';
import { addLines, appended, lessMultiple, multipleOf, sameValues, tabulate } from '../../../numbers/sparse';
import { AGREEMENT } from '../../../numbers/tolerances';
import { ON_LOWER, ON_UPPER } from '../../../solver/basis';
import type { Context } from '../../context';
import type { Ray } from '../../plan/cone';
import type { Margins } from '../margins';
import type { Spreads } from '../paper';
import type { Bracket } from './bracket';
import { ConeProgram, type Minimum } from './cone-program';

/** A face of the cost box: 1 holds a form at its low end, -1 at its high end, and 0 leaves it open. */
export type Face = Int8Array;

/** A cost that is linear over the cone: a part on the model's columns, and a part on the edges. */
interface ConeCost {
  onColumns: Float64Array;
  onEdges: Float64Array;
}

export interface ConeBound {
  bound: number;
  ray?: Ray;
}

const MOST_ROUNDS = 50;

/** The forms whose weight has one sign all over the cone, because their variables sit on bounds. */
export function knownFace({ cone, costs }: Margins): Face {
  const { starts, indices, values } = costs.byForm;
  return new Int8Array(starts.length - 1).map((_, form) => {
    let [canRise, canFall] = [false, false];
    for (let at = starts[form]; at < starts[form + 1]; at++) {
      const contact = cone.point.contacts[indices[at]];
      canRise ||= (contact & (values[at] > 0 ? ON_UPPER : ON_LOWER)) === 0;
      canFall ||= (contact & (values[at] > 0 ? ON_LOWER : ON_UPPER)) === 0;
    }
    return !canFall ? 1 : !canRise ? -1 : 0;
  });
}

function valueAt({ onColumns, onEdges }: ConeCost, { ray, change }: Minimum): number {
  const terms = [...ray].map(([edge, amount]) => amount * onEdges[edge]);
  for (const [variable, rate] of change) if (variable < onColumns.length) terms.push(rate * onColumns[variable]);
  return FLOATS.sum(terms);
}

/**
 * r is superadditive and w subadditive, so the least `Σ λ r / Σ λ w` over the cone bounds the true ratio from below.
 * What is linear in a direction, the centre's costs and the forms that a face holds, stays on the model's own columns.
 * So a penalty that several edges cancel is never added up and taken away again.
 */
export class ConeRelaxation {
  private readonly program: ConeProgram;

  constructor(
    private readonly bracket: Bracket,
    private readonly context: Context,
  ) {
    const { margins, widening } = bracket;
    const { weight, toStart } = margins.ofEdges(widening);
    // Every edge that uncertainty reaches needs a size, or the LP could be unbounded.
    const sizes = weight.map((size, edge) => size + Math.max(0, toStart[edge]));
    const { cone, costs } = margins;
    const pattern = appended(
      sizes.map(Math.sign),
      tabulate(costs.crisp.length, (column) => +costs.isCosted(column)),
    );
    const kept = margins.memo.relaxation;
    this.program =
      kept && sameValues(kept.pattern, pattern) ? kept.program : new ConeProgram(cone, sizes, costs.isCosted);
    margins.memo.relaxation = { pattern, program: this.program };
  }

  /** What some spreads take from a direction's cost, on a face. */
  private wearOn(face: Face, { left, right }: Spreads<number>, ofPolytope: Float64Array): ConeCost {
    const { margins } = this.bracket;
    const { byForm, crisp, isBox } = margins.costs;
    const onColumns = new Float64Array(crisp.length);
    if (!isBox) return { onColumns, onEdges: ofPolytope };
    const [held, openLeft, openRight] = [0, 1, 2].map(() => new Float64Array(face.length));
    for (let form = 0; form < face.length; form++) {
      if (face[form] === 0) [openLeft[form], openRight[form]] = [left[form], right[form]];
      else held[form] = face[form] > 0 ? left[form] : -right[form];
    }
    return {
      onColumns: addLines(onColumns, byForm, held),
      onEdges: margins.weights({ left: openLeft, right: openRight }),
    };
  }

  /** Dinkelbach's iteration, from a ratio that is attained or from 0. Undefined when the solver gives no answer. */
  solve(face: Face, start: number): ConeBound | undefined {
    const { margins, widening } = this.bracket;
    const ofEdges = margins.ofEdges(widening);
    const toStart = this.wearOn(face, margins.startOf(widening), ofEdges.toStart);
    const weight = this.wearOn(face, widening, ofEdges.weight);
    if (toStart.onEdges.includes(NaN) || weight.onEdges.includes(NaN)) return undefined;
    const margin: ConeCost = {
      onColumns: lessMultiple(margins.costs.centreCosts, toStart.onColumns),
      onEdges: multipleOf(toStart.onEdges, -1),
    };
    const kind = face.join('');
    let [t, reached]: [number, Ray | undefined] = [start, undefined];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      // A hair inside t, where the best direction so far cannot win by rounding, and so hide one that does.
      const inside = t * (1 - AGREEMENT / 10);
      const costsOn = (part: keyof ConeCost): Float64Array =>
        t === Infinity ? multipleOf(weight[part], -1) : lessMultiple(margin[part], weight[part], inside);
      const found = this.program.minimise(costsOn('onEdges'), costsOn('onColumns'), kind, this.context);
      if (!found) return undefined;
      if (found === 'empty') return { bound: Infinity };
      if (found.sound) this.bracket.consider(found.ray);
      const [r, w] = [valueAt(margin, found), valueAt(weight, found)];
      const next = r < 0 ? 0 : w > 0 ? r / w : Infinity;
      if (next === 0) return { bound: 0, ray: found.ray };
      if (t > 0 && next >= inside) return { bound: Math.min(t, next), ray: reached ?? found.ray };
      [t, reached] = [next, found.ray];
    }
    return undefined;
  }

  release(): void {
    this.program.release();
  }
}
