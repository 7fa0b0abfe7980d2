import { CONSTANT, isHelper, valueOf, weightsOf } from '../../model/model';
import { appended, cleaned } from '../../numbers/sparse';
import { BASIC } from '../../solver/basis';
import { solverFor } from '../../solver/mip';
import { withRow } from '../../solver/program';
import type { Solver } from '../../solver/solver';
import type { Context } from '../context';
import type { DecisionRange, DecisionRanges, Progress, Range } from '../result';
import type { Effort } from '../scenarios/effort';
import type { Adversary } from '../worst-case/adversary';

/** A decision is firm while it stays within this share of its value. */
const FIRM_WITHIN = 0.1;

type Found = Omit<DecisionRange, 'size' | 'verdict'>;

/** Weights on the columns, and on `CONSTANT`. */
type Weights = [column: number, weight: number][];

export const expressionWeights = ({ model, costs }: Context): Weights[] =>
  model.expressions.map((expression) => [...weightsOf(expression, costs.centre)]);

/**
 * The least and the most of each decision over the plans within an accepted loss at the centre: two solves each, from the
 * last basis. Every solution widens every range, and an end that one has put on its bound needs no solve of its own.
 */
export class DecisionSearch {
  progress: Progress = 'running';
  private readonly found: Found[];

  constructor(
    readonly within: number,
    readonly expressions: Weights[],
    { context, optimum }: Adversary,
  ) {
    const { model, costs } = context;
    const start = (kind: Found['kind'], index: number, value: number): Found => ({
      ...{ kind, index, value },
      range: [value, value],
      settled: [false, false],
    });
    this.found = [
      ...model.expressions.map((one, index) => start('expression', index, valueOf(one, optimum.values, costs.centre))),
      ...model.variables.flatMap((one, index) =>
        isHelper(one) ? [] : start('variable', index, optimum.values[index]),
      ),
    ];
    this.take(optimum.values, context);
  }

  private take(values: Float64Array, { program }: Context): void {
    for (const { kind, index, range, settled } of this.found) {
      let [value, size] = [kind === 'variable' ? values[index] : 0, 0];
      for (const [column, weight] of kind === 'variable' ? [] : this.expressions[index]) {
        const term = column === CONSTANT ? weight : weight * values[column];
        [value, size] = [value + term, size + Math.abs(term)];
      }
      value = cleaned(value, size);
      if (value < range[0]) range[0] = value;
      if (value > range[1]) range[1] = value;
      if (kind === 'variable' && value <= program.lower[index]) settled[0] = true;
      if (kind === 'variable' && value >= program.upper[index]) settled[1] = true;
    }
  }

  private solverOf({ embedding, vertex, context }: Adversary): Solver {
    const program = withRow(embedding.program, context.costs.centreCosts, this.within - embedding.origin.base);
    return solverFor(context.workspace.engine, program, vertex && appended(vertex.basis, BASIC));
  }

  private reach(
    one: Found,
    side: number,
    solver: Solver,
    { context, optimum, embedding }: Adversary,
    effort: Effort,
  ): void {
    const costs = new Float64Array(optimum.values.length);
    for (const [column, weight] of one.kind === 'variable' ? [[one.index, 1]] : this.expressions[one.index])
      if (column !== CONSTANT) costs[column] = side === 0 ? weight : -weight;
    solver.setCosts(costs);
    solver.suggest?.(optimum.values);
    const outcome = effort.solve(solver);
    if (outcome === 'optimal') this.take(embedding.planAt(solver.values()).values, context);
    else if (outcome === 'unbounded') one.range[side] = side === 0 ? -Infinity : Infinity;
    else return;
    one.settled[side] = true;
  }

  /** Named expressions come first, then what the plan uses, then what it leaves at 0. */
  run(adversary: Adversary, effort: Effort, onBound: () => void): void {
    const isOpen = ({ settled }: Found): boolean => settled.includes(false);
    const rank = ({ kind, value }: Found): number => (kind === 'expression' ? 0 : value === 0 ? 2 : 1);
    const open = this.found.filter(isOpen).sort((a, b) => rank(a) - rank(b));
    this.progress = 'running';
    const solver = open.length > 0 && !effort.isSpent ? this.solverOf(adversary) : undefined;
    try {
      for (const one of open) {
        if (!solver || effort.isSpent) break;
        for (const side of [1, 0]) if (!one.settled[side]) this.reach(one, side, solver, adversary, effort);
        onBound();
      }
    } finally {
      solver?.dispose();
    }
    this.progress = effort.progress(!open.some(isOpen));
  }

  describe({ model }: Context): DecisionRanges {
    const familyOf = ({ kind, index }: Found): string | undefined =>
      (kind === 'variable' ? model.variables : model.expressions)[index].family;
    // A value of 0 has no size of its own, so it takes that of the largest in its family.
    const sizes = new Map<string | undefined, number>();
    for (const one of this.found)
      if (familyOf(one) !== undefined)
        sizes.set(familyOf(one), Math.max(sizes.get(familyOf(one)) ?? 0, Math.abs(one.value)));
    const list = this.found.map((one): DecisionRange => {
      const { value, range, settled } = one;
      const size = Math.abs(value || (sizes.get(familyOf(one)) ?? 0));
      const isFree = Math.max(value - range[0], range[1] - value) > FIRM_WITHIN * size;
      const verdict = isFree ? 'free' : settled.includes(false) ? 'open' : 'firm';
      return { ...one, size, range: [...range] as Range, settled: [settled[0], settled[1]], verdict };
    });
    return { progress: this.progress, within: this.within, list };
  }
}
