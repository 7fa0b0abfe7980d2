import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { AnalysisOptions } from '../analysis/analyser';
import { printError } from './console';
import { CLEAR_LINE, Pen, progressLine, type Stage, type Ticking } from './progress-line';

/** The solver tells of every pivot. */
const HEADWAY_MS = 100;

type ProgressDisplay = Pick<AnalysisOptions, 'onPhase' | 'onHeadway'> & { end(): void };

/**
 * Shows the phase, the time and how far a solve has come. A terminal gets one line that changes, once a run has become
 * long enough to wonder about. Anything else gets line after line, and only if that `isAsked` for.
 */
export function showProgress(isAsked: boolean): ProgressDisplay {
  const { isTTY = false } = process.stderr;
  if (!isTTY && !isAsked) return { end: () => {} };
  const pen = new Pen();
  const workerData: Ticking = { startedAt: Date.now(), isTerminal: isTTY, penState: pen.state };
  // The analysis is synchronous, so only another thread can keep time. If that fails, nothing but the display is lost.
  const ticker = new Worker(join(__dirname, 'ticker.js'), { workerData, execArgv: [] }).on('error', () => {});
  ticker.unref();
  let [stage, nextHeadway]: [Stage, number] = [{ phase: '' }, 0];
  return {
    onPhase(phase) {
      ticker.postMessage((stage = { phase }));
      if (!isTTY) printError(`${progressLine(stage, workerData.startedAt)}\n`);
    },
    onHeadway(headway) {
      if (performance.now() < nextHeadway && 'pivots' in headway) return;
      nextHeadway = performance.now() + HEADWAY_MS;
      ticker.postMessage((stage = { ...stage, headway }));
    },
    end: () => void (pen.takeAway() && isTTY && printError(CLEAR_LINE)),
  };
}
