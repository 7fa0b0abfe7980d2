import type { Clause } from '../syntax/clauses';
import type { Span } from '../syntax/diagnostic';
import { declaredTokens } from '../syntax/parse';
import { is, isKeyword, isName, nameOf, T, tokenSpan, type Token } from '../syntax/tokens';
import { givesRanges } from '../syntax/tree';
import { binderAt, bindersOf, type Binder } from './binders';
import { factorToken, inlineRows, keyTokens, type Declarations } from './declarations';
import { argumentAt, FIRST_SHAPE_ARGUMENT, Places, tokensOf } from './places';

/**
 * A `constant` is whatever a `let` names. A `parameter` is a table's column or an imported model's parameter.
 * An `argument` is the r of a shape.
 */
export type Role =
  | 'variable'
  | 'coefficient'
  | 'constant'
  | 'parameter'
  | 'set'
  | 'member'
  | 'index'
  | 'shape'
  | 'argument'
  | 'row'
  | 'candidate';

/** A name in the text. It is found from tokens alone, so also in a statement that does not parse. */
export interface Occurrence extends Span {
  name: string;
  role: Role;
  defines: boolean;
  clause: Clause;
  binder?: Binder;
  /** It is a cell of an inline table, where a name has no quotes. */
  inCell?: boolean;
}

export const isSameSymbol = (a: Occurrence, b: Occurrence): boolean =>
  a.name === b.name && a.role === b.role && a.binder === b.binder && (a.role !== 'argument' || a.clause === b.clause);

export const namesBasis = ({ kind, tokens }: Clause): boolean => kind === 'candidate' && is(tokens[3], T.Keyword);

/** The names in the `if` and the `default` of a table. */
function optionOccurrences(clause: Clause, declared: Declarations): Occurrence[] {
  const { tokens } = clause;
  let [phrase, lastColumn]: (string | undefined)[] = [];
  return tokens.flatMap((token, at): Occurrence[] => {
    if (is(token, T.Keyword)) lastColumn = undefined;
    if (is(token, T.Keyword) && !/^(?:and|or|not|in)$/i.test(token.image)) phrase = token.image.toLowerCase();
    if (!isName(token) || (phrase !== 'if' && phrase !== 'default')) return [];
    const name = nameOf(token);
    const column = phrase === 'if' || is(tokens[at + 1], T.OpenSquare) ? declared.columnOf(name) : undefined;
    const isColumn = column !== undefined && !(lastColumn && (column === lastColumn || is(token, T.Quoted)));
    lastColumn ??= column;
    const isConstant = is(token, T.Name) && declared.constants.has(name);
    const role = isKeyword(tokens[at - 1], 'in') ? 'set' : isColumn ? 'parameter' : isConstant ? 'constant' : 'member';
    return [{ ...tokenSpan(token), name: role === 'parameter' ? column! : name, role, defines: false, clause }];
  });
}

function tableOccurrences(clause: Clause, declared: Declarations): Occurrence[] {
  const [header = [], ...rows] = inlineRows(clause);
  const keys = keyTokens(clause);
  const keyNames = keys.map((token) => declared.columnOf(nameOf(token)) ?? nameOf(token));
  const isKey = header.map(({ text }, column) => (keys.length > 0 ? keyNames.includes(text) : column === 0));
  const found = (span: Span, name: string, role: Role, defines: boolean, inCell = true): Occurrence[] =>
    name === '' ? [] : [{ start: span.start, end: span.end, name, role, defines, clause, inCell }];
  return [
    ...declaredTokens(clause).flatMap((token) => found(tokenSpan(token), nameOf(token), 'set', true, false)),
    ...keys.flatMap((token, at) => found(tokenSpan(token), keyNames[at], 'parameter', false, false)),
    ...optionOccurrences(clause, declared),
    ...header.flatMap((cell) => found(cell, cell.text, 'parameter', true)),
    ...rows.flatMap((cells) =>
      cells.flatMap((cell, at) => (/^[\p{L}_]/u.test(cell.text) ? found(cell, cell.text, 'member', isKey[at]) : [])),
    ),
  ];
}

