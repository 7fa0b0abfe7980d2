import { add, negate, type Exact } from '../../numbers/exact';
import { GluedNames } from './glued-names';
import { keywordAt } from './keywords';
import type { LpTokens } from './tokens';
import { INFINITE_COEFFICIENT, isCoefficient, numberAt, spellsInfinity, whyNoNumber } from '../number-text';
import type { Span } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import type { ProgramDraft } from '../program-draft';

/** Ends the statement that is being read. The reader reports it and goes on with the next. */
export class LpFault {
  constructor(
    readonly message: string,
    readonly span: Span,
  ) {}
}

export interface LpSum extends Span {
  columns: number[];
  weights: Exact[];
  constant: Exact;
  termCount: number;
}

/** A right side ends with its line, as the next line may start an unnamed row with a sign. */
export type SumRole = 'objective' | 'left' | 'middle' | 'right';

const TYPOGRAPHIC_OPERATOR = /[\u2010-\u2015\u2212\u2264\u2265]/;
const STARTS_WITH_TYPOGRAPHIC_OPERATOR = new RegExp(`^${TYPOGRAPHIC_OPERATOR.source}`);
const LOOKS_LIKE_ARITHMETIC = /^(?:inf|infinity|nan)$|^\([^)]*$|\/[\d.]+$|;$/i;
const MAY_TOUCH_NUMBER = /^[\p{L}_]/u;

/** Reads sums of terms and the numbers and variables in them. */
export class LpTerms {
  readonly gluedNames: GluedNames;

  constructor(
    private readonly tokens: LpTokens,
    private readonly draft: ProgramDraft,
  ) {
    this.gluedNames = new GluedNames(tokens, draft);
  }

  /** What is missing at the end of a line is reported there, not on the next line. */
  expected(what: string): LpFault {
    const { kind, startsLine, previousEnd, word, span } = this.tokens;
    const found = kind === 'eof' ? 'the end of the file' : quote(word);
    const isAtLineEnd = previousEnd > 0 && (kind === 'eof' || startsLine);
    return new LpFault(
      `Expected ${what}, found ${found}.`,
      isAtLineEnd ? { start: previousEnd, end: previousEnd } : span,
    );
  }

  /** Whether the signs that it passes make a minus. */
  readSigns(): boolean {
    let isNegative = false;
    for (; this.tokens.isSign; this.tokens.advance()) isNegative = isNegative !== this.tokens.is('-');
    return isNegative;
  }

  readNumber(): Exact {
    const { tokens } = this;
    const { text, start, end } = tokens;
    const value = numberAt(text, start, end);
    if (value === undefined) throw new LpFault(whyNoNumber(tokens.word), tokens.span);
    tokens.advance();
    if (tokens.start === end && tokens.is('name')) this.checkTouchingName(start);
    return value;
  }

  private checkTouchingName(numberStart: number): void {
    const { text, word, end } = this.tokens;
    const span = { start: numberStart, end };
    const literal = text.slice(numberStart, end);
    if (!MAY_TOUCH_NUMBER.test(word)) throw new LpFault(whyNoNumber(literal), span);
    if (/^(?:d\d+|e)$/i.test(word)) {
      const message = `${quote(literal)} is read as a multiple of the variable ${quote(word)}, not as one number.`;
      this.draft.problems.warn('touching-name', message, span);
    }
  }

  columnNamed(name: string, start: number): number {
    const known = this.draft.columnIndex.get(name);
    if (known !== undefined) return known;
    const span = { start, end: start + name.length };
    if (STARTS_WITH_TYPOGRAPHIC_OPERATOR.test(name)) {
      throw new LpFault(`${quote(name[0])} is no operator in an LP file: write -, <= or >=.`, span);
    }
    if (LOOKS_LIKE_ARITHMETIC.test(name) || TYPOGRAPHIC_OPERATOR.test(name)) {
      this.draft.problems.warn('odd-name', `${quote(name)} is read as the name of a variable.`, span);
    }
    return this.draft.addColumn(name, start);
  }

  /** Whether the name at hand belongs to what comes next: a label, or a keyword that has no operator after it. */
  private opensNextStatement(): boolean {
    const { tokens } = this;
    if (!tokens.startsLine) return tokens.text[tokens.end] === ':';
    if (tokens.labelColon() >= 0) return true;
    const keyword = keywordAt(tokens);
    return keyword !== undefined && !keyword.actsAsVariable && !this.draft.columnIndex.has(tokens.word);
  }

