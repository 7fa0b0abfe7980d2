/** Offsets into a text, in UTF-16 code units. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export type Severity = 'error' | 'warning' | 'info';

/** Stable: users filter on them. docs/diagnostics.md explains each. */
export const DIAGNOSTIC_CODES = [
  'syntax',
  'unknown-character',
  'decimal-comma',
  'equation-number',
  'strict-relation',
  'ambiguous-exponent',
  'number-range',
  'too-large',
  'out-of-memory',
  'too-deep',
  'too-many-problems',
  'unreadable-file',
  'integer-variables',
  'no-objective',
  'duplicate',
  'unknown-name',
  'undeclared-coefficient',
  'product-of-variables',
  'nonlinear',
  'not-constant',
  'division-by-zero',
  'circular-constant',
  'bad-constraint',
  'unused-variable',
  'bad-fuzzy-number',
  'reversed-core',
  'negative-spread',
  'bad-shape',
  'unknown-shape',
  'bad-form',
  'singular-obliquity',
  'loose-coefficients',
  'contradictory-forms',
  'repeated-range',
  'unused-range',
  'unmatched-pattern',
  'cost-already-uncertain',
  'limit-already-uncertain',
  'missing-necessity',
  'bad-necessity',
  'bad-candidate',
  'infeasible-candidate',
  'saved-plan',
  'bad-index',
  'outside-set',
  'unknown-member',
  'missing-var',
  'bad-table',
  'bad-cell',
  'bad-total',
  'dropped-bound',
  'hidden-prices',
  'turning-condition',
  'percent-base',
  'bad-accept',
  'import-failed',
  'import-syntax',
  'import-discrete',
  'import-quadratic',
  'import-ambiguous',
  'import-relaxed',
  'import-data',
  'import-check',
  'import-unsupported',
  'infeasible',
  'unbounded',
  'unbounded-cut',
  'unbounded-regret',
  'rate-undefined',
  'bad-sweep',
  'time-limit',
  'round-off',
  'near-miss',
  'numerical-doubt',
  'solver-failed',
] as const;

export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[number];

export interface TextEdit {
  span: Span;
  text: string;
}

export interface Fix {
  title: string;
  edits: TextEdit[];
}

/** A place in an imported file, counted from 1. */
export interface FilePlace {
  file: string;
  line: number;
  column: number;
  length: number;
  lineText: string;
  /** In a workbook, whose cells have the line and the column. */
  sheet?: string;
}

export interface TextDiagnostic {
  severity: Severity;
  code: DiagnosticCode;
  message: string;
  span: Span;
  fixes?: Fix[];
  /** Where the cause is, when the span is only the `import` that leads to it. */
  origin?: FilePlace;
  /** Further places that are part of the same problem. */
  related?: RelatedPlace[];
}

/** One about an imported file, before it has its place in the model. */
export type FileDiagnostic = Omit<TextDiagnostic, 'span'>;

export interface RelatedPlace {
  message: string;
  span: Span;
  origin?: FilePlace;
}

export const spanOf = (first: Span, last: Span = first): Span => ({ start: first.start, end: last.end });
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;
export const hasErrors = (diagnostics: TextDiagnostic[]): boolean =>
  diagnostics.some((one) => one.severity === 'error');
export const replaceFix = (title: string, span: Span, text: string): Fix => ({
  title,
  edits: [{ span: spanOf(span), text }],
});

const MOST_OF_A_SEVERITY = 100;

/** Collects diagnostics, up to a number that an editor can still show. */
export class Problems {
  readonly list: TextDiagnostic[] = [];
  private readonly counts = { error: 0, warning: 0, info: 0 };

  constructor(earlier: TextDiagnostic[] = []) {
    for (const diagnostic of earlier) this.add(diagnostic);
  }

  get errorCount(): number {
    return this.counts.error;
  }

  get full(): boolean {
    return this.counts.error > MOST_OF_A_SEVERITY;
  }

  add(diagnostic: TextDiagnostic): void {
    const count = ++this.counts[diagnostic.severity];
    if (count <= MOST_OF_A_SEVERITY) this.list.push(diagnostic);
    if (count !== MOST_OF_A_SEVERITY + 1) return;
    const message = `More problems follow; only the first ${MOST_OF_A_SEVERITY} are shown.`;
    this.list.push({ severity: diagnostic.severity, code: 'too-many-problems', message, span: diagnostic.span });
  }

  error(code: DiagnosticCode, span: Span, message: string, fixes?: Fix[]): undefined {
    this.add({ severity: 'error', code, message, span: spanOf(span), fixes });
  }

  warning(code: DiagnosticCode, span: Span, message: string, fixes?: Fix[]): void {
    this.add({ severity: 'warning', code, message, span: spanOf(span), fixes });
  }
}
