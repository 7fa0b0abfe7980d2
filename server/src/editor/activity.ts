import { hasPlans, type Analysis } from '../analysis/result';
import type { TextDiagnostic } from '../syntax/diagnostic';
import type { SourceText } from './source';

/** What the server is doing about the current text. */
export interface Activity {
  /** The phase of the analysis that the user is waiting for. */
  busy?: string;
  /** Only the loss is still being worked on. */
  background?: boolean;
  /** Why the current text has no analysis: it has errors, or it names files that are out of reach. */
  halted?: 'errors' | 'unread';
  /** The user ended the last analysis. */
  cancelled?: boolean;
  /** What has changed, if it is not the text. */
  cause?: string;
}

export const NOT_ANALYSED = 'Not analysed: this copy of the model is not on the disk, beside the files that it names';

/** For a lens. */
export const staleReason = ({ halted, cancelled, cause }: Activity): string =>
  halted === 'errors' ? 'the model has errors' : cancelled ? 'cancelled' : (cause ?? 'updating');

/** For a report, whose reader may not see the text. */
export function staleCause(activity: Activity, diagnostics: TextDiagnostic[], { lines }: SourceText): string {
  const error = activity.halted && diagnostics.find(({ severity }) => severity === 'error');
  if (error) return `the model has errors, the first in line ${lines.positionAt(error.span.start).line + 1}`;
  const cause = activity.cause ?? 'the model has changed';
  return activity.cancelled ? `${cause}, and its analysis was cancelled` : cause;
}

/**
 * Whether figures say anything once the text has moved on. Those of a half-typed model do not: `maximize x` is
 * unbounded, and `minimize x` perfectly safe. Nor do those of a model that the text has replaced.
 */
export function isWorthKeeping(analysis: Analysis, source: SourceText): boolean {
  if (!hasPlans(analysis)) return false;
  if (analysis.measure === 'crisp' && analysis.rows.length === 0) return false;
  if (source.hasImport) return true;
  const names = new Set(source.occurrences.map(({ name }) => name));
  return analysis.variables.some(({ name }) => names.has(name) || names.has(name.split('[')[0]));
}
