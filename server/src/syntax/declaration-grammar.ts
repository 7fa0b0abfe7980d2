import { comparisonOf, DomainGrammar } from './domain-grammar';
import { nameNode } from './expression-grammar';
import { INTEGER_WORDS, wholenessOf } from './integers';
import { cellsOf, isRule } from './table-rows';
import { T, tokenSpan, type Token } from './tokens';
import type { ColumnsNode, TableOptions, VariableNode, Name, RangeNode, Statement, TupleNode } from './tree';

/** The statements that bring names and data into a model. */
export abstract class DeclarationGrammar extends DomainGrammar {
  readonly set = this.RULE('set', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const name = this.SUBRULE(this.identifier);
    this.SUBRULE(this.equals);
    const members = this.OR([
      { GATE: () => this.sees('columns'), ALT: () => ({ items: [], columns: this.SUBRULE(this.columns) }) },
      {
        ALT: () => ({ items: this.SUBRULE(this.items), domain: this.after('for', 1, () => this.SUBRULE(this.domain)) }),
      },
    ]);
    return this.node(keyword, () => ({ kind: 'set', name, ...members }));
  });

  private readonly columns = this.RULE('columns', (): ColumnsNode => {
    const keyword = this.CONSUME(T.Keyword);
    this.CONSUME1(T.Keyword);
    const table = this.SUBRULE(this.identifier);
    const first = this.after('from', 1, () => this.SUBRULE(this.header));
    const last = this.after('to', 2, () => this.SUBRULE1(this.header));
    return this.node(keyword, () => ({ table, first, last }));
  });

  private readonly header = this.RULE('header', (): Name => {
    const token = this.OR([T.Name, T.Quoted, T.Number].map((type) => ({ ALT: () => this.CONSUME(type) })));
    return this.ACTION(() => nameNode(token));
  });

  readonly table = this.RULE('table', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const name = this.SUBRULE(this.identifier);
    const path = this.after('from', 1, () => this.SUBRULE(this.path));
    const options: TableOptions & { keys: Name[] } = { keys: [] };
    this.phrases({
      sheet: () => (options.sheet = this.SUBRULE1(this.identifier)),
      range: () => (options.range = this.SUBRULE2(this.identifier)),
      by: () => (options.keys = this.SUBRULE(this.names)),
      default: () => (options.default = this.SUBRULE(this.sum)),
      if: () => (options.filter = this.SUBRULE(this.disjunction)),
      numbered: () => (options.numbered = this.ACTION(() => tokenSpan(this.LA(0)))),
    });
    const lines: Token[] = [];
    this.MANY(() => lines.push(this.CONSUME(T.TableRow)));
    return this.node(keyword, () => {
      const rows = lines.map((line) => ({ cells: cellsOf(line), ...tokenSpan(line) }));
      return { kind: 'table', name, path, ...options, rows: rows.filter(({ cells }) => !isRule(cells)) };
    });
  });

  readonly var = this.RULE('var', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const declarations = this.SUBRULE(this.declarations);
    return this.node(keyword, () => ({ kind: 'var', declarations }));
  });

  readonly import = this.RULE('import', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const path = this.SUBRULE(this.path);
    const options: { data: Name[]; sheet?: Name; relaxed: boolean } = { data: [], relaxed: false };
    this.phrases({
      data: () => (options.data = this.SUBRULE(this.paths)),
      sheet: () => (options.sheet = this.SUBRULE(this.identifier)),
      relaxed: () => (options.relaxed = true),
    });
    return this.node(keyword, () => ({ kind: 'import', path, ...options }));
  });

  /** Phrases that each start with a keyword, in any order and each at most once. The last may be its keyword alone. */
  private phrases(byWord: Record<string, () => unknown>): void {
    const left = new Set(Object.keys(byWord));
    this.MANY1({
      GATE: () => [...left].some((word) => this.sees(word)),
      DEF: () => {
        const word = this.CONSUME1(T.Keyword).image.toLowerCase();
        left.delete(word);
        this.OR(
          Object.entries(byWord).map(([own, ALT]) => ({ GATE: () => own === word, ALT, IGNORE_AMBIGUITIES: true })),
        );
      },
    });
  }

  protected readonly equals = this.RULE('equals', () => {
    this.OR([{ GATE: () => comparisonOf(this.LA(1)) === '=', ALT: () => this.CONSUME(T.Relation) }]);
  });

  private readonly path = this.RULE('path', (): Name => {
    const token = this.CONSUME(T.Quoted);
    return this.ACTION(() => nameNode(token));
  });

  private readonly item = this.RULE('item', (): TupleNode | RangeNode => {
    const start = this.peek();
    const tuple = this.SUBRULE(this.tuple);
    const last = this.OPTION({
      GATE: () => tuple.parts.length === 1,
      DEF: () => {
        this.CONSUME(T.Dots);
        return this.SUBRULE(this.sum);
      },
    });
    return last ? this.node(start, () => ({ kind: 'range', first: tuple.parts[0], last })) : tuple;
  });

  private readonly declaration = this.RULE('declaration', (): VariableNode => {
    const first = this.peek();
    const name = this.SUBRULE(this.identifier);
    const sets = this.OPTION(() => {
      this.CONSUME(T.OpenSquare);
      const listed = this.SUBRULE(this.setNames);
      this.CONSUME(T.CloseSquare);
      return listed;
    });
    const word = this.OPTION1({
      GATE: () => INTEGER_WORDS.some((one) => this.sees(one)),
      DEF: () => this.CONSUME(T.Keyword),
    });
    return this.node(first, () => ({ name, sets: sets ?? [], whole: word && wholenessOf(word) }));
  });

  private readonly paths = this.listRule('paths', this.path);
  private readonly items = this.listRule('items', this.item);
  private readonly setNames = this.listRule('setNames', this.setName);
  private readonly declarations = this.listRule('declarations', this.declaration);
}
