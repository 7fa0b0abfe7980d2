const BATCH = 1000;

/** Gathers the lines of a file. Millions of short strings take several times the memory of their text, so it joins them early. */
export class LineWriter {
  private readonly batches: string[] = [];
  private lines: string[] = [];

  add(...lines: string[]): void {
    if (this.lines.push(...lines) < BATCH) return;
    this.batches.push(this.lines.join('\n'));
    this.lines = [];
  }

  /** A heading is written only if it has lines. */
  addSection(heading: string, lines: string[]): void {
    if (lines.length > 0) this.add(heading, lines.join('\n'));
  }

  get text(): string {
    return [...this.batches, ...this.lines, ''].join('\n');
  }
}
