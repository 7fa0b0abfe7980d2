import { sameItems } from '../algebra/same-items';
import { indentStart, lineEndOf } from '../syntax/lines';
import type { SyntaxTree } from '../syntax/parse';
import type { Statement } from '../syntax/tree';
import { coefficientsIn } from './names/declarations';
import { Assembly } from './rows/assembly';
import { sameButObjective, type RowBlocks } from './rows/formulation';
import type { Sources } from './sources/sources';
import { isStructural, type Structure } from './structure';
import type { Symbols } from './symbols';

/** A version of a model's text, parsed, with what is known to be wrong so far. */
export type Version = SyntaxTree & { text: string };

/** A version in the offsets of a kept structure, and the way back to its own. */
export interface Overlay extends Version {
  structure: Structure;
  /** Missing if the offsets are the same. */
  back?: (offset: number) => number;
}

/** A copy of plain data in which each `start` and `end` is another. */
export function moved<Data>(data: Data, to: (offset: number) => number): Data {
  if (Array.isArray(data)) return data.map((item) => moved(item, to)) as Data;
  if (!data || Object.getPrototypeOf(data) !== Object.prototype) return data;
  const entries = Object.entries(data).map(([key, part]) => [
    key,
    isOffset(key) ? to(part as number) : moved(part, to),
  ]);
  return Object.fromEntries(entries);
}

const isOffset = (key: string): boolean => key === 'start' || key === 'end';

/** A word may be a keyword in one version and a name in the other, so the same text is not enough. */
function isSameTree(a: unknown, b: unknown, shift: number): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const [own, other] = [a, b] as Record<string, number>[];
  for (const key in own)
    if (!(isOffset(key) ? own[key] + shift === other[key] : isSameTree(own[key], other[key], shift))) return false;
  return Object.keys(a).length === Object.keys(b).length;
}

const partsOf = ({ plain, indexed, tables }: Sources): unknown[] => [plain, indexed, ...tables];

/** Keeps what an edit of a `~` line leaves alone. Use one for each document. */
export class BuildCache {
  private kept?: { structure: Structure; assembly: Assembly; symbols?: Symbols };

  /**
   * If the kept structure is that of this version too. Its nodes keep their offsets: where statements have moved,
   * the new text is laid behind the old one, and the statements that are read afresh point there.
   */
  overlay(version: Version, sources: Sources): Overlay | undefined {
    const [structure, next] = [this.kept?.structure, version.statements.filter(isStructural)];
    // An outdated structure goes first, so that two large ones are never in memory together.
    if (!structure || !fits(structure, next, version, sources)) return (this.kept = undefined);
    const shifts = next.map(({ start }, at) => start - structure.statements[at].start);
    const base = shifts.some((shift) => shift !== 0) ? structure.text.length + 1 : 0;
    const behind = <Data>(data: Data): Data => (base > 0 ? moved(data, (offset) => base + offset) : data);
    let at = 0;
    const statements = version.statements.map((one) => (isStructural(one) ? structure.statements[at++] : behind(one)));
    if (base === 0) return { ...version, statements, structure };
    const back = (offset: number): number =>
      offset >= base ? offset - base : offset + shifts[statementAt(structure.statements, offset)];
    const { diagnostics, exponents } = version;
    return {
      text: `${structure.text} ${version.text}`,
      statements,
      ...behind({ diagnostics, exponents }),
      structure,
      back,
    };
  }

  /** The kept one, if the statements have made the same rows. */
  assemblyOf(structure: Structure, blocks: RowBlocks): Assembly | undefined {
    const assembly = this.kept?.assembly;
    const isSame = assembly?.variables.length === structure.scope.columns.list.length;
    return isSame && sameButObjective(assembly.blocks, blocks) ? assembly : undefined;
  }

  /** Only after a run with no fault: one that was cut short has numbered the variables in another order. */
  keep(structure: Structure, assembly: Assembly): void {
    if (this.kept?.assembly !== assembly) this.kept = { structure, assembly };
  }

  symbolsOf(assembly: Assembly, list: () => Symbols): Symbols {
    return this.kept?.assembly === assembly ? (this.kept.symbols ??= list()) : list();
  }
}

/** The first statement that ends at or after an offset. */
function statementAt(statements: Statement[], offset: number): number {
  let [low, high] = [0, statements.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (statements[middle].end < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function fits(structure: Structure, next: Statement[], { text, statements: all }: Version, sources: Sources): boolean {
  const { scope, statements } = structure;
  // Fixes go by a statement's indent, and by the line ends.
  const isSame = (old: Statement, fresh: Statement): boolean =>
    structure.text.slice(indentStart(structure.text, old.start), old.end) ===
      text.slice(indentStart(text, fresh.start), fresh.end) && isSameTree(old, fresh, fresh.start - old.start);
  return (
    next.length === statements.length &&
    lineEndOf(text) === lineEndOf(structure.text) &&
    sameItems(partsOf(sources), partsOf(structure.sources)) &&
    statements.every((old, at) => isSame(old, next[at])) &&
    sameItems([...coefficientsIn(all, scope)].sort(), [...scope.coefficients].sort())
  );
}
