import type { Compiled } from '../compile/compile';
import { labelsOf, withLabels } from '../model/labels';
import { columnNames, type Model } from '../model/model';
import type { Engine } from '../solver/engine';
import { isSmall } from '../solver/exact-tableau';
import { Workspace } from '../solver/lp';
import { hasIntegers } from '../solver/program';
import { Problems, type TextDiagnostic } from '../syntax/diagnostic';
import { Cancelled, type Context } from './context';
import { Contradiction, CostSet } from './costs/cost-set';
import { describeModel, formFactsOf } from './describe';
import { Memory, type Start } from './memory/memory';
import type { AnalysisOptions } from './options';
import { Pace } from './pace';
import { reportContradiction } from './plan/failures';
import { withoutPlans, type Analysis } from './result';
import { reportSavedPlan, withSavedPlanSettled } from './saved-plan';
import { solveInteger } from './solve-integer';
import { solveLinear } from './solve-linear';
import type { Solved } from './studies/solved';
import { Studies } from './studies/studies';
import { breaksDroppedBounds, withCentredRows } from './totals';

export type { AnalysisOptions };

/** Up to this many forms, describing them delays no first update. */
const FEW_FORMS = 500;

function analysePlans(
  solved: Solved,
  context: Context,
  options: AnalysisOptions,
  pace: Pace,
  memory: Memory,
): Analysis {
  const { model, costs, problems } = context;
  if (breaksDroppedBounds(context, solved.best.values)) return withoutPlans('invalid', problems.list, model.span);
  const analysis = describeModel(context, memory.itemsOf(context), solved.best.values);
  const searches = memory.searchesOf(model, solved.best);
  const studies = new Studies(analysis, solved, context, searches, options, pace, memory);
  if (searches.hasBegun || model.forms.length <= FEW_FORMS) analysis.forms = formFactsOf(costs);
  solved.measure({
    ...{ analysis, context, searches, seconds: pace.seconds, wantsPictures: options.pictures === true },
    adversary: () => studies.adversary,
    update: () => pace.update(studies.show),
  });
  reportSavedPlan(analysis, context);
  if (options.cheapParts && isSmall(model)) studies.addCheapParts();
  pace.update(studies.show, true);

  if (analysis.forms.length < model.forms.length) analysis.forms = formFactsOf(costs);
  if (options.pictures) Object.assign(analysis, memory.itemsOf(context, true));
  studies.run();
  return analysis;
}

function analyseModel(
  compiled: Model,
  options: AnalysisOptions,
  problems: Problems,
  workspace: Workspace,
  memory: Memory,
): Analysis {
  const [pace, known] = [new Pace(options), problems.list.length];
  const costs = new CostSet(compiled, workspace);
  const model = withCentredRows(compiled, costs.centre);
  const [program, names] = [memory.programOf(model), columnNames(model)];
  const written: Context = { model, costs, workspace, problems, program, names, clock: pace.begin('Solving') };
  const isInteger = hasIntegers(program);
  const solved = isInteger ? solveInteger(written, memory, pace) : solveLinear(written, memory, options);
  if ('best' in solved) {
    const context = {
      ...written,
      model: withSavedPlanSettled(model, solved.best.values),
      program: solved.program,
      clock: pace.begin('Measuring robustness'),
    };
    const analysis = analysePlans(solved, context, options, pace, memory);
    if (!isInteger || !memory.dropBeatenOptimum()) return analysis;
    problems.list.length = known;
    return analyseModel(compiled, options, problems, workspace, memory);
  }
  if (solved.outcome === 'stopped' && !isInteger) throw new Cancelled();
  if (solved.outcome === 'failed') throw new Error('the solver found no answer, which points to badly scaled data');
  return withoutPlans(solved.outcome === 'stopped' ? 'unknown' : solved.outcome, problems.list, model.span);
}

/** Analyses one model again and again as it is edited. An analysis is a function of the model and the options. */
export class Analyser {
  private memory = new Memory();

  constructor(private readonly engine: Engine) {}

  /** How the last solve began. */
  get start(): Start {
    return this.memory.start;
  }

  analyse({ model, diagnostics }: Pick<Compiled, 'model' | 'diagnostics'>, options: AnalysisOptions = {}): Analysis {
    if (!model) return withoutPlans('invalid', diagnostics);
    const problems = new Problems(diagnostics);
    const workspace = new Workspace(this.engine);
    try {
      const analysis = analyseModel(model, options, problems, workspace, this.memory);
      const labels = analysis.labels ?? labelsOf(model);
      const said = (one: TextDiagnostic): TextDiagnostic =>
        diagnostics.includes(one) ? one : { ...one, message: withLabels(one.message, labels) };
      return labels ? { ...analysis, diagnostics: analysis.diagnostics.map(said) } : analysis;
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      if (error instanceof Contradiction) reportContradiction(error.forms, model, problems);
      else {
        this.dispose();
        const reason = error instanceof Error ? error.message : error;
        problems.error('solver-failed', model.span, `The analysis failed: ${reason}.`);
      }
      return withoutPlans('invalid', problems.list, model.span);
    } finally {
      workspace.dispose();
    }
  }

  /** Forgets all. */
  dispose(): void {
    this.memory = new Memory();
  }
}
