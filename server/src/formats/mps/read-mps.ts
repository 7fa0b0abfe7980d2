import { MpsBounds } from './bounds';
import { MpsLines } from './lines';
import { MpsMatrix } from './matrix';
import { MpsObjective } from './objective';
import type { ReadOptions, ReadResult } from '../plain-program';
import { quote } from '../../syntax/quote';
import { ProgramDraft } from '../program-draft';

const QUADRATIC = ['QUADOBJ', 'QMATRIX', 'QSECTION', 'QCMATRIX', 'CSECTION'];
const UNSUPPORTED = ['GENCONS', 'PWLOBJ', 'PWLNAM', 'PWLCON', 'SCENARIOS', 'NLCONS'];
const WITH_ARGUMENT = new Set(['NAME', 'OBJSENSE', 'OBJSENS', 'OBJNAME', ...QUADRATIC]);
const SECTIONS = new Set([
  ...['ROWS', 'LAZYCONS', 'USERCUTS', 'COLUMNS', 'RHS', 'RANGES', 'BOUNDS', 'SOS', 'SETS', 'INDICATORS', 'ENDATA'],
  ...WITH_ARGUMENT,
  ...UNSUPPORTED,
]);
const BEFORE_ROWS = new Set(['', 'NAME', 'OBJSENSE', 'OBJSENS', 'OBJNAME']);
const SKIPPED = 'skipped';

/** Reads free or fixed MPS. Fixed MPS reads as free MPS unless it has names with spaces, so free is tried first. */
export function readMps(text: string, options: ReadOptions): ReadResult {
  const free = new MpsReader(text, 'free').read(options);
  if (firstFault(free) === Infinity) return free;
  const fixed = new MpsReader(text, 'fixed').read(options);
  const lineOf = (offset: number): number =>
    offset === Infinity ? offset : Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1));
  return lineOf(firstFault(fixed)) > lineOf(firstFault(free)) ? fixed : free;
}

function firstFault({ problems }: ReadResult): number {
  return problems.find(({ code }) => code === 'import-syntax')?.start ?? Infinity;
}

class MpsReader {
  private readonly draft = new ProgramDraft();
  private readonly objective = new MpsObjective(this.draft);
  private readonly lines: MpsLines;
  private readonly bounds: MpsBounds;
  private readonly matrix: MpsMatrix;
  private section = '';
  private hasRows = false;
  private awaitsValue = false;

  constructor(
    text: string,
    private readonly layout: 'free' | 'fixed',
  ) {
    this.lines = new MpsLines(
      text,
      (span) => this.objective.readComment(text, span),
      (name) => this.matrix.rows.has(name) || this.draft.columnIndex.has(name),
    );
    this.bounds = new MpsBounds(this.lines, this.draft);
    this.matrix = new MpsMatrix(this.lines, this.draft, this.bounds);
  }

  read(options: ReadOptions): ReadResult {
    const { lines, draft } = this;
    const { problems } = draft;
    while (this.section !== 'ENDATA' && !problems.isFull && lines.advance()) {
      if ((lines.count === 1 || lines.indent === 0) && this.readHeader()) continue;
      this.readData();
    }
    if (this.section !== 'ENDATA') {
      const end = lines.text.trimEnd().length;
      problems.error('The file ends without ENDATA: it may be cut short.', { start: end, end });
    } else {
      if (!this.hasRows && !problems.hasErrors) problems.error('The file has no ROWS section.', lines.wholeLine());
      this.readTail();
    }
    if (!problems.hasErrors) {
      this.matrix.transfer(this.objective.settle(this.matrix.rows));
      this.bounds.applyDefaults();
    }
    return draft.finish(options);
  }

