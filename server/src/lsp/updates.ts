import type { Analysis } from '../analysis/result';

const LEAST_PAUSE_MS = 250;
/** Sending a large analysis takes time from the search: at most one part in so many. */
const PAUSE_PER_COST = 10;
const LONGEST_FIRST_PAUSE_MS = 1000;

/** Passes on the results so far, but not too often. What is held back goes out when its time has come. */
export class Updates {
  private held?: Analysis;
  private due: number;

  /** `cost` is how long the last update took to send, if only in the analysis before. */
  constructor(
    private readonly post: (analysis: Analysis) => void,
    public cost = 0,
  ) {
    // A quick analysis has its first milestone before this, and so needs no earlier update.
    this.due =
      performance.now() + Math.max(LEAST_PAUSE_MS / 2, Math.min(LONGEST_FIRST_PAUSE_MS, PAUSE_PER_COST * cost));
  }

  offer(analysis: Analysis): void {
    this.held = analysis;
  }

  sendIfDue(): void {
    if (this.held && performance.now() >= this.due) this.send();
  }

  send(): void {
    if (!this.held) return;
    const start = performance.now();
    this.post(this.held);
    this.held = undefined;
    this.cost = performance.now() - start;
    this.due = performance.now() + Math.max(LEAST_PAUSE_MS, PAUSE_PER_COST * this.cost);
  }
}
