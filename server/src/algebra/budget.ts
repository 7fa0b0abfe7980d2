import { listText } from '../numbers/format';
import { quote } from '../syntax/quote';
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

export interface Allowance extends SizeLimits {
  /** The memory that there is for rows and variables, if that is known. */
  heapBytes?: number;
  /** As much of a model as fits is wanted, so it is not refused as a whole. */
  isPartial?: boolean;
}

export const SIZE_LIMITS: SizeLimits = { members: 5e6, terms: 2e7, prices: 2e6, steps: 2e8 };

export const grouped = (count: number): string =>
  count < 1e15 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : count.toExponential(0).replace('+', '');

const MOST_NAMED = 5;

/** `largest families are 'a' (9) and 'b' (7)`, of families with their sizes, the largest first. */
export function largestText(ranked: [name: string, size: string][]): string {
  // A family with no label goes by its text, which may span lines.
  const named = ranked.slice(0, MOST_NAMED).map(([name, size]) => `${quote(name.replace(/\s+/g, ' '))} (${size})`);
  return `largest ${named.length > 1 ? 'families are' : 'family is'} ${listText(named)}`;
}

type UsedUp = Record<'steps' | 'terms' | 'rows', number>;

/** Keeps the expansion of a model within the limits on its size. */
export class Budget {
  private readonly spent: UsedUp = { steps: 0, terms: 0, rows: 0 };
  /** The families of this build, each with what was spent before it. */
  private families: { name: string; before: UsedUp }[] = [];

  constructor(readonly limits: Allowance = SIZE_LIMITS) {}

  /** Call before each build. */
  reset(): void {
    Object.assign(this.spent, { steps: 0, terms: 0, rows: 0 });
    this.families = [];
  }

  /** What is spent from now on goes to a family of rows, or to the objective. */
  beginFamily(name: string): void {
    this.families.push({ name, before: { ...this.spent } });
  }

  /** Refuses a size that is known before the work starts. */
  expect(count: number, limit: keyof SizeLimits, what: string, place: SourceSpan): void {
    if (count <= this.limits[limit]) return;
    const reason = `This makes ${grouped(count)} ${what}, and the limit is ${grouped(this.limits[limit])}.`;
    throw new Fault('too-large', place, reason);
  }

  spendSteps(count: number, place: SourceSpan): void {
    if ((this.spent.steps += count) > this.limits.steps)
      this.refuse('steps', this.limits.steps, 'combinations of indices', place);
  }

  spendTerm(place: SourceSpan): void {
    if (++this.spent.terms > this.limits.terms) this.refuse('terms', this.limits.terms, 'terms', place);
  }

  spendRow(place: SourceSpan): void {
    if (++this.spent.rows > this.limits.members) this.refuse('rows', this.limits.members, 'rows', place);
  }

  private refuse(kind: keyof UsedUp, limit: number, what: string, place: SourceSpan): never {
    const { families, spent } = this;
    const ranked = families
      .map(({ name, before }, at) => ({ name, size: (families[at + 1]?.before ?? spent)[kind] - before[kind] }))
      .filter(({ size }) => size > 0)
      .sort((a, b) => b.size - a.size);
    const largest =
      ranked.length > 1 ? ` So far, the ${largestText(ranked.map(({ name, size }) => [name, grouped(size)]))}.` : '';
    throw new Fault('too-large', place, `The model passes the limit of ${grouped(limit)} ${what} here.${largest}`);
  }
}
