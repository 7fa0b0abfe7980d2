import { OPTIMUM } from '../model/model';
import { isSmall } from '../solver/exact-tableau';
import type { Context } from './context';
import { withExpressions } from './describe';
import { picturesOf } from './geometry/pictures';
import type { Memory } from './memory/memory';
import { analyseCandidate } from './necessity/candidates';
import { DualProgram } from './necessity/dual-program';
import { Margins } from './necessity/margins';
import { PlanDraft } from './necessity/plans';
import type { AnalysisOptions } from './options';
import { reportInfeasible, reportUnbounded, type NoOptimum } from './plan/failures';
import { reportNearMisses, reportRoundOff } from './plan/rounded-data';
import { sensitivityOf } from './ranging/sensitivity';
import { RivalSearch } from './rivals/rivals';
import type { Solved } from './studies/solved';

/** A model without whole numbers: its optimum has a basis, and the paper's formulas give its figures. */
export function solveLinear(written: Context, memory: Memory, options: AnalysisOptions): Solved | NoOptimum {
  const best = memory.optimumOf(written, options);
  reportRoundOff(best.roundOff ?? [], written);
  if ('outcome' in best) {
    if (best.ray) reportUnbounded(best.ray, written);
    else if (best.outcome === 'infeasible') reportInfeasible(best.conflict!, written);
    return best;
  }
  reportNearMisses(best.misses, written);
  const { cone } = best.vertex;
  const memo = memory.memoOf(best);
  return {
    best,
    program: best.program,
    measure({ analysis, searches, context, seconds, wantsPictures, update }) {
      const { model, costs, clock } = context;
      const margins = new Margins(cone, costs, clock, true, memo);
      const optimum = new PlanDraft({ name: OPTIMUM, span: model.span }, margins, context);
      analysis.plans.push(withExpressions(optimum.plan, context));
      const known = searches.robustnessWithin(seconds);
      const robustness = optimum.measure(update, undefined, known);
      if (!known) searches.keepRobustness(robustness, seconds, clock);

      let duals: DualProgram | undefined;
      for (const candidate of model.candidates) {
        if (!isSmall(model)) update();
        const plan = analyseCandidate(candidate, optimum, () => (duals ??= new DualProgram(context)), context);
        analysis.plans.push(withExpressions(plan, context));
      }
      if (wantsPictures) analysis.pictures = picturesOf(margins, optimum.plan, robustness.breach, context);
    },
    sensitivity: (optimum, context, _, isCheap) => sensitivityOf(cone, memo, optimum, context, isCheap),
    rivals: (most, context) => new RivalSearch(context, best.vertex).run(most),
  };
}
