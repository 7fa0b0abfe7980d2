import { tabulate } from '../../numbers/sparse';
import { AT_LOWER } from '../../solver/basis';
import { Lp } from '../../solver/lp';
import { ProgramBuilder } from '../../solver/program';
import { changedBy } from '../scenarios/around';
import type { Effort } from '../scenarios/effort';
import { worthAt } from '../scenarios/price-space';
import type { KnownPlan } from '../worst-case/rival-pool';
import type { Adversary } from '../worst-case/adversary';

/** Prices, a rival, and what a loss to that rival there is divided by. */
export interface RegretScenario {
  shift: Float64Array;
  rival: KnownPlan;
  divisor: number;
}

/** The least ρ such that one plan loses at most ρ in every scenario so far: a lower bound on the minimax regret. Dispose of it. */
export class Master {
  private readonly lp: Lp;

  /** The last column holds ρ in a `unit` of its own size. */
  constructor(
    private readonly adversary: Adversary,
    private readonly unit: number,
  ) {
    const { changes, basis, context } = adversary;
    const builder = ProgramBuilder.from(changes);
    const worst = builder.addColumn(0, Infinity);
    this.lp = new Lp(context.workspace.engine, builder.build()).expectWarmStarts();
    this.lp.setCosts(tabulate(worst + 1, (column) => +(column === worst)));
    this.lp.setBasis(Int32Array.from([...basis.subarray(0, worst), AT_LOWER, ...basis.subarray(worst)]));
  }

  add({ shift, rival, divisor }: RegretScenario): void {
    const costs = this.adversary.prices.costsAt(shift);
    this.lp.addCut(
      tabulate(costs.length + 1, (column) => costs[column] ?? -this.unit * divisor),
      worthAt(rival.worth, shift).value,
    );
  }

  solve(effort: Effort): { plan: KnownPlan; bound: number } | undefined {
    const { adversary, lp } = this;
    if (effort.solve(lp) !== 'optimal') return undefined;
    const values = changedBy(adversary.context.program, adversary.optimum.values, lp.values());
    return { plan: adversary.planOf(values), bound: lp.objective * this.unit };
  }

  dispose(): void {
    this.lp.dispose();
  }
}
