import { Fault, type SourceSpan } from './fault';

export interface SizeLimits {
  /** Members of one set; also variables, and rows. */
  members: number;
  terms: number;
  /** Uncertain entries, of which each takes about a kilobyte. */
  prices: number;
  /** Combinations of indices that are tried, whether or not a condition lets them through. */
  steps: number;
}

export const SIZE_LIMITS: SizeLimits = { members: 5e6, terms: 2e7, prices: 2e6, steps: 2e8 };

export const grouped = (count: number): string =>
  count < 1e15 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : count.toExponential(0).replace('+', '');

/** Keeps the expansion of a model within the limits on its size. */
export class Budget {
  private readonly spent = { steps: 0, terms: 0, rows: 0 };

  constructor(readonly limits: SizeLimits = SIZE_LIMITS) {}

  /** Call before each build. */
  reset(): void {
    Object.assign(this.spent, { steps: 0, terms: 0, rows: 0 });
  }

  /** Refuses a size that is known before the work starts. */
  expect(count: number, limit: keyof SizeLimits, what: string, place: SourceSpan): void {
    if (count <= this.limits[limit]) return;
    const reason = `This makes ${grouped(count)} ${what}, and the limit is ${grouped(this.limits[limit])}.`;
    throw new Fault('too-large', place, reason);
  }

  spendSteps(count: number, place: SourceSpan): void {
    if ((this.spent.steps += count) > this.limits.steps) this.refuse('steps', 'combinations of indices', place);
  }

  spendTerm(place: SourceSpan): void {
    if (++this.spent.terms > this.limits.terms) this.refuse('terms', 'terms', place);
  }

  spendRow(place: SourceSpan): void {
    if (++this.spent.rows > this.limits.members) this.refuse('members', 'rows', place);
  }

  private refuse(limit: keyof SizeLimits, what: string, place: SourceSpan): never {
    throw new Fault('too-large', place, `The model passes the limit of ${grouped(this.limits[limit])} ${what} here.`);
  }
}
