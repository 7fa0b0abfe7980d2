import { comparisonOf, DomainGrammar } from './domain-grammar';
import { nameNode } from './expression-grammar';
import { cellsOf, isRule } from './table-rows';
import { T, tokenSpan, type Token } from './tokens';
import type { VariableNode, Name, RangeNode, Statement, TupleNode } from './tree';

/** The statements that bring names and data into a model. */
export abstract class DeclarationGrammar extends DomainGrammar {
  readonly set = this.RULE('set', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const name = this.SUBRULE(this.identifier);
    this.SUBRULE(this.equals);
    const items = this.SUBRULE(this.items);
    return this.node(keyword, () => ({ kind: 'set', name, items }));
  });

  readonly table = this.RULE('table', (): Statement => {
    const keyword = this.CONSUME(T.Keyword);
    const name = this.SUBRULE(this.identifier);
    const path = this.after('from', 1, () => this.SUBRULE(this.path));
    const early = this.after('sheet', 2, () => this.SUBRULE1(this.identifier));
    const keys = this.after('by', 3, () => this.SUBRULE(this.names)) ?? [];
    const sheet = this.after('sheet', 4, () => this.SUBRULE2(this.identifier)) ?? early;
    const lines: Token[] = [];
    this.MANY(() => lines.push(this.CONSUME(T.TableRow)));
    return this.node(keyword, () => {
      const rows = lines.map((line) => ({ cells: cellsOf(line), ...tokenSpan(line) }));
      return { kind: 'table', name, path, sheet, keys, rows: rows.filter(({ cells }) => !isRule(cells)) };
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
    const data = this.after('data', 1, () => this.SUBRULE(this.paths)) ?? [];
    const relaxed = this.after('relaxed', 2, () => true) ?? false;
    return this.node(keyword, () => ({ kind: 'import', path, data, relaxed }));
  });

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
    return this.node(first, () => ({ name, sets: sets ?? [] }));
  });

  private readonly paths = this.listRule('paths', this.path);
  private readonly items = this.listRule('items', this.item);
  private readonly setNames = this.listRule('setNames', this.setName);
  private readonly declarations = this.listRule('declarations', this.declaration);
}
