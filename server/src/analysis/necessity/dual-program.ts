import { addExposure, lossAt, type Exposure } from '../../fuzzy/degree';
import { entriesOf, tabulate, transpose, type Matrix } from '../../numbers/sparse';
import { PROGRESS, WHOLE_RATIO } from '../../numbers/tolerances';
import { ON_LOWER, ON_UPPER } from '../../solver/basis';
import type { Clock } from '../../solver/clock';
import type { Lp } from '../../solver/lp';
import { ProgramBuilder } from '../../solver/program';
import type { Context } from '../context';
import type { Cut } from '../costs/widening';
import { settled, type Figure, type Range } from '../result';
import { criticalLevel } from './paper';

export interface Possibility {
  figure: Figure;
  /** The most plausible coefficients at which the plan is optimal. */
  coefficients?: Float64Array;
}

/**
 * The costs for which a plan is optimal, as an LP that needs no basis: coefficients θ, and duals y that are
 * complementary to the plan. Columns: y, θ, and t, by how many spreads θ leaves a cut. Rows: one for each
 * variable's reduced cost, then two for each form.
 */
export class DualProgram {
  private readonly lp: Lp;
  private readonly byColumn: Matrix;
  private readonly reach: number;
  private readonly firstRow: number;
  private contacts: Uint8Array = new Uint8Array();

  constructor(private readonly context: Context) {
    const { program, costs, model, workspace } = context;
    const { low, high, left, right } = costs.bySpreads;
    const builder = new ProgramBuilder();
    for (let column = 0; column < program.rows + model.coefficients.length; column++)
      builder.addColumn(-Infinity, Infinity);
    this.reach = builder.addColumn(0, Infinity);
    this.firstRow = this.reach + 1;
    this.byColumn = transpose(program.byRow, program.columns);
    const byVariable = transpose(costs.byCoefficient, program.columns);
    const onCoefficients = (matrix: Matrix, line: number): [number, number][] =>
      entriesOf(matrix, line).map(([coefficient, weight]) => [program.rows + coefficient, weight]);
    for (let column = 0; column < program.columns; column++) {
      for (const [row, weight] of entriesOf(this.byColumn, column)) builder.addEntry(row, -weight);
      builder.addRow(-costs.crisp[column], Infinity, onCoefficients(byVariable, column));
    }
    for (const form of costs.relevant) {
      const entries = onCoefficients(costs.formRows, form);
      builder.addRow(low[form] - left[form], Infinity, [...entries, [this.reach, left[form]]]);
      builder.addRow(-Infinity, high[form] + right[form], [...entries, [this.reach, -right[form]]]);
    }
    this.lp = workspace.create(builder.build(), { rescale: true }).expectWarmStarts();
  }

  /** The reduced cost of a variable, or the dual of a row, has a sign only where the plan sits on a bound. */
  private setSigns(first: number, contacts: Uint8Array, shift: (index: number) => number): void {
    const lower = tabulate(contacts.length, (index) => (contacts[index] & ON_UPPER ? -Infinity : shift(index)));
    const upper = tabulate(contacts.length, (index) => (contacts[index] & ON_LOWER ? Infinity : shift(index)));
    this.lp.setBounds(first, lower, upper);
  }

  private setPlan(contacts: Uint8Array): void {
    const { program, costs } = this.context;
    this.contacts = contacts;
    this.setSigns(0, contacts.subarray(program.columns), () => 0);
    this.setSigns(this.firstRow, contacts.subarray(0, program.columns), (column) => -costs.crisp[column]);
  }

  private setCut({ low, high }: Cut): void {
    const { program, costs } = this.context;
    const lower = costs.relevant.flatMap((form) => [low[form], -Infinity]);
    const upper = costs.relevant.flatMap((form) => [Infinity, high[form]]);
    this.lp.setBounds(this.firstRow + program.columns, lower, upper);
  }

