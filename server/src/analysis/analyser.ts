import type { Compiled } from '../compile/compile';
import { columnNames, OPTIMUM, type Model } from '../model/model';
import { Clock } from '../solver/clock';
import { isSmall } from '../solver/exact-tableau';
import type { Engine } from '../solver/engine';
import { Workspace } from '../solver/lp';
import { programOf } from '../solver/program';
import { Problems } from '../syntax/diagnostic';
import { analyseCandidate } from './necessity/candidates';
import type { Cone } from './plan/cone';
import { Cancelled, type Context } from './context';
import { Contradiction, CostSet } from './costs/cost-set';
import { DEFAULT_TIME_LIMIT } from './defaults';
import { DualProgram } from './necessity/dual-program';
import { reportContradiction } from './plan/failures';
import { Margins } from './necessity/margins';
import { Optimiser, type Start } from './plan/optimum';
import type { AnalysisOptions } from './options';
import { acceptedLossOf, describeModel, formFactsOf, withExpressions } from './describe';
import { picturesOf } from './geometry/pictures';
import { ItemLists } from './items';
import { PlanDraft } from './necessity/plans';
import { withoutPlans, type Analysis } from './result';
import { Searches } from './memory/searches';
import { Studies } from './studies/studies';
import { breaksDroppedBounds, centreTotals } from './totals';
import { Adversary } from './worst-case/adversary';

export type { AnalysisOptions };

/** Up to this many forms, describing them delays no first update. */
const FEW_FORMS = 500;

/** Analyses one model again and again as it is edited, reusing what an edit leaves alone. Dispose of it. */
export class Analyser {
  private readonly optimiser = new Optimiser();
  private items = new ItemLists();
  private kept?: Searches;

  constructor(private readonly engine: Engine) {}

  /** How the last solve began. */
  get start(): Start {
    return this.optimiser.start;
  }

  analyse({ model, diagnostics }: Pick<Compiled, 'model' | 'diagnostics'>, options: AnalysisOptions = {}): Analysis {
    if (!model) return withoutPlans('invalid', diagnostics);
    const problems = new Problems(diagnostics);
    const workspace = new Workspace(this.engine);
    try {
      return this.analyseModel(model, options, problems, workspace);
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      if (error instanceof Contradiction) reportContradiction(error.forms, model, problems);
      else {
        this.dispose();
        problems.error(
          'solver-failed',
          model.span,
          `The analysis failed: ${error instanceof Error ? error.message : error}.`,
        );
      }
      return withoutPlans('invalid', problems.list, model.span);
    } finally {
      workspace.dispose();
    }
  }

  private analyseModel(model: Model, options: AnalysisOptions, problems: Problems, workspace: Workspace): Analysis {
    const budget = (): Clock => new Clock(options.timeLimit ?? DEFAULT_TIME_LIMIT, options.cancelled);
    const costs = new CostSet(model, workspace);
    centreTotals(model, costs.centre);
    const context: Context = {
      model,
      costs,
      workspace,
      problems,
      program: programOf(model),
      names: columnNames(model),
      clock: budget(),
    };
    const begin = (phase: string): Context => {
      options.onPhase?.(phase);
      return { ...context, clock: budget() };
    };
    const cone = this.optimiser.solve(begin('Solving'));
    if (cone === 'stopped') throw new Cancelled();
    if (cone === 'failed') throw new Error('the solver found no answer, which points to badly scaled data');
    if (typeof cone !== 'string') return this.analysePlans(cone, options, begin);
    this.optimiser.reportFailure(begin('Finding the cause'));
    return withoutPlans(cone, problems.list, model.span);
  }

  private analysePlans(cone: Cone, options: AnalysisOptions, begin: (phase: string) => Context): Analysis {
    const context = begin('Measuring robustness');
    const { model, program, costs, clock } = context;
    const analysis = describeModel(context, this.items.of(context));
    const margins = new Margins(cone, costs, clock, true);
    const optimum = new PlanDraft({ name: OPTIMUM, span: model.span }, margins, context);
    analysis.plans.push(withExpressions(optimum.plan, context));
    analysis.accepted = acceptedLossOf(model, optimum.plan);

    const { values } = optimum.plan;
    if (breaksDroppedBounds(context, values)) return withoutPlans('invalid', context.problems.list, model.span);
    const earlier = this.kept?.isFor(context, values) ? this.kept : undefined;
    const kept = (this.kept = earlier ?? new Searches({ model, program, costs }, values));
    let made: Studies | undefined;
    const studies = (): Studies =>
      (made ??= new Studies(
        analysis,
        kept,
        new Adversary(cone, this.optimiser.basis, context, kept.findings),
        options,
        begin,
      ));
    const update = (isMilestone = false): void => {
      if (options.onUpdate && (earlier || made)) studies().show();
      options.onUpdate?.(analysis, isMilestone);
    };
    if (earlier || model.forms.length <= FEW_FORMS) analysis.forms = formFactsOf(costs);
    const seconds = options.timeLimit ?? DEFAULT_TIME_LIMIT;
    const known = kept.robustnessOf(cone, seconds);
    const robustness = optimum.measure(update, undefined, known);
    if (!known) kept.keepRobustness(robustness, cone, seconds, clock);

    let duals: DualProgram | undefined;
    for (const candidate of model.candidates) {
      if (!isSmall(model)) update();
      const plan = analyseCandidate(candidate, optimum, () => (duals ??= new DualProgram(context)), context);
      analysis.plans.push(withExpressions(plan, context));
    }
    if (options.pictures) analysis.pictures = picturesOf(margins, optimum.plan, robustness.breach, context);
    if (options.cheapParts && isSmall(model)) studies().addCheapParts();
    update(true);

    if (analysis.forms.length < model.forms.length) analysis.forms = formFactsOf(costs);
    if (options.pictures) Object.assign(analysis, this.items.withOrigins());
    studies().run();
    return analysis;
  }

  dispose(): void {
    this.optimiser.dispose();
    this.items = new ItemLists();
    this.kept = undefined;
  }
}
