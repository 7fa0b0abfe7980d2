import type { Symbols } from '../compile/symbols';
import type { Clause } from '../syntax/clauses';
import { wholenessOf } from '../syntax/integers';
import { outsideIndices } from '../syntax/keywords';
import { declaredTokens } from '../syntax/parse';
import { cellsOf, isRule } from '../syntax/table-rows';
import { is, isKeyword, isName, nameOf, T, type Token } from '../syntax/tokens';
import { givesRanges } from '../syntax/tree';
import type { CellNode, Wholeness } from '../syntax/tree';

/** Headers and keys match ignoring case and outer spaces, where no exact one fits. */
export const looseName = (name: string): string => name.trim().toLowerCase();

/** The lines of an inline table, its header first. */
export const inlineRows = ({ tokens }: Clause): CellNode[][] =>
  tokens.flatMap((token) => (is(token, T.TableRow) ? [cellsOf(token)] : [])).filter((cells) => !isRule(cells));

/** The names after `by`. */
export function keyTokens({ tokens }: Clause): Token[] {
  const by = tokens.findIndex((token) => isKeyword(token, 'by'));
  const end = tokens.findIndex((token, at) => at > by && is(token, T.Keyword));
  return by < 0 ? [] : tokens.slice(by + 1, end < 0 ? undefined : end).filter(isName);
}

/** The name after `together as`. */
export const factorToken = ({ tokens }: Clause): Token | undefined =>
  tokens.find((token, at) => isName(token) && isKeyword(tokens[at - 1], 'as'));

/** What the statements declare, and what the worker has found in the files that they name. */
export class Declarations {
  readonly sets: Set<string>;
  readonly constants: Set<string>;
  readonly variables: Set<string>;
  /** All that stands on the left of a `~`, and the factors. */
  readonly uncertain: Set<string>;
  readonly rows: Set<string>;
  private readonly parameters: Set<string>;
  private readonly looseColumns = new Map<string, string>();

  constructor(clauses: Clause[], { sets, indexed }: Symbols) {
    const declared = (...kinds: Clause['kind'][]): string[] =>
      clauses.flatMap((clause) => (kinds.includes(clause.kind) ? declaredTokens(clause).map(nameOf) : []));
    const imported = (kind: string): string[] =>
      indexed.flatMap((symbol) => (symbol.kind === kind && !symbol.span && !symbol.table ? symbol.name : []));
    const prices = clauses.filter(({ kind }) => givesRanges(kind));
    const columns = [
      ...clauses
        .flatMap((clause) => (clause.kind === 'table' ? (inlineRows(clause)[0] ?? []) : []))
        .map(({ text }) => text),
      ...sets.flatMap(({ table }) => (table?.file ? [...table.keys, ...table.columns] : [])),
    ];
    this.sets = new Set([...declared('set', 'table'), ...sets.flatMap(({ name, span }) => (span ? [] : name))]);
    this.constants = new Set(declared('let'));
    this.variables = new Set([...declared('var'), ...imported('variable')]);
    this.uncertain = new Set([...declared('range'), ...prices.flatMap((one) => factorToken(one) ?? []).map(nameOf)]);
    this.rows = new Set(
      clauses.flatMap(({ kind, tokens }) => (kind === 'constraint' && is(tokens[0], T.Label) ? nameOf(tokens[0]) : [])),
    );
    this.parameters = new Set(imported('parameter'));
    for (const column of columns) this.looseColumns.set(looseName(column), column);
    for (const column of columns) this.looseColumns.set(column, column);
  }

  /** The header that a name stands for. */
  columnOf(name: string): string | undefined {
    return this.looseColumns.get(name) ?? this.looseColumns.get(looseName(name));
  }

  /** A column needs an index, except on the left of `~`. */
  parameterOf(name: string, mayBeColumn: boolean): string | undefined {
    return this.parameters.has(name) ? name : mayBeColumn ? this.columnOf(name) : undefined;
  }
}

/** The word after a variable in its `var` line. */
export function declaredWhole({ tokens }: Clause, name: string): Wholeness | undefined {
  const outer = outsideIndices(tokens);
  const word = outer.find(
    (token, at) => is(token, T.Keyword) && isName(outer[at - 1]) && nameOf(outer[at - 1]) === name,
  );
  return word && wholenessOf(word);
}
