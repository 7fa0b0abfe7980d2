import { add, isFinite, negate, type Exact } from '../../numbers/exact';
import { quote } from '../../syntax/quote';
import { LpFault, type LpSum } from '../lp/terms';
import { INFINITE_COEFFICIENT, isCoefficient, numberAt, spellsInfinity, whyNoNumber } from '../number-text';
import type { ProgramDraft } from '../program-draft';
import type { LpSolveTokens } from './tokens';

const LOOKS_LIKE_ARITHMETIC = /^inf(?:inity)?$|[/^][\d.]+$|\/\//i;

/** Reads the sums of a file in lp_solve's format, in which the sign between two terms is optional. */
export class LpSolveSums {
  constructor(
    private readonly tokens: LpSolveTokens,
    private readonly draft: ProgramDraft,
  ) {}

  /** It may be empty. */
  read(): LpSum {
    const { tokens } = this;
    const sum: LpSum = { columns: [], weights: [], constant: 0, termCount: 0, start: tokens.start, end: tokens.start };
    for (; this.startsTerm(); sum.termCount++) {
      const { start } = tokens;
      const hasSign = this.readTerm(sum);
      sum.end = tokens.previousEnd;
      if (hasSign || sum.termCount === 0) continue;
      const message = `No sign stands before ${quote(tokens.text.slice(start, sum.end))}, so it is added, as in lp_solve.`;
      this.draft.problems.warn('no-sign', message, { start, end: sum.end });
    }
    if (!isFinite(sum.constant) && sum.termCount > 1) throw new LpFault(INFINITE_COEFFICIENT, sum);
    return sum;
  }

  /** A label starts the next statement, even where its semicolon is missing. */
  private startsTerm(): boolean {
    const { kind } = this.tokens;
    return kind === '+' || kind === '-' || kind === 'number' || (kind === 'name' && this.tokens.nextKind() !== ':');
  }

  /** Returns whether it had a sign. */
  private readTerm(sum: LpSum): boolean {
    const { tokens } = this;
    const { start } = tokens;
    let isNegative = false;
    for (; tokens.is('+') || tokens.is('-'); tokens.advance()) isNegative = isNegative !== tokens.is('-');
    const hasSign = tokens.start > start;
    const size = this.readNumber(hasSign);
    const weight = isNegative ? negate(size ?? 1) : (size ?? 1);
    const isVariable = (size !== undefined && tokens.take('*')) || (tokens.is('name') && this.startsTerm());
    if (size !== undefined && !isVariable) {
      sum.constant = isFinite(weight) && isFinite(sum.constant) ? add(sum.constant, weight) : weight;
      return hasSign;
    }
    if (!tokens.is('name')) throw tokens.expected('a number or a variable');
    if (!isCoefficient(weight)) throw new LpFault(INFINITE_COEFFICIENT, { start, end: tokens.previousEnd });
    sum.columns.push(this.readColumn());
    sum.weights.push(weight);
    return hasSign;
  }

  /** Only with a sign is `inf` a number. */
  private readNumber(hasSign: boolean): Exact | undefined {
    const { tokens } = this;
    if (!tokens.is('number') && !(hasSign && tokens.is('name') && spellsInfinity(tokens.word))) return undefined;
    const value = numberAt(tokens.text, tokens.start, tokens.end);
    if (value === undefined) throw new LpFault(whyNoNumber(tokens.word), tokens.span);
    tokens.advance();
    return value;
  }

  private readColumn(): number {
    const { tokens, draft } = this;
    const { word, span } = tokens;
    tokens.advance();
    const known = draft.columnIndex.get(word);
    if (known !== undefined) return known;
    if (LOOKS_LIKE_ARITHMETIC.test(word))
      draft.problems.warn('odd-name', `${quote(word)} is read as the name of a variable.`, span);
    return draft.addColumn(word, span.start);
  }
}