  readSum(place: SumRole): LpSum {
    const { tokens } = this;
    const sum: LpSum = { columns: [], weights: [], constant: 0, termCount: 0, start: tokens.start, end: tokens.start };
    if (tokens.isRelation && (place === 'left' || place === 'middle')) return sum;
    do {
      this.readTerm(sum, place);
      sum.termCount++;
    } while (this.continues(sum, place));
    sum.end = tokens.previousEnd;
    return sum;
  }

  private continues(sum: LpSum, place: SumRole): boolean {
    if (!this.tokens.isSign) return false;
    if (!this.tokens.startsLine || place === 'objective' || place === 'left') return true;
    return place === 'middle' && sum.columns.length > 0;
  }

  private readTerm(sum: LpSum, place: SumRole): void {
    const { tokens } = this;
    const termStart = tokens.start;
    const isNegative = this.readSigns();
    if (tokens.is('[')) return this.skipQuadraticGroup();
    let weight: Exact = isNegative ? -1 : 1;
    const hasNumber = tokens.is('number');
    if (hasNumber) {
      const size = this.readNumber();
      const numberEnd = tokens.previousEnd;
      weight = isNegative ? negate(size) : size;
      const isConstant = !this.reachesVariable(place);
      if (!isCoefficient(weight) && !(isConstant && this.isWholeSide(sum, place))) {
        throw new LpFault(INFINITE_COEFFICIENT, { start: termStart, end: numberEnd });
      }
      if (isConstant) {
        sum.constant = add(sum.constant, weight);
        return;
      }
    }
    if (!tokens.is('name') || this.opensNextStatement()) throw this.expected('a number or a variable');
    const { word, start } = tokens;
    tokens.advance();
    if (!hasNumber && this.isWholeSide(sum, place) && this.meansInfinity(word, start, place)) {
      sum.constant = isNegative ? -Infinity : Infinity;
      return;
    }
    if (tokens.start === tokens.previousEnd && tokens.isSign) this.gluedNames.checkSplit(start, tokens.start);
    sum.columns.push(this.columnNamed(word, start));
    sum.weights.push(weight);
    if (tokens.is('*') || tokens.is('^')) this.skipProduct(word, start);
  }

  private isWholeSide(sum: LpSum, place: SumRole): boolean {
    return sum.termCount === 0 && place !== 'objective' && !this.continues(sum, place);
  }

  private meansInfinity(word: string, start: number, place: SumRole): boolean {
    const isColumn = this.draft.columnIndex.has(word);
    if (!isColumn && place === 'right' && word.toLowerCase() === 'nan') {
      throw new LpFault(whyNoNumber(word), { start, end: start + word.length });
    }
    return spellsInfinity(word) && (place === 'right' || !isColumn);
  }

  /** Whether the number just read is a coefficient. */
  private reachesVariable(place: SumRole): boolean {
    const { tokens } = this;
    if (tokens.is('*')) {
      tokens.advance();
      return true;
    }
    if (place === 'objective' || place === 'left') tokens.preferName();
    if (!tokens.is('name')) return false;
    if (!tokens.startsLine) return !this.opensNextStatement();
    if (place === 'right' || place === 'middle') return false;
    return !(place === 'objective' && keywordAt(tokens)?.section === 'rows') && !this.opensNextStatement();
  }

  private skipProduct(name: string, start: number): void {
    const { tokens } = this;
    const isPower = tokens.is('^');
    tokens.advance();
    if (!tokens.is(isPower ? 'number' : 'name')) {
      throw this.expected(isPower ? 'an exponent' : 'a variable (a coefficient goes before its variable)');
    }
    const span = { start, end: tokens.end };
    this.draft.markQuadratic(name, span);
    if (!isPower) this.draft.markQuadratic(tokens.word, span);
    tokens.advance();
  }

  /** Passes `[ ... ]` and the `/ 2` that follows it in an objective. */
  private skipQuadraticGroup(): void {
    const { tokens } = this;
    const opening = tokens.span;
    for (tokens.advance(); !tokens.is(']'); tokens.advance()) {
      if (tokens.is('eof') || tokens.isRelation)
        throw new LpFault("This '[' of a quadratic term is never closed.", opening);
      if (tokens.is('name')) this.draft.markQuadratic(tokens.word, { start: opening.start, end: tokens.end });
    }
    tokens.advance();
    if (!tokens.word.startsWith('/')) return;
    if (tokens.word === '/') tokens.advance();
    tokens.advance();
  }
}
