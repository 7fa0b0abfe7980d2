import { Analyser } from '../analysis/analyser';
import type { AnalysisOptions } from '../analysis/options';
import { hasPlans, withoutPlans, type Analysis } from '../analysis/result';
import type { Compiled } from '../compile/compile';
import type { Report } from '../report/report';
import { renderJson, renderRegretJson, renderSweepJson } from '../report/writers/json';
import { loadEngine } from '../solver/engine';
import type { AnalyzeOptions, RegretOptions, SweepOptions } from './api';

// The library's functions as they run, in its worker or in `flp`.

export type LibraryQuestion =
  | ({ kind: 'analyze' } & Pick<AnalyzeOptions, 'timeLimit' | 'with' | 'rivals' | 'cut'>)
  | ({ kind: 'regret' } & Pick<RegretOptions, 'timeLimit' | 'cut' | 'relative'>)
  | ({ kind: 'sweep'; name: string } & Pick<SweepOptions, 'timeLimit' | 'from' | 'to'>);

export type Input = Omit<Report, 'analysis'> & Pick<Compiled, 'model' | 'diagnostics'>;

function optionsOf(question: LibraryQuestion): AnalysisOptions {
  const { timeLimit } = question;
  switch (question.kind) {
    case 'analyze': {
      const { rivals, cut } = question;
      const parts = new Set(question.with);
      if (rivals !== undefined) parts.add('rivals');
      if (cut !== undefined) parts.add('regret');
      return { timeLimit, parts: [...parts], mostRivals: rivals, cut, cheapParts: true };
    }
    case 'regret':
      return { timeLimit, parts: ['regret'], cut: question.cut, relative: question.relative };
    case 'sweep':
      return { timeLimit, sweeps: [{ name: question.name, from: question.from, to: question.to }], loss: 'none' };
  }
}

/** The warnings that leave a question with no answer at all, and the status that each gives. */
const NO_ANSWER: Record<LibraryQuestion['kind'], Record<string, Analysis['status'] | undefined>> = {
  analyze: {},
  regret: { 'unbounded-cut': 'invalid', 'unbounded-regret': 'unbounded', 'rate-undefined': 'invalid' },
  sweep: { 'bad-sweep': 'invalid' },
};

function requireAnswer(analysis: Analysis, { kind }: LibraryQuestion): Analysis {
  const reason = analysis.diagnostics.find(({ code }) => NO_ANSWER[kind][code]);
  if (!hasPlans(analysis) || !reason) return analysis;
  const diagnostics = analysis.diagnostics.map((one) =>
    one === reason ? { ...one, severity: 'error' as const } : one,
  );
  return withoutPlans(NO_ANSWER[kind][reason.code]!, diagnostics);
}

/** `extras` are for a caller that shows progress, or needs more or less than the JSON holds. */
export async function answer(input: Input, question: LibraryQuestion, extras: AnalysisOptions): Promise<Report> {
  if (!input.model) return { ...input, analysis: withoutPlans('invalid', input.diagnostics) };
  const analyser = new Analyser(await loadEngine());
  try {
    return {
      ...input,
      analysis: requireAnswer(analyser.analyse(input, { ...optionsOf(question), ...extras }), question),
    };
  } finally {
    analyser.dispose();
  }
}

export const jsonOf = (report: Report, { kind }: LibraryQuestion): string =>
  ({ analyze: renderJson, regret: renderRegretJson, sweep: renderSweepJson })[kind](report);
