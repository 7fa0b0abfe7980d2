import type { Group, Model } from '../../model/model';
import { toNumber } from '../../numbers/exact';
import { cleaned } from '../../numbers/sparse';
import { LAST_BITS, MOST_TRUSTED_DIGITS, WHOLE_RATIO } from '../../numbers/tolerances';
import { Clock } from '../../solver/clock';
import type { Lp, Workspace } from '../../solver/lp';
import { ProgramBuilder } from '../../solver/program';
import type { Cut } from './widening';

/** The coefficients that have more forms than names, and LPs over their cuts. Vectors span the whole model. */
export class Polytope {
  readonly coefficients: number[];
  readonly forms: number[];
  private readonly rows: [number, number][][];
  private readonly lp: Lp;
  /** These LPs are small, and half an answer is of no use. */
  private readonly clock = new Clock(Infinity);

  /** `typical` gives the solver the size of the cuts to come. */
  constructor(
    private readonly model: Model,
    groups: Group[],
    typical: Cut,
    private readonly workspace: Workspace,
  ) {
    this.coefficients = groups.flatMap((group) => group.coefficients);
    this.forms = groups.flatMap((group) => group.forms);
    const columnOf = new Map(this.coefficients.map((coefficient, column) => [coefficient, column]));
    this.rows = this.forms.map((form) =>
      [...model.forms[form].weights].map(([at, weight]) => [columnOf.get(at)!, toNumber(weight)]),
    );
    const builder = this.builder();
    this.forms.forEach((form, row) => builder.addRow(typical.low[form], typical.high[form], this.rows[row]));
    this.lp = workspace.create(builder.build(), { rescale: true }).expectWarmStarts();
  }

  private builder(): ProgramBuilder {
    const builder = new ProgramBuilder();
    this.coefficients.forEach(() => builder.addColumn(-Infinity, Infinity));
    return builder;
  }

  private setCut(cut: Cut): void {
    const [low, high] = [cut.low, cut.high].map((side) => this.forms.map((form) => side[form]));
    this.lp.setBounds(this.coefficients.length, low, high);
  }

  /** Forms whose intervals have no point in common; none when the cut is not empty. */
  contradiction(cut: Cut): number[] {
    this.setCut(cut);
    if (this.lp.solve(this.clock) !== 'infeasible') return [];
    const rows = this.lp.conflict.map((variable) => variable - this.coefficients.length);
    return rows.length > 0 ? rows.filter((row) => row >= 0).map((row) => this.forms[row]) : this.forms;
  }

  /** False where the weights leave the polytope alone, so that there is nothing to solve. */
  private solveFor(weightOf: (coefficient: number) => number, cut: Cut): boolean {
    const costs = this.coefficients.map(weightOf);
    if (costs.every((cost) => cost === 0)) return false;
    this.setCut(cut);
    this.lp.setCosts(costs);
    const outcome = this.lp.solve(this.clock);
    if (outcome !== 'optimal') throw new Error(`an LP over the fuzzy polytope ended as ${outcome}`);
    return true;
  }

  /** Minimises `weights · θ` over a cut, and writes the best θ into `point`. */
  minimise(weights: Float64Array, cut: Cut, { point }: { point: Float64Array }): void {
    if (!this.solveFor((coefficient) => weights[coefficient], cut)) return;
    const values = this.lp.values();
    this.coefficients.forEach((coefficient, column) => (point[coefficient] = values[column]));
  }

  /** The duals of that minimum: weights on the forms that add up to `weights`, and so bound it on every other cut too. */
  multipliers(weights: Map<number, number>, cut: Cut): [form: number, weight: number][] {
    if (!this.solveFor((coefficient) => weights.get(coefficient) ?? 0, cut)) return [];
    return [...this.lp.rowDuals()].flatMap((dual, row) => (dual === 0 ? [] : [[this.forms[row], dual]]));
  }

  /**
   * The point of a cut that keeps every form nearest to its midpoint, counted in half-widths: the worst form
   * first, then the worst of the others. It is unique, and lies in the relative interior.
   */
  centre(cut: Cut): Float64Array {
    const middle = this.forms.map((form) => (cut.low[form] + cut.high[form]) / 2);
    const half = this.forms.map((form) => (cut.high[form] - cut.low[form]) / 2);
    const pinned = new Map<number, number>(half.flatMap((width, row) => (width === 0 ? [[row, 0]] : [])));
    // A reach is rounded, which beside a far wider form can leave no point. The pinned forms then get a little more.
    for (let spare = 0; ;) {
      const builder = this.builder();
      const reach = builder.addColumn(0, Infinity);
      this.rows.forEach((entries, row) => {
        const [fixed, slope] = [((pinned.get(row) ?? 0) + spare) * half[row], pinned.has(row) ? 0 : half[row]];
        builder.addRow(cleaned(middle[row] - fixed, fixed), Infinity, [...entries, [reach, slope]]);
        builder.addRow(-Infinity, cleaned(middle[row] + fixed, fixed), [...entries, [reach, -slope]]);
      });
      const lp = this.workspace.create(builder.build(), { rescale: true });
      lp.setCosts([...this.coefficients.map(() => 0), 1]);
      if (lp.solve(this.clock) !== 'optimal' && spare < WHOLE_RATIO) {
        spare = 100 * spare || LAST_BITS;
        continue;
      }
      const [values, duals] = [lp.values(), lp.rowDuals()];
      lp.dispose();
      const tight = [...half.keys()].filter((row) => !pinned.has(row) && duals[2 * row] > duals[2 * row + 1]);
      if (values[reach] > WHOLE_RATIO && tight.length > 0) {
        for (const row of tight) pinned.set(row, values[reach]);
        continue;
      }
      const point = new Float64Array(this.model.coefficients.length);
      this.coefficients.forEach(
        (coefficient, column) => (point[coefficient] = Number(values[column].toPrecision(MOST_TRUSTED_DIGITS - 1))),
      );
      return point;
    }
  }
}
