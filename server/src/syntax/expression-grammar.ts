import { EmbeddedActionsParser, type IParserErrorMessageProvider } from 'chevrotain';
import { parseDecimal } from '../numbers/exact';
import { spanOf } from './diagnostic';
import { LazyLookahead } from './lazy-lookahead';
import { endOf, is, isKeyword, nameOf, T, tokenSpan, type Token } from './tokens';
import type { Condition, Domain, Expression, Name, Reference } from './tree';

/** What the parser wanted, as a token's name or `rule:name`. syntax-errors.ts puts it in a modeller's words. */
const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.name,
  buildNotAllInputParsedMessage: () => 'end',
  buildNoViableAltMessage: ({ ruleName }) => `rule:${ruleName}`,
  buildEarlyExitMessage: ({ ruleName }) => `rule:${ruleName}`,
};

export const nameNode = (token: Token): Name => ({
  kind: 'name',
  name: nameOf(token),
  quoted: is(token, T.Quoted),
  start: token.startOffset,
  end: endOf(token),
});

export const numberOf = (token: Token): ReturnType<typeof parseDecimal> => parseDecimal(token.image.replace('−', '-'));

/** The rules for arithmetic, which every statement shares. */
export abstract class ExpressionGrammar extends EmbeddedActionsParser {
  /** Chevrotain's checks of the grammar take time at each start, so only a test asks for them. */
  constructor(validates: boolean) {
    super(Object.values(T), {
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
      skipValidations: !validates,
      errorMessageProvider: expectations,
    });
  }

  /** Builds a node that runs from a token to the last one read. Nothing is built while the grammar is recorded. */
  protected node<const Fields extends object>(
    first: Token,
    fields: () => Fields,
  ): Fields & { start: number; end: number } {
    return this.ACTION(() => Object.assign(fields(), { start: first.startOffset, end: endOf(this.LA(0)) }));
  }

  protected sees(word: string): boolean {
    return isKeyword(this.LA(1), word);
  }

  /** An optional phrase that starts with a keyword. `place` tells it from the other options of its rule. */
  protected after<Result>(word: string, place: number, phrase: () => Result): Result | undefined {
    return this.option(place, {
      GATE: () => this.sees(word),
      DEF: () => {
        this.consume(place + 4, T.Keyword);
        return phrase();
      },
    });
  }

  protected readonly sum = this.RULE('sum', (): Expression => {
    const terms = [this.SUBRULE(this.term)];
    this.MANY({
      GATE: () => is(this.LA(1), T.Plus) || is(this.LA(1), T.Minus),
      DEF: () => terms.push(this.SUBRULE1(this.term)),
    });
    return terms.length === 1
      ? terms[0]
      : this.ACTION(() => ({ kind: 'sum', terms, ...spanOf(terms[0], terms.at(-1)) }));
  });

  private readonly term = this.RULE('term', (): Expression => {
    const first = this.peek();
    const negative = this.SUBRULE(this.signs);
    const operand = this.SUBRULE(this.product);
    return negative ? this.node(first, () => ({ kind: 'negation', operand })) : operand;
  });

  private readonly signs = this.RULE('signs', (): boolean => {
    let negative = false;
    this.MANY(() => {
      const sign = this.OR([{ ALT: () => this.CONSUME(T.Plus) }, { ALT: () => this.CONSUME(T.Minus) }]);
      negative = negative !== is(sign, T.Minus);
    });
    return negative;
  });

  private readonly product = this.RULE('product', (): Expression => {
    const first = this.peek();
    const factors = [this.SUBRULE(this.power)];
    const divisors: Expression[] = [];
    this.MANY({
      // A number never follows a factor without an operator: `1 000` and `x 2` are slips.
      GATE: () => !is(this.LA(1), T.Number),
      DEF: () =>
        this.OR([
          { ALT: () => factors.push(this.SUBRULE1(this.power)) },
          {
            ALT: () => {
              const operator = this.OR1([{ ALT: () => this.CONSUME(T.Times) }, { ALT: () => this.CONSUME(T.Divide) }]);
              const sign = this.peek();
              const negative = this.SUBRULE(this.signs);
              const operand = this.SUBRULE2(this.power);
              const factor: Expression = negative ? this.node(sign, () => ({ kind: 'negation', operand })) : operand;
              (is(operator, T.Divide) ? divisors : factors).push(factor);
            },
          },
        ]),
    });
    if (factors.length + divisors.length === 1) return factors[0];
    return this.node(first, () => ({ kind: 'product', factors, divisors }));
  });

  private readonly power = this.RULE('power', (): Expression => {
    const first = this.peek();
    const base = this.SUBRULE(this.atom);
    const exponent = this.OPTION(() => this.SUBRULE(this.exponent));
    return exponent ? this.node(first, () => ({ kind: 'power', base, exponent })) : base;
  });

