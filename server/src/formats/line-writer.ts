const BATCH = 1000;

/** Gathers the lines of a file. Millions of short strings take several times the memory of their text, so it encodes them early. */
export class LineWriter {
  private readonly batches: Buffer[] = [];
  private lines: string[] = [];

  add(...lines: string[]): void {
    if (this.lines.push(...lines) >= BATCH) this.flush();
  }

  /** A heading is written only if it has lines. */
  addSection(heading: string, lines: string[]): void {
    if (lines.length > 0) this.add(heading, lines.join('\n'));
  }

  private flush(): void {
    if (this.lines.length > 0) this.batches.push(Buffer.from(`${this.lines.join('\n')}\n`));
    this.lines = [];
  }

  finish(): Buffer[] {
    this.flush();
    return this.batches;
  }
}
