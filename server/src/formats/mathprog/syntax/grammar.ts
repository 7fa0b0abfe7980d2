import type { IToken } from 'chevrotain';
import type { SourceFile } from '../../../algebra/fault';
import { faultIn } from '../fault';
import { GmplExpressionGrammar, operatorOf, RANK } from './expression-grammar';
import { tokenSpan, type TokenTypes } from './tokens';
import type {
  Attribute,
  Braces,
  ComparisonOperator,
  Constraint,
  Declaration,
  GmplName,
  GmplNode,
  OutputStatement,
} from './tree';
import type { Objective, GmplStatement, TableInput } from './tree';

const COMPARISONS = ['<', '<=', '=', '==', '>=', '>', '<>', '!='];
const FLAGS = ['integer', 'binary', 'logical', 'symbolic'];

/** The statements of the model section. Their keywords are not reserved, so they are names here. */
export class GmplGrammar extends GmplExpressionGrammar {
  constructor(vocabulary: TokenTypes, validates = false) {
    super(vocabulary, validates);
    this.performSelfAnalysis();
  }

  read(file: SourceFile, tokens: IToken[]): GmplStatement[] {
    this.file = file;
    this.input = tokens;
    this.depth = 0;
    return this.statements();
  }

  private readonly statements = this.RULE('statements', (): GmplStatement[] => {
    const statements: GmplStatement[] = [];
    this.MANY(() => statements.push(this.SUBRULE(this.statement)));
    return statements;
  });

  private readonly statement = this.RULE('statement', (): GmplStatement =>
    this.OR([
      { GATE: () => this.at('set', 'param', 'var'), ALT: () => this.SUBRULE(this.declaration) },
      { GATE: () => this.at('minimize', 'maximize'), ALT: () => this.SUBRULE(this.objective) },
      { GATE: () => this.at('check'), ALT: () => this.SUBRULE(this.check) },
      { GATE: () => this.at('for'), ALT: () => this.nested(() => this.SUBRULE(this.loop)) },
      { GATE: () => this.at('table') && this.isInput(), ALT: () => this.SUBRULE(this.table) },
      { GATE: () => this.at('display', 'printf', 'table'), ALT: () => this.SUBRULE(this.output) },
      { ALT: () => this.SUBRULE(this.constraint) },
    ]),
  );

  private isInput(): boolean {
    return this.LA(this.LA(3).tokenType === this.T.Text ? 4 : 3).image === 'IN';
  }

  /** A name, an alias that nothing uses, and a domain. */
  private readonly head = this.RULE('head', (): { name: GmplName; domain?: Braces } => {
    const name = this.SUBRULE(this.name);
    this.OPTION(() => this.CONSUME(this.T.Text));
    return { name, domain: this.OPTION1(() => this.SUBRULE(this.braces)) };
  });

  private readonly declaration = this.RULE('declaration', (): Declaration =>
    this.spanned(() => {
      const kind = this.CONSUME(this.T.Name).image as Declaration['kind'];
      const head = this.SUBRULE(this.head);
      const attributes: Attribute[] = [];
      this.MANY({
        GATE: () => this.at(',', ':=', 'in', 'within', 'dimen', 'default', 'data', ...FLAGS, ...COMPARISONS),
        DEF: () => {
          this.OPTION(() => this.CONSUME(this.T.Comma));
          attributes.push(this.SUBRULE(this.attribute, { ARGS: [kind] }));
        },
      });
      this.CONSUME(this.T.Semicolon);
      return { kind, ...head, attributes };
    }),
  );

  private readonly attribute = this.RULE('attribute', (kind: Declaration['kind']): Attribute =>
    this.spanned(() => {
      const word: string = operatorOf(this.CONSUME(this.T.Inner));
      const value = this.OPTION({
        GATE: () => !FLAGS.includes(word),
        DEF: () => this.SUBRULE(this.expression, { ARGS: [kind === 'set' || word === 'in' ? RANK.union : RANK.text] }),
      });
      return { word, value };
    }),
  );

  private readonly objective = this.RULE('objective', (): Objective =>
    this.spanned(() => {
      const kind = this.CONSUME(this.T.Name).image as Objective['kind'];
      const head = this.SUBRULE(this.head);
      this.CONSUME(this.T.Colon);
      const value = this.SUBRULE(this.expression, { ARGS: [RANK.text] });
      this.CONSUME(this.T.Semicolon);
      return { kind, ...head, value };
    }),
  );

