import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { WORKBOOK } from '../compile/sources/import-text';
import { BUILT_IN_SHAPES } from '../fuzzy/shape';
import type { Clause } from '../syntax/clauses';
import { touches } from '../syntax/diagnostic';
import { FUNCTION_NAMES, holds } from '../syntax/keywords';
import { depthChange, is, isKeyword, isName, nameOf, nameText, T, type Token } from '../syntax/tokens';
import { takesPatterns } from '../syntax/tree';
import { bindersOf, endsInDomain } from './binders';
import { namesBasis, type Role } from './occurrences';
import { argumentAt, FIRST_SHAPE_ARGUMENT, placeAfter, tokensOf } from './places';
import * as snippets from './snippets';
import type { Known, SourceText } from './source';

const KINDS: Record<Role, CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  coefficient: CompletionItemKind.TypeParameter,
  constant: CompletionItemKind.Constant,
  parameter: CompletionItemKind.Property,
  set: CompletionItemKind.Enum,
  member: CompletionItemKind.EnumMember,
  index: CompletionItemKind.Reference,
  shape: CompletionItemKind.Function,
  argument: CompletionItemKind.Variable,
  row: CompletionItemKind.Field,
  candidate: CompletionItemKind.Value,
};

const itemOf = (name: string | number, role: Role, detail: string = role): CompletionItem => ({
  label: String(name),
  insertText: typeof name === 'number' ? undefined : nameText(name),
  kind: KINDS[role],
  detail,
});

const wildcard = (detail: string): CompletionItem => ({ label: '*', detail, kind: CompletionItemKind.Operator });

const endsOperand = (token: Token | undefined): boolean =>
  token !== undefined && (isName(token) || is(token, T.Number) || is(token, T.Percent) || depthChange(token) < 0);

/** What may stand at one place of a model. */
export class Suggestions {
  constructor(
    private readonly source: SourceText,
    private readonly offset: number,
    private readonly known: Known | undefined,
  ) {}

  /** `before` leaves out the word that is being typed. */
  items(clause: Clause | undefined, before: Token[]): CompletionItem[] {
    if (!clause || before.length === 0) {
      const hasObjective = this.source.clauses.some(
        (other) => other !== clause && (other.kind === 'objective' || other.kind === 'import'),
      );
      return [...(hasObjective ? [] : snippets.OBJECTIVES), ...snippets.STATEMENTS, ...this.operands()];
    }
    const { index, takesMembers } = placeAfter(before);
    if (isKeyword(before.at(-1), 'in') || (clause.kind === 'var' && index)) return this.names('set');
    if (index) return this.inIndex(clause, before, nameOf(index.base), index.position);
    if (clause.kind === 'table') return this.inTable(before, takesMembers);
    if (takesMembers) return [...this.indices(clause, before), ...this.names('parameter', 'constant', 'member')];
    // An index is a new name, so nothing is offered for it.
    if (endsInDomain(before)) return isKeyword(before.at(-2), 'in') ? [snippets.IF] : [];
    return holds(before, T.Tilde) ? this.afterTilde(clause, before) : this.inStatement(clause, before);
  }

  private names(...roles: Role[]): CompletionItem[] {
    const { variables = [], rows = [] } = this.known?.analysis ?? {};
    const { occurrences, symbols, hasImport } = this.source;
    return roles.flatMap((role) => {
      const written = occurrences.filter(
        (one) => one.role === role && !touches(one, this.offset) && (role !== 'shape' || one.defines),
      );
      const solved = role === 'row' ? rows : role === 'variable' && hasImport ? variables : [];
      const built =
        role === 'set'
          ? symbols.sets.filter(({ span }) => !span)
          : symbols.indexed.filter(({ kind, span, table }) => kind === role && (!span || table));
      const details = new Map<string, string>();
      for (const { name } of written) details.set(name, role);
      for (const { name, family, helper } of solved) if (!helper) details.set(family ?? name, role);
      for (const symbol of built)
        details.set(
          symbol.name,
          'sets' in symbol && symbol.sets.length > 0 ? `${role} over ${symbol.sets.join(', ')}` : role,
        );
      return [...details].map(([name, detail]) => itemOf(name, role, detail));
    });
  }

  private operands(): CompletionItem[] {
    return [
      ...this.names('variable', 'coefficient', 'parameter', 'constant'),
      snippets.SUM,
      snippets.CHOICE,
      ...snippets.EXTREMES,
    ];
  }

  private indices(clause: Clause, before: Token[]): CompletionItem[] {
    const binders = bindersOf(tokensOf(clause)).filter(({ from, to }) => from <= before.length && before.length <= to);
    return binders.map(({ name, set }) => itemOf(name, 'index', set ? `in ${set.image}` : 'index'));
  }

  private inIndex(clause: Clause, before: Token[], base: string, position: number): CompletionItem[] {
    const { symbols, declared } = this.source;
    const set = symbols.sets.find(({ name }) => name === base);
    const indices = this.indices(clause, before);
    if (set?.table && position >= set.dimension)
      return [
        ...indices,
        ...set.table.columns.map((name) => ({
          ...itemOf(name, 'parameter', 'column'),
          insertText: `"${name.replaceAll('"', '""')}"`,
        })),
      ];
    const symbol = [base, declared.columnOf(base)]
      .map((one) => symbols.indexed.find(({ name }) => name === one))
      .find(Boolean);
    const members = set ? set.members.map((tuple) => tuple[position]) : symbol?.members[position];
    const isPattern =
      !holds(before, T.Tilde) &&
      (takesPatterns(clause.kind) || clause.kind === 'range' || before.length === position * 2 + 2);
    return [
      ...indices,
      ...(isPattern && clause.kind !== 'let' ? [wildcard('every member')] : []),
      // A member that is written like a constant needs its quotes.
      ...(members
        ? [...new Set(members)].map((member) => ({
            ...itemOf(member, 'member'),
            ...(declared.constants.has(String(member)) && { insertText: `"${member}"` }),
          }))
        : this.names('member')),
    ];
  }

