import { max, sign, type Exact } from '../../numbers/exact';
import type { Span } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import type { DiscreteKind, ProgramDraft } from '../program-draft';
import type { LpBounds } from './bounds';
import { LpFault, type LpTerms } from './terms';
import type { LpTokens } from './tokens';

/** Reads the sections that list integer, binary and semi-continuous variables. */
export class LpDiscrete {
  private readonly thresholds = new Map<number, { threshold: Exact; span: Span }>();
  private readonly upToOne = new Map<number, Span>();

  constructor(
    private readonly tokens: LpTokens,
    private readonly terms: LpTerms,
    private readonly bounds: LpBounds,
    private readonly draft: ProgramDraft,
  ) {}

  /** `heading` is the section's keyword, as written. */
  readEntry(listed: DiscreteKind, heading: string): void {
    const kind = /^p/i.test(heading) ? 'partial' : listed;
    const { tokens, draft } = this;
    tokens.preferName();
    const { word, span } = tokens;
    if (!tokens.is('name')) throw new LpFault(`Expected a variable, found ${quote(word)}.`, span);
    const column = this.bounds.readColumn();
    if (tokens.writer === 'xpress' && /^int/i.test(heading)) this.upToOne.set(column, span);
    if (!tokens.is('>=') || !(kind === 'semi' || kind === 'partial')) return draft.markDiscrete(kind, word, span);
    tokens.advance();
    if (!tokens.is('number')) throw this.terms.expected('a threshold');
    const threshold = this.terms.readNumber();
    if (kind === 'semi') this.thresholds.set(column, { threshold, span });
    else draft.markDiscrete(kind, word, span);
  }

  /** Xpress's rules, which depend on bounds that may come later in the file. */
  settle(): void {
    const { draft } = this;
    for (const [index, { threshold, span }] of this.thresholds) {
      const column = draft.program.columns[index];
      // A positive lower bound cuts off the zero.
      column.lower = sign(column.lower) > 0 ? max(column.lower, threshold) : 0;
      if (column.lower === 0) draft.markDiscrete('semi', column.name, span);
    }
    for (const [index, span] of this.upToOne) {
      if (!draft.hasBound(index, 'upper')) draft.limitIntegerToOne(index, span);
    }
  }
}