  /** Data lines may start in the first column too, so a word such as RHS opens a section only when it stands alone. */
  private readHeader(): boolean {
    const { lines } = this;
    const { problems } = this.draft;
    const word = lines.field(0).toUpperCase();
    if (this.awaitsValue && this.section === 'OBJNAME' && lines.indent > 0) return false;
    if (!SECTIONS.has(word)) {
      if (lines.count > 1 || lines.indent > 0 || this.awaitsValue || this.section === SKIPPED) return false;
      problems.error(`Unknown section ${quote(lines.field(0))}.`, lines.span(0));
      this.section = SKIPPED;
      return true;
    }
    const takesArgument =
      WITH_ARGUMENT.has(word) && (lines.count === 2 || word === 'CSECTION' || BEFORE_ROWS.has(this.section));
    if (lines.count > 1 && !takesArgument) return false;

    if (this.awaitsValue) problems.error(`Expected the value of ${this.section} before ${word}.`, lines.span(0));
    this.section = word === 'OBJSENS' ? 'OBJSENSE' : word;
    this.hasRows ||= word === 'ROWS';
    this.awaitsValue = this.section === 'OBJSENSE' || word === 'OBJNAME';
    if (this.awaitsValue && lines.count > 1) this.readValue(1);
    if (word === 'USERCUTS') problems.warn('cuts', 'User cuts are read as ordinary rows.', lines.span(0));
    if (UNSUPPORTED.includes(word)) {
      problems.error(`The ${word} section is not supported: only linear programs can be read.`, lines.span(0));
      this.section = SKIPPED;
    }
    return true;
  }

  private readValue(field: number): void {
    this.awaitsValue = false;
    if (this.section === 'OBJSENSE') this.objective.readSense(this.lines, field);
    else this.objective.readName(this.lines, field);
  }

  private readData(): void {
    const { lines, draft, section } = this;
    if (this.layout === 'fixed' && !BEFORE_ROWS.has(section)) lines.regroupAsFixed();
    switch (section) {
      case 'COLUMNS':
        return this.matrix.readEntries();
      case 'ROWS':
      case 'LAZYCONS':
      case 'USERCUTS':
        return this.matrix.readRow();
      case 'RHS':
      case 'RANGES':
        return this.matrix.readLimits(section);
      case 'BOUNDS':
        return this.bounds.readLine();
      case 'OBJSENSE':
      case 'OBJNAME':
        return this.readValue(0);
      case 'SOS':
      case 'SETS':
        return draft.markDiscrete('sos', this.columnsOnLine()[0], lines.wholeLine());
      case 'INDICATORS':
        return this.readIndicator();
      case SKIPPED:
        return;
    }
    if (QUADRATIC.includes(section)) {
      draft.markQuadratic(undefined, lines.wholeLine());
      for (const name of this.columnsOnLine()) draft.markQuadratic(name, lines.wholeLine());
    } else if (section !== '' || lines.field(0).toUpperCase() !== 'NAME') {
      draft.problems.error(`Expected an MPS section such as ROWS, found ${quote(lines.field(0))}.`, lines.span(0));
      this.section = SKIPPED;
    }
  }

  private columnsOnLine(): string[] {
    const names = Array.from({ length: Math.min(this.lines.count, 2) }, (_, field) => this.lines.field(field));
    return names.filter((name) => this.draft.columnIndex.has(name));
  }

  private readIndicator(): void {
    const { lines, draft } = this;
    if (lines.count !== 4 || lines.field(0).toUpperCase() !== 'IF') {
      return draft.problems.error('Expected IF, a row, a column, and 0 or 1.', lines.wholeLine());
    }
    const row = this.matrix.rows.get(lines.field(1));
    if (!row) return this.matrix.reportUnknownRow(1);
    row.isConditional = true;
    draft.markDiscrete('indicator', lines.field(2), lines.wholeLine());
  }

  /** Some files put their quadratic part after ENDATA. */
  private readTail(): void {
    const { lines, draft } = this;
    if (!lines.advance()) return;
    draft.problems.warn('tail', 'The text after ENDATA is ignored.', lines.wholeLine());
    do {
      if (QUADRATIC.includes(lines.field(0).toUpperCase())) draft.markQuadratic(undefined, lines.span(0));
    } while (lines.advance());
  }
}