  private afterTilde(clause: Clause, before: Token[]): CompletionItem[] {
    const values = this.names('constant', 'parameter');
    const left = this.source.occurrenceAt(clause.tokens[0].startOffset)?.role;
    const hasValue = clause.kind !== 'range' || left === 'parameter' || left === 'constant';
    if (is(before.at(-1), T.Tilde)) return [...snippets.fuzzyNumbers(hasValue), ...values];
    if (isKeyword(before.at(-1), 'as')) return [];
    const argument = argumentAt(before);
    if (!argument && endsOperand(before.at(-1)))
      return [snippets.TOGETHER, ...(clause.kind === 'cells' ? [] : [snippets.FOR]), snippets.LEVEL];
    if ((argument?.index ?? 0) < FIRST_SHAPE_ARGUMENT) return values;
    return [
      ...this.names('shape'),
      ...BUILT_IN_SHAPES.map(({ name, formula }) => ({ label: name, kind: KINDS.shape, detail: formula })),
    ];
  }

  private inCandidate(clause: Clause, before: Token[]): CompletionItem[] {
    if (!holds(before, T.Colon)) return [];
    if (before.length === 3)
      return [snippets.snippet('basis', 'basis $0', 'the plan by its basic variables'), ...this.names('variable')];
    if (namesBasis(clause)) return this.names('variable', 'row');
    return this.names(is(before.at(-1), T.Comma) ? 'variable' : 'constant');
  }

  private columnsOf(name: Token): CompletionItem[] {
    const table = this.source.symbols.sets.find((set) => set.name === nameOf(name))?.table;
    return table
      ? [...table.keys, ...table.columns].map((one) => itemOf(one, 'parameter', 'column'))
      : this.names('parameter');
  }

  private inSet(before: Token[]): CompletionItem[] {
    const last = before.at(-1);
    if (!holds(before, T.Relation)) return [];
    if (isKeyword(last, 'of')) return this.names('set');
    if (isKeyword(before[3], 'columns'))
      return is(last, T.Keyword)
        ? this.columnsOf(before[5])
        : [snippets.snippet('from … to', 'from $1 to $2', 'a stretch of the columns')];
    return endsOperand(last)
      ? [snippets.FOR]
      : [...(before.length === 3 ? [snippets.COLUMNS] : []), ...this.names('member', 'constant')];
  }

  private inTable(before: Token[], inFilter = false): CompletionItem[] {
    const last = before.at(-1);
    if (before.length < 2 || holds(before, T.TableRow)) return [];
    if (isKeyword(last, 'default')) return this.names('constant');
    if (!endsOperand(last) && !isKeyword(last, 'numbered') && !is(last, T.Infinity))
      return [...this.columnsOf(before[1]), ...(inFilter ? this.names('constant', 'member') : [])];
    const said = (word: string): boolean => before.some((token) => isKeyword(token, word));
    const { FROM, SHEET, RANGE, BY, NUMBERED, IF, DEFAULT } = snippets;
    const ofFile = said('from') ? [SHEET, RANGE] : before.length === 2 ? [FROM] : [];
    return [...ofFile, ...(said('by') || said('numbered') ? [] : [BY, NUMBERED]), IF, DEFAULT].filter(
      ({ label }) => !said(label),
    );
  }

  private inStatement(clause: Clause, before: Token[]): CompletionItem[] {
    // Until more is typed, these read as constraints.
    const first = before.length === 1 ? before[0].image.toLowerCase() : '';
    const repeats = endsOperand(before.at(-1)) ? [snippets.FOR] : [];
    switch (['cost', 'limit', 'expand', 'set', 'table', 'var'].includes(first) ? first : clause.kind) {
      case 'limit':
        return [wildcard('every row'), ...this.names('row')];
      case 'cost':
        return [wildcard('every variable'), ...this.names('variable')];
      case 'free':
      case 'integer':
        return [...repeats, ...this.names('variable')];
      case 'expand':
        return this.names('variable');
      case 'set':
        return this.inSet(before);
      case 'table':
        return this.inTable(before);
      case 'cells':
      case 'var':
        return before.length > 1 && repeats.length > 0 ? snippets.WHOLE_WORDS : [];
      case 'relax':
      case 'accept':
        return [];
      case 'import':
        return is(before.at(-1), T.Quoted)
          ? [
              snippets.RELAXED,
              ...(before.length === 2 ? [WORKBOOK.test(nameOf(before[1])) ? snippets.SHEET : snippets.DATA] : []),
            ]
          : [];
      case 'let':
        return holds(before, T.Relation) ? [...repeats, ...this.operands()] : [];
      case 'shape': {
        const functions = FUNCTION_NAMES.map((name) => snippets.snippet(name, `${name}($0)`, 'function'));
        return holds(before, T.Relation)
          ? [{ label: before[3]?.image ?? 'r', kind: KINDS.argument }, ...this.names('constant'), ...functions]
          : [];
      }
      case 'candidate':
        return this.inCandidate(clause, before);
      case 'range':
        return this.names('coefficient', 'parameter', 'constant');
      default: {
        const isComplete = holds(before, T.Relation) && repeats.length > 0;
        return [...(isComplete ? [snippets.FOR, snippets.LEVEL] : []), ...this.operands()];
      }
    }
  }
}
