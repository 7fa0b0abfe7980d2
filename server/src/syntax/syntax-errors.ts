import type { IRecognitionException } from 'chevrotain';
import { isDecimalComma, type Clause } from './clauses';
import { replaceFix, type Problems } from './diagnostic';
import { numberOf } from './expression-grammar';
import { MAX_NESTING } from './limits';
import { Nesting } from './nesting';
import { quote } from './quote';
import { is, isKeyword, isName, T, tokenSpan, wordOf, type Token } from './tokens';

const WANTED: Record<string, string> = {
  Open: "'('",
  Close: "')'",
  CloseSquare: "']'",
  Colon: "':'",
  Dots: "'..'",
  Tilde: "'~'",
  Quoted: 'a file name in double quotes',
  'rule:atom': 'a number or a name',
  'rule:identifier': 'a name',
  'rule:equals': "'='",
  'rule:constraint': "'<=', '>=' or '='",
  'rule:uncertain': 'a range, such as [1, 3], 2 ± 1 or tri(1, 2, 4),',
  'rule:pattern': "a variable's name, or a pattern such as *",
  'rule:index': 'an index',
  'rule:tuple': 'a member or an index',
  'rule:inWord': "'in'",
  'rule:setName': "one set's name, or a range such as 1..6,",
  'rule:comparison': "a comparison, or 'in',",
  'rule:choice': "'then'",
  'rule:header': "a column's name",
  'rule:negation': 'a condition',
  'rule:candidate': "values such as 'x = 1', or 'basis' and its names,",
};

const quoted = (token: Token): string => quote(token.image);

const CHARACTER_HINTS: Record<string, string> = {
  '\\': " A comment starts with '#'.",
  '{': " Write 'set T = 1, 2' and 'sum(t in T)'.",
  '|': " Each row of a table starts its line with '|'.",
};

function reportUnknown(token: Token, problems: Problems): void {
  const code = token.image.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  const shown = /[\p{C}\p{Z}]/u.test(token.image) ? `U+${code}` : `'${token.image}' (U+${code})`;
  const message = /["“]/.test(token.image)
    ? 'This quote is not closed on its line.'
    : `The character ${shown} has no meaning here.${CHARACTER_HINTS[token.image] ?? ''}`;
  problems.error('unknown-character', tokenSpan(token), message);
}

function reportDecimalComma(before: Token, after: Token, problems: Problems): void {
  const [span, decimal] = [tokenSpan(before, after), `${before.image}.${after.image}`];
  const grouped = after.image.length === 3 ? `, or ${before.image}${after.image} if it groups thousands` : '';
  const message = `A decimal comma is ambiguous, as commas separate items. Write ${decimal}${grouped}.`;
  problems.error('decimal-comma', span, message, [replaceFix(`Write ${decimal}`, span, decimal)]);
}

function reportEquationNumber(token: Token, problems: Problems): void {
  const message = `${quoted(token)} is ambiguous: make it a comment if it numbers the formula, or put '*' before it if it is a factor.`;
  problems.error('equation-number', tokenSpan(token), message, [
    replaceFix('Make it a comment', tokenSpan(token), `# ${token.image}`),
  ]);
}

/** `(2) x <= 3` is a product, but it may have been meant as a numbered formula. */
function warnOfLeadingNumber({ kind, tokens }: Clause, problems: Problems): void {
  const isNumbered =
    is(tokens[0], T.Open) && /^\d+$/.test(tokens[1]?.image) && is(tokens[2], T.Close) && isName(tokens[3]);
  if (kind !== 'constraint' || !isNumbered || tokens.slice(3).some((token) => is(token, T.Open))) return;
  const [span, label] = [tokenSpan(tokens[0], tokens[2]), `row_${tokens[1].image}:`];
  const message = 'This is read as a factor. If it numbers the formula, make it a label.';
  problems.warning('equation-number', span, message, [replaceFix(`Write ${label}`, span, label)]);
}

/** Reports what is wrong with single tokens. False when the statement is not worth parsing. */
export function checkTokens(clause: Clause, problems: Problems): boolean {
  const { tokens } = clause;
  warnOfLeadingNumber(clause, problems);
  const errorsBefore = problems.errorCount;
  const nesting = new Nesting();
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1];
    nesting.pass(tokens, index);
    if (nesting.depth > MAX_NESTING) {
      problems.error('too-deep', tokenSpan(token), `Brackets and sums nest more than ${MAX_NESTING} deep here.`);
      break;
    }
    if (is(token, T.EquationNumber)) reportEquationNumber(token, problems);
    if (is(token, T.Unknown)) {
      reportUnknown(token, problems);
      break;
    }
    if (!nesting.isInList && clause.kind !== 'set' && isDecimalComma(tokens, index))
      reportDecimalComma(before, tokens[index + 1], problems);
    if (is(token, T.Number) && numberOf(token) === undefined) {
      problems.error('number-range', tokenSpan(token), `${quoted(token)} is too large or too small to compute with.`);
    }
    if (is(token, T.Relation) && (token.image === '<' || token.image === '>')) {
      const [span, weak] = [tokenSpan(token), `${token.image}=`];
      const message = `A linear program has no strict inequalities: this is read as '${weak}'.`;
      problems.warning('strict-relation', span, message, [replaceFix(`Write ${weak}`, span, weak)]);
    }
  }
  return problems.errorCount === errorsBefore;
}