function clauseOccurrences(clause: Clause, declared: Declarations): Occurrence[] {
  const { kind } = clause;
  const tokens = tokensOf(clause);
  const [binders, places] = [bindersOf(tokens), new Places()];
  const defined = new Set([...declaredTokens(clause), factorToken(clause)]);

  function meaningOf(token: Token, at: number, name: string): Partial<Occurrence> & { role: Role } {
    const hasIndex = is(tokens[at + 1], T.OpenSquare);
    if (is(token, T.Label)) return { role: 'row', defines: true };
    if (at === 1 && (kind === 'shape' || kind === 'candidate')) return { role: kind, defines: true };
    if (kind === 'shape' && isName(tokens[3]) && name === nameOf(tokens[3]))
      return { role: 'argument', defines: at === 3 };
    const binder = is(token, T.Name) && !hasIndex ? binderAt(binders, at, name) : undefined;
    if (binder) return { role: 'index', binder, defines: binder.token === token };
    if (kind === 'set' && isKeyword(tokens[3], 'columns') && at > 3)
      return at === 5 ? { role: 'set' } : { role: 'parameter', name: declared.columnOf(name) ?? name };
    const index = places.index;
    if (kind === 'limit' && !index && !tokens.slice(0, at).some((one) => is(one, T.Tilde))) return { role: 'row' };
    const namesSet = isKeyword(tokens[at - 1], 'in') || (kind === 'var' && index !== undefined);
    const isBare = is(token, T.Name) || hasIndex;
    if (declared.constants.has(name) && (isBare || !places.takesMembers))
      return { role: 'constant', defines: kind === 'let' && at === 1 };
    if (namesSet || (declared.sets.has(name) && (hasIndex || (kind === 'set' && at === 1))))
      return { role: 'set', defines: kind === 'set' && at === 1 };
    const namesColumn =
      index && index.position > 0 && declared.sets.has(nameOf(index.base)) && is(tokens[at + 1], T.CloseSquare);
    const isColumn = hasIndex || namesColumn === true || defined.has(token);
    const isMemberPlace = !hasIndex && (places.takesMembers || kind === 'set');
    const parameter = declared.variables.has(name) && !isMemberPlace ? undefined : declared.parameterOf(name, isColumn);
    if (parameter !== undefined && (isBare || namesColumn || !isMemberPlace))
      return { role: 'parameter', name: parameter };
    if (isMemberPlace) return { role: 'member', defines: kind === 'set' && !places.takesMembers };
    const isLateArgument = givesRanges(kind) && is(tokens[at - 1], T.Comma);
    if (isLateArgument && (argumentAt(tokens.slice(0, at))?.index ?? 0) >= FIRST_SHAPE_ARGUMENT)
      return { role: 'shape' };
    const isCoefficient = declared.uncertain.has(name) && !declared.variables.has(name);
    return { role: isCoefficient ? 'coefficient' : 'variable', defines: defined.has(token) };
  }

  const occurrences: Occurrence[] = [];
  const tilde = kind === 'cells' ? tokens.findIndex((token) => is(token, T.Tilde)) : -1;
  tokens.forEach((token, at) => {
    places.step(token, tokens[at - 1]);
    const isLabel = is(token, T.Label) && kind === 'constraint';
    if (!isName(token) && !isLabel && !(is(token, T.Pattern) && !token.image.includes('*'))) return;
    if (kind === 'cells' && (tilde < 0 || at < tilde)) return;
    const name = nameOf(token);
    const { start, end } = tokenSpan(token);
    occurrences.push({ start, end, name, clause, defines: false, ...meaningOf(token, at, name) });
  });
  return occurrences;
}

export function findOccurrences(clauses: Clause[], declared: Declarations): Occurrence[] {
  const occurrences = clauses.flatMap((clause) =>
    clause.kind === 'import' ? [] : (clause.kind === 'table' ? tableOccurrences : clauseOccurrences)(clause, declared),
  );
  // In a basis, a name is a row's slack unless a variable has that name.
  const inBasis = occurrences.filter(
    ({ clause, role, name }) => role === 'variable' && declared.rows.has(name) && namesBasis(clause),
  );
  const variables = new Set(
    inBasis.length > 0
      ? occurrences.flatMap(({ role, clause, name }) => (role === 'variable' && !namesBasis(clause) ? name : []))
      : [],
  );
  for (const occurrence of inBasis) if (!variables.has(occurrence.name)) occurrence.role = 'row';
  return occurrences;
}
