import type { Clock } from '../../solver/clock';
import type { Outcome, Solver } from '../../solver/solver';

import type { Progress } from '../result';

/** Solves and simplex pivots. */
export interface Work {
  solves: number;
  pivots: number;
}

/** What a search may spend: time, or a count of work, with which two runs give one answer. */
export class Effort {
  private readonly halfTime: Clock;

  private constructor(
    readonly clock: Clock,
    /** Shared with every share of this effort. */
    private readonly left: Work & { ranOut: boolean },
    private readonly reserve: Work = { solves: 0, pivots: 0 },
  ) {
    this.halfTime = clock.share(0.5);
  }

  static timed(clock: Clock): Effort {
    return Effort.counted(clock, { solves: Infinity, pivots: Infinity });
  }

  static counted(clock: Clock, work: Work): Effort {
    return new Effort(clock, { ...work, ranOut: false });
  }

  get isCounted(): boolean {
    return this.left.solves < Infinity;
  }

  get solvesLeft(): number {
    return this.left.solves - this.reserve.solves;
  }

  /** Ask only when there is work left to do: a yes is taken as the reason why it stayed undone. */
  get isSpent(): boolean {
    const isSpent = this.solvesLeft <= 0 || this.left.pivots <= this.reserve.pivots || this.clock.expired;
    this.left.ranOut ||= isSpent;
    return isSpent;
  }

  /** An effort for a part of what is left. */
  share(fraction: number): Effort {
    const { clock, left, reserve } = this;
    if (!this.isCounted) return new Effort(clock.share(fraction), left);
    const keep = (kind: keyof Work): number => left[kind] - Math.ceil(fraction * (left[kind] - reserve[kind]));
    return new Effort(clock, left, { solves: keep('solves'), pivots: keep('pivots') });
  }

  /** Adds to a counted effort, for work that its caller could not foresee. */
  extend({ solves, pivots }: Work): void {
    this.left.solves += solves;
    this.left.pivots += pivots;
  }

  solve(solver: Solver): Outcome {
    return this.isSpent ? 'stopped' : this.run(solver);
  }

  /** Calls the solver even if time has just run out, so that what it holds afterwards is never from an earlier solve. */
  run(solver: Solver): Outcome {
    const outcome = solver.solve(this.clock, this.left.pivots - this.reserve.pivots);
    this.left.pivots -= solver.pivots;
    this.left.solves--;
    this.left.ranOut ||= outcome === 'stopped';
    return outcome;
  }

  /** How a search that had this effort ended. The time limit is blamed only if it cut something short, and most of it is gone. */
  progress(isSettled: boolean): Progress {
    if (isSettled) return 'done';
    const stop = this.clock.cancelled?.();
    if (stop) return stop === 'replaced' ? 'running' : 'cancelled';
    if (this.clock.expired) return 'time-limit';
    if (this.isCounted) return this.left.ranOut ? 'quick' : 'stuck';
    return this.left.ranOut && this.halfTime.expired ? 'time-limit' : 'stuck';
  }
}
