import { EmbeddedActionsParser, type IParserErrorMessageProvider, type IToken } from 'chevrotain';
import type { SourceFile } from '../../../algebra/fault';
import type { Span } from '../../../syntax/diagnostic';
import { MAX_NESTING } from '../../../syntax/limits';
import { faultIn } from '../fault';
import { tokenSpan, unquote, type TokenTypes } from './tokens';
import type { Braces, GmplNode, Iteration, ChainLink, GmplName, Operator } from './tree';

/** The manual's hierarchy of operations, from the loosest to the tightest. */
export const RANK = {
  or: 1,
  and: 2,
  relation: 3,
  union: 4,
  inter: 5,
  cross: 6,
  range: 7,
  text: 8,
  sum: 9,
  product: 10,
};
const POWER = 11;

// prettier-ignore
const RANKS: Record<Operator, number> = {
  or: RANK.or, and: RANK.and,
  '<': RANK.relation, '<=': RANK.relation, '=': RANK.relation, '>=': RANK.relation, '>': RANK.relation, '<>': RANK.relation,
  in: RANK.relation, 'not in': RANK.relation, within: RANK.relation, 'not within': RANK.relation,
  union: RANK.union, diff: RANK.union, symdiff: RANK.union, inter: RANK.inter, cross: RANK.cross,
  '..': RANK.range, by: RANK.range, '&': RANK.text, '+': RANK.sum, '-': RANK.sum, less: RANK.sum,
  '*': RANK.product, '/': RANK.product, div: RANK.product, mod: RANK.product, '^': POWER,
};

/** How far the body of each iterated operator reaches. */
const BODY_RANKS = new Map([
  ...['sum', 'prod', 'min', 'max'].map((word) => [word, RANK.product] as const),
  ['setof', RANK.text],
  ['forall', RANK.and],
  ['exists', RANK.and],
]);

const SYNONYMS = new Map(Object.entries({ '==': '=', '!=': '<>', '**': '^', '&&': 'and', '||': 'or' }));

export const operatorOf = ({ image }: IToken): Operator =>
  (SYNONYMS.get(image) ?? image.replace(/^(?:not\s+|!\s*)/, 'not ')) as Operator;

const WANTED: Record<string, string> = {
  operand: 'a value',
  statement: 'a statement',
  constraint: "'<=', '>=' or '='",
};

/** Each message is what the parser wanted, for `parseModel` to put in a sentence. */
const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.name,
  buildNotAllInputParsedMessage: () => WANTED.statement,
  buildNoViableAltMessage: ({ ruleName }) => WANTED[ruleName] ?? WANTED.statement,
  buildEarlyExitMessage: ({ ruleName }) => WANTED[ruleName] ?? WANTED.statement,
};

export abstract class GmplExpressionGrammar extends EmbeddedActionsParser {
  protected file!: SourceFile;
  protected depth = 0;

  constructor(
    protected readonly T: TokenTypes,
    validates: boolean,
  ) {
    super(Object.values(T), { maxLookahead: 1, skipValidations: !validates, errorMessageProvider: expectations });
  }

  protected at(...images: string[]): boolean {
    return images.includes(this.LA(1).image);
  }

  /** Reads a node, and adds its span. */
  protected spanned<const Fields extends object>(read: () => Fields): Fields & Span {
    const first = this.LA(1);
    const fields = read();
    return this.ACTION(() => Object.assign(fields, tokenSpan(first, this.LA(0))));
  }

