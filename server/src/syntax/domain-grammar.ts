import { spanOf } from './diagnostic';
import { ExpressionGrammar } from './expression-grammar';
import { depthChange, is, T, type Token } from './tokens';
import type { Comparison, Condition, Domain, Membership, Reference, SetNode, TupleNode } from './tree';

export function comparisonOf({ image }: Token): Comparison {
  if (image === '<' || image === '>') return image;
  if (/!=|<>|≠/.test(image)) return '!=';
  return /[<≤⩽≦]/.test(image) ? '<=' : /[>≥⩾≧]/.test(image) ? '>=' : '=';
}

/** The rules for what a sum or a `for` runs over, and for conditions. */
export abstract class DomainGrammar extends ExpressionGrammar {
  /** Whether the bracket that comes next holds some token, at most so deep. */
  private bracketHolds(test: (token: Token) => boolean, deepest: number): boolean {
    for (let [ahead, depth] = [2, 1]; depth > 0 && this.LA(ahead).image !== ''; ahead++) {
      const token = this.LA(ahead);
      if (is(token, T.Sum) || is(token, T.If)) return false;
      if (depth <= deepest && test(token)) return true;
      depth += depthChange(token);
    }
    return false;
  }

  protected readonly domain = this.RULE('domain', (): Domain => {
    const first = this.peek();
    const bindings = this.SUBRULE(this.bindings);
    const condition = this.after('if', 1, () => this.SUBRULE(this.disjunction));
    return this.node(first, () => ({ bindings, condition }));
  });

  private readonly binding = this.RULE('binding', (): Membership => {
    const first = this.peek();
    const tuple = this.SUBRULE(this.tuple);
    this.SUBRULE(this.inWord);
    const set = this.SUBRULE(this.setName);
    return this.node(first, () => ({ kind: 'in', tuple, set }));
  });

  private readonly bindings = this.listRule('bindings', this.binding);

  private readonly inWord = this.RULE('inWord', () => {
    this.OR([{ GATE: () => this.sees('in'), ALT: () => this.CONSUME(T.Keyword) }]);
  });

  protected readonly tuple = this.RULE('tuple', (): TupleNode => {
    const first = this.peek();
    const parts = this.OR([
      {
        GATE: () => this.bracketHolds((token) => is(token, T.Comma), 1),
        ALT: () => {
          this.CONSUME(T.Open);
          const listed = this.SUBRULE(this.sums);
          this.CONSUME(T.Close);
          return listed;
        },
      },
      { ALT: () => [this.SUBRULE(this.sum)] },
    ]);
    return this.node(first, () => ({ kind: 'tuple', parts }));
  });

  protected readonly setName = this.RULE('setName', (): SetNode => {
    const start = this.peek();
    const first = this.SUBRULE(this.sum);
    const last = this.OR([
      {
        ALT: () => {
          this.CONSUME(T.Dots);
          return this.SUBRULE1(this.sum);
        },
      },
      { GATE: () => first.kind === 'name' || first.kind === 'indexed', ALT: () => undefined },
    ]);
    return last ? this.node(start, () => ({ kind: 'range', first, last })) : (first as Reference);
  });

  private readonly negation = this.RULE('negation', (): Condition => {
    const first = this.peek();
    const compares = (token: Token): boolean => is(token, T.Comparison) || is(token, T.Keyword);
    return this.OR<Condition>([
      {
        GATE: () => this.sees('not'),
        ALT: () => {
          this.CONSUME(T.Keyword);
          const operand = this.SUBRULE(this.negation);
          return this.node(first, () => ({ kind: 'not', operand }));
        },
      },
      {
        GATE: () => this.bracketHolds(compares, Infinity),
        ALT: () => {
          this.CONSUME(T.Open);
          const inner = this.SUBRULE(this.disjunction);
          this.CONSUME(T.Close);
          return inner;
        },
      },
      { ALT: () => this.SUBRULE(this.comparison) },
    ]);
  });

  private readonly comparison = this.RULE('comparison', (): Condition => {
    const first = this.peek();
    const tuple = this.SUBRULE(this.tuple);
    return this.OR<Condition>([
      {
        GATE: () => tuple.parts.length === 1,
        ALT: () => {
          const [others, comparisons] = [[] as TupleNode['parts'], [] as Comparison[]];
          this.AT_LEAST_ONE(() => {
            comparisons.push(comparisonOf(this.CONSUME(T.Comparison)));
            others.push(this.SUBRULE(this.sum));
          });
          return this.node(first, () => ({ kind: 'comparison', sides: [...tuple.parts, ...others], comparisons }));
        },
      },
      {
        GATE: () => this.sees('in') || this.sees('not'),
        ALT: () => {
          const isNegated = this.after('not', 1, () => true);
          this.SUBRULE(this.inWord);
          const set = this.SUBRULE(this.setName);
          const operand: Membership = this.node(first, () => ({ kind: 'in', tuple, set }));
          return isNegated ? this.node(first, () => ({ kind: 'not', operand })) : operand;
        },
      },
    ]);
  });

  private readonly conjunction = this.junctionRule('and', this.negation);
  protected readonly disjunction = this.junctionRule('or', this.conjunction);

  private junctionRule(kind: 'and' | 'or', operand: () => Condition): () => Condition {
    return this.RULE(kind === 'and' ? 'conjunction' : 'disjunction', (): Condition => {
      const operands = [this.SUBRULE(operand)];
      this.MANY({
        GATE: () => this.sees(kind),
        DEF: () => {
          this.CONSUME(T.Keyword);
          operands.push(this.SUBRULE1(operand));
        },
      });
      return this.ACTION(() =>
        operands.length === 1 ? operands[0] : { kind, operands, ...spanOf(operands[0], operands.at(-1)) },
      );
    });
  }
}
