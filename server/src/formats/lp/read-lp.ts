import { add } from '../../numbers/exact';
import { LpBounds } from './bounds';
import { LpDiscrete } from './discrete';
import { keywordAt, type Keyword, type Section } from './keywords';
import { LpRows } from './rows';
import { LpFault, LpTerms } from './terms';
import { LpTokens } from './tokens';
import { isCoefficient, numberAt } from '../number-text';
import type { ReadOptions, ReadResult } from '../plain-program';
import type { Span } from '../../syntax/diagnostic';
import { quote } from '../../syntax/quote';
import { ProgramDraft } from '../program-draft';

const GLPK_CONSTANT = /^\\\* constant term = (\S+) \*\\/;
const BANNERS = {
  gurobi: /^\\ ?LP format - for model browsing/,
  highs: /^\\ File written by HiGHS/,
  xpress: /^\\ ?(?:FICO )?Xpress\b/i,
};
const BOUND_WITH_SIGN = /[ \t]+[-+][ \t]*(?:[\d.]+(?:e[-+]?\d+)?|inf\w*)[ \t]*[<>=]/iy;
const LISTS = { integer: 'integer', binary: 'binary', semi: 'semi', semiInteger: 'semi' } as const;
const SEVERAL_OBJECTIVES = /^multi-objectives?\b/i;

/** Reads the CPLEX LP format. */
export function readLp(text: string, options: ReadOptions): ReadResult {
  return new LpReader(text).read(options);
}

class LpReader {
  private readonly draft = new ProgramDraft();
  private readonly tokens: LpTokens;
  private readonly terms: LpTerms;
  private readonly rows: LpRows;
  private readonly bounds: LpBounds;
  private readonly discrete: LpDiscrete;
  private heading = '';
  private section: Section | 'objective' | undefined;
  private hasRows = false;

  constructor(text: string) {
    this.tokens = new LpTokens(text, (span) => this.readComment(span));
    this.terms = new LpTerms(this.tokens, this.draft);
    this.rows = new LpRows(this.tokens, this.terms, this.draft);
    this.bounds = new LpBounds(this.tokens, this.terms, this.draft);
    this.discrete = new LpDiscrete(this.tokens, this.terms, this.bounds, this.draft);
  }

  read(options: ReadOptions): ReadResult {
    const { tokens, draft } = this;
    if (this.readSense()) {
      this.attempt(() => this.readObjective());
      while (this.section !== 'end' && !tokens.is('eof') && !draft.problems.isFull) {
        this.attempt(() => this.readStatement());
      }
      const end = tokens.previousEnd;
      if (this.section !== 'end' && tokens.is('eof')) {
        draft.problems.warn('no-end', 'The file ends without End: it may be cut short.', { start: end, end });
      } else if (this.section === 'end' && !tokens.is('eof')) this.readTail();
    }
    this.rows.names.settle();
    this.terms.gluedNames.checkWhole();
    this.discrete.settle();
    this.bounds.warnOfNegativeUpperBounds();
    draft.mergeRepeatedTerms();
    return draft.finish(options);
  }

  /** A second End shows that the first one cut off a part of the model. */
  private readTail(): void {
    const { tokens } = this;
    const { span } = tokens;
    while (!tokens.is('eof') && keywordAt(tokens)?.section !== 'end') tokens.skipLine();
    if (tokens.is('eof')) this.draft.problems.warn('tail', 'The text after End is ignored.', span);
    else this.draft.problems.error('The model goes on after End.', span);
  }

  /** Some writers sign their files in a comment, and GLPK puts the objective's constant in one. */
  private readComment(span: Span): void {
    if (this.section && this.section !== 'objective') return;
    const comment = this.tokens.text.slice(span.start, span.end);
    if (!this.section) {
      this.tokens.writer ??= (Object.keys(BANNERS) as (keyof typeof BANNERS)[]).find((by) => BANNERS[by].test(comment));
      return;
    }
    const literal = GLPK_CONSTANT.exec(comment)?.[1];
    const constant = literal === undefined ? undefined : numberAt(literal, 0, literal.length);
    if (constant === undefined || !isCoefficient(constant)) return;
    this.draft.program.constant = add(this.draft.program.constant, constant);
    const message = `The objective gets the constant ${literal} from this GLPK comment; solvers skip it.`;
    this.draft.problems.warn('constant', message, span);
  }

