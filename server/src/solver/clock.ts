/** Seconds for a step that makes the answer coherent, such as the choice among tied plans, even with no time left. */
export const LEAST_TIME = 1;

/** Says when to stop: at a deadline, or as soon as the user cancels. */
export class Clock {
  private readonly deadline: number;

  /** `cancelled` is asked often, also from inside the solver. `replaced` is no cancel by the user, but a newer text. */
  constructor(
    seconds: number,
    readonly cancelled?: () => boolean | 'replaced',
  ) {
    this.deadline = performance.now() + seconds * 1000;
  }

  get secondsLeft(): number {
    return Math.max(0, this.deadline - performance.now()) / 1000;
  }

  get expired(): boolean {
    return this.secondsLeft === 0 || Boolean(this.cancelled?.());
  }

  /** A clock for a share of the time that is left. */
  share(fraction: number): Clock {
    return new Clock(this.secondsLeft * fraction, this.cancelled);
  }

  atLeast(seconds: number): Clock {
    return new Clock(Math.max(seconds, this.secondsLeft), this.cancelled);
  }

  /** For work that no budget limits, but that the user may still cancel. */
  unlimited(): Clock {
    return new Clock(Infinity, this.cancelled);
  }
}

/** About ten milliseconds of sparse arithmetic. */
const WORK_BETWEEN_LOOKS = 200_000;

/** Asks a clock only after each stretch of work, so that a small model is always finished, and a large one can stop. */
export function watch(clock: Clock): (work: number) => boolean {
  let done = 0;
  return (work) => {
    if ((done += work) < WORK_BETWEEN_LOOKS) return false;
    done = 0;
    return clock.expired;
  };
}
