import { LLkLookaheadStrategy, type ILookaheadStrategy, type IOrAlt } from 'chevrotain';

type LookaheadOptions<Method extends 'buildLookaheadForAlternation' | 'buildLookaheadForOptional'> = Parameters<
  ILookaheadStrategy[Method]
>[0];

/** Works out a choice's lookahead when the parser first meets it: a model uses few of the rules, and starts sooner. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: LookaheadOptions<'buildLookaheadForAlternation'>,
  ): (alternatives?: IOrAlt<unknown>[]) => number | undefined {
    const build = (): ReturnType<ILookaheadStrategy['buildLookaheadForAlternation']> =>
      super.buildLookaheadForAlternation(options);
    let choose: ReturnType<typeof build> | undefined;
    return function (this: unknown, alternatives) {
      return (choose ??= build()).call(this, alternatives);
    };
  }

  override buildLookaheadForOptional(options: LookaheadOptions<'buildLookaheadForOptional'>): () => boolean {
    const build = (): (() => boolean) => super.buildLookaheadForOptional(options);
    let enters: (() => boolean) | undefined;
    return function (this: unknown) {
      return (enters ??= build()).call(this);
    };
  }
}
