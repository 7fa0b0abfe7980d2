import type { AnalysisOptions } from '../analysis/analyser';
import { elapsedText, headwayText } from '../report/progress-text';
import type { Headway } from '../solver/headway';
import { printError } from './console';

const QUIET_MS = 1000;
const [REDRAW_MS, NEXT_LINE_MS] = [200, 5000];
const CLEAR_LINE = '\r\u001b[K';

type ProgressDisplay = Pick<AnalysisOptions, 'onPhase' | 'onHeadway' | 'cancelled'> & { end(): void };

/**
 * Shows the phase, the time and how far a solve has come. A terminal gets one line that changes, once a run has become
 * long enough to wonder about. Anything else gets line after line, and only if that `isAsked` for.
 */
export function showProgress(isAsked: boolean): ProgressDisplay {
  const { isTTY, columns } = process.stderr;
  if (!isTTY && !isAsked) return { end: () => {} };
  const start = performance.now();
  let [phase, next, shown] = ['', start + QUIET_MS, false];
  let headway: Headway | undefined;
  const show = (now: number): void => {
    const line = `${phase}… ${elapsedText(now - start)}${headway ? ` (${headwayText(headway)})` : ''}`;
    // A line that wraps could not be cleared.
    printError(isTTY ? CLEAR_LINE + line.slice(0, (columns || Infinity) - 1) : `${line}\n`);
    [next, shown] = [now + (isTTY ? REDRAW_MS : NEXT_LINE_MS), true];
  };
  return {
    onPhase(name) {
      [phase, headway] = [name, undefined];
      const now = performance.now();
      if (isAsked || now - start >= QUIET_MS) show(now);
    },
    onHeadway: (now) => void (headway = now),
    // The analysis is synchronous, so no timer would fire; this is polled all through it.
    cancelled() {
      const now = performance.now();
      if (now >= next) show(now);
      return false;
    },
    end: () => void (shown && isTTY && printError(CLEAR_LINE)),
  };
}