  private readonly exponent = this.RULE('exponent', (): Expression => {
    return this.OR([
      {
        ALT: () => {
          const token = this.CONSUME(T.Superscript);
          return this.node(token, () => ({ kind: 'number', value: token.image === '²' ? 2 : 3 }));
        },
      },
      {
        ALT: () => {
          const caret = this.CONSUME(T.Caret);
          const negative = this.SUBRULE(this.signs);
          const operand = this.SUBRULE(this.atom);
          return negative ? this.node(caret, () => ({ kind: 'negation', operand })) : operand;
        },
      },
    ]);
  });

  // Kept between calls: this rule runs once for every number and name of a model.
  private readonly atoms = [
    { ALT: (): Expression => this.SUBRULE(this.reference) },
    {
      ALT: (): Expression => {
        const token = this.CONSUME(T.Number);
        return this.ACTION(() => ({ kind: 'number', value: numberOf(token) ?? 0, ...tokenSpan(token) }));
      },
    },
    { ALT: (): Expression => this.node(this.CONSUME(T.Infinity), () => ({ kind: 'infinity' })) },
    {
      ALT: (): Expression => {
        const open = this.CONSUME(T.Open);
        const operand = this.SUBRULE(this.sum);
        this.CONSUME(T.Close);
        return this.node(open, () => ({ kind: 'group', operand }));
      },
    },
    {
      ALT: (): Expression => {
        const callee = this.CONSUME(T.Function);
        this.CONSUME1(T.Open);
        const args = this.SUBRULE(this.sums);
        this.CONSUME1(T.Close);
        return this.node(callee, () => ({ kind: 'call', callee: callee.image.toLowerCase(), args }));
      },
    },
    {
      ALT: (): Expression => {
        const keyword = this.CONSUME(T.Sum);
        this.CONSUME2(T.Open);
        const domain = this.SUBRULE(this.domain);
        this.CONSUME2(T.Close);
        const body = this.SUBRULE(this.term);
        const operator = keyword.image.toLowerCase() as 'sum' | 'max' | 'min';
        return this.node(keyword, () => ({ kind: 'summation', operator, domain, body }));
      },
    },
    { ALT: (): Expression => this.SUBRULE(this.choice) },
  ];
  private readonly atom = this.RULE('atom', (): Expression => this.OR(this.atoms));

  private readonly choice = this.RULE('choice', (): Expression => {
    const keyword = this.CONSUME(T.If);
    const condition = this.SUBRULE(this.disjunction);
    this.OR([{ GATE: () => this.sees('then'), ALT: () => this.CONSUME(T.Keyword) }]);
    const branches = [this.SUBRULE(this.sum)];
    this.after('else', 1, () => branches.push(this.SUBRULE1(this.sum)));
    return this.node(keyword, () => ({ kind: 'choice', condition, branches }));
  });

  private readonly spellings = [
    { ALT: (): Token => this.CONSUME(T.Name) },
    { ALT: (): Token => this.CONSUME(T.Quoted) },
  ];
  protected readonly identifier = this.RULE('identifier', (): Name => {
    const token = this.OR(this.spellings);
    return this.ACTION(() => nameNode(token));
  });

  protected readonly reference = this.RULE('reference', (): Reference => {
    const first = this.peek();
    const base = this.SUBRULE(this.identifier);
    const indices = this.OPTION(() => this.SUBRULE(this.subscript));
    return indices ? this.node(first, () => ({ kind: 'indexed', base, indices })) : base;
  });

  protected readonly subscript = this.RULE('subscript', (): Expression[] => {
    this.CONSUME(T.OpenSquare);
    const indices = this.SUBRULE(this.indices);
    this.CONSUME(T.CloseSquare);
    return indices;
  });

  private readonly index = this.RULE('index', (): Expression => {
    return this.OR([
      { ALT: () => this.node(this.CONSUME(T.Times), () => ({ kind: 'wildcard' })) },
      { ALT: () => this.SUBRULE(this.sum) },
    ]);
  });

  protected abstract readonly domain: () => Domain;
  protected abstract readonly disjunction: () => Condition;

  private readonly indices = this.listRule('indices', this.index);
  protected readonly references = this.listRule('references', this.reference);
  protected readonly names = this.listRule('names', this.identifier);
  protected readonly sums = this.listRule('sums', this.sum);

  protected listRule<Item>(name: string, item: () => Item): () => Item[] {
    return this.RULE(name, () => {
      const items = [this.SUBRULE(item)];
      this.MANY(() => {
        this.CONSUME(T.Comma);
        items.push(this.SUBRULE1(item));
      });
      return items;
    });
  }

  protected peek(): Token {
    return this.LA(1);
  }
}