function hintFor({ kind, tokens }: Clause, index: number): string {
  const [before, token] = [tokens[index - 1], tokens[index]];
  if (is(token, T.Relation) && kind === 'objective') return ' An objective has no relation.';
  if (is(token, T.Number) && is(before, T.Number)) return ' Write a number with no spaces or marks between thousands.';
  if (is(token, T.Number)) return ' An operator is missing, or the number belongs before the name.';
  if (is(token, T.OpenSquare) && is(before, T.CloseSquare)) return ' Indices share one bracket: x[i, j].';
  if (is(token, T.TableRow)) return " The rows of a table follow a line such as 'table FOODS'.";
  if (is(token, T.Relation) && kind === 'integer') return ' A bound has a line of its own.';
  if (isName(token) && kind === 'integer') return ' Commas separate the variables.';
  if (is(token, T.Relation) && kind === 'var') return ' A bound has a line of its own: x[t] <= 9 for t in T.';
  if (isKeyword(token, 'for'))
    return " It can end a row, a bound, 'free', 'integer', 'binary', 'let', 'set' or a '~' line. A sum reads 'sum(t in T) x[t]'.";
  if (wordOf(token) === 'if')
    return " A condition follows the sets of a 'for' or a 'sum', or stands in 'if … then … else …'.";
  if (kind === 'set' && index > 3)
    return ' Commas separate members, and one with a space or a sign needs double quotes.';
  if (is(token, T.Divide) && is(tokens[index + 1], T.Divide)) return " A comment starts with '#'.";
  if (is(token, T.Percent)) return " A percentage can stand only on the right of '~'.";
  if (is(token, T.Semicolon)) return ' Commas separate the numbers, and decimals take a point.';
  if (is(token, T.PlusMinus)) return " Give the uncertain number a name on a line of its own: 'c ~ 5 ± 1'.";
  return '';
}

export function reportParseError(clause: Clause, error: IRecognitionException, problems: Problems): void {
  const index = clause.tokens.indexOf(error.token);
  const wanted = WANTED[error.message];
  if (index < 0) {
    // Something is missing at the end: the last token is the place that the user can see.
    const last = clause.tokens.at(-1)!;
    problems.error('syntax', tokenSpan(last), `Expected ${wanted ?? 'more'} after ${quoted(last)}.`);
    return;
  }
  const found = quoted(error.token);
  const message = wanted ? `Expected ${wanted} but found ${found}.` : `${found} does not belong here.`;
  problems.error('syntax', tokenSpan(error.token), message + hintFor(clause, index));
}
