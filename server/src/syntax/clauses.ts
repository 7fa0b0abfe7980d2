import { inOfBinding, tagDomains } from './domain-words';
import {
  FUNCTION_NAMES,
  headingLength,
  holds,
  keywordKind,
  labelLength,
  namesInfinity,
  outsideIndices,
  scalarsOf,
  vocabularyOf,
  type Vocabulary,
} from './keywords';
import { tagRoles } from './roles';
import { splitLines } from './token-lines';
import {
  adjacent,
  depthChange,
  is,
  isKeyword,
  isName,
  isSign,
  lex,
  nameOf,
  retag,
  T,
  wordOf,
  type Clause,
  type Token,
} from './tokens';
import type { ClauseKind } from './tree';

export type { Clause };

const OPERATORS = new Set([T.Plus, T.Minus, T.PlusMinus, T.Times, T.Divide, T.Caret, T.Relation, T.Tilde, T.Colon]);

export function isDecimalComma(tokens: Token[], index: number): boolean {
  const [before, comma, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  const numbers = is(before, T.Number) && is(after, T.Number);
  return numbers && is(comma, T.Comma) && adjacent(before, comma) && adjacent(comma, after);
}

const isLabelled = (line: Token[]): boolean => labelLength(line) > 0;
const startsLevel = (line: Token[], at: number): boolean =>
  wordOf(line[at]) === 'with' && wordOf(line[at + 1]) === 'necessity';
const relates = (line: Token[]): boolean => holds(line, T.Relation) || holds(line, T.Tilde);

/** A statement that is being gathered, line by line. */
class OpenClause {
  readonly tokens: Token[] = [];
  private depth = 0;
  private relation = -1;
  private hasTilde = false;
  private hasFor = false;
  /** The depths at which the brackets of a `sum` are open, and the bracket that last closed one. */
  private readonly sums: number[] = [];
  private endOfSum?: Token;

  constructor(
    private readonly keyword: ClauseKind | undefined,
    private readonly vocabulary: Vocabulary,
  ) {}

  get kind(): ClauseKind {
    return this.keyword ?? (this.hasTilde ? 'range' : 'constraint');
  }

  /** Takes a line up to a comma that ends the statement, as in `x >= 0, y >= 0`. Returns how far it got. */
  take(line: Token[], from: number): number {
    for (let index = from; index < line.length; index++) {
      const token = line[index];
      if (is(token, T.Relation) && this.relation < 0) this.relation = this.tokens.length;
      this.hasTilde ||= is(token, T.Tilde);
      this.hasFor ||= isKeyword(token, 'for');
      this.depth += depthChange(token);
      if (is(token, T.Sum)) this.sums.push(this.depth);
      if (is(token, T.Close) && this.sums.at(-1) === this.depth) {
        this.sums.pop();
        this.endOfSum = token;
      }
      this.tokens.push(token);
      if (is(token, T.Comma) && this.endsAtComma(line, index)) return index + 1;
    }
    return line.length;
  }

  private endsAtComma(line: Token[], index: number): boolean {
    if (this.keyword || this.depth > 0 || isDecimalComma(line, index) || startsLevel(line, index + 1)) return false;
    if (isKeyword(line[index + 1], 'for') || (this.hasFor && inOfBinding(line, index + 1))) return false;
    // The names of `0 <= x, y <= 9` are one list.
    const listsNames = this.relation >= 0 && this.tokens.length - this.relation > 2 && this.startsWithConstant();
    const insideList = listsNames && this.tokens.findLastIndex((token) => is(token, T.Relation)) === this.relation;
    const namesOnly = (): boolean =>
      outsideIndices(this.tokens.slice(this.relation + 1)).every((t) => isName(t) || is(t, T.Comma));
    return this.hasTilde || (this.relation >= 0 && !(insideList && namesOnly() && isName(line[index + 1])));
  }

  private isScalar(token: Token): boolean {
    return this.vocabulary.scalars.has(nameOf(token)) || namesInfinity(wordOf(token));
  }

  private startsWithConstant(): boolean {
    const side = outsideIndices(this.tokens.slice(labelLength(this.tokens), this.relation));
    return side.every((token) => !isName(token) || this.isScalar(token));
  }

  /** Whether the next line goes on with this statement. One that reads as a statement of its own does not. */
  continuesWith(line: Token[], following: Token[] | undefined): boolean {
    const last = this.tokens.at(-1)!;
    if (is(line[0], T.TableRow)) return this.kind === 'table';
    if (is(last, T.Semicolon) || is(last, T.Period) || is(last, T.EquationNumber) || is(line[0], T.EquationNumber))
      return false;
    const onlyKeyword = this.keyword === 'objective' && this.tokens.length === 1;
    if (isLabelled(line)) return onlyKeyword && !relates(line);
    const dangling = onlyKeyword || this.depth > 0 || OPERATORS.has(last.tokenType) || last === this.endOfSum;
    switch (this.kind) {
      case 'objective': {
        if (onlyKeyword && isName(line[0]) && line[1]?.image === '=' && !relates(line.slice(2))) return true;
        return !relates(line) && (dangling || (isSign(line[0]) && !this.startsConstraint(line, following)));
      }
      case 'candidate':
      case 'free':
      case 'integer':
        return (dangling || is(last, T.Comma)) && this.listGoesOn(line);
      case 'set':
      case 'var':
      case 'expand':
        return (is(last, T.Comma) || (dangling && !is(last, T.Times))) && !relates(line);
      case 'table':
        return false;
      case 'let':
        if (relates(line) || dangling) return !relates(line);
        return (
          isSign(line[0]) && !this.hasFor && this.holdsMoreThanScalars() && !this.startsConstraint(line, following)
        );
      case 'range':
      case 'cells':
      case 'cost':
      case 'limit':
        return !relates(line) && (dangling || this.startsOption(line, following));
      case 'constraint':
        if (this.relation < 0) return this.constraintGoesOn(line, dangling);
        if (startsLevel(line, 0)) return true;
        if (is(line[0], T.Relation)) return true;
        return dangling && !holds(line, T.Tilde) && (!holds(line, T.Relation) || this.startsWithConstant());
      default:
        return dangling && !relates(line);
    }
  }

  private startsConstraint(line: Token[], following: Token[] | undefined): boolean {
    if (!following) return false;
    const dangles = OPERATORS.has(line.at(-1)!.tokenType);
    return dangles ? relates(following) && !isLabelled(following) : is(following[0], T.Relation);
  }

  /** A `let` of that kind is as long as an objective, and goes on as one does. */
  private holdsMoreThanScalars(): boolean {
    const isOther = (token: Token): boolean =>
      isName(token) && !this.isScalar(token) && !FUNCTION_NAMES.includes(wordOf(token));
    return this.tokens.some((token, at) => at > 1 && isOther(token));
  }

  /** Whether a line is `with necessity …` or `together …`, and no product that starts a constraint. */
  private startsOption(line: Token[], following: Token[] | undefined): boolean {
    const [first, second] = line;
    if (line.slice(0, 2).some((token) => this.isScalar(token))) return false;
    if (wordOf(first) !== 'together') return startsLevel(line, 0);
    return second ? isName(second) || isKeyword(second, 'for') : !following || isName(following[0]);
  }

  private constraintGoesOn(line: Token[], dangling: boolean): boolean {
    const last = this.tokens.at(-1)!;
    if (holds(line, T.Tilde) && this.tokens.some((token) => is(token, T.Colon) || this.vocabulary.isVariable(token)))
      return false;
    if (dangling || is(last, T.Comma)) return true;
    // Two terms side by side, with no sign between them, are a half-typed line and the next one.
    if (is(line[0], T.Number)) return false;
    const factor = is(last, T.CloseSquare) ? (outsideIndices(this.tokens).at(-1) ?? last) : last;
    const startsTerm = isName(line[0]) || is(line[0], T.Open) || is(line[0], T.Sum) || is(line[0], T.If);
    return !startsTerm || !isName(factor) || this.isScalar(factor);
  }

  private listGoesOn(line: Token[]): boolean {
    if (this.kind !== 'candidate' || wordOf(this.tokens[3]) === 'basis') return !relates(line);
    const last = this.tokens.at(-1);
    if (!is(last, T.Comma) && !is(last, T.Colon)) return !relates(line) || holds(line, T.Comma);
    return (
      (isName(line[0]) && outsideIndices(line)[1]?.image === '=') || (wordOf(line[0]) === 'basis' && !relates(line))
    );
  }
}

/** Cuts a text into statements. A half-typed line ends where the next statement plainly starts. */
export function splitClauses(text: string): { clauses: Clause[]; comments: Token[] } {
  const { tokens, comments } = lex(text);
  let lines = splitLines(tokens);
  const scalars = scalarsOf(lines);
  const joined = tagDomains(tokens, scalars);
  if (joined !== tokens) lines = splitLines(joined);
  const vocabulary = vocabularyOf(lines, scalars);
  const clauses: Clause[] = [];
  let draft: OpenClause | undefined;
  let [seenHeading, seenObjective] = [false, false];
  const close = (): void => {
    if (draft) clauses.push(tagRoles({ kind: draft.kind, tokens: draft.tokens }, vocabulary));
    draft = undefined;
  };
  lines.forEach((whole, index) => {
    const goesOn = (line: Token[]): boolean => draft?.continuesWith(line, lines[index + 1]) ?? false;
    const operand = whole.length === 1 && isName(whole[0]) && vocabulary.usedAsName(whole[0]) && goesOn(whole);
    const heading = operand ? 0 : headingLength(whole, vocabulary, seenHeading);
    if (heading > 0) {
      close();
      seenHeading = true;
      const words = whole.slice(0, heading);
      for (const word of words) if (isName(word)) retag(word, T.Keyword);
      clauses.push({ kind: 'heading', tokens: words });
    }
    const line = heading > 0 ? whole.slice(heading) : whole;
    if (line.length === 0) return;
    // Inside a shape, `max(0, 1 - r)` on a line of its own is a call.
    const call = draft?.kind === 'shape' && is(line[1], T.Open) && goesOn(line);
    let keyword = call || operand ? undefined : keywordKind(line, vocabulary, seenObjective);
    seenObjective ||= keyword === 'objective';
    if (keyword || !goesOn(line)) close();
    for (let taken = 0; taken < line.length; keyword = undefined) {
      if (taken > 0) close();
      draft ??= new OpenClause(keyword, vocabulary);
      taken = draft.take(line, taken);
    }
  });
  close();
  return { clauses, comments };
}
