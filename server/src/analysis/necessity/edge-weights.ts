import { FLOATS } from '../../numbers/arithmetic';
import { doubled, multipleOf, type Matrix } from '../../numbers/sparse';
import { ROUNDING } from '../../numbers/tolerances';
import { watch, type Clock } from '../../solver/clock';
import { SOLVE_WORK, type Cone } from '../plan/cone';
import { termOfWeight, type Spreads } from './paper';

/** About 50 MB. Columns of M beyond that are worked out again each time. */
const MOST_STORED = 2 ** 22;
const MOST_KEPT = 6;

/** The factor by which all spreads differ from earlier ones, if there is one. */
function commonFactor(now: Spreads<number>, before: Spreads<number>): number | undefined {
  let factor: number | undefined;
  for (const side of ['left', 'right'] as const) {
    for (let form = 0; form < now[side].length; form++) {
      const spread = now[side][form];
      const earlier = before[side][form];
      if (spread === 0 && earlier === 0) continue;
      factor ??= spread / earlier;
      if (!(Math.abs(spread - factor * earlier) <= ROUNDING * Math.abs(spread))) return undefined;
    }
  }
  return factor;
}

/**
 * w_k for all edges of a cone at once. M passes by one form at a time, each from one sparse solve with the basis, and
 * is stored, so that an edit of a spread needs no solve.
 */
export class EdgeWeights {
  /** Where each form's entries are stored, or -1. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private edges: Int32Array = new Int32Array(256);
  private entries: Float64Array = new Float64Array(256);
  private stored = 0;
  private known: { spreads: Spreads<number>; weights: Float64Array }[] = [];

  constructor(
    private readonly cone: Cone,
    readonly byForm: Matrix,
  ) {
    this.starts = new Int32Array(byForm.starts.length - 1).fill(-1);
    this.ends = new Int32Array(this.starts.length);
  }

  private solveFor(form: number): void {
    const { edgeOf, entering, signs, tableau } = this.cone;
    const { starts, indices, values } = this.byForm;
    const [from, to] = [starts[form], starts[form + 1]];
    let end = (this.starts[form] = this.stored);
    tableau.visitRow(indices.subarray(from, to), values.subarray(from, to), (variable, entry) => {
      for (let edge = edgeOf[variable]; edge >= 0 && edge < entering.length && entering[edge] === variable; edge++) {
        if (end === this.edges.length) [this.edges, this.entries] = [doubled(this.edges), doubled(this.entries)];
        this.edges[end] = edge;
        this.entries[end++] = signs[edge] * entry;
      }
    });
    this.ends[form] = end;
  }

  /** Undefined when time runs out. */
  weights(spreads: Spreads<number>, clock: Clock): Float64Array | undefined {
    for (const { spreads: earlier, weights } of this.known) {
      const factor = commonFactor(spreads, earlier);
      if (factor !== undefined) return multipleOf(weights, factor);
    }
    const [weights, isOver] = [new Float64Array(this.cone.size), watch(clock)];
    let isAny = false;
    for (let form = 0; form < this.starts.length; form++) {
      if (spreads.left[form] === 0 && spreads.right[form] === 0) continue;
      isAny = true;
      const isNew = this.starts[form] < 0;
      if (isNew) this.solveFor(form);
      const { edges, entries } = this;
      const [from, to] = [this.starts[form], this.ends[form]];
      for (let at = from; at < to; at++) weights[edges[at]] += termOfWeight(FLOATS, entries[at], form, spreads);
      if (isNew && to <= MOST_STORED) this.stored = to;
      else if (isNew) this.starts[form] = -1;
      if (isNew && isOver(SOLVE_WORK + to - from)) return undefined;
    }
    if (isAny) this.known = [{ spreads, weights }, ...this.known.slice(0, MOST_KEPT - 1)];
    return weights;
  }
}
