import { afterBrackets } from './domain-words';
import { INTEGER_WORDS, zeroOneAt } from './integers';
import { adjacent, is, isName, isSign, nameOf, T, wordOf, type Token } from './tokens';
import type { ClauseKind } from './tree';

export const FUNCTION_NAMES = ['min', 'max', 'abs', 'exp', 'log', 'sqrt'];

export const namesInfinity = (word: string): boolean => /^inf(inity)?$/i.test(word);

const SENSE = /^(min|max)(imi[sz]e)?$/;
const DECLARATIONS = ['set', 'table', 'var', 'expand', 'accept'] as const;

/** What the whole text says about a word, where its own line does not tell a keyword from a name. */
export interface Vocabulary {
  /** Constants and uncertain coefficients: the names that may stand before a variable. */
  scalars: Set<string>;
  /** Whether a name stands with indices somewhere, as a table's may on the left of `~`. */
  takesIndices(token: Token): boolean;
  /** Whether the first word of a line also stands further inside some line, as a variable would. */
  usedAsName(token: Token): boolean;
  /** Whether a name that is no scalar ends a term on the left of some relation. */
  isVariable(token: Token): boolean;
  startsLimitLine(line: Token[]): boolean;
}

export const holds = (line: Token[], type: Token['tokenType']): boolean => line.some((token) => is(token, type));

/** The tokens that stand outside all square brackets. */
export function outsideIndices(tokens: Token[]): Token[] {
  let depth = 0;
  return tokens.filter((token) => {
    if (is(token, T.OpenSquare)) depth++;
    return is(token, T.CloseSquare) ? depth-- < 0 : depth <= 0;
  });
}

/** How many tokens at the start of a line are a label, `need:` or `need[n]:`. */
export function labelLength(line: Token[]): number {
  const colon = is(line[1], T.OpenSquare) ? (afterBrackets(line, 1) ?? 1) : 1;
  return isName(line[0]) && is(line[colon], T.Colon) ? colon + 1 : 0;
}

/** The names that `let` and `~` lines give a value. */
export function scalarsOf(lines: Token[][]): Set<string> {
  const constants = new Set(
    lines.flatMap(([first, name]) => (wordOf(first) === 'let' && isName(name) ? nameOf(name) : [])),
  );
  const [scalars, startsLimitLine] = [new Set(constants), limitLineTest(lines)];
  for (const line of lines) {
    const tilde = line.findIndex((token) => is(token, T.Tilde));
    if (tilde < 0 || startsCellsLine(line, constants) || startsCostLine(line) || startsLimitLine(line)) continue;
    const left = outsideIndices(line.slice(0, tilde));
    const sum = left.findIndex((token, at) => wordOf(token) === 'sum' && wordOf(left[at + 3]) === 'in');
    const hasSum = sum >= 0 && holds(line, T.OpenSquare);
    for (const token of hasSum ? left.slice(0, sum) : left) if (isName(token)) scalars.add(nameOf(token));
  }
  return scalars;
}

export function vocabularyOf(lines: Token[][], scalars: Set<string>): Vocabulary {
  const known = new Map<string, boolean>();
  const usedAsName = ({ image }: Token): boolean => {
    const inside = (line: Token[]): boolean => line.some((token, index) => index > 0 && token.image === image);
    if (!known.has(image)) known.set(image, lines.some(inside));
    return known.get(image)!;
  };
  let variables: Set<string> | undefined;
  const lastFactors = (line: Token[]): string[] => {
    const side = line.slice(
      0,
      Math.max(
        0,
        line.findIndex((token) => is(token, T.Relation)),
      ),
    );
    return side
      .filter((token, at) => isName(token) && (isSign(line[at + 1]) || is(line[at + 1], T.Relation)))
      .map(nameOf);
  };
  const isVariable = (token: Token): boolean =>
    isName(token) &&
    !scalars.has(nameOf(token)) &&
    (variables ??= new Set(lines.flatMap(lastFactors))).has(nameOf(token));
  let indexed: Set<string> | undefined;
  const indexedIn = (line: Token[]): string[] =>
    startsCostLine(line) ? [] : line.filter((_, at) => is(line[at + 1], T.OpenSquare)).map(({ image }) => image);
  const takesIndices = ({ image }: Token): boolean => (indexed ??= new Set(lines.flatMap(indexedIn))).has(image);
  return { scalars, takesIndices, usedAsName, isVariable, startsLimitLine: limitLineTest(lines) };
}

/** With a value for one of its first two words, the line starts with a product. */
function startsCellsLine(line: Token[], valued: Set<string>): boolean {
  const [first, second] = line;
  const isProduct = (): boolean => valued.has(first.image) || valued.has(nameOf(second)) || holds(line, T.Relation);
  return wordOf(first) === 'cells' && is(second, T.Quoted) && !isProduct();
}

/**
 * Where `limit` is a name too, `limit k ~ [1, 2]` is about a product. A range around a written value, or a pattern that
 * ends in `*`, can only be a `limit` line.
 */
function limitLineTest(lines: Token[][]): (line: Token[]) => boolean {
  const looksLikeOne = (line: Token[]): boolean =>
    startsPatternLine(line, 'limit') &&
    !adjacent(line[0], line[1]) &&
    [T.Name, T.Quoted, T.Number, T.Times].some((type) => is(line[1], type));
  const isBareIn = (line: Token[], { image }: Token): boolean =>
    line.some(
      (token, at) =>
        nameOf(token) === image &&
        !is(line[at + 1], T.OpenSquare) &&
        !is(line[at + 1], T.Colon) &&
        (at > 0 || !looksLikeOne(line)),
    );
  const isNameToo = new Map<string, boolean>();
  return (line) => {
    if (!looksLikeOne(line)) return false;
    const [[first], tilde] = [line, line.findIndex((token) => is(token, T.Tilde))];
    if (tilde >= 0 && (is(line[tilde - 1], T.Times) || is(line[tilde + 1], T.PlusMinus))) return true;
    if (!isNameToo.has(first.image))
      isNameToo.set(
        first.image,
        lines.some((other) => isBareIn(other, first)),
      );
    return !isNameToo.get(first.image);
  };
}

