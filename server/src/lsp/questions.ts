import type { Analysis, Part, Progress, SweepRequest } from '../analysis/result';
import type { JobInput } from './jobs';

/** Something that is worked out only on request. `cut` and `relative` are for regret. */
export type Question = ({ part: Part } & Pick<JobInput['options'], 'cut' | 'relative'>) | { sweep: SweepRequest };

/** One answer is kept for each topic. The report knows its parts by the same names. */
export const topicOf = (question: Question): string =>
  'part' in question ? question.part : `sweep:${question.sweep.name}`;

/** Undefined if the analysis has nothing on the question's topic. */
export function progressOf(question: Question, analysis: Analysis | undefined): Progress | undefined {
  if ('sweep' in question) return analysis?.sweeps?.find(({ name }) => name === question.sweep.name)?.progress;
  if (question.part === 'limits') {
    const states = [analysis?.limits?.progress, analysis?.safety?.progress].filter((state) => state !== undefined);
    return states.find((state) => state !== 'done') ?? states[0];
  }
  const answer = analysis?.[question.part];
  const progress = answer && (answer.progress ?? 'done');
  return progress === 'done' && answer === analysis?.sensitivity
    ? (analysis?.sensitivity?.individual?.progress ?? progress)
    : progress;
}

export function optionsFor(questions: Question[]): Pick<JobInput['options'], 'parts' | 'sweeps' | 'cut' | 'relative'> {
  const parts = questions.filter((question) => 'part' in question);
  const { cut, relative } = parts.find(({ part }) => part === 'regret') ?? {};
  const sweeps = questions.flatMap((question) => ('sweep' in question ? question.sweep : []));
  return { parts: parts.map(({ part }) => part), sweeps, cut, relative };
}
