import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import { is, T } from '../syntax/tokens';
import type { Occurrence } from './occurrences';
import type { Known, SourceText } from './source';

/** Standard types, so that any editor colours them. package.json maps the modifiers to colours in VS Code. */
export const LEGEND = {
  tokenTypes: [
    'variable',
    'typeParameter',
    'enumMember',
    'function',
    'parameter',
    'label',
    'keyword',
    'type',
    'property',
    'string',
  ],
  tokenModifiers: ['basic', 'nonbasic'],
};

/** Beyond this many characters, sending the tokens would hold up typing. The grammar's colours remain. */
const LONGEST_TEXT = 1_000_000;

const TYPES: Record<Occurrence['role'], string> = {
  variable: 'variable',
  coefficient: 'typeParameter',
  constant: 'enumMember',
  shape: 'function',
  argument: 'parameter',
  index: 'parameter',
  parameter: 'property',
  set: 'type',
  member: 'string',
  row: 'label',
  candidate: 'label',
};

export function semanticTokens(source: SourceText, known?: Known): SemanticTokens {
  if (source.text.length > LONGEST_TEXT) return { data: [] };
  const analysis = known?.stale === false ? known.analysis : undefined;
  const basic = new Set(analysis?.plans[0]?.basis);
  const hasBasis = analysis?.plans[0]?.kind !== 'integer';
  const solved = new Set(hasBasis ? analysis?.variables.map(({ name }) => name) : []);
  const names = source.occurrences.map(({ start, end, role, name }) => {
    const modifiers = role !== 'variable' || !solved.has(name) ? 0 : basic.has(name) ? 1 : 2;
    const isPrice = (role === 'parameter' || role === 'constant') && source.declared.uncertain.has(name);
    return { start, length: end - start, type: TYPES[isPrice ? 'coefficient' : role], modifiers };
  });
  const keywords = source.clauses.flatMap(({ tokens }) =>
    tokens.filter((token) => is(token, T.Sum) || is(token, T.If) || (is(token, T.Keyword) && token.image !== ',')),
  );
  const all = names.concat(
    keywords.map(({ startOffset, image }) => ({
      start: startOffset,
      length: image.length,
      type: 'keyword',
      modifiers: 0,
    })),
  );
  const builder = new SemanticTokensBuilder();
  for (const { start, length, type, modifiers } of all.sort((a, b) => a.start - b.start)) {
    const { line, character } = source.lines.positionAt(start);
    builder.push(line, character, length, LEGEND.tokenTypes.indexOf(type), modifiers);
  }
  return { data: builder.build().data };
}