const startsCostLine = (line: Token[]): boolean => startsPatternLine(line, 'cost');

function startsPatternLine(line: Token[], word: string): boolean {
  const [first, second, third] = line;
  // `cost[f] ~ …` is about a parameter called `cost`.
  const namesParameter = is(second, T.OpenSquare) && adjacent(first, second);
  if (
    namesParameter ||
    wordOf(first) !== word ||
    !second ||
    isSign(second) ||
    is(second, T.Tilde) ||
    is(second, T.Divide)
  )
    return false;
  if (is(second, T.Times) && third && !adjacent(second, third) && !is(third, T.Tilde) && !is(third, T.Comma)) {
    return false;
  }
  return holds(line, T.Tilde) || (line.length === 2 && is(second, T.Times));
}

/** How many tokens at the start of a line are `subject to` or a heading like it. */
export function headingLength(line: Token[], vocabulary: Vocabulary, seenOne: boolean): number {
  const [first, second] = [wordOf(line[0]), wordOf(line[1])];
  const withColon = (length: number): number => length + (is(line[length], T.Colon) ? 1 : 0);
  if ((first === 'subject' && second === 'to') || (first === 'such' && second === 'that')) return withColon(2);
  if (first === 's' && is(line[1], T.Period) && wordOf(line[2]) === 't') {
    // In `s.t.3x` the last period belongs to the heading, but the lexer would take it for part of `.3`.
    const glued = adjacent(line[2], line[3]) && line[3].image.startsWith('.') && is(line[3], T.Number);
    if (glued)
      line.splice(
        3,
        1,
        { ...line[1], startOffset: line[3].startOffset },
        { ...line[3], image: line[3].image.slice(1), startOffset: line[3].startOffset + 1 },
      );
    return withColon(is(line[3], T.Period) ? 4 : 3);
  }
  if (!['st', 'end', 'bounds'].includes(first)) return 0;
  if (line.length === 1) return 1;
  if (first === 'bounds' && withColon(1) === line.length) return 2;
  if (first !== 'st' || seenOne || vocabulary.scalars.has(line[0].image)) return 0;
  if (is(line[1], T.Colon)) return 2;
  const startsTerm = isName(line[1]) || is(line[1], T.Number) || is(line[1], T.Open);
  return startsTerm || (isSign(line[1]) && !vocabulary.usedAsName(line[0])) ? 1 : 0;
}

/** Two names side by side are a product if one of them has a value, and so these words are no keywords then. */
function declarationKind(line: Token[], { scalars, takesIndices }: Vocabulary): ClauseKind | undefined {
  const [first, second, third] = line;
  const kind = DECLARATIONS.find((word) => word === wordOf(first));
  if (!kind || (kind === 'accept' && wordOf(second) !== 'loss')) return undefined;
  if (kind === 'accept' && (is(third, T.Number) || is(line.at(-1), T.Percent))) return kind;
  if (scalars.has(first.image) || ((kind === 'accept' || kind === 'expand') && holds(line, T.Relation)))
    return undefined;
  if (kind === 'expand' && is(second, T.Times)) return !third || adjacent(second, third) ? kind : undefined;
  return isName(second) && (!scalars.has(nameOf(second)) || takesIndices(second)) ? kind : undefined;
}

/** The kind of statement that a line starts, when a keyword at its start says so. */
export function keywordKind(line: Token[], vocabulary: Vocabulary, seenObjective: boolean): ClauseKind | undefined {
  const [first, second] = line;
  const word = wordOf(first);
  if (word === '') return undefined;
  if (startsCostLine(line)) return 'cost';
  if (vocabulary.startsLimitLine(line)) return 'limit';
  if (startsCellsLine(line, vocabulary.scalars)) return 'cells';
  const declaration = declarationKind(line, vocabulary);
  if (declaration) return declaration;
  if (zeroOneAt(line) > 0 && !holds(line, T.Relation)) return 'integer';
  const multiplies = vocabulary.scalars.has(first.image);
  if (SENSE.test(word)) {
    if (is(second, T.OpenSquare)) return undefined;
    if (
      seenObjective &&
      !isName(second) &&
      !is(second, T.Number) &&
      (is(second, T.Colon) || vocabulary.usedAsName(first))
    )
      return undefined;
    if (!holds(line, T.Relation) && !holds(line, T.Tilde)) return 'objective';
    const namesObjective = is(second, T.Colon) && isName(line[2]) && line[3]?.image === '=' && word.length > 3;
    return namesObjective || (!multiplies && (isName(second) || is(second, T.Number))) ? 'objective' : undefined;
  }
  const alone = !second && !vocabulary.usedAsName(first);
  if (word === 'candidate' && isName(second) && is(line[2], T.Colon)) return 'candidate';
  if (multiplies || !(alone || isName(second))) return undefined;
  if (INTEGER_WORDS.includes(word)) return 'integer';
  if (word === 'relax' && /^integers?$/.test(wordOf(second)) && !vocabulary.scalars.has(second.image)) return 'relax';
  return (['let', 'shape', 'candidate', 'import', 'free'] as const).find((keyword) => keyword === word);
}
