import { LOSS_PHASE } from '../analysis/options';
import type { Analysis } from '../analysis/result';
import type { Headway } from '../solver/headway';
import { isLast, type JobEvent } from './jobs';
import type { JobStage } from './schedule';

export const READING = 'Reading';
const SOLVING = 'Solving';

/** How far one analysis has come, as its events tell. */
export class Run {
  phase = READING;
  /** Of a long first solve: its own, or that of an earlier text, which it waits for. */
  headway?: Headway;
  /** It has μ_NS of every plan. */
  private measured = false;
  private isOver = false;
  /** The loss has two turns: a quick one, and after all else a long one. */
  private lossTurns = 0;
  private readonly startedAt = performance.now();

  /** If it `repeats`, the figures on show are for its text already, and its first ones would be a step back. */
  constructor(
    readonly bringsPictures: boolean,
    private readonly repeats: boolean,
  ) {}

  get milliseconds(): number {
    return performance.now() - this.startedAt;
  }

  /** What the user is waiting for. */
  get work(): string {
    return this.headway ? SOLVING : this.phase;
  }

  /** Whether what is on show has μ_NS, from this run or from the one that it repeats. */
  get showsMeasured(): boolean {
    return this.measured || this.repeats;
  }

  get stage(): JobStage {
    if (this.isOver) return 'over';
    return this.lossTurns > 1 ? 'tightening' : this.measured ? 'searching' : 'measuring';
  }

  /** Returns the event's analysis, if that is worth showing. */
  follow(event: JobEvent): Analysis | undefined {
    this.isOver = isLast(event);
    this.headway = event.kind === 'headway' ? event.headway : undefined;
    if (event.kind === 'compiled') [this.phase, this.lossTurns] = [SOLVING, 0];
    if (event.kind === 'phase') {
      this.phase = event.phase;
      if (event.phase === LOSS_PHASE) this.lossTurns++;
    }
    if (!('analysis' in event)) return undefined;
    // The loss comes next, and its own event must not be waited for.
    if (event.measured && !this.measured) this.phase = LOSS_PHASE;
    this.measured = event.measured;
    return this.measured || !this.repeats ? event.analysis : undefined;
  }
}
