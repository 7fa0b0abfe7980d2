import type { SourceSpan } from '../../algebra/fault';
import { quote } from '../../syntax/quote';

const COMMENTS_AND_TEXTS = /#.*|\/\*[^]*?\*\/|'.*?'|".*?"/g;
const COMMANDS =
  'option|let|reset|model|include|commands|fix|unfix|drop|restore|repeat|problem|suffix|node|arc|print|expand|read|if|function';
const SIGNS = new RegExp(
  [
    String.raw`(?<=(?:^|[;}])\s*)(?:${COMMANDS})\b(?!\s*(?:\{[^}]*\}\s*)?:)|(?<=(?:^|;)\s*)data(?=\s+[\w.])`,
    String.raw`\b(?:ordered|circular|complements|interval|coeff|obj(?=\s+\w+\s+[\w-]))\b(?!\s*[:[{])`,
    String.raw`\b(?:first|last|prevw?|nextw?|ord0?|member|a?(?:sin|cos|tan)h|asin|acos|sprintf|precision)(?=\s*\()`,
    String.raw`\b(?:union|inter)(?=\s*\{[^}]*\}\s*\w+\[)|<<|==>`,
    String.raw`(?<=(?:^|;)\s*(?:set|param)\s+\w+\s*(?:\{[^}]*\})?\s*)=|(?<=(?:^|;)\s*var\b[^;]*):=|(?<=(?:^|;)\s*var\s+\w+\s*(?:\{[^}]*\})?\s*)=`,
  ].join('|'),
);
const STATEMENT_REACH = 2000;

/** Sentences to add to an error, if the statement that it stands in has something that only AMPL knows. */
export function amplHint({ file, start }: SourceSpan): string {
  if (!file) return '';
  const bare = (from: number, to: number): string =>
    file.text.slice(Math.max(0, from), to).replace(COMMENTS_AND_TEXTS, ' ');
  const statement =
    bare(start - STATEMENT_REACH, start)
      .split(';')
      .at(-1)! + bare(start, start + STATEMENT_REACH).split(';')[0];
  const sign = SIGNS.exec(statement.replace(/\s+/g, ' '))?.[0];
  if (!sign) return '';
  return ` This ${quote(sign)} is AMPL, of which MathProg is only a part. Rewrite it, or have AMPL write an MPS file with 'write mplan;' and import that.`;
}
