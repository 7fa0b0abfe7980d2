import type { AnalysisOptions } from '../analysis/analyser';
import { printError } from './console';

const QUIET_MS = 500;
const CLEAR_LINE = '\r\u001b[K';

/** Shows the phase and the time on a terminal, once a run has become long enough to wonder about. */
export function terminalProgress(): Pick<AnalysisOptions, 'onPhase' | 'cancelled'> & { end(): void } {
  if (!process.stderr.isTTY) return { end: () => {} };
  const start = performance.now();
  let [phase, next, shown] = ['', start + QUIET_MS, false];
  return {
    onPhase: (name) => void (phase = name),
    // The analysis is synchronous, so no timer would fire; this is polled all through it.
    cancelled() {
      const now = performance.now();
      if (now < next) return false;
      [next, shown] = [now + 100, true];
      printError(`${CLEAR_LINE}${phase}… ${((now - start) / 1000).toFixed(1)} s`);
      return false;
    },
    end: () => void (shown && printError(CLEAR_LINE)),
  };
}
