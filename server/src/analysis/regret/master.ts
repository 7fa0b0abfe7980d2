import { appended, tabulate } from '../../numbers/sparse';
import { AT_LOWER } from '../../solver/basis';
import { solverFor } from '../../solver/mip';
import { ProgramBuilder } from '../../solver/program';
import type { Solver } from '../../solver/solver';
import type { Effort } from '../scenarios/effort';
import { combined, worthAt } from '../scenarios/price-space';
import type { Adversary } from '../worst-case/adversary';
import type { KnownPlan } from '../worst-case/rival-pool';

/** Prices, a rival, and what a loss to that rival there is divided by. */
export interface RegretScenario {
  shift: Float64Array;
  rival: KnownPlan;
  divisor: number;
}

/** The least ρ such that one plan loses at most ρ in every scenario so far: a lower bound on the minimax regret. Dispose of it. */
export class Master {
  private readonly solver: Solver;

  /** The last column holds ρ in a `unit` of its own size. */
  constructor(
    private readonly adversary: Adversary,
    private readonly unit: number,
  ) {
    const { embedding, vertex, context } = adversary;
    const builder = ProgramBuilder.from(embedding.program);
    const worst = builder.addColumn(0, Infinity);
    const basis = vertex && appended(vertex.basis.slice(0, worst), AT_LOWER, vertex.basis.subarray(worst));
    this.solver = solverFor(context.workspace.engine, builder.build(), basis);
    this.solver.setCosts(tabulate(worst + 1, (column) => +(column === worst)));
  }

  add({ shift, rival, divisor }: RegretScenario): void {
    const { prices, embedding } = this.adversary;
    const costs = prices.costsAt(shift);
    this.solver.addCut(
      tabulate(costs.length + 1, (column) => costs[column] ?? -this.unit * divisor),
      worthAt(combined(rival.worth, -1, embedding.origin), shift).value,
    );
  }

  /** A solve that was stopped has only a bound. */
  solve(likely: KnownPlan, effort: Effort): { plan?: KnownPlan; bound: number } {
    const { adversary, solver } = this;
    if (effort.isSpent) return { bound: 0 };
    solver.suggest?.(likely.values);
    const outcome = effort.solve(solver);
    if (outcome !== 'optimal') return { bound: outcome === 'stopped' ? solver.bound * this.unit : 0 };
    return { plan: adversary.embedding.planAt(solver.values()), bound: solver.bound * this.unit };
  }

  dispose(): void {
    this.solver.dispose();
  }
}
