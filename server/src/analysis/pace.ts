import { Clock } from '../solver/clock';
import { Cancelled } from './context';
import { DEFAULT_TIME_LIMIT } from './defaults';
import type { AnalysisOptions } from './options';
import type { Analysis } from './result';

const LEAST_PAUSE_MS = 100;
/** Describing a large model takes time, so the searches get this many times as long between two updates. */
const PAUSE_FACTOR = 10;

/** The phases of one analysis, their clocks, and how often its caller hears of it. */
export class Pace {
  readonly seconds: number;
  private nextUpdate = performance.now() + LEAST_PAUSE_MS;

  constructor(private readonly options: AnalysisOptions) {
    this.seconds = options.timeLimit ?? DEFAULT_TIME_LIMIT;
  }

  get isWatched(): boolean {
    return this.options.onUpdate !== undefined;
  }

  /** Each phase has the whole time limit. */
  begin(phase: string): Clock {
    const { onPhase, cancelled, abandoned } = this.options;
    onPhase?.(phase);
    return new Clock(this.seconds, cancelled && (() => cancelled() && (abandoned?.() ? 'replaced' : true)));
  }

  update(describe: () => Analysis, isMilestone = false): void {
    const { onUpdate, abandoned } = this.options;
    if (!onUpdate || abandoned?.()) return;
    const start = performance.now();
    onUpdate(describe(), isMilestone);
    this.nextUpdate = performance.now() + Math.max(LEAST_PAUSE_MS, PAUSE_FACTOR * (performance.now() - start));
  }

  get isDue(): boolean {
    return performance.now() >= this.nextUpdate;
  }

  /** Only between searches: one that an exception ended could not be taken up again. */
  endIfAbandoned(): void {
    if (this.options.abandoned?.()) throw new Cancelled();
  }
}