  /** The dual solution says how fast a wider cut closes the distance t to the plan's cone. */
  private exposure(): Exposure {
    const { program, costs, model } = this.context;
    const duals = this.lp.rowDuals().subarray(program.columns);
    const exposure: Exposure = new Map();
    costs.relevant.forEach((form, at) => {
      const { leftShape, rightShape } = model.forms[form].number;
      const [left, right] = [
        duals[2 * at] * costs.bySpreads.left[form],
        -duals[2 * at + 1] * costs.bySpreads.right[form],
      ];
      addExposure(exposure, leftShape, left);
      addExposure(exposure, rightShape, right);
    });
    return exposure;
  }

  /** μ_ΠS, the paper's (22): from the core down, each LP proves that the next level is the highest left. */
  possibility(contacts: Uint8Array, clock: Clock): Possibility {
    const { program, costs } = this.context;
    this.setPlan(contacts);
    this.lp.setCosts(tabulate(this.firstRow, (column) => +(column === this.reach)));
    let level = 1;
    for (let round = 0; round < 100; round++) {
      // Just below the level, so that a flat part of a shape is inside the cut.
      const below = round === 0 ? level : level * (1 - PROGRESS);
      this.setCut(costs.cutAtLevel(below));
      const outcome = this.lp.solve(clock);
      if (outcome === 'infeasible') return { figure: settled(0) };
      if (outcome !== 'optimal') break;
      const values = this.lp.values();
      const distance = values[this.reach];
      const coefficients = costs.withIdleAtCentre(values.slice(program.rows, this.reach));
      if (distance <= WHOLE_RATIO) return { figure: settled(level), coefficients };
      const exposure = this.exposure();
      const next = criticalLevel(distance + lossAt(exposure, below), exposure);
      if (next === 0) return { figure: settled(0) };
      if (costs.shapes.length === 1 || (round > 0 && below - next < Number.EPSILON * 4))
        return { figure: settled(next), coefficients };
      level = next;
    }
    return { figure: { lower: 0, upper: level } };
  }

  /** Holds the costs at the centre, for `costRange` and `priceRange`. `possibility` no longer works afterwards. */
  holdAtCentre(contacts: Uint8Array): void {
    const { program, costs } = this.context;
    this.setPlan(contacts);
    this.setCut({ low: costs.bySpreads.low.map(() => -Infinity), high: costs.bySpreads.high.map(() => Infinity) });
    this.lp.setBounds(program.rows, [...costs.centre, 0], [...costs.centre, 0]);
  }

  private extreme(entries: [number, number][], sense: 1 | -1, clock: Clock): number | undefined {
    const costs = new Float64Array(this.context.program.rows);
    for (const [row, weight] of entries) costs[row] = sense * weight;
    this.lp.setCosts(costs);
    const outcome = this.lp.solve(clock);
    return outcome === 'optimal'
      ? sense * this.lp.objective + 0
      : outcome === 'unbounded'
        ? -sense * Infinity
        : undefined;
  }

  /** The costs of one variable for which the plan stays optimal, when all others stay put. */
  costRange(column: number, clock: Clock): Range | undefined {
    const contact = this.contacts.subarray(column, column + 1);
    const entries = entriesOf(this.byColumn, column);
    this.lp.setBounds(this.firstRow + column, [-Infinity], [Infinity]);
    const low = contact[0] & ON_UPPER ? -Infinity : this.extreme(entries, 1, clock);
    const high = contact[0] & ON_LOWER ? Infinity : this.extreme(entries, -1, clock);
    this.setSigns(this.firstRow + column, contact, () => -this.context.costs.crisp[column]);
    return low === undefined || high === undefined ? undefined : [low, high];
  }

  /** The values that a row's dual takes among all optimal duals. */
  dualRange(row: number, clock: Clock): Range | undefined {
    const [low, high] = [this.extreme([[row, 1]], 1, clock), this.extreme([[row, 1]], -1, clock)];
    return low === undefined || high === undefined ? undefined : [low, high];
  }
}
