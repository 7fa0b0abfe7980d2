import type { Analysis } from '../analysis/result';
import { summaryOf, type PlanSummary } from '../report/changes';

/** Keys that follow each other within this time are one edit. */
const PAUSE_MS = 1000;

/** What the result of an edit is compared with: the last one that had a plan, and did not just flash by between two keys. */
export class LastResult {
  before?: PlanSummary;
  private latest?: PlanSummary;
  private editedAt = -Infinity;

  take(analysis: Analysis): void {
    this.latest = summaryOf(analysis);
  }

  edit(now = performance.now()): void {
    if (!this.before || now - this.editedAt >= PAUSE_MS) this.before = this.latest ?? this.before;
    [this.latest, this.editedAt] = [undefined, now];
  }
}
