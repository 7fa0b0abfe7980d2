import { toNumber } from '../../numbers/exact';
import { sameValues, tabulate } from '../../numbers/sparse';
import { COLD_TOLERANCE, PRINTED_DATA, WARM_TOLERANCE } from '../../numbers/tolerances';
import { withDecimals } from '../../solver/extended-precision';
import { allowedStatus, BASIC, restingStatus } from '../../solver/basis';
import { LEAST_TIME } from '../../solver/clock';
import { Lp, type Outcome } from '../../solver/lp';
import { sameProgram, type Program } from '../../solver/program';
import { proofOf } from '../../solver/proofs';
import { Reduction } from '../../solver/reduction';
import { withoutRoundOff } from '../../solver/round-off';
import { BasicSolution } from '../../solver/basic-solution';
import type { Context } from '../context';
import type { Cone } from './cone';
import { addFractions } from './exact-cone';
import { reportInfeasible, reportUnbounded } from './failures';
import { hasHelpers } from './projection';
import { admitNearMisses, reportRoundOff, roundOffMatters } from './rounded-data';
import { optimumOf, preferOnFace, type Optimum } from './tie-break';
import { moveToVertex } from './vertex';

export type Start = 'cold' | 'warm' | 'reused';

interface Kept {
  program: Program;
  names: string[];
  /** Made when it is first needed: a reduced program may have found the optimum without it. */
  lp?: Lp;
  /** Of the last solve that succeeded. */
  basis?: Int32Array;
  /** Missing unless the last solve succeeded. */
  solved?: { costs: Float64Array; optimum: Optimum };
}

/** Solves a large model without its idle rows. The basis that follows counts only if the whole model proves it. */
function solveReduced({ program, costs, workspace, clock }: Context): Optimum | undefined {
  const reduction = Reduction.of(program, costs.isCosted);
  if (!reduction) return undefined;
  const lp = workspace.create(reduction.program, { leniency: 0 });
  lp.setCosts(reduction.restrictCosts(costs.centreCosts));
  lp.setTolerance(COLD_TOLERANCE);
  const basis = lp.solve(clock.unlimited()) === 'optimal' ? reduction.expandBasis(lp.basis()) : undefined;
  lp.dispose();
  const proof =
    basis && proofOf(new BasicSolution({ program, bounds: withDecimals(program), costs: costs.centreCosts }, basis));
  return proof?.outcome === 'optimal' ? optimumOf(proof.solution) : undefined;
}

/** Finds the optimal plan at the centre of the core, and keeps its basis from one edit to the next. */
export class Optimiser {
  /** How the last solve began. */
  start: Start = 'cold';
  private kept?: Kept;

  /** The optimal basis, after a solve that succeeded. */
  get basis(): Int32Array {
    return this.kept!.basis!;
  }

  /** Also settles `context.program` for all that follows: without its round-off, and with room for its near misses. */
  solve(context: Context): Cone | Exclude<Outcome, 'optimal'> {
    const written = context.program.byRow;
    const { program, roundOff } = withoutRoundOff(context.program);
    context.program.byRow = program.byRow;
    let cone = this.solveProgram(context);
    if (typeof cone !== 'string' && roundOffMatters(roundOff, program, cone.point.values)) {
      this.dispose();
      context.program.byRow = written;
      cone = this.solveProgram(context);
    } else reportRoundOff(roundOff, context);
    if (typeof cone === 'string') return cone;
    // A program that was given room is never the same as the next edit's, so a plan that is used again has no misses.
    if (this.start !== 'reused') admitNearMisses(cone.point.values, context);
    addFractions(context.model, cone);
    return cone;
  }

  /** Says why the last solve ended as infeasible or unbounded. */
  reportFailure(context: Context): void {
    const { ray, conflict } = this.kept!.lp!;
    if (ray) reportUnbounded(ray, context);
    else reportInfeasible(conflict, context);
  }

  /** Keeps what an edit has left alone: all, or the basis of the names that are still there. */
  private prepare({ program, names }: Context): Kept {
    const old = this.kept;
    if (old?.basis && sameProgram(old.program, program)) return Object.assign(old, { names });
    this.dispose();
    const statusOf = new Map(old?.basis && old.names.map((name, variable) => [name, old.basis![variable]]));
    if (statusOf.size === 0 || names.filter((name) => statusOf.has(name)).length * 2 <= names.length)
      return (this.kept = { program, names });
    const basis = Int32Array.from(names, (name, variable) => {
      const fresh = variable < program.columns ? restingStatus(program, variable) : BASIC;
      return allowedStatus(program, variable, statusOf.get(name) ?? fresh);
    });
    return (this.kept = { program, names, basis });
  }

  private lpOf(kept: Kept, { workspace }: Context): Lp {
    if (kept.lp) return kept.lp;
    kept.lp = new Lp(workspace.engine, kept.program, { leniency: PRINTED_DATA });
    if (kept.basis) kept.lp.expectWarmStarts().setBasis(kept.basis);
    return kept.lp;
  }

  private solveAnew(kept: Kept, context: Context): Optimum | Exclude<Outcome, 'optimal'> {
    const reduced = kept.basis ? undefined : solveReduced(context);
    if (reduced) return reduced;
    const lp = this.lpOf(kept, context);
    lp.setCosts(context.costs.centreCosts);
    lp.setTolerance(COLD_TOLERANCE);
    const outcome = lp.solve(context.clock.unlimited());
    if (outcome !== 'optimal') return outcome;
    lp.expectWarmStarts().setTolerance(WARM_TOLERANCE);
    return optimumOf(lp.solution);
  }

  private solveProgram(context: Context): Cone | Exclude<Outcome, 'optimal'> {
    const { model, costs } = context;
    const kept = this.prepare(context);
    const reused = kept.solved && sameValues(kept.solved.costs, costs.centreCosts) ? kept.solved.optimum : undefined;
    this.start = reused ? 'reused' : kept.basis ? 'warm' : 'cold';
    kept.solved = undefined;
    let optimum = reused ?? this.solveAnew(kept, context);
    if (typeof optimum === 'string') return optimum;
    kept.basis = optimum.basis;

    const [lp, clock] = [(): Lp => this.lpOf(kept, context), context.clock.restarted().atLeast(LEAST_TIME)];
    const objectives = [costs.centreCosts];
    const helpers = (): Float64Array =>
      tabulate(model.variables.length, (column) => toNumber(model.variables[column].helperWeight ?? 0));
    for (const wish of hasHelpers(context) ? [costs.drift(), helpers()] : [costs.drift()]) {
      optimum = preferOnFace(lp, optimum, objectives, wish, clock);
      objectives.push(wish);
    }
    if (optimum !== reused) optimum = moveToVertex(lp, optimum, costs.centreCosts, clock);
    kept.basis = optimum.basis;
    kept.solved = clock.expired ? undefined : { costs: costs.centreCosts, optimum };
    return optimum.cone;
  }

  dispose(): void {
    this.kept?.lp?.dispose();
    this.kept = undefined;
  }
}
