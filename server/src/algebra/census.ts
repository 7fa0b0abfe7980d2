import { grouped, largestText, type Budget } from './budget';
import { Fault, type SourceSpan } from './fault';
import type { DomainSize, Loop } from './loops';

// A model's size, from its domains alone. One that is too large is refused before any of it is built.

/** Of the heap, for one row or variable with its name, its terms and its figures. Real models take about 860. */
const BYTES_AN_ITEM = 1000;

/** The rows or the variables of one statement. Where their number is open, it has a `loop` to count by. */
export interface SizedFamily extends DomainSize {
  name: string;
  place: SourceSpan;
  loop?: Loop;
}

const gigabytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GB`;

function sizeText({ least, most }: DomainSize): string {
  return least === most ? grouped(least) : least > 0 ? `at least ${grouped(least)}` : `up to ${grouped(most)}`;
}

/** Runs through a domain with a condition, or with sets that depend on each other. It gives up beyond `enough`. */
function count(family: SizedFamily, enough: number): void {
  const isCutShort = family.loop!([], () => ++family.least > enough);
  if (!isCutShort) family.most = family.least;
}

/** It writes what it counts into the `families`. */
export class Census {
  constructor(
    private readonly families: SizedFamily[],
    private readonly noun: 'rows' | 'variables',
    private readonly budget: Budget,
  ) {}

  private total(end: keyof DomainSize): number {
    return this.families.reduce((sum, family) => sum + family[end], 0);
  }

  private get open(): SizedFamily[] {
    return this.families.filter(({ least, most }) => least < most);
  }

  /** Counts only as many families as it takes to tell. */
  private exceeds(limit: number): boolean {
    for (const family of this.open) if (family.most === Infinity) count(family, limit);
    for (const family of this.open)
      if (this.total('least') <= limit && this.total('most') > limit) count(family, limit);
    return this.total('least') > limit;
  }

  private fault(code: 'too-large' | 'out-of-memory', reason: string): Fault {
    const sizeOf = ({ least, most }: DomainSize): number => least || most;
    const ranked = this.families.filter(({ most }) => most > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
    const largest = ranked.length > 0 ? ` The ${largestText(ranked.map((one) => [one.name, sizeText(one)]))}.` : '';
    // An imported program alone may be too much, and it has no families.
    const place = ranked.find(({ least }) => least > 0)?.place ?? { start: 0, end: 0 };
    return new Fault(code, place, reason + largest);
  }

  /** `withOthers` gives the number of rows and variables together, from the number of these. Counting may throw a fault. */
  refusal(withOthers: (count: number) => number): Fault | undefined {
    const { members, heapBytes = Infinity, isPartial } = this.budget.limits;
    const needOf = (end: keyof DomainSize): number => BYTES_AN_ITEM * withOthers(this.total(end));
    if (isPartial) return undefined;
    try {
      if (this.exceeds(members)) {
        const size = sizeText({ least: this.total('least'), most: this.total('most') });
        return this.fault('too-large', `The model has ${size} ${this.noun}, and the limit is ${grouped(members)}.`);
      }
      if (needOf('most') <= heapBytes) return undefined;
      for (const family of this.open) count(family, members);
      const reason = `The model needs about ${gigabytes(needOf('least'))} of memory, and there are ${gigabytes(heapBytes)}.`;
      return needOf('least') > heapBytes ? this.fault('out-of-memory', reason) : undefined;
    } finally {
      // The building will run through the same combinations.
      this.budget.reset();
    }
  }
}
