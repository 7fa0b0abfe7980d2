import { FloatCells } from '../numbers/lu/cells';
import { sameValues } from '../numbers/sparse';
import { reducedCostsOf, type ReducedCosts } from './extended-precision';
import { equationsOf, type FloatEquations } from './equations';
import type { Program } from './program';
import { SparseTableau } from './sparse-tableau';

/** The tableau of a basis in floating point. It has its own factors, so it outlives the solve that found the basis. */
export class Tableau extends SparseTableau<number> {
  declare readonly equations: FloatEquations;
  private first?: { costs: Float64Array; duals: ReducedCosts };

  constructor(
    readonly program: Program,
    wanted: Int32Array,
  ) {
    const equations = equationsOf(program);
    super(equations, wanted, () => new FloatCells(equations.cancellation));
  }

  /** `B⁻¹ side`, from rows to positions; or, `transposed`, `sideᵀ B⁻¹`, from positions to rows. */
  solve(side: Float64Array, transposed: boolean): Float64Array {
    const { cells, factors } = this;
    const solution = new Float64Array(side.length);
    for (let at = 0; at < side.length; at++)
      if (side[at] !== 0) cells.add(transposed ? factors.columnCell(at) : factors.rowCell(at), side[at]);
    factors[transposed ? 'solveTransposed' : 'solve']((index, cell) => (solution[index] = cells.get(cell)));
    return solution;
  }

  /** The first costs that a basis is priced at are those that it was found for, and are asked about again and again. */
  reducedCostsAt(costs: Float64Array): ReducedCosts {
    if (this.first && sameValues(this.first.costs, costs)) return this.first.duals;
    const duals = reducedCostsOf(this, costs);
    this.first ??= { costs: costs.slice(), duals };
    return duals;
  }

  /** The reduced cost of every variable, for costs on the columns. */
  reduce(costs: Float64Array): Float64Array {
    return this.reducedCostsAt(costs).reduced.slice();
  }

  /** How every variable changes when some nonbasic ones do. */
  direction(changes: Iterable<[number, number]>): Float64Array {
    const direction = new Float64Array(this.position.length);
    for (const [variable, change] of this.complete(changes)) direction[variable] = change;
    return direction;
  }
}
