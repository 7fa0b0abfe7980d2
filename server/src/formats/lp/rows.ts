import { isFinite, negate, type Exact } from '../../numbers/exact';
import { moveToLimits } from '../constant-columns';
import { LpFault, type LpTerms, type LpSum } from './terms';
import type { LpTokens, TokenKind } from './tokens';
import { asLimit } from '../number-text';
import type { PlainRow } from '../plain-program';
import type { Span } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import type { ProgramDraft } from '../program-draft';
import { RowNames } from '../row-names';
import { LpOrderedSets } from './ordered-sets';

export const mirrored = (relation: TokenKind): TokenKind => (relation === '<=' ? '>=' : relation === '>=' ? '<=' : '=');

/** Reads the constraints of an LP file. */
export class LpRows {
  readonly names: RowNames;
  private readonly sets: LpOrderedSets;
  private count = 0;

  constructor(
    private readonly tokens: LpTokens,
    private readonly terms: LpTerms,
    private readonly draft: ProgramDraft,
  ) {
    this.names = new RowNames(draft.problems);
    this.sets = new LpOrderedSets(tokens, draft);
  }

  /** Empty when the statement has no label. */
  readLabel(): string {
    const { tokens } = this;
    const colon = tokens.labelColon();
    if (colon < 0) return '';
    const label = tokens.text.slice(tokens.start, colon).trimEnd();
    tokens.advanceFrom(colon + 1);
    return label;
  }

  readRow(): void {
    const { tokens, draft } = this;
    const { start } = tokens;
    if (this.sets.readListed(start)) return;
    const label = this.readLabel();
    if (this.sets.readListed(start)) return;
    const row = this.readComparison(label || `row${this.count + 1}`, start);
    if (!row) return;
    this.count++;
    const span = { start, end: tokens.previousEnd };
    if (tokens.is('->')) {
      tokens.advance();
      this.readComparison('', start);
      return draft.markDiscrete('indicator', draft.program.columns[row.columns[0]]?.name, span);
    }
    if (row.lower === Infinity || row.upper === -Infinity) {
      return draft.problems.error(`The row ${quote(row.name)} cannot reach an infinite right-hand side.`, span);
    }
    draft.program.rows.push(row);
    this.names.add(row, label !== '');
  }

  /** None for a special ordered set. */
  private readComparison(name: string, at: number): PlainRow | undefined {
    const { tokens, terms } = this;
    const left = terms.readSum('left');
    if (!tokens.isRelation) throw terms.expected('+, -, <=, >= or =');
    const relation = tokens.kind;
    tokens.advance();
    if (relation === '=' && left.columns.length > 0 && this.sets.readType(left.columns, at)) return undefined;
    const startsWithLimit = left.termCount > 0 && left.columns.length === 0;
    const knownColumns = this.draft.program.columns.length;
    const right = terms.readSum(startsWithLimit ? 'middle' : 'right');
    const isMirrored = startsWithLimit && (right.columns.length > 0 || this.continuesAsRange(right));
    const [body, limit] = isMirrored ? [right, left] : [left, right];
    // A copy has no spare room, which would be most of a large model's memory.
    const [columns, weights] = [body.columns.slice(), body.weights.slice()];
    const row: PlainRow = { name, lower: -Infinity, upper: Infinity, columns, weights, at };
    this.restrict(row, isMirrored ? mirrored(relation) : relation, limit);
    if (isMirrored && this.continuesAsRange(right)) this.readRangeEnd(row, relation);
    if (limit.columns.length > 0) this.moveTermsLeft(row, limit, knownColumns);
    if (!isFinite(body.constant)) throw new LpFault('An infinite value can only be compared with variables.', body);
    moveToLimits(row, body.constant);
    if (!tokens.startsLine && !tokens.is('eof') && !tokens.is('->') && (tokens.isRelation || tokens.labelColon() < 0)) {
      throw terms.expected('the end of the row');
    }
    return row;
  }

  private continuesAsRange(middle: LpSum): boolean {
    return this.tokens.isRelation && (middle.columns.length > 0 || middle.termCount === 0 || !this.tokens.startsLine);
  }

  private readRangeEnd(row: PlainRow, relation: TokenKind): void {
    const { tokens } = this;
    checkRangeDirection(relation, tokens.kind, tokens.span);
    tokens.advance();
    const limit = this.terms.readSum('right');
    if (limit.columns.length > 0) throw new LpFault('The ends of a range must be numbers.', limit);
    this.restrict(row, relation, limit);
  }

  private restrict(row: PlainRow, relation: TokenKind, limit: LpSum): void {
    const value: Exact = asLimit(limit.constant, this.draft.problems, limit);
    if (relation !== '<=') row.lower = value;
    if (relation !== '>=') row.upper = value;
  }

  private moveTermsLeft(row: PlainRow, right: LpSum, knownColumns: number): void {
    right.columns.forEach((column, term) => {
      row.columns.push(column);
      row.weights.push(negate(right.weights[term]));
    });
    const fresh = this.draft.program.columns[knownColumns];
    if (!fresh) return;
    const message = `${quote(fresh.name)} first appears on a right-hand side, and is read as a variable.`;
    this.draft.problems.warn('new-on-the-right', message, right);
  }
}

export function checkRangeDirection(first: TokenKind, second: TokenKind, span: Span): void {
  if (first !== second || first === '=') throw new LpFault('A range needs <= twice or >= twice.', span);
}
