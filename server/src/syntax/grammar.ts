import { DeclarationGrammar } from './declaration-grammar';
import { comparisonOf } from './domain-grammar';
import { nameNode } from './expression-grammar';
import { wholenessOf } from './integers';
import { is, nameOf, T, type Token } from './tokens';
import type { AmountNode, Expression, Pattern, PriceOptions, Reference, Relation, Statement, Uncertain } from './tree';

const relationOf = (token: Token): Relation => {
  const [first] = comparisonOf(token);
  return first === '<' ? '<=' : first === '>' ? '>=' : '=';
};

/** Parses one statement at a time, so that an error never reaches the next one. */
export class Grammar extends DeclarationGrammar {
  constructor(validates = false) {
    super(validates);
    this.performSelfAnalysis();
  }

  readonly objective = this.RULE('objective', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    this.OPTION(() => this.CONSUME(T.Colon));
    const label = this.OPTION1(() => {
      const token = this.CONSUME(T.Label);
      this.OR([{ ALT: () => this.CONSUME1(T.Colon) }, { ALT: () => this.CONSUME(T.Relation) }]);
      return token;
    });
    const expression = this.SUBRULE(this.sum);
    const sense = /^min/i.test(keyword.image) ? 'minimize' : 'maximize';
    return this.node(keyword, () => ({ kind: 'objective', sense, label: label && nameNode(label), expression }));
  });

  readonly constraint = this.RULE('constraint', (): Statement => {
    const first = this.peek();
    const label = this.OPTION(() => {
      const token = this.CONSUME(T.Label);
      const indices = this.OPTION1(() => this.SUBRULE(this.subscript));
      this.CONSUME(T.Colon);
      return { token, indices };
    });
    const sides = [this.SUBRULE(this.sums)];
    const relations: Relation[] = [];
    this.AT_LEAST_ONE(() => {
      relations.push(relationOf(this.CONSUME(T.Relation)));
      sides.push(this.SUBRULE1(this.sums));
    });
    const options = this.SUBRULE(this.options, { ARGS: [['for', 'with']] });
    return this.node(first, () => ({
      kind: 'constraint',
      label: label && nameNode(label.token),
      labelIndices: label?.indices,
      sides,
      relations,
      ...options,
    }));
  });

  readonly free = this.RULE('free', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const names = this.SUBRULE(this.references);
    const options = this.SUBRULE(this.options, { ARGS: [['for']] });
    return this.node(keyword, () => ({ kind: 'free', names, ...options }));
  });

  readonly integer = this.RULE('integer', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const names = this.SUBRULE(this.references);
    const options = this.SUBRULE(this.options, { ARGS: [['for']] });
    return this.node(keyword, () => ({ kind: 'integer', whole: wholenessOf(keyword), names, ...options }));
  });

  readonly relax = this.RULE('relax', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    this.CONSUME1(T.Keyword);
    return this.node(keyword, () => ({ kind: 'relax' }));
  });

  readonly let = this.RULE('let', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const name = this.SUBRULE(this.identifier);
    const indices = this.OPTION(() => this.SUBRULE(this.subscript));
    this.SUBRULE(this.equals);
    const value = this.SUBRULE(this.sum);
    const options = this.SUBRULE(this.options, { ARGS: [['for']] });
    return this.node(keyword, () => ({ kind: 'let', name, indices, value, ...options }));
  });

  readonly shape = this.RULE('shape', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const name = this.SUBRULE(this.identifier);
    this.CONSUME(T.Open);
    const parameter = this.SUBRULE1(this.identifier);
    this.CONSUME(T.Close);
    this.SUBRULE(this.equals);
    const body = this.SUBRULE(this.sum);
    return this.node(keyword, () => ({ kind: 'shape', name, parameter, body }));
  });

  readonly range = this.RULE('range', (): Statement => {
    const first = this.peek();
    const forms = this.SUBRULE(this.sums);
    this.CONSUME(T.Tilde);
    const value = this.SUBRULE(this.uncertain);
    const options = this.SUBRULE(this.options, { ARGS: [['for', 'with', 'together']] });
    return this.node(first, () => ({ kind: 'range', forms, value, ...options }));
  });

  readonly cost = this.RULE('cost', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const patterns = this.SUBRULE(this.patterns);
    this.CONSUME(T.Tilde);
    const value = this.SUBRULE(this.uncertain);
    const options = this.SUBRULE(this.options, { ARGS: [['for', 'together']] });
    return this.node(keyword, () => ({ kind: 'cost', patterns, value, ...options }));
  });

  readonly limit = this.RULE('limit', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const patterns = this.SUBRULE(this.patterns);
    this.CONSUME(T.Tilde);
    const value = this.SUBRULE(this.uncertain);
    const options = this.SUBRULE(this.options, { ARGS: [['for', 'with', 'together']] });
    return this.node(keyword, () => ({ kind: 'limit', patterns, value, ...options }));
  });

  readonly cells = this.RULE('cells', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const addresses = this.SUBRULE(this.names);
    this.CONSUME(T.Tilde);
    const value = this.SUBRULE(this.uncertain);
    const options = this.SUBRULE(this.options, { ARGS: [['with', 'together']] });
    return this.node(keyword, () => ({ kind: 'cells', addresses, value, ...options }));
  });

  readonly expand = this.RULE('expand', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const patterns = this.SUBRULE(this.patterns);
    return this.node(keyword, () => ({ kind: 'expand', patterns }));
  });

  readonly accept = this.RULE('accept', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    this.CONSUME1(T.Keyword);
    const from = this.SUBRULE(this.amount);
    const to = this.after('to', 1, () => this.SUBRULE1(this.amount));
    return this.node(keyword, () => ({ kind: 'accept', from, to }));
  });

  readonly candidate = this.RULE('candidate', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const name = this.SUBRULE(this.identifier);
    this.CONSUME(T.Colon);
    const values: { name: Reference; value: Expression }[] = [];
    const basis = this.OR<Reference[] | undefined>([
      {
        ALT: () => {
          this.CONSUME1(T.Keyword);
          return this.SUBRULE(this.references);
        },
      },
      {
        ALT: () => void this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => values.push(this.SUBRULE(this.assignment)) }),
      },
    ]);
    return this.node(keyword, () => ({ kind: 'candidate', name, basis, values }));
  });

  private readonly assignment = this.RULE('assignment', () => {
    const name = this.SUBRULE(this.reference);
    this.SUBRULE(this.equals);
    return { name, value: this.SUBRULE(this.sum) };
  });

  private readonly pattern = this.RULE('pattern', (): Pattern => {
    const token = this.OR([{ ALT: () => this.CONSUME(T.Pattern) }, { ALT: () => this.CONSUME(T.Quoted) }]);
    return this.node(token, () => ({ text: nameOf(token), quoted: is(token, T.Quoted) }));
  });

  private readonly patterns = this.listRule('patterns', this.pattern);

  /** The phrases that end a statement, in any order, each at most once. */
  private readonly options = this.RULE('options', (allowed: string[] = []): PriceOptions => {
    const options: PriceOptions = {};
    let left = allowed;
    const nextWord = (): string => this.LA(this.LA(1).image === ',' ? 2 : 1).image.toLowerCase();
    this.MANY({
      GATE: () => left.includes(nextWord()),
      DEF: () => {
        const word = this.ACTION(nextWord);
        left = left.filter((other) => other !== word);
        this.OPTION({ GATE: () => this.LA(1).image === ',', DEF: () => this.CONSUME(T.Keyword) });
        const keyword = this.CONSUME1(T.Keyword);
        this.OR([
          {
            GATE: () => word === 'with',
            ALT: () => {
              this.CONSUME2(T.Keyword);
              options.necessity = this.SUBRULE(this.amount);
            },
          },
          {
            GATE: () => word === 'together' && this.sees('as'),
            ALT: () => {
              this.CONSUME3(T.Keyword);
              const name = this.SUBRULE(this.reference);
              options.together = this.node(keyword, () => ({ name }));
            },
          },
          { GATE: () => word === 'for', ALT: () => (options.domain = this.SUBRULE(this.domain)) },
          { GATE: () => word === 'together', ALT: () => (options.together = this.node(keyword, () => ({}))) },
        ]);
      },
    });
    return options;
  });

  private readonly uncertain = this.RULE('uncertain', (): Uncertain => {
    const first = this.peek();
    const around = (centre?: AmountNode, spread?: AmountNode): Uncertain =>
      this.node(first, () => ({ kind: 'around', centre, spread }));
    return this.OR([
      {
        ALT: () => {
          this.CONSUME(T.Constructor);
          this.CONSUME(T.Open);
          const args = this.SUBRULE(this.amounts);
          this.CONSUME(T.Close);
          return this.node(first, () => ({ kind: 'constructor', callee: nameNode(first), args }));
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.OpenSquare);
          const args = this.SUBRULE1(this.amounts);
          this.CONSUME(T.CloseSquare);
          return this.node(first, () => ({ kind: 'interval', args }));
        },
      },
      { ALT: () => around(undefined, this.SUBRULE(this.spread)) },
      {
        ALT: () => {
          const centre = this.SUBRULE(this.amount);
          const spread = this.OPTION(() => this.SUBRULE1(this.spread));
          return around(centre, spread);
        },
      },
    ]);
  });

  private readonly spread = this.RULE('spread', (): AmountNode => {
    this.CONSUME(T.PlusMinus);
    return this.SUBRULE(this.amount);
  });

  private readonly amount = this.RULE('amount', (): AmountNode => {
    const first = this.peek();
    const value = this.SUBRULE(this.sum);
    const percent = this.OPTION(() => this.CONSUME(T.Percent)) !== undefined;
    return this.node(first, () => ({ value, percent }));
  });

  private readonly amounts = this.listRule('amounts', this.amount);
}
