import { EOF, type IToken } from 'chevrotain';
import type { SourceFile } from '../../../algebra/fault';
import { quote } from '../../../syntax/quote';
import { faultIn } from '../fault';
import { GmplGrammar } from './grammar';
import { ModelLexer, startsStatement, tokenSpan } from './tokens';
import type { ModelSection } from './tree';

// Built on first use, so that other models do not wait for them.
let lexer: ModelLexer | undefined;
let grammar: GmplGrammar | undefined;

function declaredNames(tokens: IToken[]): Set<string> {
  const declares = (at: number): boolean =>
    /^(set|param)$/.test(tokens[at - 1]?.image) && startsStatement(tokens, at - 1);
  return new Set(tokens.filter((_, at) => declares(at)).map(({ image }) => image));
}

/** Reads the model section as far as `solve`. Throws a `Fault`. */
export function parseModel(file: SourceFile): ModelSection {
  lexer ??= new ModelLexer();
  grammar ??= new GmplGrammar(lexer.vocabulary);
  const { tokens, dataStart } = lexer.tokenize(file);
  const solve = tokens.findIndex(({ image }, at) => image === 'solve' && startsStatement(tokens, at));
  const afterSolve = declaredNames(solve < 0 ? [] : tokens.splice(solve));
  const statements = grammar.read(file, tokens);
  const [error] = grammar.errors;
  grammar.input = [];
  if (!error) return { statements, afterSolve, dataStart };
  const { token, message: wanted } = error;
  if (token.tokenType === EOF) throw faultIn(file, tokenSpan(tokens.at(-1)!), `Expected ${wanted} after this.`);
  throw faultIn(file, tokenSpan(token), `Expected ${wanted} here, but found ${quote(token.image)}.`);
}