  private readonly constraint = this.RULE('constraint', (): Constraint =>
    this.spanned(() => {
      this.OPTION(() => this.CONSUME(this.T.SubjectTo));
      this.OPTION1({
        GATE: () => this.at('subject', 'subj') && this.LA(2).image === 'to',
        DEF: () => (this.CONSUME(this.T.Name), this.CONSUME1(this.T.Name)),
      });
      const head = this.SUBRULE(this.head);
      this.CONSUME(this.T.Colon);
      const sides = [this.SUBRULE(this.expression, { ARGS: [RANK.text] })];
      const relations: Constraint['relations'] = [];
      this.AT_LEAST_ONE({
        GATE: () => COMPARISONS.includes(this.LA(this.at(',') ? 2 : 1).image),
        DEF: () => {
          this.OPTION2(() => this.CONSUME(this.T.Comma));
          relations.push(
            this.spanned(() => ({ word: operatorOf(this.CONSUME(this.T.Operator)) as ComparisonOperator })),
          );
          sides.push(this.SUBRULE1(this.expression, { ARGS: [RANK.text] }));
        },
      });
      this.CONSUME(this.T.Semicolon);
      return { kind: 'constraint', ...head, sides, relations };
    }),
  );

  private readonly check = this.RULE('check', (): GmplStatement =>
    this.spanned(() => {
      this.CONSUME(this.T.Name);
      const domain = this.OPTION(() => this.SUBRULE(this.braces));
      this.OPTION1(() => this.CONSUME(this.T.Colon));
      const condition = this.SUBRULE(this.expression);
      this.CONSUME(this.T.Semicolon);
      return { kind: 'check', domain, condition };
    }),
  );

  private readonly loop = this.RULE('loop', (): GmplStatement =>
    this.spanned(() => {
      this.CONSUME(this.T.Name);
      const domain = this.SUBRULE(this.braces);
      this.OPTION(() => this.CONSUME(this.T.Colon));
      const block = (): GmplStatement[] => {
        this.CONSUME(this.T.OpenBrace);
        const body = this.SUBRULE(this.statements);
        this.CONSUME(this.T.CloseBrace);
        return body;
      };
      return { kind: 'for', domain, body: this.OR([{ ALT: block }, { ALT: () => [this.SUBRULE(this.statement)] }]) };
    }),
  );

  /** The token after which an output statement names its file: the driver of a table, or the `>` of a `printf`. */
  private beforePath(): IToken | undefined {
    let [found, depth]: [IToken | undefined, number] = [undefined, 0];
    for (let ahead = 2; !['', ';'].includes(this.LA(ahead).image); ahead++) {
      const { image } = this.LA(ahead);
      depth += Number('([{'.includes(image)) - Number(')]}'.includes(image));
      if (depth > 0) continue;
      if (this.at('table') && image === 'OUT') return this.LA(ahead + (this.LA(ahead + 2).image === ',' ? 2 : 1));
      if (this.at('printf') && (image === '>' || image === 'then')) found = image === '>' ? this.LA(ahead) : undefined;
    }
    return found;
  }

  private readonly output = this.RULE('output', (): OutputStatement => {
    const last = this.ACTION(() => this.beforePath());
    this.CONSUME(this.T.Name);
    this.MANY({ GATE: () => this.LA(0) !== last, DEF: () => this.CONSUME(this.T.Inner) });
    const path = this.OPTION({ GATE: () => !this.at(':'), DEF: () => this.SUBRULE(this.argument) });
    this.MANY1(() => this.CONSUME1(this.T.Inner));
    this.CONSUME(this.T.Semicolon);
    return { kind: 'output', path };
  });

  private readonly table = this.RULE('table', (): TableInput =>
    this.spanned(() => {
      this.CONSUME(this.T.Name);
      this.SUBRULE(this.head);
      this.CONSUME1(this.T.Name);
      const args: GmplNode[] = [];
      this.AT_LEAST_ONE(() => {
        args.push(this.SUBRULE(this.argument));
        this.OPTION(() => this.CONSUME(this.T.Comma));
      });
      this.CONSUME(this.T.Colon);
      const set = this.OPTION1(() => this.SUBRULE(this.controlSet));
      const keys: GmplName[] = [];
      this.CONSUME(this.T.OpenBracket);
      this.AT_LEAST_ONE_SEP({ SEP: this.T.Comma, DEF: () => keys.push(this.SUBRULE(this.name)) });
      this.CONSUME(this.T.CloseBracket);
      const columns: TableInput['columns'] = [];
      this.MANY(() => {
        this.CONSUME1(this.T.Comma);
        const parameter = this.SUBRULE1(this.name);
        const field = this.OPTION2(() => (this.CONSUME(this.T.Tilde), this.SUBRULE2(this.name)));
        columns.push({ parameter, field: field ?? parameter });
      });
      this.CONSUME(this.T.Semicolon);
      return { kind: 'table', driver: args[0], args: args.slice(1), set, keys, columns };
    }),
  );

  private readonly argument = this.RULE('argument', () => this.SUBRULE(this.expression, { ARGS: [RANK.text] }));

  /** `<-` is no token of its own, since `x<-1` compares. */
  private readonly controlSet = this.RULE('controlSet', (): GmplName => {
    const name = this.SUBRULE(this.name);
    const [head, tail] = [this.CONSUME(this.T.Inner), this.CONSUME1(this.T.Inner)];
    this.ACTION(() => {
      if (head.image + tail.image !== '<-')
        throw faultIn(this.file, tokenSpan(head), "Expected '<-' after the table's set.");
    });
    return name;
  });
}
