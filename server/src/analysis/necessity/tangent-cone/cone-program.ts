import { AT_LOWER, BASIC, ON_LOWER, ON_UPPER, pushesOut, FIXED, signBounds } from '../../../solver/basis';
import { essentialsOf } from '../../../solver/essentials';
import { Lp } from '../../../solver/lp';
import { ProgramBuilder, type Program } from '../../../solver/program';
import { powerOfTwo, typicalSize } from '../../../solver/scaling';
import { improving, type BasicSolution } from '../../../solver/basic-solution';
import type { Context } from '../../context';
import type { Change, Cone, Ray } from '../../plan/cone';

/** Any positive sizes cut the cone. Those within this factor of the typical one are easier on the solver. */
const SIZE_RANGE = 2 ** 20;

const MOST_SOLUTIONS = 8;

export interface Minimum {
  ray: Ray;
  change: Change;
  /** False when, worked out from the basis, the ray leaves the cone: it then gives a lower bound but no witness. */
  sound: boolean;
}

/**
 * The tangent cone as an LP in the amounts of its edges, cut by `Σ sizes · amounts = 1`.
 * It keeps the model's own sparse rows, those that matter, with the basic variables as further columns.
 */
export class ConeProgram {
  private readonly program: Program;
  private readonly start: Int32Array;
  /** Made when a basis that is known does not do. */
  private lp?: Lp;
  /** The last optimal basis for each of the first few kinds of costs. After an edit of a spread, it is mostly still optimal. */
  private readonly solutions = new Map<string, BasicSolution>();
  /** The edge of each of the LP's first columns. */
  private readonly edges: number[] = [];
  /** The LP's column for each basic variable, the first for each nonbasic one, or -1. */
  private readonly columnOf: Int32Array;

  /** An edge whose size is NaN is left out, and so may be a basic column of the model that is not costed. */
  constructor(
    private readonly cone: Cone,
    sizes: Float64Array,
    isCosted: (column: number) => boolean,
  ) {
    const { tableau, entering, signs } = cone;
    const { columns, rows, byRow } = tableau.program;
    const allowed = cone.point.contacts.slice();
    sizes.forEach(
      (size, edge) => Number.isNaN(size) && (allowed[entering[edge]] |= signs[edge] > 0 ? ON_UPPER : ON_LOWER),
    );
    const isSpare = (variable: number): boolean =>
      tableau.isBasic(variable) && (variable >= columns || !isCosted(variable));
    const { contacts, isRowKept, counts } = essentialsOf(tableau.equations, {
      contacts: allowed,
      isSpare,
      fixesMany: true,
    });

    const builder = new ProgramBuilder();
    const basis: number[] = [];
    this.columnOf = new Int32Array(columns + rows).fill(-1);
    entering.forEach((variable, edge) => {
      if (pushesOut(contacts[variable], signs[edge])) return;
      const column = builder.addColumn(0, Infinity);
      [this.edges[column], basis[column]] = [edge, AT_LOWER];
      if (this.columnOf[variable] < 0) this.columnOf[variable] = column;
    });
    for (const variable of tableau.basic) {
      if (variable >= columns || counts[variable] === 0 || contacts[variable] === FIXED) continue;
      this.columnOf[variable] = builder.addColumn(...signBounds(contacts[variable]));
      basis.push(BASIC);
    }
    const addEntry = builder.addEntry.bind(builder);
    for (let row = 0; row < rows; row++) {
      if (!isRowKept[row]) continue;
      const isBasic = tableau.isBasic(columns + row);
      for (let at = byRow.starts[row]; at < byRow.starts[row + 1]; at++)
        this.spread(byRow.indices[at], byRow.values[at], addEntry);
      this.spread(columns + row, -1, addEntry);
      builder.addRow(...signBounds(isBasic ? contacts[columns + row] : FIXED));
      basis.push(isBasic ? BASIC : AT_LOWER);
    }
    const unit = powerOfTwo(typicalSize(sizes));
    this.edges.forEach((edge, column) => {
      if (sizes[edge] > 0) addEntry(column, Math.min(SIZE_RANGE, Math.max(1 / SIZE_RANGE, sizes[edge] / unit)));
    });
    builder.addRow(1, 1);
    basis.push(BASIC);
    [this.program, this.start] = [builder.build(), new Int32Array(basis)];
  }

  /** Hands a weight on a variable to the columns that stand for it. */
  private spread(variable: number, weight: number, add: (column: number, weight: number) => void): void {
    const { edges, cone } = this;
    const first = this.columnOf[variable];
    if (first >= edges.length) add(first, weight);
    for (
      let column = first;
      column >= 0 && column < edges.length && cone.entering[edges[column]] === variable;
      column++
    )
      add(column, weight * cone.signs[edges[column]]);
  }

  private solve(costs: Float64Array, kind: string, { workspace, clock }: Context): BasicSolution | 'empty' | undefined {
    if (clock.expired) return undefined;
    const known = this.solutions.get(kind);
    const prices = known?.tableau.reducedCostsAt(costs);
    if (known && prices?.hold && improving(prices, known.point.contacts).length === 0) return known;
    if (!this.lp) {
      this.lp = new Lp(workspace.engine, this.program).expectWarmStarts();
      this.lp.setBasis(known?.statuses ?? this.start);
    }
    this.lp.setCosts(costs);
    const outcome = this.lp.solve(clock);
    if (outcome !== 'optimal') return outcome === 'infeasible' ? 'empty' : undefined;
    if (known || this.solutions.size < MOST_SOLUTIONS) this.solutions.set(kind, this.lp.solution);
    return this.lp.solution;
  }

  /**
   * Minimises costs on the edges plus costs on the model's columns. Costs of one `kind` are likely to have one optimum.
   * 'empty' when no direction of the cone has a positive size; undefined when the solver gives no answer.
   */
  minimise(
    onEdges: Float64Array,
    onColumns: Float64Array,
    kind: string,
    context: Context,
  ): Minimum | 'empty' | undefined {
    const { cone } = this;
    const costs = new Float64Array(this.program.columns);
    this.edges.forEach((edge, column) => (costs[column] = onEdges[edge]));
    const addCost = (column: number, cost: number): void => void (costs[column] += cost);
    for (let column = 0; column < onColumns.length; column++)
      if (onColumns[column] !== 0) this.spread(column, onColumns[column], addCost);
    const solved = this.solve(costs, kind, context);
    if (!solved || solved === 'empty') return solved;
    const ray: Ray = new Map();
    const { values } = solved.point;
    this.edges.forEach((edge, column) => values[column] > 0 && ray.set(edge, values[column]));
    const change = cone.change(ray);
    return {
      ray,
      change,
      sound: [...change].every(([variable, rate]) => !pushesOut(cone.point.contacts[variable], rate)),
    };
  }

  /** Frees the solver's memory. The program can still be used afterwards. */
  release(): void {
    this.lp?.dispose();
    this.lp = undefined;
  }
}