  private readSense(): boolean {
    const { tokens } = this;
    const { problems, program } = this.draft;
    tokens.advance();
    const keyword = keywordAt(tokens);
    if (keyword?.section !== 'minimize' && keyword?.section !== 'maximize') {
      problems.error(this.terms.expected('Minimize or Maximize').message, tokens.span);
      return false;
    }
    program.sense = keyword.section;
    this.section = 'objective';
    tokens.inObjective = true;
    tokens.advanceFrom(keyword.end);
    if (!SEVERAL_OBJECTIVES.test(tokens.text.slice(tokens.start, tokens.end + 12))) return true;
    problems.error('Several objectives are not supported.', tokens.span);
    return false;
  }

  private readObjective(): void {
    const { tokens } = this;
    if (!this.sectionAhead()) this.rows.readLabel();
    if (tokens.is('eof') || (tokens.startsLine && this.sectionAhead())) return;
    this.draft.addToObjective(this.terms.readSum('objective'));
    const keyword = keywordAt(tokens);
    if (keyword) this.enter(keyword);
    else if (!tokens.is('eof')) throw this.terms.expected('+, - or Subject To');
  }

  /** Reports a fault, and skips to the next line that can be trusted to start a statement. */
  private attempt(read: () => void): void {
    const { tokens } = this;
    const { start } = tokens;
    try {
      read();
    } catch (fault) {
      if (!(fault instanceof LpFault)) throw fault;
      this.draft.problems.error(fault.message, fault.span);
      if (tokens.start === start || !tokens.startsLine) tokens.skipLine();
      while (!tokens.is('eof') && !this.canResume()) tokens.skipLine();
    }
  }

  private canResume(): boolean {
    if (this.section === 'bounds' || this.sectionAhead()) return true;
    return this.section !== 'objective' && this.tokens.labelColon() >= 0;
  }

  /** The keyword at hand, unless its place shows it to be a variable. */
  private sectionAhead(): Keyword | undefined {
    const { tokens, section } = this;
    const keyword = keywordAt(tokens);
    if (!keyword) return undefined;
    if (keyword.actsAsVariable) return this.hasBoundOnItsLine(keyword) ? keyword : undefined;
    if (keyword.end > tokens.end) return keyword;
    if (!section || !(section in LISTS) || !this.draft.columnIndex.has(tokens.word)) return keyword;
    if (keyword.section === 'end' && tokens.isLast()) return keyword;
    if (tokens.startsLine) {
      const message = `${quote(tokens.word)} is read as the variable of that name, not as the start of a section.`;
      this.draft.problems.warn('keyword-variable', message, tokens.span);
    }
    return undefined;
  }

  /** `Bounds -3 <= x` */
  private hasBoundOnItsLine({ section, end }: Keyword): boolean {
    BOUND_WITH_SIGN.lastIndex = end;
    return (
      section === 'bounds' && !this.draft.columnIndex.has(this.tokens.word) && BOUND_WITH_SIGN.test(this.tokens.text)
    );
  }

  private enter({ section, end }: Keyword): void {
    const { tokens } = this;
    const { problems } = this.draft;
    const span = { start: tokens.start, end };
    if (section === 'rows' && this.hasRows) problems.error('The file has a second Subject To section.', span);
    this.hasRows ||= section === 'rows';
    this.section = section;
    this.heading = tokens.text.slice(span.start, end);
    tokens.inObjective = false;
    if (section === 'cuts') problems.warn('cuts', 'User cuts are read as ordinary rows.', span);
    else if (section === 'minimize' || section === 'maximize') problems.error('The file has a second objective.', span);
    else if (section === 'unsupported') {
      problems.error(`The ${quote(this.heading)} section is not supported: only linear programs can be read.`, span);
    }
    tokens.advanceFrom(end);
  }

  private readStatement(): void {
    const { tokens, draft, section } = this;
    const keyword = this.sectionAhead();
    if (keyword) return this.enter(keyword);
    switch (section) {
      case 'rows':
      case 'lazy':
      case 'cuts':
        return this.rows.readRow();
      case 'bounds':
        return this.bounds.readBound();
      case 'integer':
      case 'binary':
      case 'semi':
      case 'semiInteger':
        return this.discrete.readEntry(LISTS[section], this.heading);
      case 'sos':
        if (tokens.isRelation) throw new LpFault('A row or a bound cannot stand in the SOS section.', tokens.span);
        draft.markDiscrete('sos', draft.columnIndex.has(tokens.word) ? tokens.word : undefined, tokens.span);
        return tokens.advance();
      default:
        return tokens.skipLine();
    }
  }
}
