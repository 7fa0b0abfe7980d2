import { Lexer } from 'chevrotain';
import { expect, it } from 'vitest';
import { GmplGrammar } from '../src/formats/mathprog/syntax/grammar';
import { ModelLexer } from '../src/formats/mathprog/syntax/tokens';
import { Grammar } from '../src/syntax/grammar';
import { T } from '../src/syntax/tokens';

const { vocabulary } = new ModelLexer();

it.each([
  ['.flp', T, () => new Grammar(true)],
  ['MathProg', vocabulary, () => new GmplGrammar(vocabulary, true)],
])("the tokens and the grammar of %s pass Chevrotain's validations", (_, tokens, build) => {
  expect(() => new Lexer(Object.values(tokens), { positionTracking: 'onlyOffset' })).not.toThrow();
  expect(build).not.toThrow();
});
