import { appended, entriesOf, transpose } from '../../numbers/sparse';
import { LEAST_GAIN } from '../../numbers/tolerances';
import { Mip } from '../../solver/mip';
import { ProgramBuilder } from '../../solver/program';
import type { Effort } from '../scenarios/effort';
import { combined, worthAt, type PriceCut } from '../scenarios/price-space';
import type { Adversary } from '../worst-case/adversary';
import type { KnownPlan } from '../worst-case/rival-pool';
import type { RegretScenario } from './master';

/**
 * Good plans for the minimax regret, soon (Wu, Iori, Martello and Yagiura, 2022). Where each price is paid on one binary
 * x_j, a plan's worst costs c(x) are linear in it, and its regret is `c(x)·x - min over y of c(x)·y`. With y relaxed, the
 * minimum is the maximum of an LP's dual, so one MIP in x and the duals minimises a bound on the regret. Each round leaves
 * out the plans that the known scenarios show to be no better than the best so far.
 */
export class DualSubstitution {
  private readonly mip: Mip;
  /** The column that holds the least regret so far. */
  private readonly limit: number;

  private constructor(
    private readonly adversary: Adversary,
    cut: PriceCut,
  ) {
    const { prices, context } = adversary;
    const { program, costs, workspace } = context;
    const { columns, rows, lower, upper } = program;
    // Each column's cost in the worst case, where it is 0 and where it is 1.
    const [ifOff, ifOn] = [costs.centreCosts.slice(), costs.centreCosts.slice()];
    for (let price = 0; price < prices.count; price++)
      for (const [column, weight] of entriesOf(prices.lines, price)) {
        const ends = [weight * cut.low[price], weight * cut.high[price]];
        ifOff[column] += Math.min(...ends);
        ifOn[column] += Math.max(...ends);
      }
    const builder = ProgramBuilder.from(program);
    const objective = [...ifOn];
    this.limit = builder.addColumn(0, Infinity);
    objective.push(0);
    /** The duals of a variable's bounds, each with its sign in a reduced cost. */
    const dualsOf = (variable: number): [number, number][] => {
      const [low, high] = [lower[variable], upper[variable]];
      const sides =
        low === high
          ? [[low, 1, -Infinity]]
          : [
              [low, 1, 0],
              [high, -1, 0],
            ];
      return sides
        .filter(([bound]) => Number.isFinite(bound))
        .map(([bound, sign, least]) => {
          objective.push(-sign * bound);
          return [builder.addColumn(least, Infinity), sign];
        });
    };
    const ofRows = Array.from({ length: rows }, (_, row) => dualsOf(columns + row));
    const byColumn = transpose(program.byRow, columns);
    for (let column = 0; column < columns; column++) {
      const entries = entriesOf(byColumn, column).flatMap(([row, weight]) =>
        ofRows[row].map(([dual, sign]): [number, number] => [dual, sign * weight]),
      );
      builder.addRow(ifOff[column], ifOff[column], [
        ...entries,
        ...dualsOf(column),
        [column, ifOff[column] - ifOn[column]],
      ]);
    }
    this.mip = new Mip(workspace.engine, builder.build());
    this.mip.setCosts(objective);
  }

  /** Undefined unless every price is paid on one yes/no decision. Dispose of it. */
  static of(adversary: Adversary, cut: PriceCut): DualSubstitution | undefined {
    const { prices, context } = adversary;
    const { integers = [], lower, upper } = context.program;
    const binaries = new Set(integers.filter((column) => lower[column] >= 0 && upper[column] <= 1));
    const { starts, indices } = prices.lines;
    const fits =
      indices.every((column) => binaries.has(column)) &&
      starts.every((start, at) => at === 0 || start - starts[at - 1] <= 1);
    return fits && prices.isBox && indices.length > 0 ? new DualSubstitution(adversary, cut) : undefined;
  }

  add({ shift, rival }: RegretScenario): void {
    const { prices, embedding } = this.adversary;
    const weights = appended(prices.costsAt(shift), -1);
    this.mip.addCut(weights, worthAt(combined(rival.worth, -1, embedding.origin), shift).value);
  }

  /** The plans that a solve meets which may lose less than `least`, the most promising first. */
  propose(least: number, effort: Effort): KnownPlan[] {
    const { mip, adversary, limit } = this;
    const met = new Map<string, Float64Array>();
    const note = (): void => {
      const values = mip.feasibleValues()?.slice(0, limit);
      if (values) met.set(values.join(), values);
    };
    mip.setBounds(limit, [least * (1 - LEAST_GAIN)], [least * (1 - LEAST_GAIN)]);
    mip.onProgress = note;
    if (effort.isSpent) return [];
    effort.solve(mip);
    note();
    return [...met.values()].reverse().map((values) => adversary.planOf(values));
  }

  dispose(): void {
    this.mip.dispose();
  }
}
