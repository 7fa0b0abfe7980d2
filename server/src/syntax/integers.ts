import { replaceFix, type Fix } from './diagnostic';
import { endOf, is, isKeyword, isName, T, tokenSpan, wordOf, type Token } from './tokens';
import type { Wholeness } from './tree';

export const INTEGER_WORDS = ['int', 'integer', 'integers', 'general', 'generals', 'bin', 'binary', 'binaries'];

export const wholenessOf = ({ image }: Token): Wholeness => (/^b/i.test(image) ? 'binary' : 'integer');

/** The place of the `in` of `in {0, 1}`, or -1. */
export const zeroOneAt = (tokens: Token[]): number =>
  tokens.findIndex(
    ({ image }, at) =>
      tokens[at + 1]?.image === '{' &&
      /^(in|∈)\{0,1\}$/i.test(
        image +
          tokens
            .slice(at + 1, at + 6)
            .map((token) => token.image)
            .join(''),
      ),
  );

/** Writes `binary open[s]` for `open[s] in {0, 1}`, which may have a label, and `var open[S] binary` in a `var` line. */
export function binaryFix(tokens: Token[], at: number): Fix {
  const [title, set] = ["Write 'binary'", { start: endOf(tokens[at - 1]), end: endOf(tokens[at + 5]) }];
  if (isKeyword(tokens[0], 'var')) return replaceFix(title, set, ' binary');
  const first = tokens.slice(0, at).findIndex((token) => is(token, T.Colon)) + 1;
  const edits = [{ span: { start: tokens[0].startOffset, end: tokens[first].startOffset }, text: 'binary ' }];
  // With no `for`, an index of one letter stands for every member.
  const open = tokens.findLastIndex((token, place) => place < at && is(token, T.OpenSquare));
  const isIndex = (token: Token): boolean => is(token, T.Comma) || (isName(token) && wordOf(token).length === 1);
  const isWhole = open === first + 1 && !tokens[at + 6] && tokens.slice(open + 1, at - 1).every(isIndex);
  return { title, edits: [...edits, { span: isWhole ? { ...tokenSpan(tokens[open]), end: set.end } : set, text: '' }] };
}
