import type { Budget } from '../../algebra/budget';
import { Fault } from '../../algebra/fault';
import { indexedName, memberName, quotedName, type Tuple } from '../../algebra/members';
import type { IndexedProgram, Limited } from '../../algebra/program';
import { sameItems } from '../../algebra/same-items';
import type { TupleSet } from '../../algebra/sets';
import type { Span } from '../../syntax/diagnostic';
import { baseOf, type VariableNode, type Reference } from '../../syntax/tree';
import { suggest } from '../../syntax/spelling';

export interface NamedColumn extends Partial<Limited> {
  name: string;
  /** Where it stands in an LP or MPS file. */
  at?: number;
  /** A node of the syntax tree. An imported variable has none. */
  node?: Span;
}

export interface VariableFamily {
  declaration: VariableNode;
  domain: TupleSet;
  columnAt(entry: number): number;
}

/** Numbers the variables: the imported ones, the declared ones, and then the others in the order of first use. */
export class Columns {
  readonly list: NamedColumn[];
  readonly families = new Map<string, VariableFamily>();
  /** The names, without indices, of the variables that are in use but not declared. */
  readonly undeclared = new Set<string>();
  private readonly byName = new Map<string, number>();
  /** A name is entered only when one is looked up, as a declared family needs none. */
  private entered = 0;
  private readonly plain = new Map<string, number>();

  /** An imported model has all its variables already, so there a new name is a slip. */
  constructor(
    readonly imported: readonly NamedColumn[] | undefined,
    private readonly budget: Budget,
    private readonly program?: IndexedProgram,
  ) {
    this.list = imported?.slice() ?? [];
  }

  /** Also finds an imported `x(1,2)` by the name `x[1,2]`. */
  find(name: string): number | undefined {
    const { list, byName } = this;
    for (; this.entered < list.length; this.entered++) byName.set(list[this.entered].name, this.entered);
    return byName.get(name) ?? (this.imported && byName.get(inRoundBrackets(name)));
  }

  has(name: string): boolean {
    return this.families.has(name) || this.undeclared.has(name) || (!!this.imported && this.find(name) !== undefined);
  }

  /** The variables so far of a family with no `var` line. */
  membersOf(name: string): number[] {
    const mayBeFamily = this.program
      ? this.find(name) === undefined
      : this.undeclared.has(name) && !this.plain.has(name);
    return mayBeFamily ? [...this.list.keys()].filter((column) => this.list[column].family === name) : [];
  }

  *names(): Iterable<string> {
    for (const { name } of this.list) yield name;
  }

  declare(declaration: VariableNode, domain: TupleSet): void {
    const { list } = this;
    const { name: node } = declaration;
    const family = domain.dimension > 0 ? node.name : undefined;
    this.budget.expect(list.length + domain.size, 'members', 'variables', declaration);
    const first = list.length;
    const columns: number[] = [];
    for (let entry = 0; entry < domain.size; entry++) {
      const index = domain.tupleAt(entry);
      const column = {
        name: memberName(node.name, index, () => domain),
        family,
        index: family ? index : undefined,
        node,
      };
      if (this.imported) columns.push(this.find(column.name) ?? list.push(column) - 1);
      else list.push(column);
    }
    const columnAt = (entry: number): number => (this.imported ? columns[entry] : first + entry);
    this.families.set(node.name, { declaration, domain, columnAt });
  }

  /** What the output calls a variable: with quotes, if another one would print alike. */
  nameOf(base: string, index: Tuple, lookUp = (name: string) => this.find(name)): string {
    const [name, quoted] = [indexedName(base, index), quotedName(base, index)];
    if (quoted === name) return name;
    const other = this.list[lookUp(name) ?? -1]?.index;
    return lookUp(quoted) !== undefined || (other && !sameItems(other, index)) ? quoted : name;
  }

  /** The number of a variable with no `var` line, which its first use creates. */
  use(reference: Reference, index: Tuple): number {
    const base = baseOf(reference).name;
    const lookUp = (name: string): number | undefined =>
      this.imported || base.endsWith(']') ? this.find(name) : this.plain.get(name);
    const name = this.nameOf(base, index, lookUp);
    const known = lookUp(name);
    if (known !== undefined) return known;
    const unused = this.program?.unusedVariable?.(base, index);
    if (unused) return this.list.push({ ...unused, node: reference }) - 1;
    if (this.imported) throw this.unknown(reference, name);
    this.budget.expect(this.list.length + 1, 'members', 'variables', reference);
    this.undeclared.add(base);
    this.plain.set(name, this.list.length);
    return (
      this.list.push(index.length > 0 ? { name, family: base, index, node: reference } : { name, node: reference }) - 1
    );
  }

  unknown(reference: Reference, name: string): Fault {
    const { hint, fixes } = suggest({ ...reference, name }, this.names());
    const extras = { fixes: reference.kind === 'name' ? fixes : [] };
    return new Fault('unknown-name', reference, `The model has no variable '${name}'.${hint}`, extras);
  }
}

export const inRoundBrackets = (name: string): string => name.replace(/\[(.*)]$/, '($1)');
