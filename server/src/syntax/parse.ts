import { splitClauses, type Clause } from './clauses';
import { Problems, type TextDiagnostic, type Span } from './diagnostic';
import { nameNode } from './expression-grammar';
import { Grammar } from './grammar';
import { binaryFix, zeroOneAt } from './integers';
import { outsideIndices } from './keywords';
import { MAX_MODEL_SIZE, sizeText } from './limits';
import { checkTokens, reportParseError } from './syntax-errors';
import { depthChange, adjacent, is, isName, T, tokenSpan, type Token } from './tokens';
import type { Statement } from './tree';

export interface SyntaxTree {
  statements: Statement[];
  diagnostics: TextDiagnostic[];
  /** Numbers such as `2e1`, with the variable that they could be taken to multiply. */
  exponents: { span: Span; name: string }[];
}

const grammar = new Grammar();

export const isClosingMark = (token: Token | undefined): boolean =>
  is(token, T.Comma) || is(token, T.Semicolon) || is(token, T.Period);

/** The names that a statement defines, even when it does not parse. */
export function declaredTokens({ kind, tokens }: Clause): Token[] {
  if (['let', 'shape', 'set', 'table'].includes(kind)) return tokens.slice(1, 2).filter(isName);
  if (kind === 'var') return outsideIndices(tokens).filter(isName);
  if (kind !== 'range') return [];
  const tilde = tokens.findIndex((token) => is(token, T.Tilde));
  return outsideIndices(tokens.slice(0, tilde)).filter(isName);
}

function parseClause(clause: Clause, problems: Problems): Statement | undefined {
  const { kind } = clause;
  const isClosed =
    isClosingMark(clause.tokens.at(-1)) && clause.tokens.reduce((depth, token) => depth + depthChange(token), 0) <= 0;
  const tokens = isClosed ? clause.tokens.slice(0, -1) : clause.tokens;
  if (kind === 'heading' || tokens.length === 0) return undefined;
  const span = tokenSpan(tokens[0], tokens.at(-1));
  const zeroOne = kind === 'integer' || kind === 'var' ? zeroOneAt(tokens) : -1;
  if (zeroOne > 0) {
    const [set, fix] = [tokenSpan(tokens[zeroOne], tokens[zeroOne + 5]), binaryFix(tokens, zeroOne)];
    problems.error('integer-variables', set, "A yes/no decision is declared with the word 'binary'.", [fix]);
  } else if (!problems.full && checkTokens(clause, problems)) {
    grammar.input = tokens;
    const statement = grammar[kind]();
    if (grammar.errors.length === 0) return statement;
    reportParseError({ kind, tokens }, grammar.errors[0], problems);
  }
  return { kind: 'broken', meant: kind, declared: declaredTokens(clause).map(nameNode), ...span };
}

function exponentsIn({ tokens }: Clause): SyntaxTree['exponents'] {
  return tokens.flatMap((token, index) => {
    const letter = is(token, T.Number) ? /[eE]\d*/.exec(token.image) : null;
    if (!letter) return [];
    const next = tokens[index + 1];
    const rest = letter[0].length > 1 && is(next, T.Name) && adjacent(token, next) ? next.image : '';
    return [{ span: tokenSpan(token), name: letter[0] + rest }];
  });
}

/** Always returns a tree: a statement with an error becomes a `broken` one, and the others are read as usual. */
export function parse(text: string, split: (text: string) => { clauses: Clause[] } = splitClauses): SyntaxTree {
  const problems = new Problems();
  if (text.length > MAX_MODEL_SIZE) {
    const message = `This model is larger than the limit of ${sizeText(MAX_MODEL_SIZE)}. Import it as an MPS file.`;
    problems.error('too-large', { start: 0, end: 1 }, message);
    return { statements: [], diagnostics: problems.list, exponents: [] };
  }
  const { clauses } = split(text);
  const statements = clauses.flatMap((clause) => parseClause(clause, problems) ?? []);
  grammar.input = [];
  return { statements, diagnostics: problems.list, exponents: clauses.flatMap(exponentsIn) };
}
