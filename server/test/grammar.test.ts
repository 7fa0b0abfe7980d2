import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { describe, expect, it } from 'vitest';
import { SourceText } from '../src/editor/source';
import { is, T } from '../src/syntax/tokens';
import { sample, sampleNames } from './support/analyse';

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () =>
    JSON.parse(readFileSync(`${import.meta.dirname}/../../syntaxes/flp.tmLanguage.json`, 'utf8')),
}).loadGrammar('source.flp');

/** The pieces of a text that have a scope. */
function scoped(text, scope) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap(({ startIndex, endIndex, scopes }) =>
      scopes.at(-1).startsWith(scope) ? line.slice(startIndex, endIndex).trim() : [],
    );
  });
}

const INDEXED = `set T = 1..6
table R from "r.xlsx" sheet "S" by plant, city
var ship[R], x[T]
var open[R] binary, bin, crews int # whole
var binary
integer trucks, x[t] for t in T
bin y
relax integers
import "m.mod" data "a.dat", "b.dat" relaxed
need[t]: sum((p, c) in R if not (p = c) and d[p, c] < 9 or c != a) ship[p, c] >= 1 for t in T if t > 1
d[p, c] ~ ± 20% together as toll with necessity 0.8 for (p, c) in R
table U from "u.xlsx" range "B3:E" numbered if year = 2030 and a in T default inf
set N = columns of U from a to b
set D = p for (p, c) in R if d[p, c] > max(t in T) e[t]
flow: (if t > 1 and t in T then x[t - 1] else 4) >= 1 for t in T
cells "B3:D3" ~ ± 10% together as fuel
expand total, spend*
accept loss 1% to 3%`;

describe('the TextMate grammar', () => {
  it.each([
    ['new words', INDEXED],
    [
      'names that look like them',
      'max set + table + var\nsum + for + in + together <= expand\nbinary + integer + relax <= int\ndata + from + to <= 1\ncells + if + then + else + range <= 1',
    ],
    ...sampleNames.map((name) => [name, sample(name)]),
  ])('finds the keywords that the parser finds: %s', (_, text) => {
    const parsed = new SourceText(text).clauses
      .flatMap(({ tokens }) => tokens)
      .filter((token) => (is(token, T.Keyword) || is(token, T.Sum) || is(token, T.If)) && token.image !== ',');
    expect(scoped(text, 'keyword.control').flatMap((words) => words.split(' '))).toEqual(
      parsed.map(({ image }) => image),
    );
  });

  it('reads the cells of a table as data', () => {
    const text = 'table T\n  | for | No #2 | $1,200.50 | 12% | # why';
    expect(scoped(text, 'string')).toEqual(['for', 'No #2']);
    expect(scoped(text, 'constant.numeric')).toEqual(['$1,200.50', '12%']);
    expect(scoped(text, 'comment')).toEqual(['# why']);
  });
});