  protected nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_NESTING) {
      throw faultIn(this.file, tokenSpan(this.LA(0)), `This is nested more than ${MAX_NESTING} deep.`, 'too-deep');
    }
    const result = read();
    this.depth--;
    return result;
  }

  protected readonly name = this.RULE('name', (): GmplName => {
    return this.spanned(() => ({ name: this.CONSUME(this.T.Name).image }));
  });

  /** Reads as far as operators of at least this rank reach, by precedence climbing. */
  protected readonly expression = this.RULE('expression', (least: number = RANK.or): GmplNode => {
    const { startOffset: start } = this.LA(1);
    let left = this.nested(() => this.SUBRULE(this.operand));
    let chain: { rank: number; links: ChainLink[] } | undefined;
    this.MANY({
      GATE: () => RANKS[operatorOf(this.LA(1))] >= least,
      DEF: () => {
        const operator = operatorOf(this.CONSUME(this.T.Operator));
        const rank = RANKS[operator];
        const right = (): GmplNode => this.SUBRULE(this.expression, { ARGS: [Math.min(rank + 1, POWER)] });
        const operand = rank === POWER ? this.nested(right) : right();
        this.ACTION(() => {
          if (chain?.rank !== rank) {
            chain = { rank, links: [] };
            left = { kind: 'chain', first: left, links: chain.links, start, end: start };
          }
          chain.links.push({ operator, operand });
          left.end = tokenSpan(this.LA(0)).end;
        });
      },
    });
    return left;
  });

  protected readonly expressions = this.RULE('expressions', (): GmplNode[] => {
    const items = [this.SUBRULE(this.expression)];
    this.MANY(() => {
      this.CONSUME(this.T.Comma);
      items.push(this.SUBRULE1(this.expression));
    });
    return items;
  });

  protected readonly braces = this.RULE('braces', (): Braces =>
    this.spanned(() => {
      this.CONSUME(this.T.OpenBrace);
      const items = this.OPTION(() => this.SUBRULE(this.expressions)) ?? [];
      const condition = this.OPTION1(() => (this.CONSUME(this.T.Colon), this.SUBRULE(this.expression)));
      this.CONSUME(this.T.CloseBrace);
      return { kind: 'braces', items, condition };
    }),
  );

  private readonly operand = this.RULE('operand', (): GmplNode => {
    const next = this.LA(2).image;
    return this.OR([
      { GATE: () => next === '{' && BODY_RANKS.has(this.LA(1).image), ALT: () => this.SUBRULE(this.iterated) },
      { GATE: () => next === '(', ALT: () => this.SUBRULE(this.call) },
      { ALT: () => this.SUBRULE(this.reference) },
      { ALT: () => this.spanned(() => ({ kind: 'number', text: this.CONSUME(this.T.Number).image })) },
      { ALT: () => this.spanned(() => ({ kind: 'text', text: unquote(this.CONSUME(this.T.Text).image) })) },
      { ALT: () => this.SUBRULE(this.tuple) },
      { ALT: () => this.SUBRULE(this.braces) },
      { ALT: () => this.SUBRULE(this.conditional) },
      { ALT: () => this.SUBRULE(this.prefixed) },
    ]);
  });

  private readonly iterated = this.RULE('iterated', (): GmplNode =>
    this.spanned(() => {
      const operator = this.CONSUME(this.T.Name).image as Iteration;
      const domain = this.SUBRULE(this.braces);
      const body = this.SUBRULE(this.expression, { ARGS: [BODY_RANKS.get(operator)] });
      return { kind: 'iterated', operator, domain, body };
    }),
  );

  private readonly call = this.RULE('call', (): GmplNode =>
    this.spanned(() => {
      const callee = this.SUBRULE(this.name);
      this.CONSUME(this.T.Open);
      const args = this.OPTION(() => this.SUBRULE(this.expressions)) ?? [];
      this.CONSUME(this.T.Close);
      return { kind: 'call', callee, args };
    }),
  );

  private readonly reference = this.RULE('reference', (): GmplNode =>
    this.spanned(() => {
      const name = this.SUBRULE(this.name);
      const subscripts = this.OPTION(() => {
        this.CONSUME(this.T.OpenBracket);
        const items = this.SUBRULE(this.expressions);
        this.CONSUME(this.T.CloseBracket);
        return items;
      });
      const suffix = this.OPTION1(() => (this.CONSUME(this.T.Period), this.SUBRULE1(this.name)));
      return { kind: 'reference', name, subscripts: subscripts ?? [], suffix };
    }),
  );

  private readonly tuple = this.RULE('tuple', (): GmplNode => {
    const tuple = this.spanned(() => {
      this.CONSUME(this.T.Open);
      const items = this.SUBRULE(this.expressions);
      this.CONSUME(this.T.Close);
      return { kind: 'tuple', items };
    });
    return this.ACTION(() => (tuple.items.length === 1 ? tuple.items[0] : tuple));
  });

  private readonly conditional = this.RULE('conditional', (): GmplNode =>
    this.spanned(() => {
      this.CONSUME(this.T.If);
      const condition = this.SUBRULE(this.expression);
      this.CONSUME(this.T.Then);
      const then = this.SUBRULE1(this.expression, { ARGS: [RANK.union] });
      const otherwise = this.OPTION(() => {
        this.CONSUME(this.T.Else);
        return this.SUBRULE2(this.expression, { ARGS: [RANK.union] });
      });
      return { kind: 'if', condition, then, otherwise };
    }),
  );

  private readonly prefixed = this.RULE('prefixed', (): GmplNode =>
    this.spanned(() => {
      const { image } = this.OR([{ ALT: () => this.CONSUME(this.T.Sign) }, { ALT: () => this.CONSUME(this.T.Not) }]);
      const operator = image === '+' || image === '-' ? image : 'not';
      const operand = this.SUBRULE(this.expression, { ARGS: [operator === 'not' ? RANK.relation : POWER] });
      return { kind: 'prefix', operator, operand };
    }),
  );
}
